"""One restrained style of chart. Positions are in points, from the lower left corner."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby, pairwise
from math import ceil, cos, floor, isnan, log10, nan, pi, sin
from typing import Any

from PIL import ImageFont

from booklet.figures.canvas import Canvas
from booklet.figures.placement import Point, free_spot, spread_out
from booklet.figures.style import GRID, INK, MUTED, NAVY, TEXT_SIZE, WIDTH
from booklet.support.resources import FONTS
from booklet.text.language import Language

DASHES = ("", "5 2", "1 1.8", "6 2 1 2", "2.5 2.5", "10 3")
# Regular polygons, by their corners and the turn of the first in half turns.
MARKERS = ((16, 0.0), (4, 0.25), (4, 0.0), (3, 0.5), (3, -0.5), (5, 0.5), (3, 0.0), (3, 1.0), (6, 0.0))
_KEY_ROW = 13.0


@dataclass(frozen=True)
class Pen:
    """A `width` of zero leaves the markers alone. `marks` is the first point to mark, and the step to the next."""

    colour: str = NAVY
    width: float = 1.3
    dashes: str = ""
    marker: tuple[int, float] | None = None
    marks: tuple[int, int] = (0, 1)
    marker_size: float = 2.4
    is_solid: bool = False
    layer: int = 2


@cache
def _font() -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(FONTS / "SourceSans3-Regular.ttf", 100, layout_engine=ImageFont.Layout.BASIC)


def ticks_for(values: Iterable[float], most: int = 6, least_span: float = 0.02) -> list[float]:
    """Round figures that enclose `values`, about `most` steps apart."""
    figures = [float(value) for value in values]
    slack = max(least_span - (max(figures) - min(figures)), 0) / 2
    low, high = min(figures) - slack, max(figures) + slack
    decade = 10.0 ** floor(log10((high - low) / most))
    step = next(decade * size for size in (1, 2, 5, 10) if decade * size * most >= (high - low) * (1 - 1e-9))
    return [step * count for count in range(floor(low / step + 1e-9), ceil(high / step - 1e-9) + 1)]


def _key_places(labels: Iterable[str], room: float) -> Iterator[tuple[float, int]]:
    """Where each key starts, and in which row."""
    start = 42.0 if room == WIDTH else 6.0
    x, row = start, 0
    for label in labels:
        width = 22 + _font().getlength(label) * TEXT_SIZE / 100
        if x + width > room:
            x, row = start, row + 1
        yield x, row
        x += width + 9


def rows_of_keys(labels: Iterable[str]) -> int:
    return 1 + max(row for _, row in _key_places(labels, WIDTH))


class Chart:
    def __init__(self, language: Language, height: float, width: float = WIDTH) -> None:
        self.language, self.width, self.height = language, width, height
        self._areas: list[tuple[Sequence[Point], str]] = []
        self._lines: list[tuple[Sequence[Point], Pen]] = []
        self._texts: list[tuple[Point, str, str, dict[str, str]]] = []
        self._keys: list[tuple[str, Pen | str]] = []

    def text(
        self,
        x: float,
        y: float,
        words: str,
        anchor: str = "middle",
        *,
        colour: str = INK,
        turned: bool = False,
    ) -> None:
        """Words whose middle is at height `y`."""
        turn = {"transform": f"rotate(-90 {x:.1f} {self.height - y:.1f})"} if turned else {}
        self._texts.append(((x, self.height - y), words, anchor, {"fill": colour, **turn}))

    def line(self, points: Sequence[Point], pen: Pen) -> None:
        """A point at nan leaves a gap."""
        self._lines.append(([(x, self.height - y) for x, y in points], pen))

    def area(self, points: Sequence[Point], shade: str) -> None:
        self._areas.append(([(x, self.height - y) for x, y in points], shade))

    def key(self, label: str, sample: Pen | str) -> None:
        """`sample` is a pen or a shade."""
        self._keys.append((label, sample))

    def svg(self) -> str:
        self._draw_keys()
        canvas = Canvas(self.width, self.height)
        for points, shade in self._areas:
            canvas.polygon(points, fill=shade)
        for points, pen in sorted(self._lines, key=lambda line: line[1].layer):
            _stroke(canvas, points, pen)
        for at, words, anchor, style in self._texts:
            canvas.text(at, words, anchor, TEXT_SIZE, **style)
        return canvas.svg()

    def _draw_keys(self) -> None:
        places = _key_places([label for label, _ in self._keys], self.width)
        for (label, sample), (x, row) in zip(self._keys, places, strict=True):
            y = self.height - 7 - row * _KEY_ROW
            if isinstance(sample, str):
                self.area([(x, y - 4), (x + 18, y - 4), (x + 18, y + 4), (x, y + 4)], sample)
            else:
                self.line([(x, y), (x + 9, y), (x + 18, y)], replace(sample, marks=(1, 2)))
            self.text(x + 21, y, label, "start")


def _stroke(canvas: Canvas, points: Sequence[Point], pen: Pen) -> None:
    runs = [list(run) for is_gap, run in groupby(points, key=lambda point: isnan(point[1])) if not is_gap]
    if pen.width and runs:
        path = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in run) for run in runs)
        dashes = {"stroke_dasharray": pen.dashes} if pen.dashes else {}
        canvas.shape(
            "path",
            d=path,
            fill="none",
            stroke=pen.colour,
            stroke_width=pen.width,
            stroke_linecap="butt",
            **dashes,
        )
    if pen.marker:
        (corners, turn), size = pen.marker, pen.marker_size * (1 + 1 / pen.marker[0])
        angles = [pi * (turn + 2 * corner / corners) for corner in range(corners)]
        for x, y in [point for run in runs for point in run][pen.marks[0] :: pen.marks[1]]:
            outline = [(x + size * cos(angle), y - size * sin(angle)) for angle in angles]
            canvas.polygon(
                outline, fill=pen.colour if pen.is_solid else "white", stroke=pen.colour, stroke_width=0.8
            )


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
            chart.text(x, bottom - 8, self._tick_label(tick, self._xs), colour=MUTED)
        for tick in self._ys:
            y = self.at(0, tick)[1]
            grid += [(left, y), (right, y), (nan, nan)]
            if y_label:
                chart.text(left - 4, y, self._tick_label(tick, self._ys), "end", colour=MUTED)
        chart.line(grid, Pen(GRID, 0.5, layer=1))
        zero = self.at(0, 0)[1] if self._ys[0] < 0 < self._ys[-1] else bottom
        axes = [(left, top), (left, bottom), (nan, nan), (left, zero), (right, zero)]
        chart.line(axes, Pen(MUTED, 0.7))
        chart.text((left + right) / 2, bottom - 21, x_label)
        if y_label:
            chart.text(left - 35, (bottom + top) / 2, y_label, turned=True)

    def _tick_label(self, tick: float, ticks: Sequence[float]) -> str:
        return self._chart.language.number(tick, max(0, -floor(log10(ticks[1] - ticks[0]) + 1e-6)))

    def at(self, x: float, y: float) -> Point:
        left, bottom, right, top = self._box
        return (
            left + (right - left) * (x - self._xs[0]) / (self._xs[-1] - self._xs[0]),
            bottom + (top - bottom) * (y - self._ys[0]) / (self._ys[-1] - self._ys[0]),
        )

    def line(self, points: Iterable[Point], key: str = "", **style: Any) -> None:
        """A line in the `style` of a Pen, cut where it leaves the panel. A `y` of nan leaves a gap."""
        shown = _within_height(list(points), self._ys[0] - 1e-9, self._ys[-1] + 1e-9)
        self._chart.line([self.at(*point) for point in shown], Pen(**style))
        if key:
            self._chart.key(key, Pen(**style))

    def upright(self, x: float, key: str, **style: Any) -> None:
        self.line([(x, self._ys[0]), (x, self._ys[-1])], key, **style)

    def area(self, points: Iterable[Point], key: str, shade: str) -> None:
        low, high = self._ys[0], self._ys[-1]
        self._chart.area([self.at(x, min(max(y, low), high)) for x, y in points], shade)
        self._chart.key(key, shade)

    def named_points(self, points: Sequence[tuple[str, Point]], key: str) -> None:
        self.line([point for _, point in points], key, width=0, marker=MARKERS[0], colour=INK, layer=4)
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
            self._chart.line([(x + 2, y), (right + 2, y), (right + 9, height)], Pen(MUTED, 0.35))
            self._chart.text(right + 11, height, name, "start")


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
    width: float = WIDTH,
) -> tuple[Chart, Panel]:
    chart = Chart(language, height, width)
    box = (42, 28, width - right_margin, height - 7 - key_rows * _KEY_ROW)
    return chart, Panel(chart, box, x_axis, y_axis)
