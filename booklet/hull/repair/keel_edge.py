"""Finds the open edge along a half hull's keel, among masts, houses and keels that were drawn whole."""

import numpy as np

from booklet.hull.geometry.cutting import areas
from booklet.hull.geometry.topology import Mesh, bounds, extremes
from booklet.hull.repair.rays import Hits, distances
from booklet.hull.repair.seams import SEAM_WIDTH
from booklet.maths.arrays import Array, Mask

_STATIONS, _MOST_RAYS = 40, 500
# Of the width: how far a surface may be from its mirror image.
_MISMATCH = 0.005


def is_centred(mesh: Mesh) -> Mask:
    """For each face of a mesh, whether its piece reaches as far to port of y = 0 as to starboard."""
    least, most = extremes(mesh.triangles[..., 1])
    low, high = np.full(len(mesh.faces), np.inf), np.full(len(mesh.faces), -np.inf)
    np.minimum.at(low, mesh.parts, least)
    np.maximum.at(high, mesh.parts, most)
    low, high = low[mesh.parts], high[mesh.parts]
    return np.asarray(np.abs(low + high) < SEAM_WIDTH + 0.02 * (high - low))


def keel_edge(mesh: Mesh, across: Hits, side: int) -> float | None:
    """The y [m] of the lowest open edge of a shell that has one side, or None if none runs along half its length.

    `across` are the hits of rays along y. `side` is 1 if the shell lies towards +y from its keel, and else −1.
    """
    # A sheet in the centreplane, such as a sail, is its own other side.
    is_paired = (across.counts[across.ray] % 2 == 0) | (np.abs(across.at) < SEAM_WIDTH)
    votes = np.bincount(mesh.parts[across.face], np.where(is_paired, 1, -1), len(mesh.faces))
    is_whole = np.where(is_centred(mesh), votes[mesh.parts] >= 0, votes[mesh.parts] > 0)
    start, end = mesh.points[mesh.edges[mesh.open_edges[~is_whole[mesh.open_edges // 3]]]].swapaxes(0, 1)
    low, high = bounds(mesh.triangles[~is_whole] if len(start) else mesh.triangles)
    found = []
    for x in low[0] + (np.arange(_STATIONS) + 0.4142) / _STATIONS * (high[0] - low[0]):
        is_cut = (start[:, 0] < x) != (end[:, 0] < x)
        if is_cut.any():
            one, run = start[is_cut], end[is_cut] - start[is_cut]
            _, ys, zs = (one + ((x - one[:, 0]) / run[:, 0])[:, None] * run).T
            # A flat bottom may have seams that are as low as its keel.
            found.append(side * (side * ys[zs < zs.min() + 0.01 * (high[2] - low[2])]).min())
    return float(np.median(found)) if len(found) > _STATIONS / 2 else None


def is_mirrored_past(triangles: Array, plane: float, side: int) -> bool:
    """Whether what lies past y = `plane` [m], away from the shell's `side` (±1), has an image on the shell's side."""
    past = triangles[side * (triangles[..., 1].mean(1) - plane) < -SEAM_WIDTH]
    past = past[areas(past).argsort()[-_MOST_RAYS:]]
    images = past * [1, -1, 1] + [0, 2 * plane, 0]
    is_matched = distances(images, triangles) < _MISMATCH * np.ptp(triangles[..., 1])
    return bool(areas(past[is_matched]).sum() > 0.9 * areas(past).sum())
