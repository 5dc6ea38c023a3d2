"""Drawings of the vessel: the cover, the axes, and what is aboard."""

from collections.abc import Sequence

from booklet.charts.canvas import Canvas
from booklet.charts.placement import Point, free_spot
from booklet.charts.side_view import SideView
from booklet.charts.style import INK, MUTED, NAVY, PALE, RED, TINT, WIDTH
from booklet.results.study import Study
from booklet.stability.form import Flotation
from booklet.stability.loading import Loading, Weight
from booklet.text.language import Language
from booklet.text.us_units import WATERLINE
from booklet.vessel.tanks import Tank

MOST_BADGES = 40
_BADGE = 5.6
# The deck of a vessel with no hull file, in shares of its length from aft and of its half breadth.
_SCHEMATIC_DECK = (
    (0, 0.8),
    (0.15, 0.96),
    (0.3, 1),
    (0.6, 1),
    (0.75, 0.88),
    (0.87, 0.62),
    (0.95, 0.32),
    (1, 0),
)


def cover_drawing(study: Study) -> str:
    """The SVG for the cover: the vessel from the side, afloat at its maximum draught."""
    view = SideView(study, (WIDTH, 185), (34, 4, 16))
    draught = study.max_draught or 0.6 * view.depth
    view.draw_sea(draught, draught)
    view.draw_hull(fill=NAVY)
    view.canvas.line(
        [(0, view.at(0, draught)[1]), (WIDTH, view.at(0, draught)[1])], stroke=TINT, stroke_width=1.2
    )
    return view.canvas.svg()


def axes_drawing(_: Language, study: Study) -> str:
    """The SVG of the vessel from the side with its axes, baseline, perpendiculars, draught marks and
    maximum draught.
    """
    dimensions = study.vessel.settings.dimensions
    ends = (0.0, dimensions.length_bp) if dimensions.length_bp and dimensions.deepest_keel else ()
    keel = [(x, -dimensions.keel_at(x)) for x in ends]
    view = SideView(study, (WIDTH, 190), (62, 16, 24), keel)
    canvas = view.canvas
    view.draw_hull(fill=PALE)
    if keel:
        canvas.line([view.at(*end) for end in keel], stroke=MUTED, stroke_width=1.2, stroke_dasharray="4 2")
        canvas.text(
            (view.at(*keel[0])[0] - 5, max(view.at(*keel[0])[1], view.at(0, 0)[1] + 10)),
            _("Keel"),
            "end",
            fill=MUTED,
        )
    origin = view.at(0, 0)
    stations = {_("AP"): 0.0}
    if dimensions.length_bp:
        stations |= {_("Amidships"): dimensions.length_bp / 2, _("FP"): dimensions.length_bp}
    for name, x in stations.items():
        canvas.line([(view.at(x, 0)[0], origin[1] + 6), view.at(x, view.depth)], stroke_dasharray="6 2 1 2")
        canvas.text((view.at(x, 0)[0], canvas.height - 10), name)
    x_tip, z_tip = (WIDTH - 30, origin[1]), (origin[0], 4)
    canvas.line([z_tip, origin, x_tip], stroke=NAVY, stroke_width=1)
    canvas.polygon([x_tip, (x_tip[0] - 7, x_tip[1] - 2.6), (x_tip[0] - 7, x_tip[1] + 2.6)], fill=NAVY)
    canvas.polygon([z_tip, (z_tip[0] - 2.6, z_tip[1] + 7), (z_tip[0] + 2.6, z_tip[1] + 7)], fill=NAVY)
    canvas.text((x_tip[0] + 6, x_tip[1]), "x", fill=NAVY)
    canvas.text((z_tip[0] + 9, z_tip[1] + 3), "z", fill=NAVY)
    canvas.text((origin[0] - 5, origin[1]), _("Baseline"), "end")
    if deepest := study.max_draught:
        view.draw_waterline(deepest, deepest)
        x, y = view.at(0.27 * view.length, deepest)
        canvas.text((x, y - 6), _("Maximum draught"), fill=NAVY)
    for mark in (dimensions.aft_mark, dimensions.fwd_mark):
        if mark is not None:
            scale = [view.at(mark, -dimensions.keel_at(mark)), view.at(mark, view.depth)]
            canvas.line(scale, stroke=RED, stroke_width=3, stroke_dasharray="3 3", stroke_linecap="butt")
    return canvas.svg()


def plan_drawing(study: Study) -> str:
    """The SVG of the vessel from the side with every tank and then every load, numbered in that order."""
    things = study.vessel.tanks_and_loads
    view = SideView(study, (WIDTH, 190), (20, 9, 9), [(thing.lcg, thing.vcg) for thing in things])
    view.draw_hull()
    for tank in study.vessel.tanks or ():
        _draw_tank(view, tank, 100)
    draw_badges(view, {number: (thing.lcg, thing.vcg) for number, thing in enumerate(things, 1)}, [])
    return view.canvas.svg()


class TopView:
    """A canvas that shows the deck from above, at the scale of a `side` view, and at least `reach` [m] to each side.

    Port is at the top.
    """

    def __init__(self, study: Study, side: SideView, reach: float) -> None:
        aft, fwd = min(x for x, _z in side.outline), max(x for x, _z in side.outline)
        half = (study.vessel.settings.dimensions.breadth or side.length / 3.3) / 2
        edge = [(aft + x * (fwd - aft), y * half) for x, y in _SCHEMATIC_DECK]
        if study.hull:
            edge = list(study.hull.half_breadths.items())
        self.outline = [*edge, *((x, -y) for x, y in reversed(edge))]
        self.canvas = Canvas(WIDTH, 2 * max(half, reach) * side.scale + 26)
        self._side, self._ends = side, (aft, fwd)

    def at(self, x: float, y: float) -> Point:
        """The place on the canvas, in points, of the vessel's point at `x` forward and `y` to starboard [m]."""
        return self._side.at(x, 0)[0], self.canvas.height / 2 + y * self._side.scale

    def draw_deck(self, _: Language) -> None:
        """Draws the outline of the deck and the centreline, and names the sides."""
        canvas = self.canvas
        canvas.polygon(
            [self.at(*point) for point in self.outline], fill="white", stroke=INK, stroke_width=1.1
        )
        canvas.line([self.at(x, 0) for x in self._ends], stroke=MUTED, stroke_dasharray="6 2 1 2")
        canvas.text((WIDTH - 4, 8), _("Port side"), "end", fill=MUTED)
        canvas.text((WIDTH - 4, canvas.height - 8), _("Starboard side"), "end", fill=MUTED)


def plan_from_above(_: Language, study: Study) -> str:
    """The SVG of the tanks and loads from above, with the side view's numbers and scale."""
    things = study.vessel.tanks_and_loads
    side = SideView(study, (WIDTH, 190), (20, 9, 9), [(thing.lcg, thing.vcg) for thing in things])
    view = TopView(study, side, max(abs(thing.tcg) for thing in things))
    canvas, at = view.canvas, view.at
    view.draw_deck(_)
    for thing in things:
        if thing.length and thing.breadth:
            corners = (
                at(thing.lcg + way * thing.length / 2, thing.tcg + way * thing.breadth / 2) for way in (-1, 1)
            )
            canvas.box(
                *corners,
                fill=TINT if isinstance(thing, Tank) else "none",
                fill_opacity=0.7,
                stroke=MUTED,
                stroke_width=0.6,
            )
    place_badges(canvas, {number: at(thing.lcg, thing.tcg) for number, thing in enumerate(things, 1)}, [])
    return canvas.svg()


def condition_drawing(_: Language, study: Study, loading: Loading, flotation: Flotation | None) -> str:
    """The SVG of one loading from the side: its waterline, its tanks' levels, G and M.

    The weights carry the numbers of their lines in the weight table.
    """
    aboard: Sequence[Weight] = loading.weights[1:]
    centres = {"G": (loading.total.lcg, loading.kg_fluid)}
    if flotation:
        centres["M"] = (loading.total.lcg, flotation.km)
    extent = [(weight.lcg, weight.vcg) for weight in aboard] + list(centres.values())
    extent += [(load.lcg, load.vcg) for load in study.vessel.loads or ()]  # one scale for every condition
    view = SideView(study, (WIDTH, 128), (44, 9, 11), extent)
    ends = flotation and (
        flotation.draught_aft or flotation.draught_mid,
        flotation.draught_fwd or flotation.draught_mid,
    )
    if ends:
        view.draw_sea(*ends)
    view.draw_hull()
    for weight in aboard:
        if weight.tank:
            _draw_tank(view, weight.tank, weight.percent or 0)
    if ends and flotation:
        view.draw_waterline(*ends)
        for draught, x, anchor in (
            (flotation.draught_aft, 2, "start"),
            (flotation.draught_fwd, WIDTH - 2, "end"),
        ):
            if draught is not None:
                at = (x, view.at(0, draught)[1] - 10)
                view.canvas.text(at, _.quantity(draught, 2, WATERLINE), anchor, fill=NAVY)
    taken = []
    for (name, centre), side in zip(centres.items(), (-8, 8), strict=False):
        x, y = view.at(*centre)
        view.canvas.circle((x, y), 2.2, fill=RED if name == "G" else "white", stroke=RED, stroke_width=0.9)
        view.canvas.text((x + side, y), name, fill=RED, font_weight="600")
        taken += [(x, y), (x + side, y)]
    heaviest = sorted(enumerate(aboard, 1), key=lambda line: -line[1].mass)[:MOST_BADGES]
    draw_badges(view, {number: (weight.lcg, weight.vcg) for number, weight in sorted(heaviest)}, taken)
    return view.canvas.svg()


def _draw_tank(view: SideView, tank: Tank, percent: float) -> None:
    if not (tank.length and tank.height):
        return
    floor = tank.vcg - tank.height / 2
    if tank.soundings and tank.soundings.levels[0].volume == 0:
        floor = tank.soundings.levels[0].vcg
    corner, fwd = view.at(tank.lcg - tank.length / 2, floor), tank.lcg + tank.length / 2
    view.canvas.box(corner, view.at(fwd, floor + tank.height * percent / 100), fill=TINT)
    view.canvas.box(corner, view.at(fwd, floor + tank.height), fill="none", stroke=MUTED, stroke_width=0.6)


def draw_badges(view: SideView, centres: dict[int, Point], taken: list[Point]) -> None:
    """Draws each number in a small circle near its (x, z) [m], clear of the canvas points in `taken`, and
    adds to them.
    """
    place_badges(view.canvas, {number: view.at(*centre) for number, centre in centres.items()}, taken)


def place_badges(canvas: Canvas, centres: dict[int, Point], taken: list[Point]) -> None:
    """Draws each number in a small circle near its point of the canvas, clear of those in `taken`."""
    spots = {}
    bounds = ((_BADGE, _BADGE), (canvas.width - _BADGE, canvas.height - _BADGE))
    for number, centre in centres.items():
        spots[number] = free_spot(centre, taken, (2.1 * _BADGE, 2.1 * _BADGE), bounds)
        taken.append(spots[number])
        canvas.line([centre, spots[number]])
    for number, spot in spots.items():
        canvas.circle(spot, _BADGE, fill="white", stroke=INK, stroke_width=0.6)
        canvas.text(spot, str(number), size=7.5)
