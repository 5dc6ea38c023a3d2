"""Finds where a solid floats at a given heel, free to sink and to trim."""

from dataclasses import dataclass
from math import radians

import numpy as np
from numpy.typing import NDArray

from booklet.hull.solid import Immersion, Solid, axes, dot
from booklet.maths.arrays import Array
from booklet.maths.numerics import last_inside

# Residuals, as shares of the volume and of the body's length.
TOLERANCE = 1e-6
_NEWTON_STEPS = 14
_LARGEST_TRIM_STEP = 0.08
_STEEPEST_TRIM = radians(80)


@dataclass(frozen=True)
class Attitude:
    """One entry for each loading. Where it has not `settled`, the other figures mean nothing."""

    frames: Array
    trim: Array
    level: Array
    immersion: Immersion
    settled: NDArray[np.bool_]

    def levers(self, gravity: Array) -> Array:
        """The righting lever [m] about each centre of gravity."""
        return dot(self.immersion.centre - gravity, self.frames[:, 1])

    def heights(self, points: Array) -> Array:
        """The height [m] of each point above the water, with a row for each loading."""
        return np.asarray(self.frames[:, 2] @ points.T - self.level[:, None])


def settle(
    solid: Solid, volume: Array, gravity: Array, heel: Array, start: Attitude | None = None
) -> Attitude:
    """Sinkage and trim at which `volume` [m³] is displaced, with B and G in one transverse plane. `heel` in radians.

    Newton's steps start from `start`, turned about its centre of flotation. What they leave is solved by brackets.
    """
    trim = np.where(start.settled, start.trim, 0.0) if start else np.zeros(len(volume))
    frames = axes(heel, trim)
    low, high = solid.span(frames[:, 2])
    level = low + (high - low) * np.clip(volume / solid.volume, 0.05, 0.95)
    if start:
        level = np.where(start.settled, dot(frames[:, 2], start.immersion.flotation), level)
    possible = (volume > 0) & (volume < solid.volume)
    for _ in range(_NEWTON_STEPS):
        attitude = _attitude(solid, volume, gravity, heel, trim, level)
        if (attitude.settled | ~possible).all():
            return attitude
        trim, level, low, high = _newton_step(solid, attitude, volume, gravity, heel, (low, high))
    trim, level = attitude.trim.copy(), attitude.level.copy()
    for index in np.flatnonzero(possible & ~attitude.settled):
        trim[index], level[index] = _by_brackets(
            solid, float(volume[index]), gravity[index], float(heel[index])
        )
    return _attitude(solid, volume, gravity, heel, trim, level)


def _attitude(
    solid: Solid, volume: Array, gravity: Array, heel: Array, trim: Array, level: Array
) -> Attitude:
    frames = axes(heel, trim)
    found = solid.immerse(frames, level)
    imbalance = dot(found.centre - gravity, frames[:, 0]) / (solid.high[0] - solid.low[0])
    settled = (np.abs(found.volume - volume) <= TOLERANCE * volume) & (np.abs(imbalance) <= TOLERANCE)
    return Attitude(frames, trim, level, found, settled)


def _newton_step(
    solid: Solid, now: Attitude, volume: Array, gravity: Array, heel: Array, bracket: tuple[Array, Array]
) -> tuple[Array, Array, Array, Array]:
    """The next trim and level, and the levels known to be too low and too high at that trim."""
    found, forward, up = now.immersion, now.frames[:, 0], now.frames[:, 2]
    lacking = volume - found.volume
    low, high = np.where(lacking > 0, now.level, bracket[0]), np.where(lacking > 0, bracket[1], now.level)
    level = now.level + lacking / np.maximum(found.area, 1e-12)
    is_inside = (level >= low) & (level <= high)
    moment = found.volume * dot(found.centre - gravity, forward) + lacking * dot(
        found.flotation - gravity, forward
    )
    stiffness = found.inertia_along + found.volume * dot(found.centre - gravity, up)
    # The waterplane says little about the trim until the volume is near.
    turns = is_inside & (np.abs(lacking) < 0.2 * volume) & ~now.settled
    turn = np.where(
        turns, np.clip(moment / np.maximum(stiffness, 1e-12), -_LARGEST_TRIM_STEP, _LARGEST_TRIM_STEP), 0
    )
    trim = np.clip(now.trim + turn, -_STEEPEST_TRIM, _STEEPEST_TRIM)
    new_up = axes(heel, trim)[:, 2]
    level = np.where(is_inside, level + dot(new_up - up, found.flotation), (low + high) / 2)
    lowest, highest = solid.span(new_up)
    return (
        trim,
        np.where(now.settled, now.level, level),
        np.where(turns, lowest, low),
        np.where(turns, highest, high),
    )


def level_for(solid: Solid, volume: float, frame: Array) -> float:
    """The level at which `volume` is displaced, with no freedom to trim."""
    low, high = (float(bound[0]) for bound in solid.span(frame[None, 2]))

    def lacking(level: float) -> float:
        return volume - float(solid.immerse(frame[None], np.array([level])).volume[0])

    return last_inside(lacking, low, high, 1e-12 * (high - low))


def _by_brackets(solid: Solid, volume: float, gravity: Array, heel: float) -> tuple[float, float]:
    """The first stable trim met in turning from level, as the moment bids. Level trim if there is none."""

    def frame(trim: float) -> Array:
        return np.asarray(axes(np.array([heel]), np.array([trim]))[0])

    def imbalance(trim: float) -> float:
        found = solid.immerse(frame(trim)[None], np.array([level_for(solid, volume, frame(trim))]))
        return float((found.centre[0] - gravity) @ frame(trim)[0])

    way, before, trim = (1 if imbalance(0.0) >= 0 else -1), 0.0, 0.0
    for after in way * np.geomspace(0.01, _STEEPEST_TRIM, 9):
        if way * imbalance(after) < 0:
            trim = last_inside(lambda trial: way * imbalance(trial), before, after, 1e-12)
            break
        before = after
    return trim, level_for(solid, volume, frame(trim))
