"""The schemas of inclining.toml and lightship_check.toml. Metres, tonnes and degrees."""

import datetime
from dataclasses import dataclass
from math import atan, degrees
from typing import Annotated, Any, Generic, Literal, Self, TypeVar

from pydantic import Field, model_validator

from booklet.support.measures import (
    Coordinate,
    Length,
    LengthOrZero,
    Mass,
    Moment,
    Share,
    SignedAngle,
    SignedMass,
)
from booklet.support.messages import Message, Notice, Text
from booklet.support.toml_file import Flag, Line, Section, TomlFile
from booklet.vessel.table_options import WaterDensity

Place = tuple[Coordinate, Coordinate, Coordinate]
PLACES, _SIDES = ("aft", "mid", "fwd"), ("port", "starboard")
READINGS = tuple(f"{kind}_{place}" for kind in ("draught", "freeboard") for place in PLACES)


def with_sides_apart(keys: dict[str, Any]) -> dict[str, Any]:
    """The keys of a test, with each reading that is written [port, starboard] as a key for each side."""
    apart = dict(keys)
    for key in READINGS:
        sides = [f"{key}_{side}" for side in _SIDES]
        if isinstance(pair := keys.get(key), list) and len(pair) == 2 and not keys.keys() & sides:
            apart |= zip(sides, apart.pop(key), strict=True)
    return apart


class Adjustment(Section):
    """A weight [t] to add to the vessel as tested, to reach the lightship.

    A negative mass was aboard at the test, and is no part of the lightship. `fsm` [t·m] is its free surface then.
    """

    name: Line
    mass: SignedMass
    lcg: Coordinate
    tcg: Coordinate = 0.0
    vcg: Coordinate
    fsm: Moment = 0.0


class Move(Section):
    """A part of the lightship that was out of its place at the test. Places are [x, y, z]."""

    name: Line
    mass: Mass
    at_test: Place
    in_service: Place


class TankAtTest(Section):
    """How full [%] one of the listed tanks was at the test."""

    id: Line
    percent: Share


class Readings(Section):
    """What is recorded when a vessel is weighed by its draughts: the waterline, and the weights to correct for.

    Each end, and if need be amidships, is read as a draught, or as a freeboard under a deck whose height above the
    baseline is given. A reading is one figure, or one for each side.
    """

    date: datetime.date
    water_density: WaterDensity
    draught_aft: Coordinate | None = None
    draught_aft_port: Coordinate | None = None
    draught_aft_starboard: Coordinate | None = None
    draught_mid: Coordinate | None = None
    draught_mid_port: Coordinate | None = None
    draught_mid_starboard: Coordinate | None = None
    draught_fwd: Coordinate | None = None
    draught_fwd_port: Coordinate | None = None
    draught_fwd_starboard: Coordinate | None = None
    freeboard_aft: Length | None = None
    freeboard_aft_port: Length | None = None
    freeboard_aft_starboard: Length | None = None
    freeboard_mid: Length | None = None
    freeboard_mid_port: Length | None = None
    freeboard_mid_starboard: Length | None = None
    freeboard_fwd: Length | None = None
    freeboard_fwd_port: Length | None = None
    freeboard_fwd_starboard: Length | None = None
    deck_aft: Length | None = None
    deck_mid: Length | None = None
    deck_fwd: Length | None = None
    adjust: tuple[Adjustment, ...] = ()
    move: tuple[Move, ...] = ()
    tank: tuple[TankAtTest, ...] = ()

    def sides(self, key: str) -> tuple[float, float] | None:
        """The readings [m] to port and to starboard of a key such as `draught_mid`, or None if it has no sides."""
        port, starboard = getattr(self, f"{key}_port"), getattr(self, f"{key}_starboard")
        return None if port is None or starboard is None else (port, starboard)

    def mean(self, key: str) -> float | None:
        """The reading [m] of a key such as `draught_mid`: the mean of its sides, or its one figure, or None."""
        both = self.sides(key)
        return sum(both) / 2 if both else getattr(self, key)

    def list_shown(self, breadth: float | None) -> float | None:
        """The list [°, to starboard] that the readings amidships show, or None without both sides and the `breadth`."""
        for key, sign in (("draught_mid", 1), ("freeboard_mid", -1)):
            if breadth and (both := self.sides(key)):
                return degrees(atan(sign * (both[1] - both[0]) / breadth))
        return None

    @model_validator(mode="before")
    @classmethod
    def _pairs_as_sides(cls, given: object) -> object:
        return with_sides_apart(given) if isinstance(given, dict) else given

    @model_validator(mode="after")
    def _each_place_read_one_way(self) -> Self:
        for key in READINGS:
            count = sum(getattr(self, f"{key}_{side}") is not None for side in _SIDES)
            if count == 1 or (count and getattr(self, key) is not None):
                raise ValueError(Notice("give {key}, or else both {key}_port and {key}_starboard", key=key))
        for end in PLACES:
            draught, freeboard = (self.mean(f"{key}_{end}") is not None for key in ("draught", "freeboard"))
            if freeboard != (getattr(self, f"deck_{end}") is not None) or (draught and freeboard):
                raise ValueError(
                    Notice("give draught_{end}, or else both freeboard_{end} and deck_{end}", end=end)
                )
        return self


class Checklist(Section):
    """How the vessel was prepared for its inclining test: [checklist] in inclining.toml. None is not recorded."""

    complete: Flag | None = None
    moorings: Flag | None = None
    weather: Flag | None = None
    valves: Flag | None = None
    secured: Flag | None = None
    people: Flag | None = None
    weights: Flag | None = None
    pendulums: Flag | None = None
    witnessed: Flag | None = None


class Pendulum(Section):
    """One pendulum of an inclining test, with its length [m]."""

    name: Line
    length: Length


class Shift(Section):
    """One move of an inclining weight [t], and the deflections [m] read after it, positive to starboard.

    `distance` is this move alone, to starboard. `deflections` are from the starting zero, one for each pendulum.
    An `angle` [°] that an instrument reads, from the same zero, may stand in their place or beside them.
    """

    mass: Mass
    distance: Coordinate
    deflections: tuple[Coordinate, ...] = ()
    angle: SignedAngle | None = None


class Inclining(Readings):
    """The record of an inclining test: the whole of inclining.toml.

    `draught_error` is the standard deviation of one reading. A boat with no tables gives the last three keys.
    """

    pendulums: Annotated[tuple[Pendulum, ...], Field(max_length=8)] = ()
    shift: Annotated[tuple[Shift, ...], Field(min_length=2, max_length=100)]
    place: Line | None = None
    instrument: Line | None = None
    people_aboard: Annotated[int, Field(strict=True, ge=0, le=1000)] | None = None
    checklist: Checklist = Field(default_factory=Checklist)
    simulated: Flag = False
    initial_list: SignedAngle | None = None
    draught_error: LengthOrZero = 0.005
    condition: Line | None = None
    displacement: Mass | None = None
    freeboard: Length | None = None

    @property
    def gauges(self) -> list[Text]:
        """The name of each pendulum, and then that of the instrument if any angle was read from one."""
        has_angles = any(shift.angle is not None for shift in self.shift)
        return [
            *(one.name for one in self.pendulums),
            *[self.instrument or Message("Instrument")] * has_angles,
        ]

    def list_found(self, breadth: float | None) -> float | None:
        """The initial list [°, to starboard]: as it is stated, or else as the readings amidships show it."""
        return self.list_shown(breadth) if self.initial_list is None else self.initial_list


class LightshipCheck(Readings):
    """The record of a weighing without inclining, `against` a sister vessel or an earlier test."""

    against: Literal["sister", "earlier"]


T = TypeVar("T", bound=Readings)


@dataclass(frozen=True)
class Trial(Generic[T]):
    """The record of an inclining test or a lightship check, with the file that it was read from."""

    record: T
    file: TomlFile
