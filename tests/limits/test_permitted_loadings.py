"""The guide's two promises: every loading that it allows complies, and it allows every step of her voyage."""

import random
import re

import pytest

from booklet.guidance.permitted import is_permitted
from booklet.verdict.search.max_kg_grid import MaxKgGrid
from tests.support.folders import copy_of
from tests.support.permitted import Guide, as_trials, hunted, voyage_step
from tests.support.random_boats import padded, random_boat, random_launch, random_workboat

# A seed, what she has, and whether her hull is given.
RANDOM = [
    (28, "pounds stacked bulk", False),
    (24, "derricks wells icing", False),
    (31, "pounds wells pots deck-pounds", False),
    (40, "stacked derricks ballast", True),
    (44, "pounds bulk wells", True),
    (10, "bulk ballast shift", False),
]


# With two decks and cargo on the roof; with a full deck and a davit; with a crane, cargo and ballast.
OTHERS = [(6, "launch"), (10, "launch"), (23, "workboat")]


@pytest.fixture(scope="module", params=["albatros", "anchoa", "centolla", "lisa", *RANDOM, *OTHERS], ids=str)
def folder(request, tmp_path_factory):
    parent = tmp_path_factory.mktemp("boat")
    if isinstance(request.param, str):
        return copy_of(request.param, parent)
    if request.param in OTHERS:
        seed, kind = request.param
        return {"launch": random_launch, "workboat": random_workboat}[kind](parent, seed)
    seed, has, with_hull = request.param
    return random_boat(parent, seed, has, with_hull=with_hull)


@pytest.fixture(scope="module")
def study(folder):
    assert folder.study().status == "pass"
    return folder.study()


def trials(folder, study, loadings):
    """Each loading as a trial condition, with whether the guide permits it. Those that are too deep are left out."""
    worked = folder.write("conditions.toml", as_trials(loadings)).study().conditions
    found = [
        one
        for one in worked
        if one.spec.origin == "trial" and (one.draught_mid or 99) < study.limits.draught.value - 0.01
    ]
    assert len(found) >= len(loadings) // 2
    return [(one, is_permitted(study.limits, one)) for one in found]


def test_every_loading_drawn_from_the_printed_guide_complies(folder, study):
    guide, chance = Guide(study), random.Random(3)
    loadings = [guide.drawn(guide.rows[count % len(guide.rows)], chance) for count in range(30)]
    for condition, permitted in trials(folder, study, loadings):
        assert (condition.status, permitted) == ("pass", True), condition.spec.stowage


def test_what_the_printed_guide_forbids_is_not_permitted(folder, study):
    guide, chance, loadings = Guide(study), random.Random(4), []
    while len(loadings) < 16:
        row = chance.choice(guide.rows)
        at = guide.changed(guide.drawn(row, chance), row, chance)
        more = chance.choice(guide.spaces[len(study.vessel.tanks) :]).id
        at |= {more: 1.03 * at[more]} if chance.random() < 0.2 else {}
        loadings += [at] * (not any(guide.allows(at, row) for row in guide.rows))
    assert not any(permitted for _, permitted in trials(folder, study, loadings))


def test_nor_does_a_hunt_for_the_worst_find_one_that_fails(study):
    guide = Guide(study)
    margin, at = hunted(study, guide, guide.rows[0], seed=1, rounds=6)
    assert margin >= 0, at


def test_every_step_of_her_voyage_is_permitted(folder, study):
    chance, guide = random.Random(5), Guide(study)
    steps = [voyage_step(study.vessel, chance) for _ in range(16)]
    assert all(guide.allows(step, guide.rows[0]) for step in steps)
    for condition, permitted in trials(folder, study, steps):
        assert (condition.status, permitted) == ("pass", True), condition.spec.stowage


def test_each_worst_loading_can_be_tried_and_has_the_margin_that_is_given(folder, study):
    worst = [
        one
        for one in study.results()["limits"]["worst"]
        if one["limit"] != "max_draught" and not one["items"]
    ]
    loadings = [one["fill"] | {"wet": one["wet_gear"], "iced": one["iced"]} for one in worst]
    worked = folder.write("conditions.toml", as_trials(loadings)).study().conditions
    worked = [one for one in worked if re.fullmatch(r"t\d+", one.id)]
    for entry, condition in zip(worst, worked, strict=True):
        assert (condition.status, is_permitted(study.limits, condition)) == ("pass", True)
        assert condition.kg_margin >= entry["kg_margin"] - 1e-5
        # Two figures may round a tenth off the limit, and the rest is the allowance for trim.
        assert entry["is_all"] or entry["kg_margin"] < 0.06


def test_a_limit_that_a_criterion_sets_is_tight(tmp_path):
    study = copy_of("albatros", tmp_path).edit("loads.csv", "catch_deck,4.0", "catch_deck,18").study()
    guide = Guide(study)
    worst = next(one for one in guide.limits["worst"] if one["limit"] == "max_deck_catch")
    row, loads = guide.rows[0], study.limits.permits.always.allowance.loads
    more = row | {"printed": row["printed"] | {"loads": {name: 1.05 * mass for name, mass in loads.items()}}}
    at = worst["fill"] | {
        "wet": True,
        "iced": False,
        "deck": 105 * loads["deck"] / 18,
        "haul": 105 * loads["haul"] / 2,
    }
    assert not worst["is_all"] and hunted(study, guide, more, seed=1, rounds=1, starts=[at])[0] < 0


def test_the_work_grows_with_the_number_of_spaces_and_not_with_the_ways_to_fill_them(tabled, monkeypatch):
    read, ranked = MaxKgGrid.read, []
    monkeypatch.setattr(MaxKgGrid, "read", lambda self, sums: ranked.append(len(sums)) or read(self, sums))
    loads = [line for line in tabled.read("loads.csv").splitlines() if not line.startswith("hold")]
    holds = [f"hold{index},Hold,catch_hold,2,{9 + index / 5},0,{1.5 + index % 3 / 2}" for index in range(22)]
    study = tabled.write("loads.csv", padded([*loads, *holds])).study()
    assert study.limits.deck_catch.value > 0
    assert sum(ranked) < 2**20  # fewer than its corners alone
