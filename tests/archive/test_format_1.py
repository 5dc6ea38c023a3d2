"""tests/support/format-1 was issued by the first release. Never issue it again: it stands for users' archives."""

import shutil

import booklet
from tests.support.commands import run
from tests.support.crashes import content_of
from tests.support.folders import ROOT

ARCHIVE = ROOT / "tests/support/format-1"
REVISION = ARCHIVE / "sardina/A"


def test_it_verifies():
    result = run("verify", ARCHIVE)
    assert (result.exit_code, "approved by Autoridad de ejemplo" in result.output) == (0, True)


def test_its_inputs_open():
    assert booklet.study(booklet.load(REVISION / "inputs")).status == "pass"


def test_it_is_compared_and_followed(tmp_path):
    archive, folder = (
        shutil.copytree(ARCHIVE, tmp_path / "archive"),
        shutil.copytree(REVISION / "inputs", tmp_path / "sardina"),
    )
    settings = folder / "vessel.toml"
    settings.write_bytes(settings.read_bytes().replace(b"safety_margin = 0.10", b"safety_margin = 0.11"))
    assert "approximate.safety_margin" in run("diff", REVISION, folder).output
    assert run("issue", folder, "--revision", "B", "--archive", archive).exit_code == 0
    assert run("verify", archive).exit_code == 0


def test_it_is_published_unchanged(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("site", "--archive", ARCHIVE).exit_code == 0
    assert content_of(tmp_path / "build/site/archive/sardina") == content_of(ARCHIVE / "sardina")
