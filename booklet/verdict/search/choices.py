"""What a skipper can vary. Each choice is apart from the others, so a loading is one option of each."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from math import ceil, radians, sin

import numpy as np

from booklet.maths.arrays import Array, Mask
from booklet.stability.liquids import FULL_PERCENT
from booklet.stability.loading import Stowage, weigh
from booklet.stability.shift import moments_past_fsm
from booklet.verdict.search.fillings import BARELY_SLACK, NEARLY_FULL, LinkedSpaces
from booklet.verdict.search.orders import Order
from booklet.verdict.search.situation import Levels
from booklet.verdict.search.twins import Space, full_mass
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.tanks import Tank

# One step of a load is this share of the lightship, within these numbers of steps.
_STEP, _FEWEST_STEPS, _MOST_STEPS = 0.003, 4, 60
# Where liquids shift, the worst loading for GM is not the worst for GZ, so each is ranked at these heels [°] too.
_SHIFT_HEELS = (15, 35)


@dataclass(frozen=True)
class Choice:
    """One thing that a skipper can vary, such as a tank's level, with each of its `options`.

    `sums` has a row for each option: mass [t], and moments [t·m] along, across and up, with free surfaces.
    Where liquids shift, `heeled` has a row for each of some heels: what each option then adds to its moment up.
    """

    options: tuple[Stowage, ...]
    sums: Array
    heeled: Array

    def narrowed(self, is_kept: Mask) -> "Choice":
        """The choice among only some of its options."""
        options = tuple(compress(self.options, is_kept))
        return Choice(
            options, self.sums[is_kept], self.heeled[:, is_kept] if len(self.heeled) else self.heeled
        )

    def at_heel(self, index: int) -> "Choice":
        """The choice with the free surfaces that it has at the heel of this row of `heeled`."""
        return replace(self, sums=self.sums + np.outer(self.heeled[index], (0, 0, 0, 1)))


def choice_of(model: StabilityModel, options: Iterable[Stowage]) -> Choice:
    """A Choice among these stowages, with the mass [t] and moments [t·m] that each adds to the lightship."""
    vessel, voyage, listed = model.vessel, model.vessel.settings.voyage, tuple(options)
    tanks = [tank for tank in vessel.tanks or () if any(tank.id in one.tanks for one in listed)]
    loads = [load for load in vessel.loads or () if any(load.id in one.loads for one in listed)]
    loadings = [
        weigh(model.lightship, tanks, loads, one, voyage.free_surface, voyage.wet_gear) for one in listed
    ]
    totals = [model.lightship, *(loading.total for loading in loadings)]
    sums = np.array(
        [(t.mass, t.longitudinal_moment, t.transverse_moment, t.vertical_moment + t.fsm) for t in totals]
    )
    shifts = [moments_past_fsm(one.weights).max(axis=0) for one in loadings if one.shifts]
    heeled = [[own[heel] / sin(radians(heel)) for own in shifts] for heel in _SHIFT_HEELS if shifts]
    return Choice(listed, sums[1:] - sums[0], np.array(heeled))


def together(parts: Iterable[Stowage]) -> Stowage:
    """One stowage with all that is in these `parts`. For a tank or load in several, the last stands."""
    whole = Stowage()
    for part in parts:
        whole = Stowage(
            {**whole.tanks, **part.tanks},
            {**whole.loads, **part.loads},
            whole.wet_gear or part.wet_gear,
            whole.items + part.items,
            whole.extra + part.extra,
            swung_in=whole.swung_in or part.swung_in,
        )
    return whole


def percent_steps(model: StabilityModel, mass: float, least: float = 0.0, most: float = 100.0) -> list[float]:
    """Evenly spaced percents from `least` to `most` at which to try a load. A greater `mass` [t] gets more steps."""
    count = min(max(ceil(mass / (_STEP * model.lightship.mass)), _FEWEST_STEPS), _MOST_STEPS)
    return [float(percent) for percent in np.linspace(least, most, count + 1)]


def linked(
    spaces: Sequence[Space],
    orders: Sequence[Order],
    levels: Callable[[Space], Levels],
    least_liquid: float = 0.0,
) -> list[LinkedSpaces]:
    """The spaces in sets that cannot be varied apart: one consumable, all gear, all passengers, what orders join."""
    balances = [(balance, order.is_of_twins) for order in orders for balance in order.balances]
    links = [{*balance.these, *balance.those} for balance, _ in balances]
    for kind in {
        space.kind
        for space in spaces
        if space.traits.is_consumable or space.traits.gets_wet or space.kind == "passengers"
    }:
        links.append({space.id for space in spaces if space.kind == kind})
    sets = [{space.id} for space in spaces]
    for link in links:
        joined = set[str]().union(*(ids for ids in sets if ids & link))
        sets = [ids for ids in (*(ids for ids in sets if not ids & link), joined) if ids]
    order_listed, found = [space.id for space in spaces], []
    for ids in sorted(sets, key=lambda ids: min(map(order_listed.index, ids))):
        own = tuple(space for space in spaces if space.id in ids)
        inner = [pair for pair in balances if pair[0].these[0] in ids]
        twins = tuple(balance for balance, is_of_twins in inner if is_of_twins)
        every = tuple(balance for balance, _ in inner)
        least = least_liquid if any(space.traits.is_consumable for space in own) else 0.0
        found.append(LinkedSpaces(own, tuple(map(levels, own)), every, twins, least))
    return found


def filling_choice(model: StabilityModel, group: LinkedSpaces, wet: Sequence[bool] = (False,)) -> Choice:
    """The Choice of how to fill linked tanks or loads. Any gear among them is tried in each of the states `wet`."""
    least, most = min(one.least for one in group.levels), max(one.most for one in group.levels)
    mass = sum(map(full_mass, group.spaces)) * (most - least) / 100
    if group.spaces[0].kind == "passengers":  # the heel from crowding may be greatest at any number
        mass = model.lightship.mass
    steps = {*percent_steps(model, mass, max(least, BARELY_SLACK), most), least}
    if any(isinstance(space, Tank) or space.is_bulk or space.traits.holds_catch for space in group.spaces):
        steps |= {NEARLY_FULL, FULL_PERCENT}
    # Only under these methods does a free surface change with the level, so that the widest may be at any.
    is_actual = model.vessel.settings.voyage.free_surface in ("actual", "shift")
    floors = (BARELY_SLACK, 5.0, 25.0, 50.0) if is_actual else (BARELY_SLACK,)
    has_gear = any(space.traits.gets_wet for space in group.spaces)
    return choice_of(
        model,
        (
            _stowage(group.spaces, percents, is_wet)
            for percents in group.fillings(sorted(steps), floors)
            for is_wet in (wet if has_gear else (False,))
        ),
    )


def _stowage(spaces: Sequence[Space], percents: Sequence[float], is_wet: bool) -> Stowage:
    pairs = list(zip(spaces, percents, strict=True))
    return Stowage(
        {space.id: percent for space, percent in pairs if isinstance(space, Tank)},
        {space.id: space.mass * percent / 100 for space, percent in pairs if not isinstance(space, Tank)},
        is_wet,
    )
