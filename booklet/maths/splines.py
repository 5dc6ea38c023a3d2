"""Cubic splines that are quick to make, and that are read many at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from booklet.maths.arrays import Array, Indices


@lru_cache(maxsize=64)
def _operator(knots: tuple[float, ...]) -> Array:
    """The matrix that takes the first slope and the values to the `terms` of a spline on these knots."""
    count, step, inputs = len(knots), np.diff(knots)[:, None], np.eye(len(knots) + 1)
    values, slopes = inputs[1:], np.eye(count, 2 * count + 1)
    # Each term, first as a sum of the unknown slopes at the knots and then of the inputs.
    chords = np.pad(np.diff(values, axis=0) / step, ((0, 0), (count, 0)))
    cubic = (slopes[:-1] + slopes[1:] - 2 * chords) / step**2
    square = (chords - slopes[:-1]) / step - cubic * step
    conditions = np.vstack(
        [
            slopes[0] - np.eye(2 * count + 1)[count],  # the first slope is given
            square[:-1] + 3 * cubic[:-1] * step[:-1] - square[1:],  # the curvature has no jump
            cubic[-1] - cubic[-2],  # not-a-knot
        ]
    )
    solved = np.vstack([np.linalg.solve(conditions[:, :count], -conditions[:, count:]), inputs])
    value, slope, square, cubic = values[:-1], slopes[:-1] @ solved, square @ solved, cubic @ solved
    areas = step * (value + step * (slope / 2 + step * (square / 3 + step * cubic / 4)))
    return np.array([value, slope, square, cubic, areas.cumsum(axis=0) - areas])


@dataclass(frozen=True)
class Splines:
    """Cubic splines on the same knots. Each method takes an `x` whose last axis has an entry for each spline.

    `starts` are the knots but the last. `terms` has, by piece and by spline, the four coefficients from the constant
    up, and then the area before the piece.
    """

    starts: Array
    terms: Array

    @classmethod
    def through(cls, knots: Sequence[float], values: Sequence[float], first_slope: float) -> "Splines":
        """One spline with a given slope at the first of three or more knots, and not-a-knot at the last."""
        return cls(
            np.array(knots[:-1]), (_operator(tuple(knots)) @ np.array([first_slope, *values]))[..., None]
        )

    @classmethod
    def joined(cls, parts: Sequence["Splines"]) -> "Splines":
        """All the splines of these parts, in order."""
        return cls(parts[0].starts, np.concatenate([part.terms for part in parts], axis=-1))

    def take(self, chosen: Indices) -> "Splines":
        """The splines at these indices."""
        return Splines(self.starts, self.terms.take(chosen, axis=-1))

    def _locate(self, x: Array) -> tuple[Array, Array]:
        """The terms of the piece that holds `x`, and the distance from the start of that piece."""
        piece = self.starts.searchsorted(x, side="right") - 1
        count = self.terms.shape[-1]
        places = piece * count + np.arange(count) if count > 1 else np.atleast_1d(piece)
        return self.terms.reshape(5, -1).take(places, axis=1), x - self.starts.take(piece)

    def value(self, x: Array) -> Array:
        """The height of each spline at `x`, which is at or past the first knot."""
        (a, b, c, d, _), t = self._locate(x)
        return np.asarray(a + t * (b + t * (c + t * d)))

    def slope(self, x: Array) -> Array:
        """The first derivative of each spline at `x`."""
        (_, b, c, d, _), t = self._locate(x)
        return np.asarray(b + t * (2 * c + t * 3 * d))

    def integral(self, x: Array) -> Array:
        """The area under each spline from the first knot to `x`."""
        (a, b, c, d, before), t = self._locate(x)
        return np.asarray(before + t * (a + t * (b / 2 + t * (c / 3 + t * d / 4))))
