import errno
import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import booklet
from booklet.archive import issuing
from tests.support.archives import NAME, issue, named_box
from tests.support.commands import run, run_apart
from tests.support.crashes import content_of, states_on_the_way
from tests.support.folders import box
from tests.support.pages import WebPage, pdf_pages


@pytest.fixture
def without_typesetting(monkeypatch):
    monkeypatch.setattr(
        issuing, "render", lambda study, *_, **__: {"results.json": json.dumps(study.results()).encode()}
    )


def test_a_revision_holds_its_inputs_and_their_hashes(archive):
    files, first = content_of(archive / "box/B"), (archive / "box/A/manifest.json").read_bytes()
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    assert {"index.html", "booklet.pdf", "guide.pdf", "results.json", "inputs/notes/trim.md"} < set(files)
    del hashes["SHA256SUMS"]
    assert files["SHA256SUMS"].decode() == "".join(f"{hashes[name]}  {name}\n" for name in sorted(hashes))
    manifest = json.loads(files["manifest.json"])
    assert manifest["previous"] == {"revision": "A", "manifest_sha256": hashlib.sha256(first).hexdigest()}
    assert (manifest["format"], manifest["tool_version"], manifest["reason"]) == (
        1,
        booklet.__version__,
        "New winch",
    )
    assert booklet.load(archive / "box/B/inputs").fingerprint == manifest["vessel"]["fingerprint"]


def test_only_an_issued_booklet_loses_the_draft_mark(archive, tmp_path):
    pages = pdf_pages(archive / "box/B/booklet.pdf") + pdf_pages(archive / "box/B/guide.pdf")
    assert all("Revision B" in page and "DRAFT" not in page for page in pages)
    booklet.build(archive / "box/B/inputs", tmp_path / "out", pdf=False)
    assert "DRAFT" in WebPage(tmp_path / "out/inputs/index.html").text


def test_the_record_page_says_what_changed(archive):
    text = WebPage(archive / "box/B/index.html").text
    record = text[text.rindex("Revision record") :]
    assert all(
        words in record for words in ("Design office", "New winch", "lightship.vcg 2 2.05", "0.150 0.100")
    )


@pytest.mark.parametrize("name", ["B", "b", "../C", "", ".C", "con", "C.", "A.approval-2.json", "C\n"])
def test_no_revision_is_overwritten_or_badly_named(archive, tmp_path, name):
    before = content_of(archive)
    assert issue(named_box(tmp_path), name, archive).exit_code == 2
    assert content_of(archive) == before


def test_another_vessel_cannot_join_the_chain(archive, tmp_path):
    result = issue(box(tmp_path), "C", archive)
    assert (result.exit_code, NAME in result.output) == (2, True)


def test_a_damaged_chain_is_not_extended(archive, tmp_path):
    (archive / "box/A/guide.pdf").unlink()
    assert issue(named_box(tmp_path), "C", archive).exit_code == 2


@pytest.mark.parametrize("options", [{"kg": 2.4}, {"heels": (10, 20)}])
def test_a_vessel_that_does_not_pass_is_issued_only_on_request(tmp_path, options, without_typesetting):
    folder, archive = box(tmp_path, **options), tmp_path / "archive"
    assert (issue(folder, "A", archive).exit_code, archive.exists()) == (1, False)
    assert (issue(folder, "A", archive, "--allow-failing").exit_code, (archive / "box/A").is_dir()) == (
        1,
        True,
    )


def test_an_approval_leaves_the_revision_as_it_was(archive):
    before, command = (
        content_of(archive / "box/A"),
        ("approve", archive / "box/A", "--authority", "Navy", "--reference", "7"),
    )
    assert [run(*command, "--date", day).exit_code for day in ("1999-01-01", "2999-01-01")] == [2, 2]
    assert [run(*command).exit_code, run(*command).exit_code] == [0, 2]
    assert content_of(archive / "box/A") == before
    assert "approved by Port <b>office, approved by Navy" in run("verify", archive).output


def test_a_kill_at_any_point_leaves_the_archive_whole(archive, tmp_path, without_typesetting):
    folder = named_box(tmp_path)
    states = states_on_the_way(archive, lambda: issue(folder, "C", archive), tmp_path / "states")
    assert len(states) > 10
    assert {(state / "box/C").exists() for state in states} == {False, True}
    for state in states:
        assert run("verify", state).exit_code == 0
        assert issue(folder, "D", state).exit_code == 0
        assert not (state / ".box.unfinished").exists()


def test_a_killed_command_frees_its_lock(archive, tmp_path):
    dying = "import os; os.fsync = lambda _: os._exit(9); from booklet.cli.app import main; main()"
    arguments = ["issue", str(named_box(tmp_path).path), "--revision", "C", "--archive", str(archive)]
    assert subprocess.run([sys.executable, "-c", dying, *arguments], check=False).returncode == 9
    assert (run("verify", archive).exit_code, run(*arguments).exit_code) == (0, 0)


@pytest.mark.parametrize("files_written", [0, 3, 7])
def test_a_full_disk_changes_nothing(archive, tmp_path, monkeypatch, without_typesetting, files_written):
    before, room = content_of(archive), iter(range(files_written))

    def fill_up(_):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fill_up)
    result = issue(named_box(tmp_path), "C", archive)
    assert (result.exit_code, "No space" in result.output) == (2, True)
    assert content_of(archive) == before


def test_commands_at_once_take_turns(archive, tmp_path):
    folder = named_box(tmp_path).path
    with ThreadPoolExecutor(3) as threads:
        results = list(
            threads.map(
                lambda name: run_apart("issue", folder, "--revision", name, "--archive", archive), "CCD"
            )
        )
    assert sorted(result.returncode for result in results) == [0, 0, 2]
    assert "Revisions checked: 4. Faults: 0." in run("verify", archive).output
