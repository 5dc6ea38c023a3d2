"""Prints what `verify` and `diff` find."""

import re
from collections.abc import Sequence
from pathlib import Path

from booklet.archive.manifest import fault
from booklet.archive.recompute import Reworked, is_earlier, recomputed_faults, reworked
from booklet.archive.shelves import (
    Revision,
    Shelf,
    is_revision,
    is_vessel_folder,
    read_archive,
    read_revision,
    read_shelf,
)
from booklet.archive.verify import chain_faults, file_faults
from booklet.cli.terminal import print_problems, print_provisos, print_table, say, status_word
from booklet.render.revision import TOPIC_NAMES, Change
from booklet.support.errors import InputError, Problem
from booklet.text.language import ENGLISH
from booklet.version import __version__

_INDENT = "    "
_MOST_OTHERS = 5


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
            found += _verified(shelf, revision, recompute=recompute)
        print_problems(found, None)
        seen, faults = seen + len(revisions), faults + len(found)
    if digits and not seen:
        say("No revision here has this fingerprint. The page may be from a draft.", "red")
        return False
    if not (seen or faults):
        raise InputError(fault(path, "there is no issued revision here", "Name a revision or an archive."))
    say(f"Revisions checked: {seen}. Faults: {faults}.", "bold")
    return not faults


def _verified(shelf: Shelf, revision: Revision, *, recompute: bool) -> list[Problem]:
    faults = list(file_faults(revision))
    if recompute and not faults and not is_earlier(revision):
        faults = recomputed_faults(revision)
    say(
        _described(shelf, revision) + (": NOT as issued" if faults else ": as issued"),
        "red" if faults else "",
    )
    if recompute and not faults and is_earlier(revision):
        _print_reworked(revision, reworked(revision))
    print_provisos(((one.kind, one.text) for one in revision.manifest.vessel.provisos or ()), _INDENT)
    return faults


def _print_reworked(revision: Revision, found: Reworked) -> None:
    intact = f"{_INDENT}It is intact, and was issued by version {revision.manifest.tool_version}."
    if not (found.turned or found.others):
        say(f"{intact} Version {__version__} works out the same.")
        return
    say(f"{intact} Version {__version__} works some of it out differently:")
    for lead, lines, colour in (
        ("Verdict turned", found.turned, "bold red"),
        ("Limit lowered", found.lowered, "bold yellow"),
        ("Because", found.why, ""),
        ("Also", found.others[:_MOST_OTHERS], ""),
    ):
        for line in lines:
            say(f"{_INDENT}{lead}: {line}", colour)
    if len(found.others) > _MOST_OTHERS:
        say(f"{_INDENT}And {len(found.others) - _MOST_OTHERS} more figures.")
    if found.turned or found.lowered:
        say(f"{_INDENT}Have an architect review her, and issue a new revision.", "bold")


def _scope(path: Path) -> list[tuple[Shelf, list[Revision], list[Problem]]]:
    """Each shelf, the revisions to check on it, and the faults of the shelf itself."""
    if is_vessel_folder(path):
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
