"""A wall-sided box, where GZ = sin φ·(GM + BM·tan² φ/2)."""

from math import atan, cos, degrees, radians, sin, sqrt, tan

import pytest
from pytest import approx

from tests.support.folders import BOX_BM, BOX_DISPLACEMENT, BOX_KM, box, box_kn, by_id


def area_to(heel, gm):
    angle = radians(heel)
    return gm * (1 - cos(angle)) + BOX_BM / 2 * (1 / cos(angle) + cos(angle) - 2)


def test_levers_and_areas(tmp_path):
    condition = box(tmp_path).condition("departure")
    for heel, lever in condition["gz"]:
        assert lever == approx(sin(radians(heel)) * (0.5 + BOX_BM / 2 * tan(radians(heel)) ** 2), abs=3e-4)
    criteria = by_id(condition["criteria"])
    assert criteria["area-0-30"]["value"] == approx(area_to(30, 0.5), abs=1e-5)
    assert criteria["area-30-40"]["value"] == approx(area_to(40, 0.5) - area_to(30, 0.5), abs=1e-5)


@pytest.mark.parametrize("side", [1, -1])
def test_list(tmp_path, side):
    tcg = tan(radians(8)) * (0.5 + BOX_BM / 2 * tan(radians(8)) ** 2)
    condition = box(tmp_path, tcg=side * tcg).condition("departure")
    assert (condition["list"], condition["loll"]) == (approx(side * 8, abs=0.001), False)
    area = by_id(condition["criteria"])["area-0-30"]["value"]
    assert area == approx(area_to(30, 0.5) - tcg * 0.5, abs=1e-5)


def test_loll(tmp_path):
    condition = box(tmp_path, kg=BOX_KM + 0.05).condition("departure")
    assert condition["list"] == approx(degrees(atan(sqrt(2 * 0.05 / BOX_BM))), abs=0.005)
    assert (condition["loll"], condition["status"]) == (True, "fail")


def test_no_angle_of_rest(tmp_path):
    condition = box(tmp_path, kg=4).condition("departure")
    assert (condition["list"], condition["vanishing_angle"], condition["status"]) == (None, 0, "fail")


def test_trim_and_draughts(tmp_path):
    condition = box(tmp_path).edit("vessel.toml", "lcg = 10.0", "lcg = 9.9").condition("departure")
    # 369 t × 0.1 m / (100 × 2.05 t·m/cm)
    assert [condition[key] for key in ("trim", "draught_aft", "draught_fwd")] == approx([0.18, 3.09, 2.91])


def test_great_trim_is_a_warning(tmp_path):
    findings = box(tmp_path).edit("vessel.toml", "lcg = 10.0", "lcg = 9.7").findings()
    assert any("trim of 0.54 m" in finding["message"] for finding in findings)


@pytest.mark.parametrize(("flooding", "lever"), [(35, box_kn(3, 35) - 2 * sin(radians(35))), (25, 0)])
def test_curve_ends_at_the_flooding_angle(tmp_path, flooding, lever):
    folder = box(tmp_path).write(
        "immersion_angles.csv", f"draught,flooding\n2.8,{flooding}\n3.2,{flooding}\n"
    )
    condition = folder.condition("departure")
    values = {name: entry["value"] for name, entry in by_id(condition["criteria"]).items()}
    assert values["area-0-30"] == approx(area_to(min(flooding, 30), 0.5), abs=1e-5)
    assert values["area-0-40"] == approx(area_to(flooding, 0.5), abs=1e-5)
    assert values["gz-30"] == approx(lever, abs=1e-6)
    assert values["gz-max-angle"] == condition["vanishing_angle"] == condition["gz"][-1][0] == flooding


def test_short_cross_curves_pass_only_what_they_prove(tmp_path):
    criteria = by_id(box(tmp_path, kg=2.3, heels=[10, 20, 30]).condition("departure")["criteria"])
    assert (criteria["gz-max-angle"]["status"], criteria["gz-max-angle"]["more_than"]) == ("pass", True)
    assert criteria["gz-30"]["status"] == criteria["area-0-40"]["status"] == "not-assessed"
    assert "must reach 40°" in criteria["area-0-40"]["reason"]


def test_imo_k_corrects_gz_by_heel_and_leaves_out_small_tanks(tmp_path):
    folder = box(tmp_path).edit("vessel.toml", f"mass = {BOX_DISPLACEMENT}", "mass = 344.5")
    folder.append('[voyage]\nfree_surface = "imo-k"').write(
        "tanks.csv",
        "id,content,density,capacity,lcg,tcg,vcg,length,breadth,height\n"
        "big,ballast,1,48,10,0,2.5,6,4,2\nsmall,ballast,1,1,10,0,2.25,1,1,1\n",
    )
    folder.edit("conditions.toml", '"departure"', '"departure"\nfill = { ballast = 50 }')
    condition = folder.condition("departure")
    assert condition["gm"] == approx(0.5 - (32 + 1 / 12) / 369, abs=1e-6)
    # b/h = 2 at 40°: k = 0.766/8 × (1 + 0.839/2) − 0.766/48 × (1 + 1.420/2) = 0.10863
    solid = box_kn(3, 40) - 2 * sin(radians(40))
    assert condition["gz"][40][1] == approx(solid - 48 * 4 * 0.10863 / 369, abs=1e-5)
