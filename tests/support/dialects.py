"""Writes tables as other programs save them."""

import csv
import io

from pytest import approx

from tests.support.folders import EXAMPLES, VesselFolder

KEYS = ("displacement", "draught", "trim", "gm", "gz_max", "flooding_angle", "tcg")


def clean(name):
    """The trawler's table as columns by header, with numbers as floats."""
    header, *rows = csv.reader((EXAMPLES / "albatros" / name).read_text(encoding="utf-8").splitlines())
    return {key: [_typed(row[index]) for row in rows] for index, key in enumerate(header)}


def _typed(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def rows_of(columns):
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def transposed(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def spelt(cell, mark=".", digits=3):
    return f"{cell:.{digits}f}".replace(".", mark) if isinstance(cell, float) else str(cell)


def as_text(rows, separator=",", mark=".", digits=3):
    cells = [[spelt(cell, mark, digits) for cell in row] for row in rows]
    if separator == " ":
        widths = [
            max(len(row[i]) for row in cells if len(row) > max(i, 1)) for i in range(max(map(len, cells)))
        ]
        return "".join("  ".join(map(str.rjust, row, widths)) + "\n" for row in cells)
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(cells)
    return text.getvalue()


def as_workbook(sheets, suffix="xlsx"):
    file = io.BytesIO()
    {"xlsx": _xlsx, "xls": _xls, "ods": _ods}[suffix](sheets).save(file)
    return file.getvalue()


def _xlsx(sheets):
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def _xls(sheets):
    from xlwt import Workbook

    book = Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for line, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(line, column, cell)
    return book


def _ods(sheets):
    from odf import opendocument, table, text

    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for row in rows:
            sheet.addElement(line := table.TableRow())
            for value in row:
                kind = (
                    {"valuetype": "float", "value": value}
                    if isinstance(value, float)
                    else {"valuetype": "string"}
                )
                line.addElement(cell := table.TableCell(**kind))
                cell.addElement(text.P(text=str(value)))
    return book


def put(folder, name, content):
    """In place of the table of the same stem."""
    for old in folder.path.glob(name.rpartition(".")[0].lower() + ".*"):
        old.unlink()
    return folder.write(name, content)


def _figures(results):
    return [
        figure
        for condition in results["conditions"]
        for figure in (*(condition[key] for key in KEYS), *(lever for _, lever in condition["gz"][:60]))
    ]


CLEAN = _figures(VesselFolder(EXAMPLES / "albatros").results())


def assert_clean(folder, within=0.002):
    results = folder.results()
    assert (results["status"], results["findings"]) == ("pass", [])
    assert _figures(results) == approx(CLEAN, abs=within)
