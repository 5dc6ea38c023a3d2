"""Reads a figure that is written with its unit, such as "12 ft 6 in". What could mean two things is refused."""

import re
from fractions import Fraction

from booklet.support.feet_inches import PLAIN_MARKS, FeetInches, read_feet_inches
from booklet.support.messages import Notice
from booklet.support.units import DIMENSIONS, INCH, LENGTH, Dimension

LONGEST_QUANTITY = 60

_PLAIN_MARKS = PLAIN_MARKS | str.maketrans({"−": "-", "²": "2", "³": "3", "^": "", "º": "°"})
_NUMBER = r"(?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9.,]*[0-9](?:e[-+]?[0-9]{1,2})?"
_ONE_UNIT = re.compile(rf"({_NUMBER}) ?([^0-9.,/ -].*)?")
# Nobody weighs to the gram: where the point groups thousands, "1.200 kg" is twelve hundred.
_POINT_MAY_GROUP = re.compile(r"[1-9][0-9]{0,2}\.(?:[0-9]{3} (?:k[gi]|mm)|[0-9]00 (?:lb|libra|pound))")


class QuantityError(ValueError):
    """A figure with its unit cannot be read. The message is the cause, and `remedy` says what to write."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause)
        self.remedy = remedy


def how_to_write(dimension: Dimension) -> str:
    """The remedy that tells the user how to write a figure of this dimension, with examples."""
    return Notice(
        "Write a plain number of {bare}, with no quotes, or a figure and its unit in quotes, such"
        " as {examples}.",
        bare=dimension.bare,
        examples=dimension.examples,
    )


def read_quantity(text: str, dimension: Dimension) -> float:
    """Reads text such as "12 ft 6 in" as a number in our unit of the dimension: metres, tonnes, and so on.

    Raises QuantityError if it is of another dimension, or could mean two things.
    """
    plain = " ".join(text.translate(_PLAIN_MARKS).replace("''", '"').lower().split())
    sign = -1 if plain.startswith("-") else 1
    plain = re.sub("^[-+] ?", "", plain)
    if len(plain) <= LONGEST_QUANTITY:
        if (both := read_feet_inches(plain)) and both.is_marked and None not in both:
            return sign * float(_feet_and_inches(both, dimension))
        if one := _ONE_UNIT.fullmatch(plain):
            size = _size(one[2] or "", dimension)
            if _POINT_MAY_GROUP.match(f"{one[1]} {one[2]}"):
                raise _two_readings(one[1], ".")
            return sign * float(_number(one[1]) * size)
    raise QuantityError(Notice("this is not a figure and its unit"), how_to_write(dimension))


def _feet_and_inches(length: FeetInches, dimension: Dimension) -> Fraction:
    if dimension is not LENGTH:
        raise QuantityError(
            Notice("this is a length, and {name} is needed", name=dimension.name), how_to_write(dimension)
        )
    if length.overflows:
        raise QuantityError(
            Notice("the inches make a foot or more"), Notice("Give fewer than 12 inches after the feet.")
        )
    return length.total_inches * INCH


def _size(unit: str, dimension: Dimension) -> Fraction:
    spelling = " ".join(re.sub(r"[-·⋅*×.]", " ", unit).split()).replace(" /", "/").replace("/ ", "/")
    if spelling in dimension.sizes:
        return dimension.sizes[spelling]
    if not spelling:
        raise QuantityError(Notice("the figure is in quotes, and has no unit"), how_to_write(dimension))
    if re.sub(r"\b(tons?|toneladas?)\b", "t", spelling) in dimension.sizes:
        remedy = Notice(
            "Write t for tonnes (1000 kg), LT for long tons (2240 lb) or ST for short tons (2000 lb)."
        )
        raise QuantityError(Notice("a ton may be metric, long or short"), remedy)
    if re.fullmatch(r"(us |imp )?gal(s|lons?|ón|ones)?", spelling):
        raise QuantityError(
            Notice("gallons are a volume, and {name} is needed", name=dimension.name), how_to_write(dimension)
        )
    for other in DIMENSIONS:
        if spelling in other.sizes:
            cause = Notice("this is {name}, and {name2} is needed", name=other.name, name2=dimension.name)
            raise QuantityError(cause, how_to_write(dimension))
    raise QuantityError(Notice('"{unit}" is not a known unit', unit=unit), how_to_write(dimension))


def _number(digits: str) -> Fraction:
    if vulgar := re.fullmatch(r"(?:([0-9]+)[ -])?([0-9]+)/([0-9]+)", digits):
        whole, above, below = (int(part or 0) for part in vulgar.groups())
        if above >= below:
            raise QuantityError(
                Notice("{digits} is not a proper fraction", digits=digits),
                Notice("Write it as in 5 1/2, or as 5.5."),
            )
        return whole + Fraction(above, below)
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        raise _two_readings(digits, ",")
    if re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?", digits):
        return Fraction(digits.replace(",", ""))
    if re.fullmatch(r"([0-9]*[.,])?[0-9]+(e[-+]?[0-9]+)?", digits):
        return Fraction(digits.replace(",", "."))
    raise QuantityError(
        Notice("{digits} is not a number", digits=digits),
        Notice("Write it with a decimal point and no other mark."),
    )


def _two_readings(digits: str, mark: str) -> QuantityError:
    whole, part = digits.split(mark)
    decimal = f"{whole}.{part}0" if part[-1] != "0" else f"{whole}.{part.rstrip('0') or '0'}"
    return QuantityError(
        Notice(
            "{digits} could be {whole}{part} or {decimal}",
            digits=digits,
            whole=whole,
            part=part,
            decimal=decimal,
        ),
        Notice("Write {whole}{part} or {decimal}, as you mean.", whole=whole, part=part, decimal=decimal),
    )
