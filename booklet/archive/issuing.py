"""Freezes a revision, and records its approvals."""

import re
from dataclasses import dataclass
from datetime import date
from itertools import count
from pathlib import Path

from booklet.archive.diff import Side, changes
from booklet.archive.manifest import (
    CHECKSUMS,
    INPUTS,
    MANIFEST,
    Approval,
    Manifest,
    Summary,
    checksums,
    fault,
)
from booklet.archive.shelves import Revision, Shelf, is_passed_over, read_revision, read_shelf
from booklet.archive.verify import file_faults, shelf_faults
from booklet.archive.writing import add_file, add_folder, locked
from booklet.render.edition import Edition, render
from booklet.render.revision import Entry, Record
from booklet.study.study import Study
from booklet.support.checksums import sha256
from booklet.support.errors import InputError, Problem
from booklet.version import __version__

# A revision's name is a folder on any system, and a part of an address.
_NAME = re.compile(
    r"(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[a-z0-9]([a-z0-9._-]{0,22}[a-z0-9])?(?<!\.json)", re.I | re.A
)
_LONGEST_TEXT = 500


@dataclass(frozen=True)
class Request:
    revision: str
    author: str
    reason: str


def issue(study: Study, shelf_path: Path, request: Request, edition: Edition) -> tuple[Path, Record]:
    if not _NAME.fullmatch(request.revision):
        cause = f'"{request.revision}" cannot name a revision'
        remedy = "Use up to 24 letters and digits, with . - or _ between them, such as A or 2026-1."
        raise InputError(Problem("--revision", None, cause, remedy, outside=True))
    if is_passed_over(shelf_path.name):
        raise InputError(
            fault(shelf_path, "a vessel with a hidden folder would be hidden too", "Rename her folder.")
        )
    author, reason = _one_line("--author", request.author), _one_line("--reason", request.reason)
    entry, summary = (
        Entry(request.revision, edition.made.date(), author, reason, __version__),
        Summary.of(study, edition.language),
    )
    with locked(shelf_path) as work:
        shelf = read_shelf(shelf_path)
        _refuse_conflicts(shelf, entry.revision, summary)
        last = shelf.revisions[-1] if shelf.revisions else None
        since = changes(Side.of_revision(last), Side.of_study(study, edition.language)) if last else ()
        record = Record((*map(_entry, shelf.revisions), entry), since)
        files = render(study, edition, pdf=True, record=record)
        files |= {f"{INPUTS}/{name}": content for name, content in study.vessel.files.items()}
        manifest = Manifest(
            tool_version=__version__,
            revision=entry.revision,
            number=len(shelf.revisions) + 1,
            date=entry.day,
            author=author,
            reason=reason,
            language=edition.language,
            vessel=summary,
            previous=last.link if last else None,
            files={name: sha256(files[name]) for name in sorted(files)},
        )
        files[MANIFEST] = manifest.as_file()
        files[CHECKSUMS] = checksums(manifest.files, sha256(files[MANIFEST]))
        if not (attributes := shelf_path.with_name(".gitattributes")).exists():
            (work / attributes.name).write_bytes(
                b"# Git must not change the line ends of hashed files.\n* -text\n"
            )
            (work / attributes.name).replace(attributes)
        add_folder(work, shelf_path / entry.revision, files)
    return shelf_path / entry.revision, record


def approve(path: Path, authority: str, day: date | None, reference: str, today: date) -> Path:
    revision = read_revision(path.resolve())
    if faults := list(file_faults(revision)):
        raise InputError(*faults)
    authority, reference = _one_line("--authority", authority), _one_line("--reference", reference)
    approval = Approval(of=revision.link, authority=authority, date=day or today, reference=reference)
    if not (authority and reference):
        raise InputError(fault(path, "an approval needs its authority and its reference", "Give both."))
    if not revision.manifest.date <= approval.date <= today:
        cause = f"the approval must date from its issue, on {revision.manifest.date}, to today"
        raise InputError(fault(path, cause, "Correct --date."))
    shelf = revision.path.parent
    with locked(shelf) as work:
        if approval in read_shelf(shelf).approvals.values():
            raise InputError(fault(path, "this approval is recorded already", "There is nothing to do."))
        places = (shelf / f"{revision.path.name}.approval-{number}.json" for number in count(1))
        target = next(place for place in places if not place.exists())
        add_file(work, target, approval.as_file())
    return target


def _one_line(option: str, text: str) -> str:
    line = " ".join(text.split())
    if len(line) > _LONGEST_TEXT or not line.isprintable():
        cause = f"this must be printable text of up to {_LONGEST_TEXT} characters"
        raise InputError(Problem(option, None, cause, "Type it again.", outside=True))
    return line


def _entry(revision: Revision) -> Entry:
    manifest = revision.manifest
    return Entry(manifest.revision, manifest.date, manifest.author, manifest.reason, manifest.tool_version)


def _refuse_conflicts(shelf: Shelf, name: str, vessel: Summary) -> None:
    for revision in shelf.revisions:
        if revision.path.name.lower() == name.lower():
            cause = "this revision is issued already, and is never overwritten"
            raise InputError(fault(revision.path, cause, "Give the new one another name."))
    if faults := shelf_faults(shelf):
        raise InputError(*faults)
    known = shelf.revisions[-1].manifest.vessel if shelf.revisions else vessel
    if known.name != vessel.name and not (vessel.registration and known.registration == vessel.registration):
        cause = f'these are the revisions of "{known.name}", and not of "{vessel.name}"'
        remedy = "Rename the new vessel's folder. A vessel that changes her name must keep her registration."
        raise InputError(fault(shelf.path, cause, remedy))
