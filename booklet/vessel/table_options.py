"""What the architect can say of how a table is to be read: [tables] in vessel.toml."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator

from booklet.support.measures import (
    Coordinate,
    measured_in,
)
from booklet.support.messages import Notice
from booklet.support.toml_file import Line, Section
from booklet.support.units import DENSITY
from booklet.vessel.kinds import SEA_WATER

WaterDensity = Annotated[float, Field(strict=True, ge=0.99, le=1.05), measured_in(DENSITY)]
# Registration numbers and years are written with or without quotes.
Label = Annotated[Line, BeforeValidator(lambda given: str(given) if type(given) is int else given)]


def _header_or_number(given: object) -> str | int:
    if isinstance(given, str) or (type(given) is int and given > 0):
        return given
    raise ValueError(Notice("a column is called by its header, in quotes, or by its number"))


ColumnName = Annotated[str | int, PlainValidator(_header_or_number)]


def page_spans(pages: str) -> list[tuple[int, int]]:
    """The first and last page of each part of a text such as "12-14, 20". Raises ValueError if it is not one."""
    spans = []
    for part in pages.split(","):
        found = re.fullmatch(r"\s*(\d{1,6})\s*(?:[-–]\s*(\d{1,6})\s*)?", part, re.ASCII)
        if not found or not 0 < int(found[1]) <= int(found[2] or found[1]):
            raise ValueError(Notice('pages count from 1, and are written as in "12-14, 20"'))
        spans.append((int(found[1]), int(found[2] or found[1])))
    return spans


def _pages(given: str) -> str:
    """The text as given, once it is checked as a list of pages."""
    page_spans(given)
    return given


def _side(given: object) -> str | int:
    if given == "left" or given == "right" or (type(given) is int and given > 0):
        return given
    raise ValueError(Notice('a side is "left", "right", or a table\'s number from the left'))


class TableOptions(Section):
    """Settles what one table's file leaves unclear. A column is called by its header or its number."""

    file: Line | None = None
    sheet: Label | None = None
    pages: Annotated[Label, AfterValidator(_pages)] | None = None
    side: Annotated[str | int, PlainValidator(_side)] | None = None
    decimal: Literal["point", "comma"] | None = None
    gallons: Literal["us", "imperial"] | None = None
    columns: dict[str, ColumnName] = Field(default_factory=dict)
    units: dict[str, Line] = Field(default_factory=dict)
    ignore: tuple[ColumnName, ...] = ()
    longitudinal_origin: Literal["ap", "midships", "fp"] | None = None
    longitudinal_positive: Literal["forward", "aft"] | None = None
    trim_positive: Literal["stern", "bow"] | None = None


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
