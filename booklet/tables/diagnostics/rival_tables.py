"""Asks which is the table, when its headers stand again beside it over figures that were not read."""

from collections.abc import Iterator, Sequence

from booklet.support.cell_names import column_letters
from booklet.support.errors import Problem
from booklet.support.messages import Notice
from booklet.tables.cells.numbers import figure_in
from booklet.tables.columns.part import Part
from booklet.tables.context import Context
from booklet.tables.formats.opening import Source
from booklet.tables.refusals import Suggestion

_KEYS = ("draught", "displacement", "volume", "trim", "kg")


def rivals_beside(source: Source, parts: Sequence[Part], context: Context) -> Iterator[Problem]:
    """A problem for each part of a hull's table whose headers come again on their line, outside every part."""
    if context.options.side or not context.schema.is_of_the_hull:
        return
    read = {
        (part.block.sheet, cell.line, cell.column)
        for part in parts
        for row in part.block.header_rows
        for cell in row
    }
    for part in (one for one in parts if one.found.grid.side and one.block.header_rows and one.block.rows):
        sheet, header_rows = part.block.sheet, part.block.header_rows
        rows = {row[0].line: row for grid in source.grids if grid.sheet == sheet for row in grid.rows}
        places = [column.number - 1 for column in part.used if column.header.quantity not in _KEYS]
        # Units repeat whatever the table, so the line with the most different words is the one with the names.
        line = max(header_rows, key=lambda row: len({cell.text for cell in row}))
        names = {line[place].text for place in places if place < len(line)} - {""}
        with_figures = {cell.column for cell in rows[part.block.rows[0][0].line] if figure_in(cell)}
        again = [
            cell
            for cell in rows[line[0].line]
            if cell.text in names
            and cell.column in with_figures
            and (sheet, cell.line, cell.column) not in read
        ]
        if names and len({cell.text for cell in again}) >= min(2, len(names)):
            cause = Notice(
                "the table's headers stand again beside it, from column {column}, and either could be the table",
                column=column_letters(again[0].column),
            )
            sides = sorted({one.found.grid.side for one in parts})
            when = Notice("If it is the one at column {column}", column=column_letters(line[0].column))
            choice = Suggestion(when, (f"side = {sides.index(part.found.grid.side) + 1}",))
            yield context.offer(sheet, line[0].line, cause, "", choice)
