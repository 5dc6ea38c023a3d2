"""A chart's legend, in as few rows as its width allows. Sizes are in points."""

from collections.abc import Sequence
from math import ceil
from textwrap import fill

from booklet.charts.chart_svg import text_width
from booklet.charts.placement import Point
from booklet.charts.style import TEXT_SIZE

SAMPLE_WIDTH, BESIDE_LABEL, LINE_HEIGHT = 2.1 * TEXT_SIZE, 2.5 * TEXT_SIZE, 1.15 * TEXT_SIZE
_COLUMN_GAP, _ROW_GAP, _MARGIN = 1.1 * TEXT_SIZE, 0.35 * TEXT_SIZE, 0.25 * TEXT_SIZE


def legend_layout(
    keys: Sequence[str], left: float, width: float
) -> tuple[list[tuple[Point, list[str]]], float]:
    """For each key, the start of its first baseline, with y down from the top, and its lines. Then the whole height.

    The legend starts at `left`, or as far before it as saves a row.
    """
    right = width - 2 * _MARGIN
    labels = [_wrapped(key, right - BESIDE_LABEL) for key in keys]
    widths = [BESIDE_LABEL + max(map(text_width, lines)) + _COLUMN_GAP for lines in labels]
    layouts = ([max(widths[column::count]) for column in range(count)] for count in range(1, len(keys) + 1))
    # The fewest columns that give the fewest rows, so that the rows are of even length.
    fitting = (columns for columns in layouts if sum(columns) - _COLUMN_GAP <= right)
    columns = min(fitting, key=lambda columns: ceil(len(keys) / len(columns)), default=[right])
    start, y, placed = min(left, right - sum(columns) + _COLUMN_GAP) + _MARGIN, _MARGIN, []
    for first in range(0, len(keys), len(columns)):
        row = labels[first : first + len(columns)]
        placed += [((start + sum(columns[:place]), y + TEXT_SIZE), lines) for place, lines in enumerate(row)]
        y += max(map(len, row)) * LINE_HEIGHT + _ROW_GAP
    return placed, y - _ROW_GAP + _MARGIN if keys else 0.0


def _wrapped(label: str, room: float) -> list[str]:
    label = " ".join(label.split())
    width = text_width(label)
    return [label] if width <= room else fill(label, int(0.9 * len(label) * room / width)).split("\n")
