"""Prints what `verify` and `diff` find."""

import re
from collections.abc import Sequence
from pathlib import Path

from booklet.archive.manifest import fault
from booklet.archive.recompute import recomputed_faults
from booklet.archive.shelves import Revision, Shelf, is_revision, read_archive, read_revision, read_shelf
from booklet.archive.verify import chain_faults, file_faults
from booklet.cli.terminal import print_problems, print_table, say, status_word
from booklet.errors import InputError, Problem
from booklet.language import ENGLISH
from booklet.render.revision import TOPIC_NAMES, Change


def print_changes(changes: Sequence[Change]) -> None:
    for topic, name in TOPIC_NAMES.items():
        rows = [
            [ENGLISH.say(text) for text in (c.subject, c.before, c.after)]
            for c in changes
            if c.topic == topic
        ]
        if rows:
            print_table([ENGLISH.say(name), "Before", "After"], rows)
            say()


def print_verification(path: Path, fingerprint: str | None, *, recompute: bool) -> bool:
    """Whether all is as issued, and the fingerprint, if any, was found."""
    digits = "".join((fingerprint or "").split()).lower()
    if fingerprint is not None and not re.fullmatch("[0-9a-f]{8,64}", digits):
        remedy = "Copy the 16 letters and digits at the foot of a page."
        raise InputError(
            Problem("--fingerprint", None, f'"{fingerprint}" is no fingerprint', remedy, outside=True)
        )
    seen = faults = 0
    for shelf, revisions, found in _scope(path):
        revisions = [one for one in revisions if one.manifest.vessel.fingerprint.startswith(digits)]
        if digits and not revisions:
            continue
        for revision in revisions:
            own = list(file_faults(revision)) or (recomputed_faults(revision) if recompute else [])
            say(
                _described(shelf, revision) + (": NOT as issued" if own else ": as issued"),
                "red" if own else "",
            )
            found += own
        print_problems(found, None)
        seen, faults = seen + len(revisions), faults + len(found)
    if digits and not seen:
        say("No revision here has this fingerprint. The page may be from a draft.", "red")
        return False
    if not (seen or faults):
        raise InputError(fault(path, "there is no issued revision here", "Name a revision or an archive."))
    say(f"Revisions checked: {seen}. Faults: {faults}.", "bold")
    return not faults


def _scope(path: Path) -> list[tuple[Shelf, list[Revision], list[Problem]]]:
    """Each shelf, the revisions to check on it, and the faults of the shelf itself."""
    if (path / "vessel.toml").is_file():
        raise InputError(
            fault(path, "this is a vessel folder", "Name her revisions, by default in site/archive.")
        )
    if not is_revision(path):
        if (path / "archive/.gitattributes").is_file():
            path /= "archive"
        return [
            (shelf, shelf.revisions, [*shelf.faults, *chain_faults(shelf)]) for shelf in read_archive(path)
        ]
    try:
        revision = read_revision(path.resolve())
    except InputError as error:
        return [(Shelf(path), [], list(error.problems))]
    shelf = read_shelf(revision.path.parent)
    if len(shelf.revisions) > 1:
        return [(shelf, [revision], list(chain_faults(shelf)))]
    if revision.manifest.previous:
        say("The revisions before this one are not beside it, so its chain was not checked.", "yellow")
    return [(shelf, [revision], [])]


def _described(shelf: Shelf, revision: Revision) -> str:
    manifest = revision.manifest
    facts = [manifest.vessel.name, str(manifest.date), status_word(manifest.vessel.status)]
    facts += [f"approved by {approval.authority}" for approval in shelf.approvals_of(revision)]
    if shelf.revisions and revision != shelf.revisions[-1]:
        facts.append(f"superseded by {shelf.revisions[-1].manifest.revision}")
    return f"{revision.path} ({', '.join(facts)})"
