"""What the architect can say of how a table is to be read: [tables] in vessel.toml."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, model_validator

from booklet.support.measures import (
    Coordinate,
    measured_in,
)
from booklet.support.messages import Notice
from booklet.support.toml_file import Section
from booklet.support.units import DENSITY
from booklet.vessel.kinds import SEA_WATER
from booklet.vessel.table_layout import CONSTANTS, StatedBlock, with_units_of_constants

_MOST_BLOCKS = 2000
WaterDensity = Annotated[float, Field(strict=True, ge=0.99, le=1.05), measured_in(DENSITY)]


def _header_or_number(given: object) -> str | int:
    if isinstance(given, str) or (type(given) is int and given > 0):
        return given
    raise ValueError(Notice("a column is called by its header, in quotes, or by its number"))


ColumnName = Annotated[str | int, PlainValidator(_header_or_number)]


def _side(given: object) -> str | int:
    if given == "left" or given == "right" or (type(given) is int and given > 0):
        return given
    raise ValueError(Notice('a side is "left", "right", or a table\'s number from the left'))


class TableOptions(StatedBlock):
    """Settles what one table's file leaves unclear, or states its whole layout: [tables.NAME] in vessel.toml.

    A column is called by its header or its number. The keys of a layout serve each `block` that lacks them.
    """

    block: Annotated[tuple[StatedBlock, ...], Field(max_length=_MOST_BLOCKS)] = ()
    separator: Literal["comma", "semicolon", "tab", "bar", "space"] | None = None
    side: Annotated[str | int, PlainValidator(_side)] | None = None
    decimal: Literal["point", "comma"] | None = None
    gallons: Literal["us", "imperial"] | None = None
    columns: dict[str, ColumnName] = Field(default_factory=dict)
    ignore: tuple[ColumnName, ...] = ()
    longitudinal_origin: Literal["ap", "midships", "fp"] | None = None
    longitudinal_positive: Literal["forward", "aft"] | None = None
    trim_positive: Literal["stern", "bow"] | None = None

    @property
    def stated_blocks(self) -> tuple[StatedBlock, ...]:
        """Each block of the table's stated layout, with all its keys. There are none if the layout is not stated."""
        is_stated = self.transposed or self.model_fields_set & {"range", "order", "tank", *CONSTANTS}
        blocks = self.block or ((StatedBlock(),) if is_stated else ())
        return tuple(block.within(self) for block in blocks)

    @model_validator(mode="before")
    @classmethod
    def _constants_in_their_units(cls, given: Any) -> Any:
        if isinstance(given, dict) and isinstance(given.get("block"), list):
            given = given | {
                "block": [with_units_of_constants(one, given.get("units")) for one in given["block"]]
            }
        return with_units_of_constants(given)

    @model_validator(mode="after")
    def _blocks_are_whole(self) -> Self:
        for block in self.stated_blocks:
            block.check()
        return self


class Tables(Section):
    """How the hydrostatics and cross curves were made, and how each table is read: [tables] in vessel.toml."""

    water_density: WaterDensity = SEA_WATER
    assumed_kg: Coordinate = 0.0
    longitudinal_origin: Literal["ap", "midships", "fp"] = "ap"
    longitudinal_positive: Literal["forward", "aft"] = "forward"
    trim_positive: Literal["stern", "bow"] = "stern"
    hydrostatics: TableOptions = Field(default_factory=TableOptions)
    cross_curves: TableOptions = Field(default_factory=TableOptions)
    immersion_angles: TableOptions = Field(default_factory=TableOptions)
    tanks: TableOptions = Field(default_factory=TableOptions)
    soundings: TableOptions = Field(default_factory=TableOptions)
    loads: TableOptions = Field(default_factory=TableOptions)
    offsets: TableOptions = Field(default_factory=TableOptions)
    openings: TableOptions = Field(default_factory=TableOptions)
    compartments: TableOptions = Field(default_factory=TableOptions)
    windage: TableOptions = Field(default_factory=TableOptions)
