"""A spreadsheet keeps a typed 35% as 0.35, which a key in percent would take for a third of one."""

import io
import re
from dataclasses import replace
from xml.etree.ElementTree import ParseError, fromstring
from zipfile import BadZipFile, ZipFile

from booklet.support.cell_names import column_number
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice
from booklet.tables.formats.marks_xlsx import sheet_parts
from booklet.tables.model import Grid, GridCell

_BUILT_IN = ("9", "10")


def with_percents_as_shown(file: str, content: bytes, grids: list[Grid]) -> list[Grid]:
    """The grids of an xlsx file with each number that is formatted as a percent turned into text: 0.35 is "35 %"."""
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            if not (styles := _percent_styles(archive)):
                return grids
            parts = sheet_parts(archive)
            return [_as_shown(grid, _places(archive.read(parts[grid.sheet]), styles)) for grid in grids]
    except (BadZipFile, KeyError, ParseError, ValueError) as error:
        problem = Problem(
            file, None, Notice("this is not an xlsx workbook"), Notice("Open it, and save it as xlsx.")
        )
        raise InputError(problem) from error


def _percent_styles(archive: ZipFile) -> set[str]:
    styles = fromstring(archive.read("xl/styles.xml"))
    formats = {*_BUILT_IN} | {
        one.get("numFmtId")
        for one in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", one.get("formatCode", ""))
    }
    cell_styles = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index) for index, style in cell_styles if style.get("numFmtId") in formats}


def _places(xml: bytes, styles: set[str]) -> set[tuple[int, int]]:
    cells = (cell for cell in fromstring(xml).iterfind(".//{*}c") if cell.get("s", "0") in styles)
    names = (cell.attrib["r"] for cell in cells)
    return {(int(re.sub(r"\D", "", name)), column_number(re.sub(r"\d", "", name))) for name in names}


def _as_shown(grid: Grid, places: set[tuple[int, int]]) -> Grid:
    def shown(cell: GridCell) -> GridCell:
        if isinstance(cell.value, float) and (cell.line, cell.column) in places:
            return cell._replace(value=f"{cell.value * 100:.12g} %")
        return cell

    return replace(grid, rows=[list(map(shown, row)) for row in grid.rows])
