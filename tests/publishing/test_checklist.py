"""The checklist leads a boat that is measured afloat to her verdict, and calls no refused table given."""

from dataclasses import replace

import pytest

import booklet
from booklet.publishing.new_vessel import NewVessel, new_workbook, still_needed
from booklet.publishing.pipeline import load_vessel
from booklet.reading.record import ReadingRecord
from booklet.text.language import Language
from tests.support.folders import copy_of
from tests.support.workbooks import Boat

SKIFF = NewVessel("Chalana", "fishing", 6.5, 2.0, 0.85, ("es-rd543",), "es", "none", is_open=True)
SPANISH = Language("es")


def lacking(folder):
    record, problems = ReadingRecord(), ()
    try:
        load_vessel(folder, record)
    except booklet.InputError as error:
        problems = error.problems
    return [need for need in still_needed(folder, record, problems) if not need.is_given]


def started(vessel, folder):
    (folder / "vessel.xlsx").write_bytes(new_workbook(vessel))
    return Boat(folder)


def add_roll_test(boat, condition):
    sheet = boat.book["Pruebas de balance"]
    row, keys = sheet.max_row + 1, [cell.value.rpartition("[")[2].rstrip("]") for cell in sheet[1]]
    for key, value in {
        "condition": condition,
        "aboard": "Dos hombres",
        "rolls": 5,
        "freeboard": 0.42,
    }.items():
        sheet.cell(row, keys.index(key) + 1, value)
    for index in range(3):
        sheet.cell(row, keys.index("seconds") + 1 + index, 9.0)


def test_an_open_boat_follows_the_list_to_her_verdict(tmp_path):
    boat = started(SKIFF, tmp_path)
    assert not {"Hidrostáticas", "Tanques"} & set(boat.book.sheetnames)
    needs = lacking(tmp_path)
    assert not any(word in need.what for need in needs for word in ("hydrostatics", "cross", "lightship"))
    names = [
        SPANISH.say(need.where).split("«")[1].split("»")[0] for need in needs if "roll test" in need.what
    ]
    assert len(names) == 4
    add_roll_test(boat, names[0])
    assert len(lacking(boat.save())) == len(needs) - 1
    reason = booklet.study(boat.load()).conditions[1].verdicts[0].checks[0].reason
    assert f"escriba «{names[1]}» en la columna Condición" in SPANISH.say(reason)
    for name in names[1:]:
        add_roll_test(boat, name)
    boat.cell("dimensions.length_bp").value, boat.cell("gear_fast.pull").value = 6.0, "0 t"
    boat.add("Cargas", "izada", "Ninguna", "captura izada", 0, 3, 0, 1)
    assert lacking(boat.save()) == []
    study = booklet.study(boat.load())
    assert [one.status for one in study.conditions] == ["pass"] * 4
    # RD 543 leaves her to ISO 12217, which the architect must answer for.
    assert [one.kind for one in study.findings if one.level == "error"] == ["unproven"]


def test_a_book_that_needs_curves_says_that_roll_tests_will_not_do(tmp_path):
    started(replace(SKIFF, rules=("fao-2005",)), tmp_path)
    assert any("roll tests alone cannot show" in need.what for need in lacking(tmp_path))


@pytest.mark.parametrize("stem", ["hydrostatics", "cross_curves", "immersion_angles", "tanks", "loads"])
def test_a_refused_table_is_not_given(stem, tmp_path):
    folder = copy_of("anchoa", tmp_path).write(f"{stem}.csv", "one,two\n1,2\n3,4\n")
    (need,) = lacking(folder.path)
    assert "could not be read" in need.where


def test_a_refused_hull_is_not_given(tmp_path):
    started(replace(SKIFF, form="hull"), tmp_path)
    (tmp_path / "hull.stl").write_text("solid nothing")
    assert "could not be read" in next(need for need in lacking(tmp_path) if "The hull" in need.what).where


def test_a_table_without_a_column_that_her_book_needs_is_not_given(tmp_path):
    started(NewVessel("Mar", "fishing", 16.5, 5, 2.4, ("es-rd543",), "en", "tables"), tmp_path)
    (tmp_path / "hydrostatics.csv").write_text("draught,displacement,km\n1,30,2.4\n1.5,50,2.2\n2,72,2.15\n")
    assert "lwl" in next(need for need in lacking(tmp_path) if "hydrostatics" in need.what).where
