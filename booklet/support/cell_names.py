"""Columns and ranges of cells, named as a spreadsheet names them."""

import re
from typing import NamedTuple, Self

_RANGE = re.compile(r"([A-Z]{1,3})([1-9]\d{0,6}):([A-Z]{1,3})([1-9]\d{0,6})?", re.ASCII)


def column_letters(number: int) -> str:
    """A spreadsheet's letters for a column's number: 1 is A, and 27 is AA."""
    letters = ""
    while number:
        number, last = divmod(number - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters


def column_number(letters: str) -> int:
    """The number of a spreadsheet's column from its letters: A is 1, and AA is 27."""
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


class CellRange(NamedTuple):
    """A rectangle of cells, with rows and columns counted from 1. With no `bottom` it runs to the last row."""

    top: int
    left: int
    bottom: int | None
    right: int

    @classmethod
    def named(cls, text: str) -> Self | None:
        """The range that a text such as "B7:J44" or "B7:J" names, or None if it names none."""
        found = _RANGE.fullmatch(re.sub(r"[\s$]", "", text).upper())
        if not found:
            return None
        top, bottom = int(found[2]), int(found[4]) if found[4] else None
        left, right = column_number(found[1]), column_number(found[3])
        return cls(top, left, bottom, right) if left <= right and top <= (bottom or top) else None

    @property
    def name(self) -> str:
        """The range as it is typed, such as "B7:J44"."""
        return f"{column_letters(self.left)}{self.top}:{column_letters(self.right)}{self.bottom or ''}"

    @property
    def columns(self) -> range:
        """The numbers of the range's columns."""
        return range(self.left, self.right + 1)

    def has_row(self, row: int) -> bool:
        """Whether the row with this number is one of the range's."""
        return self.top <= row <= (self.bottom or row)
