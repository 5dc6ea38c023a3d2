"""The words that a reader sees on a page of a PDF, and what lies over them. This runs in a worker process.

The places of the page's objects say what may be hidden. Drawing the page with and without its text says what is.
"""

import ctypes
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import ceil, floor
from statistics import median
from typing import Any

from PIL import Image, ImageChops
from pypdfium2 import raw  # type: ignore[import-untyped]

from booklet.tables.formats.pdf_drawing import Box, Drawing, Shape, ShapeIndex, TextRun, annotations
from booklet.tables.formats.pdf_words import (
    ASLANT,
    Letter,
    Word,
    in_view,
    letters_of,
    printed_once,
    turned,
    words_of_letters,
)

# Of 255 shades of grey: the least difference that can be seen, and the least that is ink and not a tint.
_FAINTEST, _FAINTEST_INK = 10, 70
_PIXELS_PER_POINT, _MOST_PIXELS = 2, 8_000_000
# A correction may have been corrected in its turn.
_MOST_LAYERS = 4
# Of the usual height of a page's words.
_LARGE = 1.5
_WITHDRAWN = re.compile(
    r"superseded|cancell?ed|obsolet[eoa]|withdrawn|(anulad|cancelad|sustituid|substitu[ií]d)[oa]",
    re.IGNORECASE,
)


class _Views:
    """A page drawn in grey, with or without some of its text, and without its annotations."""

    def __init__(self, page: Any, drawing: Drawing) -> None:
        self._page, self._drawing = page, drawing
        self._scale = min(_PIXELS_PER_POINT, (_MOST_PIXELS / (drawing.box.area or 1)) ** 0.5)
        self._removed: set[int] = set()

    def _drawn(self, without: Iterable[TextRun] = ()) -> Image.Image:
        runs = [run for run in without if run.handle and run.order not in self._removed]
        for run in runs:
            raw.FPDFPageObj_SetIsActive(run.handle, False)
        back = -self._page.get_rotation() % 360
        bitmap = self._page.render(self._scale, back, may_draw_forms=False, draw_annots=False, grayscale=True)
        for run in runs:
            raw.FPDFPageObj_SetIsActive(run.handle, True)
        image: Image.Image = bitmap.to_pil().convert("L")
        return image

    def remove(self, runs: Iterable[TextRun]) -> None:
        """Takes text out of the page, as it is held in memory."""
        for run in runs:
            raw.FPDFPageObj_SetIsActive(run.handle, False)
            self._removed.add(run.order)

    @cached_property
    def _whole(self) -> Image.Image:
        return self._drawn()

    @cached_property
    def ground(self) -> Image.Image:
        """The page with no text."""
        return self._drawn(self._drawing.texts.values())

    def ink_of(self, runs: Iterable[TextRun] | None = None) -> Image.Image:
        """How much these runs of text, or with None all of them, change each pixel."""
        return ImageChops.difference(self._whole, self.ground if runs is None else self._drawn(runs))

    def shades(self, image: Image.Image, box: Box) -> tuple[int, int]:
        """The lowest and the highest value of the pixels of a view in a box."""
        page = self._drawing.box
        box = box.within(page)
        across, down = image.width / (page.right - page.left), image.height / (page.top - page.bottom)
        left = min(floor((box.left - page.left) * across), image.width - 1)
        top = min(floor((page.top - box.top) * down), image.height - 1)
        right = min(ceil((box.right - page.left) * across), image.width)
        bottom = min(ceil((page.top - box.bottom) * down), image.height)
        shades: Any = image.crop((left, top, max(right, left + 1), max(bottom, top + 1))).getextrema()
        return shades[0], shades[1]


def page_as_seen(page: Any, text: Any, form: Any) -> dict[str, object]:
    """What the later stages need of a page, as plain data. `text` is PDFium's, and `form` the document's or None.

    A word is its text, left, right, middle, height and order of drawing, and a rule its left, right, top and bottom,
    in points along and down the lines of writing. `overlays` has a sort and a description for each.
    """
    drawing = Drawing(page)
    views = _Views(page, drawing)
    letters = letters_of(text, drawing)
    is_picture = drawing.largest_picture > 0.6
    # A scan is slow to draw, and has its finding already.
    is_scan = is_picture or 2 * sum(not letter.run.is_painted for letter in letters) > len(letters)
    overlays = [("annotation", note) for note in annotations(page, form)]
    if not is_scan:
        letters, covered = _uncovered(page, text, letters, drawing, views)
        overlays += [("covered", word.text) for word in words_of_letters(covered)]
    words = printed_once(in_view(words_of_letters(letters)))
    turns = Counter(word.turn for word in words if word.turn != ASLANT)
    turn = max(turns, key=lambda turn: turns[turn], default=0)
    figures = _figures_in_rows([word for word in words if word.turn == turn])
    stamps = _stamps(words, turn, figures)
    overlays += [("stamp", word.text) for word in words if word in stamps]
    words = [word for word in words if word.turn == turn and word not in stamps]
    figures = [word for word in figures if word not in stamps]
    overlays += [("cut", word.text) for word in figures if not all(one.is_in_view for one in word.letters)]
    is_recognised = is_scan or _is_recognised(words, figures, drawing, views)
    if not is_recognised:
        overlays += [("covered", word.text) for word in _written_over(words, figures, drawing, views)]
    return {
        "words": [
            (w.text, w.place.left, w.place.right, w.place.middle, w.place.height, w.order) for w in words
        ],
        "rules": [tuple(turned(rule, turn)) for rule in drawing.rules],
        "is_picture": is_picture,
        "pictured": drawing.pictured,
        "is_recognised": is_recognised,
        "overlays": overlays,
    }


def _uncovered(
    page: Any, text: Any, letters: list[Letter], drawing: Drawing, views: _Views
) -> tuple[list[Letter], list[Letter]]:
    """The letters that are not painted over, and those that are."""
    solids = ShapeIndex(shape for shape in drawing.paths if shape.is_solid)
    covered: list[Letter] = []
    for layer in range(1, _MOST_LAYERS + 1):
        hidden = _painted_over(text, letters, solids, views)
        covered += [letter for letter in letters if letter.number in hidden]
        runs = {letter.run.order: letter.run for letter in letters if letter.run.handle}
        letters = [letter for letter in letters if letter.number not in hidden]
        gone = runs.keys() - {letter.run.order for letter in letters}
        if not gone or layer == _MOST_LAYERS:
            break
        # PDFium leaves out letters that repeat those under them, so the text is read again without the covered ones.
        views.remove(runs[order] for order in gone)
        text = page.get_textpage()
        letters = letters_of(text, drawing)

    def key(letter: Letter) -> tuple[str, int, int]:
        return letter.text, round(letter.box.left), round(letter.box.bottom)

    redrawn = set(map(key, letters)) if covered else set()
    return letters, [letter for letter in covered if key(letter) not in redrawn]


def _painted_over(text: Any, letters: Sequence[Letter], solids: ShapeIndex, views: _Views) -> set[int]:
    """The numbers of the letters that a later shape hides. A highlighter's tint or a frame hides none."""
    under = [
        letter
        for word in words_of_letters(letters)
        if (later := solids.meeting(word.box.within(word.letters[0].run.clip), word.order))
        for letter in word.letters
        if letter.is_in_view and letter.run.is_painted
        if any(one.order > letter.run.order and one.box.holds(letter.box.centre) for one in later)
    ]
    if not under:
        return set()
    ink, hidden = views.ink_of({letter.run.order: letter.run for letter in under}.values()), set()
    left, right, bottom, top = (ctypes.c_double() for _ in range(4))
    for letter in under:
        raw.FPDFText_GetCharBox(text.raw, letter.number, left, right, bottom, top)
        outline = Box(left.value, bottom.value, right.value, top.value)
        # A box that is placed by hand may leave the edge of a letter showing.
        if outline.area and views.shades(ink, _core(outline, 0.7))[1] < _FAINTEST:
            hidden.add(letter.number)
    return hidden


def _core(box: Box, share: float) -> Box:
    """The box, less the same margin on each side, so that `share` of its shorter side is left."""
    margin = box.thickness * (1 - share) / 2
    return Box(box.left + margin, box.bottom + margin, box.right - margin, box.top - margin)


def _figures_in_rows(words: Sequence[Word]) -> list[Word]:
    """The figures that stand in rows of a table, unlike those of a letterhead, a date or a sentence.

    On a page with no such rows, all its figures are given.
    """
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.place.middle):
        if lines and word.place.middle - lines[-1][0].place.middle < 0.4 * lines[-1][0].place.height:
            lines[-1].append(word)
        else:
            lines.append([word])
    found = []
    for line in lines:
        figures = [word for word in line if word.is_figure]
        decimals = sum(bool(re.search(r"[.,]\d", word.text)) for word in figures)
        if decimals > 1 or (len(figures) > 1 and 2 * len(figures) > len(line)):
            found += figures
    return found or [word for word in words if word.is_figure]


def _stamps(words: Sequence[Word], turn: int, figures: Sequence[Word]) -> set[Word]:
    """The words that are typed across the page, unlike a title, a note in the margin or the label of a chart."""
    if not figures:
        return set()
    usual = median(word.place.height for word in figures)
    plain = [word for word in words if word.turn == turn and word.place.height < _LARGE * usual]
    index = ShapeIndex(Shape(word.order, _core(word.box, 0.5)) for word in plain)
    table = Box.around(corner for word in figures for corner in (word.box[:2], word.box[2:]))
    stamps = set()
    for word in words:
        is_large = word.place.height >= _LARGE * usual
        if word.turn == ASLANT:
            is_stamp = is_large or word.box.within(table).area > 0 or bool(_WITHDRAWN.fullmatch(word.text))
        elif is_large or word.turn != turn:
            core = _core(word.box, 0.5)
            is_stamp = bool(index.meeting(core) or (is_large and _WITHDRAWN.fullmatch(word.text)))
        else:
            is_stamp = word.text.isupper() and bool(_WITHDRAWN.fullmatch(word.text))
        if is_stamp:
            stamps.add(word)
    runs = {word.order for word in stamps}
    usual_words = set(plain)
    return stamps | {word for word in words if word.order in runs and word not in usual_words}


def _is_recognised(words: Sequence[Word], figures: Sequence[Word], drawing: Drawing, views: _Views) -> bool:
    """Whether some text cannot be seen, or a table's figures lie on a picture that is more than a faint logo."""
    if not any(letter.isdigit() for word in words for letter in word.text):
        return False
    # Another script may have no font here, and would then be drawn blank.
    plain = [word for word in words if re.search(r"[A-Za-z0-9]", word.text)]
    if not all(letter.run.is_painted for word in plain for letter in word.letters):
        return True
    pictures = ShapeIndex(drawing.pictures)
    pictured = [word for word in figures if pictures.meeting(_core(word.box, 0.5))]
    if 2 * len(pictured) > len(figures):
        return True
    if any(
        pictures.meeting(_core(word.box, 0.5), word.order) or _is_on_ink(word, views) for word in pictured
    ):
        return True
    ink = views.ink_of()
    return any(views.shades(ink, _core(word.box, 0.8))[1] < _FAINTEST for word in plain)


def _is_on_ink(word: Word, views: _Views) -> bool:
    darkest, lightest = views.shades(views.ground, _core(word.box, 0.3))
    return lightest - darkest > _FAINTEST_INK


def _written_over(
    words: Sequence[Word], figures: Sequence[Word], drawing: Drawing, views: _Views
) -> Iterator[Word]:
    """The figures that have other text typed on them, or a line drawn through them."""
    others = ShapeIndex(Shape(number, _core(word.box, 0.45)) for number, word in enumerate(words))
    paths = ShapeIndex(drawing.paths)
    for word in figures:
        core = _core(word.box, 0.45)
        is_typed_on = any(words[shape.order] is not word for shape in others.meeting(core))
        if is_typed_on or (paths.meeting(core, word.order) and _is_on_ink(word, views)):
            yield word
