"""Finds what is no longer as it was issued."""

import hashlib
import os
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from booklet.archive.manifest import CHECKSUMS, MANIFEST, checksums, fault
from booklet.archive.shelves import Revision, Shelf, is_litter, stray
from booklet.support.checksums import sha256
from booklet.support.errors import Problem


def stored_files(revision: Path) -> dict[str, Path]:
    """A revision's files but for litter, by the names that its manifest uses. Links are listed, not followed."""
    found = {}
    for parent, folders, files in os.walk(revision):
        for path in (Path(parent, name) for name in (*folders, *files)):
            if (path.name in files or path.is_symlink()) and not is_litter(path.name):
                found[unicodedata.normalize("NFC", path.relative_to(revision).as_posix())] = path
    return found


def file_faults(revision: Revision) -> Iterator[Problem]:
    listed, found = revision.manifest.files, stored_files(revision.path)
    expected = {**listed, MANIFEST: revision.digest, CHECKSUMS: sha256(checksums(listed, revision.digest))}
    for name in sorted(expected.keys() | found.keys()):
        if name not in found:
            yield fault(revision.path / name, "missing")
        elif name not in expected:
            yield stray(found[name])
        elif _digest(found[name]) != expected[name]:
            is_listing = name == CHECKSUMS
            yield fault(
                found[name],
                f"altered, or else {MANIFEST} is" if is_listing else "altered since it was issued",
            )


def _digest(path: Path) -> str | None:
    if path.is_symlink() or not path.is_file():
        return None
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def chain_faults(shelf: Shelf) -> Iterator[Problem]:
    before: Revision | None = None
    for revision in shelf.revisions:
        manifest = revision.manifest
        if revision.path.name != manifest.revision:
            yield fault(
                revision.path,
                f'this was issued as revision "{manifest.revision}"',
                "Give it that name again.",
            )
        if manifest.previous != (before and before.link):
            cause = (
                f'it follows revision "{manifest.previous.revision}", which is missing, altered or followed twice'
                if manifest.previous
                else "two revisions claim to be the first"
            )
            yield fault(revision.path, f"broken chain: {cause}")
        before = revision
    links = [revision.link for revision in shelf.revisions]
    for path, approval in shelf.approvals.items():
        if approval.of not in links:
            yield fault(path, f'it approves revision "{approval.of.revision}", which is missing or altered')


def shelf_faults(shelf: Shelf) -> list[Problem]:
    return [
        *shelf.faults,
        *(one for revision in shelf.revisions for one in file_faults(revision)),
        *chain_faults(shelf),
    ]
