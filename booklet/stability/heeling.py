"""Heeling levers against the righting curve. Heels are in degrees and levers in metres."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from booklet.maths.arrays import Array
from booklet.stability.righting import RightingCurve

# A lever for each of an array of heels.
Lever = Callable[[Array], Array]


def steady(size: float) -> Lever:
    return lambda heels: np.full(len(heels), size)


def by_cosine(size: float, less_by_sine: float = 0.0) -> Lever:
    return lambda heels: size * np.cos(np.radians(heels)) - less_by_sine * np.sin(np.radians(heels))


def turning_moment(coefficient: float, speed: float, displacement: float, length: float, arm: float) -> float:
    """[t·m] at `speed` [m/s], with `arm` = KG − d/2 [m]. IMO A.749(18), 3.1.2.6."""
    return coefficient * speed**2 * displacement / length * abs(arm)


def deck_water(length: float, breadth: float, height: float, deck_above_g: float, density: float) -> Lever:
    """The moment [t·m] about G of a well that is full to its bulwark, and spills over it as the vessel heels."""

    def moment(heels: Array) -> Array:
        angle = np.radians(heels)
        drop = np.maximum(breadth * np.tan(angle), 1e-12)
        # In section, a trapezium and then a triangle. `inboard` is measured from the low bulwark.
        wetted, far = breadth * np.minimum(height / drop, 1), np.maximum(height - drop, 0)
        area = wetted * (height + far) / 2
        inboard = wetted * (height + 2 * far) / (3 * (height + far))
        above_deck = (height**2 + height * far + far**2) / (3 * (height + far))
        arm = (breadth / 2 - inboard) * np.cos(angle) + (deck_above_g + above_deck) * np.sin(angle)
        return np.asarray(density * length * area * arm)

    return moment


@dataclass(frozen=True)
class Contest:
    """GZ less a heeling lever, on the curve's own fine grid up to its end."""

    heels: Array
    excess: Array

    @classmethod
    def between(cls, curve: RightingCurve, lever: Lever) -> "Contest":
        count = int(curve.form.grid.searchsorted(curve.end))
        heels = np.append(curve.form.grid[:count], curve.end)
        return cls(heels, np.append(curve.on_grid[:count], curve.lever(curve.end)) - lever(heels))

    def _crossing(self, after: int, sign: int) -> tuple[int, float] | None:
        beyond = np.flatnonzero(sign * self.excess[after:] > 0)
        if not len(beyond):
            return None
        index = after + int(beyond[0])
        if index == 0:
            return 0, 0.0
        (start, stop), (before, now) = self.heels[index - 1 : index + 1], self.excess[index - 1 : index + 1]
        return index, float(start + (stop - start) * before / (before - now))

    @property
    def rest(self) -> float | None:
        """Where GZ first overcomes the lever."""
        found = self._crossing(0, 1)
        return found[1] if found else None

    @property
    def upset(self) -> float | None:
        """Where the lever overcomes GZ again."""
        rest = self._crossing(0, 1)
        found = self._crossing(rest[0], -1) if rest else None
        return found[1] if found else None

    def area(self, start: float, stop: float) -> float:
        """[m·rad] between the curves, positive where GZ is above. By trapezia of a quarter of a degree."""
        heels: Array = np.concatenate(
            [[start], self.heels[(self.heels > start) & (self.heels < stop)], [stop]]
        )
        excess = np.asarray(np.interp(heels, self.heels, self.excess))
        return float(np.radians(np.diff(heels)) @ (excess[1:] + excess[:-1]) / 2) if stop > start else 0.0
