"""Draws a chart's description with matplotlib. A dot is a point, counted from the lower left corner."""

import threading
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import ceil, floor, log10

import matplotlib
import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator, NullLocator
from matplotlib.transforms import IdentityTransform

from booklet.charts.chart import MARKERS, Area, Axis, Chart, Line, NamedPoints, Panel, Series, Upright
from booklet.charts.chart_svg import FONT, svg_of, text_size
from booklet.charts.chart_units import in_printed_units
from booklet.charts.legend import add_legend
from booklet.charts.placement import Point, free_spot, spread_out
from booklet.charts.style import GRID, INK, MUTED, TEXT_SIZE
from booklet.text.language import Language

_LEFT, _RIGHT, _BELOW, _ABOVE, _BETWEEN = 42.0, 10.0, 28.0, 7.0, 26.0
_ACROSS = 2
_LEAST_SPAN, _ROUNDING = 0.02, 1e-9
_LARGEST_LEGEND_SHARE = 0.3

# matplotlib's settings and our figures are shared by every thread.
_drawing = threading.Lock()


@dataclass(frozen=True)
class _Scale:
    ticks: list[float]
    labels: list[str]


def draw(chart: Chart) -> str:
    """The chart as SVG, whatever settings the user or the calling program has given matplotlib."""
    with _drawing, matplotlib.rc_context(), warnings.catch_warnings():
        # A browser finds the letter in another font, and the typesetter refuses it with a better message.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        matplotlib.style.use("default")
        matplotlib.rcParams.update(
            {
                "svg.fonttype": "none",
                "svg.hashsalt": "chart",
                "text.parse_math": False,
                "text.color": INK,
                "lines.scale_dashes": False,
                "lines.solid_capstyle": "butt",
                "axes.titley": 1.0,  # spares the search for a title's place
            }
        )
        return svg_of(_figure(in_printed_units(chart)))


@cache
def _reused_figure(panels: int) -> Figure:
    """A figure with this many panels.

    Axes and their ticks take longer to make than to draw, so charts take turns on the same ones.
    """
    figure = Figure(dpi=72, frameon=False)
    for index in range(panels):
        axes = figure.add_axes((0, 0, 1, 1), frameon=False, axisbelow=True)
        axes.grid(color=GRID, linewidth=0.5, clip_on=False)
        axes.tick_params(bottom=False, left=False, length=0, pad=4, labelcolor=MUTED)
        axes.tick_params(labelleft=index % _ACROSS == 0)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_minor_locator(NullLocator())
    return figure


def _blank_figure(panels: int) -> Figure:
    figure = _reused_figure(panels)
    figure.legends.clear()
    for axes in figure.axes:
        for artist in [*axes.lines, *axes.patches, *axes.texts]:
            artist.remove()
    return figure


def _figure(chart: Chart) -> Figure:
    figure = _blank_figure(len(chart.panels))
    across = min(len(chart.panels), _ACROSS)
    keys: list[tuple[Artist, str]] = []
    for index, (axes, panel) in enumerate(zip(figure.axes, chart.panels, strict=True)):
        _set_axes(axes, panel, chart.language, has_y_labels=index % across == 0)
        for series in panel.series:
            artist = _add_series(axes, series)
            if artist and series.key:
                keys.append((artist, series.key))

    y_labels = [label for panel in chart.panels for label in _scale(panel.y, chart.language).labels]
    end_labels = [label for panel in chart.panels for label, _point in panel.end_labels]
    left = max(_LEFT, _widest(y_labels) + 18)
    right = chart.width - (_widest(end_labels) + 13 if end_labels else _RIGHT)
    figure.set_size_inches(chart.width / 72, chart.height / 72)
    legend = add_legend(figure, keys, left) if keys else 0.0
    height = chart.height + max(ceil(legend - _LARGEST_LEGEND_SHARE * chart.height), 0)
    figure.set_size_inches(chart.width / 72, height / 72)

    # Margins by rule: a layout engine would draw each chart twice, and leave those on a page out of line.
    rows = ceil(len(chart.panels) / across)
    column_pitch, row_pitch = (right - left + _BETWEEN) / across, (height - legend) / rows
    for index, (axes, panel) in enumerate(zip(figure.axes, chart.panels, strict=True)):
        row, column = divmod(index, across)
        x, y = left + column * column_pitch, (rows - 1 - row) * row_pitch + _BELOW
        wide, tall = column_pitch - _BETWEEN, row_pitch - _BELOW - _ABOVE
        axes.set_position((x / chart.width, y / height, wide / chart.width, tall / height))
        axes.xaxis.set_label_coords(x + wide / 2, y - 24, IdentityTransform())
        axes.yaxis.set_label_coords(10, y + tall / 2, IdentityTransform())
        _name_points(axes, panel)
        _name_ends(axes, panel)
    return figure


def _widest(labels: Sequence[str]) -> float:
    return max(text_size(label)[0] for label in labels)


def _scale(axis: Axis, language: Language) -> _Scale:
    slack = max(_LEAST_SPAN - (axis.high - axis.low), 0) / 2
    locator = MaxNLocator(axis.steps, steps=[1, 2, 5, 10])
    ticks = [float(tick) for tick in locator.tick_values(axis.low - slack, axis.high + slack)]
    digits = max(0, -floor(log10(ticks[1] - ticks[0]) + 1e-6))
    return _Scale(ticks, [language.number(tick, digits) for tick in ticks])


def _set_axes(axes: Axes, panel: Panel, language: Language, *, has_y_labels: bool) -> None:
    x, y = _scale(panel.x, language), _scale(panel.y, language)
    left, right, bottom, top = x.ticks[0], x.ticks[-1], y.ticks[0], y.ticks[-1]
    axes.set_xlim(left, right)
    axes.set_ylim(bottom, top)
    axes.set_xticks(x.ticks, x.labels, fontproperties=FONT)
    axes.set_yticks(y.ticks, y.labels, fontproperties=FONT)
    axes.set_xlabel(panel.x.label, fontproperties=FONT, color=INK, va="baseline")
    axes.set_ylabel(panel.y.label if has_y_labels else "", fontproperties=FONT, color=INK, va="baseline")
    level = 0.0 if bottom < 0 < top else bottom
    rules = ((left, top), (left, bottom), (left, level), (right, level))
    _add_line(axes, Line(rules, colour=MUTED, width=0.7))


def _add_series(axes: Axes, series: Series) -> Artist | None:
    """Draws a series, and gives its artist. None where it lies wholly above the panel, and so needs no key."""
    bottom, top = axes.get_ylim()
    if isinstance(series, Area):
        corners = np.nan_to_num(series.points, posinf=top, neginf=bottom)
        return axes.add_artist(Polygon(corners, facecolor=series.shade, linewidth=0, zorder=0))
    if isinstance(series, Upright):
        ends = ((series.x, bottom), (series.x, top))
        return _add_line(axes, Line(ends, colour=series.colour, width=series.width, dashes=series.dashes))
    if isinstance(series, NamedPoints):
        points = tuple(point for _name, point in series.points)
        return _add_line(axes, Line(points, colour=INK, width=0, marker=MARKERS[0], layer=4))
    return _add_line(axes, series) if any(y <= top + _ROUNDING for _x, y in series.points) else None


def _add_line(axes: Axes, line: Line) -> Artist:
    xs, ys = np.array(line.points).T
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    drawn = Line2D(
        xs,
        ys,
        color=line.colour,
        linewidth=line.width,
        linestyle=(0, line.dashes) if line.dashes else "solid" if line.width else "none",
        marker=line.marker or "none",
        markevery=line.marks,
        markersize=line.marker_size,
        markeredgewidth=0.8,
        markerfacecolor=line.colour if line.is_solid else "white",
        zorder=line.layer,
    )
    # Clipping would halve a marker or a line that lies on the panel's edge.
    drawn.set_clip_on(bool(np.nanmax([left - xs, xs - right, bottom - ys, ys - top]) > _ROUNDING))
    return axes.add_artist(drawn)


def _dot(axes: Axes, point: Point) -> Point:
    x, y = axes.transData.transform(point)
    return float(x), float(y)


def _write(axes: Axes, at: Point, words: str, align: str) -> None:
    axes.text(*at, words, fontproperties=FONT, ha=align, va="center", transform=IdentityTransform(), zorder=5)


def _name_points(axes: Axes, panel: Panel) -> None:
    named = [point for series in panel.series if isinstance(series, NamedPoints) for point in series.points]
    taken = [_dot(axes, point) for _name, point in named]
    left, bottom, right, top = axes.bbox.extents
    for name, point in named:
        x, y = _dot(axes, point)
        spot = free_spot((x, y - 9), taken, (11, 9), ((left + 7, bottom + 5), (right - 7, top - 5)))
        taken.append(spot)
        _write(axes, spot, name, "center")


def _name_ends(axes: Axes, panel: Panel) -> None:
    right, top = axes.bbox.max
    ends = [_dot(axes, point) for _name, point in panel.end_labels]
    heights = spread_out([y for _x, y in ends], TEXT_SIZE + 0.5, top)
    for (name, _point), (x, y), height in zip(panel.end_labels, ends, heights, strict=True):
        leader = Line2D([x + 2, right + 2, right + 9], [y, y, height], color=MUTED, linewidth=0.35)
        leader.set(transform=IdentityTransform(), clip_on=False)
        axes.add_artist(leader)
        _write(axes, (right + 11, height), name, "left")
