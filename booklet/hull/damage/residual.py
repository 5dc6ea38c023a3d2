"""What is left of the GZ curve after flooding. Heels are in degrees, toward the low side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from booklet.maths.arrays import Array, Floats, Mask
from booklet.maths.polylines import Polylines

# A heel [°] just off upright, at which a lever has the sign of GM.
_NUDGE = 0.01


@dataclass(frozen=True, eq=False)
class Residual:
    """The GZ curves of flooded loadings, as arrays with a row for each heel and a column for each loading.

    `heels` [°] are toward the low side, and `levers` are GZ [m]. `unprotected` and `weathertight` are the least height
    [m] above water of each kind of opening. Past the last heel at which a loading floats, that row is repeated.
    """

    heels: Array
    levers: Array
    unprotected: Array
    weathertight: Array

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """One set of residual curves that has the loadings of all the `parts`, in order."""
        columns = zip(
            *((one.heels, one.levers, one.unprotected, one.weathertight) for one in parts), strict=True
        )
        return cls(*map(np.hstack, columns))

    def raised(self, rise: Array) -> Self:
        """The residual GZ curves with G higher by `rise` [m]. The waterline is kept, since that hardly moves it."""
        return replace(self, levers=self.levers - rise * np.sin(np.radians(self.heels)))

    def _first_under(self, heights: Array, after: Floats) -> Array:
        """The first heel [°] past `after` at which the `heights` fall to zero, or else the last heel."""
        lines = Polylines(self.heels, heights)
        last = np.maximum(self.heels[-1], after)
        return np.where(lines.at(after) <= 0, after, np.fmin(lines.crossing(-1, after), last))

    @cached_property
    def rest(self) -> Array:
        """Each flooded loading's heel [°] of equilibrium, toward the low side, or NaN where it sinks or capsizes."""
        heel = self._first_under(-self.levers, _NUDGE)
        is_righted = ((self.levers > 0) & (self.heels > 0)).any(axis=0)
        return np.where(is_righted, np.where(heel == _NUDGE, 0.0, heel), np.nan)

    def is_dry(self, *, weathertight_too: bool) -> Mask:
        """Whether the unprotected openings, and if asked the weathertight ones, are above water at equilibrium."""
        lowest = np.minimum(self.unprotected, self.weathertight) if weathertight_too else self.unprotected
        return Polylines(self.heels, lowest).at(self.rest) > 0

    @cached_property
    def range(self) -> Array:
        """Each flooded loading's range [°] of positive GZ past equilibrium, until an unprotected opening goes under.

        With no equilibrium it is 0.
        """
        end = np.minimum(
            self._first_under(self.levers, self.rest + _NUDGE), self._first_under(self.unprotected, 0.0)
        )
        return np.asarray(np.fmax(end - self.rest, 0.0))

    def greatest(self, within: float = 90.0) -> Array:
        """Each flooded loading's greatest GZ [m] in its positive range, `within` so many degrees of equilibrium.

        With no equilibrium it is 0.
        """
        end = self.rest + np.minimum(within, self.range)
        before = np.where(self.heels < end, self.levers, 0.0).max(axis=0)
        return np.asarray(np.fmax(Polylines(self.heels, self.levers).at(end), np.maximum(before, 0.0)))

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        """The first flooded loading's GZ curve as (heel [°], GZ [m]), until an unprotected opening goes under."""
        is_dry = np.logical_and.accumulate(self.unprotected[:, 0] > 0)
        return tuple(
            dict(zip(self.heels[is_dry, 0].tolist(), self.levers[is_dry, 0].tolist(), strict=True)).items()
        )
