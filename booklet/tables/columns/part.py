"""One block of a table, read into rows."""

from dataclasses import dataclass

from booklet.support.errors import Problem
from booklet.support.messages import Message
from booklet.tables.cells.titles import Title
from booklet.tables.columns.identifying import DataColumn, KnownColumn
from booklet.tables.columns.table_kinds import Found
from booklet.tables.layout.block import DataBlock
from booklet.vessel.table_rows import DataRow, Reading


@dataclass(frozen=True)
class Part:
    """One block of a table, read into rows in our units and axes.

    `unknown` are the columns whose headers meant nothing to the reader. `titles` are those that gave a figure. With
    `problems`, the rows lack what could not be read. `faulty` names the quantities that those are about.
    """

    found: Found
    rows: list[DataRow]
    steps: dict[str, float]
    readings: list[Reading]
    used: list[KnownColumn]
    unknown: list[DataColumn]
    titles: list[Title]
    series_scale: float
    problems: list[Problem]
    faulty: set[str]
    warning: Message | None

    @property
    def block(self) -> DataBlock:
        """The header and the cells that this part of a table was read from."""
        return self.found.block

    @property
    def has_trim(self) -> bool:
        """Whether this part of a table states its trim, in a column or in a title."""
        return "trim" in self.steps
