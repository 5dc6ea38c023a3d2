import pytest
from pytest import approx

from tests.support.folders import box, by_id


def test_own_condition_builds_on_a_standard_one(albatros):
    albatros.write(
        "conditions.toml",
        '[[condition]]\nid = "mine"\nbase = "departure"\nfill = { fuel = 0, FO1S = 100, ice = 50 }\n'
        'items = [{ name = "Net", mass = 1.0, lcg = 2, tcg = -1, vcg = 5, fsm = 3 }]\n',
    )
    condition = albatros.condition("mine")
    mass = 155.3285 - 0.85 * (6.569 + 5.904) - 5 + 1
    assert condition["displacement"] == approx(mass, abs=1e-3)
    assert condition["tcg"] == approx((0.85 * 6.569 * 2.549 - 1) / mass, abs=1e-5)
    assert condition["kg_fluid"] - condition["kg"] == approx(
        (0.85 * 0.681 + 5.829 + 0.0307 + 3) / mass, abs=1e-5
    )


def test_own_condition_replaces_the_standard_one_of_its_id(albatros):
    conditions = albatros.write("conditions.toml", '[[condition]]\nid = "departure"\n').results()[
        "conditions"
    ]
    assert [c["displacement"] for c in conditions if c["id"] == "departure"] == [118]


def test_failing_own_condition_fails_the_vessel(albatros):
    albatros.write("conditions.toml", '[[condition]]\nid = "x"\nbase = "first-haul"\nfill = { deck = 800 }\n')
    assert albatros.study().status == "fail"


def test_voyage_settings_change_the_conditions(albatros):
    albatros.append("[voyage]\nstores_leaving_grounds = 10\nice_on_return = 20\nwet_gear = 50")
    assert albatros.condition("ground-full")["displacement"] == approx(177.3929 - 3 + 0.35 * 3, abs=1e-3)


@pytest.mark.parametrize(
    ("removed", "words"),
    [
        (["loads.csv"], "no loads.csv"),
        (["tanks.csv", "tanks"], "no tanks.csv"),
        (["immersion_angles.csv"], "“hatch”"),
        (["cross_curves.csv", "hull.stl"], "no cross curves"),
    ],
)
def test_missing_table_is_not_a_pass(albatros, removed, words):
    results = albatros.remove(*removed).results()
    reasons = [c["reason"] or "" for c in by_id(results["conditions"])["departure"]["criteria"]]
    assert results["status"] == "incomplete"
    assert any(words in reason for reason in reasons)
    assert {row["zone"] for row in results["guide"]} <= {"unknown", "red"}


def test_full_catch_without_a_catch_is_not_a_pass(albatros):
    albatros.edit("loads.csv", "hold,Captura en bodega,catch_hold,48.0,11.0,0,2.1,,\n", "")
    assert albatros.condition("ground-full")["status"] == "not-assessed"


def test_flooding_angle_is_not_extrapolated(albatros):
    albatros.write("immersion_angles.csv", "displacement,flooding,hatch\n100,80,80\n170,60,60\n")
    criteria = by_id(albatros.condition("ground-full")["criteria"])
    assert (criteria["area-0-30"]["status"], criteria["gm"]["status"]) == ("not-assessed", "pass")


def test_open_hatches_end_the_curve(albatros):
    albatros.write("immersion_angles.csv", "displacement,flooding,hatch\n90,80,33\n300,80,33\n")
    albatros.write("conditions.toml", '[[condition]]\nid = "open"\nbase = "fishing-hatches-open"\n').remove(
        "hull.stl"
    )
    assert (albatros.condition("open")["gz"][-1][0], albatros.condition("departure")["gz"][-1][0]) == (33, 80)


def test_coarse_heel_angles_are_not_a_pass(tmp_path):
    assert box(tmp_path, heels=[20, 40]).study().status == "incomplete"


def test_rule_book_for_another_type_is_not_a_pass(tmp_path):
    assert box(tmp_path).edit("vessel.toml", '"fishing"', '"general"').errors() == {"scope"}
