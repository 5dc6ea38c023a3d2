"""Prints what several commands say of a revision: its changes, signature, provisos and recomputing."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from booklet.archive.recompute import Reworked
from booklet.archive.signatures import SignatureReport
from booklet.archive.vessel_archive import (
    Revision,
)
from booklet.cli.terminal import print_provisos, print_table, say, tell
from booklet.render.revision import TOPIC_NAMES, Change
from booklet.support.messages import Message, Notice
from booklet.version import __version__

if TYPE_CHECKING:
    from booklet.archive.signing.cms import CmsSignature

INDENT = "    "
_MOST_OTHERS = 5


def print_changes(changes: Sequence[Change]) -> None:
    """Prints the changes between two revisions, as a table of before and after for each topic."""
    for topic, name in TOPIC_NAMES.items():
        rows = [[c.subject, c.before, c.after] for c in changes if c.topic == topic]
        if rows:
            print_table([name, Notice("Before"), Notice("After")], rows)
            say()


def signed_by(signature: "CmsSignature") -> str:
    """The sentence that says who signed and when, and whether their certificate is trusted."""
    name, day = signature.name, str(signature.time.date())
    if signature.trusted is None:
        return Message("Signed by {name} on {day}. The certificate was not checked.", name=name, day=day)
    if signature.trusted:
        return Message("Signed by {name} on {day}, with a trusted certificate.", name=name, day=day)
    return Message("Signed by {name} on {day}, with a certificate that is NOT trusted.", name=name, day=day)


def print_particulars(revision: Revision, signatures: SignatureReport) -> None:
    """Prints who signed a revision, if anyone did, and its provisos."""
    if signature := signatures.of(revision):
        say(INDENT + signed_by(signature), "red" if signature.trusted is False else "")
    print_provisos(((one.kind, one.text) for one in revision.manifest.vessel.provisos or ()), INDENT)


def print_reworked(revision: Revision, found: Reworked) -> None:
    """Prints what this version works out differently from the one that issued a revision, or that nothing differs."""
    intact = Notice(
        "{indent}It is intact, and was issued by version {tool_version}.",
        indent=INDENT,
        tool_version=revision.manifest.tool_version,
    )
    if not (found.turned or found.others):
        tell("{intact} Version {version} works out the same.", intact=intact, version=__version__)
        return
    tell("{intact} Version {version} works some of it out differently:", intact=intact, version=__version__)
    for lead, lines, colour in (
        (Notice("Verdict turned"), found.turned, "bold red"),
        (Notice("Limit lowered"), found.lowered, "bold yellow"),
        (Notice("Because"), found.why, ""),
        (Notice("Also"), found.others[:_MOST_OTHERS], ""),
    ):
        for line in lines:
            say(Notice("{indent}{lead}: {line}", indent=INDENT, lead=lead, line=line), colour)
    if len(found.others) > _MOST_OTHERS:
        tell("{indent}And {count} more figures.", indent=INDENT, count=len(found.others) - _MOST_OTHERS)
    if found.turned or found.lowered:
        say(Notice("{indent}Have an architect review her, and issue a new revision.", indent=INDENT), "bold")
