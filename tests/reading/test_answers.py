"""answers.toml is an input like any other."""

import pytest

import booklet
from tests.support.dialects import as_text, assert_same_tables, clean, rows_of

HYDRO = rows_of(clean("hydrostatics.csv"))


def test_its_keys_join_those_of_the_same_section(albatros):
    albatros.remove("hydrostatics.csv").write("old.csv", as_text(HYDRO[1:]))
    albatros.append('[tables.hydrostatics]\nfile = "old.csv"')
    albatros.write("answers.toml", f'[tables.hydrostatics]\nrange = "A1:K"\norder = "{", ".join(HYDRO[0])}"')
    assert_same_tables(albatros)
    assert "answers.toml" in booklet.load(albatros.path).hashes


def test_a_key_in_both_files_is_refused_in_its_place(albatros):
    albatros.append('[hull]\nunit = "m"').write("answers.toml", '[hull]\nbaseline = 0.0\nunit = "m"')
    problem = albatros.problem()
    assert (problem.file, problem.line) == (
        "answers.toml",
        3,
    ) and "hull.unit is given in vessel.toml" in problem.cause


def test_a_fault_is_told_in_the_file_that_has_it(albatros):
    albatros.append('[[acknowledge]]\nfinding = "a-1"\nreason = "Mine"')
    albatros.write("answers.toml", '\n[[acknowledge]]\nfinding = "b-2"\nreason = "Answered"')
    assert [(one.file, one.line) for one in albatros.study().findings][1] == ("answers.toml", 2)
    albatros.append('[hull]\nunit = "yards"', "answers.toml")
    assert (albatros.problem().file, albatros.problem().line) == ("answers.toml", 6)


def test_it_cannot_change_her_figures(albatros):
    albatros.write("answers.toml", "[hull]\n[lightship]\ntcg = 0.1")
    assert 'unknown key "lightship"' in albatros.problem().cause


def test_an_unrelated_file_of_that_name_is_still_only_unused(albatros):
    vessel = booklet.load(albatros.write("answers.toml", 'surveyor = "yes"').path)
    assert [(one.level, one.file) for one in vessel.findings] == [("warning", "answers.toml")]


@pytest.mark.parametrize("section", ["[table.loads]", "[Tables]", "[lightship]", "[[acknowlege]]"])
def test_a_misspelt_section_stops_a_pass(albatros, section):
    albatros.write("answers.toml", f"{section}\nmass = 1\n")
    assert albatros.study().status == "incomplete"
    assert "Correct the name" in albatros.findings()[0]["message"]
