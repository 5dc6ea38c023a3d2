"""A trim that is written in a column's header."""

import re

from booklet.tables.cells.headers import any_header
from booklet.tables.cells.vocabulary import plain_letters

_FIGURE = r"[-+−]?\s?(?:\d+(?:[.,]\d+)?|[.,]\d+)"
_UNIT = r"(?:\s?\(?(?:m|cm|mm|ft|deg)\b\)?)?"
TRIM_SIDE = (
    r"(?:\s?(?:by |the |a |de |por )*(?:stern|bow|head|aft|fwd|forward|popa|proa|apopante|aproante|[af])\b)"
)
TRIM_WORD = r"(?:\b(?:at |con )?(?:trim|tr|asiento|trimado|compasso)(?![a-z])\.?)"
_NAMED = re.compile(rf"{TRIM_WORD}{_UNIT}{TRIM_SIDE}?\s?[=:]?\s?{_FIGURE}{_UNIT}{TRIM_SIDE}?(?![\w.,])")
BARE_TRIM = re.compile(rf"{_FIGURE}{_UNIT}{TRIM_SIDE}?(?![\w.,])")
_LEVEL = re.compile(r"\b(?:even keel|level trim|no trim|zero trim|aguas iguales|sin asiento)\b")


def trim_in_header(text: str) -> tuple[str, str] | None:
    """Parts a header such as "Vol. at trim 0.5 m (l)" into its trim, as a title, and the rest. None with no trim."""
    letters = plain_letters(text[:80])
    if found := _NAMED.search(letters):
        title = re.sub(TRIM_WORD, "trim ", found[0])
    elif found := _LEVEL.search(letters):
        title = "trim 0"
    else:
        return None
    rest = f"{letters[: found.start()]} {letters[found.end() :]}".strip(" ,;-")
    return (title, rest) if not rest or any_header(rest) or any_header(f"volume {rest}") else None
