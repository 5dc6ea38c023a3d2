"""Maximum KG and minimum GM against displacement, with the conditions on them."""

from collections.abc import Callable, Mapping
from itertools import cycle
from math import inf, isnan, nan

from booklet.charts.chart import (
    DASHES,
    MARKERS,
    Area,
    Axis,
    Chart,
    Line,
    NamedPoints,
    Panel,
    Series,
    as_points,
)
from booklet.charts.placement import Point
from booklet.charts.style import MUTED, PALE
from booklet.limits.max_kg_table import MaxKgRow
from booklet.results.study import Study
from booklet.text.language import Language
from booklet.verdict.conditions.condition import Condition


def _curve(study: Study, figure: Callable[[MaxKgRow], float | None]) -> list[Point]:
    return [
        (row.displacement, nan if (y := figure(row)) is None else y) for row in study.limits.printed_max_kg
    ]


def _limit_chart(
    _: Language,
    height: float,
    y_label: str,
    limit: tuple[str, list[Point]],
    criteria: Mapping[str, list[Point]],
    marks: list[tuple[str, Point]],
    *,
    safe_below: bool,
) -> Chart:
    known = [point for point in limit[1] if not isnan(point[1])]
    xs, ys = zip(*known, *(point for _label, point in marks), strict=True)
    slack = max(0.12 * (max(ys) - min(ys)), 0.03)
    y_axis = Axis.holding(y_label, [min(ys) - slack, max(ys) + slack * (3 if criteria else 1)], 8)
    x_axis = Axis.holding(_("Displacement (t)"), [*xs, *(x for x, _y in limit[1])], 10)
    series: list[Series] = [Line(as_points(limit[1]), limit[0], width=2.2, layer=3)]
    if len(known) == len(limit[1]):
        edge = -inf if safe_below else inf
        series.append(
            Area(as_points([(known[0][0], edge), *known, (known[-1][0], edge)]), _("Complies"), PALE)
        )
    if marks:
        series.append(NamedPoints(tuple(marks), _("Loading condition")))
    for (name, points), dashes, marker in zip(criteria.items(), cycle(DASHES[1:]), cycle(MARKERS[1:])):
        every = (0, max(len(points) // 6, 1))
        series.append(
            Line(
                as_points(points),
                name,
                MUTED,
                width=0.7,
                dashes=dashes,
                marker=marker,
                marks=every,
                marker_size=2.8,
            )
        )
    return Chart(_, (Panel(x_axis, y_axis, tuple(series)),), height)


def max_kg_chart(_: Language, study: Study, conditions: Mapping[str, Condition]) -> Chart:
    """The chart of maximum KG against displacement, with each criterion's own limit and the conditions by label."""

    def of(demand: tuple[object, ...]) -> list[Point]:
        return _curve(study, lambda row: row.by_criterion[demand].kg)

    solved = study.limits.printed_max_kg[0].by_criterion
    criteria = {_.say(limit.governing.title): of(demand) for demand, limit in solved.items()}
    marks = [
        (label, (c.loading.displacement, c.loading.kg_fluid)) for label, c in conditions.items() if c.loading
    ]
    limit = (_("Maximum KG"), _curve(study, lambda row: row.limit.kg))
    return _limit_chart(_, 335, _("KG fluid (m)"), limit, criteria, marks, safe_below=True)


def min_gm_chart(_: Language, study: Study, conditions: Mapping[str, Condition]) -> Chart:
    """The chart of minimum GM against displacement, with the conditions by label."""
    marks = [
        (label, (c.loading.displacement, c.gm))
        for label, c in conditions.items()
        if c.loading and c.gm is not None
    ]
    limit = (_("Minimum GM"), _curve(study, lambda row: row.min_gm))
    return _limit_chart(_, 245, _("GM (m)"), limit, {}, marks, safe_below=False)
