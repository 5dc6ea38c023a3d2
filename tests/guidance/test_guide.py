import pytest
from pytest import approx

from tests.support.folders import by_id, hard_to_trim


@pytest.fixture
def trawler(tabled):
    return hard_to_trim(tabled)


def margins(folder, fill, wet):
    """Of the row's loading, written out as conditions of the architect's own, with no ice."""
    text = ""
    for level in (100, 50, 10):
        stores = ", ".join(f"{kind} = {level}" for kind in ("fuel", "fresh_water", "lube_oil"))
        text += f'[[condition]]\nid = "at-{level}"\nwet_gear = {wet}\n'
        text += f"fill = {{ {stores}, provisions = 100, crew = 100, gear = 100, {fill} }}\n"
    conditions = folder.write("conditions.toml", text).conditions()[-3:]
    return [condition["max_kg"] - condition["kg_fluid"] for condition in conditions]


@pytest.mark.parametrize(
    ("row", "hold", "wet"),
    [("empty-hold", 0, "false"), ("catch-in-hold", 100, "false"), ("part-load", 0.01, "true")],
)
def test_a_rows_margin_is_that_of_its_worst_loading(trawler, row, hold, wet):
    results = trawler.results()
    boxes = 100 * results["limits"]["max_deck_boxes"] / 1.2
    plain = min(margins(trawler, f"boxes = {boxes}, hold = {hold}", wet))
    assert plain - 0.03 < by_id(results["guide"])[row]["margin"] <= plain + 1e-5


@pytest.mark.parametrize(("vcg", "zone"), [(2.72, "green"), (2.85, "amber"), (2.95, "red")])
def test_colour_follows_the_boat(trawler, vcg, zone):
    trawler.edit("vessel.toml", "vcg = 2.72", f"vcg = {vcg}")
    assert by_id(trawler.results()["guide"])["empty-hold"]["zone"] == zone


@pytest.mark.parametrize(("turn", "margin"), [("amber_from", 0.05), ("red_from", 0.0)])
def test_deck_row_turns_at_its_tonnes(trawler, turn, margin):
    trawler.edit("loads.csv", "catch_deck,4.0", "catch_deck,24").edit("loads.csv", "ice,10.0", "ice,0")
    results = trawler.edit("vessel.toml", "vcg = 2.72", "vcg = 2.6").results()
    limits, row = results["limits"], by_id(results["guide"])["deck-catch"]
    others = f"boxes = {100 * limits['max_deck_boxes'] / 1.2}, haul = {50 * limits['max_hoist']}"
    # The slack between her twin tanks costs up to 0.04 m more.
    assert margin <= min(margins(trawler, f"{others}, deck = {row[turn] / 0.24}", "true")) < margin + 0.05
    assert row["red_from"] == approx(limits["max_deck_catch"])


def test_a_full_hold_that_overloads_her_is_red_whatever_its_kg(trawler):
    trawler.edit("vessel.toml", "max_draught = 2.8", "max_draught = 2.3")
    assert by_id(trawler.results()["guide"])["catch-in-hold"]["zone"] == "red"


def test_a_row_with_nothing_to_check_has_no_tick(trawler):
    trawler.edit("loads.csv", "catch_hold,48.0", "catch_hold,0").edit(
        "loads.csv", "catch_deck,4.0", "catch_deck,0"
    )
    results = trawler.results()
    assert [row["zone"] for row in results["guide"]][1:] == ["unknown"] * 3
    assert "No catch on deck." in results["limits"]["orders"]
