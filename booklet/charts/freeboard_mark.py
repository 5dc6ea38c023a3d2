"""Where to paint the freeboard mark, and what it looks like."""

from booklet.charts.canvas import Canvas
from booklet.charts.placement import Point
from booklet.charts.side_view import SideView
from booklet.charts.style import INK, MUTED, NAVY, PALE, RED, WIDTH
from booklet.results.study import Study
from booklet.text.language import Language
from booklet.text.numerals import round_up
from booklet.text.us_units import WATERLINE

# [m] of each painted line.
LINE_LENGTH, LINE_WIDTH = 0.30, 0.025
_HEIGHT, _DETAIL_LEFT = 128.0, 0.62 * WIDTH


def _dimension(canvas: Canvas, start: Point, end: Point) -> None:
    """Draws a dimension line with a tick at each end."""
    canvas.line([start, end], stroke=RED, stroke_width=0.8)
    for x, y in (start, end):
        canvas.line([(x - 2.5, y + 2.5), (x + 2.5, y - 2.5)], stroke=RED, stroke_width=0.8)


def freeboard_mark(_: Language, study: Study, freeboard: float) -> str:
    """The SVG of the vessel with the mark amidships, and beside it the mark with its least `freeboard` [m]."""
    view = SideView(study, (_DETAIL_LEFT - 20, _HEIGHT), (4, 4, 26))
    canvas, middle, draught = view.canvas, view.length / 2, view.depth - freeboard
    view.draw_hull(fill=PALE)
    view.draw_waterline(draught, draught)
    for height in (view.depth, draught):
        x, y = view.at(middle, height)
        canvas.line([(x - 5, y), (x + 5, y)], stroke_width=2.2, stroke_linecap="butt")
    (aft, keel), (mark, deck) = view.at(0, 0), view.at(middle, view.depth)
    for x in (aft, mark):
        canvas.line([(x, deck), (x, keel + 12)], stroke=MUTED, stroke_dasharray="3 2")
    _dimension(canvas, (aft, keel + 9), (mark, keel + 9))
    along = _("{length} from the aft perpendicular", length=_.quantity(middle, 2, WATERLINE))
    canvas.text((aft, keel + 19), along, "start", fill=RED)

    canvas.resize(WIDTH, max(canvas.height, _HEIGHT))
    left, top, foot = _DETAIL_LEFT, 22.0, 92.0
    canvas.box((left, top), (WIDTH - 2, foot + 24), fill=PALE)
    canvas.line([(left, top), (WIDTH - 2, top)], stroke_width=1)
    for y in (top, foot):
        canvas.box((left + 20, y), (left + 92, y + 6), fill=INK)
    canvas.line([(left, foot), (WIDTH - 2, foot)], stroke=NAVY, stroke_dasharray="4 2")
    _dimension(canvas, (left + 104, top), (left + 104, foot))
    least = _.quantity(round_up(freeboard, 2), 2, WATERLINE)
    canvas.text((left + 110, (top + foot) / 2), least, "start", size=11, fill=RED, font_weight="600")
    canvas.text(
        (left, top - 8),
        _("Top of the gunwale") if study.vessel.is_open else _("Top of the deck, at the side"),
        "start",
    )
    canvas.text((left + 4, foot + 16), _("The water must not cover this line"), "start", fill=NAVY)
    return canvas.svg()
