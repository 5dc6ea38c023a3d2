"""What could be read wrongly without a word, and workbooks that hold more than the table."""

import io

import pytest
from openpyxl import load_workbook
from pytest import approx

import booklet
from booklet.text.decoding import decode, encoding_findings
from tests.support.dialects import as_text, as_workbook, assert_same_tables, clean, put, rows_of

HYDRO, KN, ANGLES = (
    rows_of(clean(f"{name}.csv")) for name in ("hydrostatics", "cross_curves", "immersion_angles")
)
LOADS, TANKS = rows_of(clean("loads.csv")), rows_of(clean("tanks.csv"))


def sheet_of(folder, title="", header="draught", separator=","):
    text = as_text([[header, *HYDRO[0][1:]], *HYDRO[1:]], separator.replace("_", "\t")).replace("\t", " ")
    return booklet.load(folder.write("hydrostatics.csv", f"{title}\n{text}").path).hydrostatics.level


def kinds_of_error(folder):
    return [one.id.partition("-")[0] for one in booklet.load(folder.path).findings if one.level == "error"]


@pytest.mark.parametrize("separator", [",", " ", "_"])
@pytest.mark.parametrize(
    ("title", "trim"),
    [
        ("Trim: aft 0.600/20.000, No heel", 0.6),
        ("Trim: Fwd 1.969/65.617", -0.6),
        ("Trim 0.6 Heel 0", 0.6),
        ("Trim = 0.60 m KG = 0.00 m Density = 1.025 Rev 2", 0.6),
        ("Hydrostatics at 0.6 m trim by the bow", -0.6),
        ("Trimmed 60 cm aft", 0.6),
        ("Asiento apopante 0.60 m", 0.6),
    ],
)
def test_trim_in_a_title(bare, title, trim, separator):
    assert sheet_of(bare, title, separator=separator).trim == approx(trim, abs=0.001)


def test_trim_that_is_not_read_stops_a_pass(bare):
    assert kinds_of_error(bare.append("Trim = 0.60 m", "hydrostatics.csv")) == ["trim"]
    sheet_of(bare, "The trim of this table comes to 0.60 m")
    assert kinds_of_error(bare) == ["trim"]


@pytest.mark.parametrize(
    ("title", "header", "first"),
    [
        ("", "TKC", 1.35),
        ("", "Draught above keel", 1.35),
        ("Draft is from USK.", "Draft", 1.35),
        ("Calados medidos desde la quilla", "Calado", 1.35),
        ("Draft marks are from the keel", "Draft", 1.6),
        ("Drafts are from the keel", "Moulded draft", 1.6),
        ("Trim: aft 0.6/20", "Depth", 1.3),
        ("Trim = -0.6 m", "Origin Depth", 1.9),
        ("Trim = 0.6 m", "Draught at AP", 1.3),
        ("Trim = 0.6 m\nDraughts are measured at the forward perpendicular", "Draught", 1.9),
        ("No trim", "Depth", 1.6),
    ],
)
def test_where_the_draught_is_measured(bare, title, header, first):
    bare.edit("vessel.toml", "depth = 3.5", "depth = 3.5\nkeel_depth = 0.25")
    assert sheet_of(bare, title, header).columns["draught"][0] == approx(first, abs=0.001)


def test_keel_draught_with_no_keel_is_read_with_a_warning(bare):
    assert sheet_of(bare, header="TKC").columns["draught"][0] == 1.6
    assert "keel_depth" in str(booklet.load(bare.path).findings)


def test_column_of_kn_is_not_dropped(bare):
    assert kinds_of_error(bare.edit("cross_curves.csv", ",30,", ",NaN,")) == ["column"]
    assert '"3O" is not understood' in bare.edit("cross_curves.csv", "NaN", "3O").problem().cause


@pytest.mark.parametrize(
    ("file", "row"),
    [("loads.csv", "spare,Red,gear,,,,,,"), ("loads.csv", "a,A net,gear,?,?,?,?,,\nb,More,gear,,,,,,"),
     ("hydrostatics.csv", "1.55,x,x,x,x,x,x,x,x,x,x")],
)  # fmt: skip
def test_bad_first_row_is_no_header(bare, file, row):
    assert bare.edit(file, "\n", f"\n{row}\n").problems()[0].line == 2


def test_unit_in_the_header_and_again_under_it(bare):
    header = ["draught (m)", "displacement (t)", "kb (m)", *HYDRO[0][3:]]
    assert_same_tables(
        put(bare, "hydrostatics.csv", as_text([header, ["m", "t", "m", "m", *[""] * 7], *HYDRO[1:]]))
    )


def test_weights_are_not_lost_to_a_heading_or_taken_for_a_footer(bare):
    rows = [
        ["name", "kind", "mass", "lcg", "tcg", "vcg"],
        ["Crew", "crew", 1, 15, 0, 4],
        ["Net", "gear", 3, 2, 0, 3],
    ]
    rows = [[kind, name, *rest] for name, kind, *rest in (*rows, ["Steel sheet", "gear", 2, 5, 0, 3])]
    assert len(booklet.load(put(bare, "loads.txt", as_text(rows, " ")).path).loads) == 3
    assert put(bare, "loads.csv", as_text([*rows[:2], ["Deck", "Level"], *rows[2:]])).problems()[0].line == 3


SPANISH = "id,name\ncrew,Tripulación y efectos\nfood,Víveres\nKN 10°,m³"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (SPANISH, "cp1252"),
        (SPANISH.replace("³", "3"), "mac_roman"),
        (SPANISH, "cp850"),
        ("Víveres", "mac_roman"),
        ("Tripulação, Provisões", "cp850"),
        ("Tripulação, Provisões, Água", "cp1252"),
        ("Skipper’s gear – 2 t·m, Hélène, Bjørn, Größe, Nº 2, Ø 20, ±1", "cp1252"),
        *(("crew,Экипаж\nice,Лёд в трюме", page) for page in ("cp1251", "cp866", "koi8_r")),
    ],
)
def test_code_pages(text, encoding):
    assert decode("a", text.encode(encoding)) == text
    assert len(list(encoding_findings("a", text.encode(encoding)))) == (encoding != "cp1252")


def test_unknown_code_page_is_warned_of():
    assert list(encoding_findings("a", "crew,Πλήρωμα και εφόδια".encode("cp1253")))


@pytest.mark.parametrize(
    "note", ["Drinking water tanks: specific gravity = 1.000", "Tanques de agua, densidad 1.0"]
)
def test_density_of_another_liquid(bare, note):
    assert_same_tables(bare.append(note, "hydrostatics.csv"))


def test_repeats_and_a_row_of_zeros_are_dropped(bare):
    put(bare, "hydrostatics.csv", as_text([*HYDRO[:9], *HYDRO[7:], [0.0] * 11]))
    put(bare, "cross_curves.csv", as_text([KN[0], [0.0] * len(KN[0]), *KN[1:], KN[-1]]))
    assert_same_tables(bare.append("0,0,0,0,0,0", "tanks/FO1P.csv"))


SCRATCH = [["Draught", "Displacement", "TPC"], [2.1, 147.9, 1.07], [2.12, 150.1, 1.07]]


def test_one_workbook_for_every_table(bare):
    sheets = {"Notes": [["Albatros"], [1.0, 2.0]], "H": HYDRO, "K": KN, "A": ANGLES, "T": TANKS, "L": LOADS}
    sheets |= {tank: rows_of(clean(f"tanks/{tank}.csv")) for tank in TANKS_WITH_TABLES}
    bare.remove("tanks").write("yard.xlsx", as_workbook(sheets))
    for name in ("hydrostatics", "cross_curves", "immersion_angles", "tanks", "loads"):
        bare.remove(f"{name}.csv").append(f'[tables.{name}]\nfile = "yard.xlsx"')
    assert_same_tables(bare)


TANKS_WITH_TABLES = ("FO1P", "FO1S", "FO2C", "FW1C")


def test_unrelated_sheet_does_not_take_over(bare):
    put(bare, "hydrostatics.xlsx", as_workbook({"Scratch": SCRATCH, "H": HYDRO}))
    assert_same_tables(bare, levels=["warning"])


def test_sheet_of_weights_with_no_kinds_stops_a_pass(bare):
    more = [["name", "mass", "lcg", "vcg"], ["Crane", 3.0, 8.0, 6.0]]
    assert kinds_of_error(put(bare, "loads.xlsx", as_workbook({"L": LOADS, "More": more}))) == ["unused"]


def test_table_in_another_table_s_workbook_is_pointed_out(bare):
    put(bare.remove("cross_curves.csv"), "hydrostatics.xlsx", as_workbook({"H": HYDRO, "K": KN}))
    assert 'file = "hydrostatics.xlsx"' in str(booklet.load(bare.path).findings)


def beside(left, right, gap=("",)):
    lines = range(max(len(left), len(right)))
    padded = [[*rows, *[[""] * len(rows[-1])] * len(lines)] for rows in (left, right)]
    return [[*padded[0][i], *gap, *padded[1][i]] for i in lines]


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_two_kinds_side_by_side(bare, suffix):
    rows = beside(HYDRO, KN)
    for stem in ("hydrostatics", "cross_curves"):
        put(bare, f"{stem}.{suffix}", as_workbook({"S": rows}) if suffix == "xlsx" else as_text(rows))
    assert_same_tables(bare)


@pytest.mark.parametrize("separator", [",", " "])
def test_table_folded_in_two(bare, separator):
    rows = beside(HYDRO[:19], [HYDRO[0], *HYDRO[18:]], gap=())
    assert_same_tables(put(bare, "hydrostatics.txt", as_text(rows, separator)))


def test_rivals_side_by_side_are_offered_or_told_apart_by_their_trims(bare):
    other = [HYDRO[0], *([*row[:3], row[3] + 0.01, *row[4:]] for row in HYDRO[1:])]
    titled = [[[f"Trim = {trim} m", *[""] * 10], *rows] for trim, rows in ((0.5, other), (0, HYDRO))]
    sheets = booklet.load(put(bare, "hydrostatics.csv", as_text(beside(*titled))).path).hydrostatics.sheets
    assert [(one.trim, one.columns["km"][0]) for one in sheets] == [(0, 3.433), (0.5, 3.443)]
    assert (
        'side = "left" or side = "right"'
        in put(bare, "hydrostatics.csv", as_text(beside(other, HYDRO))).problem().remedy
    )
    assert_same_tables(bare.append('[tables.hydrostatics]\nside = "right"'))


def with_merged(rows, *ranges):
    book, file = load_workbook(io.BytesIO(as_workbook({"S": rows}))), io.BytesIO()
    for cells in ranges:
        book["S"].merge_cells(cells)
    book.save(file)
    return file.getvalue()


def test_merged_cells_hold_for_their_range_and_a_title_stays_one(bare):
    rows = [["Tanks of the Albatros"], *TANKS, ["Checked by the yard"]]
    assert_same_tables(put(bare, "tanks.xlsx", with_merged(rows, "A1:K1", "C3:C5", "D3:D5", "A8:K8")))


def test_merged_cells_in_xls_and_ods(bare):
    import xlwt
    from odf import opendocument, table

    rows = [
        [("" if line in (2, 3) and place == 2 else cell) for place, cell in enumerate(row)]
        for line, row in enumerate(TANKS)
    ]
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("S", cell_overwrite_ok=True)
    for line, row in enumerate(rows):
        for place, cell in enumerate(row):
            sheet.write(line, place, cell)
    sheet.merge(1, 3, 2, 2)
    book.save(file)
    assert_same_tables(put(bare, "tanks.xls", file.getvalue()))
    book, file = opendocument.load(io.BytesIO(as_workbook({"S": rows}, "ods"))), io.BytesIO()
    book.getElementsByType(table.TableRow)[1].childNodes[2].setAttribute("numberrowsspanned", 3)
    book.save(file)
    assert_same_tables(put(bare, "tanks.ods", file.getvalue()))


def test_merged_mass_stops_a_pass(bare):
    assert kinds_of_error(put(bare, "loads.xlsx", with_merged(LOADS, "D2:D3"))) == ["merged"]
