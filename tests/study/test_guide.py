import pytest
from pytest import approx

from tests.support.folders import by_id, hard_to_trim


def written_out(folder, fill, wet):
    """The row's loading as three conditions of the architect's own."""
    text = ""
    for level in (100, 50, 10):
        stores = ", ".join(f"{kind} = {level}" for kind in ("fuel", "fresh_water", "lube_oil", "provisions"))
        text += f'[[condition]]\nid = "at-{level}"\nwet_gear = {wet}\n'
        text += f"fill = {{ {stores}, crew = 100, gear = 100, ice = 50, {fill} }}\n"
    return folder.write("conditions.toml", text).results()["conditions"][-3:]


def least_margin(conditions):
    return min(condition["max_kg"] - condition["kg_fluid"] for condition in conditions)


@pytest.mark.parametrize(
    ("row", "fill", "wet"),
    [
        ("empty-hold", "boxes = 100", "false"),
        ("catch-in-hold", "hold = 100", "false"),
        ("part-load", "boxes = 50, hold = 50", "true"),
        ("deck-catch", "boxes = 100, deck = 600", "true"),
    ],
)
def test_margin_is_the_worst_of_three_states_of_stores(albatros, row, fill, wet):
    margin = by_id(albatros.results()["guide"])[row]["margin"]
    assert margin == approx(least_margin(written_out(albatros, fill, wet)), abs=1e-5)


@pytest.mark.parametrize(("vcg", "zone"), [(2.72, "green"), (2.89, "amber"), (2.95, "red")])
def test_colour_follows_the_boat(albatros, vcg, zone):
    hard_to_trim(albatros).edit("vessel.toml", '"uy-dm34", ', "")
    albatros.edit("vessel.toml", "vcg = 2.72", f"vcg = {vcg}")
    assert by_id(albatros.results()["guide"])["empty-hold"]["zone"] == zone


@pytest.mark.parametrize(("turn", "margin"), [("amber_from", 0.05), ("red_from", 0.0)])
def test_deck_row_turns_at_its_tonnes(albatros, turn, margin):
    tonnes = by_id(albatros.results()["guide"])["deck-catch"][turn]
    found = least_margin(written_out(albatros, f"boxes = 100, deck = {25 * tonnes}", "true"))
    assert margin - 1e-6 <= found < margin + 1e-4


def test_overloaded_is_red_whatever_its_kg(albatros):
    albatros.edit("vessel.toml", "max_draught = 2.8", "max_draught = 2.5")
    row = by_id(albatros.results()["guide"])["catch-in-hold"]
    assert row["zone"] == "red"
    assert row["margin"] > 0.05
