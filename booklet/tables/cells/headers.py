"""What one header says: its quantity, its unit and its hints."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from booklet.tables.cells.numbers import parse_figure
from booklet.tables.cells.vocabulary import (
    Words,
    every_quantity,
    is_unit,
    names_of,
    phrases,
    quantity,
    unit_named,
    units_of,
    words_of,
)
from booklet.tables.model import Schema

_LONGEST_HEADER = 160
_ANY_TABLE = Schema("any", (), every_quantity())


@dataclass(frozen=True)
class Header:
    """What a column's header says: its quantity, its unit, and hints such as its datum.

    `at` is the heel of a KN column. `unknown_words` are those that were not understood, which bar the column's use.
    """

    quantity: str
    unit: str | None = None
    hints: frozenset[str] = frozenset()
    at: float | None = None
    unknown_words: str = ""


def is_number(word: str) -> bool:
    """Whether a word of a header starts with a digit."""
    return word[0] in "0123456789" and word.isascii()


@lru_cache(maxsize=4096)
def read_header(text: str, schema: Schema) -> Header | None:
    """What a header means in this kind of table: the reading that explains most of its words. None if there is none."""
    if len(text) > _LONGEST_HEADER:
        return None
    if (figure := parse_figure(text)) and not figure.suffix:
        text = f"{figure.value:g}"
    words = words_of(re.sub(r"^\s*t(ons?)?\s*/\s*cm", "tpc", text, flags=re.IGNORECASE))
    if not words:
        return None
    readings = list(_readings(words, schema))
    return min(readings, key=lambda header: len(header.unknown_words.split()), default=None)


def any_header(text: str) -> Header | None:
    """What a header means in any kind of table, or None unless every word of it is understood."""
    header = read_header(text, _ANY_TABLE)
    return header if header and not header.unknown_words else None


def names_anything(text: str) -> bool:
    """Whether a text is the header of some known quantity. A unit is not, though "t" and "kg" are names too."""
    return any_header(text) is not None and not is_unit(text)


def _readings(words: Words, schema: Schema) -> Iterator[Header]:
    if schema.series and (member := _series_member(words, schema.series, schema)):
        yield member
    names = names_of(schema.quantities)
    words = _unglued(words, schema)
    for start in range(len(words)):
        for name, length in names.starting(words[start:]):
            spelt = "".join(words[start : start + length])
            if start and len(spelt) < 2:
                continue  # a lone letter inside a header is a unit
            if name == "other":
                yield Header(name, unknown_words=" ".join(words[:start]))
                continue
            header = qualified(name, (*words[:start], *words[start + length :]), schema)
            # D is a draught, and also Δ as a symbol font writes it. Only a displacement depends on the water.
            if spelt == "d" and header.hints & {"salt", "fresh"} and header.unit is None:
                header = qualified("displacement", (*words[:start], *words[start + length :]), schema)
            implied = [
                u for u, spellings in quantity(name).implied_units.items() if spelt in map(_glued, spellings)
            ]
            yield replace(header, unit=header.unit or implied[0]) if implied else header


def _glued(text: str) -> str:
    return "".join(words_of(text))


def _unglued(words: Words, schema: Schema) -> Words:
    """The words with a joined ending parted from the first, as in DISPSW and VOLMLD."""
    first, names = words[0], names_of(schema.quantities)
    for ending in ("sw", "fw", "mld", "tot"):
        if (
            not names.meanings([first])
            and first.endswith(ending)
            and names.meanings([first.removesuffix(ending)])
        ):
            return (first.removesuffix(ending), ending, *words[1:])
    return words


def qualified(name: str, rest: Words, schema: Schema) -> Header:
    """The quantity `name`, with the unit and hints that the `rest` of its header gives."""
    dimension, hints = quantity(name).dimension, set()
    left: list[str] = []
    while rest:
        # The rest may be a unit as it stands, though "t" is a name too.
        if unit_named((*left, *rest), dimension):
            left += rest
            break
        hint, length = next(phrases("hints").starting(rest), ("", 0))
        again = next((n for other, n in names_of(schema.quantities).starting(rest) if other == name), 0)
        if again > length and not unit_named(rest[:again], dimension):
            length = again
        elif hint:
            hints.add(hint)
        else:
            left.append(rest[0])
        rest = rest[max(length, 1) :]
    unit = unit_named(tuple(left), dimension)
    return Header(name, unit, frozenset(hints - {"noise"}), unknown_words="" if unit else " ".join(left))


def _series_member(words: Words, series: tuple[str, str], schema: Schema) -> Header | None:
    """A header with one number in it, such as "KN 10 deg. Starb. (m)" or plain "10"."""
    member, along = series
    numbers = [index for index, word in enumerate(words) if is_number(word)]
    if len(numbers) != 1:
        return None
    at, rest = float(words[numbers[0]]), words[: numbers[0]] + words[numbers[0] + 1 :]
    kept: list[str] = []
    along_units = quantity(along).dimension
    same_units = quantity(along).dimension == quantity(member).dimension
    while rest:
        length = next((n for _, n in names_of(series).starting(rest)), 0)
        if not length and not same_units and (unit := unit_named(rest[:1], along_units)):
            at, length = at * units_of(along_units)[unit], 1
        kept += rest[:1] if not length and rest[0] != "s" else ()  # "10.00s" is a heel to starboard
        rest = rest[max(length, 1) :]
    header = qualified(member, tuple(kept), schema)
    return None if header.unknown_words else replace(header, at=at)


def is_of_no_use(text: str) -> bool:
    """Whether a header is a known name that no table reads, with no more than a unit after it."""
    words = words_of(text)
    rests = (words[length:] for _, length in names_of(("other",)).starting(words))
    return any(not rest or is_unit(" ".join(rest)) for rest in rests)
