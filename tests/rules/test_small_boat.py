"""DM 34 §8 and the roll test, on the 10 m boat: B = 3.4 m, D = 1.65 m."""

import pytest
from pytest import approx

import booklet
from tests.support.folders import by_id, copy_of
from tests.support.pages import WebPage


@pytest.fixture
def boat(tmp_path):
    return copy_of("sardina", tmp_path)


def formula(boat):
    return by_id(boat.condition("departure")["criteria"])["gm-approximate"]


def test_the_formula_and_the_rolls_by_hand(boat):
    # f/B = 0.18235 and B/D = 2.0606: 0.53 + 6.8 × (0.075 − 0.06747 + 0.02727 − 0.02885) = 0.5705, plus the margin.
    # T = 14.8 / 5 = 2.96 s, and GM = (0.77 × 3.4 / 2.96)².
    check = formula(boat)
    assert (check["limit"], check["value"]) == approx((0.6705, 0.7823), abs=1e-4)
    assert boat.study().status == "pass"


@pytest.mark.parametrize(("height", "limit"), [(1.8, 0.6705 - 6.8 * 0.032 * 0.3), (1.7, 0.6705)])
def test_only_a_full_height_superstructure_counts(boat, height, limit):
    house = f"superstructure_length = 2.73\nsuperstructure_height = {height}"
    assert formula(boat.edit("vessel.toml", "[approximate]", f"[approximate]\n{house}"))["limit"] == approx(
        limit, abs=1e-4
    )


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("freeboard = 0.62", "freeboard = 0.69", "f/B"),
        ("freeboard = 0.62", "freeboard = 0.06", "f/B"),
        ("depth = 1.65", "depth = 1.5", "B/D"),
        ("depth = 1.65", "depth = 2.0", "B/D"),
        ("[approximate]", "[approximate]\nsuperstructure_length = 5.5\nsuperstructure_height = 2", "ls/L"),
        ("standard_sheer = true", "standard_sheer = false", "sheer"),
        ("safety_margin = 0.10", "", "safety_margin"),
    ],
)
def test_outside_its_range_the_formula_is_not_assessed(boat, old, new, reason):
    check = formula(boat.edit("vessel.toml", old, new))
    assert (check["status"], boat.study().status) == ("not-assessed", "incomplete")
    assert reason in check["reason"]


def test_a_boat_of_30_m_needs_curves(boat):
    boat.edit("vessel.toml", "length_overall = 10.0", "length_overall = 33.0").edit(
        "vessel.toml", "9.1", "30.0"
    )
    results = boat.results()
    assert results["status"] == "incomplete"
    assert "gm-approximate" not in by_id(results["conditions"][0]["criteria"])


def test_an_unmeasured_condition_is_no_pass(boat):
    text = boat.read("vessel.toml")
    results = boat.write("vessel.toml", text[: text.rindex("[[roll_test]]")]).results()
    assert (results["status"], results["limits"]["min_freeboard"]) == ("incomplete", None)


def test_slow_rolls_fail_both_the_formula_and_the_rule_of_thumb(boat):
    results = boat.edit("vessel.toml", "[14.7, 14.9, 14.8]", "[17.5, 17.5, 17.5]").results()
    assert results["status"] == "fail"
    assert any("3.50 s" in one["message"] and "3.40 s" in one["message"] for one in results["findings"])


def test_a_slower_roll_counts_though_no_freeboard_was_measured_with_it(boat):
    # T = 3.3 s, within the rule of thumb. GM = (0.77 × 3.4 / 3.3)² = 0.6294, and the formula asks 0.6705.
    boat.append(
        '[[roll_test]]\ncondition = "departure"\nstate = "stored"\nrolls = 5\nseconds = [16.5, 16.5, 16.5]'
    )
    assert (formula(boat)["value"], boat.study().status) == (approx(0.6294, abs=1e-4), "fail")


def test_one_timing_is_too_few(boat):
    assert boat.edit("vessel.toml", "[14.7, 14.9, 14.8]", "[14.8]").study().status == "incomplete"


def test_the_booklet_says_what_it_leaves_out(boat, tmp_path):
    booklet.build(boat.path, tmp_path / "out", language="en", pdf=False)
    text = WebPage(tmp_path / "out/sardina/index.html").text
    assert "Stability at large heels is not assessed" in text
    assert "A safety margin of 0.100 m" in text
    assert "0.46 m" in text[text.rindex("Answers") :]
