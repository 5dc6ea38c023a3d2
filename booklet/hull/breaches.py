"""Which compartments flood together."""

from collections.abc import Iterator, Sequence

import numpy as np

from booklet.hull.cutting import UNIT, sections
from booklet.hull.model import HullModel
from booklet.maths.arrays import Array
from booklet.vessel.spaces import Breach, Compartment

# Bulkheads and decks within this [m] of each other are one.
_TOUCH = 0.01


def side_breaches(model: HullModel, extent: float, penetration: float, waterline: float) -> Iterator[Breach]:
    """A hole `extent` [m] long, from keel to deck and `penetration` [m] in from either side. 46 CFR 28.580(d).

    Her side is taken at the `waterline` [m]. Bulkheads that are nearer together than the hole is long do not stop it.
    """
    (edge,) = sections(model.bare.solid.triangles, UNIT[2], [waterline])
    for side in (1, -1):
        reached = [room for room in model.compartments if _is_reached(edge, room, side, penetration)]
        for room in reached:
            for aft, fwd in _spans(room, reached, extent):
                opened = [one for one in reached if one.aft < fwd - _TOUCH and one.fwd > aft + _TOUCH]
                yield Breach(
                    tuple(
                        one for one in opened if not any(other.holds(one) for other in opened if other != one)
                    )
                    or (room,)
                )


def _is_reached(edge: Array, room: Compartment, side: int, penetration: float) -> bool:
    """By where the waterline's `edge` is narrowest along the room, since there a hole comes nearest to it."""
    (x0, x1), (y0, y1) = edge[..., 0].T, np.abs(edge[..., 1]).T
    xs = np.linspace(room.aft + _TOUCH, room.fwd - _TOUCH, 9)[:, None]
    is_abreast = (x0 <= xs) != (x1 <= xs)
    half = (
        (is_abreast * (y0 + (y1 - y0) * (xs - x0) / np.where(x0 == x1, 1, x1 - x0))).max(1, initial=0).min()
    )
    return bool(max(side * room.y_min, side * room.y_max) > half - penetration + _TOUCH)


def _spans(room: Compartment, rooms: Sequence[Compartment], extent: float) -> set[tuple[float, float]]:
    """The room's own ends. If it is too short, and not at an end of her, the hole goes on past either."""
    afts, fwds = sorted({one.aft for one in rooms}, reverse=True), sorted({one.fwd for one in rooms})
    if room.fwd - room.aft >= extent - _TOUCH or room.aft == afts[-1] or room.fwd == fwds[-1]:
        return {(room.aft, room.fwd)}
    return {
        (room.aft, next((fwd for fwd in fwds if fwd - room.aft >= extent - _TOUCH), fwds[-1])),
        (next((aft for aft in afts if room.fwd - aft >= extent - _TOUCH), afts[-1]), room.fwd),
    }
