"""The words of a line of text with their places, and which of them belong together."""

import re
from itertools import pairwise
from typing import NamedTuple

from booklet.tables.cells.numbers import is_fault, parse_figure
from booklet.tables.cells.vocabulary import is_unit, names_of, phrases

# Feet and inches are one figure.
_WORD = re.compile(r"""(?:"[^"]*")|\d+['’′] ?-? ?\d+(?:\.\d+)?(?: \d+/\d+)?["”″](?!\S)|\S+""")


class Piece(NamedTuple):
    """A word or a cell of a line of text, with the places where it starts and ends."""

    text: str
    start: int
    end: int


def joined(first: Piece, second: Piece) -> Piece:
    """Two pieces of a line as one, with a space between their texts."""
    return Piece(f"{first.text} {second.text}", first.start, second.end)


def is_number(piece: Piece) -> bool:
    """Whether a piece of a line is a number, or a spreadsheet's error, which stands where a number would."""
    return parse_figure(piece.text) is not None or is_fault(piece.text)


def words_in(line: str) -> list[Piece]:
    """The words of a line with their places. A quoted text, or a length in feet and inches, is one word."""
    return [
        Piece(word[0].strip('"') if word[0][0] == '"' else word[0], *word.span())
        for word in _WORD.finditer(line)
    ]


def without_rules(line: str) -> str:
    """The line with spaces in place of the dashes and bars with which some programs rule their tables."""
    return re.sub(r"[-=_]{3,}|--(?=[A-Za-z])|\|", lambda rule: " " * len(rule[0]), line)


def cells_of(words: list[Piece]) -> list[Piece]:
    """A line's words joined into cells.

    One space parts two numbers, and holds together the words of a name or a figure and its letter.
    """
    numbers = [*map(is_number, words), False]
    has_wide_gaps = any(after.start - before.end > 1 for before, after in pairwise(words))
    cells: list[Piece] = []
    for index, word in enumerate(words):
        if not cells or word.start - cells[-1].end > 1:
            joins = False
        elif numbers[index]:
            joins = (
                has_wide_gaps
                and not numbers[index - 1]
                and not numbers[index + 1]
                and not is_number(cells[-1])
            )
        elif is_number(cells[-1]):
            joins = has_wide_gaps or bool(phrases("sides").meaning(word.text))
        else:
            joins = True
        cells[-1:] = [joined(cells[-1], word)] if joins else [*cells[-1:], word]
    return cells


def headers_of(words: list[Piece]) -> list[Piece]:
    """A line's words as headers, with each unit or heel joined to the name before it."""
    headers: list[Piece] = []
    for word in words:
        before = headers[-1].text if headers else ""
        is_heel = is_number(word) and bool(names_of(("kn",)).meaning(before))
        is_open = before.count("(") > before.count(")")
        is_its_unit = word.text[:1] in "([" or (is_unit(word.text) and word.text not in ("T", "KG"))
        if headers and (is_heel or is_open or is_its_unit):
            headers[-1] = joined(headers[-1], word)
        else:
            headers.append(word)
    return headers
