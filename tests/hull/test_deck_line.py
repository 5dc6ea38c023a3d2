"""[hull] deck, on a 20 × 6 m barge whose sides are drawn to 4 m, and whose depth is 3 m."""

import re
import tomllib
from math import atan, degrees, radians, sin

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import booklet
from booklet.hull.geometry.cutting import area_vectors
from booklet.hull.geometry.deck_line import under_deck
from booklet.hull.geometry.solid import Solid, signed_volumes
from booklet.reading.workbook.starter import folder_as_workbook
from booklet.text.findings import error_finding
from booklet.text.language import Language
from tests.support.folders import VesselFolder
from tests.support.meshes import (
    barge,
    binary_stl,
    blocks,
    cuboid,
    hull_findings,
    model_in,
    rectangle,
    section_kn,
)
from tests.support.models import Net, component, freeship, ghs, part, prism

SHELL = cuboid(z=(0, 4))[:10]
LEVEL = "[[0, 3], [20, 3]]"
FILES = {
    "hull.stl": binary_stl(SHELL),
    "hull.csv": "x,y,z\n0,3,0\n0,3,4\n20,3,0\n20,3,4\n",
    "hull.fbm": freeship(Net().box(z=(0, 4), without=("port", "top"))),
    "hull.gf": ghs(prism("S", rectangle((0, 3), (0, 4))), component("S"), part("HULL", "S")),
}


def with_deck(parent, deck, triangles=SHELL):
    folder = barge(parent).write("hull.stl", binary_stl(triangles))
    return folder.append(f"[hull]\ndeck = {deck}") if deck else folder


@pytest.mark.parametrize("name", FILES)
def test_she_floats_as_if_drawn_to_the_deck(tmp_path, name):
    folder = with_deck(tmp_path, LEVEL).remove("hull.stl").write(name, FILES[name])
    condition = folder.condition("departure")
    assert condition["deck_edge_angle"] == approx(degrees(atan(1.5 / 3)), abs=0.02)
    assert condition["gz"][50][1] == approx(
        section_kn([rectangle()], 9, 50) - 1.8 * sin(radians(50)), abs=0.002
    )
    assert "The 25.0% of it above the deck is bulwark" in hull_findings(folder, "note")
    assert not hull_findings(folder, "error") + hull_findings(folder, "warning")


@pytest.mark.parametrize(
    "deck",
    [
        "[[0, 3.2], [10, 3], [15, 3], [15, 3.8], [20, 3.9]]",
        "[[20, 3.9], [15, 3.8], [15, 3], [10, 3], [0, 3.2]]",
    ],
)
def test_sheer_and_a_raised_forecastle(tmp_path, deck):
    model = model_in(with_deck(tmp_path, deck))
    assert model.bare.solid.volume == approx(6 * (31 + 15 + 19.25))
    assert [model.depth, *map(model.lowest_deck_at, (0, 5, 15, 20))] == approx([3, 3.2, 3.1, 3, 3.9])
    assert model.lines.stations[16][..., 2].max() == approx(3.82)
    assert not len(model.shape.mended)


def test_house_stands_on_the_new_deck_and_a_tank_ends_at_it(tmp_path):
    folder = with_deck(tmp_path, LEVEL).append(
        '[[hull.superstructure]]\nname = "H"\naft = 5\nfwd = 9\ntop = 5'
    )
    folder.write("tanks.csv", "id,content,density,aft,fwd,y_min,y_max,bottom,top\nS,fuel,0.85,1,2,-1,1,2,9\n")
    assert model_in(folder).hull.solid.volume == approx(360 + 48)
    assert booklet.load(folder.path).tanks[0].capacity == approx(2)


def test_deck_is_in_the_booklets_axes_and_takes_units(tmp_path):
    drawn = (SHELL + np.array([-20, 0, 1]))[..., [1, 0, 2]] * [1000, -1000, 1000]
    folder = with_deck(tmp_path, '[[0, "300 cm"], ["65.62 ft", "10 ft 6 in"]]', drawn)
    model = model_in(folder.append('unit = "mm"\nforward = "-y"\naft_perpendicular = 20\nbaseline = 1'))
    assert [model.lowest_deck_at(0), model.lowest_deck_at(20)] == approx([3, 3.2004], abs=1e-4)


def test_digest_follows_the_deck(tmp_path):
    folder = with_deck(tmp_path, LEVEL)
    before = booklet.load(folder.path).hull.digest
    assert booklet.load(folder.edit("vessel.toml", "[20, 3]", "[20, 3.1]").path).hull.digest != before


def test_rim_of_a_cockpit_comes_down_with_the_deck(tmp_path):
    hollow = blocks((0, 2, 8, 20), (-3, -2, 2, 3), (0, 2, 4), lambda i, j, k: (i, j, k) != (1, 1, 1))
    assert model_in(with_deck(tmp_path, LEVEL, hollow)).points_of("flooding").places[:, 2] == approx(3)


def test_deck_does_not_span_the_gap_between_twin_hulls(tmp_path):
    twins = np.concatenate([cuboid(y=(-3, -1), z=(0, 4)), cuboid(y=(1, 3), z=(0, 4))])
    folder = with_deck(tmp_path, LEVEL, twins).edit("vessel.toml", "184.5", "100")
    model = model_in(folder.append('[[hull.superstructure]]\nname = "H"\naft = 5\nfwd = 9\ntop = 4'))
    assert model.hull.solid.volume == approx(240 + 16)


@given(st.lists(st.tuples(st.integers(1, 19), st.integers(1, 10), st.integers(1, 10)), max_size=5))
def test_cut_is_closed_and_holds_the_area_under_the_line(steps):
    """The hull has a step of its own, at x = 12, and the deck may meet it there or lie in its faces."""
    hull = blocks((0, 12, 20), (-3, 3), (0, 2, 4), lambda i, j, k: i == 1 or k == 0)
    inner = [(x, z / 2) for x, heights in sorted({x: zs for x, *zs in steps}.items()) for z in heights]
    line = np.array([(-1, 3), *inner, (21, 2)], float)
    kept = under_deck(hull, line)
    xs = (np.arange(20_000) + 0.5) / 1000
    expected = 6 * np.minimum(np.interp(xs, *line.T), np.where(xs < 12, 2, 4)).sum() / 1000
    assert area_vectors(kept).sum(0) == approx([0, 0, 0], abs=1e-9)
    assert [Solid(kept).volume, signed_volumes(kept + 50).sum()] == approx([expected] * 2, rel=1e-6)


def test_short_deck_goes_on_falling_but_never_rises(tmp_path):
    folder = with_deck(tmp_path, "[[1, 2.91], [19, 3.09]]")
    assert list(map(model_in(folder).lowest_deck_at, (0, 20))) == approx([2.9, 3.09])
    assert "stops 1.00 m short" in hull_findings(folder, "warning")


def test_deck_that_passes_above_the_shell_adds_nothing(tmp_path):
    folder = with_deck(tmp_path, "[[0, 3], [15, 3], [15, 9], [20, 9]]")
    assert model_in(folder).bare.solid.volume == approx(6 * (45 + 20))
    assert "passes above the shell" in hull_findings(folder, "warning")


def test_deck_where_the_file_has_one_changes_nothing(tmp_path):
    model = model_in(with_deck(tmp_path, LEVEL, cuboid()))
    assert (model.bare.solid.volume, model.depth) == approx((360, 3))


@pytest.mark.parametrize(
    ("deck", "words"),
    [
        ("[[0, 3], [12, 3]]", "does not reach the hull's ends.*from x = 0 to 20 m"),
        ("[[0, 9.8], [20, 9.8]]", "above the whole hull.*has its own deck"),
        ("[[0, -1], [20, 0]]", "below the whole hull"),
        ("[[0, 3], [20, 3], [10, 3]]", "in order of x"),
        ("[[0, 3], [0, 4]]", "in order of x"),
        ("[[0, 3], [9, 3], [9, 4], [9, 3], [20, 3]]", "two points at one x"),
        ("[0, 3]", "as in deck = 2.0"),
    ],
)
def test_deck_that_does_not_fit_is_refused_at_its_line(tmp_path, deck, words):
    with pytest.raises(booklet.InputError, match=f"(?s)vessel.toml:15: .*{words}"):
        booklet.load(with_deck(tmp_path, deck).path)


def test_finding_on_her_depth_keeps_its_id_and_offers_the_deck(tmp_path):
    folder = with_deck(tmp_path, None)
    (finding,) = [one for one in booklet.load(folder.path).findings if one.kind == "hull"]
    assert finding.id == error_finding("hull", "hull.stl", None, "", "depth", 3.0, 4.0).id
    for language, word in ((Language("en"), "bulwark"), (Language("es"), "amurada")):
        assert word in language.say(finding.message)
        assert language.say(finding.message).endswith(f"deck = {LEVEL}")


def test_offered_deck_falls_with_the_side_and_does_not_rise_with_it(tmp_path):
    sheered = SHELL.copy()
    sheered[..., 2] *= 0.9 + sheered[..., 0] / 100
    folder = with_deck(tmp_path, None, sheered)
    line = re.search(r"deck = .*\]\]", hull_findings(folder, "error"))[0]
    xs, zs = np.transpose(tomllib.loads(line)["deck"])
    assert np.interp([4, 10, 20], xs, zs) == approx([2.76, 3, 3])
    assert "depth" not in hull_findings(folder.append(f"[hull]\n{line}"))


def test_hull_shallower_than_stated_has_no_bulwark_to_blame(tmp_path):
    said = hull_findings(with_deck(tmp_path, None, cuboid(z=(0, 2.5))), "error")
    assert said == "The hull gives depth 2.500 m, and vessel.toml 3.000 m."


@pytest.mark.parametrize("language", ["en", "es"])
def test_deck_in_the_workbook(tmp_path, language):
    source = with_deck(tmp_path, "[[0, 3], [15, 3], [15, 3.8], [20, 3.8]]").edit(
        "vessel.toml", "plain", "imo-2008"
    )
    folder = VesselFolder(tmp_path / "book").write("hull.stl", FILES["hull.stl"])
    folder.write("vessel.xlsx", folder_as_workbook(source.path, language))
    assert model_in(folder).bare.solid.volume == approx(6 * (45 + 19))


@pytest.mark.parametrize("deck", ["3", "3.0", '"300 cm"', "[[7, 3]]"])
def test_one_height_is_a_level_deck(tmp_path, deck):
    folder = with_deck(tmp_path, deck)
    assert model_in(folder).bare.solid.volume == approx(360)
    assert not hull_findings(folder, "error") + hull_findings(folder, "warning")


def test_level_deck_in_the_workbook(tmp_path):
    source = with_deck(tmp_path, "3").edit("vessel.toml", "plain", "imo-2008")
    folder = VesselFolder(tmp_path / "book").write("hull.stl", FILES["hull.stl"])
    folder.write("vessel.xlsx", folder_as_workbook(source.path, "en"))
    assert model_in(folder).bare.solid.volume == approx(360)


def test_findings_speak_of_the_rim_as_it_is_after_the_cut(tmp_path):
    hollow = blocks((0, 2, 8, 20), (-3, -2, 2, 3), (0, 2, 4), lambda i, j, k: (i, j, k) != (1, 1, 1))
    folder = with_deck(tmp_path, LEVEL, hollow)
    assert re.findall(r"lowest at .*?z = (\S+)", hull_findings(folder, "note")) == ["3.00"]
    found = booklet.study(booklet.load(folder.path)).findings
    (finding,) = [one for one in found if one.kind == "flooding"]
    assert finding.message.startswith("The only flooding point is the rim")
    assert finding.id == error_finding("flooding", finding.file, None, "").id
