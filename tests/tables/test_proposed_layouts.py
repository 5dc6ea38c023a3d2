"""A refusal ends with the file's rows and a stated layout, which reads the table right or asks for what it lacks."""

import re

import pytest

from tests.support.commands import run
from tests.support.dialects import (
    as_pdf,
    as_text,
    as_workbook,
    assert_same_tables,
    clean,
    put,
    rows_of,
    transposed,
)

HYDRO, KN, LOADS = (rows_of(clean(f"{name}.csv")) for name in ("hydrostatics", "cross_curves", "loads"))
SOUNDINGS = {tank: rows_of(clean(f"tanks/{tank}.csv")) for tank in ("FO1P", "FO1S", "FO2C", "FW1C")}
CALCULATION = [["Draft", "Displ", "TPC", "LCF", "", ""], [2.15, 153.4, 1.09, 8.9, "Lightship", 118.0]]


def lines_offered(boat):
    (layout,) = {problem.layout for problem in boat.problems()} - {""}
    return layout[re.search(r"^\[", layout, re.M).start() :]


def with_a_note(rows):
    """A figure under no header, which the reader refuses."""
    return [*rows[:3], [*rows[3], 7.5], *rows[4:]]


IN_CM = [["draught (cm)", *HYDRO[0][1:4], "LCB from midships (+ve aft)", *HYDRO[0][5:]]]
IN_CM += [[100 * row[0], *row[1:4], 10 - row[4], *row[5:]] for row in HYDRO[1:]]
HALVES = [*with_a_note(HYDRO[:20]), ["Continued"], HYDRO[0], *HYDRO[20:]]
REFUSED = {
    "units and origin": ("hydrostatics.csv", lambda: as_text([["Albatros"], [], *with_a_note(IN_CM)])),
    "two runs of rows": ("hydrostatics.csv", lambda: as_text(HALVES)),
    "a sheet among others": (
        "cross_curves.xlsx",
        lambda: as_workbook(
            {"Calc": CALCULATION, "Curves": [[], *([None, *row] for row in with_a_note(KN))]}
        ),
    ),
    "a list": ("loads.csv", lambda: as_text(with_a_note(LOADS))),
    "one tank": ("tanks/FO1P.csv", lambda: as_text(with_a_note(SOUNDINGS["FO1P"]))),
}


@pytest.mark.parametrize("case", REFUSED)
def test_the_lines_that_are_offered_read_the_table(bare, case):
    name, content = REFUSED[case]
    bare.remove(name.replace("xlsx", "csv")).write(name, content())
    assert_same_tables(bare.append(lines_offered(bare)))


def test_a_book_is_offered_a_block_for_every_tank(bare):
    book = SOUNDINGS | {"FO2C": with_a_note(SOUNDINGS["FO2C"])}
    bare.remove("tanks").write("soundings.xlsx", as_workbook(book))
    assert_same_tables(bare.append(lines_offered(bare)))


FOREIGN = [[f"Sarake{chr(97 + index) * 2}" for index in range(len(HYDRO[0]))], *HYDRO[1:]]


@pytest.mark.parametrize(
    ("suffix", "content"),
    [
        ("csv", lambda: as_text([["Taulukko", 4.0], *FOREIGN])),
        ("txt", lambda: as_text(FOREIGN, " ")),
        ("xlsx", lambda: as_workbook({"Calc": CALCULATION, "Taulu": transposed(FOREIGN)})),
        ("pdf", lambda: as_pdf([["Kansi"], [FOREIGN]])),
    ],
)
def test_unknown_headers_are_asked_for_and_not_guessed(bare, suffix, content):
    lines = lines_offered(put(bare, f"hydrostatics.{suffix}", content()))
    assert lines.count('"?"') == len(HYDRO[0])
    settings = bare.read("vessel.toml")
    assert '"?"' in bare.append(lines).problems()[0].cause
    for name in HYDRO[0]:
        lines = lines.replace('"?"', f'"{name}"', 1)
    assert_same_tables(bare.write("vessel.toml", f"{settings}\n{lines}\n"))


def test_of_two_columns_that_look_alike_neither_is_proposed(bare):
    rows = [[*HYDRO[0], "KMt"], *([*row, row[3] + 0.1] for row in HYDRO[1:])]
    assert lines_offered(put(bare, "hydrostatics.csv", as_text(rows))).count('"?"') == 2


def test_the_rows_are_lettered_and_numbered_after_the_last_fault(bare):
    rows = [HYDRO[0], *([*row[:3], "x", *row[4:]] for row in HYDRO[1:])]
    told = run("check", put(bare, "hydrostatics.csv", as_text(rows)).path).stderr
    ending = told.partition("more in hydrostatics.csv")[2]
    assert re.search(r"^ +A +B +C +D .* K$", ending, re.M)
    assert re.search(r"^ ?2 +1\.600 +96\.729 +0\.971 +x ", ending, re.M)
    assert ending.strip().endswith('"cb"]')


def test_only_the_likeliest_sheet_is_blamed(bare):
    rows = [["draught", "Uppouma", *HYDRO[0][2:]], *HYDRO[1:]]
    put(bare, "hydrostatics.xlsx", as_workbook({"Calc": CALCULATION, "Sheet2": rows}))
    assert {problem.cause.partition(":")[0] for problem in bare.problems()} == {'sheet "Sheet2"'}


def test_a_calculation_that_looks_like_the_table_is_not_blamed_for_its_faults(bare):
    calculation = [["Draft", "Displ", "KM", "", ""], [2.15, 153.4, 3.3, "Lightship", 118.0]]
    put(bare, "hydrostatics.xlsx", as_workbook({"Calc": calculation, "Sheet2": HYDRO}))
    assert 'write: sheet = "Sheet2"' in bare.problem().remedy


def test_the_assumed_kg_goes_into_the_proposal(bare):
    put(bare, "cross_curves.csv", as_text([["Assumed KG = -0.08 m"], *KN]))
    assert "names a KG of -0.08" in bare.append(lines_offered(bare)).problem().cause


def test_a_draught_from_the_keel_is_offered_as_one(bare):
    put(bare, "hydrostatics.csv", as_text([["Draught (m) USK", *HYDRO[0][1:]], *HYDRO[1:]]))
    bare.edit("vessel.toml", "depth = 3.5", "depth = 3.5\nkeel_depth = 0.25")
    assert re.findall(r"columns\.\w+", bare.problem().remedy) == ["columns.draught_keel"]


def test_a_unit_under_an_unknown_header_is_not_a_name(bare):
    rows = [["Tiefgang", "Verdrängung", "KB", "KM"], ["m", "t", "m", "m"], *(row[:4] for row in HYDRO[1:])]
    assert 'order = ["?", "?", "kb", "km"]' in lines_offered(put(bare, "hydrostatics.csv", as_text(rows)))
