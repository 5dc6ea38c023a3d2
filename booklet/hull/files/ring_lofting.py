"""Joins sections that are closed rings into a solid, whatever their numbers of points and wherever each starts."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from booklet.hull.geometry.cutting import UNIT, areas, filled
from booklet.hull.repair.holes import enclosed
from booklet.maths.arrays import Array, Indices


def lofted_rings(rings: Sequence[Array]) -> Array:
    """The closed, outward triangles (n, 3, 3) of the body through these sections, which are in order of rising x.

    Each is a ring of points (x, y, z) [m] that closes by itself, and may run either way. It may be a line or a point.
    """
    rings = [_distinct(ring[::-1] if enclosed(ring)[0] < 0 else ring) for ring in rings]
    pieces = [_end(rings[0], -UNIT[0]), _end(rings[-1], UNIT[0])]
    for first, second in pairwise(rings):
        # Half sections are joined at the centreline, so that their faces there lie flat against the other half's.
        are_halves = first[:, 1].min() == 0 == second[:, 1].min()
        sides = [_sides(ring, 0.0 if are_halves else _middle(ring)[1]) for ring in (first, second)]
        pieces += [_strip(one, other) for one, other in zip(*sides, strict=True)]
    triangles = np.concatenate(pieces)
    return triangles[areas(triangles) > 0]


def _distinct(ring: Array) -> Array:
    is_new = (ring != np.roll(ring, 1, 0)).any(1)
    return ring[is_new] if is_new.any() else ring[:1]


def _middle(points: Array) -> Array:
    return np.asarray((points.min(0) + points.max(0)) / 2)


def _end(ring: Array, outward: Array) -> Array:
    return filled(np.stack([ring, np.roll(ring, -1, 0)], 1), 2, outward)


def _sides(ring: Array, y: float) -> tuple[Array, Array]:
    """The ring as two lines: up from its lowest point on the upright at `y` to its highest, and down again."""
    following = np.roll(ring, -1, 0)
    crossing = np.flatnonzero((ring[:, 1] - y) * (following[:, 1] - y) < 0)
    runs = (following - ring)[crossing]
    added = ring[crossing] + runs * ((y - ring[crossing, 1]) / runs[:, 1])[:, None]
    added[:, 1] = y
    ring = np.insert(ring, crossing + 1, added, 0)
    on_upright = np.flatnonzero(ring[:, 1] == y)
    # In a section with no height, the bottom is the part that runs outboard.
    heading = np.roll(ring, -1, 0)[on_upright, 1] - y
    bottom, top = on_upright[np.lexsort((-heading, ring[on_upright, 2]))[[0, -1]]]
    closed = np.roll(ring, -bottom, 0)[np.r_[: len(ring), 0]]
    turn = (top - bottom) % len(ring) or len(ring)
    return closed[: turn + 1], closed[turn:]


def _strip(first: Array, second: Array) -> Array:
    """The surface between two lines. A twisted panel is four triangles about its middle, which favours no diagonal."""
    one, other = _pairs(first, second).T
    corners = first[one[:-1]], first[one[1:]], second[other[1:]], second[other[:-1]]
    stays_on_first, stays_on_second = np.diff(one) == 0, np.diff(other) == 0
    is_panel = ~stays_on_first & ~stays_on_second
    middle = sum(corners) / 4
    return np.concatenate(
        [
            np.stack(corners[1:], 1)[stays_on_first],
            np.stack(corners[:3], 1)[stays_on_second],
            *(np.stack([start, end, middle], 1)[is_panel] for start, end in pairwise((*corners, corners[0]))),
        ]
    )


def _pairs(first: Array, second: Array) -> Indices:
    """The points (n, 2) of two lines to join, in order, so that like places meet: a chine its chine, and so on.

    It is the cheapest path through the distances between them, once each line is stretched to fill a unit square.
    """
    one, other = (
        ((line - _middle(line)) / np.maximum(np.ptp(line, axis=0), 1e-6))[:, 1:] for line in (first, second)
    )
    costs = np.linalg.norm(one[:, None] - other, axis=2)
    totals = np.full((len(one) + 1, len(other) + 1), np.inf)
    totals[0, 0] = 0
    for row, along in enumerate(costs.cumsum(1)):
        entering = np.minimum(totals[row, :-1], totals[row, 1:]) + costs[row]
        totals[row + 1, 1:] = np.minimum.accumulate(entering - along) + along
    path = [(len(one), len(other))]
    while path[-1] != (1, 1):
        i, j = path[-1]
        path.append(min((i - 1, j - 1), (i - 1, j), (i, j - 1), key=totals.__getitem__))
    return np.array(path[::-1], np.intp) - 1
