"""The words and the figures of a builder's table of offsets, in English, Spanish and Portuguese."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from booklet.support.feet_inches import read_feet_inches
from booklet.tables.cells.numbers import figure_in
from booklet.tables.model import GridCell

Axis = Literal["y", "z"]
Kind = Literal["x", "station", "waterline", "buttock", "keel", "side", "top", "fitting", "other", "blank"]
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "inch": 0.0254}
_UNITS = {
    **{unit: unit for unit in METRES},
    **dict.fromkeys(("metres", "meters", "metros"), "m"),
    **dict.fromkeys(("feet", "pies"), "ft"),
    **dict.fromkeys(("in", "ins", "inches", "pulgadas"), "inch"),
}
_AXES: dict[Axis, str] = {
    "z": "z height heights ht hts hgt altura alturas",
    "y": "y breadth breadths halfbreadth halfbreadths width widths hb beam semimanga semimangas boca bocas",
}
# The first that a header has a word of.
_KINDS: dict[Kind, str] = {
    "buttock": "buttock buttocks butt but btk vertical verticales",
    "waterline": "wl water waterline waterlines lwl dwl agua",
    "side": "chine chines knuckle bilge spray codillo pantoque arista quina",
    "fitting": "coaming bulwark rail cabin crown camber diagonal diag brazola amurada brusca vagra",
    "top": "sheer sheerline deck gunwale cubierta arrufo trancanil regala borda conves tosado",
    "keel": "keel profile fairbody rabbet bottom skeg contour quilla alefriz perfil fondo quilha fundo",
    "x": "x position pos length distance dist abscisa posicion distancia posicao",
    "station": "station stations stn sta st section frame frames seccion estacion cuaderna baliza balizas",
}
_FILLERS = "half meia meias above from base baseline of at to the line lines side edge de del la da do sobre"
_CENTRE = {"cl", "centre", "center", "centreline", "centerline", "crujia"}
# Fillers that are a name when they stand before a number, as in "Line 2".
_NUMBERED_LINES = {"line", "edge"}
_EIGHTHS = re.compile(r"(\d{1,3}) ?[-,] ?(\d{1,2}) ?[-,] ?(\d) ?([+-]?)")
_NUMBER = re.compile(r"(?:(?<![^ =])-)?\d+(?:[.,]\d+)?")


@dataclass(frozen=True)
class Label:
    """What a header in a table of offsets says: the kind of line, heights (z) or half-breadths (y), and the unit.

    `name` is the same for a line's heights and its half-breadths. `number` places a waterline or a buttock. `is_bare`
    is true for a header that has a figure and no name.
    """

    kind: Kind
    axis: Axis | None
    name: str
    unit: str | None
    number: float | None
    is_bare: bool

    @property
    def is_heading(self) -> bool:
        """Whether the header names only an axis, as "Heights above base" does, and so stands over several lines."""
        return self.kind == "blank" and self.axis is not None


def label_of(text: str) -> Label:
    """Reads a header of a table of offsets, in English, Spanish or Portuguese, for its line, axis, unit and number."""
    plain = unicodedata.normalize("NFKD", text.lower().replace("″", '"').replace("′", "'"))
    plain = re.sub(r"\bw\.?\s?l\b\.?", "wl", plain.encode("ascii", "ignore").decode())
    words = re.findall(r"[a-z]+|\d+", re.sub(r"\bin\b(?=\s+[a-z])", "", plain))
    axes = [axis for axis, spelt in _AXES.items() if set(spelt.split()) & set(words)]
    units = [_UNITS[word] for word in words if word in _UNITS]
    ignored = {*_FILLERS.split(), *_UNITS, *" ".join(_AXES.values()).split(), "eighths", "octavos"}
    own = [word for word in words if word not in ignored]
    kind = next((kind for kind, spelt in _KINDS.items() if set(spelt.split()) & set(own)), None)
    if _CENTRE & set(own) and kind in ("top", None) and axes != ["y"]:
        kind = "fitting" if kind else "keel"
    own = [word for word in own if word not in _CENTRE]
    is_bare = bool(own) and all(word.isdigit() for word in own) and not _NUMBERED_LINES & set(words)
    found = _NUMBER.findall(plain)
    number, unit = float(found[0].replace(",", ".")) if len(found) == 1 else None, units[0] if units else None
    if imperial := feet_and_inches(re.sub(r"[a-z().]{2,}", "", plain).strip()):
        number, unit = imperial, "m"
    kind = kind or ("waterline" if is_bare else "other" if own else "blank")
    return Label(kind, axes[0] if len(axes) == 1 else None, " ".join(own), unit, number, is_bare)


def feet_and_inches(text: str) -> float | None:
    """The length [m] written as 2-8-6 or 2,8,6 (feet, inches and eighths, ± a sixteenth) or as 2' 8 3/4"; or None."""
    if found := _EIGHTHS.fullmatch(text):
        feet, inches, eighths = map(int, found.groups()[:3])
        sixteenth = {"+": 1, "-": -1, "": 0}[found[4]]
        return (
            0.0254 * (12 * feet + inches + eighths / 8 + sixteenth / 16)
            if inches < 12 and eighths < 8
            else None
        )
    length = read_feet_inches(text) if re.search("['′\"″]", text) else None
    return (
        0.0254 * float(length.total_inches)
        if length and (length.is_marked or length.inches is None)
        else None
    )


def is_blank(cell: GridCell) -> bool:
    """Whether a cell of offsets is empty, or has only a mark for no entry, such as a dash or an x."""
    return not cell.fault and cell.text.lower() in ("", "x", "-", "--", "---", "–", "—", "n/a")


def is_figure(cell: GridCell) -> bool:
    """Whether a cell of offsets holds a number, or a length in feet and inches."""
    return figure_in(cell) is not None or feet_and_inches(cell.text) is not None


def station_number(cell: GridCell) -> float | None:
    """The station's number in a cell such as 3, St 3, 9 1/2, ½ or AP (which is 0). None if it holds none."""
    if figure := figure_in(cell):
        return figure.value
    text = re.sub("([¼½¾])", r" \1", cell.text.lower())
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace(",", ".").strip()
    if text in ("ap", "a.p.", "ppp"):
        return 0.0
    found = re.fullmatch(r"(?:[a-z]+\.? ?)?(?:(-?\d+(?:\.\d+)?) *)??(?:(\d)/([1-9]))?", text)
    if not (found and any(found.groups())):
        return None
    return float(found[1] or 0) + int(found[2] or 0) / int(found[3] or 1)


def unit_of(cell: GridCell) -> str | None:
    """The unit of length written after a cell's figure, as a key of METRES. None if there is none."""
    figure = figure_in(cell)
    return _UNITS.get(figure.suffix.lower()) if figure else None
