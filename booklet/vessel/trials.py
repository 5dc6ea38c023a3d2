"""The schemas of inclining.toml and lightship_check.toml. Metres, tonnes and degrees."""

import datetime
from dataclasses import dataclass
from typing import Annotated, Generic, Literal, Self, TypeVar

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
from booklet.support.messages import Notice
from booklet.support.toml_file import Flag, Line, Section, TomlFile
from booklet.vessel.table_options import WaterDensity

Place = tuple[Coordinate, Coordinate, Coordinate]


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

    Each end is read as a draught, or as a freeboard under a deck whose height above the baseline is given.
    """

    date: datetime.date
    water_density: WaterDensity
    draught_aft: Coordinate | None = None
    draught_fwd: Coordinate | None = None
    freeboard_aft: Length | None = None
    freeboard_fwd: Length | None = None
    deck_aft: Length | None = None
    deck_fwd: Length | None = None
    adjust: tuple[Adjustment, ...] = ()
    move: tuple[Move, ...] = ()
    tank: tuple[TankAtTest, ...] = ()

    @model_validator(mode="after")
    def _each_end_read_one_way(self) -> Self:
        for end in ("aft", "fwd"):
            draught, freeboard, deck = (
                getattr(self, f"{key}_{end}") is not None for key in ("draught", "freeboard", "deck")
            )
            if freeboard != deck or (draught and freeboard):
                raise ValueError(
                    Notice("give draught_{end}, or else both freeboard_{end} and deck_{end}", end=end)
                )
        return self


class Pendulum(Section):
    """One pendulum of an inclining test, with its length [m]."""

    name: Line
    length: Length


class Shift(Section):
    """One move of an inclining weight [t], and the deflections [m] read after it, positive to starboard.

    `distance` is this move alone, to starboard. `deflections` are from the starting zero, one for each pendulum.
    """

    mass: Mass
    distance: Coordinate
    deflections: tuple[Coordinate, ...]


class Inclining(Readings):
    """The record of an inclining test: the whole of inclining.toml.

    `draught_error` is the standard deviation of one reading. A boat with no tables gives the last three keys.
    """

    pendulums: Annotated[tuple[Pendulum, ...], Field(min_length=1, max_length=8)]
    shift: Annotated[tuple[Shift, ...], Field(min_length=2, max_length=100)]
    place: Line | None = None
    simulated: Flag = False
    initial_list: SignedAngle | None = None
    draught_error: LengthOrZero = 0.005
    condition: Line | None = None
    displacement: Mass | None = None
    freeboard: Length | None = None


class LightshipCheck(Readings):
    """The record of a weighing without inclining, `against` a sister vessel or an earlier test."""

    against: Literal["sister", "earlier"]


T = TypeVar("T", bound=Readings)


@dataclass(frozen=True)
class Trial(Generic[T]):
    """The record of an inclining test or a lightship check, with the file that it was read from."""

    record: T
    file: TomlFile
