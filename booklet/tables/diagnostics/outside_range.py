"""Tells of rows that look like a stated table's own, and lie outside its range. A table may outgrow its range."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from booklet.support.cell_names import column_letters
from booklet.support.messages import Message
from booklet.tables.cells.numbers import figure_in
from booklet.tables.cells.vocabulary import phrases
from booklet.tables.columns.identifying import KnownColumn
from booklet.tables.layout.stated_range import Cutting
from booklet.tables.model import GridCell
from booklet.text.findings import Finding, error_finding

_WORDED = ("kind", "content", "opening")
# Each cell that some block has read: its grid, its line and its column.
Taken = set[tuple[int, int, int]]


def cells_taken(read: Iterable[Cutting]) -> Taken:
    """The cells at the edges of these ranges, which is where another range may end."""
    return {
        (id(one.page.grid), cell.line, cell.column)
        for one in read
        for cell in (*(row[0] for row in one.rows), *one.rows[0], *one.rows[-1])
    }


def error_in(check: str, cutting: Cutting, line: int, message: Message, *evidence: str) -> Finding:
    """An error finding on a line of the sheet or the page that a range is on."""
    place = cutting.page.grid.place_of(line)
    return error_finding(check, cutting.context.file, place.line, place.located(message), *evidence)


def as_warning(finding: Finding) -> Finding:
    return replace(finding, level="warning", id=None)


def _free_row(cutting: Cutting, number: int | None, taken: Taken) -> list[GridCell]:
    """The cells of a row in the range's columns, or none if another block has read it."""
    row = cutting.page.cells(number, cutting.block.cells.columns) if number else []
    return [] if not row or (id(cutting.page.grid), row[0].line, row[0].column) in taken else row


def _next_rows(cutting: Cutting) -> tuple[int | None, int | None]:
    """The numbers of the rows just above and just below a range."""
    cells, rows = cutting.block.cells, cutting.page.rows
    above = max((number for number in rows if number < cells.top), default=None)
    return above, min((number for number in rows if number > (cells.bottom or number)), default=None)


def _not_read(cutting: Cutting, number: int, row: Sequence[GridCell]) -> Finding:
    message = Message(
        "Row {row} looks like one of the table's, and is not read, since it is outside the range {range}.",
        row=str(number),
        range=cutting.block.cells.name,
    )
    return error_in("unused", cutting, row[0].line, message, *(cell.text for cell in row))


def rows_left_out(cutting: Cutting, used: Sequence[KnownColumn], taken: Taken) -> Iterator[Finding]:
    """A finding for each row next to the range that would read as one of the table's, and for a list's further off.

    A weight or an opening that is left out may favour the vessel. A curve only ends sooner.
    """
    if cutting.block.transposed:
        return
    numeric = [column.number - 1 for column in used if column.dimension != "text"]
    worded, beside = next((column for column in used if column.name in _WORDED), None), _next_rows(cutting)
    if worded:
        rows = {number: _free_row(cutting, number, taken) for number in cutting.page.rows}
        listed = [number for number, row in rows.items() if row and _is_listed(row, worded, numeric)]
        yield from (_not_read(cutting, number, rows[number]) for number in listed if number in beside)
        # Further off, they may well be another list.
        for number in listed[:1] if not set(listed) & set(beside) else ():
            yield as_warning(_not_read(cutting, number, rows[number]))
        return
    for line, nearest in zip(beside, (cutting.rows[:2], cutting.rows[:-3:-1]), strict=True):
        row = _free_row(cutting, line, taken)
        if line and row and all(_carries_on([one[index] for one in (row, *nearest)]) for index in numeric):
            yield as_warning(_not_read(cutting, line, row))


def _is_listed(row: Sequence[GridCell], worded: KnownColumn, numeric: Sequence[int]) -> bool:
    """Whether a row has a known kind of thing, with its figures."""
    is_known = phrases("words", worded.name).meaning(row[worded.number - 1].text) is not None
    return is_known and sum(figure_in(row[index]) is not None for index in numeric) > 1


def _carries_on(cells: Sequence[GridCell], most_steps: float = 2.0) -> bool:
    """Whether the first of three figures is about a step on from the other two."""
    figures = [figure.value for cell in cells if (figure := figure_in(cell))]
    if len(figures) < 3:
        return False
    own, last, before = figures
    middle = last + most_steps / 2 * (last - before)
    return abs(own - middle) <= most_steps / 2 * abs(last - before) + 0.01 * abs(last)


def offsets_left_out(cutting: Cutting, taken: Taken) -> Iterator[Finding]:
    """A warning for a station or a waterline next to a range of offsets, on any side, that is in no other block."""
    cells, page = cutting.block.cells, cutting.page
    numbers = [number for number in page.rows if cells.has_row(number)]
    own = [page.cells(number, cells.columns) for number in numbers]
    for number, nearest in zip(_next_rows(cutting), (own[:2], own[:-3:-1]), strict=True):
        row = _free_row(cutting, number, taken)
        if number and row and _is_like([row, *nearest], is_keyed=not cutting.block.transposed):
            yield as_warning(_not_read(cutting, number, row))
    for column, step in ((cells.left - 1, 1), (cells.right + 1, -1)):
        places = [range(place, place + 1) for place in (column, column + step, column + 2 * step)]
        three = [[page.cells(number, place)[0] for number in numbers] for place in places] if column else []
        is_free = three and (id(page.grid), three[0][0].line, column) not in taken
        if (
            is_free
            and (step < 0 or cutting.block.transposed)
            and _is_like(three, is_keyed=bool(cutting.block.transposed))
        ):
            message = Message(
                "Column {column} looks like one of the table's, and is not read: it is outside the range {range}.",
                column=column_letters(column),
                range=cells.name,
            )
            yield as_warning(error_in("unused", cutting, three[0][0].line, message))


def _is_like(lines: Sequence[Sequence[GridCell]], *, is_keyed: bool) -> bool:
    """Whether the first of three rows or columns of offsets has figures of the size of the next, and follows it."""
    own, next_in = (
        [figure.value for cell in line[is_keyed:] if (figure := figure_in(cell))] for line in lines[:2]
    )
    if (
        len(lines) < 3
        or 2 * len(own) <= len(next_in)
        or not next_in
        or not max(next_in) / 20 <= max(own) <= 1.5 * max(next_in)
    ):
        return False
    return not is_keyed or _carries_on([line[0] for line in lines], most_steps=4)
