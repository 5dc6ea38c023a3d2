"""Which of a vessel's archived files the register publishes.

A signature holds its signer's whole certificate, so none is published whose certificate has an identity number.
"""

import re
from pathlib import Path

from booklet.archive.manifest import BOOKLET, GUIDE, INPUTS, MANIFEST, SIGNATURE_SUFFIX
from booklet.archive.signatures import SignatureReport
from booklet.archive.verify import stored_files
from booklet.archive.vessel_archive import VesselArchive, aboard_copy

_END_OF_PDF = re.compile(rb"startxref\s+\d+\s+%%EOF")


def published_files(
    vessel_archive: VesselArchive, signatures: SignatureReport, *, inputs: bool
) -> dict[Path, Path | bytes]:
    """The verified files to publish, by their places in the vessel's folder: each as its path, or else its content."""
    withheld = {
        path.with_name(path.name + SIGNATURE_SUFFIX)
        for path in signatures.good
        if signatures.is_private(path)
    }
    files: dict[Path, Path | bytes] = {}
    for revision in vessel_archive.revisions:
        is_private = signatures.is_private(revision.path / MANIFEST)
        for approval in vessel_archive.approvals_of(revision):
            if is_private or signatures.is_private(approval.path):
                withheld.add(aboard_copy(approval.path))
        for name, path in stored_files(revision.path).items():
            if is_private and name in (BOOKLET, GUIDE):
                files[Path(revision.path.name, name)] = _before_signing(path.read_bytes())
            elif path not in withheld and (inputs or not name.startswith(f"{INPUTS}/")):
                files[Path(revision.path.name, name)] = path
    return files | {Path(path.name): path for path in vessel_archive.decision_files() - withheld}


def _before_signing(pdf: bytes) -> bytes:
    """A PDF as it was typeset. A signature and its note on the cover are only added to the end of that."""
    end = _END_OF_PDF.search(pdf)
    return pdf[: end.end()] if end else b""
