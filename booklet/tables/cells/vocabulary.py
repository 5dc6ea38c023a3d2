"""The words of vocabulary.toml, in the form in which headers are compared with them."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

Words = tuple[str, ...]
IMPERIAL = ("ft", "inch", "lt", "st", "lb", "ft3", "ft4")
_SYMBOLS = {"°": " deg ", "º": " deg ", "Δ": " delta ", "∆": " delta ", "∇": " nabla ", "ρ": " rho ", "^": ""}
_SYMBOLS |= dict.fromkeys("φϕΦθΘ", " phi ")
_LONGEST_PHRASE = 6
_PLAIN = re.compile(r"[a-z ]*(?<!\bin)(?<! )")


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text(encoding="utf-8"))


@cache
def _joining() -> frozenset[str]:
    return frozenset(_data()["joining"])


def plain_letters(text: str) -> str:
    """The text in lower case, without accents, and with symbols such as ° and Δ spelt out."""
    spelt = unicodedata.normalize("NFKD", text.translate(str.maketrans(_SYMBOLS)))
    return "".join(letter for letter in spelt if not unicodedata.combining(letter)).lower()


@lru_cache(maxsize=8192)
def words_of(text: str) -> Words:
    """The words and numbers of a header, in plain lower case and without joining words, ready for the vocabulary."""
    if _PLAIN.fullmatch(text):  # most of the vocabulary
        return tuple(word for word in text.split() if word not in _joining()) or tuple(text.split())
    letters = re.sub(
        r"\b(?:[a-z]\.){2,}[a-z]?\b", lambda initials: initials[0].replace(".", ""), plain_letters(text)
    )
    # "in" is a unit only at the end of a header or of its brackets.
    letters = re.sub(r"\bin\.?(?=\s*([)\]]|$))", "inch", letters)
    found = re.findall(r"(?<![a-z])(?:[cd]?m|ft)[234](?!\d)|gm0|[^\W\d_]+|\d+(?:[.,]\d+)?|[+%]", letters)
    kept = [word for word in found if word not in _joining()]
    return tuple(word.replace(",", ".") for word in kept or found)


class Phrases:
    """Phrases and what they mean. A phrase may be written as one word, but "TK m" is not "TKM"."""

    def __init__(self, spellings: Mapping[str, Sequence[str]]) -> None:
        self._meanings: dict[str, list[str]] = {}
        for meaning, phrases in spellings.items():
            for words in map(words_of, phrases):
                for spelt in {" ".join(words), "".join(words)}:
                    self._meanings.setdefault(spelt, []).append(meaning)

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(self._meanings))

    def meanings(self, words: Sequence[str]) -> list[str]:
        """Every meaning of the phrase that is exactly these words."""
        return self._meanings.get(" ".join(words), [])

    def meaning(self, text: str) -> str | None:
        """The first meaning of the phrase that is this whole text, or None if it is not known."""
        return next(iter(self.meanings(words_of(text))), None)

    def starting(self, words: Words) -> Iterator[tuple[str, int]]:
        """Each meaning that `words` start with and its length in words, longest first."""
        for length in range(min(len(words), _LONGEST_PHRASE), 0, -1):
            for meaning in self.meanings(words[:length]):
                yield meaning, length


@dataclass(frozen=True)
class Quantity:
    """What the vocabulary knows of one quantity: its dimension, its axis, its names, and names that imply a unit."""

    dimension: str
    axis: str
    names: tuple[str, ...]
    implied_units: Mapping[str, Sequence[str]]


@cache
def quantity(name: str) -> Quantity:
    """The vocabulary's entry for the quantity with this name of ours, such as "lcb"."""
    entry = _data()["quantity"][name]
    implied = entry.get("implied", {})
    names = (name, *entry["names"], *(spelling for spellings in implied.values() for spelling in spellings))
    return Quantity(entry["dimension"], entry.get("axis", ""), names, implied)


@cache
def every_quantity() -> tuple[str, ...]:
    """Our name for each quantity that some table can hold."""
    return tuple(name for name in _data()["quantity"] if name != "other")


@cache
def names_of(quantities: tuple[str, ...]) -> Phrases:
    """All the ways in which headers name these quantities, each with our own name as its meaning."""
    return Phrases({name: quantity(name).names for name in quantities})


@cache
def phrases(section: str, subsection: str = "") -> Phrases:
    """The phrases of one section of the vocabulary: hints, sides, titles, or the words of one column of text.

    In a `subsection`, each meaning also spells itself.
    """
    if subsection:
        return Phrases({word: [word, *others] for word, others in _data()[section][subsection].items()})
    return Phrases(
        {**_data()[section], "noise": _data()["noise"]} if section == "hints" else _data()[section]
    )


def units_of(dimension: str) -> Mapping[str, float]:
    """Each unit of a dimension such as "length", with the factor that converts it to ours. Ours comes first."""
    units: Mapping[str, float] = _data()["units"][dimension]
    return units


@cache
def _units_by_spelling(dimension: str) -> dict[str, str]:
    return {"".join(words_of(unit)): unit for unit in units_of(dimension)}


def unit_named(words: Words, dimension: str) -> str | None:
    """The unit of `dimension` that all the words together spell, or None."""
    half = len(words) // 2
    if words[:half] == words[half:]:
        words = words[:half]  # "(m)" in the header and "m" under it are not "mm"
    spelt = ""
    while words:
        word, length = next(phrases("unit_words").starting(words), (words[0], 1))
        spelt, words = spelt + word, words[length:]
    return _units_by_spelling(dimension).get(spelt) if spelt else None


@lru_cache(maxsize=8192)
def is_unit(text: str) -> bool:
    """Whether the whole text is the name of a unit, of any dimension."""
    return any(unit_named(words_of(text), dimension) for dimension in _data()["units"])


def is_imperial(unit: str) -> bool:
    """Whether a unit is made of feet, inches, pounds, or long or short tons."""
    return any(word in IMPERIAL for word in words_of(unit))


def words_for(column: str) -> list[str]:
    """What a column of text may hold, in our spelling."""
    return list(_data()["words"][column])
