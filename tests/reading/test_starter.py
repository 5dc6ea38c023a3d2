"""Nothing of the invented boat of `booklet init` is used for a real one unseen."""

import re

import pytest

import booklet
from booklet.support.resources import TEMPLATES
from tests.support.fleet import with_settings
from tests.support.folders import VesselFolder

STARTER = VesselFolder(TEMPLATES / "starter")


def left(folder):
    return [one for one in booklet.load(folder.path).findings if (one.id or "").startswith("starter")]


@pytest.fixture
def real(tabled):
    """The starter is the trawler scaled down, and so has her angles."""
    tabled.edit("vessel.toml", "# Side view as one", "# One")
    return tabled.edit("vessel.toml", "invented = true", "").remove("immersion_angles.csv")


def test_a_boat_of_her_own_has_nothing_left(real):
    assert left(real) == []


@pytest.mark.parametrize("house", ["4.9]", "5.6]"])
def test_the_profile_is_seen_even_with_some_points_moved(real, house):
    profile = re.compile(r"profile = \[.*\]", re.S)
    starters = profile.search(STARTER.read("vessel.toml"))[0].replace("4.9]", house)
    real.write("vessel.toml", profile.sub(starters, real.read("vessel.toml")))
    assert ["wind profile" in one.message.wording for one in left(real)] == [True]
    assert real.study().status == "incomplete"


@pytest.mark.parametrize("name", ["immersion_angles.csv", "cross_curves.csv", "loads.csv"])
def test_a_table_is_seen_however_it_was_saved(real, name):
    real.write(name, STARTER.read(name).replace(",", ";").replace(".", ",").replace("\n", "\r\n"))
    assert [one.file for one in left(real)] == [name]


def test_one_row_is_seen(real):
    real.append("# Side view as one closed outline of [x, z] points, underwater part included.")
    real.write("loads.csv", real.read("loads.csv") + "b2,More boxes,boxes_deck,0.7,6.3,0,2.9,,\n")
    assert [(one.file, one.line) for one in left(real)] == [("loads.csv", 10)]


def test_one_figure_is_chance_unless_the_file_was_the_starters(real):
    assert left(real.edit("vessel.toml", "keel_area = 2.4", "keel_area = 1.2")) == []
    assert len(left(real.edit("vessel.toml", "= 1.2", "= 1.2  # m², bar keel and bilge keels together"))) == 1


def test_a_whole_row_is_no_chance(real):
    real.write("loads.csv", real.read("loads.csv") + "lift,Her lift,catch_hoist,0.60,1.1,0,5.6,,\n")
    assert [(one.file, one.line) for one in left(real)] == [("loads.csv", 10)]


def test_the_figures_that_the_starter_only_suggests_are_seen(real):
    with_settings(real, {"gear_fast": {"pull": 1.5, "block_y": 1.8, "block_z": 4.4}})
    assert left(real) == []
    assert len(left(with_settings(real, {"gear_fast.block_z": 4.3}))) == 3


def test_a_table_of_angles_is_seen_with_a_row_taken_out(real):
    real.write("immersion_angles.csv", STARTER.read("immersion_angles.csv").rpartition("99.739")[0])
    assert [one.file for one in left(real)] == ["immersion_angles.csv"]
