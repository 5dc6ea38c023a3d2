"""Cuts a closed hull along its deck at side, a line of points (x, z) that may have sheer and steps."""

from itertools import pairwise

import numpy as np

from booklet.hull.geometry.cutting import UNIT, filled, sections, split, within
from booklet.hull.geometry.topology import extremes
from booklet.maths.arrays import Array

_ANY = (-np.inf, np.inf)


def heights_on(line: Array, xs: Array) -> Array:
    """The height [m] of a deck line (n, 2) at each of `xs` [m]. At a step, it is the lower deck's."""
    return np.minimum(*(np.interp(xs + side, *line.T) for side in (-1e-9, 1e-9)))


def top_of(triangles: Array, xs: Array) -> Array:
    """The height [m] of a hull's highest point at each of `xs` [m], or −∞ where there is no hull."""
    return np.array([cut[..., 2].max(initial=-np.inf) for cut in sections(triangles, UNIT[0], xs)])


def under_deck(triangles: Array, line: Array) -> Array:
    """The closed, outward triangles (n, 3, 3) of what lies under a deck line (n, 2), with a deck straight across.

    The line runs from aft to forward, and past both ends of the hull. Two points at one x are a step.
    """
    aftmost, foremost = extremes(triangles[..., 0])
    lengths = [(aft, fwd) for aft, fwd in pairwise(line) if fwd[0] > aft[0]]
    pieces = []
    for (aft, z_aft), (fwd, z_fwd) in lengths:
        shell = within(triangles[(foremost > aft) & (aftmost < fwd)], [(aft, fwd)], closed=False)
        up = np.array([-(z_fwd - z_aft) / (fwd - aft), 0, 1])
        below, edge = split(shell, up, z_aft + up[0] * aft)
        pieces += [below, filled(edge, 0, up)]
    for (_, (x, z_aft)), ((_, z_fwd), _) in pairwise(lengths):
        pieces += _athwartships(triangles[(foremost >= x) & (aftmost <= x)], x, z_aft, z_fwd)
    return np.concatenate(pieces)


def _athwartships(triangles: Array, x: float, z_aft: float, z_fwd: float) -> list[Array]:
    """The faces in the plane where two lengths of deck meet: the hull's own, and the bulkhead of a step."""
    low, high = sorted((z_aft, z_fwd))
    own = within(triangles[(triangles[..., 0] == x).all(1)], [_ANY, _ANY, (-np.inf, low)], closed=False)
    if low == high:
        return [own]
    outward = UNIT[0] if z_aft > z_fwd else -UNIT[0]
    band = within(triangles, [_ANY, _ANY, (low, high)], closed=False)
    band[..., 0][np.abs(band[..., 0] - x) < 1e-9] = x
    return [own, filled(split(band, outward, outward[0] * x)[1], 2, outward)]
