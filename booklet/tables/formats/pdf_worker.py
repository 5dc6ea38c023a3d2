"""The words of a PDF's pages, with their places. This runs in a worker process."""

import ctypes
import sys
from collections import Counter
from math import pi
from typing import Any

# Text, left, right, middle and height, in points along and down the lines of writing.
Word = tuple[str, float, float, float, float]
# PDFium's marks for a hyphen at the end of a line.
_HYPHENS = (0x02, 0xAD, 0xFFFE)


def read(content: bytes, limits: dict[str, int], spans: list[tuple[int, int]]) -> dict[str, object]:
    """The words of a PDF with their places, under "pages", for the (first, last) page `spans`, or with none for all.

    The answer has "too_few" instead if the PDF is shorter than the spans, or "too_many" if it is past the `limits`.
    """
    import pypdfium2  # type: ignore[import-untyped]

    document = pypdfium2.PdfDocument(content)
    count = len(document)
    if any(last > count for _, last in spans):
        return {"count": count, "too_few": True}
    numbers = sorted({number for first, last in spans or [(1, count)] for number in range(first, last + 1)})
    if len(numbers) > limits["pages"]:
        return {"count": count, "too_many": "pages"}
    pages, characters = [], 0
    for number in numbers:
        page = document[number - 1]
        text = page.get_textpage()
        characters += text.count_chars()
        if characters > limits["characters"]:
            return {"count": count, "too_many": "characters"}
        pages.append({"number": number, "words": _words(text), "is_picture": _is_picture(page)})
        text.close()
        page.close()
    return {"count": count, "pages": pages}


def _is_picture(page: Any) -> bool:
    """Whether an image covers most of the page, as in a scan."""
    from pypdfium2 import raw

    width, height = page.get_size()
    sides = [ctypes.c_float() for _ in range(4)]
    for image in page.get_objects(filter=[raw.FPDF_PAGEOBJ_IMAGE]):
        raw.FPDFPageObj_GetBounds(image.raw, *sides)
        left, bottom, right, top = (side.value for side in sides)
        if (right - left) * (top - bottom) > 0.6 * width * height:
            return True
    return False


def _words(text: Any) -> list[Word]:
    """The page's words that run the way of most of its text, which leaves out stamps and watermarks."""
    from pypdfium2 import raw

    box, found, last_turn = raw.FS_RECTF(), [], None
    words: list[list[Any]] = []
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text.raw, index)
        letter = "-" if code in _HYPHENS else chr(min(code, sys.maxunicode))
        quarters = raw.FPDFText_GetCharAngle(text.raw, index) / (pi / 2)
        # Italics that are made by slanting have an angle too.
        if letter.isspace() or abs(quarters - round(quarters)) > 0.25:
            last_turn = None
            continue
        turn = round(quarters) % 4
        raw.FPDFText_GetLooseCharBox(text.raw, index, box)
        left, right, top, bottom = (
            (box.left, box.right, -box.top, -box.bottom),
            (-box.top, -box.bottom, -box.right, -box.left),
            (-box.right, -box.left, box.bottom, box.top),
            (box.bottom, box.top, box.left, box.right),
        )[turn]
        letter = letter if letter.isprintable() else "\ufffd"  # a lost digit must spoil its figure
        middle, height = (top + bottom) / 2, bottom - top
        if turn == last_turn and _carries_on(words[-1], left, middle):
            words[-1][0] += letter
            words[-1][2] = max(words[-1][2], right)
        else:
            words.append([letter, left, right, middle, height])
            found.append(turn)
        last_turn = turn
    usual = max(Counter(found).items(), key=lambda entry: entry[1], default=(0, 0))[0]
    return [(w[0], w[1], w[2], w[3], w[4]) for w, turn in zip(words, found, strict=True) if turn == usual]


def _carries_on(word: list[Any], left: float, middle: float) -> bool:
    _, start, end, its_middle, height = word
    return bool(
        start - 0.1 * height <= left < end + 0.15 * height and abs(middle - its_middle) < 0.5 * height
    )
