"""The folder's own fonts, cut down to the letters that a web page takes from them."""

import io
import logging
from collections.abc import Iterator, Sequence

from booklet.support.resources import FONTS
from booklet.vessel.attachments import Font


def needed_fonts(fonts: Sequence[Font], text: str) -> Iterator[tuple[set[int], bytes]]:
    """Each of the folder's fonts that a text needs: the code points that it serves, and the font cut to
    them as WOFF.
    """
    from fontTools import subset
    from fontTools.ttLib import TTFont

    logging.getLogger("fontTools.subset").setLevel(logging.ERROR)  # it warns of each table that it drops
    with TTFont(FONTS / "SourceSans3-Regular.ttf") as ours:
        lacking = {ord(letter) for letter in set(text) if not letter.isspace()} - set(ours.getBestCmap())
    # So that the regular weight comes before the bold or the italic of the same font.
    for font in sorted(fonts, key=lambda font: any(word in font.file.lower() for word in ("bold", "italic"))):
        if letters := lacking & font.letters:
            lacking -= letters
            cut, written = TTFont(io.BytesIO(font.content), fontNumber=0, recalcTimestamp=False), io.BytesIO()
            cutter = subset.Subsetter(subset.Options(layout_features=["*"]))
            cutter.populate(unicodes=letters)
            cutter.subset(cut)
            cut.flavor = "woff"
            cut.save(written)
            yield letters, written.getvalue()
