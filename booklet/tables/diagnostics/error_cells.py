"""Refuses an error cell, or a formula with no value, wherever it would have been read.

Such a cell is blank while a table is looked for, so one that cannot matter changes nothing.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice

from booklet.support.cell_names import column_letters
from booklet.support.errors import Problem
from booklet.support.messages import Notice
from booklet.tables.cells.numbers import figure_in, is_empty
from booklet.tables.cells.sheet_marks import ERROR, NO_VALUE
from booklet.tables.cells.titles import stated, stated_trim, stated_units, trim_in_sheet_name
from booklet.tables.cells.vocabulary import is_unit, names_of, words_of
from booklet.tables.columns.identifying import DataColumn
from booklet.tables.context import Context
from booklet.tables.layout.block import DataBlock
from booklet.tables.layout.row_shapes import has_fault, is_remark
from booklet.tables.model import Grid, GridCell
from booklet.tables.refusals import FaultError

_MOST_PROBLEMS = 20
# Put in a fault's place, to see whether a title would state it.
_ANY_FIGURE = 987654


def fault_problems(cells: Iterable[GridCell], sheet: str, context: Context) -> list[Problem]:
    """One problem for each line that has an error cell or a formula with no value, for the first 20 such lines."""
    lines: dict[int, list[GridCell]] = {}
    for cell in sorted({cell for cell in cells if cell.fault}, key=lambda cell: (cell.line, cell.column)):
        lines.setdefault(cell.line, []).append(cell)
    return [_problem(faults, sheet, context) for faults in islice(lines.values(), _MOST_PROBLEMS)]


def fault_in_words(fault: str) -> str:
    """A cell's fault as words that can be translated, if they are ours. It comes from the worker as plain text."""
    known = (Notice("an error"), Notice("a formula with no stored value"))
    return next((words for words in known if words == fault), fault)


def _problem(faults: Sequence[GridCell], sheet: str, context: Context) -> Problem:
    first = faults[0]
    place = (
        Notice("cell {column_letters}{line}", column_letters=column_letters(first.column), line=first.line)
        if sheet
        else Notice("column {column}", column=first.column)
    )
    what = fault_in_words(first.fault)
    remedy = Notice("Mend the formula in the spreadsheet, or type the value in its place.")
    if first.fault == NO_VALUE:
        remedy = Notice(
            "Open the workbook in a spreadsheet, recalculate every formula and save it; or type the value."
        )
    elif first.fault.startswith("="):
        what = Notice("the formula {fault:.40} as text", fault=first.fault)
        remedy = Notice("Type the value, or export the table again with values in place of formulas.")
    elif first.fault.startswith("##"):
        remedy = Notice("Widen the column in the spreadsheet and export the table again, or type the value.")
    cause = Notice("{place} holds {what}", place=place, what=what)
    if len(faults) > 1:
        cause += Notice(", and {count} more in this row cannot be read", count=len(faults) - 1)
    return context.problem(sheet, first.line, cause, remedy)


def _refuse(cells: Iterable[GridCell], sheet: str, context: Context) -> None:
    if problems := fault_problems(cells, sheet, context):
        raise FaultError(*problems)


def _at(row: Sequence[GridCell], numbers: Iterable[int]) -> list[GridCell]:
    return [row[number - 1] for number in numbers if number <= len(row)]


def _has_words(row: Sequence[GridCell]) -> bool:
    return any(not (is_empty(cell) or figure_in(cell) or is_unit(cell.text)) for cell in row)


def refuse_header_faults(columns: Sequence[DataColumn], block: DataBlock, context: Context) -> None:
    """Raises FaultError if an error cell in a header hides what a column holds, since it may then be any column.

    Columns that are ignored, or have nothing in them, do not count.
    """
    numbers = [column.number for column in columns if not column.is_blank and not _is_named(column, context)]
    _refuse((cell for row in block.header_rows for cell in _at(row, numbers)), block.sheet, context)


def _is_named(column: DataColumn, context: Context) -> bool:
    """Whether what is left of the header tells what the column is. Its unit matters only if it is used."""
    if column.header:
        return not (context.schema.series and column.header.quantity in context.schema.series)
    return _has_words([column.label]) and not context.schema.series


def refuse_cell_faults(used: Collection[DataColumn], block: DataBlock, context: Context) -> None:
    """Raises FaultError if a used column has an error cell, or a formula with no value.

    It looks in the header, the rows, and the lines that only their faults keep from being rows.
    """
    numbers = sorted({number for column in used for number in column.numbers})
    rows = [*block.header_rows, *filter(has_fault, block.rows)]
    rows += [row for row in block.above if _may_be_header(row, _at(row, numbers))]
    rows += [row for row in block.among if _may_be_row(row, _at(row, numbers), context)]
    rows += [row for row in block.below if _looks_like_row(row, _at(row, numbers), context)]
    _refuse((cell for row in rows for cell in _at(row, numbers)), block.sheet, context)


def edges_of_offsets(unused: Iterable[DataColumn], context: Context) -> list[DataColumn]:
    """The unused columns of a table of offsets whose headers start as the keel's or the deck's do.

    Offsets that are refused are tried the other way round, where a fault in the keel or deck would go unread.
    """
    edges = names_of(("keel_z", "deck_z", "deck_y"))
    return [
        column
        for column in unused
        if context.schema.name == "offsets" and any(edges.starting(words_of(column.label.text)))
    ]


def _may_be_header(row: list[GridCell], cells: list[GridCell]) -> bool:
    faults = sum(bool(cell.fault) for cell in cells)
    return faults > 1 and not is_remark(row) and (2 * faults > len(cells) or not _has_words(row))


def _may_be_row(row: list[GridCell], cells: list[GridCell], context: Context) -> bool:
    if is_remark(row):
        return False
    return context.schema.records or not _has_words(row) or _looks_like_row(row, cells, context)


def _looks_like_row(row: list[GridCell], cells: list[GridCell], context: Context) -> bool:
    held = sum(cell.is_held for cell in cells)
    is_record = context.schema.records and sum(bool(cell.fault) for cell in cells) > 1
    return not is_remark(row) and (is_record or (held > 1 and 2 * held > len(cells)))


def refuse_title_faults(
    used: Collection[str], block: DataBlock, grid: Grid, has_trim: bool, context: Context
) -> None:
    """Raises FaultError if an error cell stands where a title would give a trim, a density, a KG, a key or a unit.

    `used` names the columns, and `has_trim` is whether the sheet's name or the block's own title gives a trim.
    """
    schema = context.schema
    needs_trim = schema.is_of_the_hull and not {"trim", "draught_aft"} & set(used)
    names = ["trim"] if needs_trim else []
    names += ["density"] if schema.is_of_the_hull else []
    names += ["kg"] if "kg" in schema.optional and "kg" not in used else []
    names += schema.keys if schema.series and not set(schema.keys) & set(used) else ()
    lines = {title.line for title in (*block.titles, *block.notes)}
    rows = [row for row in grid.rows if row[0].line in lines]
    faults = [cell for row in rows for cell in _stating(row, names, context)]
    if needs_trim and not has_trim:
        # A title that is all one formula may have been the one that gives the trim.
        last = max(
            cell.column for row in (*block.header_rows, *block.rows[:1]) for cell in row if cell.is_held
        )
        faults += [cell for row in block.above if not _has_words(row) for cell in row if cell.column <= last]
    _refuse(faults, block.sheet, context)


def _stating(row: list[GridCell], names: Sequence[str], context: Context) -> Iterator[GridCell]:
    """The faults of a title that stand where it would state one of `names`, or a unit."""
    cells = sorted((cell for cell in row if cell.is_held), key=lambda cell: cell.column)
    for index, cell in enumerate(cells):
        within = ERROR.search(cell.text)
        if not cell.fault and not within:
            continue
        before = " ".join(one.text for one in cells[max(index - 8, 0) : index])
        before += f" {cell.text[: within.start()]}" if within else " "
        figures = [stated(f"{before}{_ANY_FIGURE}", name) for name in names]
        units = [list(stated_units(before + unit, context.schema)) for unit in ("", "mm")]
        gives_unit = any(subject for subject, *_ in units[1][len(units[0]) :])
        if gives_unit or any(figure and abs(figure.value) == _ANY_FIGURE for figure in figures):
            yield cell._replace(fault=within[0]) if within else cell


def refuse_lost_trim(grid: Grid, context: Context) -> None:
    """Raises FaultError if a sheet for one trim gave no table, and has a line of error cells that may be
    its headers.
    """
    if not context.schema.is_of_the_hull:
        return
    lines = [*grid.rows, [row[0] for row in grid.rows]]
    headers = next((line for line in lines if sum(bool(cell.fault) for cell in line) > 2), None)
    if headers and (
        trim_in_sheet_name(grid.sheet) or any(stated_trim(grid.text_of(row)) for row in grid.rows[:10])
    ):
        _refuse(headers, grid.sheet, context)
