"""The vessel from starboard, on a canvas that takes positions in metres."""

from collections.abc import Iterable, Sequence

from booklet.charts.canvas import Canvas
from booklet.charts.placement import Point
from booklet.charts.style import INK, NAVY, WATER
from booklet.maths.polygons import heights_at, part_above
from booklet.results.study import Study

# A plain workboat, in lengths between perpendiculars and depths, for a vessel that gives no profile.
_SCHEMATIC = (
    *((0.16, 0.0), (0.84, 0.0), (0.93, 0.14), (1.0, 0.7), (1.06, 1.42), (0.82, 1.26), (0.8, 1.95)),
    *((0.63, 1.95), (0.63, 1.17), (0.35, 1.12), (-0.05, 1.18), (-0.04, 0.62), (0.08, 0.36)),
)


def drawn_size(study: Study) -> Point:
    """Length and depth [m] to draw to. Where they are not given they only set the picture's proportions."""
    dimensions, model = study.vessel.settings.dimensions, study.model
    deepest, middle = (
        (model.form.hydrostatics.level.columns["draught"][-1], model.lightship.lcg) if model else (0.77, 0)
    )
    depth = dimensions.depth or max(1.3 * float(deepest), 0.1)
    return dimensions.length or max(2.1 * middle, 3 * depth), depth


def outline_of(study: Study) -> tuple[Point, ...]:
    """The vessel's outline from the side, as (x, z) [m]: its wind profile, or else its hull's, or else a
    schematic one.
    """
    length, depth = drawn_size(study)
    real = study.vessel.settings.wind.profile or (study.hull.outline if study.hull else None)
    return real or tuple((x * length, z * depth) for x, z in _SCHEMATIC)


class SideView:
    """A canvas that shows the vessel from starboard, scaled to fit `size` [points], and takes positions in metres.

    `margins` are at each side, above and below. The view also takes in the points of `also`.
    """

    def __init__(
        self, study: Study, size: Point, margins: tuple[float, float, float], also: Iterable[Point] = ()
    ) -> None:
        self.outline = outline_of(study)
        self._hull = study.hull.outline if study.hull else self.outline
        self.length, self.depth = drawn_size(study)
        xs, zs = zip(*self.outline, *self._hull, *also, (0.0, 0.0), (self.length, 0.0), strict=True)
        side, above, below = margins
        span, rise = max(xs) - min(xs), max(zs) - min(zs)
        self.scale: float = min((size[0] - 2 * side) / span, (size[1] - above - below) / rise)
        self.canvas = Canvas(size[0], rise * self.scale + above + below)
        self._origin: Point = ((size[0] - (max(xs) + min(xs)) * self.scale) / 2, above + max(zs) * self.scale)

    def at(self, x: float, z: float) -> Point:
        """The place on the canvas, in points, of the vessel's point at `x` forward and `z` above the baseline [m]."""
        return self._origin[0] + x * self.scale, self._origin[1] - z * self.scale

    def _waterline(self, aft: float, fwd: float) -> list[Point]:
        (x0, y0), (x1, y1) = self.at(0, aft), self.at(self.length, fwd)
        return [(x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)) for x in (0, self.canvas.width)]

    def draw_sea(self, aft: float, fwd: float) -> None:
        """Draws the sea at these draughts [m], down to the foot of the canvas."""
        floor = self.canvas.height
        self.canvas.polygon([*self._waterline(aft, fwd), (self.canvas.width, floor), (0, floor)], fill=WATER)

    def draw_waterline(self, aft: float, fwd: float) -> None:
        """Draws the waterline across the canvas, at these draughts [m] aft and forward."""
        self.canvas.line(self._waterline(aft, fwd), stroke=NAVY, stroke_width=0.7)

    def draw_hull(self, fill: str = "white", stroke_width: float = 1.1) -> None:
        """Draws the hull's own outline where there is one, and behind it whatever the wind profile has
        above the deck.
        """
        if self._hull != self.outline:
            upper = [
                self.at(*point)
                for point in _above(self.outline, min(self.hull_heights(self.length / 2)[-1:] or [0]) - 0.05)
            ]
            self.canvas.polygon(upper, fill=fill, stroke=INK, stroke_width=0.7 * stroke_width)
        self.canvas.polygon(
            [self.at(*point) for point in self._hull], fill=fill, stroke=INK, stroke_width=stroke_width
        )

    def hull_heights(self, x: float) -> list[float]:
        """The heights [m] at which the hull's outline crosses the upright line at `x` [m]."""
        return heights_at(self._hull, x)

    def top_at(self, x: float) -> float:
        """The height [m] of the top of the vessel's outline at `x` [m], or its depth if the outline does not reach
        there.
        """
        return max(heights_at(self.outline, x), default=self.depth)


def _above(outline: Sequence[Point], level: float) -> list[Point]:
    return list(part_above(outline, lambda point: point[1] - level))
