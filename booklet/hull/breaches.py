"""Which compartments flood together."""

from collections.abc import Iterator, Sequence

import numpy as np

from booklet.hull.model import HullModel
from booklet.vessel.spaces import Breach, Compartment

# Bulkheads and decks within this [m] of each other are one.
_TOUCH = 0.01


def side_breaches(model: HullModel, extent: float, penetration: float) -> Iterator[Breach]:
    """A hole `extent` [m] long, from keel to deck and `penetration` [m] in from either side. 46 CFR 28.580(d).

    Bulkheads that are nearer together than its length do not stop it.
    """
    for side in (1, -1):
        reached = [room for room in model.compartments if _is_reached(model, room, side, penetration)]
        for room in reached:
            for aft, fwd in _spans(room, reached, extent):
                opened = [one for one in reached if one.aft < fwd - _TOUCH and one.fwd > aft + _TOUCH]
                yield Breach(
                    tuple(
                        one for one in opened if not any(other.holds(one) for other in opened if other != one)
                    )
                    or (room,)
                )


def _is_reached(model: HullModel, room: Compartment, side: int, penetration: float) -> bool:
    """By her breadth where the room's part of the hull is narrowest, since there a hole comes nearest to it."""
    widest = model.half_breadths
    half = np.interp(np.linspace(room.aft, room.fwd, 9), list(widest), list(widest.values())).min()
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
