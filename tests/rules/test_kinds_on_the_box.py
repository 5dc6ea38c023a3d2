"""Each kind against a hand calculation on the box, on both sides of its limit."""

from math import atan, cos, degrees, log, radians, sin, tan

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from booklet.stability.liquids import k_factor
from booklet.stability.weather import gust_lever
from tests.support.fleet import with_settings
from tests.support.folders import BOX_DISPLACEMENT, box
from tests.support.one_criterion import assert_turns_at, gz, holed_box, judged, own_box, with_levers

HOIST = "id,kind,mass,lcg,tcg,vcg\nhaul,catch_hoist,{mass},10,5,2\n"
LIFTING = '[[condition]]\nid = "departure"\nfill = { haul = 100 }\n'


def by_the_head(folder):
    """0.36 m, since 369 t moved 0.2 m is 73.8 t·m."""
    return folder.edit("vessel.toml", "lcg = 10.0", "lcg = 10.2")


def test_least_freeboard_is_at_the_deeper_end(tmp_path):
    assert_turns_at(by_the_head(own_box(tmp_path)), 'kind = "least-freeboard"', 6.5 - 3.18)


def test_bow_height_is_at_the_maximum_draught_with_her_trim(tmp_path):
    folder = by_the_head(own_box(tmp_path)).append("max_draught = 3.1\ndeck_fwd = 7.0")
    assert_turns_at(folder, 'kind = "bow-height", at_deepest = true', 7 - 3.28)


def test_with_no_sheer_stated_a_low_bow_is_not_assessed(tmp_path):
    found = [judged(own_box(tmp_path), 'kind = "bow-height"', limit)["status"] for limit in (3.4, 3.6)]
    assert found == ["pass", "not-assessed"]


def test_least_gz_over_a_range(tmp_path):
    folder = own_box(tmp_path)
    assert_turns_at(folder, 'kind = "least-gz", from_angle = 20, to_angle = 40', gz(radians(20)))
    folder.write("immersion_angles.csv", "displacement,flooding\n300,35\n450,35\n")
    assert judged(folder, 'kind = "least-gz", from_angle = 20, to_angle = 40', 0.01)["status"] == "fail"


def lifting_box(tmp_path, mass):
    folder = own_box(tmp_path).edit("vessel.toml", "mass = 369.0", f"mass = {369 - mass}")
    return folder.write("loads.csv", HOIST.format(mass=mass)).write("conditions.toml", LIFTING)


def test_heel_and_area_under_a_lifting_lever(tmp_path):
    lever = 16 * 5 / BOX_DISPLACEMENT  # 80 t·m, past 0.67·369·0.5·3.5/6 = 72.1
    rest = brentq(lambda heel: gz(heel) - lever * cos(heel), 0, 1)
    area = quad(lambda heel: gz(heel) - lever * cos(heel), rest, radians(40))[0]
    folder = lifting_box(tmp_path, 16)
    assert_turns_at(folder, 'kind = "lifting-heel", coefficient = 0.67', degrees(rest), is_maximum=True)
    assert_turns_at(folder, 'kind = "lifting-area", coefficient = 0.67, to_angle = 40', area)


def test_a_lift_under_the_threshold_is_not_judged(tmp_path):
    assert (
        judged(lifting_box(tmp_path, 14), 'kind = "lifting-area", coefficient = 0.67, to_angle = 40', 9)
        is None
    )


@pytest.mark.parametrize(
    ("columns", "status"),
    [("deck_edge,4.0", "pass"), ("deck_edge,2.9", "fail"), ("hatch,50", "not-assessed")],
)
def test_hauling_must_leave_the_edge_dry(tmp_path, columns, status):
    name, angle = columns.split(",")  # she heels 3.1°
    folder = lifting_box(tmp_path, 2).write(
        "immersion_angles.csv", f"displacement,flooding,{name}\n300,90,{angle}\n450,90,{angle}\n"
    )
    assert judged(folder, 'kind = "hoist-edge"', None)["status"] == status


def test_the_gust_lever_of_one_element():
    assert gust_lever(np.array([[60, 2, 3.5]]), 26, 200) == approx(0.05956, abs=5e-6)


def test_the_gust_is_summed_over_her_height_and_she_rolls_from_its_heel(tmp_path):
    folder = own_box(tmp_path).append(
        "[wind]\nprofile = [[0, 0], [20, 0], [20, 6.5], [10, 6.5], [10, 9], [0, 9]]"
    )
    folder.write(
        "hydrostatics.csv",
        folder.read("hydrostatics.csv").replace("mtc\n", "mtc,lwl\n").replace("2.05\n", "2.05,20\n"),
    )

    def moment(height):
        return (26 * (0.127 * log(height) + 0.772)) ** 2 * (height + 1.5)

    lever = 1.113 * (20 * quad(moment, 0.003, 3.5)[0] + 10 * quad(moment, 3.5, 6)[0]) / (9810 * 369)
    rest = brentq(lambda heel: gz(heel) - lever, 0, 1)
    assert_turns_at(folder, 'kind = "gust-heel", coefficient = 26', degrees(rest), is_maximum=True)
    # T = 2·(0.373 + 0.046 − 0.0086)·6/√0.5 = 6.965 s, so s = 0.09807. r = 0.53, and k, X and Y are 1.
    roll = radians(109 * (0.53 * 0.09807) ** 0.5)
    a, b = (
        quad(lambda heel: abs(gz(heel) - lever), *ends)[0]
        for ends in ((rest - roll, rest), (rest, radians(44)))
    )
    folder.write("immersion_angles.csv", "displacement,flooding\n300,44\n450,44\n")
    assert_turns_at(folder, 'kind = "gust-area", coefficient = 26', b / a, tolerance=0.004)


@pytest.mark.parametrize(
    ("ratio", "k"), [(20, 0.11), (3, 0.11), (2, 0.09), (1.5, 0.07), (1, 0.05), (0.5, 0.02), (0.3, 0.01)]
)
def test_spains_table_of_k_at_30_degrees(ratio, k):
    assert k_factor(ratio, 30) == approx(k, abs=0.0051)


def test_the_two_misprints_in_that_table():
    assert (k_factor(0.75, 30), k_factor(20, 60)) == approx((0.036, 0.068), abs=6e-4)


def test_a_raked_keel_is_deeper_at_the_aft_mark(tmp_path):
    folder = box(tmp_path).append("keel_depth = 0.3\nkeel_rake = 0.8\naft_mark = 2.0\nfwd_mark = 19.0")
    afloat = folder.study().conditions[0].flotation
    assert (afloat.at_aft_mark, afloat.at_fwd_mark) == approx((3.62, 2.94))
    readings = 'date = 2026-01-01\nagainst = "earlier"\nwater_density = 1.025\ndraught_aft = 3.62\ndraught_fwd = 2.94'
    found = folder.write("lightship_check.toml", readings).study().survey.checked
    assert (found.weighing.displacement, found.weighing.trim) == approx((369, 0), abs=1e-6)


# A wing 4 m by 1 m is lost from the waterplane. She stays wall-sided.
AREA = 120 - 4
CENTRE, DRAUGHT = -4 * 2.5 / AREA, 360 / AREA
BM = (360 - 4 / 12 - 4 * 2.5**2 - AREA * CENTRE**2) / 360


def flooded_gz(heel):
    return sin(heel) * (DRAUGHT / 2 + BM - 2 + BM * tan(heel) ** 2 / 2) + CENTRE * cos(heel)


@pytest.mark.parametrize(("wing", "rest"), [("2,", ",2"), (",-2", "-2,")])
def test_a_wing_tank_heels_her_whichever_side_it_is_on(tmp_path, wing, rest):
    heel = degrees(brentq(flooded_gz, 0, 1))
    folder = holed_box(tmp_path, wing, rest)
    assert_turns_at(folder, 'kind = "flooded-heel"', heel, is_maximum=True, tolerance=0.01)
    case = next(one for one in folder.results()["flooding"] if one["compartment"] == "Wing")
    assert case["heel"] == approx(heel, abs=0.01)


def test_range_and_gz_when_flooded(tmp_path):
    folder = holed_box(tmp_path).write("openings.csv", "name,kind,x,y,z\nVent,flooding,10,3,5\n")
    rest, vent = brentq(flooded_gz, 0, 1), atan((5 - DRAUGHT) / (3 - CENTRE))
    assert_turns_at(folder, 'kind = "flooded-range"', degrees(vent - rest), tolerance=0.01)
    assert_turns_at(folder, 'kind = "flooded-gz"', flooded_gz(vent), tolerance=0.01)


def test_a_case_may_flood_several_and_a_long_hole_opens_the_next_room(tmp_path):
    folder = holed_box(tmp_path).append('[[damage]]\ncompartments = ["Aft", "Fore"]')
    judged(folder, 'kind = "flooded-heel", extent = 5, penetration = 0.76', 25)
    cases = {one["compartment"]: one for one in folder.results()["flooding"]}
    assert cases["Aft + Fore"]["draught_aft"] == approx(360 / (120 - 0.05 * 96), abs=1e-4)
    assert {"Aft + Wing", "Wing + Fore", "Aft + Middle"} <= set(cases)
    assert "no compartment has the name" in folder.edit("vessel.toml", '"Fore"', '"Peak"').problem().cause


def test_wings_alone_do_not_stand_for_the_whole_hull(tmp_path):
    folder = holed_box(tmp_path, rest=",-2")
    assert judged(folder, 'kind = "flooded-heel"', 25)["status"] == "not-assessed"


def test_the_area_left_when_lifting_ends_at_the_greatest_gz(tmp_path):
    """GZ = 0.4·sin 3φ is greatest at 30°."""

    def excess(heel):
        return 0.4 * sin(3 * heel) - 16 * 5 / BOX_DISPLACEMENT * cos(heel)

    folder = with_levers(lifting_box(tmp_path, 16), lambda heel: 0.4 * sin(3 * heel), last=45)
    area = quad(excess, brentq(excess, 0, 0.5), radians(30))[0]
    figures = 'kind = "lifting-area", coefficient = 0.67, to_angle = 40'
    assert_turns_at(folder, figures, area, tolerance=0.01)


@pytest.mark.parametrize(("stated", "limit"), [(0.6, 1.0), (1.4, 1.4)])
def test_the_nearest_bulkhead_goes_by_the_greater_of_its_two_figures(tmp_path, stated, limit):
    folder = with_settings(own_box(tmp_path), {"dimensions.collision_bulkhead": 18})
    assert judged(folder, 'kind = "collision-bulkhead-min", coefficient = 0.05', stated)["limit"] == limit


@pytest.mark.parametrize(("stated", "abaft"), [(11, 8), (19.5, 0.5)])
def test_of_a_stated_and_a_listed_bulkhead_the_foremost_counts(tmp_path, stated, abaft):
    folder = with_settings(holed_box(tmp_path), {"dimensions.collision_bulkhead": stated})
    assert judged(folder, 'kind = "collision-bulkhead-min", coefficient = 0.05', 1)["value"] == abaft


@pytest.mark.parametrize(
    ("case", "year", "applies"),
    [
        ("length_from = 20", 2000, True),
        ("length_from = 20.01", 2000, False),
        ("length_under = 20", 2000, False),
        ("built_from = 1992", 1991, False),
        ("built_from = 1992", 1992, True),
        ("built_from = 1992", None, True),
    ],
)
def test_the_bounds_of_a_case(tmp_path, case, year, applies):
    folder = with_settings(own_box(tmp_path), {"dimensions.rule_length": 20, "identity.year": year})
    assert bool(judged(folder, f'kind = "gm", when = [{{ {case} }}]', 0.1)) == applies


@pytest.mark.parametrize(
    ("waiver", "binds"),
    [
        ('kind = "gm", limit = 0.1', False),
        ('kind = "gm", limit = 0.9', True),
        ('kind = "weather-area", limit = 1', True),  # she has no profile
        ('kind = "lifting-heel", coefficient = 0.67, limit = 10', True),  # her lift is too slight to judge
    ],
)
def test_only_a_criterion_that_is_met_waives_another(tmp_path, waiver, binds):
    figures = 'kind = "gm", limit = 0.6, waived_by = "other" }, '
    figures += f'{{ id = "other", clause = "3", required = false, {waiver}'
    assert judged(lifting_box(tmp_path, 1), figures, None)["required"] == binds
