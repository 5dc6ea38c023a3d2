"""Sentences and tables in US units. A foot is 0.3048 m, a pound 0.45359237 kg, and a long ton 2240 lb."""

import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from booklet.render import document as doc
from booklet.render.parts.bounds import beside_limit, limit_figure
from booklet.render.parts.context import facts, figure_cell, table, words
from booklet.render.table_units import in_printed_units
from booklet.text.language import Language
from booklet.text.numerals import round_down, round_up
from booklet.text.us_sentences import QUANTITY
from booklet.text.us_units import LOAD, WATERLINE, as_load, at_waterline
from booklet.text.us_wording import US_WORDING
from tests.support.messages import spanish

US = Language("en", "us")
SPANISH = spanish()


def printed(block):
    (shown,) = in_printed_units(US, (block,))
    return [column.unit for column in shown.columns], [
        [cell.text for cell in row.cells] for row in shown.rows
    ]


def inches(text):
    feet, whole, part = re.fullmatch(r"(?:(\d+) ft )?(\d+)([¼½¾]?) in", text).groups()
    return 12 * int(feet or 0) + int(whole) + {"": 0, "¼": 0.25, "½": 0.5, "¾": 0.75}[part]


@pytest.mark.parametrize(
    ("wording", "fields", "said"),
    [
        ("{low:.2f} to {high:+.2f} m.", {"low": -0.3048, "high": 3.048}, "−1.00 to +10.00 ft."),
        ("{displacement:.1f} t", {"displacement": 101.605}, "100.0 LT"),
        ("{load}: {mass:g} t", {"load": "Ice, 2 t", "mass": as_load(round_up(1, 2))}, "Ice, 2 t: 2205 lb"),
        ("{freeboard:.2f} m", {"freeboard": at_waterline(round_up(0.5, 2))}, "1 ft 7¾ in"),
        ("{mass:.1f} t", {"mass": 101.605}, "100.0 LT"),
        ("{area:.3f} m·rad in {count} tanks", {"area": 0.09, "count": 2}, "16.92 ft·deg in 2 tanks"),
        ("My own rule: keep 5 m off.", {}, "My own rule: keep 5 m off."),
        ("{low} to {high:g} m", {"low": "1", "high": 2}, "1 to 2 m"),
    ],
)
def test_a_sentence_is_converted_by_the_unit_after_its_figures(wording, fields, said):
    assert US(wording, **fields) == said


def test_a_fixed_figure_of_our_own_is_converted_in_spanish_too():
    wording = "Past 2% of the length from the trim of her tables, the limits take 0.02 m off GZ."
    assert "0,0656 ft" in Language("es", "us")(wording)


def test_both_languages_put_the_same_units_after_the_same_fields():
    def units(wording):
        return {
            (name, found["unit"])
            for found in QUANTITY.finditer(wording)
            for name in re.findall(r"\{(\w+)", found["figures"])
        }

    for wording, translation in SPANISH.items():
        assert units(translation) == units(wording), wording


def test_every_us_wording_stands_for_a_sentence_that_is_still_printed():
    assert US_WORDING.keys() <= SPANISH.keys()


@given(st.floats(0.01, 20))
def test_a_length_limit_is_safe_and_within_a_quarter_inch(metres):
    exact = metres / 0.0254
    assert -1e-6 < exact - inches(US.quantity(round_down(metres, 2), 2, WATERLINE)) < 0.25
    assert -1e-6 < inches(US.quantity(round_up(metres, 2), 2, WATERLINE)) - exact < 0.25


@given(st.floats(0, 500))
def test_a_load_limit_is_safe_and_within_a_pound(tonnes):
    pounds = int(US.quantity(round_down(tonnes, 1), 1, LOAD).removesuffix(" lb"))
    assert -1e-6 < tonnes / 0.00045359237 - pounds < 1


@given(st.integers(1, 200_000))
def test_a_limit_typed_in_pounds_prints_as_typed(pounds):
    tonnes = float(pounds * Fraction("0.00045359237"))
    assert US.quantity(round_down(tonnes, 1), 1, LOAD) == f"{pounds} lb"


@given(st.floats(0.1, 2), st.floats(-0.002, 0.002), st.booleans())
def test_a_value_prints_on_its_own_side_of_its_limit(limit, off, is_maximum):
    value = limit + round(off, 6)
    row = [
        "m",
        limit_figure(US, limit, 3, is_maximum),
        US.number(beside_limit(value, limit, 3, is_maximum), 3),
    ]
    _, [[unit, bound, shown]] = printed(table([words("Unit"), doc.Column(), doc.Column()], [row]))
    way = -1 if is_maximum else 1
    assert unit == "ft"
    assert way * (0.3048 * float(bound[2:]) - limit) > -1e-9
    assert (way * (float(shown) - float(bound[2:])) >= 0) == (way * (value - limit) >= 0)


def test_a_table_is_converted_by_the_unit_of_its_column_or_row():
    columns = [words("Tank"), doc.Column("Capacity", "m³"), doc.Column("GZ", "m"), doc.Column("Heel", "°")]
    row = ["m", US.number(3.785412, 3), "> " + US.number(0.3048, 3), US.number(30, 1)]
    assert printed(table(columns, [row])) == (["", "US gal", "ft", "°"], [["m", "1000.0", "> 1.000", "30.0"]])
    assert printed(facts([("KG", figure_cell(US, 1.524, 3), "m")]))[1] == [["KG", "5.000", "ft"]]


def test_a_column_with_a_figure_that_is_mere_text_keeps_its_metric_unit():
    rows = [[US.number(1, 1)], [f"about {US.number(2, 1)}"]]
    assert printed(table([doc.Column("GM", "m")], rows)) == (["m"], [["1.0"], ["about 2.0"]])
