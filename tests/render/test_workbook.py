import re

from openpyxl import load_workbook
from pytest import approx

from tests.support.commands import run
from tests.support.folders import box

NAMES = ["=1+1", "{=A1}", "https://example.org", "<r>&</r>"]


def worked_out(sheet, address):
    """As a spreadsheet would."""
    cell = sheet[address]
    if cell.data_type != "f":
        return cell.value
    if span := re.fullmatch(r"=SUM\((.+)\)", cell.value):
        return sum(worked_out(sheet, row[0].coordinate) for row in sheet[span[1]])
    return eval(re.sub(r"[A-Z]\d+", lambda name: repr(worked_out(sheet, name[0])), cell.value[1:]))


def test_sums_are_live_and_stored_and_text_stays_text(tmp_path):
    items = ", ".join(f'{{ name = "{name}", mass = 2, lcg = 10, vcg = 4, fsm = 1 }}' for name in NAMES)
    folder = box(tmp_path).append(f"items = [{items}]", "conditions.toml")
    options = ("--out", tmp_path / "out", "--no-pdf", "--lang", "es")
    run("build", folder.path, *options, "--xlsx")
    file = tmp_path / "out/box/results.xlsx"
    book = load_workbook(file)
    live, stored = book.worksheets[-1], load_workbook(file, data_only=True).worksheets[-1]
    assert book.sheetnames[0] == "Resumen"
    rows = {cell.value.strip(): cell for cell in live["A"] if cell.value}
    assert [(rows[name].data_type, rows[name].hyperlink) for name in NAMES] == [("s", None)] * 4
    formulas = [cell.coordinate for row in live for cell in row if cell.data_type == "f"]
    assert [stored[one].value for one in formulas] == approx([worked_out(live, one) for one in formulas])
    kg_fluid = formulas[-1]
    assert stored[kg_fluid].value == approx((369 * 2 + 8 * 4 + 4) / 377)
    live.cell(rows[NAMES[0]].row, 3).value = 12
    assert worked_out(live, kg_fluid) == approx((369 * 2 + 18 * 4 + 4) / 387)

    run("build", folder.path, *options)
    assert not file.exists()  # it could show an old verdict


def test_headers_stand_over_their_figures(tmp_path):
    run("build", box(tmp_path).path, "--out", tmp_path / "out", "--no-pdf", "--lang", "es", "--xlsx")
    book, figures = load_workbook(tmp_path / "out/box/results.xlsx"), 0
    for sheet in book:
        for header in (cell for row in sheet for cell in row if cell.value and cell.fill.fill_type):
            below = header.offset(row=1)
            if below.value is not None:
                figures += below.data_type != "s"
                assert header.alignment.horizontal == below.alignment.horizontal
                assert (header.alignment.horizontal == "right") == (below.data_type != "s")
    assert figures > 10
    sheet = book.worksheets[-1]
    longest = next(cell for row in sheet for cell in row if cell.value == "Momento longitudinal (t·m)")
    assert sheet.row_dimensions[longest.row].height >= 30
