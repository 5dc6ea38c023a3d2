"""A small SVG writer for our own drawings. Units are points, with y downward."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, tostring

from booklet.charts.placement import Point
from booklet.charts.style import INK, TEXT_SIZE
from booklet.support.resources import FONT_FAMILY


def _attributes(style: dict[str, str | float]) -> dict[str, str]:
    return {
        name.replace("_", "-"): value if isinstance(value, str) else f"{round(value, 2):g}"
        for name, value in style.items()
    }


class Canvas:
    """An SVG drawing that is built up shape by shape. Sizes are in points, with y downward."""

    def __init__(self, width: float, height: float) -> None:
        self._root = Element(
            "svg",
            _attributes(
                {
                    "xmlns": "http://www.w3.org/2000/svg",
                    **dict.fromkeys(("width", "height", "viewBox"), ""),
                    "font_family": f"'{FONT_FAMILY}'",
                    "stroke_linejoin": "round",
                    "stroke_linecap": "round",
                }
            ),
        )
        self.resize(width, height)

    def resize(self, width: float, height: float) -> None:
        """Sets the size of the drawing, which keeps its top left corner."""
        self.width, self.height = width, height
        sizes = {
            "width": f"{width:.1f}pt",
            "height": f"{height:.1f}pt",
            "viewBox": f"0 0 {width:.1f} {height:.1f}",
        }
        self._root.attrib.update(sizes)

    def shape(self, tag: str, **style: str | float) -> Element:
        """Adds any SVG element to the drawing, and gives it back. An underscore in an attribute's name is a hyphen."""
        return SubElement(self._root, tag, _attributes(style))

    def polygon(self, points: Iterable[Point], **style: str | float) -> None:
        """Draws a closed shape through these points."""
        self.shape("polygon", points=" ".join(f"{x:.2f},{y:.2f}" for x, y in points), **style)

    def line(self, points: Iterable[Point], **style: str | float) -> None:
        """Draws a line through these points, by default thin and dark."""
        style = {"fill": "none", "stroke": INK, "stroke_width": 0.6, **style}
        self.shape("polyline", points=" ".join(f"{x:.2f},{y:.2f}" for x, y in points), **style)

    def box(self, corner: Point, opposite: Point, **style: str | float) -> None:
        """Draws a rectangle between two opposite corners."""
        self.polygon([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], **style)

    def circle(self, centre: Point, radius: float, **style: str | float) -> None:
        self.shape("circle", cx=centre[0], cy=centre[1], r=radius, **style)

    def text(
        self, at: Point, words: str, anchor: str = "middle", size: float = TEXT_SIZE, **style: str
    ) -> None:
        """Writes one line of words, with its middle at the height of `at`."""
        style = {"fill": INK, **style}
        text = self.shape("text", x=at[0], y=at[1] + 0.33 * size, text_anchor=anchor, font_size=size, **style)
        text.text = words

    def svg(self) -> str:
        """The whole drawing as SVG text."""
        return tostring(self._root, encoding="unicode")
