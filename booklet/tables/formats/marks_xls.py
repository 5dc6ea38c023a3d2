"""The error cells, formulas without values and hidden lines of an xls file, from its records."""

import sys
from collections.abc import Iterator, Sequence
from struct import iter_unpack, unpack_from

from xlrd.biffh import error_text_from_code
from xlrd.compdoc import CompDoc

from booklet.tables.cells.sheet_marks import NO_VALUE, Marks

_BEGIN, _END, _SHEET = 0x0809, 0x000A, 0x0085
_FORMULA, _BOOLEAN_OR_ERROR, _ROW, _COLUMNS = 0x0006, 0x0205, 0x0208, 0x007D
_MERGED = 0x00E5
_ERROR_RESULT, _EMPTY_RESULT = 2, 3
# Nothing can be seen in less: twentieths of a point of height, and 256ths of a character of width.
_LEAST_HEIGHT, _LEAST_WIDTH = 40, 128


def xls_marks(content: bytes, names: Sequence[str]) -> dict[str, Marks]:
    """The error cells, hidden rows and columns, and merged ranges of an xls file, by sheet.

    `names` are those of all the sheets, in order.
    """
    document = CompDoc(content, logfile=sys.stderr, ignore_workbook_corruption=True)
    stream = document.get_named_stream("Workbook") or document.get_named_stream("Book")
    # xlwt stores an empty string for every formula. Unlike a spreadsheet, it writes no summary of the file.
    is_calculated = any(entry.name == "\x05SummaryInformation" for entry in document.dirlist)
    starts = [unpack_from("<I", data)[0] for kind, data in _records(stream, 0) if kind == _SHEET]
    return {
        name: _sheet_marks(stream, start, is_calculated) for name, start in zip(names, starts, strict=True)
    }


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """The kind and data of each record of the part that begins here, without the charts within it."""
    depth = 0
    while position + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, position)
        position += 4 + size
        depth += (kind == _BEGIN) - (kind == _END)
        if depth == 0:
            return
        if depth == 1:
            yield kind, stream[position - size : position]


def _sheet_marks(stream: bytes, start: int, is_calculated: bool) -> Marks:
    marks = Marks()
    for kind, data in _records(stream, start):
        if kind == _ROW:
            row, height, flags = unpack_from("<H4xH4xH", data)
            is_own_height = not height & 0x8000 and flags & 0x40
            if flags & 0x20 or (is_own_height and height < _LEAST_HEIGHT):
                marks.hidden_rows.append(range(row + 1, row + 2))
        elif kind == _COLUMNS:
            first, last, width, flags = unpack_from("<HHH2xH", data)
            if flags & 1 or width < _LEAST_WIDTH:
                marks.hidden_columns.append(range(first + 1, last + 2))
        elif kind == _MERGED:
            for top, bottom, left, right in iter_unpack("<4H", data[2:]):
                marks.merged.append((top + 1, left + 1, bottom + 1, right + 1))
        elif kind in (_FORMULA, _BOOLEAN_OR_ERROR) and (fault := _fault(kind, data, is_calculated)):
            row, column = unpack_from("<HH", data)
            marks.faults[row + 1, column + 1] = fault
    return marks


def _fault(kind: int, data: bytes, is_calculated: bool) -> str:
    if kind == _BOOLEAN_OR_ERROR:
        return _error(data[6]) if data[7] else ""
    if data[12:14] != b"\xff\xff":  # the result is a number
        return ""
    if data[6] == _ERROR_RESULT:
        return _error(data[8])
    return NO_VALUE if data[6] == _EMPTY_RESULT and not is_calculated else ""


def _error(code: int) -> str:
    return str(error_text_from_code.get(code, "an error"))
