"""The letters of a PDF's page, and the words that they make. This runs in a worker process."""

import re
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from math import atan2, degrees
from typing import Any, NamedTuple

from pypdfium2 import raw  # type: ignore[import-untyped]

from booklet.tables.formats.pdf_drawing import Box, Drawing, TextRun, address

# The turn of writing that runs along neither side of the page.
ASLANT = -1
# Degrees. Recognised text follows a scan that is a little askew.
_NO_WIDTH = ("\u200b", "\u2060", "\ufeff")
_MOST_SKEW = 4
# PDFium's marks for a hyphen at the end of a line.
_HYPHENS = (0x02, 0xAD, 0xFFFE)
_FIGURE = re.compile(r"[-+−]?[.,]?\d[\d.,]*[a-zA-Z°%]?")


class Place(NamedTuple):
    """A box in points along and down the lines of writing."""

    left: float
    right: float
    top: float
    bottom: float

    @property
    def middle(self) -> float:
        """How far down the page its middle is."""
        return (self.top + self.bottom) / 2

    @property
    def height(self) -> float:
        """Its height in points."""
        return self.bottom - self.top


def turned(box: Box, turn: int) -> Place:
    """Where a box stands for writing that is turned clockwise by `turn` quarters."""
    left, bottom, right, top = box
    if turn == 1:
        return Place(-top, -bottom, -right, -left)
    if turn == 2:
        return Place(-right, -left, bottom, top)
    return Place(bottom, top, left, right) if turn == 3 else Place(left, right, -top, -bottom)


class Letter(NamedTuple):
    """A letter, with the box of its type and its `number` in PDFium's text, where spaces are counted too."""

    text: str
    number: int
    box: Box
    turn: int
    run: TextRun

    @property
    def is_in_view(self) -> bool:
        """Whether its middle is on the page as that is cropped, and is not clipped away."""
        return self.run.clip.holds(self.box.centre)


@dataclass(eq=False)
class Word:
    """Letters that follow each other with no space, and their place."""

    text: str
    letters: list[Letter]
    place: Place

    @cached_property
    def box(self) -> Box:
        """Its bounds on the page."""
        lefts, bottoms, rights, tops = zip(*(letter.box for letter in self.letters), strict=True)
        return Box(min(lefts), min(bottoms), max(rights), max(tops))

    @property
    def turn(self) -> int:
        """The quarters by which it is turned clockwise, or ASLANT."""
        return self.letters[0].turn

    @property
    def order(self) -> int:
        """Its place in the drawing of the page."""
        return self.letters[0].run.order

    @property
    def is_figure(self) -> bool:
        """Whether it looks like a number."""
        return bool(_FIGURE.fullmatch(self.text))


def letters_of(text: Any, drawing: Drawing) -> list[Letter]:
    """The letters of PDFium's `text` of a page, without the spaces."""
    box, matrix, letters = raw.FS_RECTF(), raw.FS_MATRIX(), []
    turns: dict[int, int] = {}
    for number in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text.raw, number)
        letter = "-" if code in _HYPHENS else chr(min(code, sys.maxunicode))
        if letter.isspace():
            continue
        key = address(raw.FPDFText_GetTextObject(text.raw, number))
        run = drawing.texts.get(key) or TextRun(None, 0, drawing.box, True)
        if key not in turns:
            # The baseline gives the angle, since italics may be made by slanting.
            raw.FPDFText_GetMatrix(text.raw, number, matrix)
            angle = -degrees(atan2(matrix.b, matrix.a))
            quarters, most_skew = round(angle / 90), _MOST_SKEW if run.is_painted else 22.5
            turns[key] = quarters % 4 if abs(angle - 90 * quarters) <= most_skew else ASLANT
        raw.FPDFText_GetLooseCharBox(text.raw, number, box)
        if letter in _NO_WIDTH:
            continue
        letter = letter if letter.isprintable() else "\ufffd"  # a lost digit must spoil its figure
        letters.append(Letter(letter, number, Box(box.left, box.bottom, box.right, box.top), turns[key], run))
    return letters


def words_of_letters(letters: Iterable[Letter]) -> list[Word]:
    """The words that the letters make, in the order of the letters."""
    words: list[Word] = []
    for letter in letters:
        place = turned(letter.box, letter.turn)
        if words and _carries_on(words[-1], letter, place):
            word = words[-1]
            word.text += letter.text
            word.letters.append(letter)
            if place.right > word.place.right:
                word.place = Place(word.place.left, place.right, word.place.top, word.place.bottom)
        else:
            words.append(Word(letter.text, [letter], place))
    return words


def _carries_on(word: Word, letter: Letter, place: Place) -> bool:
    last, own = word.letters[-1], word.place
    if letter.number != last.number + 1 or letter.turn != last.turn:
        return False
    if letter.run.clip != last.run.clip and not (letter.is_in_view and last.is_in_view):
        return False
    height = own.height
    is_typed_over = letter.run is not last.run and place.left < own.right - 0.7 * height
    return letter.turn == ASLANT or (
        own.left - 0.1 * height <= place.left < own.right + 0.15 * height
        and abs(place.middle - own.middle) < 0.5 * height
        and not is_typed_over
    )


def in_view(words: Sequence[Word]) -> list[Word]:
    """The words that are not cropped or clipped away.

    Half a figure or a header would mean something else, so one that an edge cuts through is kept whole.
    """
    kept: list[Word] = []
    for phrase in _phrases(words):
        shown = [letter for word in phrase for letter in word.letters if letter.is_in_view]
        if len(shown) == sum(len(word.letters) for word in phrase):
            kept += phrase
        elif shown:
            # It ends a little short of the edge, to stay clear of the next cell.
            letters = [letter for word in phrase for letter in word.letters]
            left, right = (
                turned(shown[0].box, shown[0].turn).left,
                turned(shown[-1].box, shown[-1].turn).right,
            )
            margin = min(0.5 * phrase[0].place.height, 0.4 * (right - left))
            place = phrase[0].place._replace(
                left=left if letters[0].is_in_view else left + margin,
                right=right if letters[-1].is_in_view else right - margin,
            )
            kept.append(Word(" ".join(word.text for word in phrase), letters, place))
    return kept


def _phrases(words: Sequence[Word]) -> Iterable[list[Word]]:
    """The words in runs that one space parts, where a figure stands alone."""
    for is_figure, run in groupby(words, key=lambda word: word.is_figure):
        phrase: list[Word] = []
        for word in run:
            if phrase and (is_figure or not _follows(phrase[-1], word)):
                yield phrase
                phrase = []
            phrase.append(word)
        yield phrase


def _follows(before: Word, word: Word) -> bool:
    height = word.place.height
    return (
        before.letters[-1].run.clip == word.letters[0].run.clip
        and before.turn == word.turn
        and abs(before.place.middle - word.place.middle) < 0.2 * height
        and 0 <= word.place.left - before.place.right < 0.42 * height
    )


def printed_once(words: Sequence[Word]) -> list[Word]:
    """The words without those that repeat another in the same place, as some programs print bold."""
    places: dict[tuple[str, int], list[Place]] = {}
    kept = []
    for word in words:
        place, band = word.place, int(word.place.middle // 4)
        near = (other for step in (-1, 0, 1) for other in places.get((word.text, band + step), ()))
        reach = min(0.15 * place.height, 0.5 * (place.right - place.left))
        if not any(abs(one.left - place.left) < reach > abs(one.middle - place.middle) for one in near):
            places.setdefault((word.text, band), []).append(place)
            kept.append(word)
    return kept
