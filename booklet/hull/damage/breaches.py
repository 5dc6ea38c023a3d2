"""Which compartments flood together."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

import numpy as np

from booklet.hull.geometry.cutting import UNIT, sections
from booklet.hull.hydrostatics.model import HullModel
from booklet.maths.arrays import Array
from booklet.vessel.spaces import Breach, Compartment

# Bulkheads and decks within this [m] of each other are one.
_TOUCH = 0.01


def side_breaches(model: HullModel, extent: float, penetration: float, waterline: float) -> Iterator[Breach]:
    """Each set of compartments that one hole in the side can flood, with repeats. 46 CFR 28.580(d).

    The hole is up to `extent` [m] long, of any height, and up to `penetration` [m] in from either side. The side is
    taken at the `waterline` [m]. Bulkheads that are nearer together than the hole is long do not stop it.
    """
    (edge,) = sections(model.bare.solid.triangles, UNIT[2], [waterline])
    for side in (1, -1):
        reached = [room for room in model.compartments if _is_reached(edge, room, side, penetration)]
        for room in reached:
            for aft, fwd in _spans(room, reached, extent):
                opened = [one for one in reached if one.aft < fwd - _TOUCH and one.fwd > aft + _TOUCH]
                for some in _by_smaller_holes(opened, side):
                    outermost = (one for one in some if not any(two.holds(one) for two in some if two != one))
                    yield Breach(tuple(outermost) or some[:1])


def _by_smaller_holes(rooms: Sequence[Compartment], side: int) -> Iterator[tuple[Compartment, ...]]:
    """All these rooms, and those that a shorter, lower or shallower hole opens, since less can be worse.

    A double bottom that floods with the hold above it lowers G, and one that stays dry does not.
    """
    lengths = combinations(sorted({x for room in rooms for x in (room.aft, room.fwd)}), 2)
    heights = combinations(sorted({z for room in rooms for z in (room.bottom, room.top)}), 2)
    outboard = {room: max(side * room.y_min, side * room.y_max) for room in rooms}
    yield tuple(rooms)
    for (aft, fwd), (bottom, top), inmost in product(lengths, heights, sorted(set(outboard.values()))):
        if some := tuple(
            room
            for room in rooms
            if min(room.fwd, fwd) - max(room.aft, aft) > _TOUCH
            and min(room.top, top) - max(room.bottom, bottom) > _TOUCH
            and outboard[room] >= inmost
        ):
            yield some


def _is_reached(edge: Array, room: Compartment, side: int, penetration: float) -> bool:
    """Whether a hole `penetration` [m] deep reaches the room from this `side` (1 starboard, −1 port).

    It is measured where the waterline's `edge` is narrowest along the room, since there a hole comes nearest to it.
    """
    (x0, x1), (y0, y1) = edge[..., 0].T, np.abs(edge[..., 1]).T
    xs = np.linspace(room.aft + _TOUCH, room.fwd - _TOUCH, 9)[:, None]
    is_abreast = (x0 <= xs) != (x1 <= xs)
    half = (
        (is_abreast * (y0 + (y1 - y0) * (xs - x0) / np.where(x0 == x1, 1, x1 - x0))).max(1, initial=0).min()
    )
    return bool(max(side * room.y_min, side * room.y_max) > half - penetration + _TOUCH)


def _spans(room: Compartment, rooms: Sequence[Compartment], extent: float) -> set[tuple[float, float]]:
    """The aft and forward x [m] of each hole that opens the room.

    They are the room's own ends. If it is too short, and not at an end of the vessel, the hole goes on past either.
    """
    afts, fwds = sorted({one.aft for one in rooms}, reverse=True), sorted({one.fwd for one in rooms})
    if room.fwd - room.aft >= extent - _TOUCH or room.aft == afts[-1] or room.fwd == fwds[-1]:
        return {(room.aft, room.fwd)}
    return {
        (room.aft, next((fwd for fwd in fwds if fwd - room.aft >= extent - _TOUCH), fwds[-1])),
        (next((aft for aft in afts if room.fwd - aft >= extent - _TOUCH), afts[-1]), room.fwd),
    }
