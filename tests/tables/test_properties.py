import codecs
import io
import zipfile
from contextlib import suppress
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import booklet
from booklet.reading.hull_tables import CROSS_CURVES, HYDROSTATICS
from booklet.reading.loads import LOADS
from booklet.reading.tanks import SOUNDINGS
from booklet.support.errors import InputError
from booklet.tables.cells.numbers import parse_figure
from booklet.tables.context import Context
from booklet.tables.reader import read_table
from booklet.vessel.table_options import Tables
from tests.support.dialects import as_pdf, as_text, as_workbook, transposed
from tests.support.folders import EXAMPLES


def read(content, schema=HYDROSTATICS):
    return read_table(content, Context("table", schema, Tables(), 20.0), [])


NAMES = {
    "draught": ["Draft", "CALADO", "Draught amidships", "T"],
    "displacement": ["Displacement", "Desplazamiento", "Desloc.", "DISPL"],
    "km": ["KMt", "km", "Metacentro transversal"],
    "lcb": ["LCB", "XB"],
}
UNITS = {"length": {"m": 1, "cm": 0.01, "mm": 0.001}, "mass": {"t": 1, "tonnes": 1, "kg": 0.001}}


@st.composite
def dialects(draw):
    count = draw(st.integers(3, 8))
    figures = st.lists(st.integers(-9000, 900_000).map(lambda n: n / 1000), min_size=count, max_size=count)
    table = {name: draw(figures) for name in draw(st.permutations(list(NAMES)))}
    style = draw(st.sampled_from(["{} ({})", "{} [{}]", "{} {}", "row"]))
    header, units, columns = [], [], []
    for name, column in table.items():
        unit, factor = draw(
            st.sampled_from(list(UNITS["mass" if name == "displacement" else "length"].items()))
        )
        word = draw(st.sampled_from(NAMES[name]))
        header.append(word if style == "row" else style.format(word, unit))
        units.append(unit)
        columns.append([value / factor for value in column])
    rows = [header, *[units] * (style == "row"), *transposed(columns)]
    rows = transposed(rows) if draw(st.booleans()) else rows
    separator = draw(st.sampled_from([",", ";", "\t", " ", "|"]))
    if separator != " " and draw(st.booleans()):
        rows = [["", *row, ""] for row in rows]
    rows = [*draw(st.sampled_from([[], [["B/P Ñandú"], [""]], [["Hydrostatics"], ["Job 1234"]]])), *rows]
    text = as_text(rows, separator, draw(st.sampled_from(".,")), digits=4)
    text = text.replace("\n", draw(st.sampled_from(["\n", "\r\n", "\r"])))
    return table, text.encode(draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])))


@st.composite
def layouts(draw):
    """A table with rising draughts, as a PDF, a paste, or among other things in a workbook."""
    count = draw(st.integers(6, 40))
    figures = st.lists(st.integers(100, 900_000).map(lambda n: n / 1000), min_size=count, max_size=count)
    table = {"draught": [1 + row / 20 for row in range(count)]}
    table |= {name: draw(figures) for name in draw(st.permutations(list(NAMES)[1:]))}
    header = [
        draw(st.sampled_from(NAMES[name])) + draw(st.sampled_from(["", " (m)"])) * (name != "displacement")
        for name in table
    ]
    rows = [header, *transposed(list(table.values()))]
    layout = draw(st.sampled_from(["pdf", "paste", "folded", "sheets", "beside"]))
    other = [["Heel", "Remark", "Paint"], [5.0, 1.5, 2.5], [10.0, 3.5, 4.5]]
    if layout == "pdf":
        style = draw(st.sampled_from(["table", "left", "centred", "no repeat", "typed"]))
        return table, as_pdf([[other], ["Hydrostatics", rows]], style, "#set page(height: 9cm)")
    if layout == "paste":
        lines = as_text(rows, "\t").replace("\t", " ").splitlines()
        place = draw(st.integers(2, count))
        lines[place:place] = [draw(st.sampled_from(["Page 2 of 9", "- 2 -", "Job 12 Rev 3"]))]
        return table, "\n".join(lines).encode()
    if layout == "sheets":
        return table, as_workbook(dict(draw(st.permutations([("Ours", rows), ("Paint", other)]))))
    half = count // 2 + 1 if layout == "folded" else count
    left = rows[: half + 1]
    right = (
        [header, *rows[half + 1 :]]
        if layout == "folded"
        else [["Sounding", "Volume"], [0.1, 0.2], [0.2, 0.5]]
    )
    right += [[""] * len(right[0])] * len(left)
    return table, as_text([[*one, "", *two] for one, two in zip(left, right, strict=False)]).encode()


@settings(max_examples=60)
@given(layouts())
def test_any_layout_reads_back_equal(layout):
    table, content = layout
    rows = read(content).rows
    for name, column in table.items():
        assert [row.numbers[name] for row in rows] == approx(column, abs=1e-9)


@settings(max_examples=300)
@given(dialects())
def test_any_dialect_reads_back_equal(dialect):
    table, content = dialect
    rows = read(content).rows
    for name, column in table.items():
        assert [row.numbers[name] for row in rows] == approx(column, abs=1e-9)


PIECES = [
    "draught",
    "km",
    "displ",
    "KN",
    "10",
    "20",
    "1.5",
    "1,5",
    "0",
    "-",
    ",",
    ";",
    "\t",
    "  ",
    " ",
    "\n",
    "\n",
]
PIECES += ['"', "(ft)", "f", "trim = ", "1e999", "kind", "mass", "°", "heel", "KG = 2", "Total"]
PIECES += ["sounding", "Tr=1", "Tr=0", "gal", "3' 6\"", "Page 2", "Tank A", "volume", "ft", "in"]


@settings(max_examples=400)
@given(
    st.one_of(
        st.binary(max_size=200),
        st.binary(max_size=60).map(codecs.BOM_UTF16_LE.__add__),
        st.binary(max_size=60).map(b"PK\x03\x04".__add__),
        st.lists(st.sampled_from(PIECES), max_size=70).map(lambda pieces: "".join(pieces).encode()),
    ),
    st.sampled_from([HYDROSTATICS, CROSS_CURVES, LOADS, SOUNDINGS]),
)
def test_any_bytes_give_a_table_or_a_clear_error(content, schema):
    assert_table_or_clear_error(content, schema)


@cache
def small_pdf():
    return as_pdf([[[["draught", "displacement", "km"], [1.0, 10.0, 3.0], [2.0, 20.0, 3.1]]]])


@settings(max_examples=25)
@given(st.floats(0, 1), st.integers(0, 3000), st.binary(max_size=40))
def test_any_damaged_pdf_gives_a_table_or_a_clear_error(share, length, rubbish):
    place = 8 + int(share * len(small_pdf()))
    assert_table_or_clear_error(small_pdf()[:place] + rubbish + small_pdf()[place + length :], HYDROSTATICS)


def assert_table_or_clear_error(content, schema):
    try:
        table = read(content, schema)
    except InputError as error:
        problems = error.problems
    else:
        problems = None
        assert set(schema.required) <= set(table.columns)
    assert problems is None or (problems and all(problem.cause and problem.remedy for problem in problems))


FILES = [
    "hydrostatics.csv",
    "cross_curves.csv",
    "immersion_angles.csv",
    "tanks.csv",
    "loads.csv",
    "tanks/FO2C.csv",
    "vessel.toml",
]


@settings(max_examples=60)
@given(
    st.sampled_from(FILES),
    st.integers(0, 2500),
    st.integers(0, 40),
    st.lists(st.sampled_from(PIECES), max_size=3),
)
def test_any_damage_gives_a_study_or_a_clear_error(albatros, name, place, length, pieces):
    text = (EXAMPLES / "albatros" / name).read_text(encoding="utf-8")
    place %= len(text)
    albatros.write(name, text[:place] + "".join(pieces) + text[place + length :])
    status = "refused"
    with suppress(booklet.InputError):
        status = albatros.study().status
    albatros.write(name, text)
    assert status in ("pass", "fail", "incomplete", "refused")


@pytest.mark.parametrize(
    ("text", "value"),
    [("1.234,5", 1234.5), ("1,234.5", 1234.5), ("1 234,5", 1234.5), ("1'234.5", 1234.5), ("1.234.567", 1234567),
     ("−0,5", -0.5), (".5", 0.5), ("5.", 5), ("1.2E-03", 0.0012), ("-0.000", 0)],
)  # fmt: skip
def test_spellings_of_a_number(text, value):
    assert parse_figure(text).value == value


@pytest.mark.parametrize(
    "text", ["1.2.3", "12,34.5", "1..2", "3.4l8x y z w v u", "nan", "inf", "1_000", "١٢"]
)
def test_not_a_number(text):
    assert parse_figure(text) is None


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, chunks in parts.items():
            with archive.open(name, "w") as part:
                for chunk in chunks:
                    part.write(chunk)
    return file.getvalue()


def with_a_far_cell():
    with zipfile.ZipFile(io.BytesIO(as_workbook({"a": [[1.0], [2.0]]}))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    far = {
        name: [part.replace(b'"A2"', b'"XFD1048576"').replace(b'r="2"', b'r="1048576"')]
        for name, part in parts.items()
    }
    return zipped(far)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"1,2\n" * 200_001, "200,000 rows"),
        (lambda: b"1," * 10_001, "10,000 columns"),
        (lambda: (b"1," * 5000 + b"\n") * 801, "4,000,000 cells"),
        (lambda: as_workbook({str(n): [] for n in range(501)}, "xls"), "500 sheets"),
        (lambda: zipped({"xl/a.xml": [bytes(1 << 20)] * 240}), "bytes when unpacked"),
        (lambda: b"%PDF-1.7" + bytes(50_000_000), "50,000,000 bytes of PDF"),
        (with_a_far_cell, "cells far outside"),
        (lambda: as_workbook({"a": [[1.0]]}, "xls")[:900], "cannot be read"),
    ],
)
def test_past_a_limit_is_refused(make, words):
    with pytest.raises(InputError, match=words):
        read(make())


@pytest.mark.parametrize("gap", [",", ""])
def test_a_folded_table_keeps_each_draught_with_its_own_row(gap):
    lines = [
        f"T (m),DISPL,KM,{gap}T (m),DISPL,KM",
        f"1.0,10,3.3,{gap}1.2,14,3.1",
        f"1.1,12,3.2,{gap}1.3,16,3.0",
    ]
    rows = read("\n".join(lines).encode()).rows
    assert [(row.numbers["draught"], row.numbers["displacement"]) for row in rows] == [
        (1.0, 10),
        (1.1, 12),
        (1.2, 14),
        (1.3, 16),
    ]
