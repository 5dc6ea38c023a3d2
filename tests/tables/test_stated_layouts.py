"""With `range` and `order` stated, any table is read exactly, and nothing round it."""

import random
import shutil

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

import booklet
from booklet.support.cell_names import CellRange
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
from tests.support.folders import copy_of

STEMS = ("hydrostatics", "cross_curves", "immersion_angles", "tanks", "loads", "tanks/FO1P")
TABLES = {stem: rows_of(clean(f"{stem}.csv")) for stem in STEMS}
HYDRO, KN, LOADS = TABLES["hydrostatics"], TABLES["cross_curves"], TABLES["loads"]
TANKS = ("FO1P", "FO1S", "FO2C", "FW1C")
SOUNDINGS = {tank: rows_of(clean(f"tanks/{tank}.csv")) for tank in TANKS}
WORDS = ["Syväys", "Uppouma", "Qx", "Sarake", "Zz9", "Arvo", "Luku", "Muu", "Jokin", "Taulu"]
WIDE_PAGE = "#set page(width: auto, height: auto, header: none, footer: none)"
FORMATS = {
    "csv": lambda rows: as_text(rows, ","),
    "semicolons.csv": lambda rows: as_text(rows, ";", ","),
    "tsv": lambda rows: as_text(rows, "\t"),
    "txt": lambda rows: as_text(rows, " "),
    "xlsx": lambda rows: as_workbook({"Taulu": rows}),
    "xls": lambda rows: as_workbook({"Taulu": rows}, "xls"),
    "ods": lambda rows: as_workbook({"Taulu": rows}, "ods"),
    "pdf": lambda rows: as_pdf([[rows]], setup=WIDE_PAGE),
}


def order_of(headers):
    return [f"kn {name}" if name.isdigit() else name for name in headers]


def keys(cells, order, **more):
    lines = [f'range = "{cells}"', f"order = {order}".replace("'", '"')]
    return "\n".join([*lines, *(f"{key} = {value}" for key, value in more.items())]) + "\n"


def unheaded(rows):
    return [[WORDS[index % len(WORDS)] for index in range(len(rows[0]))], *rows[1:]]


def buried(rows, chance, *, is_transposed, keeps_headers):
    """The table amid other figures and with more between its columns, with its range and its order."""

    def noise(count):
        return [round(chance.uniform(1, 400), 3) for _ in range(count)]

    order, columns = order_of(rows[0]), transposed(rows if keeps_headers else unheaded(rows))
    for _ in range(chance.randint(0, 2)):
        place = chance.randint(1, len(order) - 1)
        order.insert(place, "-")
        columns.insert(place, [chance.choice(WORDS), *noise(len(rows) - 1)])
    table = columns if is_transposed else transposed(columns)
    above, left, below, right = (chance.randint(0, 2) for _ in range(4))
    width = left + len(table[0]) + right
    page = [
        *(noise(width) for _ in range(above)),
        *([*noise(left), *row, *noise(right)] for row in table),
        *(noise(width) for _ in range(below)),
    ]
    top, first = above + 1 + (not is_transposed), left + 1 + is_transposed
    return page, CellRange(top, first, above + len(table), left + len(table[0])).name, order


def is_stopped(boat):
    """Whether the boat is refused with a layout to state, or cannot pass."""
    try:
        findings = booklet.load(boat.path).findings
    except booklet.InputError as error:
        return "range = " in str(error)
    return any("range = " in one.layout for one in findings) or bool(boat.errors())


@pytest.mark.parametrize("form", FORMATS)
@settings(max_examples=8, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(seed=st.integers(0, 10**6), stem=st.sampled_from(STEMS))
def test_a_buried_table_reads_exactly_when_stated_and_is_never_misread(tmp_path, form, seed, stem):
    chance = random.Random(seed)
    shutil.rmtree(tmp_path / "albatros", ignore_errors=True)
    boat = copy_of("albatros", tmp_path).remove("hull.stl")
    # Names of several words cannot be told from columns where only spaces part them.
    is_transposed = chance.random() < 0.3 and not (stem in ("tanks", "loads") and form in ("txt", "pdf"))
    page, cells, order = buried(
        TABLES[stem], chance, is_transposed=is_transposed, keeps_headers=chance.random() < 0.3
    )
    for old in boat.path.glob(f"{stem}.*"):
        old.unlink()
    boat.write(f"{stem}.{form.rpartition('.')[2]}", FORMATS[form](page))
    if not is_stopped(boat):
        assert_same_tables(boat, levels=None)
    head = '[[tables.soundings.block]]\ntank = "FO1P"' if "/" in stem else f"[tables.{stem}]"
    assert_same_tables(boat.append(f"{head}\n{keys(cells, order, transposed=str(is_transposed).lower())}"))


def stated(boat, stem, rows, cells, order, suffix="csv", **more):
    put(boat, f"{stem}.{suffix}", FORMATS[suffix](rows))
    return boat.append(f"[tables.{stem}]\n{keys(cells, order, **more)}")


def test_units_in_order_or_in_units_and_spanish_names(bare):
    rows = [[100 * row[0], 1000 * row[1], *row[2:]] for row in HYDRO[1:]]
    order = ["Calado (cm)", "desplazamiento", *HYDRO[0][2:]]
    assert_same_tables(stated(bare, "hydrostatics", rows, "A1:K", order, **{"units.displacement": '"kg"'}))


def test_one_unit_for_every_kn_column(bare):
    rows = [[row[0], *(1000 * lever for lever in row[1:])] for row in KN[1:]]
    assert_same_tables(stated(bare, "cross_curves", rows, "A1:O", order_of(KN[0]), **{"units.kn": '"mm"'}))


def test_blocks_for_trims_on_sheets(bare):
    trimmed = [[*row[:4], row[4] - 0.5, *row[5:]] for row in HYDRO[1:]]
    put(bare, "hydrostatics.xlsx", as_workbook({"1": HYDRO[1:], "2": trimmed}))
    bare.append(f'[tables.hydrostatics]\n{keys("A1:K35", HYDRO[0])}units.trim = "ft"\ntrim_positive = "bow"')
    bare.append('[[tables.hydrostatics.block]]\nsheet = "1"\ntrim = 0')
    bare.append('[[tables.hydrostatics.block]]\nsheet = "2"\ntrim = -2')
    level, by_the_stern = booklet.load(bare.path).hydrostatics.sheets
    assert (level.trim, by_the_stern.trim) == (0, approx(0.6096, abs=0.001))
    assert by_the_stern.columns["lcb"] == approx(level.columns["lcb"] - 0.5)
    assert "other blocks state their trim" in bare.edit("vessel.toml", "trim = 0\n", "").problems()[0].cause


def test_a_block_for_each_displacement(bare):
    heels = [float(name) for name in KN[0][1:]]
    put(
        bare,
        "cross_curves.csv",
        as_text([[heel, kn] for row in KN[1:] for heel, kn in zip(heels, row[1:], strict=True)]),
    )
    bare.append('[tables.cross_curves]\norder = "heel, kn"')
    for index, row in enumerate(KN[1:]):
        cells = f"A{index * len(heels) + 1}:B{(index + 1) * len(heels)}"
        bare.append(f'[[tables.cross_curves.block]]\nrange = "{cells}"\ndisplacement = {row[0]}')
    assert_same_tables(bare)


def test_pages_of_a_pdf(bare):
    header, *rows = unheaded(HYDRO)
    put(
        bare,
        "hydrostatics.pdf",
        as_pdf([[KN], [[header, *rows[:20]]], [[header, *rows[20:]]]], setup=WIDE_PAGE),
    )
    bare.append(f"[tables.hydrostatics]\n{keys('A2:K', HYDRO[0])}")
    assert "which pages" in bare.problem().cause
    assert_same_tables(bare.append('pages = "2-3"'))


@pytest.mark.parametrize("name", ["soundings.xlsx", "tanks/Taulukot.xlsx"])
def test_a_sounding_book(bare, name):
    book = {f"Sivu {index}": unheaded(rows) for index, rows in enumerate(SOUNDINGS.values())}
    bare.remove("tanks").write(name, as_workbook(book))
    bare.append(f"[tables.soundings]\n{keys('A2:F', SOUNDINGS['FO1P'][0])}")
    for sheet, tank in zip(book, TANKS, strict=True):
        bare.append(f'[[tables.soundings.block]]\nsheet = "{sheet}"\ntank = "{tank}"')
    assert_same_tables(bare)
    assert 'no tank has the id "FO9"' in bare.edit("vessel.toml", '"FO2C"', '"FO9"').problems()[0].cause


def test_one_layout_for_the_file_of_every_tank(bare):
    for tank, rows in SOUNDINGS.items():
        bare.write(f"tanks/{tank}.csv", as_text(unheaded(rows)))
    assert_same_tables(bare.append(f"[tables.soundings]\n{keys('A2:F', SOUNDINGS['FO1P'][0])}"))


def test_a_layout_for_no_tank_does_not_serve_a_book(bare):
    bare.remove("tanks").write("soundings.xlsx", as_workbook(SOUNDINGS))
    bare.append(f"[tables.soundings]\n{keys('A2:F', SOUNDINGS['FO1P'][0])}")
    assert "which tank" in bare.problems()[0].cause


def test_soundings_in_feet_and_inches(bare):
    bare.write("tanks/FO1P.csv", "0,0,0,1\n0,6,1.5,1\n1,3,3.2,1\n")
    order = ["sounding (ft)", "in", "volume (m3)", "inertia (m4)"]
    bare.append(f'[[tables.soundings.block]]\ntank = "FO1P"\n{keys("A1:D3", order)}')
    levels = booklet.load(bare.path).tanks[0].soundings.levels
    assert [level.sounding for level in levels] == approx([0, 0.1524, 0.381])


def test_letters_for_the_side_are_never_skipped(bare):
    rows = [[*row[:4], abs(row[4] - 10), "A" if row[4] < 10 else "F"] for row in HYDRO[1:]]
    order = [*HYDRO[0][:4], "lcb from midships", "-"]
    assert '"side"' in stated(bare, "hydrostatics", rows, "A1:F", order).problem().remedy
    lcb = booklet.load(bare.edit("vessel.toml", '"-"]', '"side"]').path).hydrostatics.level.columns["lcb"]
    assert lcb == approx([row[4] for row in HYDRO[1:]])


def test_each_word_as_a_cell(bare):
    lines = [" ".join(map(str, [*row, *[7] * (index % 3)])) for index, row in enumerate(HYDRO[1:])]
    put(bare, "hydrostatics.txt", "\n".join(lines)).append(f"[tables.hydrostatics]\n{keys('A1:K', HYDRO[0])}")
    assert 'separator = "space"' in bare.problems()[0].remedy
    assert_same_tables(bare.append('separator = "space"'))


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        ('range = "A2:K36"', "needs both range and order"),
        ("trim = 0.5", "needs both range and order"),
        (keys("K36:A2", HYDRO[0]), "not a range"),
        (keys("A2:J36", HYDRO[0]), "has 10 columns, and order names 11"),
        (keys("A2:C36", ["draught", "displacement", "kb"]), "has no km"),
        (keys("A2:D36", ["draught", "displacement", "km", "km"]), "gives km twice"),
        (keys("A2:D36", ["draught", "displacement", "?", "km"]), '"?" for C2:C36'),
        (keys("A2:D36", ["draught", "displacement", "kn 10", "km"]), "cannot have"),
        (keys("A1:K36", HYDRO[0]), "which is not a number"),
        (keys("A50:K60", HYDRO[0]), "nothing in the range"),
        (keys("A2:K36", HYDRO[0], tank='"FO1P"'), "cannot have tank"),
    ],
)
def test_faults_of_the_layout(bare, lines, said):
    assert said in bare.append(f"[tables.hydrostatics]\n{lines}").problems()[0].cause


def test_the_audit_still_runs(bare):
    rows = [list(row) for row in HYDRO[1:]]
    rows[12][3] += 0.2
    (finding,) = stated(bare, "hydrostatics", rows, "A1:K", HYDRO[0]).study().findings
    assert (finding.kind, finding.line) == ("curve", 13)


@pytest.mark.parametrize(
    ("above", "kind", "cure"),
    [
        (["Trim = 0.30 m"], "trim", "trim = 0"),
        (["Syväys (ft)"], "units", 'units.draught = "m"'),
        (["", "", "", "", "LCB from midships"], "units", 'longitudinal_origin = "ap"'),
        (["Density 1.000"], "density", "[tables]\nwater_density = 1.025"),
    ],
)
def test_a_default_that_the_file_contradicts_stops_a_pass(bare, above, kind, cure):
    stated(bare, "hydrostatics", [above, *HYDRO[1:]], "A2:K", HYDRO[0])
    assert [(one.level, one.kind) for one in booklet.load(bare.path).findings] == [("error", kind)]
    assert_same_tables(bare.append(cure))


def test_a_load_added_under_the_range_stops_a_pass(bare):
    stated(bare, "loads", LOADS, f"A2:I{len(LOADS) - 1}", LOADS[0])
    assert [(one.kind, one.line) for one in booklet.load(bare.path).findings] == [("unused", len(LOADS))]


@pytest.mark.parametrize(
    ("stem", "above", "kind", "cure"),
    [
        ("cross_curves", [["Assumed KG = -0.08 m"]], "origin", "[tables]\nassumed_kg = 0.0"),
        ("cross_curves", [["KN in feet"]], "units", 'units.kn = "m"'),
        ("hydrostatics", [["", "", "", "Zmeta"], ["", "", "", "ft"]], "units", 'units.km = "m"'),
        ("hydrostatics", [["Hydrostatics in fresh water"]], "density", "[tables]\nwater_density = 1.025"),
    ],
)
def test_a_title_that_the_layout_does_not_heed_stops_a_pass(bare, stem, above, kind, cure):
    header, *rows = TABLES[stem]
    stated(
        bare,
        stem,
        [*above, *rows],
        f"A{len(above) + 1}:{'K' if stem == 'hydrostatics' else 'O'}",
        order_of(header),
    )
    assert [(one.level, one.kind) for one in booklet.load(bare.path).findings] == [("error", kind)]
    assert_same_tables(bare.append(cure))


@pytest.mark.parametrize("above", ["Keel Draft (m)", "Draught (m) USK", "Draft is from USK"])
def test_a_draught_from_the_keel_is_not_taken_from_the_baseline_unasked(bare, above):
    stated(bare, "hydrostatics", [[above], *HYDRO[1:]], "A2:K", HYDRO[0])
    (finding,) = booklet.load(bare.path).findings
    assert finding.level == "error" and 'order = ["draught_keel", "displacement"' in finding.message
    assert_same_tables(bare.edit("vessel.toml", '["draught"', '["moulded draught"'))


def test_an_order_that_contradicts_plain_headers_is_warned_of(bare):
    header = TABLES["immersion_angles"][0]
    stated(bare, "immersion_angles", TABLES["immersion_angles"], "A2:D", [*header[:2], header[3], header[2]])
    assert "another header than order" in booklet.load(bare.path).findings[0].message


def test_a_second_list_of_loads_is_warned_of(bare):
    stated(bare, "loads", [*LOADS[:6], [], ["Catch"], *LOADS[:1], *LOADS[6:]], "A2:I6", LOADS[0])
    assert [(one.level, one.line) for one in booklet.load(bare.path).findings] == [("warning", 10)]
