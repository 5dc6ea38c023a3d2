"""Tables in a PDF, and text pasted from one."""

import io
import zipfile

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pytest import approx

import booklet
from tests.support.dialects import as_pdf, as_text, assert_same_tables, clean, put, rows_of, transposed

HYDRO, KN, ANGLES = (
    rows_of(clean(f"{name}.csv")) for name in ("hydrostatics", "cross_curves", "immersion_angles")
)
LOADS, TANKS = rows_of(clean("loads.csv")), rows_of(clean("tanks.csv"))
SHORT = "#set page(height: 11cm)"
PROSE = "The master shall keep the vessel within 2 of the 3 limits that are given in section 4 of this book."
CONDITION = [["Item", "Mass", "LCG", "VCG"], ["Lightship", 118.0, 8.95, 2.72], ["Fuel", 12.0, 7.0, 1.5]]
FRAMES = [["Marca", "Uno", "Dos"], [1.0, 2.5, 3.5], [2.0, 4.5, 6.5]]


def scan():
    file = io.BytesIO()
    Image.new("L", (200, 280), 250).save(file, "PDF")
    return file.getvalue()


def bound(*documents):
    writer, file = PdfWriter(), io.BytesIO()
    for document in documents:
        writer.append(PdfReader(io.BytesIO(document)))
    writer.write(file)
    return file.getvalue()


@pytest.mark.parametrize("style", ["table", "left", "centred", "no repeat", "typed"])
@pytest.mark.parametrize(
    ("stem", "rows"), [("hydrostatics", HYDRO), ("cross_curves", KN)], ids=["hydro", "kn"]
)
def test_table_runs_across_pages(bare, stem, rows, style):
    setup = "#set page(height: 8cm, width: 30cm)"
    assert_same_tables(put(bare, f"{stem}.pdf", as_pdf([["Albatros", rows, PROSE]], style, setup)))


@pytest.mark.parametrize("stem", ["loads", "tanks"])
def test_records_with_empty_cells(bare, stem):
    rows = rows_of(clean(f"{stem}.csv"))
    assert_same_tables(put(bare, f"{stem}.pdf", as_pdf([[rows]], "left", "#set page(height: 5cm)")))


def test_headers_of_several_words_and_lines(bare):
    header = ["Draft\nAmidships (m)", "Displacement\n(t)", "KB (m)", "KM t (m)", *HYDRO[0][4:]]
    assert_same_tables(put(bare, "hydrostatics.pdf", as_pdf([[[header, *HYDRO[1:]]]])))


def test_units_that_are_not_repeated_with_the_header(bare):
    rows = [HYDRO[0], ["cm", "t", *["m"] * 4, "t·m/cm", "t/cm", "m", "m", "-"]]
    rows += [[100 * row[0], *row[1:]] for row in HYDRO[1:]]
    assert_same_tables(put(bare, "hydrostatics.pdf", as_pdf([[rows]], setup=SHORT)))


def test_transposed_in_pieces(bare):
    pieces = [[transposed([HYDRO[0], *HYDRO[start : start + 12]])] for start in (1, 13, 25)]
    assert_same_tables(put(bare, "hydrostatics.pdf", as_pdf([[PROSE], *pieces])))


@pytest.mark.parametrize("angle", [90, -90])
def test_table_turned_on_its_page_under_a_stamp(bare, angle):
    setup = (
        f"#show table: it => rotate({angle}deg, reflow: true, it)\n#set page(width: 40cm)\n"
        '#set page(background: rotate(40deg, text(60pt, "APPROVED 2019")))'
    )
    assert_same_tables(put(bare, "hydrostatics.pdf", as_pdf([[HYDRO]], setup=setup)), ["error"])
    assert "“APPROVED 2019” typed across" in booklet.load(bare.path).findings[0].message


def whole_booklet():
    pages = [
        ["Stability booklet", PROSE, FRAMES],
        ["Departure", CONDITION, "Trim 0.35 m", "Draught 2.10 m"],
        [PROSE, PROSE, PROSE, PROSE],
        ["Hydrostatics", HYDRO],
        [FRAMES],
        ["Cross curves", KN, "Angles", ANGLES],
        *([f"Tank {tank}", rows_of(clean(f"tanks/{tank}.csv"))] for tank in ("FO1P", "FO1S", "FO2C", "FW1C")),
        ["Arrival", CONDITION],
    ]
    return as_pdf(pages, setup=SHORT)


def test_whole_booklet_serves_for_every_table(bare):
    names = ("hydrostatics", "cross_curves", "immersion_angles")
    bare.remove("tanks", *(f"{name}.csv" for name in names)).write("Old booklet.pdf", whole_booklet())
    assert 'file = "Old booklet.pdf"' in bare.problems()[0].remedy
    for name in (*names, "soundings"):
        bare.append(f'[tables.{name}]\nfile = "Old booklet.pdf"')
    assert_same_tables(bare)


def test_two_tables_that_disagree_are_settled_by_pages(bare):
    old = [HYDRO[0], *([*row[:3], row[3] + 0.2, *row[4:]] for row in HYDRO[1:])]
    put(bare, "hydrostatics.pdf", as_pdf([[old], [PROSE], [HYDRO]]))
    assert 'pages = "1" or pages = "3"' in bare.problem().remedy
    assert_same_tables(bare.append("[tables.hydrostatics]\npages = 3"))
    assert "the PDF has 3" in bare.edit("vessel.toml", "pages = 3", 'pages = "3-4"').problem().cause


def test_a_booklet_with_stray_tables_is_refused_in_one_sentence_that_names_the_pages(bare):
    stray = [["Displacement", *map(str, range(2, 22, 2))], *([row[0], *row[1:11]] for row in KN[1:])]
    stray[5][2] = "2.x.2"
    put(bare, "cross_curves.pdf", as_pdf([[stray], [PROSE], [PROSE], [KN], [PROSE], [stray]]))
    assert "something like it: 1, 6" in bare.problem().cause and 'pages = "4"' in bare.problem().remedy
    assert_same_tables(bare.append('[tables.cross_curves]\npages = "4"'))


def test_each_page_has_its_own_trim(bare):
    put(bare, "hydrostatics.pdf", as_pdf([["Trim = 0.00 m", HYDRO], ["Trim = 0.50 m", HYDRO]], setup=SHORT))
    sheets = booklet.load(bare.path).hydrostatics.sheets
    assert [(sheet.trim, len(sheet.rows)) for sheet in sheets] == [(0, 35), (0.5, 35)]


def test_fault_and_finding_name_their_page(bare):
    def with_km(km):
        return as_pdf([[PROSE], [[*HYDRO[:12], [*HYDRO[12][:3], km, *HYDRO[12][4:]], *HYDRO[13:]]]])

    assert 'page 2: km is "3.3x.3"' in put(bare, "hydrostatics.pdf", with_km("3.3x.3")).problem().cause
    findings = put(bare, "hydrostatics.pdf", with_km(3.533)).findings()
    assert findings[0]["message"].startswith("At page 2: km is 3.533")


def word_file():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("word/document.xml", "<w/>")
    return file.getvalue()


@pytest.mark.parametrize(
    ("suffix", "make", "cause", "remedy"),
    [
        ("pdf", scan, "is a scan", "type the table"),
        ("jpg", lambda: b"\xff\xd8\xff\xe0", "is a scan", "type the table"),
        ("docx", word_file, "Word", "into a spreadsheet"),
        ("rtf", lambda: b"{\\rtf1 x}", "Word", "into a spreadsheet"),
        ("pdf", lambda: b"%PDF-1.4 no more", "damaged", "new PDF"),
        ("pdf", lambda: bound(*[scan()] * 301), "more than 300 pages", "pages"),
    ],
)
def test_what_cannot_be_read_says_what_to_do(bare, suffix, make, cause, remedy):
    problem = put(bare, f"hydrostatics.{suffix}", make()).problem()
    assert cause in problem.cause and remedy in problem.remedy


def test_scanned_page_beside_the_table_stops_a_pass(bare):
    put(bare, "hydrostatics.pdf", bound(as_pdf([[HYDRO]]), scan()))
    assert [one.id.partition("-")[0] for one in booklet.load(bare.path).findings] == ["scan"]
    assert_same_tables(bare.append("[tables.hydrostatics]\npages = 1"))


def test_pdf_does_not_displace_a_table_or_the_hull(albatros):
    for name in ("hydrostatics.pdf", "hull.pdf", "tanks/FO1P.pdf"):
        albatros.write(name, scan())
    assert booklet.load(albatros.path).hydrostatics.file == "hydrostatics.csv"
    vessel = booklet.load(
        albatros.remove("hydrostatics.csv").write("hydrostatics.pdf", as_pdf([[HYDRO]])).path
    )
    assert vessel.hydrostatics is None
    assert 'file = "hydrostatics.pdf"' in str([one.message for one in vessel.findings])


def pasted(header, rows, footer, is_repeated=False):
    lines = list(header)
    for start in range(0, len(rows), 12):
        lines += as_text(rows[start : start + 12], "\t").replace("\t", " ").splitlines()
        lines += [footer, *(header if is_repeated and start + 12 < len(rows) else ())]
    return "\n".join(lines)


@pytest.mark.parametrize("is_repeated", [False, True])
@pytest.mark.parametrize(
    "footer",
    ["Page 1 of 3", "- 12 -", "7", "3 / 40", "Albatros Rev 2 Job 1234", "12/03/2019 10:15 Página 4", PROSE],
)
def test_paste_with_footers(bare, footer, is_repeated):
    header = [
        "Mean draft Displ SW KB KM t LCB LCF MCT TPC WL length WL beam Cb",
        "m t m m m m t.m/cm t/cm m m",
    ]
    assert_same_tables(put(bare, "hydrostatics.txt", pasted(header, HYDRO[1:], footer, is_repeated)))


def test_print_with_no_lcf_has_it_worked_out(bare):
    rows = [[*row[:5], *row[6:]] for row in HYDRO]
    columns = booklet.load(put(bare, "hydrostatics.pdf", as_pdf([[rows]])).path).hydrostatics.level.columns
    assert columns["lcf"] == approx(clean("hydrostatics.csv")["lcf"], abs=0.04)
