"""Cells of a PDF's table that wrap over several lines."""

import json
from types import SimpleNamespace

import pytest
import typst
from hypothesis import given, settings
from hypothesis import strategies as st

import booklet
from booklet.tables.formats.pdf import read_pdf
from tests.support.dialects import assert_same_tables, clean, put, rows_of, spelt
from tests.support.pdf_edits import table, text, written

HYDRO, KN, TANKS, LOADS = (
    rows_of(clean(f"{name}.csv")) for name in ("hydrostatics", "cross_curves", "tanks", "loads")
)
STROKES = {"grid": "0.5pt", "rows": "(x: none, y: 0.5pt)", "none": "none"}
every_style = pytest.mark.parametrize(
    ("height", "rules"), [(height, rules) for height in ("top", "horizon", "bottom") for rules in STROKES]
)


def printed(head, body, height, rules, side="center", page="width: 36cm"):
    """A table under a title. A cell of `head` is its text, or (text, columns, rows)."""
    cells = [(one, 1, 1) if isinstance(one, str) else one for one in head]
    header = ", ".join(
        f"table.cell(colspan: {across}, rowspan: {down}, align: {side} + {height}, "
        f"{json.dumps(words, ensure_ascii=False)})"
        for words, across, down in cells
    )
    rows = ", ".join(
        f"table.cell(breakable: false, align: {'left' if isinstance(one, str) else 'right'} + {height}, "
        f"{json.dumps(spelt(one), ensure_ascii=False)})"
        for row in body
        for one in row
    )
    source = (
        f"#set text(size: 8pt)\n#set page({page})\nAlbatros\n#table(columns: (auto,) * {len(body[0])}, "
        f"inset: (x: 8pt, y: 4pt), stroke: {STROKES[rules]}, table.header({header}), {rows})"
    )
    return typst.compile(source.encode(), ignore_system_fonts=True)


def cells(content):
    """The rows of the grid, but for the title."""
    context = SimpleNamespace(
        file="a.pdf", options=SimpleNamespace(pages=None), schema=SimpleNamespace(name="a")
    )
    grid = read_pdf(content, context).grid
    return [[cell.text for cell in row] for row in grid.rows if grid.text_of(row) != "Albatros"]


def whole(rows):
    return [[spelt(cell).replace("\n", " ") for cell in row] for row in rows]


HEADERS = st.lists(st.sampled_from(["Zork", "Blatant", "Qux", "Wibble wob"]), min_size=1, max_size=4).map(
    "\n".join
)


@settings(max_examples=30, deadline=None, derandomize=True)
@given(
    st.lists(HEADERS, min_size=3, max_size=8),
    st.sampled_from(["top", "horizon", "bottom"]),
    st.sampled_from(list(STROKES)),
    st.sampled_from(["left", "center", "right"]),
)
def test_each_header_is_whole_in_its_column_whatever_it_says(head, height, rules, side):
    body = [row[: len(head)] for row in HYDRO[1:6]]
    assert cells(printed(head, body, height, rules, side)) == whole([head, *body])


@every_style
@pytest.mark.parametrize("datum", ["Keel", "Aft"])
def test_top_line_of_a_draught_is_kept(datum, height, rules):
    head = [f"{datum}\nDraft\n(m)", "Displ\n(t)", "KB\n(m)", "KMT"]
    body = [row[:4] for row in HYDRO[1:6]]
    assert cells(printed(head, body, height, rules)) == whole([head, *body])


@every_style
def test_wrapped_header_on_every_page(bare, height, rules):
    head = ["Draft\nAmidships\n(m)", "Displace-\nment\nSW\n(t)", "KB", "KM\n(m)", *HYDRO[0][4:]]
    content = printed(head, HYDRO[1:], height, rules, page="width: 30cm, height: 11cm")
    assert_same_tables(put(bare, "hydrostatics.pdf", content))


@every_style
@pytest.mark.parametrize("heel", ["{}", "{}°", "KN\n{}"])
def test_heels_beside_a_wrapped_corner(bare, heel, height, rules):
    head = ["Displ\nSW\n(t)", *(heel.format(one) for one in KN[0][1:])]
    assert_same_tables(put(bare, "cross_curves.pdf", printed(head, KN[1:], height, rules)))


@every_style
def test_heading_over_the_heels_gives_them_all_its_unit(bare, height, rules):
    head = [("Displ\n(t)", 1, 2), ("KN (mm)", len(KN[0]) - 1, 1), *map(str, KN[0][1:])]
    body = [[row[0], *(round(1000 * lever) for lever in row[1:])] for row in KN[1:]]
    bare.append('[tables.cross_curves]\ndecimal = "point"')
    assert_same_tables(put(bare, "cross_curves.pdf", printed(head, body, height, rules)))


@every_style
@pytest.mark.parametrize("side", ["left", "center"])
def test_heading_is_over_each_of_its_columns(height, rules, side):
    head = [
        ("Displ\nSW\n(t)", 1, 2),
        ("Draft", 2, 1),
        ("KMT\n(m)", 1, 2),
        ("LCF", 1, 2),
        "Aft\n(m)",
        "Fwd\n(m)",
    ]
    rows = cells(printed(head, [row[:5] for row in HYDRO[1:6]], height, rules, side))
    assert rows[:2] == [
        ["", "Draft", "Draft", "", ""],
        ["Displ SW (t)", "Aft (m)", "Fwd (m)", "KMT (m)", "LCF"],
    ]


@every_style
def test_heading_over_trims(bare, height, rules):
    rows = rows_of(clean("tanks/FO1P.csv"))
    sounding, volume = (rows[0].index(name) for name in ("sounding", "volume"))
    others = [index for index in range(len(rows[0])) if index not in (sounding, volume)]
    head = [("Sounding\n(m)", 1, 2), ("Trim by the stern (m)", 3, 1), *((rows[0][i], 1, 2) for i in others)]
    body = [[row[sounding], *[row[volume]] * 3, *(row[i] for i in others)] for row in rows[1:]]
    content = printed([*head, "-0.5", "0", "0.5"], body, height, rules)
    tank = booklet.load(bare.remove("tanks/FO1P.csv").write("tanks/FO1P.pdf", content).path).tanks[0]
    assert [one.trim for one in tank.soundings.trims] == [-0.5, 0, 0.5]


@every_style
@pytest.mark.parametrize(("stem", "rows"), [("tanks", TANKS), ("loads", LOADS)], ids=["tanks", "loads"])
def test_wrapped_names(bare, stem, rows, height, rules):
    body = [[row[0], row[1].replace(" ", "\n"), *row[2:]] for row in rows[1:]]
    head = [name.replace("_", "\n") for name in rows[0]]
    put(bare, f"{stem}.pdf", printed(head, body, height, rules))
    assert [one.name for one in getattr(booklet.load(bare.path), stem)] == [row[1] for row in rows[1:]]
    assert_same_tables(bare)


def test_title_and_note_close_to_the_table_stay_out_of_its_cells(bare):
    page = text("Albatros", 30, 789) + table(HYDRO) + text("Checked", 30, 780 - 11 * len(HYDRO) + 2)
    assert_same_tables(put(bare, "hydrostatics.pdf", written(page)))


def test_note_beside_the_table_stays_out_of_its_rows():
    rows = [row[:5] for row in HYDRO[:6]]
    found = cells(written(table(rows) + text("Summer", 400, 780 - 11 * 5 - 5)))
    assert found == [*whole(rows), ["Summer"]]


@pytest.mark.parametrize("gap_first", [False, True])
def test_column_that_is_empty_under_a_subheading_keeps_its_place(gap_first):
    full = [[1.5, 2.25, 3.5, 4.75], [2.5, 3.25, 4.5, 5.75]]
    gaps = [[3.5, "", 5.5, 6.75], [4.5, "", 6.5, 7.75]]
    first, second = (gaps, full) if gap_first else (full, gaps)
    found = cells(written(table([["Zork", "Qux", "Wib", "Wob"], *first, ["Others"], *second])))
    assert [*found[1:3], *found[4:]] == whole([*first, *second])
