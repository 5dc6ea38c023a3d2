"""What a skipper can vary. Each choice is apart from the others, so a loading is one option of each."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Literal

import numpy as np

from booklet.maths.arrays import Array
from booklet.stability.liquids import FULL_PERCENT
from booklet.stability.loading import Stowage, weigh
from booklet.verdict.stability_model import StabilityModel

Fill = Literal["any", "empty", "part", "full"]
# Percents at which a space is barely slack, and so has its whole free surface.
BARELY_SLACK, NEARLY_FULL = 0.01, FULL_PERCENT - 0.01
# One step of a load is this share of the lightship, within these numbers of steps.
_STEP, _FEWEST_STEPS, _MOST_STEPS = 0.003, 4, 60


@dataclass(frozen=True)
class Choice:
    """One thing that a skipper can vary, such as a tank's level, with each of its `options`.

    `sums` has a row for each option: mass [t], and moments [t·m] along, across and up, with free surfaces.
    """

    options: tuple[Stowage, ...]
    sums: Array


def choice_of(model: StabilityModel, options: Iterable[Stowage]) -> Choice:
    """A Choice among these stowages, with the mass [t] and moments [t·m] that each adds to the lightship."""
    vessel, voyage, listed = model.vessel, model.vessel.settings.voyage, tuple(options)
    tanks = [tank for tank in vessel.tanks or () if any(tank.id in one.tanks for one in listed)]
    loads = [load for load in vessel.loads or () if any(load.id in one.loads for one in listed)]
    totals = [model.lightship]
    totals += [
        weigh(model.lightship, tanks, loads, one, voyage.free_surface, voyage.wet_gear).total
        for one in listed
    ]
    sums = np.array(
        [(t.mass, t.longitudinal_moment, t.transverse_moment, t.vertical_moment + t.fsm) for t in totals]
    )
    return Choice(listed, sums[1:] - sums[0])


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
        )
    return whole


def percent_steps(model: StabilityModel, mass: float, least: float = 0.0, most: float = 100.0) -> list[float]:
    """Evenly spaced percents from `least` to `most` at which to try a load. A greater `mass` [t] gets more steps."""
    count = min(max(ceil(mass / (_STEP * model.lightship.mass)), _FEWEST_STEPS), _MOST_STEPS)
    return [float(percent) for percent in np.linspace(least, most, count + 1)]


def fill_levels(model: StabilityModel, mass: float, fill: Fill) -> list[float]:
    """The percents at which to try a hold or a tank of `mass` [t] that is empty, part full, full or any of these."""
    part, full = percent_steps(model, mass, BARELY_SLACK, NEARLY_FULL), [FULL_PERCENT, 100.0]
    return {"empty": [0.0], "part": part, "full": full, "any": [0.0, *part, *full]}[fill]


def optional_tanks(model: StabilityModel, wells: Fill = "any") -> Iterator[Choice]:
    """Yields a Choice of levels for each well, ballast or other tank, as its use allows.

    Cross-connected tanks fill together.
    """
    tanks = {tank.id: tank for tank in model.vessel.tanks or () if tank.traits.is_optional}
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
        levels = [level for fill in fills for level in fill_levels(model, mass, fill)]
        yield choice_of(model, (Stowage({one.id: level for one in group}) for level in levels))
