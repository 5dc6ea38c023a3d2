"""Where a rule says least freeboard, it is not the freeboard amidships, nor that to a gunwale."""

import numpy as np
from pytest import approx

from booklet.stability.freeboard import least_freeboard, standard_sheer
from tests.support.folders import box, by_id, copy_of

WELL = "Well deck,deck_edge,{x},1.9,{z}"


def test_standard_sheer_has_the_conventions_ordinates():
    # At 30 m: 25 × (30/3 + 10) mm aft, and twice that forward.
    assert standard_sheer(30, 3)[[0, 40, -1]] == approx(np.array([(0, 3.5), (15, 3), (30, 4)]))


def test_trim_moves_the_least_freeboard_aft_of_amidships():
    # 0.5·u² − 0.3·u is least at u = 0.3, where it is −0.045.
    assert least_freeboard(standard_sheer(30, 3), 30, 2.3, 1.7) == approx(1 - 0.045)


def test_with_no_sheer_known_it_is_at_the_deeper_end(tmp_path):
    condition = box(tmp_path).edit("vessel.toml", "lcg = 10.0", "lcg = 9.9").condition("departure")
    trim = 369 * 0.1 / 205
    assert (condition["freeboard"], condition["least_freeboard"]) == approx((3.5, 3.5 - trim / 2))


def test_flooded_freeboard_is_to_the_deck_edge_points(tmp_path):
    launch = copy_of("gaviota", tmp_path).append(WELL.format(x=0, z=0.98), "openings.csv")
    results = launch.results()
    cases = [case for case in results["flooding"] if case["condition"] == "departure"]
    to_the_well = min(0.98 - case["draught_aft"] for case in cases)
    check = by_id(by_id(results["conditions"])["departure"]["criteria"])["flooded-freeboard"]
    assert (check["value"], check["status"]) == (approx(to_the_well, abs=0.001), "fail")


def test_a_weathertight_closure_may_not_stay_under_when_flooded(tmp_path):
    launch = copy_of("gaviota", tmp_path).append("Side scuttle,weathertight,0.5,2.0,0.85", "openings.csv")
    assert (
        "Side scuttle is under water"
        in by_id(launch.condition("departure")["criteria"])["flooded-freeboard"]["reason"]
    )
