"""Tells what a file is by its bytes, and opens it as grids."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TypeVar

from booklet.support.errors import InputError, suggest
from booklet.support.messages import Notice
from booklet.tables.cells.numbers import figure_in
from booklet.tables.context import Context
from booklet.tables.formats.pdf import SCAN_REMEDY, Pdf, is_pdf, read_pdf
from booklet.tables.formats.text import likely_separator, refuse_flaws, text_grid, text_of, word_by_word
from booklet.tables.formats.workbook import is_workbook, workbook_grids
from booklet.tables.model import Grid
from booklet.tables.refusals import NoTableError

T = TypeVar("T")
_MANY_ROWS = 1000
_SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " "}
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*")


@dataclass(frozen=True)
class Source:
    """One way to part a file into cells. `hidden` names the sheets that cannot be seen."""

    grids: list[Grid]
    separator: str = ""
    hidden: list[str] = field(default_factory=list)
    pdf: Pdf | None = None


def sources(content: bytes, context: Context) -> Iterator[Source]:
    """Each way to part a file into grids of cells, the likeliest first. Raises InputError if it cannot be opened."""
    source = shown_source(content, context)
    if source.separator == " " and not source.pdf:
        refuse_flaws(context.file, source.grids[0])
    yield source
    if source.separator == "\t" and not (context.options.separator or _is_large_and_even(source.grids[0])):
        # Tabs may only be lining columns up.
        with suppress(InputError):
            aligned = _text_source(content, " ", context)
            refuse_flaws(context.file, aligned.grids[0])
            yield aligned


def _is_large_and_even(grid: Grid) -> bool:
    """Whether tabs part many rows and a header into as many cells each. To part them by spaces would only be slow."""
    widths = [len(row) for row in grid.rows if len(row) > 1]
    if len(widths) < _MANY_ROWS or len(set(widths)) > 1:
        return False
    return any(len(row) > 1 and not any(map(figure_in, row[:1])) for row in grid.rows[:20])


def shown_source(content: bytes, context: Context) -> Source:
    """A file's cells as refusals show them, and as a stated layout calls them. Lines that fit no columns are kept."""
    file, options = context.file, context.options
    _refuse_documents(file, content)
    if is_workbook(content):
        grids, hidden = kept(context, content, lambda: workbook_grids(file, content))
        return Source(_wanted_sheets(grids, context), hidden=hidden)
    if is_pdf(content):
        pdf = kept(context, (content, options.pages), lambda: read_pdf(content, context))
        source = Source([pdf.grid], " ", pdf=pdf)
    else:
        source = _text_source(content, _SEPARATORS.get(options.separator or ""), context)
    if options.separator == "space":
        grid = source.grids[0]
        return replace(source, grids=[kept(context, ("words", id(grid)), lambda: word_by_word(grid))])
    return source


def kept(context: Context, key: object, make: Callable[[], T]) -> T:
    """The result of `make`, which is called only the first time that `key` is asked for in one reading of a folder."""
    if key not in context.opened:
        context.opened[key] = make()
    made: T = context.opened[key]
    return made


def _text_source(content: bytes, separator: str | None, context: Context) -> Source:
    def split() -> Source:
        text = text_of(context.file, content)
        mark = separator or likely_separator(text)
        return Source([text_grid(context.file, text, mark)], mark)

    return kept(context, (content, "text", separator), split)


def _refuse_documents(file: str, content: bytes) -> None:
    if content.startswith(_PICTURES):
        raise NoTableError.at(file, None, Notice("this is a scan or a picture, with no text"), SCAN_REMEDY)
    if _is_word_file(content):
        remedy = Notice("Copy the table into a spreadsheet and save it as xlsx, or save the document as PDF.")
        raise NoTableError.at(file, None, Notice("this is a Word or Writer document"), remedy)


def _is_word_file(content: bytes) -> bool:
    if content.startswith(b"PK"):
        with suppress(zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
            names = zipfile.ZipFile(io.BytesIO(content)).namelist()
            return "word/document.xml" in names or b"opendocument.text" in content[:200]
    is_old_word = is_workbook(content) and "WordDocument".encode("utf-16-le") in content
    return content.startswith(b"{\\rtf") or (is_old_word and "Workbook".encode("utf-16-le") not in content)


def _wanted_sheets(grids: list[Grid], context: Context) -> list[Grid]:
    wanted = context.options.sheet
    if wanted is None:
        return grids
    if found := [grid for grid in grids if grid.sheet.lower() == wanted.lower()]:
        return found
    cause = Notice(
        'vessel.toml asks for the sheet "{wanted}", which the workbook does not show', wanted=wanted
    )
    raise context.refusal("", None, cause, suggest(wanted, [grid.sheet for grid in grids]))
