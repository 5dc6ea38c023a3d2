"""The arrangement, the fish pounds, the freeboard mark, the blank forms, and an open launch's tables."""

import re
from math import radians

import pytest
from pytest import approx

import booklet
from booklet.charts.arrangement import arrangement_plan, arrangement_profile
from booklet.results.contents import ANCHORS, has_part
from booklet.text.language import Language
from tests.support.commands import run
from tests.support.fleet import with_settings
from tests.support.folders import box, copy_of
from tests.support.one_criterion import holed_box
from tests.support.pages import WebPage, pdf_pages
from tests.support.random_boats import padded

POUND = "deck,Cajonada,catch_deck,4.0,5.5,0,3.9,,,3.1,2.7,0.6,2"


def built(folder):
    study = booklet.build(folder.path, folder.path.parent / "out", language="en", pdf=False)
    return study, WebPage(folder.path.parent / "out" / folder.path.name / "index.html")


@pytest.fixture(scope="module")
def trawler(tmp_path_factory):
    folder = copy_of("albatros", tmp_path_factory.mktemp("pounds")).remove("hull.stl")
    header, *rows = [row for row in folder.read("loads.csv").splitlines() if not row.startswith("deck,")]
    return folder, *built(
        folder.write("loads.csv", padded([f"{header},length,breadth,height,divisions", *rows, POUND]))
    )


def test_the_fish_pounds_are_printed_once_they_have_a_size(trawler, albatros):
    folder, _, page = trawler
    assert "Cajonada 3.10 2.70 0.60 5.50 0.00 3 4.000" in page.text
    assert ["fish pounds" in one.provisos("not-checked") for one in (folder, albatros)] == [False, True]


def test_the_mark_is_amidships_at_her_least_freeboard(trawler):
    _, study, page = trawler
    least = float(re.search(r"aft perpendicular (\d\.\d\d) m Top of the deck", page.text)[1])
    assert "10.00 m from the aft perpendicular" in page.text
    assert least == approx(3.5 - study.limits.draught.value)


def test_the_blank_form_has_simpsons_multipliers(trawler):
    first, second = map(
        float, re.search(r"30° is (\S+) times .*? 40° is (\S+) times", trawler[2].text).groups()
    )
    assert (first, second) == approx((3 / 8 * radians(10), radians(10) / 3), abs=5e-5)
    assert all(
        words in trawler[2].text for words in ("14. Trim by the stern", "Anti-roll tanks", "Bars and surf")
    )


def test_the_arrangement_is_to_scale_in_both_views(tmp_path):
    """The wing is 4 m of her 20 m length, the whole 6.5 m of her depth, and 1 m of her 6 m breadth."""
    study = with_settings(holed_box(tmp_path), {"rules": ["fao-2005"]}).study()
    for svg, across in ((arrangement_profile(study), 6.5), (arrangement_plan(Language("en"), study), 1)):
        outlines = [
            [tuple(map(float, point.split(","))) for point in points.split()]
            for points in re.findall(r'<polygon points="([^"]*)"[^>]*fill="none"', svg)
        ]
        aft, wing = ([max(axis) - min(axis) for axis in zip(*one, strict=True)] for one in outlines[-4:-2])
        assert [8 * side / aft[0] for side in wing] == approx([4, across], abs=0.02)


def test_an_open_launch_has_the_tables_that_her_book_asks_for(tmp_path):
    folder = copy_of("lisa", tmp_path).write(
        "loads.csv", "id,kind,mass,lcg,tcg,vcg\ncrew,crew,0.08,1.5,0,0.6\npeople,passengers,0.3,3,0,0.5\n"
    )
    passengers = {"count": 4, "crowd_offset": 0.5, "speed": 6}
    study, page = built(
        with_settings(folder, {"type": "passenger", "rules": ["ec-538"], "passengers": passengers})
    )
    anchors = set(page.values_of("id"))
    assert {"hydrostatics", "cross-curves", "conditions", "capacities"} <= anchors
    assert {anchor for anchor in ANCHORS if has_part(study, anchor)} <= anchors


def test_the_field_form_has_six_draughts_and_the_checklist(tmp_path):
    run("inclining", box(tmp_path, rules="uy-dm34").path, "--plan", "--out", tmp_path / "out")
    text = " ".join(pdf_pages(tmp_path / "out/box/inclining-plan.pdf"))
    assert all(
        words in text
        for words in ("Amidships", "Starboard side", "moorings slack", "valves are shut", "DM 34 §9b")
    )
