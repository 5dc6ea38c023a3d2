"""vessel.xlsx is a second spelling of the folder, and loses nothing in silence."""

import dataclasses
import datetime
import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given, seed
from hypothesis import strategies as st
from typer.testing import CliRunner

import booklet
from booklet.archive.input_changes import input_changes
from booklet.archive.vessel_archive import is_vessel_folder
from booklet.cli.app import app
from booklet.reading.workbook.choice_words import choice_meant, choice_word
from booklet.reading.workbook.dates import days_meant
from booklet.reading.workbook.keys import DOCUMENTS, Key, document_key
from booklet.reading.workbook.labels import label_of
from booklet.reading.workbook.table_words import choices_of
from booklet.support.resources import TEMPLATES
from booklet.tables.cells.vocabulary import phrases
from booklet.text.language import ENGLISH
from tests.support.schemas import json_schema
from tests.support.workbooks import Boat, as_workbook, needs_libreoffice, saved_as

EXAMPLES = sorted(path.parent for path in (Path(__file__).parents[2] / "vessels").glob("*/vessel.toml"))
STARTER = TEMPLATES / "starter"
PLACES = {
    "sheet",
    "file",
    "files",
    "line",
    "lines",
    "header_line",
    "readings",
    "settings_file",
    "conditions_file",
    "workbook",
}


def figures(thing):
    """All but where it was written."""
    if isinstance(thing, np.ndarray):
        return thing.tobytes()
    if hasattr(thing, "model_dump"):
        return thing.model_dump(exclude_unset=True)
    if hasattr(thing, "acknowledged"):
        return thing.level, thing.id
    if dataclasses.is_dataclass(thing):
        names = {field.name for field in dataclasses.fields(thing)} - PLACES
        return {name: figures(getattr(thing, name)) for name in names}
    if hasattr(thing, "items"):
        return {key: figures(value) for key, value in thing.items()}
    return list(map(figures, thing)) if isinstance(thing, tuple | list) else thing


@pytest.fixture
def boat(tmp_path):
    return Boat(as_workbook(STARTER, tmp_path / "boat"))


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_an_example_is_the_same_vessel_as_a_workbook(example, language, tmp_path):
    vessel = booklet.load(as_workbook(example, tmp_path / "boat", language))
    assert figures(vessel) == figures(booklet.load(example))
    assert not [name for name in vessel.files if name.endswith((".toml", ".csv"))]


def test_init_makes_a_workbook_in_spanish_with_the_starters_results(tmp_path):
    made = CliRunner().invoke(app, ["init", str(tmp_path), "--workbook"], env={"BOOKLET_LANG": "es"})
    assert made.exit_code == 0
    assert [path.name for path in tmp_path.iterdir()] == ["vessel.xlsx"]
    assert openpyxl.load_workbook(tmp_path / "vessel.xlsx").sheetnames[0] == "Características"
    ours, theirs = (booklet.study(booklet.load(one)).results("en") for one in (tmp_path, STARTER))
    assert (ours["status"], ours["conditions"]) == (theirs["status"], theirs["conditions"])


def test_typed_cells_are_read_as_they_are_shown(boat):
    boat.cell("name").value, boat.cell("name").data_type = "=SUM(A1:A2)", "s"
    boat.cell("identity.registration").value = 8123
    boat.cell("dimensions.length_overall").value, boat.cell("dimensions.length_overall", "C").value = 50, "ft"
    boat.cell("voyage.ice_on_return").value, boat.cell("voyage.ice_on_return").number_format = 0.4, "0%"
    boat.add("Alterations", datetime.date(2026, 5, 3), "Winch", 0.2, 3, 0, 3)
    boat.add("Conditions", "light", None, "departure")
    boat.add("Condition fills", "light", "fuel", 60)
    boat.add("Condition items", "light", "Net", 0.5, 2, 0, 3)
    boat.book["Particulars"].append([None, "m3", None, None, "tables.tanks.units.capacity"])
    vessel = boat.load()
    settings, (condition,) = vessel.settings, vessel.conditions
    assert (settings.name, settings.identity.registration) == ("=SUM(A1:A2)", "8123")
    assert (settings.dimensions.length_overall, settings.voyage.ice_on_return) == (15.24, 40)
    assert settings.alteration[0].date == datetime.date(2026, 5, 3)
    assert settings.tables.tanks.units == {"capacity": "m3"}
    assert (condition.fill, condition.items[0].mass) == ({"fuel": 60}, 0.5)


@pytest.mark.parametrize("language", ["en", "es"])
def test_one_sheet_holds_the_soundings_of_every_tank(language, tmp_path):
    boat = Boat(as_workbook(STARTER, tmp_path / "boat", language))
    for tank, y in (("FOP", -1.7), ("FOS", 1.7)):
        for depth in (0, 0.5, 1):
            row = [tank, depth, 1.8 * depth, 4.6, y, 1 + depth / 2, 0.12]
            boat.book["Sondas" if language == "es" else "Soundings"].append(row)
    assert [tank.id for tank in boat.load().tanks if tank.soundings] == ["FOP", "FOS"]


@pytest.mark.parametrize("value", ["0,5,1", "=1+1", "#REF!", "3 kg", datetime.date(2026, 1, 2)])
def test_a_faulty_particular_is_named_by_sheet_and_cell(boat, value):
    cell = boat.cell("lightship.tcg")
    cell.value = value
    assert f"vessel.xlsx[Particulars]:{cell.row}: cell {cell.coordinate}: " in boat.refusal()


def test_every_faulty_cell_is_named_in_one_run(boat):
    boat.book["Loads"]["D3"] = "heavy"
    boat.book["Hydrostatics"]["D4"] = "=A1"
    boat.book["Wind profile"]["B3"] = None
    boat.book["Wind profile"]["D5"] = 4
    boat.cell("dimensions.keel_depth", "C").value = 0.15
    boat.cell("wind.keel_area", "E").value = None
    boat.add("Condition items", "nobody", "Net", 0.5, 2, 0, 3)
    boat.add("Inclining shifts", 0.2, 3, None, 0.03)
    refusal = boat.refusal()
    for place in (
        "[Loads]:3: cell D3",
        "[Hydrostatics]:4: cell D4",
        "[Wind profile]:3: cell B3",
        "[Wind profile]:5: cell D5",
        f"cell B{boat.cell('wind.bilge').row + 1}: unknown key",
        f"cell {boat.cell('dimensions.keel_depth', 'C').coordinate}: the cell is outside",
        "[Condition items]:2: cell A2",
        "[Inclining shifts]:2: cell C2",
    ):
        assert place in refusal


def test_what_is_hidden_misnamed_or_left_from_the_starter_stops_a_pass(boat):
    boat.book["Particulars"].row_dimensions[boat.cell("lightship.vcg").row].hidden = True
    boat.book["Loads"].row_dimensions[3].hidden = True
    boat.book["Tanks"].title = "My tanks"
    boat.book["Foam"].sheet_state = "hidden"
    boat.cell("invented").value = "no"
    errors = {(one.id.partition("-")[0], one.file) for one in boat.load().findings if one.level == "error"}
    assert errors >= {
        ("hidden", "vessel.xlsx[Particulars]"),
        ("hidden", "vessel.xlsx[Loads]"),
        ("unused", "vessel.xlsx"),
        ("starter", "vessel.xlsx[Cross curves]"),
    }


def test_a_hidden_sheet_with_figures_is_refused(boat):
    boat.book["Loads"].sheet_state = "hidden"
    assert '"Loads" is hidden' in boat.refusal()


@pytest.mark.parametrize("file", ["vessel.toml", "loads.csv"])
def test_one_thing_in_two_places_is_refused(boat, file):
    shutil.copy(STARTER / file, boat.folder)
    assert file in boat.refusal()


def test_a_stray_workbook_beside_vessel_toml_is_only_told_of(tmp_path):
    folder = shutil.copytree(STARTER, tmp_path / "boat")
    openpyxl.Workbook().save(folder / "vessel.xlsx")
    vessel = booklet.load(folder)
    assert "vessel.xlsx" not in vessel.files
    assert [one.level for one in vessel.findings if one.file == "vessel.xlsx"] == ["warning"]


def test_a_diff_looks_into_the_workbook(boat):
    before = boat.load()
    boat.cell("lightship.vcg").value = 1.8
    boat.book["Loads"]["D2"] = 0.5
    after = boat.load()
    changes = input_changes((before.files, after.files), (before, after))
    subjects = [ENGLISH.say(change.subject) for change in changes]
    assert subjects == ["vessel.xlsx: lightship.vcg", "vessel.xlsx: crew, mass"]


def test_a_key_with_no_label_goes_by_its_name():
    assert label_of(Key(("vessel", "wind", "gust_factor"), "number")) == "gust_factor"


@pytest.mark.parametrize("stem", DOCUMENTS)
def test_the_published_schema_is_current(stem):
    published = (TEMPLATES / "schemas" / f"{stem}.json").read_text(encoding="utf-8")
    assert published == json_schema(stem), "run python tests/support/schemas.py"


def test_the_starter_points_to_its_schema(tmp_path):
    assert CliRunner().invoke(app, ["init", str(tmp_path)]).exit_code == 0
    pointer = (tmp_path / "vessel.toml").read_text(encoding="utf-8").splitlines()[0]
    assert (tmp_path / pointer.removeprefix("#:schema ")).read_text(encoding="utf-8") == json_schema("vessel")


@pytest.mark.parametrize(
    ("table", "column", "words"),
    [
        ("tanks", "content", "content"),
        ("tanks", "use", "use"),
        ("loads", "kind", "kind"),
        ("loads", "stowage", "stowage"),
        ("openings", "kind", "opening"),
    ],
)
def test_the_table_reader_knows_every_word_on_offer(table, column, words):
    meanings = [phrases("words", words).meaning(word) for word in choices_of(table, column, "es")]
    assert meanings == choices_of(table, column, "en") != []


@pytest.mark.parametrize(("language", "sheet"), [("en", "Windage"), ("es", "Área vélica")])
def test_the_blank_form_of_windage_is_read_once_filled(language, sheet, tmp_path):
    boat = Boat(as_workbook(STARTER, tmp_path / "boat", language))
    assert boat.load().windage is None
    boat.book[sheet].append([35, 40, 2.2])
    boat.book[sheet].append([80, 32, 2.1])
    assert list(boat.load().windage.level.columns["area"]) == [40, 32]


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("dimensions.breadth", "4,62", 4.62),
        ("dimensions.breadth", "4.62", 4.62),
        ("dimensions.breadth", "4,620", 4.62),
        ("dimensions.breadth", "4,620 m", 4.62),
        ("dimensions.breadth", "15' 6\"", 4.7244),
        ("voyage.water_density", "1,025", 1.025),
        ("lightship.tcg", "-0,015", -0.015),
        ("lightship.mass", "28,8100", 28.81),
        ("lightship.mass", "28.810,5 kg", 28.8105),
        ("identity.gross_tonnage", "1.234,5", 1234.5),
    ],
)
def test_a_figure_typed_as_text_is_read(boat, key, text, value):
    boat.cell(key).value = text
    section, name = key.split(".")
    assert getattr(getattr(boat.load().settings, section), name) == pytest.approx(value)


@pytest.mark.parametrize(("text", "unit"), [("28,810", "t"), ("28.810", "kg"), ("28,810 lb", "t")])
def test_a_figure_with_two_readings_is_refused(boat, text, unit):
    boat.cell("lightship.mass").value, boat.cell("lightship.mass", "C").value = text, unit
    assert "could be 28810 or" in boat.refusal()


def test_a_table_takes_a_decimal_comma_among_numbers(boat):
    boat.book["Loads"]["D3"] = "0,45"
    assert boat.load().loads[1].mass == 0.45


@pytest.mark.parametrize(
    "text",
    [
        "25/3/2026",
        "3/25/2026",
        "2026/03/25",
        "25.03.2026",
        "25 de marzo de 2026",
        "March 25th, 2026",
        "25-mar-2026",
    ],
)
def test_a_date_with_one_reading_is_read_in_any_workbook(text):
    for is_day_first in (False, True):
        assert days_meant(text, is_day_first=is_day_first) == [datetime.date(2026, 3, 25)]


@pytest.mark.parametrize(
    "text", ["5/3/26", "31/2/2026", "marzo 2026", "5 de nada de 2026", "2026-25-03", "46000"]
)
def test_what_is_no_date_is_not_guessed_at(text):
    assert days_meant(text, is_day_first=True) == []


@seed(1)
@given(st.dates(datetime.date(1900, 1, 1), datetime.date(2100, 1, 1)))
def test_a_date_in_figures_is_never_taken_for_another(day):
    text = f"{day.day}/{day.month}/{day.year}"
    assert days_meant(text, is_day_first=True) == [day]
    assert day in days_meant(text, is_day_first=False)


def test_the_day_comes_first_only_in_a_spanish_workbook(boat, tmp_path):
    boat.add("Alterations", "3/5/2026", "Winch", "0,2", 3, 0, 3)
    assert "Type 2026-05-03 or 2026-03-05" in boat.refusal()
    spanish = Boat(as_workbook(STARTER, tmp_path / "barco", "es"))
    spanish.add("Modificaciones", "3/5/2026", "Guinche", "0,2", 3, 0, 3)
    assert spanish.load().settings.alteration[0].date == datetime.date(2026, 5, 3)


def test_a_spanish_workbook_offers_and_reads_its_own_words(tmp_path):
    boat = Boat(as_workbook(STARTER, tmp_path / "boat", "es"))
    lists = [one.formula1 for one in boat.particulars.data_validations.dataValidation]
    assert (boat.cell("type").value, '"pesca,pasaje,remolcador,general"' in lists) == ("pesca", True)
    boat.cell("wind.bilge").value, boat.cell("tables.longitudinal_origin").value = "Con Codillo", "popa"
    settings = boat.load().settings
    assert (settings.wind.bilge, settings.tables.longitudinal_origin) == ("sharp", "ap")
    boat.cell("wind.bilge").value = "redonod"
    assert 'Did you mean "redondo"?' in boat.refusal()


def test_every_choice_has_a_spanish_word_that_is_read_back():
    keys = [key for stem in DOCUMENTS for key in document_key(stem).walk()]
    keys += [member for key in keys if key.has_rows for member in key.entry.members.values()]
    for key, choice in ((one, choice) for one in keys for choice in one.choices):
        word = choice_word(key, choice, "es")
        assert choice_meant(key, word) == choice
        assert word != choice or choice == "general" or len(choice) <= 2


@needs_libreoffice
@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_a_workbook_saved_by_libreoffice_is_the_same_vessel(suffix, tmp_path):
    boat = Boat(as_workbook(EXAMPLES[0].with_name("gaviota"), tmp_path / "boat", "es"))
    boat.cell("voyage.ice_on_return").value, boat.cell("voyage.ice_on_return").number_format = 0.4, "0%"
    boat.book["Averías"].sheet_state = "hidden"
    before = boat.load()
    saved_as(boat.folder, suffix, tmp_path / "profile")
    (copy,) = [one for one in booklet.load(boat.folder).findings if one.level == "error"]
    assert (copy.id, copy.file) == (None, f"vessel.{suffix}")
    (boat.folder / "vessel.xlsx").unlink()
    after = booklet.load(boat.folder)
    assert (after.settings.voyage.ice_on_return, list(after.files)) == (40, [f"vessel.{suffix}"])
    assert figures(after) == figures(before)
    assert is_vessel_folder(boat.folder)


def test_a_workbook_in_a_format_that_is_not_read_is_named(boat):
    (boat.folder / "vessel.xlsx").rename(boat.folder / "vessel.xlsm")
    with pytest.raises(booklet.InputError, match=r"vessel\.xlsm: a workbook in this format is not read"):
        booklet.load(boat.folder)
