"""Whatever a book may say of a criterion reaches the criterion, and tells it from any other."""

from dataclasses import fields, replace

import pytest

from booklet.rules.applying import criterion_of
from booklet.rules.book import PARAMETERS
from booklet.rules.catalogue import built_in, rule_book_ids
from booklet.rules.kinds import KINDS
from booklet.rules.kinds.base import Criterion
from booklet.rules.recipe import Recipe
from booklet.vessel.settings import Voyage

GM = Criterion("gm", "gm", KINDS["gm"], "§1", limit=0.35)
LABELS = ("id", "clause", "method", "options")


@pytest.mark.parametrize("name", [one.name for one in fields(Criterion) if one.name not in LABELS])
def test_two_criteria_that_differ_in_any_parameter_are_two(name):
    assert replace(GM, **{name: "another"}).demand != GM.demand


def test_the_same_demand_under_another_name_and_clause_is_one():
    assert replace(GM, id="initial", clause="§9").demand == GM.demand


@pytest.mark.parametrize("book_id", rule_book_ids())
def test_every_parameter_that_a_book_writes_reaches_its_criterion(book_id):
    for entry in built_in(book_id).criterion:
        written = {key: getattr(entry, key) for key in PARAMETERS if key not in entry.formulae}
        assert {key: getattr(criterion_of(entry), key) for key in written} == written


@pytest.mark.parametrize("name", KINDS)
def test_a_kind_asks_only_for_parameters_that_reach_its_criterion(name):
    assert {*KINDS[name].needs, *KINDS[name].takes} <= set(PARAMETERS)


def test_two_conditions_that_differ_only_in_a_haul_on_deck_are_two():
    plain, hauled = (Recipe(name="A", fill={"fuel": 50}, haul_on_deck=flag) for flag in (False, True))
    assert [one.is_same_loading(plain, Voyage()) for one in (plain, hauled)] == [True, False]
