"""What the public reads. The names and numbers are invented."""

import pytest

from tests.support.archives import issue
from tests.support.browser import fits_the_screen
from tests.support.commands import run
from tests.support.crashes import content_of
from tests.support.folders import box
from tests.support.keys import holder
from tests.support.pages import WebPage, pdf_pages
from tests.support.signed import approve, withdraw


@pytest.fixture(autouse=True)
def _away_from_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def published(archive, *more):
    assert run("site", "--archive", archive, "--out", archive.parent / "out", *more).exit_code == 0
    return archive.parent / "out"


def files_with(folder, number):
    """A PDF has its certificate in hexadecimal, and its field's name may be in UTF-16."""
    forms = (number.encode(), number.encode().hex().encode(), number.encode("utf-16-be"))
    return {name for name, content in content_of(folder).items() if any(one in content for one in forms)}


def test_no_file_has_an_identity_number(tmp_path, page):
    architect = holder(tmp_path, "PEREZ GIL ANA - 12345678Z", serial_number="IDCES-12345678Z", password=None)
    authority = holder(tmp_path, None, serial_number="CI45678912", password=None)
    archive = tmp_path / "archive"
    issue(box(tmp_path), "A", archive, "--sign", architect.p12)
    for reference in ("12/26", "13/26"):
        approve(archive / "box/A", "--sign", authority.p12, reference=reference)
    withdraw(archive / "box/A", "--sign", authority.p12)
    site = published(archive)
    assert {"box/A/guide.pdf", "box/A/manifest.json.p7s"} < files_with(archive, "12345678")
    assert {"box/A.approval-2.pdf", "box/A.withdrawal-1.json.p7s"} < files_with(archive, "45678912")
    assert files_with(site, "12345678Z") == files_with(site, "45678912") == set()
    public, signed = (pdf_pages(one / "box/A/booklet.pdf") for one in (site / "archive", archive))
    assert public == signed and "12345678" not in "".join(public)
    assert ",PEREZ GIL ANA," in (site / "fleet.csv").read_text(encoding="utf-8-sig")
    page.goto((site / "vessels/box/index.html").as_uri())
    assert "Signed by an unnamed holder" in page.inner_text("main")
    assert all(
        words in page.inner_text("main")
        for words in ("Signed by PEREZ GIL ANA (", "without their signatures")
    )
    links = page.locator("main a").evaluate_all("links => links.map(link => link.getAttribute('href'))")
    assert len(links) == 6 and all((site / "vessels/box" / link).is_file() for link in links)


def test_a_stamped_copy_is_withheld_for_the_authority_s_number_too(signed, tmp_path):
    approve(signed / "box/B", "--sign", holder(tmp_path, "EVA SOSA CI 4.567.891-2", password=None).p12)
    stored, site = content_of(signed / "box"), published(signed)
    del stored["B.approval-1.pdf"], stored["B.approval-1.json.p7s"]
    assert content_of(site / "archive/box") == stored and files_with(site, "567.891") == set()


def test_the_register_follows_the_user_s_language(archive, monkeypatch):
    monkeypatch.setenv("BOOKLET_LANG", "es")
    assert "Sustituida por B" in WebPage(published(archive) / "vessels/box/index.html").text
    assert "Superseded by B" in WebPage(published(archive, "--lang", "en") / "vessels/box/index.html").text


def test_what_is_not_checked_is_never_said_of_the_verdict(archive, page):
    site = published(archive)
    page.goto((site / "index.html").as_uri())
    verdict = page.inner_text("#fleet tbody td:nth-child(2)")
    assert all(
        words in verdict for words in ("Complies", "With provisos:", "Some points could not be assessed")
    )
    assert "Not checked" not in verdict and fits_the_screen(page)
    page.goto((site / "vessels/box/index.html").as_uri())
    assert "Not checked" not in page.inner_text("#B")
    assert "No maximum draught is stated" in page.inner_text("#B").partition("could not be assessed:")[2]
