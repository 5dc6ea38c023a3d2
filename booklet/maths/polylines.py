"""Crossings and areas of curves that are known at a row of points."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from booklet.maths.arrays import Array, Floats, Indices


@dataclass(frozen=True, eq=False)
class Polylines:
    """Curves that run straight from point to point, with a row for each point and a column for each curve.

    `x` never falls down a column. A curve that ends before the others repeats its last point.
    """

    x: Array
    y: Array

    def _pieces(self, ends: Indices) -> tuple[Array, Array, Array, Array]:
        """The x and y at the start of one piece of each curve, and then at its end, which is in the row `ends`."""
        starts, columns = np.maximum(ends - 1, 0), np.arange(len(ends))
        return self.x[starts, columns], self.y[starts, columns], self.x[ends, columns], self.y[ends, columns]

    def _piece_at(self, x: Floats) -> Indices:
        """For each curve, the row that ends the piece in which `x` lies."""
        return np.asarray(np.minimum((self.x < x).sum(axis=0), len(self.x) - 1))

    def at(self, x: Floats) -> Array:
        """The height of each curve at an `x` within it."""
        x0, y0, x1, y1 = self._pieces(self._piece_at(x))
        return np.asarray(y0 + (y1 - y0) * (x - x0) / np.maximum(x1 - x0, 1e-300))

    def crossing(self, sign: int, after: Floats = -np.inf) -> Array:
        """The first x past `after` at which each curve takes this `sign`, or NaN if it never does."""
        is_past = (self.y > 0 if sign > 0 else self.y < 0) & (self.x > after)
        x0, y0, x1, y1 = self._pieces(is_past.argmax(axis=0))
        short = np.maximum(-sign * y0, 0)
        found = np.maximum(x0 + (x1 - x0) * short / (short + abs(y1) + 1e-300), after)
        return np.where(is_past.any(axis=0), found, np.nan)

    @cached_property
    def running_areas(self) -> Array:
        """The area under each curve from its first point to each point."""
        trapezia = (self.x[1:] - self.x[:-1]) * (self.y[1:] + self.y[:-1]) / 2
        return np.concatenate([np.zeros_like(self.x[:1]), trapezia.cumsum(axis=0)])

    def area_to(self, x: Floats) -> Array:
        """The area under each curve from its first point to `x`. It is NaN where `x` is."""
        point = self._piece_at(x), np.arange(self.x.shape[1])
        return np.asarray(self.running_areas[point] - (self.x[point] - x) * (self.y[point] + self.at(x)) / 2)
