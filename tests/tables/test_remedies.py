"""A refusal's remedy leads to the right figures, or to another refusal, and all faults come at once."""

import re

import pytest

import booklet
from tests.support.dialects import as_text, as_workbook, assert_same_tables, clean, put, rows_of

HYDRO, KN, LOADS = (clean(f"{name}.csv") for name in ("hydrostatics", "cross_curves", "loads"))
SETTING = r'[\w."]+(?: \d+")? = (?:"[^"]*"|\[[^]]*\]|[\d.]*\d)'


def renamed(columns, **headers):
    return {headers.get(name, name): column for name, column in columns.items()}


def without(columns, name):
    return {key: column for key, column in columns.items() if key != name}


def shifted():
    rows = rows_of(HYDRO)
    rows[5][3:4] = ["3", "382"]
    return rows


FEET = {
    f"{name} (ft)" if name == "draught" else name: [x / 0.3048 for x in HYDRO[name]]
    for name in ("draught", "km")
}
# In each, whatever is offered must be right, so every line is followed blindly.
DAMAGED = {
    "misspelt": ("hydrostatics", rows_of(renamed(HYDRO, displacement="Displacment"))),
    "odd name": ("hydrostatics", rows_of(renamed(HYDRO, km="Zmeta"))),
    "no km, and a stranger": ("hydrostatics", rows_of({"Girth": HYDRO["lwl"], **without(HYDRO, "km")})),
    "no km, and gm": ("hydrostatics", rows_of({**without(HYDRO, "km"), "GMt solid": HYDRO["kb"]})),
    "km from elsewhere": ("hydrostatics", rows_of({**without(HYDRO, "km"), "KM above deck": HYDRO["kb"]})),
    "unknown unit": ("hydrostatics", rows_of({**without(HYDRO, "km"), "KM (fathoms)": HYDRO["kb"]})),
    "decimal comma in a row": ("hydrostatics", shifted()),
    "heel misspelt": ("cross_curves", rows_of(renamed(KN, **{"40": "4O x1"}))),
    "no kinds": ("loads", rows_of({**without(LOADS, "kind"), "FSM Type": ["User Specified"] * 8})),
    "kinds under another word": ("loads", rows_of(renamed(LOADS, kind="Group"))),
}


@pytest.mark.parametrize("case", DAMAGED)
def test_following_a_remedy_never_gives_wrong_figures(bare, case):
    stem, rows = DAMAGED[case]
    settings = put(bare, f"{stem}.csv", as_text(rows)).read("vessel.toml")
    for problem in bare.problems():
        for line in re.findall(rf"write: ({SETTING})", problem.remedy):
            bare.write("vessel.toml", f"{settings}\n[tables.{stem}]\n{line}\n")
            assert_same_tables(bare, may_lack="kn 40")


@pytest.mark.parametrize("case", ["misspelt", "odd name", "kinds under another word"])
def test_a_line_is_offered_where_there_is_evidence(bare, case):
    stem, rows = DAMAGED[case]
    assert "write: columns." in put(bare, f"{stem}.csv", as_text(rows)).problem().remedy


def test_unknown_unit_is_refused_once_with_a_way_out(bare):
    put(bare, "hydrostatics.csv", as_text(rows_of(renamed(HYDRO, km="KM (mtr)"))))
    assert "units.km" in bare.problem().remedy
    assert_same_tables(bare.append('[tables.hydrostatics]\nunits.km = "m"'))


def test_every_unclear_unit_is_asked_at_once(bare):
    put(bare, "hydrostatics.csv", as_text(rows_of({**FEET, "displacement": HYDRO["displacement"]}), digits=5))
    remedy = bare.problem().remedy
    assert 'units.km = "ft"' in remedy and 'units.displacement = "t"' in remedy


def test_unit_in_every_cell_is_refused_once(bare):
    put(bare, "hydrostatics.csv", as_text(rows_of(HYDRO | {"km": [f"{x} yd" for x in HYDRO["km"]]})))
    assert '"yd"' in bare.problem().cause


def test_depth_in_a_trimmed_table_is_asked_about(bare):
    put(bare, "hydrostatics.csv", as_text([["Trim = 0.6 m"], *rows_of(renamed(HYDRO, draught="Depth"))]))
    assert 'columns.draught_origin = "Depth"' in bare.problem().remedy
    bare.append('[tables.hydrostatics]\ncolumns.draught_origin = "Depth"')
    assert booklet.load(bare.path).hydrostatics.level.columns["draught"][0] == pytest.approx(1.3, abs=0.001)


def test_all_faults_come_in_one_run(bare):
    bare.edit("loads.csv", "0.7,15.0", "abc,15.0").edit("loads.csv", ",ice,", ",eis,")
    rows = rows_of(HYDRO)
    for line in (3, 9):
        rows[line][0] = rows[line - 1][0]
    rows[20][3] = "x"
    put(bare, "hydrostatics.csv", as_text(rows))
    places = [(problem.file, problem.line) for problem in bare.problems()]
    assert sorted(places) == [
        *(("hydrostatics.csv", line) for line in (4, 10, 21)),
        ("loads.csv", 2),
        ("loads.csv", 5),
    ]


def test_faults_of_every_sheet_name_it(bare):
    sheets = {trim: rows_of(HYDRO) for trim in ("0.0", "0.5")}
    for rows in sheets.values():
        rows[4][3] = "x"
    problems = put(bare, "hydrostatics.xlsx", as_workbook(sheets)).problems()
    assert [problem.cause[:11] for problem in problems] == ['sheet "0.0"', 'sheet "0.5"']
