"""Hydrostatic curves, cross curves and immersion angles."""

from collections.abc import Mapping
from itertools import cycle
from math import ceil

from booklet.charts.chart import DASHES, Axis, Chart, Line, Panel, as_points
from booklet.text.language import Language
from booklet.vessel.hull_tables import TrimTable

_PANEL_HEIGHT = 196


def hydrostatics_chart(_: Language, sheet: TrimTable) -> Chart:
    """The chart of the hydrostatics at one trim, in small panels that share the draught axis."""
    groups = [
        (_("Displacement (t)"), {"displacement": ""}),
        (_("KM (m)"), {"km": ""}),
        (_("KB (m)"), {"kb": ""}),
        (_("LCB and LCF (m)"), {"lcb": "LCB", "lcf": "LCF"}),
        (_("MTC (t·m/cm)"), {"mtc": ""}),
        (_("TPC (t/cm)"), {"tpc": ""}),
    ]
    groups = [(title, names) for title, names in groups if names.keys() & sheet.columns.keys()]
    draughts = sheet.columns["draught"]
    panels = []
    for title, names in groups:
        shown = {name: key for name, key in names.items() if name in sheet.columns}
        lines = tuple(
            Line(as_points(zip(sheet.columns[name], draughts, strict=True)), key, dashes=dashes)
            for (name, key), dashes in zip(shown.items(), DASHES, strict=False)
        )
        x_axis = Axis.holding(title, (value for name in shown for value in sheet.columns[name]))
        panels.append(Panel(x_axis, Axis.holding(_("Draught (m)"), draughts, 5), lines))
    return Chart(_, tuple(panels), ceil(len(panels) / 2) * _PANEL_HEIGHT + 14)


def _against_displacement(
    _: Language, sheet: TrimTable, labels: Mapping[str, str], y_label: str, height: float
) -> Chart:
    displacements = sheet.columns["displacement"]
    x_axis = Axis.holding(_("Displacement (t)"), displacements, 10)
    y_axis = Axis.holding(y_label, [0, *(value for name in labels for value in sheet.columns[name])], 10)
    lines = tuple(
        Line(as_points(zip(displacements, sheet.columns[name], strict=True)), width=1.0, dashes=dashes)
        for name, dashes in zip(labels, cycle(DASHES[:4]))
    )
    ends = tuple((label, line.points[-1]) for label, line in zip(labels.values(), lines, strict=True))
    return Chart(_, (Panel(x_axis, y_axis, lines, ends),), height)


def cross_curves_chart(_: Language, sheet: TrimTable, heels: Mapping[str, float]) -> Chart:
    """The chart of KN against displacement at one trim, for up to 20 of the `heels` [°], which are by column name."""
    shown = list(heels.items())[:: ceil(len(heels) / 20)]
    labels = {name: _("{heel:g}°", heel=heel) for name, heel in shown}
    return _against_displacement(_, sheet, labels, _("KN (m)"), 330)


def immersion_chart(_: Language, sheet: TrimTable, labels: Mapping[str, str]) -> Chart:
    """The chart of immersion angles against displacement at one trim, with a line for each column in `labels`."""
    return _against_displacement(_, sheet, labels, _("Heel (°)"), 230)
