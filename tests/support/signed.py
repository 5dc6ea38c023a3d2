"""An archive of two signed revisions, the first approved, and the means to tamper with one."""

import hashlib
import json
import shutil
from types import SimpleNamespace

import pytest
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import KeyUsageConstraints, validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from booklet.archive.signing.keys import read_key
from tests.support.archives import issue, named_box
from tests.support.commands import run
from tests.support.keys import PASSWORD, holder


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    college = holder(folder, "College", ca=True, uses=["key_cert_sign"])
    return SimpleNamespace(
        college=college,
        architect=holder(folder, "Design <i>office", issuer=college, bits=2048, uses=["content_commitment"]),
        port=holder(folder, "Port office", password=None),
        stranger=holder(folder, "Port office", password=None),
    )


@pytest.fixture(scope="session")
def _signed(tmp_path_factory, keys):
    parent = tmp_path_factory.mktemp("signed")
    archive = parent / "archive"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BOOKLET_KEY_PASSWORD", PASSWORD)
        for name, kg in (("A", 2.0), ("B", 2.05)):
            assert issue(named_box(parent, kg), name, archive, "--sign", keys.architect.p12).exit_code == 0
    assert approve(archive / "box/A", "--sign", keys.port.p12).exit_code == 0
    return archive


@pytest.fixture
def signed(_signed, tmp_path):
    return shutil.copytree(_signed, tmp_path / "signed")


def approve(revision, *more, reference="12/26"):
    return run("approve", revision, "--authority", "Harbour master", "--reference", reference, *more)


def withdraw(revision, *more, reference="12/26"):
    return run("withdraw", revision, "--reference", reference, "--reason", "New <b>mast", *more)


def trusting(keys):
    return "--trust", keys.college.pem, "--trust", keys.port.pem


def key_of(someone):
    return read_key(someone.p12, lambda: PASSWORD)


def digest(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()


def redo_hashes(revision, edit=lambda manifest: None):
    """As a careful forger would."""
    manifest = json.loads((revision / "manifest.json").read_bytes())
    manifest["files"] = {name: digest(revision / name) for name in manifest["files"]}
    edit(manifest)
    (revision / "manifest.json").write_text(json.dumps(manifest))
    names = sorted([*manifest["files"], "manifest.json"])
    (revision / "SHA256SUMS").write_bytes("".join(f"{digest(revision / n)}  {n}\n" for n in names).encode())


def pdf_signatures(path):
    """Whether each holds and allows all that was added after it, and what it covers."""
    found = []
    with path.open("rb") as file:
        for signature in PdfFileReader(file).embedded_signatures:
            context = ValidationContext(trust_roots=[signature.signer_cert])
            any_use = KeyUsageConstraints(key_usage=set())
            status = validate_pdf_signature(signature, context, key_usage_settings=any_use)
            assert signature.sig_object["/SubFilter"] == "/ETSI.CAdES.detached"
            found.append((signature.field_name, status.bottom_line, status.coverage.name))
    return found
