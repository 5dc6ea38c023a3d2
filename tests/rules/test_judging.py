"""States that are judged together come out as each does alone."""

import pytest
from pytest import approx

import booklet
from booklet.rules.judging import judge, judge_all
from booklet.rules.max_kg import max_kg
from tests.support.folders import EXAMPLES


@pytest.fixture(scope="module", params=["albatros", "centolla", "gaviota", "tenaz"])
def study(request):
    return booklet.study(booklet.load(EXAMPLES / request.param))


def states_of(study):
    """Each condition as it is, and with G so high that some criteria fail and some curves vanish."""
    own = [condition.state for condition in study.conditions]
    return [state.with_kg(state.kg_fluid + rise) for state in own for rise in (0.0, 0.4, 3.0)]


def test_a_batch_is_judged_as_its_states_are_one_by_one(study):
    states, seen = states_of(study), set()
    for state, checks in zip(states, judge_all(study.required, states), strict=True):
        for together in checks:
            alone = judge(together.criterion, state)
            assert (together.status, together.reason) == (alone.status, alone.reason)
            assert (together.value, together.limit) == approx((alone.value, alone.limit), abs=1e-6)
            seen.add(alone.status)
    assert seen >= {"pass", "fail"}


def test_the_maximum_kg_of_a_batch_is_where_each_state_stops_complying(study):
    criteria = [one for one in study.required if one.method.depends_on_kg]
    states = [condition.state for condition in study.conditions if condition.binds]
    for state, limit in zip(states, max_kg(criteria, states), strict=True):
        below, above = (state.with_kg(limit.kg + step) for step in (-0.001, 0.001))
        assert all(judge(one, below).status == "pass" for one in criteria)
        assert judge(limit.governing, above).status != "pass"
