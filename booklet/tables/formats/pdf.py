"""The text layer of a PDF, as one grid that runs across its pages."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.tables.cells.headers import names_anything
from booklet.tables.cells.vocabulary import is_unit
from booklet.tables.context import Context
from booklet.tables.formats import pdf_worker
from booklet.tables.formats.aligned_text import laid_out
from booklet.tables.formats.pdf_lines import Rules, lines_of
from booklet.tables.formats.word_places import Piece, is_number
from booklet.tables.formats.wrapped_cells import Row, unwrapped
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
# The share of a page with no text that pictures must cover, for a table to be thought to go on there.
_LEAST_PICTURED = 0.3


class Pdf(NamedTuple):
    """A PDF's text, as one grid of cells.

    `scans` are the pages that are one picture with no text, and `recognised` those with text over the picture.
    `part_scans` and `part_recognised` are the like in strips or on part of a page, or with text that cannot be seen.
    `overlays` has the sort and a description of each correction or stamp, by page.
    """

    grid: Grid
    scans: list[int]
    recognised: list[int]
    part_scans: list[int]
    part_recognised: list[int]
    overlays: dict[int, list[tuple[str, str]]]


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
    by_page = list(map(_rows, pages))
    margins = Counter(row.text for own in by_page for row in (*own[:2], *own[2:][-2:]))
    for page, own_rows in zip(pages, by_page, strict=True):
        lines = {}
        for own_number, row in enumerate(own_rows, 1):
            number = len(places) + 1
            places[number], texts[number] = (page["number"], own_number), row.text
            if margins[row.text] > 1 and not row.is_joined and _may_be_running_head(row.pieces):
                rows.append([GridCell(" ".join(row.text.split()), number, 1)])
            else:
                lines[number] = row.pieces
        rows += laid_out(lines, flaws, set(), is_typed=False)
    rows.sort(key=lambda row: row[0].line)
    others = [one for one in pages if not one["is_picture"]]
    return Pdf(
        Grid("", rows, texts, pages=places, flaws=flaws, is_print=True),
        scans,
        [one["number"] for one in pages if one["is_picture"] and one["number"] not in scans],
        [
            one["number"]
            for one in others
            if one["pictured"] > _LEAST_PICTURED and len(one["words"]) < _FEWEST_WORDS
        ],
        [one["number"] for one in others if one["is_recognised"]],
        {one["number"]: one["overlays"] for one in pages},
    )


def _rows(page: dict[str, Any]) -> list[Row]:
    rules = Rules(page["rules"])
    return unwrapped(lines_of(page["words"], rules), rules)


def picture_findings(
    pdf: Pdf, figures: dict[int, list[float]], file: str, table: str = ""
) -> Iterator[Finding]:
    """Error findings for scanned pages beside a PDF's table, and for recognised text, corrections and stamps on it.

    `figures` are those that were read, by page.
    """

    def listed(pages: Sequence[int]) -> str:
        return ", ".join(map(str, pages))

    def figures_on(pages: Sequence[int]) -> list[float]:
        return [figure for page in pages for figure in figures[page]]

    # Whole pages have findings of their own, because folders acknowledge those by their ids.
    for scans in (pdf.scans, [page for page in pdf.part_scans if page not in figures]):
        if near := [
            page for page in scans if min(figures, default=0) - 1 <= page <= max(figures, default=0) + 1
        ]:
            message = Message(
                "These pages are pictures, and are not read: {pages}. If the table goes on there, type it in. "
                "If not, choose its pages in vessel.toml.",
                pages=listed(near),
                in_section="tables." + table,
            )
            yield error_finding("scan", file, None, message, *near)
    if read := [page for page in pdf.recognised if page in figures]:
        message = Message(
            "These pages are pictures with text laid over them, and text recognition mistakes digits: {pages}. "
            "Check each figure against the page.",
            pages=listed(read),
        )
        yield error_finding("scan", file, None, message, *figures_on(read))
    if read := [page for page in pdf.part_recognised if page in figures]:
        message = Message(
            "These pages have text that cannot be seen, or that lies on a picture, as recognised text does: "
            "{pages}. It was read, and text recognition mistakes digits. Check each figure against the page.",
            pages=listed(read),
        )
        yield error_finding("scan", file, None, message, *figures_on(read))
    for sort in ("annotation", "covered", "stamp", "cut"):
        found = [
            (page, text)
            for page in sorted(figures)
            for its, text in pdf.overlays.get(page, ())
            if its == sort
        ]
        if found:
            read, marks = sorted({page for page, _ in found}), [text for _, text in found]
            message = _overlay_message(sort, listed(read), " ".join(dict.fromkeys(marks))[:60])
            yield error_finding("overlay", file, None, message, sort, *marks, *figures_on(read))


def _overlay_message(sort: str, pages: str, text: str) -> Message:
    if sort == "annotation":
        return Message(
            "These pages have comments, stamps or filled fields, which are not read: {pages}. Look at them in a "
            "PDF viewer. If they correct or withdraw the table, give the corrected table.",
            pages=pages,
        )
    if sort == "stamp":
        return Message(
            "These pages have “{text}” typed across them: {pages}. Check that the table is still in force.",
            pages=pages,
            text=text,
        )
    if sort == "cut":
        return Message(
            "On these pages, figures such as “{text}” are partly cut off, and were read whole: {pages}. "
            "Check that they belong to the table.",
            pages=pages,
            text=text.split()[0],
        )
    return Message(
        "On these pages, text such as “{text}” is painted over, typed over or struck out: {pages}. What is "
        "painted over was not read. Check each figure against the page, or give the corrected table.",
        pages=pages,
        text=text.split()[0],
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
