"""The visible or the hidden sheets of a workbook.

A damaged workbook can make the native reader abort or ask for all the memory, so it has a process to itself.
"""

import io
from typing import TYPE_CHECKING
from zipfile import ZipFile

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

    from booklet.tables.cells.sheet_marks import Marks


def read(content: bytes, limits: dict[str, int], visible: bool) -> dict[str, object]:
    """The values and marks of a workbook's visible sheets, or of its hidden ones, and the names of the others.

    Past one of the `limits`, the answer has only "too_many", which names it.
    """
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    counts = {"sheets": len(workbook.sheet_names), "rows": 0, "columns": 0, "cells": 0}
    sheets, others = [], []
    for about in workbook.sheets_metadata:
        if (about.visible == SheetVisibleEnum.Visible) != visible:
            others.append(about.name)
        elif counts["sheets"] <= limits["sheets"]:
            sheet = workbook.get_sheet_by_name(about.name)
            counts["rows"] += sheet.height
            counts["columns"] = sheet.width
            counts["cells"] += sheet.height * sheet.width
            sheets.append(sheet)
        for what, count in counts.items():
            if count > limits[what]:
                return {"too_many": what}
    marks = _marks(content, workbook.sheet_names, [sheet.name for sheet in sheets])
    if sum(len(one.faults) for one in marks.values()) > limits["cells"]:
        return {"too_many": "cells"}
    return {"sheets": [_described(sheet, marks.get(sheet.name)) for sheet in sheets], "others": others}


def _marks(content: bytes, names: list[str], wanted: list[str]) -> "dict[str, Marks]":
    """The marks of the workbook's sheets, by name. Each format's reader is imported only when it is needed."""
    if not content.startswith(b"PK"):
        from booklet.tables.formats.marks_xls import xls_marks

        return xls_marks(content, names)
    with ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            from booklet.tables.formats.marks_ods import ods_marks

            return ods_marks(archive)
        from booklet.tables.formats.marks_xlsx import xlsx_marks

        return xlsx_marks(archive, wanted)


def _described(sheet: "CalamineSheet", marks: "Marks | None") -> dict[str, object]:
    last_row, last_column = sheet.end or (0, 0)
    return {
        "name": sheet.name,
        "start": sheet.start or (0, 0),
        "rows": sheet.to_python() if sheet.start else [],
        "faults": [[*place, fault] for place, fault in marks.faults.items()] if marks else [],
        "merged": marks.merged if marks else [],
        "hidden_rows": _up_to(last_row + 1, marks.hidden_rows) if marks else [],
        "hidden_columns": _up_to(last_column + 1, marks.hidden_columns) if marks else [],
    }


def _up_to(last: int, spans: list[range]) -> list[int]:
    return sorted({number for span in spans for number in range(span.start, min(span.stop, last + 1))})
