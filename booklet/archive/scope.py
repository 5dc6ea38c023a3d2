"""What there is to check at a path: a revision, one vessel's folder or an archive, and the seals over it."""

from dataclasses import dataclass, field
from pathlib import Path

from booklet.archive.seal import Seal, read_seal
from booklet.archive.signatures import Trust, untrusted
from booklet.archive.verify import chain_faults, decision_faults
from booklet.archive.vessel_archive import (
    SEAL,
    Revision,
    VesselArchive,
    entries,
    is_revision,
    is_vessel_folder,
    read_archive,
    read_revision,
    read_vessel_archive,
)
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice


@dataclass
class VesselScope:
    """The revisions to check in one vessel's archive, and the faults of that archive itself."""

    vessel_archive: VesselArchive
    revisions: list[Revision]
    faults: list[Problem]
    is_alone: bool = False


@dataclass
class ArchiveScope:
    """All that there is to verify at a path: its vessels, and the seals over them. `faults` are the seals' own."""

    parts: list[VesselScope]
    seals: dict[Path, Seal] = field(default_factory=dict)
    faults: list[Problem] = field(default_factory=list)


def scope_of(path: Path, trust: Trust, kept_seal: Path | None = None) -> ArchiveScope:
    """What to verify at a revision, a vessel's archive or a whole archive, with the faults of its chains and seals.

    `kept_seal` is a copy of the seal that was kept elsewhere.
    """
    if is_vessel_folder(path):
        remedy = Notice("Name her revisions, by default in site/archive.")
        raise InputError.about(path, Notice("this is a vessel folder"), remedy)
    if is_revision(path):
        scope, archive = ArchiveScope([_one_revision(path)]), path.resolve().parent.parent
    else:
        if (path / "archive/.gitattributes").is_file():
            path /= "archive"
        scope = ArchiveScope([_whole(vessel_archive) for vessel_archive in read_archive(path)])
        archive = path.resolve().parent if any(map(is_revision, entries(path))) else path
    own_seal = archive / SEAL if (archive / SEAL).exists() else None
    for place in dict.fromkeys(filter(None, (own_seal, kept_seal))):
        _add_seal(scope, place, trust)
    for seal in scope.seals.values():
        if archive == path:
            scope.parts += map(
                _whole, seal.lost_vessels(archive, [part.vessel_archive for part in scope.parts])
            )
        for part in scope.parts:
            part.faults += [loss for loss in seal.losses(part.vessel_archive) if loss not in part.faults]
    return scope


def _add_seal(scope: ArchiveScope, path: Path, trust: Trust) -> None:
    try:
        seal = scope.seals[path] = read_seal(path, trust.authorities)
    except InputError as error:
        scope.faults += error.problems
        return
    if seal.signature.trusted is False:
        scope.faults.append(untrusted(path, seal.signature))


def _whole(vessel_archive: VesselArchive) -> VesselScope:
    faults = [
        *vessel_archive.unreadable,
        *vessel_archive.strays,
        *chain_faults(vessel_archive),
        *decision_faults(vessel_archive),
    ]
    return VesselScope(vessel_archive, vessel_archive.revisions, faults)


def _one_revision(path: Path) -> VesselScope:
    try:
        revision = read_revision(path.resolve())
    except InputError as error:
        return VesselScope(VesselArchive(path), [], list(error.problems))
    vessel_archive = read_vessel_archive(revision.path.parent)
    is_alone = len(vessel_archive.revisions) < 2
    faults = [
        *vessel_archive.unreadable,
        *(() if is_alone else chain_faults(vessel_archive)),
        *decision_faults(vessel_archive),
    ]
    return VesselScope(vessel_archive, [revision], faults, is_alone)
