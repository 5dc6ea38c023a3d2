import asyncio
import json
import shutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from pypdf import PdfReader
from typer.testing import CliRunner

from booklet.archive.signing import cms
from booklet.archive.signing.keys import read_certificates
from booklet.cli.app import app
from tests.support.archives import issue, named_box
from tests.support.commands import run
from tests.support.crashes import content_of
from tests.support.folders import ROOT, VesselFolder
from tests.support.keys import PASSWORD, holder
from tests.support.signed import approve, digest, key_of, pdf_signatures, redo_hashes, trusting


def faulted(result, words):
    return result.exit_code == 1 and words in result.output


def test_verify_says_who_signed_what(signed, keys, monkeypatch):
    monkeypatch.delattr(socket, "getaddrinfo")
    result = run("verify", signed, *trusting(keys))
    assert (result.exit_code, result.output.count("with a trusted certificate")) == (0, 3)
    assert result.output.count("Signed by Design <i>office") == 2 and "Signed by Port office" in result.output
    assert run("verify", signed).output.count("The certificate was not checked") == 3


@pytest.mark.parametrize("name", ["booklet.pdf", "guide.pdf"])
def test_the_pdfs_are_signed_and_still_declare_pdf_a(signed, name):
    assert pdf_signatures(signed / "box/B" / name) == [("Architect", True, "ENTIRE_FILE")]
    metadata = PdfReader(signed / "box/B" / name, strict=True).xmp_metadata
    assert b"<xmpMM:InstanceID>" in metadata.stream.get_data()
    assert (metadata.pdfaid_part, metadata.pdfaid_conformance) == ("2", "B")


def test_an_edited_file_with_its_hashes_redone(signed):
    (signed / "box/B/index.html").write_text("Any load is safe.")
    redo_hashes(signed / "box/B")
    assert faulted(run("verify", signed), "manifest.json: bad signature")


def test_a_signature_taken_away(signed):
    (signed / "box/B/manifest.json.p7s").unlink()
    assert faulted(run("verify", signed), "the signature was taken away")


@pytest.mark.parametrize("damage", [lambda _: b"", lambda good: good[:-9], lambda good: good[:-9] + bytes(9)])
def test_a_damaged_signature(signed, damage):
    path = signed / "box/B/manifest.json.p7s"
    path.write_bytes(damage(path.read_bytes()))
    assert faulted(run("verify", signed), "bad signature")


@pytest.mark.parametrize(("forger", "words"), [(None, "not signed"), ("stranger", "untrusted signature")])
def test_a_rewritten_chain(signed, keys, forger, words):
    key, previous = forger and key_of(getattr(keys, forger)), None
    for path in (signed / "box").glob("A.*"):
        path.unlink()
    for revision in (signed / "box/A", signed / "box/B"):
        (revision / "index.html").write_text("Any load is safe.")
        stated = {"previous": previous, "signer": key and key.certificate_sha256}
        redo_hashes(revision, lambda manifest, stated=stated: manifest.update(stated))
        (revision / "manifest.json.p7s").unlink()
        if key:
            (revision / "manifest.json.p7s").write_bytes(
                cms.sign((revision / "manifest.json").read_bytes(), key)
            )
        previous = {"revision": "A", "manifest_sha256": digest(revision / "manifest.json")}
    assert run("verify", signed).exit_code == 0
    result = run("verify", signed, *trusting(keys))
    assert (result.exit_code, result.output.count(f"manifest.json: {words}")) == (1, 2)


def test_an_approval_that_was_edited(signed):
    VesselFolder(signed / "box").edit("A.approval-1.json", "12/26", "13/26")
    assert faulted(run("verify", signed), "A.approval-1.json: bad signature")


def test_an_approval_moved_to_another_revision(signed):
    link = {"revision": "B", "manifest_sha256": digest(signed / "box/B/manifest.json")}
    for path in list((signed / "box").glob("A.*")):
        shutil.copy(path, path.with_name("B" + path.name[1:]))
    forged = signed / "box/B.approval-1.json"
    forged.write_text(json.dumps(json.loads(forged.read_bytes()) | {"of": link}))
    assert faulted(run("verify", signed), "B.approval-1.json: bad signature")


@pytest.mark.parametrize(("forger", "words"), [(None, "not signed"), ("stranger", "untrusted signature")])
def test_an_approval_by_nobody_trusted(signed, keys, forger, words):
    approve(signed / "box/B", *(("--sign", getattr(keys, forger).p12) if forger else ()))
    assert faulted(run("verify", signed, *trusting(keys)), f"B.approval-1.json: {words}")


def test_an_architect_who_approves_her_own_revision(signed, keys, monkeypatch):
    monkeypatch.setenv("BOOKLET_KEY_PASSWORD", PASSWORD)
    approve(signed / "box/B", "--sign", keys.architect.p12)
    assert "The same key signed" in run("verify", signed, *trusting(keys)).output
    by_role = ("--trust", keys.college.pem, "--trust-authority", keys.port.pem)
    assert faulted(run("verify", signed, *by_role), "B.approval-1.json: untrusted")
    assert run("verify", signed / "box/A", *by_role).exit_code == 0


def is_trusted(signer, trusted):
    return cms.check(b"text", cms.sign(b"text", key_of(signer)), read_certificates(trusted.pem)).trusted


@pytest.mark.parametrize("uses", [None, ["digital_signature"], ["content_commitment"]])
@pytest.mark.parametrize("ca", [None, True, False])
def test_certificates_of_each_kind(tmp_path, keys, uses, ca):
    alone = holder(tmp_path, "Own", uses=uses, ca=ca, password=None)
    branch = holder(tmp_path, "Branch", issuer=keys.college, ca=True)
    under = holder(tmp_path, "Member", issuer=branch, uses=uses, ca=ca, password=None)
    assert is_trusted(alone, alone) and all(is_trusted(under, one) for one in (under, branch, keys.college))
    assert not is_trusted(alone, keys.college) and not is_trusted(under, alone)


def test_a_caller_may_run_an_event_loop(keys):
    async def within_a_loop():
        return is_trusted(keys.port, keys.port)

    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(asyncio.run, within_a_loop()).result()


def test_a_trusted_person_cannot_make_others_trusted(tmp_path, keys):
    made = holder(tmp_path, "Port office", issuer=keys.architect)
    assert not is_trusted(made, keys.architect) and not is_trusted(made, keys.college)


@pytest.mark.parametrize(("days_ago", "trusted"), [(15, True), (5, False)])
def test_a_certificate_is_judged_as_of_the_day_of_signing(tmp_path, monkeypatch, days_ago, trusted):
    class Clock(datetime):
        ago = 15

        @classmethod
        def now(cls, zone=UTC):
            return datetime.now(zone) - timedelta(cls.ago)

    old = holder(tmp_path, "Retired", days=(-20, -10))
    with monkeypatch.context() as past:
        past.setattr("booklet.archive.signing.keys.datetime", Clock)
        past.setattr(cms, "datetime", Clock)
        key, Clock.ago = key_of(old), days_ago
        signature = cms.sign(b"text", key)
    assert cms.check(b"text", signature, read_certificates(old.pem)).trusted is trusted


UNUSABLE_KEYS = {
    "password is wrong": lambda folder: holder(folder, "A", password="another").p12,
    "not a PKCS #12 file": lambda folder: holder(folder, "A").pem,
    "cannot be read": lambda folder: folder / "absent.p12",
    "valid only from": lambda folder: holder(folder, "A", days=(-9, -2)).p12,
    "not one for signing": lambda folder: holder(folder, "A", uses=["key_agreement"]).p12,
    "too weak": lambda folder: holder(folder, "A", bits=1024).p12,
}


@pytest.mark.parametrize("said", UNUSABLE_KEYS)
def test_an_unusable_key_issues_nothing(tmp_path, monkeypatch, said):
    monkeypatch.setenv("BOOKLET_KEY_PASSWORD", PASSWORD)
    result = issue(named_box(tmp_path), "A", tmp_path / "archive", "--sign", UNUSABLE_KEYS[said](tmp_path))
    assert (result.exit_code, said in result.output, PASSWORD in result.output) == (2, True, False)
    assert not (tmp_path / "archive").exists()


def test_the_password_is_asked_for_and_neither_shown_nor_stored(signed, keys, monkeypatch):
    monkeypatch.delenv("BOOKLET_KEY_PASSWORD", raising=False)
    command = ["seal", "--archive", str(signed), "--sign", str(keys.architect.p12)]
    result = CliRunner().invoke(app, command, input=f"{PASSWORD}\n")
    assert (result.exit_code, "Password of" in result.output, PASSWORD in result.output) == (0, True, False)
    secrets = (PASSWORD.encode(), key_of(keys.architect).signer.signing_key["private_key"].contents)
    assert not any(secret in content for content in content_of(signed).values() for secret in secrets)


def test_a_file_that_is_no_certificate_is_refused(signed, keys):
    result = run("verify", signed, "--trust", keys.port.p12)
    assert (result.exit_code, "holds no certificate" in result.output) == (2, True)


def test_a_signed_revision_follows_one_of_the_first_release(tmp_path, keys):
    archive = shutil.copytree(ROOT / "tests/support/format-1", tmp_path / "archive")
    folder = VesselFolder(shutil.copytree(archive / "sardina/A/inputs", tmp_path / "sardina"))
    assert issue(folder, "B", archive, "--sign", keys.port.p12).exit_code == 0
    assert run("verify", archive).exit_code == 0
    assert run("verify", archive / "sardina/B", "--trust", keys.port.pem).exit_code == 0
    assert faulted(run("verify", archive, "--trust", keys.port.pem), "manifest.json: not signed")


def test_an_unsigned_archive_is_verified_without_importing_pyhanko(archive):
    script = "import sys; from booklet.cli.app import app; app(standalone_mode=False); print('pyhanko' in sys.modules)"
    result = subprocess.run(
        [sys.executable, "-c", script, "verify", archive], capture_output=True, check=True
    )
    assert result.stdout.split()[-1] == b"False"
