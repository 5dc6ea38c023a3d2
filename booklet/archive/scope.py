"""What there is to check at a path: a revision, one vessel's folder or an archive, and the seals over it."""

from dataclasses import dataclass, field
from pathlib import Path

from booklet.archive.manifest import fault
from booklet.archive.seal import Seal, read_seal
from booklet.archive.shelves import (
    SEAL,
    Revision,
    Shelf,
    entries,
    is_revision,
    is_vessel_folder,
    read_archive,
    read_revision,
    read_shelf,
)
from booklet.archive.signatures import Trust, untrusted
from booklet.archive.verify import chain_faults, decision_faults
from booklet.support.errors import InputError, Problem
from booklet.support.notices import Notice


@dataclass
class Part:
    """The revisions to check on a shelf, and the faults of the shelf itself."""

    shelf: Shelf
    revisions: list[Revision]
    faults: list[Problem]
    is_alone: bool = False


@dataclass
class Scope:
    """`faults` are those of the seals themselves."""

    parts: list[Part]
    seals: dict[Path, Seal] = field(default_factory=dict)
    faults: list[Problem] = field(default_factory=list)


def scope_of(path: Path, trust: Trust, kept_seal: Path | None = None) -> Scope:
    if is_vessel_folder(path):
        remedy = Notice("Name her revisions, by default in site/archive.")
        raise InputError(fault(path, Notice("this is a vessel folder"), remedy))
    if is_revision(path):
        scope, archive = Scope([_one_revision(path)]), path.resolve().parent.parent
    else:
        if (path / "archive/.gitattributes").is_file():
            path /= "archive"
        scope = Scope([_whole(shelf) for shelf in read_archive(path)])
        archive = path.resolve().parent if any(map(is_revision, entries(path))) else path
    own_seal = archive / SEAL if (archive / SEAL).exists() else None
    for place in dict.fromkeys(filter(None, (own_seal, kept_seal))):
        _add_seal(scope, place, trust)
    for seal in scope.seals.values():
        if archive == path:
            scope.parts += map(_whole, seal.lost_shelves(archive, [part.shelf for part in scope.parts]))
        for part in scope.parts:
            part.faults += [loss for loss in seal.losses(part.shelf) if loss not in part.faults]
    return scope


def _add_seal(scope: Scope, path: Path, trust: Trust) -> None:
    try:
        seal = scope.seals[path] = read_seal(path, trust.authorities)
    except InputError as error:
        scope.faults += error.problems
        return
    if seal.signature.trusted is False:
        scope.faults.append(untrusted(path, seal.signature))


def _whole(shelf: Shelf) -> Part:
    faults = [*shelf.unreadable, *shelf.strays, *chain_faults(shelf), *decision_faults(shelf)]
    return Part(shelf, shelf.revisions, faults)


def _one_revision(path: Path) -> Part:
    try:
        revision = read_revision(path.resolve())
    except InputError as error:
        return Part(Shelf(path), [], list(error.problems))
    shelf = read_shelf(revision.path.parent)
    is_alone = len(shelf.revisions) < 2
    faults = [*shelf.unreadable, *(() if is_alone else chain_faults(shelf)), *decision_faults(shelf)]
    return Part(shelf, [revision], faults, is_alone)
