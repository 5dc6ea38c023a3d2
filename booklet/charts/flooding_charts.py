"""Compartments and openings, floodable length, and what is left of the GZ curve."""

from itertools import cycle

from booklet.charts.chart import DASHES, MARKERS, Axis, Chart, Line, NamedPoints, Panel, Series, as_points
from booklet.charts.drawings import draw_badges
from booklet.charts.side_view import SideView
from booklet.charts.style import INK, MUTED, NAVY, WIDTH
from booklet.hull.hydrostatics.model import HullModel
from booklet.results.flooding import Flooding
from booklet.results.study import Study
from booklet.text.language import Language


def compartment_drawing(study: Study, model: HullModel) -> str:
    """The SVG of the vessel from the side with its bulkheads, and each compartment's number."""
    view = SideView(study, (WIDTH, 160), (20, 6, 6))
    view.draw_hull()
    centres = {}
    for number, room in enumerate(model.compartments, 1):
        aft = max(room.aft, float(model.bare.solid.low[0]))
        fwd = min(room.fwd, float(model.bare.solid.high[0]))
        middle = view.hull_heights((aft + fwd) / 2) or [0.0, view.depth]
        foot, top = max(min(middle), room.bottom), min(max(middle), 1.2 * view.depth, room.top)
        if not room.is_whole_section:
            view.canvas.box(
                view.at(aft, foot),
                view.at(fwd, top),
                fill="none",
                stroke=INK,
                stroke_width=0.7,
                stroke_dasharray="3 2",
            )
        for x in (aft, fwd) if room.is_whole_section else ():
            if heights := view.hull_heights(x):
                view.canvas.line([view.at(x, min(heights)), view.at(x, max(heights))], stroke_width=1.1)
        centres[number] = ((aft + fwd) / 2, (foot + top) / 2)
    draw_badges(view, centres, [])
    return view.canvas.svg()


def floodable_chart(_: Language, model: HullModel, flooding: Flooding) -> Chart:
    """The chart of floodable length along the vessel.

    A compartment is safe where its triangle's tip is under the curve.
    """
    aft, fwd = float(model.bare.solid.low[0]), float(model.bare.solid.high[0])
    rooms = [(max(room.aft, aft), min(room.fwd, fwd)) for room in model.compartments]
    lengths = [length for curve in flooding.floodable.values() for _x, length in curve] + [
        b - a for a, b in rooms
    ]
    series: list[Series] = []
    for (share, curve), dashes in zip(flooding.floodable.items(), DASHES, strict=False):
        if curve:
            key = _("Permeability {share:.2f}", share=share)
            series.append(Line(as_points(curve), key, dashes=dashes, width=1.6))
    for start, end in rooms:
        triangle = as_points([(start, 0), ((start + end) / 2, end - start), (end, 0)])
        series.append(Line(triangle, colour=MUTED, width=0.7))
    tips = [(str(number), ((start + end) / 2, end - start)) for number, (start, end) in enumerate(rooms, 1)]
    series.append(NamedPoints(tuple(tips), _("Compartment")))
    x_axis, y_axis = Axis(_("x (m)"), aft, fwd, 12), Axis(_("Length (m)"), 0, 1.1 * max(lengths))
    return Chart(_, (Panel(x_axis, y_axis, tuple(series)),), 230)


def residual_chart(_: Language, flooding: Flooding) -> Chart | None:
    """The chart of GZ left after each breach, in the condition that leaves least freeboard. None if none
    has a curve.
    """
    cases = {number: flooding.worst(breach).residual for number, breach in enumerate(flooding.breaches, 1)}
    curves = {number: left.points for number, left in cases.items() if left and len(left.points) > 1}
    if not curves:
        return None
    top = max(0.1, *(lever for points in curves.values() for _heel, lever in points))
    styles = zip(cycle(DASHES), cycle(MARKERS), cycle((NAVY, INK, MUTED)))
    lines = []
    for (number, points), (dashes, marker, colour) in zip(curves.items(), styles, strict=False):
        marks = (2 + number % 4, 4)
        lines.append(
            Line(as_points(points), str(number), colour, width=1.0, dashes=dashes, marker=marker, marks=marks)
        )
    x_axis, y_axis = Axis(_("Heel (°)"), 0, 60), Axis(_("GZ (m)"), -0.2 * top, 1.05 * top)
    return Chart(_, (Panel(x_axis, y_axis, tuple(lines)),), 230)
