"""matplotlib's artists as SVG that can stand inline in a web page, beside others."""

import re
from collections.abc import Iterable
from functools import lru_cache
from io import StringIO

from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from booklet.charts.placement import Point
from booklet.charts.style import INK, TEXT_SIZE
from booklet.support.resources import FONT_FAMILY, FONTS

# Named by its file, so that it need not join the fonts that matplotlib lists for the whole process.
_FONT = FontProperties(family=FONT_FAMILY, size=TEXT_SIZE, fname=FONTS / "SourceSans3-Regular.ttf")
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))


@lru_cache(maxsize=4096)
def text_width(words: str) -> float:
    """The width of one line of text, in points."""
    return text_to_path.get_text_width_height_descent(words, _FONT, ismath=False)[0]


class ChartLabel(Artist):
    """One line of text whose baseline passes through `at`, with the share `before` of its length before that point.

    It is ten times as quick as matplotlib's Text, which lays itself out afresh whenever it is measured or drawn.
    """

    def __init__(
        self, at: Point, words: str, before: float = 0.0, colour: str = INK, *, upward: bool = False
    ) -> None:
        super().__init__()
        back = before * text_width(words)
        self._start = (at[0], at[1] - back) if upward else (at[0] - back, at[1])
        self._words, self._colour, self._angle, self.zorder = words, colour, 90 * upward, 5

    def draw(self, renderer: RendererBase) -> None:
        """Writes the text, which SVG places from the top."""
        pen, (x, y) = renderer.new_gc(), self._start
        pen.set_foreground(self._colour)
        renderer.draw_text(pen, x, renderer.get_canvas_width_height()[1] - y, self._words, _FONT, self._angle)


class _Renderer(RendererSVG):
    def open_group(self, s: str, gid: str | None = None) -> None:
        """Opens no group: groups would carry nothing but ids, the same in every chart."""

    def close_group(self, s: str) -> None:
        """Closes no group, since none was opened."""


def svg_of(artists: Iterable[Artist], width: float, height: float) -> str:
    """The artists drawn from the lowest layer up, on a page of this size in points."""
    written = StringIO()
    renderer = _Renderer(width, height, written, metadata=_NO_METADATA)  # type: ignore[no-untyped-call]
    for artist in sorted(artists, key=Artist.get_zorder):
        artist.draw(renderer)
    renderer.finalize()  # type: ignore[no-untyped-call]
    # Its one style rule would reach the whole page. As an attribute it stays in the chart.
    svg = re.sub(
        r"<defs>\s*<style.*?</defs>", "", written.getvalue().partition("<svg")[2], count=1, flags=re.DOTALL
    )
    return '<svg stroke-linejoin="round" ' + re.sub(r"\s*\n\s*", " ", svg).strip()
