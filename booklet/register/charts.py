"""KG over depth across the fleet, where a vessel unlike the others stands out."""

from collections.abc import Sequence

from booklet.archive.manifest import Summary
from booklet.charts.chart import MARKERS, Axis, Chart, Line, Panel
from booklet.charts.chart_worker import ChartWorker, with_own_ids
from booklet.charts.placement import Point
from booklet.charts.style import AMBER, GREEN, RED
from booklet.text.language import Language
from booklet.text.status_words import STATUS_WORDS

_MARKS = {"pass": (GREEN, MARKERS[0]), "incomplete": (AMBER, MARKERS[3]), "fail": (RED, MARKERS[1])}


def fleet_charts(_: Language, vessels: Sequence[Summary]) -> list[tuple[str, str]]:
    """The title and SVG of the charts of KG/D against B/D and against length, for each that has any point."""
    known = [(one, one.depth, one.kg / one.depth) for one in vessels if one.kg and one.depth]
    by_beam = [(one.status, (one.breadth / depth, ratio)) for one, depth, ratio in known if one.breadth]
    by_length = [(one.status, (one.length, ratio)) for one, _depth, ratio in known if one.length]
    charts = [(_("KG/D against B/D"), "B/D", by_beam), (_("KG/D against length"), _("Length (m)"), by_length)]
    with ChartWorker() as chart_worker:
        return [
            (title, with_own_ids(chart_worker.order(_scatter(_, label, points)).result(), f"chart{number}-"))
            for number, (title, label, points) in enumerate(charts)
            if points
        ]


def _scatter(_: Language, label: str, points: Sequence[tuple[str, Point]]) -> Chart:
    xs, ys = zip(*(point for _status, point in points), strict=True)
    lines = []
    for status, (colour, marker) in _MARKS.items():
        if own := tuple(point for verdict, point in points if verdict == status):
            key = _.say(STATUS_WORDS[status])
            lines.append(Line(own, key, colour, width=0, marker=marker, is_solid=True, layer=3))
    x_axis, y_axis = Axis(label, 0.95 * min(xs), 1.05 * max(xs)), Axis("KG/D", 0.95 * min(ys), 1.05 * max(ys))
    return Chart(_, (Panel(x_axis, y_axis, tuple(lines)),), 220, 310)
