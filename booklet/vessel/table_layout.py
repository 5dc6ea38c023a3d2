"""A stated layout: where a table's figures stand in its file, and what each column of them holds."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field

from booklet.support.cell_names import CellRange
from booklet.support.measures import Coordinate, Length, Mass
from booklet.support.messages import Notice
from booklet.support.quantities import QuantityError
from booklet.support.toml_file import Flag, Line, Section

# Registration numbers and years are written with or without quotes.
Label = Annotated[Line, BeforeValidator(lambda given: str(given) if type(given) is int else given)]
# What a block may give once, for all its rows.
CONSTANTS = ("trim", "displacement", "draught", "kg")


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


def _range(given: str) -> str:
    if cells := CellRange.named(given):
        return cells.name
    remedy = Notice('Give its top left and bottom right cells, as in "B7:J44". "B7:J" runs to the last row.')
    raise QuantityError(Notice("this is not a range of cells"), remedy)


def _names(given: object) -> object:
    """The entries of `order` as a list. One cell of vessel.xlsx may hold them all, with commas between."""
    entries = [given] if isinstance(given, str) else given
    if not isinstance(entries, list | tuple):
        return given
    if len(entries) == 1 and isinstance(entries[0], str):
        entries = re.split(r";|,(?!\d)|(?<!\d),", entries[0])
    # A heel or a waterline may be typed as a bare figure.
    return [str(one) if type(one) in (int, float) else one for one in entries]


class StatedBlock(Section):
    """One rectangle of figures in a file, and what it holds: [[tables.NAME.block]] in vessel.toml.

    `trim` [m], `displacement` [t], `draught` [m] and the `kg` [m] that cross curves name hold for all its rows.
    """

    file: Line | None = None
    tank: Label | None = None
    sheet: Label | None = None
    pages: Annotated[Label, AfterValidator(_pages)] | None = None
    range: Annotated[Line, AfterValidator(_range)] | None = None
    order: Annotated[tuple[Line, ...], BeforeValidator(_names)] = ()
    transposed: Flag | None = None
    trim: Coordinate | None = None
    displacement: Mass | None = None
    draught: Length | None = None
    kg: Coordinate | None = None
    units: dict[str, Line] = Field(default_factory=dict)

    @property
    def cells(self) -> CellRange:
        """The block's range, which it must have."""
        cells = CellRange.named(self.range or "")
        assert cells, "TableOptions refuses a block with no range"
        return cells

    def within(self, table: "StatedBlock") -> "StatedBlock":
        """The block, with each key that it lacks taken from its table's own section."""
        keys = {
            name: getattr(self if name in self.model_fields_set else table, name)
            for name in StatedBlock.model_fields
        }
        return StatedBlock.model_construct(**{**keys, "units": table.units | self.units})

    def check(self) -> None:
        """Raises ValueError unless the block has a range, and one entry of `order` for each column of it."""
        if not (self.range and self.order):
            remedy = Notice(
                'Give both, as in range = "B7:D44" and order = ["draught", "displacement", "km"].'
            )
            raise QuantityError(Notice("a stated layout needs both range and order"), remedy)
        cells = self.cells
        if self.transposed and cells.bottom is None:
            cause = Notice("the range {range} is transposed, and has no last row", range=self.range)
            raise QuantityError(cause, Notice('Give its bottom right cell, as in "B7:J44".'))
        count = (cells.bottom or 0) - cells.top + 1 if self.transposed else len(cells.columns)
        if count != len(self.order):
            cause = Notice(
                "the range {range} has {count} {lines}, and order names {named}",
                range=self.range,
                count=count,
                lines=Notice("rows") if self.transposed else Notice("columns"),
                named=len(self.order),
            )
            raise QuantityError(cause, Notice('Give order one entry for each, with "-" for any to skip.'))


def with_units_of_constants(block: Any, inherited: object = None) -> Any:
    """A block as TOML gives it, with each bare one of its CONSTANTS put in the unit that `units` gives it."""
    if not isinstance(block, dict):
        return block
    stated = [one for one in (inherited, block.get("units")) if isinstance(one, dict)]
    units = {name: unit for one in stated for name, unit in one.items()}
    bare = [name for name in CONSTANTS if name in units and type(block.get(name)) in (int, float)]
    return block | {name: f"{block[name]:.6f} {units[name]}" for name in bare}
