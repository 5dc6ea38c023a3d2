"""Reads a file into one DataTable, trying each way in which it may be laid out."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from booklet.support.errors import InputError, suggest
from booklet.support.messages import Notice
from booklet.tables.assembly.block_search import blocks_in, wanted
from booklet.tables.assembly.likeliest import likeliest, sheets_of_trims, which_pages, which_sheet
from booklet.tables.assembly.stated_table import read_stated
from booklet.tables.assembly.whole_table import assembled
from booklet.tables.cells.headers import read_header
from booklet.tables.columns.table_kinds import Found, is_of_another_kind, is_whole
from booklet.tables.context import Context
from booklet.tables.diagnostics.hidden_cells import hidden_sheets
from booklet.tables.diagnostics.remedies import NO_COLUMN, tried
from booklet.tables.formats.opening import Source, shown_source, sources
from booklet.tables.formats.pdf import picture_findings
from booklet.tables.model import DataTable, is_on_sheet
from booklet.tables.refusals import FaultError, NoTableError, Offer
from booklet.text.findings import Finding


def read_table(content: bytes, context: Context, findings: list[Finding]) -> DataTable:
    """Reads one table from a text file, a workbook or a PDF into our units and axes, and adds to `findings`.

    Raises InputError with every problem, and with the settings that were found to help.
    """
    _check_options(context)
    with without_collection():
        try:
            table, found = _read(content, context)
        except InputError as error:
            error.problems = error.args = tried(
                error.problems, context, partial(_read, content), _cells(content, context)
            )
            raise
    # Offsets may be read both ways round, and a sounding book once for each tank.
    findings += [finding for finding in dict.fromkeys(found) if finding not in findings]
    return table


def _cells(content: bytes, context: Context) -> int:
    """How many cells a reading of the file goes through."""
    try:
        return sum(len(row) for grid in shown_source(content, context).grids for row in grid.rows)
    except InputError:
        return 0


def holds_table(content: bytes, context: Context) -> bool:
    """Whether the file has a table with all the columns that one of this kind must have."""
    found = (
        one for source in sources(content, context) for one in blocks_in(source, context, in_panels=False)
    )
    with without_collection():
        return any(is_whole(one.block, context) for one in found)


def tables_of_tanks(content: bytes, context: Context) -> list[Found]:
    """The sounding tables of a book, each with the tanks that it is for."""
    context = replace(context, tank="")
    best: list[Found] = []
    for source in sources(content, context):
        for in_panels in (False, True):
            found, _ = wanted(blocks_in(source, context, in_panels=in_panels), context)
            found = [one for one in found if not is_of_another_kind(one.block, context)]
            if _count_tanks(found) > _count_tanks(best):
                best = found
    return best


def _count_tanks(found: list[Found]) -> int:
    return len({tank for one in found if len(one.tanks) == 1 for tank in one.tanks}) or any(
        one.tanks for one in found
    )


@contextmanager
def without_collection() -> Iterator[None]:
    """Turns off garbage collection for the `with` block.

    A large table is millions of small objects in no cycle, which the collector would go over again and again.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _check_options(context: Context) -> None:
    schema, options = context.schema, context.options
    for name in (*options.columns, *options.units, *(name for one in options.block for name in one.units)):
        member = read_header(name, schema) if name in options.columns else None
        if name not in schema.quantities and not (member and member.at is not None):
            cause = Notice(
                '[tables.{name}] in vessel.toml names "{name2}", which this table cannot have',
                name=schema.name,
                name2=name,
            )
            raise context.refusal("", None, cause, suggest(name, schema.quantities[:-1]))


def _read(content: bytes, context: Context) -> tuple[DataTable, list[Finding]]:
    if context.stated_blocks:
        return read_stated(content, context)
    errors: list[InputError] = []
    try:
        for source in sources(content, context):
            try:
                table, findings = _read_sheets(source, context)
            except FaultError:
                raise
            except InputError as error:
                errors.append(error)
                continue
            if source.hidden and context.options.sheet is None:
                findings += hidden_sheets(content, source.hidden, context)
            return table, findings
    except FaultError:
        raise
    except InputError as error:
        errors.append(error)
    raise errors[0]


def _read_sheets(source: Source, context: Context) -> tuple[DataTable, list[Finding]]:
    """Reads a table from all the sheets that have it. A refusal speaks of the likeliest sheet or pages alone.

    Sheets for several trims are one table, and each has its faults told.
    """
    try:
        return _read_source(source, context)
    except InputError as error:
        asks_pages = all(isinstance(one, Offer) and one.is_settled_by("pages") for one in error.problems)
        if source.pdf and not (asks_pages or context.options.pages or context.schema.is_of_a_tank):
            paged = replace(context, pages=source.pdf.grid.pages)
            raise which_pages(source, blocks_in(source, paged, in_panels=False), paged) or error from None
        if len(source.grids) < 2 or context.is_book:
            raise
        found = blocks_in(source, context, in_panels=False)
        if (best := likeliest(source, found, context)) is None:
            raise
        own = {best.grid.sheet, *sheets_of_trims(source, found, context)}
        others = [grid.sheet for grid in source.grids if grid.sheet not in own]
        blamed = [sheet for sheet in others if any(is_on_sheet(one, sheet) for one in error.problems)]
        if not blamed:
            raise
        _read_source(replace(source, grids=[grid for grid in source.grids if grid.sheet in own]), context)
        if any(isinstance(one, Offer) and one.is_settled_by("sheet") for one in error.problems):
            raise
        raise which_sheet(best, blamed, context, is_alone=len(own) == 1) from None


def _read_source(source: Source, context: Context) -> tuple[DataTable, list[Finding]]:
    """Reads the source as one table if it can be, and else as several side by side."""
    if source.pdf:
        context = replace(context, pages=source.pdf.grid.pages)
    if context.options.side:
        return _read_blocks(source, blocks_in(source, context, in_panels=True), context)
    try:
        return _read_blocks(source, blocks_in(source, context, in_panels=False), context)
    except FaultError:
        raise
    except InputError as error:
        found = blocks_in(source, context, in_panels=True) if context.schema.name != "offsets" else []
        if not any(one.grid.side for one in found):
            raise
        try:
            return _read_blocks(source, found, context)
        except InputError as other:
            is_worse = isinstance(other, NoTableError) or any(
                NO_COLUMN in one.cause for one in other.problems
            )
            raise (error if is_worse else other) from None


def _read_blocks(source: Source, found: list[Found], context: Context) -> tuple[DataTable, list[Finding]]:
    ours, findings = wanted(found, context)
    table = assembled(source, found, ours, context, findings)
    if source.pdf:
        figures: dict[int, list[float]] = {}
        for row in table.rows:
            figures.setdefault(row.page, []).extend(row.numbers.values())
        findings += picture_findings(source.pdf, figures, context.file, context.schema.name)
    return table, findings
