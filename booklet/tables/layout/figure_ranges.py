"""Finds the largest body of figures on a sheet or a page, whatever its headers say."""

from collections.abc import Mapping

from booklet.support.cell_names import CellRange
from booklet.tables.cells.numbers import figure_in, is_empty
from booklet.tables.layout.block import DataBlock
from booklet.tables.layout.row_shapes import stacked
from booklet.tables.layout.stated_range import Page
from booklet.tables.model import GridCell

_MOST_HEADER_ROWS = 2
Columns = Mapping[int, set[int]]


def largest_range(page: Page, *, with_words: bool) -> CellRange | None:
    """The range of the page's largest table of figures, or None if it has none of two rows by two columns.

    A few cells that are empty or faulty do not end it. `with_words` takes in the columns of names beside it.
    """
    figures = {
        number: {cell.column for cell in row if isinstance(cell.value, float) or figure_in(cell)}
        for number, row in page.rows.items()
    }
    numbers = list(figures)
    found = _largest_rectangle([figures[number] for number in numbers])
    if found is None:
        return None
    first, left, last, right = found

    def is_mostly_figures(index: int) -> bool:
        own = figures[numbers[index]] if 0 <= index < len(numbers) else set()
        return 3 * len(own.intersection(range(left, right + 1))) >= 2 * (right - left + 1)

    while is_mostly_figures(first - 1):
        first -= 1
    while is_mostly_figures(last + 1):
        last += 1
    rows = numbers[first : last + 1]
    held = {one: {cell.column for cell in page.rows[one] if not is_empty(cell)} for one in rows[:50]}
    filled = held if with_words else {one: figures[one] for one in held}
    while 2 * sum(left - 1 in columns for columns in filled.values()) > len(filled):
        left -= 1
    while 2 * sum(right + 1 in columns for columns in filled.values()) > len(filled):
        right += 1
    # Heels or waterlines that head a grid are figures too, but its corner is not.
    while len(rows) > 2 and not with_words and left not in figures[rows[0]]:
        rows = rows[1:]
    return CellRange(rows[0], left, rows[-1], right)


def _largest_rectangle(rows: list[set[int]]) -> tuple[int, int, int, int] | None:
    """The first row, left column, last row and right column of the largest rectangle that the rows' columns fill."""
    best, found = 3, None
    heights: dict[int, int] = {}
    for index, columns in enumerate(rows):
        heights = {column: heights.get(column, 0) + 1 for column in sorted(columns)}
        # The left edge and height of each rectangle that may still grow to the right, lowest first.
        growing: list[tuple[int, int]] = []
        for column in sorted({*heights, *(one + 1 for one in heights)}):
            start, height = column, heights.get(column, 0)
            while growing and growing[-1][1] >= height:
                start, own = growing.pop()
                if own > 1 and column - start > 1 and own * (column - start) > best:
                    best, found = own * (column - start), (index - own + 1, start, index, column - 1)
            growing += [(start, height)] if height else []
    return found


def block_in(page: Page, cells: CellRange, *, may_be_transposed: bool) -> DataBlock:
    """The figures in a range, headed by the cells above them, or by those to their left if it seems transposed."""
    numbers = [number for number in page.rows if cells.has_row(number)]
    rows = [page.cells(number, cells.columns) for number in numbers]
    before = range(max(cells.left - _MOST_HEADER_ROWS, 1), cells.left)
    labels = [page.cells(number, before) for number in numbers]
    # Names that only count the rows, such as "Spant 3", are no headers.
    names = {" ".join(cell.text for cell in row).rstrip("0123456789.,½ ") for row in labels}
    is_labelled = (
        all(any(cell.text and not figure_in(cell) for cell in row) for row in labels) and len(names) > 2
    )
    if may_be_transposed and is_labelled and len(cells.columns) > len(rows):
        above, rows = ([list(column) for column in zip(*one, strict=True)] for one in (labels, rows))
    else:
        lines = [number for number in page.rows if number < cells.top][-_MOST_HEADER_ROWS:]
        above = [page.cells(number, cells.columns) for number in lines]
        above = [row for row in above if 2 * sum(cell.is_held for cell in row) > len(row)]
    headers = stacked(above) or [GridCell("", cell.line) for cell in rows[0]]
    return DataBlock(page.grid.sheet, headers, [], rows, header_rows=above)
