import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import booklet
from booklet.audit.smoothness import slips
from tests.support.dialects import as_text, clean, rows_of
from tests.support.pages import WebPage


def errors(folder):
    results = folder.verdicts()
    found = [finding for finding in results["findings"] if finding["level"] == "error"]
    assert (results["status"] == "pass") <= (not found)
    return found


@pytest.mark.parametrize(
    ("file", "old", "new", "line", "words"),
    [
        ("hydrostatics.csv", "3.333,9.337", "3.383,9.337", 13, "km is 3.383"),
        ("hydrostatics.csv", "3.433", "3.933", 2, "km is 3.933"),
        ("hydrostatics.csv", "9.337", "9.837", 13, "lcb is 9.837"),
        ("hydrostatics.csv", "1.520", "1.620", 15, "mtc is 1.620"),
        ("hydrostatics.csv", "152.236", "153.236", 13, "displacement is 153.236"),
        ("hydrostatics.csv", "152.236", "162.236", 13, "does not rise"),
        ("hydrostatics.csv", "152.236", "142.236", 13, "does not rise"),
        ("hydrostatics.csv", "152.236", "1522.36", 13, "does not rise"),
        ("hydrostatics.csv", "2.150,152", "2.180,152", 13, "draught 2.18"),
        ("hydrostatics.csv", "3.333,9.337", ",9.337", 13, "No figure for km"),
        ("cross_curves.csv", "1.655", "1.685", 8, "kn 30 is 1.685"),
        ("cross_curves.csv", "1.655", "", 8, "No figure for kn 30"),
        ("cross_curves.csv", "157.759", "175.759", 8, "175.759"),
        ("immersion_angles.csv", "67.1", "76.1", 9, "flooding is 76.100"),
        ("tanks/FO2C.csv", "0.196", "0.096", 12, "vcg is 0.096"),
        ("tanks/FW1C.csv", "1.941", "1.041", 12, "inertia is 1.041"),
        ("tanks/FO2C.csv", "0.544", "0.244", 5, "does not rise"),
        ("tanks.csv", "fuel,0.850,5.904", "fuel,8.50,5.904", 4, "density of 8.5"),
        ("tanks.csv", "0.512", "5.12", 6, "enclose only"),
        ("loads.csv", "48.0,11.0", "48.0,110.0", 7, "outside the vessel"),
        ("loads.csv", "15.0,0,4.6", "15.0,0,-4.6", 2, "outside the vessel"),
        ("loads.csv", "9.0,0,4.2", "9.0,4,4.2", 6, "outside the vessel"),
    ],
)
def test_slip_is_found_on_its_line(albatros, file, old, new, line, words):
    found = errors(albatros.edit(file, old, new))
    assert [(one["file"], one["line"]) for one in found if not one["id"].startswith("obligation")] == [
        (file, line)
    ]
    assert words in found[0]["message"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda c: {"tpc": [x * 1.2 for x in c["tpc"]]}, "TPC gives"),
        (lambda c: {"km": [x - 2.5 for x in c["km"]]}, "KM column is not GM"),
        (lambda c: {name: [x - 10 for x in c[name]] for name in ("lcb", "lcf")}, "longitudinal_origin"),
        (lambda c: {name: [20 - x for x in c[name]] for name in ("lcb", "lcf")}, "longitudinal_origin"),
        (lambda c: {"lcf": [x - 10 for x in c["lcf"]]}, "origin and sign of both"),
        (lambda c: {"draught": [x / 0.3048 for x in c["draught"]]}, "Check the units"),
    ],
)
def test_whole_column_is_wrong(albatros, change, words):
    columns = clean("hydrostatics.csv")
    albatros.write("hydrostatics.csv", as_text(rows_of(columns | change(columns))))
    assert any(words in finding["message"] and finding["line"] for finding in errors(albatros))


def test_wrong_assumed_kg(albatros):
    (finding,) = errors(albatros.append("[tables]\nassumed_kg = 0.3"))
    assert "Check assumed_kg" in finding["message"]
    assert {row["zone"] for row in albatros.results()["guide"]} <= {"unknown", "red"}


def test_table_and_capacity_disagree(albatros):
    (finding,) = errors(albatros.edit("tanks.csv", "4.982", "4.282"))
    assert (finding["file"], finding["line"]) == ("tanks/FW1C.csv", 22)


def test_item_outside_the_vessel(fao):
    found = errors(fao.edit("conditions.toml", "1.15", "-1.15"))
    assert [(f["file"], f["line"]) for f in found if f["id"].startswith("outside")] == [
        ("conditions.toml", 9)
    ]


def test_acknowledgement_lets_her_pass_is_printed_and_lapses(albatros, tmp_path):
    (finding,) = errors(albatros.edit("hydrostatics.csv", "9.337", "9.437"))
    assert finding["id"] == "curve-120246"  # folders store it, so it must never change
    albatros.append(f'[[acknowledge]]\nfinding = "{finding["id"]}"\nreason = "As in the yard\'s book"')
    assert booklet.build(albatros.path, tmp_path / "out", pdf=False).status == "pass"
    assert "As in the yard's book" in WebPage(tmp_path / "out/albatros/index.html").text
    results = albatros.edit("hydrostatics.csv", "9.437", "9.537").results()
    assert results["status"] == "incomplete"
    assert "matches no finding" in results["findings"][-1]["message"]


@pytest.mark.parametrize("digits", [3, 2])
def test_rounding_raises_nothing(albatros, fao, digits):
    for name in (
        "hydrostatics.csv",
        "cross_curves.csv",
        "tanks/FO1P.csv",
        "tanks/FO2C.csv",
        "tanks/FW1C.csv",
    ):
        albatros.write(name, as_text(rows_of(clean(name)), digits=digits))
    assert (errors(albatros), fao.errors()) == (
        [],
        {"scope", "flooding", "trim"},
    )  # the paper gives no length


@given(st.floats(0.3, 0.7), st.floats(-3, 3), st.floats(-1, 1))
def test_a_corner_or_a_step_is_no_slip(place, turn, step):
    x = np.linspace(0, 1, 25)
    y = np.round(5 + x**2 + (x > place) * (turn * (x - place) + step), 3)
    assert list(slips(x, y, 0.001)) == []


@given(st.integers(1, 23), st.floats(0.03, 3), st.sampled_from([1, -1]))
def test_a_spike_is_a_slip(index, size, sign):
    x = np.linspace(0, 1, 25)
    y = np.round(5 + x**2, 3)
    y[index] += sign * size
    assert [place for place, _ in slips(x, y, 0.001)] == [index]
