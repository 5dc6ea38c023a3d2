"""Every loading that the guide does not forbid complies, and a little more would not."""

import random
from dataclasses import replace

import pytest

from booklet.limits.deck_loads.solver import DeckLoadSolver
from booklet.rules.judging import judge
from booklet.verdict.search.max_kg_grid import MaxKgGrid
from tests.support.folders import EXAMPLES, VesselFolder
from tests.support.permitted import (
    drawn_parts,
    hunted,
    least_slack,
    merged,
    printed_terms,
    raised,
    random_boat,
)

BOATS = ["albatros", "anchoa", "centolla", 1, 4, 5, 12, 13, 14]


@pytest.fixture(scope="module", params=BOATS)
def study(request, tmp_path_factory):
    if isinstance(request.param, str):
        return VesselFolder(EXAMPLES / request.param).study()
    return random_boat(tmp_path_factory.mktemp("random"), request.param).study()


def test_loadings_drawn_from_the_guide_all_comply(study):
    chance = random.Random(3)
    assert printed_terms(study)
    for terms in printed_terms(study):
        for _ in range(40):
            aboard = merged(drawn_parts(study.vessel, terms, chance))
            assert least_slack(study, aboard) >= 0, aboard


def test_nor_does_a_hunt_for_the_worst_find_one_that_fails(study):
    for terms in printed_terms(study)[:2]:
        slack, aboard = hunted(study, terms, seed=1, tries=240)
        assert slack >= 0, aboard


def test_five_percent_more_and_some_permitted_loading_fails(study):
    vessel, limits = study.vessel, study.limits
    solver = DeckLoadSolver(study.model, study.required, limits.draught, study.conditions)
    pots = sum(load.count for load in vessel.loads_of("pots")) or 1
    for permit, terms in zip(limits.permits.granted, printed_terms(study), strict=True):
        if permit.found.governing and permit.found.governing.kind == "max-draught":
            continue
        more = raised(terms, vessel, 1.05)
        shares = {kind: 1.05 * share for kind, share in permit.allowance.shares.items()}
        shares |= {"catch_hoist": min(shares["catch_hoist"], 1), "pots": (more["max_pots"] or 0) / pots}
        states = solver.worst_states(permit.situation, replace(permit.allowance, shares=shares))
        failed = [
            state for state in states if any(judge(one, state).status != "pass" for one in study.required)
        ]
        weights = failed[0].loading.weights
        assert sum(w.mass for w in weights if w.kind == "catch_deck") <= more["max_deck_catch"] + 1e-9
        assert failed[0].draught_mid <= solver.deepest + 0.01


def test_the_work_grows_with_the_number_of_spaces_and_not_with_the_ways_to_fill_them(tmp_path, monkeypatch):
    read, ranked = MaxKgGrid.read, []
    monkeypatch.setattr(MaxKgGrid, "read", lambda self, sums: ranked.append(len(sums)) or read(self, sums))
    study = random_boat(tmp_path, 2, spaces=10).study()
    assert len(study.vessel.tanks) + len(study.vessel.loads_of("catch_hold")) > 20
    assert study.limits.deck_catch.value > 0
    assert sum(ranked) < 2**20  # fewer than its corners alone
