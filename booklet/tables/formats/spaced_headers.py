"""Parts a line of headers by their sense, where one space stands between all their words, as in a paste."""

from collections.abc import Sequence
from functools import cache

from booklet.tables.cells.headers import any_header, is_of_no_use
from booklet.tables.cells.trim_headers import trim_in_header
from booklet.tables.cells.vocabulary import is_unit, names_of, phrases, quantity, unit_named, words_of

_MOST_WORDS, _LONGEST_HEADER = 80, 6
# What a header costs. A word such as "FW" more often follows its name than leads the next.
_BACKWARDS, _UNKNOWN = 1, 10
Ways = list[tuple[str, ...]]


def parted(words: Sequence[str], count: int) -> list[str] | None:
    """The one best way to make `count` headers of the words. None if there is a tie, or many are not understood."""
    if not 1 < count <= len(words) <= _MOST_WORDS:
        return None

    @cache
    def best(start: int, left: int) -> tuple[int, Ways]:
        if start == len(words) or not left:
            return 0, [()] if start == len(words) and not left else []
        found: dict[int, Ways] = {}
        for end in range(start + 1, min(start + _LONGEST_HEADER, len(words)) + 1):
            if (cost := _cost(words[start:end])) is not None:
                rest, ways = best(end, left - 1)
                for way in ways:
                    found.setdefault(cost + rest, []).append((" ".join(words[start:end]), *way))
        return (min(found), found[min(found)][:2]) if found else (0, [])

    cost, ways = best(0, count)
    return list(ways[0]) if len(ways) == 1 and 4 * (cost // _UNKNOWN) <= count else None


def _cost(words: Sequence[str]) -> int | None:
    text = " ".join(words)
    if text.count("(") != text.count(")") or text[0] in "([":
        return None
    if any_header(text) or is_of_no_use(text) or trim_in_header(text):
        is_backwards = phrases("hints").meaning(words[0]) or is_unit(words[0])
        return _BACKWARDS if is_backwards else 0
    is_one_word = len(words) == 1 or (len(words) == 2 and (is_unit(words[1]) or words[1][0] in "(["))
    return _UNKNOWN if is_one_word and not is_unit(words[0]) else None


def units_under(headers: Sequence[str], units: Sequence[str]) -> list[str] | None:
    """A unit or "" for each header, where there are fewer units than headers. None unless they fit in just one way."""
    if not 1 < len(units) < len(headers) <= _MOST_WORDS or not all(map(is_unit, units)):
        return None

    @cache
    def ways(header: int, unit: int) -> Ways:
        if header == len(headers):
            return [()] if unit == len(units) else []
        found = [("", *way) for way in ways(header + 1, unit)] if _may_lack_unit(headers[header]) else []
        if unit < len(units) and _takes(headers[header], units[unit]):
            found += [(units[unit], *way) for way in ways(header + 1, unit + 1)]
        return found[:2]

    return list(ways(0, 0)[0]) if len(ways(0, 0)) == 1 else None


def _takes(header: str, unit: str) -> bool:
    if trim_in_header(header):
        return unit_named(words_of(unit), "volume") is not None
    return any_header(f"{header} ({unit})") is not None or not any_header(header)


def _may_lack_unit(text: str) -> bool:
    header = any_header(text)
    if header is None:
        return not trim_in_header(text)
    is_bare = quantity(header.quantity).dimension in ("ratio", "percent", "share", "text")
    return is_bare or header.unit is not None or bool(names_of(("fill",)).meaning(text))
