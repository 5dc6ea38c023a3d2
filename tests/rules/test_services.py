"""Data decide which rules apply, whatever `type` says."""

import pytest

from tests.support.folders import by_id, copy_of


def criteria(folder, condition):
    return by_id(folder.condition(condition)["criteria"])


@pytest.mark.parametrize("stated", ["general", "tug", "fishing"])
def test_passengers_crowd_under_any_type(tmp_path, stated):
    launch = copy_of("gaviota", tmp_path).remove("compartments.csv").edit("vessel.toml", '"uy-dm70", ', "")
    honest = criteria(launch, "departure")["crowding-heel"]
    launch.edit("vessel.toml", '"passenger"', f'"{stated}"')
    assert criteria(launch, "departure")["crowding-heel"] == honest


def test_a_towing_hook_makes_a_tug(tmp_path):
    tug = copy_of("tenaz", tmp_path).remove("compartments.csv").edit("vessel.toml", '"tug"', '"general"')
    assert {"self-tripping", "tow-tripping", "gm-towing"} <= set(criteria(tug, "arrival"))


def test_catch_makes_a_fishing_vessel(albatros):
    albatros.edit("vessel.toml", '["uy-dm34", "fao-2005"]', '["imo-2008"]')
    albatros.edit("vessel.toml", '"fishing"', '"general"')
    assert criteria(albatros, "arrival-low-catch")["gm"]["limit"] == 0.35


def test_cargo_loses_the_lighter_wind_of_fishing_vessels(albatros):
    albatros.append("crates,Crates,cargo,5,11,0,2,,", "loads.csv")
    assert albatros.condition("departure")["weather"]["pressure"] == 504


def test_figures_for_icing_switch_it_on(albatros):
    assert "icing" in by_id(albatros.append("[icing]\ndeck_area = 110").conditions())


def test_an_own_book_cannot_make_the_stated_draught_advice(albatros):
    albatros.write(
        "rules/mine.toml",
        'name = "Mine"\ntitle = "Mine"\nconditions = { arrival-full = "1" }\ncriterion = [\n'
        '{ id = "gm", clause = "1", kind = "gm", limit = 0.1 },\n'
        '{ id = "max-draught", clause = "2", kind = "max-draught", required = false }]',
    )
    albatros.edit("vessel.toml", '["uy-dm34", "fao-2005"]', '["mine"]')
    assert albatros.edit("vessel.toml", "max_draught = 2.8", "max_draught = 2.2").study().status == "fail"
