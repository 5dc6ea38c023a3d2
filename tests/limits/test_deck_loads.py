"""Holds, bulk, wells, pots and appliances, against hand calculations."""

import pytest
from pytest import approx

from booklet.stability.loading import Stowage
from tests.support.folders import by_id, copy_of, hard_to_trim

HEADER = (
    "id,kind,mass,lcg,tcg,vcg,vcg_on_deck,stowage,length,breadth,height,divisions,fsm,count,appliance,least"
)
USUAL = ["crew,crew,0.7,15,0,4.6", "gear,gear,3,2,0,3,4.3", "deck,catch_deck,4,5.5,0,3.9"]
HOLD = "hold,catch_hold,48,11,0,2.1"


def carrying(folder, *rows):
    lines = [row + "," * (HEADER.count(",") - row.count(",")) for row in (*USUAL, *rows)]
    return folder.write("loads.csv", "\n".join([HEADER, *lines]))


def with_tank(folder, content, use):
    header, *rows = folder.read("tanks.csv").splitlines()
    tank = f"T,Tank,{content},1.025,48,11,0,2.1,4.0,5.6,2.2,{use}"
    return folder.write("tanks.csv", "\n".join([f"{header},use", *(f"{row}," for row in rows), tank]))


def weight(folder, tonnes):
    return folder.study().model.weigh(Stowage(loads={"hold": tonnes})).weights[1]


@pytest.mark.parametrize(
    ("columns", "tonnes", "vcg", "fsm"),
    [
        (",,bulk,5,6,2", 24, 1.6, 92.25),  # 1.025·5·6³/12
        (",,bulk,5,6,2,2", 12, 1.35, 10.25),
        (",,bulk,5,6,2", 48, 2.1, 92.25),
        (",,,5,6,2", 24, 1.6, 0),
        (",,,,,,,73.2", 24, 2.1, 73.2),
        (",,,5,6,2,,0", 24, 1.6, 0),
    ],
)
def test_a_part_full_hold(tabled, columns, tonnes, vcg, fsm):
    found = weight(carrying(tabled, HOLD + columns), tonnes)
    assert (found.vcg, found.fsm) == approx((vcg, fsm))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (HOLD + ",,bulk", "nothing says how far"),
        (HOLD + ",,boxed,,,,,9", "boxed load has no fsm"),
        (HOLD + ",,heaped", "unknown stowage"),
        (HOLD + ",,bulk,5,6,2,1.5", "divisions cannot be 1.5"),
        (HOLD + ",,,,,,,,,,120", "least cannot be 120"),
        ("tier,pots,2,5,0,4", "not counted"),
    ],
)
def test_a_row_that_does_not_say_enough_is_refused(tabled, row, cause):
    problem = carrying(tabled, row).problem()
    assert (problem.line, cause in problem.cause) == (5, True)


@pytest.mark.parametrize("box", ["5,6,5", "5,2,2"])
def test_a_box_that_would_flatter_her_is_in_doubt(tabled, box):
    assert "box" in carrying(tabled, f"{HOLD},,bulk,{box}").errors()


def test_bulk_turns_the_part_full_row_red_and_boxed_catch_forbids_it(tabled):
    hard_to_trim(tabled)
    boxed, bulk = carrying(tabled, HOLD).results(), carrying(tabled, HOLD + ",,,,,,,73.2").results()
    assert by_id(bulk["guide"])["part-load"]["zone"] == "red" != by_id(boxed["guide"])["part-load"]["zone"]
    assert [
        any("No catch in bulk" in order for order in one["limits"]["orders"]) for one in (boxed, bulk)
    ] == [True, False]


@pytest.mark.parametrize("content", ["well", "ballast", "other"])
def test_a_tank_that_may_be_slack_is_tried_slack(tabled, content):
    worst = with_tank(tabled, content, "").condition("worst-tanks")
    assert (worst["status"], worst["required"]) == ("fail", True)
    assert (worst["kg_fluid"] - worst["kg"]) * worst["displacement"] > 1.025 * 4 * 5.6**3 / 12


def test_a_well_is_full_with_the_full_catch_and_its_use_is_an_order(tabled):
    before = by_id(carrying(hard_to_trim(tabled), "hold,catch_hold,1,11,0,2.1").conditions())
    results = with_tank(tabled, "well", "empty-or-full").results()
    more = {
        c["id"]: c["displacement"] - before[c["id"]]["displacement"]
        for c in results["conditions"]
        if c["id"] in before
    }
    assert (more["arrival-full"], more["departure"], results["status"]) == (approx(49.2), 0, "pass")
    assert "Tank: empty or pressed full. Fill and empty in port only." in results["limits"]["orders"]


def test_ice_counts_only_if_it_is_ordered_to_stay(tabled):
    hard_to_trim(tabled).edit("vessel.toml", "vcg = 2.72", "vcg = 2.8")
    none, ordered, kept = (
        carrying(tabled, HOLD, "more,catch_deck,4,5.5,0,3.9", *ice).results()["limits"]
        for ice in ([], ["ice,ice,10,11.5,0,1.7"], ["ice,ice,10,11.5,0,1.7,,,,,,,,,,70"])
    )
    assert none["max_deck_catch"] + 1 < ordered["max_deck_catch"] <= kept["max_deck_catch"]
    assert "ice: keep at least 5 t aboard." in ordered["orders"]
    assert "ice: keep at least 7 t aboard." in kept["orders"]


def test_lifts_to_port_and_starboard_do_not_cancel(albatros):
    lifts = [
        f"{side},catch_hoist,{mass},5,{y},6,,,,,,,,,{side}"
        for side, mass, y in (("port", 1, -3), ("stbd", 0.9, 3))
    ]
    results = carrying(albatros.remove("hull.stl"), HOLD, *lifts).results()
    hoisting = by_id(results["conditions"])["hoist-full-deck"]
    assert hoisting["tcg"] * hoisting["displacement"] == approx(-3)


def test_each_appliance_has_its_own_limit(tmp_path):
    limits = copy_of("anchoa", tmp_path).edit("vessel.toml", "vcg = 1.84", "vcg = 1.8").results()["limits"]
    assert {lift["appliance"]: lift["mass"] for lift in limits["lifts"]} == {"Halador": 0.8, "Pluma": 0.5}
    assert limits["max_hoist"] == 0.5


def test_pots_catch_the_wind_and_gather_ice(tabled):
    tabled.append("[voyage]\nicing = true").edit("vessel.toml", '"fao-2005"', '"imo-2008"')
    bare = carrying(tabled, HOLD).study()
    tiers = [f"t{index},pots,1,10,0,{vcg},,,4,5,1,,,20" for index, vcg in enumerate((5, 6))]
    stacked = carrying(tabled, HOLD, *tiers).study()
    # The profile's top is 4.467 m high at the middle of the stack.
    empty, full = (
        stacked.model.float_loading(Stowage(loads=loads)).windage.area
        for loads in ({}, {"t0": 1e-6, "t1": 1e-6})
    )
    assert full - empty == approx(4 * (6.5 - 4.467), abs=0.01)
    bare, stacked = ({one.id: one for one in study.conditions}["icing"] for study in (bare, stacked))
    *_, ice = stacked.loading.weights
    assert ice.mass == approx(0.03 * 4 * 5 + 0.0075 * 1.05 * 2 * (4 + 5) * 2)
    assert len(bare.spec.stowage.extra) == 2


def test_the_pot_table_gives_more_without_frozen_spray(tmp_path):
    results = copy_of("centolla", tmp_path).edit("vessel.toml", "vcg = 1.58", "vcg = 1.64").results()
    limits = results["limits"]
    assert any(not one["iced"] and one["max_pots"] > limits["max_pots"] for one in limits["situations"])
    assert ("over-limit", "pots") in {(one["kind"], one["about"]) for one in results["provisos"]}
    assert any("1¼ in thick" in order for order in limits["orders"])


def test_a_trial_is_shown_and_decides_nothing(tabled):
    trial = '[[condition]]\nid = "{}"\nbase = "arrival-full"\nrequired = false\nfill = {{ deck = 900 }}'
    results = tabled.write("conditions.toml", trial.format("try")).results()
    shown = by_id(results["conditions"])["try"]
    assert (results["status"], shown["status"], shown["required"]) == ("pass", "fail", False)
    assert "standard condition" in tabled.write("conditions.toml", trial.format("departure")).problem().cause


def test_the_table_of_maximum_kg_has_her_permanent_list(tabled):
    upright = tabled.results()["limits"]["max_kg"]
    results = tabled.edit("vessel.toml", "tcg = 0.0", "tcg = 0.03").results()
    assert all(a["kg"] > b["kg"] for a, b in zip(upright[:15], results["limits"]["max_kg"], strict=False))
    departure = by_id(results["conditions"])["departure"]
    rows = sorted(
        results["limits"]["max_kg"], key=lambda row: abs(row["displacement"] - departure["displacement"])
    )
    assert min(row["kg"] for row in rows[:2]) <= departure["max_kg"] + 1e-4


def test_a_share_of_the_pots_fills_the_lowest_tiers(tabled):
    carrying(tabled, HOLD, *(f"t{vcg},pots,1,10,0,{vcg},,,4,5,1,,,20" for vcg in (6, 5)))
    study = tabled.write("conditions.toml", '[[condition]]\nid = "few"\nfill = { pots = 60 }').study()
    assert study.conditions[-1].spec.stowage.loads == approx({"t5": 1, "t6": 0.2})
