"""What a vessel keeps of a table that was read: its rows, where each stood, and how the columns were understood."""

from dataclasses import dataclass, field

from booklet.maths.arrays import Array
from booklet.support.errors import Problem
from booklet.support.messages import Message, Notice, Text
from booklet.text.findings import Finding, error_finding

# A column of cross curves is named by this and its heel, as "kn 30".
KN_PREFIX = "kn "


@dataclass(frozen=True)
class DataRow:
    """One row of a table as it was read, with its place in the file.

    Figures in our units and axes. An empty cell has no entry. In a transposed table each cell has its own line.
    """

    line: int
    numbers: dict[str, float]
    texts: dict[str, str] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    sheet: str = ""
    page: int = 0
    side: int = 0

    def line_of(self, column: str) -> int:
        """The line of the file on which this row's cell of a `column` stands."""
        return self.lines.get(column, self.line)

    @property
    def is_nothing(self) -> bool:
        """Whether the row has zero displacement or only zeros, as programs print where nothing floats."""
        figures = (number for name, number in self.numbers.items() if name != "trim")
        return self.numbers.get("displacement") == 0 or not any(figures)

    def located(self, message: Text, *, with_trim: bool = False) -> Text:
        """The message with the row's sheet and page before it, and its trim if asked."""
        places = [Message("sheet “{sheet}”", sheet=self.sheet)] if self.sheet else []
        if self.page:
            places.append(Message("page {page}", page=self.page))
        if with_trim and "trim" in self.numbers:
            places.append(Message("trim {trim:g} m", trim=round(self.numbers["trim"], 3)))
        return Message("At {places}: {message}", places=tuple(places), message=message) if places else message

    def error(self, check: str, file: str, column: str, message: Text, *evidence: str | float) -> Finding:
        """An error finding at this row's cell of a `column`, with an id that follows from the `evidence`."""
        return error_finding(check, file, self.line_of(column), self.located(message), *evidence)

    def problem(self, file: str, column: str, cause: str, remedy: str) -> Problem:
        """An input problem at this row's cell of a `column`, with its sheet, page and trim named."""
        trim = self.numbers.get("trim")
        return Problem(file, self.line_of(column), placed(cause, self.sheet, self.page, trim), remedy)


def placed(cause: str, sheet: str, page: int = 0, trim: float | None = None) -> str:
    """The `cause` of a problem with its sheet, page and trim [m] before it, where they are given."""
    places = [Notice('sheet "{sheet}"', sheet=sheet)] if sheet else []
    if page:
        places.append(Notice("page {page}", page=page))
    if trim is not None:
        places.append(Notice("trim {trim:g} m", trim=round(trim, 3)))
    return Notice("{places}: {cause}", places=places, cause=cause) if places else cause


@dataclass(frozen=True)
class Reading:
    """How one column, or one line around the table, was understood."""

    source: str
    meaning: Text

    @property
    def text(self) -> Text:
        """The reading as it is printed: "source → meaning", or the meaning alone."""
        return (
            Message("{source} → {meaning}", source=self.source, meaning=self.meaning)
            if self.source
            else self.meaning
        )


@dataclass(frozen=True)
class Curves:
    """Columns of figures, and the rows that they came from."""

    rows: tuple[DataRow, ...]
    columns: dict[str, Array]
