"""Offsets whose layout is stated, in each form and each format."""

import re

import pytest
from pytest import approx

from tests.support.dialects import as_pdf, as_text, as_workbook, transposed
from tests.support.meshes import barge, hull_findings, model_in

XS = (0.0, 5.0, 10.0, 15.0, 20.0)
# A V bottom up to a chine at (3, 0.5), and wall sides up to 3 m: 16.5 m² of section.
VOLUME = 20 * 16.5
GRID = [[x, 0.0, 3.0, 3.0] for x in XS]
LINES = [[x, 0.0, 3.0, 0.5, 3.0, 3.0] for x in XS]
FORMS = {
    "a grid": (GRID, 'order = ["x", "y 0", "y 0.5", "WL 3 m"]'),
    "by waterline": (
        [[z, *[y] * 5] for z, y in ((0.0, 0.0), (0.5, 3.0), (3.0, 3.0))],
        'order = ["z", "x 0", "x 5", "x 10", "x 15", "x 20"]',
    ),
    "by line": (LINES, 'order = ["x", "keel", "chine y", "chine z", "Semimanga cubierta", "cubierta z"]'),
    "points": (
        [[x, y, z] for x in XS for y, z in ((0.0, 0.0), (3.0, 0.5), (3.0, 3.0))],
        'order = ["x", "y", "z"]',
    ),
    "in two units": (
        [[x, 0.0, 300.0, 300.0] for x in XS],
        'order = ["x", "y 0", "y 500", "y 3000"]\nunits.y = "cm"\nunits.z = "mm"\ndecimal = "point"',
    ),
}
FILES = {
    "csv": as_text,
    "txt": lambda rows: as_text(rows, " "),
    "xlsx": lambda rows: as_workbook({"Taulu": rows}),
    "pdf": lambda rows: as_pdf([[rows]], setup="#set page(header: none, footer: none)"),
}


def with_offsets(parent, name, content, lines):
    return barge(parent, mass=20).remove("hull.stl").write(name, content).append(lines)


def volume_of(boat):
    assert hull_findings(boat) == ""
    return model_in(boat).bare.solid.volume


@pytest.mark.parametrize("suffix", FILES)
@pytest.mark.parametrize("form", FORMS)
def test_each_form_among_other_figures(tmp_path, form, suffix):
    rows, order = FORMS[form]
    width = len(rows[0])
    page = [["Qx"] * (width + 2), *([7.0, *row, 900.0] for row in rows), [44.0] * (width + 2)]
    lines = f'[tables.offsets]\nrange = "B2:{"ABCDEFGH"[width]}{len(rows) + 1}"\n{order}'
    assert volume_of(with_offsets(tmp_path, f"hull.{suffix}", FILES[suffix](page), lines)) == approx(VOLUME)


def test_heights_and_half_breadths_in_two_transposed_blocks_of_a_named_file(tmp_path):
    x, keel, chine_y, chine_z, deck_y, deck_z = transposed(LINES)
    book = as_workbook({"Korkeudet": [x, keel, chine_z, deck_z], "Leveydet": [x[::-1], chine_y, deck_y]})
    lines = """[tables.offsets]
file = "lines.xlsx"
transposed = true
[[tables.offsets.block]]
sheet = "Korkeudet"
range = "A1:E4"
order = ["x", "keel z", "chine z", "deck z"]
[[tables.offsets.block]]
sheet = "Leveydet"
range = "A1:E3"
order = ["x", "chine y", "deck y"]"""
    assert volume_of(with_offsets(tmp_path, "lines.xlsx", book, lines)) == approx(VOLUME)


def test_the_unit_of_the_layout_and_that_of_the_hull_are_not_both_applied(tmp_path):
    rows = [[1000 * figure for figure in row] for row in FORMS["points"][0]]
    lines = (
        '[hull]\nunit = "mm"\n[tables.offsets]\nrange = "A1:C"\norder = ["x (mm)", "y", "z"]\nunits.y = "mm"'
    )
    assert volume_of(with_offsets(tmp_path, "hull.xlsx", as_workbook({"A": rows}), lines)) == approx(VOLUME)


def test_offsets_in_a_pdf_are_offered_their_layout(tmp_path):
    header = ["x", "Keel height", "Chine half-breadth", "Chine height", "Sheer half-breadth", "Sheer height"]
    boat = with_offsets(tmp_path, "hull.pdf", as_pdf([[[header, *LINES]]]), "")
    layout = boat.problem().layout
    assert volume_of(boat.append(layout[re.search(r"^\[", layout, re.M).start() :])) == approx(VOLUME)


@pytest.mark.parametrize(
    ("order", "said"),
    [
        ('["y 0", "y 1", "y 2", "y 3"]', "must name one column"),
        ('["x", "y 0", "fender", "y 3"]', "cannot have"),
    ],
)
def test_faults_of_the_order(tmp_path, order, said):
    boat = with_offsets(
        tmp_path, "hull.csv", as_text(GRID), f'[tables.offsets]\nrange = "A1:D5"\norder = {order}'
    )
    assert said in boat.problem().cause


@pytest.mark.parametrize(
    ("cells", "order", "said"),
    [
        ("A2:E5", '["x", "y 0", "y 0.5", "y 2", "y 3"]', "Row 1 looks"),
        ("A1:E4", '["x", "y 0", "y 0.5", "y 2", "y 3"]', "Row 5 looks"),
        ("A1:D5", '["x", "y 0", "y 0.5", "y 3"]', "Column E looks"),
    ],
)
def test_a_station_or_a_waterline_outside_the_range_is_warned_of(tmp_path, cells, order, said):
    content, lines = (
        as_text([[*row, 3.0] for row in GRID]),
        f'[tables.offsets]\nrange = "{cells}"\norder = {order}',
    )
    assert said in hull_findings(with_offsets(tmp_path, "hull.csv", content, lines), "warning")
