"""Words and numbers in one language and one system of units. Every figure that comes in is metric."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache
from typing import Self

from booklet.support.messages import NO_FIGURE, Message, Notice, Phrase, Text, filled
from booklet.support.resources import TEMPLATES
from booklet.text.key_labels import with_labels
from booklet.text.numerals import InUnit, Numeral
from booklet.text.sheet_layout import STATED_LAYOUT, layout_cells
from booklet.text.sheet_terms import SheetTerms, names_files
from booklet.text.sheet_wording import SHEET_WORDING
from booklet.text.us_sentences import digits_of, has_fixed_figure, in_us_units
from booklet.text.us_units import System, UsUnit, us_unit
from booklet.text.us_wording import US_WORDING
from booklet.text.workbook_map import WorkbookMap

DECIMAL_MARKS = {"en": ".", "es": ","}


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
    """Writes words and numbers in one language, "en" or "es", and one system of units. Figures come in as metric.

    With a `workbook`, it names that one's sheets and cells where a sentence names TOML and CSV files. A
    sentence that names a key and not its section gives that in the field `in_section`, which is not printed.
    """

    code: str
    units: System = "metric"
    workbook: WorkbookMap | None = field(default=None, compare=False, repr=False)

    def number(self, value: float | None, digits: int, *, signed: bool = False) -> str:
        """`value` with `digits` decimals, or a dash where there is no figure.

        It is still metric: a table converts it, by the unit of its column or row.
        """
        text = NO_FIGURE if value is None else self._marks(f"{value:{'+' if signed else ''}z.{digits}f}")
        return text if value is None or self.units == "metric" else Numeral.of(text, value, digits, signed)

    def numbers(self, digits: int, *values: float | None) -> list[str]:
        """Each of the metric `values` as text with `digits` decimals, or a dash for None."""
        return [self.number(value, digits) for value in values]

    def us_unit(self, unit: str) -> UsUnit | None:
        """The US unit that is printed in place of a metric `unit`. None in a metric booklet, or if both share it."""
        return us_unit(unit) if self.units == "us" else None

    def unit(self, unit: str) -> str:
        """The name of the unit that is printed for a metric `unit`: itself, or its US stand-in."""
        return us.name if (us := self.us_unit(unit)) else unit

    def converted(self, value: float | None, digits: int, unit: str, *, signed: bool = False) -> str:
        """A `value` in the metric `unit` as text in the unit that is printed, without the unit's name. A
        dash for None.
        """
        if value is not None and (us := self.us_unit(unit)):
            return self._marks(us.figure(value, digits, signed=signed))
        return self.number(value, digits, signed=signed)

    def quantity(self, value: float | None, digits: int, unit: str, *, signed: bool = False) -> str:
        """A `value` in the metric `unit` as text in the unit that is printed, followed by that unit's name."""
        return f"{self.converted(value, digits, unit, signed=signed)} {self.unit(unit)}".strip()

    def day(self, day: date) -> str:
        """A date written out in this language, as in "5 March 2026"."""
        from babel.dates import format_date

        return format_date(day, "long", locale="en_GB" if self.code == "en" else self.code)

    def say(self, text: Text) -> str:
        """A message or a phrase in this language. The user's own text is given as it stands."""
        if isinstance(text, OnSheets):
            return replace(self, workbook=text.workbook).say(text.original)
        if isinstance(text, Message):
            return self._said(text.wording, text.fields, is_notice=isinstance(text, Notice))
        if isinstance(text, Phrase):
            words = text.es if self.code == "es" else text.en
            if self.workbook and names_files(text.en):
                return SheetTerms(self.workbook, self.say, text.en).reworded(words)
            return words
        return text

    def __call__(self, wording: str, /, **fields: object) -> str:
        """Translates `wording` and fills its fields, as `say` does for a Message."""
        return self._said(wording, fields, is_notice=False)

    def _said(self, wording: str, fields: Mapping[str, object], *, is_notice: bool) -> str:
        workbook = self.workbook
        if workbook and wording in SHEET_WORDING and not workbook.is_about_toml:
            wording = SHEET_WORDING[wording].wording
        words = _catalogue(self.code).get(wording, wording) if is_notice else self._worded(wording, fields)
        if workbook:
            words = with_labels(words, fields, workbook, self.code)
        words = filled(words, fields, self.say, Notice.figure if is_notice else self._figure)
        if workbook and wording == STATED_LAYOUT and not workbook.is_about_toml:
            return self.say(layout_cells(words, workbook))
        if workbook and (names_files(wording) or "in_section" in fields):
            english = filled(wording, fields, str, Notice.figure if is_notice else Message.figure)
            return SheetTerms(workbook, self.say, english, str(fields.get("in_section", ""))).reworded(words)
        return words

    def _worded(self, wording: str, fields: Mapping[str, object]) -> str:
        if self.units == "metric":
            return _catalogue(self.code).get(wording, wording)
        wording = US_WORDING[wording].wording if wording in US_WORDING else wording
        # Every sentence of ours has its Spanish, and a user's has none.
        is_ours = has_fixed_figure(wording) and wording in _catalogue("es")
        return in_us_units(_catalogue(self.code).get(wording, wording), fields, self._marks, is_ours=is_ours)

    def _figure(self, value: float | None, spec: str) -> str:
        if isinstance(value, InUnit) and (us := self.us_unit(value.unit)):
            return f"{self._marks(us.figure(value.figure, digits_of(spec)))} {us.name}"
        return self._marks(Message.figure(value, spec))

    def _marks(self, figure: str) -> str:
        return figure.replace(".", DECIMAL_MARKS[self.code]).replace("-", "−")


class OnSheets(Notice):
    """A text that names the sheets and cells of one `workbook` in any Language. It reads as that English."""

    original: Text
    workbook: WorkbookMap

    def __new__(cls, original: Text, workbook: WorkbookMap) -> Self:
        text = super().__new__(cls, "{text}", text=Language("en", workbook=workbook).say(original))
        text.original, text.workbook = original, workbook
        return text

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, object]]:
        return (self.original,), {"workbook": self.workbook}


ENGLISH = Language("en")
