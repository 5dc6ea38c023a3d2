"""The pictures of the wheelhouse guide: the boat with her catch and gear, and the sign of each zone."""

from math import cos, pi, sin, sqrt

from booklet.figures.canvas import Canvas
from booklet.figures.placement import Point
from booklet.figures.side_view import SideView
from booklet.figures.style import AMBER, GREEN, INK, MUTED, NAVY, RED
from booklet.stability.loading import Weight
from booklet.study.guide import GuideRow, Zone
from booklet.study.study import Study
from booklet.vessel.loads import Load

_FISH = 13.0
_NET_RADIUS = 7.5
_NET = "#8a4b14"


def boat_picture(study: Study, row: GuideRow) -> str:
    view = SideView(study, (230, 92), (6, 8, 5))
    draught = row.draught or 0.6 * view.depth
    view.draw_sea(draught, draught)
    view.draw_hull(stroke_width=1.4)
    aboard = {weight.kind: weight for weight in reversed(row.loading.weights)} if row.loading else {}
    if holds := study.vessel.loads_of("catch_hold"):
        catch = aboard.get("catch_hold")
        _hold(view, max(holds, key=lambda load: load.mass), (catch.percent or 0) if catch else 0)
    if gear := aboard.get("gear"):
        x, y = (
            _on_deck(view, gear) if row.gear_on_deck else view.at(gear.lcg, min(gear.vcg, 0.85 * view.depth))
        )
        _net(view.canvas, (x, y - _NET_RADIUS if row.gear_on_deck else y))
    if catch := aboard.get("catch_deck"):
        x, y = _on_deck(view, catch)
        for layer in range(4):
            for place in range(4 - layer):
                _fish(view.canvas, (x + (place - (3 - layer) / 2 + 0.4) * _FISH * 0.92, y - 4 - layer * 6.4))
    return view.canvas.svg()


def _on_deck(view: SideView, weight: Weight) -> Point:
    """On top of the outline, since behind a bulwark it would seem to be below."""
    return view.at(weight.lcg, min(view.top_at(weight.lcg), 1.45 * view.depth))


def _hold(view: SideView, hold: Load, percent: float) -> None:
    """A box of fish at the hold's place. Its size is a symbol, not a measure."""
    across, layers, pitch = 4, 4, min(6.4, 0.19 * view.depth * view.scale)
    centre, bottom = view.at(hold.lcg, 0.17 * view.depth)
    left = centre - across * _FISH / 2
    corners = (left - 2, bottom + 1), (left + across * _FISH + 2, bottom - layers * pitch - 1)
    view.canvas.box(*corners, fill="white", stroke=INK, stroke_width=0.9)
    for layer in range(round(layers * percent / 100)):
        for place in range(across):
            _fish(view.canvas, (left + (place + 0.5) * _FISH, bottom - (layer + 0.5) * pitch))


def _fish(canvas: Canvas, centre: Point) -> None:
    x, y = centre
    body = "q -3.4,-5 -9,-0.7 l -3.2,-2 v 5.4 l 3.2,-2 q 5.6,4.3 9,-0.7 z"
    canvas.shape("path", d=f"M {x + 6.1:.2f},{y:.2f} {body}", fill=NAVY, stroke="white", stroke_width=0.4)
    canvas.circle((x + 3.4, y - 0.4), 0.55, fill="white")


def _net(canvas: Canvas, centre: Point) -> None:
    (x, y), radius = centre, _NET_RADIUS
    canvas.circle(centre, radius, fill="#f6e7d3", stroke=_NET, stroke_width=1.1)
    for offset in (-5.1, -1.7, 1.7, 5.1):
        half = sqrt(radius**2 - offset**2)
        for turn in (1, -1):
            ends = [(x + (offset + s) / sqrt(2), y + turn * (offset - s) / sqrt(2)) for s in (-half, half)]
            canvas.line(ends, stroke=_NET, stroke_width=0.7)


def zone_sign(zone: Zone) -> str:
    """A ring, a triangle, an octagon or a square, so that no copier can make one look like another."""
    canvas = Canvas(44, 44)
    if zone == "green":
        canvas.circle((22, 22), 19, fill="white", stroke=GREEN, stroke_width=3.5)
        canvas.line([(13, 23), (19.5, 29.5), (31, 15)], stroke=GREEN, stroke_width=4.5)
    elif zone == "amber":
        canvas.polygon([(22, 3), (42, 40), (2, 40)], fill=AMBER, stroke=INK, stroke_width=2)
        canvas.line([(22, 16), (22, 27)], stroke_width=4)
        canvas.circle((22, 34), 2.4, fill=INK)
    elif zone == "red":
        angles = [(corner + 0.5) * pi / 4 for corner in range(8)]
        canvas.polygon([(22 + 22 * cos(angle), 22 + 22 * sin(angle)) for angle in angles], fill=RED)
        canvas.line([(14, 14), (30, 30)], stroke="white", stroke_width=4.5)
        canvas.line([(30, 14), (14, 30)], stroke="white", stroke_width=4.5)
    else:
        canvas.box((4, 4), (40, 40), fill="white", stroke=MUTED, stroke_width=2.5)
        canvas.text((22, 22), "?", size=30, fill=MUTED, font_weight="600")
    return canvas.svg()
