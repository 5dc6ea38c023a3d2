"""Words and decimals for verdicts, shared by the booklet and the terminal."""

from booklet.support.messages import Message
from booklet.text.user_language import user_language

STATUS_WORDS = {
    "pass": Message("Complies"),
    "fail": Message("Does not comply"),
    "not-assessed": Message("Not assessed"),
    "incomplete": Message("Incomplete"),
}


def digits_apart(value: float, limit: float, digits: int) -> int:
    """The fewest decimals, from `digits` up, at which a value and its margin show that it is off its limit."""
    while digits < 17 and (round(value, digits) == round(limit, digits) or round(value - limit, digits) == 0):
        digits += 1
    return digits


def margin_digits(margin: float | None, digits: int = 3) -> int:
    """The decimals to print a margin with: `digits`, or more so that a shortfall never prints as zero."""
    return digits_apart(margin, 0.0, digits) if margin is not None and margin < 0 else digits


def status_word(status: str) -> str:
    """A status in lower case, for the terminal."""
    return user_language().say(STATUS_WORDS[status]).lower()
