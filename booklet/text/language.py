"""Words and numbers in one language."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache
from string import Formatter

from booklet.support.resources import TEMPLATES
from booklet.text.messages import Message, Phrase, Text

DECIMAL_MARKS = {"en": ".", "es": ","}
NO_FIGURE = "–"


@cache
def _catalogue(code: str) -> Mapping[str, str]:
    if code == "en":
        return {}
    from babel.messages.pofile import read_po

    catalogue: dict[str, str] = {}
    for path in sorted((TEMPLATES / "locale" / code).glob("*.po")):
        with path.open("rb") as file:
            catalogue |= {
                str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string
            }
    return catalogue


@dataclass(frozen=True)
class Language:
    code: str

    def number(self, value: float | None, digits: int, *, signed: bool = False) -> str:
        """`value` with `digits` decimals, or a dash where there is no figure."""
        return self._figure(value, f"{'+' if signed else ''}z.{digits}f")

    def day(self, day: date) -> str:
        from babel.dates import format_date

        return format_date(day, "long", locale="en_GB" if self.code == "en" else self.code)

    def say(self, text: Text) -> str:
        if isinstance(text, Message):
            return self(text.wording, **dict(text.fields))
        if isinstance(text, Phrase):
            return text.es if self.code == "es" else text.en
        return text

    def __call__(self, wording: str, /, **fields: object) -> str:
        """Translate `wording` and fill its fields.

        Fields are looked up by name alone. `str.format` would also follow attributes, and so
        let a user's template out of its sandbox.
        """
        parts = []
        for literal, name, spec, _ in Formatter().parse(_catalogue(self.code).get(wording, wording)):
            parts.append(literal)
            if name is not None:
                parts.append(self._field(fields[name], spec or ""))
        return "".join(parts)

    def _field(self, value: object, spec: str) -> str:
        if isinstance(value, str | Message | Phrase):
            return self.say(value)
        if isinstance(value, tuple | list):
            return ", ".join(self._field(part, spec) for part in value)
        if value is None or isinstance(value, int | float):
            return self._figure(value, re.sub(r"^\+?", r"\g<0>z", spec or "g"))
        raise TypeError(f"a {type(value).__name__} cannot be printed")

    def _figure(self, value: float | None, spec: str) -> str:
        if value is None:
            return NO_FIGURE
        return format(float(value), spec).replace(".", DECIMAL_MARKS[self.code]).replace("-", "−")


ENGLISH = Language("en")
