"""A cubic spline and a bracketed root.

Importing SciPy for these two would take longer than a whole `booklet check`. The tests hold both to SciPy.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate

import numpy as np

from booklet.vessel.curves import Array


class Spline:
    """Cubic spline with a given slope at the first knot, and not-a-knot at the last. Three knots or more."""

    def __init__(self, knots: Sequence[float], values: Sequence[float], first_slope: float) -> None:
        x, y = np.array(knots), np.array(values)
        step = np.diff(x)
        chord = np.diff(y) / step
        matrix = (
            np.diag(np.r_[1, 2 * (step[:-1] + step[1:]), step[-2]])
            + np.diag(np.r_[0, step[:-1]], 1)
            + np.diag(np.r_[step[1:], step[-2] + step[-1]], -1)
        )
        span = step[-2] + step[-1]
        last = (step[-1] ** 2 * chord[-2] + (2 * span + step[-1]) * step[-2] * chord[-1]) / span
        inner = 3 * (step[1:] * chord[:-1] + step[:-1] * chord[1:])
        slope = np.linalg.solve(matrix, np.r_[first_slope, inner, last])
        bend = (slope[:-1] + slope[1:] - 2 * chord) / step
        self._starts = x[:-1]
        self._terms = np.array([y[:-1], slope[:-1], (chord - slope[:-1]) / step - bend, bend / step])
        # Plain floats, since the limits call the scalar methods thousands of times.
        self._start_list: list[float] = self._starts.tolist()
        self._pieces: list[list[float]] = self._terms.T.tolist()
        piece_areas = step * (y[:-1] + y[1:]) / 2 + step**2 * (slope[:-1] - slope[1:]) / 12
        self._areas: list[float] = list(accumulate(piece_areas.tolist(), initial=0.0))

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
    Secant steps alternate with halving when they stall, so a margin may jump.
    """
    margin_inside, margin_outside = margin(inside), margin(outside)
    stalls = 0
    while (width := abs(outside - inside)) > tolerance:
        share = 0.5 if stalls >= 2 else margin_inside / (margin_inside - margin_outside)
        least_share = tolerance / width / 2
        trial = inside + (outside - inside) * min(max(share, least_share), 1 - least_share)
        if (value := margin(trial)) >= 0:
            inside, margin_inside = trial, value
        else:
            outside, margin_outside = trial, value
        stalls = stalls + 1 if stalls < 2 and abs(outside - inside) > width / 2 else 0
    return inside
