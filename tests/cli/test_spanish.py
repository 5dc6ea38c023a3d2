"""The commands, for a user whose language is Spanish."""

import tomllib

import openpyxl
import pytest
import typer.main

from booklet.charts.chart_worker import ChartWorker
from booklet.cli.app import app
from booklet.publishing.preview import Preview
from booklet.reading.workbook.sheets import sheet_name
from booklet.rules.catalogue import built_in, rule_book_ids
from tests.support.commands import run, run_apart


@pytest.fixture(autouse=True)
def _in_spanish(monkeypatch):
    monkeypatch.setenv("BOOKLET_LANG", "es")


@pytest.fixture
def starter(tmp_path):
    run("init", tmp_path / "nuevo")
    return tmp_path / "nuevo"


def edit(file, old, new):
    file.write_bytes(file.read_bytes().replace(old.encode(), new.encode()))


def test_the_starter_is_spanish_and_complies(starter):
    assert "La carpeta de un buque" in (starter / "README.md").read_text("utf-8")
    result = run("check", starter)
    assert result.exit_code == 0 and "Calado m" in result.stdout
    assert result.stdout.endswith("Buque nuevo: cumple\n")


def test_the_two_starters_are_one_boat(starter, tmp_path, monkeypatch):
    monkeypatch.setenv("BOOKLET_LANG", "en")
    run("init", tmp_path / "new")
    spanish, english = (
        tomllib.loads((folder / "vessel.toml").read_text("utf-8")) for folder in (starter, tmp_path / "new")
    )
    assert spanish == english | {"name": "Buque nuevo", "language": "es"}


def test_the_spanish_starters_tables_cannot_pass_as_a_real_boats(starter):
    edit(starter / "vessel.toml", "invented = true", "")
    result = run("check", starter)
    assert result.exit_code == 1 and "error: loads.csv" in result.stdout


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("vessel.toml", "mass = 41.0", "mass = -1.5", "lightship.mass = -1.5: debe ser mayor"),
        ("vessel.toml", "mass = 41.0", "mass = 41,5", "Solución: En TOML se usa punto: 41.5."),
        ("vessel.toml", "mass = 41.0", "mass = ", "esto no es TOML válido: valor no válido"),
        ("vessel.toml", "mass = 41.0", 'mass = "3 ft"', "esto es una longitud, y se necesita un peso"),
        ("vessel.toml", "breadth =", "bredth =", '¿Quiso decir "breadth"?'),
        ("loads.csv", "14.00", "mucho", 'mass es "mucho", que no es un número'),
    ],
)
def test_errors(starter, file, old, new, words):
    edit(starter / file, old, new)
    result = run("check", starter)
    assert result.exit_code == 2 and words in result.stderr and "Remedy" not in result.stderr


def test_json_does_not_follow_the_terminal(starter, monkeypatch):
    spanish = run("check", starter, "--json").stdout
    monkeypatch.setenv("BOOKLET_LANG", "en")
    assert run("check", starter, "--json").stdout == spanish


@pytest.mark.parametrize("name", typer.main.get_command(app).commands)
def test_help(name, monkeypatch):
    spanish = run(name, "--help").stdout
    assert "Uso:" in spanish and "Opciones" in spanish and " the " not in spanish
    monkeypatch.setenv("BOOKLET_LANG", "en")
    assert "Options" in run(name, "--help").stdout


def test_a_mistyped_command():
    result = run("check")
    assert result.exit_code == 2 and "Falta el argumento" in result.stderr


@pytest.mark.parametrize("book", rule_book_ids())
def test_rule_books(book):
    assert built_in(book).title.es in run("rules", book).stdout


def test_the_previews_page_of_errors(starter):
    edit(starter / "vessel.toml", "breadth =", "bredth =")
    with ChartWorker() as chart_worker:
        _, page = Preview(starter, None, chart_worker).file("index.html")
    assert '<html lang="es">' in page.decode() and "Solución: ¿Quiso decir" in page.decode()


def test_a_console_that_lacks_the_letters(tmp_path):
    done = run_apart("check", tmp_path / "nada", PYTHONIOENCODING="ascii")
    assert done.returncode == 2 and b"Soluci?n" in done.stderr


def test_a_workbook_and_its_errors(tmp_path):
    run("init", tmp_path, "--workbook")
    assert run("check", tmp_path).stdout.endswith("Buque nuevo: cumple\n")
    book = openpyxl.load_workbook(tmp_path / "vessel.xlsx")
    book[sheet_name("loads", "es")]["D2"] = "mucho"
    book.save(tmp_path / "vessel.xlsx")
    assert 'celda D2: mass es "mucho", que no es un número' in run("check", tmp_path).stderr


@pytest.mark.parametrize(
    ("language", "spoken"), [("C", (True, True)), ("es", (False, True)), ("en", (True, False))]
)
def test_the_desk_starts_in_both_languages_if_the_users_is_unknown(language, spoken, monkeypatch):
    monkeypatch.setenv("BOOKLET_LANG", language)
    monkeypatch.setattr("booklet.desk.server.serve", lambda _, __, announce, **___: announce("ADDRESS"))
    printed = run("desk").stdout
    assert ("Keep this window" in printed, "ventana" in printed) == spoken
