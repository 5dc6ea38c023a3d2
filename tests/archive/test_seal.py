import json
import shutil

import pytest

from tests.support.commands import run
from tests.support.folders import VesselFolder
from tests.support.signed import approve, trusting, withdraw


def seal(archive, someone, *more):
    return run("seal", "--archive", archive, "--sign", someone.p12, *more)


@pytest.fixture
def sealed(signed, keys):
    withdraw(signed / "box/A", "--sign", keys.port.p12)
    assert seal(signed, keys.port).exit_code == 0
    return signed


@pytest.mark.parametrize(
    "lost", [["box/B"], ["box"], ["box/A.withdrawal-1.json", "box/A.withdrawal-1.json.p7s"]]
)
def test_a_deletion_shows_and_is_not_sealed_over(sealed, keys, lost):
    assert run("verify", sealed, *trusting(keys)).exit_code == 0
    for name in lost:
        VesselFolder(sealed).remove(name)
    result = run("verify", sealed, *trusting(keys))
    assert (result.exit_code, "it was here when the archive was sealed" in result.output) == (1, True)
    assert seal(sealed, keys.port).exit_code == 2


def test_a_deleted_newest_revision_shows_from_the_one_before(sealed):
    shutil.rmtree(sealed / "box/B")
    assert [run("verify", sealed / place).exit_code for place in ("box", "box/A")] == [1, 1]
    assert approve(sealed / "box/A").exit_code == 2


def test_a_copy_kept_elsewhere_outlasts_the_seal(sealed, keys, tmp_path):
    kept = shutil.move(sealed / "seal.json", tmp_path / "kept.json")
    shutil.rmtree(sealed / "box/B")
    assert "There is no seal" in run("verify", sealed, *trusting(keys)).output
    assert run("verify", sealed, "--seal", kept).exit_code == 1


def test_an_edited_seal(sealed):
    path = sealed / "seal.json"
    path.write_text(json.dumps(json.loads(path.read_bytes()) | {"vessels": {}}))
    result = run("verify", sealed)
    assert (result.exit_code, "the seal was altered" in result.output) == (1, True)


def test_a_strangers_seal(signed, keys):
    seal(signed, keys.stranger)
    result = run("verify", signed, *trusting(keys))
    assert (result.exit_code, "seal.json: untrusted" in result.output) == (1, True)


def test_later_additions_are_noted_and_no_fault(sealed):
    approve(sealed / "box/B")
    result = run("verify", sealed)
    assert (result.exit_code, "Changed since this seal: box" in result.output) == (0, True)


def test_what_is_not_trusted_is_not_sealed(signed, keys):
    approve(signed / "box/B", "--sign", keys.stranger.p12)
    assert (seal(signed, keys.port, *trusting(keys)).exit_code, (signed / "seal.json").exists()) == (2, False)
