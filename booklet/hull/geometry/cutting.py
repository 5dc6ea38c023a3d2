"""Cuts meshes with planes."""

from collections.abc import Iterable, Sequence

import numpy as np

from booklet.hull.geometry.topology import extremes, runs
from booklet.maths.arrays import Array

UNIT = np.eye(3)


def split(triangles: Array, normal: Array, level: float) -> tuple[Array, Array]:
    """The surface where normal·p < level, and the edges along which it was cut, as they run in that surface."""
    above = (
        triangles[..., 0] * normal[0] + triangles[..., 1] * normal[1] + triangles[..., 2] * normal[2] - level
    )
    under = above < 0
    count = under.sum(1)
    cut = np.flatnonzero((count == 1) | (count == 2))
    lone_under = count[cut] == 1
    corners = ((under[cut] == lone_under[:, None]).argmax(1) + np.arange(3)[:, None]) % 3
    (a, b, c), (ha, hb, hc) = triangles[cut, corners], above[cut, corners]
    p, q = a + (ha / (ha - hb))[:, None] * (b - a), a + (ha / (ha - hc))[:, None] * (c - a)
    pieces = [
        triangles[count == 3],
        np.stack([a, p, q], 1)[lone_under],
        np.stack([p, b, c], 1)[~lone_under],
        np.stack([p, c, q], 1)[~lone_under],
    ]
    return np.concatenate(pieces), np.where(
        lone_under[:, None, None], np.stack([p, q], 1), np.stack([q, p], 1)
    )


def sections(triangles: Array, normal: Array, levels: Iterable[float]) -> list[Array]:
    """For each of the parallel planes normal·p = level, the segments (n, 2, 3) in which it meets the triangles."""
    low, high = extremes((triangles.reshape(-1, 3) @ normal).reshape(-1, 3))
    return [split(triangles[(low < at + 1e-9) & (high > at - 1e-9)], normal, at)[1] for at in levels]


def solid_below(triangles: Array, normal: Array, level: float) -> Array:
    """The triangles (n, 3, 3) of the closed part of a solid where normal·p < level.

    Its lid is a fan, whose overlaps cancel in every integral.
    """
    surface, edges = split(triangles, normal, level)
    if not len(edges):
        return surface
    hub = np.broadcast_to(edges.mean((0, 1)), edges[:, 0].shape)
    return np.concatenate([surface, np.stack([hub, edges[:, 1], edges[:, 0]], 1)])


def filled(outline: Array, along: int, outward: Array) -> Array:
    """Triangles (n, 3, 3) that cover what a flat outline of segments (n, 2, 3) encloses, and nothing else.

    They face `outward`. The outline may have bays, holes and several pieces. It is filled in strips that run
    athwartships, between its corners on the axis `along` (0 is x, 2 is z), so it needs no edges that run that way.
    """
    ways = np.sign(outline[:, 1, along] - outline[:, 0, along])
    outline, ways = np.where(ways[:, None, None] < 0, outline[:, ::-1], outline)[ways != 0], ways[ways != 0]
    levels = np.unique(outline[..., along])
    first, last = levels.searchsorted(outline[..., along]).T
    edge, step = runs(last - first)
    strip, start, run = first[edge] + step, outline[edge, 0], outline[edge, 1] - outline[edge, 0]
    near, far = (
        start + ((levels[at] - start[:, along]) / run[:, along])[:, None] * run for at in (strip, strip + 1)
    )
    order = np.lexsort((near[:, 1] + far[:, 1], strip))
    strip, near, far, ways = strip[order], near[order], far[order], ways[edge][order]
    windings = ways.cumsum() - (ways.cumsum() - ways)[strip.searchsorted(strip)]
    port = np.flatnonzero((windings[:-1] != 0) & (np.diff(strip) == 0))
    halves = (near[port], far[port], far[port + 1]), (near[port], far[port + 1], near[port + 1])
    triangles = np.concatenate([np.stack(half, 1) for half in halves])
    triangles = triangles[areas(triangles) > 0]
    return triangles if area_vectors(triangles).sum(0) @ outward > 0 else triangles[:, ::-1]


def within(triangles: Array, bounds: Sequence[tuple[float, float]], *, closed: bool = True) -> Array:
    """The triangles (n, 3, 3) of the part of a solid between (low, high) bounds in x, y and z, as far as given.

    With `closed`, the cuts get lids, so that the part is a solid too.
    """
    for axis, (low, high) in zip(UNIT, bounds, strict=False):
        for normal, level in ((axis, high), (-axis, -low)):
            triangles = (
                solid_below(triangles, normal, level) if closed else split(triangles, normal, level)[0]
            )
    return triangles


def area_vectors(triangles: Array) -> Array:
    """For each triangle (n, 3, 3), the normal (n, 3) whose length is its area [m²], by the right-hand rule."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def areas(triangles: Array) -> Array:
    """The area [m²] of each triangle (n, 3, 3)."""
    return np.asarray(np.linalg.norm(area_vectors(triangles), axis=1))


def mirrored(triangles: Array) -> Array:
    """The triangles (n, 3, 3) followed by their images in the centreplane y = 0, which face outward if they do."""
    return np.concatenate([triangles, triangles[:, ::-1] * [1, -1, 1]])
