"""Puts a chart in the units that its page prints, by the unit that ends each axis's label."""

import re
from dataclasses import replace

from booklet.charts.chart import Axis, Chart, NamedPoints, Panel, Series, Upright
from booklet.charts.placement import Point
from booklet.text.language import Language


def in_printed_units(chart: Chart) -> Chart:
    """The chart in the units that its language prints, going by the unit in brackets that ends each axis's label."""
    if chart.language.units == "metric":
        return chart
    return replace(chart, panels=tuple(_panel(chart.language, panel) for panel in chart.panels))


def _axis(_: Language, axis: Axis) -> tuple[Axis, float]:
    """The axis in the printed unit, and the factor that its figures take."""
    named = re.fullmatch(r"(.*)\((.+)\)", axis.label)
    unit = named and _.us_unit(named[2])
    if not (named and unit):
        return axis, 1.0
    label = f"{named[1]}({unit.name})"
    return replace(axis, label=label, low=unit.of(axis.low), high=unit.of(axis.high)), unit.of(1.0)


def _panel(_: Language, panel: Panel) -> Panel:
    (x_axis, across), (y_axis, up) = _axis(_, panel.x), _axis(_, panel.y)

    def moved(point: Point) -> Point:
        return across * point[0], up * point[1]

    def scaled(series: Series) -> Series:
        if isinstance(series, Upright):
            return replace(series, x=across * series.x)
        if isinstance(series, NamedPoints):
            return replace(series, points=tuple((name, moved(point)) for name, point in series.points))
        return replace(series, points=tuple(map(moved, series.points)))

    ends = tuple((name, moved(point)) for name, point in panel.end_labels)
    return replace(panel, x=x_axis, y=y_axis, series=tuple(map(scaled, panel.series)), end_labels=ends)
