"""The shift of liquids and bulk, against a closed form and against a clipped polygon."""

from math import cos, radians, sin, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

import booklet
from booklet.maths.polygons import area_and_centre, part_above
from booklet.stability.shift import box_lever, shift_moments
from tests.support.folders import BOX_DISPLACEMENT, box, box_kn, copy_of

TANKS = "id,content,density,capacity,lcg,tcg,vcg,length,breadth,height\n"
LOADS = "id,kind,mass,lcg,tcg,vcg,stowage,length,breadth,height,divisions,density\n"


def clipped(section, share, heel):
    """The level shift [m] of a liquid's centre, by cutting the section with its surface."""
    whole = area_and_centre(section)[0]

    def centre(angle):
        def liquid(level):
            return area_and_centre(
                list(part_above(section, lambda p: level + p[0] * sin(angle) - p[1] * cos(angle)))
            )

        return liquid(brentq(lambda level: liquid(level)[0] - share * whole, -99, 99))[1]

    (y0, z0), (y1, z1) = centre(0), centre(radians(heel))
    return (y1 - y0) * cos(radians(heel)) + (z1 - z0) * sin(radians(heel))


def rectangle(breadth, height):
    return [(0, 0), (breadth, 0), (breadth, height), (0, height)]


@given(st.floats(0.3, 8), st.floats(0.3, 5), st.floats(0.01, 0.99), st.integers(1, 90))
def test_the_box_agrees_with_a_clipped_section(breadth, height, share, heel):
    assert box_lever(breadth, height, share)[heel] == approx(
        clipped(rectangle(breadth, height), share, heel), abs=1e-6
    )


def test_while_the_surface_meets_both_sides_it_is_the_wall_sided_formula():
    heel = radians(30)  # 2 m wide, with 2 m of liquid: bm = 4 / 24
    assert box_lever(2, 4, 0.5)[30] == approx(sin(heel) / 6 * (1 + tan(heel) ** 2 / 2))


def levers(tmp_path, file, text, fill, aboard, method="shift"):
    """GZ at each 5° in the box at 3 m of draught, with `aboard` [t] of her weight in the space, and her solid KG."""
    folder = box(tmp_path, heels=range(5, 61, 5)).append(f'[voyage]\nfree_surface = "{method}"')
    folder.edit("vessel.toml", f"mass = {BOX_DISPLACEMENT}", f"mass = {BOX_DISPLACEMENT - aboard}")
    folder.write(file, text).append(f'[[condition]]\nid = "own"\nfill = {{ T = {fill} }}', "conditions.toml")
    own = folder.condition("own")
    lost = {heel: box_kn(3, heel) - own["kg"] * sin(radians(heel)) - gz for heel, gz in own["gz"]}
    return {heel: lost[heel] for heel in range(5, 61, 5)}, own


@pytest.mark.parametrize("percent", [10, 50, 90])
@pytest.mark.parametrize(("content", "breadth", "height"), [("ballast", 5, 2), ("fresh_water", 2, 5)])
def test_gz_with_a_box_tank_is_right_within_a_millimetre(tmp_path, content, breadth, height, percent):
    mass = 80 * percent / 100
    lost, own = levers(
        tmp_path, "tanks.csv", f"{TANKS}T,{content},1,80,10,0,2.5,8,{breadth},{height}", percent, mass
    )
    for heel, lever in lost.items():
        assert lever == approx(
            mass * clipped(rectangle(breadth, height), percent / 100, heel) / 369, abs=1e-5
        )
    assert own["kg_fluid"] - own["kg"] == approx(8 * breadth**3 / 12 / 369)


@pytest.mark.parametrize("percent", [10, 50, 90])
def test_bulk_shifts_between_its_boards(tmp_path, percent):
    mass = 72 * percent / 100
    lost, _ = levers(tmp_path, "loads.csv", f"{LOADS}T,catch_hold,72,10,0,2,bulk,8,5,2,1,0.9", percent, mass)
    for heel, lever in lost.items():
        assert lever == approx(mass * clipped(rectangle(2.5, 2), percent / 100, heel) / 369, abs=1e-5)


def test_a_full_tank_that_counts_as_slack_shifts_as_if_half_full(tmp_path):
    lost, _ = levers(tmp_path, "tanks.csv", f"{TANKS}T,fresh_water,1,80,10,0,2.5,8,5,2", 100, 80)
    assert lost[30] == approx(40 * clipped(rectangle(5, 2), 0.5, 30) / 369, abs=1e-5)


@pytest.mark.parametrize(
    ("file", "text", "fsm"),
    [
        ("tanks.csv", f"{TANKS}T,ballast,1,50,10,0,2.5,8,5,2", 8 * 5**3 / 12),  # it does not fill its box
        (
            "loads.csv",
            f"{LOADS}T,catch_hold,82,10,0,2,bulk,8,5,2,,",
            1.025 * 8 * 5**3 / 12,
        ),  # nor has a density
    ],
)
def test_a_space_of_unknown_shape_keeps_its_greatest_moment(tmp_path, file, text, fsm):
    lost, _ = levers(tmp_path, file, text, 50, 25 if file == "tanks.csv" else 41)
    assert lost[30] == approx(fsm * 0.5 / 369, abs=1e-5)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_a_tank_cut_from_the_hull_shifts_by_its_own_shape(tmp_path, share):
    folder = box(tmp_path).remove("hydrostatics.csv", "cross_curves.csv", "immersion_angles.csv")
    section = [(0, 0), (3, 2), (3, 6.5)]  # a V bottom
    folder.write("hull.csv", "x,y,z\n" + "".join(f"{x},{y},{z}\n" for x in (0, 10, 20) for y, z in section))
    folder.write("tanks.csv", "id,content,density,aft,fwd,y_min,y_max,bottom,top\nT,ballast,1,8,12,0,4,-1,3")
    (tank,) = booklet.load(folder.append('[voyage]\nfree_surface = "shift"').path).tanks
    outline, mass = [(0, 0), (3, 2), (3, 3), (0, 3)], share * 24
    wanted = [[side * clipped(outline, share, side * heel) for heel in range(5, 61, 5)] for side in (-1, 1)]
    assert shift_moments(tank, mass)[:, 5:61:5] / mass == approx(np.array(wanted), rel=0.025, abs=0.005)


@pytest.mark.parametrize(("rules", "errors"), [("fao-2005", set()), ("uy-dm34", {"kinder"})])
def test_it_is_a_finding_only_under_a_book_that_fixes_another_method(tmp_path, rules, errors):
    folder = copy_of("albatros", tmp_path).edit("vessel.toml", '"uy-dm34", "fao-2005"', f'"{rules}"')
    assert folder.append('[voyage]\nfree_surface = "shift"').errors() == errors


@given(st.floats(0.3, 8), st.floats(0.3, 5), st.floats(0.01, 0.99))
def test_no_level_of_a_box_shifts_with_more_moment_than_half(breadth, height, share):
    assert (share * box_lever(breadth, height, share) <= box_lever(breadth, height, 0.5) / 2 + 1e-9).all()
