"""Reads an archive: a folder for each vessel, which holds her revisions and their approvals."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from booklet.archive.manifest import (
    APPROVAL_NAME,
    CHECKSUMS,
    INPUTS,
    MANIFEST,
    Approval,
    Link,
    Manifest,
    fault,
    read_stored,
)
from booklet.support.errors import InputError, Problem


@dataclass(frozen=True)
class Revision:
    path: Path
    manifest: Manifest
    digest: str

    @property
    def link(self) -> Link:
        return Link(revision=self.manifest.revision, manifest_sha256=self.digest)


@dataclass
class Shelf:
    """One vessel's revisions, oldest first. `faults` are what could not be read, or does not belong."""

    path: Path
    revisions: list[Revision] = field(default_factory=list)
    approvals: dict[Path, Approval] = field(default_factory=dict)
    faults: list[Problem] = field(default_factory=list)

    def approvals_of(self, revision: Revision) -> list[Approval]:
        return [approval for approval in self.approvals.values() if approval.of == revision.link]


def is_vessel_folder(path: Path) -> bool:
    return (path / "vessel.toml").is_file() or (path / "vessel.xlsx").is_file()


def is_revision(path: Path) -> bool:
    """Even one that has lost its manifest."""
    return (path / MANIFEST).is_file() or (path / CHECKSUMS).is_file() or is_vessel_folder(path / INPUTS)


def read_revision(path: Path) -> Revision:
    if not is_revision(path):
        raise InputError(
            fault(path, "this is not an issued revision", "Name a folder that `booklet issue` made.")
        )
    return Revision(path, *read_stored(path / MANIFEST, Manifest))


def is_litter(name: str) -> bool:
    """What Finder, Explorer and Office leave in a folder that they have shown."""
    return name.lower() in (".ds_store", "thumbs.db", "desktop.ini") or name.startswith(("._", "~$"))


def is_passed_over(name: str) -> bool:
    """Outside a revision, hidden files are locks, unfinished work and the system's own."""
    return name.startswith(".") or is_litter(name)


def entries(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if not is_passed_over(path.name))
    except FileNotFoundError:
        return []
    except OSError as error:
        raise InputError(
            fault(folder, f"cannot be read ({error.strerror})", "Name a folder that you may read.")
        ) from error


def stray(path: Path) -> Problem:
    return fault(path, "extra: this was never issued", "Move it out of the archive.")


def read_shelf(path: Path) -> Shelf:
    shelf = Shelf(path)
    for entry in entries(path):
        try:
            if entry.is_dir() and not entry.is_symlink():
                shelf.revisions.append(read_revision(entry))
            elif APPROVAL_NAME.fullmatch(entry.name) and not entry.is_symlink():
                shelf.approvals[entry] = read_stored(entry, Approval)[0]
            else:
                shelf.faults.append(stray(entry))
        except InputError as error:
            shelf.faults += error.problems
    shelf.revisions.sort(key=lambda revision: revision.manifest.number)
    return shelf


def read_archive(path: Path) -> Iterator[Shelf]:
    """`path` is an archive, or one vessel's folder in it."""
    found = entries(path)
    if any(map(is_revision, found)):
        yield read_shelf(path)
        return
    for entry in found:
        yield read_shelf(entry) if entry.is_dir() else Shelf(entry, faults=[stray(entry)])
