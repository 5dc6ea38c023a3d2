"""Finds the metric figures of a sentence by the unit that follows them, and gives them in US units."""

import re
from collections.abc import Callable, Mapping

from booklet.text.numerals import Numeral
from booklet.text.us_units import LOAD, US_UNITS, WATERLINE, UsUnit

_FIGURE = r"\{\w+(?::[^{}]*)?\}|(?<![\w.,§])[0-9]+(?:[.,][0-9]+)?"
_JOINT = r"–| (?:to|and|or|by|a|hasta|y|o|por|±|×) "
_UNIT = "|".join(map(re.escape, sorted(US_UNITS, key=len, reverse=True)))
# Such as "{low:.2f} to {high:.2f} m".
QUANTITY = re.compile(
    rf"(?P<figures>(?:(?:{_FIGURE})(?:{_JOINT}))*(?:{_FIGURE}))\s(?P<unit>{_UNIT})(?![\w·/])"
)
# A sentence with one of these fields speaks of what a crew handles, and so in pounds.
_LOADS = {"mass", "weight", "pull"}
_AT_HER_SIDE = re.compile(r"\{(freeboard|draught):\.2f\}")


def has_fixed_figure(wording: str) -> bool:
    return any(
        figure[0] != "{"
        for found in QUANTITY.finditer(wording)
        for figure in re.findall(_FIGURE, found["figures"])
    )


def digits_of(spec: str) -> int | None:
    decimals = re.search(r"\.([0-9]+)f", spec)
    return int(decimals[1]) if decimals else None


def in_us_units(
    wording: str, fields: Mapping[str, object], marks: Callable[[str], str], *, is_ours: bool
) -> str:
    """The wording with its quantities written out. `marks` gives a figure the language's point and minus.

    What cannot be converted keeps its metric unit. So do the fixed figures of a user's own sentence.
    """

    def converted(found: re.Match[str]) -> str:
        unit = US_UNITS[found["unit"]]
        if found["unit"] == "t" and _LOADS & fields.keys():
            unit = LOAD.us
        elif found["unit"] == "m" and _AT_HER_SIDE.fullmatch(found["figures"]):
            unit = WATERLINE.us
        figures = {
            text: _figure(text, fields, unit, is_ours) for text in re.findall(_FIGURE, found["figures"])
        }
        if None in figures.values():
            return found[0]
        written = re.sub(_FIGURE, lambda figure: marks(figures[figure[0]] or ""), found["figures"])
        return f"{written} {unit.name}"

    return QUANTITY.sub(converted, wording)


def _figure(text: str, fields: Mapping[str, object], unit: UsUnit, is_ours: bool) -> str | None:
    if not text.startswith("{"):
        return unit.figure(float(text.replace(",", ".")), None) if is_ours else None
    name, _, spec = text[1:-1].partition(":")
    value = fields[name]
    if value is None:
        return "–"
    if isinstance(value, Numeral):
        return value.before + unit.figure(value.value, value.digits, signed=value.signed) + value.after
    if isinstance(value, int | float):
        return unit.figure(value, digits_of(spec), signed=spec.startswith("+"))
    return None
