"""Stations as a mesh. Straight lines join the points, so a chine stays a chine."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from booklet.hull.geometry.cutting import mirrored
from booklet.maths.arrays import Array

_KNUCKLE = np.radians(25)


def lofted(sections: Sequence[Array], *, by_lines: bool = False) -> Array:
    """The closed mesh (n, 3, 3) of both sides of a hull, made by joining its half sections from aft to forward.

    Each section is points (x, y, z) [m] from keel to deck edge. `by_lines` joins them in step, by number.
    """
    stations = [_closed(section, by_lines) for section in sections]
    pieces = [_end(stations[0])[:, ::-1], _end(stations[-1])]
    for aft, fwd in pairwise(stations):
        anchors = _anchors(aft, fwd, by_lines)
        pieces += [_strip(aft[i : k + 1], fwd[j : m + 1]) for (i, j), (k, m) in pairwise(anchors)]
    half = np.concatenate(pieces)
    return mirrored(half[half[..., 1].any(1)])


def _closed(section: Array, by_lines: bool) -> Array:
    """The section carried to the centreline at both ends: from the keel, up the side, to the deck."""
    # A section that ends where it began is one hull of two, and does not reach the centreline.
    is_ring = len(section) > 3 and (section[0] == section[-1]).all()
    keel, deck = section[[0, -1]] * [1, is_ring, 1]
    is_new = np.r_[True, np.diff(section, axis=0).any(1)]
    return np.vstack([keel, section if by_lines else section[is_new], deck])


def _end(station: Array) -> Array:
    return np.stack([np.broadcast_to(station[0], station[1:].shape), station[:-1], station[1:]], 1)


def _girths(line: Array) -> Array:
    """The share of the way along, at each point."""
    girth = np.r_[0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum()]
    return np.asarray(girth / girth[-1] if girth[-1] else np.linspace(0, 1, len(line)))


def _knuckles(side: Array) -> dict[int, float]:
    """The turn [rad] at each point where it is sharp, and far sharper than at the points beside it."""
    steps = np.diff(side, axis=0)
    turns = np.abs(np.diff(np.unwrap(np.arctan2(steps[:, 2], steps[:, 1]))))
    beside = np.minimum(np.r_[0, turns[:-1]], np.r_[turns[1:], 0]) if len(turns) else turns
    return {
        int(index) + 1: float(turns[index])
        for index in np.flatnonzero((turns > _KNUCKLE) & (turns > 2 * beside))
    }


def _anchors(aft: Array, fwd: Array, by_lines: bool) -> list[tuple[int, int]]:
    """The points of two stations that must be joined: their ends, their keels and deck edges, and their chines."""
    sides = aft[1:-1], fwd[1:-1]
    knuckles = [_knuckles(side) for side in sides]
    count = min(map(len, knuckles))
    sharpest = [sorted(sorted(turns, key=turns.__getitem__)[len(turns) - count :]) for turns in knuckles]
    chines = list(zip(*sharpest, strict=True))
    is_in_step = by_lines or len(knuckles[0]) != len(knuckles[1]) or all(i == j for i, j in chines)
    if len(aft) == len(fwd) and is_in_step:
        return [(index, index) for index in range(len(aft))]
    inner = [(0, 0), *chines, (len(sides[0]) - 1, len(sides[1]) - 1)]
    return [(0, 0), *((i + 1, j + 1) for i, j in inner), (len(aft) - 1, len(fwd) - 1)]


def _strip(aft: Array, fwd: Array) -> Array:
    """The surface between two lines, joined at equal shares of their girths.

    Each twisted panel is four triangles about its middle, which favours neither diagonal.
    """
    girths = _girths(aft), _girths(fwd)
    shares = np.unique(np.round(np.r_[girths[0], girths[1], 0, 1], 12))
    left, right = (
        np.column_stack([np.interp(shares, girth, axis) for axis in line.T])
        for line, girth in zip((aft, fwd), girths, strict=True)
    )
    corners = left[:-1], left[1:], right[1:], right[:-1]
    middle = sum(corners) / 4
    return np.concatenate(
        [np.stack([one, other, middle], 1) for one, other in pairwise((*corners, corners[0]))]
    )
