"""The lines plan: sheer, half-breadth and body views."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, fromstring

import numpy as np

from booklet.charts.canvas import Canvas
from booklet.charts.placement import Point
from booklet.charts.style import AMBER, GREEN, GRID, INK, MUTED, NAVY, RED, WIDTH
from booklet.hull.geometry.cutting import within
from booklet.hull.hydrostatics.model import HullModel
from booklet.maths.arrays import Array
from booklet.text.language import Language

_MARGIN = 26.0


class _View:
    """A canvas over two of the hull's axes, in metres, with the second one upward."""

    def __init__(self, low: Point, high: Point, greatest_height: float) -> None:
        self.low, self.high = low, high
        span, rise = high[0] - low[0], high[1] - low[1]
        self._scale = min((WIDTH - 2 * _MARGIN) / span, greatest_height / rise)
        self.canvas = Canvas(WIDTH, rise * self._scale + 22)
        self._origin = np.array([(WIDTH - (high[0] + low[0]) * self._scale) / 2, 4 + high[1] * self._scale])

    def at(self, x: float, y: float) -> Point:
        """The place on the canvas, in points, of a point in metres."""
        return float(self._origin[0] + x * self._scale), float(self._origin[1] - y * self._scale)

    def rule(self, _: Language, across: Iterable[tuple[float, str]], up: Iterable[float]) -> None:
        """Draws the grid: labelled upright lines at `across`, and level lines at the heights `up` [m]."""
        for x, label in across:
            self.canvas.line(
                [self.at(x, self.low[1]), self.at(x, self.high[1])], stroke=GRID, stroke_width=0.5
            )
            self.canvas.text((self.at(x, 0)[0], self.canvas.height - 9), label, size=7.5, fill=MUTED)
        last = np.inf
        for y in up:
            self.canvas.line(
                [self.at(self.low[0], y), self.at(self.high[0], y)], stroke=GRID, stroke_width=0.5
            )
            left, height = self.at(self.low[0], y)
            if last - height > 7.5:
                self.canvas.text((left - 4, height), _.converted(y, 2, "m"), "end", size=7.5, fill=MUTED)
                last = height

    def trace(self, segments: Array, colour: str = NAVY, width: float = 0.6) -> None:
        """Draws segments (n, 2, 2) [m]. Those of a fine mesh that the page cannot tell apart are drawn once."""
        placed = np.unique(
            np.round(self._origin + segments * [self._scale, -self._scale], 1).reshape(-1, 4), axis=0
        )
        path = "".join(f"M{a:g} {b:g}L{c:g} {d:g}" for a, b, c, d in placed.tolist() if (a, b) != (c, d))
        self.canvas.shape("path", d=path or "M0 0", fill="none", stroke=colour, stroke_width=width)

    def dot(self, points: Array, colour: str) -> None:
        """Draws a small dot at each point (n, 2) [m]."""
        for x, y in np.unique(np.round(self._origin + points * [self._scale, -self._scale]), axis=0).tolist():
            self.canvas.circle((x, y), 0.9, fill=colour)


def _starboard(segments: Array) -> Array:
    """The part of each segment on the starboard side."""
    as_triangles = within(segments[:, [0, 1, 1]], [(-np.inf, np.inf), (-1e-6, np.inf)], closed=False)
    return np.concatenate([as_triangles[:, :2], as_triangles[:, 1:]])


def lines_plan(_: Language, model: HullModel) -> tuple[str, str, str]:
    """The hull's sheer plan, half-breadth plan and body plan, each as SVG."""
    sheer, plan, body = _views(_, model)
    return sheer.canvas.svg(), plan.canvas.svg(), body.canvas.svg()


def marked_lines_plan(_: Language, model: HullModel) -> str:
    """The three views of the lines plan as one SVG, with the deck edge, the repaired places and the rims that flood."""
    views = _views(_, model)
    keys = [
        (model.deck_edge, GREEN, 2.2, _("Deck edge")),
        (model.shape.mended, RED, 0.8, _("Mended")),
        (model.shape.rims, AMBER, 1.2, _("Rim that floods")),
    ]
    middle = float(model.bare.solid.low[0] + model.bare.solid.high[0]) / 2
    middle = model.length / 2 if model.shape.length else middle
    sheet = Canvas(WIDTH, sum(view.canvas.height + 10 for view in views) + 30)
    sheet.box((0, 0), (WIDTH, sheet.height), fill="white")
    for index, (segments, colour, width, name) in enumerate(key for key in keys if len(key[0])):
        for view, seen in zip(views, _in_views(segments, middle), strict=True):
            view.trace(seen, colour, width)
            if colour == RED:
                view.dot(seen[np.ptp(seen, axis=1).max(1) < 0.002 * middle, 0], colour)
        sheet.line(
            [(_MARGIN + 110 * index, 12), (_MARGIN + 110 * index + 18, 12)], stroke=colour, stroke_width=2
        )
        sheet.text((_MARGIN + 110 * index + 24, 12), name, "start")
    top = 28.0
    for view in views:
        sheet.shape("g", transform=f"translate(0 {top:.1f})").append(_unprefixed(view.canvas.svg()))
        top += view.canvas.height + 10
    return sheet.svg()


def _unprefixed(svg: str) -> Element:
    """The drawing as a group with no namespace. With one, each tag would be written back with a prefix."""
    drawing = fromstring(svg.replace("xmlns=", "data-xmlns=", 1))
    drawing.tag, drawing.attrib = "g", {}
    return drawing


def _in_views(segments: Array, middle: float) -> tuple[Array, Array, Array]:
    """The segments as seen in the sheer, half-breadth and body views. Those of either side show on the half drawn."""
    is_port = segments[..., 1].max(1) <= 0
    half = _starboard(np.where(is_port[:, None, None], segments * [1, -1, 1], segments))
    sides = np.where(half[..., 0].mean(1) < middle, -1.0, 1.0)
    return half[..., [0, 2]], half[..., :2], np.stack([half[..., 1] * sides[:, None], half[..., 2]], 2)


def _views(_: Language, model: HullModel) -> tuple[_View, _View, _View]:
    lines, low, high = model.lines, model.bare.solid.low.tolist(), model.bare.solid.high.tolist()
    spacing = max(lines.stations, default=10.0) / 10 if model.shape.length is None else model.length / 10
    stations = [(x, _("{value}", value=round(x / spacing, 1))) for x in lines.stations]
    buttocks, deck_edge = [y for y in lines.buttocks if y > 0.01], _starboard(lines.deck_edge)

    sheer = _View((low[0], min(low[2], 0)), (high[0], high[2]), 170)
    sheer.rule(_, stations, [0.0, *lines.waterlines])
    for cut in lines.buttocks.values():
        sheer.trace(cut[..., [0, 2]])
    sheer.trace(deck_edge[..., [0, 2]], INK, 1.0)

    plan = _View((low[0], 0), (high[0], high[1]), 130)
    plan.rule(_, stations, [0.0, *buttocks])
    for cut in lines.waterlines.values():
        plan.trace(_starboard(cut)[..., :2])
    plan.trace(deck_edge[..., :2], INK, 1.0)

    body = _View((-high[1], min(low[2], 0)), (high[1], high[2]), 250)
    across = [(side * y, _.converted(y, 2, "m")) for y in buttocks for side in (-1, 1)]
    body.rule(_, [(0.0, "0"), *across], [0.0, *lines.waterlines])
    for x, cut in lines.stations.items():
        # The deck would cross every section ahead of it.
        shell = cut[
            (np.abs(np.diff(cut[..., 2])) > 0.25 * np.abs(np.diff(cut[..., 1])))[:, 0]
            | (cut[..., 2].max(1) < model.deck_points[:, 2].min() - 0.01)
        ]
        for side in [-1] * (x <= 5 * spacing) + [1] * (x >= 5 * spacing):
            body.trace(_starboard(shell)[..., 1:] * [side, 1])
    sides = np.where(deck_edge[..., 0].mean(1) < 5 * spacing, -1.0, 1.0)
    body.trace(deck_edge[..., 1:] * np.column_stack([sides, np.ones(len(sides))])[:, None], INK, 1.0)
    return sheer, plan, body
