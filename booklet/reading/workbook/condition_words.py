"""Reads the words on the sheets of conditions in either language: contents, kinds of load and standard conditions."""

from collections.abc import Collection, Mapping
from typing import Any, Protocol

from booklet.reading.workbook.sheet_file import SheetFile
from booklet.reading.workbook.sheets import plain_name
from booklet.support.messages import Notice
from booklet.tables.cells.vocabulary import phrases

# They are part of the format. "Llegada" is not here, since there are several arrivals.
_SHORT_NAMES = {"salida": "departure", "salidadepuerto": "departure", "rosca": "lightship"}


class Wording(Protocol):
    """A text in each language."""

    @property
    def en(self) -> str:
        """The English text."""

    @property
    def es(self) -> str | None:
        """The Spanish text, if there is one."""


class NamedCondition(Protocol):
    """A standard loading condition, of which only the name is needed here."""

    @property
    def name(self) -> Wording:
        """The name that the booklet prints."""


def translate_conditions(
    file: SheetFile, standard: Mapping[str, NamedCondition], own_ids: Collection[str]
) -> None:
    """Puts our ids in place of the other words for them in the file's data.

    `own_ids` are those of the tanks and loads, which stay as they are.
    """
    by_name = _SHORT_NAMES | {
        plain_name(name): id for id, one in standard.items() for name in (id, one.name.en, one.name.es or id)
    }
    for index, condition in enumerate(file.data.get("condition", ())):
        if isinstance(base := condition.get("base"), str):
            condition["base"] = by_name.get(plain_name(base), base)
        if "fill" in condition:
            condition["fill"] = _fills(file, index, condition["fill"], own_ids)


def _fills(file: SheetFile, index: int, given: Mapping[str, Any], own_ids: Collection[str]) -> dict[str, Any]:
    fills: dict[str, Any] = {}
    path = ("condition", index, "fill")
    for word, percent in given.items():
        meanings = (phrases("words", column).meaning(word) for column in ("content", "kind"))
        # An abbreviation such as FW may be a mistyped id, and must not fill every tank of a kind.
        name = word if word in own_ids or len(word) <= 3 else next(filter(None, meanings), word)
        if name in fills:
            cause = Notice('"{name}" is given twice', name=word)
            file.faults.append(file.problem((*path, word, "name"), cause, Notice("Keep one of the two.")))
        fills[name] = percent
        for cell in ((), ("name",)):
            file.places[*path, name, *cell] = file.places[*path, word, *cell]
    return fills
