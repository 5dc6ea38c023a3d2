"""Roots that always lie on the safe side of a limit."""

from collections.abc import Callable

import numpy as np

from booklet.maths.arrays import Array, Indices


def last_inside(margin: Callable[[float], float], inside: float, outside: float, tolerance: float) -> float:
    """The last point from `inside` (margin ≥ 0) toward `outside` (margin < 0) before `margin` turns negative.

    The answer itself always has margin ≥ 0, so a limit found with it is on the safe side.
    Secant steps (Illinois) give way to halving when they stall, so a margin may jump.
    """
    margin_inside, margin_outside = margin(inside), margin(outside)
    stalls, was_inside = 0, None
    while (width := abs(outside - inside)) > tolerance:
        share = 0.5 if stalls >= 3 else margin_inside / (margin_inside - margin_outside)
        least_share = tolerance / width / 2
        trial = inside + (outside - inside) * min(max(share, least_share), 1 - least_share)
        value = margin(trial)
        damping = 0.5 if was_inside == (value >= 0) else 1.0
        if was_inside := value >= 0:
            inside, margin_inside, margin_outside = trial, value, damping * margin_outside
        else:
            outside, margin_outside, margin_inside = trial, value, damping * margin_inside
        stalls = stalls + 1 if stalls < 3 and abs(outside - inside) > width / 2 else 0
    return inside


def last_inside_each(
    margin: Callable[[Array, Indices], Array], ends: Array, margins: Array, tolerance: float
) -> Array:
    """The safe side of many roots at once, each found by the same steps as in `last_inside`.

    `ends` and their `margins` each have two rows, inside and outside, and a column for each root.
    `margin` is given a trial for each root that is not yet found, and the columns of those roots.
    """
    ends, margins = ends.copy(), margins.copy()
    stalls, last_moved = np.zeros(ends.shape[1], int), np.full(ends.shape[1], -1)
    while len(left := np.flatnonzero(abs(ends[1] - ends[0]) > tolerance)):
        (inside, outside), (above, below) = ends[:, left], margins[:, left]
        width, may_secant = abs(outside - inside), stalls[left] < 3
        share, least_share = np.where(may_secant, above / (above - below), 0.5), tolerance / width / 2
        trial = inside + (outside - inside) * np.minimum(np.maximum(share, least_share), 1 - least_share)
        value = margin(trial, left)
        moved = np.where(value >= 0, 0, 1)
        margins[1 - moved, left] *= np.where(last_moved[left] == moved, 0.5, 1.0)
        ends[moved, left], margins[moved, left], last_moved[left] = trial, value, moved
        stalls[left] = (stalls[left] + 1) * (may_secant & (abs(ends[1, left] - ends[0, left]) > width / 2))
    return np.asarray(ends[0])
