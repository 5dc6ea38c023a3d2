import json
import shutil

import pytest

from booklet.archive import recompute
from tests.support.archives import litter
from tests.support.commands import run
from tests.support.folders import VesselFolder
from tests.support.pages import pdf_pages

DAMAGE = {
    "guide.pdf: altered": lambda a: a.write("B/guide.pdf", "x"),
    "vessel.toml: altered": lambda a: a.edit("B/inputs/vessel.toml", "2.05", "2.04"),
    "results.json: missing": lambda a: a.remove("B/results.json"),
    "manifest.json: missing": lambda a: a.remove("B/manifest.json"),
    "manifest.json: altered": lambda a: a.write("B/manifest.json", "{"),
    "SHA256SUMS: altered, or else manifest.json": lambda a: a.edit(
        "B/manifest.json", "New winch", "No winch"
    ),
    ".hidden: extra": lambda a: a.write("B/inputs/.hidden", "x"),
    "letter.txt: extra": lambda a: a.write("letter.txt", "x"),
    'broken chain: it follows revision "A"': lambda a: a.edit("A/manifest.json", "Design office", "Another"),
    'approves revision "A", which is missing': lambda a: a.remove("A"),
    'issued as revision "B"': lambda a: (a.path / "B").rename(a.path / "C"),
    "this is format 2": lambda a: a.edit("B/manifest.json", '"format": 1', '"format": 2'),
}


@pytest.mark.parametrize("said", DAMAGE)
def test_damage_is_found(archive, said):
    DAMAGE[said](VesselFolder(archive / "box"))
    result = run("verify", archive)
    assert (result.exit_code, said in result.output) == (1, True)


def test_desktop_litter_stops_nothing(archive):
    litter(archive)
    assert run("verify", archive).exit_code == 0
    assert run("diff", archive / "box/A", archive / "box/A/inputs").output == "Nothing differs.\n"
    assert run("approve", archive / "box/B", "--authority", "Navy", "--reference", "7").exit_code == 0


@pytest.mark.parametrize(("place", "count"), [("", 2), ("box", 2), ("box/A", 1)])
def test_whole_revisions_verify_and_recompute(archive, place, count):
    result = run("verify", archive / place, "--recompute")
    assert (result.exit_code, f"Revisions checked: {count}." in result.output) == (0, True)


def test_a_revision_sent_alone_says_that_its_chain_was_not_checked(archive, tmp_path):
    result = run("verify", shutil.copytree(archive / "box/B", tmp_path / "mail/copy"))
    assert (result.exit_code, "chain was not checked" in result.output) == (0, True)


def test_nothing_to_verify_is_no_success(tmp_path):
    assert [run("verify", place).exit_code for place in (tmp_path, tmp_path / "absent")] == [2, 2]


def test_recomputing_reports_a_figure_that_differs(archive, monkeypatch):
    def heavier(path):
        folder = VesselFolder(shutil.copytree(path, archive.parent / "other"))
        return load(folder.edit("vessel.toml", "vcg = 2.0", "vcg = 2.001").path)

    load = recompute.load_vessel
    monkeypatch.setattr(recompute, "load_vessel", heavier)
    result = run("verify", archive / "box/A", "--recompute")
    assert (result.exit_code, "conditions[lightship].gm was 0.5, and is now 0.499" in result.output) == (
        1,
        True,
    )


def test_keys_added_later_are_no_difference_and_lost_ones_are():
    assert list(recompute.differences({"a": 1, "b": 2}, {"a": 1.0, "c": 3})) == ["b was 2, and is now null"]


def test_the_fingerprint_on_a_page_finds_its_revision(archive):
    printed = pdf_pages(archive / "box/A/guide.pdf")[0].split("Fingerprint ")[1][:16]
    assert json.loads((archive / "box/A/results.json").read_bytes())["fingerprint"].startswith(printed)
    output = run("verify", archive, "--fingerprint", printed.upper()).output
    assert "superseded by B" in output and "Revisions checked: 1." in output
    assert [run("verify", archive, "--fingerprint", text).exit_code for text in ("0" * 16, "xyz")] == [1, 2]


def test_provisos_are_shown(archive):
    assert (
        "proviso: estimated-lightship: The lightship is an estimate"
        in run("verify", archive / "box/A").output
    )
