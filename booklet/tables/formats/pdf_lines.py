"""The words of a PDF's page as lines, and the rules that are drawn between them."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from booklet.tables.formats.word_places import Piece, without_rules

# Places are counted in quarters of a point.
_QUARTERS = 4
# Of the height of the letters. A space is about a quarter, or a half in a typewriter's face.
_WIDEST_SPACE, _WIDEST_TYPED_SPACE = 0.42, 0.75
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(?:\u00a0\d{3})* \d{3}(?:[.,]\d+)?")


class _Word(NamedTuple):
    text: str
    left: float
    right: float
    middle: float
    height: float
    order: int


class Line(NamedTuple):
    """A line of words, with its middle and its height in quarters of a point down the page.

    `first` and `last` are the places of its words in the order in which the page is drawn.
    """

    pieces: list[Piece]
    middle: float
    height: float
    first: int
    last: int


class Rules:
    """The straight lines of a page, from each one's left, right, top and bottom in points. It answers in quarters."""

    def __init__(self, boxes: Sequence[Sequence[float]]) -> None:
        level, upright = [], []
        for box in boxes:
            left, right, top, bottom = (_QUARTERS * side for side in box)
            if right - left > bottom - top:
                level.append(((top + bottom) / 2, left, right))
            else:
                upright.append(((left + right) / 2, top, bottom))
        self._level, self._upright = sorted(level), sorted(upright)
        self._uprights_at: dict[float, list[float]] = {}

    def uprights_at(self, depth: float) -> list[float]:
        """The places, from the left, of the upright rules that pass this far down the page."""
        if depth not in self._uprights_at:
            self._uprights_at[depth] = [x for x, top, bottom in self._upright if top <= depth <= bottom]
        return self._uprights_at[depth]

    def cell_at(self, piece: Piece, depth: float) -> tuple[float, float] | None:
        """The places of the upright rules on each side of a piece, or None unless it has both."""
        uprights = self.uprights_at(depth)
        index = bisect_left(uprights, (piece.start + piece.end) / 2)
        return (uprights[index - 1], uprights[index]) if 0 < index < len(uprights) else None

    def lie_between(self, upper: float, lower: float, piece: Piece) -> bool:
        """Whether a rule passes between two depths, above or below a piece, and is more than its underlining."""
        start = bisect_right(self._level, upper, key=lambda rule: rule[0])
        end = bisect_left(self._level, lower, key=lambda rule: rule[0])
        centre = (piece.start + piece.end) / 2
        return any(
            left <= centre <= right and (left < piece.start - _QUARTERS or right > piece.end + _QUARTERS)
            for _, left, right in self._level[start:end]
        )


def lines_of(words: Sequence[Sequence[object]], rules: Rules) -> list[Line]:
    """A page's words in lines from the top, whatever the order in which they were drawn."""
    lines: list[list[_Word]] = []
    for word in sorted(map(_Word._make, words), key=lambda word: word.middle):
        first = lines[-1][0] if lines else None
        if first and word.middle - first.middle < 0.4 * min(first.height, word.height):
            lines[-1].append(word)
        else:
            lines.append([word])
    found = []
    for line in lines:
        middle = _QUARTERS * median(word.middle for word in line)
        height = _QUARTERS * median(word.height for word in line)
        orders = [word.order for word in line]
        if pieces := _pieces(sorted(line, key=lambda word: word.left), rules.uprights_at(middle)):
            found.append(Line(pieces, middle, height, min(orders), max(orders)))
    return found


def _pieces(line: Sequence[_Word], uprights: Sequence[float]) -> list[Piece]:
    """A line's words with their places. Those that only a space parts stand one apart, as in a text file."""
    words = [part for word in line for part in _unruled(word)]
    pitches = [(word.right - word.left) / len(word.text) for word in words]
    is_typed = bool(words) and max(pitches) < 1.03 * min(pitches) and any(w.text.isalpha() for w in words)
    widest = _WIDEST_TYPED_SPACE if is_typed else _WIDEST_SPACE
    gaps = [
        widest + 1
        if _is_ruled(before, after, uprights)
        else (after.left - before.right) / (after.height or 1)
        for before, after in pairwise(words)
    ]
    has_wide_gaps = any(gap > widest for gap in gaps)
    pieces: list[Piece] = []
    for word, gap in zip(words, [widest + 1, *gaps], strict=False):
        text = unicodedata.normalize("NFC", word.text)
        start = round(_QUARTERS * word.left)
        end = round(_QUARTERS * word.right)
        if gap <= widest:
            last = pieces[-1]
            if gap < 0.08 and gap > -0.2:  # drawn apart, as a raised 3 or a minus sign may be
                pieces[-1] = Piece(last.text + text, last.start, end)
                continue
            if has_wide_gaps and not is_typed and _THOUSANDS.fullmatch(f"{last.text} {text}"):
                pieces[-1] = Piece(f"{last.text}\u00a0{text}", last.start, end)
                continue
            start = last.end + 1
        pieces.append(Piece(text, start, max(end, start + 1)))
    return pieces


def _is_ruled(before: _Word, after: _Word, uprights: Sequence[float]) -> bool:
    index = bisect_left(uprights, _QUARTERS * before.right)
    return index < len(uprights) and uprights[index] <= _QUARTERS * after.left


def _unruled(word: _Word) -> Iterator[_Word]:
    if " " in word.text:  # a phrase that its cell cuts short
        yield word
        return
    pitch = (word.right - word.left) / len(word.text)
    for found in re.finditer(r"\S+", without_rules(word.text)):
        left, right = (word.left + pitch * place for place in found.span())
        yield word._replace(text=found[0], left=left, right=right)


def line_text(pieces: Sequence[Piece]) -> str:
    """A line as text, with three spaces for each wide gap."""
    gaps = ("   " if after.start - before.end > 1 else " " for before, after in pairwise(pieces))
    return pieces[0].text + "".join(gap + piece.text for gap, piece in zip(gaps, pieces[1:], strict=True))
