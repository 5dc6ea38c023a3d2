"""Triangles for Rhino's untrimmed surfaces and extrusions, where the file has no mesh of them."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from booklet.maths.arrays import Array, Mask, unit_vectors

_MOST_HALVINGS = 16


class TooManyPointsError(Exception):
    """A surface needs more triangles than are allowed."""


def sampled(surface: Any, sag: float, most: int) -> Array:
    """A grid of points (rows, columns, 3) on a whole NURBS surface, whose facets are about `sag` from it at most.

    Every knot is a line of the grid, so a knuckle stays sharp. Raises TooManyPointsError past `most` triangles.
    """
    us, vs = (_first_steps(surface, way) for way in (0, 1))
    for _ in range(_MOST_HALVINGS):
        if 2 * (len(us) - 1) * (len(vs) - 1) > most:
            raise TooManyPointsError
        finer = _points(surface, _halved(us), _halved(vs))
        along, across = _too_coarse(finer, sag)
        if not (along.any() or across.any()):
            break
        us, vs = _halved(us, along), _halved(vs, across)
    return finer[::2, ::2]


def grid_triangles(grid: Array) -> Array:
    """Two triangles (n, 3, 3) for each cell of a grid of points (rows, columns, 3)."""
    a, b, c, d = (one.reshape(-1, 3) for one in (grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]))
    return np.concatenate([np.stack([a, b, c], 1), np.stack([a, c, d], 1)])


def _first_steps(surface: Any, way: int) -> Array:
    """The knots, and as many steps between each two as the degree, so that an S-bend is not taken as straight."""
    knots, degree = np.array(surface.GetSpanVector(way), float), surface.Degree(way)
    spans = np.arange((len(knots) - 1) * degree + 1) / degree
    return np.asarray(np.interp(spans, np.arange(len(knots)), knots))


def _halved(steps: Array, where: Mask | None = None) -> Array:
    middles = (steps[:-1] + steps[1:]) / 2
    return np.sort(np.r_[steps, middles if where is None else middles[where]])


def _points(surface: Any, us: Array, vs: Array) -> Array:
    points = (surface.PointAt(u, v) for u in us.tolist() for v in vs.tolist())
    rows = np.fromiter(((point.X, point.Y, point.Z) for point in points), np.dtype((float, 3)))
    return np.asarray(rows, float).reshape(len(us), len(vs), 3)


def _too_coarse(finer: Array, sag: float) -> tuple[Mask, Mask]:
    """Which steps must be halved each way, judged by a grid that has a point at the middle of each."""
    along = _off_chord(finer).max(1) > sag
    across = _off_chord(finer.transpose(1, 0, 2)).max(1) > sag
    a, b, c, d = finer[:-2:2, :-2:2], finer[2::2, :-2:2], finer[2::2, 2::2], finer[:-2:2, 2::2]
    twist = np.abs(((a + c - b - d) * _units(np.cross(c - a, d - b))).sum(-1)) / 4
    # A twisted cell with straight sides. Halving it for another reason may be enough.
    is_twisted = (twist > sag) & ~along[:, None] & ~across
    return along | is_twisted.any(1), across | is_twisted.any(0)


def _units(vectors: Array) -> Array:
    return unit_vectors(vectors.reshape(-1, 3)).reshape(vectors.shape)


def _off_chord(finer: Array) -> Array:
    """How far each point of the odd rows is from the line between the points before and after it."""
    start, middle, end = finer[:-2:2], finer[1::2], finer[2::2]
    chord, step = _units(end - start), middle - start
    return np.asarray(np.linalg.norm(step - chord * (step * chord).sum(-1, keepdims=True), axis=-1))


def flat_cap(rings: Sequence[Array]) -> Array | None:
    """The triangles (n, 3, 3) of the flat face within the first ring and outside the others, or None if there is none.

    A ring is points (n, 3), and ends where it began. The triangles turn the same way as the first ring.
    """
    from scipy.spatial import Delaunay

    origin = rings[0][0]
    normal = _units(np.cross(rings[0][:-1] - origin, rings[0][1:] - origin).sum(0))
    if not normal.any():
        return None
    across = _units(np.cross(normal, np.eye(3)[np.abs(normal).argmin()]))
    plane = np.column_stack([across, np.cross(normal, across)])
    points = np.concatenate([ring[:-1] for ring in rings])
    firsts = np.cumsum([0, *(len(ring) - 1 for ring in rings)])
    sides = [
        (i, i + 1 if i + 1 < end else first) for first, end in pairwise(firsts) for i in range(first, end)
    ]
    # Delaunay's triangles may cut across a long side. Such a side is halved until they keep to it.
    for _ in range(_MOST_HALVINGS):
        flat = (points - origin) @ plane
        faces = Delaunay(flat).simplices
        edges = {frozenset(edge) for a, b, c in faces.tolist() for edge in ((a, b), (b, c), (c, a))}
        crossed = [side for side in sides if frozenset(side) not in edges]
        if not crossed:
            return np.asarray(points[faces[_is_within(flat[np.array(sides)], flat[faces].mean(1))]])
        sides = [side for side in sides if frozenset(side) in edges]
        for middle, (start, end) in enumerate(crossed, len(points)):
            sides += [(start, middle), (middle, end)]
        points = np.concatenate([points, points[np.array(crossed)].mean(1)])
    return None


def _is_within(sides: Array, points: Array) -> Mask:
    """Whether a ray from each point (n, 2) crosses the sides (m, 2, 2) an odd number of times."""
    x, y = points.T
    is_within = np.zeros(len(points), bool)
    for (x0, y0), (x1, y1) in sides.tolist():
        if y0 != y1:
            is_within ^= ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0))
    return is_within
