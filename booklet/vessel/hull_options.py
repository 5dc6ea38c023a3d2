"""How the hull's file is to be read, and what stands on it: [hull] in vessel.toml."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from booklet.support.measures import (
    Coordinate,
    Length,
)
from booklet.support.messages import Notice
from booklet.support.toml_file import Line, Section

Direction = Literal["+x", "-x", "+y", "-y", "+z", "-z"]
DeckLine = tuple[tuple[Coordinate, Coordinate], ...]


def _as_points(deck: object) -> object:
    """A deck line as it was written, with a single height made into one point."""
    if isinstance(deck, int | float | str):
        return [[0, deck]]
    if not (isinstance(deck, list | tuple) and all(isinstance(point, list | tuple) for point in deck)):
        raise ValueError(
            Notice("give one height, as in deck = 2.0, or points [x, z], as in deck = [[0, 2.1], [12, 2.4]]")
        )
    return deck


def _from_aft(deck: DeckLine) -> DeckLine:
    """The points of a deck line from aft to forward, whichever end they were listed from."""
    xs = [x for x, _ in deck]
    if len(xs) == 1:
        return deck
    if xs[0] == xs[-1] or xs != sorted(xs, reverse=xs[0] > xs[-1]):
        raise ValueError(
            Notice("the points [x, z] must be in order of x, from one end of the hull to the other")
        )
    if any(x == later for x, later in zip(xs, xs[2:], strict=False)):
        raise ValueError(Notice("a step in the deck is two points at one x, and no more"))
    return deck if xs[0] < xs[-1] else deck[::-1]


class Superstructure(Section):
    """A weathertight house on the deck. `top` is above the baseline. With no `breadth` it runs from side to side."""

    name: Line
    aft: Coordinate
    fwd: Coordinate
    top: Length
    breadth: Length | None = None


class HullOptions(Section):
    """How the hull's file is to be read, and the houses on its deck: [hull] in vessel.toml.

    `forward` and `up` are the file's axes. `aft_perpendicular` and `baseline` are its coordinates on them [m].
    The spacings [m] are for offsets whose stations or waterlines are numbered.
    `deck` is the deck at side, as points (x, z) [m] in the booklet's axes. The shell above it has no buoyancy.
    One point, or a height alone, is a level deck.
    """

    unit: Literal["m", "cm", "mm", "ft", "inch"] = "m"
    aft_perpendicular: Coordinate = 0.0
    baseline: Coordinate = 0.0
    forward: Direction = "+x"
    up: Direction = "+z"
    station_spacing: Length | None = None
    waterline_spacing: Length | None = None
    deck: (
        Annotated[
            DeckLine,
            Field(min_length=1, max_length=500),
            AfterValidator(_from_aft),
            BeforeValidator(_as_points, json_schema_input_type=DeckLine | Coordinate),
        ]
        | None
    ) = None
    superstructure: tuple[Superstructure, ...] = ()

    @model_validator(mode="after")
    def _axes_apart(self) -> Self:
        if self.forward[1] == self.up[1]:
            raise ValueError(
                Notice(
                    'forward is "{forward}" and up is "{up}": they must be different axes',
                    forward=self.forward,
                    up=self.up,
                )
            )
        return self

    @model_validator(mode="after")
    def _houses_apart(self) -> Self:
        ends = [
            x
            for house in sorted(self.superstructure, key=lambda house: house.aft)
            for x in (house.aft, house.fwd)
        ]
        if ends != sorted(ends):
            raise ValueError(Notice("superstructures must each run from aft to fwd, and not overlap"))
        return self
