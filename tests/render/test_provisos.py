"""What a verdict or a limit depends on stands beside it."""

import re

import booklet
from tests.support.commands import run
from tests.support.folders import EXAMPLES, VesselFolder, copy_of
from tests.support.pages import WebPage


def summary_and_guide(folder, out):
    booklet.build(folder, out, language="en", pdf=False)
    text = WebPage(out / folder.name / "index.html").text
    return text[text.rindex("Summary") : text.rindex("For the skipper")], text[
        text.index("Stability guide") : text.index("Seas can capsize any boat")
    ]


def test_the_trawler_has_one_figure_for_her_deck_and_its_orders_beside_it(tmp_path):
    summary, guide = summary_and_guide(EXAMPLES / "albatros", tmp_path)
    most = re.search(r"Most catch on deck (\S+ t)", summary)[1]
    assert re.search(rf"Hold part full Catch on deck\s*{most}", guide)
    *posted, lifting = VesselFolder(EXAMPLES / "albatros").results()["limits"]["orders"]
    assert all(order in summary and order in guide for order in posted)
    assert lifting in summary and "2 t on the centreline only" in guide
    assert all(
        words in guide
        for words in ("Redes y aparejos: 3 t", "(full): 48 t", "one box 4 kg", "new equipment void")
    )
    assert "Contents that DM 34 requires are missing: Inclining test (§1a)" in summary


def test_the_launch_says_what_wind_she_was_checked_for(tmp_path):
    assert all("20 knots" in text for text in summary_and_guide(EXAMPLES / "gaviota", tmp_path))


def test_the_tug_has_one_limit_on_her_pull(tmp_path):
    summary, guide = summary_and_guide(EXAMPLES / "tenaz", tmp_path)
    assert all("Greatest pull on the towline 14.0 t" in text for text in (summary, guide))
    assert "Advice not met" in summary and "could not be verified" in summary


def test_a_load_listed_over_its_limit_is_a_proviso_and_is_not_on_the_guide(tmp_path):
    summary, guide = summary_and_guide(
        copy_of("centolla", tmp_path).edit("vessel.toml", "vcg = 1.58", "vcg = 1.64").path, tmp_path / "out"
    )
    assert "Pots: the conditions carry more than is safe" in summary
    assert int(re.search(r"Live tank: full Pots \(\d+ lb\)\s*(\d+)", guide)[1]) < 90
    assert "No frozen spray: Pots 90" in guide and "one pot 110 lb" in guide
    assert not re.search(r"\.csv|\.toml|_", guide)


def test_the_starters_tables_cannot_pass_as_a_real_boats(tmp_path):
    run("init", tmp_path / "boat")
    folder = VesselFolder(tmp_path / "boat")
    assert folder.study().status == "pass"
    assert folder.edit("vessel.toml", "invented = true", "").study().status == "incomplete"
