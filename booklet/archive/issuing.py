"""Freezes a revision."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from booklet.archive.diff import Side, changes
from booklet.archive.manifest import (
    BOOKLET,
    CHECKSUMS,
    GUIDE,
    INPUTS,
    MANIFEST,
    Manifest,
    Summary,
    checksums,
)
from booklet.archive.seal import seal_of
from booklet.archive.signatures import with_signature
from booklet.archive.typed import REVISION_NAME, one_line
from booklet.archive.verify import archive_faults
from booklet.archive.vessel_archive import Revision, VesselArchive, is_passed_over, read_vessel_archive
from booklet.archive.writing import add, keep_line_ends, locked
from booklet.render.edition import Edition, render
from booklet.render.revision import Entry, Record
from booklet.render.stamp import signing_note
from booklet.results.study import Study
from booklet.support.checksums import sha256
from booklet.support.errors import InputError, refuse_any
from booklet.support.messages import Notice
from booklet.version import __version__

if TYPE_CHECKING:
    from booklet.archive.signing.keys import SigningKey


@dataclass(frozen=True)
class Request:
    """The name, the author and the reason that are given for a new revision."""

    revision: str
    author: str
    reason: str


def issue(
    study: Study, vessel_path: Path, request: Request, edition: Edition, key: "SigningKey | None" = None
) -> tuple[Path, Record]:
    """Freezes a study as the next revision in the vessel's archive at `vessel_path`, signed if there is a `key`.

    Gives the revision's folder and its record of changes. Raises InputError if the name is taken or the archive is
    damaged.
    """
    if not REVISION_NAME.fullmatch(request.revision):
        cause = Notice('"{revision}" cannot name a revision', revision=request.revision)
        remedy = Notice("Use up to 24 letters and digits, with . - or _ between them, such as A or 2026-1.")
        raise InputError.about("--revision", cause, remedy)
    if is_passed_over(vessel_path.name):
        raise InputError.about(
            vessel_path,
            Notice("a vessel with a hidden folder would be hidden too"),
            Notice("Rename her folder."),
        )
    author, reason = one_line("--author", request.author), one_line("--reason", request.reason)
    entry = Entry(request.revision, edition.made.date(), author, reason, __version__)
    summary = Summary.of(study, edition.language)
    with locked(vessel_path) as work:
        vessel_archive = read_vessel_archive(vessel_path)
        _refuse_conflicts(vessel_archive, entry.revision, summary)
        last = vessel_archive.revisions[-1] if vessel_archive.revisions else None
        since = changes(Side.of_revision(last), Side.of_study(study, edition.language)) if last else ()
        record = Record((*map(_entry, vessel_archive.revisions), entry), since)
        files = render(study, edition, pdf=True, record=record)
        if key:
            files |= _signed_pdfs(files, key, edition.language)
        files |= {f"{INPUTS}/{name}": content for name, content in study.vessel.files.items()}
        manifest = Manifest(
            tool_version=__version__,
            revision=entry.revision,
            number=len(vessel_archive.revisions) + 1,
            date=entry.day,
            author=author,
            reason=reason,
            language=edition.language,
            vessel=summary,
            previous=last.link if last else None,
            files={name: sha256(files[name]) for name in sorted(files)},
        )
        files |= with_signature(MANIFEST, manifest, key)
        files[CHECKSUMS] = checksums(manifest.files, sha256(files[MANIFEST]))
        keep_line_ends(work, vessel_path.parent)
        add(work, vessel_path, {f"{entry.revision}/{name}": content for name, content in files.items()})
    return vessel_path / entry.revision, record


def _signed_pdfs(files: Mapping[str, bytes], key: "SigningKey", language: str) -> dict[str, bytes]:
    from booklet.archive.signing.pdf import signed

    return {
        BOOKLET: signed(files[BOOKLET], key, signing_note(language, key.name)),
        GUIDE: signed(files[GUIDE], key),
    }


def _entry(revision: Revision) -> Entry:
    manifest = revision.manifest
    return Entry(manifest.revision, manifest.date, manifest.author, manifest.reason, manifest.tool_version)


def _refuse_conflicts(vessel_archive: VesselArchive, name: str, vessel: Summary) -> None:
    for revision in vessel_archive.revisions:
        if revision.path.name.lower() == name.lower():
            cause = Notice("this revision is issued already, and is never overwritten")
            raise InputError.about(revision.path, cause, Notice("Give the new one another name."))
    refuse_any(archive_faults(vessel_archive, seal_of(vessel_archive.path.parent)))
    refuse_another_vessel(vessel_archive.path, vessel_archive.revisions, vessel)


def refuse_another_vessel(vessel_archive: Path, revisions: Sequence[Revision], vessel: Summary) -> None:
    """Raises InputError unless `vessel` has the name or the registration of the one in the latest revision."""
    known = revisions[-1].manifest.vessel if revisions else vessel
    if known.name != vessel.name and not (vessel.registration and known.registration == vessel.registration):
        cause = Notice(
            'these are the revisions of "{name}", and not of "{name2}"', name=known.name, name2=vessel.name
        )
        remedy = Notice(
            "Rename the new vessel's folder. A vessel that changes her name must keep her registration."
        )
        raise InputError.about(vessel_archive, cause, remedy)
