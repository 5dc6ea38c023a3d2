"""tests/support/first-release was issued by version 0.1.0. Never issue it again: it stands for users' archives.

The trawler has tables alone, and overrides every chapter with a copy of that version's. The tug has a hull.
"""

import pytest

import booklet
from tests.support.commands import run
from tests.support.folders import ROOT
from tests.support.pages import WebPage

ARCHIVE = ROOT / "tests/support/first-release"


def test_it_verifies():
    result = run("verify", ARCHIVE)
    assert (result.exit_code, "Revisions checked: 2. Faults: 0." in result.output) == (0, True)


@pytest.mark.parametrize(("name", "words"), [("albatros", "pañol de popa"), ("tenaz", "Lines plan")])
def test_its_inputs_open_whole(name, words, tmp_path):
    inputs = ARCHIVE / name / "A/inputs"
    study = booklet.build(inputs, tmp_path, pdf=False)
    stored = {path.relative_to(inputs).as_posix() for path in inputs.rglob("*") if path.is_file()}
    assert set(study.vessel.files) == stored
    assert words in WebPage(tmp_path / "inputs/index.html").text


def recomputed(name):
    result = run("verify", ARCHIVE / name, "--recompute")
    assert result.exit_code == 0
    return [line.strip() for line in result.output.splitlines()]


def test_recomputing_says_that_it_is_intact_and_leads_with_the_turned_verdict():
    _, intact, first, *rest = recomputed("tenaz")
    assert intact.startswith("It is intact, and was issued by version 0.1.0.")
    assert first == "Verdict turned: The vessel: complies as issued, and now incomplete"
    assert any("not written for a vessel of 18.5 m" in line for line in rest)


def test_recomputing_leads_with_lowered_limits():
    assert recomputed("albatros")[2].startswith("Limit lowered: Most catch on deck: 6.976 t as issued")


def test_its_provisos_were_not_recorded():
    assert "not recorded" in run("diff", ARCHIVE / "tenaz/A", ARCHIVE / "tenaz/A/inputs").output
