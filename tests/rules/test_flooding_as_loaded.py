"""Flooding with what a compartment holds, on a box of 20 × 6 m that displaces 360 m³ and stays wall-sided."""

from math import degrees, radians, sin, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

from booklet.rules.max_kg import max_kg
from tests.support.fleet import with_settings
from tests.support.folders import by_id
from tests.support.one_criterion import assert_turns_at, holed_box, judged

ROOMS = "name,aft,fwd,permeability,permeability_full\nAft,0,8,0.05,\nHold,8,12,0.95,{}\nFore,12,20,0.05,\n"
HEEL = 'kind = "flooded-heel"'


def with_hold(tmp_path, fill, aboard, full=""):
    """`aboard` [t] comes off her lightship."""
    folder = holed_box(tmp_path).write("compartments.csv", ROOMS.format(full))
    folder.edit("vessel.toml", "mass = 369.0", f"mass = {369 - aboard}")
    return folder.write("conditions.toml", f'[[condition]]\nid = "departure"\nfill = {{ {fill} }}')


def with_catch(tmp_path, percent, full="", place="10,0,2"):
    folder = with_hold(tmp_path, f"fish = {percent}", 0.8 * percent, full)
    return folder.write("loads.csv", f"id,kind,mass,lcg,tcg,vcg\nfish,catch_hold,80,{place}\n")


def hold_flooded(folder):
    cases = folder.results()["flooding"]
    return next(one for one in cases if (one["compartment"], one["condition"]) == ("Hold", "departure"))


def draught_with(permeability, volume=360):
    return volume / (120 - 24 * permeability)


@pytest.mark.parametrize(("percent", "permeability"), [(0, 0.95), (40, 0.77), (100, 0.50)])
def test_a_us_hold_goes_from_95_percent_to_50_as_it_fills(tmp_path, percent, permeability):
    case = hold_flooded(with_catch(tmp_path, percent).edit("vessel.toml", '"own"', '"us-46cfr28"'))
    assert (case["permeabilities"], case["draught_aft"]) == (
        [permeability],
        approx(draught_with(permeability)),
    )


@pytest.mark.parametrize(("full", "permeability"), [("", 0.95), (0.6, 0.6)])
def test_under_a_book_with_no_figure_the_hold_keeps_its_own(tmp_path, full, permeability):
    folder = with_catch(tmp_path, 100, full)
    judged(folder, HEEL, 25)
    assert hold_flooded(folder)["draught_aft"] == approx(draught_with(permeability))


def test_catch_elsewhere_keeps_no_water_out(tmp_path):
    folder = with_catch(tmp_path, 100, 0.6, place="10,0,6.8")
    judged(folder, 'kind = "flooded-gm"', 0)
    folder.edit("vessel.toml", "vcg = 2.0", "vcg = 0.5")
    assert hold_flooded(folder)["permeabilities"] == [0.95]


def test_a_full_crab_tank_is_not_flooded_a_second_time(tmp_path):
    """Its 72 m³ of sea water run off, and the sea takes their place."""
    folder = with_hold(tmp_path, "well = 100", 72 * 1.025)
    columns = "id,content,use,density,capacity,lcg,tcg,vcg,length,breadth,height"
    folder.write("tanks.csv", f"{columns}\nwell,well,full,1.025,72,10,0,1.5,4,6,3\n")
    judged(folder, HEEL, 25)
    case = hold_flooded(folder)
    assert (case["run_off"], case["draught_aft"]) == approx((73.8, draught_with(0.95, 360 - 72)))


def flooded_gm(kg):
    draught = draught_with(0.95)
    return draught / 2 + (20 - 4 * 0.95) * 18 / 360 - kg


def test_a_higher_g_lowers_the_flooded_curve(tmp_path):
    """The limit on KG is where GZ at 20° is 0.2 m with the hold flooded."""
    folder = with_catch(tmp_path, 0)
    judged(folder, 'kind = "flooded-gz", to_angle = 20', 0.2)
    heel, bm = radians(20), flooded_gm(0) - draught_with(0.95) / 2
    in_hold = flooded_gm(0) + bm * tan(heel) ** 2 / 2 - 0.2 / sin(heel)
    aft_draught = 360 / (120 - 48 * 0.05)
    elsewhere = aft_draught / 2 + 0.98 * (1 + tan(heel) ** 2 / 2) - 0.2 / sin(heel)
    study = folder.study()
    state = by_id([{"id": one.id, "state": one.state} for one in study.conditions])["departure"]["state"]
    assert max_kg(study.required, [state])[0].kg == approx(min(in_hold, elsewhere), abs=0.003)


def test_a_higher_g_lowers_the_flooded_gm(tmp_path):
    folder = with_catch(tmp_path, 0)
    judged(folder, 'kind = "flooded-gm"', 0.3)
    study = folder.study()
    state = next(one.state for one in study.conditions if one.id == "departure")
    elsewhere = 360 / (120 - 48 * 0.05) / 2 + 0.98
    assert max_kg(study.required, [state])[0].kg == approx(min(flooded_gm(0), elsewhere) - 0.3, abs=0.003)


# With the wing lost she rests at this heel, where her side is wet to 4.6 m.
AREA = 120 - 4
CENTRE, DRAUGHT = -4 * 2.5 / AREA, 360 / AREA
BM = (360 - 4 / 12 - 4 * 2.5**2 - AREA * CENTRE**2) / 360
REST = brentq(lambda heel: tan(heel) * (DRAUGHT / 2 + BM - 2 + BM * tan(heel) ** 2 / 2) + CENTRE, 0, 1)
WET_TO = DRAUGHT + (3 - CENTRE) * tan(REST)


def with_opening(tmp_path, kind, height):
    return holed_box(tmp_path).write("openings.csv", f"name,kind,x,y,z\nVent,{kind},10,3,{height}\n")


@pytest.mark.parametrize("figures", [HEEL, 'kind = "flooded-freeboard"', 'kind = "flooded-gm"'])
@pytest.mark.parametrize("kind", ["flooding", "weathertight"])
def test_an_opening_under_her_flooded_waterline_fails_her(tmp_path, figures, kind):
    limit = 25 if figures == HEEL else 0.05
    found = [judged(with_opening(tmp_path, kind, WET_TO + above), figures, limit) for above in (0.05, -0.05)]
    assert [one["status"] for one in found] == ["pass", "fail"]
    assert "under water" in found[1]["reason"]


def test_under_28_580_only_a_weathertight_opening_may_go_under(tmp_path):
    figures = f"{HEEL}, weathertight_may_dip = true"
    assert_turns_at(
        with_opening(tmp_path, "weathertight", WET_TO - 0.05),
        figures,
        degrees(REST),
        is_maximum=True,
        tolerance=0.01,
    )
    assert judged(with_opening(tmp_path, "flooding", WET_TO - 0.05), figures, 25)["status"] == "fail"


@pytest.mark.parametrize(("wing", "is_reached"), [(2.3, True), (2.2, False)])
def test_the_hole_is_measured_from_her_side_at_the_waterline(tmp_path, wing, is_reached):
    """Her side flares from 3 m at the waterline to 4 m at the deck, and the hole goes 0.76 m in."""
    folder = holed_box(tmp_path, f"{wing},", f",{wing}").append("max_draught = 3.1")
    points = ((0, 0), (3, 0), (3, 3.2), (4, 6.5))
    folder.write("hull.csv", "x,y,z\n" + "".join(f"{x},{y},{z}\n" for x in (0, 10, 20) for y, z in points))
    folder.edit("vessel.toml", "breadth = 6.0", "breadth = 8.0")
    judged(folder, f"{HEEL}, extent = 2, penetration = 0.76", 25)
    cases = {one["compartment"] for one in folder.results()["flooding"]}
    assert ("Wing + Middle" in cases) == is_reached


@pytest.mark.parametrize(
    ("option", "x", "status"),
    [("load-line", 18.9, "pass"), ("load-line", 19.1, "fail"), ("no-flooding-standard", 19.1, None)],
)
def test_a_load_line_does_not_excuse_the_collision_bulkhead(tmp_path, option, x, status):
    """5% of her 20 m is 1 m."""
    changes = {"dimensions.collision_bulkhead": x, "dimensions.rule_length": 20, "identity.year": 1980}
    folder = with_settings(
        holed_box(tmp_path).remove("compartments.csv"),
        {"rules": ["us-46cfr28"], "options": [option], **changes},
    )
    found = by_id(folder.condition("departure")["criteria"])
    assert found.get("collision-bulkhead-min", {}).get("status") == status
    assert "flooded-heel" not in found


def test_a_new_vessel_cannot_take_the_option_for_old_ones(tmp_path):
    changes = {"rules": ["us-46cfr28"], "options": ["no-flooding-standard"], "identity.year": 2005}
    findings = with_settings(holed_box(tmp_path), changes).findings()
    assert any("is for older vessels" in one["message"] and one["level"] == "error" for one in findings)


def test_catch_keeps_no_water_out_of_the_tanks_beside_it(tmp_path):
    """Tanks are a third of the compartment, so it floods a third at 95% and the rest at 50%."""
    folder = with_catch(tmp_path, 100).edit("vessel.toml", '"own"', '"us-46cfr28"')
    tanks = "".join(
        f"{name},well,empty,1.025,26,10,{y},3.25\n" for name, y in (("port", -2.5), ("starboard", 2.5))
    )
    folder.write(
        "tanks.csv", "id,content,use,density,capacity,lcg,tcg,vcg,fsm\n" + tanks.replace("\n", ",1\n")
    )
    assert hold_flooded(folder)["draught_aft"] == approx(draught_with(0.65))


def test_a_hole_that_spares_the_double_bottom_is_tried_too(tmp_path):
    """46 CFR 28.580(d). The bottom metre stays buoyant, and the two holds above it flood."""
    rooms = "Aft,0,8,0.05,,\nBottom,8,12,0.95,,1\nShort,8,9,0.95,1,\nLong,9,12,0.95,1,\nFore,12,20,0.05,,\n"
    folder = holed_box(tmp_path).write("compartments.csv", "name,aft,fwd,permeability,bottom,top\n" + rooms)
    judged(folder, f"{HEEL}, extent = 2, penetration = 0.76", 25)
    cases = {
        one["compartment"]: one for one in folder.results()["flooding"] if one["condition"] == "departure"
    }
    assert cases["Short + Long"]["draught_aft"] == approx(1 + draught_with(0.95, 360 - 120))
    assert cases["Bottom + Short + Long"]["draught_aft"] == approx(draught_with(0.95))
