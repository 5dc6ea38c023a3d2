"""Finds where a solid floats at a given heel, free to sink and to trim."""

from dataclasses import dataclass, replace
from math import radians

import numpy as np
from numpy.typing import NDArray

from booklet.hull.geometry.solid import Immersion, Solid, axes, dot
from booklet.maths.arrays import Array
from booklet.maths.roots import last_inside
from booklet.support.messages import Notice
from booklet.support.progress import tracked

# Residuals, as shares of the volume and of the body's length.
TOLERANCE = 1e-6
_NEWTON_STEPS = 14
_FINISHING_STEPS = 5
# In radians.
_LARGEST_TRIM_STEP = 0.08
_LARGEST_SURPRISE = 0.02
_SHORTEST_SPAN = 0.01
_STEEPEST_TRIM = radians(80)


@dataclass(frozen=True)
class Attitude:
    """How a solid floats, with one entry for each loading. Where it has not `settled`, the figures mean nothing.

    `frames` (n, 3, 3) are the earth's forward, starboard and up in the body's axes. `trim` [rad] is positive by the
    stern. The waterplane is up·p = `level` [m].
    """

    frames: Array
    trim: Array
    level: Array
    immersion: Immersion
    settled: NDArray[np.bool_]

    def levers(self, gravity: Array) -> Array:
        """The righting lever GZ [m] of each loading, for its centre of `gravity` (n, 3) [m].

        It is positive when B is to starboard of G, which rights a heel to starboard.
        """
        return dot(self.immersion.centre - gravity, self.frames[:, 1])

    def heights(self, points: Array) -> Array:
        """The height [m] of each point (m, 3) above the water, negative under it, with a row for each loading."""
        return np.asarray(self.frames[:, 2] @ points.T - self.level[:, None])

    def take(self, rows: NDArray[np.intp]) -> "Attitude":
        """A copy of the floating positions of the loadings at these indices."""
        return Attitude(
            self.frames[rows],
            self.trim[rows],
            self.level[rows],
            self.immersion.take(rows),
            self.settled[rows],
        )

    def put(self, rows: NDArray[np.intp], other: "Attitude") -> None:
        """Overwrites the floating positions of the loadings at `rows` with all those of `other`."""
        for ours, theirs in zip(self._arrays(), other._arrays(), strict=True):
            ours[rows] = theirs

    def _arrays(self) -> list[NDArray[np.generic]]:
        return [self.frames, self.trim, self.level, self.settled, *vars(self.immersion).values()]


def solve_equilibrium(
    solid: Solid,
    volume: Array,
    gravity: Array,
    heel: Array,
    start: Attitude | None = None,
    *,
    steepest: float = _STEEPEST_TRIM,
) -> Attitude:
    """How a solid floats at each `heel` [rad, to starboard], free to sink and trim, with one entry for each loading.

    It displaces `volume` [m³], with B in one transverse plane with `gravity` (n, 3) [m]. Newton's steps start from
    `start`, turned about its centre of flotation. What they leave is solved by brackets, up to the `steepest` trim
    [rad]. A loading with no equilibrium is marked as not settled.
    """
    attitude = _stepped(solid, volume, gravity, heel, start)
    for row in np.flatnonzero(_can_float(solid, volume) & ~attitude.settled):
        attitude.put(np.array([row]), _bracketed(solid, volume[row], gravity[row], heel[row], steepest))
    return attitude


def solve_at_heels(
    solid: Solid, volume: Array, gravity: Array, heels: Array, steepest: float, near: Attitude | None
) -> Attitude:
    """How one loading, of `volume` (1,) [m³] and `gravity` (1, 3) [m], floats at each of the rising `heels` [rad].

    Past a heel at which it sinks, or trims beyond `steepest` [rad], none need have settled. `near` is how a like
    loading floats at those heels, which saves half the steps.
    """
    volumes, centres = volume.repeat(len(heels)), gravity.repeat(len(heels), 0)
    if near and near.settled.all() and (np.abs(near.trim) < steepest).all():
        guess = replace(near, settled=~near.settled)
        trim, level, *_ = _newton_step(solid, guess, volumes, centres, heels, solid.span(near.frames[:, 2]))
        attitude = _by_newton(solid, volumes, centres, heels, trim, level, _FINISHING_STEPS)
        if attitude.settled.all():
            return attitude
    attitude = _stepped(solid, volumes, centres, heels, None)
    for row in np.flatnonzero(_can_float(solid, volumes) & ~attitude.settled):
        if not (attitude.settled[:row] & (np.abs(attitude.trim[:row]) < steepest)).all():
            break
        attitude.put(np.array([row]), _bracketed(solid, volume[0], gravity[0], heels[row], steepest))
    return attitude


def _can_float(solid: Solid, volume: Array) -> NDArray[np.bool_]:
    return (volume > 0) & (volume < solid.volume)


def _bracketed(solid: Solid, volume: float, gravity: Array, heel: float, steepest: float) -> Attitude:
    trim, level = _by_brackets(solid, volume, gravity, heel, steepest)
    return _attitude(
        solid, np.array([volume]), gravity[None], np.array([heel]), np.array([trim]), np.array([level])
    )


def _stepped(solid: Solid, volume: Array, gravity: Array, heel: Array, start: Attitude | None) -> Attitude:
    trim = np.where(start.settled, start.trim, 0.0) if start else np.zeros(len(volume))
    frames = axes(heel, trim)
    low, high = solid.span(frames[:, 2])
    level = low + (high - low) * np.clip(volume / solid.volume, 0.05, 0.95)
    if start:
        level = np.where(start.settled, dot(frames[:, 2], start.immersion.flotation), level)
    return _by_newton(solid, volume, gravity, heel, trim, level, _NEWTON_STEPS)


def sweep(solid: Solid, volume: Array, gravity: Array, heels: Array, upright: Attitude) -> Attitude:
    """A quick try at how each loading floats at each of the rising `heels` [rad], starting from `upright`.

    The entries are every loading at the first heel, then at the next; some may not have settled. `volume` is in m³ and
    `gravity` (n, 3) in m. One Newton's step at each heel is enough to foresee the next. All the heels are then finished
    together.
    """
    trims, levels = np.zeros((2, len(heels), len(volume)))
    before, trim, level = 0.0, upright.trim, upright.level
    up, flotation = upright.frames[:, 2], upright.immersion.flotation
    trim_rate, flotation_rate = np.zeros(len(volume)), np.zeros((len(volume), 3))
    for index, angle in enumerate(
        tracked(heels.tolist(), Notice("Heeling the hull"), is_long=solid.is_large)
    ):
        step, heel = angle - before, np.full(len(volume), angle)
        guess = trim + step * trim_rate
        next_up = axes(heel, guess)[:, 2]
        level = level + dot(next_up - up, flotation + step / 2 * flotation_rate)
        now = _attitude(solid, volume, gravity, heel, guess, level)
        trims[index], levels[index], *_ = _newton_step(solid, now, volume, gravity, heel, solid.span(next_up))
        # A short step says too little about the rates.
        span = max(step, _SHORTEST_SPAN)
        trim_rate, flotation_rate = (trims[index] - trim) / span, (now.immersion.flotation - flotation) / span
        before, trim, level, flotation = angle, trims[index], levels[index], now.immersion.flotation
        up = axes(heel, trim)[:, 2]
    loadings = np.tile(volume, len(heels)), np.tile(gravity, (len(heels), 1)), heels.repeat(len(volume))
    found = _by_newton(solid, *loadings, trims.ravel(), levels.ravel(), _FINISHING_STEPS)
    # One that ends far from the forecast may have jumped to another equilibrium.
    found.settled[np.abs(found.trim - trims.ravel()) > _LARGEST_SURPRISE] = False
    return found


def _by_newton(
    solid: Solid, volume: Array, gravity: Array, heel: Array, trim: Array, level: Array, steps: int
) -> Attitude:
    """The attitude after at most `steps` of Newton's method, from this trim and level.

    A loading that has settled is not immersed again.
    """
    attitude = now = _attitude(solid, volume, gravity, heel, trim.copy(), level.copy())
    rows, (low, high) = np.arange(len(volume)), solid.span(now.frames[:, 2])
    for _ in range(steps - 1):
        left = ~now.settled & _can_float(solid, volume)
        if not left.any():
            break
        trim, level, low, high = _newton_step(solid, now, volume, gravity, heel, (low, high))
        rows, volume, gravity, heel = rows[left], volume[left], gravity[left], heel[left]
        low, high = low[left], high[left]
        now = _attitude(solid, volume, gravity, heel, trim[left], level[left])
        attitude.put(rows, now)
    return attitude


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
    """The level [m] of the waterplane up·p = level at which a solid displaces `volume` [m³], at a fixed attitude.

    `frame` (3, 3) is the earth's forward, starboard and up in the body's axes.
    """
    low, high = (float(bound[0]) for bound in solid.span(frame[None, 2]))

    level, close_enough = (low + high) / 2, 1e-12 * (high - low)
    for _ in range(100):
        found = solid.immerse(frame[None], np.array([level]))
        lacking = volume - float(found.volume[0])
        low, high = (level, high) if lacking > 0 else (low, level)
        step = lacking / max(float(found.area[0]), 1e-12)
        if min(abs(step), high - low) <= close_enough:
            break
        level = level + step if low < level + step < high else (low + high) / 2
    return level


def _by_brackets(
    solid: Solid, volume: float, gravity: Array, heel: float, steepest: float
) -> tuple[float, float]:
    """The first stable trim met in turning from level, as the moment bids. Level trim if there is none."""

    def frame(trim: float) -> Array:
        return np.asarray(axes(np.array([heel]), np.array([trim]))[0])

    def imbalance(trim: float) -> float:
        found = solid.immerse(frame(trim)[None], np.array([level_for(solid, volume, frame(trim))]))
        return float((found.centre[0] - gravity) @ frame(trim)[0])

    way, before, trim = (1 if imbalance(0.0) >= 0 else -1), 0.0, 0.0
    for after in way * np.geomspace(0.01, steepest, 9):
        if way * imbalance(after) < 0:
            trim = last_inside(lambda trial: way * imbalance(trial), before, after, 1e-12)
            break
        before = after
    return trim, level_for(solid, volume, frame(trim))
