"""Signing and stamping keep a booklet PDF/A. The whole file is checked only where veraPDF is installed."""

import re
import shutil
import subprocess
from io import BytesIO

import pytest
from pypdf import PdfReader

from booklet.archive.signing import pdf
from booklet.render.stamp import Stamp, signing_note
from tests.support.folders import ROOT
from tests.support.signed import key_of, pdf_signatures

STAMP = Stamp(("Port office", "Reference 12/26"), title="APPROVED")
FIRST_RELEASE = ROOT / "tests/support/first-release/tenaz/A/booklet.pdf"


@pytest.fixture(scope="module")
def updated(_issued, keys):
    """Each PDF before and after an update, by what was done to it."""
    architect, port, note = key_of(keys.architect), key_of(keys.port), signing_note("en", "Design office")
    booklet, guide = ((_issued / "box/A" / name).read_bytes() for name in ("booklet.pdf", "guide.pdf"))
    signed, old = pdf.signed(booklet, architect, note), FIRST_RELEASE.read_bytes()
    return {
        "signed": (booklet, signed),
        "guide signed with an elliptic curve": (guide, pdf.signed(guide, port)),
        "signed and stamped": (signed, pdf.stamped(signed, STAMP, None)),
        "signed twice": (signed, pdf.stamped(signed, STAMP, port)),
        "stamped": (booklet, pdf.stamped(booklet, STAMP, None)),
        "stamped with a signature": (booklet, pdf.stamped(booklet, STAMP, port)),
        "first release stamped": (old, pdf.stamped(old, STAMP, None)),
        "first release stamped with a signature": (old, pdf.stamped(old, STAMP, port)),
    }


def test_every_object_of_an_update_starts_a_line(updated):
    """ISO 19005-2, 6.1.9."""
    for name, (before, after) in updated.items():
        starts = [offset for offset in PdfReader(BytesIO(after)).xref[0].values() if offset >= len(before)]
        assert starts and after.startswith(before), name
        assert all(re.match(rb"[\r\n]\d+ 0 obj[\r\n]", after[at - 1 : at + 20]) for at in starts), name


def test_verapdf_finds_them_all_pdf_a(updated, tmp_path):
    if not (verapdf := shutil.which("verapdf")):
        pytest.skip("Install veraPDF")
    for name, (_, after) in updated.items():
        (tmp_path / f"{name}.pdf").write_bytes(after)
    command = [verapdf, "--flavour", "2b", "--format", "text", "--verbose", tmp_path]
    report = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    assert [line.split()[0] for line in report.splitlines() if line] == ["PASS"] * len(updated), report


def test_an_earlier_release_s_signature_survives_the_stamp(keys, tmp_path):
    issued = (ROOT / "tests/support/second-release/anchoa/A/booklet.pdf").read_bytes()
    stamped = pdf.stamped(issued, STAMP, key_of(keys.port))
    (tmp_path / "aboard.pdf").write_bytes(stamped)
    assert re.match(rb"%%EOF\n\d+ 0 obj", stamped[len(issued) - 6 :])
    assert pdf_signatures(tmp_path / "aboard.pdf") == [
        ("Architect", True, "ENTIRE_REVISION"),
        ("Authority", True, "ENTIRE_FILE"),
    ]


def metadata(content):
    return PdfReader(BytesIO(content)).xmp_metadata.stream.get_data()


def version(content):
    return PdfReader(BytesIO(content)).root_object.get("/Version")


@pytest.mark.parametrize(("method", "kept"), [("_update_meta", metadata), ("ensure_output_version", version)])
def test_each_override_of_pyhanko_still_has_its_effect(updated, keys, monkeypatch, method, kept):
    before, after = updated["guide signed with an elliptic curve"]
    assert kept(after) == kept(before)
    monkeypatch.delattr(pdf._Writer, method)
    assert kept(pdf.signed(before, key_of(keys.port))) != kept(before)
