"""The books of Spain, the United States and Canada, and a further country's written as TOML alone."""

import pytest
from pytest import approx

import booklet
from booklet.rules import formula
from tests.support.folders import EXAMPLES, by_id, copy_of, hard_to_trim
from tests.support.pages import WebPage


def under(folder, book, *options, length=None):
    text = folder.read("vessel.toml")
    rules = next(line for line in text.splitlines() if line.startswith("rules = "))
    folder.edit("vessel.toml", rules, f'rules = ["{book}"]\noptions = {list(options)}')
    return (
        folder.edit("vessel.toml", "[dimensions]", f"[dimensions]\nrule_length = {length}")
        if length
        else folder
    )


def criteria(folder, condition="departure"):
    return by_id(folder.condition(condition)["criteria"])


@pytest.fixture
def seiner(tmp_path):
    return copy_of("anchoa", tmp_path)


@pytest.fixture
def panga(tmp_path):
    return copy_of("lisa", tmp_path)


@pytest.mark.parametrize(
    ("option", "freeboard"), [((), 0.375), (("short-superstructures",), 0.35), (("two-decks",), 0.25)]
)
def test_spains_freeboard_and_bow_at_15_m(seiner, option, freeboard):
    found = criteria(under(seiner, "es-rd543", *option, length=15))
    assert (found["least-freeboard"]["limit"], found["bow-height"]["limit"]) == approx((freeboard, 0.955))


def test_a_boom_trawler_needs_a_fifth_more(seiner):
    found = criteria(under(seiner, "es-rd543", "boom-trawler"))
    limits = [found[name]["limit"] for name in ("area-0-30", "area-0-40", "area-30-40", "gz-30", "gm")]
    assert limits == approx([0.066, 0.108, 0.036, 0.24, 0.42])


@pytest.mark.parametrize(("vcg", "is_asked"), [(2.6, False), (2.9, True)])
def test_one_tender_condition_switches_on_wind_and_water_in_all(tabled, vcg, is_asked):
    conditions = under(tabled, "es-rd543").edit("vessel.toml", "vcg = 2.72", f"vcg = {vcg}").conditions()[1:]
    found = [by_id(condition["criteria"]) for condition in conditions if condition["id"] != "side-hoist"]
    assert any(one["area-0-30"]["value"] < 0.065 for one in found) == is_asked
    assert {("weather-area" in one, "water-on-deck" in one) for one in found} == {(is_asked, is_asked)}


def test_spain_leaves_the_grounds_with_35_percent_whatever_the_folder_says(tabled):
    usual = tabled.condition("ground-full")["displacement"]
    tabled.append("[voyage]\nstores_leaving_grounds = 60").edit(
        "vessel.toml", '"fao-2005"', '"fao-2005", "es-rd543"'
    )
    found = by_id(tabled.conditions())
    assert (
        found["ground-full"]["displacement"] > found["ground-full-es-rd543"]["displacement"] == approx(usual)
    )


def test_spains_crew_weigh_100_kg(seiner):
    assert seiner.edit("loads.csv", "crew,0.9", "crew,0.7").errors() == {"crew"}


def test_a_short_rule_length_is_in_doubt(seiner):
    assert "length" in under(seiner, "es-rd543", length=12.5).errors()


def test_the_eighteen_instructions_are_missing_until_a_note_has_them(seiner):
    for count, is_missing in ((17, True), (18, False)):
        seiner.write(
            "notes/instrucciones.md", "\n".join(f"{number}.º) Texto.\n" for number in range(1, count + 1))
        )
        assert ("eighteen" in seiner.provisos("not-checked")) == is_missing


@pytest.mark.parametrize(
    ("book", "area", "deck", "side"),
    [("es-rd543", "B", 15, 3.9375), ("es-rd1032", "north", 40, 10.5), ("us-46cfr28", "", 34.5, 17.25)],
)
def test_ice_goes_by_the_area(tabled, book, area, deck, side):
    under(tabled, book).append("[icing]\ndeck_area = 200" + f'\narea = "{area}"' * bool(area))
    steps = next(one for one in tabled.study().conditions if one.id == "icing").spec.working.steps
    assert (steps[1].value, steps[5].value / steps[3].value) == approx((deck / 5, side / 500))
    assert "Frozen spray is allowed for only" in tabled.provisos("restricted-service")


@pytest.mark.parametrize(
    ("power", "area"), [("300 kW", 0.066), ("607.5 kW", 0.132)]
)  # the standard is 303.75 kW
def test_a_beam_trawlers_limits_grow_with_her_power(tabled, power, area):
    under(tabled, "es-rd1032", "beam-trawler", length=24)
    assert criteria(tabled)["area-0-30"]["status"] == "not-assessed"
    found = criteria(tabled.append(f'[engine]\npower = "{power}"'))
    assert (found["area-0-30"]["limit"], found["gm"]["limit"]) == approx((area, 0.5))
    assert found["bow-height"]["limit"] == approx(2.5017, abs=1e-4)


def test_the_us_book_does_not_pass_a_boat_whose_flooding_is_unknown(tabled):
    under(tabled, "us-46cfr28", length=24)
    assert "unproven" in tabled.errors()
    assert (
        "unproven"
        not in tabled.edit("vessel.toml", "options = []", 'options = ["no-flooding-standard"]').errors()
    )


def test_canada_takes_the_code_under_24_m_and_wants_a_declaration_and_a_notice(tabled, tmp_path):
    study = booklet.build(
        under(hard_to_trim(tabled), "ca-fvsr").path, tmp_path / "out", language="en", pdf=False
    )
    text = WebPage(tmp_path / "out/albatros/index.html").text
    assert (study.status, criteria(tabled)["gm"]["limit"]) == ("pass", 0.35)
    assert "NOT assessed for freezing spray" in text and "I declare that" in text


def test_freeboard_alone_is_not_a_pass(panga):
    text = panga.read("vessel.toml")
    results = panga.write("vessel.toml", text[: text.index("[[acknowledge]]")]).results()
    assert (results["status"], {one["status"] for one in results["conditions"]}) == ("incomplete", {"pass"})


def test_an_open_boat_floods_at_her_gunwale_and_no_book_for_decked_boats_covers_her(panga):
    condition = panga.condition("arrival-full")
    assert condition["flooding_angle"] == condition["deck_edge_angle"] < 40
    assert by_id(condition["criteria"])["least-freeboard"]["limit"] == 0.4
    assert "scope" in under(panga, "fao-2005").errors()


def test_a_heavy_haul_over_the_side_fails_her(panga):
    assert (
        criteria(panga.edit("loads.csv", "catch_hoist,100", "catch_hoist,500"), "side-hoist")["hoist-heel"][
            "status"
        ]
        == "fail"
    )


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("", "", ""),
        ("volume = 0.2,", "volume = 0.01,", "more of foam"),
        ("lcg = 5.6", "lcg = 1.0", "One end"),
    ],
)
def test_swamped_she_floats_level_or_is_told_why_not(panga, old, new, fault):
    results = panga.edit("vessel.toml", old, new).results()
    assert (results["status"], results["swamped"]["floats_level"]) == ("pass", not fault)
    assert fault in panga.provisos("advice-not-met")
    if not fault:
        found = [results["swamped"][key]["mass"] for key in ("lift", "weight")]
        assert found == approx([1.025 * (0.32 + 0.03 + 0.5), 0.62 + 0.075 + 0.09])


def test_an_open_boats_guide_speaks_of_people_and_catch_and_not_of_hatches(tmp_path):
    booklet.build(EXAMPLES / "lisa", tmp_path, language="en", pdf=False)
    text = WebPage(tmp_path / "lisa/index.html").text
    assert "People 3 Catch 400 kg One lift 100 kg" in text
    set_aside = (
        "A hatch that is open while fishing stays dry to 20°, or she bears her holds flooded. Does not apply"
    )
    assert "hatch" not in text.replace(set_aside, "").lower()


FURTHER = """
name = "Order 9"
title = "An invented order for fishing vessels"
extends = "fao-2005"
withdraws = ["§5 E"]
least_crew_mass = 0.09
conditions = { night = "§2" }
criterion = [
  { id = "gm", clause = "§3", kind = "gm", limit = "0.2 + B / 30" },
  { id = "least-freeboard", clause = "§4", kind = "least-freeboard", limit = "max(0.02 * L, 0.3)" },
  { id = "bow-height", clause = "§4", kind = "bow-height", limit = "sqrt(LOA) / 10" },
  { id = "range", clause = "§5", kind = "vanishing-angle", limit = 89, sets = ["wide"] },
  { id = "lever", clause = "§5", kind = "least-gz", from_angle = 20, to_angle = 40, limit = 0.1, sets = ["stiff"] },
  { id = "steep", clause = "§6", kind = "gz-max-angle", limit = 20, only_if = { criterion = "gm", under = 5 } },
  { id = "never", clause = "§6", kind = "gm", limit = 9, only_if = { criterion = "gm", under = 0.01 } },
  { id = "excused", clause = "§7", kind = "gm", limit = 9, waived_by = "gz-30" },
]
alternative = { wide = { clause = "§5a", text = "A wide range." }, stiff = { clause = "§5b", text = "A good lever." } }
option.winter = { clause = "§8", text = "In winter.", relaxes = false, scales = { gm = 1.1 } }
icing.sound = { clause = "§9", text = "The sound.", deck = 10, side = 2 }
condition.night = { name = "At night", fill = { fuel = 70, stores = 70, catch_hold = 40 }, wet_gear = true }
"""


def test_a_further_country_is_only_a_toml_file(tabled):
    under(hard_to_trim(tabled), "further", "winter").write("rules/further.toml", FURTHER).append(
        "[voyage]\nicing = true"
    )
    results = tabled.edit("vessel.toml", "vcg = 2.72", "vcg = 2.55").acknowledge().results()
    found = by_id(by_id(results["conditions"])["night"]["criteria"])
    assert results["status"] == "pass"
    assert [found[name]["limit"] for name in ("gm", "least-freeboard", "bow-height")] == approx(
        [0.462, 0.4, 0.4743], abs=1e-4
    )
    assert {"area-0-30", "lever", "steep"} <= set(found) and not {"range", "never", "gz-max-angle"} & set(
        found
    )
    assert (found["excused"]["status"], found["excused"]["required"]) == ("fail", False)
    assert "A good lever." in tabled.provisos("relaxation")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('"fao-2005"', '"fao"', 4, "unknown rule book"),
        ("B / 30", "__import__('os')", 9, "cannot hold"),
        ("B / 30", "Beam", 9, "cannot hold Beam"),
        ("B / 30", "(B", 9, "not a formula"),
        ("catch_hold = 40", "fish = 40", 21, "no content or kind"),
    ],
)
def test_its_faults_have_their_lines(tabled, old, new, line, cause):
    problem = under(tabled, "further").write("rules/further.toml", FURTHER.replace(old, new)).problems()[0]
    assert (problem.line, cause in problem.cause) == (line, True)


@pytest.mark.parametrize("text", ["1 / (L - 20)", "sqrt(-L)", "9 ** 9 ** 9", "(-L) ** 0.5"])
def test_a_formula_with_no_value_gives_none(text):
    assert formula.worked(formula.checked(text), lambda name: 20.0) is None


def test_the_seiners_table_of_contents_lacks_only_what_her_provisos_name(tmp_path):
    study = booklet.build(EXAMPLES / "anchoa", tmp_path, language="en", pdf=False)
    anchors = set(WebPage(tmp_path / "anchoa/index.html").values_of("id"))
    absent = {one.part for one in study.books["es-rd543"].content} - anchors
    assert absent == {"drawings", "inclining", "notes"}
    assert "≥ 0.393 " in WebPage(tmp_path / "anchoa/index.html").text  # 0.025·L, to the millimetre
