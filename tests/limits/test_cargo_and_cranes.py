"""The most cargo in each place, with passengers and without, and the most on a crane in each position."""

from math import radians, tan

import pytest
from pytest import approx

from tests.support.fleet import with_settings
from tests.support.folders import by_id
from tests.support.one_criterion import own_box
from tests.support.random_boats import padded

LOADS = "id,kind,mass,lcg,tcg,vcg,length,breadth,height,density,stowage"
BOOK = """name = "O"
title = "O"
conditions = { departure = "1" }
criterion = [
  { id = "gm", clause = "1", kind = "gm", limit = 0.35 },
  { id = "heel", clause = "2", kind = "lever-heel", moments = ["lift"], limit = 5 },
  { id = "draught", clause = "3", kind = "max-draught" },
]
"""


def carrying(tmp_path, *rows):
    """The box, of 350 t when light, which may go down to 3.1 m, or 381.3 t."""
    folder = own_box(tmp_path).remove("conditions.toml").write("rules/own.toml", BOOK)
    folder.write("loads.csv", padded([LOADS, "crew,crew,0.001,10,0,2", *rows]))
    folder.write(
        "tanks.csv",
        "id,content,density,capacity,lcg,tcg,vcg,length,breadth,height\nFO,fuel,1,0.001,10,0,2,0.1,0.1,0.1",
    )
    changes = {"type": "general", "lightship.mass": 350.0, "dimensions.max_draught": 3.1}
    return with_settings(folder, changes).acknowledge()


def cargo_of(folder):
    return by_id(folder.results()["limits"]["cargo"])


def km(mass):
    return mass / 246 + 369 / mass


def test_cargo_of_unknown_bulk_is_limited_to_what_is_listed(tmp_path):
    assert cargo_of(carrying(tmp_path, "hold,cargo,5,10,0,1"))["hold"]["mass"] == 5


def test_low_cargo_is_limited_by_her_draught_and_passengers_take_their_weight_off_it(tmp_path):
    folder = carrying(tmp_path, "hold,cargo,5,10,0,1,8,5,2,1,boxed", "people,passengers,6,10,0,2")
    hold = cargo_of(with_settings(folder, {"passengers.count": 80}).acknowledge())["hold"]
    assert (hold["mass"], hold["mass_alone"]) == approx((25.3, 31.3), abs=0.02)


def test_high_cargo_is_limited_by_her_gm(tmp_path):
    most = cargo_of(carrying(tmp_path, "deck,cargo,2,10,0,7.5,8,5,2,1,boxed"))["deck"]["mass"]

    def gm(cargo):
        """Each tonne more is 25 mm deep on 40 m²."""
        return km(350 + cargo) - (350 * 2 + cargo * (7.5 + (cargo - 2) / 80)) / (350 + cargo)

    assert gm(most) > 0.35 > gm(most + 1.23)  # her draught is printed to 1 cm, which is 1.23 t


@pytest.fixture
def crane(tmp_path):
    return carrying(tmp_path, "near,lift,2,10,4,8", "far,lift,1,10,-9,6")


def test_each_position_has_its_own_condition(crane):
    for name, mass, reach, height in (("near", 2, 4, 8), ("far", 1, -9, 6)):
        lifting = crane.condition(f"lift-{name}")
        assert lifting["displacement"] == approx(350 + mass, abs=0.01)
        assert lifting["kg"] == approx((700 + mass * height) / (350 + mass), abs=1e-4)
        assert tan(radians(lifting["list"])) == approx(mass * reach / (350 + mass) / lifting["gm"], rel=0.01)


def test_each_position_has_its_own_limit_and_she_is_no_fishing_vessel(crane):
    assert crane.study().status == "pass" and "fishing" not in crane.study().vessel.services
    assert {one["appliance"]: one["mass"] for one in crane.results()["limits"]["lifts"]} == {
        "near": 2,
        "far": 1,
    }


def test_a_position_that_she_cannot_bear_fails_her(crane):
    """At 5° she rights 0.041 m × 352 t, or 14.4 t·m."""
    crane.edit("loads.csv", "far,lift,1,", "far,lift,1.8,")
    assert [crane.condition(f"lift-{name}")["status"] for name in ("near", "far")] == ["pass", "fail"]
    assert crane.study().status == "fail"


def test_the_load_of_a_crane_is_no_haul_of_fish(tmp_path):
    folder = carrying(
        tmp_path, "pound,catch_deck,1,10,0,4", "bag,catch_hoist,0.5,10,0,6", "stores,lift,5,10,0,6"
    )
    with_settings(folder, {"type": "fishing", "rules": ["uy-dm34"]})
    assert folder.condition("first-haul")["displacement"] == approx(350.5, abs=0.01)


@pytest.mark.parametrize(
    ("upper", "is_closed", "levels"),
    [
        (None, True, ["warning"]),
        ("0,10,0,6", True, []),
        ("1,10,0,6", False, []),
        ("1,10,0,3", True, ["error"]),
    ],
)
def test_an_upper_deck_is_closed_unless_passengers_are_listed_on_it(tmp_path, upper, is_closed, levels):
    folder = carrying(tmp_path, "people,passengers,3,10,0,3", *[f"upper,passengers,{upper}"] * bool(upper))
    floor = {"aft": 5, "fwd": 15, "y_min": -3, "y_max": 3}
    decks = [floor | {"name": "Main", "z": 2}, floor | {"name": "Roof", "z": 5}]
    with_settings(folder, {"passengers.count": 40, "passengers.deck": decks})
    assert [one["level"] for one in folder.findings() if "height of Roof" in one["message"]] == levels
    assert ("No passengers on: Roof." in str(folder.results()["limits"]["orders"])) == is_closed


@pytest.mark.parametrize(
    ("step", "vcg", "is_closed"), [(0.3, 2.75, False), (0.5, 3.0, True), (0.5, 3.5, False)]
)
def test_a_deck_more_than_a_step_up_needs_passengers_at_its_own_height(tmp_path, step, vcg, is_closed):
    folder, floor = carrying(tmp_path, f"people,passengers,3,10,0,{vcg}"), {"y_min": -3, "y_max": 3}
    saloon, aft = (
        {"name": "Saloon", "aft": 8, "fwd": 15, "z": 2},
        {"name": "Aft", "aft": 2, "fwd": 8, "z": 2 + step},
    )
    with_settings(folder, {"passengers.count": 40, "passengers.deck": [floor | saloon, floor | aft]})
    assert ("height of Aft" in str(folder.findings())) == is_closed
