"""How the hull's file is to be read, and what stands on it: [hull] in vessel.toml."""

from typing import Literal, Self

from pydantic import model_validator

from booklet.support.measures import (
    Coordinate,
    Length,
)
from booklet.support.toml_file import Line, Section


class Superstructure(Section):
    """A weathertight house on the deck. `top` is above the baseline. With no `breadth` it runs from side to side."""

    name: Line
    aft: Coordinate
    fwd: Coordinate
    top: Length
    breadth: Length | None = None


class HullOptions(Section):
    """`aft_perpendicular` and `baseline` are the x and z, in metres, at which the hull's file has them."""

    unit: Literal["m", "cm", "mm", "ft", "inch"] = "m"
    aft_perpendicular: Coordinate = 0.0
    baseline: Coordinate = 0.0
    superstructure: tuple[Superstructure, ...] = ()

    @model_validator(mode="after")
    def _houses_apart(self) -> Self:
        ends = [
            x
            for house in sorted(self.superstructure, key=lambda house: house.aft)
            for x in (house.aft, house.fwd)
        ]
        if ends != sorted(ends):
            raise ValueError("superstructures must each run from aft to fwd, and not overlap")
        return self
