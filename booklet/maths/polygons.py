"""Plane polygons, as lists of points."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

Point = tuple[float, float]


def part_above(polygon: Sequence[Point], height: Callable[[Point], float]) -> Iterator[Point]:
    """The corners of the part of a polygon where a linear `height` is not negative.

    Separate pieces stay joined by edges that enclose nothing.
    """
    for start, end in pairwise((*polygon, *polygon[:1])):
        first, second = height(start), height(end)
        if first >= 0:
            yield start
        if (first >= 0) != (second >= 0):
            share = first / (first - second)
            yield start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def area_and_centre(polygon: Sequence[Point]) -> tuple[float, Point]:
    """The area and centroid of a polygon, whichever way round its points run. Both are zero if it has no area."""
    area = moment_x = moment_y = 0.0
    for (x0, y0), (x1, y1) in pairwise((*polygon, *polygon[:1])):
        piece = (x0 * y1 - x1 * y0) / 2
        area, moment_x, moment_y = (
            area + piece,
            moment_x + piece * (x0 + x1) / 3,
            moment_y + piece * (y0 + y1) / 3,
        )
    return (abs(area), (moment_x / area, moment_y / area)) if abs(area) > 1e-12 else (0.0, (0.0, 0.0))


def heights_at(polygon: Sequence[Point], x: float) -> list[float]:
    """The heights at which a polygon's outline crosses `x`, from the lowest up."""
    edges = pairwise((*polygon, polygon[0]))
    return sorted(
        z0 + (z1 - z0) * (x - x0) / (x1 - x0) for (x0, z0), (x1, z1) in edges if (x0 <= x) != (x1 <= x)
    )


def crosses_itself(polygon: Sequence[Point]) -> bool:
    """Whether any two edges of a polygon cross. Edges that only touch do not count."""

    def side(a: Point, b: Point, c: Point) -> float:
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    edges = sorted(sorted(edge) for edge in pairwise((*polygon, polygon[0])))
    for index, (a, b) in enumerate(edges):
        for c, d in edges[index + 1 :]:
            if c[0] > b[0]:
                break
            if side(a, b, c) * side(a, b, d) < -1e-12 and side(c, d, a) * side(c, d, b) < -1e-12:
                return True
    return False


def part_within(polygon: Sequence[Point], bounds: Sequence[tuple[float, float]]) -> list[Point]:
    """The corners of the part of a polygon between the (low, high) `bounds` of each of its two axes."""
    (left, right), (low, high) = bounds
    part = list(polygon)
    for height in (
        lambda p: p[0] - left,
        lambda p: right - p[0],
        lambda p: p[1] - low,
        lambda p: high - p[1],
    ):
        part = list(part_above(part, height))
    return part
