"""The readings of an inclining test, and the line through them."""

from collections.abc import Sequence
from math import isnan

from booklet.charts.chart import MARKERS, Axis, Chart, Line, Panel, as_points
from booklet.charts.style import INK, RED
from booklet.stability.inclining import Fit
from booklet.text.language import Language


def inclining_chart(_: Language, fit: Fit, pendulums: Sequence[str]) -> Chart:
    """The chart of an inclining test: each pendulum's tan φ against the heeling moment, and the fitted line."""
    ends = [(moment, fit.intercept + fit.slope * moment) for moment in (min(fit.moments), max(fit.moments))]
    tangents = [
        *(tangent for row in fit.tangents for tangent in row if not isnan(tangent)),
        *(tangent for _moment, tangent in ends),
    ]
    lines = [Line(as_points(ends), _("Least squares"), width=1.0)]
    for column, (name, marker) in enumerate(zip(pendulums, MARKERS, strict=False)):
        points = as_points(
            (moment, row[column])
            for moment, row in zip(fit.moments, fit.tangents, strict=True)
            if not isnan(row[column])
        )
        lines.append(Line(points, name, INK, width=0, marker=marker, layer=4))
    if fit.strays:
        points = as_points((fit.moments[row], fit.tangents[row][column]) for row, column in fit.strays)
        lines.append(
            Line(points, _("Off the line"), RED, width=0, marker=MARKERS[0], marker_size=11, layer=3)
        )
    x_axis = Axis.holding(_("Heeling moment (t·m)"), fit.moments, 10)
    y_axis = Axis.holding(_("tan φ"), tangents, 8)
    return Chart(_, (Panel(x_axis, y_axis, tuple(lines)),), 235)
