"""How the liquid moves in a tank that is cut from the hull."""

from itertools import product

import numpy as np

from booklet.hull.geometry.solid import Solid, axes
from booklet.maths.arrays import Array
from booklet.vessel.tanks import SHIFT_HEELS, Shifts

# The shift changes fastest at small heels, and in a tank that is nearly empty or nearly full.
_HEELS = np.array([*range(1, 10), *range(10, 60, 2), *range(60, 91, 5)], float)
_SHARES = (1 - np.cos(np.linspace(0, np.pi, 33))) / 2


def shifts_in(triangles: Array) -> Shifts:
    """The heeling moments of the liquid in the space that these closed triangles (n, 3, 3) bound, at level trim."""
    space, corners = Solid(triangles), triangles.reshape(-1, 3)

    def first_moments(heel: float) -> tuple[Array, Array]:
        """The liquid's moments of volume [m⁴] at each share, in the hull's axes, and the level direction across."""
        frames = axes(np.full(len(_SHARES), np.radians(heel)), np.zeros(len(_SHARES)))
        heights = corners @ frames[0, 2]
        levels, wanted = heights.min() + _SHARES * np.ptp(heights), _SHARES * space.volume
        # The second pass is at nearly the volumes wanted, so that little is left to interpolate.
        levels = np.interp(wanted, np.maximum.accumulate(space.immerse(frames, levels).volume), levels)
        found = space.immerse(frames, levels)
        missed = (wanted - found.volume)[:, None] * found.flotation
        return found.volume[:, None] * found.centre + missed, frames[0, 1]

    upright, moments = first_moments(0.0)[0], np.zeros((len(_SHARES), 2, len(_HEELS)))
    for (row, side), (column, heel) in product(enumerate((-1, 1)), enumerate(_HEELS)):
        heeled, across = first_moments(side * heel)
        moments[1:-1, row, column] = np.maximum(side * (heeled - upright)[1:-1] @ across, 0) / space.volume
    by_heel = np.apply_along_axis(lambda own: np.interp(SHIFT_HEELS, [0, *_HEELS], [0, *own]), 2, moments)
    return Shifts(_SHARES, by_heel)
