"""The diagram of a working: levers against heel, with their areas shaded."""

from itertools import cycle

from booklet.charts.chart import DASHES, Area, Axis, Chart, Line, Panel, Series, Upright, as_points
from booklet.charts.style import HALF_WIDTH, INK, NAVY, PALE, RED, TINT
from booklet.rules.workings import Diagram
from booklet.text.language import Language


def diagram_chart(_: Language, diagram: Diagram, height: float) -> Chart:
    """The half-width chart of a criterion's working: levers against heel, with areas shaded. `height` is in points."""
    heels, levers = zip(*(point for _name, points in diagram.curves for point in points), strict=True)
    shaded = [lever for _name, polygon in diagram.areas for _heel, lever in polygon]
    top = max(*levers, 0.01)
    bottom = max(min(*levers, 0), min([-0.3 * top, *shaded]))
    series: list[Series] = []
    styles = zip([NAVY, RED, RED], DASHES, [1.6, 1.0, 1.0], strict=False)
    for (name, points), (colour, dashes, width) in zip(diagram.curves, styles, strict=False):
        series.append(Line(as_points(points), _.say(name), colour, width, dashes))
    shades = (TINT, PALE) if len(diagram.areas) > 1 else (PALE,)
    for (name, polygon), shade in zip(diagram.areas, cycle(shades)):
        series.append(Area(as_points(polygon), _.say(name), shade))
    for name, heel in diagram.marks:
        series.append(Upright(heel, _.say(name), colour=INK, width=0.6, dashes=DASHES[3]))
    x_axis = Axis.holding(_("Heel (°)"), heels, 7)
    y_axis = Axis.holding(_.say(diagram.y_label), [bottom, top], 7)
    return Chart(_, (Panel(x_axis, y_axis, tuple(series)),), height, HALF_WIDTH)
