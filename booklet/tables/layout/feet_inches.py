"""Soundings in feet and inches that only their header explains: "3-6", or a column for each unit."""

import re
from dataclasses import replace

from booklet.tables.cells.numbers import FEET_AND_INCHES, figure_in, is_empty
from booklet.tables.cells.vocabulary import names_of, unit_named, words_of
from booklet.tables.model import Grid, GridCell

_PAIR = re.compile(r"(\d{1,2}) ?[- ] ?(\d{1,2}(?:\.\d+)?(?: \d+/\d+)?)")
_BOTH_UNITS = re.compile(
    r"\b(?:ft|feet|pies)\.? ?(?:[-&/+,]|and|y)? ?(?:in|ins|inches|pulgadas|pulg)\b\.?", re.I
)


def with_feet_and_inches(grid: Grid) -> Grid:
    """The grid with soundings in feet and inches, as "3-6" or in a column for each unit, written as 3' 6"."""
    rows = [list(row) for row in grid.rows]
    for index, row in enumerate(rows):
        for place, cell in enumerate(row):
            if isinstance(cell.value, float) or figure_in(cell):
                break
            if _BOTH_UNITS.search(cell.text):
                row[place] = cell._replace(value=_BOTH_UNITS.sub(FEET_AND_INCHES, cell.text))
                _mark_pairs(_column_under(rows, index, place), place)
            elif place and (_unit(row[place - 1]), _unit(cell)) == ("ft", "inch"):
                _join_columns(row, _column_under(rows, index, place), place)
    return replace(grid, rows=rows)


def _unit(header: GridCell) -> str | None:
    """The unit of length of a header that is a unit alone, or a sounding and its unit."""
    words = words_of(header.text)
    name = next((length for _, length in names_of(("sounding", "ullage")).starting(words)), 0)
    return unit_named(words[name:], "length")


def _column_under(rows: list[list[GridCell]], index: int, place: int) -> list[list[GridCell]]:
    """The rows down to the next header."""
    under: list[list[GridCell]] = []
    for row in rows[index + 1 :]:
        if place < len(row) and row[place].text[:1].isdigit():
            under.append(row)
        elif under and place < len(row) and (_unit(row[place]) or _BOTH_UNITS.search(row[place].text)):
            break
    return under


def _mark_pairs(rows: list[list[GridCell]], place: int) -> None:
    for row in rows:
        if found := _PAIR.fullmatch(row[place].text):
            row[place] = row[place]._replace(value=f"{found[1]}' {found[2]}\"")


def _join_columns(header: list[GridCell], rows: list[list[GridCell]], place: int) -> None:
    """Joins a column of feet and one of inches, unless they are one sounding in two units.

    Feet are often printed only where they change.
    """
    feet, joined = None, []
    for row in rows:
        own_feet, inches = figure_in(row[place - 1]), figure_in(row[place])
        feet = feet if is_empty(row[place - 1]) else own_feet
        if feet is None or inches is None or not float(feet.value).is_integer() or inches.value >= 12:
            return
        joined.append(f"{feet.value:.0f}' {inches.value:g}\"")
    for row, text in zip(rows, joined, strict=True):
        row[place - 1 : place + 1] = [row[place - 1]._replace(value=text), row[place]._replace(value="")]
    header[place] = header[place]._replace(value="")
