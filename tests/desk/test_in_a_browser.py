"""The desk in Chromium, as an architect uses it."""

import json
import tomllib
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.support.browser import fits_the_screen
from tests.support.commands import run
from tests.support.desk import files_in, running_desk
from tests.support.dialects import as_text, as_workbook, clean, rows_of
from tests.support.folders import EXAMPLES, by_id, copy_of
from tests.support.keys import PASSWORD, holder

HYDRO = rows_of(clean("hydrostatics.csv"))
# Nothing here can be guessed: the headers are Finnish, the draught is in centimetres, and other figures stand round.
BURIED = [
    ["Taulukko 4", None, 7.0, 12.5],
    ["Nro", "Syväys", "Uppouma", "Tilavuus", "Vaihtok.", "Pituus 1", "Pituus 2", "Momentti"],
    *(
        [n, 100 * row[0], row[1], row[1] / 1.025, row[3], row[4], row[5], row[6]]
        for n, row in enumerate(HYDRO[1:])
    ),
    [None, 9.9, 9.9, 9.9, 9.9, 9.9, 9.9, 9.9],
]
NAMES = {"B": "Calado", "C": "Desplazamiento", "D": "Saltarla", "E": "KM", "F": "LCB", "G": "LCF", "H": "MTC"}
PARTICULARS = {
    "dimensions.length_bp": 20,
    "dimensions.max_draught": "2,80",
    "lightship.mass": 118,
    "lightship.lcg": 8.95,
    "lightship.vcg": 2.72,
}
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    with running_desk(tmp_path_factory.mktemp("desk")) as desk:
        yield desk


@pytest.fixture
def screen(page, desk):
    page.set_viewport_size({"width": 1200, "height": 900})
    page.set_default_timeout(60_000)
    desk.post("/language", language="en")
    return page


def drop(page, name, content):
    """As from a file manager."""
    files = page.evaluate_handle(
        """([name, bytes]) => {
            const files = new DataTransfer();
            files.items.add(new File([new Uint8Array(bytes)], name));
            return files;
        }""",
        [name, list(content)],
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": files})


def cell(page, name):
    return page.locator(f"#grid tr[data-number='{name[1:]}'] td").nth(ord(name[0]) - ord("A"))


def type_in_workbook(path, values):
    book = openpyxl.load_workbook(path)
    for row in book.worksheets[0].iter_rows():
        row[1].value = values.get(row[4].value, row[1].value)
    book.save(path)


def test_from_an_empty_desk_to_a_signed_revision(page, tmp_path):
    (root := tmp_path / "desk").mkdir()
    key, boat = holder(tmp_path, "Firma de prueba"), root / "maria-pita"
    page.set_viewport_size({"width": 1200, "height": 900})
    page.set_default_timeout(60_000)
    with running_desk(root) as desk:
        page.goto(desk.address)
        page.get_by_role("button", name="Español").click()
        for label, value in {
            "Nombre": "María Pita",
            "Eslora total": "22,5",
            "Manga": "6,6",
            "Puntal": "3,5",
        }.items():
            page.get_by_label(label).first.fill(value)
        page.locator("[value=fao-2005]").check()
        page.get_by_role("button", name="Empezar").click()
        expect(page.locator("#needs")).to_contain_text("Falta")

        type_in_workbook(boat / "vessel.xlsx", PARTICULARS)
        for stem in ("cross_curves", "immersion_angles", "tanks", "loads"):
            drop(page, "export.csv", (EXAMPLES / f"albatros/{stem}.csv").read_bytes())
            page.locator(f"#holds [value={stem}]").check()
            page.get_by_role("button", name="Añadirlo").click()
            expect(page.locator(f".table-card[data-file='{stem}.csv']")).to_be_visible()
        for path in sorted((EXAMPLES / "albatros/tanks").iterdir()):
            drop(page, path.name, path.read_bytes())
            page.locator("#holds [value=soundings]").check()
            page.get_by_role("button", name="Añadirlo").click()
            expect(page.locator(f".table-card[data-file='tanks/{path.name}']")).to_be_visible()
        drop(page, "Hidrostáticas 2019.xlsx", as_workbook({"Kansi": [["María Pita"]], "Taulu": BURIED}))
        expect(page.locator("#holds [value=hydrostatics]")).to_be_checked()
        page.get_by_role("button", name="Añadirlo").click()
        workbook = (boat / "vessel.xlsx").read_bytes()

        page.get_by_role("link", name="Marcar la tabla").click()
        cell(page, "B3").click()
        cell(page, "H37").click()
        expect(page.get_by_label("Rango")).to_have_value("B3:H37")
        for letter, name in NAMES.items():
            page.get_by_label(f"Qué contiene: {letter}").select_option(label=name)
        page.get_by_label("Unidad: B").select_option("cm")
        page.get_by_role("button", name="Las demás unidades").click()
        page.get_by_role("button", name="Leerla así").click()
        expect(page.locator(".table-card[data-file='hydrostatics.xlsx'] svg")).to_be_visible()

        page.get_by_role("link", name="Pase a los resultados").click()
        expect(page.locator("#verdict")).to_have_attribute("data-status", "pass")
        shown = {
            row.get_attribute("data-id"): float(row.locator("td").nth(3).inner_text().replace(",", "."))
            for row in page.locator("#conditions tbody tr").all()
        }

        page.get_by_role("link", name="Emitir y firmar").click()
        page.get_by_label("Su archivo de clave").set_input_files(key.p12)
        page.get_by_label("Su contraseña").fill("otra")
        page.get_by_role("button", name="Emitir la revisión").click()
        expect(page.get_by_role("alert").first).to_contain_text("contraseña")
        page.get_by_label("Su contraseña").fill(PASSWORD)
        page.get_by_role("button", name="Emitir la revisión").click()
        expect(page.locator("#revisions")).to_contain_text("Firma de prueba")
        with page.expect_download() as download:
            page.get_by_role("button", name="Empaquetar para enviar").click()
        assert "maria-pita/A/inputs/answers.toml" in zipfile.ZipFile(download.value.path()).namelist()

    revision = root / "site/archive/maria-pita/A"
    checked = json.loads(run("check", boat, "--json").stdout)
    assert checked == json.loads((revision / "results.json").read_bytes())
    assert shown == approx(
        {name: one["gm"] for name, one in by_id(checked["conditions"]).items()}, abs=0.0005
    )
    # From the independent calculation of the trawler whose tables these are.
    assert shown["departure"] == approx(0.747, abs=0.002)
    assert run("verify", revision, "--recompute", "--trust", key.pem).exit_code == 0
    assert (boat / "vessel.xlsx").read_bytes() == workbook
    kept = b"".join(files_in(root).values()) + desk.printed.encode()
    assert PASSWORD.encode() not in kept and key.p12.read_bytes()[-200:] not in kept


def open_copy(page, desk, folder, tab):
    page.goto(f"{desk.address.rstrip('/')}{desk.open(folder.path)}/{tab}")


def test_verdicts_follow_a_save_and_keep_a_reason_that_is_being_typed(screen, desk, albatros):
    albatros.edit("hydrostatics.csv", "3.337,9.360", "3.537,9.360")
    open_copy(screen, desk, albatros, "verdicts")
    expect(screen.locator("#verdict")).to_have_attribute("data-status", "incomplete")
    screen.get_by_label("say why").fill("As in the <b>approved</b> booklet")
    albatros.edit("vessel.toml", 'name = "Albatros"', 'name = "<i>Petrel</i>"')
    expect(screen.locator("#name")).to_have_text("<i>Petrel</i>")
    screen.keyboard.press("Enter")
    expect(screen.locator("#verdict")).to_have_attribute("data-status", "pass")
    expect(screen.locator(".finding em")).to_have_text("As in the <b>approved</b> booklet")
    assert albatros.study().status == "pass"
    albatros.edit("vessel.toml", "vcg = 2.72", "vcg = 3.2")
    expect(screen.locator("#verdict")).to_have_attribute("data-status", "fail")
    screen.get_by_role("link", name="What would make her comply").click()
    expect(screen.locator("#cure")).to_contain_text("Solid ballast")


def test_a_range_is_marked_with_the_keyboard_and_cells_stay_text(screen, desk, albatros):
    rows = [["<img src=x onerror=alert(1)>", "Qb", "Qc"], *([row[0], row[1], row[3]] for row in HYDRO[1:])]
    albatros.remove("hull.stl").write("hydrostatics.csv", as_text(rows))
    open_copy(screen, desk, albatros, "files")
    screen.get_by_role("link", name="Mark the table", exact=True).press("Enter")
    expect(cell(screen, "A1")).to_have_text(rows[0][0])
    cell(screen, "A1").focus()
    for key in ("ArrowDown", "ArrowDown", "Enter", "End", "Control+ArrowDown", "Enter"):
        screen.keyboard.press(key)
    expect(screen.get_by_label("Range")).to_have_value("A3:C36")
    screen.get_by_role("button", name="Read it so").press("Enter")
    expect(screen.get_by_role("alert").first).to_contain_text("has no name")
    assert screen.locator("img").count() == 0


def test_the_hull_is_turned_end_for_end(screen, desk, tmp_path):
    boat = copy_of("centolla", tmp_path)
    right = boat.condition("departure")["trim"]
    header, *rows = [line.split(",") for line in boat.read("hull.csv").splitlines() if line[:1] != "#"]
    length = boat.study().vessel.settings.dimensions.length_bp / 0.3048  # her offsets are in feet
    boat.write("hull.csv", as_text([header, *([length - float(row[0]), *row[1:]] for row in rows)]))
    open_copy(screen, desk, boat, "files")
    expect(screen.locator("#hull")).to_contain_text("shaped like a bow")
    screen.get_by_role("button", name="Turn her end for end").click()
    expect(screen.locator("#hull")).not_to_contain_text("shaped like a bow")
    assert boat.condition("departure")["trim"] == approx(right, abs=0.001)


def test_a_file_is_replaced_only_when_the_architect_says_so(screen, desk, albatros):
    open_copy(screen, desk, albatros, "files")
    before, loads = files_in(albatros.path), albatros.read("loads.csv").replace("Víveres", "Stores").encode()
    for answer in ("Cancel", "Replace"):
        assert files_in(albatros.path) == before
        drop(screen, "Cargas.csv", loads)
        screen.get_by_role("button", name="Add it").click()
        expect(screen.locator("#replace")).to_contain_text("loads.csv")
        screen.locator("#replace").get_by_role("button", name=answer).click()
    expect(screen.locator(".table-card[data-file='loads.csv']")).to_contain_text("Stores")
    assert [path.read_bytes() for path in albatros.path.glob(".replaced/*/loads.csv")] == [
        before["loads.csv"]
    ]


@pytest.mark.parametrize("tab", ["files", "verdicts", "documents", "revisions"])
def test_each_page_fits_a_narrow_window(page, desk, albatros, tab):
    open_copy(page, desk, albatros, tab)
    expect(page.locator("[data-part]").first).to_have_attribute("aria-busy", "false")
    assert fits_the_screen(page)


def test_an_open_draft_comes_back_after_a_bad_save(screen, desk, albatros):
    open_copy(screen, desk, albatros, "draft/index.html")
    albatros.edit("vessel.toml", "vcg = 2.72", "vcg = ")
    expect(screen.locator("h1")).to_have_text("Unusable input")
    albatros.edit("vessel.toml", "vcg = \n", "vcg = 2.72\n")
    expect(screen.locator("body")).to_contain_text("Albatros")


def test_columns_named_in_one_block_serve_for_all_and_no_unit_is_guessed(screen, desk, albatros):
    figures = [[row[0], row[1], row[3]] for row in HYDRO[1:]]
    albatros.remove("hull.stl").write("hydrostatics.csv", as_text([["Qa", "Qb", "Qc"], *figures, *figures]))
    open_copy(screen, desk, albatros, "files")
    screen.get_by_role("link", name="Mark the table", exact=True).click()
    expect(screen.get_by_label("Range")).to_have_value("A2:C71")
    screen.get_by_label("Range").fill("A2:B36")
    screen.get_by_label("Trim, if").fill("0")
    screen.get_by_role("button", name="Add a block").click()
    screen.get_by_label("Range").fill("A37:C71")
    screen.get_by_label("Trim, if").fill("0.5")
    for letter, name in {"A": "Draught", "B": "Displacement", "C": "KM"}.items():
        screen.get_by_label(f"What it holds: {letter}").select_option(label=name)
    screen.get_by_role("button", name="Give every block").click()
    screen.get_by_role("button", name="Read it so").click()
    expect(screen.get_by_role("alert").first).to_contain_text("no unit")
    for name in ("The other units", "Give every block", "Read it so"):
        screen.get_by_role("button", name=name).click()
    expect(screen.locator(".table-card[data-file='hydrostatics.csv'] svg")).to_be_visible()
    first, _ = tomllib.loads(albatros.read("answers.toml"))["tables"]["hydrostatics"]["block"]
    assert (first["range"], first["units"]) == ("A2:C36", {"draught": "m", "displacement": "t", "km": "m"})
