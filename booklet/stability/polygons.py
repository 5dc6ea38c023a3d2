"""Plane polygons, as lists of points."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

Point = tuple[float, float]


def part_above(polygon: Sequence[Point], height: Callable[[Point], float]) -> Iterator[Point]:
    """The polygon where a linear `height` is not negative. Pieces stay joined by edges that enclose nothing."""
    for start, end in pairwise((*polygon, *polygon[:1])):
        first, second = height(start), height(end)
        if first >= 0:
            yield start
        if (first >= 0) != (second >= 0):
            share = first / (first - second)
            yield start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])
