"""Findings on what a workbook hides: rows and columns that are read, and sheets that are not."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from booklet.support.cell_names import column_letters
from booklet.support.errors import InputError
from booklet.support.messages import Message
from booklet.tables.cells.numbers import is_empty
from booklet.tables.cells.titles import stated_units
from booklet.tables.columns.identifying import all_columns
from booklet.tables.columns.part import Part
from booklet.tables.context import Context
from booklet.tables.formats.workbook import hidden_grids
from booklet.tables.layout.block import DataBlock
from booklet.tables.layout.block_finder import BlockFinder
from booklet.tables.model import Grid, GridCell
from booklet.text.findings import Finding, error_finding

_MOST_SPANS = 12


def hidden_lines(grid: Grid, parts: Sequence[Part], context: Context) -> Iterator[Finding]:
    """An error finding if any cell that the `parts` were read from is in a hidden row or column of the sheet."""
    if not grid.hidden_rows and not grid.hidden_columns:
        return
    read = {cell for part in parts for cell in _cells_read(part, grid, context) if not is_empty(cell)}
    yield from hidden_cells(grid, read, context.file)


def hidden_cells(grid: Grid, read: Iterable[GridCell], file: str) -> Iterator[Finding]:
    """An error finding that lists the hidden rows and columns among the cells that were `read`, if there are any."""
    cells = [cell for cell in read if cell.line in grid.hidden_rows or cell.column in grid.hidden_columns]
    if not cells:
        return
    cells.sort(key=lambda cell: (cell.line, cell.column))
    places = []
    if rows := sorted({cell.line for cell in cells} & grid.hidden_rows):
        places.append(Message("rows {rows}", rows=_spans(rows, as_letters=False)))
    if columns := sorted({cell.column for cell in cells} & grid.hidden_columns):
        places.append(Message("columns {columns}", columns=_spans(columns, as_letters=True)))
    message = Message(
        "Sheet “{sheet}” has hidden cells, which are read like the others: {places}. "
        "Show them, and delete any that do not belong in the table.",
        sheet=grid.sheet,
        places=tuple(places),
    )
    yield error_finding("hidden", file, cells[0].line, message, *(cell.text for cell in cells))


def _cells_read(part: Part, grid: Grid, context: Context) -> Iterator[GridCell]:
    block = part.block
    numbers = {number for column in part.used if not column.is_blank for number in column.numbers}
    for row in (*block.header_rows, *block.rows):
        yield from (cell for number, cell in enumerate(row, 1) if number in numbers)
    titles = [title for title in part.titles if title.text != grid.sheet]
    titles += [
        title for title in (*block.titles, *block.notes) if any(stated_units(title.text, context.schema))
    ]
    lines = {title.line for title in titles}
    yield from (cell for row in grid.rows if row[0].line in lines for cell in row)


def _spans(numbers: Sequence[int], *, as_letters: bool) -> str:
    """Row or column numbers as ranges, as in "3, 7–9"."""
    spans = []
    for _, run in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        first, *rest = [column_letters(number) if as_letters else str(number) for _, number in run]
        spans.append(f"{first}–{rest[-1]}" if rest else first)
    return ", ".join(spans[:_MOST_SPANS]) + (", …" if len(spans) > _MOST_SPANS else "")


def hidden_sheets(content: bytes, names: Sequence[str], context: Context) -> Iterator[Finding]:
    """A finding for each hidden sheet that holds a table of the wanted kind, since it is not read.

    Records there may be weights left out, which is an error. Curves only leave the visible ones to be used: a warning.
    """
    try:
        grids = hidden_grids(context.file, content)
    except InputError:
        message = Message(
            "The hidden sheets ({sheets}) are too large or too damaged to be searched for tables. "
            "Delete them, or name the sheet to read in vessel.toml.",
            in_section="tables." + context.schema.name,
            sheets=", ".join(names),
        )
        yield _skipped(message, names, context)
        return
    for grid in grids:
        blocks = BlockFinder(grid, context.schema, context.named_headers).find()
        if rows := [row for block in blocks if _is_of_the_kind(block, context) for row in block.rows]:
            message = Message(
                "The hidden sheet “{sheet}” holds a table of this kind, and is not read. "
                "Show it or delete it, or name the sheet to read in vessel.toml.",
                in_section="tables." + context.schema.name,
                sheet=grid.sheet,
            )
            texts = [cell.text for row in rows for cell in row if cell.value != ""]
            yield _skipped(message, [grid.sheet, *texts], context)


def _skipped(message: Message, evidence: Sequence[str], context: Context) -> Finding:
    if context.schema.records:
        return error_finding("hidden", context.file, None, message, *evidence)
    return Finding("warning", context.file, None, message)


def _is_of_the_kind(block: DataBlock, context: Context) -> bool:
    """Whether the block seems to be the wanted kind of table.

    Half the required columns will do, since the table need not be one that could be read.
    """
    schema = context.schema
    columns = all_columns(block, context)
    names = {column.header.quantity for column in columns if column.header} - {"other"}
    has_required = 2 * len(names & set(schema.required)) >= len(schema.required)
    return has_required and (len(names) > 2 if schema.records else bool(names - set(schema.keys)))
