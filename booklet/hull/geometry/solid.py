"""Exact integrals over the part of a closed mesh that lies under a plane.

Each triangle stands for the tetrahedron that it makes with the origin, and the waterplane closes the sum with a cone.
Triangles are kept in small clusters, so that only those near the plane are looked at one by one.
"""

from dataclasses import dataclass
from math import sqrt

import numpy as np
from numpy.typing import NDArray

from booklet.hull.geometry.topology import bounds, groups
from booklet.hull.geometry.work_arrays import Workspace, run_all
from booklet.maths.arrays import Array

# Triangles × planes that one pass takes on, which keeps its arrays in the cache.
_PASS_SIZE = 110_000
_FEWEST_PLANES = 4
_LARGE_MESH = 50_000
# With more, the linear algebra starts threads of its own, which only get in the way.
_POINTS_AT_ONCE = 16_000
_WORK = Workspace()
# By which corners are under the plane, as bits: the corners in turn, from the one that is alone on its side.
_FROM_LONE_CORNER = (np.array([0, 0, 1, 2, 2, 1, 0, 0]) + np.arange(3)[:, None]) % 3
_DIVISORS = np.array([1, 4, 4, 4, 2, 6, 6, 12, 12])[:, None]
_LONE_SIDE = np.array([0.0, 1, 1, -1, 1, -1, -1, 0])


@dataclass(frozen=True)
class Immersion:
    """The part of a solid under a waterplane, with one entry for each plane.

    It has a `volume` [m³] with its `centre` (n, 3) [m], and a waterplane `area` [m²] with its centre of `flotation` (n,
    3) [m], in the body's axes. The inertias [m⁴] are about that centre: `inertia_along` resists trim, and
    `inertia_across` resists heel.
    """

    volume: Array
    centre: Array
    area: Array
    flotation: Array
    inertia_along: Array
    inertia_across: Array

    def take(self, rows: NDArray[np.intp]) -> "Immersion":
        """A copy of the immersed volumes and waterplanes at these indices."""
        return Immersion(*(figures[rows] for figures in vars(self).values()))


@dataclass(frozen=True)
class _Cut:
    """The triangles that each plane cuts, with the bits of their wet corners, and heights along its normal."""

    plane: NDArray[np.intp]
    triangle: NDArray[np.intp]
    code: NDArray[np.intp]
    points: Array
    planes: Array


def axes(heel: Array, trim: Array) -> Array:
    """The earth's forward, starboard and up, as the rows of (n, 3, 3), in the axes of a heeled and trimmed body.

    `heel` [rad] is positive to starboard, and `trim` [rad] by the stern.
    """
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    forward = (cos_trim, sin_trim * sin_heel, -sin_trim * cos_heel)
    starboard = (np.zeros(len(heel)), cos_heel, sin_heel)
    up = (sin_trim, -cos_trim * sin_heel, cos_trim * cos_heel)
    return np.array([*forward, *starboard, *up]).T.reshape(-1, 3, 3)


def dot(first: Array, second: Array) -> Array:
    """The dot products of two arrays of vectors, along their last axis."""
    return np.asarray(np.einsum("...i,...i->...", first, second))


def signed_volumes(triangles: Array) -> Array:
    """The volume [m³] of the tetrahedron that each triangle (n, 3, 3) makes with the origin.

    It is positive if the triangle faces away from the origin. For a closed, outward mesh the sum is its volume.
    """
    return dot(triangles[:, 0], np.cross(triangles[:, 1], triangles[:, 2])) / 6


def _space_order(points: Array) -> NDArray[np.intp]:
    """The indices that put the points in Morton order, which keeps neighbours together."""
    low, high = bounds(points)
    cells = ((points - low) * (1023 / max(float((high - low).max()), 1e-9))).astype(np.int64)
    spread = sum(((np.arange(1024) >> bit) & 1) << (3 * bit) for bit in range(10))
    return np.asarray((np.take(spread, cells) @ [1, 2, 4]).argsort(kind="stable"))


class Solid:
    """A closed body of outward triangles (n, 3, 3) [m], whose part under any waterplane can be measured exactly.

    Triangles of negative weight take away what they enclose, as a flooded room does. `volume` [m³] is the whole, and
    `low` and `high` are the corners of the box round it.
    """

    def __init__(self, triangles: Array, weights: Array | None = None) -> None:
        self.triangles = triangles
        self.is_large = len(triangles) > _LARGE_MESH
        self.weights = np.ones(len(triangles)) if weights is None else weights
        self.low, self.high = bounds(triangles)
        self._origin = (self.low + self.high) / 2
        size = self._size = int(np.clip(sqrt(len(triangles)) / 8, 4, 64))
        order = _space_order((triangles[:, 0] + triangles[:, 1] + triangles[:, 2]) / 3)
        padding = -len(order) % size
        corners = triangles[np.r_[order, [order[-1]] * padding].astype(int)] - self._origin
        # Each point once, so that it is on the same side of a plane in every triangle that shares it.
        first, faces = groups(corners.reshape(-1, 3) + 0.0)
        self._points = np.ascontiguousarray(corners.reshape(-1, 3)[first].T)
        self._faces = faces.reshape(-1, 3)
        self._cluster_faces = np.ascontiguousarray(self._faces.reshape(-1, size, 3).transpose(2, 0, 1))
        self._weights = np.r_[self.weights[order], np.zeros(padding)]
        self._volumes = self._weights * signed_volumes(corners)
        moments = np.column_stack([self._volumes, self._volumes[:, None] * np.einsum("tcx->tx", corners) / 4])
        self._moments = np.ascontiguousarray(moments.T).reshape(4, -1, size)
        self._cluster_moments = self._moments.sum(2).T
        clustered = self._points.take(self._faces.reshape(-1, 3 * size), 1)
        low, high = clustered.min(2), clustered.max(2)
        self._middles, self._reaches = (low + high) / 2, (high - low) / 2 + 1e-9
        self.volume = float(self._volumes.sum())

    def with_part(self, triangles: Array, weight: float) -> "Solid":
        """A new solid with the closed `triangles` added at this `weight`. A flooded room's is minus its
        permeability.
        """
        return Solid(
            np.concatenate([self.triangles, triangles]), np.r_[self.weights, np.full(len(triangles), weight)]
        )

    def span(self, up: Array) -> tuple[Array, Array]:
        """For each direction `up` (n, 3), a level [m] below all of the solid and a level above all of it."""
        middle, reach = up @ self._origin, np.abs(up) @ (self.high - self.low) / 2
        return middle - reach, middle + reach

    def immerse(self, frames: Array, levels: Array) -> Immersion:
        """The volume, centre and waterplane of the solid's part under each plane up·p = level [m].

        `frames` (n, 3, 3) are the earth's forward, starboard and up in the body's axes, as `axes` gives them.
        """
        return self._immersed(frames, levels, None)

    def immerse_and_measure(self, frames: Array, levels: Array) -> tuple[Immersion, Array]:
        """The solid's part under each plane up·p = level [m], and each waterplane's length and breadth (2, n) [m]."""
        sizes = np.zeros((2, len(levels)))
        return self._immersed(frames, levels, sizes), sizes

    def _immersed(self, frames: Array, levels: Array, sizes: Array | None) -> Immersion:
        heights = levels - frames[:, 2] @ self._origin
        step = max(_PASS_SIZE // len(self._faces), _FEWEST_PLANES)
        sums = np.zeros((9, len(levels)))

        def one_pass(start: int) -> None:
            some = slice(start, start + step)
            sums[:4, some], cut = self._whole_triangles(frames[some, 2], heights[some])
            sums[:, some] += self._corners(frames[some], cut, None if sizes is None else sizes[:, some])

        run_all(one_pass, range(0, len(levels), step), is_heavy=self.is_large)
        area, divisor = sums[4], np.where(sums[4] > 1e-14, sums[4], np.inf)
        along, across = sums[5] / divisor, sums[6] / divisor
        flotation = (
            along[:, None] * frames[:, 0] + across[:, None] * frames[:, 1] + heights[:, None] * frames[:, 2]
        )
        cone = area * heights / 3
        volume = sums[0] + cone
        centre = (sums[1:4].T + 0.75 * cone[:, None] * flotation) / np.where(volume > 1e-14, volume, np.inf)[
            :, None
        ]
        inertias = sums[7] - area * along**2, sums[8] - area * across**2
        return Immersion(volume, centre + self._origin, area, flotation + self._origin, *inertias)

    def _whole_triangles(self, up: Array, heights: Array) -> tuple[Array, _Cut]:
        """Volume and its three moments for the triangles with two corners or more under water, and those cut."""
        count, size, stride = len(heights), self._size, self._points.shape[1]
        shape = (count, self._middles.shape[1])
        gap = np.matmul(up, self._middles, out=_WORK.floats("gap", *shape))
        gap -= heights[:, None]
        reach = np.matmul(np.abs(up), self._reaches, out=_WORK.floats("reach", *shape))
        is_low = gap < 0
        is_near = np.abs(gap, out=gap) <= reach
        gap[:] = is_low & ~is_near
        sums = (gap @ self._cluster_moments).T
        plane, cluster = np.divmod(np.flatnonzero(is_near), shape[1])

        raised = _WORK.floats("raised", count, stride)
        for start in range(0, stride, _POINTS_AT_ONCE):
            some = slice(start, start + _POINTS_AT_ONCE)
            np.matmul(up, self._points[:, some], out=raised[:, some])
        points = self._cluster_faces.take(cluster, 1, _WORK.indices("points", 3, len(plane), size), "clip")
        offsets = _WORK.indices("offsets", len(plane), size)
        offsets[:] = (plane * stride)[:, None]
        points += offsets
        first, second, third = (raised < heights[:, None]).view(np.uint8).take(points, mode="clip")
        wet = first + second + third
        mostly_under = np.greater(wet, 1, out=_WORK.floats("mostly under", *wet.shape))
        moments = _WORK.taken("moments", self._moments, cluster)
        moments *= mostly_under
        sums += _by_plane(moments.reshape(4, -1), size * plane.searchsorted(np.arange(count + 1)))

        cut = np.flatnonzero((wet == 1) | (wet == 2))
        pair = cut // size
        code = (first + 2 * second + 4 * third).take(cut).astype(np.intp)
        return sums, _Cut(plane.take(pair), cut + (cluster.take(pair) - pair) * size, code, raised, heights)

    def _corners(self, frames: Array, cut: _Cut, sizes: Array | None) -> Array:
        """What the cut triangles add: volume and its moments, then the waterplane's area, first and second moments.

        A cut triangle is its lone corner's small triangle, or the whole less that.
        """
        count = len(cut.plane)
        corners = _FROM_LONE_CORNER.take(cut.code, 1, _WORK.indices("corners", 3, count), "clip")
        corners += 3 * cut.triangle
        points = self._faces.take(corners, None, _WORK.indices("points", 3, count), "clip")
        places = _WORK.taken("places", self._points, points)
        points += cut.plane * self._points.shape[1]
        above = cut.points.take(points, None, _WORK.floats("heights", 3, count), "clip")
        above -= cut.planes.take(cut.plane)
        shares = np.subtract(above[0], above[1:], out=above[1:])
        np.divide(above[0], shares, out=shares)
        # The two other corners slide along their edges to the waterline.
        lone, ends = places[:, :1], places[:, 1:]
        ends -= lone
        ends *= shares
        ends += lone
        level_axes = _WORK.taken("axes", frames[:, :2].reshape(-1, 6).T, cut.plane).reshape(2, 3, count)
        flat = np.einsum("ebn,bcn->cen", level_axes, ends, out=_WORK.floats("flat", 2, 2, count))
        p, q = flat

        terms, sign = _WORK.floats("terms", 9, count), _LONE_SIDE.take(cut.code)
        volume, area = terms[0], terms[4]
        np.multiply(sign * shares[0] * shares[1], self._volumes.take(cut.triangle), out=volume)
        np.add.reduce(places, axis=1, out=terms[1:4])
        terms[1:4] *= volume
        np.multiply(q[0] * p[1] - p[0] * q[1], sign * self._weights.take(cut.triangle), out=area)
        np.add(p, q, out=terms[5:7])
        np.square(terms[5:7], out=terms[7:])
        terms[7:] -= np.multiply(p, q, out=shares)
        terms[5:] *= area

        starts = cut.plane.searchsorted(np.arange(len(frames) + 1))
        if sizes is not None:
            sizes[:] = _by_plane(flat.max(0), starts, np.maximum) - _by_plane(flat.min(0), starts, np.minimum)
        return np.asarray(_by_plane(terms, starts) / _DIVISORS)


def _by_plane(terms: Array, starts: NDArray[np.intp], how: np.ufunc = np.add) -> Array:
    """Sums the columns of `terms` from each of `starts` to the next."""
    sums, present = np.zeros((len(terms), len(starts) - 1)), starts[1:] > starts[:-1]
    if terms.size:
        sums[:, present] = how.reduceat(terms, starts[:-1][present], axis=1)
    return sums
