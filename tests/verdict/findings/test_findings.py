"""Each thing that could favour the vessel stops her pass, until it is mended or acknowledged."""

import re

import pytest

from tests.support.fleet import with_settings
from tests.support.folders import EXAMPLES, ROOT, VesselFolder, box, by_id, copy_of
from tests.support.inclining import simulated, untested_box

FAO = (ROOT / "booklet/rules/books/fao-2005.toml").read_text(encoding="utf-8")
MINE = """name = "Mine"
title = "Mine"
conditions = { departure = "1" }
criterion = [{ id = "gm", clause = "1", kind = "gm", limit = 0.3 }]
"""
ROLL = (
    '[[roll_test]]\ncondition = "{}"\nstate = "light"\nrolls = 5\nseconds = [{seconds}, {seconds}, {seconds}]'
)


def edited(name, old, new):
    return lambda folder: folder.edit(name, old, new)


def appended(text):
    return lambda folder: folder.append(text)


def written(name, text):
    return lambda folder: folder.write(name, text)


def without_column(name, header):
    def drop(folder):
        rows = [line.split(",") for line in folder.read(name).splitlines()]
        index = rows[0].index(header)
        return folder.write(name, "\n".join(",".join(row[:index] + row[index + 1 :]) for row in rows))

    return drop


def end_rows_only(name):
    def thin(folder):
        header, *rows = folder.read(name).splitlines()
        return folder.write(name, "\n".join([header, rows[0], rows[-1]]))

    return thin


def with_inertia(folder):
    header, *rows = folder.read("tanks.csv").splitlines()
    return "\n".join([f"{header},inertia", *(f"{row}," for row in rows[:-1]), f"{rows[-1]},0.005"])


def own_book(name, text):
    return lambda folder: folder.write(f"rules/{name}.toml", text).edit(
        "vessel.toml", '"fao-2005"', f'"{name}"'
    )


def under(book, change):
    return lambda folder: change(folder.edit("vessel.toml", '"fao-2005"', f'"{book}"'))


TRAWLER = {
    "no table of angles": ("flooding", lambda folder: folder.remove("immersion_angles.csv")),
    "no flooding column": ("flooding", without_column("immersion_angles.csv", "flooding")),
    "a low hatch": (
        "hatch",
        written("immersion_angles.csv", "displacement,flooding,hatch\n90,70,25\n300,70,25"),
    ),
    "too short for her book": ("scope", under("torremolinos", lambda folder: folder)),
    "the wrong type of book": ("scope", appended("[towing]\npower = 100")),
    "two rows of hydrostatics": ("coarse", end_rows_only("hydrostatics.csv")),
    "two rows of KN": ("coarse", end_rows_only("cross_curves.csv")),
    "two rows of angles": ("coarse", end_rows_only("immersion_angles.csv")),
    "two rows of soundings": ("coarse", end_rows_only("tanks/FW1C.csv")),
    "no MTC": ("trim", without_column("hydrostatics.csv", "mtc")),
    "no TCG": ("absent", without_column("loads.csv", "tcg")),
    "no crew": ("absent", edited("loads.csv", "crew,0.7", "provisions,0.7")),
    "gear that never rises": ("gear", without_column("loads.csv", "vcg_on_deck")),
    "a catch in no condition": ("unused", own_book("mine", MINE)),
    "a second table of loads": ("unused", written("deck loads.csv", "id,mass\npots,5")),
    "a lightship too low": ("low", edited("vessel.toml", "vcg = 2.72", "vcg = 0.72")),
    "a tank too narrow": ("capacity", edited("tanks.csv", "0.800,0.800,0.800", "0.800,0.400,0.800")),
    "a tank with too small an inertia": (
        "inertia",
        lambda folder: folder.write("tanks.csv", with_inertia(folder)),
    ),
    "no maximum draught": ("draught", under("uy-dm34", edited("vessel.toml", "max_draught = 2.8", ""))),
    "water on deck": ("obligation", under("uy-dm34", edited("vessel.toml", "length = 9.0", "length = 19.0"))),
    "a lighter wind": ("kinder", under("uy-dm34", edited("vessel.toml", "[wind]", "[wind]\npressure = 200"))),
    "a smaller roll": ("kinder", under("uy-dm34", edited("vessel.toml", "[wind]", "[wind]\nroll_angle = 5"))),
    "free surfaces as filled": ("kinder", appended('[voyage]\nfree_surface = "actual"')),
    "free surfaces by k": ("kinder", appended('[voyage]\nfree_surface = "imo-k"')),
    "brine": ("kinder", appended("[voyage]\nwater_density = 1.05")),
    "a kind roll coefficient": ("kinder", appended("[approximate]\nroll_coefficient = 0.95")),
    "ice on a low deck": ("kinder", appended("[icing]\ndeck_vcg = 1")),
    "ice on a small deck": ("kinder", appended("[icing]\ndeck_area = 10")),
    "a small windage": ("profile", written("windage.csv", "displacement,area,lever\n90,20,2\n300,20,2")),
    "a slow roll": ("contradiction", appended(ROLL.format("departure", seconds=36))),
    "a roll in no condition": ("roll", appended(ROLL.format("at the quay", seconds=29))),
    "FAO's name": ("posing", own_book("ours", FAO)),
    "nearly FAO's id": ("posing", own_book("fao_2005", re.sub('FAO.*?(?=")', "Ours", FAO))),
    "a standard name": (
        "posing",
        written(
            "conditions.toml", '[[condition]]\nid = "x"\nname = "Arrival, full catch"\nbase = "departure"'
        ),
    ),
}
LAUNCH = {
    "light passengers": ("kinder", edited("vessel.toml", "count = 40", "count = 40\nmass = 0.065")),
    "a crowd near the centreline": (
        "kinder",
        lambda folder: with_settings(folder, {"passengers.deck": None, "passengers.crowd_offset": 0.4}),
    ),
    "a simulated test": ("simulated", edited("vessel.toml", "invented = true", "")),
    "a stray reading": ("stray", edited("inclining.toml", "[0.0350, 0.0322]", "[0.0350, 0.0392]")),
    "another displacement": (
        "contradiction",
        edited("inclining.toml", "date =", "displacement = 20.0\ndate ="),
    ),
    "another list": ("contradiction", appended("[lightship]\ntcg = 0.1")),
    "a sunken scuttle": (
        "openings",
        lambda folder: folder.append("Scuttle,weathertight,5,2,0.5", "openings.csv"),
    ),
    "a high deck edge": ("openings", lambda folder: folder.append("Edge,deck_edge,5,2,2.4", "openings.csv")),
    "a kind table of angles": (
        "openings",
        written("immersion_angles.csv", "displacement,flooding\n10,90\n40,90"),
    ),
}


def assert_stops_until_acknowledged(folder, kind):
    assert kind in folder.errors()
    assert folder.study().status == "incomplete"
    assert all(condition["gm"] for condition in folder.conditions() if condition["required"])
    assert folder.acknowledge("Seen aboard").study().status == "pass"
    assert "Seen aboard" in folder.provisos("acknowledged")
    assert (kind == "kinder") == bool(folder.provisos("relaxation"))


@pytest.mark.parametrize("case", TRAWLER)
def test_on_the_trawler(tabled, case):
    kind, change = TRAWLER[case]
    assert_stops_until_acknowledged(change(tabled), kind)


@pytest.mark.parametrize("case", LAUNCH)
def test_on_the_launch(launch, case):
    kind, change = LAUNCH[case]
    assert_stops_until_acknowledged(change(launch), kind)


@pytest.mark.parametrize(
    "change",
    [
        lambda folder: folder,
        under("uy-dm34", edited("vessel.toml", "[wind]", "[wind]\npressure = 504")),
        under("uy-dm34", appended('[voyage]\nfree_surface = "imo-k"')),
        appended(ROLL.format("departure", seconds=30)),
        written("notes.txt", "Call the yard"),
    ],
)
def test_what_does_not_favour_her_stops_nothing(tabled, change):
    assert change(tabled).study().status == "pass"


def test_a_launch_needs_her_zone(tmp_path):
    assert copy_of("gaviota", tmp_path).edit("vessel.toml", 'zone = "roadstead"', "").errors() == {"zone"}


def test_a_river_boat_must_pass_in_fresh_water(launch):
    launch.edit("vessel.toml", '"roadstead"', '"river"').edit(
        "vessel.toml", "max_draught = 0.85", "max_draught = 0.77"
    )
    assert launch.errors() == {"water"}
    assert launch.append("[voyage]\nwater_density = 1.0").study().status == "fail"


def test_heels_far_apart_where_the_curve_is_used(tmp_path):
    assert box(tmp_path, heels=[10, 20, 30, 40, 75]).errors() == {"heels"}


def test_test_weights_left_under_a_high_g(tmp_path):
    folder = untested_box(tmp_path).write("inclining.toml", re.sub("adjust.*", "", simulated()))
    assert "weights" not in folder.errors()
    assert "weights" in folder.edit("vessel.toml", "depth = 6.5", "depth = 1.5").errors()


@pytest.mark.parametrize(("vcg", "status"), [(2.72, "pass"), (2.95, "incomplete")])
def test_a_replaced_condition_is_still_worked(tabled, vcg, status):
    standard = tabled.edit("vessel.toml", "vcg = 2.72", f"vcg = {vcg}").condition("arrival-low-catch")
    tabled.write("conditions.toml", '[[condition]]\nid = "arrival-low-catch"\nbase = "departure"')
    results = tabled.results()
    shown = by_id(results["conditions"])["arrival-low-catch (standard)"]
    assert (results["status"], shown["gm"], shown["required"]) == (status, standard["gm"], False)
    assert "arrival-low-catch" in tabled.provisos("replaced-condition")


def test_an_own_condition_called_icing_does_not_melt_the_ice(tabled):
    tabled.edit("vessel.toml", "vcg = 2.72", "vcg = 2.86").append("[voyage]\nicing = true")
    assert tabled.study().status == "fail"
    assert tabled.write("conditions.toml", '[[condition]]\nid = "icing"\nbase = "departure"').errors() == {
        "replaced",
        "voyage",
    }


def test_a_house_that_the_profile_lacks_catches_the_wind(tmp_path):
    tug = copy_of("tenaz", tmp_path).remove("compartments.csv")
    before = tug.condition("departure")["weather"]["area"]
    tug.append('[[hull.superstructure]]\nname = "Store"\naft = 3\nfwd = 6\ntop = 6')
    # The profile's top is 4.2 + 0.1 × 3.5/9.3 m at the middle of the house.
    assert tug.condition("departure")["weather"]["area"] - before == pytest.approx(
        3 * (6 - 4.23763), abs=1e-3
    )


@pytest.mark.parametrize("name", ["albatros", "gaviota", "tenaz", "sardina"])
def test_the_examples_pass(name):
    assert VesselFolder(EXAMPLES / name).study().status == "pass"


@pytest.mark.parametrize(("timed_gm", "errors"), [(0.36, set()), (0.34, {"contradiction"})])
def test_a_timed_roll_that_would_turn_the_verdict_is_a_finding(tmp_path, timed_gm, errors):
    """The box has a GM of 0.40 m and needs 0.35 m. Both rolls agree with that within a quarter."""
    seconds = 5 * 0.77 * 6 / timed_gm**0.5
    folder = box(tmp_path, kg=2.1).append(
        f'[[roll_test]]\ncondition = "departure"\nrolls = 5\nseconds = [{seconds}, {seconds}, {seconds}]'
    )
    assert folder.errors() & {"contradiction"} == errors
