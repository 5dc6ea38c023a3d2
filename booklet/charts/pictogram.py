"""The pictures of the wheelhouse guide: the boat with its catch and gear, and the sign of each zone."""

from math import cos, pi, sin, sqrt

from booklet.charts.canvas import Canvas
from booklet.charts.placement import Point
from booklet.charts.side_view import SideView
from booklet.charts.style import AMBER, GREEN, INK, MUTED, NAVY, RED, TINT
from booklet.guidance.guide import DECK_ROW, GuideRow, Zone
from booklet.results.study import Study
from booklet.stability.pots import tier_of
from booklet.vessel.kinds import WEIGHED_ON_DECK
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Tank

_FISH, _FISH_HEIGHT = 13.0, 5.8
_NET_RADIUS = 6.5
_NET = "#8a4b14"
_FILLS = {"empty": 0.0, "part": 0.5, "full": 1.0}


def boat_picture(study: Study, row: GuideRow) -> str:
    """The SVG for one row of the wheelhouse guide: the boat from the side, with that row's catch and gear aboard."""
    vessel, aboard = study.vessel, row.allowance.masses(study.vessel)
    places = [(load.lcg, max(load.vcg, load.vcg_on_deck or 0)) for load in vessel.loads or () if load.mass]
    view = SideView(study, (230, 95), (6, 5, 4), places)
    draught = study.limits.draught.value or 0.6 * view.depth
    view.draw_sea(draught, draught)
    view.draw_hull(stroke_width=1.4)
    # The deck row holds for any hold. It is drawn empty, as in FAO's picture.
    fill = _FILLS.get(row.situation.hold, _FILLS.get(row.situation.wells, 0.5 * (row.id == "part-load")))
    _holds(view, vessel, fill)
    for load in (load for load in vessel.loads or () if load.mass):
        if load.traits.gets_wet:
            is_wet = row.situation.gear != "stowed" and load.vcg_on_deck is not None
            _net(view.canvas, view.at(load.lcg, (load.vcg_on_deck if is_wet else None) or load.vcg))
        elif load.traits.is_stacked and aboard[load.id]:
            _pots(
                view,
                tier_of(load, view.length, vessel.settings.dimensions.breadth).side,
                aboard[load.id] / load.mass,
            )
        elif load.kind in WEIGHED_ON_DECK and load.kind != "catch_deck" and aboard[load.id]:
            _boxes(view, load)
    if row.id == DECK_ROW:
        for load in (load for load in vessel.loads_of("catch_deck") if load.mass):
            _heap(view, load)
        for lift in vessel.appliances.values():
            for load in (load for load in lift if aboard[load.id]):
                _hoist(view, load)
    return view.canvas.svg()


def _holds(view: SideView, vessel: Vessel, fill: float) -> None:
    """Each hold and well at its place. Where its size is not given, the box is a symbol."""
    spaces: list[Load | Tank] = [
        *(load for load in vessel.loads_of("catch_hold") if load.mass),
        *vessel.wells,
    ]
    for space in spaces:
        gaps = [
            abs(other.lcg - space.lcg) for other in spaces if abs(other.lcg - space.lcg) > 0.02 * view.length
        ]
        length, height = space.length or min([0.26 * view.length, *gaps]), space.height or 0.6 * view.depth
        left, bottom = view.at(space.lcg - length / 2, space.vcg - height / 2)
        right, top = view.at(space.lcg + length / 2, space.vcg + height / 2)
        view.canvas.box((left, bottom), (right, top), fill="white", stroke=INK, stroke_width=0.9)
        if isinstance(space, Tank) and fill:
            view.canvas.box((left, bottom), (right, top), fill=TINT, stroke=INK, stroke_width=0.9)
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


def _pots(view: SideView, side: tuple[float, float, float, float], share: float) -> None:
    aft, fwd, foot, top = side
    across = 6
    for place in range(max(round(across * share), 1)):
        start, end = (fwd - (fwd - aft) * step / across for step in (place, place + 1))
        view.canvas.box(
            view.at(start, foot), view.at(end, top), fill="#f6e7d3", stroke=_NET, stroke_width=0.8
        )


def _hoist(view: SideView, load: Load) -> None:
    """Draws a hoisted load. Its weight acts at the block, which hangs from a boom."""
    canvas, (x, y) = view.canvas, view.at(load.lcg, load.vcg)
    toward = 1 if load.lcg < view.length / 2 else -1
    foot_x = load.lcg + toward * 0.16 * view.length
    foot = view.at(foot_x, min(view.top_at(foot_x), load.vcg - 0.2 * view.depth))
    canvas.line([foot, (x, y)], stroke_width=2)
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
