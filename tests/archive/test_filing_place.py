"""Two architects each call a vessel's folder `mi-barco`."""

import shutil

import pytest

from tests.support.archives import issue
from tests.support.commands import run
from tests.support.crashes import content_of
from tests.support.folders import VesselFolder, box


@pytest.fixture(scope="module")
def packets(tmp_path_factory):
    """Both boats are named Box, and neither has a registration. The second has two revisions, and a rival B."""
    parent, made = tmp_path_factory.mktemp("packets"), {}

    def send(name, architect, revision, kg):
        folder = VesselFolder(box(parent / name, kg=kg).path.rename(parent / name / "mi-barco"))
        assert issue(folder, revision, parent / architect).exit_code == 0
        made[name] = parent / f"{name}.zip"
        run("pack", parent / architect / "mi-barco" / revision, "--out", made[name])

    send("first", "one", "A", 2.0)
    send("second", "two", "A", 1.9)
    shutil.copytree(parent / "two", parent / "three")
    send("second B", "two", "B", 1.95)
    send("rival B", "three", "B", 1.96)
    return made


@pytest.fixture
def receive(packets, tmp_path):
    def received(name, *more):
        result = run("receive", packets[name], "--archive", tmp_path, *more)
        return result.exit_code, " ".join(result.output.split())

    assert received("first")[0] == 0
    return received


def test_the_second_is_another_vessel_and_her_next_revision_finds_its_place(receive, tmp_path):
    first, (status, said) = content_of(tmp_path / "mi-barco"), receive("second")
    assert (status, "another vessel" in said, '--as "mi-barco-2"' in said) == (1, True, True)
    assert "Send them" not in said and "fork" not in said
    assert receive("second", "--as", "Ñandú 2")[0] == 0 and receive("second B")[0] == 0
    assert sorted(path.name for path in (tmp_path / "Ñandú 2").iterdir()) == ["A", "B"]
    assert content_of(tmp_path / "mi-barco") == first and run("verify", tmp_path).exit_code == 0
    status, said = receive("rival B")
    assert (status, "forks from ours" in said, "Send them" in said) == (1, True, True)


def test_a_name_cannot_split_a_chain_or_join_two(receive, tmp_path):
    receive("second", "--as", "other")
    before = content_of(tmp_path)
    for name in ("third", "mi-barco", "OTHER"):
        status, said = receive("second B", "--as", name)
        assert (status, '--as "other"' in said, content_of(tmp_path)) == (1, True, before)
    assert receive("second B", "--as", "other")[0] == 0


def test_a_name_that_differs_only_in_case_is_taken(receive):
    assert "holds another vessel" in receive("second", "--as", "MI-BARCO")[1]


@pytest.mark.parametrize(
    "name", ["", "..", "../out", "a/b", "a\\b", ".hidden", "Seal.json", "nul", "C:", "a.", "a" * 256]
)
def test_a_name_that_is_no_folder_is_refused(receive, tmp_path, name):
    before, (status, said) = content_of(tmp_path), receive("second", "--as", name)
    assert (status, "cannot name" in said, content_of(tmp_path)) == (2, True, before)
