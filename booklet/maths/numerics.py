"""A cubic spline that is quick to make many times over, and a root that is always on the safe side."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate

import numpy as np

from booklet.maths.arrays import Array


@lru_cache(maxsize=64)
def _spline_operator(knots: tuple[float, ...]) -> Array:
    """The matrix that takes the first slope and the values to each piece's four coefficients and its area."""
    from scipy.interpolate import CubicSpline  # slow to import, and a boat with no curves does without

    inputs = np.eye(len(knots) + 1)
    cubic, square, slope, value = CubicSpline(knots, inputs[1:], bc_type=((1, inputs[0]), "not-a-knot")).c
    step = np.diff(knots)[:, None]
    areas = step * (value + step * (slope / 2 + step * (square / 3 + step * cubic / 4)))
    return np.array([value, slope, square, cubic, areas])


class Spline:
    """Cubic spline with a given slope at the first knot, and not-a-knot at the last. Three knots or more."""

    def __init__(self, knots: Sequence[float], values: Sequence[float], first_slope: float) -> None:
        found = _spline_operator(tuple(knots)) @ np.array([first_slope, *values])
        self._starts, self._terms = np.array(knots[:-1]), found[:4]
        # Plain floats, since the limits call the scalar methods thousands of times.
        self._start_list: list[float] = self._starts.tolist()
        self._pieces: list[list[float]] = self._terms.T.tolist()
        self._areas: list[float] = list(accumulate(found[4].tolist(), initial=0.0))

    def _locate(self, x: float) -> tuple[int, float]:
        index = max(bisect_right(self._start_list, x) - 1, 0)
        return index, x - self._start_list[index]

    def value(self, x: float) -> float:
        index, t = self._locate(x)
        a, b, c, d = self._pieces[index]
        return a + t * (b + t * (c + t * d))

    def slope(self, x: float) -> float:
        index, t = self._locate(x)
        _, b, c, d = self._pieces[index]
        return b + t * (2 * c + t * 3 * d)

    def integral(self, x: float) -> float:
        """The area from the first knot to `x`."""
        index, t = self._locate(x)
        a, b, c, d = self._pieces[index]
        return self._areas[index] + t * (a + t * (b / 2 + t * (c / 3 + t * d / 4)))

    def values(self, x: Array) -> Array:
        index = np.maximum(np.searchsorted(self._starts, x, side="right") - 1, 0)
        t = x - self._starts[index]
        a, b, c, d = self._terms[:, index]
        return np.asarray(a + t * (b + t * (c + t * d)))


def last_inside(margin: Callable[[float], float], inside: float, outside: float, tolerance: float) -> float:
    """Where `margin` turns negative between `inside` (margin ≥ 0) and `outside` (margin < 0).

    The answer itself always has margin ≥ 0, so a limit found with it is on the safe side.
    Secant steps (Illinois) give way to halving when they stall, so a margin may jump.
    """
    margin_inside, margin_outside = margin(inside), margin(outside)
    stalls, was_inside = 0, None
    while (width := abs(outside - inside)) > tolerance:
        share = 0.5 if stalls >= 3 else margin_inside / (margin_inside - margin_outside)
        least_share = tolerance / width / 2
        trial = inside + (outside - inside) * min(max(share, least_share), 1 - least_share)
        value = margin(trial)
        damping = 0.5 if was_inside == (value >= 0) else 1.0
        if was_inside := value >= 0:
            inside, margin_inside, margin_outside = trial, value, damping * margin_outside
        else:
            outside, margin_outside, margin_inside = trial, value, damping * margin_inside
        stalls = stalls + 1 if stalls < 3 and abs(outside - inside) > width / 2 else 0
    return inside
