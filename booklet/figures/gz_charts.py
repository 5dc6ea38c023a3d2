"""Righting-lever curves."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from math import ceil, degrees

from booklet.figures.chart import DASHES, MARKERS, Chart, Panel, single_panel, ticks_for
from booklet.figures.style import INK, MUTED, NAVY, PALE, RED, TINT
from booklet.study.curve import CurveFigures
from booklet.text.language import Language


def lever_panel(
    _: Language, height: float, curves: Sequence[CurveFigures], also: Iterable[float] = (), key_rows: int = 2
) -> tuple[Chart, Panel]:
    """Axes for heel and lever that hold `curves`, short of their deep negative tails."""
    levers = [lever for curve in curves for _heel, lever in curve.points]
    top = max(0.1, *levers, *also)
    bottom = max(min(0.0, *levers), -max(top / 2, 0.3))
    last = max((curve.after_flooding or curve.points)[-1][0] for curve in curves)
    heels = range(0, 10 * ceil(last / 10) + 1, 10)
    y_axis = (_("GZ (m)"), ticks_for([bottom, top * 1.03], most=8))
    return single_panel(_, height, (_("Heel (°)"), heels), y_axis, key_rows=key_rows)


def gz_chart(_: Language, curve: CurveFigures, gm: float, deck_edge: float | None, height: float) -> str:
    chart, panel = lever_panel(_, height, [curve], also=[min(gm, 3 * curve.peak.lever)])
    panel.line(curve.points, _("GZ"), width=1.8, layer=3)
    for start, stop, shade in ((0, 30, TINT), (30, 40, PALE)):
        inside = [point for point in curve.points if start <= point[0] <= stop]
        if len(inside) > 1:
            key = _("Area {start:g}°–{stop:g}°", start=start, stop=round(inside[-1][0], 1))
            panel.area([(start, 0), *inside, (inside[-1][0], 0)], key, shade)
    radian, last = degrees(1), (curve.after_flooding or curve.points)[-1][0]
    tangent = [(0, 0), (radian, gm), (radian, 0)] if radian <= last else [(0, 0), (last, gm * last / radian)]
    panel.line(tangent, _("GM = {gm:.3f} m at 57.3°", gm=gm), colour=MUTED, width=0.8, dashes=DASHES[1])
    if not curve.peak.still_rising:
        key = _("Greatest GZ at {heel:.1f}°", heel=curve.peak.heel)
        panel.line(
            [(curve.peak.heel, curve.peak.lever)], key, marker=MARKERS[0], is_solid=True, width=0, layer=4
        )
    if deck_edge is not None and deck_edge <= last:
        key = _("Deck edge under at {heel:.1f}°", heel=deck_edge)
        panel.upright(deck_edge, key, colour=INK, width=0.7, dashes=DASHES[3])
    if curve.floods:
        panel.upright(curve.end, _("Flooding at {heel:.1f}°", heel=curve.end), colour=RED, width=1.1)
        panel.line(curve.after_flooding, _("Not counted"), width=0.9, dashes=DASHES[2])
    return chart.svg()


def voyage_chart(_: Language, curves: Mapping[str, CurveFigures]) -> str:
    """All the curves together, by the short label of each condition."""
    key_rows = ceil(len(curves) / 8)
    chart, panel = lever_panel(_, 290 + 13 * key_rows, list(curves.values()), key_rows=key_rows)
    styles = zip(cycle(MARKERS), cycle(DASHES), cycle((NAVY, INK, MUTED)))
    for index, ((label, curve), (marker, dashes, colour)) in enumerate(
        zip(curves.items(), styles, strict=False)
    ):
        panel.line(
            curve.points,
            label,
            colour=colour,
            width=1.0,
            dashes=dashes,
            marker=marker,
            marks=(10 + index * 3 % 10, 10),
        )
    return chart.svg()
