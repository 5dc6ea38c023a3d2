"""The sheets of an xlsx, xls or ods file, as grids."""

import io
import json
import re
import subprocess
import sys
import unicodedata
import zipfile
import zlib
from math import isfinite
from pathlib import Path

from booklet.errors import InputError, Problem
from booklet.vessel.tables.limits import LIMITS, check_size, too_large
from booklet.vessel.tables.model import Cell, Grid

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PATIENCE_SECONDS = 120
_MOST_PARTS = 10_000


def is_workbook(content: bytes) -> bool:
    """By its first bytes, since programs save text as .xls and people rename workbooks to .csv."""
    return content.startswith((_ZIP, _OLE))


def workbook_grids(file: str, content: bytes) -> list[Grid]:
    if content.startswith(_ZIP):
        _check_unpacked_size(file, content)
    worker = [sys.executable, "-P", str(Path(__file__).with_name("workbook_worker.py")), json.dumps(LIMITS)]
    try:
        done = subprocess.run(
            worker, input=content, capture_output=True, timeout=_PATIENCE_SECONDS, check=True
        )
    except subprocess.SubprocessError as error:
        raise _unreadable(file) from error
    answer = json.loads(done.stdout)
    if "too_many" in answer:
        raise too_large(file, answer["too_many"])
    return [
        Grid(
            _text(name),
            [
                [_cell(value, line) for value in values]
                for line, values in enumerate(rows, first_row + 1)
                if any(value != "" for value in values)
            ],
        )
        for name, first_row, rows in answer["sheets"]
    ]


def _text(value: object) -> str:
    return unicodedata.normalize(
        "NFC", " ".join(re.sub("[\x00-\x1f\x7f-\x9f]|_x000D_", " ", str(value)).split())
    )


def _cell(value: object, line: int) -> Cell:
    is_number = isinstance(value, int | float) and not isinstance(value, bool) and isfinite(value)
    return Cell(float(value) if is_number else _text(value), line)  # type: ignore[arg-type]


def _unreadable(file: str) -> InputError:
    cause = "the workbook cannot be read: it is damaged, has a password, or has cells far outside its table"
    return InputError(Problem(file, None, cause, "Copy the table into a new workbook, or save it as CSV."))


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
