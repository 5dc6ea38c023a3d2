"""The least freeboard along the side of an upright vessel. Metres."""

import numpy as np

from booklet.maths.arrays import Array


def least_freeboard(edge: Array, length: float, draught_aft: float, draught_fwd: float) -> float:
    """The least height [m] of the deck `edge` above the water, negative if it is under.

    `edge` is rows of (x, z), and the draughts [m] are at perpendiculars `length` apart.
    """
    x, z = edge.T
    return float((z - draught_aft - (draught_fwd - draught_aft) * x / length).min())


def flat_deck(length: float, depth: float) -> Array:
    """A deck edge with no sheer, as rows of (x, z) [m]. It is assumed when nothing is known of the sheer."""
    return np.array([(0.0, depth), (length, depth)])


def standard_sheer(length: float, depth: float) -> Array:
    """A deck edge with the standard sheer, as rows of (x, z) [m].

    Two parabolas from amidships, the forward one twice as high. Load Line Convention.
    """
    along = np.linspace(-1, 1, 81)
    rise_aft = 0.025 * (length / 3 + 10)
    return np.column_stack(
        [length * (along + 1) / 2, depth + rise_aft * along**2 * np.where(along > 0, 2, 1)]
    )
