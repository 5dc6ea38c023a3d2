"""Figures that remember what they stand for, so that they can be printed again in another unit.

Each passes for a plain number or string, and arithmetic or an f-string makes it one.
"""

from math import ceil, floor
from typing import Literal, Self, TypeVar

Side = Literal["down", "up"]
_Figure = TypeVar("_Figure", float, float | None)


class Bound(float):
    """A limit that remembers its `exact` value before it was rounded to `digits`, toward its safe `side`."""

    exact: float
    side: Side
    digits: int | None

    @classmethod
    def of(cls, exact: float, side: Side, digits: int | None = None) -> Self:
        """The limit `exact`, rounded down or up to `digits` decimals, or with None not rounded."""
        bound = cls(exact if digits is None else rounded(exact, digits, side))
        bound.exact, bound.side, bound.digits = float(exact), side, digits
        return bound


def rounded(value: float, digits: int, side: Side) -> float:
    """The value rounded down or up to `digits` decimals. A nudge keeps 2.8, stored as 2.79999…, from giving 2.799."""
    scaled = value * 10**digits
    return float((floor(scaled + 1e-9) if side == "down" else ceil(scaled - 1e-9)) / 10**digits)


def at_most(limit: float) -> Bound:
    """Marks a figure as an upper limit: it stays as it is in metric units, and is rounded down in others."""
    return Bound.of(limit, "down")


def at_least(limit: float) -> Bound:
    """Marks a figure as a lower limit: it stays as it is in metric units, and is rounded up in others."""
    return Bound.of(limit, "up")


class InUnit(float):
    """A metric figure that carries its unit to where it is printed, and so chooses the US unit that stands for it.

    In a sentence that names no unit it is bare in metric, and brings its unit when converted.
    """

    figure: float
    unit: str

    @classmethod
    def of(cls, figure: float, unit: str) -> Self:
        """The metric `figure`, marked with its `unit`."""
        tagged = cls(figure)
        tagged.figure, tagged.unit = figure, unit
        return tagged


class Numeral(str):
    """A metric figure as printed. Signs that are joined to it with `+`, such as "≥ ", stay with it."""

    value: float
    digits: int
    signed: bool
    before: str
    after: str

    @classmethod
    def of(
        cls, text: str, value: float, digits: int, signed: bool, before: str = "", after: str = ""
    ) -> Self:
        """The printed `text` of a metric `value`, which remembers the value, its decimals and the signs about it."""
        numeral = cls(text)
        numeral.value, numeral.digits, numeral.signed = value, digits, signed
        numeral.before, numeral.after = before, after
        return numeral

    def __add__(self, other: str) -> str:
        return self._between("", other)

    def __radd__(self, other: str) -> str:
        return self._between(other, "")

    def _between(self, before: str, after: str) -> str:
        text = f"{before}{self}{after}"
        if any(letter.isalnum() for letter in f"{before}{after}"):  # such as a unit, or another figure
            return text
        return self.of(text, self.value, self.digits, self.signed, before + self.before, self.after + after)


def round_down(value: _Figure, digits: int) -> _Figure:
    """An upper limit rounded down to `digits` decimals; None stays None. A page in other units rounds it
    down afresh.
    """
    return None if value is None else Bound.of(value, "down", digits)


def round_up(value: _Figure, digits: int) -> _Figure:
    """A lower limit rounded up to `digits` decimals; None stays None. A page in other units rounds it up afresh."""
    return None if value is None else Bound.of(value, "up", digits)
