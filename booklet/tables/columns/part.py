"""One block of a table, read into rows."""

from dataclasses import dataclass

from booklet.support.errors import Problem
from booklet.tables.cells.titles import Title
from booklet.tables.columns.identifying import Column, Known
from booklet.tables.columns.table_kinds import Found
from booklet.tables.layout.block import Block
from booklet.text.messages import Message
from booklet.vessel.table_rows import Reading, Row


@dataclass(frozen=True)
class Part:
    """`unknown` are the columns whose headers meant nothing to the reader. `titles` are those that gave a figure.

    With `problems`, the rows lack what could not be read. `doubted` names the quantities that those are about.
    """

    found: Found
    rows: list[Row]
    steps: dict[str, float]
    readings: list[Reading]
    used: list[Known]
    unknown: list[Column]
    titles: list[Title]
    series_scale: float
    problems: list[Problem]
    doubted: set[str]
    warning: Message | None

    @property
    def block(self) -> Block:
        return self.found.block

    @property
    def has_trim(self) -> bool:
        return "trim" in self.steps
