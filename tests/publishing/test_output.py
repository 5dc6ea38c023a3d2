import errno
from pathlib import Path

import pytest

from booklet.publishing import output
from booklet.support.errors import InputError

OLD = {"index.html": b"old", "booklet.pdf": b"old"}
NEW = {"index.html": b"new", "results.json": b"new"}


def content(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(params=["exchange", "two renames"])
def target(request, tmp_path, monkeypatch):
    if request.param == "two renames":
        monkeypatch.setattr(output, "_exchange", lambda *_: False)
    output.replace_folder(tmp_path / "boat", OLD)
    return tmp_path / "boat"


def test_old_products_go_and_the_users_files_stay(target):
    (target / "letter.txt").write_bytes(b"mine")
    output.replace_folder(target, NEW)
    assert content(target) == {**NEW, "letter.txt": b"mine"}
    assert list(target.parent.iterdir()) == [target]


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(OSError(errno.ENOSPC, "No space"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_failed_write_leaves_the_previous_output(target, monkeypatch, failure, raised):
    def write_one_and_fail(path, data):
        path.write_bytes(data)
        raise failure

    monkeypatch.setattr(output, "write_durably", write_one_and_fail)
    with pytest.raises(raised):
        output.replace_folder(target, NEW)
    assert content(target) == OLD
    assert list(target.parent.iterdir()) == [target]


def test_interruption_between_the_two_renames_is_undone(target, monkeypatch):
    rename = Path.rename

    def interrupted(source, destination):
        if ".new-" in source.name:
            raise KeyboardInterrupt
        return rename(source, destination)

    monkeypatch.setattr(output, "_exchange", lambda *_: False)
    monkeypatch.setattr(Path, "rename", interrupted)
    with pytest.raises(KeyboardInterrupt):
        output.replace_folder(target, NEW)
    assert content(target) == OLD
