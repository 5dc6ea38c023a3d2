"""Draws a chart's description with matplotlib. Places on the page are in points, from the lower left corner.

Its lines and patches go straight to the SVG renderer: a Figure with Axes takes three times as long, and draws no more.
"""

import threading
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil, floor, inf, log10, nan

import matplotlib
import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox, BboxTransform

from booklet.charts.chart import MARKERS, Area, Axis, Chart, Line, NamedPoints, Panel, Series, Upright
from booklet.charts.chart_svg import ChartLabel, svg_of, text_width
from booklet.charts.chart_units import in_printed_units
from booklet.charts.legend import BESIDE_LABEL, LINE_HEIGHT, SAMPLE_WIDTH, legend_layout
from booklet.charts.placement import Point, free_spot, spread_out
from booklet.charts.style import GRID, INK, MUTED, TEXT_SIZE
from booklet.text.language import Language

_LEFT, _RIGHT, _BELOW, _ABOVE, _BETWEEN = 42.0, 10.0, 28.0, 7.0, 26.0
# From a line of text's middle down to its baseline.
_HALF_LINE = 0.33 * TEXT_SIZE
_ACROSS = 2
_LEAST_SPAN, _ROUNDING = 0.02, 1e-9
_LARGEST_LEGEND_SHARE = 0.3
# matplotlib's settings are shared by every thread.
_drawing = threading.Lock()

# The label of each round figure of an axis, rising.
Ticks = dict[float, str]


def draw(chart: Chart) -> str:
    """The chart as SVG, whatever settings the user or the calling program has given matplotlib."""
    with _drawing, matplotlib.rc_context(), warnings.catch_warnings():
        # A browser finds the letter in another font, and the typesetter refuses it with a better message.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        ours = {"svg.fonttype": "none", "svg.hashsalt": "chart", "lines.scale_dashes": False}
        matplotlib.style.use(["default", ours | {"lines.solid_capstyle": "butt"}])
        return _drawn(in_printed_units(chart))


def _drawn(chart: Chart) -> str:
    ticks = [(_ticks(panel.x, chart.language), _ticks(panel.y, chart.language)) for panel in chart.panels]
    shapes = [
        [*_shapes(panel.series, min(y), max(y))] for panel, (_, y) in zip(chart.panels, ticks, strict=True)
    ]
    keyed = [shape for own in shapes for shape in own if shape.key]
    end_labels = [label for panel in chart.panels for label, _point in panel.end_labels]
    left = max(_LEFT, 18 + max(text_width(label) for _, y in ticks for label in y.values()))
    right = chart.width - (max(map(text_width, end_labels)) + 13 if end_labels else _RIGHT)
    keys, legend = legend_layout([shape.key for shape in keyed], left, chart.width)
    height = chart.height + max(ceil(legend - _LARGEST_LEGEND_SHARE * chart.height), 0)

    across, artists = min(len(chart.panels), _ACROSS), list[Artist]()
    rows = ceil(len(chart.panels) / across)
    column_pitch, row_pitch = (right - left + _BETWEEN) / across, (height - legend) / rows
    for index, (panel, (x, y), own) in enumerate(zip(chart.panels, ticks, shapes, strict=True)):
        row, column = divmod(index, across)
        corner = left + column * column_pitch, (rows - 1 - row) * row_pitch + _BELOW
        box = Bbox.from_bounds(*corner, column_pitch - _BETWEEN, row_pitch - _BELOW - _ABOVE)
        plot = _Plot(box, x, y)
        artists += [*plot.axes(panel, has_y_labels=column == 0), *map(plot.artist, own), *plot.names(panel)]
    for shape, ((start, down), lines) in zip(keyed, keys, strict=True):
        artists.append(_sample(shape, start, height - down + _HALF_LINE))
        artists += [
            ChartLabel((start + BESIDE_LABEL, height - down - n * LINE_HEIGHT), line)
            for n, line in enumerate(lines)
        ]
    return svg_of(artists, chart.width, height)


def _ticks(axis: Axis, language: Language) -> Ticks:
    slack = max(_LEAST_SPAN - (axis.high - axis.low), 0) / 2
    locator = MaxNLocator(axis.steps, steps=[1, 2, 5, 10])
    ticks = [float(tick) for tick in locator.tick_values(axis.low - slack, axis.high + slack)]
    digits = max(0, -floor(log10(ticks[1] - ticks[0]) + 1e-6))
    return {tick: language.number(tick, digits) for tick in ticks}


def _shapes(series: Iterable[Series], bottom: float, top: float) -> Iterator[Line | Area]:
    """Each series as a line or an area in a panel of this height. A line that lies wholly above it is left out."""
    for one in series:
        if isinstance(one, Area):
            yield replace(one, points=tuple((x, {-inf: bottom, inf: top}.get(y, y)) for x, y in one.points))
        elif isinstance(one, Upright):
            yield Line(((one.x, bottom), (one.x, top)), one.key, one.colour, one.width, one.dashes)
        elif isinstance(one, NamedPoints):
            yield Line(
                tuple(point for _name, point in one.points), one.key, INK, 0, marker=MARKERS[0], layer=4
            )
        elif any(y <= top + _ROUNDING for _x, y in one.points):
            yield one


def _artist(shape: Line | Area, points: Iterable[Point]) -> Artist:
    """A line or an area in its own style, through these points of the page."""
    places = np.array(points)
    if isinstance(shape, Area):
        return Polygon(places, facecolor=shape.shade, linewidth=0, zorder=0)
    return Line2D(
        places[:, 0],
        places[:, 1],
        color=shape.colour,
        linewidth=shape.width,
        linestyle=(0, shape.dashes) if shape.dashes else "solid" if shape.width else "none",
        marker=shape.marker or "none",
        markevery=shape.marks,
        markersize=shape.marker_size,
        markeredgewidth=0.8,
        markerfacecolor=shape.colour if shape.is_solid else "white",
        zorder=shape.layer,
    )


def _sample(shape: Line | Area, x: float, y: float) -> Artist:
    """The shape's sample in the legend, whose left end has its middle at this place."""
    end, half = x + SAMPLE_WIDTH, 0.42 * TEXT_SIZE
    if isinstance(shape, Area):
        return _artist(shape, [(x, y - half), (end, y - half), (end, y + half), (x, y + half)])
    return _artist(replace(shape, marks=(1, 2)), [(x, y), ((x + end) / 2, y), (end, y)])


class _Plot:
    """One panel, in its `box` on the page, with axes that run between the ends of their ticks."""

    def __init__(self, box: Bbox, x: Ticks, y: Ticks) -> None:
        self._box, self._x, self._y = box, x, y
        self._placed = BboxTransform(Bbox.from_extents(min(x), min(y), max(x), max(y)), box).transform

    def artist(self, shape: Line | Area) -> Artist:
        places = self._placed(shape.points)
        artist = _artist(shape, places)
        # Clipping would halve a marker or a line that lies on the panel's edge.
        if np.nanmax([self._box.min - places, places - self._box.max]) > 1e-6:
            artist.set_clip_box(self._box)
        return artist

    def axes(self, panel: Panel, *, has_y_labels: bool) -> Iterator[Artist]:
        (left, right), (bottom, top) = ((min(ticks), max(ticks)) for ticks in (self._x, self._y))
        grid = [point for x in self._x for point in ((x, bottom), (x, top), (nan, nan))]
        grid += [point for y in self._y for point in ((left, y), (right, y), (nan, nan))]
        level, box = 0.0 if bottom < 0 < top else bottom, self._box
        yield self.artist(Line(tuple(grid), colour=GRID, width=0.5, layer=1))
        yield self.artist(
            Line(((left, top), (left, bottom), (left, level), (right, level)), colour=MUTED, width=0.7)
        )
        for x, label in self._x.items():
            yield ChartLabel((self._placed((x, bottom))[0], box.y0 - 12.5), label, 0.5, MUTED)
        yield ChartLabel(((box.x0 + box.x1) / 2, box.y0 - 24), panel.x.label, 0.5)
        if has_y_labels:
            for y, label in self._y.items():
                yield ChartLabel((box.x0 - 4, self._placed((left, y))[1] - _HALF_LINE), label, 1, MUTED)
            yield ChartLabel((10, (box.y0 + box.y1) / 2), panel.y.label, 0.5, upward=True)

    def names(self, panel: Panel) -> Iterator[Artist]:
        """The names of points, kept off each other, and those of the lines' ends, in the right margin."""
        named = [
            point for series in panel.series if isinstance(series, NamedPoints) for point in series.points
        ]
        taken: list[Point] = [tuple(self._placed(point)) for _name, point in named]
        left, bottom, right, top = self._box.extents
        for (name, _point), (x, y) in zip(named, tuple(taken), strict=True):
            taken.append(
                spot := free_spot((x, y - 9), taken, (11, 9), ((left + 7, bottom + 5), (right - 7, top - 5)))
            )
            yield ChartLabel((spot[0], spot[1] - _HALF_LINE), name, 0.5)
        ends = [self._placed(point) for _name, point in panel.end_labels]
        heights = spread_out([y for _x, y in ends], TEXT_SIZE + 0.5, top)
        for (name, _point), (x, y), height in zip(panel.end_labels, ends, heights, strict=True):
            yield Line2D([x + 2, right + 2, right + 9], [y, y, height], color=MUTED, linewidth=0.35)
            yield ChartLabel((right + 11, height - _HALF_LINE), name)
