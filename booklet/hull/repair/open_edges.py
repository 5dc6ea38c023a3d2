"""Closes what designers leave open, straight across: the deck, the ends, and the slot between a keel's edges."""

from dataclasses import dataclass

import numpy as np

from booklet.hull.geometry.cutting import area_vectors
from booklet.hull.geometry.topology import Mesh, bounds, connected
from booklet.hull.repair.holes import enclosed, lid, loops
from booklet.hull.repair.rays import has_surface_below
from booklet.maths.arrays import Array, Indices, Mask

# Shares of the breadth, of the length, and of the height.
_WIDEST_KEEL = 0.12
_RAKED_END, _VERY_END = 0.2, 0.04
_LOWEST_DECK = 0.35
DECK, END, KEEL, HOLE = range(4)


@dataclass(frozen=True)
class Spans:
    """A surface's open `edges` (n, 2, 3) [m], and the `triangles` that would close them all, holes too.

    Each edge has the kind of opening that it bounds (DECK, END, KEEL or HOLE) and the number of its rim. `owners` has
    the edge that each triangle closes.
    """

    edges: Array
    kinds: Indices
    rims: Indices
    triangles: Array
    owners: Indices

    def closing(self, edges: Mask) -> Array:
        """The triangles (n, 3, 3) that close the open edges marked in `edges`."""
        return self.triangles[edges[self.owners]]

    def plan_areas(self) -> Array:
        """For each open edge, the area [m²] in plan of the deck opening that it bounds, or 0 if it is not a deck's."""
        flat = area_vectors(self.triangles)[:, 2] * (self.kinds[self.owners] == DECK)
        totals = np.abs(np.bincount(self.rims[self.owners], flat, len(self.edges)))
        return np.asarray(totals[self.rims] * (self.kinds == DECK))


def spans_of(mesh: Mesh) -> Spans:
    """Sorts a mesh's open edges into deck, end, keel and hole, and makes triangles that close them straight across.

    The centreplane must be y = 0.
    """
    ends = mesh.edges[mesh.open_edges]
    edges = mesh.points[ends]
    rims = np.unique(connected(len(mesh.points), ends[:, 0], ends[:, 1])[ends[:, 0]], return_inverse=True)[1]
    feet = edges.copy()
    feet[..., 1] = _middles(edges, rims)[:, None]
    walls = np.stack(
        [
            np.stack([edges[:, 1], edges[:, 0], feet[:, 0]], 1),
            np.stack([edges[:, 1], *feet.swapaxes(0, 1)], 1),
        ]
    )
    kinds = _kinds(mesh, edges, feet, walls)
    triangles, owners, has_lid = [], [], np.zeros(len(edges), bool)
    for rim in np.setdiff1d(rims, rims[kinds != DECK]):
        own = np.flatnonzero(rims == rim)
        found = loops(ends[own])
        if len(found) == 1 and len(found[0]) == len(own) and _is_level(mesh.points[found[0]]):
            triangles.append(mesh.points[lid(found[0][::-1], mesh.points)])
            owners.append(np.full(len(triangles[-1]), own[0]))
            has_lid[own] = True
    rest = np.flatnonzero(~has_lid)
    return Spans(
        edges,
        kinds,
        rims,
        np.concatenate([*triangles, *walls[:, rest]]),
        np.concatenate([*owners, rest, rest]),
    )


def _is_level(ring: Array) -> bool:
    """Whether a loop of points is level athwartships, but for the camber."""
    _, side, plan = np.abs(enclosed(ring))
    return bool(side < 0.1 * plan)


def _middles(edges: Array, rims: Indices) -> Array:
    """The y up to which each edge is closed: the centreline, or the middle of one hull of a catamaran."""
    low, high = np.full(len(edges), np.inf), np.full(len(edges), -np.inf)
    np.minimum.at(low, rims, edges[..., 1].min(1))
    np.maximum.at(high, rims, edges[..., 1].max(1))
    swept = np.cross(edges[:, 0], edges[:, 1])
    end, side, plan = (np.abs(np.bincount(rims, swept[:, axis])[rims]) for axis in range(3))
    is_apart = (low[rims] * high[rims] > 0) & (side < 0.1 * np.hypot(end, plan))
    return np.where(is_apart, (low[rims] + high[rims]) / 2, 0.0)


def _kinds(mesh: Mesh, edges: Array, feet: Array, walls: Array) -> Indices:
    low, high = bounds(mesh.triangles)
    length, breadth, _ = high - low
    is_narrow = np.abs(edges - feet)[..., 1].max(1) <= _WIDEST_KEEL * breadth / 2

    from_end = np.minimum(edges[..., 0].max(1) - low[0], high[0] - edges[..., 0].min(1)) / length
    run, _, rise = np.abs(edges[:, 1] - edges[:, 0]).T
    # An edge that runs straight across needs nothing to close it, wherever it is.
    is_across = np.hypot(run, rise) < 1e-4 * length

    part, heights = mesh.parts[mesh.open_edges // 3], mesh.triangles[..., 2]
    floors, tops = np.full(len(mesh.faces), np.inf), np.full(len(mesh.faces), -np.inf)
    np.minimum.at(floors, mesh.parts, heights.min(1))
    np.maximum.at(tops, mesh.parts, heights.max(1))
    is_high = edges[..., 2].mean(1) > floors[part] + _LOWEST_DECK * (tops - floors)[part]
    is_upper = is_high & (mesh.outward(mesh.open_edges)[:, 2] > -0.3)
    bottom = np.concatenate([mesh.triangles, *walls[:, is_narrow & ~is_upper]])
    # A little inboard, since the shell itself may be all that is under the edge.
    inboard = (edges + feet).mean(1) / 2 + (mesh.triangles.mean((0, 1)) - edges.mean(1)) * [1e-4, 0, 0]
    is_deck = is_upper & (has_surface_below(bottom, inboard - [0, 0, 1e-3]) | is_narrow | is_across)

    is_steep_end = (from_end < _RAKED_END) & (rise > 0.5 * run) & ~is_across
    return np.select(
        [is_steep_end & ~is_narrow, is_deck, is_narrow, from_end < _VERY_END, is_across],
        [END, DECK, KEEL, END, KEEL],
        HOLE,
    )
