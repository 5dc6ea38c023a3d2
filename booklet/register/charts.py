"""KG over depth across the fleet, where a vessel unlike the others stands out."""

from collections.abc import Sequence

from booklet.archive.manifest import Summary
from booklet.figures.chart import MARKERS, single_panel, ticks_for
from booklet.figures.placement import Point
from booklet.figures.style import AMBER, GREEN, RED
from booklet.study.wording import STATUS_WORDS
from booklet.text.language import Language

_MARKS = {"pass": (GREEN, MARKERS[0]), "incomplete": (AMBER, MARKERS[3]), "fail": (RED, MARKERS[1])}


def fleet_charts(_: Language, vessels: Sequence[Summary]) -> list[tuple[str, str]]:
    """Title and SVG of each chart that has any point."""
    known = [(one, one.depth, one.kg / one.depth) for one in vessels if one.kg and one.depth]
    by_beam = [(one.status, (one.breadth / depth, ratio)) for one, depth, ratio in known if one.breadth]
    by_length = [(one.status, (one.length, ratio)) for one, _depth, ratio in known if one.length]
    charts = [(_("KG/D against B/D"), "B/D", by_beam), (_("KG/D against length"), _("Length (m)"), by_length)]
    return [(title, _scatter(_, label, points)) for title, label, points in charts if points]


def _scatter(_: Language, label: str, points: Sequence[tuple[str, Point]]) -> str:
    xs, ys = zip(*(point for _status, point in points), strict=True)
    x_ticks, y_ticks = (ticks_for([0.95 * min(values), 1.05 * max(values)]) for values in (xs, ys))
    chart, panel = single_panel(_, 220, (label, x_ticks), ("KG/D", y_ticks), width=310)
    for status, (colour, marker) in _MARKS.items():
        if own := [point for verdict, point in points if verdict == status]:
            panel.line(
                own,
                _.say(STATUS_WORDS[status]),
                width=0,
                marker=marker,
                colour=colour,
                is_solid=True,
                layer=3,
            )
    return chart.svg()
