"""Properties of every built-in rule book, on sound vessels that are given faults."""

import re
import shutil
from contextlib import suppress
from datetime import date
from functools import cache
from itertools import product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import booklet
from booklet.limits.cure.changes import lowered_lightship
from booklet.limits.cure.solver import CureSolver
from booklet.rules.applying import criteria_for
from booklet.rules.catalogue import rule_book_ids, rule_books
from booklet.verdict.conditions.condition import checks_of
from booklet.verdict.conditions.worst_case import conditions_of
from booklet.verdict.stability_model import stability_model_of
from tests.support.fleet import (
    FAULTS,
    FLEET,
    STATEMENTS,
    TENDER,
    measured_boat,
    omissions,
    settings_of,
    subdivided_trawler,
    top_heavy,
    verdict_of,
    with_settings,
)
from tests.support.folders import ROOT, VesselFolder

VESSELS = [(book_id, vessel) for book_id, vessels in FLEET.items() for vessel in vessels]


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    """Gives a copy of a vessel of the fleet that complies with her book."""

    @cache
    def original(book_id, vessel):
        folder = vessel(tmp_path_factory.mktemp("sound"), book_id).acknowledge()
        assert verdict_of(folder) == "pass"
        return folder

    return lambda book_id, vessel: copied(original(book_id, vessel), tmp_path_factory)


def copied(folder, tmp_path_factory):
    return VesselFolder(shutil.copytree(folder.path, tmp_path_factory.mktemp("copy") / "boat"))


def test_the_fleet_has_a_vessel_for_every_book():
    assert set(FLEET) == set(rule_book_ids())


def failing(folder, book_id, entries):
    """Those of a book's `entries` that she fails in some condition. Its others are left out, for speed."""
    vessel, books, failed = booklet.load(folder.path), rule_books([book_id], {}), set()
    model = stability_model_of(vessel)
    for alternative in books[book_id].alternative or [None]:
        criteria = criteria_for(vessel, book_id, books[book_id], alternative)
        gms = [one for one in criteria if one.kind == "gm"]  # a condition must have a limit on KG
        if criteria := [one for one in criteria if (one.id, one.kind) in entries]:
            judged = {book_id: [*criteria, *gms]}
            conditions = conditions_of(model, books, judged) if model else folder.study().conditions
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
        boat = vessel(tmp_path_factory.mktemp("boat"), book_id)
        with_settings(boat, {"options": [option]} if option else {})
        if vessel is not measured_boat:
            top_heavy(boat, rise)
        left = unfailed & hers(boat, book_id)
        left -= failing(boat, book_id, left)
        for fault in {FAULTS[kind] for _, kind in left}:
            aimed_at, folder = (
                {one for one in left if FAULTS[one[1]] is fault},
                copied(boat, tmp_path_factory),
            )
            for _ in range(3):
                unfailed -= failing(fault(folder), book_id, aimed_at) if aimed_at & unfailed else set()
    assert unfailed == set()


def listed_defaults(book_id):
    """What the manual says may be left out under this book. A row that names books holds for those alone."""
    manual = (ROOT / "docs/verdicts.md").read_text(encoding="utf-8")
    table = manual.split("## Defaults that stop nothing")[1].split("\n## ")[0]
    listed = set()
    for left_out, taken_as in re.findall(r"^\|([^|]*)\|([^|]*)\|", table, re.M):
        books = set(re.findall(r"`(.+?)`", taken_as)) & set(FLEET)
        listed |= set(re.findall(r"`(.+?)`", left_out)) if book_id in (books or FLEET) else set()
    return listed


def contents(folder):
    """By the names of `omissions`."""
    found = {path.name: path.read_bytes() for path in folder.path.glob("*.*")}
    for name, value in settings_of(folder).items():
        found[name] = value
        found |= {f"{name}.{key}": one for key, one in value.items()} if isinstance(value, dict) else {}
    return found


@pytest.mark.parametrize(("book_id", "vessel"), VESSELS)
@settings(max_examples=4)
@given(st.data())
def test_to_leave_something_out_never_earns_a_pass(sound, tmp_path_factory, book_id, vessel, data):
    folder, listed = sound(book_id, vessel), listed_defaults(book_id)
    before = contents(folder)
    faults = {kind: FAULTS[kind] for _, kind in sorted(hers(folder, book_id)) if kind in FAULTS} | STATEMENTS
    with suppress(FileNotFoundError, KeyError, ValueError):  # she has no such figure to spoil
        faults[data.draw(st.sampled_from(list(faults)))](folder)
    assume(verdict_of(folder) in ("fail", "incomplete"))
    stated, ways = contents(folder), omissions(folder)
    changed = {name for name in ways if stated.get(name) != before.get(name)}
    # A section goes with a listed key that is all that changed in it.
    listed |= {name.partition(".")[0] for name in changed & listed}
    others = st.lists(st.sampled_from(sorted(set(ways) - listed)), min_size=2, max_size=2, unique=True)
    for name in sorted({*changed, *data.draw(others)} - listed):
        assert verdict_of(ways[name](copied(folder, tmp_path_factory))) != "pass", name


def highest_vcg(study):
    """As `booklet cure` finds it, without its searches for ballast and loads."""
    change = lowered_lightship(study.model, study.conditions, date(2031, 1, 1))
    return CureSolver(study, study.model, 0.0).least(change).verdict


# One who is only measured has no lightship, and one with compartments takes a minute.
@pytest.mark.parametrize(
    ("book_id", "vessel"), [one for one in VESSELS if one[1] not in (measured_boat, subdivided_trawler)]
)
@settings(max_examples=2)
@given(st.floats(0.45, 0.6))
def test_the_cure_finds_a_vcg_whenever_one_exists(sound, book_id, vessel, rise):
    """She complies at her own VCG, so one exists. She is then raised by a share of her breadth."""
    folder = sound(book_id, vessel)
    complying, stated = stability_model_of(booklet.load(folder.path)).lightship.vcg, settings_of(folder)
    if "vcg" in stated.get("lightship", {}):
        with_settings(folder, {"lightship.vcg": complying + rise * stated["dimensions"]["breadth"]})
    else:
        top_heavy(folder, rise)
    raised = folder.study()
    cured = highest_vcg(raised)
    assert raised.status == "fail"
    assert complying - 0.01 < cured.model.lightship.vcg < raised.model.lightship.vcg
    assert {one.status for one in cured.conditions if one.binds} == {"pass"}
