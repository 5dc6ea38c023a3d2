"""Where two things could each be the table, or a header may mean more than was read, the reader asks."""

import pytest

import booklet
from tests.support.dialects import (
    as_pdf,
    as_text,
    as_workbook,
    assert_same_tables,
    clean,
    put,
    rows_of,
    transposed,
)

HYDRO, KN = (rows_of(clean(f"{name}.csv")) for name in ("hydrostatics", "cross_curves"))
KINDER = [KN[0], *([row[0], *(1.05 * lever for lever in row[1:])] for row in KN[1:])]
DIFFERENCES = [KN[0][1:], *([0.05 * lever for lever in row[1:]] for row in KN[1:])]


def beside(*tables):
    return [[cell for row in rows for cell in (*row, "")] for rows in zip(*tables, strict=True)]


def findings(boat):
    return [(one.level, one.kind) for one in booklet.load(boat.path).findings]


def test_two_tables_and_their_differences(bare):
    put(bare, "cross_curves.xlsx", as_workbook({"KN": beside(KINDER, KN, DIFFERENCES)}))
    assert 'side = "right"' in bare.problem().remedy
    assert_same_tables(bare.append('[tables.cross_curves]\nside = "right"'))


def test_two_sets_of_levers_beside_one_column_of_displacements(bare):
    put(bare, "cross_curves.csv", as_text(beside(KN, [row[1:] for row in KINDER])))
    assert "stand again beside it" in bare.problem().cause
    assert_same_tables(bare.append("[tables.cross_curves]\nside = 1"))


def test_two_tables_that_share_no_row(bare):
    put(bare, "cross_curves.csv", as_text([KN[0], *KN[1::2], [], KN[0], *KINDER[2::2]]))
    assert "cover the same displacement" in bare.problem().cause


def test_one_table_in_two_sets_of_rows(bare):
    assert_same_tables(put(bare, "cross_curves.csv", as_text([KN[0], *KN[1::2], [], KN[0], *KN[2::2]])))


def test_a_transposed_table_under_an_upright_one(bare):
    other = [HYDRO[0], *([*row[:3], row[3] + 0.1, *row[4:]] for row in HYDRO[1:])]
    put(bare, "hydrostatics.csv", as_text([*HYDRO, [], ["As built"], *transposed(other)]))
    assert bare.problems()


def test_two_versions_of_a_column_that_differ_only_in_saying_their_unit(bare):
    rows = [[*HYDRO[0], "KM (m)"], *([*row, row[3] - 0.05] for row in HYDRO[1:])]
    assert "both look like km" in put(bare, "hydrostatics.csv", as_text(rows)).problem().cause


def test_a_sheet_that_lacks_one_known_header_may_be_the_table(bare):
    other = [["Draft", "Uppouma", *(name.upper() for name in HYDRO[0][2:])], *HYDRO[1:]]
    put(bare, "hydrostatics.xlsx", as_workbook({"Design": HYDRO, "As built": other}))
    assert findings(bare) == [("error", "unused")]


def test_d_for_a_water_is_a_displacement(bare):
    rows = [
        ["DRAFT", "D FW", "D SW", *HYDRO[0][2:]],
        *([row[0], row[1] / 1.025, *row[1:]] for row in HYDRO[1:]),
    ]
    assert_same_tables(put(bare, "hydrostatics.csv", as_text(rows)))


def over(place, words, others=""):
    return [[words if index == place else others for index in range(len(HYDRO[0]))], *HYDRO]


@pytest.mark.parametrize(
    "rows",
    [
        over(0, "Stern"),
        over(0, "Skeg"),
        over(0, "Forward marks"),
        over(4, "From frame X"),
        over(3, "Above deck"),
    ],
)
def test_words_over_a_header_that_move_its_datum_stop_a_pass(bare, rows):
    assert findings(put(bare, "hydrostatics.csv", as_text(rows))) == [("error", "column")]


def test_naming_the_column_settles_it(bare):
    put(bare, "hydrostatics.csv", as_text(over(0, "Stern")))
    assert_same_tables(bare.append('[tables.hydrostatics]\ncolumns.draught = "draught"'))


@pytest.mark.parametrize("rows", [over(0, "Stern trawler"), over(4, "Centres"), over(0, "Albatros")])
def test_a_title_over_a_header_is_only_listed(bare, rows):
    assert_same_tables(put(bare, "hydrostatics.csv", as_text(rows)))
    readings = booklet.load(bare.path).readings["hydrostatics.csv"]
    assert f"{''.join(rows[0])} → not used" in [reading.text for reading in readings]


def test_a_whole_line_of_unknown_headers_is_warned_of(bare):
    assert findings(put(bare, "hydrostatics.csv", as_text(over(0, "Syväys", "Muu")))) == [("warning", "")]


CURVE = [
    (heel, round(0.4 * (heel / 40) * (2 - heel / 40), 3)) for heel in (0.0, 10.0, 20.0, 30.0, 40.0, 50.0)
]
CONDITIONS = {
    "a lever a row": ["Displacement = 155.6 t", [["Heel (deg)", "GZ (m)"], *map(list, CURVE)]],
    "with its KN": [
        "Displacement = 155.6 t",
        [["Heel", "KN", "GZ"], *([a, gz + a / 25, gz] for a, gz in CURVE)],
    ],
    "transposed": [
        transposed([["Heel", "GZ (m)", "Displacement (t)"], *([a, gz, 155.6] for a, gz in CURVE)])
    ],
    "a summary": [
        [
            ["Condition", "Draught", "Displacement", "KM"],
            ["Departure", 2.17, 155.0, 3.35],
            ["Arrival", 2.31, 169.0, 3.3],
        ]
    ],
}


def old_booklet(boat, pages):
    boat.remove("hydrostatics.csv", "cross_curves.csv").write("old.pdf", as_pdf(pages))
    return boat.append('[tables.hydrostatics]\nfile = "old.pdf"\n[tables.cross_curves]\nfile = "old.pdf"')


@pytest.mark.parametrize("form", CONDITIONS)
def test_conditions_of_an_old_booklet_are_not_the_hulls_tables(bare, form):
    pages = [["Condition 1: departure", *CONDITIONS[form]], ["Hydrostatics", HYDRO], ["Cross curves", KN]]
    assert_same_tables(old_booklet(bare, pages))


def test_gz_curves_alone_are_no_cross_curves(bare):
    pages = [[HYDRO], *([name, *CONDITIONS["a lever a row"]] for name in ("Departure", "Arrival"))]
    assert "GZ curve of a loading condition" in old_booklet(bare, pages).problem().cause


def test_a_note_that_corrects_a_column_stops_a_pass(bare):
    put(bare, "hydrostatics.csv", as_text([*HYDRO, ["KM is wrong: deduct 0.10 m"]]))
    assert findings(bare) == [("error", "column")]
