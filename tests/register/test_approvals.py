import csv
import shutil
from datetime import date, datetime, timedelta

import pytest

from tests.support.archives import issue
from tests.support.browser import fits_the_screen
from tests.support.commands import run
from tests.support.crashes import content_of
from tests.support.folders import ROOT, box
from tests.support.pages import WebPage
from tests.support.signed import approve, redo_hashes, trusting, withdraw


@pytest.fixture(autouse=True)
def _away_from_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def published(archive, *more):
    site = archive.parent / "out"
    assert run("site", "--archive", archive, "--out", site, *more).exit_code == 0
    return site


def approved_by(site):
    (row,) = csv.DictReader((site / "fleet.csv").read_text(encoding="utf-8-sig").splitlines())
    return row["approved_by"]


def test_signatures_and_withdrawals_are_shown(signed, keys):
    approve(signed / "box/B", "--condition", "By <u>day")
    withdraw(signed / "box/B")
    site = published(signed)
    text = WebPage(site / "vessels/box/index.html").text
    assert "Signed by Design <i>office (certificate not checked)" in text and "Signed by Port office" in text
    assert "Condition: By <u>day" in text and ": New <b>mast" in text and text.count("Stamped copy") == 1
    assert "Withdrawn" in WebPage(site / "index.html").text and approved_by(site) == ""
    assert content_of(site / "archive/box") == content_of(signed / "box")


def test_an_approval_by_nobody_trusted_is_not_shown_as_one(signed, keys):
    approve(signed / "box/B", "--sign", keys.stranger.p12)
    site = published(signed, *trusting(keys))
    text = WebPage(site / "index.html").text
    assert "Not proven" in text and "(trusted certificate)" in text and approved_by(site) == ""


def test_an_approval_lapses_even_on_a_site_written_earlier(archive, page, monkeypatch):
    approve(archive / "box/B", "--expires", date.today() + timedelta(2))
    site, later = published(archive), datetime.now() + timedelta(4)
    page.goto((site / "index.html").as_uri())
    assert "Lapsed" not in page.inner_text("#fleet") and approved_by(site) == "Harbour master"
    page.clock.set_fixed_time(later)
    for address in ("index.html", "vessels/box/index.html"):
        page.goto((site / address).as_uri())
        assert "Lapsed" in page.inner_text("main") and fits_the_screen(page)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", f"{later.timestamp():.0f}")
    assert approved_by(published(archive)) == ""


def test_a_sealed_vessel_that_is_gone_is_flagged(signed, keys, tmp_path):
    run("seal", "--archive", signed, "--sign", keys.port.p12)
    shutil.rmtree(signed / "box")
    assert run("site", "--archive", signed).exit_code == 1
    assert "Damaged" in WebPage(tmp_path / "build/site/vessels/box/index.html").text


@pytest.mark.parametrize("is_in_the_manifest", [True, False])
def test_owners_and_registrations_are_searched(tmp_path, page, is_in_the_manifest):
    archive, folder = shutil.copytree(ROOT / "tests/support/format-1", tmp_path / "archive"), box(tmp_path)
    identity = '\n[identity]\nowner = "Pesquera Añil"\nregistration = "3ª-VI/5.12-98"\n'
    issue(folder.write("vessel.toml", (folder.path / "vessel.toml").read_text() + identity), "A", archive)
    if not is_in_the_manifest:
        redo_hashes(archive / "box/A", lambda manifest: manifest["vessel"].pop("owner"))
    page.goto((published(archive) / "index.html").as_uri())
    typed = {"anil": "Box", "3VI51298": "Box", "vi 5/12.98": "Box", "ejemplo004": "Sardina"}
    for words, name in typed.items():
        page.fill("#search", words)
        assert page.locator("#fleet tbody tr:visible a").all_inner_texts() == [name], words
