"""The sheets of vessel.xlsx. Their names are part of the format: a name that was once read must stay."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from booklet.reading.workbook.keys import DOCUMENTS, Key, document_key
from booklet.support.messages import Phrase

# In the order of their tabs. A list that is not here has a sheet called by its key.
NAMES = {
    "vessel": Phrase("Particulars", "Características"),
    "hydrostatics": Phrase("Hydrostatics", "Hidrostáticas"),
    "cross_curves": Phrase("Cross curves", "Curvas cruzadas"),
    "immersion_angles": Phrase("Immersion angles", "Ángulos de inmersión"),
    "tanks": Phrase("Tanks", "Tanques"),
    "loads": Phrase("Loads", "Cargas"),
    "vessel.wind.profile": Phrase("Wind profile", "Perfil al viento"),
    "vessel.acknowledge": Phrase("Acknowledgements", "Justificaciones"),
    "conditions.condition": Phrase("Conditions", "Condiciones"),
    "conditions.condition.fill": Phrase("Condition fills", "Llenado por condición"),
    "conditions.condition.items": Phrase("Condition items", "Pesos por condición"),
    "soundings": Phrase("Soundings", "Sondas"),
    "hull": Phrase("Offsets", "Cartilla de trazado"),
    "openings": Phrase("Openings", "Aberturas"),
    "compartments": Phrase("Compartments", "Compartimentos"),
    "windage": Phrase("Windage", "Área vélica"),
    "vessel.lightship.fixed_ballast": Phrase("Fixed ballast", "Lastre fijo"),
    "vessel.alteration": Phrase("Alterations", "Modificaciones"),
    "vessel.roll_test": Phrase("Roll tests", "Pruebas de balance"),
    "vessel.hull.deck": Phrase("Deck at side", "Cubierta al costado"),
    "vessel.hull.superstructure": Phrase("Superstructures", "Superestructuras"),
    "vessel.passengers.deck": Phrase("Passenger decks", "Cubiertas de pasaje"),
    "vessel.swamped.material": Phrase("Materials", "Materiales"),
    "vessel.swamped.foam": Phrase("Foam", "Espuma"),
    "vessel.damage": Phrase("Damage", "Averías"),
    "vessel.relaxation": Phrase("Relaxations", "Dispensas"),
    "inclining": Phrase("Inclining", "Prueba de inclinación"),
    "inclining.pendulums": Phrase("Inclining pendulums", "Prueba, péndulos"),
    "inclining.shift": Phrase("Inclining shifts", "Prueba, movimientos"),
    "inclining.adjust": Phrase("Inclining adjustments", "Prueba, ajustes"),
    "inclining.move": Phrase("Inclining moves", "Prueba, traslados"),
    "inclining.tank": Phrase("Inclining tanks", "Prueba, tanques"),
    "lightship_check": Phrase("Lightship check", "Control del rosca"),
    "lightship_check.adjust": Phrase("Check adjustments", "Control, ajustes"),
    "lightship_check.move": Phrase("Check moves", "Control, traslados"),
    "lightship_check.tank": Phrase("Check tanks", "Control, tanques"),
}
TABLES = (
    "hydrostatics",
    "cross_curves",
    "immersion_angles",
    "tanks",
    "loads",
    "soundings",
    "hull",
    "openings",
    "compartments",
    "windage",
)
_EARLIER_NAMES = {"Prueba de estabilidad": "inclining"}
_OF_A_TANK = Phrase("Tank", "Tanque")
_LONGEST_NAME = 31


@dataclass(frozen=True)
class RowsSheet:
    """A sheet with a row for each entry of `key`. If that lies in another list, each row names its `owner`."""

    key: Key
    owner: Key | None = None

    @property
    def columns(self) -> dict[str, Key]:
        """The key that each column of the sheet holds, by the column's name."""
        entry = self.key.entry
        own = {self.owner.name: Key(self.owner.path, "text", is_required=True)} if self.owner else {}
        if self.key.kind == "map":
            return own | {"name": Key((*self.key.path, "name"), "text", is_required=True), "value": entry}
        if entry.kind == "list":
            axes = "xz" if entry.size == 2 else "xyz"
            return own | dict.fromkeys(axes, entry.entry)
        return own | {name: key for name, key in entry.members.items() if not _has_own_sheet(key)}


def _has_own_sheet(key: Key) -> bool:
    return key.has_rows or key.kind == "map"


def rows_sheets(stem: str) -> Iterator[RowsSheet]:
    """Each list of the TOML file called `stem` that has a sheet to itself. An owner comes before what it owns."""
    for key in document_key(stem).walk():
        if key.has_rows:
            yield RowsSheet(key)
            # A stated block has no id for other rows to name it by. Its units are columns, as `units.kn`.
            members = key.entry.members if "id" in key.entry.members else {}
            yield from (RowsSheet(one, key) for one in members.values() if _has_own_sheet(one))


def sheet_name(sheet: str, language: str) -> str:
    """The name of a sheet of vessel.xlsx in a language, from a table's stem, a file's, or the dotted key of a list."""
    if sheet.startswith("tanks/"):
        return f"{getattr(_OF_A_TANK, language)} {sheet.removeprefix('tanks/')}"
    if sheet in NAMES:
        return str(getattr(NAMES[sheet], language))
    return sheet.removeprefix("vessel.")[-_LONGEST_NAME:]


def sheet_called(name: str) -> str | None:
    """The stem or dotted key that a sheet's name stands for, in either language. None if the name is not known."""
    first, _, tank = name.partition(" ")
    if tank and first.capitalize() in (_OF_A_TANK, _OF_A_TANK.es):
        return f"tanks/{tank}"
    return _by_name().get(plain_name(name))


def language_of(particulars: str) -> str:
    """The language of a workbook, "en" or "es", from the name of its sheet of particulars."""
    return "es" if plain_name(particulars) == plain_name(NAMES["vessel"].es) else "en"


@cache
def _by_name() -> dict[str, str]:
    lists = [sheet.key.dotted for stem in DOCUMENTS for sheet in rows_sheets(stem)]
    return {
        plain_name(name): sheet
        for sheet in (*NAMES, *lists)
        for name in (sheet, sheet_name(sheet, "en"), sheet_name(sheet, "es"))
    } | {plain_name(name): sheet for name, sheet in _EARLIER_NAMES.items()}


def plain_name(name: str) -> str:
    """A name without its capitals, accents, spaces and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFD", name.lower()))
