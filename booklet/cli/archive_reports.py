"""Prints what several commands say of a revision: its changes, signature, provisos and recomputing."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from booklet.archive.recompute import Reworked
from booklet.archive.shelves import (
    Revision,
)
from booklet.archive.signatures import Signatures
from booklet.cli.terminal import print_provisos, print_table, say
from booklet.render.revision import TOPIC_NAMES, Change
from booklet.text.language import ENGLISH as _
from booklet.version import __version__

if TYPE_CHECKING:
    from booklet.archive.signing.cms import Signature

INDENT = "    "
_MOST_OTHERS = 5


def print_changes(changes: Sequence[Change]) -> None:
    for topic, name in TOPIC_NAMES.items():
        rows = [[_.say(text) for text in (c.subject, c.before, c.after)] for c in changes if c.topic == topic]
        if rows:
            print_table([_.say(name), "Before", "After"], rows)
            say()


def signed_by(signature: "Signature") -> str:
    name, day = signature.name, str(signature.time.date())
    if signature.trusted is None:
        return _("Signed by {name} on {day}. The certificate was not checked.", name=name, day=day)
    if signature.trusted:
        return _("Signed by {name} on {day}, with a trusted certificate.", name=name, day=day)
    return _("Signed by {name} on {day}, with a certificate that is NOT trusted.", name=name, day=day)


def print_particulars(revision: Revision, signatures: Signatures) -> None:
    if signature := signatures.of(revision):
        say(INDENT + signed_by(signature), "red" if signature.trusted is False else "")
    print_provisos(((one.kind, one.text) for one in revision.manifest.vessel.provisos or ()), INDENT)


def print_reworked(revision: Revision, found: Reworked) -> None:
    intact = f"{INDENT}It is intact, and was issued by version {revision.manifest.tool_version}."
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
            say(f"{INDENT}{lead}: {line}", colour)
    if len(found.others) > _MOST_OTHERS:
        say(f"{INDENT}And {len(found.others) - _MOST_OTHERS} more figures.")
    if found.turned or found.lowered:
        say(f"{INDENT}Have an architect review her, and issue a new revision.", "bold")
