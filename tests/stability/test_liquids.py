import pytest
from pytest import approx

from booklet.stability.liquids import free_surface_moments, heeled_moment, k_factor, level_at
from booklet.vessel.tanks import Level, SoundingTable, Tank


def prism(name, content="fuel", breadth=2.0, tcg=0.0, lcg=5.0):
    """3 m long and 1 m high, so its inertia is b³/4."""
    return Tank(name, name, content, 0.8, 3 * breadth, lcg, tcg, 1.5, 3.0, breadth, 1.0)


# Uruguay DM 70, §3.3.3: k at 10°, 20°, 30°, 45°, 60°, 75° and 90°.
PRINTED_K = {
    10: [0.11, 0.12, 0.11, 0.10, 0.07, 0.04, 0.01],
    3: [0.04, 0.09, 0.11, 0.11, 0.09, 0.07, 0.04],
    1: [0.01, 0.03, 0.05, 0.09, 0.12, 0.13, 0.13],
    0.5: [0.01, 0.02, 0.02, 0.04, 0.09, 0.18, 0.25],
}


@pytest.mark.parametrize("ratio", PRINTED_K)
def test_k_matches_the_printed_table(ratio):
    assert [k_factor(ratio, heel) for heel in (10, 20, 30, 45, 60, 75, 90)] == approx(
        PRINTED_K[ratio], abs=0.007
    )


def test_moment_by_k_of_a_box_is_the_wall_sided_one():
    # ρ·i·sin φ·(1 + tan² φ/2) = 0.8 × 2 × 0.34202 × 1.06624
    assert heeled_moment(prism("a"), 20) == approx(0.58348, abs=1e-5)


def test_prism_a_quarter_full():
    assert level_at(prism("a"), 25) == Level(0.25, 1.5, 5.0, 0.0, 1.125, 2.0)


@pytest.mark.parametrize(("percent", "moments"), [(0, {}), (0.1, {"a": 1.6}), (97.9, {"a": 1.6}), (98, {})])
def test_slack_between_nothing_and_98_percent(percent, moments):
    assert free_surface_moments([prism("a", "ballast")], {"a": percent}, "maximum") == approx(moments)


def test_full_consumable_counts_its_worst_tank_or_pair():
    tanks = [prism("p", tcg=-2), prism("s", tcg=2), prism("c", breadth=2.4), prism("far", tcg=2, lcg=15)]
    full = dict.fromkeys(["p", "s", "c", "far"], 100)
    assert free_surface_moments(tanks, full, "maximum") == approx({"p": 1.6, "s": 1.6})
    assert free_surface_moments(tanks, {**full, "s": 0}, "maximum") == approx({"c": 0.8 * 2.4**3 / 4})
    assert free_surface_moments(tanks, full, "actual") == {}


def test_actual_and_maximum_differ_in_a_shaped_tank():
    levels = (Level(0, 0, 5, 0, 0, 0), Level(1, 4, 5, 0, 0.6, 8))
    tank = Tank("v", "v", "fuel", 0.8, 4, 5, 0, 0.6, soundings=SoundingTable("v.csv", levels))
    assert free_surface_moments([tank], {"v": 25}, "actual") == approx({"v": 0.8 * 2})
    assert free_surface_moments([tank], {"v": 25}, "maximum") == approx({"v": 0.8 * 8})


def test_a_slack_day_tank_does_not_displace_the_worst_tank():
    tanks = [prism("day", breadth=0.5), prism("deep", breadth=4)]
    moments = free_surface_moments(tanks, {"day": 90, "deep": 100}, "maximum")
    assert moments == approx({"day": 0.8 * 0.5**3 / 4, "deep": 0.8 * 4**3 / 4})
