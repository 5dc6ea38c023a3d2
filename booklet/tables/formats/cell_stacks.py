"""The lines of one row of a printed table, sorted into its cells and the headings that span several of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from booklet.tables.cells.headers import any_header, names_anything
from booklet.tables.cells.titles import speaks_of_trim
from booklet.tables.cells.vocabulary import is_unit
from booklet.tables.formats.pdf_lines import Line, Rules
from booklet.tables.formats.word_places import Piece, is_number, joined


class Phrase(NamedTuple):
    """Words that only spaces part, and how far down the page they stand."""

    piece: Piece
    depth: float


@dataclass(eq=False)
class Stack:
    """The phrases of one cell, from the top."""

    phrases: list[Phrase] = field(default_factory=list)

    @property
    def piece(self) -> Piece:
        """The cell's whole text, and its extent."""
        pieces = [phrase.piece for phrase in self.phrases]
        text = pieces[0].text
        for piece in pieces[1:]:
            text = _continued(text, piece.text)
        return Piece(text, min(one.start for one in pieces), max(one.end for one in pieces))

    @property
    def top(self) -> float:
        """How far down the page its first line stands."""
        return self.phrases[0].depth


def _continued(text: str, more: str) -> str:
    """The text of a cell with its next line, which may go on with a broken word."""
    if text.endswith("-") and text[-2:-1].isalpha() and more[0].islower():
        return text[:-1] + more
    if text[-1] in "/-" and text[-2:-1].strip():
        return text + more
    if text[-1].isalpha() and more[0].isalpha():
        last, first = text.split()[-1], more.split()[0]
        if len(last) > 4 and names_anything(last + first) and not names_anything(f"{last} {first}"):
            return text + more
    return f"{text} {more}"


def phrases_of(line: Line) -> list[Piece]:
    """A line's words, joined where one space parts them, unless it parts two numbers."""
    phrases = line.pieces[:1]
    for before, word in pairwise(line.pieces):
        if word.start - before.end > 1 or (is_number(word) and is_number(phrases[-1])):
            phrases.append(word)
        else:
            phrases[-1] = joined(phrases[-1], word)
    return phrases


def overlap(one: Piece, other: Piece) -> bool:
    """Whether two pieces stand, at least in part, one above the other."""
    return one.start < other.end and other.start < one.end


def _centre(piece: Piece) -> float:
    return (piece.start + piece.end) / 2


def stacked_cells(
    lines: Sequence[Line], columns: Sequence[Piece], rules: Rules, *, is_header: bool = True
) -> tuple[list[Stack], list[Stack]]:
    """The cells that the lines make from the left, and the headings over several cells.

    `columns` are the extents of the table's columns, in its rows of figures.
    """
    cells: list[Stack] = []
    headings: list[Stack] = []
    for line in reversed(lines):
        phrases = [Phrase(piece, line.middle) for piece in phrases_of(line)]
        below = [_under(phrase, cells, rules) for phrase in phrases]
        bare = [cell for cell in cells if not any(cell in under for under in below)]
        is_heading = [
            len(under) > 1 or (is_header and _is_heading(one, under, bare, rules))
            for one, under in zip(phrases, below, strict=True)
        ]
        for phrase, under, heads in reversed(list(zip(phrases, below, is_heading, strict=True))):
            heading = next((one for one in reversed(headings) if overlap(one.piece, phrase.piece)), None)
            if heading and not rules.lie_between(phrase.depth, heading.top, phrase.piece):
                heading.phrases.insert(0, phrase)
            elif heading or heads:
                headings.append(Stack([phrase]))
            elif under:
                under[0].phrases.insert(0, phrase)
            else:
                cells.append(Stack([phrase]))
    cells.sort(key=lambda cell: cell.piece.start)
    # A short heading may stand over the gap between two of its cells.
    over_gaps = [
        (_centre(after.piece) - _centre(before.piece), cell)
        for before, cell, after in zip(cells, cells[1:], cells[2:], strict=False)
        if is_header and cell.phrases[-1].depth < min(before.top, after.top)
    ]
    for _, cell in sorted(over_gaps, key=lambda one: one[0])[: max(len(cells) - len(columns), 0)]:
        cells.remove(cell)
        headings.append(cell)
    return cells, headings


def _is_heading(phrase: Phrase, under: Sequence[Stack], bare: Sequence[Stack], rules: Rules) -> bool:
    """Whether a phrase heads several cells. Some are `under` it, and the `bare` ones have nothing on its line."""
    if not under or rules.cell_at(*phrase):
        return False
    cell, text = under[0], phrase.piece.text
    if is_number(cell.piece):
        return sum(is_number(one.piece) for one in bare) > 1
    fellows = [one for one in bare if not is_number(one.piece) and _goes_with(text, one.piece.text)]
    return bool(fellows) and names_anything(text) and _goes_with(text, cell.piece.text)


def _under(phrase: Phrase, cells: Sequence[Stack], rules: Rules) -> list[Stack]:
    if sides := rules.cell_at(*phrase):
        return [cell for cell in cells if sides[0] < _centre(cell.phrases[-1].piece) < sides[1]]
    return [cell for cell in cells if any(overlap(one.piece, phrase.piece) for one in cell.phrases)]


def spanned(heading: Stack, cells: Sequence[Stack], others: Sequence[Stack], rules: Rules) -> list[int]:
    """The indexes of the cells that a heading is for, or none if that cannot be told. `others` stand beside it.

    With no rules to show it, they are the most cells that it is centred over, or starts over, and makes sense with.
    """
    piece, pieces = heading.piece, [cell.piece for cell in cells]
    if sides := rules.cell_at(*heading.phrases[-1]):
        return [index for index, one in enumerate(pieces) if sides[0] < _centre(one) < sides[1]]
    fits = [
        cell.top > heading.top
        and _goes_with(piece.text, one.text)
        and not any(overlap(other.piece, one) for other in others)
        for cell, one in zip(cells, pieces, strict=True)
    ]
    if not all(fit for fit, one in zip(fits, pieces, strict=True) if overlap(one, piece)):
        return []
    pitch = (_centre(pieces[-1]) - _centre(pieces[0])) / max(len(pieces) - 1, 1)
    best: list[int] = []
    for first in range(len(cells)):
        for last in range(first, len(cells)):
            if not fits[last] or any(_parts(other.piece, piece, pieces[last]) for other in others):
                break
            middle = (pieces[first].start + pieces[last].end) / 2
            is_placed = (
                abs(middle - _centre(piece)) < 0.45 * pitch
                or abs(pieces[first].start - piece.start) < 0.05 * pitch
                or abs(pieces[last].end - piece.end) < 0.05 * pitch
            )
            if is_placed and last - first >= max(len(best), 1):
                best = list(range(first, last + 1))
    return best


def _parts(other: Piece, heading: Piece, cell: Piece) -> bool:
    """Whether another heading stands between a heading and a cell."""
    return min(_centre(heading), _centre(cell)) < _centre(other) < max(_centre(heading), _centre(cell))


def _goes_with(heading: str, header: str) -> bool:
    """Whether a header needs a heading to mean anything, as "Aft" needs "Draught", and "10" needs "KN"."""
    if is_number(Piece(header, 0, 0)):
        return any_header(heading) is not None or is_unit(heading) or speaks_of_trim(heading)
    whole = any_header(f"{heading} {header}")
    if whole is None or is_unit(header):
        return False
    alone = any_header(header)
    return alone is None or alone.quantity in ("aft", "fwd") or alone.quantity == whole.quantity != "other"
