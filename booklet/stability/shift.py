"""Liquids and bulk that move as the vessel heels: the method of transference. IS Code B 3.1.9; 46 CFR 28.540(c)."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from booklet.maths.arrays import Array
from booklet.stability.liquids import is_slack
from booklet.stability.loading import Weight
from booklet.vessel.loads import Load
from booklet.vessel.tanks import SHIFT_HEELS, Tank

_ANGLES = np.radians(SHIFT_HEELS)
_SINES, _COSINES = np.sin(_ANGLES), np.cos(_ANGLES)
# A box holds about l·b·h, less its frames, and its surface has the inertia l·b³/12.
_LEAST_BLOCK, _BOX_TOLERANCE = 0.9, 0.05


@lru_cache(maxsize=4096)
def box_lever(breadth: float, height: float, share: float) -> Array:
    """How far [m] the centre of a liquid moves to the low side of a closed box, at each of SHIFT_HEELS.

    The box is `share` full, and the distance is level. Over half full, the space above the liquid moves as a liquid
    of that size would.
    """
    if not 0 < share < 1:
        return np.zeros(len(_ANGLES))
    if share > 0.5:
        return box_lever(breadth, height, 1 - share) * (1 - share) / share
    depth, width, slope = share * height, share * breadth, np.tan(_ANGLES)
    # The surface meets both sides, then the bottom and the low side, and last the bottom and the top.
    stages = [slope <= 2 * depth / breadth, slope <= height / (2 * width), slope > 0]
    foot, run = np.sqrt(2 * breadth * depth / slope), height / slope
    across = [
        breadth**2 * slope / (12 * depth),
        breadth / 2 - foot / 3,
        (breadth - width) / 2 - run**2 / (24 * width),
    ]
    up = [
        breadth**2 * slope**2 / (24 * depth),
        foot * slope / 3 - depth / 2,
        (height - depth) / 2 - height * run / (12 * width),
    ]
    return np.asarray(np.select(stages, across) * _COSINES + np.select(stages, up) * _SINES)


def _is_box(tank: Tank) -> bool:
    """Whether a tank's capacity and its surface at every level are those of its length, breadth and height."""
    if len(tank.box) < 3:
        return False
    length, breadth, height = tank.box
    inertias = [one.inertia for one in tank.soundings.levels[1:-1]] if tank.soundings else []
    ratios = [12 * inertia / (length * breadth**3) for inertia in (*inertias, tank.greatest_inertia)]
    ratios.append(tank.capacity / (length * breadth * height))
    return all(_LEAST_BLOCK <= ratio <= 1 + _BOX_TOLERANCE for ratio in ratios)


def has_shape(thing: Tank | Load) -> bool:
    """Whether the shift of a tank's liquid or a hold's bulk can be found: it is a box, or was cut from the hull.

    Cross-connected tanks have no one shape.
    """
    if isinstance(thing, Load):
        return thing.bulk_capacity is not None
    return not thing.connected and bool((thing.soundings and thing.soundings.shifts) or _is_box(thing))


def shift_moments(thing: Tank | Load, mass: float) -> Array:
    """The heeling moment [t·m] of `mass` [t] in a space that `has_shape`, at each of SHIFT_HEELS.

    It has a row for heel to port, and one for heel to starboard.
    """
    if isinstance(thing, Load):
        width = (thing.breadth or 0.0) / (thing.divisions + 1)
        lever = box_lever(width, thing.height or 0.0, mass / (thing.bulk_capacity or mass))
    elif thing.soundings and thing.soundings.shifts:
        full = thing.capacity * thing.density
        return full * thing.soundings.shifts.at(mass / full)
    else:
        _, breadth, height = thing.box
        lever = box_lever(breadth, height, mass / (thing.capacity * thing.density))
    return np.array([mass * lever] * 2)


def greatest_shift(thing: Tank | Load) -> Array:
    """The greatest of `shift_moments` [t·m] at any level, at each heel and to each side."""
    if isinstance(thing, Tank) and thing.soundings and thing.soundings.shifts:
        return np.asarray(thing.capacity * thing.density * thing.soundings.shifts.moments.max(axis=0))
    # A box's is greatest when it is half full.
    return shift_moments(
        thing, (thing.capacity * thing.density if isinstance(thing, Tank) else thing.bulk_capacity or 0.0) / 2
    )


def equivalent_fsm(thing: Tank | Load) -> float:
    """The least constant free-surface moment [t·m] that is never kinder than the shift, at any level or heel."""
    return float((greatest_shift(thing) / _SINES).max())


def moments_past_fsm(weights: Iterable[Weight]) -> Array:
    """What the shift of these weights adds [t·m] to FSM·sin φ, at each heel and to each side. It is often negative.

    A full tank that counts as slack, since it is the worst of its liquid, has the shift of its worst level.
    """
    total = np.zeros((2, len(_ANGLES)))
    for weight in weights:
        thing = weight.tank or weight.load
        if weight.fsm and thing and has_shape(thing):
            is_assumed = weight.tank is not None and not is_slack(weight.percent or 0.0)
            total += greatest_shift(thing) if is_assumed else shift_moments(thing, weight.mass)
            total -= weight.fsm * _SINES
    return total
