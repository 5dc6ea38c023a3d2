"""What a skipper can vary on deck and on the hook, within an allowance."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product

import numpy as np

from booklet.limits.deck_loads.allowance import (
    Allowance,
    are_twin_derricks,
    pot_tiers,
    side_masses,
    weighed_loads,
    within_difference,
)
from booklet.stability.loading import Stowage
from booklet.stability.pots import stacked
from booklet.verdict.search.choices import Choice, choice_of, filling_choice, linked, percent_steps
from booklet.verdict.search.orders import SLACK, Order
from booklet.verdict.search.situation import Levels
from booklet.verdict.search.twins import full_mass
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel


def limited_loads(model: StabilityModel, orders: Sequence[Order], allowance: Allowance) -> Iterator[Choice]:
    """Yields a Choice for each weighed deck load or pair of twins, one for all the pots, and one for all the lifts.

    Each runs from none up to what the `allowance` gives. One appliance lifts at a time.
    """
    vessel, most = model.vessel, allowance.masses(model.vessel)
    on_deck = [load for load in weighed_loads(vessel) if load.traits.place != "hanging"]
    for group in linked(on_deck, orders, lambda load: Levels(most=100 * most[load.id] / full_mass(load))):
        if any(most[load.id] for load in group.spaces):
            yield filling_choice(model, group)
    if allowance.pots:
        numbers = {
            round(allowance.pots * percent / 100) for percent in percent_steps(model, vessel.mass_of("pots"))
        }
        yield choice_of(model, (stack for number in sorted(numbers) for stack in _stacks(vessel, number)))
    if any(allowance.lifts(vessel).values()):
        yield choice_of(model, (one for name in vessel.appliances for one in _hoists(model, name, allowance)))


def _stacks(vessel: Vessel, number: int) -> Iterator[Stowage]:
    """Yields a `number` of pots stacked evenly, and with the top tier as lopsided as the slack allows."""
    even = stacked(vessel.loads_of("pots"), number)
    yield Stowage(loads=even)
    for tier in (tier for tier in pot_tiers(vessel) if 0 < even[tier[0].id] < tier[0].mass):
        share, counts = even[tier[0].id] / tier[0].mass, np.array([row.count or 0 for row in tier])
        for places, side in product(np.array([(row.lcg, row.tcg) for row in tier]).T, (1, -1)):
            is_fuller = side * places > (side * places).mean() + 1e-9
            if fuller := float(is_fuller @ counts / counts.sum()):
                slack = min(SLACK / 100, share / fuller, (1 - share) / (1 - fuller))
                shares = share + slack * (is_fuller - fuller)
                yield Stowage(
                    loads=even
                    | {row.id: row.mass * own for row, own in zip(tier, shares.tolist(), strict=True)}
                )


def _hoists(model: StabilityModel, name: str, allowance: Allowance) -> Iterator[Stowage]:
    """Yields the ways in which one appliance may be loaded: on all its hooks, on each alone, or on all but one.

    Twin derricks differ by as much as they may. All that hangs may also be swung in together to the centreline.
    """
    lift = [load for load in model.vessel.appliances[name] if load.mass]
    most = {load.id: allowance.loads.get(load.id, 0.0) for load in lift}
    counts = sorted({1, len(lift) - 1, len(lift)} - {0, -1}) if lift else []
    for hooks in (hooks for count in counts for hooks in combinations(lift, count)):
        for percent in percent_steps(model, sum(most.values())):
            masses = {load.id: most[load.id] * percent / 100 for load in hooks}
            difference = allowance.differences.get(name, 0.0)
            ways = (
                list(_lopsided(lift, masses, difference))
                if are_twin_derricks(lift)
                else [Stowage(loads=masses)]
            )
            yield from ways
            if percent == 100 and any(load.tcg for load in hooks):
                yield replace(ways[0], swung_in=True)


def _lopsided(lift: Sequence[Load], masses: dict[str, float], difference: float) -> Iterator[Stowage]:
    """Yields the loads of twin derricks within their `difference` [t], and with each side in turn lighter by that."""
    masses = within_difference(lift, masses, difference)
    yield Stowage(loads=masses)
    sides = side_masses(lift, masses)
    for side, own, other in ((-1, *sides), (1, *sides[::-1])):
        share = min(max(other - difference, 0.0) / own, 1.0) if own else 0.0
        yield Stowage(loads={one.id: masses[one.id] * (share if side * one.tcg > 0 else 1.0) for one in lift})
