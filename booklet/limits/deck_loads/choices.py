"""What a skipper can vary within the guide: the consumables, the stowed loads and those that have a limit."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from booklet.limits.deck_loads.allowance import Allowance, Situation
from booklet.stability.liquids import with_facing_tanks
from booklet.stability.loading import Stowage
from booklet.stability.pots import stacked
from booklet.verdict.search.choices import (
    BARELY_SLACK,
    NEARLY_FULL,
    Choice,
    choice_of,
    fill_levels,
    percent_steps,
)
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.kinds import CONSUMABLES, WEIGHED_ON_DECK
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Tank

# The ways of ranking tanks to be filled first: weights on their LCG, TCG and VCG.
_RANKINGS = tuple(product((0, 0.2, -0.2, 9, -9), (0, 9, -9), (1, -1)))


def used_together(tanks: Sequence[Tank]) -> list[list[Tank]]:
    """Groups tanks of one content into the sets that face each other across the centreline or are cross-connected."""
    sets: list[set[str]] = []
    for facing in with_facing_tanks(tanks):
        ids = {name for tank in facing for name in (tank.id, *tank.connected)}
        sets = [*(one for one in sets if not one & ids), ids.union(*(one for one in sets if one & ids))]
    return [[tank for tank in tanks if tank.id in ids] for ids in sets]


def consumables(model: StabilityModel, least: float) -> Iterator[Choice]:
    """Yields a Choice for each consumable liquid: ways to have `least` percent or more of it, in whichever tanks."""
    for content in CONSUMABLES:
        groups = used_together([tank for tank in model.vessel.tanks or () if tank.kind == content])
        if groups:
            ids = [[tank.id for tank in group] for group in groups]
            yield choice_of(
                model,
                (
                    Stowage({name: level for names, level in zip(ids, levels, strict=True) for name in names})
                    for levels in sorted(set(_shared_out(model, groups, least)))
                ),
            )


def _shared_out(
    model: StabilityModel, groups: Sequence[Sequence[Tank]], least: float
) -> Iterator[tuple[float, ...]]:
    """Percents for the groups: all alike, and filled one after another with the rest left slack."""
    masses = np.array([sum(tank.capacity * tank.density for tank in group) for group in groups])
    volumes = np.array([sum(tank.capacity for tank in group) for group in groups])
    centres = np.array(
        [np.average([(t.lcg, t.tcg, t.vcg) for t in one], 0, [t.capacity for t in one]) for one in groups]
    )
    for level in [*percent_steps(model, masses.sum(), least, NEARLY_FULL), 100.0]:
        yield (level,) * len(groups)
    # Only the method "actual" lets a free surface shrink, so that the widest may be at any level.
    floors = (
        (BARELY_SLACK, 5.0, 25.0, 50.0)
        if model.vessel.settings.voyage.free_surface == "actual"
        else (BARELY_SLACK,)
    )
    for order, floor in product({tuple(np.argsort(-centres @ ranking)) for ranking in _RANKINGS}, floors):
        levels = np.full(len(groups), floor)
        for index in order:
            enough = levels[index] + (least * volumes.sum() - levels @ volumes) / volumes[index] + 1e-9
            for level in (enough, (max(enough, floor) + NEARLY_FULL) / 2, NEARLY_FULL):
                if max(enough, floor) <= level <= NEARLY_FULL:
                    yield tuple(float(level if place == index else one) for place, one in enumerate(levels))
            levels[index] = NEARLY_FULL


def stowed_loads(model: StabilityModel, situation: Situation) -> Iterator[Choice]:
    """Yields a Choice of amounts, within the `situation`, for the loads that have no limit of their own."""
    loads = [load for load in model.vessel.loads or () if load.mass and not load.traits.limit]
    always = {load.id: load.mass for load in loads if load.traits.follows == "always"}
    wet = {"any": (False, True), "stowed": (False,), "wet": (True,)}[situation.gear]
    yield choice_of(model, (Stowage(loads=always, wet_gear=is_wet) for is_wet in wet))
    for load in (load for load in loads if load.id not in always):
        levels = fill_levels(model, load.mass, situation.hold if load.traits.holds_catch else "any")
        least = max(load.least, situation.stores_from if load.traits.follows else 0.0)
        yield _amounts(model, [load], sorted({max(level, least) for level in levels}))


def _amounts(model: StabilityModel, loads: Sequence[Load], percents: Iterable[float]) -> Choice:
    return choice_of(model, (_loaded(loads, percent) for percent in percents))


def _loaded(loads: Sequence[Load], percent: float) -> Stowage:
    return Stowage(loads={load.id: load.mass * percent / 100 for load in loads})


def limited_loads(model: StabilityModel, allowance: Allowance) -> Iterator[Choice]:
    """Yields one Choice for each weighed deck load, one for all the pots, and one for all the lifts.

    Each runs from none up to what the `allowance` gives. One appliance lifts at a time.
    """
    vessel = model.vessel
    for load in vessel.loads or ():
        share = allowance.share(load.kind)
        if load.mass * share and load.kind in WEIGHED_ON_DECK:
            yield _amounts(model, [load], percent_steps(model, load.mass * share, most=100 * share))
    if most := allowance.pots(vessel):
        numbers = sorted(
            {round(most * percent / 100) for percent in percent_steps(model, vessel.mass_of("pots"))}
        )
        yield choice_of(
            model, (Stowage(loads=stacked(vessel.loads_of("pots"), number)) for number in numbers)
        )
    if share := allowance.share("catch_hoist") * bool(vessel.appliances):
        percents = percent_steps(model, vessel.mass_of("catch_hoist") * share, most=100 * share)
        yield choice_of(
            model, (_loaded(lift, percent) for lift in vessel.appliances.values() for percent in percents)
        )


def cut_down(vessel: Vessel, stowage: Stowage, allowance: Allowance) -> Stowage:
    """The stowage with each load cut down to the most that the `allowance` gives it."""
    most = allowance.masses(vessel)
    return replace(
        stowage, loads={name: min(mass, most.get(name, mass)) for name, mass in stowage.loads.items()}
    )
