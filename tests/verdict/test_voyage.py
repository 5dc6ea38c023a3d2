"""A step of her voyage that does not comply is a finding, a condition, and a thing to cure."""

import datetime

import pytest
from pytest import approx

from booklet.limits.cure.cure import cure_of
from tests.support.folders import by_id, copy_of
from tests.support.random_boats import padded

LOADS = [
    "id,kind,mass,lcg,tcg,vcg,vcg_on_deck",
    *("crew,crew,0.4,8.5,0,3", "food,provisions,0.2,8,0,2.3", "nets,gear,2,4,0,1,2.5"),
    *("ice,ice,1,5.5,0,0.9", "hold,catch_hold,8,5.5,0,1.15"),
]
# No catch, a tenth of her stores, half her ice and wet nets.
HOMEWARD = '[[condition]]\nid = "home"\nbase = "arrival-low-catch"\nrequired = false\nfill = { hold = 0 }'


@pytest.fixture
def netter(tmp_path):
    """Her conditions comply, and coming home empty she does not."""
    folder = copy_of("centolla", tmp_path).edit("vessel.toml", "icing = true", "")
    folder.write("tanks.csv", "\n".join(folder.read("tanks.csv").splitlines()[:-1]))
    return folder.write("loads.csv", padded(LOADS)).edit("vessel.toml", "vcg = 1.58", "vcg = 1.99")


def test_it_stops_a_pass_and_the_worst_step_is_shown(netter):
    results = netter.write("conditions.toml", HOMEWARD).results()
    conditions = by_id(results["conditions"])
    step, by_hand = conditions["voyage"], conditions["home"]
    assert (results["status"], netter.errors()) == ("incomplete", {"voyage"})
    assert {one["status"] for one in conditions.values() if one["required"]} == {"pass"}
    assert (step["status"], step["required"], by_hand["status"]) == ("fail", False, "fail")
    assert step["max_kg"] - step["kg_fluid"] == approx(by_hand["max_kg"] - by_hand["kg_fluid"], abs=1e-4)
    assert not any(one["permitted"] for one in conditions.values())


def test_the_cure_is_the_highest_lightship_whose_voyage_complies(netter):
    cure = cure_of(netter.study(), datetime.date(2026, 1, 1), None, 0.0)
    assert cure.ballast.verdict.status == "pass" and cure.added_ballast.mass > 0
    assert all(answer.verdict.vessel.mass_of("catch_hold") for answer in cure.loads.values())
    before = 1.99
    for vcg, errors in ((cure.lightship_vcg + 0.001, {"voyage"}), (cure.lightship_vcg, set())):
        assert netter.edit("vessel.toml", f"vcg = {before}", f"vcg = {vcg}").errors() == errors
        before = vcg
    orders = netter.results()["limits"]["orders"]
    assert netter.study().limits.permits.always.allowance and not any(
        "Sail only" in order for order in orders
    )


def test_once_acknowledged_the_guide_allows_only_what_complies(netter):
    results = netter.write("conditions.toml", HOMEWARD).acknowledge().results()
    assert (results["status"], results["limits"]["max_deck_catch"]) == ("pass", None)
    assert results["limits"]["orders"][0].startswith("Sail only as the pictures allow")
    conditions = by_id(results["conditions"])
    assert [conditions[name]["permitted"] for name in ("home", "arrival-full")] == [False, True]


def test_a_step_that_fails_only_by_the_allowance_for_trim_asks_for_tables(tabled):
    tabled.edit("vessel.toml", "vcg = 2.72", "vcg = 2.87")
    (finding,) = [one for one in tabled.findings() if one["level"] == "error"]
    assert finding["id"].startswith("trim-") and "tables at trims from −0.6 to +0.6 m" in finding["message"]
    assert tabled.condition("voyage")["status"] == "pass"


def test_an_architects_own_condition_may_be_called_voyage(netter):
    netter.write("conditions.toml", '[[condition]]\nid = "voyage"\nbase = "departure"')
    statuses = {one["id"]: one["status"] for one in netter.conditions()}
    assert (statuses["voyage"], statuses["voyage (standard)"]) == ("pass", "fail")
