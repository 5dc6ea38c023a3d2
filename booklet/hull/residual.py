"""What is left of the GZ curve after flooding. Heels are in degrees, toward the low side."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from booklet.maths.arrays import Array

# A heel [°] just off upright, at which a lever has the sign of GM.
_NUDGE = 0.01


@dataclass(frozen=True, eq=False)
class Residual:
    """For each heel at which she floats: GZ, and the least height above water of each kind of opening [m]."""

    heels: Array
    levers: Array
    unprotected: Array
    weathertight: Array

    def raised(self, rise: float) -> Self:
        """With G higher by `rise` [m], which hardly moves her waterline."""
        return replace(self, levers=self.levers - rise * np.sin(np.radians(self.heels))) if rise else self

    def _first_under(self, heights: Array, after: float) -> float:
        """The first heel past `after` at which they fall to zero, or else the last heel."""
        before, above = after, float(np.interp(after, self.heels, heights))
        if above <= 0:
            return after
        for heel, height in zip(self.heels.tolist(), heights.tolist(), strict=True):
            if heel > after:
                if height <= 0:
                    return float(before + (heel - before) * above / (above - height))
                before, above = heel, height
        return before

    @cached_property
    def rest(self) -> float | None:
        """None if she sinks or capsizes."""
        if len(self.heels) < 2 or not (self.levers[1:] > 0).any():
            return None
        heel = self._first_under(-self.levers, _NUDGE)
        return 0.0 if heel == _NUDGE else heel

    def is_dry(self, *, weathertight_too: bool) -> bool:
        """Whether her unprotected openings are above water where she rests, and if asked her weathertight ones."""
        lowest = np.minimum(self.unprotected, self.weathertight) if weathertight_too else self.unprotected
        return self.rest is not None and bool(np.interp(self.rest, self.heels, lowest) > 0)

    @cached_property
    def range(self) -> float:
        """Of positive levers past her rest, up to an unprotected opening."""
        if self.rest is None:
            return 0.0
        end = min(
            self._first_under(self.levers, self.rest + _NUDGE), self._first_under(self.unprotected, 0.0)
        )
        return max(end - self.rest, 0.0)

    def greatest(self, within: float = 90.0) -> float:
        """The greatest GZ [m] in her range, `within` so many degrees of her rest."""
        if self.rest is None:
            return 0.0
        end = self.rest + min(within, self.range)
        at_end = float(np.interp(end, self.heels, self.levers))
        return max(0.0, at_end, *self.levers[self.heels < end].tolist())

    @property
    def gz_max(self) -> float:
        return self.greatest()

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        """GZ against heel, up to an unprotected opening."""
        is_dry = np.logical_and.accumulate(self.unprotected > 0)
        return tuple(zip(self.heels[is_dry].tolist(), self.levers[is_dry].tolist(), strict=True))
