"""The error cells, formulas without values and hidden lines of an ods file."""

import io
import re
from itertools import product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from booklet.tables.cells.sheet_marks import ERROR, NO_VALUE, Marks

_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style", "text")
)
_CALC = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"
_VALUES = ("value", "string-value", "boolean-value", "date-value", "time-value")
_POINTS = {"pt": 1.0, "px": 0.75, "pc": 12.0, "in": 72.0, "cm": 28.35, "mm": 2.835}
_LEAST_POINTS = 2.0
# A file with none of these needs no parsing.
_SIGNS = (
    rb":formula=",
    rb"-spanned=",
    rb""":value-type=["']error""",
    rb""":visibility=["'][cf]""",
    rb""":row-height=["'](?:0?\.0|0[a-z]|[01][.\d]*(?:mm|p))""",
    rb""":column-width=["'](?:0?\.0|0[a-z]|[01][.\d]*(?:mm|p))""",
)


def ods_marks(archive: ZipFile) -> dict[str, Marks]:
    """The error cells, hidden rows and columns, and merged ranges of an ods file, by sheet. Empty if it has none."""
    xml = archive.read("content.xml")
    if not any(re.search(sign, xml) for sign in _SIGNS):
        return {}
    is_calculated = _CALC.encode() in xml
    sheets, unseen_styles = {}, set()
    marks, line, column = Marks(), 1, 1
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag == _STYLE + "style" and _has_no_size(element):
            unseen_styles.add(element.get(_STYLE + "name", ""))
        elif element.tag == _TABLE + "table-column":
            columns = _span(element, column, "columns")
            marks.hidden_columns += [columns] if _is_hidden(element, unseen_styles) else []
            column = columns.stop
        elif element.tag == _TABLE + "table-row":
            lines = _span(element, line, "rows")
            marks.hidden_rows += [lines] if _is_hidden(element, unseen_styles) else []
            _mark_cells(element, lines, marks, is_calculated)
            line = lines.stop
            element.clear()
        elif element.tag == _TABLE + "table":
            sheets[element.get(_TABLE + "name", "")] = marks
            marks, line, column = Marks(), 1, 1
    return sheets


def _span(element: Element, start: int, what: str) -> range:
    return range(start, start + int(element.get(f"{_TABLE}number-{what}-repeated", 1)))


def _has_no_size(style: Element) -> bool:
    sizes = [one.get(_STYLE + name, "") for one in style for name in ("row-height", "column-width")]
    lengths = [re.fullmatch(r"(\d*\.?\d+)(pt|px|pc|in|cm|mm)", size) for size in sizes]
    return any(float(found[1]) * _POINTS[found[2]] < _LEAST_POINTS for found in lengths if found)


def _is_hidden(element: Element, unseen_styles: set[str]) -> bool:
    is_shown = element.get(_TABLE + "visibility", "visible") == "visible"
    return not is_shown or element.get(_TABLE + "style-name") in unseen_styles


def _mark_cells(row: Element, lines: range, marks: Marks, is_calculated: bool) -> None:
    column = 1
    for cell in row:
        columns = _span(cell, column, "columns")
        if fault := _fault(cell, is_calculated):
            marks.faults.update(dict.fromkeys(product(lines, columns), fault))
        down, across = (int(cell.get(f"{_TABLE}number-{what}-spanned", 1)) for what in ("rows", "columns"))
        if down > 1 or across > 1:
            marks.merged.append((lines.start, column, lines.start + down - 1, column + across - 1))
        column = columns.stop


def _fault(cell: Element, is_calculated: bool) -> str:
    formula, is_error = cell.get(_TABLE + "formula"), cell.get(f"{{{_CALC}}}value-type") == "error"
    if formula is None and not is_error:
        return ""
    paragraphs = cell.findall(_TEXT + "p")
    shown = "".join(text for paragraph in paragraphs for text in paragraph.itertext()).strip()
    # Some programs store 0 as the value of an error.
    if is_error or ERROR.fullmatch(shown):
        return shown or "an error"
    if any(cell.get(_OFFICE + name) is not None for name in _VALUES):
        return ""
    kind = cell.get(_OFFICE + "value-type")
    # LibreOffice gives no type to a result that is an empty string.
    is_empty_string = kind is None and not shown and (is_calculated or '""' in (formula or ""))
    return "" if paragraphs and (kind == "string" or is_empty_string) else NO_VALUE
