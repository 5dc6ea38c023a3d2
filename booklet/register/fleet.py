"""The vessels of a register: those of an archive, each verified, and drafts of those never issued."""

import tomllib
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from urllib.parse import quote

from booklet.archive.manifest import INPUTS, Approval, Summary
from booklet.archive.scope import VesselScope, scope_of
from booklet.archive.signatures import SignatureReport, Trust, signatures_on
from booklet.archive.verify import file_faults
from booklet.archive.vessel_archive import Filed, Revision, VesselArchive, entries, is_vessel_folder
from booklet.publishing.pipeline import build_booklet
from booklet.support.errors import InputError, Problem, in_folder, refuse_any
from booklet.text.decoding import decode


@dataclass(frozen=True)
class Listed:
    """A vessel that the register shows, with the `summary` of its latest revision. A draft has no `vessel_archive`."""

    folder: str
    summary: Summary
    vessel_archive: VesselArchive | None = None
    signatures: SignatureReport = field(default_factory=SignatureReport)

    @property
    def slug(self) -> str:
        """The vessel's folder name, escaped for a web address."""
        return quote(self.folder, safe="")

    @property
    def latest(self) -> Revision | None:
        """The vessel's newest revision, or None for a draft."""
        return self.vessel_archive.revisions[-1] if self.vessel_archive else None

    @property
    def approvals(self) -> list[Filed[Approval]]:
        """The approvals of the newest revision, in force or not. An earlier revision's approval does not carry over."""
        return (
            self.vessel_archive.approvals_of(self.vessel_archive.revisions[-1]) if self.vessel_archive else []
        )

    def approvals_in_force(self, today: date) -> list[Approval]:
        """The approvals of the newest revision that are not lapsed, withdrawn or untrusted on this day."""
        return [
            one.record
            for one in self.approvals
            if self.vessel_archive
            and self.vessel_archive.standing(one, today) == "in force"
            and not self.signatures.is_untrusted(one.path)
        ]


@dataclass(frozen=True)
class Damaged:
    """A vessel whose files have faults. No verdict, approval or file of it is published: its `name` is only
    to find it.
    """

    folder: str
    name: str
    registration: str | None = None

    @property
    def slug(self) -> str:
        """The vessel's folder name, escaped for a web address."""
        return quote(self.folder, safe="")


@dataclass
class Fleet:
    """The vessels of a register, sound and damaged, and every fault that was found in them."""

    listed: list[Listed] = field(default_factory=list)
    damaged: list[Damaged] = field(default_factory=list)
    faults: list[Problem] = field(default_factory=list)

    @property
    def folders(self) -> Collection[str]:
        """The folder names of all the register's vessels, damaged ones too."""
        return {one.folder for one in self.listed} | {one.folder for one in self.damaged}


def issued_vessels(archive: Path, trust: Trust) -> Fleet:
    """Verifies each vessel of an archive, and lists it as sound or damaged. A faulty seal raises InputError."""
    scope, fleet = scope_of(archive, trust), Fleet()
    refuse_any(scope.faults)
    for part in scope.parts:
        _list(fleet, part, trust)
    return fleet


def add_drafts(fleet: Fleet, parent: Path, out: Path, language: str | None = None) -> None:
    """Builds each vessel folder in `parent` that was never issued into `out`, and adds it to the fleet as a draft.

    Its provisos are in `language`, or with None in the vessel's own.
    """
    issued = fleet.folders
    for folder in entries(parent):
        if folder.name not in issued and is_vessel_folder(folder):
            try:
                study = build_booklet(folder, out, language=None, pdf=True, paper="a4")
                fleet.listed.append(Listed(folder.name, Summary.of(study, language)))
            except InputError as error:
                fleet.damaged.append(Damaged(folder.name, folder.name))
                fleet.faults += [in_folder(one, folder) for one in error.problems]


def _list(fleet: Fleet, part: VesselScope, trust: Trust) -> None:
    vessel_archive = part.vessel_archive
    signatures = signatures_on(vessel_archive, vessel_archive.revisions, trust)
    faults = [*part.faults, *signatures.broken]
    faults += [one for revision in vessel_archive.revisions for one in file_faults(revision)]
    fleet.faults += faults
    if faults and vessel_archive.revisions:
        claimed = vessel_archive.revisions[-1].manifest.vessel
        fleet.damaged.append(Damaged(vessel_archive.name, claimed.name, claimed.registration))
    elif faults and not vessel_archive.path.is_file():
        fleet.damaged.append(Damaged(vessel_archive.name, vessel_archive.name))
    elif vessel_archive.revisions:
        fleet.listed.append(
            Listed(vessel_archive.name, _with_owner(vessel_archive.revisions[-1]), vessel_archive, signatures)
        )


def _with_owner(revision: Revision) -> Summary:
    """The revision's summary, with its owner.

    Version 0.1 left the owner out of the manifest, and its inputs always have a vessel.toml.
    """
    summary = revision.manifest.vessel
    if "owner" in summary.model_fields_set:
        return summary
    try:
        content = (revision.path / INPUTS / "vessel.toml").read_bytes()
        owner = tomllib.loads(decode("vessel.toml", content))["identity"]["owner"]
    except (OSError, InputError, tomllib.TOMLDecodeError, KeyError, TypeError):
        return summary
    return summary.model_copy(update={"owner": str(owner)})
