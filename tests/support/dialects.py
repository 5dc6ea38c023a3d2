"""Writes tables as other programs save them."""

import csv
import io
import json

from pytest import approx

import booklet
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


def as_pdf(pages, style="table", setup=""):
    """Each page is a list of lines of text and of tables. A long table runs on to further pages."""
    import typst

    def part(one):
        if isinstance(one, str):
            return f"#par({json.dumps(one, ensure_ascii=False)})"
        if style == "typed":
            return f"#raw({json.dumps(as_text(one, ' '), ensure_ascii=False)}, block: true)"
        rows = [", ".join(json.dumps(spelt(cell), ensure_ascii=False) for cell in row) for row in one]
        head = f"table.header({rows[0]}, repeat: {str(style != 'no repeat').lower()})"
        align = {"left": "left", "centred": "center"}.get(style, "right")
        return f"#table(columns: {len(one[0])}, align: {align}, {', '.join([head, *rows[1:]])})"

    source = (
        '#set text(size: 8pt)\n#set page(header: "Astillero Ejemplo   Obra 214   Rev 2", '
        'footer: context [12/03/2019 #h(1fr) Page #counter(page).display("1 of 1", both: true)])\n'
        f"{setup}\n"
    )
    source += "\n#pagebreak()\n".join("\n".join(map(part, page)) for page in pages)
    return typst.compile(source.encode(), ignore_system_fonts=True)


def put(folder, name, content):
    """In place of the table of the same stem."""
    for old in folder.path.glob(name.rpartition(".")[0].lower() + ".*"):
        old.unlink()
    return folder.write(name, content)


def _figures(folder):
    return [
        figure
        for condition in folder.conditions()
        for figure in (*(condition[key] for key in KEYS), *(lever for _, lever in condition["gz"][:60]))
    ]


CLEAN = _figures(VesselFolder(EXAMPLES / "albatros"))


def assert_clean(folder, within=0.002):
    assert (folder.study().status, folder.findings()) == ("pass", [])
    assert _figures(folder) == approx(CLEAN, abs=within)


def _tables(vessel):
    """Every figure that was read, by table and column."""
    figures = {
        (stem, name): list(column)
        for stem in ("hydrostatics", "cross_curves", "immersion_angles")
        for sheet in getattr(vessel, stem).sheets
        for name, column in {**sheet.columns, "trim": [sheet.trim]}.items()
    }
    for one in vessel.tanks_and_loads:
        figures[one.id, one.kind] = [
            value for name, value in vars(one).items() if name != "line" and type(value) is float
        ]
    for tank in vessel.tanks:
        levels = tank.soundings.levels if tank.soundings else ()
        figures[tank.id, "levels"] = [figure for level in levels for figure in vars(level).values()]
    return figures


TABLES = _tables(booklet.load(EXAMPLES / "albatros"))


def assert_same_tables(folder, levels=(), may_lack=None):
    """Far quicker than `assert_clean`, since nothing is calculated. `levels` are the findings', or None."""
    vessel = booklet.load(folder.path)
    assert levels is None or [one.level for one in vessel.findings] == list(levels), vessel.findings
    figures = _tables(vessel)
    assert {key for key in TABLES.keys() ^ figures.keys() if key[1] != may_lack} == set()
    for key, column in figures.items():
        assert column == approx(TABLES[key], abs=1e-6), key
