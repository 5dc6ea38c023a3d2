"""Bad input is refused with its file, line, cause and remedy."""

import pytest

FAULTS = [
    ("vessel.toml", "vcg = 2.72", "vcg = 2,72", 25, "decimal comma"),
    ("vessel.toml", "vcg = 2.72", 'vcg = "2.72"', 25, "no quotes"),
    ("vessel.toml", "vcg = 2.72", "vcg = nan", 25, "finite"),
    ("vessel.toml", "vcg = 2.72", "vcg = true", 25, "number"),
    ("vessel.toml", "vcg = 2.72", "", 21, '"lightship.vcg" is missing'),
    ("vessel.toml", "mass = 118.0", "mass = -118.0", 22, "greater than"),
    ("vessel.toml", "breadth =", "bredth =", 17, 'Did you mean "breadth"'),
    ("vessel.toml", "depth = 3.5", "icing = true", 18, "Move icing to [voyage]"),
    ("vessel.toml", "depth = 3.5", "depth = 2.5", 14, "no freeboard"),
    ("vessel.toml", '"fishing"', '"fishin"', 4, 'Did you mean "fishing"'),
    ("vessel.toml", '"uy-dm34"', '"uy-dm43"', 7, 'Did you mean "uy-dm34"'),
    ("vessel.toml", '["uy-dm34", "fao-2005"]', "[]", 7, "at least 1"),
    ("vessel.toml", "format = 1", "format = 2", 2, "later version"),
    ("vessel.toml", "[8.0, 4.4]", '[8.0, "x"]', 43, "number"),
    ("vessel.toml", '"Albatros"', '"Albatros', 3, "not valid TOML"),
    ("hydrostatics.csv", "3.418", "3.4l8", 3, "3.4l8"),
    ("hydrostatics.csv", "3.418", "nan", 3, "nan"),
    ("hydrostatics.csv", "1.650,101.403", "1.600,101.403", 3, "also on line 2"),
    ("cross_curves.csv", "0.297,", "", 3, "cells"),
    ("tanks.csv", "fresh_water", "fresh_watr", 5, 'Did you mean "fresh_water"'),
    ("tanks.csv", "0.800,0.800,0.800", ",,", 6, "free surface of tank LO1C"),
    ("tanks.csv", "0.512", "-0.512", 6, "capacity cannot be"),
    ("loads.csv", "48.0", "-48.0", 7, "mass cannot be"),
    ("loads.csv", "48.0", "", 7, "mass"),
    ("loads.csv", "haul,", "deck,", 9, "already on line 8"),
    ("loads.csv", "haul,", "FO1P,", 9, "a tank has the id"),
]


@pytest.mark.parametrize(("file", "old", "new", "line", "words"), FAULTS)
def test_fault_is_placed_and_explained(albatros, file, old, new, line, words):
    problem = albatros.edit(file, old, new).problem()
    assert (problem.file, problem.line) == (file, line)
    assert words in str(problem)
    assert problem.remedy


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('base = "departur"', 'Did you mean "departure"'),
        ("fill = { FO1X = 50 }", "Did you mean"),
        ("fill = { fuel = 120 }", "120% full"),
        ("fill = { ballast = 50 }", 'no "ballast" to fill'),
        ('items = [{ name = "x", mass = 1, lcg = 1 }]', "vcg"),
    ],
)
def test_fault_in_a_condition(albatros, line, words):
    albatros.write("conditions.toml", f'[[condition]]\nid = "a"\n\n[[condition]]\nid = "b"\n{line}\n')
    problem = albatros.problem()
    assert (problem.file, problem.line) == ("conditions.toml", 6)
    assert words in str(problem)


def test_all_faults_come_in_one_run(albatros):
    albatros.edit("vessel.toml", "breadth", "bredth").edit("vessel.toml", "uy-dm34", "uy")
    albatros.edit("loads.csv", "48.0", "x").edit("hydrostatics.csv", "3.418", "x").edit(
        "tanks/FW1C.csv", "0.233", "x"
    )
    files = [problem.file for problem in albatros.problems()]
    assert sorted(files) == ["hydrostatics.csv", "loads.csv", "tanks/FW1C.csv", "vessel.toml", "vessel.toml"]


@pytest.mark.parametrize(
    ("old", "new"), [("immersion_angles.csv", "immersion-angles.csv"), ("tanks/FO2C.csv", "tanks/F02C.csv")]
)
def test_misnamed_table_does_not_pass_for_an_absent_one(albatros, old, new):
    (albatros.path / old).rename(albatros.path / new)
    assert albatros.problem().file == new


def test_unread_file_is_reported(albatros):
    (finding,) = albatros.write("drawings/plan.dwg", b"x").findings()
    assert (finding["level"], finding["file"]) == ("warning", "drawings/plan.dwg")
