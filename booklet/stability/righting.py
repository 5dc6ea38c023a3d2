"""Curves of the righting lever GZ. Heels are in degrees, levers in metres and areas in m·rad."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from math import inf, radians

import numpy as np

from booklet.maths.arrays import Array, Floats, Indices, Mask
from booklet.maths.polylines import Polylines
from booklet.maths.splines import Splines
from booklet.stability.form import Levers

# Peaks and crossings are bracketed on a grid of this step [°], then refined on the curve itself.
_STEP = 0.25
_BY_LOADING = ("form_on_grid", "kg_fluid", "offset", "flooding_angle", "deduction")


@cache
def _grid(last_heel: float) -> tuple[Array, Array, Array, Array]:
    """Columns of heels [°], the same in radians, their sines and their cosines."""
    heels = np.append(np.arange(0, last_heel, _STEP), last_heel)[:, None]
    return heels, np.radians(heels), np.sin(np.radians(heels)), np.cos(np.radians(heels))


@dataclass(frozen=True)
class Peaks:
    """The greatest GZ [m] of each curve, and its heel [°]. Where it is `still_rising`, the cross curves end there."""

    heel: Array
    lever: Array
    still_rising: Mask


@dataclass(frozen=True, eq=False)
class RightingCurves:
    """The GZ curves of one or more loadings, toward the side of the list, from cross curves at the same `heels`.

    GZ = KN − liquid − KG fluid·sin φ − offset·cos φ − deduction. `offset` is |TCG|, `liquid` is any lever of the tanks
    that does not go as sin φ, and `deduction` allows for a trim that the tables lack. `form_on_grid` is KN − liquid at
    each quarter of a degree. `flooding_angle` is infinite where no opening is known.
    Each method gives an entry for each loading, and takes heels whose last axis has one too.
    """

    heels: tuple[float, ...]
    kn: Splines
    liquid: Splines | None
    form_on_grid: Array
    kg_fluid: Array
    offset: Array
    flooding_angle: Array
    deduction: Array

    @classmethod
    def single(
        cls,
        levers: Levers,
        km: float,
        liquid: Splines | None,
        kg_fluid: float,
        offset: float,
        flooding_angle: float,
    ) -> "RightingCurves":
        """The curve of one loading. `km` [m] gives KN its slope when upright."""
        kn = Splines.through([0.0, *map(radians, levers.heels)], [0.0, *levers.kn], km)
        angles = _grid(levers.heels[-1])[1]
        on_grid = kn.value(angles) - (liquid.value(angles) if liquid else 0)
        figures = np.array([kg_fluid, offset, flooding_angle, levers.deduction])[:, None]
        return cls(tuple(levers.heels), kn, liquid, on_grid, *figures)

    @classmethod
    def joined(cls, parts: Sequence["RightingCurves"]) -> "RightingCurves":
        """All the curves of these parts, which have the same heels, and a `liquid` in all or in none."""
        if len(parts) == 1:
            return parts[0]
        liquids = [part.liquid for part in parts if part.liquid]
        kn, liquid = Splines.joined([part.kn for part in parts]), Splines.joined(liquids) if liquids else None
        figures = (np.concatenate([getattr(part, name) for part in parts], axis=-1) for name in _BY_LOADING)
        return cls(parts[0].heels, kn, liquid, *figures)

    def take(self, chosen: Indices) -> "RightingCurves":
        """The curves at these indices."""
        figures = (getattr(self, name).take(chosen, axis=-1) for name in _BY_LOADING)
        return RightingCurves(
            self.heels, self.kn.take(chosen), self.liquid and self.liquid.take(chosen), *figures
        )

    def listed_by(self, lever: Floats) -> "RightingCurves":
        """The curves less a heeling lever that is `lever` [m] when upright and falls as cos φ."""
        return replace(self, offset=self.offset + lever)

    def flooding_at(self, heel: Floats = inf) -> "RightingCurves":
        """The curves ended by an opening at this `heel` [°] in place of their own.

        With no heel, every opening is shut.
        """
        return replace(self, flooding_angle=np.full_like(self.offset, heel))

    @cached_property
    def floods(self) -> Mask:
        """Whether downflooding ends each curve, and not the end of the cross curves."""
        return self.flooding_angle <= self.heels[-1]

    @cached_property
    def end(self) -> Array:
        """The heel [°] at which each curve ends: the downflooding angle, or the last heel of the cross curves."""
        return np.asarray(np.minimum(self.flooding_angle, self.heels[-1]))

    @cached_property
    def sampled(self) -> Polylines:
        """GZ [m] against heel [°] at each quarter of a degree, up to the end of each curve."""
        heels, _, sines, cosines = _grid(self.heels[-1])
        levers = self.form_on_grid - self.kg_fluid * sines - self.offset * cosines - self.deduction
        return Polylines(
            np.minimum(heels, self.end), np.where(heels < self.end, levers, self.lever(self.end))
        )

    def _form(self, read: Callable[[Splines, Array], Array], angle: Array) -> Array:
        """KN less the liquids' lever at an `angle` [rad], as the value, slope or integral that `read` takes."""
        return read(self.kn, angle) - read(self.liquid, angle) if self.liquid else read(self.kn, angle)

    def lever(self, heel: Floats) -> Array:
        """The righting lever GZ [m] at `heel` [°].

        A negative heel is to the side away from the list, and there a righting lever is negative.
        """
        angle = np.radians(np.abs(heel))
        own = self._form(Splines.value, angle) - self.kg_fluid * np.sin(angle)
        return np.asarray(np.sign(heel) * own - self.offset * np.cos(angle) - self.deduction)

    def slope(self, heel: Floats) -> Array:
        """The slope dGZ/dφ [m/rad] at a `heel` [°] that is not negative. When upright it is GM."""
        angle = np.radians(heel)
        return self._form(Splines.slope, angle) - self.kg_fluid * np.cos(angle) + self.offset * np.sin(angle)

    def dynamic(self, heel: Floats) -> Array:
        """The dynamic stability: the exact area [m·rad] under GZ from upright to `heel` [°], on either side."""
        angle = np.radians(heel)
        heeling = self.offset * np.sin(angle) + self.deduction * angle
        return np.asarray(
            self._form(Splines.integral, np.abs(angle)) - self.kg_fluid * (1 - np.cos(angle)) - heeling
        )

    def area(self, start: Floats, stop: Floats) -> Array:
        """The exact area [m·rad] under GZ between two heels [°]. What lies past the end of a curve does not count."""
        before, after = self.dynamic(np.array([np.minimum(start, self.end), np.minimum(stop, self.end)]))
        return np.asarray(after - before)

    def peak(self, start: float = 0.0) -> Peaks:
        """The greatest GZ [m] and its heel [°], from the heel `start` [°] to the end of each curve."""
        heels, levers, end = self.sampled.x, self.sampled.y, self.end
        each = np.arange(len(end))
        best = heels[np.where(heels >= start, levers, -inf).argmax(axis=0), each]
        low, high = np.maximum(best - _STEP, start), np.minimum(best + _STEP, end)
        rising, falling = self.slope(np.array([low, high]))
        turns = (rising >= 0) & (falling < 0)
        # Over half a degree the slope is all but straight, so two chords find where it is zero.
        run = (high - low) / np.where(turns, rising - falling, inf)
        top = low + run * rising
        top = np.where(turns, np.minimum(np.maximum(top + run * self.slope(top), low), high), best)
        candidates = np.array([np.minimum(start, end), end, top])
        heights = self.lever(candidates)
        heel = candidates[heights.argmax(axis=0), each]
        return Peaks(heel, heights.max(axis=0), (heel == end) & ~self.floods)

    def equilibrium(self) -> Array:
        """The heel [°] at which the vessel rests, by list or by loll. It is NaN if the curve ends before any."""
        rest = self._crossing(1, after=0.0)
        is_level = (self.offset == 0) & (self.deduction == 0)
        return np.where(is_level & (self.slope(0.0) >= 0), 0.0, rest) if is_level.any() else rest

    def vanishing_angle(self) -> Array:
        """The heel [°] at which positive stability ends, by a zero lever or by downflooding.

        It is 0 where the vessel has no equilibrium, and NaN where it lies beyond the cross curves.
        """
        rest = self.equilibrium()
        angle = self._crossing(-1, after=rest)
        return np.where(np.isnan(rest), 0.0, np.where(np.isnan(angle) & self.floods, self.end, angle))

    def _crossing(self, sign: int, after: Floats) -> Array:
        """The first heel past `after` at which GZ takes this sign: that of the grid, with one step of Newton's."""
        heel = self.sampled.crossing(sign, after)
        step = sign * self.lever(heel) / np.maximum(sign * self.slope(heel), 1e-9)
        refined = heel - np.minimum(np.maximum(np.degrees(step), -_STEP), _STEP) * (heel > after)
        return np.asarray(np.minimum(np.maximum(refined, after), self.end))
