"""The words to choose from in a table's columns of text."""

from booklet.vessel.kinds import CONTENTS, LOAD_KINDS
from booklet.vessel.loads import STOWAGES
from booklet.vessel.spaces import OPENING_KINDS
from booklet.vessel.tanks import USES

_CHOICES = {
    ("tanks", "content"): CONTENTS,
    ("tanks", "use"): USES,
    ("loads", "kind"): LOAD_KINDS,
    ("loads", "stowage"): STOWAGES,
    ("openings", "kind"): OPENING_KINDS,
    ("compartments", "passengers"): ("yes", "no"),
}
# The table reader must know these words, so they are not left to a translation.
_SPANISH = {
    "fuel": "combustible",
    "fresh_water": "agua dulce",
    "lube_oil": "aceite",
    "ballast": "lastre",
    "well": "vivero",
    "other": "otro",
    "crew": "tripulación",
    "provisions": "víveres",
    "gear": "artes",
    "pots": "nasas",
    "ice": "hielo",
    "boxes_deck": "cajas en cubierta",
    "catch_hold": "captura en bodega",
    "catch_deck": "captura en cubierta",
    "catch_hoist": "captura izada",
    "lift": "izado",
    "passengers": "pasajeros",
    "luggage": "equipaje",
    "cargo": "carga",
    "boxed": "en cajas",
    "bulk": "a granel",
    "any": "cualquiera",
    "empty-or-full": "vacío o lleno",
    "empty": "vacío",
    "full": "lleno",
    "flooding": "inundación",
    "hatch": "escotilla",
    "deck_edge": "trancanil",
    "weathertight": "estanca",
    "yes": "sí",
}


def word_of(word: str, language: str) -> str:
    """One of our words for a content, a kind, a use or a stowage, as the workbook shows it in this language."""
    return _SPANISH.get(word, word) if language == "es" else word


def kind_words(language: str) -> dict[str, str]:
    """The word for each kind of load and of opening, as the workbook shows it in this language."""
    return {kind: word_of(kind, language) for kind in (*LOAD_KINDS, *OPENING_KINDS)}


def choices_of(table: str, column: str, language: str) -> list[str]:
    """The words that the workbook offers in a table's column, in this language. Empty if the column is free."""
    return [word_of(word, language) for word in _CHOICES.get((table, column), ())]
