"""Orders that buy limits, what each appliance may do, and how the limits are rounded."""

import pytest
from pytest import approx

from booklet.text.language import Language
from booklet.text.skippers_weights import round_weight, weight_text
from tests.support.folders import by_id, copy_of
from tests.support.random_boats import padded

LOADS = "id,name,kind,mass,lcg,tcg,vcg,vcg_on_deck,appliance,length,breadth,height,density,count"
TANKS = "id,name,content,density,capacity,lcg,tcg,vcg,length,breadth,height,use"
USUAL = ["crew,Crew,crew,0.3,8.5,0,3", "food,Food,provisions,0.2,8,0,2.3", "net,Net,gear,1,4,0,2.3,2.5"]
HOLD, DECK = "hold,Hold,catch_hold,6,5.5,0,1.15", "deck,Deck,catch_deck,2.5,5,0,2.5"
WINGS = [f"W{side},Wing {side},fuel,0.85,2,6.5,{y},1.55,2.5,0.8,1" for side, y in (("P", -1.7), ("S", 1.7))]
BOTTOMS = [
    f"B{side},Bottom {side},fuel,0.85,1.5,6,{y},0.35,3.3,0.9,0.5" for side, y in (("P", -0.5), ("S", 0.5))
]
POUND = 0.00045359237


def boat(tmp_path, loads, tanks=WINGS, vcg=1.78, **trials):
    """On the pot boat's hull, with no icing. Each trial is a fill, beside her crew, net and a tenth of her stores."""
    folder = (
        copy_of("centolla", tmp_path)
        .edit("vessel.toml", "icing = true", "")
        .edit("vessel.toml", 'units = "us"', "")
    )
    folder.edit("vessel.toml", "vcg = 1.58", f"vcg = {vcg}")
    folder.write("loads.csv", padded([LOADS, *USUAL, *loads])).write("tanks.csv", padded([TANKS, *tanks]))
    text = "".join(
        f'[[condition]]\nid = "{name}"\nbase = "arrival"\nrequired = false\nwet_gear = true\nfill = {{ {fill} }}\n'
        for name, fill in trials.items()
    )
    return folder.write("conditions.toml", text).results()


def permitted(results):
    trials = [
        one
        for one in results["conditions"]
        if not one["required"] and one["id"] not in ("lightship", "with-lift")
    ]
    assert results["status"] == "pass"
    assert all(one["status"] == "pass" for one in trials if one["permitted"])
    return {one["id"] for one in trials if one["permitted"]}


def test_side_pounds_are_loaded_evenly_within_a_tenth(tmp_path):
    pounds = [f"h{side},Pound,catch_hold,4,5.5,{y},1.2" for side, y in (("p", -1), ("s", 1))]
    results = boat(
        tmp_path,
        [*pounds, DECK],
        even="hp = 50, hs = 50, deck = 50",
        slack="hp = 50, hs = 60",
        past="hp = 50, hs = 61",
    )
    assert permitted(results) == {"even", "slack"}
    assert "Load the port and starboard pounds evenly, at most 10% apart." in results["limits"]["orders"]


def test_stacked_tanks_are_two_pairs_and_the_upper_is_used_first(tmp_path):
    results = boat(
        tmp_path,
        [HOLD, DECK],
        [*WINGS, *BOTTOMS],
        vcg=1.92,
        bottoms="WP = 2, WS = 2, BP = 97, BS = 97",
        wings="WP = 97, WS = 97, BP = 2, BS = 2",
        crossed="WP = 2, WS = 50, BP = 97, BS = 97",
    )
    assert permitted(results) == {"bottoms"}
    assert "Wing P, Wing S: at most 10% fuller than Bottom P, Bottom S." in results["limits"]["orders"]


def test_an_order_that_earns_nothing_is_not_given(tmp_path):
    ice = "ice,Ice,ice,2,5.5,0,0.8"
    results = boat(
        tmp_path, [HOLD, DECK, ice], [*WINGS, *BOTTOMS], vcg=1.5, wings="WP = 97, WS = 97, BP = 2, BS = 2"
    )
    assert permitted(results) == {"wings"}
    assert not any(
        "fuller than" in order or "keep at least" in order for order in results["limits"]["orders"]
    )


def test_twins_that_are_not_plainly_so_are_named(tmp_path):
    orders = boat(tmp_path, [HOLD], [WINGS[0], WINGS[1].replace("6.5", "7")])["limits"]["orders"]
    assert "Keep level, at most 10% apart: Wing P with Wing S." in orders


def test_twin_wells_are_named_since_a_crew_may_not_count_them_as_tanks(tmp_path):
    wells = [
        f"T{side},Well {side},well,1.025,1,4,{y},1.1,1,1,1,empty-or-full" for side, y in (("P", -1), ("S", 1))
    ]
    results = boat(tmp_path, [HOLD], [*WINGS, *wells], both="TP = 100, TS = 100", one="TP = 100, TS = 0")
    assert permitted(results) == {"both"}
    assert "Keep level, at most 10% apart: Well P with Well S." in results["limits"]["orders"]


def test_pots_in_two_stacks_are_filled_in_a_named_order(tmp_path):
    rows = (("Aft 1", 2.7, 2.4), ("Aft 2", 2.7, 2.8), ("Roof", 8.5, 4.2))
    pots = [f"p{index},{name},pots,0.3,{x},0,{z},,,2,2,0.4,,6" for index, (name, x, z) in enumerate(rows)]
    results = boat(
        tmp_path, [HOLD, *pots], vcg=1.6, low="p0 = 100, p1 = 100, p2 = 0", roof="p0 = 100, p1 = 0, p2 = 100"
    )
    assert permitted(results) == {"low"}
    assert any(
        order.endswith("before the next: Aft 1 → Aft 2 → Roof.") for order in results["limits"]["orders"]
    )


def test_an_obligation_that_the_limits_do_not_keep_is_a_proviso(albatros):
    assert "Water on deck, b/a (§7h) is met in her conditions, but not" in albatros.provisos("obligation")
    assert "Water on deck" not in albatros.edit("vessel.toml", "vcg = 2.72", "vcg = 2.4").provisos(
        "obligation"
    )


def test_each_appliance_is_told_where_it_may_lift_and_the_net_may_be_in_the_water(tmp_path):
    lifts = ["h,Net,catch_hoist,0.2,8,-2.3,2.9,,Hauler", "d,Bag,catch_hoist,0.6,5,0,5.5,,Derrick"]
    results = boat(tmp_path, [HOLD, *lifts], hauling="h = 100, net = 0, crew = 67", both="h = 50, d = 50")
    assert permitted(results) == {"hauling"}
    assert results["limits"]["orders"][-2:] == [
        "Hauler: hoist port only, maximum reach 2.3 m.",
        "Derrick: hoist on the centreline only.",
    ]


def test_twin_derricks_have_a_load_for_each_side_and_a_difference(tmp_path):
    booms = [f"d{side},Boom {side},catch_hoist,0.8,6,{y},5,,Booms" for side, y in (("p", -5), ("s", 5))]
    results = boat(tmp_path, [HOLD, *booms], vcg=1.84, even="dp = 50, ds = 45", one="dp = 50")
    (lift,) = results["limits"]["lifts"]
    assert permitted(results) == {"even"}
    assert lift["loads"] == approx({"dp": lift["mass"] / 2, "ds": lift["mass"] / 2})
    assert 0.08 * lift["mass"] < lift["difference"] < 0.4
    assert (
        f"may differ by {results['limits']['printed']['differences']['Booms']:g} t"
        in results["limits"]["orders"][-1]
    )


@pytest.mark.parametrize(
    ("breadth", "vcg", "words", "allowed"),
    [
        (1.0, 1.7, "May be filled at sea.", {"bare", "loaded"}),
        (3.2, 1.78, "only with deck and hooks clear.", {"bare"}),
        (4.0, 1.78, "in port only.", set()),
    ],
)
def test_a_live_tank_may_be_filled_at_sea_if_she_passes_meanwhile(tmp_path, breadth, vcg, words, allowed):
    well = f"T,Tank,well,1.025,{2 * breadth * 0.8},5.5,0,1.1,2,{breadth},0.8,empty-or-full"
    hold = HOLD.replace("hold,6", "hold,1")
    results = boat(tmp_path, [hold, DECK], [*WINGS, well], vcg, bare="T = 5", loaded="T = 5, deck = 80")
    assert permitted(results) == allowed
    assert any(order.startswith("Tank: ") and order.endswith(words) for order in results["limits"]["orders"])


def test_no_limit_is_more_than_its_place_holds(tmp_path):
    table, pound = "deck,Table,catch_deck,0.136,5,0,2.9", "deck,Pound,catch_deck,0.136,5,0,2.4,,,1,1,0.5,0.9"
    limits = [boat(tmp_path / str(index), [HOLD, row])["limits"] for index, row in enumerate((table, pound))]
    assert [one["max_deck_catch"] for one in limits] == approx([0.136, 0.45])
    assert [one["worst"][-1]["is_all"] for one in limits] == [True, True]


def test_a_condition_is_permitted_by_the_figure_as_it_is_rounded(albatros):
    albatros.edit("loads.csv", "catch_deck,4.0", "catch_deck,20")
    limits = albatros.results()["limits"]
    printed, exact = limits["printed"]["loads"]["deck"], limits["max_deck_catch"]
    assert printed == approx(float(f"{exact:.6f}"[: 2 if exact > 10 else 3])) and printed < exact
    assert limits["printed"]["loads"]["boxes"] / 0.004 == approx(int(limits["max_deck_boxes"] / 0.004))
    trial = (
        '[[condition]]\nid = "{}"\nbase = "arrival"\nrequired = false\nfill = {{ ice = 100, deck = {} }}\n'
    )
    text = trial.format("at", 5 * printed) + trial.format("past", 2.5 * (printed + exact))
    text += trial.format("item", 0) + 'items = [{ name = "Anchor", mass = 0.01, lcg = 9, vcg = 1 }]'
    worked = by_id(albatros.write("conditions.toml", text).results()["conditions"])
    assert [worked[name]["permitted"] for name in ("at", "past", "item")] == [True, False, False]


def test_a_launch_says_what_is_permitted_and_a_boat_with_no_tables_does_not(launch, tmp_path):
    permitted = {one["id"]: one["permitted"] for one in launch.results()["conditions"]}
    assert (permitted["departure"], permitted["lightship"]) == (True, False)
    assert {one["permitted"] for one in copy_of("sardina", tmp_path).results()["conditions"]} == {None}


@pytest.mark.parametrize(
    ("tonnes", "units", "english", "spanish"),
    [
        (2274 * POUND, "us", "2,200 lb", "2200 lb"),
        (400 * POUND, "us", "400 lb", "400 lb"),
        (1.9516, "metric", "1.9 t", "1,9 t"),
        (0.7899, "metric", "780 kg", "780 kg"),
        (12.9, "metric", "12 t", "12 t"),
        (0.0004, "metric", "0 kg", "0 kg"),
    ],
)
def test_a_weight_is_rounded_down_as_a_skipper_would(tonnes, units, english, spanish):
    rounded = round_weight(tonnes, units)
    assert [weight_text(Language(code, units), rounded) for code in ("en", "es")] == [english, spanish]


def test_check_says_what_the_allowance_for_trim_costs(tabled):
    said, limit = tabled.provisos("costly"), tabled.results()["limits"]["max_deck_catch"]
    assert 1.5 < limit < 4
    assert f"Most catch on deck: {int(10 * limit) / 10:g} t, and it might be" in said
    assert "Add the hull, or tables at trims from −" in said


def test_and_what_pots_of_no_size_cost(tmp_path):
    folder = copy_of("centolla", tmp_path)
    assert folder.provisos("costly") == ""
    folder.write("loads.csv", folder.read("loads.csv").replace(",17,13,1.2", ",,,"))
    assert "and it might be 90. Give the length, breadth and height of each tier." in folder.provisos(
        "costly"
    )
