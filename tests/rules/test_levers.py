"""The three kinds that take any heeling lever, and the crowd on her decks, against hand calculations on the box."""

from math import cos, degrees, radians, sin, tan

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from booklet.stability.crowd import centre_of_one_side, worst_crowd
from booklet.vessel.passengers import PassengerDeck
from tests.support.fleet import with_settings
from tests.support.folders import BOX_DISPLACEMENT, by_id
from tests.support.one_criterion import assert_turns_at, gz, judged, own_box

PROFILE = [[0, 0], [20, 0], [20, 6.5], [0, 6.5]]
# In t·m. The wind of 504 Pa acts on 70 m², whose centre is 3.25 m above half her draught.
WIND = 504 * 70 * 3.25 / 9810
CROWD = 80 * 0.075 * 2.5
# IS Code A 3.1.2 gives kN·m, at 12 knots and with G 0.5 m above half her draught.
TURN = 0.2 * (12 * 1852 / 3600) ** 2 / 20 * BOX_DISPLACEMENT * 0.5 / 9.81
TOW = 10 * 0.5 * (5 - 1)
MAIN = {"name": "Main", "aft": 0, "fwd": 10, "y_min": -3, "y_max": 3, "z": 6.5}
UPPER = {"name": "Upper", "aft": 0, "fwd": 5, "y_min": -2, "y_max": 2, "z": 9.5}


def at_rest(moment, gm=0.5):
    return brentq(lambda heel: gz(heel, gm) - moment / BOX_DISPLACEMENT * cos(heel), 0, 1)


@pytest.fixture
def workboat(tmp_path):
    """The box with 80 passengers, of 6 t in all, who leave her G where it was."""
    folder = own_box(tmp_path).write("loads.csv", "id,kind,mass,lcg,tcg,vcg\npeople,passengers,6,10,0,2\n")
    folder.write("conditions.toml", '[[condition]]\nid = "departure"\nfill = { people = 100 }\n')
    folder.write("immersion_angles.csv", "displacement,flooding,deck_edge\n300,90,44\n450,90,44\n")
    towing = {"bollard_pull": 10, "propulsion": "conventional", "hook_z": 5, "propeller_z": 1}
    passengers = {"count": 80, "crowd_offset": 2.5, "speed": 12}
    changes = {"type": "general", "lightship.mass": 363.0, "wind.profile": PROFILE}
    return with_settings(folder, changes | {"passengers": passengers, "towing": towing})


@pytest.mark.parametrize(
    ("keys", "moment"),
    [
        ('moments = ["wind"], pressure = 504', WIND),
        ('moments = ["crowding"]', CROWD),
        ('moments = ["turning"], length = "perpendiculars"', TURN),
        ('moments = ["towing"]', TOW),
        ('moments = ["wind", "crowding", "towing"], pressure = 504', WIND + CROWD + TOW),
        ('moment = "0.3 * LBP * B"', 36),
    ],
)
def test_the_heel_at_rest(workboat, keys, moment):
    heel = degrees(at_rest(moment))
    assert_turns_at(workboat, f'kind = "lever-heel", {keys}', heel, is_maximum=True, tolerance=0.02)


def test_a_constant_lever_heels_her_further(workboat):
    heel = degrees(brentq(lambda heel: gz(heel) - 0.3, 0, 1))
    assert heel > degrees(at_rest(0.3 * BOX_DISPLACEMENT)) + 2
    assert_turns_at(workboat, 'kind = "lever-heel", moment = 110.7, constant = true', heel, is_maximum=True)


def test_the_freeboard_at_rest_is_that_of_her_deck_edge(workboat):
    """The edge is 3.5 m above the water and 3 m from the centreline, so it goes under at 49.4°."""
    workboat.write("immersion_angles.csv", "displacement,flooding,deck_edge\n300,90,49.399\n450,90,49.399\n")
    heel = at_rest(60)
    assert_turns_at(workboat, 'kind = "lever-freeboard", moment = 60', 3.5 * cos(heel) - 3 * sin(heel))


def test_the_freeboard_is_no_more_where_her_bilge_comes_out_before_the_edge_goes_under(workboat):
    workboat.write("immersion_angles.csv", "displacement,flooding,deck_edge\n300,90,70\n450,90,70\n")
    heel = at_rest(60)
    assert_turns_at(workboat, 'kind = "lever-freeboard", moment = 60', 3.5 * cos(heel) - 3 * sin(heel))


@pytest.mark.parametrize(("flooding", "last"), [(90, 40), (32, 32)])
def test_the_area_ends_at_its_angle_or_at_flooding(workboat, flooding, last):
    workboat.write("immersion_angles.csv", f"displacement,flooding\n300,{flooding}\n450,{flooding}\n")
    area = quad(lambda heel: gz(heel) - 60 / BOX_DISPLACEMENT * cos(heel), at_rest(60), radians(last))[0]
    assert_turns_at(workboat, 'kind = "lever-area", moment = 60, to_angle = 40', area)


def test_a_lift_is_counted_once(workboat):
    workboat.append("crane,lift,6,10,5,2", "loads.csv").edit("conditions.toml", "people", "crane")
    figures = 'kind = "lever-heel", moments = ["lift", "towing"]'
    assert_turns_at(workboat, figures, degrees(at_rest(30 + TOW)), is_maximum=True)


@pytest.mark.parametrize("kind", ['"lever-heel"', '"lever-freeboard"', '"lever-area", to_angle = 40'])
def test_a_lever_that_she_cannot_bear_fails(workboat, kind):
    assert judged(workboat, f"kind = {kind}, moment = 900", 0.01)["status"] == "fail"


@pytest.mark.parametrize(
    ("name", "missing"),
    [
        ("wind", "wind.profile"),
        ("crowding", "passengers.crowd_offset"),
        ("turning", "passengers.speed"),
        ("towing", "towing.bollard_pull"),
    ],
)
def test_a_moment_without_its_data_is_not_assessed(workboat, name, missing):
    figures = f'kind = "lever-heel", moments = ["{name}"], length = "perpendiculars"' + ", pressure = 504" * (
        name == "wind"
    )
    assert judged(with_settings(workboat, {missing: None}), figures, 40)["status"] == "not-assessed"


BOOK = """
name = "Workboats"
title = "An invented code for workboats"
conditions = {{ departure = "1" }}

[[criterion]]
id = "gm"
clause = "2"
kind = "gm"
limit = 0.35

[[criterion]]
id = "all-at-once"
clause = "3"
kind = "lever-heel"
moments = ["wind", "crowding", "turning"]
pressure = 504
length = "perpendiculars"
limit = {limit}
"""


def test_a_book_for_wind_crowd_and_turn_together_is_toml_alone(workboat):
    heel = degrees(at_rest(WIND + CROWD + TURN))
    for limit, status in ((heel + 0.2, "pass"), (heel - 0.2, "fail")):
        departure = workboat.write("rules/own.toml", BOOK.format(limit=limit)).condition("departure")
        assert by_id(departure["criteria"])["all-at-once"]["value"] == approx(heel, abs=0.1)
        assert departure["status"] == status


def decks(*listed):
    return [PassengerDeck(**one) for one in listed]


def test_a_crowd_stands_in_a_strip_along_the_edge():
    crowd = worst_crowd(decks(MAIN), 80, 1)  # 20 m² on 10 m of length
    assert (crowd.offset, crowd.vcg) == approx((2.0, 7.5))


def test_an_upper_deck_is_filled_once_it_does_as_much_harm():
    """Standing 3 m higher is worth 0.529 m outboard, so the upper strip is the narrower by 1 − 0.529 m."""
    main = (20 + 5 * (1 - 3 * tan(radians(10)))) / 15
    upper = (20 - 10 * main) / 5
    crowd = worst_crowd(decks(MAIN, UPPER), 80, -1)
    assert crowd.offset == approx((10 * main * (3 - main / 2) + 5 * upper * (2 - upper / 2)) / 20)
    assert crowd.vcg == approx((10 * main * 7.5 + 5 * upper * 10.5) / 20)


@given(st.floats(0, 1), st.integers(1, 80))
def test_no_other_share_between_the_decks_is_worse(share, count):
    upper, main = count / 4 * share, count / 4 * (1 - share)
    slope = tan(radians(10))
    harm = (1 - share) * (3 - main / 20 + slope * 7.5) + share * (2 - upper / 10 + slope * 10.5)
    crowd = worst_crowd(decks(MAIN, UPPER), count, 1)
    assert crowd.offset + slope * crowd.vcg >= harm - 1e-9


def test_the_centre_of_one_side_is_weighed_by_area():
    assert centre_of_one_side(decks(MAIN, UPPER)) == approx((30 * 1.5 + 10 * 1) / 40)


def test_the_crowd_on_her_deck_heels_her_and_raises_g(workboat):
    with_settings(workboat, {"passengers.crowd_offset": None, "passengers.deck": [MAIN]})
    heel = at_rest(6 * 2.0, gm=0.5 - 6 * (7.5 - 2) / BOX_DISPLACEMENT)
    assert_turns_at(workboat, 'kind = "crowding-heel"', degrees(heel), is_maximum=True)
    assert "passenger-height" in workboat.errors()


def test_on_a_deck_that_they_fill_half_of_them_heel_her_most(workboat):
    """All 80 need its whole 20 m², and 40 stand with their centre 1 m out."""
    with_settings(workboat, {"passengers.deck": [MAIN | {"fwd": 5, "y_min": -2, "y_max": 2, "z": 1}]})
    assert_turns_at(workboat, 'kind = "crowding-heel"', degrees(at_rest(40 * 0.075)), is_maximum=True)


@pytest.mark.parametrize(("reach", "stops"), [(1.7, True), (1.9, False)])
def test_decks_that_keep_far_from_her_sides_stop_a_pass(workboat, reach, stops):
    judged(
        with_settings(workboat, {"passengers.deck": [MAIN | {"y_min": -reach, "y_max": reach}]}),
        'kind = "gm"',
        0,
    )
    assert ("kinder" in workboat.errors()) == stops


def test_a_deck_at_one_side_is_crowded_on_that_side(workboat):
    port = MAIN | {"y_max": 0, "z": 1}
    with_settings(workboat, {"passengers.deck": [port]})
    assert_turns_at(workboat, 'kind = "crowding-heel"', degrees(at_rest(12)), is_maximum=True)


def test_decks_too_small_for_her_passengers_are_not_assessed(workboat):
    with_settings(workboat, {"passengers.deck": [MAIN | {"fwd": 3}]})
    found = judged(workboat, 'kind = "crowding-heel"', 40)
    assert found["status"] == "not-assessed" and "hold 72 passengers" in str(found)


def test_decks_that_overlap_are_refused(workboat):
    with_settings(workboat, {"passengers.deck": [MAIN, MAIN | {"name": "Aft", "fwd": 3}]})
    assert "count twice" in " ".join(map(str, workboat.problems()))
