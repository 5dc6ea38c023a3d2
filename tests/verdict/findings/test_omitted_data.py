"""Whatever is dropped from the folder of a vessel that fails, she never comes to pass."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import booklet
from tests.support.fleet import with_one_load_of_passengers, with_settings
from tests.support.folders import copy_of


def trawler(parent, book):
    return (
        copy_of("albatros", parent)
        .remove("hull.stl")
        .edit("vessel.toml", '"uy-dm34", "fao-2005"', f'"{book}"')
    )


def high(parent):
    return trawler(parent, "fao-2005"), ("vessel.toml", "vcg = 2.72", "vcg = 2.95")


def low_vent(parent):
    folder = trawler(parent, "fao-2005").write(
        "immersion_angles.csv", "displacement,flooding\n90,60\n200,60\n300,60"
    )
    return folder, ("immersion_angles.csv", "60\n200,60\n300,60", "33\n200,33\n300,33")


def hoist_to_one_side(parent):
    return trawler(parent, "uy-dm34"), ("loads.csv", "2.0,1.5,0,8.0", "2.0,1.5,5,8.0")


def high_gear(parent):
    folder = trawler(parent, "fao-2005").edit("vessel.toml", "vcg = 2.72", "vcg = 2.85")
    return folder, ("loads.csv", "3.0,4.3", "3.0,7.3")


def deep(parent):
    return trawler(parent, "uy-dm34"), ("vessel.toml", "max_draught = 2.8", "max_draught = 2.4")


def crowded(parent):
    folder = copy_of("gaviota", parent).remove("compartments.csv").edit("vessel.toml", '"uy-dm70", ', "")
    folder.edit("vessel.toml", "seats = 40\nsheltered_area = 15.5", "").edit(
        "vessel.toml", "0.85\n", "0.95\n"
    )
    with_settings(folder, {"passengers.deck": None, "passengers.crowd_offset": 1.3})
    with_one_load_of_passengers(folder)
    return folder.edit("loads.csv", "passengers,3.0", "passengers,6.8"), (
        "vessel.toml",
        "count = 40",
        "count = 90",
    )


def slow(parent):
    return copy_of("sardina", parent), ("vessel.toml", "[14.7, 14.9, 14.8]", "[16.6, 16.6, 16.6]")


VESSELS = (high, low_vent, hoist_to_one_side, high_gear, deep, crowded, slow)


def status_of(folder):
    try:
        return folder.study().status
    except booklet.InputError:
        return "refused"


def drop_something(folder, draw):
    files = sorted(path.relative_to(folder.path).as_posix() for path in folder.path.rglob("*.*"))
    what = draw(st.sampled_from(["key", "column", "cell", "file"]))
    name = draw(st.sampled_from([one for one in files if one.endswith(".toml") == (what == "key")] or files))
    if what == "file":
        return folder.remove(name)
    text = folder.read(name)
    if name.endswith(".toml"):
        key = draw(st.sampled_from(re.findall(r"^\w+ = (?:\[\n.*?^\]|[^\n]*)\n", text, re.M | re.S)))
        return folder.edit(name, f"\n{key}", "\n")
    rows = [line.split(",") for line in text.splitlines()]
    column = draw(st.integers(0, len(rows[0]) - 1))
    if what == "column":
        rows = [row[:column] + row[column + 1 :] for row in rows]
    else:
        rows[draw(st.integers(0, len(rows) - 1))][column] = ""
    return folder.write(name, "\n".join(map(",".join, rows)))


@pytest.mark.parametrize("vessel", VESSELS)
def test_each_passes_until_her_one_fault(tmp_path, vessel):
    folder, fault = vessel(tmp_path)
    assert [status_of(folder), status_of(folder.edit(*fault))] == ["pass", "fail"]


@pytest.mark.parametrize("vessel", VESSELS)
@settings(max_examples=25)
@given(data=st.data())
def test_a_failing_vessel_never_comes_to_pass(tmp_path_factory, vessel, data):
    folder, fault = vessel(tmp_path_factory.mktemp("failing"))
    assert status_of(drop_something(folder.edit(*fault), data.draw)) != "pass"


@settings(max_examples=30)
@given(st.sampled_from(VESSELS), st.data())
def test_a_sound_vessel_that_still_passes_has_gained_no_margin(tmp_path_factory, vessel, data):
    def least_gm(folder):
        return min(condition["gm"] for condition in folder.conditions() if condition["required"])

    folder, _ = vessel(tmp_path_factory.mktemp("sound"))
    before = least_gm(folder)
    if status_of(drop_something(folder, data.draw)) == "pass":
        assert least_gm(folder) <= before + 0.002
