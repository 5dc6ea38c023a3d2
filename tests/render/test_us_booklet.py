"""Whole booklets, guides and phone pages in US units."""

import re
import tomllib
from functools import cache
from html import unescape

import pytest
from pytest import approx

import booklet
from tests.support.browser import fits_the_screen
from tests.support.folders import ROOT, copy_of
from tests.support.pages import WebPage, pdf_pages, squeezed

FOOT, POUND = 0.3048, 0.00045359237
METRIC = re.compile(
    r".{0,50}(?:(?:\d |\(|\| )(?:[mc]?m[²³]?|t|kg|Pa)(?![\w'])|\b(?:metres?|metros?|tonnes?)\b).{0,20}"
)


def in_us_units(folder):
    if 'units = "us"' not in folder.read("vessel.toml"):
        folder.edit("vessel.toml", "format = 1", 'format = 1\nunits = "us"')
    return folder


def built(folder, **options):
    out = folder.path.parent / "out"
    return booklet.build(folder.path, out, **{"pdf": False} | options), out / folder.path.name


def text_of(html):
    """With a bar before each cell and each unit of a heading."""
    html = re.sub(r"<(style|script).*?</\1>", "", html, flags=re.DOTALL)
    return squeezed(unescape(re.sub("<[^>]+>", " ", re.sub("<(td|small)", r" | <\1", html))))


def quoted(node):
    """Every text of a rule book."""
    if isinstance(node, dict | list):
        return [text for part in (node.values() if isinstance(node, dict) else node) for text in quoted(part)]
    return [squeezed(node)] if isinstance(node, str) and METRIC.search(node) else []


def strays(folder, study, text):
    """Metric figures, but for those in the words of a rule book or of the architect."""
    books = [(ROOT / f"booklet/rules/books/{name}.toml").read_text(encoding="utf-8") for name in study.books]
    for source in (*books, folder.read("vessel.toml")):
        for words in quoted(tomllib.loads(source)):
            text = text.replace(words, "")
    return METRIC.findall(text)


@pytest.fixture(scope="module")
def pot_boat(tmp_path_factory):
    folder = copy_of("centolla", tmp_path_factory.mktemp("us"))
    return folder, *built(folder, pdf=True)


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    """Each in its own language, and built once."""

    @cache
    def build(name):
        folder = in_us_units(copy_of(name, tmp_path_factory.mktemp("us")))
        return folder, *built(folder)

    return build


@pytest.mark.parametrize("name", ["anchoa", "gaviota", "sardina", "tenaz"])
def test_no_metric_figure_is_left(example, name):
    folder, study, out = example(name)
    html = (out / "index.html").read_text(encoding="utf-8")
    # From the record of how the files were read, the rest is metric on purpose.
    body = re.split('id="(?:readings|inputs)"', html)[0]
    assert " ft" in text_of(body)
    assert strays(folder, study, text_of(body) + WebPage(out / "onboard.html").text) == []


def test_the_pot_boat_prints_in_us_units(pot_boat):
    folder, study, out = pot_boat
    body, _, rest = (out / "index.html").read_text(encoding="utf-8").partition('id="readings"')
    text, guide = text_of(body), " ".join(pdf_pages(out / "guide.pdf"))
    assert strays(folder, study, text + guide) == []
    assert "Length overall | 46.000 | ft" in text
    assert "Lightship | 32.144 | 18.537 | 0.000 | 5.184" in text  # 32.66 t at 5.65 and 1.58 m
    assert "| ft | ≥ 1.149" in text  # 0.35 m is 1.1483 ft
    assert "| ft·deg | ≥ 10.34" in text  # 0.055 m·rad is 10.339 ft·deg
    assert "| 449.9 |" in text  # a fuel tank of 1.703 m³
    assert "400 lb" in guide  # the pot in the block, as listed
    assert "1 LT = 1.01605 t" in text_of(rest)


def test_the_limits_are_safe_in_feet_and_pounds_and_the_results_metric(pot_boat):
    _, study, out = pot_boat
    limits, text = study.results()["limits"], text_of((out / "index.html").read_text(encoding="utf-8"))
    pounds = int(re.search(r"Most catch on deck \| (\d+) lb", text)[1])
    assert 0 <= limits["max_deck_catch"] / POUND - pounds < 1
    table = text.partition("Minimum GM | ft")[2]
    for row in study.limits.printed_max_kg:
        figures = re.search(rf"{row.displacement / POUND / 2240:.3f} \| \S+ \| (\S+) \| (\S+)", table)
        assert 0 <= row.limit.kg / FOOT - float(figures[1]) < 0.001
        assert 0 <= float(figures[2]) - row.min_gm / FOOT < 0.001


def test_the_worked_example_adds_up_as_printed(pot_boat):
    text = text_of((pot_boat[2] / "index.html").read_text(encoding="utf-8")).replace("−", "-")
    mass, moment, fsm = map(float, re.search(r"Sums \| ([\d.]+) \| \| (\S+) \| (\S+)", text).groups())
    line = {n: float(re.search(rf"\| {n}\. [^|]+\| (\S+) \|", text)[1]) for n in range(1, 8)}
    assert line[1] == mass
    assert [line[2], line[3]] == approx([moment / mass, fsm / mass], abs=0.0006)
    assert line[7] == approx(line[6] - line[4], abs=0.0006)


def test_the_wind_working_adds_up_as_printed(example):
    _, study, out = example("tenaz")
    text = text_of((out / "index.html").read_text(encoding="utf-8"))
    ends = ("Windage area, A", "Its lever, Z", "Wind pressure, P", "(2240.8·Δ)")
    area, arm, pressure, lever = (float(re.search(rf"{re.escape(end)} \| (\S+)", text)[1]) for end in ends)
    long_tons = next(one for one in study.conditions if one.binds).displacement / POUND / 2240
    assert pressure == 10.53  # 504 Pa
    assert lever == approx(pressure * area * arm / (2240.8 * long_tons), rel=0.001)


def test_the_phone_is_typed_and_read_in_us_units(page, pot_boat):
    folder, study, out = pot_boat
    page.goto((out / "onboard.html").as_uri())
    assert re.fullmatch(r"\d\sft\s\d+[¼½¾]?\sin", page.inner_text("#freeboard"))
    before = float(page.inner_text("#displacement").removesuffix("\xa0LT"))
    page.get_by_label("Crab in totes lb").fill("1120")
    assert page.inner_text("#displacement") == f"{before + 0.5:.2f}\xa0LT"
    page.get_by_label("Fuel port US gal").fill("225")
    assert page.input_value("#tank-0") == "50"
    assert strays(folder, study, squeezed(page.inner_text("body"))) == []
    assert fits_the_screen(page)


def test_the_phone_never_takes_1200_pounds_for_one(page, pot_boat):
    page.goto((pot_boat[2] / "onboard.html").as_uri())
    page.get_by_label("Crab on the sorting table lb").fill("1,200")
    assert "1200\u00a0lb" in page.inner_text("#weights")
    page.get_by_label("Crab on the sorting table lb").fill("1,2")
    assert page.inner_text("#reason") == "Correct the figure marked in red."
    page.get_by_label("Crab on the sorting table lb").fill("9000")
    assert page.get_attribute("#result", "data-zone") == "red"
    assert re.search(r"down to \d+0\slb", page.inner_text("#advice"))


def typed_in_us_units(toml):
    lengths = (
        "length_overall|length_bp|breadth|depth|max_draught|keel_depth|[lvt]cg|length|distance|draught_\\w+"
    )

    def text(size, unit):
        return lambda figure: f'"{float(figure[0]) / size:.12f} {unit}"'

    for keys, size, unit in [
        (f"{lengths}|profile|at_test|in_service", FOOT, "ft"),
        ("deflections", FOOT / 12, "in"),
        ("mass|heavy_deck_catch", POUND, "lb"),
        ("water_density", POUND / FOOT**3, "lb/ft3"),
    ]:
        convert = text(size, unit)
        toml = re.sub(
            rf"\b({keys}) = (\[[-\d.,\s\[\]]*\]|-?[\d.]+)",
            lambda key, convert=convert: f"{key[1]} = " + re.sub(r"-?[\d.]+", convert, key[2]),
            toml,
        )
    return toml


def leaves(node):
    if isinstance(node, dict | list):
        return [leaf for part in (node.values() if isinstance(node, dict) else node) for leaf in leaves(part)]
    return [node]


def test_one_vessel_typed_in_metric_and_in_us_units_gives_the_same_results(launch):
    metric = launch.edit("vessel.toml", "format = 1", 'format = 1\nunits = "metric"').results()
    launch.edit("vessel.toml", 'units = "metric"', 'units = "us"')
    for name in ("vessel.toml", "inclining.toml"):
        launch.write(name, typed_in_us_units(launch.read(name)))
        assert ' ft"' in launch.read(name)
    us = launch.results()
    assert us.pop("fingerprint") != metric.pop("fingerprint")
    assert leaves(us) == approx(leaves(metric), abs=1e-6)
