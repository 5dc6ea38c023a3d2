"""The curves of a table just as it was read, before the reader has done anything more with it."""

from collections.abc import Callable, Sequence
from itertools import cycle
from math import ceil

from booklet.charts.chart import DASHES, Axis, Chart, Line, Panel, as_points
from booklet.text.language import Language
from booklet.vessel.table_rows import KN_PREFIX, DataRow

_PANEL_HEIGHT, _MOST_POINTS, _MOST_LINES = 150, 150, 20
_DRAWN = (
    "displacement",
    "km",
    "lcb",
    "mtc",
    "deck_edge",
    "flooding",
    "hatch",
    "area",
    "lever",
    "volume",
    "inertia",
)


def table_chart(_: Language, rows: Sequence[DataRow], key: str, label: Callable[[str], str]) -> Chart | None:
    """A chart of a table's main columns along its `key`, at the trim nearest to level. None if there is no curve.

    `label` gives the title of a column's axis.
    """
    trim = min((row.numbers.get("trim", 0.0) for row in rows), key=abs, default=0.0)
    points = [row.numbers for row in rows if row.numbers.get("trim", 0.0) == trim and key in row.numbers]
    points = sorted(points, key=lambda numbers: numbers[key])[:: len(points) // _MOST_POINTS + 1]
    names = list(dict.fromkeys(name for numbers in points for name in numbers if name != key))
    curves = {name: as_points((one[key], one[name]) for one in points if name in one) for name in names}
    curves = {name: curve for name, curve in curves.items() if len(curve) > 1 and curve[0][0] < curve[-1][0]}
    if not curves:
        return None
    along = Axis.holding(label(key), (one[key] for one in points))
    if levers := [name for name in curves if name.startswith(KN_PREFIX)]:
        shown = {
            f"{name.removeprefix(KN_PREFIX)}°": curves[name]
            for name in levers[:: ceil(len(levers) / _MOST_LINES)]
        }
        lines = tuple(
            Line(one, width=1.0, dashes=dashes) for one, dashes in zip(shown.values(), cycle(DASHES[:4]))
        )
        heights = Axis.holding(label("kn"), [0, *(y for curve in shown.values() for _x, y in curve)])
        ends = tuple((heel, curve[-1]) for heel, curve in shown.items())
        return Chart(_, (Panel(along, heights, lines, ends),), 1.7 * _PANEL_HEIGHT)
    # Two panels in a row share their upright axis, so the key stands upright, as in hydrostatic curves.
    panels = tuple(
        Panel(
            Axis.holding(label(name), (y for _x, y in curves[name]), 5),
            along,
            (Line(tuple((y, x) for x, y in curves[name]), marker="o", marker_size=2.0, is_solid=True),),
        )
        for name in _DRAWN
        if name in curves
    )
    return Chart(_, panels, ceil(len(panels) / 2) * _PANEL_HEIGHT + 14) if panels else None
