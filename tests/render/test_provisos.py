"""What a verdict or a limit depends on stands beside it."""

import re

import booklet
from tests.support.commands import run
from tests.support.folders import EXAMPLES, VesselFolder
from tests.support.pages import WebPage


def summary_and_guide(folder, out):
    booklet.build(folder, out, language="en", pdf=False)
    text = WebPage(out / folder.name / "index.html").text
    return text[text.rindex("Summary") : text.rindex("For the skipper")], text[
        text.index("Stability guide") : text.rindex("Fixed ballast")
    ]


def test_the_trawlers_deck_limit_has_its_ice_and_ends_the_green_band(tmp_path):
    summary, guide = summary_and_guide(EXAMPLES / "albatros", tmp_path)
    assert "at least 5 t of ice" in summary and "at least 5 t of ice" in guide
    most = re.search(r"Most catch on deck (\S+ t)", guide)[1]
    assert f"up to {most}" in guide
    assert "Contents that DM 34 requires are missing: Inclining test (§1a)" in summary


def test_the_launch_says_what_wind_she_was_checked_for(tmp_path):
    assert all("20 knots" in text for text in summary_and_guide(EXAMPLES / "gaviota", tmp_path))


def test_the_tug_has_one_limit_on_her_pull(tmp_path):
    summary, guide = summary_and_guide(EXAMPLES / "tenaz", tmp_path)
    assert all("Greatest pull on the towline 14.0 t" in text for text in (summary, guide))
    assert "Advice not met" in summary and "could not be verified" in summary


def test_a_deck_limit_under_the_listed_load_is_a_warning(tabled):
    results = tabled.results()
    assert results["status"] == "pass"
    assert any("4 t is listed, and only" in finding["message"] for finding in results["findings"])


def test_the_starters_tables_cannot_pass_as_a_real_boats(tmp_path):
    run("init", tmp_path / "boat")
    folder = VesselFolder(tmp_path / "boat")
    assert folder.results()["status"] == "pass"
    assert folder.edit("vessel.toml", "invented = true", "").results()["status"] == "incomplete"
