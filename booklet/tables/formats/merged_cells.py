"""Gives a merged cell's value to the rest of its range."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace

from booklet.tables.cells.numbers import figure_in
from booklet.tables.model import Grid, GridCell
from booklet.tables.size_limits import check_size


def with_merged_cells(file: str, grid: Grid, ranges: Sequence[Sequence[int]]) -> Grid:
    """The grid with each merged cell's value copied to the rest of its range (top, left, bottom, right).

    Merging also makes a title wide, or a row tall. That adds no cell: only rows and columns in use are filled.
    """
    lines = [row[0].line for row in grid.rows]
    places = {cell.column: index for index, cell in enumerate(grid.rows[0])}
    in_use = sorted({cell.column for row in grid.rows for cell in row if cell.is_held})
    rows, texts, from_above, work = [list(row) for row in grid.rows], {}, set(), 0
    for top, left, bottom, right in ranges:
        first, last = bisect_left(lines, top), bisect_right(lines, bottom)
        if first == last or lines[first] != top or left not in places:
            continue
        own = grid.rows[first]
        source = _at(own, places[left])
        if not source.is_held:
            continue
        columns = [
            one for one in in_use[bisect_left(in_use, left) : bisect_right(in_use, right)] if one in places
        ]
        work += (last - first) * len(columns) + len(own)
        check_size(file, "cells", work)
        under = [_at(row, places[one]) for row in grid.rows[last : last + 1] for one in columns]
        if len(columns) > 1 and not _is_in_a_table(source, own, under):
            continue
        for index in range(first, last):
            for column in columns:
                if places[column] < len(rows[index]) and not rows[index][places[column]].is_held:
                    rows[index][places[column]] = source._replace(line=lines[index], column=column)
                    from_above |= {(lines[index], column)} if index > first else set()
        texts[top] = grid.text_of(own)
    return replace(grid, rows=rows, texts=texts, merged=frozenset(from_above))


def _at(row: Sequence[GridCell], index: int) -> GridCell:
    return row[index] if index < len(row) else GridCell("", row[0].line)


def _is_in_a_table(source: GridCell, row: Sequence[GridCell], under: Sequence[GridCell]) -> bool:
    """Whether a wide cell is in a row of figures, or is one of several headers, over headers of its own."""
    held = [cell for cell in row if cell.is_held]
    if sum(figure_in(cell) is not None for cell in held) > 2:
        return True
    is_over_headers = bool(under) and all(cell.is_held for cell in under)
    return len(held) > 2 and is_over_headers and figure_in(source) is None
