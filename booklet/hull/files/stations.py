"""What a grid of offsets gives at each station, and the sections that follow from it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from booklet.hull.repair.record import RepairRecord
from booklet.maths.arrays import Array
from booklet.support.messages import Message

# Half-breadth and height.
Point = tuple[float, float]
# Of the hull's greatest half-breadth. A station that ends narrower than this may be a bulb, with the stem above it.
_NARROW = 0.15


@dataclass
class Station:
    """The offsets at one station `x` [m], each as (half-breadth, height) [m].

    `levels` are on the waterlines, and `others` on buttocks or named lines. `keel` and `deck` are None if not given.
    """

    x: float
    levels: list[Point] = field(default_factory=list)
    others: list[Point] = field(default_factory=list)
    keel: Point | None = None
    deck: Point | None = None

    def points(self) -> list[Point]:
        """The station's (half-breadth, height) [m] from keel to deck edge, without any below the keel or above the
        deck.
        """
        floor, top = self.keel[1] if self.keel else -np.inf, self.deck[1] if self.deck else np.inf
        side = [
            (y, z) for y, z in (*self.levels, *self.others) if (floor < z or (floor == z and y)) and z < top
        ]
        side.sort(key=lambda point: (point[1], point[0]))
        return [*filter(None, [self.keel]), *side, *filter(None, [self.deck])]


def sections_of(stations: Sequence[Station], baseline: float, repairs: RepairRecord) -> list[Array]:
    """The half section at each station, aft first, as points (n, 3) [m] from keel to deck edge.

    `baseline` [m] is the z that the table gives the baseline. Zeros above the sheer are taken out of `stations`.
    """
    ordered = sorted(stations, key=lambda station: station.x)
    _drop_zeros_above_sheer(ordered, repairs)
    _check_bottom(ordered, baseline, repairs)
    return [np.array([(one.x, *point) for point in points]) for one in ordered if (points := one.points())]


def _drop_zeros_above_sheer(stations: Sequence[Station], repairs: RepairRecord) -> None:
    """Takes out half-breadths of 0 above the sheer. They mean no hull, and would be joined into a roof."""
    widest = max((y for station in stations for y, _ in station.levels), default=0.0)
    tops = [max(((z, y) for y, z in one.levels if y), default=(-np.inf, 0.0)) for one in stations]
    count = 0
    for index, station in enumerate(stations):
        top, half_breadth = tops[index]
        if half_breadth < _NARROW * widest:
            top = max(z for z, _ in tops[max(index - 1, 0) : index + 2])
        if station.deck is None and top > -np.inf:
            count += sum(z > top for _, z in station.levels)
            station.levels = [(y, z) for y, z in station.levels if z <= top]
    if count:
        message = Message(
            "{count:.0f} half-breadths of 0 are above the sheer. The deck was put at the last waterline that has "
            "a breadth.",
            count=count,
        )
        repairs.say(message)


def _check_bottom(stations: Sequence[Station], baseline: float, repairs: RepairRecord) -> None:
    lowest = min((z for station in stations for _, z in station.points()), default=baseline)
    is_cut = any(y and z == lowest for one in stations if one.keel is None for y, z in one.levels)
    if is_cut and lowest > baseline + 0.005:
        message = Message(
            "The first waterline is {height:.3f} m above the baseline, and the hull was cut off flat there. Add "
            "a column keel_z with the height of the keel, or a waterline at the bottom.",
            height=lowest - baseline,
        )
        repairs.add_error(None, message, "bottom", round(lowest - baseline, 3))
