"""Decides which way a grid of offsets lies, when both its headers are plain figures.

A corner such as "x / z" says so. One such as "WL" may head either the row or the column, and "0" says nothing.
"""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from booklet.hull.files.offset_layout import Layout
from booklet.hull.files.offset_words import METRES, Label, feet_and_inches, label_of, station_number
from booklet.hull.repair.record import RepairRecord
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.tables.cells.numbers import figure_in
from booklet.tables.model import GridCell
from booklet.vessel.hull_options import HullOptions
from booklet.vessel.settings import Dimensions

_PLACES = ("x", "station")
# The least and the most that the stations can span, over what the waterlines span.
_STOUTEST, _SLENDEREST = 1.5, 100.0


def chosen_layout(ways: Sequence[Layout], options: HullOptions, size: Dimensions) -> Layout | None:
    """The one of the `ways` from `layouts_of` in which the table lies, or None if nothing tells."""
    if len(ways) == 1:
        return ways[0]
    by_column, by_row = ways
    first = _corner(by_row)[0]
    if is_stated(by_row):
        return by_column if first.kind in _PLACES else by_row
    fitting = _only(ways, lambda way: _fits(way, options, size))
    if first.kind in _PLACES:
        return fitting or by_column
    found = fitting or _only(ways, lambda way: _is_shaped_like_a_hull(way, options)) or _by_breadths(ways)
    if found or needs_corner(by_row):
        return found
    return _only(ways, lambda way: _span(_stations(way)) > _STOUTEST * _span(_levels(way)))


def needs_corner(layout: Layout) -> bool:
    """Whether the corner is a figure or a word for waterlines, which `read_table` would take to name the rows."""
    return _corner(layout)[0].kind == "waterline"


def is_against_corner(layout: Layout) -> bool:
    """Whether the table lies the other way from what its corner would say, if that named the first column."""
    if is_stated(layout):
        return False
    if layout.is_in_rows:
        return _corner(layout)[0].kind in _PLACES and not layout.named
    return needs_corner(layout) and layout.corner is not None


def unclear_corner(layout: Layout, repairs: RepairRecord) -> InputError:
    """The refusal of a grid of offsets that could lie either way."""
    cause = Notice(
        "the stations could be the rows or the columns, and neither the figures nor [dimensions] tell which"
    )
    remedy = Notice(
        'The corner cell decides. Write "x / z" in it if the stations run down the first column, or "z / x" if the '
        "waterlines do."
    )
    return repairs.refusal(cause, remedy, layout.first.label_cell.line)


def _corner(layout: Layout) -> list[Label]:
    return [label_of(part) for part in re.split(r"[/\\]", layout.first.label_cell.text)]


def is_stated(layout: Layout) -> bool:
    """Whether the corner names both axes, or z. Its first word then names what runs down the first column."""
    first, *others = _corner(layout)
    is_axis = first.kind in _PLACES or (first.kind == "waterline" and not first.is_bare)
    return (is_axis and bool(others)) or (first.axis == "z" and not is_axis)


def _only(ways: Sequence[Layout], is_right: Callable[[Layout], bool]) -> Layout | None:
    found = list(filter(is_right, ways))
    return found[0] if len(found) == 1 else None


def _span(figures: Sequence[float]) -> float:
    return max(figures, default=0.0) - min(figures, default=0.0)


def _stations(layout: Layout) -> list[float]:
    numbers = (feet_and_inches(cell.text) or station_number(cell) for cell in layout.first.cells)
    return [number for number in numbers if number is not None]


def _levels(layout: Layout) -> list[float]:
    return [one.label.number or 0.0 for one in layout.waterlines]


def _extents(layout: Layout, options: HullOptions) -> tuple[float, float]:
    """The length that the stations span and the height that the waterlines span [m]."""
    places = layout.first
    # A unit in the corner belongs to the axis that the corner names.
    x_unit, z_unit = (None, places.label.unit) if needs_corner(layout) else (places.label.unit, None)
    if any(feet_and_inches(cell.text) for cell in places.cells):
        x_unit = "m"
    z_unit = next((one.label.unit for one in layout.waterlines if one.label.unit), z_unit)
    return (
        _span(_stations(layout)) * (options.station_spacing or METRES[x_unit or options.unit]),
        _span(_levels(layout)) * (options.waterline_spacing or METRES[z_unit or options.unit]),
    )


def _fits(layout: Layout, options: HullOptions, size: Dimensions) -> bool:
    """Whether the grid is about as long and as deep as [dimensions] says. Overhangs and the sheer add to both."""
    length, height = _extents(layout, options)
    is_as_deep = not size.depth or 0.3 * size.depth < height < 2 * size.depth
    return bool(
        size.length and 0.8 * size.length < length < 1.4 * size.length and height < length and is_as_deep
    )


def _is_shaped_like_a_hull(layout: Layout, options: HullOptions) -> bool:
    length, height = _extents(layout, options)
    return _STOUTEST * height < length < _SLENDEREST * height


def _by_breadths(ways: Sequence[Layout]) -> Layout | None:
    """The way in which each waterline widens and then narrows, while the sections only widen, if there is one."""
    first, second = (_narrowing([one.cells for one in way.waterlines]) for way in ways)
    return ways[0] if first > 0.25 and second < 0.05 else ways[1] if second > 0.25 and first < 0.05 else None


def _narrowing(lines: Sequence[Sequence[GridCell]]) -> float:
    """The share of the changes of half-breadth along the lines that go against their main direction."""
    steps = []
    for cells in lines:
        # A zero may mean that there is no hull, as above the sheer.
        breadths = [figure.value for cell in cells if (figure := figure_in(cell)) and figure.value]
        steps += [after - before for before, after in pairwise(breadths)]
    total = sum(map(abs, steps))
    return (total - abs(sum(steps))) / total / 2 if total else 0.0
