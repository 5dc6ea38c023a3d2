"""Measures how far a mesh is from the surface that it was made of, by the surface's normals at its corners.

A second mesh would be no check: what makes the mesher coarse on a face does so each time.
"""

from dataclasses import dataclass

import numpy as np

from booklet.maths.arrays import Array


@dataclass(frozen=True)
class Coarseness:
    """How coarse a mesh is. `share` is the volume cut off beyond the allowed sag, over the model's length cubed.

    The facet that is furthest from the surface is `sag` from it, at `point`. Both are in the mesh's own unit.
    """

    share: float
    sag: float
    point: Array


def coarseness_of(triangles: Array, normals: Array, allowed: float, length: float) -> Coarseness | None:
    """Measures triangles (n, 3, 3) against the true surface's unit normals (n, 3, 3) at their corners.

    `allowed` is the sag that does not count, and `length` is the model's. None if there is nothing to measure.
    """
    if not (len(triangles) and length):
        return None
    sides = np.roll(triangles, -1, 1) - triangles
    # The tangent at either end of an arc passes the other end at four times the arc's sag.
    leaving, arriving = -(sides * normals).sum(2), (sides * np.roll(normals, -1, 1)).sum(2)
    # The lesser counts, since a corner on a knuckle has the normal of only one side of it. They differ in sign
    # across an S-bend, and where one end is on an edge that lies off the surface.
    sags = np.nan_to_num(np.minimum(np.abs(leaving), np.abs(arriving))) / 4
    areas = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2
    # The mean depth of a curved patch over a triangle is the mean of those at the middles of its sides.
    cut_off = areas * np.maximum(sags.mean(1) - allowed, 0.0)
    worst = int(sags.max(1).argmax())
    return Coarseness(float(cut_off.sum()) / length**3, float(sags.max()), triangles[worst].mean(0))
