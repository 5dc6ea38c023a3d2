"""Text whose columns are set apart by spaces, as a grid."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise

from booklet.support.messages import Notice
from booklet.tables.cells.headers import names_anything
from booklet.tables.cells.numbers import parse_figure, text_row
from booklet.tables.cells.titles import speaks_of_trim, stated_trim
from booklet.tables.cells.vocabulary import is_unit
from booklet.tables.formats.spaced_headers import parted, units_under
from booklet.tables.formats.word_places import Piece, cells_of, headers_of, is_number, without_rules, words_in
from booklet.tables.model import Grid, GridCell
from booklet.tables.size_limits import check_size

Lines = list[tuple[int, list[Piece]]]
# The cause and the remedy, by line.
Flaws = dict[int, tuple[str, str]]
_PAGE, _NUMBER = r"\b(?:page|p[aá]g(?:ina)?|sheet|hoja|folha)\.?:? ?", r"\d+(?: ?(?:/|of|de) ?\d+)?"
_PAGE_NUMBER = re.compile(rf"(?:{_PAGE}|^\W*){_NUMBER}\W*$|{_PAGE}{_NUMBER} \W*[^\W\d]", re.IGNORECASE)


class _Layout:
    """The columns of one run of figures. In typed text a cell stands exactly in its column, and in print nearly."""

    def __init__(self, rows: Sequence[list[Piece]], *, is_typed: bool) -> None:
        self._is_typed = is_typed
        counts = Counter(map(len, rows))
        self.count = max(counts, key=lambda count: (counts[count], count))
        if self._spans_of([row for row in rows if len(row) == max(counts)]) and self._holds(
            rows, max(counts)
        ):
            self.count = max(counts)
        self.spans = self._spans_of([row for row in rows if len(row) == self.count])

    @staticmethod
    def _spans_of(rows: Sequence[list[Piece]]) -> list[tuple[int, int]]:
        """Where each column stands, or nothing if the rows do not line up."""
        spans = [
            (min(p.start for p in column), max(p.end for p in column)) for column in zip(*rows, strict=True)
        ]
        return spans if all(left[1] <= right[0] for left, right in pairwise(spans)) else []

    def _holds(self, rows: Sequence[list[Piece]], count: int) -> bool:
        self.spans = self._spans_of([row for row in rows if len(row) == count])
        return all(self.under_columns(row) for row in rows if len(row) < count)

    def _nearest(self, piece: Piece) -> tuple[int, int]:
        """The overlap with the nearest column, negative for a gap, and its index."""
        return max(
            (min(end, piece.end) - max(start, piece.start), i) for i, (start, end) in enumerate(self.spans)
        )

    def _columns_under(self, piece: Piece) -> int:
        return sum(start < piece.end and piece.start < end for start, end in self.spans)

    def under_columns(self, cells: list[Piece]) -> list[str] | None:
        """A row with empty cells, if each of its cells stands squarely in a column of its own."""
        placed = [""] * len(self.spans)
        for cell in cells if self.spans else ():
            index = self._nearest(cell)[1]
            start, end = self.spans[index]
            is_square = cell.start == start or cell.end == end or start < cell.start < cell.end < end
            if placed[index] or not (is_square if self._is_typed else self._columns_under(cell) == 1):
                return None
            placed[index] = cell.text
        return placed or None

    def header(self, words: list[Piece]) -> list[str] | None:
        """A line of headers as one text for each column, or None if its words cannot be placed."""
        cells = cells_of(words)
        for pieces in (cells, headers_of(words), words):
            in_place = not self.spans or pieces is cells or len(cells) == 1
            if len(pieces) == self.count and (
                in_place or [self._nearest(p)[1] for p in pieces] == [*range(self.count)]
            ):
                return [piece.text for piece in pieces]
        if not self.spans:
            return None
        placed = [""] * self.count
        for cell in cells:
            own_words = [word for word in words if cell.start <= word.start < cell.end]
            for piece in headers_of(own_words) if self._columns_under(cell) > 1 else [cell]:
                index = self._nearest(piece)[1]
                placed[index] = f"{placed[index]} {piece.text}".strip()
        return placed


def aligned_grid(file: str, text: str) -> Grid:
    """The cells of a text whose columns are set apart by spaces. Lines that do not line up are among its `flaws`."""
    check_size(file, "cells", text.count(" ") // 8)
    lines = (without_rules(line.expandtabs()) for line in text.split("\n"))
    texts = {number: line for number, line in enumerate(lines, 1) if line.strip()}
    for line in texts.values():
        check_size(file, "columns", len(line.split()))
    flaws: Flaws = {}
    parted_lines: set[int] = set()
    rows = laid_out({number: words_in(line) for number, line in texts.items()}, flaws, parted_lines)
    return Grid("", rows, texts, flaws=flaws, is_print=bool(parted_lines))


def laid_out(
    lines: Mapping[int, list[Piece]], flaws: Flaws, parted_lines: set[int], *, is_typed: bool = True
) -> list[list[GridCell]]:
    """Parts lines of placed words into rows of cells, with a row for each line.

    It adds to `flaws` the lines that do not fit, and to `parted_lines` the headers that only their sense could part.
    """
    rows: list[list[GridCell]] = []
    runs: list[tuple[Lines, Lines]] = []
    above: Lines = []
    run: Lines = []
    heads = _running_heads(lines)
    for number, words in lines.items():
        if number in heads or _is_footer(words):
            rows.append(_whole(number, words))
        elif _is_figures(cells_of(words)) and not _is_trim_line(words):
            run.append((number, words))
        else:
            if run:
                runs.append((above, run))
                above, run = [], []
            above.append((number, words))
    if run:
        runs.append((above, run))
    else:
        rows += [text_row([cell.text for cell in cells_of(words)], number) for number, words in above]
    laid = [_Run(above, run, flaws, parted_lines, is_typed) for above, run in runs]
    if not is_typed:
        # A subheading parts a table into runs, and one of them may leave a column empty.
        for before, after in pairwise(laid):
            if after.goes_on:
                after.widen_to(before)
        for after, before in pairwise(reversed(laid)):
            if after.goes_on:
                before.widen_to(after)
    rows += [row for one in laid for row in one.rows()]
    return sorted(rows, key=lambda row: row[0].line)


def _text(words: Sequence[Piece]) -> str:
    return " ".join(word.text for word in words)


def _whole(number: int, words: Sequence[Piece]) -> list[GridCell]:
    return text_row([_text(words)], number)


def _decimals(words: Sequence[Piece]) -> int:
    return sum(bool((figure := parse_figure(word.text)) and figure.mark) for word in words)


def _is_footer(words: Sequence[Piece]) -> bool:
    return bool(_PAGE_NUMBER.search(_text(words))) and _decimals(words) < 2 and sum(map(is_number, words)) < 5


def _running_heads(lines: Mapping[int, list[Piece]]) -> set[int]:
    """The numbers of lines such as "Job 214 Rev 2" about a table of figures. None if most rows begin with a word."""
    starts = [is_number(words[0]) for words in lines.values() if sum(map(is_number, words)) > 1]
    if 2 * sum(starts) <= len(starts):
        return set()
    heads = set()
    for number, words in lines.items():
        if not is_number(words[0]) and _decimals(words) < 2 and any(map(is_number, words)):
            names = [word.text for word in words if not is_number(word)]
            is_wordy = len(names) > 1 and 2 * len(names) >= len(words)
            if is_wordy and not any(names_anything(one) or is_unit(one) for one in names):
                heads.add(number)
    return heads


def _is_trim_line(words: Sequence[Piece]) -> bool:
    """Whether the line states a trim, as "Trim 0.5 Heel 0" does with as many figures as words."""
    if is_number(words[0]) or sum(map(is_number, words)) > sum(not is_number(word) for word in words):
        return False
    return stated_trim(_text(words)) is not None


def _is_figures(cells: list[Piece]) -> bool:
    numbers = sum(map(is_number, cells))
    is_banner = numbers < len(cells) and numbers == sum(cell.text.startswith("##") for cell in cells)
    return not is_banner and numbers >= 2 and 2 * numbers >= len(cells)


class _Run:
    """A run of figures, and the lines above it, with their cells in the run's columns."""

    def __init__(
        self, above: Lines, run: Lines, flaws: Flaws, parted_lines: set[int], is_typed: bool
    ) -> None:
        self._above, self._run, self._flaws, self._parted_lines = above, run, flaws, parted_lines
        self._split = [cells_of(words) for _, words in run]
        # One space between an id, a name and a kind parts them too, if the header has as many words.
        count = len(headers_of(above[-1][1])) if above else 0
        if all(len(words) == count > len(cells) for (_, words), cells in zip(run, self._split, strict=True)):
            self._split = [words for _, words in run]
        self._layout = _Layout(self._split, is_typed=is_typed)
        header = cells_of(above[-1][1]) if above else []
        is_known = not is_typed and 2 * sum(names_anything(one.text) for one in header) > len(header)
        # A unit set apart from its name is no header of its own.
        is_plain = len(header) > 3 and not any(is_unit(one.text) or one.text[0] in "([" for one in header)
        if len(header) > self._layout.count and (is_known or (is_plain and self._layout.spans)):
            # Some column is empty all down this page.
            wider = _Layout([header], is_typed=False)
            self._layout = wider if all(map(wider.under_columns, self._split)) else self._layout
        sample = self._split[:50]
        self._is_all_figures = 2 * sum(all(map(is_number, cells)) for cells in sample) > len(sample)
        self._is_single_spaced = all(b.start - a.end == 1 for cells in sample for a, b in pairwise(cells))

    @property
    def goes_on(self) -> bool:
        """Whether it may be more of the table above, since only a subheading or two part them."""
        return len(self._above) <= 2 and all(len(cells_of(words)) == 1 for _, words in self._above)

    def widen_to(self, other: "_Run") -> None:
        """Takes the columns of another run of the table, if that has more, and each cell here stands in one."""
        wider = other._layout
        if wider.count > self._layout.count > wider.count / 2 and all(map(wider.under_columns, self._split)):
            self._layout = wider

    def rows(self) -> list[list[GridCell]]:
        """The rows of cells for the lines above the run, and then for the run."""
        rows = self._heading()
        for (number, words), cells in zip(self._run, self._split, strict=True):
            rows.append(self._row(number, words, cells))
        return rows

    def _heading(self) -> list[list[GridCell]]:
        rows: list[list[GridCell]] = []
        for index, (number, words) in enumerate(self._above):
            lone = self._above[index - 1][1] if index and len(self._above[index - 1][1]) == 1 else []
            if placed := self._by_sense(words, rows[-1] if rows else []):
                self._parted_lines.add(number)
            elif lone and names_anything(lone[0].text) and (placed := self._by_sense([*lone, *words], [])):
                rows.pop()  # the first header, which a paste has left on a line of its own
            elif not self._is_prose(words):
                placed = self._layout.header(words)
            if placed is None and len(words) > 1 and all(is_unit(word.text) for word in words):
                remedy = Notice("Give every column a unit, with (-) for none.")
                self._flaws[number] = (Notice("these units cannot be matched to their columns"), remedy)
            rows.append(text_row(placed, number) if placed else _whole(number, words))
        return rows

    def _by_sense(self, words: list[Piece], row_above: list[GridCell]) -> list[str] | None:
        """A line of headers or units parted by its sense, where one space parts everything and places tell nothing."""
        count = self._layout.count
        if self._layout.spans and not self._is_single_spaced:
            return None
        if count in (len(cells_of(words)), len(headers_of(words)), len(words)) and not self._is_wrapped(
            words
        ):
            return None
        texts = [word.text for word in words]
        if len(row_above) == count and (units := units_under([cell.text for cell in row_above], texts)):
            return units
        return parted(texts, count)

    @staticmethod
    def _is_wrapped(words: list[Piece]) -> bool:
        return len(words) > 1 and words[1].start < words[0].end

    def _is_prose(self, words: list[Piece]) -> bool:
        """Whether the line is a sentence.

        A sentence over a table of figures must not be spread over its columns, and taken for a faulty row.
        """
        wide_gaps = sum(after.start - before.end > 1 for before, after in pairwise(words))
        if not self._is_all_figures or len(words) < 4 or wide_gaps > 1:
            return False
        if self._layout.count in (len(headers_of(words)), len(words)) and words is self._above[-1][1]:
            return words[-1].text.endswith(".") and not any(names_anything(word.text) for word in words[:2])
        known = sum(names_anything(word.text) or is_unit(word.text) or is_number(word) for word in words)
        return 2 * known < len(words)

    def _row(self, number: int, words: list[Piece], cells: list[Piece]) -> list[GridCell]:
        layout = self._layout
        if len(cells) == layout.count:
            return text_row([cell.text for cell in cells], number)
        placed, is_first = layout.under_columns(cells), number == self._run[0][0]
        is_under_trim = any(
            speaks_of_trim(_text(line)) and not _decimals(line) for _, line in self._above[-2:]
        )
        if placed is None and is_first and (not is_number(cells[0]) or is_under_trim):
            placed = self._by_sense(words, []) or layout.header(words)
        has_words = any(word.text.isalpha() and not is_unit(word.text) for word in words)
        if placed is None and self._is_all_figures and has_words and _decimals(words) < 2:
            return _whole(number, words)  # the head or the foot of a page
        if placed is None:
            cause = Notice(
                "{count} cells where the other lines have {count2}, and they do not line up",
                count=len(cells),
                count2=layout.count,
            )
            self._flaws[number] = (cause, Notice("Put - in each empty cell, and two spaces between cells."))
        return text_row(placed or [cell.text for cell in cells], number)
