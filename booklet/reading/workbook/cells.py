"""A cell's value as the TOML file would give it."""

import datetime
import re

from booklet.reading.workbook.keys import Key
from booklet.support.messages import Notice
from booklet.tables.diagnostics.error_cells import fault_in_words
from booklet.tables.model import GridCell

_FLAGS = dict.fromkeys(("yes", "true", "sí", "si", "verdadero"), True) | dict.fromkeys(
    ("no", "false", "falso"), False
)


class CellError(ValueError):
    """A cell of vessel.xlsx cannot be read as its key's value, for this `cause` and with this `remedy`."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy


def value_of(cell: GridCell, key: Key, unit: str) -> object:
    """A cell's value as a TOML file would give it for `key`. Raises CellError if it cannot be one.

    `unit` is the one that the sheet shows for the cell. The schema judges whatever is not refused here.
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
        return _date(cell, key)
    if isinstance(cell.value, str):
        return cell.value
    number = int(cell.value) if cell.value.is_integer() else cell.value
    return str(number) if key.kind == "text" else number


def _figure(cell: GridCell, key: Key, unit: str) -> object:
    if isinstance(cell.value, float):
        if unit == key.unit:
            return cell.value
        if not unit:
            raise CellError(
                Notice("{name} has no unit", name=key.name),
                Notice("Put its unit back: {unit}, or another.", unit=key.unit),
            )
        return f"{cell.value!r} {unit}"
    if not re.search(r"\d.*[^\d\s.,]", cell.value):
        remedy = Notice(
            'Type a number, in a cell that is not formatted as text, or a figure and its unit: "46 ft".'
        )
        raise CellError(
            Notice('{name} is the text "{cell:.40}", which is not a number', name=key.name, cell=cell.value),
            remedy,
        )
    return cell.value


def _date(cell: GridCell, key: Key) -> datetime.date:
    """The date in a cell, as year, month and day only. Text such as 3/5/2026 could be either of two days."""
    try:
        return datetime.datetime.strptime(cell.text.removesuffix(" 00:00:00"), "%Y-%m-%d").date()
    except ValueError:
        cause = Notice('{name} is "{cell:.40}", which is not a date', name=key.name, cell=cell.text)
        raise CellError(cause, Notice("Type it as 2026-12-20.")) from None
