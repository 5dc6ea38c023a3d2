"""Properties of every built-in rule book, on sound vessels that are given faults."""

import shutil
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import booklet
from booklet.rules.applying import criteria_for
from booklet.rules.catalogue import rule_book_ids, rule_books
from booklet.study.condition import checks_of
from booklet.study.conditions import conditions_of
from booklet.study.ship import ship_of
from tests.support.fleet import (
    FAULTS,
    FLEET,
    TENDER,
    measured_boat,
    top_heavy,
    with_settings,
)
from tests.support.folders import VesselFolder


def copied(folder, tmp_path_factory):
    return VesselFolder(shutil.copytree(folder.path, tmp_path_factory.mktemp("copy") / "boat"))


def test_the_fleet_has_a_vessel_for_every_book():
    assert set(FLEET) == set(rule_book_ids())


def failing(folder, book_id, entries):
    """Those of a book's `entries` that she fails in some condition. Its others are left out, for speed."""
    vessel, books, failed = booklet.load(folder.path), rule_books([book_id], {}), set()
    ship = ship_of(vessel)
    for alternative in books[book_id].alternative or [None]:
        criteria = criteria_for(vessel, book_id, books[book_id], alternative)
        gms = [one for one in criteria if one.kind == "gm"]  # a condition must have a limit on KG
        if criteria := [one for one in criteria if (one.id, one.kind) in entries]:
            judged = {book_id: [*criteria, *gms]}
            conditions = conditions_of(ship, books, judged) if ship else folder.study().conditions
            failed |= {
                (one.id, one.kind)
                for one in criteria
                if any(check.status == "fail" for check, _ in checks_of(conditions, book_id, one))
            }
    return failed


def hers(folder, book_id):
    vessel, book = booklet.load(folder.path), rule_books([book_id], {})[book_id]
    sets = (criteria_for(vessel, book_id, book, name) for name in book.alternative or [None])
    return {(one.id, one.kind) for criteria in sets for one in criteria if not one.is_set_aside}


@pytest.mark.parametrize("book_id", FLEET)
@settings(max_examples=2)
@given(st.floats(0, 0.004))
def test_each_criterion_that_binds_fails_through_what_it_is_about(tmp_path_factory, book_id, rise):
    book = rule_books([book_id], {})[book_id]
    binding = [entry for entry in book.criterion if entry.required or entry.obligation]
    unfailed = {(entry.id, entry.kind) for entry in binding}
    options = dict.fromkeys([None, *(case.option for entry in binding for case in entry.when)])
    for option, vessel in product(options, [*FLEET[book_id], *TENDER.get(book_id, ())]):
        if not unfailed:
            break
        sound = vessel(tmp_path_factory.mktemp("sound"), book_id)
        with_settings(sound, {"options": [option]} if option else {})
        if vessel is not measured_boat:
            top_heavy(sound, rise)
        left = unfailed & hers(sound, book_id)
        left -= failing(sound, book_id, left)
        for fault in {FAULTS[kind] for _, kind in left}:
            aimed_at, folder = (
                {one for one in left if FAULTS[one[1]] is fault},
                copied(sound, tmp_path_factory),
            )
            for _ in range(3):
                unfailed -= failing(fault(folder), book_id, aimed_at) if aimed_at & unfailed else set()
    assert unfailed == set()
