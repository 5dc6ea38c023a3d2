"""Which sheet or page of a file most likely holds the wanted table, when it could not be read."""

from collections.abc import Sequence

from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.tables.cells.titles import stated_trim
from booklet.tables.cells.vocabulary import phrases, words_of
from booklet.tables.columns.table_kinds import Found, is_of_another_kind, is_whole, quantities_in
from booklet.tables.columns.trims import trims_of
from booklet.tables.context import Context, quoted
from booklet.tables.formats.opening import Source, kept
from booklet.tables.layout.figure_ranges import block_in, largest_range
from booklet.tables.layout.stated_range import Page, pages_of
from booklet.tables.refusals import Suggestion

# More rows than this make a block no more like a table. A calculation has fewer.
_ENOUGH_ROWS = 12


def likeliest(source: Source, found: Sequence[Found], context: Context) -> Found | None:
    """The block that is most like the wanted table: one of those `found`, or figures under unknown headers."""
    with_rows = [one for one in found if one.block.rows and len(quantities_in(one.block, context)) > 1]
    candidates = [one for one in with_rows if not is_of_another_kind(one.block, context)]
    if not any(is_whole(one.block, context) and len(one.block.rows) >= _ENOUGH_ROWS for one in candidates):
        starts = {(one.grid.sheet, row[0].line) for one in with_rows for row in one.block.rows}
        unknown = filter(None, (_largest_block(page, context) for page in pages_of(source, context)))
        candidates += [one for one in unknown if (one.grid.sheet, one.block.rows[-1][0].line) not in starts]
    return max(
        candidates or with_rows,
        key=lambda one: (_likeness(one, context), len(quantities_in(one.block, context))),
        default=None,
    )


def sheets_of_trims(source: Source, found: Sequence[Found], context: Context) -> set[str]:
    """The sheets that say which trim they are for, if any is for another than level. Together they are one table."""
    whole = [one for one in found if is_whole(one.block, context)]
    stated = {grid.sheet: trim.value for grid in source.grids if (trim := stated_trim(grid.sheet))}
    stated |= {
        one.grid.sheet: trim[1].value for one, trim in trims_of(found, whole, context).items() if one in whole
    }
    with_column = {one.grid.sheet for one in whole if "trim" in quantities_in(one.block, context)}
    is_several = context.schema.has_trims and (any(stated.values()) or len(with_column) > 1)
    return {*stated, *with_column} if is_several else set()


def which_sheet(best: Found, others: Sequence[str], context: Context, *, is_alone: bool) -> InputError:
    """The refusal of a workbook whose likeliest sheet can be read, and whose `others` have something like the table.

    To choose that sheet is offered only if it `is_alone`, and no other trim would be lost.
    """
    sheet = best.grid.sheet
    cause = Notice(
        "this sheet has the table, and other sheets have something like it that cannot be read: {others}",
        others=[quoted(one) for one in others],
    )
    choices = [Suggestion(Notice("To use one alone"), (f"sheet = {quoted(sheet)}",))] * is_alone
    remedy = "" if is_alone else Notice("Take those sheets out, or state the layout.")
    return InputError(context.offer(sheet, best.block.headers[0].line, cause, remedy, *choices))


def which_pages(source: Source, found: Sequence[Found], context: Context) -> InputError | None:
    """The refusal of a PDF that has a whole table, and others like it far from it, as an old booklet has."""
    best = likeliest(source, found, context)
    whole = [one for one in found if is_whole(one.block, context)]
    if best not in whole:
        return None
    own = [one for one in whole if quantities_in(one.block, context) == quantities_in(best.block, context)]
    first, last = min(one.page for one in own), max(one.last_page for one in own)
    others = sorted({one.page for one in whole if not first - 1 <= one.page <= last + 1})
    if not others:
        return None
    cause = Notice(
        "the table seems to be here, and these pages have something like it: {pages}", pages=others
    )
    span = str(first) if first == last else f"{first}-{last}"
    choice = Suggestion(Notice("If they are no part of it"), (f'pages = "{span}"',))
    return InputError(context.offer("", best.block.headers[0].line, cause, "", choice))


def _largest_block(page: Page, context: Context) -> Found | None:
    is_list = context.schema.records

    def find() -> Found | None:
        cells = largest_range(page, with_words=is_list)
        return cells and Found(page.grid, block_in(page, cells, may_be_transposed=not is_list))

    return kept(context, ("largest", id(page), is_list), find)


def _likeness(one: Found, context: Context) -> float:
    """A score from the block's rows, the columns that are known, and the name of its sheet."""
    known = min(len(quantities_in(one.block, context)), 6) + 4 * is_whole(one.block, context)
    words = words_of(one.grid.sheet)
    meanings = {name for start in range(len(words)) for name, _ in phrases("sheets").starting(words[start:])}
    named = 4.0 if context.schema.name in meanings else 0.25 if meanings else 1.0
    return named * (known + 2) * min(len(one.block.rows), _ENOUGH_ROWS)
