import re
from math import atan, degrees

import numpy as np
import pytest
from pytest import approx

import booklet
from booklet.verdict.stability_model import stability_model_of
from tests.support import inclining as true
from tests.support.commands import run
from tests.support.folders import EXAMPLES, box, copy_of
from tests.support.inclining import simulated, untested_box
from tests.support.pages import WebPage

FILE = "inclining.toml"


@pytest.fixture
def tested(tmp_path):
    return untested_box(tmp_path).write(FILE, simulated())


def messages(folder, level):
    return " ".join(one["message"] for one in folder.findings() if one["level"] == level)


def with_shift(folder, number, deflections):
    """Replace one shift's readings, and give their line."""
    lines = folder.read(FILE).splitlines()
    index = [n for n, line in enumerate(lines) if line.startswith("deflections")][number - 1]
    lines[index] = f"deflections = {deflections}"
    folder.write(FILE, "\n".join(lines))
    return index + 1


def test_a_simulated_test_gives_the_lightship_back(tested):
    mass, aft, fwd, gm, _ = true.afloat()
    assert aft - fwd > 0.15
    results = tested.results()
    found = results["inclining"]
    assert (found["displacement"], found["gm"]) == (approx(mass, rel=1e-5), approx(gm, abs=0.002))
    assert found["lightship"]["mass"] == approx(true.MASS, rel=0.0005)
    assert found["lightship"]["vcg"] == approx(true.VCG, abs=0.003)
    assert found["lightship"]["lcg"] == approx(true.LCG, abs=0.005)
    assert {condition["kg"] for condition in results["conditions"]} == {found["lightship"]["vcg"]}


def test_the_interval_holds_the_truth_as_often_as_claimed(tested):
    random, inside = np.random.default_rng(6), []
    for _ in range(300):
        tested.write(FILE, simulated(noise=lambda spread: random.normal(0, spread)))
        found = stability_model_of(booklet.load(tested.path)).survey.inclined
        inside.append(abs(found.lightship.vcg - true.VCG) <= found.uncertainty)
    assert 0.91 <= np.mean(inside) <= 0.985


def test_freeboards_read_at_marks_give_the_same_lightship(tested):
    expected = tested.results()["inclining"]["lightship"]
    _, aft, fwd, *_ = true.afloat()
    at_2, at_17 = np.interp([2, 17], [0, 20], [aft, fwd])
    text = re.sub("draught_aft.*", f"draught_aft = {at_2 + 0.3}", tested.read(FILE))
    tested.write(FILE, re.sub("draught_fwd.*", f"freeboard_fwd = {7 - at_17}\ndeck_fwd = 7.0", text))
    tested.append("aft_mark = 2.0\nfwd_mark = 17.0\nkeel_depth = 0.3")
    assert tested.results()["inclining"]["lightship"] == approx(expected, rel=1e-5)


def test_a_moved_weight_shifts_the_centre_alone(tested):
    before = tested.results()["lightship"]
    tested.append(
        '[[move]]\nname = "Winch"\nmass = 3.55\nat_test = [10, 0, 1]\nin_service = [12, 0, 6]', FILE
    )
    after = tested.results()["lightship"]
    assert [after[key] - before[key] for key in ("mass", "lcg", "vcg")] == approx([0, 0.02, 0.05], abs=1e-4)


@pytest.mark.parametrize(
    ("rules", "change", "said"),
    [
        ("uy-dm34", {"ways": (1, -1, -1)}, "Shifts is 3"),
        ("uy-dm34", {"weight": 1.6}, "Greatest heel is 4."),
        ("imo-2008", {"ways": (1, -1, -1, 1)}, "Shifts is 4"),
        ("torremolinos", {"ways": (1, 1, -1, -1, 1, -1)}, "Heel to the lesser side is 0"),
        ("fao-2005", {"weight": 0.2}, "Stability Booklet (min.) sets 1"),
        ("ec-538", {"weight": 0.2}, "Greatest heel is 0."),
        ("uy-dm34", {"lengths": (3.0, 1.8)}, "Shortest pendulum is 1.8"),
        ("uy-dm34", ("initial_list = 0.0", "initial_list = -1.2"), "Initial list is 1.2"),
        ("ec-538", ("percent = 50", "percent = 80"), "furthest from half full is 30"),
    ],
)
def test_each_procedure_check_trips(tmp_path, rules, change, said):
    folder = untested_box(tmp_path, rules).write(FILE, simulated())
    assert "inclining test" not in messages(folder, "error")
    folder.write(FILE, simulated(**change)) if isinstance(change, dict) else folder.edit(FILE, *change)
    assert said in messages(folder, "error")
    assert run("inclining", folder.path).exit_code == 1


def test_too_little_gm_at_the_test(tmp_path):
    folder = untested_box(tmp_path, "uy-dm34").write(FILE, simulated().replace("mass = 0.6", "mass = 0.2"))
    assert "GM at the test is 0.17" in messages(folder, "error")


def test_advice_on_slack_tanks_and_pendulums_does_not_bind(tmp_path):
    study = untested_box(tmp_path, "uy-dm34").write(FILE, simulated(lengths=(3.0,))).study()
    unmet = {(check.key, check.required) for check in study.inclining.checks if check.status != "pass"}
    assert unmet == {("tank", False), ("pendulums", False), ("draught_mid", False)}


def test_an_unrecorded_list_is_not_assessed(tmp_path):
    folder = untested_box(tmp_path, "uy-dm34").write(FILE, simulated().replace("initial_list = 0.0\n", ""))
    assert "Initial list is not recorded" in messages(folder, "error")


def test_a_reading_off_the_line_is_pointed_out(tested):
    assert "off the line" not in messages(tested, "error")
    with_shift(tested, 3, [0.047, 0.049])
    assert "In shift 3, the reading of P2 lies off the line" in messages(tested, "error")


@pytest.mark.parametrize(
    ("deflections", "cause"),
    [([0.094, -0.078], '"P2" has the wrong sign'), ([0.094], "a reading is missing")],
)
def test_a_bad_reading_is_refused_at_its_line(tested, deflections, cause):
    line = with_shift(tested, 2, deflections)
    problem = tested.problem()
    assert (problem.file, problem.line) == (FILE, line)
    assert cause in problem.cause


def test_readings_all_of_the_wrong_sign(tested):
    tested.write(FILE, tested.read(FILE).replace("distance = ", "distance = -").replace("--", ""))
    assert ["against the weights" in problem.cause for problem in tested.problems()] == [True, True]


def test_a_stated_lightship_must_agree(tested):
    assert tested.append("[lightship]\nmass = 355.0\nvcg = 1.9").results()["lightship"]["vcg"] != 1.9
    assert tested.study().status == "pass"
    assert tested.edit("vessel.toml", "vcg = 1.9", "vcg = 1.85").errors() == {"estimate"}
    assert tested.study().status == "incomplete"


def test_an_estimate_far_too_heavy_does_not_cut_a_hulls_tables_short(tmp_path):
    folder = copy_of("gaviota", tmp_path)
    alone = folder.conditions()
    assert folder.append("[lightship]\nmass = 45").conditions() == alone
    assert folder.errors() == {"estimate"}


def test_the_result_shows_beside_an_estimate_and_owes_it_nothing(tested):
    alone = tested.conditions()
    tested.append("[lightship]\nmass = 300.0\nlcg = 9.0\nvcg = 1.2")
    assert tested.conditions() == alone
    shown = run("inclining", tested.path)
    assert shown.exit_code == 1
    figures = re.search(r"Lightship: ([\d.]+) t, LCG [\d.]+ m, VCG ([\d.]+)", shown.output)
    assert (float(figures[1]), float(figures[2])) == pytest.approx((true.MASS, true.VCG), rel=0.003)
    assert "mass 300.000 t against" in shown.output
    assert "VCG 1.200 m against" in run("check", tested.path).output


def test_a_margin_within_the_uncertainty_is_no_pass(tested):
    assert tested.study().status == "pass"
    margin = tested.results()["inclining"]["least_margin"]
    rise = (margin - 0.001) * true.MASS / 20
    tested.append(
        f'[[move]]\nname = "Up"\nmass = 20\nat_test = [10, 0, 1]\nin_service = [10, 0, {1 + rise}]', FILE
    )
    assert "KG is uncertain" in messages(tested, "error")
    assert tested.study().status == "incomplete"


@pytest.mark.parametrize(("mass", "vcg", "is_due"), [(1.0, 6.0, False), (2.0, 6.0, True), (7.5, 2.0, True)])
def test_alterations_update_the_lightship(tmp_path, mass, vcg, is_due):
    entry = f'[[alteration]]\ndate = 2026-06-01\nname = "Winch"\nmass = {mass}\nlcg = 10\nvcg = {vcg}'
    folder = box(tmp_path).append(entry)
    assert folder.condition("departure")["kg"] == approx((369 * 2 + mass * vcg) / (369 + mass))
    assert ("A new inclining test is due" in messages(folder, "error")) == is_due


@pytest.mark.parametrize(("draught", "is_due"), [(3.05, False), (3.07, True)])
def test_a_lightship_check_allows_two_percent(tmp_path, draught, is_due):
    readings = f"date = 2026-06-01\nwater_density = 1.025\ndraught_aft = {draught}\ndraught_fwd = {draught}"
    folder = box(tmp_path).write("lightship_check.toml", f'against = "sister"\n{readings}')
    assert ("does not confirm" in messages(folder, "error")) == is_due
    booklet.build(folder.path, tmp_path / "out", language="en", pdf=False)
    assert f"{123 * draught:.3f}" in WebPage(tmp_path / "out/box/index.html").text


def test_the_planned_weights_give_a_heel_in_range(tmp_path):
    result = run("inclining", box(tmp_path).path, "--plan", "--out", tmp_path / "out")
    weight, distance = (
        float(re.search(rf"{name}\s+([\d.]+)", result.output)[1]) for name in ("four weights", "the deck")
    )
    assert degrees(atan(2 * weight * distance / (369 * 0.5))) == approx(2.5, abs=0.1)
    assert (tmp_path / "out/box/inclining-plan.pdf").read_bytes().startswith(b"%PDF")


def test_the_launch_says_that_her_test_is_simulated(tmp_path):
    study = booklet.build(EXAMPLES / "gaviota", tmp_path, language="en", pdf=False)
    assert study.model.lightship.vcg == approx(1.2, abs=0.003)
    text = WebPage(tmp_path / "gaviota/index.html").text
    assert "This test is simulated" in text
    assert "How many passengers may be aboard?" in text
