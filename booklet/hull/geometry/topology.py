"""How a mesh's triangles join."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from booklet.maths.arrays import Array, Indices, Mask, unit_vectors

_MIXER = np.uint64(0x9E3779B97F4A7C15)


def bounds(triangles: Array) -> tuple[Array, Array]:
    """The least and the greatest (x, y, z) of an array of points or triangles."""
    # One axis at a time is many times faster than reducing over rows of three.
    columns = [triangles[..., axis] for axis in range(3)]
    return np.array([column.min() for column in columns]), np.array([column.max() for column in columns])


def extremes(corners: Array) -> tuple[Array, Array]:
    """The least and the greatest value in each row of an array (n, 3)."""
    first, second, third = corners.T
    return np.minimum(np.minimum(first, second), third), np.maximum(np.maximum(first, second), third)


def runs(counts: Indices) -> tuple[Indices, Indices]:
    """For runs of these lengths laid end to end: the run that each place is in, and how far into it."""
    owner = np.arange(len(counts)).repeat(counts)
    return owner, np.arange(len(owner)) - (counts.cumsum() - counts)[owner]


def groups(rows: NDArray[np.int64] | Array) -> tuple[Indices, Indices]:
    """Groups equal rows of an array: gives the index of each group's first row, and the group that each row is in."""
    bits = np.ascontiguousarray(rows).view(np.uint64)
    # Sorting by one mixed number is several times faster than by each column in turn.
    keys = np.zeros(len(rows), np.uint64)
    for column in bits.T:
        keys = (keys ^ column) * _MIXER
        keys ^= keys >> np.uint64(29)
    first, group = _runs_of(keys.argsort(), keys[:, None])
    if (bits.take(first.take(group), 0) == bits).all():
        return first, group
    return _runs_of(np.lexsort(rows.T), bits)


def _runs_of(order: Indices, rows: NDArray[np.uint64]) -> tuple[Indices, Indices]:
    ordered = rows.take(order, 0)
    starts = np.r_[True, (ordered[1:] != ordered[:-1]).any(1)][: len(rows)]
    first = np.minimum.reduceat(order, np.flatnonzero(starts))
    # Numbered as they first come, which keeps the points of neighbouring faces together in memory.
    is_first = np.zeros(len(rows), bool)
    is_first[first] = True
    group = np.empty(len(rows), np.intp)
    group[order] = (is_first.cumsum() - 1)[first][starts.cumsum() - 1]
    return np.flatnonzero(is_first), group


def connected(count: int, first: Indices, second: Indices) -> Indices:
    """For each of `count` nodes, the lowest node that it is joined to by the links from `first[i]` to `second[i]`."""
    root = np.arange(count)
    while (apart := root[first] != root[second]).any():
        first, second = first[apart], second[apart]
        np.minimum.at(root, np.maximum(root[first], root[second]), np.minimum(root[first], root[second]))
        while (root[root] != root).any():
            root = root[root]
    return root


@dataclass(frozen=True)
class Mesh:
    """A surface of triangles with shared vertices: `points` (n, 3) [m], and `faces` (m, 3) that index them.

    Edge 3f + k runs from corner k of face f to the next corner.
    """

    points: Array
    faces: Indices

    @classmethod
    def welded(cls, triangles: Array, tolerance: float = 1e-6) -> "Mesh":
        """A mesh of loose triangles (n, 3, 3), with corners that round alike to `tolerance` [m] made one vertex."""
        corners = triangles.reshape(-1, 3)
        first, group = groups(np.round(corners / tolerance).astype(np.int64))
        return cls(corners[first], group.reshape(-1, 3)).without_slivers()

    def without_slivers(self) -> "Mesh":
        """The mesh without the faces that use one vertex twice."""
        return Mesh(self.points, self.faces[(self.faces != np.roll(self.faces, 1, 1)).all(1)])

    @cached_property
    def triangles(self) -> Array:
        """The corners of each face of the mesh, as coordinates (n, 3, 3) [m]."""
        return self.points.take(self.faces, 0)

    @cached_property
    def edges(self) -> Indices:
        """The start and end vertex of every edge of every face, (3n, 2). Edge 3f + k starts at corner k of face f."""
        return np.stack([self.faces, np.roll(self.faces, -1, 1)], 2).reshape(-1, 2)

    @cached_property
    def _sorted_edges(self) -> tuple[Indices, Indices, Indices]:
        """The edges in an order that puts those on the same two points together; where each run starts; its length."""
        keys = np.minimum(*self.edges.T) * len(self.points) + np.maximum(*self.edges.T)
        order = keys.argsort(kind="stable")
        starts = np.flatnonzero(np.r_[True, np.diff(keys[order]) != 0][: len(keys)])
        return order, starts, np.diff(np.r_[starts, len(keys)])

    @cached_property
    def open_edges(self) -> Indices:
        """The indices of the mesh's edges that belong to one face only. A closed mesh has none."""
        order, starts, counts = self._sorted_edges
        return np.asarray(order[starts[counts == 1]])

    @property
    def shared_edges(self) -> tuple[Indices, Indices]:
        """The mesh's edges along which just two faces meet, as the edge's index in one face and in the other."""
        order, starts, counts = self._sorted_edges
        return order[starts[counts == 2]], order[starts[counts == 2] + 1]

    @property
    def crowded_edges(self) -> Indices:
        """The index of one edge for each place where more than two faces of the mesh meet."""
        order, starts, counts = self._sorted_edges
        return np.asarray(order[starts[counts > 2]])

    @property
    def boundary(self) -> Indices:
        """The start and end vertex (n, 2) of each edge that is left when those that run opposite ways cancel.

        There are none if the mesh is closed and its faces agree.
        """
        order, starts, _ = self._sorted_edges
        surplus = np.add.reduceat(np.where(self.edges[order, 0] < self.edges[order, 1], 1, -1), starts)
        ends = np.sort(self.edges[order[starts]], 1)
        return np.where(surplus[:, None] > 0, ends, ends[:, ::-1]).repeat(np.abs(surplus), 0)

    def outward(self, edges: Indices) -> Array:
        """For each of these edges, the unit vector (n, 3) that points square away from its face, in the
        face's plane.
        """
        start, end = self.points[self.edges[edges]].swapaxes(0, 1)
        apex = self.points[self.faces[edges // 3, (edges + 2) % 3]]
        away = np.cross(end - start, np.cross(end - start, apex - start))
        return unit_vectors(away)

    @cached_property
    def parts(self) -> Indices:
        """For each face of the mesh, the index of the first face of the connected piece that it belongs to."""
        first, second = self.shared_edges
        return connected(len(self.faces), first // 3, second // 3)

    def flipped(self, which: Mask) -> "Mesh":
        """The mesh with the faces marked in `which` turned to face the other way."""
        return (
            Mesh(self.points, np.where(which[:, None], self.faces[:, ::-1], self.faces))
            if which.any()
            else self
        )
