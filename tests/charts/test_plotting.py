from dataclasses import replace
from math import inf, nan
from xml.etree.ElementTree import fromstring

import matplotlib
import pytest
from pytest import approx

from booklet.charts.chart import Area, Axis, Chart, Line, NamedPoints, Panel
from booklet.charts.chart_svg import text_width
from booklet.charts.chart_worker import draw_here, with_own_ids
from booklet.charts.style import NAVY, PALE
from booklet.text.language import Language

RISING = ((0.0, -0.2), (10.0, 0.4))


def chart(*series, language="en", ends=()):
    panel = Panel(Axis("Heel", 0, 10, 2), Axis("GZ", -0.2, 0.4, 3), series, ends)
    return Chart(Language(language), (panel,), 200)


def texts(svg):
    return list(fromstring(svg).iterfind(".//{*}text"))


def words(svg):
    return [text.text for text in texts(svg)]


def corners(svg, colour):
    """Of the first path in that colour."""
    path = next(path for path in fromstring(svg).iterfind(".//{*}path") if colour in path.get("style"))
    figures = [float(word) for word in path.get("d").split() if not word.isalpha()]
    return list(zip(figures[::2], figures[1::2], strict=True))


@pytest.mark.parametrize(
    ("language", "levers"), [("es", ["−0,2", "0,0", "0,2", "0,4"]), ("en", ["−0.2", "0.0", "0.2", "0.4"])]
)
def test_ticks_are_round_and_written_once_in_the_charts_language(language, levers):
    assert words(draw_here(chart(Line(RISING), language=language))) == ["0", "5", "10", "Heel", *levers, "GZ"]


def test_a_line_and_an_endless_area_reach_the_panels_corners():
    svg = draw_here(chart(Line(RISING), Area(((0, -inf), (0, inf), (10, inf)), "", PALE)))
    assert corners(svg, NAVY) == [approx((42, 172)), approx((483, 7))]
    assert corners(svg, PALE) == [approx((42, 172)), approx((42, 7)), approx((483, 7))]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["_aft", r"$\frac$ or $5", "<b>&amp;", 'a id="b" url(#c)', "船"])
def test_a_users_words_stay_as_typed(name):
    described = chart(Line(RISING, name), NamedPoints(((name, (5, 0.1)),), ""), ends=((name, RISING[1]),))
    assert words(with_own_ids(draw_here(described), "one-")).count(name) == 3


def test_a_line_above_the_panel_has_no_key():
    svg = draw_here(chart(Line(((0, 1), (10, nan)), "above"), Line(((0, 1), (10, 0)), "crossing")))
    assert "crossing" in words(svg) and "above" not in words(svg)


@pytest.mark.parametrize("keys", [["Key"], [f"Key {number}" for number in range(200)], ["Key " * 80]])
def test_the_legend_stays_in_the_chart_and_clear_of_the_panel(keys):
    svg = draw_here(chart(*(Line(RISING, key) for key in keys)))
    (_left, bottom), (_right, top) = corners(svg, NAVY)
    shown = [text for text in texts(svg) if "Key" in text.text]
    assert " ".join(text.text for text in shown).count("Key") == " ".join(keys).count("Key")
    for text in shown:
        place = text.get("transform").removeprefix("translate(").removesuffix(")").split()
        x, y = map(float, place)
        assert x > 0 and x + text_width(text.text) < 493 and 0 < y < top
    assert bottom - top >= 105


def test_the_same_bytes_whatever_was_drawn_before():
    first = chart(Line(RISING, "GZ", marker="o"))
    crowded = Panel(
        Axis("x", 0, 900, 18), Axis("y", 0, 1e6, 10), (Line(RISING, "other"),), (("end", (1, 1)),)
    )
    before = draw_here(first)
    draw_here(replace(first, panels=(crowded,), height=333, width=238.5))
    assert draw_here(first) == before


def test_a_programs_own_settings_neither_count_nor_change():
    described = chart(Line(RISING, "GZ"))
    plain = draw_here(described)
    with matplotlib.rc_context({"text.usetex": True, "svg.fonttype": "path", "path.sketch": (1, 9, 2)}):
        settings = matplotlib.rcParams.copy()
        assert draw_here(described) == plain
        assert dict.items(matplotlib.rcParams) == dict.items(settings)
