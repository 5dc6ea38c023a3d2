"""FAO's worked example as published, and the trawler against an independent calculation."""

import json

import pytest
from pytest import approx

from tests.support.folders import EXAMPLES, ROOT, VesselFolder, by_id

EXPECTED = json.loads((ROOT / "tests/support/albatros.expected.json").read_text())


@pytest.fixture(scope="module")
def fao_results():
    return VesselFolder(EXAMPLES / "fao-example").results()


@pytest.fixture(scope="module")
def trawler():
    return VesselFolder(EXAMPLES / "albatros").results()


def test_fao_condition(fao_results):
    condition = by_id(fao_results["conditions"])["ground-full"]
    figures = [condition[key] for key in ("displacement", "kg", "km", "gm", "draught")]
    assert figures == approx([15.59, 1.317, 1.898, 0.581, 1.39], abs=0.002)
    levers = [lever for _, lever in condition["gz"][10::10]]
    assert levers == approx([0.096, 0.179, 0.208, 0.207, 0.206, 0.197, 0.190], abs=0.002)
    areas = [by_id(condition["criteria"])[name]["value"] for name in ("area-0-30", "area-0-40", "area-30-40")]
    assert areas == approx([0.068, 0.104, 0.036], abs=0.002)
    assert (condition["status"], condition["vanishing_angle"], condition["gz"][-1][0]) == ("pass", None, 70)


def test_fao_maximum_kg(fao_results):
    rows = fao_results["limits"]["max_kg"]
    assert [row["draught"] for row in rows] == [1.36, 1.37, 1.38, 1.39, 1.40, 1.41]
    assert [row["kg"] for row in rows] == approx([1.344, 1.341, 1.337, 1.333, 1.329, 1.326], abs=0.002)


def test_fao_is_incomplete_and_its_lightship_is_off_the_table(fao_results):
    lightship = by_id(fao_results["conditions"])["lightship"]
    assert (fao_results["status"], lightship["status"], lightship["gm"]) == (
        "incomplete",
        "not-assessed",
        None,
    )
    assert "must reach 10.150 t" in lightship["criteria"][0]["reason"]
    assert {row["zone"] for row in fao_results["guide"]} == {"unknown"}


@pytest.mark.parametrize("name", EXPECTED)
def test_trawler_condition(trawler, name):
    condition, expected = by_id(trawler["conditions"])[name], EXPECTED[name]
    for key in expected.keys() - {"criteria", "weather"}:
        assert condition[key] == approx(expected[key], abs=0.0002), key
    for key, value in expected["criteria"].items():
        tolerance = 0.05 if "angle" in key else 0.0002
        assert by_id(condition["criteria"])[key]["value"] == approx(value, abs=tolerance), key
    assert condition["weather"] == approx(expected["weather"], rel=0.002)
    assert condition["freeboard"] == approx(
        3.5 - (expected["draught_aft"] + expected["draught_fwd"]) / 2, abs=2e-4
    )


def test_trawler_passes_with_nothing_to_report(trawler):
    assert [condition["id"] for condition in trawler["conditions"]] == ["lightship", *EXPECTED]
    assert (trawler["status"], trawler["findings"]) == ("pass", [])
