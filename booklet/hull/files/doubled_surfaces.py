"""Finds the surfaces of a Rhino model that it also holds as a mesh, as Rhino's command Mesh leaves them."""

import numpy as np

from booklet.hull.geometry.cutting import areas
from booklet.hull.repair.rays import distances
from booklet.maths.arrays import Array, Mask

_SAMPLES = 60
# Of the length: how far a mesh may lie from the surface that it was made from.
_FARTHEST = 0.003
# The share of a surface that must lie on the mesh, and the share of the mesh that such surfaces must cover.
_ON_MESH, _OF_MESH = 0.95, 0.3


def are_doubled(surfaces: list[Array], mesh: Array, length: float) -> Mask:
    """For each surface, as triangles (n, 3, 3), whether it lies on the triangles of `mesh`.

    `length` is the model's, in the same unit. Small fittings that lie close to the mesh are not enough.
    """
    sizes = np.array([areas(surface).sum() for surface in surfaces])
    is_doubled = np.zeros(len(surfaces), bool)
    if not (len(mesh) and sizes.any()):
        return is_doubled
    samples = np.concatenate([_spread(surfaces[index]) for index in np.flatnonzero(sizes)])
    is_near = distances(samples, mesh) < _FARTHEST * length
    is_doubled[sizes > 0] = is_near.reshape(-1, _SAMPLES).mean(1) >= _ON_MESH
    return is_doubled & bool(sizes[is_doubled].sum() > _OF_MESH * areas(mesh).sum())


def _spread(surface: Array) -> Array:
    """Triangles of a surface, each standing for the same share of its area."""
    totals = areas(surface).cumsum()
    return np.asarray(surface[totals.searchsorted((np.arange(_SAMPLES) + 0.5) / _SAMPLES * totals[-1])])
