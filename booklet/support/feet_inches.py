"""A length in feet and inches, as it is written in a table, in offsets or in vessel.toml."""

import re
from fractions import Fraction
from typing import NamedTuple

PLAIN_MARKS = str.maketrans(
    {"’": "'", "′": "'", "”": '"', "″": '"'}
    | {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_LENGTH = re.compile(
    r"""(?:(?P<feet>\d+(?:\.\d+)?)\ ?(?:'(?!')|ft\.?|feet|foot|pies?)[ ,-]*)?
        (?:(?P<inches>\d*[.,]?\d+)[ -]*)??(?:(?P<over>\d+)/(?P<under>[1-9]\d*))?
        \ ?(?P<mark>"|''|in\.?|inch|inches|pulg\.?|pulgadas?)?""",
    re.VERBOSE | re.ASCII,
)
_LONGEST = 60


class FeetInches(NamedTuple):
    """A length as written in feet and inches, each None if left out. `is_marked`: the inches bear their own unit."""

    feet: Fraction | None
    inches: Fraction | None
    is_marked: bool

    @property
    def total_inches(self) -> Fraction:
        """The whole length in inches."""
        return 12 * (self.feet or Fraction()) + (self.inches or 0)

    @property
    def overflows(self) -> bool:
        """Whether the inches after the feet make a foot or more, which is likely a mistake."""
        return self.feet is not None and (self.inches or 0) >= 12


def read_feet_inches(text: str) -> FeetInches | None:
    """Reads a length such as 3', 6 1/2", 3' 6½, 3 ft 6 in or 3 pies 6 pulg. None for anything else, or a
    bare number.
    """
    found = (
        _LENGTH.fullmatch(" ".join(text.translate(PLAIN_MARKS).split())) if len(text) <= _LONGEST else None
    )
    if not found or not (found["feet"] or (found["mark"] and (found["inches"] or found["over"]))):
        return None
    part = Fraction(int(found["over"] or 0), int(found["under"] or 1))
    if part >= 1 or re.fullmatch(
        r"[1-9]\d*,\d{3}", found["inches"] or ""
    ):  # 11/2 may be 1½, and 1,200 be 1200
        return None
    inches = (
        Fraction((found["inches"] or "0").replace(",", ".")) + part
        if found["inches"] or found["over"]
        else None
    )
    return FeetInches(Fraction(found["feet"]) if found["feet"] else None, inches, bool(found["mark"]))
