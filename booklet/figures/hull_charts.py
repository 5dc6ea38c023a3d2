"""Hydrostatic curves, cross curves and immersion angles."""

from collections.abc import Mapping
from math import ceil

from booklet.figures.chart import DASHES, Chart, Panel, single_panel, ticks_for
from booklet.figures.style import WIDTH
from booklet.text.language import Language
from booklet.vessel.hull_tables import Sheet

_PANEL_HEIGHT = 196


def hydrostatics_chart(_: Language, sheet: Sheet) -> str:
    """Small panels that share the draught axis, so that each quantity has a scale of its own."""
    groups = [
        (_("Displacement (t)"), {"displacement": ""}),
        (_("KM (m)"), {"km": ""}),
        (_("KB (m)"), {"kb": ""}),
        (_("LCB and LCF (m)"), {"lcb": "LCB", "lcf": "LCF"}),
        (_("MTC (t·m/cm)"), {"mtc": ""}),
        (_("TPC (t/cm)"), {"tpc": ""}),
    ]
    groups = [(title, names) for title, names in groups if names.keys() & sheet.columns.keys()]
    across = 2
    rows, draughts = ceil(len(groups) / across), sheet.columns["draught"]
    chart, pitch = Chart(_, rows * _PANEL_HEIGHT + 14), (WIDTH - 30) / across
    for index, (title, names) in enumerate(groups):
        shown = {name: key for name, key in names.items() if name in sheet.columns}
        left, bottom = 42 + index % across * pitch, (rows - 1 - index // across) * _PANEL_HEIGHT + 30
        panel = Panel(
            chart,
            (left, bottom, left + pitch - 26, bottom + _PANEL_HEIGHT - 40),
            (title, ticks_for((value for name in shown for value in sheet.columns[name]), most=6)),
            ("" if index % across else _("Draught (m)"), ticks_for(draughts, most=5)),
        )
        for (name, key), dashes in zip(shown.items(), DASHES, strict=False):
            panel.line(zip(sheet.columns[name], draughts, strict=True), key, dashes=dashes)
    return chart.svg()


def _against_displacement(
    _: Language, sheet: Sheet, labels: Mapping[str, str], y_label: str, size: tuple[float, float]
) -> str:
    """`size` is the height, and the room for the labels at the right."""
    displacements = sheet.columns["displacement"]
    x_axis = (_("Displacement (t)"), ticks_for(displacements, most=10))
    y_axis = (y_label, ticks_for([0, *(value for name in labels for value in sheet.columns[name])], most=10))
    chart, panel = single_panel(_, size[0], x_axis, y_axis, key_rows=0, right_margin=size[1])
    for index, name in enumerate(labels):
        panel.line(zip(displacements, sheet.columns[name], strict=True), width=1.0, dashes=DASHES[index % 4])
    panel.end_labels(
        [(label, (displacements[-1], sheet.columns[name][-1])) for name, label in labels.items()]
    )
    return chart.svg()


def cross_curves_chart(_: Language, sheet: Sheet, heels: Mapping[str, float]) -> str:
    shown = list(heels.items())[:: ceil(len(heels) / 20)]
    labels = {name: _("{heel:g}°", heel=heel) for name, heel in shown}
    return _against_displacement(_, sheet, labels, _("KN (m)"), (330, 34))


def immersion_chart(_: Language, sheet: Sheet, labels: Mapping[str, str]) -> str:
    return _against_displacement(_, sheet, labels, _("Heel (°)"), (230, 92))
