"""The curves of the lines plan, and the hull's outline from the side."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from booklet.hull.geometry.cutting import UNIT, sections
from booklet.hull.geometry.solid import Solid
from booklet.maths.arrays import Array

_ROUND_STEPS = (0.1, 0.2, 0.25, 0.5, 1.0, 2.0, 2.5, 5.0, 10.0, 50.0)


@dataclass(frozen=True)
class Lines:
    """The curves of a lines plan, each as segments (n, 2, 3) [m].

    They are keyed by the x of each station, the z of each waterline and the y of each buttock.
    """

    stations: dict[float, Array]
    waterlines: dict[float, Array]
    buttocks: dict[float, Array]
    deck_edge: Array


def lines_of(solid: Solid, deck_edge: Array, length_bp: float | None) -> Lines:
    """Cuts a hull for its lines plan: stations at tenths of the length, waterlines and buttocks at round spacings.

    There is a half station at each end. With `length_bp` [m] None, the length runs from x = 0 to the bow.
    """
    length = length_bp or float(solid.high[0])

    def cuts(axis: int, levels: Array) -> dict[float, Array]:
        # Just inside a flat end or side, where the plane would otherwise lie in the surface.
        inside = np.clip(levels, solid.low[axis] + 1e-4, solid.high[axis] - 1e-4)
        shown = np.abs(inside - levels) < 0.01
        return dict(
            zip(levels[shown].tolist(), sections(solid.triangles, UNIT[axis], inside[shown]), strict=True)
        )

    def round_levels(top: float, most: int) -> Array:
        step = next((step for step in _ROUND_STEPS if top / step <= most), top)
        return np.arange(step, top - 0.01, step)

    return Lines(
        stations=cuts(0, length / 10 * np.array([0, 0.5, *range(1, 10), 9.5, 10])),
        waterlines=cuts(2, round_levels(float(deck_edge[..., 2].min()), 8)),
        buttocks=cuts(1, np.r_[0.002, round_levels(float(solid.high[1]), 5)]),
        deck_edge=deck_edge,
    )


def outline_of(solid: Solid, house_ends: Sequence[float]) -> tuple[tuple[float, float], ...]:
    """The hull's outline from the side, as (x, z) [m] from the stern along the keel and back along the top.

    It steps at the x of each of `house_ends`.
    """
    walls = [x + side for x in house_ends for side in (-1e-3, 1e-3)]
    xs = np.clip(
        np.sort(np.r_[np.linspace(solid.low[0], solid.high[0], 70), walls]),
        solid.low[0] + 1e-4,
        solid.high[0] - 1e-4,
    )
    cuts = [
        (x, cut[..., 2]) for x, cut in zip(xs.tolist(), sections(solid.triangles, UNIT[0], xs), strict=True)
    ]
    keel, top = ([(x, float(end(zs))) for x, zs in cuts if zs.size] for end in (np.min, np.max))
    return (*keel, *top[::-1])
