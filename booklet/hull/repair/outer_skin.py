"""Rebuilds the outer skin of any tangle of surfaces, from where the sea can reach.

Rays along all three axes join the nodes of a grid. The sea spreads along them, wherever no surface is in the way.
The skin passes through the last surface that stops it, and each vertex lies where the nearby faces' planes meet, which
keeps chines and deck edges sharp (dual contouring: Ju, Losasso, Schaefer and Warren, 2002).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from booklet.hull.geometry.cutting import UNIT, area_vectors
from booklet.hull.geometry.solid import dot
from booklet.hull.geometry.topology import Mesh, bounds
from booklet.hull.repair.rays import ACROSS, TangleError, cast
from booklet.maths.arrays import Array, Indices, Mask

# The cells are an even number across, so that a row of nodes runs within a thin keel.
_CELLS_ALONG, _CELLS_ACROSS = 120, 52
_CELLS_UP = (40, 100)
_PULL_TO_MIDDLE = 0.02
# A face this near [m] passes through a node, as one that is exactly amidships does.
_ON_NODE = 2e-8
# Some five times as many as a hull has.
_MOST_QUADS = 120_000
# The file's own faces; those that close a deck, an end or a keel; and those that only stop the sea at cracks.
SHELL, CAP, STOPPER = range(3)


@dataclass(frozen=True)
class _Crossings:
    """Where faces cross the grid along one axis: the `node` before, the `share` of the way on, and the `face`."""

    node: Indices
    share: Array
    face: Indices


class SkinGrid:
    """A grid of nodes over loose surfaces, which finds where the sea can reach and makes a closed skin there.

    Each face has a rank: SHELL, CAP or STOPPER. Of those between two nodes, the lowest in rank shapes the skin.
    """

    def __init__(self, triangles: Array, ranks: Indices) -> None:
        self._triangles, self._ranks = triangles, ranks
        low, high = self._bounds = bounds(triangles[ranks == SHELL])
        half, height = max(-low[1], high[1]), high[2] - low[2]
        counts = np.array([_CELLS_ALONG, _CELLS_ACROSS, np.clip(round(32 * height / half), *_CELLS_UP)])
        self.cell = np.array([high[0] - low[0], 2 * half, height]) / (counts - 0.83)
        self.shape = tuple((counts + 3).tolist())
        self._origin = np.array([low[0] + high[0], 0, low[2] + high[2]]) / 2 - (counts + 2) / 2 * self.cell
        self._crossings = [self._crossed(axis) for axis in range(3)]

    def _crossed(self, axis: int) -> _Crossings:
        starts = np.indices([1 if one == axis else n for one, n in enumerate(self.shape)]).reshape(3, -1).T
        hits = cast(self._triangles, axis, self._origin + starts * self.cell)
        place = ((hits.at - self._origin[axis]) / self.cell[axis]).clip(0, self.shape[axis] - 1.001)
        node = starts[hits.ray]
        # Rays pass just beyond their nodes, so a face through a node must be before it here too, or the sea gets in.
        node[:, axis] = place - _ON_NODE / self.cell[axis]
        return _Crossings(node, place - node[:, axis], hits.face)

    def dry(self, is_present: Mask) -> Mask:
        """For each node of the grid, whether the sea cannot reach it when only the faces in `is_present` are in its
        way.
        """
        from scipy.ndimage import label

        # Nodes are at even places, and the ways between them at the odd ones.
        ways = np.zeros([2 * count - 1 for count in self.shape], bool)
        ways[:, ::2, ::2] = ways[::2, :, ::2] = ways[::2, ::2, :] = True
        for step, crossed in zip(np.eye(3, dtype=np.intp), self._crossings, strict=True):
            ways[tuple((2 * crossed.node[is_present[crossed.face]] + step).T)] = False
        waters = label(ways)[0][::2, ::2, ::2]
        return np.asarray(waters != waters[0, 0, 0])

    def shore_areas(self, dry: Mask, is_present: Mask) -> Array:
        """For each face, about how much [m²] it shapes of the skin round the `dry` nodes."""
        found = np.zeros(len(self._triangles))
        for axis in range(3):
            np.add.at(
                found, self._shores(axis, dry, is_present, False)[2], self.cell.prod() / self.cell[axis]
            )
        return found

    @cached_property
    def trough_volume(self) -> float:
        """The volume [m³] of all the space that has shell beneath it and to each side."""
        sides, floors = np.zeros(self.shape, bool), np.zeros(self.shape, bool)
        for marks, crossed in zip((sides, floors), self._crossings[1:], strict=True):
            marks[tuple(crossed.node[self._ranks[crossed.face] == SHELL].T)] = True
        to_port, beneath = sides.cumsum(1) - sides, floors.cumsum(2) - floors
        is_held = (to_port > 0) & (to_port < sides.sum(1, keepdims=True)) & (beneath > 0)
        return float(is_held.sum() * self.cell.prod())

    @cached_property
    def between_sides(self) -> Mask:
        """For each (x, z) of the grid, whether there is shell both to port and to starboard, well apart."""
        crossed = self._crossings[1]
        x, y, z = crossed.node[self._ranks[crossed.face] == SHELL].T
        first, last = np.full(self.shape[::2], self.shape[1]), np.zeros(self.shape[::2], np.intp)
        np.minimum.at(first, (x, z), y)
        np.maximum.at(last, (x, z), y)
        return np.asarray(last - first > 0.15 * _CELLS_ACROSS)

    def skin(self, dry: Mask, is_present: Mask, *, innermost: bool = False) -> Mesh:
        """The closed, outward mesh round the `dry` nodes of the grid, shaped by the faces marked in `is_present`.

        Of several faces between two nodes, the nearest to the sea is used, or with `innermost` the furthest. Raises
        TangleError if the mesh would be too large.
        """
        quads, places, normals = [], [], []
        for axis, steps in enumerate(ACROSS):
            node, share, face, is_leaving = self._shores(axis, dry, is_present, innermost)
            u, v = np.eye(3, dtype=np.intp)[list(steps)]
            around = node[:, None] - np.array([u + v, v, 0 * u, u])
            cells = np.ravel_multi_index(tuple(around.transpose(2, 0, 1)), self.shape)
            quads.append(np.where(is_leaving[:, None], cells, cells[:, ::-1]))
            places.append(node + share[:, None] * UNIT[axis])
            normals.append(area_vectors(self._triangles[face]) * self.cell)
        if sum(map(len, quads)) > _MOST_QUADS:
            raise TangleError
        cells, corners = np.unique(np.concatenate(quads), return_inverse=True)
        corners = corners.reshape(-1, 4)
        lows = np.column_stack(np.unravel_index(cells, self.shape))
        points = _meeting_points(corners, np.concatenate(places), np.concatenate(normals)).clip(
            lows, lows + 1
        )
        points = (self._origin + points * self.cell).clip(*self._bounds)
        return Mesh(points, _halved(corners, points, np.concatenate(normals) / self.cell))

    def _shores(
        self, axis: int, dry: Mask, is_present: Mask, innermost: bool
    ) -> tuple[Indices, Array, Indices, Mask]:
        """One crossing for each way from a dry node to a wet one, and whether the dry one comes first."""
        crossed = self._crossings[axis]
        is_leaving = dry[tuple(crossed.node.T)]
        is_shore = is_leaving != dry[tuple((crossed.node + np.eye(3, dtype=np.intp)[axis]).T)]
        found = np.flatnonzero(is_shore & is_present[crossed.face])
        way = np.ravel_multi_index(tuple(crossed.node[found].T), self.shape)
        from_sea = np.where(is_leaving != innermost, -crossed.share, crossed.share)[found]
        order = np.lexsort((from_sea, self._ranks[crossed.face[found]], way))
        found = found[order[np.unique(way[order], return_index=True)[1]]]
        return crossed.node[found], crossed.share[found], crossed.face[found], is_leaving[found]


def _meeting_points(corners: Indices, places: Array, normals: Array) -> Array:
    """For each cell, the point nearest to the planes that cross its edges."""
    normals = normals / np.linalg.norm(normals, axis=1)[:, None]
    terms = np.column_stack(
        [
            (normals[:, :, None] * normals[:, None]).reshape(-1, 9),
            normals * dot(normals, places)[:, None],
            places,
        ]
    )
    sums = np.column_stack([np.bincount(corners.ravel(), term.repeat(4)) for term in terms.T])
    points = sums[:, 12:] / np.bincount(corners.ravel())[:, None]
    # Where the planes leave a point free to slide, it stays among the crossings.
    inverse = np.linalg.inv(sums[:, :9].reshape(-1, 3, 3) + _PULL_TO_MIDDLE * UNIT)
    for _ in range(3):
        points = np.einsum("nij,nj->ni", inverse, sums[:, 9:12] + _PULL_TO_MIDDLE * points)
    return np.asarray(points)


def _halved(quads: Indices, points: Array, normals: Array) -> Indices:
    """Each quadrilateral as two triangles, by the diagonal that keeps them nearer the surface that was crossed."""
    choices = quads[:, [[[0, 1, 2], [0, 2, 3]], [[0, 1, 3], [1, 2, 3]]]]
    vectors = area_vectors(points[choices.reshape(-1, 3)]).reshape(-1, 2, 2, 3)
    tilts = np.linalg.norm(np.cross(vectors, normals[:, None, None]), axis=3).sum(2)
    return np.asarray(choices[np.arange(len(quads)), tilts.argmin(1)].reshape(-1, 3))
