"""Finds what is no longer as it was issued."""

import hashlib
import os
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from booklet.archive.manifest import CHECKSUMS, MANIFEST, SIGNATURE_SUFFIX, checksums, fault
from booklet.archive.seal import Seal, seal_of
from booklet.archive.signatures import Trust, signatures_on
from booklet.archive.vessel_archive import (
    Revision,
    VesselArchive,
    aboard_copy,
    is_litter,
    read_revision,
    read_vessel_archive,
    stray,
)
from booklet.support.checksums import sha256
from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Notice


def stored_files(revision: Path) -> dict[str, Path]:
    """A revision's files but for litter, by the names that its manifest uses. Links are listed, not followed."""
    found = {}
    for parent, folders, files in os.walk(revision):
        for path in (Path(parent, name) for name in (*folders, *files)):
            if (path.name in files or path.is_symlink()) and not is_litter(path.name):
                found[unicodedata.normalize("NFC", path.relative_to(revision).as_posix())] = path
    return found


def file_faults(revision: Revision) -> Iterator[Problem]:
    """A problem for each file of a revision that is missing, extra, or altered since it was issued."""
    listed, found = revision.manifest.files, stored_files(revision.path)
    expected = {**listed, MANIFEST: revision.digest, CHECKSUMS: sha256(checksums(listed, revision.digest))}
    if revision.manifest.signer:
        found.pop(MANIFEST + SIGNATURE_SUFFIX, None)  # It is checked as a signature.
    for name in sorted(expected.keys() | found.keys()):
        if name not in found:
            yield fault(revision.path / name, Notice("missing"))
        elif name not in expected:
            yield stray(found[name])
        elif _digest(found[name]) != expected[name]:
            is_listing = name == CHECKSUMS
            yield fault(
                found[name],
                Notice("altered, or else {manifest} is", manifest=MANIFEST)
                if is_listing
                else Notice("altered since it was issued"),
            )


def _digest(path: Path) -> str | None:
    if path.is_symlink() or not path.is_file():
        return None
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def chain_faults(vessel_archive: VesselArchive) -> Iterator[Problem]:
    """A problem for each of a vessel's revisions that was renamed, or does not follow the one before it."""
    before: Revision | None = None
    for revision in vessel_archive.revisions:
        manifest = revision.manifest
        if revision.path.name != manifest.revision:
            yield fault(
                revision.path,
                Notice('this was issued as revision "{revision}"', revision=manifest.revision),
                Notice("Give it that name again."),
            )
        if manifest.previous != (before and before.link):
            cause = (
                Notice(
                    'it follows revision "{revision}", which is missing, altered or followed twice',
                    revision=manifest.previous.revision,
                )
                if manifest.previous
                else Notice("two revisions claim to be the first")
            )
            yield fault(revision.path, Notice("broken chain: {cause}", cause=cause))
        elif manifest.number != (before.manifest.number if before else 0) + 1:
            yield fault(revision.path, Notice("broken chain: its number does not follow the last revision's"))
        before = revision


def decision_faults(vessel_archive: VesselArchive) -> Iterator[Problem]:
    """A problem for each approval or withdrawal whose revision, stamped copy or approval is missing or altered."""
    links = [revision.link for revision in vessel_archive.revisions]
    for approval in vessel_archive.approvals:
        of, copy = approval.record.of, aboard_copy(approval.path)
        if of not in links:
            yield fault(
                approval.path,
                Notice(
                    'it approves revision "{revision}", which is missing or altered', revision=of.revision
                ),
            )
        if approval.record.aboard_sha256 and _digest(copy) != approval.record.aboard_sha256:
            yield fault(copy, Notice("altered since it was stamped") if copy.exists() else Notice("missing"))
    digests = {approval.digest for approval in vessel_archive.approvals}
    for withdrawal in vessel_archive.withdrawals:
        if not withdrawal.record.approvals or not digests.issuperset(withdrawal.record.approvals):
            yield fault(withdrawal.path, Notice("it withdraws an approval that is missing or altered"))


def archive_faults(vessel_archive: VesselArchive, seal: Seal | None) -> list[Problem]:
    """Every problem in one vessel's archive that can be found with no certificate to trust."""
    return [
        *vessel_archive.unreadable,
        *vessel_archive.strays,
        *(one for revision in vessel_archive.revisions for one in file_faults(revision)),
        *chain_faults(vessel_archive),
        *decision_faults(vessel_archive),
        *(seal.losses(vessel_archive) if seal else ()),
        *signatures_on(vessel_archive, vessel_archive.revisions, Trust()).broken,
    ]


def sound_revision(path: Path) -> tuple[VesselArchive, Revision]:
    """The vessel's archive and the revision at `path`. Raises InputError if anything in it is lost or altered.

    A stray file beside the revision does no harm.
    """
    revision = read_revision(path.resolve())
    vessel_archive = read_vessel_archive(revision.path.parent)
    faults = archive_faults(vessel_archive, seal_of(vessel_archive.path.parent))
    refuse_any(one for one in faults if one not in vessel_archive.strays)
    if revision not in vessel_archive.revisions:
        raise InputError.about(
            path, Notice("a hidden folder is not in the archive"), Notice("Name an issued revision.")
        )
    return vessel_archive, revision
