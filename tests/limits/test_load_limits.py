"""A vessel loaded just inside each printed limit complies, and just outside it does not."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from booklet.text.numerals import round_down
from tests.support.fleet import with_one_load_of_passengers
from tests.support.folders import by_id, copy_of, hard_to_trim

DECK = {"max_deck_catch": "catch_deck", "max_deck_boxes": "boxes_deck", "max_hoist": "catch_hoist"}
FISHING = "".join(
    f'[[condition]]\nid = "{level}-{hold}"\nbase = "hoist-full-deck"\nfill = {{ boxes = 100, ice = 0, hold = {hold}, '
    f"fuel = {level}, fresh_water = {level}, lube_oil = {level}, provisions = {level} }}\n"
    for level in (100, 50, 10)
    for hold in (0, 100)
)


def with_mass(folder, kind, tonnes):
    return folder.write(
        "loads.csv", re.sub(rf",{kind},[\d.]+,", f",{kind},{tonnes:.4f},", folder.read("loads.csv"))
    )


def trawler(factory, vcg, rules):
    folder = (
        copy_of("albatros", factory.mktemp("trawler"))
        .remove("hull.stl")
        .edit("vessel.toml", "vcg = 2.72", f"vcg = {vcg:.3f}")
    )
    folder.edit("vessel.toml", "length = 9.0", "").edit(
        "vessel.toml", "pull = 4.0", ""
    )  # no obligation to fail
    return hard_to_trim(folder.edit("vessel.toml", '"uy-dm34", "fao-2005"', f'"{rules}"')).acknowledge()


@settings(max_examples=5)
@given(st.floats(2.45, 2.72), st.sampled_from(["fao-2005", "torremolinos"]))
def test_limits_on_deck_hold_all_at_once(tmp_path_factory, vcg, rules):
    folder = with_mass(with_mass(trawler(tmp_path_factory, vcg, rules), "ice", 0), "catch_deck", 24)
    limits, statuses = folder.results()["limits"], []
    folder.write("conditions.toml", FISHING)
    for share in (1, 1.5):
        for name, kind in DECK.items():
            with_mass(folder, kind, round_down(share * limits[name], 2))
        own = [
            c
            for c in folder.conditions()
            if c["id"][0].isdigit() and c["draught_mid"] <= limits["max_draught"]
        ]
        statuses.append({c["status"] for c in own})
    assert statuses[0] == {"pass"} and "fail" in statuses[1]


@settings(max_examples=4)
@given(st.floats(2.6, 2.85))
def test_maximum_draught(tmp_path_factory, vcg):
    folder = trawler(tmp_path_factory, vcg, "fao-2005").edit("vessel.toml", "max_draught = 2.8", "")
    limit = folder.results()["limits"]["max_draught"]
    folder.write(
        "conditions.toml",
        "".join(
            f'[[condition]]\nid = "{base}{p}"\nbase = "{base}"\nfill = {{ hold = {p} }}\n'
            for base in ("ground-full", "arrival-full")
            for p in range(140, 260, 2)
        ),
    )
    found = [(c["draught_mid"] - limit, c["status"]) for c in folder.conditions()[8:]]
    assert {status for past, status in found if past <= 0} == {"pass"}
    assert "fail" in {status for past, status in found if 0 < past < 0.012}


@pytest.mark.parametrize(("more", "status"), [(0, "pass"), (1, "fail")])
def test_most_passengers(tmp_path, more, status):
    folder = copy_of("gaviota", tmp_path).remove("compartments.csv").edit("vessel.toml", '"uy-dm70", ', "")
    folder.remove("inclining.toml").append("[lightship]\nmass = 16.5\nlcg = 5.75\nvcg = 1.2")
    folder.edit("vessel.toml", "seats = 40", "seats = 200").edit("vessel.toml", "15.5", "100")
    count = with_one_load_of_passengers(folder).results()["limits"]["max_passengers"] + more
    with_mass(with_mass(folder, "passengers", 0.075 * count), "luggage", 0.01 * count)
    assert folder.edit("vessel.toml", "count = 40", f"count = {count}").study().status == status


def test_greatest_bollard_pull(tmp_path):
    folder = copy_of("tenaz", tmp_path).remove("compartments.csv")
    printed = round_down(folder.results()["limits"]["max_bollard_pull"], 1)
    assert folder.edit("vessel.toml", "pull = 14.0", f"pull = {printed}").study().status == "pass"
    assert (
        folder.edit("vessel.toml", f"pull = {printed}", f"pull = {printed + 0.11}").study().status == "fail"
    )


def test_failing_vessel_has_no_limit_to_load_to(tabled):
    results = tabled.edit("vessel.toml", "vcg = 2.72", "vcg = 3.2").results()
    assert [results["limits"][name] for name in (*DECK, "max_draught")] == [None] * 4
    assert by_id(results["guide"])["deck-catch"]["red_from"] == 0
