"""The diagram of a working: levers against heel, with their areas shaded."""

from itertools import cycle

from booklet.figures.chart import DASHES, single_panel, ticks_for
from booklet.figures.style import HALF_WIDTH, INK, NAVY, PALE, RED, TINT
from booklet.rules.kinds.base import Diagram
from booklet.text.language import Language


def diagram_chart(_: Language, diagram: Diagram, height: float) -> str:
    heels, levers = zip(*(point for _name, points in diagram.curves for point in points), strict=True)
    shaded = [lever for _name, polygon in diagram.areas for _heel, lever in polygon]
    top = max(*levers, 0.01)
    x_axis = (_("Heel (°)"), ticks_for(heels, most=7))
    y_axis = (
        _.say(diagram.y_label),
        ticks_for([max(min(*levers, 0), min([-0.3 * top, *shaded])), top], most=7),
    )
    chart, panel = single_panel(_, height, x_axis, y_axis, key_rows=2, width=HALF_WIDTH)
    styles = zip([NAVY, RED, RED], DASHES, [1.6, 1.0, 1.0], strict=False)
    for (name, points), (colour, dashes, width) in zip(diagram.curves, styles, strict=False):
        panel.line(points, _.say(name), colour=colour, dashes=dashes, width=width)
    for (name, polygon), shade in zip(
        diagram.areas, cycle((TINT, PALE)[:: 1 if len(diagram.areas) > 1 else -1])
    ):
        panel.area(polygon, _.say(name), shade)
    for name, heel in diagram.marks:
        panel.upright(heel, _.say(name), colour=INK, width=0.6, dashes=DASHES[3])
    return chart.svg()
