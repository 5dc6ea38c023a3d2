"""The text layer of a PDF, as one grid that runs across its pages."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.tables.cells.headers import names_anything
from booklet.tables.cells.vocabulary import is_unit
from booklet.tables.context import Context
from booklet.tables.formats import pdf_worker
from booklet.tables.formats.aligned_text import laid_out
from booklet.tables.formats.word_places import Piece, is_number, without_rules
from booklet.tables.model import Grid, GridCell
from booklet.tables.refusals import NoTableError
from booklet.tables.size_limits import LIMITS, check_size, noun_of, read_confined
from booklet.text.findings import Finding, error_finding
from booklet.vessel.table_layout import page_spans

SCAN_REMEDY = Notice(
    "Ask for the file that it was printed from, or type the table into a spreadsheet. Text "
    "recognition (OCR) mistakes digits, so check each figure if you use it."
)
# A scan may bear a stamp or a page number as text.
_FEWEST_WORDS = 20
# Of the height of the letters. A space is about a quarter, or a half in a typewriter's face.
_WIDEST_SPACE, _WIDEST_TYPED_SPACE = 0.42, 0.75
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(?:\u00a0\d{3})* \d{3}(?:[.,]\d+)?")


class _Word(NamedTuple):
    text: str
    left: float
    right: float
    middle: float
    height: float


class Pdf(NamedTuple):
    """A PDF's text, as one grid of cells.

    `scans` are the pages that are pictures with no text, and `recognised` those with text over the picture.
    """

    grid: Grid
    scans: list[int]
    recognised: list[int]


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


def read_pdf(content: bytes, context: Context) -> Pdf:
    """Reads the text of a PDF, or of the pages that vessel.toml chooses, as one grid. Raises InputError for a scan."""
    pages = _pages(content, context)
    scans = [one["number"] for one in pages if one["is_picture"] and len(one["words"]) < _FEWEST_WORDS]
    if not any(one["words"] for one in pages if one["number"] not in scans):
        cause = Notice("the PDF has no text to read: it is a scan, or a picture")
        raise NoTableError.at(context.file, None, cause, SCAN_REMEDY)
    if scans and context.options.pages:
        cause = Notice("page {scans} has no text to read: it is a scan, or a picture", scans=scans[0])
        raise InputError.at(context.file, None, cause, SCAN_REMEDY)
    rows: list[list[GridCell]] = []
    texts: dict[int, str] = {}
    places: dict[int, tuple[int, int]] = {}
    flaws: dict[int, tuple[str, str]] = {}
    by_page = [
        [pieces for words in _lines([_Word(*one) for one in page["words"]]) if (pieces := _pieces(words))]
        for page in pages
    ]
    margins = Counter(_text(line) for lines in by_page for line in (*lines[:2], *lines[2:][-2:]))
    for page, own_lines in zip(pages, by_page, strict=True):
        lines = {}
        for own_number, pieces in enumerate(own_lines, 1):
            number = len(places) + 1
            places[number], texts[number] = (page["number"], own_number), _text(pieces)
            if margins[texts[number]] > 1 and _may_be_running_head(pieces):
                rows.append([GridCell(" ".join(texts[number].split()), number, 1)])
            else:
                lines[number] = pieces
        rows += laid_out(lines, flaws, set(), is_typed=False)
    rows.sort(key=lambda row: row[0].line)
    recognised = [one["number"] for one in pages if one["is_picture"] and one["number"] not in scans]
    return Pdf(Grid("", rows, texts, pages=places, flaws=flaws, is_print=True), scans, recognised)


def picture_findings(pdf: Pdf, figures: dict[int, list[float]], file: str) -> Iterator[Finding]:
    """Error findings for scanned pages beside a PDF's table, and for figures that came from text recognition.

    `figures` are those that were read, by page.
    """
    if near := [
        page for page in pdf.scans if min(figures, default=0) - 1 <= page <= max(figures, default=0) + 1
    ]:
        message = Message(
            "These pages are pictures, and are not read: {pages}. If the table goes on there, type it in. "
            "If not, choose its pages in vessel.toml.",
            pages=", ".join(map(str, near)),
        )
        yield error_finding("scan", file, None, message, *near)
    if read := [page for page in pdf.recognised if page in figures]:
        message = Message(
            "These pages are pictures with text laid over them, and text recognition mistakes digits: {pages}. "
            "Check each figure against the page.",
            pages=", ".join(map(str, read)),
        )
        yield error_finding(
            "scan", file, None, message, *(figure for page in read for figure in figures[page])
        )


def _pages(content: bytes, context: Context) -> list[dict[str, Any]]:
    check_size(context.file, "bytes of PDF", len(content))
    spans = page_spans(context.options.pages) if context.options.pages else []
    answer = read_confined(pdf_worker.read, content, spans)
    section = f"[tables.{context.schema.name}]"
    if answer is None:
        cause = Notice("the PDF cannot be read: it is damaged, or has a password")
        raise NoTableError.at(context.file, None, cause, Notice("Open it, and print its table to a new PDF."))
    if "too_few" in answer:
        cause = Notice(
            'vessel.toml asks for pages "{pages}", and the PDF has {count}',
            pages=context.options.pages,
            count=answer["count"],
        )
        remedy = Notice(
            "Correct pages in {section}. Count from the file's first page, whatever is printed on it.",
            section=section,
        )
        raise InputError.at(context.file, None, cause, remedy)
    if what := answer.get("too_many"):
        cause = Notice(
            "the PDF has more than {limits:,} {what}, the most that are read at once",
            limits=LIMITS[what],
            what=noun_of(what),
        )
        remedy = Notice(
            "In vessel.toml, under {section}, give the first and last page of the table as pages.",
            section=section,
        )
        raise NoTableError.at(context.file, None, cause, remedy)
    pages: list[dict[str, Any]] = answer["pages"]
    return pages


def _may_be_running_head(line: Sequence[Piece]) -> bool:
    """Whether a repeated line is a page's heading, and not a table's header or its row of zeros, which repeat too."""
    tabular = sum(is_number(one) or is_unit(one.text) or names_anything(one.text) for one in line)
    return 2 * tabular < len(line) and sum(names_anything(one.text) for one in line) < 2


def _lines(words: Sequence[_Word]) -> list[list[_Word]]:
    """A page's words in lines from the top, whatever the order in which they were drawn."""
    lines: list[list[_Word]] = []
    for word in sorted(words, key=lambda word: word.middle):
        first = lines[-1][0] if lines else None
        if first and word.middle - first.middle < 0.4 * min(first.height, word.height):
            lines[-1].append(word)
        else:
            lines.append([word])
    return [sorted(line, key=lambda word: word.left) for line in lines]


def _pieces(line: Sequence[_Word]) -> list[Piece]:
    """A line's words, placed in quarters of a point. Those that only a space parts stand one apart, as in a
    text file.
    """
    words = [part for word in line for part in _unruled(word)]
    pitches = [(word.right - word.left) / len(word.text) for word in words]
    is_typed = bool(words) and max(pitches) < 1.03 * min(pitches) and any(w.text.isalpha() for w in words)
    widest = _WIDEST_TYPED_SPACE if is_typed else _WIDEST_SPACE
    gaps = [(after.left - before.right) / (after.height or 1) for before, after in pairwise(words)]
    has_wide_gaps = any(gap > widest for gap in gaps)
    pieces: list[Piece] = []
    for word, gap in zip(words, [widest + 1, *gaps], strict=False):
        text = unicodedata.normalize("NFC", word.text)
        start = round(4 * word.left)
        end = round(4 * word.right)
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


def _unruled(word: _Word) -> Iterator[_Word]:
    pitch = (word.right - word.left) / len(word.text)
    for found in re.finditer(r"\S+", without_rules(word.text)):
        left, right = (word.left + pitch * place for place in found.span())
        yield word._replace(text=found[0], left=left, right=right)


def _text(pieces: Sequence[Piece]) -> str:
    gaps = ("   " if after.start - before.end > 1 else " " for before, after in pairwise(pieces))
    return pieces[0].text + "".join(gap + piece.text for gap, piece in zip(gaps, pieces[1:], strict=True))
