import csv
import shutil

import pytest
from pytest import approx

from tests.support.archives import NAME
from tests.support.browser import fits_the_screen
from tests.support.commands import run
from tests.support.crashes import content_of
from tests.support.folders import box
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


def test_a_damaged_archive_leaves_the_last_site(office):
    run("site")
    before = content_of(office / "build/site")
    (office / "site/archive/box/A/guide.pdf").write_text("x")
    result = run("site")
    assert (result.exit_code, "guide.pdf: altered" in result.output) == (2, True)
    assert content_of(office / "build/site") == before


@pytest.mark.parametrize("out", [".", "site", "site/archive", "site/archive/new", "papers"])
def test_the_site_replaces_nothing_else(office, out):
    (office / "papers").mkdir()
    (office / "papers/letter.txt").write_text("Mine")
    before = content_of(office)
    assert run("site", "--out", out).exit_code == 2
    assert content_of(office) == before
