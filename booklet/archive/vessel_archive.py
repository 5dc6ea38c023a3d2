"""Reads an archive: a folder for each vessel, which holds its revisions and their approvals."""

import os
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Generic, Literal, TypeVar

from booklet.archive.manifest import (
    APPROVAL_NAME,
    CHECKSUMS,
    INPUTS,
    MANIFEST,
    SIGNATURE_SUFFIX,
    WITHDRAWAL_NAME,
    Approval,
    Link,
    Manifest,
    Withdrawal,
    fault,
    read_stored,
)
from booklet.reading.layout import VESSEL_FILES
from booklet.support.errors import InputError, Problem
from booklet.support.foreign_words import unreadable
from booklet.support.messages import Notice

SEAL = "seal.json"
Standing = Literal["in force", "lapsed", "withdrawn"]
R = TypeVar("R", Approval, Withdrawal)


@dataclass(frozen=True)
class Revision:
    """An issued revision: its folder, its manifest, and the SHA-256 of the manifest's file."""

    path: Path
    manifest: Manifest
    digest: str

    @property
    def link(self) -> Link:
        """The reference by which a later revision, an approval or a seal names this revision."""
        return Link(revision=self.manifest.revision, manifest_sha256=self.digest)


@dataclass(frozen=True)
class Filed(Generic[R]):
    """An approval or a withdrawal, with the SHA-256 of its file."""

    path: Path
    record: R
    digest: str


@dataclass
class VesselArchive:
    """One vessel's revisions, oldest first. `unreadable` files belong here, and `strays` do not."""

    path: Path
    revisions: list[Revision] = field(default_factory=list)
    approvals: list[Filed[Approval]] = field(default_factory=list)
    withdrawals: list[Filed[Withdrawal]] = field(default_factory=list)
    unreadable: list[Problem] = field(default_factory=list)
    strays: list[Problem] = field(default_factory=list)

    @property
    def name(self) -> str:
        """The name of the vessel's folder, the same on every system: macOS may store accents apart from
        their letters.
        """
        return unicodedata.normalize("NFC", Path(os.path.abspath(self.path)).name)  # noqa: PTH100

    @property
    def decisions(self) -> list[Filed[Approval] | Filed[Withdrawal]]:
        """All the vessel's approvals, and then all its withdrawals."""
        return [*self.approvals, *self.withdrawals]

    def approvals_of(self, revision: Revision) -> list[Filed[Approval]]:
        """The approvals of this revision, with those that have lapsed or were withdrawn."""
        return [filed for filed in self.approvals if filed.record.of == revision.link]

    def withdrawals_of(self, approval: Filed[Approval]) -> list[Filed[Withdrawal]]:
        """The withdrawals that name this approval. Empty if it was not withdrawn."""
        return [filed for filed in self.withdrawals if approval.digest in filed.record.approvals]

    def standing(self, approval: Filed[Approval], today: date) -> Standing:
        """Whether an approval is "in force", "lapsed" or "withdrawn" on this day."""
        if self.withdrawals_of(approval):
            return "withdrawn"
        expires = approval.record.expires
        return "lapsed" if expires and expires < today else "in force"

    def decision_files(self) -> set[Path]:
        """The path of each approval and withdrawal, and of the signatures and stamped copies that they say lie beside
        them.
        """
        found = {one.path for one in self.decisions}
        signed = (one.path for one in self.decisions if one.record.signer)
        found |= {path.with_name(path.name + SIGNATURE_SUFFIX) for path in signed}
        return found | {aboard_copy(one.path) for one in self.approvals if one.record.aboard_sha256}


def aboard_copy(approval: Path) -> Path:
    """The path of the stamped PDF that goes aboard, from the path of its approval."""
    return approval.with_suffix(".pdf")


def is_vessel_folder(path: Path) -> bool:
    """Whether a folder has a vessel.toml, or a workbook such as vessel.xlsx."""
    return any((path / name).is_file() for name in VESSEL_FILES)


def is_revision(path: Path) -> bool:
    """Whether a folder is an issued revision, even one that has lost its manifest."""
    return (path / MANIFEST).is_file() or (path / CHECKSUMS).is_file() or is_vessel_folder(path / INPUTS)


def read_revision(path: Path) -> Revision:
    """Reads the manifest of the revision at `path`, without checking its files. Raises InputError if there is none."""
    if not is_revision(path):
        raise InputError.about(
            path, Notice("this is not an issued revision"), Notice("Name a folder that `booklet issue` made.")
        )
    return Revision(path, *read_stored(path / MANIFEST, Manifest))


def is_litter(name: str) -> bool:
    """Whether a file's name is one that Finder, Explorer or Office leaves in a folder that it has shown."""
    return name.lower() in (".ds_store", "thumbs.db", "desktop.ini") or name.startswith(("._", "~$"))


def is_passed_over(name: str) -> bool:
    """Whether the archive ignores this name outside a revision, where hidden files are locks, unfinished work or
    litter.
    """
    return name.startswith(".") or is_litter(name)


def entries(folder: Path) -> list[Path]:
    """The sorted paths in a folder, without hidden files and litter. Empty if there is no such folder."""
    try:
        return sorted(path for path in folder.iterdir() if not is_passed_over(path.name))
    except FileNotFoundError:
        return []
    except OSError as error:
        raise InputError.about(
            folder, unreadable(error), Notice("Name a folder that you may read.")
        ) from error


def stray(path: Path) -> Problem:
    """The problem for a file or folder in the archive that was never issued."""
    return fault(path, Notice("extra: this was never issued"), Notice("Move it out of the archive."))


def read_vessel_archive(path: Path) -> VesselArchive:
    """Reads one vessel's revisions, approvals and withdrawals, and lists what is unreadable or does not belong."""
    vessel_archive, others = VesselArchive(path), []
    for entry in entries(path):
        try:
            if entry.is_symlink():
                vessel_archive.strays.append(stray(entry))
            elif entry.is_dir() and is_revision(entry):
                vessel_archive.revisions.append(read_revision(entry))
            elif APPROVAL_NAME.fullmatch(entry.name):
                vessel_archive.approvals.append(Filed(entry, *read_stored(entry, Approval)))
            elif WITHDRAWAL_NAME.fullmatch(entry.name):
                vessel_archive.withdrawals.append(Filed(entry, *read_stored(entry, Withdrawal)))
            else:
                others.append(entry)
        except InputError as error:
            vessel_archive.unreadable += error.problems
    belonging = vessel_archive.decision_files()
    vessel_archive.strays += [stray(entry) for entry in others if entry not in belonging]
    vessel_archive.revisions.sort(key=lambda revision: revision.manifest.number)
    return vessel_archive


def read_archive(path: Path) -> Iterator[VesselArchive]:
    """Reads each vessel's part of an archive. `path` is the archive, or one vessel's folder in it."""
    found = entries(path)
    if any(map(is_revision, found)):
        yield read_vessel_archive(path)
        return
    for entry in found:
        if entry.is_dir():
            yield _archive_or_fault(entry)
        elif entry.name != SEAL:
            yield VesselArchive(entry, strays=[stray(entry)])
    # Where two folders cannot be swapped in one step, a kill can leave a vessel's under this name.
    for aside in path.glob(".*.previous"):
        home = path / aside.name[1:].removesuffix(".previous")
        if not home.exists():
            cause = Notice("a command was cut short, and left her revisions here")
            yield VesselArchive(
                home,
                unreadable=[fault(aside, cause, Notice('Rename this folder to "{name}".', name=home.name))],
            )


def _archive_or_fault(path: Path) -> VesselArchive:
    try:
        return read_vessel_archive(path)
    except InputError as error:
        return VesselArchive(path, unreadable=list(error.problems))
