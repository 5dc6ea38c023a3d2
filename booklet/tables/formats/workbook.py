"""The sheets of an xlsx, xls or ods file, as grids."""

import io
import re
import unicodedata
import zipfile
import zlib
from functools import partial
from itertools import count, repeat
from math import isfinite
from typing import Any

from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.tables.cells.numbers import text_cell
from booklet.tables.formats import workbook_worker
from booklet.tables.formats.merged_cells import with_merged_cells
from booklet.tables.model import Grid, GridCell
from booklet.tables.size_limits import check_size, read_confined, too_large

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_PARTS = 10_000
_new_cell = partial(tuple.__new__, GridCell)


def is_workbook(content: bytes) -> bool:
    """Whether a file is a workbook, by its first bytes: programs save text as .xls, and people rename workbooks."""
    return content.startswith((_ZIP, _OLE))


def workbook_grids(file: str, content: bytes) -> tuple[list[Grid], list[str]]:
    """The visible sheets of an xlsx, xls or ods file as grids, and the names of the hidden ones."""
    if content.startswith(_ZIP):
        _check_unpacked_size(file, content)
    return _sheets(file, content, "visible")


def hidden_grids(file: str, content: bytes) -> list[Grid]:
    """The hidden sheets of a workbook as grids.

    They are read apart, so that one that is too large cannot keep the visible ones from being read.
    """
    return _sheets(file, content, "hidden")[0]


def _sheets(file: str, content: bytes, which: str) -> tuple[list[Grid], list[str]]:
    answer = read_confined(workbook_worker.read, content, which == "visible")
    if answer is None:
        raise _unreadable(file)
    if "too_many" in answer:
        raise too_large(file, answer["too_many"])
    grids = [_grid(file, sheet) for sheet in answer["sheets"] if sheet["rows"] or sheet["faults"]]
    return grids, list(map(_text, answer["others"]))


def _grid(file: str, sheet: dict[str, Any]) -> Grid:
    top, left = sheet["start"]
    rows = {
        line: _row(values, line, left + 1)
        for line, values in enumerate(sheet["rows"], top + 1)
        if values.count("") < len(values)
    }
    if sheet["faults"]:
        width = len(sheet["rows"][0]) if sheet["rows"] else 0
        _add_faults(file, rows, range(left + 1, left + width + 1), sheet["faults"])
    grid = Grid(
        _text(sheet["name"]),
        [rows[line] for line in sorted(rows)],
        hidden_rows=frozenset(sheet["hidden_rows"]),
        hidden_columns=frozenset(sheet["hidden_columns"]),
    )
    return with_merged_cells(file, grid, sheet["merged"]) if sheet["merged"] else grid


def _row(values: list[Any], line: int, first: int) -> list[GridCell]:
    if set(map(type, values)) == {float} and isfinite(sum(values)):
        # Most rows of a large workbook. This is twice as quick as calling GridCell for each.
        return list(map(_new_cell, zip(values, repeat(line), count(first), repeat(""))))
    return [_cell(value, line, column) for column, value in enumerate(values, first)]


def _add_faults(
    file: str, rows: dict[int, list[GridCell]], with_values: range, faults: list[tuple[int, int, str]]
) -> None:
    """Puts the error cells into the rows.

    Columns with no value go last, so that the others keep the numbers by which vessel.toml calls them.
    """
    columns = [*with_values, *sorted({column for _, column, _ in faults} - set(with_values))]
    places = {column: index for index, column in enumerate(columns)}
    lines = {line for line, _, _ in faults}
    check_size(file, "rows", len(lines))
    check_size(file, "columns", len(columns))
    check_size(file, "cells", len(lines) * len(columns))
    for line in lines:
        row = rows.setdefault(line, [])
        row += [GridCell("", line, column) for column in columns[len(row) :]]
    for line, column, fault in faults:
        rows[line][places[column]] = GridCell("", line, column, _text(fault)[:40])


def _text(value: object) -> str:
    return unicodedata.normalize(
        "NFC", " ".join(re.sub("[\x00-\x1f\x7f-\x9f]|_x000D_", " ", str(value)).split())
    )


def _cell(value: object, line: int, column: int) -> GridCell:
    if isinstance(value, int | float) and not isinstance(value, bool) and isfinite(value):
        return GridCell(float(value), line, column)
    return text_cell(_text(value), line, column)


def _unreadable(file: str) -> InputError:
    cause = Notice(
        "the workbook cannot be read: it is damaged, has a password, or has cells far outside its table"
    )
    return InputError.at(file, None, cause, Notice("Copy the table into a new workbook, or save it as CSV."))


def _check_unpacked_size(file: str, content: bytes) -> None:
    """Unpack everything once: a part that is longer than it claims fails its checksum."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            parts = archive.infolist()
            check_size(file, "bytes when unpacked", sum(part.file_size for part in parts))
            if len(parts) > _MOST_PARTS:
                raise too_large(file, "sheets")
            rows = cells = 0
            for part in parts:
                with archive.open(part) as stream:
                    while chunk := stream.read(1 << 20):
                        rows += chunk.count(b"</row>") + chunk.count(b"</table:table-row>")
                        cells += chunk.count(b"</c>") + chunk.count(b"</table:table-cell>")
                        check_size(file, "rows", rows)
                        check_size(file, "cells", cells)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise _unreadable(file) from error
