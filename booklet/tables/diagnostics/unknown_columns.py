"""Findings on the columns that were not understood."""

from collections.abc import Iterator, Sequence

from booklet.support.errors import nearest
from booklet.support.messages import Message
from booklet.tables.cells.headers import any_header
from booklet.tables.cells.numbers import figure_in, is_empty
from booklet.tables.cells.vocabulary import is_unit, phrases, quantity
from booklet.tables.columns.identifying import DataColumn
from booklet.tables.context import Context, mapping
from booklet.tables.model import GridCell
from booklet.text.findings import Finding, error_finding
from booklet.vessel.table_rows import KN_PREFIX, DataRow

# A curve that has all of these can lose nothing in a column that is not understood.
_MISSED = ("kb", "lcb", "lcf", "mtc", "lcg", "tcg", "vcg", "inertia", "height")


def unknown_columns(
    columns: Sequence[tuple[str, DataColumn]], used: Sequence[str], context: Context
) -> Iterator[Finding]:
    """A finding for each column that was not understood and may matter. Each column comes with its sheet's name.

    Figures may be a misspelt TCG, or KN at some heel, and are then an error that stops a pass.
    """
    schema = context.schema
    by_header: dict[str, list[tuple[str, DataColumn]]] = {}
    for sheet, column in columns:
        by_header.setdefault(column.label.text, []).append((sheet, column))
    has_heels = any(name.startswith(KN_PREFIX) for name in used)
    lacks_any = any(name in schema.optional and name not in used for name in _MISSED)
    for header, found in by_header.items():
        pieces = [column for _, column in found]
        page, line = context.pages.get(pieces[0].label.line, (0, pieces[0].label.line))
        place = DataRow(line, {}, sheet=found[0][0], page=page)
        cells = [cell for piece in pieces for cell in piece.cells if cell.fault or not is_empty(cell)]
        has_figures = holds_figures(cells) and not _numbers_the_rows(pieces)
        is_odd = has_figures and not any_header(header)
        evidence = (header, *(cell.text for cell in cells))
        if schema.records and has_figures:
            message = _of_records(header, used, context)
            yield error_finding("column", context.file, line, place.located(message), *evidence)
        elif has_heels and is_odd:
            message = Message(
                "The column “{header}” holds figures, and is not used. If it is KN, head it with its heel in degrees. "
                "If not, in vessel.toml, under [tables.{table}], write {ignore}.",
                header=header,
                table=schema.name,
                ignore=context.ignoring(header),
            )
            yield error_finding("column", context.file, line, place.located(message), *evidence)
        elif schema.records or (is_odd and lacks_any):
            message = Message("The column “{header}” is not understood, and is not used.", header=header)
            yield Finding("warning", context.file, line, place.located(message))


def _of_records(header: str, used: Sequence[str], context: Context) -> Message:
    return Message(
        "The column “{header}” holds figures, but is not understood, and is not used. In vessel.toml, under "
        "[tables.{table}], write {ignore} to leave it out, or say what it holds, as in {mapping}.",
        header=header,
        table=context.schema.name,
        ignore=context.ignoring(header),
        mapping=mapping(_likeliest(header, used, context), header),
    )


def holds_figures(cells: Sequence[GridCell]) -> bool:
    """Whether any of the cells holds a figure, bare or with a unit or a side.

    A remark such as "2 men" is no figure. A column of nothing but errors may have been figures.
    """
    suffixes = {figure.suffix for cell in cells if (figure := figure_in(cell))}
    has_figure = any(not suffix or is_unit(suffix) or phrases("sides").meaning(suffix) for suffix in suffixes)
    return has_figure or all(cell.fault for cell in cells)


def _numbers_the_rows(pieces: Sequence[DataColumn]) -> bool:
    """Whether a column only counts its rows, from 1. Under a repeated header the count may go on, or start again."""
    last = 0
    for piece in pieces:
        numbers = [figure.value if (figure := figure_in(cell)) else None for cell in piece.cells]
        start = 1 if numbers[0] == 1 else last + 1
        last = start + len(numbers) - 1
        if numbers != list(range(start, last + 1)):
            return False
    return True


def _likeliest(header: str, used: Sequence[str], context: Context) -> str:
    """The name to suggest for a column: the only one left, or one that the header resembles, or else "NAME".

    Any other would be a guess, which the user may follow.
    """
    names = [name for name in context.schema.quantities if quantity(name).dimension != "text"]
    names = [name for name in names if name not in used]
    return names[0] if len(names) == 1 else nearest(header, names, cutoff=0.5) or "NAME"
