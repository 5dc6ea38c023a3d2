"""Figures of the folder that are under a rule book's least."""

import pytest

from tests.support.fleet import trawler, with_settings
from tests.support.folders import box, by_id, copy_of
from tests.support.one_criterion import holed_box, judged, own_box

WHOLE_ROOMS = "name,aft,fwd,permeability\nAft,0,8,0.05\nHold,8,12,0.95\nFore,12,20,0.05\n"


@pytest.fixture
def seiner(tmp_path):
    return copy_of("anchoa", tmp_path)


def message_of(folder, kind):
    return next(one["message"] for one in folder.findings() if one.get("id", "").startswith(kind))


@pytest.mark.parametrize(("percent", "errors"), [(5, {"wet-gear"}), (15, set())])
def test_spain_adds_15_percent_to_wet_gear(seiner, percent, errors):
    assert with_settings(seiner, {"voyage.wet_gear": percent}).errors() == errors


def test_spain_wants_bulk_boarded_at_under_40_percent_of_its_breadth(seiner):
    assert "boards" in seiner.edit("loads.csv", "1.8,2,", "1.8,1,").errors()


def test_crew_who_are_not_counted_cannot_be_shown_to_weigh_enough(seiner):
    assert seiner.edit("loads.csv", ",9,", ",,").errors() == {"unassessed"}


@pytest.mark.parametrize(("draught", "errors"), [(3.09, set()), (3.11, {"freeboard"})])
def test_a_maximum_draught_must_leave_the_least_freeboard(tmp_path, draught, errors):
    """The box is 6.5 m deep, and floats level."""
    folder = box(tmp_path, rules="own").append(f"max_draught = {draught}")
    criteria = '{ id = "gm", clause = "1", kind = "gm", limit = 0 }, '
    criteria += '{ id = "it", clause = "2", kind = "least-freeboard", limit = 3.4 }'
    folder.write(
        "rules/own.toml",
        f'name = "O"\ntitle = "O"\nconditions = {{ departure = "1" }}\ncriterion = [{criteria}]',
    )
    assert folder.errors() & {"freeboard"} == errors


def test_one_maximum_draught_is_printed(seiner):
    with_settings(seiner, {"dimensions.max_draught": 2.37, "language": "en"})
    study = seiner.study()
    assert study.status != "pass"
    assert study.limits.draught.value < 2.5 - 0.37
    assert max(row.draught for row in study.limits.max_kg) <= study.limits.draught.value
    assert "Make it" in message_of(seiner, "freeboard")


@pytest.mark.parametrize(("above", "errors"), [(0.95, set()), (1.3, {"bulwark"})])
def test_spain_counts_one_metre_of_bulwark_in_the_bow_height(tmp_path, above, errors):
    folder = with_settings(holed_box(tmp_path), {"rules": ["es-rd543"], "dimensions.deck_fwd": 6.5 + above})
    assert folder.errors() & {"bulwark"} == errors


def test_a_forecastle_counts_in_the_bow_height(tmp_path):
    house = {"name": "Forecastle", "aft": 17, "fwd": 20, "breadth": 6, "top": 8.5}
    changes = {"rules": ["es-rd543"], "dimensions.deck_fwd": 9.0, "hull.superstructure": [house]}
    assert "bulwark" not in with_settings(holed_box(tmp_path), changes).errors()


def test_a_failing_bow_names_its_keys_and_options(tmp_path):
    folder = with_settings(trawler(tmp_path, "es-rd1032"), {"dimensions.deck_fwd": 3.6})
    reason = by_id(folder.condition("departure")["criteria"])["bow-height"]["reason"]
    assert all(word in reason for word in ("deck_fwd", "max_draught", "rule_length", "within-10-miles"))


@pytest.mark.parametrize(
    ("hold", "tonnes", "is_reported"),
    [("0.95,0.5", 80, False), ("0.85,", 80, True), ("0.95,0.4", 80, True), ("0.95,", 5, True)],
)
def test_a_holds_permeability_is_no_less_than_28_580_allows(tmp_path, hold, tonnes, is_reported):
    folder = with_settings(holed_box(tmp_path), {"rules": ["us-46cfr28"]})
    rooms = (
        f"name,aft,fwd,permeability,permeability_full\nAft,0,8,0.95,\nHold,8,12,{hold}\nFore,12,20,0.95,\n"
    )
    folder.write("compartments.csv", rooms).write(
        "loads.csv", f"id,kind,mass,lcg,tcg,vcg\nfish,catch_hold,{tonnes},10,0,2\n"
    )
    assert ("permeability" in folder.errors()) == is_reported


@pytest.mark.parametrize(
    ("book", "percent", "stops"), [("uy-dm34", 0, True), ("uy-dm34", 5, False), ("fao-2005", 0, False)]
)
def test_a_book_that_gives_no_figure_for_wet_gear_still_asks_for_some(tmp_path, book, percent, stops):
    assert (
        "wet-gear" in with_settings(trawler(tmp_path, book), {"voyage.wet_gear": percent}).errors()
    ) == stops


@pytest.mark.parametrize(("capacity", "is_reported"), [(8.7, False), (9.0, True)])
def test_wing_tanks_that_would_list_her_are_compartments_of_their_own(tmp_path, capacity, is_reported):
    """369 t × 0.5 m × tan 7° is 22.65 t·m, which 8.84 m³ of sea make at 2.5 m."""
    folder = holed_box(tmp_path).write("compartments.csv", WHOLE_ROOMS)
    tanks = "".join(
        f"{name},ballast,empty,1,{capacity},10,{y},2,1\n" for name, y in (("P", -2.5), ("S", 2.5))
    )
    folder.write("tanks.csv", "id,content,use,density,capacity,lcg,tcg,vcg,fsm\n" + tanks)
    judged(folder, 'kind = "flooded-gm"', 0)
    assert ("wing-tanks" in folder.errors()) == is_reported


def test_a_book_for_launches_is_not_for_one_with_no_passengers(tmp_path):
    assert "scope" in with_settings(copy_of("gaviota", tmp_path), {"passengers.count": 0}).errors()


@pytest.mark.parametrize(("breadth", "is_reported"), [(4.0, True), (3.9, False)])
def test_boards_must_be_less_than_40_percent_apart(tmp_path, breadth, is_reported):
    """Two pounds side by side make a space 5 m wide, and one board halves the wider."""
    rows = (
        f"a,catch_hold,5,10,{breadth / 2 - 2.5},1,bulk,2,{breadth},1,1\nb,catch_hold,1,10,2,1,bulk,2,1,1,0\n"
    )
    folder = box(tmp_path, rules="es-rd543")
    folder.write("loads.csv", "id,kind,mass,lcg,tcg,vcg,stowage,length,breadth,height,divisions\n" + rows)
    assert ("boards" in folder.errors()) == is_reported


@pytest.mark.parametrize(("draught", "is_reported"), [(3.11, False), (3.13, True)])
def test_the_freeboard_at_the_maximum_draught_is_taken_with_her_trim(tmp_path, draught, is_reported):
    """She is 0.36 m by the head, so 6.5 − 3.2 − 0.18 is 3.12 m."""
    folder = with_settings(own_box(tmp_path), {"lightship.lcg": 10.2, "dimensions.max_draught": draught})
    other_limit = 'kind = "max-draught", limit = 3.05 }, { id = "other", clause = "3", '
    judged(folder, other_limit + 'kind = "least-freeboard"', 3.2)
    assert ("freeboard" in folder.errors()) == is_reported


@pytest.mark.parametrize(("height", "is_reported"), [(5.9, False), (5.8, True)])
def test_a_well_deck_far_under_her_depth_is_a_kind_figure(tmp_path, height, is_reported):
    well = {"length": 2, "breadth": 6, "bulwark_height": 0.5, "deck_height": height}
    folder = with_settings(own_box(tmp_path), {"deck_well": well})
    judged(folder, 'kind = "water-on-deck"', 1)
    assert ("kinder" in folder.errors()) == is_reported
