"""Cuts the range of a stated layout out of a file's cells."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from booklet.support.cell_names import CellRange
from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Notice
from booklet.tables.cells.numbers import figure_in, is_empty, parse_figure
from booklet.tables.context import Context, quoted
from booklet.tables.formats.opening import Source, kept, shown_source
from booklet.tables.layout.row_shapes import Rows
from booklet.tables.model import Grid, GridCell
from booklet.vessel.table_layout import StatedBlock

_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class Page:
    """A text file, a sheet, or one page of a PDF, with its `rows` by the numbers that a range calls them."""

    grid: Grid
    number: int
    rows: dict[int, list[GridCell]]

    def cells(self, row: int, columns: range) -> list[GridCell]:
        """The cells of a row in these columns, with an empty one for each that it lacks."""
        own = self.rows[row]
        by_column = {cell.column: cell for cell in own}
        return [by_column.get(column) or GridCell("", own[0].line, column) for column in columns]


@dataclass(frozen=True)
class Cutting:
    """The cells of one stated block on one page, as a row for each entry of the table, with no empty ones.

    `context` has the block's own sheet, pages and units.
    """

    block: StatedBlock
    source: Source
    page: Page
    rows: Rows
    context: Context


def pages_of(source: Source, context: Context) -> list[Page]:
    """The sheets of a workbook, the pages of a PDF that have text, or a text file as one."""
    return [
        page for grid in source.grids for page in kept(context, ("pages", id(grid)), partial(_pages, grid))
    ]


def _pages(grid: Grid) -> list[Page]:
    pages: dict[int, Page] = {}
    for row in filter(None, grid.rows):
        number, line = grid.pages.get(row[0].line, (0, row[0].line))
        pages.setdefault(number, Page(grid, number, {})).rows[line] = row
    return list(pages.values())


def cuttings(content: bytes, block: StatedBlock, context: Context) -> Iterator[Cutting]:
    """The cells in a block's range, on its sheet or on each of its pages. Raises InputError if it has none."""
    context = context.with_options(sheet=block.sheet, pages=block.pages, units=block.units)
    source = shown_source(content, context)
    if source.pdf:
        context = replace(context, pages=source.pdf.grid.pages)
    pages = pages_of(source, context)
    if len(pages) > 1 and not (source.pdf and block.pages):
        raise _which_page(pages, block, context)
    if not pages:
        raise context.refusal("", None, Notice("the file is empty"), Notice("Put the table in it."))
    for page in pages:
        yield Cutting(block, source, page, _entries(page, block, source, context), context)


def _which_page(pages: list[Page], block: StatedBlock, context: Context) -> InputError:
    if pages[0].number:
        cause = Notice("the stated layout does not say which pages have the range {range}", range=block.range)
        return context.refusal("", None, cause, Notice('Give it pages, as in pages = "12".'))
    cause = Notice("the stated layout does not say which sheet has the range {range}", range=block.range)
    names = [quoted(page.grid.sheet) for page in pages]
    return context.refusal("", None, cause, Notice("Give it a sheet, one of: {names}.", names=names))


def _entries(page: Page, block: StatedBlock, source: Source, context: Context) -> Rows:
    cells = block.cells
    numbers = [number for number in page.rows if cells.has_row(number)]
    if source.separator == " ":
        refuse_any(list(_unparted_lines(page, numbers, cells, context))[:_MOST_PROBLEMS])
    rows: Rows = []
    if block.transposed and numbers:
        # Columns past the last that is in use are empty, and a range may name thousands.
        last = max(cell.column for number in numbers for cell in page.rows[number])
        columns = range(cells.left, max(min(cells.right, last), cells.left) + 1)
        # A blank row of the range has its entry in `order` too.
        blank = [GridCell("", page.rows[numbers[0]][0].line, column) for column in columns]
        series = range(cells.top, cells.top + len(block.order))
        turned = zip(
            *(page.cells(one, columns) if one in page.rows else blank for one in series), strict=True
        )
        rows = list(map(list, turned))
    elif numbers:
        rows = [page.cells(number, cells.columns) for number in numbers]
    used = [index for index, name in enumerate(block.order) if name != "-"]
    rows = [row for row in rows if any(row[index].fault or not is_empty(row[index]) for index in used)]
    if not rows:
        first = next(iter(page.rows.values()))[0].line
        cause = Notice("there is nothing in the range {range}", range=block.range)
        raise context.refusal(
            page.grid.sheet, first if page.number else None, cause, Notice("Correct range.")
        )
    return rows


def _unparted_lines(page: Page, numbers: list[int], cells: CellRange, context: Context) -> Iterator[Problem]:
    """A problem for each line of a range whose words could not be put into columns with certainty."""
    is_by_word = context.options.separator == "space"
    for number in numbers:
        row = page.rows[number]
        is_one_cell = len(row) == 1 and not figure_in(row[0])
        is_prose = is_one_cell and sum(parse_figure(word) is not None for word in row[0].text.split()) > 1
        if is_by_word and len(row) < cells.right:
            cause = Notice("the line has too few words to reach across {range}", range=cells.name)
            remedy = Notice("Put - in each empty cell, or correct range.")
            yield context.problem("", row[0].line, cause, remedy)
        elif is_prose or row[0].line in page.grid.flaws:
            cause = Notice("the cells of this line do not line up with those of the others")
            remedy = Notice(
                'Leave it out of range. If no cell is empty, separator = "space" makes each word a cell.',
                in_section="tables." + context.schema.name,
            )
            yield context.problem("", row[0].line, cause, remedy)
