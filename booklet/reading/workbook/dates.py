"""Dates that were typed as text."""

import datetime
import re
from contextlib import suppress
from functools import cache

from booklet.reading.workbook.sheets import plain_name

_FILLERS = ("de", "del", "of", "st", "nd", "rd", "th", "º", "ro")


def days_meant(text: str, *, is_day_first: bool) -> list[datetime.date]:
    """Each day that a text can mean: none, one, or two for the like of 3/5/2026 unless it `is_day_first`.

    The year must have four digits, since two could be a day.
    """
    parts = re.findall(r"[0-9]+|[^\W0-9_]+", text.lower().removesuffix(" 00:00:00"))
    parts = [part for part in parts if part not in _FILLERS]
    years = [part for part in parts if re.fullmatch(r"[12][0-9]{3}", part)]
    if len(parts) != 3 or len(years) != 1 or parts[1] in years or len(text) > 40:
        return []
    first, second = (part for part in parts if part not in years)
    if not first.isdecimal():
        orders = [(_months().get(plain_name(first), ""), second)]
    elif not second.isdecimal():
        orders = [(_months().get(plain_name(second), ""), first)]
    else:
        orders = [(first, second)] if parts[0] in years else [(second, first), (first, second)]
    days = []
    for month, day in orders:
        with suppress(ValueError, OverflowError):
            days.append(datetime.date(int(years[0]), int(month), int(day)))
    return days[:1] if is_day_first else list(dict.fromkeys(days))


@cache
def _months() -> dict[str, str]:
    from babel.dates import get_month_names

    # Uruguay writes "setiembre".
    return {
        word: str(number)
        for locale in ("en", "es", "es_UY")
        for number, name in get_month_names("wide", locale=locale).items()
        for word in (plain_name(name), plain_name(name)[:3], plain_name(name)[:4])
    }
