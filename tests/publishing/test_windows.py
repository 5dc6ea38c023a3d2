"""The habits of Windows, played on any system."""

import errno
import os
import re
import shutil
import socket
import stat
from pathlib import Path

import pytest

import booklet
from booklet.publishing import locks, output, preview
from tests.support.commands import run
from tests.support.crashes import content_of
from tests.support.folders import box

OLD = {"index.html": b"old", "booklet.pdf": b"old"}
NEW = {"index.html": b"new", "booklet.pdf": b"new"}


class Windows:
    """It deletes no read-only file, and neither moves nor deletes a held file or its folder."""

    def __init__(self, monkeypatch):
        self.held, self.refusals = None, 0
        monkeypatch.setattr(output, "_exchange", lambda *_: False)
        monkeypatch.setattr(locks, "PAUSES", (0, 0, 0))
        for name in ("rename", "replace", "unlink"):
            monkeypatch.setattr(os, name, self._guarded(name, getattr(os, name)))

    def hold(self, path, refusals=10**6):
        self.held, self.refusals = path.stat().st_ino, refusals

    def _guarded(self, name, call):
        def guarded(*paths, **options):
            lost = paths[0] if name != "replace" else paths[1]
            found = os.lstat(lost, dir_fd=options.get("dir_fd"))
            inside = [path.stat().st_ino for path in Path(lost).rglob("*")] if name == "rename" else []
            is_held = self.refusals > 0 and self.held in (found.st_ino, *inside)
            self.refusals -= is_held
            if is_held or (name != "rename" and not found.st_mode & stat.S_IWUSR):
                raise PermissionError(errno.EACCES, "Access is denied", str(paths[0]))
            return call(*paths, **options)

        return guarded


@pytest.fixture
def windows(monkeypatch):
    return Windows(monkeypatch)


@pytest.fixture
def target(tmp_path):
    output.replace_folder(tmp_path / "boat", OLD)
    return tmp_path / "boat"


def test_read_only_files_wedge_nothing(windows, target):
    (target / "letter.txt").write_bytes(b"mine")
    for path in target.iterdir():
        path.chmod(0o444)
    for files in (NEW, OLD, NEW):
        output.replace_folder(target, files)
    assert content_of(target) == {**NEW, "letter.txt": b"mine"}
    assert list(target.parent.iterdir()) == [target]


def test_a_brief_lock_is_waited_out(windows, target):
    windows.hold(target / "booklet.pdf", refusals=2)
    output.replace_folder(target, NEW)
    assert content_of(target) == NEW


@pytest.mark.parametrize(
    "write", [output.replace_folder, lambda *place: output.write_new_files(*place, may_replace=True)]
)
def test_a_held_file_is_named_and_the_next_build_works(windows, target, write):
    windows.hold(target / "booklet.pdf")
    with pytest.raises(booklet.InputError) as caught:
        write(target, {"booklet.pdf": b"new"})
    assert caught.value.problems[0].file == str(target / "booklet.pdf")
    assert (content_of(target), list(target.parent.iterdir())) == (OLD, [target])
    windows.refusals = 0
    write(target, NEW)
    assert content_of(target) == NEW


def test_a_leftover_that_cannot_be_removed_is_not_in_the_way(windows, target):
    leftover = shutil.copytree(target, target.with_name(".boat.previous"))
    windows.hold(leftover / "booklet.pdf")
    output.replace_folder(target, NEW)
    assert content_of(target) == NEW
    windows.refusals = 0
    output.replace_folder(target, OLD)
    assert list(target.parent.iterdir()) == [target]


def test_a_second_preview_takes_another_port(tmp_path, monkeypatch):
    addresses = []

    def announce(address):
        addresses.append(address)
        raise KeyboardInterrupt

    with socket.create_server((preview.HOST, 0)) as first:
        taken = first.getsockname()[1]
        monkeypatch.setattr("booklet.publishing.loopback.USUAL_PORTS", (taken,))
        preview._serve(preview.Preview(tmp_path, None, None), None, announce)
    assert int(re.search(r":(\d+)/", addresses[0])[1]) not in (0, taken)


def test_init_takes_a_folder_of_litter(tmp_path):
    for name in ("Desktop.ini", "Thumbs.db", "~$book.xlsx", ".DS_Store"):
        (tmp_path / name).write_bytes(b"litter")
    assert run("init", tmp_path).exit_code == 0
    assert booklet.load(tmp_path).name


def test_another_vessels_draft_is_replaced_only_by_force(tmp_path):
    def build(folder, *options):
        return run("build", folder.path, "--out", tmp_path / "out", "--no-pdf", *options)

    first, second = box(tmp_path / "a"), box(tmp_path / "b").edit("vessel.toml", "Box", "Crate")
    build(first)
    assert build(first.edit("vessel.toml", "Box", "Chest")).exit_code == 0
    refused = build(second)
    assert (refused.exit_code, 'another vessel, "Chest"' in refused.stderr) == (2, True)
    assert b"Chest" in (tmp_path / "out/box/results.json").read_bytes()
    assert build(second, "--force").exit_code == 0
