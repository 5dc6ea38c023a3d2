"""Text whose columns are set apart by spaces, as a grid."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from booklet.support.errors import InputError, Problem
from booklet.tables.figures import is_fault, parse_figure, text_row
from booklet.tables.limits import check_size
from booklet.tables.model import Cell, Grid
from booklet.tables.vocabulary import is_unit, names_of, phrases

_WORD = re.compile(r'"[^"]*"|\S+')


class _Piece(NamedTuple):
    text: str
    start: int
    end: int


def _joined(first: _Piece, second: _Piece) -> _Piece:
    return _Piece(f"{first.text} {second.text}", first.start, second.end)


def _is_number(piece: _Piece) -> bool:
    """An error stands where a number would."""
    return parse_figure(piece.text) is not None or is_fault(piece.text)


def _words(line: str) -> list[_Piece]:
    return [_Piece(word[0].strip('"'), *word.span()) for word in _WORD.finditer(line)]


def _cells(words: list[_Piece]) -> list[_Piece]:
    """One space parts two numbers, and holds together the words of a name or a figure and its letter."""
    numbers = [*map(_is_number, words), False]
    has_wide_gaps = any(after.start - before.end > 1 for before, after in pairwise(words))
    cells: list[_Piece] = []
    for index, word in enumerate(words):
        if not cells or word.start - cells[-1].end > 1:
            joins = False
        elif numbers[index]:
            joins = (
                has_wide_gaps
                and not numbers[index - 1]
                and not numbers[index + 1]
                and not _is_number(cells[-1])
            )
        elif _is_number(cells[-1]):
            joins = has_wide_gaps or bool(phrases("sides").meaning(word.text))
        else:
            joins = True
        cells[-1:] = [_joined(cells[-1], word)] if joins else [*cells[-1:], word]
    return cells


def _headers(words: list[_Piece]) -> list[_Piece]:
    """Words one space apart, with each unit or heel joined to the name before it."""
    headers: list[_Piece] = []
    for word in words:
        before = headers[-1].text if headers else ""
        is_heel = _is_number(word) and bool(names_of(("kn",)).meaning(before))
        is_open = before.count("(") > before.count(")")
        is_its_unit = word.text[:1] in "([" or (is_unit(word.text) and word.text not in ("T", "KG"))
        if headers and (is_heel or is_open or is_its_unit):
            headers[-1] = _joined(headers[-1], word)
        else:
            headers.append(word)
    return headers


class _Layout:
    """The columns of one run of figures."""

    def __init__(self, rows: Sequence[list[_Piece]]) -> None:
        counts = Counter(map(len, rows))
        self.count = max(counts, key=lambda count: (counts[count], count))
        if self._spans_of([row for row in rows if len(row) == max(counts)]) and self._holds(
            rows, max(counts)
        ):
            self.count = max(counts)
        self.spans = self._spans_of([row for row in rows if len(row) == self.count])

    @staticmethod
    def _spans_of(rows: Sequence[list[_Piece]]) -> list[tuple[int, int]]:
        """Where each column stands, or nothing if the rows do not line up."""
        spans = [
            (min(p.start for p in column), max(p.end for p in column)) for column in zip(*rows, strict=True)
        ]
        return spans if all(left[1] <= right[0] for left, right in pairwise(spans)) else []

    def _holds(self, rows: Sequence[list[_Piece]], count: int) -> bool:
        self.spans = self._spans_of([row for row in rows if len(row) == count])
        return all(self.under_columns(row) for row in rows if len(row) < count)

    def _nearest(self, piece: _Piece) -> tuple[int, int]:
        """The overlap with the nearest column, negative for a gap, and its index."""
        return max(
            (min(end, piece.end) - max(start, piece.start), i) for i, (start, end) in enumerate(self.spans)
        )

    def under_columns(self, cells: list[_Piece]) -> list[str] | None:
        """A row with empty cells, if each of its cells stands squarely in a column of its own."""
        placed = [""] * len(self.spans)
        for cell in cells if self.spans else ():
            index = self._nearest(cell)[1]
            start, end = self.spans[index]
            if placed[index] or not (
                cell.start == start or cell.end == end or start < cell.start < cell.end < end
            ):
                return None
            placed[index] = cell.text
        return placed or None

    def header(self, words: list[_Piece]) -> list[str] | None:
        cells = _cells(words)
        for pieces in (cells, _headers(words), words):
            in_place = not self.spans or pieces is cells or len(cells) == 1
            if len(pieces) == self.count and (
                in_place or [self._nearest(p)[1] for p in pieces] == [*range(self.count)]
            ):
                return [piece.text for piece in pieces]
        if not self.spans:
            return None
        placed = [""] * self.count
        for cell in cells:
            is_wide = sum(start < cell.end and cell.start < end for start, end in self.spans) > 1
            for piece in (
                _headers([w for w in words if cell.start <= w.start < cell.end]) if is_wide else [cell]
            ):
                index = self._nearest(piece)[1]
                placed[index] = f"{placed[index]} {piece.text}".strip()
        return placed


def aligned_grid(file: str, text: str) -> Grid:
    check_size(file, "cells", text.count(" ") // 8)
    # Some programs rule their headers with dashes between the words.
    lines = [
        re.sub(r"[-=_]{3,}|--(?=[A-Za-z])|\|", lambda rule: " " * len(rule[0]), line.expandtabs())
        for line in text.split("\n")
    ]
    texts = {number: line for number, line in enumerate(lines, 1) if line.strip()}
    rows: list[list[Cell]] = []
    above: list[tuple[int, list[_Piece]]] = []
    run: list[tuple[int, list[_Piece]]] = []
    for number, line in texts.items():
        check_size(file, "columns", len(line.split()))
        words = _words(line)
        cells = _cells(words)
        if _is_figures(cells):
            run.append((number, words))
            continue
        if run:
            rows += _lay_out(file, above, run)
            above, run = [], []
        above.append((number, words))
    rows += (
        _lay_out(file, above, run)
        if run
        else [text_row([c.text for c in _cells(words)], n) for n, words in above]
    )
    return Grid("", rows, texts)


def _is_figures(cells: list[_Piece]) -> bool:
    numbers = sum(map(_is_number, cells))
    is_banner = numbers < len(cells) and numbers == sum(cell.text.startswith("##") for cell in cells)
    return not is_banner and numbers >= 2 and 2 * numbers >= len(cells)


def _lay_out(
    file: str, above: list[tuple[int, list[_Piece]]], run: list[tuple[int, list[_Piece]]]
) -> list[list[Cell]]:
    """A run of figures, and the lines above it, with their cells in the run's columns."""
    split = [_cells(words) for _, words in run]
    # One space between an id, a name and a kind parts them too, if the header has as many words.
    if above and all(len(words) == len(_headers(above[-1][1])) > len(_cells(words)) for _, words in run):
        split = [words for _, words in run]
    layout, rows = _Layout(split), []
    for number, words in above:
        placed = layout.header(words)
        if placed is None and len(words) > 1 and all(is_unit(word.text) for word in words):
            cause = "these units cannot be matched to their columns"
            raise InputError(Problem(file, number, cause, "Give every column a unit, with (-) for none."))
        rows.append(text_row(placed or [" ".join(word.text for word in words)], number))
    for (number, words), cells in zip(run, split, strict=True):
        placed = [cell.text for cell in cells] if len(cells) == layout.count else layout.under_columns(cells)
        if placed is None and not _is_number(cells[0]) and number == run[0][0]:
            placed = layout.header(words)
        if placed is None:
            cause = f"{len(cells)} cells where the other lines have {layout.count}, and they do not line up"
            raise InputError(
                Problem(file, number, cause, "Put - in each empty cell, and two spaces between cells.")
            )
        rows.append(text_row(placed, number))
    return rows
