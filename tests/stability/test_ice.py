"""Frozen spray on the box, whose profile has a house 10 m long and 2.5 m high at her stern."""

import pytest
from pytest import approx

from tests.support.folders import BOX_DISPLACEMENT, box, by_id

# Areas [m²] and their heights [m], at 3 m of draught.
DECKS = [(60, 6.5), (60, 9.0)]
SIDES = [(2 * 70, 4.75), (2 * 25, 7.75)]
ENDS = [(6 * 3.5, 4.75), (6 * 2.5, 7.75), (6 * 6.0, 6.0)]


def ice_on(tmp_path, *books, area=None):
    """Its mass [t] and its moment about the baseline [t·m]."""
    folder = box(tmp_path, rules='", "'.join(books)).append("[voyage]\nicing = true")
    folder.append("[wind]\nprofile = [[0, 0], [20, 0], [20, 6.5], [10, 6.5], [10, 9], [0, 9]]")
    folder.append(f'[icing]\narea = "{area}"' if area else "")
    iced = folder.condition("icing")
    return iced["displacement"] - BOX_DISPLACEMENT, iced["displacement"] * iced["kg"] - 2 * BOX_DISPLACEMENT


def weighed(*parts):
    """Each part is its surfaces, their tonnes of ice on a square metre, and the factors on area and moment."""
    return (
        sum(rate * more_area * area for surfaces, rate, more_area, _ in parts for area, _ in surfaces),
        sum(
            rate * more_moment * area * z for surfaces, rate, _, more_moment in parts for area, z in surfaces
        ),
    )


US = weighed((DECKS, 0.030, 1.15, 1.15), (SIDES + ENDS, 0.015, 1.15, 1.15))


def test_us_ice_is_on_every_upright_surface_with_15_percent_more(tmp_path):
    assert ice_on(tmp_path, "us-46cfr28") == approx(US)


def test_temperate_waters_have_half_of_it(tmp_path):
    assert ice_on(tmp_path, "us-46cfr28", area="temperate") == approx((US[0] / 2, US[1] / 2))


def test_torremolinos_ice_is_on_decks_and_sides_alone(tmp_path):
    assert ice_on(tmp_path, "torremolinos") == approx(
        weighed((DECKS, 0.030, 1, 1), (SIDES, 0.0075, 1.05, 1.1))
    )


@pytest.mark.parametrize("books", [("torremolinos", "us-46cfr28"), ("us-46cfr28", "torremolinos")])
def test_of_several_books_the_heaviest_ice_counts(tmp_path, books):
    assert ice_on(tmp_path, *books) == approx(US)


@pytest.mark.parametrize("icing", ["true", "false"])
def test_a_condition_of_ones_own_may_be_iced_and_is_iced_once(tmp_path, icing):
    folder = box(tmp_path, rules="us-46cfr28").append(f"[voyage]\nicing = {icing}")
    folder.append('[[condition]]\nid = "winter"\niced = true', "conditions.toml")
    assert folder.condition("winter")["status"] == "not-assessed"
    folder.append("[wind]\nprofile = [[0, 0], [20, 0], [20, 6.5], [10, 6.5], [10, 9], [0, 9]]")
    found = by_id(folder.conditions())
    heaviest = max(one["displacement"] or 0 for one in found.values())
    assert (found["winter"]["displacement"], heaviest) == approx([BOX_DISPLACEMENT + US[0]] * 2)


@pytest.mark.parametrize("required", [True, False])
def test_an_iced_condition_that_she_must_sail_in_shows_that_she_ices(tmp_path, required):
    folder = box(tmp_path, rules="us-46cfr28")
    folder.append(
        f'[[condition]]\nid = "winter"\niced = true\nrequired = {str(required).lower()}', "conditions.toml"
    )
    assert ("icing" in by_id(folder.conditions())) == required
