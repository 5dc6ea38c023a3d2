"""The error cells, formulas without values and hidden lines of an xlsx file."""

import io
import re
from collections.abc import Collection
from itertools import product
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from booklet.support.cell_names import column_number
from booklet.tables.cells.sheet_marks import NO_VALUE, Marks

_YES = ("1", "true")
# Nothing can be seen in less: points of height, and characters of width.
_LEAST_HEIGHT, _LEAST_WIDTH = 2.0, 0.5
# A sheet with none of these needs no parsing. Each starts with plain bytes, which makes the search fast.
_SIGNS = (
    rb"""t=["']e["']""",
    rb"""hidden=["'][1t]""",
    rb"""ht=(?<=\sht=)["'][01]?[."']""",
    rb"""width=["']0?[."']""",
    rb"<f\b[^>]*(?:/>|(?<!/)>[^<]*</f>)(?!\s*<v>[^<\s])",
    rb":f[\s/>]",
)
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})""")


def _parts(archive: ZipFile) -> dict[str, str]:
    return {name.lower().replace("\\", "/"): name for name in archive.namelist()}


def sheet_parts(archive: ZipFile) -> dict[str, str]:
    """The part of the archive that holds each sheet, by the sheet's name."""
    parts = _parts(archive)
    links = fromstring(archive.read(parts["xl/_rels/workbook.xml.rels"]))
    targets = {link.get("Id"): link.get("Target", "").lower() for link in links}
    found = {}
    for sheet in fromstring(archive.read(parts["xl/workbook.xml"])).iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        target = "xl/" + targets.get(link, "").removeprefix("/").removeprefix("xl/")
        found[sheet.get("name", "")] = parts.get(target, target)
    return found


def xlsx_marks(archive: ZipFile, sheets: Collection[str]) -> dict[str, Marks]:
    """The error cells, hidden rows and columns, and merged ranges of these `sheets` of an xlsx file, by sheet."""
    book = fromstring(archive.read(_parts(archive)["xl/workbook.xml"]))
    # A program that cannot calculate stores 0 for each formula, and asks the spreadsheet to work them out.
    is_zero_stale = any(one.get("fullCalcOnLoad") in _YES for one in book.iterfind("{*}calcPr"))
    marks = {}
    for name, part in sheet_parts(archive).items():
        if name in sheets:
            xml = archive.read(part)
            may_have_marks = (is_zero_stale and b"<f" in xml) or any(re.search(sign, xml) for sign in _SIGNS)
            marks[name] = _sheet_marks(xml, is_zero_stale) if may_have_marks else Marks()
            marks[name].merged = [
                (int(top), column_number(left.decode()), int(bottom), column_number(right.decode()))
                for left, top, right, bottom in _MERGED.findall(xml)
            ]
    return marks


def _sheet_marks(xml: bytes, is_zero_stale: bool) -> Marks:
    marks, line = Marks(), 0
    for _, element in iterparse(io.BytesIO(xml)):
        tag = element.tag.rpartition("}")[2]
        if tag == "col" and _is_hidden(element, "width", _LEAST_WIDTH):
            marks.hidden_columns.append(range(int(element.attrib["min"]), int(element.attrib["max"]) + 1))
        elif tag == "row":
            line = int(element.get("r", line + 1))
            if _is_hidden(element, "ht", _LEAST_HEIGHT):
                marks.hidden_rows.append(range(line, line + 1))
            _mark_cells(element, line, marks, is_zero_stale)
            element.clear()
    return marks


def _is_hidden(element: Element, size: str, least: float) -> bool:
    return element.get("hidden") in _YES or float(element.get(size) or least) < least


def _mark_cells(row: Element, line: int, marks: Marks, is_zero_stale: bool) -> None:
    space, column = row.tag.removesuffix("row"), 0
    for cell in row.findall(space + "c"):
        column = column_number(cell.get("r", "").rstrip("0123456789")) or column + 1
        formula, value = cell.find(space + "f"), cell.findtext(space + "v")
        if cell.get("t") == "e":
            marks.faults[line, column] = value or "an error"
        elif formula is not None and _lacks_value(cell.get("t"), value, is_zero_stale):
            marks.faults[line, column] = NO_VALUE
            # An array formula stands in its first cell alone.
            end = re.search(r":([A-Z]+)(\d+)", formula.get("ref", ""))
            if end and formula.get("t") == "array":
                cells = product(range(line, int(end[2]) + 1), range(column, column_number(end[1]) + 1))
                marks.faults.update(dict.fromkeys(cells, NO_VALUE))


def _lacks_value(kind: str | None, value: str | None, is_zero_stale: bool) -> bool:
    if kind == "inlineStr":
        return False
    if kind == "str":  # an empty string is a result
        return value is None
    return not (value or "").strip() or (is_zero_stale and value == "0" and kind in (None, "n"))
