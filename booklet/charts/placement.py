"""Keeps labels off each other. Positions are in points."""

from collections.abc import Sequence
from itertools import pairwise
from math import cos, pi, sin

Point = tuple[float, float]


def free_spot(wanted: Point, taken: Sequence[Point], size: Point, bounds: tuple[Point, Point]) -> Point:
    """The spot nearest `wanted`, within `bounds`, where a label of `size` clears those `taken`."""
    (left, bottom), (right, top) = bounds
    for ring in range(12):
        for step in range(8 if ring else 1):
            x = wanted[0] + ring * 0.55 * size[0] * cos(step * pi / 4)
            y = wanted[1] + ring * 0.55 * size[1] * sin(step * pi / 4)
            is_clear = all(abs(x - other[0]) >= size[0] or abs(y - other[1]) >= size[1] for other in taken)
            if is_clear and left <= x <= right and bottom <= y <= top:
                return x, y
    return wanted


def spread_out(positions: Sequence[float], gap: float, highest: float) -> list[float]:
    """The positions in their own order, at least `gap` apart and none above `highest`."""
    order = sorted(range(len(positions)), key=positions.__getitem__)
    placed = list(positions)
    for below, index in pairwise(order):
        placed[index] = max(placed[index], placed[below] + gap)
    for index in reversed(order):
        placed[index] = min(placed[index], highest)
        highest = placed[index] - gap
    return placed
