"""A chart's legend, in as few rows as its width allows."""

from collections.abc import Sequence
from math import ceil
from textwrap import fill

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from booklet.charts.chart_svg import FONT, Renderer, text_size
from booklet.charts.style import TEXT_SIZE

# In ems, as matplotlib takes them.
_SAMPLE, _SAMPLE_GAP, _COLUMN_GAP, _ROW_GAP, _MARGIN = 2.1, 0.4, 1.1, 0.35, 0.25
_BESIDE_LABEL = (_SAMPLE + _SAMPLE_GAP) * TEXT_SIZE


def add_legend(figure: Figure, keys: Sequence[tuple[Artist, str]], left: float) -> float:
    """Hang the legend from the top of `figure`, and return its height.

    It starts at `left`, or as far before it as saves a row.
    """
    right = figure.bbox.width - 2 * _MARGIN * TEXT_SIZE
    labels = [_wrapped(label, right - _BESIDE_LABEL) for _sample, label in keys]
    widths = [_BESIDE_LABEL + max(text_size(line)[0] for line in label.split("\n")) for label in labels]
    fitting = [columns for columns in range(1, len(keys) + 1) if _width(widths, columns) <= right]
    # The fewest columns that give the fewest rows, so that the rows are of even length.
    columns = min(fitting, key=lambda count: ceil(len(keys) / count), default=1)
    # matplotlib fills column by column, and people read row by row.
    order = [index for column in range(columns) for index in range(column, len(keys), columns)]
    start = min(left, right - _width(widths, columns))
    legend = figure.legend(
        [keys[index][0] for index in order],
        [labels[index] for index in order],
        ncols=columns,
        loc="upper left",
        bbox_to_anchor=(start / figure.bbox.width, 1),
        prop=FONT,
        frameon=False,
        borderpad=0,
        borderaxespad=_MARGIN,
        handlelength=_SAMPLE,
        handleheight=0.85,
        handletextpad=_SAMPLE_GAP,
        columnspacing=_COLUMN_GAP,
        labelspacing=_ROW_GAP,
    )
    return legend.get_window_extent(Renderer(0, 0)).height + _MARGIN * TEXT_SIZE


def _width(widths: Sequence[float], columns: int) -> float:
    gaps = (columns - 1) * _COLUMN_GAP * TEXT_SIZE
    return gaps + sum(max(widths[column::columns]) for column in range(columns))


def _wrapped(label: str, room: float) -> str:
    label = " ".join(label.split())
    width = text_size(label)[0]
    return label if width <= room else fill(label, int(0.9 * len(label) * room / width))
