"""What the table reader is asked for, and what it returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from booklet.text.messages import Message, Text

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
KN_PREFIX = "kn "


class Cell(NamedTuple):
    """Text, or a workbook's own number, and where it stands. A cell with a `fault`, such as #REF!, has no value."""

    value: str | float
    line: int
    column: int = 0
    fault: str = ""

    @property
    def is_held(self) -> bool:
        return self.value != "" or self.fault != ""

    @property
    def text(self) -> str:
        return self.value if isinstance(self.value, str) else f"{self.value:.12g}"


@dataclass(frozen=True)
class Grid:
    """The rows of a text file or of one sheet, without the blank ones. `texts` has each row as one string."""

    sheet: str
    rows: list[list[Cell]]
    texts: Mapping[int, str] = field(default_factory=dict)
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()

    def text_of(self, row: list[Cell]) -> str:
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
        return not self.keys

    @property
    def quantities(self) -> tuple[str, ...]:
        return (*self.required, *self.optional, *self.sources, *(self.series or ()), "other")


@dataclass(frozen=True)
class Row:
    """Figures in our units and axes. An empty cell has no entry. In a transposed table each cell has its own line."""

    line: int
    numbers: dict[str, float]
    texts: dict[str, str] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    sheet: str = ""

    def line_of(self, column: str) -> int:
        return self.lines.get(column, self.line)


@dataclass(frozen=True)
class Reading:
    """How one column, or one line around the table, was understood."""

    source: str
    meaning: Text

    @property
    def text(self) -> Text:
        return (
            Message("{source} → {meaning}", source=self.source, meaning=self.meaning)
            if self.source
            else self.meaning
        )


@dataclass(frozen=True)
class Table:
    """`steps` is the last printed digit of each column, in our units. `series_scale` takes a header to metres."""

    file: str
    header_line: int
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    steps: Mapping[str, float] = field(default_factory=dict)
    readings: tuple[Reading, ...] = ()
    series_scale: float = 1.0
