"""Where straight rays along an axis meet a surface. The surface need not be closed, nor its faces agree."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from booklet.hull.geometry.cutting import area_vectors
from booklet.hull.geometry.topology import bounds, extremes, runs
from booklet.maths.arrays import Array, Indices, unit_vectors

# Off any round figure [m], so that no ray runs along an edge.
_NUDGE = np.array([4.142135e-8, 5.772156e-8])
_PASS_SIZE = 200_000
_MOST_TESTS, _MOST_HITS = 200_000_000, 20_000_000
ACROSS = ((1, 2), (2, 0), (0, 1))


class TangleError(Exception):
    """So many faces are loose, or lie over one another, that they cannot be a hull."""


@dataclass(frozen=True)
class Hits:
    """Where parallel rays meet a surface, with an entry for each hit, in order of ray and then along it.

    `at` [m] is the place on the rays' axis. `entering` is 1 where the ray goes into an outward face, and else −1.
    `rays` is how many were cast.
    """

    ray: Indices
    at: Array
    face: Indices
    entering: Array
    rays: int

    @cached_property
    def counts(self) -> Indices:
        """How many times each ray meets the surface."""
        return np.bincount(self.ray, minlength=self.rays)

    @cached_property
    def ends(self) -> tuple[Array, Array]:
        """The place [m] of the first and of the last hit of each ray on a surface. One that misses has +∞ and −∞."""
        first, last = np.full(self.rays, np.inf), np.full(self.rays, -np.inf)
        np.minimum.at(first, self.ray, self.at)
        np.maximum.at(last, self.ray, self.at)
        return first, last

    @cached_property
    def depth(self) -> Array:
        """How many solids the ray is in, just past each hit."""
        total = self.entering.cumsum()
        return np.asarray(total - (total - self.entering)[self.ray.searchsorted(self.ray)])

    @cached_property
    def onward(self) -> Array:
        """The distance [m] from each hit on a surface to the same ray's next hit, or 0 after its last."""
        return np.append(np.diff(self.at) * (np.diff(self.ray) == 0), 0.0)[: len(self.at)]


def cast(triangles: Array, axis: int, through: Array) -> Hits:
    """Where rays along `axis` (0 is x, 1 is y, 2 is z), one through each point (n, 3), meet the triangles.

    Each ray runs both ways without end. Raises TangleError if there are too many hits to be a hull.
    """
    u, v = ACROSS[axis]
    spots = through[:, [u, v]] + _NUDGE
    faces, rays, places, ways = [np.zeros(0, np.intp)], [np.zeros(0, np.intp)], [np.zeros(0)], [np.zeros(0)]
    for face, ray in _near_pairs(triangles[..., u], triangles[..., v], spots) if len(spots) else ():
        x0, x1, x2 = triangles[face, :, u].T - spots[ray, 0]
        y0, y1, y2 = triangles[face, :, v].T - spots[ray, 1]
        shares = np.array([x1 * y2 - x2 * y1, x2 * y0 - x0 * y2, x0 * y1 - x1 * y0])
        is_hit = (shares > 0).all(0) | (shares < 0).all(0)
        shares, total = shares[:, is_hit], shares[:, is_hit].sum(0)
        faces.append(face[is_hit])
        rays.append(ray[is_hit])
        places.append((shares * triangles[face[is_hit], :, axis].T).sum(0) / total)
        ways.append(-np.sign(total))
        if sum(map(len, faces)) > _MOST_HITS:
            raise TangleError
    ray, at = np.concatenate(rays), np.concatenate(places)
    order = np.lexsort((at, ray))
    return Hits(ray[order], at[order], np.concatenate(faces)[order], np.concatenate(ways)[order], len(spots))


def _near_pairs(us: Array, vs: Array, spots: Array) -> Iterator[tuple[Indices, Indices]]:
    """Faces and the rays that pass near them, some at a time."""
    side = int(np.sqrt(len(spots))) + 1
    low = spots.min(0)
    size = np.maximum(np.ptp(spots, axis=0), 1e-9) / (side - 0.5)
    keys = ((spots - low) / size).astype(np.intp) @ [side, 1]
    order = keys.argsort(kind="stable")
    starts = keys[order].searchsorted(np.arange(side * side + 1))

    def cells(corners: Array, axis: int) -> tuple[Indices, Indices]:
        least, most = extremes(corners)
        begin, end = np.floor((least - low[axis]) / size[axis]), np.floor((most - low[axis]) / size[axis]) + 1
        return begin.clip(0, side).astype(np.intp), end.clip(0, side).astype(np.intp)

    (left, right), (bottom, top) = cells(us, 0), cells(vs, 1)
    tests = 0
    for batch in _batches(right - left):
        owner, step = runs((right - left)[batch])
        face = batch[owner]
        column = (left[face] + step) * side
        first = starts[column + bottom[face]]
        counts = starts[column + top[face]] - first
        tests += len(face) + int(counts.sum())
        if tests > _MOST_TESTS:
            raise TangleError
        for part in _batches(counts):
            owner, step = runs(counts[part])
            yield face[part][owner], order[first[part][owner] + step]


def _batches(counts: Indices) -> list[Indices]:
    return np.split(np.arange(len(counts)), np.flatnonzero(np.diff(counts.cumsum() // _PASS_SIZE)) + 1)


def grid_over(triangles: Array, axis: int, counts: tuple[int, int] = (150, 50)) -> tuple[Array, float]:
    """Points (n, 3) spread evenly over a surface's box as seen along y (`axis` 1) or z (2), and the area
    [m²] of each.
    """
    low, high = bounds(triangles)
    other = 3 - axis
    steps = (high - low)[[0, other]] / counts
    places = np.indices(counts).reshape(2, -1).T + np.array([0.4142, 0.5772])
    points = np.zeros((counts[0] * counts[1], 3))
    points[:, [0, other]] = low[[0, other]] + places * steps
    return points, float(steps.prod())


def has_surface_below(triangles: Array, points: Array) -> NDArray[np.bool_]:
    """For each point (n, 3), whether any of the triangles lies straight below it."""
    return cast(triangles, 2, points).ends[0] < points[:, 2]


def distances(samples: Array, mesh: Array) -> Array:
    """How far the triangles of `mesh` are from the centre of each triangle of `samples`, square to it, or else ∞."""
    centres, normals = samples.mean(1), np.abs(unit_vectors(area_vectors(samples)))
    found = np.full(len(samples), np.inf)
    for axis in range(3):
        own = np.flatnonzero(normals.argmax(1) == axis)
        hits = cast(mesh, axis, centres[own])
        sample = own[hits.ray]
        np.minimum.at(found, sample, np.abs(hits.at - centres[sample, axis]) * normals[sample, axis])
    return found
