"""Findings on the columns of a table of records that were not understood."""

from collections.abc import Iterator, Sequence

from booklet.support.errors import nearest
from booklet.tables.columns import Column
from booklet.tables.context import Context, quoted
from booklet.tables.figures import figure_in, is_empty
from booklet.tables.model import Cell
from booklet.tables.vocabulary import is_unit, phrases, quantity
from booklet.text.findings import Finding, doubt
from booklet.text.messages import Message


def unknown_columns(columns: Sequence[Column], used: Sequence[str], context: Context) -> Iterator[Finding]:
    """Figures may be a misspelt TCG, so they stop a pass. `used` names the columns that the table has."""
    by_header: dict[str, list[Column]] = {}
    for column in columns:
        by_header.setdefault(column.label.text, []).append(column)
    for header, pieces in by_header.items():
        line = pieces[0].label.line
        cells = [cell for piece in pieces for cell in piece.cells if cell.fault or not is_empty(cell)]
        if not _holds_figures(cells) or _numbers_the_rows(pieces):
            message = Message("The column “{header}” is not understood, and is not used.", header=header)
            yield Finding("warning", context.file, line, message)
            continue
        ignore = f"ignore = [{quoted(header)}]"
        mapping = f"columns.{_likeliest(header, used, context)} = {quoted(header)}"
        message = Message(
            "The column “{header}” holds figures, but is not understood, and is not used. In vessel.toml, under "
            "[tables.{table}], write {ignore} to leave it out, or say what it holds, as in {mapping}.",
            header=header,
            table=context.schema.name,
            ignore=ignore,
            mapping=mapping,
        )
        yield doubt("column", context.file, line, message, header, *(cell.text for cell in cells))


def _holds_figures(cells: Sequence[Cell]) -> bool:
    """A remark such as "2 men" is no figure. A column of nothing but errors may have been figures."""
    suffixes = {figure.suffix for cell in cells if (figure := figure_in(cell))}
    has_figure = any(not suffix or is_unit(suffix) or phrases("sides").meaning(suffix) for suffix in suffixes)
    return has_figure or all(cell.fault for cell in cells)


def _numbers_the_rows(pieces: Sequence[Column]) -> bool:
    """From 1 and by ones. Under a repeated header the count may go on, or start again."""
    last = 0
    for piece in pieces:
        numbers = [figure.value if (figure := figure_in(cell)) else None for cell in piece.cells]
        start = 1 if numbers[0] == 1 else last + 1
        last = start + len(numbers) - 1
        if numbers != list(range(start, last + 1)):
            return False
    return True


def _likeliest(header: str, used: Sequence[str], context: Context) -> str:
    names = [name for name in context.schema.quantities if quantity(name).dimension != "text"]
    names = [name for name in names if name not in used] or names
    return nearest(header, names, cutoff=0) or names[0]
