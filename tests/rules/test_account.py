"""The account of clauses: each is tied to what answers it, and one that lacks its data stops a pass."""

import pytest

from booklet.rules.account import account_of
from booklet.rules.catalogue import rule_books
from tests.support.commands import run
from tests.support.fleet import FLEET, trawler, with_settings
from tests.support.folders import box, by_id


def standing(results, clause):
    found = next(one for one in results["clauses"] if one["clause"] == clause)
    return found["standing"], found["status"]


@pytest.mark.parametrize("book_id", FLEET)
def test_a_built_in_book_lists_every_clause_that_it_checks(book_id):
    book = rule_books([book_id], {})[book_id]
    assert [line.clause.clause for line in account_of(book)[len(book.clause) :]] == []
    assert all(clause.text.en and clause.text.es for clause in book.clause)


def test_the_command_prints_the_account_in_words():
    printed = " ".join(run("rules", "us-46cfr28").stdout.split())
    assert "28.555, 28.560" in printed
    assert "The freeing ports" in printed


def test_an_own_book_has_an_account_without_writing_one(tmp_path):
    folder = box(tmp_path, rules="own", kg=2.3).write(
        "rules/own.toml",
        'name = "O"\ntitle = "O"\nconditions = { departure = "§1" }\n'
        'criterion = [{ id = "gm", clause = "§2", kind = "gm", limit = 0.35 }]\n'
        'not_checked = [{ clause = "§3", text = "The bilge pumps." }]',
    )
    results = folder.verdicts()
    assert [standing(results, clause) for clause in ("§2", "§3")] == [("checked", "fail"), ("surveyor", None)]
    assert "The bilge pumps" in folder.provisos("surveyor")


@pytest.mark.parametrize(
    ("book", "clause", "section", "absence"),
    [
        ("torremolinos", "III/6", "deck_well", {"bulwark_height": 0}),
        ("es-rd1032", "III/6", "deck_well", {"bulwark_height": 0}),
        ("us-46cfr28", "28.565", "deck_well", {"bulwark_height": 0}),
        ("es-rd543", "§2e", "gear_fast", {"pull": 0}),
    ],
)
def test_a_clause_is_checked_or_stated_absent_or_stops_the_pass(tmp_path, book, clause, section, absence):
    folder = trawler(tmp_path, book).acknowledge().edit("loads.csv", "catch_hoist,1.0", "catch_hoist,0")
    found = [
        (standing(results := with_settings(folder, changes).verdicts(), clause)[0], results["status"])
        for changes in ({}, {section: absence}, {section: None})
    ]
    assert found == [("checked", "pass"), ("not-applicable", "pass"), ("not-assessed", "incomplete")]


@pytest.mark.parametrize("book", ["torremolinos", "us-46cfr28", "es-rd543", "ca-fvsr"])
def test_a_vessel_that_lists_no_lift_must_say_that_she_has_none(tmp_path, book):
    folder = trawler(tmp_path, book).edit("loads.csv", "haul,Copo izado,catch_hoist,1.0,1.5,2,8.0,,\n", "")
    assert "unassessed" in folder.errors()


@pytest.mark.parametrize(
    ("vcg", "status", "outcome"), [(2.4, "pass", "surveyor"), (2.85, "incomplete", "not-assessed")]
)
def test_with_no_well_stated_she_must_stand_a_great_one(tmp_path, vcg, status, outcome):
    results = with_settings(
        trawler(tmp_path, "uy-dm34"), {"deck_well": None, "lightship.vcg": vcg}
    ).verdicts()
    assert (results["status"], standing(results, "§7h")[0]) == (status, outcome)


def test_a_stand_in_names_only_keys_of_its_section(tmp_path):
    entry = (
        '{ id = "w", clause = "2", kind = "water-on-deck", limit = 1, stand_in.deck_well = { lenght = 3 } }'
    )
    folder = box(tmp_path, rules="own").write(
        "rules/own.toml", f'name = "O"\ntitle = "O"\nextends = "fao-2005"\ncriterion = [{entry}]'
    )
    assert "lenght" in folder.problem().cause


@pytest.mark.parametrize(("vent", "status"), [(70, "pass"), (49, "incomplete")])
def test_a_us_range_that_ends_only_at_a_vent_is_a_finding(tmp_path, vent, status):
    folder = trawler(tmp_path, "us-46cfr28").acknowledge()
    folder.write(
        "immersion_angles.csv", f"displacement,deck_edge,flooding\n90,34,{vent}\n200,16,{vent}\n300,3,{vent}"
    )
    results = folder.verdicts()
    found = by_id(by_id(results["conditions"])["departure"]["criteria"])
    assert (results["status"], found["vanishing-angle"]["status"]) == (status, "pass")
    assert folder.errors() == ({"reading"} if status == "incomplete" else set())


@pytest.mark.parametrize(
    "figures",
    [
        'kind = "hoist-heel", limit = 10',
        'kind = "gear-fast", limit = 1',
        'kind = "gm", limit = 0.1, conditions = ["departure"]',
        'kind = "gm", limit = 0.1, stricter_reading = true',
    ],
)
def test_a_book_with_nothing_to_check_in_her_does_not_pass_her(tmp_path, figures):
    folder = (
        box(tmp_path, rules="own")
        .append("[gear_fast]\npull = 0")
        .write(
            "rules/own.toml",
            'name = "O"\ntitle = "O"\nconditions = { departure = "1", ground-full = "1" }\n'
            f'criterion = [{{ id = "it", clause = "2", {figures} }}]',
        )
    )
    assert folder.study().status == "incomplete"
    assert "No criterion of O" in by_id(folder.condition("ground-full")["criteria"])["stability"]["reason"]


@pytest.mark.parametrize(("well", "is_stopped"), [(None, False), ({"bulwark_height": 1.4}, True)])
def test_no_stand_in_replaces_a_section_that_is_partly_stated(tmp_path, well, is_stopped):
    folder = with_settings(trawler(tmp_path, "uy-dm34"), {"deck_well": well})
    assert ("unassessed" in folder.errors()) == is_stopped
