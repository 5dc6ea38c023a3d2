"""Past 2% of the length from the trim of the tables, and 1% in an inclining test."""

from math import atan, degrees, radians

import pytest
from pytest import approx

from tests.support.folders import EXAMPLES, box, by_id, copy_of
from tests.support.inclining import simulated, untested_box

BY_THE_STERN = ("vessel.toml", "lcg = 8.95", "lcg = 8.55")
AFT_VENT = "name,kind,x,y,z\nVent,flooding,1,2.6,4.3\nHatch,hatch,11,1,4.4\n"


def test_the_hull_stands_in_for_level_tables(albatros, tmp_path):
    albatros.remove("immersion_angles.csv").write("openings.csv", AFT_VENT).edit(*BY_THE_STERN)
    mixed = by_id(albatros.conditions())
    alone = by_id(albatros.remove("hydrostatics.csv", "cross_curves.csv").conditions())
    for key in ("trim", "gm", "gz_max", "flooding_angle"):
        assert mixed["hoist-full-deck"][key] == approx(alone["hoist-full-deck"][key], abs=1e-9)
    assert mixed["hoist-full-deck"]["trim"] > 0.4 > abs(mixed["ground-full"]["trim"])
    assert mixed["ground-full"]["gm"] != approx(alone["ground-full"]["gm"], abs=1e-6)


def test_a_level_table_of_angles_is_lowered_beside_the_hull(albatros):
    albatros.write("immersion_angles.csv", "displacement,flooding,hatch\n90,50,50\n300,50,50\n").edit(
        *BY_THE_STERN
    )
    condition = albatros.condition("hoist-full-deck")
    assert condition["flooding_angle"] == approx(50 - degrees(atan(condition["trim"] / 6.6)), abs=0.05)
    assert "worked from the hull" in albatros.provisos("trim")


def test_with_no_hull_it_stops_a_pass_and_the_figures_stand(tabled):
    results = tabled.edit(*BY_THE_STERN).results()
    assert (results["status"], tabled.errors()) == ("incomplete", {"trim"})
    assert {condition["status"] for condition in results["conditions"]} == {"pass"}
    assert tabled.acknowledge().study().status == "pass"


@pytest.mark.parametrize(
    ("kg", "lcg", "level"), [(1.96, 9.75, "warning"), (2.1, 9.75, "error"), (1.96, 9.6, "error")]
)
def test_only_a_little_past_and_with_plenty_to_spare_is_it_a_warning(tmp_path, kg, lcg, level):
    # The box trims 0.45 or 0.72 m. Her KM is raised, so that GM has 0.24 m, 4% of her breadth, to spare or not.
    folder = box(tmp_path, kg=kg).edit("vessel.toml", "lcg = 10.0", f"lcg = {lcg}")
    folder.edit("vessel.toml", "depth = 6.5", "depth = 5").edit(
        "vessel.toml", f"vcg = {kg}", f"vcg = {kg - 0.2}"
    )
    assert [one["level"] for one in folder.findings() if "2%" in one["message"]] == [level]


def test_limits_take_20_mm_off_gz_there(tmp_path):
    def area_limit(folder):
        row = next(row for row in folder.study().limits.max_kg if row.draught == 3.0)
        return next(one.kg for one in row.by_criterion.values() if one.governing.id == "area-0-30")

    folder = box(tmp_path)
    level = area_limit(folder)
    folder.edit("vessel.toml", "lcg = 10.0", "lcg = 9.7")
    assert level - area_limit(folder) == approx(0.02 * radians(30) / (1 - 0.8660254), abs=1e-5)
    assert "take up to 0.02 m off GZ" in folder.provisos("trim")


def test_an_inclining_test_with_trim_needs_tables_for_it(tmp_path):
    folder = untested_box(tmp_path).write("inclining.toml", simulated())
    assert "trim" not in folder.errors()
    lines = [line for line in folder.read("inclining.toml").splitlines() if not line.startswith("draught_")]
    folder.write("inclining.toml", "\n".join(["draught_aft = 3.15", "draught_fwd = 2.9", *lines]))
    assert any("0.25 m on the day" in one["message"] for one in folder.findings() if one["id"])


def test_an_inclining_test_with_trim_is_worked_from_the_hull(tmp_path):
    folder = copy_of("albatros", tmp_path).edit(
        "vessel.toml", "mass = 118.0\nlcg = 8.95\ntcg = 0.0\nvcg = 2.72", ""
    )
    test = (
        (EXAMPLES / "gaviota/inclining.toml")
        .read_text(encoding="utf-8")
        .replace("mass = 0.2\n", "mass = 0.33\n")
    )
    folder.write("inclining.toml", test.replace("0.595", "2.1").replace("0.733", "1.5"))
    mixed = folder.results()["inclining"]["lightship"]
    assert mixed == approx(folder.remove("hydrostatics.csv").results()["inclining"]["lightship"])


@pytest.mark.parametrize(("place", "share"), [("1,2.6,4.3", 1.0), ("9,2.6,4.3", 0.3), ("15,2.0,4.9", 0.01)])
@pytest.mark.parametrize("trim", [0.5, 0.9])
def test_with_tables_alone_an_opening_goes_under_by_its_place(albatros, place, share, trim):
    """Never later than the hull shows, and where she rises or hardly sinks, not as soon as one at her stern."""
    albatros.remove("immersion_angles.csv").write("openings.csv", f"name,kind,x,y,z\nVent,flooding,{place}")
    hull = albatros.study().model.form
    level, true = (hull.angles(hull.at_trim(160, one), for_limit=False)["flooding"] for one in (0, trim))
    albatros.remove("hull.stl").write(
        "immersion_angles.csv", f"displacement,flooding\n90,{level}\n300,{level}"
    )
    tables = albatros.study().model.form
    allowed = tables.angles(tables.at_trim(160, trim), for_limit=True)["flooding"]
    assert allowed <= true
    assert share == 1 or level - allowed < share * degrees(atan(trim / 6.6))


def test_openings_that_do_not_account_for_the_table_earn_nothing(tabled):
    tabled.write("immersion_angles.csv", "displacement,flooding\n90,30\n300,30")
    form = tabled.write("openings.csv", "name,kind,x,y,z\nFunnel,flooding,9,0.5,7").study().model.form
    allowed = form.angles(form.at_trim(160, 0.66), for_limit=True)["flooding"]
    assert allowed == approx(30 - degrees(atan(0.1)))


def test_an_opening_far_lower_than_the_table_says_is_a_finding(tabled):
    assert tabled.write("openings.csv", "name,kind,x,y,z\nDoor,flooding,9,3.2,3.6").errors() == {"openings"}
    assert tabled.remove("immersion_angles.csv").problem().cause == "this table needs the hull"
