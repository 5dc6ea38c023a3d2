"""Closes the seams that exporters leave between surface patches."""

import numpy as np

from booklet.hull.solid import dot
from booklet.hull.topology import Mesh, groups

SEAM_WIDTH = 0.001
_MOST_OPEN_EDGES = 20_000
_ROUNDS = 24


def without_seams(mesh: Mesh) -> Mesh:
    """Joins open edges that lie within a millimetre of each other, even where their vertices do not match."""
    for shift in (0.0, 0.25, 0.5, 0.75):
        if not len(loose := np.unique(mesh.edges[mesh.open_edges])):
            return mesh
        first, group = groups(np.floor(mesh.points[loose] / SEAM_WIDTH + shift).astype(np.int64))
        if len(first) < len(loose):
            renamed = np.arange(len(mesh.points))
            renamed[loose] = loose[first[group]]
            mesh = Mesh(mesh.points, renamed[mesh.faces]).without_slivers()
    for _ in range(_ROUNDS):
        finer = _split_at_hanging_vertices(mesh) if len(mesh.open_edges) <= _MOST_OPEN_EDGES else mesh
        if finer is mesh:
            break
        mesh = finer
    return mesh


def _split_at_hanging_vertices(mesh: Mesh) -> Mesh:
    """Splits each face once, at a vertex that lies on one of its open edges."""
    loose = np.unique(mesh.edges[mesh.open_edges])
    loose = loose[mesh.points[loose, 0].argsort()]
    xs, faces, added, done = mesh.points[loose, 0], mesh.faces.copy(), [], set()
    for edge in mesh.open_edges.tolist():
        face, corner = divmod(edge, 3)
        start, end, apex = np.roll(mesh.faces[face], -corner)
        origin, way = mesh.points[start], mesh.points[end] - mesh.points[start]
        low, high = sorted((origin[0], origin[0] + way[0]))
        near = loose[slice(*xs.searchsorted((low - SEAM_WIDTH, high + SEAM_WIDTH)))]
        near = near[(near != start) & (near != end) & (near != apex)]
        if face in done or not len(near):
            continue
        share = (mesh.points[near] - origin) @ way / (way @ way)
        miss = mesh.points[near] - origin - share[:, None] * way
        on_edge = np.flatnonzero((share > 0) & (share < 1) & (dot(miss, miss) < (SEAM_WIDTH / 2) ** 2))
        if len(on_edge):
            middle = near[on_edge[np.abs(share[on_edge] - 0.5).argmin()]]
            faces[face] = start, middle, apex
            added.append((middle, end, apex))
            done.add(face)
    return Mesh(mesh.points, np.concatenate([faces, added])) if added else mesh
