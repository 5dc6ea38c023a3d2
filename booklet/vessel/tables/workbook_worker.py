"""Run as a script: a workbook on standard input, and its visible sheets as JSON on standard output.

A damaged workbook can make the native reader abort or ask for all the memory, so it has a process to itself.
"""

import io
import json
import sys
from contextlib import suppress

_MEMORY_BYTES = 1_500_000_000


def read(content: bytes, limits: dict[str, int]) -> dict[str, object]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    counts = {"sheets": len(workbook.sheet_names), "rows": 0, "columns": 0, "cells": 0}
    sheets = []
    for about in workbook.sheets_metadata:
        if counts["sheets"] <= limits["sheets"] and about.visible == SheetVisibleEnum.Visible:
            sheet = workbook.get_sheet_by_name(about.name)
            counts["rows"] += sheet.height
            counts["columns"] = sheet.width
            counts["cells"] += sheet.height * sheet.width
            sheets.append(sheet)
        for what, count in counts.items():
            if count > limits[what]:
                return {"too_many": what}
    return {"sheets": [[sheet.name, sheet.start[0], sheet.to_python()] for sheet in sheets if sheet.start]}


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
    sys.stdout.write(json.dumps(read(sys.stdin.buffer.read(), json.loads(sys.argv[1])), default=str))
