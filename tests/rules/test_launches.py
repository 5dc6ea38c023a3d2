"""What the Uruguayan and Ecuadorian texts ask of a launch."""

import tomllib

import pytest
from pytest import approx

from booklet.results.contents import ANCHORS
from tests.support.fleet import with_settings
from tests.support.folders import ROOT, box, by_id, copy_of
from tests.support.one_criterion import holed_box, judged

ROOMS = """name,aft,fwd,permeability,y_min,y_max,bottom,top,passengers
Aft,0,8,0.05,,,,,
Below,8,12,1,,,,{floor},no
Saloon,8,12,1,,,{floor},,{says}
Fore,12,20,0.05,,,,,
"""
DRY = 'kind = "dry-passenger-spaces"'


def with_a_saloon(tmp_path, floor, says="yes"):
    return holed_box(tmp_path).write("compartments.csv", ROOMS.format(floor=floor, says=says))


def test_a_saloon_must_stay_above_the_water_when_the_space_under_it_is_holed(tmp_path):
    """With 4 m of her 20 lost, she sinks from 3 m to 3.75 m."""
    high, low = (judged(with_a_saloon(tmp_path, floor), DRY, None) for floor in (3.8, 3.7))
    assert (high["status"], high["value"]) == ("pass", approx(0.05, abs=0.002))
    assert low["status"] == "fail" and "Saloon carries passengers" in str(low)


@pytest.mark.parametrize(("says", "status"), [("", "fail"), ("no", "pass")])
def test_a_space_that_says_nothing_carries_the_passengers_who_lie_in_it(tmp_path, says, status):
    folder = with_a_saloon(tmp_path, 2, says)
    folder.write("loads.csv", "id,kind,mass,lcg,tcg,vcg\npeople,passengers,1,10,0,3\n")
    assert judged(folder, DRY, None)["status"] == status
    assert ("passengers" in folder.errors()) == (says == "no")


@pytest.mark.parametrize(("floor", "status"), [(2, "fail"), (6.5, "pass")])
def test_with_decks_it_goes_by_where_they_are(tmp_path, floor, status):
    deck = {"name": "Deck", "aft": 8, "fwd": 12, "y_min": -2, "y_max": 2, "z": floor}
    folder = with_settings(with_a_saloon(tmp_path, 2, ""), {"passengers.deck": [deck]})
    assert judged(folder, DRY, None)["status"] == status


def test_without_compartments_it_is_not_assessed(tmp_path):
    assert judged(holed_box(tmp_path).remove("compartments.csv"), DRY, None)["status"] == "not-assessed"


@pytest.mark.parametrize("book", ["uy-dm70", "imo-2008"])
def test_the_equivalent_set_has_no_area_to_40_degrees(launch, book):
    usual = by_id(with_settings(launch, {"rules": [book]}).conditions()[0]["criteria"])
    other = by_id(with_settings(launch, {"options": ["equivalent-criteria"]}).conditions()[0]["criteria"])
    assert set(usual) - set(other) == {"area-0-40"}
    assert (usual["gz-max-angle"]["limit"], other["gz-max-angle"]["limit"]) == (25, 15)
    peak = min(max(other["gz-max-angle"]["value"], 15), 30)
    assert other["area-0-30"]["limit"] == approx(0.055 + 0.001 * (30 - peak), abs=1e-4)


@pytest.mark.parametrize(("kind", "is_covered"), [("passenger", True), ("general", False)])
def test_ecuador_covers_an_open_boat_only_if_she_carries_passengers(tmp_path, kind, is_covered):
    folder = with_settings(copy_of("lisa", tmp_path), {"type": kind, "rules": ["ec-538"]})
    assert ("scope" not in folder.errors()) == is_covered


def test_every_content_of_every_book_names_a_part_that_the_booklet_can_have():
    for path in (ROOT / "booklet/rules/books").glob("*.toml"):
        for content in tomllib.loads(path.read_text(encoding="utf-8")).get("content", ()):
            assert content.get("part") in ANCHORS, (path.name, content["clause"])


def test_a_flooded_space_above_the_water_is_heeled_toward(tmp_path):
    rooms = "name,aft,fwd,permeability,y_min,y_max,bottom,top\nBelow,0,20,0.05,,,,4\n"
    rooms += "Port,0,20,1,,-2,4,\nMiddle,0,20,0.05,-2,2,4,\nStarboard,0,20,1,2,,4,\n"
    folder = with_settings(holed_box(tmp_path).write("compartments.csv", rooms), {"rules": ["fao-2005"]})
    greatest = {one["compartment"]: one["gz_max"] for one in folder.results()["flooding"]}
    assert greatest["Port"] == approx(greatest["Starboard"]) and greatest["Port"] < 0.8 * greatest["Middle"]


def test_the_greatest_wind_and_roll_just_meet_the_weather_criterion(launch):
    """DM 70 §3.1.9.1. Each is tried as the architect's own figure."""

    def worked(**wind):
        changes = {f"wind.{key}": wind.get(key) for key in ("pressure", "roll_angle")}
        return with_settings(launch, {"rules": ["uy-dm70"], **changes}).study().conditions[1]

    steps = {step.label: step.value for one in worked(pressure=1200).workings for step in one.steps}
    wind, roll = steps["Greatest wind at that roll, for b = a"], steps["Greatest roll in that wind"]
    for figures in ({"pressure": wind}, {"pressure": 1200, "roll_angle": roll}):
        (verdict,) = worked(**figures).verdicts
        assert next(one.value for one in verdict.checks if one.criterion.id == "weather-area") == approx(
            1.005, abs=0.006
        )


def test_ecuador_misses_gz_to_75_degrees_if_the_cross_curves_end_sooner(tmp_path, tabled):
    short, long = box(tmp_path, rules="ec-538"), with_settings(tabled, {"rules": ["ec-538"]})
    assert ["60° and 75°" in one.provisos("not-checked") for one in (short, long)] == [True, False]
