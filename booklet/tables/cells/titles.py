"""What the lines around a table say of it: its trim, its units, its water and its assumed KG."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from booklet.tables.cells.vocabulary import (
    names_of,
    phrases,
    plain_letters,
    quantity,
    unit_named,
    units_of,
    words_of,
)
from booklet.tables.model import Schema

_NUMBER = r"(?P<number>[-+−]?\s?(?:\d+(?:[.,]\d+)?|[.,]\d+))"
_BETWEEN = "by|a|de|of|the|is|por|la|aft|fwd|forward|stern|bow|head|popa|proa|apopante|aproante|m"
_LONGEST_TITLE = 400
# As in "0.5 m trim by the stern". With no unit the figure may be anything.
_FIGURE_FIRST = re.compile(
    r"(?<![\w.,=:])(?<![=:] )(?P<figure>[-+−]?\d+(?:[.,]\d+)?\s?(?:m|cm|mm|ft|deg))\s(?:of |de )?"
    r"(?P<side>(?:aft|stern|fwd|forward|bow) )?(?:trim|asiento|trimado)\b(?P<after>[a-z ]{0,20})"
)


class Title(NamedTuple):
    """A line of text above or below a table, with its line number."""

    text: str
    line: int


class Stated(NamedTuple):
    """A figure in a title, with its unit, and the words about it. `over` is the 20 of a trim of "0.5/20"."""

    value: float
    unit: str | None
    words: tuple[str, ...]
    over: float | None = None


@cache
def _pattern(name: str) -> re.Pattern[str]:
    names = sorted(
        (one for one in quantity(name).names if len(one) > 2 or one in ("kg", "sg")), key=len, reverse=True
    )
    spelt = "|".join(re.escape(one).replace(r"\ ", r"\W+") for one in names)
    between = rf"(?P<between>(?:\s*\([^()]{{0,24}}\))?(?:\s*(?:{_BETWEEN})\b|\s*[:=_]){{0,6}})"
    return re.compile(rf"(?<![a-z])(?:{spelt}){between}\s*{_NUMBER}(?P<after>(?:/[\d.,]+)?[^,;=:\d]{{0,28}})")


def stated(text: str, name: str, *other_dimensions: str) -> Stated | None:
    """The figure that `text` gives for the quantity `name`, as in "Trim = 0.50 m by the stern". None if it
    gives none.
    """
    found = _pattern(name).search(plain_letters(text[:_LONGEST_TITLE]))
    if not found:
        return None
    before, after = words_of(found["between"]), words_of(re.sub(r"^/[\d.,]+", "", found["after"]))
    # "a" is "aft" only when it touches the figure.
    words = (*before, *(("aft",) if re.match(r"a\b", found["after"]) else ()), *after)
    units = [
        unit_named(spelt, dimension)
        for spelt in (after[:2], after[:1], before[:1])
        for dimension in (quantity(name).dimension, *other_dimensions)
    ]
    value = float(re.sub(r"\s", "", found["number"]).replace(",", ".").replace("−", "-"))
    over = re.match(r"/(\d+(?:[.,]\d+)?)", found["after"])
    return Stated(
        value,
        next(filter(None, units), None),
        tuple(word for word in words if word != "a"),
        float(over[1].replace(",", ".")) if over else None,
    )


@lru_cache(maxsize=4096)
def stated_trim(text: str) -> Stated | None:
    """The trim that a line of text states, as written, or 0 for words such as "even keel". None if it states none."""
    words = words_of(
        text[:_LONGEST_TITLE].replace("No ", "zero ").replace("no ", "zero ").replace("NO ", "zero ")
    )
    letters = re.sub(r"\btrimmed\b|\btr(?=\s*=)", "trim", plain_letters(text[:_LONGEST_TITLE]))
    if found := stated(letters, "trim", "angle"):
        return found
    if first := _FIGURE_FIRST.search(letters):
        return stated(f"trim {first['figure']} {first['side'] or ''}{first['after']}", "trim", "angle")
    pairs = (words[index : index + 2] for index in range(len(words) - 1))
    return (
        Stated(0.0, None, ())
        if any("level_trim" in phrases("titles").meanings(pair) for pair in pairs)
        else None
    )


def speaks_of_trim(text: str) -> bool:
    """Whether a line of text has a word for trim in it."""
    return any(
        len(word) > 2 and names_of(("trim",)).meanings([word]) for word in words_of(text[:_LONGEST_TITLE])
    )


def stated_water(text: str) -> float | None:
    """The first density [t/m³] that a line of text gives for the water that the vessel floats in, or None."""
    return next(stated_waters(text), None)


def stated_waters(text: str) -> Iterator[float]:
    """Each density [t/m³] that a line of text gives for a water that the vessel may float in.

    Left out are those of liquids aboard, and those of a note on how to convert the table.
    """
    for clause in re.split(r";|\.\s+(?=[A-Z])|--", text[:_LONGEST_TITLE]):
        found, words = stated(clause, "density") or _with_unit_of_density(clause), words_of(clause)
        subjects = {
            one for start in range(len(words)) for one, _ in phrases("titles").starting(words[start:])
        }
        if not found or "conversion" in subjects or ("other_liquid" in subjects and "empty" not in words):
            continue
        factor = 0.001 if found.value > 900 else units_of("density").get(found.unit or "", 1)
        # A list may name the density once, as in "Densities: fresh water 1.000, sea water 1.025".
        further = re.findall(r"(?<![\d.,])1[.,]0\d{1,3}(?![\d.,]\d)", clause)[1:]
        for density in (found.value * factor, *(float(one.replace(",", ".")) for one in further)):
            if 0.99 <= density <= 1.05:
                yield density


def _with_unit_of_density(text: str) -> Stated | None:
    """A figure that only its unit shows to be a density, as in "Fresh water (1.000 t/m³)"."""
    found = re.search(
        r"(\d+(?:[.,]\d+)?) ?((?:t|ton|kg|g|lb) ?/ ?(?:m3|cm3|ft3|l|dm3))\b", plain_letters(text)
    )
    return found and Stated(float(found[1].replace(",", ".")), unit_named(words_of(found[2]), "density"), ())


def named_water(text: str) -> float | None:
    """1.0 [t/m³] for a title such as "Hydrostatics in fresh water", which gives no figure. None for any other."""
    letters = plain_letters(text[:_LONGEST_TITLE])
    is_fresh = re.search(r"\b(?:(?:in|for) fresh ?water|(?:en|em|para) agua (?:dulce|doce))\b", letters)
    words = words_of(letters)
    subjects = {one for start in range(len(words)) for one, _ in phrases("titles").starting(words[start:])}
    has_other = re.search(r"\b(?:salt|sea|salada|salgada|mar)\b|\d[.,]\d", letters)
    return 1.0 if is_fresh and not has_other and not subjects & {"other_liquid", "conversion"} else None


def gives_another_liquid(text: str) -> bool:
    """Whether a line of text gives the density of something that is not water, such as fuel."""
    found = stated(text, "density") or _with_unit_of_density(text)
    return found is not None and (0.6 < found.value < 0.98 or 600 < found.value < 980)


def trim_in_sheet_name(name: str) -> Stated | None:
    """The trim that a sheet's name states, even alone as in "0.50", "-1,0", "0.5 m aft" or "Level"; or None."""
    if plain_letters(name).strip() in ("level", "0"):
        return Stated(0.0, None, ())
    bare = re.fullmatch(r"(?:t\s*=?\s*)?([-+−]?\d+(?:[.,]\d+)?[a-z ]{0,16})", plain_letters(name).strip())
    return stated_trim(f"trim {bare[1]}" if bare else name)


def starts_a_table(text: str, schema: Schema) -> bool:
    """Whether the line gives a new trim, or a new displacement, to the rows below it."""
    if schema.has_trims and stated_trim(text):
        return True
    return bool(schema.series and re.search("[:=]", text)) and any(stated(text, key) for key in schema.keys)


def stated_units(text: str, schema: Schema) -> Iterator[tuple[str, str, str]]:
    """Each unit that a title such as "Distances in feet" or "KN (mm)" states, as (quantity, dimension, unit).

    The quantity is "all" for every column, or "" if it is not known.
    """
    for clause in re.split(r"[;.]\s|,|--|\s{3,}|\band\b|\by\b", plain_letters(text[:_LONGEST_TITLE])):
        for found in re.finditer(r"(?:\b(?:in|en|em)\s+|[(\[:]\s*)([a-z][a-z3 ]*)", clause):
            spelt, subject = words_of(found[1]), words_of(clause[: found.start()])
            for dimension in ("length", "mass", "volume"):
                unit = unit_named(spelt[:2], dimension) or unit_named(spelt[:1], dimension)
                is_assumed_kg = unit == "kg" and re.match(r"\s*[=:\d]", clause[found.end() :])
                if unit and not is_assumed_kg:
                    yield _subject(subject, schema), dimension, unit


def _subject(words: tuple[str, ...], schema: Schema) -> str:
    for start in range(len(words)):
        for name, length in names_of(schema.quantities).starting(words[start:]):
            if len("".join(words[start : start + length])) > 1:
                return name
    return "all" if any("every_column" in phrases("titles").meanings([word]) for word in words) else ""
