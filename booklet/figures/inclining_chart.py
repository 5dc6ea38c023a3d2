"""The readings of an inclining test, and the line through them."""

from collections.abc import Sequence

from booklet.figures.chart import MARKERS, single_panel, ticks_for
from booklet.figures.style import INK, RED
from booklet.stability.inclining import Fit
from booklet.text.language import Language


def inclining_chart(_: Language, fit: Fit, pendulums: Sequence[str]) -> str:
    ends = [(moment, fit.intercept + fit.slope * moment) for moment in (min(fit.moments), max(fit.moments))]
    tangents = [
        *(tangent for row in fit.tangents for tangent in row),
        *(tangent for _moment, tangent in ends),
    ]
    axes = (
        (_("Heeling moment (t·m)"), ticks_for(fit.moments, most=10)),
        (_("tan φ"), ticks_for(tangents, most=8)),
    )
    chart, panel = single_panel(_, 235, *axes, key_rows=1 + len(pendulums) // 3)
    panel.line(ends, _("Least squares"), width=1.0)
    for column, (name, marker) in enumerate(zip(pendulums, MARKERS, strict=False)):
        points = [(moment, row[column]) for moment, row in zip(fit.moments, fit.tangents, strict=True)]
        panel.line(points, name, width=0, marker=marker, colour=INK, layer=4)
    if fit.strays:
        points = [(fit.moments[row], fit.tangents[row][column]) for row, column in fit.strays]
        panel.line(
            points, _("Off the line"), width=0, marker=MARKERS[0], marker_size=5.5, colour=RED, layer=3
        )
    return chart.svg()
