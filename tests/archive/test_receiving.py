import shutil
import stat
import zipfile

import pytest

from tests.support.archives import litter
from tests.support.commands import run
from tests.support.crashes import content_of, states_on_the_way
from tests.support.folders import ROOT, VesselFolder
from tests.support.signed import redo_hashes


def packed(revision, folder):
    packet = folder / f"{revision.name}.zip"
    assert run("pack", revision, "--out", packet).exit_code == 0
    return packet


def receive(packet, office, *more):
    return run("receive", packet, "--archive", office, *more)


def refusal(packet, office, *more):
    before, result = content_of(office), receive(packet, office, *more)
    assert result.exit_code in (1, 2) and content_of(office) == before
    return result.output


@pytest.fixture
def office(archive, tmp_path):
    """It has revision A on file."""
    shutil.copytree(archive / "box/A", tmp_path / "office/box/A")
    return tmp_path / "office"


def test_revisions_arrive_byte_for_byte_with_what_changed(signed, keys, tmp_path):
    office, trust = tmp_path / "office", ("--trust", keys.college.pem)
    revisions = {name: content for name, content in content_of(signed / "box").items() if "/" in name}
    litter(signed)
    assert receive(packed(signed / "box/A", tmp_path), office, *trust).exit_code == 0
    assert not (office / "box/B").exists()
    result = receive(packed(signed / "box/B", tmp_path), office, *trust)
    assert result.exit_code == 0 and content_of(office / "box") == revisions
    assert all(
        words in result.output for words in ("lightship.vcg", "Signed by Design", "proviso:", "complies")
    )
    again = receive(tmp_path / "A.zip", office, *trust)
    assert (again.exit_code, "on file already" in again.output, content_of(office / "box")) == (
        0,
        True,
        revisions,
    )


def test_only_trusted_signatures_pass_the_counter(archive, signed, keys, tmp_path):
    office, trust = tmp_path / "office", ("--trust", keys.port.pem)
    assert "untrusted signature" in refusal(packed(signed / "box/B", tmp_path), office, *trust)
    assert "not signed" in refusal(packed(archive / "box/B", tmp_path), office, *trust)
    assert not office.exists()


def test_a_fork_is_refused(signed, office, tmp_path):
    said = refusal(packed(signed / "box/B", tmp_path), office)
    assert "forks from ours" in said and "--as" in said and "Send them" not in said


@pytest.mark.parametrize("name", ["other", "BOX"])
def test_her_chain_under_another_name_is_refused(archive, office, tmp_path, name):
    vessel_archive = shutil.copytree(archive / "box", tmp_path / "theirs" / name)
    assert 'on file as "box"' in refusal(packed(vessel_archive / "B", tmp_path), office)


def claim_version_0_1(manifest):
    manifest["tool_version"] = "0.1.0"


FORGERIES = {
    "kg_fluid was": (lambda b: b.edit("inputs/vessel.toml", "2.05", "2.1"), lambda _: None),
    "vessel.provisos had 0 entries": (
        lambda _: None,
        lambda manifest: manifest["vessel"].update(provisos=[]),
    ),
    "not the manifest's": (lambda _: None, lambda manifest: manifest["vessel"].update(status="fail")),
    "not a booklet's results": (lambda b: b.write("results.json", "[]"), claim_version_0_1),
    "this version does not find so": (
        lambda b: b.edit("inputs/vessel.toml", "2.05", "2.4"),
        claim_version_0_1,
    ),
}


@pytest.mark.parametrize("said", FORGERIES)
def test_results_that_the_inputs_do_not_give_are_refused(archive, office, tmp_path, said):
    edit_files, edit_manifest = FORGERIES[said]
    edit_files(VesselFolder(archive / "box/B"))
    redo_hashes(archive / "box/B", edit_manifest)
    assert said in refusal(packed(archive / "box/B", tmp_path), office)


def link(name):
    entry = zipfile.ZipInfo(name)
    entry.external_attr = (stat.S_IFLNK | 0o777) << 16
    return entry


@pytest.mark.filterwarnings("ignore:Duplicate name")
@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ("../escaped.txt", "leads out"),
        ("box/B/../../../escaped.txt", "leads out"),
        ("/box/B/escaped.txt", "leads out"),
        ("C:/B/escaped.txt", "leads out"),
        ("box/B/..\\..\\escaped.txt", "leads out"),
        ("box/B/a\nb", "cannot name a file"),
        (link("box/B/inputs/link"), "is a link"),
        ("box/B/guide.pdf", "twice"),
        ("box/B/guide.pdf/inner", "clashes"),
        ("box/B.approval-1.json", "no part of a revision"),
        (".git/hooks/pre-commit", "no part of a revision"),
        ("other/A/manifest.json", "one vessel"),
        ("box/B/extra.html", "never issued"),
        ("box/C/letter.txt", "never issued"),
    ],
)
def test_a_hostile_entry_is_refused(archive, office, tmp_path, entry, said):
    packet = packed(archive / "box/B", tmp_path)
    with zipfile.ZipFile(packet, "a") as file:
        file.writestr(entry, "manifest.json")
    assert said in refusal(packet, office)


def test_a_bomb_is_refused(tmp_path, office):
    with zipfile.ZipFile(tmp_path / "bomb.zip", "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr("box/B/inputs/hull.stl", bytes(30_000_000))
    assert "would swell to 30 MB" in refusal(tmp_path / "bomb.zip", office)


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda z: z[:-500], lambda z: z[:900] + bytes(50) + z[950:]]
)
def test_a_packet_damaged_on_the_way_is_refused(archive, office, tmp_path, damage):
    packet = packed(archive / "box/B", tmp_path)
    packet.write_bytes(damage(packet.read_bytes()))
    assert "make it again" in refusal(packet, office)


def test_a_damaged_chain_is_not_packed_and_no_other_file_is_replaced(archive, tmp_path):
    (tmp_path / "letter.txt").write_text("Mine")
    assert run("pack", archive / "box/B", "--out", tmp_path / "letter.txt").exit_code == 2
    (archive / "box/A/guide.pdf").unlink()
    assert run("pack", archive / "box/B", "--out", tmp_path / "b.zip").exit_code == 2
    assert ((tmp_path / "letter.txt").read_text(), (tmp_path / "b.zip").exists()) == ("Mine", False)


def test_a_revision_of_the_first_release_is_received(tmp_path):
    revision = ROOT / "tests/support/format-1/sardina/A"
    result = receive(packed(revision, tmp_path), tmp_path / "office")
    assert (result.exit_code, "issued by version 0.1.0" in result.output) == (0, True)
    assert content_of(tmp_path / "office/sardina/A") == content_of(revision)


@pytest.mark.parametrize("has_her_folder", [False, True])
def test_a_kill_files_both_revisions_or_neither(archive, tmp_path, has_her_folder):
    packet, office = packed(archive / "box/B", tmp_path), tmp_path / "office"
    (office / "box" if has_her_folder else office).mkdir(parents=True)
    states = states_on_the_way(office, lambda: receive(packet, office), tmp_path / "states")
    after = content_of(office / "box")
    assert len(states) > 10 and {"A/manifest.json", "B/manifest.json"} < set(after)
    assert all(content_of(state / "box") in ({}, after) for state in states)
    halfway = states[len(states) // 3]
    assert receive(packet, halfway).exit_code == 0 and content_of(halfway / "box") == after
