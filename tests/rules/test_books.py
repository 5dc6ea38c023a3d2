import pytest
from pytest import approx

import booklet
from booklet.rules.book import When
from booklet.rules.catalogue import built_in, rule_book_ids
from tests.support.folders import EXAMPLES, box, by_id, hard_to_trim
from tests.support.pages import WebPage, pdf_pages

SIX = {
    "area-0-30": 0.055,
    "area-0-40": 0.09,
    "area-30-40": 0.03,
    "gz-30": 0.2,
    "gz-max-angle": 25,
    "gm": 0.35,
}
WEATHER = {"weather-area": 1, "weather-steady-heel": 16}
FOUR = ["departure", "ground-full", "arrival-full", "arrival-low-catch"]


WITH_DECK_CATCH = [*FOUR[:2], "ground-full-deck-catch", FOUR[2], "arrival-full-deck-catch", FOUR[3]]


def under(folder, *books):
    return folder.edit("vessel.toml", '["uy-dm34", "fao-2005"]', str(list(books)))


def limits(results, condition="departure"):
    criteria = by_id(results["conditions"])[condition]["criteria"]
    return {entry["id"]: entry["limit"] for entry in criteria if entry["required"]}


@pytest.mark.parametrize(
    ("book", "expected", "conditions"),
    [
        (
            "ec-538",
            {**SIX, "deck-edge-angle": 20, "vanishing-angle": 75},
            ["departure", "hoist-empty-hold", "arrival-full"],
        ),
        (
            "ussr-1977",
            {"gm": 0.5, "gz-30": 0.25, "vanishing-angle": 60, "weather-capsizing": 1},
            [FOUR[0], "fishing-hatches-open", *FOUR[1:]],
        ),
        ("torremolinos", {**SIX, **WEATHER, "hatch-angle": 20}, [*WITH_DECK_CATCH, "with-lift"]),
        ("imo-2008", {**SIX, **WEATHER}, WITH_DECK_CATCH),
    ],
)
def test_what_each_book_asks_of_the_trawler(albatros, book, expected, conditions):
    results = under(albatros, book).verdicts()
    assert limits(results) == {**expected, "max-draught": 2.8}
    assert [condition["id"] for condition in results["conditions"]] == ["lightship", *conditions]


def test_critical_kg_by_the_papers_closed_forms(albatros):
    """UNIDO ID/WG.375/24, §5, at 157.759 t: KN is 0.579, 1.145, 1.655 and 2.389 m at 10°, 20°, 30° and 60°."""
    hard_to_trim(albatros)
    row = next(
        row for row in under(albatros, "ussr-1977", "fao-2005").study().limits.max_kg if row.draught == 2.2
    )
    found = {(limit.governing.id, limit.governing.limit): limit.kg for limit in row.by_criterion.values()}
    assert found["vanishing-angle", 60] == approx(2.389 / 0.866, abs=0.001)
    assert found["gm", 0.5] == approx(3.332 - 0.5, abs=1e-5)
    # Trapezia of 10° lose about 0.0013 m·rad here, which is 0.010 m of KG.
    assert found["area-0-30", 0.055] == approx((2 * 0.579 + 2 * 1.145 + 1.655 - 0.63) / 1.532, abs=0.012)


def test_every_reading_and_unverified_figure_is_printed(albatros, tmp_path):
    books = [name for name in rule_book_ids() if name != "uy-dm70"]
    holding = [When(has="icing"), When(length_from=12)]
    booklet.build(under(albatros, *books).append("[voyage]\nicing = true").path, tmp_path / "out", pdf=False)
    text = WebPage(tmp_path / "out/albatros/index.html").text
    remarks = [remark for name in books for remark in (*built_in(name).reading, *built_in(name).unverified)]
    checked = {criterion.id for book in albatros.study().criteria.values() for criterion in book}
    applies = [
        (not remark.when or remark.when[0] in holding)
        and (not remark.criteria or bool(checked & set(remark.criteria)))
        for remark in remarks
    ]
    expected = {remark.text.es for remark, is_hers in zip(remarks, applies, strict=True) if is_hers}
    assert {remark.text.es for remark in remarks if remark.text.es in text} == expected
    assert not all(applies)


@pytest.mark.parametrize(
    ("criterion", "limit", "allowed"),
    [("gm", 0.15, True), ("gm", 0.14, False), ("gz-30", 0.184, True), ("gz-30", 0.183, False)],
)
def test_relaxation_needs_a_consent_and_has_a_floor(albatros, criterion, limit, allowed):
    """At 20 m, the lever may be 2 × (24 − 20) = 8% less."""
    under(albatros, "fao-2005").append(
        f'[[relaxation]]\nrules = "fao-2005"\ncriterion = "{criterion}"\nlimit = {limit}'
    )
    assert "consent" in albatros.problem().cause
    albatros.append('consent = "Letter 12"')
    assert (
        limits(albatros.verdicts())[criterion] == limit
        if allowed
        else "allows no less" in albatros.problem().cause
    )


@pytest.fixture
def launch(launch):
    """Under DM 70. The rules tested here do not turn on her compartments."""
    return launch.edit("vessel.toml", '"ec-538"', '"uy-dm70"')


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ('"protected"', '"open"', {"gm": 0.15, "flooding-angle": None, "gm-wind": None}),
        ('"protected"', '"partly-protected"', {"gm": 0.9, "flooding-angle": 10}),
        (
            "invented",
            'options = ["equivalent-criteria", "planing-hull"]\ninvented',
            {"gz-max-angle": 15, "gm-passengers": 0.15},
        ),
    ],
)
def test_dm70_follows_the_waters_and_the_options(launch, old, new, expected):
    found = limits(
        launch.edit(
            "vessel.toml", f"\n{old}" if old == "invented" else old, f"\n{new}" if old == "invented" else new
        ).verdicts()
    )
    assert {key: found.get(key) for key in expected} == expected


def test_dm70_for_a_larger_vessel_and_unknown_waters(launch):
    results = (
        launch.edit("vessel.toml", "tonnage = 26", "tonnage = 76")
        .edit("vessel.toml", 'waters = "protected"', "")
        .verdicts()
    )
    criteria = by_id(by_id(results["conditions"])["arrival"]["criteria"])
    assert criteria["gm-crowding"]["status"] == "pass"
    assert criteria["gm"]["reason"] == criteria["gm-wind"]["reason"] == "This needs waters in [passengers]."


@pytest.mark.parametrize(
    ("old", "new"),
    [("count = 40", "count = 44"), ("seats = 40", "seats = 30"), ("count = 40", "count = 40\nmass = 0.05")],
)
def test_passengers_that_do_not_add_up_are_a_finding(launch, old, new):
    assert launch.edit("vessel.toml", old, new).findings()[0]["id"].startswith("passengers-")


def test_launch_complies_and_gets_her_placard_and_annex(tmp_path):
    assert booklet.build(EXAMPLES / "gaviota", tmp_path).status == "pass"
    (placard,), pages = pdf_pages(tmp_path / "gaviota/guide.pdf"), pdf_pages(tmp_path / "gaviota/booklet.pdf")
    assert "Máximo de pasajeros 40" in placard
    # 3.75 × (1 + 14.2/36)² = 7.29 m³/h
    for words in (
        "Bombas de achique, cada una de 7,3 m",
        "Chalecos salvavidas 42",
        "Chalecos para niños, además 4",
        "Botiquín",
    ):
        assert words in " ".join(pages)
    floodable = next(number for number, page in enumerate(pages, 1) if "El espacio más largo" in page)
    assert f"Esloras inundables página {floodable} " in " ".join(pages)


def test_required_content_that_the_booklet_lacks_is_missing(albatros, tmp_path):
    booklet.build(albatros.remove("hull.stl").path, tmp_path / "out", language="en", pdf=False)
    text = WebPage(tmp_path / "out/albatros/index.html").text
    assert "Lines plan missing" in text
    assert "Hydrostatic curves § 6.1" in text


def test_icing_by_hand(albatros):
    albatros.remove("hull.stl").append("[voyage]\nicing = true\n[icing]\ndeck_area = 100\ndeck_vcg = 5")
    conditions = by_id(albatros.conditions())
    iced, base = conditions["icing"], conditions["hoist-full-deck"]
    sides = 2 * 0.0075 * 1.05 * 63.5019
    assert iced["displacement"] == approx(base["displacement"] + 3 + sides, abs=1e-4)
    # The windage's centre is where the pressure of 357.675 Pa puts it: 1.5954 m above the water.
    moment = 3 * 5 + 2 * 0.0075 * 1.10 * 63.5019 * (2.162 + 1.5954)
    assert iced["kg"] == approx((base["kg"] * base["displacement"] + moment) / iced["displacement"], abs=1e-4)


def test_expected_deck_catch_joins_both_full_catch_conditions(albatros):
    conditions = by_id(under(albatros, "torremolinos").conditions())
    for name in ("ground-full", "arrival-full"):
        base, laden = conditions[name], conditions[f"{name}-deck-catch"]
        assert laden["displacement"] == approx(base["displacement"] + 4)
        assert laden["kg"] * laden["displacement"] == approx(base["kg"] * base["displacement"] + 4 * 3.9)
    albatros.edit("loads.csv", "catch_deck,4.0", "catch_deck,0")
    assert [one["id"] for one in albatros.conditions()] == ["lightship", *FOUR, "with-lift"]


def test_a_cargo_ship_also_sails_without_cargo(albatros):
    under(albatros, "imo-2008").edit("vessel.toml", '"fishing"', '"general"')
    albatros.write("loads.csv", "id,kind,mass,lcg,tcg,vcg\ncrew,crew,1,15,0,4\nsand,cargo,40,10,0,1\n")
    conditions = by_id(albatros.conditions())
    for name in ("departure", "arrival"):
        light = conditions[f"{name}-no-cargo"]
        assert (light["displacement"], light["required"]) == (
            approx(conditions[name]["displacement"] - 40),
            True,
        )


def test_the_ussrs_lever_is_that_at_30_degrees(tmp_path):
    # sin 30° × (GM + BM·tan² 30°/2), although the box's curve goes on rising.
    check = by_id(box(tmp_path, kg=2.2, rules="ussr-1977").condition("departure")["criteria"])["gz-30"]
    assert (check["value"], check["status"]) == (approx(0.5 * (0.3 + 1 / 6), abs=1e-6), "fail")
