"""A text file as a grid: finds what separates its cells."""

import csv
import io
import re
from dataclasses import replace
from itertools import islice

from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Notice
from booklet.tables.cells.numbers import parse_figure, text_row
from booklet.tables.formats.aligned_text import aligned_grid
from booklet.tables.formats.word_places import words_in
from booklet.tables.model import Grid
from booklet.tables.size_limits import check_size
from booklet.text.decoding import decode

_SEPARATORS = ("\t", ";", ",", "|")
_SAMPLE_LINES, _MOST_FLAWS = 200, 50
# But for feet and inches, as in 3-6.
_RUN_TOGETHER = re.compile(r"(?!\d+-[\d.]+$)[-+\d.,;|\s]*\d[-+\d.,;|\s]*")


def text_of(file: str, content: bytes) -> str:
    """A table's file as text. Raises InputError if it is too large, or is a web page."""
    check_size(file, "rows", max(content.count(b"\n"), content.count(b"\r")))
    check_size(file, "cells", max(content.count(mark) for mark in (b"\t", b";", b",", b"|", b".")))
    text = decode(file, content)
    if text.lstrip()[:1] == "<" and re.search("<(html|table|\\?xml)", text[:2000], re.IGNORECASE):
        raise InputError.at(
            file,
            1,
            Notice("this is a web page or XML"),
            Notice("Open it in a spreadsheet, and save it as xlsx."),
        )
    return text


def likely_separator(text: str) -> str:
    """The mark that most likely stands between the cells of a text."""
    lines = list(islice(filter(str.strip, text.split("\n")), 5 * _SAMPLE_LINES))
    sample = [line[:2000] for line in lines[:: len(lines) // _SAMPLE_LINES + 1]]
    scores = {separator: _score(sample, separator) for separator in (*_SEPARATORS, " ")}
    best = max(scores.values())
    present = [separator for separator in _SEPARATORS if any(separator in line for line in sample)]
    return next((one for one in present if scores[one] >= min(0.7 * best, best)), " ")


def text_grid(file: str, text: str, separator: str) -> Grid:
    """A text's cells. Those that spaces set apart go by how they line up, and the grid may have `flaws`."""
    return aligned_grid(file, text) if separator == " " else _separated_grid(file, text, separator)


def word_by_word(grid: Grid) -> Grid:
    """The lines of aligned text or of a PDF with each word as a cell, wherever it stands."""
    rows = [text_row([word.text for word in words_in(text)], line) for line, text in grid.texts.items()]
    return replace(grid, rows=rows, flaws={})


def refuse_flaws(file: str, grid: Grid) -> None:
    """Raises InputError for the lines of a text that do not line up with the others."""
    refuse_any(Problem(file, line, *grid.flaws[line]) for line in sorted(grid.flaws)[:_MOST_FLAWS])


def _score(lines: list[str], separator: str) -> float:
    """How well a separator parts the lines.

    Cells that are numbers count for a separator, and cells of several numbers count against it.
    """
    if separator == " ":
        cells = [cell for line in lines for cell in line.split()]
    else:
        cells = [cell.strip() for line in lines for cell in next(csv.reader([line], delimiter=separator))]
    numbers = sum(parse_figure(cell) is not None for cell in cells)
    run_together = sum(
        parse_figure(cell) is None and bool(_RUN_TOGETHER.fullmatch(cell[:40])) for cell in cells
    )
    return numbers - run_together if numbers or separator == " " else len(cells) / 1000


def _separated_grid(file: str, text: str, separator: str) -> Grid:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows, texts, line = [], {}, 1
    try:
        for values in reader:
            check_size(file, "columns", len(values))
            if any("\n" in value and value.count(separator) > 3 for value in values):
                cause = Notice("a quotation mark opens here and is not closed")
                raise InputError.at(file, line, cause, Notice("Close it, or take it out."))
            cells = [" ".join(value.split()) for value in values]
            if any(cells):
                rows.append(text_row(cells, line))
                if separator == ",":  # keeps the decimal comma of a title in one piece
                    texts[line] = re.sub(r",(?!\d)|(?<!\d),", " ", ",".join(values))
            line = reader.line_num + 1
    except csv.Error as error:
        cause = Notice("the line cannot be split into cells ({error})", error=error)
        raise InputError.at(file, line, cause, Notice("Check its quotation marks.")) from error
    return Grid("", rows, texts)
