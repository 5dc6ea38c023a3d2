"""What a chart shows, as plain data. Equal descriptions give equal pictures, so each is drawn only once."""

from collections.abc import Iterable
from dataclasses import dataclass

from booklet.charts.placement import Point
from booklet.charts.style import NAVY, WIDTH
from booklet.text.language import Language

Points = tuple[Point, ...]

# Lengths of ink and gap, in points.
DASHES: tuple[tuple[float, ...], ...] = ((), (5, 2), (1, 1.8), (6, 2, 1, 2), (2.5, 2.5), (10, 3))
# By matplotlib's names.
MARKERS = ("o", "s", "D", "^", "v", "p", ">", "<", "h")


def as_points(points: Iterable[Point]) -> Points:
    """The points as a tuple of plain floats, so that a chart that holds them can be hashed and compared."""
    return tuple((float(x), float(y)) for x, y in points)


@dataclass(frozen=True)
class Axis:
    """One axis of a chart. It runs between the round figures that enclose `low` and `high`, in about `steps` steps."""

    label: str
    low: float
    high: float
    steps: int = 6

    @classmethod
    def holding(cls, label: str, values: Iterable[float], steps: int = 6) -> "Axis":
        """An axis that runs from the least of the values to the greatest."""
        figures = [float(value) for value in values]
        return cls(label, min(figures), max(figures), steps)


@dataclass(frozen=True)
class Line:
    """A line on a chart, with its `key` in the legend. A `y` of `math.nan` leaves a gap.

    A `width` of zero leaves the markers alone. `marks` is the first point to mark, and the step to the next.
    """

    points: Points
    key: str = ""
    colour: str = NAVY
    width: float = 1.3
    dashes: tuple[float, ...] = ()
    marker: str = ""
    marks: tuple[int, int] = (0, 1)
    marker_size: float = 4.6
    is_solid: bool = False
    layer: int = 2


@dataclass(frozen=True)
class Upright:
    """A line across the whole height of its panel."""

    x: float
    key: str
    colour: str
    width: float
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True)
class Area:
    """A shaded polygon. A `y` of plus or minus infinity is the edge of the panel."""

    points: Points
    key: str
    shade: str


@dataclass(frozen=True)
class NamedPoints:
    """Markers, each with a short name beside it."""

    points: tuple[tuple[str, Point], ...]
    key: str


Series = Line | Upright | Area | NamedPoints


@dataclass(frozen=True)
class Panel:
    """A pair of axes. `end_labels` name lines in the right margin, each joined to its point."""

    x: Axis
    y: Axis
    series: tuple[Series, ...]
    end_labels: tuple[tuple[str, Point], ...] = ()


@dataclass(frozen=True)
class Chart:
    """What a chart shows: its panels, two to a row, under one legend. A row shares its y axis. Sizes are in points.

    The legend takes its room from `height`, and only a very long one makes the chart taller.
    """

    language: Language
    panels: tuple[Panel, ...]
    height: float
    width: float = WIDTH
