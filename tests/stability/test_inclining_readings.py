"""Draughts on both sides and amidships, an instrument, and the checklist. DM 34 §9; Ecuador 538/97, art. 4."""

import re
from math import atan, degrees

import pytest
from pytest import approx

from tests.support import inclining as true
from tests.support.inclining import simulated, untested_box

FILE = "inclining.toml"
MASS, AFT, FWD, GM, _ = true.afloat()
MIDDLE = (AFT + FWD) / 2


@pytest.fixture
def tested(tmp_path):
    return untested_box(tmp_path).write(FILE, simulated())


def saying(folder, line):
    return folder.write(FILE, f"{line}\n{folder.read(FILE)}")


def found(folder):
    return folder.results()["inclining"]


def test_the_two_sides_are_averaged(tested):
    tested.edit(FILE, f"draught_aft = {AFT:.5f}", f"draught_aft = [{AFT - 0.02}, {AFT + 0.02}]")
    sides = f"draught_fwd_port = {FWD + 0.01}\ndraught_fwd_starboard = {FWD - 0.01}"
    assert found(tested.edit(FILE, f"draught_fwd = {FWD:.5f}", sides))["displacement"] == approx(
        MASS, rel=1e-5
    )


@pytest.mark.parametrize("sag", [0.04, -0.04])
def test_hog_and_sag_follow_the_mean_of_means(tested, sag):
    """A draught survey takes (A + 6M + F) / 8."""
    test = found(saying(tested, f"draught_mid = {MIDDLE + sag}"))
    assert test["sag"] == approx(sag, abs=1e-5)
    assert test["displacement"] == approx((AFT + 6 * (MIDDLE + sag) + FWD) / 8 * 120 * true.DENSITY, rel=1e-5)


@pytest.mark.parametrize(("sag", "stops"), [(0.09, False), (0.11, True), (-0.11, True)])
def test_a_bend_of_more_than_a_two_hundredth_of_her_length_stops_a_pass(tested, sag, stops):
    assert ("hog" in saying(tested, f"draught_mid = {MIDDLE + sag}").errors()) == stops


def test_the_sides_amidships_give_her_list(tested):
    saying(tested, f"draught_mid = [{MIDDLE - 0.06}, {MIDDLE + 0.06}]")
    assert "contradiction" in tested.errors()
    tested.edit(FILE, "initial_list = 0.0\n", "")
    assert found(tested)["lightship"]["tcg"] == approx(GM * 0.12 / 6 * MASS / true.MASS, rel=0.01)


def test_one_side_alone_is_refused(tested):
    assert "both draught_mid_port and" in str(saying(tested, "draught_mid_port = 3").problem())


def by_instrument(folder):
    def angle(match):
        return f"angle = {degrees(atan(float(match[1]) / 3)):.5f}"

    text = re.sub(r"deflections = \[(.*?), .*", angle, folder.read(FILE))
    return folder.write(FILE, re.sub(r"pendulums = .*", 'instrument = "Inclinometer"', text))


def test_an_instrument_gives_the_lightship_back(tested):
    assert found(by_instrument(tested))["lightship"]["vcg"] == approx(true.VCG, abs=0.003)


def test_a_shift_with_no_reading_is_refused(tested):
    text = re.sub(r"angle = .*", "", by_instrument(tested).read(FILE), count=1)
    assert tested.write(FILE, text).problem().file == FILE


def test_an_item_of_the_checklist_that_was_not_so_stops_a_pass(tested):
    assert "procedure" not in tested.append("[checklist]\nmoorings = true", FILE).errors()
    assert "procedure" in tested.append("valves = false", FILE).errors()
