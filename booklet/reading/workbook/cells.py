"""A cell's value as the TOML file would give it."""

import datetime
import re
from math import inf

from booklet.reading.workbook.choice_words import choice_meant, choice_word
from booklet.reading.workbook.dates import days_meant
from booklet.reading.workbook.keys import Key
from booklet.support.errors import suggest
from booklet.support.messages import Notice
from booklet.tables.cells.numbers import FEET_AND_INCHES, parse_figure
from booklet.tables.diagnostics.error_cells import fault_in_words
from booklet.tables.model import GridCell

_FLAGS = dict.fromkeys(("yes", "true", "sí", "si", "verdadero"), True) | dict.fromkeys(
    ("no", "false", "falso"), False
)
# More than any vessel has, by the unit or, where there is none, by the key.
_MOST = {"m": 500, "ft": 1500, "t/m3": 25, "deg": 360, "s": 600, "kn": 100, "%": 999, "roll_coefficient": 2}


class CellError(ValueError):
    """A cell of vessel.xlsx cannot be read as its key's value, for this `cause` and with this `remedy`."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy


def value_of(cell: GridCell, key: Key, unit: str, language: str = "en") -> object:
    """A cell's value as a TOML file would give it for `key`. Raises CellError if it cannot be one.

    `unit` is the one that the sheet shows for the cell, and `language` is the workbook's. The schema judges whatever
    is not refused here.
    """
    if cell.fault.startswith("=") and key.kind == "text":
        return cell.fault  # typed as text: a true formula comes as its value
    if cell.fault:
        remedy = Notice("Correct the cell, or type its value. Then save the workbook from a spreadsheet.")
        raise CellError(Notice("the cell holds {fault}", fault=fault_in_words(cell.fault)), remedy)
    if key.kind == "number":
        return _figure(cell, key, unit)
    if unit:
        raise CellError(
            Notice('{name} takes no unit, and is given "{unit}"', name=key.name, unit=unit),
            Notice("Delete the unit."),
        )
    if key.kind == "flag":
        if cell.text.lower() not in _FLAGS:
            raise CellError(
                Notice('{name} is "{cell:.40}"', name=key.name, cell=cell.text), Notice("Choose yes or no.")
            )
        return _FLAGS[cell.text.lower()]
    if key.kind == "date":
        return _date(cell, key, language)
    if isinstance(cell.value, str):
        is_whole = key.kind == "whole" and re.fullmatch("[0-9]{1,9}", cell.value)
        return int(cell.value) if is_whole else _choice(cell.value, key, language)
    number = int(cell.value) if cell.value.is_integer() else cell.value
    return str(number) if key.kind == "text" else number


def _choice(text: str, key: Key, language: str) -> str:
    """The choice that a text stands for. Any other text is left for the schema, which offers the English words."""
    if choice := choice_meant(key, text.strip('"“”«»')):
        return choice
    if key.choices and language == "es":
        words = [choice_word(key, one, language) for one in key.choices]
        cause = Notice('{name} is "{cell:.40}"', name=key.name, cell=text)
        raise CellError(cause, suggest(text, words))
    return text


def _figure(cell: GridCell, key: Key, unit: str) -> object:
    if isinstance(cell.value, float):
        return _in_unit(cell.value, key, unit)
    figure = parse_figure(cell.value)
    if figure and not figure.more_than and figure.suffix != FEET_AND_INCHES and "(" not in cell.value:
        own_unit = figure.suffix or unit
        # In 4,620 the mark may group thousands, unless no vessel has so many of the unit.
        is_decimal = not figure.either or abs(figure.value) * 1000 > _MOST.get(own_unit or key.name, inf)
        if is_decimal and figure.suffix:
            return _with_unit(figure.value, figure.suffix)
        if is_decimal:
            return _in_unit(figure.value, key, unit)
        if not figure.suffix:
            raise _two_readings(cell.value, figure.value, key)
    if not re.search(r"\d.*[^\d\s.,]", cell.value):
        raise CellError(
            Notice('{name} is the text "{cell:.40}", which is not a number', name=key.name, cell=cell.value),
            Notice('Type a number, or a figure and its unit: "46 ft".'),
        )
    return cell.value


def _in_unit(number: float, key: Key, unit: str) -> object:
    if unit == key.unit:
        return number
    if not unit:
        raise CellError(
            Notice("{name} has no unit", name=key.name),
            Notice("Put its unit back: {unit}, or another.", unit=key.unit),
        )
    return _with_unit(number, unit)


def _with_unit(number: float, unit: str) -> str:
    """A number and its unit as text. Three decimals get a fourth, so that they are not taken for thousands."""
    return re.sub(r"(\.\d{3})$", r"\g<1>0", repr(number)) + f" {unit}"


def _two_readings(text: str, decimal: float, key: Key) -> CellError:
    readings = {"whole": f"{decimal * 1000:.0f}", "decimal": f"{text}0"}
    return CellError(
        Notice(
            '{name} is the text "{cell}", which could be {whole} or a decimal',
            name=key.name,
            cell=text,
            **readings,
        ),
        Notice("Type {whole} or {decimal}, as you mean.", **readings),
    )


def _date(cell: GridCell, key: Key, language: str) -> datetime.date:
    """The date in a cell. Text such as 3/5/2026 has its day first in a Spanish workbook, and else two readings."""
    days = days_meant(cell.text, is_day_first=language == "es")
    if len(days) == 1:
        return days[0]
    if not days:
        cause = Notice('{name} is "{cell:.40}", which is not a date', name=key.name, cell=cell.text)
        raise CellError(cause, Notice("Type it as 2026-12-20."))
    cause = Notice('{name} is "{cell:.40}", which could be either of two days', name=key.name, cell=cell.text)
    raise CellError(cause, Notice("Type {first} or {second}, as you mean.", first=days[0], second=days[1]))
