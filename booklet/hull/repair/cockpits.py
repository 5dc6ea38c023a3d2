"""Fills what holds water from above, such as a cockpit or the inside of a planked boat. It is dry up to its rim."""

import heapq

import numpy as np

from booklet.hull.geometry.cutting import area_vectors, areas
from booklet.hull.geometry.topology import Mesh, bounds
from booklet.hull.repair.holes import lid, loops
from booklet.hull.repair.rays import cast, grid_over, has_surface_below
from booklet.maths.arrays import Array, Mask

# Of the depth. A floor above this is the deck, and the sea reaches it through the bulwarks' freeing ports.
_HIGHEST_FLOOR = 0.9
# The same, of the height of the rim, where the depth is not known.
_HIGHEST_FLOOR_BY_RIM = 2 / 3
_SHALLOWEST = 0.02
_LEAST_SHARE = 1e-3


def without_recesses(mesh: Mesh, depth: float | None) -> tuple[Mesh, Array]:
    """A closed, outward mesh with a lid on each recess, such as a cockpit, and the segments (n, 2, 3) of their rims.

    `depth` [m] is the vessel's, or None if not known. A hollow whose floor is near the deck is not a recess.
    """
    rims, faces = [np.zeros((0, 2, 3))], []
    if not _may_have_recess(mesh.triangles):
        return mesh, rims[0]
    sizes = np.bincount(mesh.parts, areas(mesh.triangles))
    is_large = sizes > 0.05 * sizes.sum()
    for part in np.flatnonzero(is_large):
        body = Mesh(mesh.points, mesh.faces[mesh.parts == part])
        is_inner = _inner_faces(body, depth)
        outer = Mesh(mesh.points, body.faces[~is_inner])
        edges = outer.boundary if is_inner.any() else np.zeros((0, 2), np.intp)
        faces += [outer.faces, *(lid(loop[::-1], mesh.points) for loop in loops(edges))]
        rims.append(mesh.points[edges])
    if not sum(map(len, rims)):
        return mesh, rims[0]
    return Mesh(mesh.points, np.concatenate([*faces, mesh.faces[~is_large[mesh.parts]]])), np.concatenate(
        rims
    )


def _may_have_recess(triangles: Array) -> bool:
    """Whether rays across the hull pass through air that has hull beneath it."""
    points, area = grid_over(triangles, 1, (80, 40))
    hits = cast(triangles, 1, points)
    gaps = np.flatnonzero((hits.depth == 0) & (hits.onward > 1e-3))
    middles = points[hits.ray[gaps]]
    middles[:, 1] = hits.at[gaps] + hits.onward[gaps] / 2
    low, high = bounds(triangles)
    least = _LEAST_SHARE * (high - low).prod() / area
    return bool(
        hits.onward[gaps].sum() > least < hits.onward[gaps][has_surface_below(triangles, middles)].sum()
    )


def _inner_faces(body: Mesh, depth: float | None) -> Mask:
    triangles, heights = body.triangles, body.points[:, 2]
    vectors = area_vectors(triangles)
    sizes = np.linalg.norm(vectors, axis=1)
    outside = triangles.mean(1) + 1e-4 * vectors / np.maximum(sizes, 1e-30)[:, None]
    has_floor = has_surface_below(triangles, outside)
    port, starboard = cast(triangles, 1, outside).ends
    is_in_trough = has_floor & (port < outside[:, 1]) & (starboard > outside[:, 1])
    is_bottom = ~has_floor & (vectors[:, 2] < -0.1 * sizes) & (sizes > 1e-8)
    levels = _water_levels(body, np.unique(body.faces[is_bottom]).tolist())
    is_under = levels > heights + _SHALLOWEST
    is_inner = is_in_trough | is_under[body.faces].any(1)

    hollows, keel = Mesh(body.points, body.faces[is_inner]), float(triangles[..., 2].min())
    is_recess = np.zeros(len(hollows.faces), bool)
    for part in np.unique(hollows.parts[is_under[hollows.faces].any(1)]):
        corners = np.unique(hollows.faces[hollows.parts == part])
        wet = corners[is_under[corners]]
        highest = (
            _HIGHEST_FLOOR * depth if depth else keel + _HIGHEST_FLOOR_BY_RIM * (levels[wet].max() - keel)
        )
        if heights[wet].min() < highest:
            is_recess |= hollows.parts == part
    is_inner[is_inner] = is_recess
    return np.asarray(is_inner)


def _water_levels(body: Mesh, drains: list[int]) -> Array:
    """How high rain would stand over each vertex, if it ran off at the `drains`."""
    edges = body.edges[body.edges[:, 0].argsort()]
    starts = edges[:, 0].searchsorted(np.arange(len(body.points) + 1)).tolist()
    neighbours = edges[:, 1].tolist()
    heights = body.points[:, 2].tolist()
    levels, seen = list(heights), set(drains)
    waiting = sorted((heights[point], point) for point in drains)
    while waiting:
        level, point = heapq.heappop(waiting)
        for other in neighbours[starts[point] : starts[point + 1]]:
            if other not in seen:
                seen.add(other)
                levels[other] = max(level, heights[other])
                heapq.heappush(waiting, (levels[other], other))
    return np.array(levels)
