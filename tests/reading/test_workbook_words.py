"""A Spanish workbook's user is answered in its own words, and each list's faults are placed on its own sheet."""

import io
import re
from dataclasses import replace
from datetime import date

import openpyxl
import pytest

import booklet
from booklet.limits.cure.to_write import ballast_to_write, load_to_write
from booklet.publishing.new_vessel import NewVessel, new_workbook
from booklet.reading.workbook.documents import header_parts
from booklet.reading.workbook.keys import DOCUMENTS
from booklet.reading.workbook.list_headers import list_header
from booklet.reading.workbook.sheets import rows_sheets, sheet_called
from booklet.render.inclining_result import inclining_result
from booklet.support.messages import Message, Notice
from booklet.support.resources import TEMPLATES
from booklet.text.language import Language
from booklet.text.on_sheets import on_sheets
from booklet.vessel.settings import Alteration
from tests.support.folders import EXAMPLES
from tests.support.workbooks import Boat, as_workbook

SPANISH = Language("es")


@pytest.fixture
def boat(tmp_path):
    return Boat(as_workbook(TEMPLATES / "starter", tmp_path / "boat", "es"))


@pytest.fixture
def inclined(tmp_path):
    return Boat(as_workbook(EXAMPLES / "gaviota", tmp_path / "boat", "es"))


def refusal(boat):
    return "\n".join(SPANISH.say(one.text) for one in boat.problems())


def empty(sheet):
    sheet.delete_rows(2, sheet.max_row)


@pytest.mark.parametrize("as_numbers", [False, True])
@pytest.mark.parametrize(("code", "mass"), [("es", "24,4740 t"), ("en", "24.4740 t")])
def test_the_cures_ballast_reads_back_from_a_sheet_made_as_it_says(boat, code, mass, as_numbers):
    boat.book.remove(boat.book["Modificaciones"])
    added = Alteration(date=date(2026, 5, 3), name="x", mass=24.474, lcg=6.125, vcg=-0.1, ballast=True)
    change = ballast_to_write(boat.load(), added, Language(code))
    lead, *lines = map(SPANISH.say, (change.lead, *change.lines))
    assert lead.startswith("No use la hoja Lastre fijo")
    headers = re.search(r"encabezados: (.*)\), y", lead)[1].split(", ")
    values = dict(line.removeprefix("columna ").split(": ") for line in lines)
    assert values["Peso (t)"] == mass
    if as_numbers:
        values |= {key: float(values[key][:-2].replace(",", ".")) for key in values if "(" in key}
    sheet = boat.book.create_sheet("Modificaciones")
    sheet.append(headers)
    sheet.append([values.get(header) for header in headers])
    (read,) = boat.load().settings.alteration
    assert (read.mass, read.lcg, read.vcg, read.ballast) == (24.474, 6.125, -0.1, True)


def test_the_cures_load_reads_back_with_a_decimal_comma(boat):
    vessel = boat.load()
    (change,) = load_to_write(vessel, vessel, vessel.loads[1], replace(vessel.loads[1], mass=1.234), SPANISH)
    assert SPANISH.say(change.lines[0]) == "columna Masa (t): 1,2340 t"
    boat.book["Cargas"]["D3"] = "1,2340 t"
    assert boat.load().loads[1].mass == pytest.approx(1.234)


def test_each_header_that_a_message_gives_is_read_as_its_column():
    for sheet in (sheet for stem in DOCUMENTS for sheet in rows_sheets(stem)):
        for name, key in sheet.columns.items():
            assert header_parts(sheet, list_header(sheet, name, "es")) == (name, key.cell.unit)


def test_a_new_workbook_has_alterations_and_offers_the_rule_books():
    vessel = NewVessel("Nueva", "fishing", 14, 4.6, 2.2, ("fao-2005",), "es", "tables")
    book = openpyxl.load_workbook(io.BytesIO(new_workbook(vessel)))
    assert "Modificaciones" in book.sheetnames
    assert "ya incluido" in book["Lastre fijo"]["A1"].value
    offers = [one for one in book.worksheets[0].data_validations.dataValidation if "fao-2005" in one.formula1]
    assert offers
    assert not any(one.showErrorMessage for one in offers)


@pytest.mark.parametrize("sheet", ["Prueba, movimientos", "Prueba, péndulos"])
@pytest.mark.parametrize("is_deleted", [False, True])
def test_an_empty_list_is_told_of_once_by_its_sheet(inclined, sheet, is_deleted):
    inclined.book.remove(inclined.book[sheet]) if is_deleted else empty(inclined.book[sheet])
    (problem,) = inclined.problems()
    assert f"{'una hoja nueva' if is_deleted else 'la hoja'} {sheet}" in SPANISH.say(problem.remedy)


def test_a_missing_draught_has_its_cell_and_its_label(inclined):
    sheet = inclined.book["Prueba de inclinación"]
    rows = [cell.row for cell in sheet["E"] if cell.value.startswith(("draught_aft", "freeboard_aft"))]
    for row in rows:
        sheet[f"B{row}"] = None
    assert f"celda B{rows[0]}: falta «{sheet[f'A{rows[0]}'].value}»" in refusal(inclined)


def test_the_earlier_name_of_the_inclining_sheet_still_reads():
    assert sheet_called("Prueba de estabilidad") == sheet_called("Prueba de inclinación") == "inclining"


def test_the_result_of_a_test_has_the_readers_decimal_mark(inclined):
    lines = [SPANISH.say(line) for line in inclining_result(booklet.study(inclined.load()))]
    assert len(lines) == 3
    assert all(re.search(r"\d,\d{3}", line) and not re.search(r"\d\.\d", line) for line in lines)


def test_a_faulty_roll_test_is_placed_on_its_own_row(boat):
    boat.add("Pruebas de balance", "departure", "Todo", None, None, 2, 9)
    findings = [one for one in booklet.study(boat.load()).findings if "four rolls" in one.message]
    assert [(one.file, one.line) for one in findings] == [("vessel.xlsx[Pruebas de balance]", 2)]


@pytest.mark.parametrize("base", ["salida", "Salida de puerto con todos los consumibles", "departure"])
@pytest.mark.parametrize(
    ("word", "name"),
    [("Combustible", "fuel"), ("agua dulce", "fresh_water"), ("captura en bodega", "catch_hold")],
)
def test_conditions_take_spanish_words(boat, base, word, name):
    boat.add("Condiciones", "c1", None, base)
    boat.add("Llenado por condición", "c1", word, 50)
    (condition,) = boat.load().conditions
    assert (condition.base, condition.fill) == ("departure", {name: 50})


def test_an_id_comes_before_a_spanish_word(boat):
    boat.book["Cargas"]["A2"] = "combustible"
    boat.add("Condiciones", "c1")
    boat.add("Llenado por condición", "c1", "combustible", 50)
    assert boat.load().conditions[0].fill == {"combustible": 50}


def test_a_fill_in_both_languages_is_given_twice(boat):
    boat.add("Condiciones", "c1")
    boat.add("Llenado por condición", "c1", "fuel", 50)
    boat.book["Llenado por condición"].append(["c1", "combustible", 20])
    assert 'cell B3: "combustible" is given twice' in boat.refusal()


@pytest.mark.parametrize("word", ["XX", "FO"])
def test_an_unknown_fill_has_its_own_cell(boat, word):
    boat.add("Condiciones", "c1")
    boat.add("Llenado por condición", "c1", word, 50)
    assert f'celda B2: "{word}"' in refusal(boat)
    assert "fresh_water" not in refusal(boat)


def test_keys_go_by_their_labels_and_the_users_words_stay(boat):
    boat.cell("dimensions.max_draught", "A").value = "Calado {tope}"
    workbook = boat.load().workbook

    def said(text):
        return SPANISH.say(on_sheets(text, workbook))

    text = Message("{book} {clause} asks for max_draught.", book="max_draught", clause="count")
    assert said(text) == "max_draught count asks for «Calado {tope}»."
    assert said(Notice("Give in count how many make up this mass.")).startswith("Indique en «Cantidad»")
    assert "«Largo», «Ancho» y «Altura»" in said(Notice("Give its length, breadth and height, or its fsm."))


def test_a_fault_in_a_row_needs_no_layout(boat):
    boat.book["Cargas"]["G3"] = None
    assert [one.layout for one in boat.problems()] == [""]


def test_an_unknown_tank_in_the_soundings_is_named_with_its_cell(boat):
    for sounding in (0, 1):
        boat.book["Sondas"].append(["XX", sounding, sounding, 1, 1, 1, 0])
    (finding,) = [one for one in boat.load().findings if "Sondas" in one.file]
    assert 'cell A2: no tank has the id "XX"' in finding.message
    assert not finding.layout
