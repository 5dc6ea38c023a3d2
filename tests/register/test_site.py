import csv
import shutil

import pytest
from pytest import approx

from tests.support.archives import NAME, litter
from tests.support.browser import fits_the_screen
from tests.support.commands import run
from tests.support.crashes import content_of, states_on_the_way
from tests.support.folders import ROOT, box
from tests.support.pages import WebPage


@pytest.fixture
def office(archive, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "site").mkdir()
    shutil.move(archive, tmp_path / "site/archive")
    (tmp_path / "site/index.md").write_text("Our *own* words.")
    return tmp_path


def test_the_register_in_chromium(office, page):
    box(office / "vessels", kg=2.4).path.rename(office / "vessels/new #1")
    assert run("site", "--drafts", "vessels").exit_code == 0
    page.goto((office / "build/site/index.html").as_uri())
    shown = page.locator("#fleet tbody tr:visible")
    assert (shown.count(), page.locator("figure svg").count(), page.locator("img").count()) == (2, 2, 0)
    assert "Our own words." in page.inner_text("main") and fits_the_screen(page)
    page.fill("#search", "not comply")
    assert "DRAFT" in shown.inner_text()
    shown.get_by_role("link").click()
    page.get_by_role("link", name="Stability booklet").click()
    assert "DRAFT" in page.inner_text("footer")

    page.goto((office / "build/site/index.html").as_uri())
    page.fill("#search", "no such boat")
    assert shown.count() == 0
    page.fill("#search", "NANDU")
    assert "No approval recorded" in shown.inner_text()
    shown.get_by_role("link").click()
    assert page.url.endswith("/vessels/box/index.html") and page.inner_text("h1") == NAME
    assert "Superseded by B" in page.inner_text("#A") and "Port <b>office" in page.inner_text("#A")
    assert "Superseded" not in page.inner_text("#B") and fits_the_screen(page)
    page.locator("#A").get_by_role("link", name="Stability booklet").click()
    assert page.url.endswith("/archive/box/A/index.html") and "Revision A" in page.inner_text("footer")


def test_archived_files_are_copied_as_they_are(office):
    assert run("site", "--lang", "es").exit_code == 0
    assert content_of(office / "build/site/archive/box") == content_of(office / "site/archive/box")
    assert "Sustituida por B" in WebPage(office / "build/site/vessels/box/index.html").text


def test_names_stay_text_in_the_csv(office):
    run("site")
    (row,) = csv.DictReader((office / "build/site/fleet.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (row["name"], row["revision"], row["status"], row["approved_by"]) == (f"'{NAME}", "B", "pass", "")
    assert float(row["kg"]) == approx(2.05)


def fleet_rows(office):
    lines = (office / "build/site/fleet.csv").read_text(encoding="utf-8-sig").splitlines()
    return {row["folder"]: row for row in csv.DictReader(lines)}


def test_a_damaged_vessel_is_flagged_and_the_rest_are_published(office):
    shutil.copytree(ROOT / "tests/support/format-1/sardina", office / "site/archive/sardina")
    run("site")
    (office / "site/archive/box/A/guide.pdf").write_text("x")
    result, site = run("site"), office / "build/site"
    assert (result.exit_code, result.output.count("guide.pdf: altered")) == (1, 1)
    assert {name: row["status"] for name, row in fleet_rows(office).items()} == {
        "sardina": "pass",
        "box": "damaged",
    }
    assert [path.name for path in (site / "archive").iterdir()] == ["sardina"]
    text = WebPage(site / "vessels/box/index.html").text
    assert "Damaged" in text and "Complies" not in text and "Damaged" in WebPage(site / "index.html").text


def test_a_draft_that_cannot_be_read_is_flagged(office):
    box(office / "vessels").write("vessel.toml", "name =").path.rename(office / "vessels/new")
    assert run("site", "--drafts", "vessels").exit_code == 1
    assert {name: row["status"] for name, row in fleet_rows(office).items()} == {
        "box": "pass",
        "new": "damaged",
    }


def test_litter_is_not_published(office):
    clean = content_of(office / "site/archive/box")
    litter(office / "site")
    assert run("site").exit_code == 0
    assert content_of(office / "build/site/archive/box") == clean
    assert "Litter" not in {
        content.decode("latin-1") for content in content_of(office / "build/site").values()
    }


def test_the_inputs_can_be_kept_out(office):
    assert [run("site").exit_code, run("site", "--no-inputs").exit_code] == [0, 0]
    stored = content_of(office / "site/archive/box")
    assert content_of(office / "build/site/archive/box") == {
        name: content for name, content in stored.items() if "/inputs/" not in name
    }


def test_a_kill_leaves_one_site_or_the_other(office):
    run("site")
    (office / "build/site/.nojekyll").write_text("Mine")
    before = content_of(office / "build/site")
    states = states_on_the_way(
        office / "build", lambda: run("site", "--lang", "es", "--no-inputs"), office / "states"
    )
    after = content_of(office / "build/site")
    assert len(states) > 10 and after != before and after[".nojekyll"] == b"Mine"
    whole = [state / "site" if (state / "site").exists() else state / ".site.previous" for state in states]
    assert all(content_of(site) in (before, after) for site in whole)


@pytest.mark.parametrize("out", [".", "site", "site/archive", "site/archive/new", "papers"])
def test_the_site_replaces_nothing_else(office, out):
    (office / "papers").mkdir()
    (office / "papers/letter.txt").write_text("Mine")
    before = content_of(office)
    assert run("site", "--out", out).exit_code == 2
    assert content_of(office) == before
