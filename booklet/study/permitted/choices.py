"""What a skipper can vary. Each choice is apart from the others, so a loading is one option of each."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import ceil

import numpy as np

from booklet.maths.arrays import Array
from booklet.stability.liquids import FULL_PERCENT, drawn_together
from booklet.stability.loading import Stowage, weigh
from booklet.stability.pots import stacked
from booklet.study.permitted.terms import Allowance, Fill, Situation
from booklet.study.ship import Ship
from booklet.vessel.kinds import CONSUMABLES
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Tank

# Percents at which a space is barely slack, and so has its whole free surface.
_BARELY, _NEARLY = 0.01, FULL_PERCENT - 0.01
# One step of a load is this share of the lightship, within these numbers of steps.
_STEP, _FEWEST_STEPS, _MOST_STEPS = 0.003, 4, 60
# The ways of ranking tanks to be filled first: weights on their LCG, TCG and VCG.
_RANKINGS = tuple(product((0, 0.2, -0.2, 9, -9), (0, 9, -9), (1, -1)))


@dataclass(frozen=True)
class Choice:
    """`sums` has a row for each option: mass [t], and moments [t·m] along, across and up, with free surfaces."""

    options: tuple[Stowage, ...]
    sums: Array


def choice_of(ship: Ship, options: Iterable[Stowage]) -> Choice:
    vessel, voyage, listed = ship.vessel, ship.vessel.settings.voyage, tuple(options)
    tanks = [tank for tank in vessel.tanks or () if any(tank.id in one.tanks for one in listed)]
    loads = [load for load in vessel.loads or () if any(load.id in one.loads for one in listed)]
    totals = [ship.lightship]
    totals += [
        weigh(ship.lightship, tanks, loads, one, voyage.free_surface, voyage.wet_gear).total for one in listed
    ]
    sums = np.array(
        [(t.mass, t.longitudinal_moment, t.transverse_moment, t.vertical_moment + t.fsm) for t in totals]
    )
    return Choice(listed, sums[1:] - sums[0])


def together(parts: Iterable[Stowage]) -> Stowage:
    whole = Stowage()
    for part in parts:
        whole = Stowage(
            {**whole.tanks, **part.tanks},
            {**whole.loads, **part.loads},
            whole.wet_gear or part.wet_gear,
            whole.items + part.items,
            whole.extra + part.extra,
        )
    return whole


def _steps(ship: Ship, mass: float, least: float = 0.0, most: float = 100.0) -> list[float]:
    count = min(max(ceil(mass / (_STEP * ship.lightship.mass)), _FEWEST_STEPS), _MOST_STEPS)
    return [float(percent) for percent in np.linspace(least, most, count + 1)]


def _levels(ship: Ship, mass: float, fill: Fill) -> list[float]:
    """Percents for a hold or a tank of `mass` [t]."""
    part, full = _steps(ship, mass, _BARELY, _NEARLY), [FULL_PERCENT, 100.0]
    return {"empty": [0.0], "part": part, "full": full, "any": [0.0, *part, *full]}[fill]


def optional_tanks(ship: Ship, wells: Fill = "any") -> Iterator[Choice]:
    """Each well, ballast or other tank, in the states that its use allows. Cross-connected ones fill together."""
    tanks = {tank.id: tank for tank in ship.vessel.tanks or () if tank.traits.is_optional}
    for tank in (tank for tank in tanks.values() if all(tank.id < name for name in tank.connected)):
        group = [tank, *(tanks[name] for name in tank.connected)]
        fills: Sequence[Fill] = ("empty", "full")
        if tank.use in fills:
            fills = [fill for fill in fills if fill == tank.use]
        elif tank.traits.holds_catch and wells != "any":
            fills = [wells]
        elif tank.use == "any":
            fills = ["any"]
        mass = sum(one.capacity * one.density for one in group)
        levels = [level for fill in fills for level in _levels(ship, mass, fill)]
        yield choice_of(ship, (Stowage({one.id: level for one in group}) for level in levels))


def used_together(tanks: Sequence[Tank]) -> list[list[Tank]]:
    """Tanks of one content, in the sets that face each other across the centreline or are cross-connected."""
    sets: list[set[str]] = []
    for facing in drawn_together(tanks):
        ids = {name for tank in facing for name in (tank.id, *tank.connected)}
        sets = [*(one for one in sets if not one & ids), ids.union(*(one for one in sets if one & ids))]
    return [[tank for tank in tanks if tank.id in ids] for ids in sets]


def consumables(ship: Ship, least: float) -> Iterator[Choice]:
    """For each content, `least` percent or more of all that she holds, in whichever tanks."""
    for content in CONSUMABLES:
        groups = used_together([tank for tank in ship.vessel.tanks or () if tank.kind == content])
        if groups:
            ids = [[tank.id for tank in group] for group in groups]
            yield choice_of(
                ship,
                (
                    Stowage({name: level for names, level in zip(ids, levels, strict=True) for name in names})
                    for levels in sorted(set(_shared_out(ship, groups, least)))
                ),
            )


def _shared_out(ship: Ship, groups: Sequence[Sequence[Tank]], least: float) -> Iterator[tuple[float, ...]]:
    """Percents for the groups: all alike, and filled one after another with the rest left slack."""
    masses = np.array([sum(tank.capacity * tank.density for tank in group) for group in groups])
    volumes = np.array([sum(tank.capacity for tank in group) for group in groups])
    centres = np.array(
        [np.average([(t.lcg, t.tcg, t.vcg) for t in one], 0, [t.capacity for t in one]) for one in groups]
    )
    for level in [*_steps(ship, masses.sum(), least, _NEARLY), 100.0]:
        yield (level,) * len(groups)
    # Only the method "actual" lets a free surface shrink, so that the widest may be at any level.
    floors = (
        (_BARELY, 5.0, 25.0, 50.0) if ship.vessel.settings.voyage.free_surface == "actual" else (_BARELY,)
    )
    for order, floor in product({tuple(np.argsort(-centres @ ranking)) for ranking in _RANKINGS}, floors):
        levels = np.full(len(groups), floor)
        for index in order:
            enough = levels[index] + (least * volumes.sum() - levels @ volumes) / volumes[index] + 1e-9
            for level in (enough, (max(enough, floor) + _NEARLY) / 2, _NEARLY):
                if max(enough, floor) <= level <= _NEARLY:
                    yield tuple(float(level if place == index else one) for place, one in enumerate(levels))
            levels[index] = _NEARLY


def stowed_loads(ship: Ship, situation: Situation) -> Iterator[Choice]:
    """Every load that has no limit of its own."""
    loads = [load for load in ship.vessel.loads or () if load.mass and not load.traits.limit]
    always = {load.id: load.mass for load in loads if load.traits.follows == "always"}
    wet = {"any": (False, True), "stowed": (False,), "wet": (True,)}[situation.gear]
    yield choice_of(ship, (Stowage(loads=always, wet_gear=is_wet) for is_wet in wet))
    for load in (load for load in loads if load.id not in always):
        levels = _levels(ship, load.mass, situation.hold if load.traits.holds_catch else "any")
        least = max(load.least, situation.stores_from if load.traits.follows else 0.0)
        yield _amounts(ship, [load], sorted({max(level, least) for level in levels}))


def _amounts(ship: Ship, loads: Sequence[Load], percents: Iterable[float]) -> Choice:
    return choice_of(ship, (_loaded(loads, percent) for percent in percents))


def _loaded(loads: Sequence[Load], percent: float) -> Stowage:
    return Stowage(loads={load.id: load.mass * percent / 100 for load in loads})


def limited_loads(ship: Ship, allowance: Allowance) -> Iterator[Choice]:
    """Each from none up to its limit, with one appliance at work at a time."""
    vessel = ship.vessel
    for load in vessel.loads or ():
        share = allowance.share(load.kind)
        if load.mass * share and load.traits.place == "deck" and not load.traits.is_stacked:
            yield _amounts(ship, [load], _steps(ship, load.mass * share, most=100 * share))
    if most := allowance.pots(vessel):
        numbers = sorted({round(most * percent / 100) for percent in _steps(ship, vessel.mass_of("pots"))})
        yield choice_of(ship, (Stowage(loads=stacked(vessel.loads_of("pots"), number)) for number in numbers))
    if share := allowance.share("catch_hoist") * bool(vessel.appliances):
        percents = _steps(ship, vessel.mass_of("catch_hoist") * share, most=100 * share)
        yield choice_of(
            ship, (_loaded(lift, percent) for lift in vessel.appliances.values() for percent in percents)
        )


def cut_down(vessel: Vessel, stowage: Stowage, allowance: Allowance) -> Stowage:
    """With no load past its limit."""
    most = allowance.masses(vessel)
    return replace(
        stowage, loads={name: min(mass, most.get(name, mass)) for name, mass in stowage.loads.items()}
    )
