"""Joins the lines of a PDF's page that are one row of a table, because its cells wrap."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf
from statistics import median_low
from typing import NamedTuple

from booklet.tables.cells.headers import names_anything
from booklet.tables.cells.numbers import parse_figure
from booklet.tables.cells.titles import stated_trim
from booklet.tables.cells.vocabulary import is_unit
from booklet.tables.formats.cell_stacks import Stack, overlap, phrases_of, spanned, stacked_cells
from booklet.tables.formats.pdf_lines import Line, Rules, line_text
from booklet.tables.formats.word_places import Piece, is_number

# Of the height of the letters. Lines that are closer would print on each other, unless they are in different cells.
_INTERLEAVED, _WIDEST_LEADING = 0.8, 1.9
# Four lines beside three make seven, and headings may stand over them.
_MOST_LINES = 12
_MOST_COLUMNS = 200
_ID = re.compile(r"[A-Z\d][A-Z\d._-]{0,5}")
# Why two lines are taken for one row: they are not, their spacing suggests it, or the page shows it.
_APART, _LIKELY, _SURE = range(3)


class Row(NamedTuple):
    """A line of a page, or a row of a table that was printed on several. `is_joined` marks the latter."""

    pieces: list[Piece]
    text: str
    is_joined: bool = False


def unwrapped(lines: Sequence[Line], rules: Rules) -> list[Row]:
    """A page's lines, with each wrapped cell of a table whole in one row.

    A heading over several columns is in a row above, once for each column, as a spreadsheet's merged cell is.
    """
    phrases = [phrases_of(line) for line in lines]
    rows = [[Row(line.pieces, line_text(line.pieces))] for line in lines]
    free = 0
    for figures in _tables(lines, phrases):
        table = _Table(lines, phrases, figures, rules)
        for band, joined in table.joined_rows(free):
            rows[band.start : band.stop] = [joined, *([] for _ in band[1:])]
            free = max(free, band.stop)
        free = max(free, figures[-1] + 1)
    return [row for group in rows for row in group]


def _tables(lines: Sequence[Line], phrases: Sequence[list[Piece]]) -> list[list[int]]:
    """The indexes of the lines of figures of each table. Between them are only lines that stay clear of the figures."""
    tables: list[list[int]] = []
    for index, own in enumerate(phrases):
        numbers = [one for one in own if is_number(one)]
        if len(numbers) < 2 or 3 * len(numbers) < len(own) or len(own) > _MOST_COLUMNS:
            continue
        last = tables[-1][-1] if tables else -_MOST_LINES - 1
        goes_on = (
            index - last <= _MOST_LINES
            and all(b.middle - a.middle < 5 * a.height for a, b in pairwise(lines[last : index + 1]))
            and not any(_heads(between, numbers) for between in phrases[last + 1 : index])
        )
        # A row of heels and the units under it belong to the table that they head.
        if goes_on or (tables and len(tables[-1]) == 1 and index - last <= 4 and _is_heels(phrases[last])):
            tables[-1].append(index)
        else:
            tables.append([index])
    return tables


def _heads(line: Sequence[Piece], numbers: Sequence[Piece]) -> bool:
    return len(line) > 1 and 2 * sum(any(overlap(one, n) for one in line) for n in numbers) > len(numbers)


def _is_heels(line: Sequence[Piece]) -> bool:
    """Whether a line is of round figures in order, as heels and trims are, that may head columns."""
    numbers = [one.text for one in line if is_number(one)]
    values = [figure.value for text in numbers if (figure := parse_figure(text))]
    is_in_order = values in (sorted(set(values)), sorted(set(values), reverse=True))
    return (
        len(values) > 2 and is_in_order and all(abs(one) <= 180 and (20 * one).is_integer() for one in values)
    )


def _is_statement(line: Sequence[Piece]) -> bool:
    """Whether a line says something of the whole table, as "Trim = 0.5 m" and "Tank: FO1P" do."""
    stating = sum(bool(re.search("[:=]", one.text)) or stated_trim(one.text) is not None for one in line)
    return stating == 1 or any(one.text.endswith(":") for one in line)


class _Table:
    """The lines of figures of one table, given by their indexes, and the lines about them."""

    def __init__(
        self, lines: Sequence[Line], phrases: Sequence[list[Piece]], figures: list[int], rules: Rules
    ) -> None:
        self._lines, self._phrases, self._figures, self._rules = lines, phrases, figures, rules
        self._has_heels = len(figures) > 1 and _is_heels(phrases[figures[0]])
        body = figures[1:] if self._has_heels else figures
        self._columns = _columns([piece for index in body for piece in phrases[index]])
        self._first_row = body[0]
        self._is_of_figures = all(map(is_number, phrases[body[0]]))
        pairs = list(pairwise(body))
        # Between two lines of figures, the widest gap parts their rows.
        gaps = [max(map(self._gap, range(upper, lower))) for upper, lower in pairs]
        self._row_gap = median_low(gaps) if gaps else self._gap(body[0] - 1) if body[0] else 0.0
        ruled = [self._is_ruled_off(upper, lower) for upper, lower in pairs or [(body[0] - 1, body[0])]]
        self._is_ruled = 4 * sum(ruled) > 3 * len(ruled)
        self._is_drawn_by_rows = all(lines[upper].last < lines[lower].first for upper, lower in pairs)

    def _gap(self, index: int) -> float:
        return self._lines[index + 1].middle - self._lines[index].middle

    def _is_ruled_off(self, upper: int, lower: int) -> bool:
        """Whether a rule parts all that is on one line from all that is on a lower one."""
        if upper < 0:
            return False
        depths = self._lines[upper].middle, self._lines[lower].middle
        return all(
            self._rules.lie_between(*depths, one) for one in (*self._phrases[upper], *self._phrases[lower])
        )

    def _is_in_grid(self, index: int) -> bool:
        """Whether each phrase of a line has a rule on both sides, or else one close above and one close below."""
        line, rules = self._lines[index], self._rules
        if rules.uprights_at(self._lines[self._figures[-1]].middle):
            return bool(rules.uprights_at(line.middle))
        reach = 5 * line.height
        return all(
            rules.lie_between(line.middle - reach, line.middle, one)
            and rules.lie_between(line.middle, line.middle + reach, one)
            for one in self._phrases[index]
        )

    def _link(self, index: int) -> int:
        """How sure it is that the line at `index` and the next are in one row."""
        upper, lower = self._lines[index], self._lines[index + 1]
        above, below = self._phrases[index], self._phrases[index + 1]
        gap, height = self._gap(index), min(upper.height, lower.height)
        if self._is_ruled_off(index, index + 1):
            return _APART
        if gap < _INTERLEAVED * height and not any(overlap(one, other) for one in above for other in below):
            return _SURE
        if index in self._figures and index + 1 in self._figures:
            return _APART
        if index + 1 == self._first_row and _heads(above, [one for one in below if is_number(one)]):
            return _APART
        if gap < 3 * height and self._are_drawn_together(index):
            return _SURE
        if gap > _WIDEST_LEADING * height or _is_statement(above) or _is_statement(below):
            return _APART
        if self._is_ruled and self._is_in_grid(index) and self._is_in_grid(index + 1):
            return _SURE
        if max(upper.height, lower.height) > 1.15 * height:
            return _APART
        if index >= self._first_row and not self._may_end_names(index):
            return _APART
        is_close = gap < 0.93 * self._row_gap
        return _LIKELY if is_close or (gap < 1.07 * self._row_gap and self._reads_on(index)) else _APART

    def _are_drawn_together(self, index: int) -> bool:
        """Whether the page goes back and forth between a line and the next, as it does from cell to cell of a row.

        That tells nothing if it is drawn by columns, or if its wrapped cells are drawn last.
        """
        upper, lower = self._lines[index : index + 2]
        if not (self._is_drawn_by_rows and lower.first < upper.last and upper.first < lower.last):
            return False
        first, last = min(upper.first, lower.first), max(upper.last, lower.last)
        return sum(first <= self._lines[row].first <= last for row in self._figures[self._has_heels :]) < 2

    def _may_end_names(self, index: int) -> bool:
        """Whether the line below `index` may go on with names. A note close under a figure or an id does not."""
        if index + 1 in self._figures:
            return True
        for piece in self._phrases[index + 1]:
            column = self._column_of(piece)
            codes = sum(is_number(one) or bool(_ID.fullmatch(one.text)) for one in column)
            is_sentence = index >= self._figures[-1] and " " in piece.text and piece.text.endswith(".")
            if is_sentence or 2 * codes > len(column):
                return False
        return True

    def _column_of(self, piece: Piece) -> list[Piece]:
        """What stands above or below a piece in the table's first lines of figures."""
        return [one for row in self._figures[:20] for one in self._phrases[row] if overlap(one, piece)]

    def _reads_on(self, index: int) -> bool:
        """Whether a line ends a cell by its sense: in brackets, or in small letters where the cells have capitals."""
        above, below = self._phrases[index], self._phrases[index + 1]
        if min(len(above), len(below)) > 1:
            return False
        for upper, lower in ((one, other) for one in above for other in below if overlap(one, other)):
            column = self._column_of(lower)
            has_capitals = 2 * sum(one.text[0].isupper() for one in column) > len(column)
            if not is_number(upper) and (lower.text[0] in "([" or (has_capitals and lower.text[0].islower())):
                return True
        return False

    def _band(self, index: int, free: int) -> range:
        """The lines that are in one row with that at `index`. Those before `free` are taken."""
        start = end = index
        while start > free and index - start < _MOST_LINES and self._link(start - 1):
            start -= 1
        while end + 1 < len(self._lines) and end - index < _MOST_LINES and self._link(end):
            end += 1
        return range(start, end + 1)

    def joined_rows(self, free: int) -> Iterator[tuple[range, list[Row]]]:
        """Each run of lines, from the index `free` on, with the rows that take its place."""
        if self._figures[0] < free:
            return
        first = self._band(self._figures[0], free)
        numbers = [one for one in self._phrases[self._figures[0]] if is_number(one)]
        is_header = self._has_heels and (
            first.start == free or len(self._phrases[first.start - 1]) < len(numbers)
        )
        yield from self._header(first if is_header else range(first.start, first.start), free)
        taken = first.stop if is_header else first.start
        for index in self._figures:
            if index >= taken:
                band = self._band(index, taken)
                cells, headings = self._cells(band, is_header=False) if len(band) > 1 else ([], [])
                is_row = bool(cells) and not headings and all(self._is_in_row(cell, index) for cell in cells)
                if is_row:
                    yield band, [_row([cell.piece for cell in cells])]
                taken = band.stop if is_row else index + 1

    def _is_in_row(self, cell: Stack, index: int) -> bool:
        """Whether a cell belongs with the line of figures at `index`, and is not a note beside the table."""
        line = self._lines[index]
        is_level = abs((cell.top + cell.phrases[-1].depth) / 2 - line.middle) < 0.3 * line.height
        is_in_column = any(overlap(cell.piece, column) for column in self._columns)
        return is_level or is_in_column or self._rules.cell_at(*cell.phrases[0]) is not None

    def _cells(self, band: range, *, is_header: bool = True) -> tuple[list[Stack], list[Stack]]:
        """The cells and headings of a band, or none if its lines cannot be one row."""
        if sum(index in self._figures for index in band) > 1 and any(
            self._link(i) < _SURE for i in band[:-1]
        ):
            return [], []
        cells, headings = stacked_cells(
            self._lines[band.start : band.stop], self._columns, self._rules, is_header=is_header
        )
        pieces = [cell.piece for cell in cells]
        has_two_figures = sum(sum(is_number(one.piece) for one in cell.phrases) > 1 for cell in cells) > 1
        runs_together = len(cells) < len(self._columns) and any(
            sum(overlap(piece, column) for column in self._columns) > 1 for piece in pieces
        )
        if has_two_figures or runs_together or any(a.end + 1 >= b.start for a, b in pairwise(pieces)):
            return [], []
        return cells, headings

    def _header(self, band: range, free: int) -> Iterator[tuple[range, list[Row]]]:
        """The header's lines with their rows. `band` is its row of heels, or an empty range where the figures start."""
        units = []
        while not band or self._is_units(band):
            units += [band] if band else []
            if band.start <= free or self._gap(band.start - 1) > 6 * self._lines[band.start].height:
                return
            band = range(self._band(band.start - 1, free).start, band.start)
        band = self._without_title(band)
        while band.start > free and self._tops(band):
            band = range(band.start - 1, band.stop)
        cells, headings = self._cells(band)
        if len(cells) < 2 or 2 * len(cells) < len(self._columns):
            return
        places = self._in_columns(cells)
        for own in units:
            yield from self._units_row(own, cells, places)
        tier = self._tier_above(band, cells, free)
        upper = self._tier_cells(tier)
        if len(band) > 1:
            yield band, [*self._heading_rows(headings, cells, places), _row(places)]
        if any(
            len(spanned(one, cells, [o for o in upper if o is not one], self._rules)) > 1 for one in upper
        ):
            yield tier, self._heading_rows(upper, cells, places)

    def _is_units(self, band: range) -> bool:
        texts = [one.text for index in band for one in self._phrases[index]]
        return all(is_unit(text) or text in ("-", "(-)", "[-]") for text in texts)

    def _units_row(
        self, band: range, cells: Sequence[Stack], places: Sequence[Piece]
    ) -> Iterator[tuple[range, list[Row]]]:
        """A row of units that wraps or has gaps, with each unit in the column of the header that it stands under."""
        units = [one.piece for one in self._cells(band)[0]]
        under = [[i for i, cell in enumerate(cells) if overlap(cell.piece, unit)] for unit in units]
        if len(units) == len(places):
            under = [[index] for index in range(len(places))]
        if units and all(len(own) == 1 for own in under) and len({own[0] for own in under}) == len(units):
            pieces = [places[own[0]]._replace(text=unit.text) for own, unit in zip(under, units, strict=True)]
            yield band, [_row(pieces)]

    def _headers_under(self, index: int, band: range) -> list[tuple[str, str]] | None:
        """Each phrase of a line with the header under it in the band. None unless each has just one."""
        cells = [cell.piece for cell in self._cells(band)[0]]
        pairs = [(one, [cell for cell in cells if overlap(cell, one)]) for one in self._phrases[index]]
        return (
            [(one.text, own[0].text) for one, own in pairs]
            if all(len(own) == 1 for _, own in pairs)
            else None
        )

    def _without_title(self, band: range) -> range:
        """The band without a title on top: a lone phrase that only its spacing links to it."""
        while len(band) > 1 and self._link(band.start) == _LIKELY and len(self._phrases[band.start]) == 1:
            pairs = self._headers_under(band.start, band[1:])
            is_at_margin = self._phrases[band.start][0].start < self._columns[0].end
            is_spaced = len(band) > 2 and self._gap(band.start) > 1.03 * min(
                self._spacing(index, band) for index in band[1:-1]
            )
            if not (
                any(_spoils(*pair) for pair in pairs or ()) or (is_at_margin and (is_spaced or not pairs))
            ):
                break
            band = band[1:]
        return band

    def _spacing(self, index: int, band: range) -> float:
        """How far below a line is the next line of one of its cells, or infinity if it has none."""
        own = self._phrases[index]
        lower = (
            i
            for i in range(index + 1, band.stop)
            if any(overlap(a, b) for a in own for b in self._phrases[i])
        )
        found = next(lower, None)
        return self._lines[found].middle - self._lines[index].middle if found else inf

    def _tops(self, band: range) -> bool:
        """Whether the line above the band holds the tops of its headers, though it is spaced as a row would be."""
        index = band.start - 1
        above = self._phrases[index]
        if (
            len(band) >= _MOST_LINES
            or self._gap(index) > 1.07 * self._row_gap
            or self._is_ruled_off(index, band.start)
        ):
            return False
        if _is_statement(above) or any(map(is_number, above)) or not (cells := self._cells(band)[0]):
            return False
        if len(above) > len(cells):  # the band holds only the ends of the longest headers
            return (
                not any(is_number(cell.piece) for cell in cells)
                and self._is_of_figures
                and all(sum(overlap(cell.piece, one) for one in above) == 1 for cell in cells)
            )
        pairs = self._headers_under(index, band) or []
        if any(_spoils(*pair) or is_number(Piece(pair[1], 0, 0)) for pair in pairs):
            return False
        return any(names_anything(f"{top} {header}") for top, header in pairs)

    def _tier_above(self, band: range, cells: Sequence[Stack], free: int) -> range:
        """The lines of the row over the header, if it may hold headings."""
        index, none = band.start - 1, range(0)
        if index < free or self._gap(index) > 1.5 * max(self._row_gap, self._lines[index].height):
            return none
        tier = range(self._band(index, free).start, band.start)
        for line in tier:
            own = self._phrases[line]
            sides = self._rules.cell_at(own[0], self._lines[line].middle)
            is_title = (
                len(own) == 1 and sides and sides[0] < cells[0].piece.end < cells[-1].piece.start < sides[1]
            )
            if is_title or _is_statement(own) or any(map(is_number, own)):
                return none
        return tier

    def _tier_cells(self, tier: range) -> list[Stack]:
        cells, headings = stacked_cells(self._lines[tier.start : tier.stop], self._columns, self._rules)
        return [*cells, *headings]

    def _in_columns(self, cells: Sequence[Stack]) -> list[Piece]:
        """The cells' texts, each moved over its column's figures, since it may be aligned the other way."""
        pieces = [cell.piece for cell in cells]
        if len(cells) == len(self._columns):
            return [column._replace(text=one.text) for one, column in zip(pieces, self._columns, strict=True)]
        for index, cell in enumerate(cells):
            if sides := self._rules.cell_at(*cell.phrases[-1]):
                own = [one for one in self._columns if sides[0] < (one.start + one.end) / 2 < sides[1]]
                pieces[index] = own[0]._replace(text=pieces[index].text) if len(own) == 1 else pieces[index]
        return pieces

    def _heading_rows(
        self, headings: Sequence[Stack], cells: Sequence[Stack], places: list[Piece]
    ) -> list[Row]:
        """The rows of the headings from the top, with each heading in every column that it is for."""
        tiers: list[list[Stack]] = []
        for heading in sorted(headings, key=lambda one: one.top):
            if not tiers or any(overlap(heading.piece, other.piece) for other in tiers[-1]):
                tiers.append([])
            tiers[-1].append(heading)
        rows = []
        for tier in tiers:
            pieces: list[Piece] = []
            for heading in sorted(tier, key=lambda one: one.piece.start):
                span = spanned(heading, cells, [one for one in tier if one is not heading], self._rules)
                own = [places[index]._replace(text=heading.piece.text) for index in span] or [heading.piece]
                pieces += [one for one in own if not any(overlap(one, other) for other in pieces)] or own[:1]
            text = line_text(sorted((one.piece for one in tier), key=lambda one: one.start))
            rows.append(Row(sorted(pieces, key=lambda one: one.start), text, True))
        return rows


def _spoils(top: str, header: str) -> bool:
    return names_anything(header) and not names_anything(f"{top} {header}")


def _columns(pieces: Sequence[Piece]) -> list[Piece]:
    """The extents of the columns in which the pieces stand, from the left."""
    columns: list[Piece] = []
    for piece in sorted(pieces, key=lambda one: one.start):
        if columns and piece.start < columns[-1].end:
            columns[-1] = columns[-1]._replace(end=max(columns[-1].end, piece.end))
        else:
            columns.append(piece)
    return columns


def _row(pieces: list[Piece]) -> Row:
    return Row(pieces, line_text(pieces), True)
