"""A matplotlib figure as SVG that can stand inline in a web page, beside others."""

import re
from functools import lru_cache
from io import StringIO
from typing import Literal

from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from booklet.charts.style import TEXT_SIZE
from booklet.support.resources import FONT_FAMILY, FONTS

# Named by its file, so that it need not join the fonts that matplotlib lists for the whole process.
FONT = FontProperties(family=FONT_FAMILY, size=TEXT_SIZE, fname=FONTS / "SourceSans3-Regular.ttf")
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))


@lru_cache(maxsize=4096)
def text_size(words: str) -> tuple[float, float, float]:
    """The width, height and descent of one line of text in the charts' font, in points."""
    return text_to_path.get_text_width_height_descent(words, FONT, ismath=False)


class Renderer(RendererSVG):
    """A matplotlib SVG renderer that writes to `written`, with no metadata and no groups."""

    def __init__(self, width: float, height: float) -> None:
        self.written = StringIO()
        super().__init__(width, height, self.written, metadata=_NO_METADATA)  # type: ignore[no-untyped-call]

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: bool | Literal["TeX"]
    ) -> tuple[float, float, float]:
        """The size of a text in points, always measured in the charts' own font."""
        # All our text is in one font, and most of it comes again in the next chart.
        return text_size(s)

    def open_group(self, s: str, gid: str | None = None) -> None:
        """Opens no group, since it would carry nothing but an id that is the same in every chart."""

    def close_group(self, s: str) -> None:
        """Closes no group, since none was opened."""


def svg_of(figure: Figure) -> str:
    """A matplotlib figure as SVG that can stand inline in a web page. The figure must have 72 dots to the inch."""
    renderer = Renderer(figure.bbox.width, figure.bbox.height)
    figure.draw(renderer)
    renderer.finalize()  # type: ignore[no-untyped-call]
    svg = renderer.written.getvalue().partition("<svg")[2]
    # Its one style rule would reach the whole page. As an attribute it stays in the chart.
    svg = re.sub(r"<defs>\s*<style.*?</defs>", "", svg, count=1, flags=re.DOTALL)
    return '<svg stroke-linejoin="round" ' + re.sub(r"\s*\n\s*", " ", svg).strip()
