"""What the architect writes in the folder to make a cure true: lines of TOML, or the cells of a workbook."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from booklet.support.messages import Message, Notice, Text
from booklet.support.sheet_names import SheetName
from booklet.tables.cells.vocabulary import quantity, units_of
from booklet.text.language import DECIMAL_MARKS, ENGLISH, Language
from booklet.text.workbook_map import WorkbookMap
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.settings import Alteration
from booklet.vessel.table_rows import Reading


class ToWrite(NamedTuple):
    """A sentence that says where to write, and the lines to write there."""

    lead: Text
    lines: tuple[Text, ...]


def ballast_to_write(vessel: Vessel, added: Alteration, reader: Language = ENGLISH) -> ToWrite:
    """The alteration that logs this solid ballast. A workbook's figures have the `reader`'s decimal mark."""
    name = Language(vessel.settings.language).say(Message("Solid ballast"))
    figures = {"mass": added.mass, "lcg": added.lcg, "vcg": added.vcg}
    if workbook := vessel.workbook:
        lead = Message(
            "Add a row with these values to {sheet}, and leave the lightship as it is:",
            sheet=workbook.sheet_words("vessel.alteration"),
        )
        values = {"date": added.date, "name": name, "ballast": True, **figures}
        if (fixed := workbook.sheets["vessel.lightship.fixed_ballast"]).state == "shown":
            warning = Message(
                "Do not use the sheet {name}: it only lists ballast that the lightship already includes.",
                name=fixed.name,
            )
            lead = Message("{warning} {lead}", warning=warning, lead=lead)
        keys = {f"vessel.alteration.{name}": value for name, value in values.items()}
        typed = {
            workbook.list_headers[key]: _typed(workbook, key, value, reader) for key, value in keys.items()
        }
        return ToWrite(lead, tuple(_in_column(header, value) for header, value in typed.items()))
    lead = Message(
        "Add this to the end of {file}, and leave [lightship] as it is:", file=vessel.settings_file.name
    )
    lines = ("[[alteration]]", f"date = {added.date}", f'name = "{name}"', "ballast = true")
    return ToWrite(lead, (*lines, *(f"{key} = {value}" for key, value in figures.items())))


def height_to_write(vessel: Vessel, cured: Vessel, reader: Language = ENGLISH) -> ToWrite:
    """The estimated lightship's VCG as it is in the `cured` vessel."""
    lead = Message("When they have, write in {file}:", file=_settings_place(vessel))
    return ToWrite(
        lead, _key_lines(vessel.workbook, "lightship", "vcg", cured.settings.lightship.vcg, reader)
    )


def load_to_write(
    vessel: Vessel, cured: Vessel, listed: Load, load: Load, reader: Language = ENGLISH
) -> Iterator[ToWrite]:
    """The row of a `listed` load as it is in the `cured` vessel, and her number of passengers if that changes."""
    figures: dict[str, float] = {"mass": load.mass}
    if load.count != listed.count:
        figures["count"] = load.count or 0
    if load.is_bulk:
        figures["fsm"] = load.fsm
    masses = {"load": load.name, "mass": load.mass, "listed": listed.mass, "line": str(load.line)}
    if isinstance(load.file, SheetName):
        lead = Message(
            "{load}: at most {mass:.3f} t, in place of {listed:.3f} t. In row {line} of the sheet {sheet}:",
            sheet=load.file.sheet,
            **masses,
        )
        yield ToWrite(
            lead, tuple(_load_cell(vessel.readings[load.file], *one, reader) for one in figures.items())
        )
    else:
        lead = Message(
            "{load}: at most {mass:.3f} t, in place of {listed:.3f} t. In line {line} of {file}:",
            file=load.file,
            **masses,
        )
        yield ToWrite(lead, tuple(f"{key} = {_plain(key, value)}" for key, value in figures.items()))
    if (passengers := cured.settings.passengers) != vessel.settings.passengers:
        lead = Message("And in {file}:", file=_settings_place(vessel))
        yield ToWrite(lead, _key_lines(vessel.workbook, "passengers", "count", passengers.count, reader))


def _plain(key: str, value: float) -> str:
    return f"{value:.6g}" if key == "fsm" else str(value)


def _load_cell(readings: Sequence[Reading], name: str, value: float, reader: Language) -> Text:
    """A load's figure under its column's own header, and in the unit that the column was read in."""
    units = units_of(quantity(name).dimension)
    for reading in readings:
        found = re.match(rf"{name}(?: \[(.+?)\]|$)", reading.meaning)
        if found and reading.source:
            unit = found[1] if found[1] in units else ""
            return _in_column(reading.source, _to_type(f"{value / units.get(unit, 1):.7g} {unit}", reader))
    own = next(iter(units))
    header = name if own == "-" else f"{name} ({own})"
    return Notice("a new column {column}: {value}", column=header, value=_to_type(f"{value:.7g}", reader))


def _to_type(figure: str, reader: Language) -> str:
    """A figure with the reader's decimal mark. Three decimals get a fourth, so that they cannot be thousands."""
    return re.sub(r"(\.\d{3})(?!\d)", r"\g<1>0", figure).replace(".", DECIMAL_MARKS[reader.code], 1).strip()


def _typed(workbook: WorkbookMap, key: str, value: object, reader: Language) -> str:
    typed = workbook.typed(key, value)
    return _to_type(typed, reader) if isinstance(value, float) else typed


def _settings_place(vessel: Vessel) -> Text:
    return vessel.workbook.sheet_words("vessel") if vessel.workbook else vessel.settings_file.name


def _in_column(column: str, value: str) -> Text:
    return Notice("column {column}: {value}", column=column, value=value)


def _key_lines(
    workbook: WorkbookMap | None, section: str, name: str, value: object, reader: Language
) -> tuple[Text, ...]:
    if workbook is None:
        return f"[{section}]", f"{name} = {value}"
    key = f"vessel.{section}.{name}"
    cell, typed = workbook.cell_words(key), _typed(workbook, key, value, reader)
    return (
        Notice(
            "{cell} ({key}): {value}", cell=cell, key=workbook.label(key) or f"{section}.{name}", value=typed
        ),
    )
