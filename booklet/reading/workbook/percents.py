"""A spreadsheet keeps a typed 35% as 0.35, which a key in percent would take for a third of one."""

import io
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from struct import error as StructError
from xml.etree.ElementTree import Element, ParseError, fromstring
from zipfile import BadZipFile, ZipFile

from xlrd import XLRDError, open_workbook
from xlrd.compdoc import CompDocError

from booklet.support.cell_names import column_number
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice
from booklet.tables.formats.marks_xlsx import sheet_parts
from booklet.tables.model import Grid, GridCell

Places = set[tuple[int, int]]
_BUILT_IN = ("9", "10")
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"


def with_percents_as_shown(file: str, content: bytes, grids: list[Grid]) -> list[Grid]:
    """The grids of a workbook with each number that is formatted as a percent turned into text: 0.35 is "35 %"."""
    try:
        places = _percent_places(content, grids)
    except (
        BadZipFile,
        KeyError,
        IndexError,
        ParseError,
        ValueError,
        XLRDError,
        CompDocError,
        StructError,
    ) as error:
        problem = Problem(
            file, None, Notice("this is not an xlsx workbook"), Notice("Open it, and save it as xlsx.")
        )
        raise InputError(problem) from error
    return [_as_shown(grid, places[grid.sheet]) if places.get(grid.sheet) else grid for grid in grids]


def _percent_places(content: bytes, grids: list[Grid]) -> dict[str, Places]:
    """The row and column of each cell that is formatted as a percent, by sheet."""
    if not content.startswith(b"PK"):
        return _xls_places(content, grids)
    with ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            return _ods_places(archive.read("content.xml"), grids)
        if not (styles := _percent_styles(archive)):
            return {}
        parts = sheet_parts(archive)
        return {grid.sheet: _places(archive.read(parts[grid.sheet]), styles) for grid in grids}


def _numbers(grid: Grid) -> Places:
    return {(cell.line, cell.column) for row in grid.rows for cell in row if isinstance(cell.value, float)}


def _is_percent(number_format: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format)


def _own_name(sheet: str) -> str:
    """A sheet's name as its grid has it."""
    return unicodedata.normalize("NFC", " ".join(sheet.split()))


def _xls_places(content: bytes, grids: list[Grid]) -> dict[str, Places]:
    book = open_workbook(
        file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    styles = {
        one.xf_index for one in book.xf_list if _is_percent(book.format_map[one.format_key].format_str or "")
    }
    names, places = {_own_name(name): name for name in book.sheet_names()}, {}
    for grid in grids if styles else ():
        sheet = book.sheet_by_name(names[grid.sheet])
        places[grid.sheet] = {
            (line, column)
            for line, column in _numbers(grid)
            if sheet.cell_xf_index(line - 1, column - 1) in styles
        }
    return places


def _ods_places(xml: bytes, grids: list[Grid]) -> dict[str, Places]:
    if b"percentage" not in xml:
        return {}
    tables = {_own_name(one.get(_TABLE + "name", "")): one for one in fromstring(xml).iter(_TABLE + "table")}
    places: dict[str, Places] = {}
    for grid in grids:
        numbers, places[grid.sheet] = _numbers(grid), set()
        for row, lines in _repeated(tables[grid.sheet].iter(_TABLE + "table-row"), "rows"):
            for cell, columns in _repeated(row, "columns"):
                if cell.get(_VALUE_TYPE) == "percentage":
                    places[grid.sheet] |= {one for one in numbers if one[0] in lines and one[1] in columns}
    return places


def _repeated(elements: Iterable[Element], what: str) -> Iterator[tuple[Element, range]]:
    """Each row or cell of an ods sheet, with the numbers of the rows or columns that it stands for."""
    start = 1
    for element in elements:
        span = range(start, start + int(element.get(f"{_TABLE}number-{what}-repeated", 1)))
        yield element, span
        start = span.stop


def _percent_styles(archive: ZipFile) -> set[str]:
    styles = fromstring(archive.read("xl/styles.xml"))
    formats = {*_BUILT_IN} | {
        one.get("numFmtId")
        for one in styles.iterfind("{*}numFmts/{*}numFmt")
        if _is_percent(one.get("formatCode", ""))
    }
    cell_styles = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index) for index, style in cell_styles if style.get("numFmtId") in formats}


def _places(xml: bytes, styles: set[str]) -> Places:
    cells = (cell for cell in fromstring(xml).iterfind(".//{*}c") if cell.get("s", "0") in styles)
    names = (cell.attrib["r"] for cell in cells)
    return {(int(re.sub(r"\D", "", name)), column_number(re.sub(r"\d", "", name))) for name in names}


def _as_shown(grid: Grid, places: Places) -> Grid:
    def shown(cell: GridCell) -> GridCell:
        if isinstance(cell.value, float) and (cell.line, cell.column) in places:
            return cell._replace(value=f"{cell.value * 100:.12g} %")
        return cell

    return replace(grid, rows=[list(map(shown, row)) for row in grid.rows])
