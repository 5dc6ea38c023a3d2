"""Finds the centreplane of a surface, and whether the file holds only one side of it."""

import numpy as np

from booklet.hull.geometry.cutting import areas, mirrored, within
from booklet.hull.repair.rays import Hits
from booklet.hull.repair.seams import SEAM_WIDTH
from booklet.maths.arrays import Array

# Shares of a half's width: how far it may stop short of y = 0, and how far it may pass it.
_SHORT, _PAST = 0.15, 0.03


def mirror_plane(triangles: Array, across: Hits, breadth: float | None) -> float | None:
    """The y [m] about which a half hull is to be mirrored, or None if the surface is a whole hull.

    `across` are the hits of rays along y. `breadth` [m] tells a closed half from a whole that lies off centre.
    """
    low, high = float(triangles[..., 1].min()), float(triangles[..., 1].max())
    width, nearest = high - low, min(abs(low), abs(high))
    is_one_sided = low * high >= 0 or nearest < _PAST * width
    fits_twice = breadth is not None and abs(2 * width - breadth) < abs(width - breadth)
    met = across.counts[across.counts > 0]
    if len(met) and (met == 1).mean() > 0.3 and (is_one_sided or fits_twice):
        # A shell with one side. Most of it lies far from the centreplane.
        is_to_starboard = np.median(across.at) > (low + high) / 2
        open_side = low if is_to_starboard else high
        return 0.0 if is_one_sided and nearest < _SHORT * width else open_side
    if not is_one_sided:
        return None
    if breadth:
        return 0.0 if abs(2 * max(-low, high) - breadth) < abs(width - breadth) else None
    return 0.0 if nearest < _PAST * width and not is_balanced(triangles, 1) else None


def both_sides(half: Array, plane: float) -> Array:
    """The triangles of a whole hull, centred on y = 0, made by mirroring a half about y = `plane` [m].

    What lay in that plane or past it is left out.
    """
    half = half - [0, plane, 0]
    half[..., 1][np.abs(half[..., 1]) < SEAM_WIDTH] = 0
    if half[..., 1].min() < 0 < half[..., 1].max():
        side = (0.0, np.inf) if half[..., 1].max() > -half[..., 1].min() else (-np.inf, 0.0)
        half = within(half, [(-np.inf, np.inf), side], closed=False)
        half[..., 1][np.abs(half[..., 1]) < 1e-9] = 0
    return mirrored(half[half[..., 1].any(1)])


def is_balanced(triangles: Array, axis: int) -> bool:
    """Whether a surface's centre of area is midway between its ends on an axis (0 is x, 1 is y, 2 is z), within 1%."""
    places = triangles[..., axis]
    centre = np.average(places.mean(1), weights=areas(triangles) + 1e-30)
    return bool(abs(centre - (places.min() + places.max()) / 2) < 0.01 * np.ptp(places))


def centreline(triangles: Array, across: Hits) -> float:
    """The y [m] of the middle of a whole hull, whatever stands out on one side. `across` are hits of rays along y."""
    low, high = float(triangles[..., 1].min()), float(triangles[..., 1].max())
    port, starboard = (end[across.counts > 1] for end in across.ends)
    usual = float(np.median(port + starboard)) / 2 if len(port) else 0.0
    return (low + high) / 2 if abs(usual - (low + high) / 2) < 0.001 * (high - low) else usual


def lopsidedness(across: Hits) -> float:
    """The share of a hull's volume that has no match on the other side of y = 0, from the hits of rays along y."""
    port, starboard = (end[across.counts > 1] for end in across.ends)
    unmatched = np.minimum(np.abs(port + starboard), starboard - port)
    return float(unmatched.sum() / max((starboard - port).sum(), 1e-30))
