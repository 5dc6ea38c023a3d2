"""A limit and the value held against it, which must tell the same story in any unit."""

from booklet.text.language import Language
from booklet.text.numerals import at_least, at_most


def limit_figure(_: Language, limit: float, digits: int, is_maximum: bool) -> str:
    """A limit as text after ≤ or ≥, which is rounded to its safe side if it is converted to other units."""
    if is_maximum:
        return "≤ " + _.number(at_most(limit), digits)
    return "≥ " + _.number(at_least(limit), digits)


def beside_limit(value: float | None, limit: float | None, digits: int, is_maximum: bool) -> float | None:
    """The value, marked to round to its own side of the limit if it is close to it, when it is converted.

    A converted limit is rounded to the safe side, and a value next to it must not seem to cross it.
    """
    if value is None or limit is None or abs(value - limit) > 10 ** (1 - digits):
        return value
    is_under = value < limit or (value == limit and is_maximum)
    return at_most(value) if is_under else at_least(value)
