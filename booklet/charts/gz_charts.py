"""Righting-lever curves."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from math import ceil, degrees

from booklet.charts.chart import DASHES, MARKERS, Area, Axis, Chart, Line, Panel, Series, Upright, as_points
from booklet.charts.style import INK, MUTED, NAVY, PALE, RED, TINT
from booklet.text.language import Language
from booklet.verdict.conditions.curve_figures import CurveFigures


def _lever_axes(_: Language, curves: Sequence[CurveFigures], also: Iterable[float] = ()) -> tuple[Axis, Axis]:
    """Axes for heel and lever that hold `curves`, short of their deep negative tails."""
    levers = [lever for curve in curves for _heel, lever in curve.points]
    top = max(0.1, *levers, *also)
    bottom = max(min(0.0, *levers), -max(top / 2, 0.3))
    last = max((curve.after_flooding or curve.points)[-1][0] for curve in curves)
    tens = max(ceil(last / 10), 1)
    return Axis(_("Heel (°)"), 0, 10 * tens, tens), Axis.holding(_("GZ (m)"), [bottom, top * 1.03], 8)


def gz_chart(_: Language, curve: CurveFigures, gm: float, deck_edge: float | None, height: float) -> Chart:
    """The chart of one condition's GZ curve, with its areas, its peak, the tangent of `gm` [m] and its flooding angle.

    `deck_edge` [°] is the heel at which the deck edge goes under, or None. `height` is in points.
    """
    series: list[Series] = [Line(as_points(curve.points), _("GZ"), width=1.8, layer=3)]
    for start, stop, shade in ((0, 30, TINT), (30, 40, PALE)):
        inside = [point for point in curve.points if start <= point[0] <= stop]
        if len(inside) > 1:
            key = _("Area {start:g}°–{stop:g}°", start=start, stop=round(inside[-1][0], 1))
            series.append(Area(as_points([(start, 0), *inside, (inside[-1][0], 0)]), key, shade))
    radian, last = degrees(1), (curve.after_flooding or curve.points)[-1][0]
    tangent = [(0, 0), (radian, gm), (radian, 0)] if radian <= last else [(0, 0), (last, gm * last / radian)]
    key = _("GM = {gm:.3f} m at 57.3°", gm=gm)
    series.append(Line(as_points(tangent), key, colour=MUTED, width=0.8, dashes=DASHES[1]))
    if not curve.peak.still_rising:
        key = _("Greatest GZ at {heel:.1f}°", heel=curve.peak.heel)
        peak = as_points([(curve.peak.heel, curve.peak.lever)])
        series.append(Line(peak, key, marker=MARKERS[0], is_solid=True, width=0, layer=4))
    if deck_edge is not None and deck_edge <= last:
        key = _("Deck edge under at {heel:.1f}°", heel=deck_edge)
        series.append(Upright(deck_edge, key, colour=INK, width=0.7, dashes=DASHES[3]))
    if curve.floods:
        series.append(Upright(curve.end, _("Flooding at {heel:.1f}°", heel=curve.end), colour=RED, width=1.1))
        series.append(Line(as_points(curve.after_flooding), _("Not counted"), width=0.9, dashes=DASHES[2]))
    heels, levers = _lever_axes(_, [curve], also=[min(gm, 3 * curve.peak.lever)])
    return Chart(_, (Panel(heels, levers, tuple(series)),), height)


def voyage_chart(_: Language, curves: Mapping[str, CurveFigures]) -> Chart:
    """The chart of all the conditions' GZ curves together, by the short label of each."""
    styles = zip(cycle(MARKERS), cycle(DASHES), cycle((NAVY, INK, MUTED)))
    lines = []
    for index, (label, curve) in enumerate(curves.items()):
        marker, dashes, colour = next(styles)
        points, marks = as_points(curve.points), (10 + index * 3 % 10, 10)
        lines.append(Line(points, label, colour, width=1.0, dashes=dashes, marker=marker, marks=marks))
    heels, levers = _lever_axes(_, list(curves.values()))
    return Chart(_, (Panel(heels, levers, tuple(lines)),), 303)
