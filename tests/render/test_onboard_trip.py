"""What the phone keeps, and what the skipper adds and measures."""

import csv
import datetime
import re

import pytest
from pytest import approx

from tests.support.browser import launched
from tests.support.folders import EXAMPLES
from tests.support.phone import number, opened, zone

NOON = datetime.datetime(2026, 3, 5, 12)


@pytest.fixture
def trawler(page, tmp_path):
    page.clock.install(time=NOON)
    return opened(page, EXAMPLES / "albatros", tmp_path)


def test_a_red_loading_is_still_red_when_the_browser_is_opened_again(browser, page, trawler, tmp_path):
    seen = []
    for hours in (0, 7):
        phone = launched(browser.browser_type.launch_persistent_context, user_data_dir=tmp_path / "phone")
        tab = phone.new_page()
        tab.clock.install(time=NOON + datetime.timedelta(hours=hours))
        tab.goto(page.url)
        seen.append((zone(tab), tab.inner_text("#age"), tab.input_value("#fuel")))
        tab.fill("#fuel", "8")
        phone.close()
    assert seen == [
        ("green", "Only an example. Set what is aboard.", "100"),
        ("red", "Fuel set 7\u00a0h ago. Check it.", "8"),
    ]


@pytest.mark.parametrize("kept", ["{", "null", '{"state": {"tanks": [1]}}'])
def test_what_was_kept_and_cannot_be_used_is_not_passed_off_as_her_loading(page, trawler, kept):
    page.evaluate("kept => localStorage.setItem(STORE_KEY, kept)", kept)
    page.reload()
    assert "Only an example" in page.inner_text("#age")


def test_it_says_so_if_the_browser_keeps_nothing(page, trawler):
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('refused'); }")
    page.reload()
    page.fill("#fuel", "50")
    assert "keeps nothing" in page.inner_text("#age") and page.input_value("#tank-0") == "50"


def test_a_loading_is_as_old_as_its_fuel(page, trawler):
    page.fill("#load-6", "1")
    assert "fuel is still the example's" in page.inner_text("#age")
    page.fill("#fuel", "90")
    page.clock.set_system_time(NOON + datetime.timedelta(days=3))
    page.fill("#load-6", "0.5")
    assert (zone(page), page.inner_text("#age")) == ("amber", "Fuel set 3\u00a0days ago. Check it.")
    page.click("#right")
    assert (zone(page), page.inner_text("#age")) == ("green", "Loading set just now")
    page.click("#undo")
    assert zone(page) == "amber"


def test_a_figure_left_wrong_is_still_wrong_when_the_page_is_opened_again(page, trawler):
    page.fill("#load-6", "0.5")
    page.fill("#load-6", "o4.5")
    page.reload()
    assert (zone(page), page.input_value("#load-6")) == ("red", "o4.5")


@pytest.mark.parametrize(
    ("typed", "advice"),
    [({"#tank-1": "10"}, "Bring to one level: Gasoil babor"), ({"#fuel": "20", "#load-5": "49"}, "down to")],
)
def test_it_advises_to_level_twin_tanks_and_to_throw_out_what_is_too_much(page, trawler, typed, advice):
    for field, text in typed.items():
        page.fill(field, text)
    assert zone(page) == "red" and advice in page.inner_text("#advice")


def test_crew_and_boxes_go_by_the_count_and_small_loads_by_the_kilogram(page, tmp_path):
    opened(page, EXAMPLES / "lisa", tmp_path)
    for field, text in (("#load-0", "2"), ("#load-3", "350")):
        page.fill(field, text)
    assert "Tripulación 200 kg" in (weights := " ".join(page.inner_text("#weights").split()))
    assert "Pesca en cajas 350 kg" in weights


def test_the_fuel_slider_does_not_even_out_her_tanks(page, trawler):
    page.fill("#tank-0", "20")
    page.fill("#fuel", f"{float(page.input_value('#fuel')) / 2:.0f}")
    assert [float(page.input_value(f"#tank-{index}")) for index in range(3)] == approx([10, 50, 50], abs=1)


def test_undo_goes_back_one_control_at_a_time(page, trawler):
    for field, text in (("#load-6", "1"), ("#load-6", "9"), ("#fuel", "40")):
        page.fill(field, text)
    page.reload()
    page.click("#undo")
    assert (page.input_value("#fuel"), page.input_value("#load-6"), zone(page)) == ("100", "9", "red")
    page.click("#undo")
    assert (page.input_value("#load-6"), zone(page), page.is_disabled("#undo")) == ("0", "green", True)


def test_an_extra_weight_counts_at_its_height(page, trawler):
    mass, kg = (number(page.inner_text(key)) for key in ("#displacement", "#kg"))
    page.fill("#extra-mass", "9")
    page.click("#add")
    assert page.locator("#extras li").count() == 0  # no height is guessed
    page.fill("#extra-height", "4,5")
    page.click("#add")
    assert number(page.inner_text("#kg")) == approx(
        (mass * kg + 9 * 8) / (mass + 9), abs=0.003
    )  # her deck is at 3.5 m
    assert zone(page) == "red" and "extra weight" in page.inner_text("#advice")
    page.click("#extras button")
    assert zone(page) == "green"


def test_her_freeboard_shows_the_weight_that_she_has_gained(page, trawler):
    departure, table = trawler.conditions[1], trawler.vessel.hydrostatics.level.columns
    for sinkage, words in ((0.01, "agrees"), (-0.1, "lighter"), (0.1, "heavier")):
        page.fill("#port-side", f"{departure.freeboard - sinkage + 0.05:.4f}")
        page.fill("#starboard-side", f"{departure.freeboard - sinkage - 0.05:.4f}")
        page.click("#compare")
        assert words in page.inner_text("#weighed")
    tpc = table["tpc"][abs(table["draught"] - departure.draught_mid - 0.05).argmin()]
    assert number(page.inner_text("#displacement")) - departure.displacement == approx(10 * tpc, rel=0.03)
    assert (zone(page), page.inner_text("#word")) == ("amber", "In doubt")
    page.fill("#port-side", "1.9")
    page.click("#compare")
    page.select_option("#start", index=1)
    assert "lighter" in page.inner_text("#weighed") and "Weight gained" in page.inner_text("#extras")


def test_a_measured_list_counts_against_her(page, trawler):
    # Her beam is 6.6 m, so 0.46 m a side is 8°.
    page.fill("#port-side", f"{trawler.conditions[1].freeboard + 0.464:.4f}")
    page.fill("#starboard-side", f"{trawler.conditions[1].freeboard - 0.464:.4f}")
    page.click("#compare")
    assert (zone(page), page.inner_text("#list").split()) == ("red", ["8.0", "°", "to", "starboard"])
    assert "agrees" not in page.inner_text("#weighed")


@pytest.mark.parametrize(("slower", "colour"), [(1.0, "green"), (1.13, "amber"), (2.0, "red")])
def test_the_roll_timer_compares_her_period_with_her_loading(page, trawler, slower, colour):
    expected = 0.77 * 6.6 / trawler.conditions[1].gm ** 0.5
    page.clock.pause_at(NOON + datetime.timedelta(minutes=1))
    page.click("#timer")
    page.clock.run_for(round(4000 * slower * expected))
    page.click("#timer")
    periods = [float(one) for one in re.findall(r"([\d.]+)\ss", page.inner_text("#rolled"))]
    assert (periods, zone(page)) == (approx([slower * expected, expected], abs=0.051), colour)
    assert bool(page.inner_text("#more")) == (colour == "green")


def test_a_boat_with_no_tables_has_the_timer_too(page, tmp_path):
    page.clock.install(time=NOON)
    longest = opened(page, EXAMPLES / "sardina", tmp_path).limits.longest_roll
    page.clock.pause_at(NOON + datetime.timedelta(minutes=1))
    for period, words in ((0.7 * longest, "within her limit"), (1.1 * longest, "too slowly")):
        page.click("#timer")
        page.clock.run_for(round(4000 * period))
        page.click("#timer")
        assert words in page.inner_text("#rolled")


def test_the_log_is_saved_with_names_as_text(page, albatros, tmp_path):
    opened(page, albatros.edit("loads.csv", "Hielo", "=Hielo").path, tmp_path / "out")
    page.fill("#load-3", "8")
    page.fill("#load-6", "9")
    with page.expect_download() as download:
        page.click("#save")
    rows = list(csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["What changed"], row["Result"], row["'=Hielo (t)"]) for row in rows] == [
        ("'=Hielo: 8 t", "Acceptable", "8.000"),
        ("Captura en cubierta: 9 t", "Over the limit", "8.000"),
    ]


def test_draughts_are_as_her_marks_read(page, tmp_path):
    afloat = opened(page, EXAMPLES / "anchoa", tmp_path).conditions[1].flotation
    shown = [number(page.inner_text(key)) for key in ("#aft-mark", "#fwd-mark", "#draught")]
    assert shown == approx([afloat.at_aft_mark, afloat.at_fwd_mark, afloat.draught_mid + 0.3], abs=0.0051)


def test_it_says_if_fast_gear_can_capsize_her(page, trawler, albatros, tmp_path):
    assert page.locator(".danger").count() == 0
    opened(page, albatros.edit("vessel.toml", "pull = 4.0", "pull = 12.0").path, tmp_path / "out")
    assert page.inner_text(".danger").startswith("SNAGGED GEAR CAN CAPSIZE HER. She can pull 12 t")
