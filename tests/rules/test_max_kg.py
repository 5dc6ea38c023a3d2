import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from booklet.rules.judging import judge, worst
from booklet.rules.max_kg import KgLimit, lowest
from tests.support.folders import EXAMPLES, VesselFolder, box, by_id, copy_of

TRAWLER = VesselFolder(EXAMPLES / "albatros").study()


def verdict(displacement, kg):
    state = TRAWLER.model.upright_at(displacement, 0.0).with_kg(kg)
    return worst(judge(criterion, state).status for criterion in TRAWLER.required)


def test_each_maximum_kg_is_where_the_verdict_turns():
    assert len(TRAWLER.limits.max_kg) == 25
    for row in TRAWLER.limits.max_kg:
        assert verdict(row.displacement, row.limit.kg) == "pass"
        assert verdict(row.displacement, row.limit.kg + 1e-4) == "fail"


@given(st.floats(100, 285), st.floats(1.5, 3.6), st.floats(0, 1))
def test_raising_kg_never_turns_a_fail_into_a_pass(displacement, kg, rise):
    assert (verdict(displacement, kg), verdict(displacement, kg + rise)) != ("fail", "pass")


@pytest.fixture(scope="module")
def every_fishing_book(tmp_path_factory):
    folder = copy_of("albatros", tmp_path_factory.mktemp("books"))
    return folder.edit("vessel.toml", '"fao-2005"', '"ec-538", "ussr-1977", "torremolinos"').study()


@settings(max_examples=150)
@given(st.floats(100, 285), st.floats(1.5, 3.6), st.floats(0, 1))
def test_nor_for_any_one_criterion_but_those_where_a_stiffer_boat_rolls_further(
    every_fishing_book, displacement, kg, rise
):
    state = every_fishing_book.model.upright_at(displacement, 0.0)
    for criterion in (one for one in every_fishing_book.required if one.method.is_monotonic):
        assert [judge(criterion, state.with_kg(height)).status for height in (kg, kg + rise)] != [
            "fail",
            "pass",
        ], criterion.id


def test_maximum_kg_of_a_box_by_closed_form(tmp_path):
    row = box(tmp_path).study().limits.max_kg[2]
    limits = {limit.governing.id: limit.kg for limit in row.by_criterion.values()}
    # GM·(1 − cos 30°) + (sec 30° + cos 30° − 2)/2 = 0.055
    assert limits["area-0-30"] == approx(2.5 - (0.055 - 0.0103630) / 0.1339746, abs=1e-5)
    assert (row.limit.governing.id, row.limit.kg, row.min_gm) == (
        "gm",
        approx(2.15, abs=2e-6),
        approx(0.35, abs=2e-6),
    )


def test_no_kg_complies_when_she_floods_before_30_degrees(tmp_path):
    results = box(tmp_path).write("immersion_angles.csv", "draught,flooding\n2.8,28\n3.2,28\n").results()
    assert results["status"] == "fail"
    assert {(row["kg"], row["min_gm"]) for row in results["limits"]["max_kg"]} == {(None, None)}


@pytest.mark.parametrize(("hatch", "status"), [(20.0, "pass"), (19.99, "fail")])
def test_hatch_angle(albatros, hatch, status):
    albatros.write(
        "immersion_angles.csv", f"displacement,deck_edge,flooding,hatch\n90,34,80,{hatch}\n300,9,80,{hatch}\n"
    )
    assert {one.status for one in albatros.study().conditions if one.binds} == {status}
    # Her voyage trims past the table, and the remedy is the place of the hatch.
    assert status == "fail" or "List her openings" in albatros.findings()[0]["message"]


@pytest.mark.parametrize(("deepest", "status"), [(2.448, "pass"), (2.446, "fail")])
def test_maximum_draught_goes_by_the_draught_amidships(albatros, deepest, status):
    albatros.edit("vessel.toml", "max_draught = 2.8", f"max_draught = {deepest}")
    criteria = [c for c in albatros.condition("ground-full")["criteria"] if c["id"] == "max-draught"]
    assert [(c["rules"], c["status"]) for c in criteria] == [("uy-dm34", status), ("fao-2005", status)]


OWN_BOOK = """name = "Yard"
title = "The yard's own rule"
conditions = { departure = "1" }
criterion = [
  { id = "gm", clause = "2", kind = "gm", limit = 0.4 },
  { id = "stiff", clause = "3", kind = "gm", limit = 0.9, required = false },
]
"""


def test_own_rule_book_with_an_advisory_criterion(tmp_path):
    results = box(tmp_path, rules="yard").write("rules/yard.toml", OWN_BOOK).results()
    stiff = by_id(by_id(results["conditions"])["departure"]["criteria"])["stiff"]
    assert (results["status"], stiff["status"], stiff["required"]) == ("pass", "fail", False)


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ('kind = "gm", limit = 0.4', 'kind = "gn", limit = 0.4', 5, "unknown kind"),
        ('"gm", limit = 0.4', '"gm"', 5, "has no limit"),
        ("limit = 0.4", "limit = 0.4, required = false", 1, "any vessel would pass"),
        ("departure", "departur", 3, "not a standard condition"),
    ],
)
def test_faults_in_an_own_rule_book(tmp_path, old, new, line, words):
    problem = box(tmp_path, rules="yard").write("rules/yard.toml", OWN_BOOK.replace(old, new)).problem()
    assert (problem.file, problem.line) == ("rules/yard.toml", line)
    assert words in problem.cause


def test_own_rule_book_cannot_pose_as_a_built_in_one(tmp_path):
    assert "built-in" in box(tmp_path).write("rules/fao-2005.toml", OWN_BOOK).problem().cause


@pytest.mark.parametrize(("second", "governing"), [(1.999999, "first"), (1.999, "second"), (None, "second")])
def test_of_two_limits_that_differ_only_by_rounding_the_first_governs(second, governing):
    least = lowest([KgLimit(2.0, "first"), KgLimit(second, "second")])
    assert (least.kg, least.governing) == (second, governing)


def test_the_limit_with_a_list_is_never_above_the_upright_one(tmp_path):
    """A list puts the tug's greatest GZ later, and its angle is what limits her."""
    rows = copy_of("tenaz", tmp_path).study().limits.printed_max_kg
    assert all(row.listed <= row.limit.kg for row in rows) and rows[-1].limit.governing.id == "gz-max-angle"
