"""One restrained style of chart, on matplotlib's Figure.

Grid, tick labels and key are drawn as plain lines and text: matplotlib's own cost three times as much.
"""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import pairwise
from math import floor, log10, nan
from typing import Any

import matplotlib
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.textpath import text_to_path
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D

from booklet.figures.placement import Point, free_spot, spread_out
from booklet.figures.style import GRID, INK, MUTED, NAVY, TEXT_SIZE, WIDTH
from booklet.language import Language
from booklet.resources import FONT_FAMILY, FONTS

DASHES: tuple[Any, ...] = ("-", (0, (5, 2)), (0, (1, 1.6)), (0, (6, 2, 1, 2)), (0, (2.5, 2.5)), (0, (10, 3)))
MARKERS = "osD^vP*X<>"
_KEY_ROW = 13.0


@cache
def _font() -> FontProperties:
    return FontProperties(family=FONT_FAMILY, fname=FONTS / "SourceSans3-Regular.ttf", size=TEXT_SIZE)


@contextmanager
def chart_style() -> Iterator[None]:
    """Draw within this, so that no matplotlibrc on the machine changes a booklet."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(
            {"svg.fonttype": "none", "svg.hashsalt": "booklet", "text.parse_math": False}
        )
        yield


def ticks_for(values: Iterable[float], most: int = 6, least_span: float = 0.02) -> list[float]:
    """Round figures that enclose `values`."""
    figures = list(values)
    low, high = min(figures), max(figures)
    slack = max(least_span - (high - low), 0) / 2
    ticks = MaxNLocator(nbins=most, steps=[1, 2, 5, 10]).tick_values(low - slack, high + slack)
    return [float(tick) for tick in ticks]


class Chart:
    """A figure measured in points, from its lower left corner."""

    def __init__(self, language: Language, height: float) -> None:
        self.language, self.height = language, height
        self._figure = Figure(figsize=(WIDTH / 72, height / 72), dpi=72, frameon=False)
        self._keys: list[tuple[str, dict[str, Any]]] = []

    def text(self, x: float, y: float, words: str, anchor: str = "center", **style: Any) -> None:
        """Words whose middle is at height `y`."""
        x, y = (x + 3, y) if style.get("rotation") else (x, y - 3)
        style = {"color": INK, "rotation_mode": "anchor", **style}
        self._figure.text(x, y, words, ha=anchor, fontproperties=_font(), transform=Affine2D(), **style)

    def line(self, points: Sequence[Point], **style: Any) -> None:
        style = {"color": NAVY, "linewidth": 1.3, "markersize": 4, "markeredgewidth": 0.8, **style}
        xs, ys = [x for x, _ in points], [y for _, y in points]
        self._figure.add_artist(Line2D(xs, ys, transform=Affine2D(), **style))

    def area(self, points: Sequence[Point], facecolor: str) -> None:
        self._figure.add_artist(Polygon(points, transform=Affine2D(), facecolor=facecolor, linewidth=0))

    def key(self, label: str, style: dict[str, Any]) -> None:
        self._keys.append((label, style))

    def svg(self) -> str:
        self._draw_keys()
        buffer = io.StringIO()
        metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        FigureCanvasSVG(self._figure).print_svg(buffer, metadata=metadata)  # type: ignore[no-untyped-call]
        svg = buffer.getvalue()
        # Inline in a page, the style sheet would reach every element and the group ids would repeat.
        svg = re.sub(
            r'<defs>\s*<style.*?</defs>| id="[a-z\d]+_\d+"', "", svg[svg.index("<svg") :], flags=re.S
        )
        return re.sub(r"\s+", " ", svg).replace("<svg ", '<svg stroke-linejoin="round" ', 1)

    def _draw_keys(self) -> None:
        x, y = 42.0, self.height - 7
        for label, style in self._keys:
            width = 25 + text_to_path.get_text_width_height_descent(label, _font(), ismath=False)[0]
            if x + width > WIDTH:
                x, y = 42.0, y - _KEY_ROW
            if "facecolor" in style:
                self.area([(x, y - 4), (x + 20, y - 4), (x + 20, y + 4), (x, y + 4)], style["facecolor"])
            else:
                self.line([(x, y), (x + 10, y), (x + 20, y)], **{**style, "markevery": [1]})
            self.text(x + 24, y, label, "left")
            x += width + 12


class Panel:
    """A pair of axes in a chart. `box` is left, bottom, right and top."""

    def __init__(
        self,
        chart: Chart,
        box: tuple[float, float, float, float],
        x_axis: tuple[str, Sequence[float]],
        y_axis: tuple[str, Sequence[float]],
    ) -> None:
        self._chart, self._box = chart, box
        (x_label, self._xs), (y_label, self._ys) = x_axis, y_axis
        self._taken: list[Point] = []
        left, bottom, right, top = box
        grid: list[Point] = []
        for tick in self._xs:
            x = self.at(tick, 0)[0]
            grid += [(x, bottom), (x, top), (nan, nan)]
            chart.text(x, bottom - 8, self._tick_label(tick, self._xs), color=MUTED)
        for tick in self._ys:
            y = self.at(0, tick)[1]
            grid += [(left, y), (right, y), (nan, nan)]
            if y_label:
                chart.text(left - 4, y, self._tick_label(tick, self._ys), "right", color=MUTED)
        chart.line(grid, color=GRID, linewidth=0.5, zorder=1.5)
        zero = self.at(0, 0)[1] if self._ys[0] < 0 < self._ys[-1] else bottom
        axes = [(left, top), (left, bottom), (nan, nan), (left, zero), (right, zero)]
        chart.line(axes, color=MUTED, linewidth=0.7)
        chart.text((left + right) / 2, bottom - 21, x_label)
        if y_label:
            chart.text(left - 35, (bottom + top) / 2, y_label, rotation=90)

    def _tick_label(self, tick: float, ticks: Sequence[float]) -> str:
        return self._chart.language.number(tick, max(0, -floor(log10(ticks[1] - ticks[0]) + 1e-6)))

    def at(self, x: float, y: float) -> Point:
        left, bottom, right, top = self._box
        return (
            left + (right - left) * (x - self._xs[0]) / (self._xs[-1] - self._xs[0]),
            bottom + (top - bottom) * (y - self._ys[0]) / (self._ys[-1] - self._ys[0]),
        )

    def line(self, points: Iterable[Point], key: str = "", **style: Any) -> None:
        """A line, cut where it leaves the panel. A `y` of nan leaves a gap."""
        shown = _within_height(list(points), self._ys[0] - 1e-9, self._ys[-1] + 1e-9)
        self._chart.line([self.at(*point) for point in shown], **style)
        if key:
            self._chart.key(key, style)

    def upright(self, x: float, key: str, **style: Any) -> None:
        self.line([(x, self._ys[0]), (x, self._ys[-1])], key, **style)

    def area(self, points: Iterable[Point], key: str, facecolor: str) -> None:
        low, high = self._ys[0], self._ys[-1]
        self._chart.area([self.at(x, min(max(y, low), high)) for x, y in points], facecolor)
        self._chart.key(key, {"facecolor": facecolor})

    def named_points(self, points: Sequence[tuple[str, Point]], key: str) -> None:
        style = {"linestyle": "none", "marker": "o", "color": INK, "markerfacecolor": "white", "zorder": 4}
        self.line([point for _, point in points], key, **style)
        self._taken += [self.at(*point) for _, point in points]
        left, bottom, right, top = self._box
        for name, point in points:
            x, y = self.at(*point)
            spot = free_spot((x, y - 9), self._taken, (11, 9), ((left + 7, bottom + 5), (right - 7, top - 5)))
            self._taken.append(spot)
            self._chart.text(*spot, name)

    def end_labels(self, ends: Sequence[tuple[str, Point]]) -> None:
        """Name lines in the right margin, each joined to its last point."""
        right, top = self._box[2:]
        places = [self.at(*point) for _, point in ends]
        heights = spread_out([y for _, y in places], TEXT_SIZE + 0.5, top)
        for (name, _), (x, y), height in zip(ends, places, heights, strict=True):
            self._chart.line([(x + 2, y), (right + 2, y), (right + 9, height)], color=MUTED, linewidth=0.35)
            self._chart.text(right + 11, height, name, "left")


def _within_height(points: list[Point], low: float, high: float) -> list[Point]:
    if not any(y < low or y > high for _, y in points):
        return points
    shown = [points[0] if low <= points[0][1] <= high else (nan, nan)]
    for (x0, y0), (x1, y1) in pairwise(points):
        for edge in sorted((low, high), reverse=bool(y1 < y0)):
            if (y0 - edge) * (y1 - edge) < 0:
                shown.append((x0 + (x1 - x0) * (edge - y0) / (y1 - y0), edge))
        shown.append((x1, y1) if low <= y1 <= high else (nan, nan))
    return shown


def single_panel(
    language: Language,
    height: float,
    x_axis: tuple[str, Sequence[float]],
    y_axis: tuple[str, Sequence[float]],
    *,
    key_rows: int = 1,
    right_margin: float = 10,
) -> tuple[Chart, Panel]:
    chart = Chart(language, height)
    box = (42, 28, WIDTH - right_margin, height - 7 - key_rows * _KEY_ROW)
    return chart, Panel(chart, box, x_axis, y_axis)
