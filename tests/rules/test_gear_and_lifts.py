"""Gear fast by each book's own test, and the condition that a criterion on lifting brings with it."""

from math import atan, cos, degrees, hypot, radians

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.support.fleet import trawler, with_settings
from tests.support.folders import BOX_DISPLACEMENT, by_id
from tests.support.one_criterion import assert_turns_at, gz, judged, own_box

US_HEEL = 'kind = "gear-heel", coefficient = 0.67'
SLACK_BALLAST = "id,content,use,density,capacity,lcg,tcg,vcg,fsm\nballast,ballast,any,1.025,4,9,0,1,30\n"


def pulled_box(tmp_path, pull, **options):
    """The block is 3 m off the centreline, 2 m above the water and 3.5 m above half draught."""
    return own_box(tmp_path, **options).append(f"[gear_fast]\npull = {pull}\nblock_y = 3\nblock_z = 5")


def heel_under(moment, gm=0.5):
    return brentq(lambda heel: gz(heel, gm) - moment / BOX_DISPLACEMENT * cos(heel), 0, 1)


def checks(results, criterion):
    return {
        condition["id"]: found
        for condition in results["conditions"]
        if (found := by_id(condition["criteria"]).get(criterion))
    }


def test_a_warp_straight_down_heels_her_and_raises_g(tmp_path):
    heel = heel_under(30 * 3, gm=0.5 - 30 * 2 / BOX_DISPLACEMENT)
    assert_turns_at(pulled_box(tmp_path, 30), US_HEEL, degrees(heel), is_maximum=True)


def test_the_worst_lead_is_square_to_the_line_from_half_draught(tmp_path):
    heel = heel_under(30 * hypot(3, 3.5))
    assert_turns_at(pulled_box(tmp_path, 30), f'{US_HEEL}, lead = "worst"', degrees(heel), is_maximum=True)


@pytest.mark.parametrize("side", [1, -1])
def test_the_gear_pulls_toward_her_list(tmp_path, side):
    heel = heel_under(30 * hypot(3, 3.5) + 0.05 * BOX_DISPLACEMENT)
    found = judged(pulled_box(tmp_path, 30, tcg=0.05 * side), f'{US_HEEL}, lead = "worst"', 10)
    assert found["value"] == approx(degrees(heel), rel=0.002)


def test_the_area_left_over_the_warps_lever(tmp_path):
    moment = 30 * hypot(3, 3.5)
    area = quad(
        lambda heel: gz(heel) - moment / BOX_DISPLACEMENT * cos(heel), heel_under(moment), radians(40)
    )[0]
    figures = 'kind = "gear-area", lead = "worst", coefficient = 0.67, to_angle = 40'
    assert_turns_at(pulled_box(tmp_path, 30), figures, area, tolerance=0.005)


@pytest.mark.parametrize(("pull", "is_judged"), [(15.5, False), (15.8, True)])
def test_the_threshold_of_28_545(tmp_path, pull, is_judged):
    """0.67 × 369 × 0.5 × 3.5 / 6 is 72.1 t·m, which 15.64 t makes at an arm of 4.61 m."""
    assert bool(judged(pulled_box(tmp_path, pull), f'{US_HEEL}, lead = "worst"', 10)) == is_judged


@pytest.mark.parametrize(("pull", "status"), [(10, "pass"), (14, "fail")])
def test_the_deck_edge_must_stay_dry_with_the_pull_sinking_her(tmp_path, pull, status):
    folder = pulled_box(tmp_path, pull)
    folder.write("immersion_angles.csv", "displacement,flooding,deck_edge\n300,90,20\n450,90,5\n")
    found = judged(folder, 'kind = "gear-edge"', None)
    heel = degrees(heel_under(3 * pull, gm=0.5 - 2 * pull / BOX_DISPLACEMENT))
    assert (found["value"], found["limit"]) == approx((heel, 20 - (69 + pull) / 10), rel=0.002)
    assert found["status"] == status


@pytest.mark.parametrize(
    ("book", "criterion", "pull", "status"),
    [
        ("us-46cfr28", "gear-heel", 14, "fail"),
        ("es-rd543", "gear-edge", 18, "fail"),
        ("es-rd543", "gear-edge-abeam", 12, "incomplete"),
    ],
)
def test_a_book_judges_gear_fast_by_its_own_test(tmp_path, book, criterion, pull, status):
    results = with_settings(trawler(tmp_path, book), {"gear_fast.pull": pull}).verdicts()
    failed = [one for one in checks(results, criterion).values() if one["status"] == "fail"]
    assert failed and results["status"] == status
    assert all(one["limit"] == 10 for one in failed) == (book == "us-46cfr28")
    assert not checks(results, "gear-fast").get("ground-full", {}).get("required")


@pytest.mark.parametrize("book", ["torremolinos", "es-rd1032", "ca-fvsr", "fao-2005", "uy-dm34"])
def test_the_heel_when_hoisting_is_judged_only_with_the_lift_aboard(tmp_path, book):
    """1 t hangs 2 m off the centreline. The heel is small, so its tangent is w·y / (Δ·GM)."""
    results = trawler(tmp_path, book).verdicts()
    conditions, heels = by_id(results["conditions"]), checks(results, "hoist-heel")
    assert heels
    for name, check in heels.items():
        stiffness = conditions[name]["displacement"] * conditions[name]["gm"]
        assert check["value"] == approx(degrees(atan(2 / stiffness)), rel=0.02)


def test_the_lift_is_added_to_the_condition_that_it_heels_most(tmp_path):
    folder = trawler(tmp_path, "torremolinos").edit("loads.csv", "1.0,1.5,2,8.0", "4.0,1.5,6,8.0")
    results = folder.verdicts()
    conditions = by_id(results["conditions"])
    sailing = [one for one in conditions.values() if one["required"] and one["id"] != "with-lift"]
    tenderest = min(sailing, key=lambda one: one["displacement"] * one["gm"])
    assert conditions["with-lift"]["displacement"] == approx(tenderest["displacement"] + 4)
    assert checks(results, "hoist-heel")["with-lift"]["value"] > 10
    assert "obligation" in folder.errors()


def test_a_lift_that_is_only_advised_on_decides_nothing(tmp_path):
    folder = trawler(tmp_path, "imo-2008").edit("loads.csv", "1.0,1.5,2,8.0", "4.0,1.5,6,8.0")
    assert folder.condition("with-lift")["required"] is False
    assert "Heel when hoisting" in folder.provisos("advice-not-met")


def test_a_small_spanish_boat_hauls_in_each_condition(tmp_path):
    folder = with_settings(trawler(tmp_path, "es-rd543"), {"dimensions.rule_length": 11.9})
    assert "with-lift" in checks(folder.verdicts(), "hoist-heel")


@pytest.mark.parametrize(("place", "arm"), [("", 10), ("block_x = 10", 0), ("block_x = 14", 4)])
def test_by_the_stricter_reading_the_warp_trims_her_from_its_block(tmp_path, place, arm):
    """Her LCF is at 10 m and her MTC 2.05. An end sinks by half the trim, at half her breadth of 6 m."""
    folder = pulled_box(tmp_path, 10).append(place)
    folder.write("immersion_angles.csv", "displacement,flooding,deck_edge\n300,90,20\n450,90,20\n")
    trim = 10 * 3 / hypot(3, 3.5) * arm / 205
    found = judged(folder, 'kind = "gear-edge", lead = "worst"', None)
    assert found["limit"] == approx(20 - degrees(atan(trim / 6)))


@pytest.mark.parametrize("book", ["torremolinos", "es-rd1032", "es-rd543", "ca-fvsr", "us-46cfr28"])
def test_a_lift_on_the_centreline_is_put_aboard_too(tmp_path, book):
    """20 t at 16 m raise G by 1.3 m, which is more than her GM."""
    folder = trawler(tmp_path, book).edit("loads.csv", "1.0,1.5,2,8.0", "20,9,0,16")
    results = folder.verdicts()
    assert results["status"] == "fail"
    assert min(one["gm"] for one in results["conditions"] if one["required"] and one["gm"]) < 0.15


@pytest.mark.parametrize("book", ["torremolinos", "us-46cfr28"])
@pytest.mark.parametrize("name", ["iced", "on deck", "tanks at their worst"])
def test_the_lift_is_tried_with_ice_deck_catch_and_slack_ballast(tmp_path, book, name):
    folder = trawler(tmp_path, book).edit("loads.csv", "1.0,1.5,2,8.0", "4.0,1.5,6,8.0")
    if name == "iced":
        with_settings(folder, {"voyage.icing": True})
    elif name == "on deck":
        folder.write("loads.csv", folder.read("loads.csv") + "top,On the house,catch_deck,14,9,0,8,,\n")
    else:
        folder.write("tanks.csv", SLACK_BALLAST).remove("tanks")
    assert name in folder.condition("with-lift")["name"]


@pytest.mark.parametrize(
    ("lift", "standing"), [("1.0,1.5,2,8.0", "not-applicable"), ("6,1.5,6,8.0", "checked")]
)
def test_28_545_b_is_answered_by_its_own_area(tmp_path, lift, standing):
    folder = with_settings(trawler(tmp_path, "us-46cfr28"), {"gear_fast": {"pull": 0}})
    results = folder.edit("loads.csv", "1.0,1.5,2,8.0", lift).verdicts()
    assert [one["standing"] for one in results["clauses"] if one["clause"] == "28.545(b)"] == [standing]


def test_a_warp_on_the_centreline_still_sinks_her(tmp_path):
    folder = with_settings(pulled_box(tmp_path, 10), {"gear_fast.block_y": 0})
    folder.write("immersion_angles.csv", "displacement,flooding,deck_edge\n300,90,20\n450,90,5\n")
    assert judged(folder, 'kind = "gear-edge"', None)["limit"] == approx(20 - 7.9)


@pytest.mark.parametrize(("appliance", "moment"), [("", 3 * 5), ("Derricks", 0)])
def test_lifts_on_opposite_sides_balance_only_if_one_appliance_makes_both(tmp_path, appliance, moment):
    """They hang at the height of G, and with one of them she displaces 369 t."""
    folder = own_box(tmp_path).edit("vessel.toml", "mass = 369.0", "mass = 366.0")
    rows = "".join(f"{name},catch_hoist,3,10,{y},2,{appliance}\n" for name, y in (("port", -5), ("stbd", 5)))
    folder.write("loads.csv", "id,kind,mass,lcg,tcg,vcg,appliance\n" + rows)
    judged(folder, 'kind = "hoist-heel"', 10)
    assert checks(folder.verdicts(), "it")["with-lift"]["value"] == approx(
        degrees(heel_under(moment)), abs=0.02
    )


def test_a_block_with_no_pull_is_not_assessed(tmp_path):
    found = judged(with_settings(pulled_box(tmp_path, 30), {"gear_fast.pull": None}), US_HEEL, 10)
    assert (found["status"], "pull" in found["reason"]) == ("not-assessed", True)


def test_the_heel_when_hoisting_stops_at_the_deck_edge(tmp_path):
    folder = own_box(tmp_path).write("loads.csv", "id,kind,mass,lcg,tcg,vcg\nnet,catch_hoist,3,10,5,2\n")
    folder.write("immersion_angles.csv", "displacement,flooding,deck_edge\n300,90,4\n450,90,4\n")
    judged(folder, 'kind = "hoist-heel"', 10)
    found = checks(folder.verdicts(), "it")["with-lift"]
    assert (found["limit"], found["status"]) == (approx(4), "fail")
