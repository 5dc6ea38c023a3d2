"""Words and roundings for verdicts and limits, shared by the booklet and the terminal."""

from math import ceil, floor

from booklet.text.messages import Message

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
    """Decimals enough that a shortfall never prints as zero."""
    return digits_apart(margin, 0.0, digits) if margin is not None and margin < 0 else digits


def round_down(value: float | None, digits: int) -> float | None:
    """For an upper limit. The nudge keeps 2.8, stored as 2.79999…, from printing as 2.799."""
    return None if value is None else float(floor(value * 10**digits + 1e-9) / 10**digits)


def round_up(value: float | None, digits: int) -> float | None:
    """For a lower limit."""
    return None if value is None else float(ceil(value * 10**digits - 1e-9) / 10**digits)
