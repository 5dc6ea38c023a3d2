"""The Spanish words for the choices of a key. They are part of the format: a word that was once read must stay."""

from booklet.reading.workbook.keys import Key
from booklet.reading.workbook.sheets import plain_name

# By the key's name. A Spanish workbook offers the first word of each choice, and any workbook reads them all.
_SPANISH: dict[str, dict[str, tuple[str, ...]]] = {
    "type": {
        "fishing": ("pesca", "pesquero"),
        "passenger": ("pasaje", "pasajeros"),
        "tug": ("remolcador",),
        "general": ("general", "otros", "otro", "carga"),
    },
    "language": {"es": ("español", "castellano", "spanish"), "en": ("inglés", "english")},
    "units": {"metric": ("métricas", "métrico", "métrica"), "us": ("EE. UU.", "estadounidenses")},
    "deck": {
        "decked": ("con cubierta", "cubertado", "cubertada", "corrida", "cubierta corrida"),
        "open": ("abierta", "abierto", "sin cubierta"),
        "part": ("con cubierta parcial", "cubierta parcial", "parcial"),
    },
    "state": {
        "stored": ("pertrechado", "pertrechada", "abastecido"),
        "light": ("ligero", "ligera", "liviano"),
    },
    "longitudinal_origin": {
        "ap": ("perpendicular de popa", "popa"),
        "midships": ("sección media", "maestra", "cuaderna maestra", "centro"),
        "fp": ("perpendicular de proa", "proa"),
    },
    "longitudinal_positive": {"forward": ("proa", "a proa"), "aft": ("popa", "a popa")},
    "trim_positive": {"stern": ("popa", "apopante"), "bow": ("proa", "aproante")},
    "separator": {
        "comma": ("coma",),
        "semicolon": ("punto y coma",),
        "tab": ("tabulador", "tabulación"),
        "bar": ("barra",),
        "space": ("espacio",),
    },
    "side": {"left": ("izquierda", "izquierdo"), "right": ("derecha", "derecho")},
    "decimal": {"point": ("punto",), "comma": ("coma",)},
    "gallons": {"us": ("EE. UU.", "estadounidenses"), "imperial": ("imperiales",)},
    "unit": {
        "m": ("m", "metros"),
        "cm": ("cm", "centímetros"),
        "mm": ("mm", "milímetros"),
        "ft": ("pies", "pie"),
        "inch": ("pulgadas", "pulgada"),
    },
    "free_surface": {
        "maximum": ("máxima", "máximo"),
        "actual": ("real",),
        "imo-k": ("k de la OMI", "omi-k"),
        "shift": ("traslado del líquido", "traslado"),
    },
    "bilge": {
        "round": ("redondo", "redonda"),
        "sharp": ("con codillo", "codillo", "vivo", "agudo"),
    },
    "zone": {
        "ocean": ("oceánica", "océano"),
        "coastal": ("costera",),
        "lake": ("lacustre", "lago"),
        "outer-plate": ("Río de la Plata exterior",),
        "roadstead": ("rada",),
        "river": ("fluvial", "río"),
        "unrestricted": ("sin restricción", "irrestricta"),
        "restricted-1": ("restringida 1",),
        "restricted-2": ("restringida 2",),
    },
    "waters": {
        "open": ("abiertas",),
        "partly-protected": ("parcialmente protegidas",),
        "protected": ("protegidas",),
    },
    "propulsion": {"conventional": ("convencional",), "azimuth": ("azimutal", "acimutal")},
    "against": {"sister": ("buque gemelo", "gemelo"), "earlier": ("prueba anterior", "anterior")},
}


def choice_word(key: Key, choice: str, language: str) -> str:
    """One of a key's choices, as a workbook in this language shows it."""
    return _SPANISH.get(key.name, {}).get(choice, (choice,))[0] if language == "es" else choice


def choice_meant(key: Key, text: str) -> str | None:
    """The choice of a key that a text stands for, in either language and with or without accents. None if none."""
    if text.lower() in key.choices:
        return text.lower()
    for choice, words in _SPANISH.get(key.name, {}).items():
        is_its_own = choice in key.choices or key.name == "side"
        if is_its_own and plain_name(text) in map(plain_name, (choice, *words)):
            return choice
    return None
