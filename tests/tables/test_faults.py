"""Error cells, formulas without values, hidden lines and unknown columns, in each format."""

import io
import re
import zipfile

import pytest
import xlsxwriter
import xlwt
from odf import opendocument, table, text
from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from booklet.hull.files.offsets import BY_STATION, read_offsets
from booklet.reading.hull_tables import CROSS_CURVES, HYDROSTATICS, IMMERSION_ANGLES, WINDAGE
from booklet.reading.loads import LOADS
from booklet.reading.spaces import COMPARTMENTS, OPENINGS
from booklet.reading.tanks import SOUNDINGS, TANKS
from booklet.support.errors import InputError
from booklet.tables.context import Context
from booklet.tables.formats.marks_xls import xls_marks
from booklet.tables.reader import read_table
from booklet.text.language import Language
from booklet.vessel.table_options import Tables
from tests.support.dialects import as_text, assert_clean, clean, put, rows_of, transposed

REF, FORMULA = "#REF!", "=A1*2"
TEXTS = {
    LOADS: "id,kind,mass,lcg,tcg,vcg;crew,crew,.7,15,0,4.6;nets,gear,3,2,.5,3;ice,ice,6,9,0,2",
    TANKS: "id,content,density,capacity,vcg;A,fuel,.85,6,2;B,fuel,.85,5,1;C,ballast,1.025,4,1",
    OPENINGS: "name,kind,x,y,z;Vent,flooding,4,2,5;Door,flooding,8,1,4;Hold,hatch,9,1,4",
    COMPARTMENTS: "name,aft,fwd,permeability;Peak,0,2,.95;Engine,2,8,.85;Hold,8,14,.6",
    HYDROSTATICS: "draught,displacement,km,lcb;1.5,90,3.4,9.5;1.6,99,3.3,9.4;1.7,108,3.2,9.3",
    CROSS_CURVES: "displacement,10,20,30;90,.6,1.2,1.7;99,.59,1.18,1.68;108,.58,1.16,1.66",
    IMMERSION_ANGLES: "displacement,deck edge,flooding;90,25,60;99,23,57;108,21,54",
    WINDAGE: "draught,area,lever;1.5,60,2.5;1.6,58,2.4;1.7,56,2.3",
    SOUNDINGS: "sounding,volume,vcg;.1,.5,.05;.2,1.1,.1;.3,1.8,.15",
    BY_STATION: "x / z,0,1,2;0,.5,1.5,1.2;5,.9,2.5,2.2;10,.4,1.1,1",
}
EVERY_TABLE = pytest.mark.parametrize("schema", TEXTS, ids=lambda schema: schema.name)
EITHER_WAY = pytest.mark.parametrize("turn", [list, transposed])


def rows_for(schema, *changes):
    """Each change is a line, a column and a value."""
    rows = [
        [float(cell) if cell[0] in ".0123456789" else cell for cell in line.split(",")]
        for line in TEXTS[schema].split(";")
    ]
    for line, column, value in changes:
        rows[line - 1][column - 1] = value
    return rows


def beside(rows, *column):
    return [[*row, cell] for row, cell in zip(rows, column, strict=True)]


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def xlsx(sheets, rows=(), columns=(), unseen=()):
    book = Workbook()
    book.remove(book.active)
    for name, lines in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in unseen else "visible"
        for line in lines:
            sheet.append([None if cell == "" else cell for cell in line])
        for row in rows:
            sheet.row_dimensions[row].hidden = True
        for column in columns:
            sheet.column_dimensions[get_column_letter(column)].hidden = True
    return saved(book)


def xls(sheets, rows=(), columns=(), unseen=()):
    book = xlwt.Workbook()
    for name, lines in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in unseen)
        for row, line in enumerate(lines):
            for column, cell in enumerate(line):
                if cell == REF:
                    sheet.row(row).set_cell_error(column, REF)
                else:
                    sheet.write(row, column, xlwt.Formula(cell[1:]) if cell == FORMULA else cell)
        for row in rows:
            sheet.row(row - 1).hidden = True
        for column in columns:
            sheet.col(column - 1).hidden = True
    return saved(book)


def ods_cell(value):
    if value == FORMULA:
        return table.TableCell(formula="of:=[.A1]*2")
    if value == REF:
        cell = table.TableCell(formula="of:=#REF!", valuetype="float", value=0)
    elif isinstance(value, float):
        cell = table.TableCell(valuetype="float", value=value)
    else:
        cell = table.TableCell(valuetype="string")
    cell.addElement(text.P(text=str(value)))
    return cell


def ods(sheets, rows=(), columns=()):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, lines in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for column in range(1, 9):
            sheet.addElement(table.TableColumn(visibility="collapse" if column in columns else "visible"))
        for row, line in enumerate(lines, 1):
            sheet.addElement(element := table.TableRow(visibility="filter" if row in rows else "visible"))
            for value in line:
                element.addElement(ods_cell(value))
    return saved(book)


def written(rows, then):
    """By XlsxWriter, which `then` is given the sheet of."""
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet("S")
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row)
        then(sheet)
    return file.getvalue()


def edited(content, old, new):
    source, file = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    assert any(re.search(old, source.read(name)) for name in source.namelist())
    with zipfile.ZipFile(file, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, re.sub(old, new, source.read(name)))
    return file.getvalue()


def read(content, schema=LOADS, **options):
    """The figures of each row, and the findings. Rows are given as CSV."""
    content = as_text(content).encode() if isinstance(content, list) else content
    tables = Tables.model_validate({schema.name: options} if options else {})
    context, findings = Context("table", schema, tables, 20.0), []
    found = (read_offsets if schema is BY_STATION else read_table)(content, context, findings)
    return [row.numbers for row in found.rows], findings


def refusal(content, schema=LOADS):
    with pytest.raises(InputError) as caught:
        read(content, schema)
    return caught.value.problems[0]


def words(finding):
    return Language("en").say(finding.message)


@EVERY_TABLE
@EITHER_WAY
def test_fault_in_any_cell_row_or_column_is_refused(schema, turn):
    width = len(rows_for(schema)[0])
    lines, columns = range(1, 5), range(1, width + 1)
    cases = [[(line, column)] for line in lines for column in columns]
    cases += [[(line, column) for column in columns[start:]] for line in lines for start in (0, 1)]
    cases += [[(line, column) for line in lines[start:]] for column in columns for start in (0, 1)]
    cases += [[(line, column) for line in lines[1:] for column in columns[start:]] for start in (0, 1, 2)]
    for places in cases:
        rows = turn(rows_for(schema, *((*place, REF) for place in places)))
        for separator in ",\t ":
            assert REF in refusal(as_text(rows, separator).encode(), schema).cause, (places, separator)


@pytest.mark.parametrize(
    "fault",
    [
        "#DIV/0!",
        "#N/A",
        "#VALUE!",
        "#NAME?",
        "#NUM!",
        "####",
        "Err:502",
        "#¡REF!",
        "#N/D",
        "#¿NOMBRE?",
        "=B2*2",
    ],
)
@pytest.mark.parametrize("separator", [";", " "])
def test_last_row_of_exported_faults_is_no_comment(fault, separator):
    problem = refusal(as_text([*rows_for(HYDROSTATICS), [fault] * 4], separator).encode(), HYDROSTATICS)
    assert problem.line == 5 and fault in problem.cause


@pytest.mark.parametrize("book", [xlsx, xls, ods])
@pytest.mark.parametrize(("fault", "said"), [(REF, REF), (FORMULA, "a formula with no stored value")])
def test_workbook_names_the_sheet_and_cell(book, fault, said):
    rows = [[""], *(["", *row] for row in rows_for(LOADS, (3, 5, fault)))]
    problem = refusal(book({"S": rows}))
    assert (problem.line, problem.cause) == (4, f'sheet "S": cell F4 holds {said}')
    assert f"cell A5 holds {said}" in refusal(book({"S": [*rows_for(LOADS), [fault] * 6]})).cause
    assert f"cell D2 holds {said}" in refusal(book({"S": transposed(rows_for(LOADS, (4, 2, fault)))})).cause


@pytest.mark.parametrize("book", [xlsx, xls, ods])
@pytest.mark.parametrize("fault", [REF, FORMULA])
def test_faults_that_cannot_matter_are_passed_over(book, fault):
    rows = beside(rows_for(LOADS), "moment", fault, fault, 1.0)
    rows = beside(rows, "Cost", 5.0, fault, 2.0)
    rows[2] += ["", fault]
    rows = [["Printed", fault], *rows, ["Total", "", *[fault] * 5], [""], ["Checked", fault]]
    content = book({"S": rows, "Scratch": [[fault] * 6] * 3})
    assert read(content, ignore=["Cost"]) == read(rows_for(LOADS))


def test_note_to_the_left_does_not_renumber_the_columns():
    rows = [["", *row] for row in rows_for(LOADS, (1, 5, "Q"))]
    rows[2][0] = FORMULA
    assert read(xlsx({"S": rows}), columns={"tcg": 5}) == read(rows_for(LOADS))


@pytest.mark.parametrize("separator", [",", " "])
def test_hashes_around_a_title_are_no_fault(separator):
    content = "########\n###  Hydrostatics  ###\n" + as_text(rows_for(HYDROSTATICS), separator) + "########\n"
    assert read(content.encode(), HYDROSTATICS) == read(rows_for(HYDROSTATICS), HYDROSTATICS)


def test_placeholder_zero_is_no_value_and_a_stored_result_is():
    rows = rows_for(LOADS)
    placeholder = written(rows, lambda sheet: sheet.write_formula("E3", "=1/2"))
    assert "cell E3 holds a formula" in refusal(placeholder).cause
    assert read(edited(placeholder, b' fullCalcOnLoad="1"', b""))[0][1]["tcg"] == 0
    assert (
        read(written(rows, lambda sheet: sheet.write_formula("E3", "=1/4", None, 0.25)))[0][1]["tcg"] == 0.25
    )
    array = written(beside(rows, "moment", 1, 1, 1), lambda sheet: sheet.write_array_formula("E2:E3", "=1"))
    assert "cell E2 holds a formula" in refusal(array).cause


def test_stored_empty_string_is_a_blank():
    rows = beside(rows_for(LOADS), "vcg_on_deck", FORMULA, 4.3, FORMULA)
    for content in (
        edited(xlsx({"S": rows}), b"><f>", b' t="str"><f>'),
        edited(ods({"S": rows}), rb'\*2"/>', b'" office:value-type="string" office:string-value=""/>'),
        edited(ods({"S": rows}), rb'\[.A1\]\*2"/>', b'&quot;&quot;"><text:p/></table:table-cell>'),
    ):
        assert [row.get("vcg_on_deck") for row in read(content)[0]] == [None, 4.3, None]


def test_empty_string_in_xls_counts_once_a_spreadsheet_has_saved_it():
    content = xls({"S": [[FORMULA]]})
    root, summary = ("Root Entry".encode("utf-16-le"), "\x05SummaryInformation\0".encode("utf-16-le"))
    free = content.index(root) + 2 * 128
    entry = summary.ljust(64, b"\0") + bytes([len(summary), 0, 2])
    assert list(xls_marks(content, ["S"])["S"].faults) == [(1, 1)]
    assert xls_marks(content[:free] + entry + content[free + len(entry) :], ["S"])["S"].faults == {}


@EITHER_WAY
@pytest.mark.parametrize(
    "title", [["Trim =", REF, "m"], ["Trim = #REF! m"], [REF], ["Density", REF], ["Units:", REF]]
)
def test_title_that_would_be_read(title, turn):
    problem = refusal([title, *turn(rows_for(HYDROSTATICS))], HYDROSTATICS)
    assert problem.line == 1 and REF in problem.cause


def test_note_beside_a_stated_trim():
    rows, _ = read([[REF], ["Trim = 0.5 m", "", REF], *rows_for(HYDROSTATICS)], HYDROSTATICS)
    assert [row["trim"] for row in rows] == [0.5] * 3


@pytest.mark.parametrize("first", [0, 1])
def test_sheet_of_formulas_is_not_taken_for_an_empty_one(first):
    rows = rows_for(HYDROSTATICS)
    content = xlsx({"Trim 0": rows, "Trim 0.5": [*rows[:first], *[[FORMULA] * 4] * 3]})
    assert 'sheet "Trim 0.5": cell A' in refusal(content, HYDROSTATICS).cause


@pytest.mark.parametrize("corner", ["x", "station / waterline", "x / z"])
@pytest.mark.parametrize("place", [(0, 2), (1, 0), (2, 2), (2, 4)])
def test_grid_of_offsets(corner, place):
    rows = [[corner, 0.0, 1.0, 2.0, "keel"], *([x, 0.5, 1.5, 2.0, 0.1] for x in (0.0, 5.0, 10.0))]
    rows[place[0]][place[1]] = REF
    assert REF in refusal(rows, BY_STATION).cause


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_hidden_lines_are_read_and_reported(book):
    rows = beside(rows_for(LOADS), "moment", 1.0, 2.0, 3.0)
    figures, (finding,) = read(book({"S": rows}, rows=[3, 4], columns=[5, 7]))
    assert figures == read(rows)[0]
    assert (finding.level, finding.id[:7]) == ("error", "hidden-")
    assert re.search(r"“S” has hidden .* rows 3–4\W+columns E\.", words(finding))
    assert read(book({"S": [*rows, [""], ["Total", "", 9.7]]}, rows=[5, 6], columns=[7, 8])) == read(rows)


@EVERY_TABLE
def test_hidden_line_of_a_transposed_table(schema):
    _, (finding,) = read(xlsx({"S": transposed(rows_for(schema))}, columns=[3]), schema)
    assert "columns C." in words(finding)


def test_hidden_title_that_gives_the_trim():
    content = xlsx({"S": [["Yard"], ["Trim = 0.5 m"], *rows_for(HYDROSTATICS)]}, rows=[1, 2])
    assert "rows 2." in words(read(content, HYDROSTATICS)[1][0])


def test_lines_of_no_size_are_hidden():
    thin = written(rows_for(LOADS), lambda sheet: (sheet.set_row(2, 0.5), sheet.set_column(4, 4, 0.01)))
    assert re.search(r"rows 3\W+columns E\.", words(read(thin)[1][0]))


def test_id_follows_the_hidden_content_alone():
    def id_of(*changes):
        return read(xlsx({"S": rows_for(LOADS, *changes)}, rows=[3]))[1][0].id

    assert id_of() == id_of((2, 3, 9.0)) != id_of((3, 3, 9.0))


@pytest.mark.parametrize("book", [xlsx, xls])
@pytest.mark.parametrize(("schema", "level"), [(LOADS, "error"), (HYDROSTATICS, "warning")])
def test_hidden_sheet(book, schema, level):
    sheets = {"S": rows_for(schema), "Old": rows_for(schema, (2, 3, 9.0)), "Other": rows_for(COMPARTMENTS)}
    content = book(sheets, unseen=["Old", "Other"])
    figures, (finding,) = read(content, schema)
    assert figures == read(rows_for(schema), schema)[0]
    assert finding.level == level and "hidden sheet “Old”" in words(finding)
    assert read(content, schema, sheet="S")[1] == []


def test_table_on_a_hidden_sheet_alone():
    content = xlsx({"Cover": [["Albatros"]], "Loads": rows_for(LOADS)}, unseen=["Loads"])
    assert "hidden sheet (Loads)" in refusal(content).remedy


def test_record_set_apart_by_a_blank_line():
    assert refusal([*rows_for(LOADS), [""], ["boxes", "", REF, REF]]).line == 6


def test_hidden_sheet_over_the_limits_does_not_refuse():
    content = xlsx({"S": rows_for(LOADS), "Wide": [[1.0] * 10_001]}, unseen=["Wide"])
    assert "hidden sheets (Wide)" in words(read(content)[1][0])


def test_hidden_row_stops_a_pass_until_acknowledged(albatros):
    put(albatros, "loads.xlsx", xlsx({"S": rows_of(clean("loads.csv"))}, rows=[3]))
    results = albatros.results()
    assert results["status"] == "incomplete"
    albatros.append(
        f'[[acknowledge]]\nfinding = "{results["findings"][0]["id"]}"\nreason = "They are aboard"'
    )
    assert albatros.study().status == "pass"


@pytest.mark.parametrize(
    ("cells", "level"),
    [
        (["", 4.3, ""], "error"),
        (["0.5 P", "?", "1.0 S"], "error"),
        ([REF] * 3, "error"),
        ([1, 2, 4], "error"),
        ([1, 2, 3], "warning"),
        (["Smith", "2 men", REF], "warning"),
    ],
)
def test_unknown_column(cells, level):
    _, (finding,) = read(beside(rows_for(LOADS), "Stowed", *cells))
    assert finding.level == level and "not understood" in words(finding)


def test_unknown_column_is_settled_by_the_line_it_offers(albatros):
    results = albatros.edit("loads.csv", "vcg_on_deck", "Hoisted").results()
    line = 'columns.vcg_on_deck = "Hoisted"'
    assert results["status"] == "incomplete"
    assert 'columns.NAME = "Hoisted"' in results["findings"][0]["message"]
    assert 'ignore = ["Hoisted"]' in results["findings"][0]["message"]
    assert_clean(albatros.append(f"[tables.loads]\n{line}"))
