"""The righting-lever curve. Heels are in degrees, levers in metres and areas in m·rad."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from math import cos, radians, sin

import numpy as np

from booklet.maths.arrays import Array
from booklet.maths.numerics import Spline, last_inside

# Peaks and crossings are bracketed on a grid of this step [°], then refined on the curve itself.
_STEP = 0.25
_TOLERANCE = 1e-7


@cache
def _grid(last_heel: float) -> tuple[Array, Array, Array, Array]:
    heels = np.append(np.arange(0, last_heel, _STEP), last_heel)
    return heels, np.radians(heels), np.sin(np.radians(heels)), np.cos(np.radians(heels))


class FormLever:
    """KN against heel, less any liquid lever that does not go as sin φ. It does not depend on KG."""

    def __init__(
        self, heels: Sequence[float], kn: Sequence[float], km: float, liquid: Spline | None = None
    ) -> None:
        self.heels, self.last_heel = heels, heels[-1]
        self.kn = Spline([0.0, *map(radians, heels)], [0.0, *kn], km)
        self.liquid = liquid
        self.grid, angles, self.sines, self.cosines = _grid(self.last_heel)
        self.on_grid = self.kn.values(angles) - (liquid.values(angles) if liquid else 0)


@dataclass(frozen=True)
class Peak:
    """The greatest lever in a range. `still_rising`: the table ends there, so it may be greater beyond."""

    heel: float
    lever: float
    still_rising: bool


@dataclass(frozen=True)
class RightingCurve:
    """GZ = KN − KG fluid·sin φ − |TCG|·cos φ, toward the side of the list, less any `deduction` at every heel."""

    form: FormLever
    kg_fluid: float
    offset: float
    flooding_angle: float | None
    deduction: float = 0.0

    @property
    def floods(self) -> bool:
        """Whether flooding ends the curve, rather than the end of the table."""
        return self.flooding_angle is not None and self.flooding_angle <= self.form.last_heel

    @property
    def end(self) -> float:
        last = self.form.last_heel
        return last if self.flooding_angle is None else min(self.flooding_angle, last)

    @cached_property
    def on_grid(self) -> Array:
        form = self.form
        return np.asarray(
            form.on_grid - self.kg_fluid * form.sines - self.offset * form.cosines - self.deduction
        )

    def lever(self, heel: float) -> float:
        """A negative heel is to the other side, where the hull and the liquids act the same and the list does not."""
        angle, liquid = radians(abs(heel)), self.form.liquid
        own = self.form.kn.value(angle) - (liquid.value(angle) if liquid else 0) - self.kg_fluid * sin(angle)
        return (own if heel >= 0 else -own) - self.offset * cos(angle) - self.deduction

    def slope(self, heel: float) -> float:
        """dGZ/dφ [m/rad]."""
        angle, liquid = radians(heel), self.form.liquid
        form = self.form.kn.slope(angle) - (liquid.slope(angle) if liquid else 0)
        return form - self.kg_fluid * cos(angle) + self.offset * sin(angle)

    def area(self, start: float, stop: float) -> float:
        """The exact integral between two heels, of the part of the curve before its end."""
        return self.work(min(stop, self.end)) - self.work(min(start, self.end))

    def work(self, heel: float) -> float:
        """The area from upright to `heel`, on either side: the curve of dynamic stability."""
        angle, liquid = radians(abs(heel)), self.form.liquid
        form = self.form.kn.integral(angle) - (liquid.integral(angle) if liquid else 0)
        heeling = self.offset * sin(radians(heel)) + self.deduction * radians(heel)
        return form - self.kg_fluid * (1 - cos(angle)) - heeling

    def peak(self, start: float = 0.0) -> Peak:
        """The greatest lever from `start` to the end of the curve."""
        end, candidates = self.end, [start, self.end]
        first, last = self.form.grid.searchsorted((start, end))
        if first < last:
            best = float(self.form.grid[first + self.on_grid[first:last].argmax()])
            low, high = max(best - _STEP, start), min(best + _STEP, end)
            rising, falling = self.slope(low), self.slope(high)
            if rising >= 0 > falling:
                # Over half a degree the slope is all but straight, so two chords find where it is zero.
                best = low + (high - low) * rising / (rising - falling)
                best = min(max(best + (high - low) * self.slope(best) / (rising - falling), low), high)
            candidates.append(best)
        heel = max(candidates, key=self.lever)
        return Peak(heel, self.lever(heel), still_rising=heel == end and not self.floods)

    def equilibrium(self) -> float | None:
        """The heel at which the vessel rests, or None if she finds no rest before the curve ends."""
        if self.offset == self.deduction == 0 and self.slope(0) >= 0:
            return 0.0
        return self._crossing(after=0.0, sign=1)

    def vanishing_angle(self) -> float | None:
        """Where positive stability ends, by a zero lever or by flooding. None if beyond the table."""
        rest = self.equilibrium()
        if rest is None:
            return 0.0
        crossing = self._crossing(after=rest, sign=-1)
        return self.end if crossing is None and self.floods else crossing

    def _crossing(self, after: float, sign: int) -> float | None:
        """The first heel past `after` at which the lever takes this sign."""
        grid = self.form.grid
        beyond = np.flatnonzero((grid > after) & (sign * self.on_grid > 0))
        if not len(beyond):
            return None
        low, high = max(float(grid[beyond[0] - 1]), after), float(grid[beyond[0]])
        if sign * self.lever(low) > 0:
            return low if low <= self.end else None
        heel = last_inside(lambda heel: -sign * self.lever(heel), low, high, _TOLERANCE)
        return heel if heel <= self.end else None
