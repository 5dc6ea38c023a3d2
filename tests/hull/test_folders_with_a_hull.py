"""Folders with a hull, on a 20 × 6 × 3 m barge at 1.5 m of draught."""

from math import atan, degrees
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

import booklet
from booklet.hull import Hull
from booklet.hull.hydrostatics.tank_files import file_stem, tank_id
from tests.support.commands import run
from tests.support.folders import EXAMPLES, by_id
from tests.support.meshes import barge, binary_stl, cuboid, rectangle, section_kn
from tests.support.pages import pdf_pages

ROOMS = "name,aft,fwd,permeability\n"


def test_condition_floats_at_its_own_trim(tmp_path):
    condition = barge(tmp_path, lcg=9.6).condition("departure")
    # tan θ·(GML + BML·tan² θ/2) = 0.4, with BML = 22.222 and GML = 21.172
    assert [condition[key] for key in ("trim", "draught", "gm")] == approx([0.3778, 1.5, 0.954], abs=0.001)


def test_immersion_angles_and_the_opening_that_governs(tmp_path):
    openings = (
        "name,kind,x,y,z\nDoor,flooding,10,1,3.5\nPort "
        "vent,vent,10,-2,2.2\nHatch,hatch,10,0,3.2\nScuttle,weathertight,9,3,1.6\n"
    )
    condition = barge(tmp_path).write("openings.csv", openings).condition("departure")
    assert condition["deck_edge_angle"] == approx(degrees(atan(1.5 / 3)), abs=0.02)
    assert (condition["flooding_angle"], condition["flooding_opening"]) == (
        approx(degrees(atan(0.7 / 2)), abs=0.02),
        "Port vent",
    )


def test_closed_superstructure_adds_buoyancy(tmp_path):
    folder = barge(tmp_path).append(
        '[[hull.superstructure]]\nname = "Trunk"\naft = 0\nfwd = 20\nbreadth = 4\ntop = 4.5'
    )
    expected = section_kn([rectangle(), rectangle((-2, 2), (3, 4.5))], 9, 70) - 1.8 * np.sin(np.radians(70))
    assert folder.condition("departure")["gz"][70][1] == approx(expected, abs=0.002)


def test_tank_is_a_box_cut_by_the_shell(tmp_path):
    """The hull is a V with y = z, so that the tank's section is a triangle."""
    folder = (
        barge(tmp_path, mass=60).remove("hull.stl").write("hull.csv", "x,y,z\n0,0,0\n0,3,3\n20,0,0\n20,3,3\n")
    )
    folder.write("tanks.csv", "id,content,density,aft,fwd,y_min,y_max,bottom,top\nS,fuel,0.85,4,7,0,9,-1,2\n")
    (tank,) = booklet.load(folder.path).tanks
    assert [tank.capacity, tank.lcg, tank.tcg, tank.vcg] == approx([6, 5.5, 2 / 3, 4 / 3])
    assert list(vars(tank.soundings.levels[10]).values()) == approx([1, 1.5, 5.5, 1 / 3, 2 / 3, 3 / 12])


def test_flooding_amidships_by_closed_form(tmp_path):
    (case,) = barge(tmp_path).write("compartments.csv", ROOMS + "Hold,8,12,0.9\n").results()["flooding"]
    length = 20 - 0.9 * 4
    draught = 1.5 * 20 / length
    expected = [draught, draught, 3 - draught, draught / 2 + length * 18 / 180 - 1.8]
    assert [case[key] for key in ("draught_aft", "draught_fwd", "freeboard", "gm")] == approx(
        expected, abs=1e-5
    )
    assert dict(case["gz"])[30] == approx(section_kn([rectangle()], 180 / length, 30) - 0.9, abs=1e-5)


def test_flooding_an_end_leaves_a_shorter_box(tmp_path):
    cases = (
        barge(tmp_path).write("compartments.csv", ROOMS + "Peak,18,20,1\nHalf,0,12,1\n").results()["flooding"]
    )
    # An 18 m box at 1.667 m with G 1 m ahead of B: tan θ·(15.233 + 8.1·tan² θ) = 1
    assert [cases[0]["draught_aft"], cases[0]["freeboard"]] == approx(
        [1.6667 - 9 * 0.0655, (3 - 1.6667 - 11 * 0.0655) * 0.99786], abs=0.001
    )
    assert (cases[1]["afloat"], cases[1]["gm"]) == (False, None)


def test_floodable_length(tmp_path):
    folder = barge(tmp_path).write("compartments.csv", ROOMS + "Hold,8,12,0.9\n")
    points = folder.results()["floodable_length"][0]["points"]
    assert np.interp(10, *np.transpose(points)) == approx(20 * (1 - 1.5 / 2.924) / 0.9, abs=0.001)
    middle, length = points[3]
    folder.write(
        "compartments.csv", ROOMS + f"Just,{middle - length / 2:.4f},{middle + length / 2:.4f},0.9\n"
    )
    assert folder.results()["flooding"][0]["freeboard"] == approx(0.076, abs=0.003)


@pytest.mark.parametrize("triangles", [cuboid((-10, 10)), cuboid(z=(-1.5, 1.5)), cuboid(y=(-3.5, 3.5))])
def test_hull_that_is_not_the_vessel_is_no_pass(tmp_path, triangles):
    results = barge(tmp_path, vcg=0.5).write("hull.stl", binary_stl(triangles)).results()
    assert results["status"] != "pass"
    assert results["findings"][0]["id"].startswith("hull-")


def test_origin_of_the_hulls_file(tmp_path):
    folder = barge(tmp_path).write("hull.stl", binary_stl(1000 * cuboid((-10, 10), z=(-1.5, 1.5))))
    folder.append('[hull]\nunit = "mm"\naft_perpendicular = -10\nbaseline = -1.5')
    assert folder.condition("departure")["gm"] == approx(0.95, abs=1e-4)


def test_written_tables_stand_in_for_the_hull_and_pass_the_audit(tmp_path):
    source = EXAMPLES / "tenaz"
    assert run("hull", source, "--out", tmp_path, "--trims").exit_code == 0
    for name in ("loads.csv", "vessel.toml"):
        (tmp_path / name).write_bytes((source / name).read_bytes())
    ours, theirs = (booklet.study(booklet.load(folder)).results() for folder in (source, tmp_path))
    assert [finding for finding in theirs["findings"] if finding["level"] == "error"] == []
    for key in ("displacement", "gm", "trim", "gz_max"):
        assert by_id(theirs["conditions"])["arrival"][key] == approx(
            by_id(ours["conditions"])["arrival"][key], abs=0.001
        )
    assert run("hull", source, "--out", tmp_path).exit_code == 2  # it is a vessel now


def test_compare_shows_where_tables_and_hull_disagree(albatros):
    assert run("hull", albatros.path, "--compare").exit_code == 0
    shown = run("hull", albatros.edit("cross_curves.csv", "1.655", "1.685").path, "--compare")
    assert (shown.exit_code, shown.stdout.count("disagrees on line 8")) == (1, 1)


def test_booklet_has_the_lines_and_the_flooding_chapter(tmp_path):
    assert booklet.build(EXAMPLES / "tenaz", tmp_path).status == "pass"
    text = " ".join(pdf_pages(tmp_path / "tenaz/booklet.pdf"))
    for words in ("Body plan", "Floodable length", "4 · Engine room", "Engine room vents", "Deckhouse"):
        assert words in text


def test_tables_follow_her_to_a_steep_trim(tmp_path):
    # tan θ·(21.172 + 11.111·tan² θ) = 2.2 gives tan θ = 0.10333
    assert barge(tmp_path, lcg=7.8).condition("departure")["trim"] == approx(2.0666, abs=0.002)


def test_hull_command_shows_what_was_understood(tmp_path):
    folder = barge(tmp_path).write(
        "hull.stl", binary_stl(np.delete(cuboid(y=(0, 3)), [0, 1, 4, 5, 10, 11], 0))
    )
    assert "transom" in run("hull", folder.path, "--out", tmp_path / "out").stdout
    closed = Hull.from_file(tmp_path / "out/closed_hull.stl")
    assert (closed.solid.volume, closed.notes) == (approx(360), ())
    words = set(ElementTree.parse(tmp_path / "out/lines_plan.svg").getroot().itertext())
    assert {"Deck edge", "Mended"} <= words


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("FO1", "FO1"),
        ("AUX", "%41UX"),
        ("com1.p", "%63om1.p"),
        ("FO 2 P/S", "FO 2 P%2FS"),
        ("10%25.", "10%2525%2E"),
    ],
)
def test_tank_has_a_file_name_that_windows_allows(name, stem):
    assert (file_stem(name), tank_id(stem)) == (stem, name)
