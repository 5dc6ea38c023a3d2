"""What the table reader is asked for, and what it returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from booklet.support.errors import Problem
from booklet.support.messages import Notice
from booklet.vessel.table_rows import DataRow, Reading, placed

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
# Taken for a table only where the folder has no other, since a plan or a report may bear the same name.
DOCUMENT_SUFFIXES = (".pdf", ".docx", ".doc", ".odt", ".rtf", ".jpg", ".jpeg", ".png", ".tif", ".tiff")


class GridCell(NamedTuple):
    """One cell: its text or number, and its line and column. A cell with a `fault`, such as #REF!, has no value."""

    value: str | float
    line: int
    column: int = 0
    fault: str = ""

    @property
    def is_held(self) -> bool:
        """Whether the cell has anything in it: a value or an error."""
        return self.value != "" or self.fault != ""

    @property
    def text(self) -> str:
        """The cell's value as text, with up to 12 digits for a number."""
        return self.value if isinstance(self.value, str) else f"{self.value:.12g}"


@dataclass(frozen=True)
class Grid:
    """The rows of a text file, a PDF or one sheet, without the blank ones. `texts` has each row as one string.

    In a PDF, `pages` has each line's page and its number there, and `flaws` the cause and remedy for each line
    that cannot be parted into cells. `merged` are the cells that took their value from the one above.
    `side` counts from 1 where this is one of several tables that stand side by side.
    `is_print` marks a PDF, or text pasted from one.
    """

    sheet: str
    rows: list[list[GridCell]]
    texts: Mapping[int, str] = field(default_factory=dict)
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    merged: frozenset[tuple[int, int]] = frozenset()
    pages: Mapping[int, tuple[int, int]] = field(default_factory=dict)
    flaws: Mapping[int, tuple[str, str]] = field(default_factory=dict)
    side: int = 0
    is_print: bool = False

    def page_of(self, line: int) -> int:
        """The page of a PDF that a line of the grid is on, or 0 in any other file."""
        return self.pages[line][0] if line in self.pages else 0

    def place_of(self, line: int) -> DataRow:
        """An empty row that has the sheet, page and line of one line of the grid, for placing a message."""
        page, line = self.pages.get(line, (0, line))
        return DataRow(line, {}, sheet=self.sheet, page=page)

    def text_of(self, row: list[GridCell]) -> str:
        """A row of the grid as one line of text."""
        return self.texts.get(row[0].line) or " ".join(cell.text for cell in row if cell.value != "")


@dataclass(frozen=True)
class Schema:
    """A kind of table. `name` is its section in [tables].

    A table of `records` has a thing in each row; any other is a curve along the first of its `keys`.
    `series` names a quantity that has a column for each value of another: KN for each heel.
    `sources` are read only to derive what is `required` or `optional`.
    """

    name: str
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    sources: tuple[str, ...] = ()
    keys: tuple[str, ...] = ()
    series: tuple[str, str] | None = None
    uses_every_column: bool = False

    @property
    def records(self) -> bool:
        """Whether this kind of table lists separate things, such as tanks or loads, and is not a curve along a key."""
        return not self.keys

    @property
    def has_trims(self) -> bool:
        """Whether this kind of table may be given at several trims."""
        return "trim" in self.optional

    @property
    def is_of_a_tank(self) -> bool:
        """Whether this kind of table is a tank's sounding table."""
        return "sounding" in self.keys

    @property
    def is_of_the_hull(self) -> bool:
        """Whether this kind of table describes the hull at a trim, so that the keys of [tables] itself speak for it."""
        return self.has_trims and not self.is_of_a_tank

    @property
    def quantities(self) -> tuple[str, ...]:
        """The name of every quantity that this kind of table can have a column for, and last "other"."""
        return (*self.required, *self.optional, *self.sources, *(self.series or ()), "other")


@dataclass(frozen=True)
class DataTable:
    """A table as read from one file, with its figures in our units and axes.

    `steps` is the last printed digit of each column, in our units. `series_scale` takes a header to metres.
    """

    file: str
    header_line: int
    columns: tuple[str, ...]
    rows: tuple[DataRow, ...]
    steps: Mapping[str, float] = field(default_factory=dict)
    readings: tuple[Reading, ...] = ()
    series_scale: float = 1.0
    is_print: bool = False

    @cached_property
    def has_several_trims(self) -> bool:
        """Whether the table's rows are for more than one trim."""
        return len({row.numbers.get("trim") for row in self.rows}) > 1

    def header_problem(self, cause: str, remedy: str) -> Problem:
        """A problem with the table as a whole, placed at its header."""
        sheet, page = (self.rows[0].sheet, self.rows[0].page) if self.rows else ("", 0)
        return Problem(self.file, self.header_line, placed(cause, sheet, page), remedy)


def is_on_sheet(problem: Problem, sheet: str) -> bool:
    """Whether a problem's cause is placed on the sheet of this name."""
    return problem.cause.startswith(f'sheet "{sheet}"')


def unplaced(cause: str, sheet: str) -> str:
    """A problem's cause without the name of `sheet`, where `placed` put that alone before it."""
    fields = cause.fields if isinstance(cause, Notice) else {}
    inner = fields.get("cause")
    return inner if isinstance(inner, str) and placed(inner, sheet) == cause else cause
