"""Finds the stations and the lines in a grid of cells, whichever way it lies."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from booklet.hull.files.offset_words import (
    Label,
    feet_and_inches,
    is_blank,
    is_figure,
    label_of,
    station_number,
)
from booklet.tables.model import Grid, GridCell

_PLACES = ("x", "station")
_LINES = ("keel", "side", "top", "fitting", "buttock")
# But not a spreadsheet's error, such as #REF!
_REMARK = re.compile(r"//|#(?![A-Z/0]+[!?]|N/A)")
_IN_EIGHTHS = re.compile(
    r"""(?<![\d-])\d{1,3}-\d{1,2}-[0-7](?!\d)|(?<=["\t;])\d{1,3},\d{1,2},[0-7](?![\d,.])|\d' ?-?\d"""
)
# Far more than any builder's table, in characters and in cells.
_LONGEST_TEXT, _MOST_CELLS = 100_000, 200_000
_MOST_HEADER_ROWS = 20
Rows = list[list[GridCell]]


@dataclass(frozen=True)
class Series:
    """A row or a column of a table of offsets, with a cell for each station."""

    header: str
    label: Label
    cells: list[GridCell]
    line: int
    # The last cell of the header. Those before it may be a title's.
    label_cell: GridCell

    @property
    def is_empty(self) -> bool:
        """Whether the row or column has no entry at any station."""
        return all(map(is_blank, self.cells))


@dataclass(frozen=True)
class Layout:
    """How a table of offsets is arranged: what places its stations, and the `series` that hold its offsets.

    `places` give the x or the number of each station. If no header names such a series, `corner` is the one that stands
    where it would be. `is_in_rows` is true if each series is a row.
    """

    places: list[Series]
    corner: Series | None
    series: list[Series]
    is_in_rows: bool

    @property
    def first(self) -> Series:
        """The row or column that places the stations, or the first of those that do."""
        return next(one for one in (*self.places, self.corner) if one)

    @property
    def has_eighths(self) -> bool:
        """Whether any offset or station is written in feet and inches, as 2-8-6 or 2' 8"."""
        cells = (cell for one in (*self.places, *self.series) for cell in one.cells)
        return any(isinstance(cell.value, str) and feet_and_inches(cell.text) is not None for cell in cells)

    @property
    def waterlines(self) -> list[Series]:
        """The rows or columns of offsets that are waterlines with a height or a number."""
        return [one for one in self.series if one.label.kind == "waterline" and one.label.number is not None]

    @property
    def lines(self) -> list[Series]:
        """The rows or columns of offsets that are named lines: keel, chine, sheer, buttock or a fitting.

        A name that is none of those, such as "Plank 3", is a line if it has both heights and half-breadths. Among
        waterlines it must have a number too, since it may be a fender.
        """
        others = [one.label for one in self.series if one.label.kind == "other"]
        heights, breadths = ({one.name for one in others if one.axis == axis} for axis in "zy")
        has_levels = bool(self.waterlines)
        paired = {name for name in heights & breadths if not has_levels or re.search(r"\d", name)}
        return [
            one
            for one in self.series
            if one.label.kind in _LINES or (one.label.kind == "other" and one.label.name in paired)
        ]

    @property
    def named(self) -> int:
        """How many headers of the table of offsets say in words which line or waterline they are."""
        worded = sum(not one.label.is_bare for one in self.waterlines)
        return len(self.lines) + worded


def grid_of_eighths(text: str) -> Grid | None:
    """A text table of offsets in feet and inches, split into cells. None if the text is not such a table.

    The usual splitting goes by plain figures, and would find none.
    """
    if len(text) > _LONGEST_TEXT or len(_IN_EIGHTHS.findall(text)) < 4:
        return None
    lines = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    figures = [line for _, line in lines if len(_IN_EIGHTHS.findall(line)) > 1]
    separator = next((one for one in "\t;," if figures and all(one in line for line in figures)), None)
    rows = []
    for number, line in lines:
        words = next(csv.reader([line], delimiter=separator)) if separator else _spaced(line)
        rows.append([GridCell(word.strip(), number, column) for column, word in enumerate(words, 1)])
    return Grid("", rows)


def _spaced(line: str) -> list[str]:
    """A header, and then a cell for each word. Two spaces end a header that has a number in it."""
    header, *rest = re.split(r"\s{2,}", line.strip(), maxsplit=1)
    if rest and not _IN_EIGHTHS.search(header.partition(" ")[2]):
        return [header, *rest[0].split()]
    words = line.split()
    start = next((i for i, word in enumerate(words) if i and is_figure(GridCell(word, 0))), len(words))
    # A whole number before offsets in feet and inches ends the name, as in "Chine 2".
    first, *after = words[start:] or [""]
    if first.isdigit() and int(first) and after and not any(_is_plain_figure(word) for word in after):
        start += 1
    return [" ".join(words[:start]), *words[start:]]


def grid_of_numbered_lines(text: str) -> Grid | None:
    """A text table set apart by spaces, with a row such as "Chine 2", split into cells. None if it is not one.

    The usual splitting would take the 2 for an offset. The row of stations says how many offsets there are.
    """
    if len(text) > _LONGEST_TEXT or "\t" in text:
        return None
    rows, count, has_numbers = [], 0, False
    for number, line in enumerate(text.splitlines(), 1):
        cells = _spaced(line) if line.strip() else []
        if not count:
            count = len(cells) - 1 if len(cells) > 2 and label_of(cells[0]).kind in _PLACES else 0
        elif len(cells) > 2 and not _REMARK.match(cells[0]):
            if len(cells) > count + 1 and cells[1].isdigit():
                cells = [" ".join(cells[:-count]), *cells[-count:]]
            label = label_of(cells[0])
            if len(cells) != count + 1 or (
                label.kind != "waterline" and len(re.findall(r"\d+", cells[0])) > 1
            ):
                return None
            has_numbers |= label.kind in (*_LINES, "other") and bool(re.search(r" \d", cells[0]))
        if cells:
            rows.append([GridCell(word, number, column) for column, word in enumerate(cells, 1)])
    return Grid("", rows) if has_numbers else None


def _is_plain_figure(word: str) -> bool:
    return is_figure(GridCell(word, 0)) and feet_and_inches(word) is None


def layouts_of(grid: Grid) -> list[Layout]:
    """Finds the stations and the lines in a table of offsets, and whether they run in rows or in columns.

    There is no layout if this is no grid, as a list of points is not. There are two if the headers would do either
    way: first with the stations down the first column, and then with the waterlines there.
    """
    if len(grid.rows) * max(map(len, grid.rows), default=0) > _MOST_CELLS:
        return []
    rows = _rectangle(grid)
    table = [row for row in rows if sum(cell.is_held for cell in row) > 1]
    if _lists_points(table):
        return []
    table = _without_titles(table)
    ways = [_layout([list(column) for column in zip(*table, strict=True)], False), _layout(rows, True)]
    found = [way for way in ways if way and (way.lines or len(way.waterlines) > 1)]
    most = max((way.named for way in found), default=0)
    return [way for way in found if way.named == most]


def _without_titles(table: Rows) -> Rows:
    """The table from its row of bare figures down, if the rows above that are short and name nothing that we know."""
    for index, row in enumerate(table[:_MOST_HEADER_ROWS]):
        if all(map(is_figure, row[1:])):
            return table[index:]
        held = [cell for cell in row if cell.is_held]
        if len(held) == len(row) or not row[0].is_held or any(label_of(c.text).kind != "other" for c in held):
            break
    return table


def _lists_points(table: Rows) -> bool:
    """Whether figures stand right under the bare headers y and z."""
    for row, below in pairwise(table[:_MOST_HEADER_ROWS]):
        labels = [label_of(cell.text) for cell, under in zip(row, below, strict=True) if is_figure(under)]
        if {label.axis for label in labels if label.is_heading} == {"y", "z"}:
            return True
    return False


def _rectangle(grid: Grid) -> Rows:
    rows = [row for row in grid.rows if row and not _REMARK.match(row[0].text)]
    width = max(map(len, rows), default=0)
    rows = [[*row, *(GridCell("", row[0].line, n + 1) for n in range(len(row), width))] for row in rows]
    used = [index for index in range(width) if any(row[index].is_held for row in rows)]
    rows = [[row[index] for index in used] for row in rows]
    top = next((row for row in rows if sum(cell.is_held for cell in row) > 1), None)
    # With nothing in the corner, headers that spaces set apart start one cell early.
    if top and is_figure(top[0]) and not top[-1].is_held and all(cell.is_held for cell in top[:-1]):
        top[:] = [top[-1], *top[:-1]]
    return rows


def _layout(rows: Rows, is_in_rows: bool) -> Layout | None:
    """The layout if each of `rows` is a series, or None if the stations cannot be found that way."""
    starts = [_first_figure(row) for row in rows]
    filled = [index for index, start in enumerate(starts) if start]
    if not filled:
        return None
    kinds = {index: label_of(" ".join(c.text for c in rows[index][: starts[index]])).kind for index in filled}
    first = next((index for kind in _PLACES for index in filled if kinds[index] == kind), filled[0])
    series = _series(rows, starts[first] or 1)
    places = [one for one in series.values() if one.label.kind in _PLACES and not one.is_empty]
    corner = None if places else series.get(first)
    # What comes before the stations' places, and means nothing, only names them.
    rest = [
        one
        for index, one in series.items()
        if one is not corner
        and one.label.kind not in _PLACES
        and (index > first or one.label.kind not in ("other", "blank"))
        and any(is_figure(cell) or cell.fault for cell in one.cells)
    ]
    return Layout(places, corner, rest, is_in_rows) if places or corner else None


def _first_figure(row: Sequence[GridCell]) -> int | None:
    counts = Counter(cell.text for cell in row)
    # A name that comes twice is a line's, once for its heights and once for its half-breadths.
    found = [
        index
        for index, cell in enumerate(row)
        if index and (is_figure(cell) or (counts[cell.text] == 1 and _names_station(cell)))
    ]
    return found[0] if len(found) > 1 else None


def _names_station(cell: GridCell) -> bool:
    """Whether a cell reads as St 3 or 9½ does, and not as Chine 2."""
    return station_number(cell) is not None and label_of(cell.text).kind not in _LINES


def _series(rows: Rows, start: int) -> dict[int, Series]:
    found, own_names, heading = {}, {}, None
    # A corner such as "z" over nothing but figures names the waterlines. It is no heading over buttocks.
    headers = [row[start - 1] for row in rows if _first_figure(row)]
    has_headings = not all(label_of(cell.text).is_bare for cell in headers[1:]) or any(
        label_of(cell.text).is_heading for row in rows for cell in row[:start] if [cell] != headers[:1]
    )
    for index, row in enumerate(rows):
        held = [cell for cell in row[:start] if cell.is_held]
        parts = [label_of(cell.text) for cell in held]
        heading = next((part for part in parts if part.is_heading), heading)
        header = " ".join(cell.fault or cell.text for cell in held)
        label = label_of(header)
        # Another cell may give the line a code, which differs between its heights and its half-breadths.
        if label.kind in ("keel", "side", "top", "other"):
            own_names[index] = next((part.name for part in parts if part.kind == label.kind), label.name)
        if heading and has_headings and label.kind not in _PLACES:
            label = replace(label, axis=label.axis or heading.axis, unit=label.unit or heading.unit)
        found[index] = Series(header, label, row[start:], (held or row)[-1].line, row[start - 1])
    # But where a name is shared, as in "Chine | 1" and "Chine | 2", the other cell is what tells them apart.
    uses = Counter(
        (name, found[index].label.axis) for index, name in own_names.items() if not found[index].is_empty
    )
    shared = {name for (name, _), count in uses.items() if count > 1}
    for index, name in own_names.items():
        if name not in shared:
            found[index] = replace(found[index], label=replace(found[index].label, name=name))
    heights = [one.label for one in found.values() if one.label.is_bare and one.label.axis == "z"]
    return {index: replace(one, label=_among(one.label, heights)) for index, one in found.items()}


def _among(label: Label, heights: Sequence[Label]) -> Label:
    """A bare figure over heights places a buttock, unless such figures only count the lines: 1, 2, 3."""
    if not (label.is_bare and heights):
        return label
    numbers = {one.number for one in heights}
    if numbers == set(range(1, len(numbers) + 1)) and label.number in numbers:
        return replace(label, kind="other")
    return replace(label, kind="buttock") if label.axis == "z" else label
