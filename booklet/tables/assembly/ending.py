"""Ends a table's refusal with its rows as they were seen, and with a stated layout that would read it."""

from contextlib import suppress
from dataclasses import replace

from booklet.support.cell_names import CellRange
from booklet.support.errors import InputError
from booklet.support.messages import Notice, joined
from booklet.tables.assembly.proposal import proposal_for
from booklet.tables.cells.headers import read_header
from booklet.tables.columns.stated_order import UNKNOWN, names_for
from booklet.tables.context import Context
from booklet.tables.diagnostics.layout_lines import excerpt, layout_toml, page_name
from booklet.tables.formats.opening import Source, kept, shown_source
from booklet.tables.layout.stated_range import Page, pages_of
from booklet.vessel.table_layout import StatedBlock, page_spans


def with_layout(error: InputError, content: bytes, context: Context) -> InputError:
    """The error, with `layout` given to its last problem. A file that cannot be opened has no cells to show."""
    if not error.problems or any(problem.layout for problem in error.problems):
        return error
    if layout := layout_for(content, context):
        error.problems = error.args = (*error.problems[:-1], replace(error.problems[-1], layout=layout))
    return error


def layout_for(content: bytes, context: Context) -> str:
    """The file's rows at the table, and the lines of vessel.toml that may state it. "" if no cells can be seen."""
    mapped = context.options.columns
    context = context.with_options(
        side=None, columns={name: mapped[name] for name in mapped if _is_known(name, context)}
    )
    # The sheet or the pages that vessel.toml chooses may be what is wrong.
    for choice in (context, context.with_options(sheet=None, pages=None)):
        with suppress(InputError):
            return _words(shown_source(content, choice), choice)
    return ""


def _is_known(name: str, context: Context) -> bool:
    """Whether a name in `columns` is one that the table can have. Another may be what was refused."""
    header = read_header(name, context.schema)
    return name in context.schema.quantities or bool(header and header.at is not None)


def page_of(block: StatedBlock, pages: list[Page]) -> Page | None:
    """The sheet, or the first of the pages, that a block is on. None if the file has no such one."""
    number = page_spans(block.pages)[0][0] if block.pages else None
    fitting = (one for one in pages if not (number and one.number) or one.number == number)
    return next((one for one in fitting if (block.sheet or "").lower() in ("", one.grid.sheet.lower())), None)


def _words(source: Source, context: Context) -> str:
    pages, stated = pages_of(source, context), context.stated_blocks
    if not pages:
        return ""
    if stated and page_of(stated[0], pages):
        blocks, rivals, advice = stated, [], Notice("Its layout is stated as follows.")
    else:
        key = ("proposal", *map(id, source.grids), context.schema, "" if context.is_book else context.tank)
        proposal = kept(context, key, lambda: proposal_for(source, context))
        blocks, rivals = proposal.blocks or [_blank_form(pages[0], context)], proposal.rivals
        advice = Notice(
            "To state its layout, check this guess against the file, and put it in vessel.toml. "
            "It replaces any section of that name."
        )
    page = page_of(blocks[0], pages) or pages[0]
    rows = excerpt(page, blocks[0].cells, is_transposed=bool(blocks[0].transposed))
    lines = layout_toml(blocks, rivals, context)
    if f'"{UNKNOWN}"' in lines:
        names = names_for(context)
        advice += Notice(
            ' Replace each "?". In order, "-" skips a column, and the names are: {names}.', names=names
        )
    return joined("\n", [Notice("This is how {place} was seen:", place=page_name(page)), rows, advice, lines])


def _blank_form(page: Page, context: Context) -> StatedBlock:
    """A block for a file in which no figures were seen, with its first page whole and nothing known."""
    width = min(max(cell.column for row in page.rows.values() for cell in row), 26)
    return StatedBlock.model_construct(
        tank=(context.tank or UNKNOWN) if context.schema.is_of_a_tank else None,
        sheet=page.grid.sheet or None,
        pages=str(page.number) if page.number else None,
        range=CellRange(min(page.rows), 1, max(page.rows), width).name,
        order=(UNKNOWN,) * width,
    )
