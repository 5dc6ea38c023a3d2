"""The pictures of the wheelhouse guide: the boat with its catch and gear, and the sign of each zone."""

from collections.abc import Sequence
from math import cos, pi, sin, sqrt

from booklet.charts.canvas import Canvas
from booklet.charts.placement import Point
from booklet.charts.side_view import SideView
from booklet.charts.style import AMBER, GREEN, INK, MUTED, NAVY, RED, TINT
from booklet.guidance.guide import Zone
from booklet.guidance.pictures import Picture
from booklet.limits.deck_loads.allowance import Allowance
from booklet.results.study import Study
from booklet.stability.pots import tier_of
from booklet.verdict.search.situation import changing_wells
from booklet.vessel.kinds import WEIGHED_ON_DECK
from booklet.vessel.loads import Load
from booklet.vessel.tanks import Tank

_FISH, _FISH_HEIGHT = 13.0, 5.8
_NET_RADIUS = 6.5
_NET = "#8a4b14"
_FILLS = {"empty": 0.0, "part": 0.5, "full": 1.0}


def boat_picture(study: Study, picture: Picture) -> str:
    """The SVG for one picture of the wheelhouse guide: the boat from the side, with what it may then have on deck."""
    vessel, permits = study.vessel, study.limits.permits
    aboard = (picture.permit.allowance or Allowance()).masses(vessel)
    loads = [load for load in vessel.loads or () if load.mass and load.traits.place != "hanging"]
    view = SideView(
        study, (230, 85), (6, 12, 4), [(one.lcg, max(one.vcg, one.vcg_on_deck or 0)) for one in loads]
    )
    draught = study.limits.draught.value or 0.6 * view.depth
    view.draw_sea(draught, draught)
    view.draw_hull(stroke_width=1.4)
    holds = [load for load in loads if load.traits.holds_catch]
    is_of_wells = permits is not None and permits.pictured == "wells"
    # Only the spaces that the picture goes by are drawn, since the others may be in any state.
    _holds(view, changing_wells(vessel) if is_of_wells else holds, _FILLS[picture.fill])
    for load in loads:
        if load.traits.gets_wet and "fishing" in vessel.services:
            _net(view.canvas, view.at(load.lcg, load.vcg if load.vcg_on_deck is None else load.vcg_on_deck))
        elif load.traits.is_stacked and aboard[load.id]:
            tier = tier_of(load, view.length, vessel.settings.dimensions.breadth)
            _pots(view, tier.side, aboard[load.id] / load.mass)
    for load in loads if "fishing" not in vessel.services else ():
        if load.kind == "cargo":
            _boxes(view, load)
        elif load.kind == "passengers" and picture.permit.situation.passengers == "any":
            _people(view, load)
    for load in (load for load in loads if load.kind in WEIGHED_ON_DECK and aboard[load.id]):
        (_heap if load.traits.settles else _boxes)(view, load)
    return view.canvas.svg()


def _holds(view: SideView, spaces: Sequence[Load | Tank], fill: float) -> None:
    """Draws each hold or well at its place, this share full. Where its size is not given, the box is a symbol."""
    for space in spaces:
        gaps = [
            abs(other.lcg - space.lcg) for other in spaces if abs(other.lcg - space.lcg) > 0.02 * view.length
        ]
        length, height = space.length or min([0.26 * view.length, *gaps]), space.height or 0.6 * view.depth
        left, bottom = view.at(space.lcg - length / 2, space.vcg - height / 2)
        right, top = view.at(space.lcg + length / 2, space.vcg + height / 2)
        view.canvas.box((left, bottom), (right, top), fill="white", stroke=INK, stroke_width=0.9)
        if isinstance(space, Tank) and fill:
            view.canvas.box(
                (left, bottom),
                (right, bottom + fill * (top - bottom)),
                fill=TINT,
                stroke=INK,
                stroke_width=0.9,
            )
        across, layers = max(int((right - left) / _FISH), 1), max(int((bottom - top) / _FISH_HEIGHT), 2)
        for layer in range(round(layers * fill)):
            for place in range(across):
                x = left + (place + 0.5) * (right - left) / across
                _fish(view.canvas, (x, bottom - (layer + 0.5) * (bottom - top) / layers))


def _heap(view: SideView, load: Load) -> None:
    x, y = view.at(load.lcg, load.vcg)
    for layer in range(3):
        for place in range(3 - layer):
            _fish(view.canvas, (x + (place - (2 - layer) / 2) * _FISH * 0.92, y + 1 - layer * _FISH_HEIGHT))


def _boxes(view: SideView, load: Load) -> None:
    x, y = view.at(load.lcg, load.vcg)
    for left, top in ((-7, 0), (0, 0), (-3.5, -4.5)):
        view.canvas.box(
            (x + left, y + top), (x + left + 7, y + top + 4.5), fill="white", stroke=INK, stroke_width=0.7
        )


def _people(view: SideView, load: Load) -> None:
    x, y = view.at(load.lcg, load.vcg)
    for offset in (-13.5, -4.5, 4.5, 13.5):
        view.canvas.circle((x + offset, y - 6), 2.2, fill=NAVY)
        view.canvas.line([(x + offset, y - 1), (x + offset, y + 3)], stroke=NAVY, stroke_width=4.5)


def _pots(view: SideView, side: tuple[float, float, float, float], share: float) -> None:
    aft, fwd, foot, top = side
    across = 6
    for place in range(max(round(across * share), 1)):
        start, end = (fwd - (fwd - aft) * step / across for step in (place, place + 1))
        view.canvas.box(
            view.at(start, foot), view.at(end, top), fill="#f6e7d3", stroke=_NET, stroke_width=0.8
        )


def draw_bag(canvas: Canvas, block: Point) -> None:
    """Draws a load that hangs from a block."""
    x, y = block
    canvas.line([(x, y), (x, y + 7)], stroke_width=0.9)
    canvas.circle((x, y), 2, fill="white", stroke=INK, stroke_width=1)
    bag = f"M {x:.2f},{y + 6:.2f} c -11,11 -7,15 0,15 c 7,0 11,-4 0,-15 z"
    canvas.shape("path", d=bag, fill=NAVY, stroke="white", stroke_width=0.6)


def _fish(canvas: Canvas, centre: Point) -> None:
    x, y = centre
    body = "q -3.4,-5 -9,-0.7 l -3.2,-2 v 5.4 l 3.2,-2 q 5.6,4.3 9,-0.7 z"
    canvas.shape("path", d=f"M {x + 6.1:.2f},{y:.2f} {body}", fill=NAVY, stroke="white", stroke_width=0.4)
    canvas.circle((x + 3.4, y - 0.4), 0.55, fill="white")


def _net(canvas: Canvas, centre: Point) -> None:
    (x, y), radius = centre, _NET_RADIUS
    canvas.circle(centre, radius, fill="#f6e7d3", stroke=_NET, stroke_width=1.1)
    for offset in (-4.5, -1.5, 1.5, 4.5):
        half = sqrt(radius**2 - offset**2)
        for turn in (1, -1):
            ends = [(x + (offset + s) / sqrt(2), y + turn * (offset - s) / sqrt(2)) for s in (-half, half)]
            canvas.line(ends, stroke=_NET, stroke_width=0.7)


def zone_sign(zone: Zone) -> str:
    """The SVG sign of a zone of the wheelhouse guide: green, amber, red or unknown.

    They are a ring, a triangle, an octagon and a square, so that no copier can make one look like another.
    """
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
