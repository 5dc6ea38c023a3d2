"""Holds flooded, in place of the least angle of the hatch. DM 34 §7f; RD 543 §2c.2."""

from itertools import pairwise

import pytest
from pytest import approx

from tests.support.fleet import with_settings
from tests.support.folders import box, by_id
from tests.support.random_boats import padded

# The hold is 4 m long and 2 m high, with its floor at 1 m. A tonne of catch is listed in it.
HOLD = "id,kind,mass,lcg,tcg,vcg,length,breadth,height\nhold,catch_hold,1,10,0,2,{size}\n"
HOLD += "".join(f"{kind},{kind},0.001,10,0,2,,,\n" for kind in ("crew", "gear", "catch_deck", "catch_hoist"))
TANK = (
    "id,content,density,capacity,lcg,tcg,vcg,length,breadth,height\nFO,fuel,0.85,0.001,10,0,2,0.1,0.1,0.1\n"
)


def low_hatch(tmp_path, rules, breadth, hatch=15):
    folder = (
        box(tmp_path, rules=rules, heels=range(5, 56, 5)).remove("conditions.toml").write("tanks.csv", TANK)
    )
    folder.write("loads.csv", HOLD.format(size=f"4,{breadth},2" if breadth else ",,"))
    folder.write("immersion_angles.csv", f"displacement,flooding,hatch\n300,90,{hatch}\n450,90,{hatch}\n")
    return with_settings(folder, {"lightship.mass": 350.0, "lightship.vcg": 1.9, "dimensions.depth": 3.5})


def hatch_of(folder):
    return by_id(folder.condition("departure")["criteria"])["hatch-angle"]


def test_spain_floods_half_the_hold_with_no_catch(tmp_path):
    folder = low_hatch(tmp_path, "es-rd543", 4)
    water, flooded = 1.025 * 16, folder.condition("flooded-holds")
    assert flooded["displacement"] == approx(350 + water, abs=0.01)
    assert flooded["kg"] == approx((350 * 1.9 + water * 1.5) / (350 + water), abs=1e-4)
    assert flooded["kg_fluid"] - flooded["kg"] == approx(1.025 * 4 * 4**3 / 12 / (350 + water), abs=1e-4)
    assert (flooded["status"], hatch_of(folder)["required"]) == ("pass", False)


@pytest.mark.parametrize("rules", ["uy-dm34", "es-rd543"])
@pytest.mark.parametrize(("vcg", "status"), [(1.9, "pass"), (2.1, "fail")])
def test_the_hatch_is_excused_only_if_she_bears_the_water(tmp_path, rules, vcg, status):
    """KM is 2.5 m, and the water's free surface takes 0.12 m from a GM that must be 0.35 m."""
    folder = with_settings(low_hatch(tmp_path, rules, 5), {"lightship.vcg": vcg})
    assert folder.condition("flooded-holds")["status"] == status
    assert hatch_of(folder)["required"] == (status == "fail")
    assert (folder.study().status == "fail") == (status == "fail")
    assert not {"hatch", "box"} & folder.errors()


def test_a_narrow_box_may_not_be_the_whole_hold(tmp_path):
    assert "box" in low_hatch(tmp_path, "uy-dm34", 3).errors()


def test_pounds_side_by_side_flood_as_one_hold(tmp_path):
    folder = low_hatch(tmp_path, "es-rd543", 2.5).edit(
        "loads.csv", "catch_hold,1,10,0,", "catch_hold,1,10,-1.25,"
    )
    flooded = folder.append("other,catch_hold,1,10,1.25,2,4,2.5,2", "loads.csv").condition("flooded-holds")
    assert flooded["kg_fluid"] - flooded["kg"] == approx(1.025 * 4 * 5**3 / 12 / (350 + 20.5), abs=1e-4)


def test_a_hold_of_unknown_size_excuses_nothing(tmp_path):
    folder = low_hatch(tmp_path, "uy-dm34", None)
    assert hatch_of(folder)["required"] and folder.study().status == "fail"
    assert "length, breadth and height of hold" in str(folder.condition("flooded-holds"))


def test_a_hatch_that_stays_dry_needs_no_such_condition(tmp_path):
    assert "flooded-holds" not in by_id(low_hatch(tmp_path, "uy-dm34", 4, hatch=21).conditions())


def test_a_book_without_the_alternative_still_fails_her(tmp_path):
    folder = with_settings(low_hatch(tmp_path, "uy-dm34", 4), {"rules": ["uy-dm34", "torremolinos"]})
    assert folder.condition("flooded-holds")["status"] == "pass"
    assert folder.study().status == "fail"


@pytest.mark.parametrize(("depth", "stops"), [(3.5, False), (3.6, True)])
def test_a_box_that_ends_far_under_the_deck_may_be_only_the_catch(tmp_path, depth, stops):
    folder = with_settings(low_hatch(tmp_path, "uy-dm34", 5), {"dimensions.depth": depth})
    assert ("box" in folder.errors()) == stops


def test_a_hold_that_is_listed_empty_floods_too(tmp_path):
    folder = low_hatch(tmp_path, "es-rd543", 5).append("fore,catch_hold,0,13,0,2,2,5,2", "loads.csv")
    assert folder.condition("flooded-holds")["displacement"] == approx(350 + 1.025 * (20 + 10), abs=0.01)


def in_compartments(tmp_path, bulkheads, permeability=0.95):
    """The box as a hull 5 m deep, with a hatch at its side."""
    folder = low_hatch(tmp_path, "es-rd543", 5)
    for table in ("hydrostatics.csv", "cross_curves.csv", "immersion_angles.csv"):
        folder.remove(table)
    folder.write("hull.csv", "x,y,z\n" + "".join(f"{x},0,0\n{x},3,0\n{x},3,5\n" for x in (0, 10, 20)))
    folder.write("openings.csv", "name,kind,x,y,z\nVent,flooding,5,0,9\nHatch,hatch,10,3,3.7\n")
    rooms = "".join(f"R{aft},{aft},{fwd},{permeability},1,3\n" for aft, fwd in pairwise((0, *bulkheads, 20)))
    folder.write(
        "compartments.csv", f"name,aft,fwd,permeability,bottom,top\n{rooms}Low,0,20,1,,1\nHigh,0,20,1,3,\n"
    )
    return with_settings(folder, {"dimensions.depth": 5.0})


@pytest.mark.parametrize("bulkheads", [(8, 12), (8, 8.5, 11.5, 12), (8.05, 12.05)])
def test_every_compartment_that_the_box_enters_is_flooded_and_none_that_it_touches(tmp_path, bulkheads):
    flooded = in_compartments(tmp_path, bulkheads).condition("flooded-holds")
    assert flooded["displacement"] == approx(350 + 1.025 * 0.95 * 4 * 6 * 2 / 2, abs=0.01)


@pytest.mark.parametrize(("permeability", "stops"), [(0.85, False), (0.6, True)])
def test_a_flooded_hold_has_the_permeability_of_an_empty_space(tmp_path, permeability, stops):
    assert ("permeability" in in_compartments(tmp_path, (8, 12), permeability).errors()) == stops


@pytest.mark.parametrize(("hatch", "most"), [(15, 0.5), (25, 2.0)])
def test_no_more_is_allowed_on_deck_than_was_tried_with_the_holds_flooded(tmp_path, hatch, most):
    folder = low_hatch(tmp_path, "uy-dm34", 5, hatch).edit(
        "loads.csv", ",height\n", ",height,density,stowage\n"
    )
    folder.edit("loads.csv", "catch_deck,0.001,10,0,2,,,", "catch_deck,0.5,10,0,4,2,2,0.5,1,boxed")
    folder.write("loads.csv", padded((folder.path / "loads.csv").read_text().splitlines()))
    assert folder.study().limits.deck_catch.value == approx(most)


def test_the_alternative_serves_a_hatch_that_is_low_only_on_the_voyage(tmp_path):
    """The hatch is under at 20° if she draws 2.97 m there, which takes both full fuel and most of her catch."""
    folder = with_settings(in_compartments(tmp_path, (8, 12)), {"rules": ["uy-dm34"]})
    folder.edit("tanks.csv", "0.85,0.001,10,0,2,0.1,0.1,0.1", "1,3,1,0,2,3,1,1").edit(
        "loads.csv", "hold,1,", "hold,10,"
    )
    folder.edit("openings.csv", "10,3,3.7", "1,3,4.06")
    assert hatch_of(folder)["status"] == "pass" and not hatch_of(folder)["required"]
    assert folder.condition("flooded-holds")["status"] == "pass" and "voyage" not in folder.errors()
    assert [one["standing"] for one in folder.verdicts()["clauses"] if one["clause"] == "§7f"] == [
        "checked"
    ] * 2


@pytest.mark.parametrize(("vcg", "is_told"), [(1.9, False), (1.96, True)])
def test_the_architect_is_told_of_a_permitted_loading_that_would_not_bear_the_water(tmp_path, vcg, is_told):
    """Her high fuel and her deck catch are both aboard in no condition, and each costs 0.026 m of GM."""
    folder = low_hatch(tmp_path, "uy-dm34", 5).edit(
        "tanks.csv", "0.85,0.001,10,0,2,0.1,0.1,0.1", "1,2,10,0,7,2,1,1"
    )
    folder.edit("loads.csv", "catch_deck,0.001,10,0,2", "catch_deck,2,10,0,7")
    with_settings(folder, {"lightship.vcg": vcg, "lightship.mass": 345.0})
    assert folder.condition("flooded-holds")["status"] == "pass"
    assert ("holds flooded" in folder.provisos("obligation")) == is_told


def test_an_empty_hold_with_no_size_floods_by_its_compartment_or_excuses_nothing(tmp_path):
    row = "fore,catch_hold,0,13,0,2,,,"
    flooded = in_compartments(tmp_path / "a", (8, 12, 14)).append(row, "loads.csv").condition("flooded-holds")
    assert flooded["displacement"] == approx(350 + 1.025 * 0.95 * 6 * 6 * 2 / 2, abs=0.01)
    assert hatch_of(low_hatch(tmp_path / "b", "es-rd543", 5).append(row, "loads.csv"))["required"]


@pytest.mark.parametrize(("catch", "stops"), [(11, False), (13, True)])
def test_a_compartment_too_small_for_the_catch_is_not_the_whole_hold(tmp_path, catch, stops):
    folder = in_compartments(tmp_path, (9.5, 10.5)).edit("loads.csv", "1,10,0,2,4,5,2", f"{catch},10,0,2,,,")
    assert ("too small for its catch" in str(folder.findings())) == stops


def test_tanks_in_a_flooded_compartment_stop_a_pass(tmp_path):
    folder = in_compartments(tmp_path, (8, 12)).edit(
        "tanks.csv", "0.001,10,0,2,0.1,0.1,0.1", "4,10,0,1.25,4,2,0.5"
    )
    assert "box" in folder.errors() and "4.0 m³ that tanks take up" in str(folder.findings())


def test_the_surveyor_is_told_what_was_flooded(tmp_path):
    assert "hold (40.0 m³)" in low_hatch(tmp_path, "uy-dm34", 5).provisos("surveyor")


def test_one_books_flooding_is_not_held_to_the_freeboard_of_another(tmp_path):
    folder = with_settings(low_hatch(tmp_path, "uy-dm34", 5), {"rules": ["es-rd543", "uy-dm34"]})
    assert not any("freeboard" in one["id"] for one in folder.condition("flooded-holds-uy-dm34")["criteria"])
