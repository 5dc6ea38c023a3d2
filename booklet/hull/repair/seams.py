"""Closes the seams that exporters leave between surface patches."""

from itertools import chain

import numpy as np

from booklet.hull.geometry.solid import dot
from booklet.hull.geometry.topology import Mesh, connected, groups, runs
from booklet.hull.repair.rays import TangleError
from booklet.maths.arrays import Array, Indices, Mask

# A seam no wider than this [m] is not worth a remark.
SEAM_WIDTH = 0.001
_MOST_OPEN_EDGES, _MOST_PAIRS = 60_000, 2_000_000
_ROUNDS = 6


def without_seams(mesh: Mesh, widest: float) -> tuple[Mesh, Array, float]:
    """Joins open edges that lie within `widest` [m] of each other, even where their vertices do not match.

    With the mesh come the points of the seams that are worth a remark, and the width of the widest.
    """
    if not len(mesh.open_edges):
        return mesh, np.zeros((0, 3)), 0.0
    is_loose = np.zeros(len(mesh.points), bool)
    is_loose[mesh.edges[mesh.open_edges]] = True
    # Only the faces along the open edges can change.
    is_border = is_loose[mesh.faces].any(1)
    border = _without_hairlines(Mesh(mesh.points, mesh.faces[is_border]), is_loose)
    moved, gaps = [np.zeros(0, np.intp)], [np.zeros(0)]
    # Narrow seams first, so that a slender patch is not taken for a wide one.
    for width in np.unique(np.minimum(SEAM_WIDTH * 3.0 ** np.arange(8), max(widest, SEAM_WIDTH))):
        border, point, gap = _with_twins_joined(border, _open_edges(border, is_loose), width)
        moved.append(point[gap > SEAM_WIDTH])
        gaps.append(gap)
        if len(_open_edges(border, is_loose)) > _MOST_OPEN_EDGES:
            raise TangleError
        for _ in range(_ROUNDS):
            point, edge, share, gap = _nearest_edges(border, _open_edges(border, is_loose), width)
            if not len(point):
                break
            moved.append(point[gap > SEAM_WIDTH])
            gaps.append(gap)
            border = _joined(border, point, edge, share, gap)
    whole = Mesh(mesh.points, np.concatenate([mesh.faces[~is_border], border.faces]))
    return whole, mesh.points[np.unique(np.concatenate(moved))], float(np.concatenate(gaps).max(initial=0))


def _open_edges(border: Mesh, is_loose: Mask) -> Indices:
    return np.asarray(border.open_edges[is_loose[border.edges[border.open_edges]].all(1)])


def _without_hairlines(border: Mesh, is_loose: Mask) -> Mesh:
    """Joins the vertices that only rounding keeps apart, which may be all those of a large mesh."""
    for shift in (0.0, 0.25, 0.5, 0.75):
        loose = np.unique(border.edges[_open_edges(border, is_loose)])
        first, group = groups(np.floor(border.points[loose] / SEAM_WIDTH + shift).astype(np.int64))
        if len(first) < len(loose):
            renamed = np.arange(len(border.points))
            renamed[loose] = loose[first[group]]
            border = Mesh(border.points, renamed[border.faces]).without_slivers()
    return border


def _with_twins_joined(mesh: Mesh, edges: Indices, width: float) -> tuple[Mesh, Indices, Array]:
    """Joins vertices that are far closer to each other than to their own neighbours. With them comes each gap."""
    if not len(edges):
        return mesh, edges, np.zeros(0)
    from scipy.spatial import KDTree

    ends, shortest = mesh.edges[edges], np.full(len(mesh.points), np.inf)
    np.minimum.at(shortest, ends, np.linalg.norm(np.diff(mesh.points[ends], axis=1), axis=2))
    loose = np.unique(ends)
    places = mesh.points[loose]
    found = KDTree(places).query(places, k=list(range(2, 8)), distance_upper_bound=width)
    distances, nearest = np.asarray(found[0]), np.asarray(found[1])
    row, column = np.nonzero(np.isfinite(distances))
    one, other, gap = loose[row], loose[nearest[row, column]], distances[row, column]
    outward = _outward_at_points(mesh, edges)
    is_twin = (gap < 0.3 * np.minimum(shortest[one], shortest[other])) & ~_are_two_skins(
        outward[one], outward[other], gap
    )
    is_twin &= np.abs(mesh.points[one, 1] + mesh.points[other, 1]) > 0.25 * gap
    if is_twin.any():
        renamed = connected(len(mesh.points), one[is_twin], other[is_twin])
        mesh = Mesh(mesh.points, renamed[mesh.faces]).without_slivers()
    return mesh, one[is_twin], gap[is_twin]


def _outward_at_points(mesh: Mesh, edges: Indices) -> Array:
    outward = np.zeros(mesh.points.shape)
    np.add.at(outward, mesh.edges[edges], mesh.outward(edges)[:, None])
    return np.asarray(outward / np.maximum(np.linalg.norm(outward, axis=1), 1e-12)[:, None])


def _are_two_skins(outward: Array, other_outward: Array, gap: Array) -> Mask:
    """Whether open edges end side by side and do not face each other, as the inside and outside of planking do."""
    return np.asarray((dot(outward, other_outward) > 0.8) & (gap > 3 * SEAM_WIDTH))


def _nearest_edges(mesh: Mesh, edges: Indices, width: float) -> tuple[Indices, Indices, Array, Array]:
    """Each vertex that lies beside another open edge: that edge, the share of the way along it, and the gap."""
    point, edge = _near_pairs(mesh, edges, width)
    start, end = mesh.edges[edge].T
    way, offset = mesh.points[end] - mesh.points[start], mesh.points[point] - mesh.points[start]
    length = np.maximum(np.linalg.norm(way, axis=1), 1e-12)
    along = dot(offset, way) / length**2
    share = along.clip(0, 1)
    miss = offset - share[:, None] * way
    gap = np.linalg.norm(miss, axis=1)
    # The next vertex along the same rim lies past the edge's end, and not beside it.
    is_beside = np.abs(along - share) * length <= 0.5 * gap
    # The two edges of a keel are bridged later: drawing them together would thin the hull.
    is_mirror = np.abs(2 * mesh.points[point, 1] - miss[:, 1]) < 0.25 * gap
    is_seam = is_beside & ~is_mirror & ~_is_on_same_rim(mesh, point, edge, miss)
    found = np.flatnonzero((gap <= width) & (is_seam | (gap <= SEAM_WIDTH / 2)))
    outward = _outward_at_points(mesh, edges)[point[found]]
    found = found[~_are_two_skins(outward, mesh.outward(edge[found]), gap[found])]
    found = found[np.lexsort((gap[found], point[found]))]
    found = found[np.unique(point[found], return_index=True)[1]]
    return point[found], edge[found], share[found], gap[found]


def _near_pairs(mesh: Mesh, edges: Indices, width: float) -> tuple[Indices, Indices]:
    if not len(edges):
        return edges, edges
    from scipy.spatial import KDTree

    loose, ends = np.unique(mesh.edges[edges]), mesh.points[mesh.edges[edges]]
    tree, middles = KDTree(mesh.points[loose]), ends.mean(1)
    reaches = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) / 2 + width
    counts = tree.query_ball_point(middles, reaches, return_length=True)
    if counts.sum() > _MOST_PAIRS:
        return edges[:0], edges[:0]
    near = np.fromiter(chain.from_iterable(tree.query_ball_point(middles, reaches)), np.intp)
    point, edge = loose[near], edges.repeat(counts)
    is_other = (mesh.faces[edge // 3] != point[:, None]).all(1)
    return point[is_other], edge[is_other]


def _is_on_same_rim(mesh: Mesh, point: Indices, edge: Indices, miss: Array) -> Mask:
    """Whether each vertex is next to an end of its edge, round a corner or across their own patch, not
    across a slit.
    """
    count, gap = len(mesh.points), np.linalg.norm(miss, axis=1)
    known = np.r_[mesh.edges @ [count, 1], mesh.edges @ [1, count]]
    is_neighbour = np.isin(mesh.edges[edge] + count * point[:, None], known)
    to_ends = np.linalg.norm(mesh.points[mesh.edges[edge]] - mesh.points[point, None], axis=2)
    is_corner = (is_neighbour & (gap[:, None] > 0.3 * to_ends)).any(1)
    return np.asarray(is_corner | (is_neighbour.any(1) & (dot(miss, mesh.outward(edge)) < -0.5 * gap)))


def _joined(mesh: Mesh, point: Indices, edge: Indices, share: Array, gap: Array) -> Mesh:
    """Vertices that face each other become one. When none do, each splits the edge that it faces."""
    nearer = mesh.edges[edge, (share > 0.5).astype(np.intp)]
    is_facing = np.linalg.norm(mesh.points[point] - mesh.points[nearer], axis=1) <= 1.5 * gap + 1e-6
    if is_facing.any():
        renamed = connected(len(mesh.points), point[is_facing], nearer[is_facing])
        return Mesh(mesh.points, renamed[mesh.faces]).without_slivers()
    # One edge of a face at a time, as a fan from the opposite corner.
    chosen = np.full(len(mesh.faces), -1)
    chosen[edge // 3] = edge
    order = np.flatnonzero(chosen[edge // 3] == edge)
    order = order[np.lexsort((share[order], edge[order]))]
    split, counts = np.unique(edge[order], return_counts=True)
    owner, step = runs(counts + 1)
    starts, ends = mesh.edges[split[owner]].T
    starts[step > 0] = ends[step < counts[owner]] = point[order]
    apexes = mesh.faces[split // 3, (split + 2) % 3][owner]
    return Mesh(
        mesh.points, np.concatenate([mesh.faces[chosen < 0], np.column_stack([starts, ends, apexes])])
    )
