"""Finds the metric figures of a sentence by the unit that follows them, and gives them in US units."""

import re
from collections.abc import Callable, Mapping

from booklet.text.numerals import InUnit, Numeral
from booklet.text.us_units import US_UNITS, UsUnit, us_unit

_FIGURE = r"\{\w+(?::[^{}]*)?\}|(?<![\w.,§])[0-9]+(?:[.,][0-9]+)?"
_JOINT = r"–| (?:to|and|or|by|a|hasta|y|o|por|±|×) "
_UNIT = "|".join(map(re.escape, sorted(US_UNITS, key=len, reverse=True)))
# Such as "{low:.2f} to {high:.2f} m".
QUANTITY = re.compile(
    rf"(?P<figures>(?:(?:{_FIGURE})(?:{_JOINT}))*(?:{_FIGURE}))\s(?P<unit>{_UNIT})(?![\w·/])"
)


def has_fixed_figure(wording: str) -> bool:
    """Whether a wording has a metric quantity written into it, such as "0.35 m", and not only in its fields."""
    return any(
        figure[0] != "{"
        for found in QUANTITY.finditer(wording)
        for figure in re.findall(_FIGURE, found["figures"])
    )


def digits_of(spec: str) -> int | None:
    """The decimals in a format such as ".3f", or None if it fixes none."""
    decimals = re.search(r"\.([0-9]+)f", spec)
    return int(decimals[1]) if decimals else None


def in_us_units(
    wording: str, fields: Mapping[str, object], marks: Callable[[str], str], *, is_ours: bool
) -> str:
    """The wording with its metric quantities filled in as US units. `marks` gives a figure its point and minus.

    What cannot be converted keeps its metric unit. So do the fixed figures of a user's own sentence.
    """

    def converted(found: re.Match[str]) -> str:
        named = (fields[name] for name in re.findall(r"\{(\w+)", found["figures"]))
        unit = us_unit(next((one.unit for one in named if isinstance(one, InUnit)), found["unit"]))
        if unit is None:
            return found[0]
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
    value = value.figure if isinstance(value, InUnit) else value
    if value is None:
        return "–"
    if isinstance(value, Numeral):
        return value.before + unit.figure(value.value, value.digits, signed=value.signed) + value.after
    if isinstance(value, int | float):
        return unit.figure(value, digits_of(spec), signed=spec.startswith("+"))
    return None
