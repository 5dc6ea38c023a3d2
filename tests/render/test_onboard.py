import random
import re
from collections import Counter

import pytest
from pytest import approx

import booklet
from booklet.guidance.guide import zone_of
from booklet.stability.loading import Stowage
from tests.support.archives import NAME
from tests.support.browser import fits_the_screen
from tests.support.folders import EXAMPLES, copy_of
from tests.support.permitted import Guide, floated
from tests.support.phone import TYPE_AND_READ, number, opened, typed_in, typed_load, zone
from tests.support.random_boats import random_boat, random_launch, random_workboat

DANGER = {"green": 0, "amber": 1, "red": 2, "unknown": 2}


def any_loading(study, chance):
    """Near a condition of the booklet, or far from it. Gives what to type, and the same for the engine."""
    vessel, count = study.vessel, study.vessel.settings.passengers.count
    base = chance.choice(
        [c.spec.stowage for c in study.conditions if isinstance(c.spec.stowage, Stowage)][-6:]
    )
    changes, people = chance.choice([0.15, 0.3, 0.8]), count and chance.randint(count // 2, count + 2)
    tanks, loads, typed = {}, {}, [("passengers", people)] if count else []
    for index, tank in enumerate(vessel.tanks or ()):
        other = chance.choice([0, 100, 98, round(chance.uniform(0, 100), 1)])
        tanks[tank.id] = other if chance.random() < changes else base.tanks.get(tank.id, 0)
        typed.append((f"tank-{index}", tanks[tank.id]))
    for index, load in enumerate(vessel.loads or ()):
        most = 2.2 if load.kind in ("catch_deck", "catch_hoist") else 1.02
        is_changed = chance.random() < (0.5 if most > 2 else changes)
        loads[load.id] = round(
            chance.uniform(0, most) * load.mass if is_changed else base.loads.get(load.id, 0), 3
        )
        if load.kind == "passengers":
            loads[load.id] = load.mass * people / count
        else:
            typed.append(typed_load(vessel, index, loads[load.id]))
    is_wet = bool(vessel.loads_of("gear")) and chance.random() < 0.5
    is_open = any(c.spec.hatches_open for c in study.conditions) and chance.random() < 0.5
    typed += [("wetGear", is_wet)] * bool(vessel.loads_of("gear"))
    typed += [("hatchesOpen", is_open)] * any(c.spec.hatches_open for c in study.conditions)
    return typed, study.model.float_loading(Stowage(tanks, loads, is_wet), hatches_open=is_open)


@pytest.mark.parametrize(
    ("example", "voyage", "loadings", "colours"),
    [
        ("albatros", "", 80, {"green", "red"}),
        ("albatros", 'free_surface = "actual"', 40, {"green", "red"}),
        ("albatros", 'free_surface = "imo-k"', 40, {"green", "red"}),
        ("gaviota", "", 40, {"green", "red"}),
        ("tenaz", "", 40, {"green", "red"}),
        ("lisa", "", 20, {"green", "red"}),
    ],
)
def test_seeded_loadings_agree_with_the_engine(page, tmp_path, example, voyage, loadings, colours):
    folder = copy_of(example, tmp_path)
    if voyage:
        folder.append(f"[voyage]\n{voyage}").edit(
            "loads.csv", "catch_hoist,2.0,1.5,0,", "catch_hoist,1.0,1.5,1.5,"
        ).acknowledge()
    study, chance, seen = opened(page, folder.path, tmp_path / "out"), random.Random(8), Counter()
    for _ in range(loadings):
        typed, state = any_loading(study, chance)
        shown, displacement, kg, draught = page.evaluate(TYPE_AND_READ, typed)
        assert number(displacement) == approx(state.displacement, abs=0.01)
        assert number(kg) == approx(state.kg_fluid, abs=0.001)
        assert DANGER[shown] >= DANGER[zone_of(study.required, [state])], typed
        assert shown == "red" or number(draught) == approx(
            state.draught_mid, abs=0.02 if state.flotation.is_by_hull else 0.006
        )
        seen[shown] += 1
    assert set(seen) >= colours


@pytest.mark.parametrize("example", ["albatros", "gaviota", "tenaz", "lisa"])
def test_the_booklets_own_conditions_are_green(page, tmp_path, example):
    opened(page, EXAMPLES / example, tmp_path, "es")
    for index in range(page.locator("#start option").count()):
        page.select_option("#start", index=index)
        assert (zone(page), page.inner_text("#word")) == ("green", "Aceptable")
    assert fits_the_screen(page) and "BORRADOR" in page.inner_text("header")
    assert min(page.eval_on_selector_all("input, select", "all => all.map(one => one.offsetHeight)")) >= 44


def test_the_advice_leads_back_to_green(page, tmp_path):
    opened(page, EXAMPLES / "albatros", tmp_path)
    page.select_option("#start", index=3)
    assert page.inner_text("#advice") == ""
    page.get_by_label("Copo izado t").fill("8,5")
    assert (zone(page), page.inner_text("#word"), page.locator(".sign:visible").count()) == (
        "red",
        "Danger of capsize",
        1,
    )
    page.get_by_label("Copo izado t").fill(
        re.search(r"Copo izado: down to ([\d.]+)", page.inner_text("#advice"))[1]
    )
    assert zone(page) == "green"


def test_a_sounding_sets_the_fill_and_a_bad_figure_is_never_green(page, albatros, tmp_path):
    opened(page, albatros.path, tmp_path / "out")
    levels = booklet.load(albatros.path).tanks[0].soundings.levels
    page.fill("#sounding-0", str(levels[-2].sounding))
    assert float(page.input_value("#tank-0")) == approx(100 * levels[-2].volume / levels[-1].volume, abs=0.05)
    for field, text in (
        ("#sounding-0", "9"),
        ("#tank-1", "101"),
        ("#load-0", "-1"),
        ("#load-0", ""),
        ("#load-0", "1e1"),
    ):
        page.select_option("#start", index=0)
        assert zone(page) == "green"
        page.fill(field, text)
        page.fill("#load-1", "0.5")
        assert (zone(page), page.inner_text("#kg")) == ("red", "–")


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ({"#tank-0": "0"}, "Too much list"),
        ({"#load-3": "11"}, "Hielo: more than"),
        ({"#load-4": "750"}, "Cajas vacías en cubierta: more than"),
        ({"#tank-3": "5"}, "Too little fuel, water"),
    ],
)
def test_what_the_limits_do_not_cover_is_never_green(page, tmp_path, typed, reason):
    opened(page, EXAMPLES / "albatros", tmp_path)
    for field, text in typed.items():
        page.fill(field, text)
    assert zone(page) == "red"
    assert reason in page.inner_text("#reason")


@pytest.mark.parametrize("example", ["fao-example", "sardina"])
def test_without_limits_nothing_is_green(page, tmp_path, example):
    opened(page, EXAMPLES / example, tmp_path)
    assert DANGER[zone(page)] == 2 and page.inner_text("#word") == "Not assessed"


def test_it_names_its_revision_and_keeps_names_as_text(page, archive, albatros, tmp_path):
    page.goto((archive / "box/B/onboard.html").as_uri())
    assert (page.inner_text("h1"), page.inner_text("header small").split(" · ")[0]) == (NAME, "Revision B")
    assert "The stability booklet governs" in page.inner_text("footer")
    opened(page, albatros.edit("loads.csv", "Hielo", "</script><img src=x> {amount}").path, tmp_path / "out")
    page.fill("#load-3", "11")
    assert page.inner_text("#reason").startswith("</script><img src=x> {amount}: more")


def test_frozen_spray_is_weighed_and_a_reload_keeps_the_loading(page, albatros, tmp_path):
    study = opened(page, albatros.append("[voyage]\nicing = true").path, tmp_path / "out")
    ice = sum(weight.mass for weight in study.conditions[-1].spec.stowage.extra)
    page.check("#iced")
    page.reload()
    assert ice > 1
    assert number(page.inner_text("#displacement")) == approx(
        study.conditions[1].displacement + ice, abs=0.01
    )


@pytest.mark.parametrize(
    "example",
    ["albatros", "anchoa", "centolla", (24, "derricks wells"), (10, "pounds stacked bulk shift")],
    ids=str,
)
def test_never_red_inside_the_guide_and_never_kinder_than_the_engine(page, tmp_path, example):
    folder = EXAMPLES / example if isinstance(example, str) else random_boat(tmp_path, *example).path
    study, chance, seen = opened(page, folder, tmp_path / "out"), random.Random(5), Counter()
    guide = Guide(study)
    for _ in range(50):
        row = chance.choice(guide.rows)
        at = guide.drawn(row, chance)
        for _ in range(chance.choice([0, 0, 3])):
            at = guide.changed(at, chance.choice(guide.rows), chance)
        if chance.random() < 0.2:
            at |= {load.id: chance.uniform(100, 250) for load in study.vessel.loads_of("catch_deck")}
        shown, displacement, kg, _draught = page.evaluate(TYPE_AND_READ, typed_in(study.vessel, at))
        state = floated(study, at)
        # 7 kg of ice apart, and 7 kg of rounding
        assert number(displacement) == approx(state.displacement, abs=0.014)
        assert number(kg) == approx(state.kg_fluid, abs=0.001)
        assert DANGER[shown] >= DANGER[zone_of(study.required, [state])], at
        assert (
            shown != "red"
            or not guide.allows(at, row)
            or state.draught_mid > study.limits.draught.value - 0.01
        ), at
        seen[shown] += 1
    assert seen["red"] and seen["green"] + seen["amber"] > 25


@pytest.mark.parametrize(("boat", "seed"), [(random_launch, 12), (random_workboat, 3)])
def test_the_same_holds_for_cargo_passengers_and_a_crane(page, tmp_path, boat, seed):
    study, chance, seen = (
        opened(page, boat(tmp_path, seed).path, tmp_path / "out"),
        random.Random(5),
        Counter(),
    )
    guide, count = Guide(study), study.vessel.settings.passengers.count or 1
    for _ in range(30):
        at = guide.drawn(row := chance.choice(guide.rows), chance)
        at |= dict.fromkeys(
            (one.id for one in guide.of("passengers")), 100 * chance.randint(0, count) / count
        )
        if is_over := chance.random() < 0.3:
            over = chance.choice(guide.of("cargo", "lift"))
            at[over.id] = 1.5 * max(guide.most(over, one) for one in guide.rows)
        shown, *_ = page.evaluate(TYPE_AND_READ, typed_in(study.vessel, at))
        state = floated(study, at)
        assert DANGER[shown] >= DANGER[zone_of(study.required, [state])], at
        is_inside = guide.allows(at, row) and state.draught_mid < study.limits.draught.value - 0.01
        assert not (shown == "red" and is_inside), at
        seen[is_over, shown == "red"] += 1
    assert seen[True, True] and seen[False, False] > 10


def test_passengers_are_counted_in_each_of_their_spaces(page, tmp_path):
    study = opened(page, random_launch(tmp_path, 12).path, tmp_path / "out")
    page.evaluate(TYPE_AND_READ, [("passengers", 0), ("load-2", 4)])
    assert study.vessel.loads[2].id == "top" and page.input_value("#passengers") == "4"
    assert zone(page) != "red" == page.evaluate(TYPE_AND_READ, [("load-2", 11)])[0]


def test_it_says_how_much_more_may_come_aboard(page, tmp_path):
    opened(page, EXAMPLES / "albatros", tmp_path)
    more = float(re.search(r"Captura en cubierta: ([\d.]+)", page.inner_text("#more"))[1])
    zones = [page.evaluate(TYPE_AND_READ, [("load-6", f"{tonnes:.1f}")])[0] for tonnes in (more, more + 0.1)]
    assert more == 4 and zones[0] != "red" == zones[1]


def test_advice_is_only_what_can_be_done_at_sea(page, tmp_path):
    opened(page, EXAMPLES / "anchoa", tmp_path)
    page.evaluate(TYPE_AND_READ, [("tank-0", 12), ("tank-1", 12), ("load-5", 13), ("load-6", 6)])
    advice = page.inner_text("#advice")
    assert "Pesca en cubierta: down to" in advice
    assert "Gasoil" not in advice and "Bodega" not in advice


@pytest.mark.parametrize("example", ["anchoa", "centolla"])
def test_what_changes_between_hauls_is_on_the_first_screen_and_every_weight_is_shown(page, tmp_path, example):
    page.set_viewport_size({"width": 390, "height": 664})
    opened(page, EXAMPLES / example, tmp_path)
    assert page.evaluate("document.getElementById('switches').getBoundingClientRect().bottom") <= 664
    assert page.is_visible("#hauls #fuel") and page.is_visible("#hauls #stores")
    page.select_option("#start", index=page.locator("#start option").count() - 1)
    weights = [number(text) for text in page.locator("#weights dd").all_inner_texts()]
    assert sum(weights) == approx(number(page.inner_text("#displacement")), abs=0.05)
