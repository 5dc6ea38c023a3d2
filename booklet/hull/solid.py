"""Exact integrals over the part of a closed mesh that lies under a plane.

Each triangle stands for the tetrahedron that it makes with the origin, and the waterplane closes the sum with a cone.
Triangles are kept in small clusters, so that only those near the plane are looked at one by one.
"""

from dataclasses import dataclass
from math import sqrt

import numpy as np
from numpy.typing import NDArray

from booklet.hull.topology import groups
from booklet.maths.arrays import Array

# Triangles × planes that one pass takes on, which keeps its arrays in the cache.
_PASS_SIZE = 60_000
# By which corners are under the plane, as bits: the corners in turn, from the one that is alone on its side.
_FROM_LONE_CORNER = (np.array([0, 0, 1, 2, 2, 1, 0, 0]) + np.arange(3)[:, None]) % 3
_DIVISORS = np.array([1, 4, 4, 4, 1, 3, 3, 6, 6])[:, None]
_MOSTLY_UNDER = np.array([0.0, 0, 0, 1, 0, 1, 1, 1])


@dataclass(frozen=True)
class Immersion:
    """One entry for each plane. Points are in the body's axes; inertias are about the waterplane's own centre."""

    volume: Array
    centre: Array
    area: Array
    flotation: Array
    inertia_along: Array
    inertia_across: Array


def axes(heel: Array, trim: Array) -> Array:
    """The earth's forward, starboard and up, seen from a body heeled to starboard and trimmed by the stern [rad]."""
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    forward = (cos_trim, sin_trim * sin_heel, -sin_trim * cos_heel)
    starboard = (np.zeros_like(heel), cos_heel, sin_heel)
    up = (sin_trim, -cos_trim * sin_heel, cos_trim * cos_heel)
    return np.array([forward, starboard, up]).transpose(2, 0, 1)


def dot(first: Array, second: Array) -> Array:
    return np.asarray(np.einsum("...i,...i->...", first, second))


def signed_volumes(triangles: Array) -> Array:
    return dot(triangles[:, 0], np.cross(triangles[:, 1], triangles[:, 2])) / 6


def _space_order(points: Array) -> NDArray[np.intp]:
    """Morton order, which keeps neighbours together."""
    cells = ((points - points.min(0)) * (1023 / max(float(np.ptp(points, axis=0).max()), 1e-9))).astype(
        np.int64
    )
    code = np.zeros(len(points), np.int64)
    for bit in range(10):
        code |= (((cells >> bit) & 1) << (3 * bit + np.arange(3))).sum(1)
    return code.argsort(kind="stable")


class Solid:
    """Outward triangles (n, 3, 3). One of negative weight takes away what it encloses, as a flooded room does."""

    def __init__(self, triangles: Array, weights: Array | None = None) -> None:
        self.triangles = triangles
        self.weights = np.ones(len(triangles)) if weights is None else weights
        self.low, self.high = triangles.min((0, 1)), triangles.max((0, 1))
        self._origin = (self.low + self.high) / 2
        size = self._size = int(np.clip(sqrt(len(triangles)) / 8, 4, 64))
        order = _space_order(triangles.mean(1))
        padding = -len(order) % size
        corners = triangles[np.r_[order, [order[-1]] * padding].astype(int)] - self._origin
        # Each point once, so that it is on the same side of a plane in every triangle that shares it.
        first, faces = groups(corners.reshape(-1, 3) + 0.0)
        self._points = np.ascontiguousarray(corners.reshape(-1, 3)[first].T)
        self._faces = faces.reshape(-1, 3)
        self._cluster_faces = np.ascontiguousarray(self._faces.reshape(-1, size, 3).transpose(2, 0, 1))
        self._weights = np.r_[self.weights[order], np.zeros(padding)]
        self._volumes = self._weights * signed_volumes(corners)
        moments = np.column_stack([self._volumes, self._volumes[:, None] * corners.sum(1) / 4])
        self._moments = np.ascontiguousarray(moments.T).reshape(4, -1, size)
        self._cluster_moments = self._moments.sum(2).T
        low, high = corners.reshape(-1, 3 * size, 3).min(1), corners.reshape(-1, 3 * size, 3).max(1)
        self._middles, self._reaches = (low + high).T / 2, (high - low).T / 2 + 1e-9
        self.volume = float(self._volumes.sum())

    def with_part(self, triangles: Array, weight: float) -> "Solid":
        return Solid(
            np.concatenate([self.triangles, triangles]), np.r_[self.weights, np.full(len(triangles), weight)]
        )

    def span(self, up: Array) -> tuple[Array, Array]:
        """For each direction, levels below and above all of the body."""
        middle, reach = up @ self._origin, np.abs(up) @ (self.high - self.low) / 2
        return middle - reach, middle + reach

    def immerse(self, frames: Array, levels: Array) -> Immersion:
        """The part under each plane up·p = level, where `frames` are as `axes` gives them."""
        heights = levels - frames[:, 2] @ self._origin
        step = max(_PASS_SIZE // len(self._faces), 1)
        passes = [
            self._sums(frames[i : i + step], heights[i : i + step]) for i in range(0, len(levels), step)
        ]
        sums = np.concatenate(passes, axis=1)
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

    def _sums(self, frames: Array, heights: Array) -> Array:
        """Volume and its three moments without the cone; then the waterplane's area, first and second moments."""
        up, count, stride = frames[:, 2], len(heights), self._points.shape[1]
        gap, reach = up @ self._middles - heights[:, None], np.abs(up) @ self._reaches
        plane, cluster = np.nonzero(np.abs(gap) <= reach)
        # Every point forward, to starboard and above the water, for one plane after another.
        earth = (frames.transpose(1, 0, 2).reshape(-1, 3) @ self._points).reshape(3, count, stride)
        earth[2] -= heights[:, None]
        earth = earth.reshape(3, -1)

        under = (
            (earth[2] < 0)
            .view(np.uint8)
            .take(self._cluster_faces.take(cluster, 1) + (plane * stride)[:, None])
        )
        code = under[0] + 2 * under[1] + 4 * under[2]
        whole = np.einsum("mpk,pk->mp", self._moments.take(cluster, 1), _MOSTLY_UNDER.take(code))
        sums = np.zeros((9, count))
        sums[:4] = ((gap < -reach).astype(float) @ self._cluster_moments).T + _by_plane(whole, plane, count)

        # A cut triangle is its lone corner's small triangle, or the whole less that.
        cut = np.flatnonzero((code > 0) & (code < 7))
        pair, place = np.divmod(cut, self._size)
        plane, triangle, code = plane.take(pair), cluster.take(pair) * self._size + place, code.take(cut)
        points = self._faces.take(3 * triangle + _FROM_LONE_CORNER.take(code, 1)) + plane * stride
        a, b, c = earth.take(points, 1).transpose(1, 0, 2)
        share_b, share_c = a[2] / (a[2] - b[2]), a[2] / (a[2] - c[2])
        (px, py), (qx, qy) = a[:2] + share_b * (b[:2] - a[:2]), a[:2] + share_c * (c[:2] - a[:2])
        sign = 1 - 2 * _MOSTLY_UNDER.take(code)
        volume = sign * share_b * share_c * self._volumes.take(triangle)
        area = sign * self._weights.take(triangle) * (qx * py - px * qy) / 2
        x, y = px + qx, py + qy
        terms = [volume, volume * (a[0] + x), volume * (a[1] + y), volume * a[2]]
        terms += [area, area * x, area * y, area * (x * x - px * qx), area * (y * y - py * qy)]
        parts = _by_plane(np.array(terms), plane, count) / _DIVISORS
        parts[3] += 0.75 * heights * parts[0]
        parts[1:4] = np.einsum("ep,peb->bp", parts[1:4], frames)
        return np.asarray(sums + parts)


def _by_plane(terms: Array, plane: NDArray[np.intp], count: int) -> Array:
    """Sums the columns of `terms` for each plane. `plane` is in rising order."""
    starts = plane.searchsorted(np.arange(count + 1))
    sums, present = np.zeros((len(terms), count)), starts[1:] > starts[:-1]
    if len(plane):
        sums[:, present] = np.add.reduceat(terms, starts[:-1][present], axis=1)
    return sums
