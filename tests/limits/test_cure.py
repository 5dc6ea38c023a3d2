import json
import re
from datetime import date
from math import floor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from booklet.limits.cure.changes import lowered_lightship
from booklet.limits.cure.search import fewest_steps
from booklet.limits.cure.solver import CureSolver
from tests.support.commands import run
from tests.support.fleet import with_one_load_of_passengers
from tests.support.folders import BOX_DISPLACEMENT, BOX_KM, box, by_id, copy_of
from tests.support.messages import RELEASED_CHAPTERS
from tests.support.pages import WebPage


def cure(folder, *options):
    return json.loads(run("cure", folder.path, "--json", *options).stdout)


def ballast_lines(mass, lcg, vcg, **_):
    return f'[[alteration]]\ndate = 2030-01-01\nname = "Pig iron"\nballast = true\n{mass=}\n{lcg=}\n{vcg=}'


def status_with_ballast(folder, ballast, share):
    """Leaves the folder as it was."""
    before = folder.read("vessel.toml")
    status = folder.append(ballast_lines(**{**ballast, "mass": share * ballast["mass"]})).study().status
    folder.write("vessel.toml", before)
    return status


@given(st.integers(1, 99_000), st.integers(0, 1000))
def test_the_search_finds_a_gap_however_narrow(least, width):
    assert fewest_steps(lambda steps: min(steps - least, least + width - steps), 0, 100_000) == least


@settings(max_examples=5)
@given(st.floats(2.17, 2.24))
def test_the_box_is_cured_as_its_closed_form_says(tmp_path_factory, kg):
    """FAO's GM of 0.35 m governs. KM is d/2 + 3/d, at 123 t for each metre of draught."""
    found = cure(box(tmp_path_factory.mktemp("box"), kg=kg), "--ballast-at", "10,0.5")
    mass = BOX_DISPLACEMENT + found["ballast"]["mass"]
    gm = mass / 246 + 369 / mass - (BOX_DISPLACEMENT * kg + 0.5 * found["ballast"]["mass"]) / mass
    assert (gm, found["lightship_vcg"]) == approx((0.35, BOX_KM - 0.35), abs=1.1e-3)


@settings(max_examples=3)
@given(st.floats(2.18, 2.23), st.sampled_from([0.0, 0.02]))
def test_the_ballast_passes_and_a_twentieth_less_fails(tmp_path_factory, kg, tcg):
    folder = box(tmp_path_factory.mktemp("box"), kg=kg, tcg=tcg)
    ballast = cure(folder)["ballast"]
    assert [status_with_ballast(folder, ballast, share) for share in (1, 0.95)] == ["pass", "fail"]


def test_the_printed_lines_cure_her_with_the_margin(tmp_path):
    folder = box(tmp_path, kg=2.17)
    assert f"booklet cure {folder.path}" in run("check", folder.path).stdout
    report = run("cure", folder.path, "--margin", 0.03)
    assert report.exit_code == 1
    folder.append(re.search(r"    \[\[alteration\]\]\n(    .*\n)+", report.stdout)[0])
    departure = folder.condition("departure")
    assert (folder.study().status, departure["gm"]) == ("pass", approx(0.38, abs=1e-3))
    assert "needs no cure" in run("cure", folder.path).stdout


def test_ballast_that_would_sink_her_past_her_mark_is_no_cure(tmp_path):
    folder = box(tmp_path, kg=2.22).append("max_draught = 3.02")
    assert cure(folder)["ballast"] is None
    assert "No amount will do" in run("cure", folder.path).stdout


def test_missing_data_is_never_cured(fao):
    found = cure(fao)
    assert (found["ballast"], found["lightship_vcg"], found["loads"]) == (None, None, [])


def test_a_tested_lightship_still_needs_its_new_test(tmp_path):
    folder = box(tmp_path, kg=2.22).edit("vessel.toml", "[lightship]", '[lightship]\nsource = "Test of 2020"')
    found = cure(folder)
    assert (found["ballast"]["status"], found["lightship_vcg"]) == ("incomplete", approx(2.15, abs=1.1e-3))
    assert folder.append(ballast_lines(**found["ballast"])).errors() == {"altered"}
    assert folder.acknowledge().study().status == "pass"


def test_the_most_of_a_load(tmp_path):
    folder = box(tmp_path, kg=2.1).write("tanks.csv", "id,name,content,density,capacity,lcg,tcg,vcg\n")
    folder.write(
        "conditions.toml", folder.read("conditions.toml").replace('"\n', '"\nfill = { gear = 100 }\n')
    )
    rows = "crew,crew,0.001,10,0,3\nhold,catch_hold,0,10,0,2\nnets,gear,{},10,0,7\n"
    folder.write("loads.csv", "id,kind,mass,lcg,tcg,vcg\n" + rows.format(8))
    most = by_id(cure(folder)["loads"])["nets"]["mass"]

    wet = 1.15 * most  # as it is in the standard conditions, which must comply too
    mass = BOX_DISPLACEMENT + wet  # KM read between rows is up to 0.3 mm off
    assert mass / 246 + 369 / mass - (BOX_DISPLACEMENT * 2.1 + 7 * wet) / mass == approx(0.35, abs=3e-4)


def test_passengers_go_ashore_whole(launch):
    with_one_load_of_passengers(launch)
    deepest = max(one["draught_mid"] for one in launch.conditions())
    launch.edit("vessel.toml", "max_draught = 0.85", f"max_draught = {floor(100 * deepest) / 100 - 0.02:.2f}")
    seated = by_id(cure(launch)["loads"])["seated"]
    assert seated["mass"] == approx(0.075 * seated["count"])
    launch.edit("loads.csv", "passengers,3.0", f"passengers,{seated['mass']}")
    assert launch.edit("vessel.toml", "count = 40", f"count = {seated['count']}").study().status == "pass"


def test_measurements_alone_have_no_cure(tmp_path):
    found = cure(copy_of("sardina", tmp_path))
    assert (found["ballast"], found["lightship_vcg"]) == (None, None)


@pytest.mark.parametrize(
    "options",
    [("--ballast-at", "10"), ("--ballast-at", "10,5,0"), ("--ballast-at", "10,-2"), ("--margin", "nan")],
)
def test_bad_options_are_refused(tmp_path, options):
    result = run("cure", box(tmp_path).path, *options)
    assert (result.exit_code, options[0] in result.stderr) == (2, True)


def test_added_ballast_is_weighed_and_shown_to_the_skipper(tmp_path):
    folder = box(tmp_path).append(ballast_lines(11.0, 10.0, 0.5))
    folder.write("templates/skipper.md.j2", (RELEASED_CHAPTERS / "skipper.md.j2").read_bytes())
    assert folder.results()["lightship"]["vcg"] == approx((369 * 2 + 11 * 0.5) / 380)
    run("build", folder.path, "--out", tmp_path / "out", "--no-pdf")
    text = WebPage(tmp_path / "out/box/index.html").text
    assert "Pig iron 11.000" in text.partition("This ballast must stay where it is")[2][:200]


def test_ballast_is_not_counted_twice(tmp_path):
    listed = '[lightship]\nfixed_ballast = [{ name = "Iron", mass = 11.0, lcg = 10.0, vcg = 0.5 }]'
    folder = box(tmp_path).edit("vessel.toml", "[lightship]", listed).append(ballast_lines(11.0, 10.0, 0.5))
    assert "would count twice" in folder.problem().cause


def test_the_cure_meets_an_obligation_too(albatros):
    """Her criteria allow this VCG, but DM 34's obligations do not."""
    albatros.remove("hull.stl").edit("vessel.toml", "vcg = 2.72", "vcg = 2.92")
    assert albatros.errors() == {"obligation", "voyage"}
    study = albatros.study()
    change = lowered_lightship(study.model, study.conditions, date(2030, 1, 1))
    highest = CureSolver(study, study.model, 0.0).least(change).verdict.model.lightship.vcg
    assert albatros.edit("vessel.toml", "vcg = 2.92", f"vcg = {highest}").study().status == "pass"
    assert (
        "obligation" in albatros.edit("vessel.toml", f"vcg = {highest}", f"vcg = {highest + 0.002}").errors()
    )


def test_each_answer_names_what_governs_it(tmp_path):
    """The box at this KG lacks only FAO's GM of 0.35 m."""
    printed = run("cure", box(tmp_path, kg=2.2).path).stdout
    governing = re.findall(r"This governs the answer: (.*)", printed)
    assert len(governing) >= 2 and all("GM" in one for one in governing)
