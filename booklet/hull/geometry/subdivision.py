"""Subdivides a net of control points towards its smooth surface (Catmull and Clark, 1978), with creases and corners."""

from dataclasses import dataclass

import numpy as np

from booklet.hull.geometry.topology import runs
from booklet.maths.arrays import Array, Indices, Mask


@dataclass(frozen=True)
class ControlNet:
    """Polygons on shared `points` (n, 3), of which those marked `is_fixed` are corners that the surface passes through.

    `corners` lists the points of each face in turn, and `sizes` says how many each has. Each face is in one of the
    `layers`. `creases` (n, 2) are the ends of the edges that stay sharp.
    """

    points: Array
    is_fixed: Mask
    corners: Indices
    sizes: Indices
    layers: Indices
    creases: Indices


def subdivided(net: ControlNet) -> ControlNet:
    """The net with each face split into a quadrilateral at each of its corners, and then smoothed."""
    count = len(net.points)
    face, place = runs(net.sizes)
    start = np.arange(len(face)) - place
    after, before = (start + (place + step) % net.sizes[face] for step in (1, -1))
    keys, edge, uses = np.unique(
        _keys(net.corners, net.corners[after], count), return_inverse=True, return_counts=True
    )
    ends = np.column_stack(np.divmod(keys, count))
    middles = count + np.arange(len(keys))
    centres = _sums(face, net.points[net.corners], len(net.sizes)) / net.sizes[:, None]
    points = np.concatenate([net.points, net.points[ends].mean(1), centres])
    quads = np.column_stack([net.corners, middles[edge], count + len(keys) + face, middles[edge[before]]])

    # A free edge, or one where three faces meet, is as sharp as a crease.
    is_sharp = (uses != 2) | np.isin(keys, _keys(net.creases[:, 0], net.creases[:, 1], count))
    creases = np.column_stack([ends[is_sharp].ravel(), middles[is_sharp].repeat(2)])
    is_fixed = np.r_[net.is_fixed, np.zeros(len(points) - count, bool)]
    points = _smoothed(points, is_fixed, quads, creases)
    return ControlNet(points, is_fixed, quads.ravel(), np.full(len(quads), 4), net.layers[face], creases)


def _keys(first: Indices, second: Indices, count: int) -> Indices:
    """One number for each edge, whichever way it runs."""
    return np.asarray(np.minimum(first, second) * count + np.maximum(first, second))


def _sums(owners: Indices, vectors: Array, count: int) -> Array:
    return np.column_stack([np.bincount(owners, axis, count) for axis in vectors.T])


def _smoothed(points: Array, is_fixed: Mask, quads: Indices, creases: Indices) -> Array:
    count = len(points)
    faces = np.maximum(np.bincount(quads.ravel(), minlength=count), 1)[:, None]
    centre = _sums(quads.ravel(), points[quads].mean(1).repeat(4, 0), count) / faces
    smooth = points + 4 / faces * (centre - points)
    sharp = np.bincount(creases.ravel(), minlength=count)
    along = points / 2 + _sums(creases.ravel(), points[creases[:, ::-1].ravel()], count) / 4
    return np.select([(is_fixed | (sharp > 2))[:, None], (sharp == 2)[:, None]], [points, along], smooth)
