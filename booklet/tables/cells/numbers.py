"""Numbers as people write them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from booklet.support.feet_inches import read_feet_inches
from booklet.tables.cells.sheet_marks import ERROR
from booklet.tables.model import GridCell

_EMPTY = {"", "-", "--", "---", "–", "—", "n/a", "na", "n.a.", "s/d", "n/d"}
_FIGURE = re.compile(
    r"""(?P<more>>\s*)?(?P<sign>[-+−–]?)\s?
        (?P<digits>[1-9]\d{0,2}(?:[ \u00a0\u202f\u2009'’]\d{3})+(?:[.,]\d+)?|\d+(?:[.,]\d+)*\.?|[.,]\d+)
        (?P<exponent>[eE][-+]?\d{1,3})?
        \s?(?P<suffix>(?:[^\W\d_]|[°%])[\w°%./·^³ ]{0,10})?(?:\s*\(fixed\))?""",
    re.VERBOSE | re.ASCII | re.IGNORECASE,
)
_THOUSANDS = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ".,"}
# With a reference, a function or a sum in it, unlike the "= 0.50 m" of a title.
_FORMULA = re.compile(r"=.*?(?:\b[A-Z]{1,3}\$?\d|[A-Z]\(|\d\s?[-+*/^]\s?[\d(]|#REF)|=[A-Za-z]\w*[-+*/!\d]")
FEET_AND_INCHES = "ft-inch"
OTHER_MARK = {".": ",", ",": "."}


class ParsedNumber(NamedTuple):
    """A number as it was written, with what its spelling shows.

    `mark` is the decimal mark that its spelling proves. `decimals` leaves out trailing zeros, which often only pad a
    rounder figure. With `either`, as in 1,234, the mark may group thousands.
    """

    value: float
    decimals: int
    mark: str = ""
    either: bool = False
    suffix: str = ""
    more_than: bool = False


def is_fault(text: str) -> bool:
    """Whether this is what a spreadsheet writes for an error, or for a formula in place of its value."""
    return text.startswith(("#", "=", "Err")) and bool(ERROR.fullmatch(text) or _FORMULA.match(text[:200]))


def text_cell(text: str, line: int, column: int) -> GridCell:
    """A cell that holds this text, or that is marked as faulty if the text is a spreadsheet's error or formula."""
    return GridCell("", line, column, text) if is_fault(text) else GridCell(text, line, column)


def text_row(texts: Sequence[str], line: int) -> list[GridCell]:
    """The cells of one line of a text file. Hashes on their own are a rule, and before words they mark a title."""
    first = next(filter(None, texts), "")
    if first.startswith("##") and _is_banner([text for text in texts if text]):
        return [GridCell(text, line, column) for column, text in enumerate(texts, 1)]
    return [text_cell(text, line, column) for column, text in enumerate(texts, 1)]


def _is_banner(texts: Sequence[str]) -> bool:
    return len(texts) == 1 or not (any(map(parse_figure, texts)) or all(map(is_fault, texts)))


def is_empty(cell: GridCell) -> bool:
    """Whether a cell is blank, or has only a mark for no entry, such as a dash or "n/a"."""
    return isinstance(cell.value, str) and cell.value.lower() in _EMPTY


def figure_in(cell: GridCell) -> ParsedNumber | None:
    """The number that a cell holds, as a value or as text. None if it holds none."""
    if isinstance(cell.value, str):
        return parse_figure(cell.value)
    return ParsedNumber(cell.value, decimals_of(cell.value))


def decimals_of(number: float) -> int:
    """How many decimals a number has, up to six, without trailing zeros."""
    return len(f"{number:.6f}".rstrip("0").partition(".")[2])


def _feet_and_inches(text: str) -> ParsedNumber | None:
    """A length such as 3' 6 1/2" as a number of feet, or None."""
    length = read_feet_inches(text)
    if length is None or length.overflows:
        return None
    return ParsedNumber(float(length.total_inches / 12), 2, suffix=FEET_AND_INCHES)


@lru_cache(maxsize=1 << 17)
def parse_figure(text: str) -> ParsedNumber | None:
    """Reads a text as one number, with either decimal mark and any unit after it. None if it is not a number."""
    found = _FIGURE.fullmatch(text.replace("º", "°").replace("³", "3")) if len(text) < 48 else None
    if not found or (found["suffix"] and found["suffix"].startswith("ft") and found["suffix"].endswith("in")):
        return _feet_and_inches(text) if text[:1].isdigit() and len(text) < 24 else None
    digits = re.sub(r"[^\d.,]", "", found["digits"]).removesuffix(".")
    last = max(digits.rfind("."), digits.rfind(","))
    whole, mark, fraction = (
        (digits[:last], digits[last], digits[last + 1 :]) if last >= 0 else (digits, "", "")
    )
    either = False
    if mark and mark in whole:  # 1.234.567
        if not _THOUSANDS[mark].fullmatch(digits):
            return None
        whole, mark, fraction = digits.replace(mark, ""), OTHER_MARK[mark], ""
    elif mark and OTHER_MARK[mark] in whole:  # 1.234,5
        if not _THOUSANDS[OTHER_MARK[mark]].fullmatch(whole):
            return None
        whole = whole.replace(OTHER_MARK[mark], "")
    elif mark:
        either = bool(_THOUSANDS[mark].fullmatch(digits)) and not found["exponent"]
    sign, exponent = "-" if found["sign"] in ("-", "−", "–") else "", found["exponent"] or "e0"
    value = float(f"{sign}{whole or 0}.{fraction}{exponent}") + 0.0
    decimals = max(len(fraction.rstrip("0")) - int(exponent[1:]), 0)
    return ParsedNumber(value, decimals, mark, either, (found["suffix"] or "").strip(), bool(found["more"]))
