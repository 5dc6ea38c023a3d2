import codecs
import io
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import booklet
from booklet.reading.hull_tables import CROSS_CURVES, HYDROSTATICS
from booklet.reading.loads import LOADS
from booklet.support.errors import InputError
from booklet.tables.context import Context
from booklet.tables.figures import parse_figure
from booklet.tables.options import Tables
from booklet.tables.reader import read_table
from tests.support.dialects import as_text, as_workbook, transposed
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


@settings(max_examples=400)
@given(
    st.one_of(
        st.binary(max_size=200),
        st.binary(max_size=60).map(codecs.BOM_UTF16_LE.__add__),
        st.binary(max_size=60).map(b"PK\x03\x04".__add__),
        st.lists(st.sampled_from(PIECES), max_size=70).map(lambda pieces: "".join(pieces).encode()),
    ),
    st.sampled_from([HYDROSTATICS, CROSS_CURVES, LOADS]),
)
def test_any_bytes_give_a_table_or_a_clear_error(content, schema):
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
        status = albatros.results()["status"]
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
        (with_a_far_cell, "cells far outside"),
        (lambda: as_workbook({"a": [[1.0]]}, "xls")[:900], "cannot be read"),
    ],
)
def test_past_a_limit_is_refused(make, words):
    with pytest.raises(InputError, match=words):
        read(make())
