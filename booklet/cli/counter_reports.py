"""Prints what an authority should see before it files or approves a revision."""

from typing import TYPE_CHECKING

from booklet.archive.receiving import Delivery
from booklet.archive.signatures import SignatureReport, Trust, signatures_on
from booklet.archive.vessel_archive import Revision, VesselArchive
from booklet.cli.archive_reports import INDENT, print_changes, print_particulars, print_reworked
from booklet.cli.terminal import STATUS_COLOURS, say
from booklet.support.messages import Message
from booklet.text.status_words import status_word

if TYPE_CHECKING:
    from booklet.archive.signing.keys import SigningKey


def print_delivery(delivery: Delivery) -> None:
    """Prints each new revision of an examined packet, and what changed since the last one on file."""
    for revision in delivery.new:
        _print_revision(revision, delivery.signatures)
        if found := delivery.reworked.get(revision.path.name):
            print_reworked(revision, found)
        else:
            say(INDENT + Message("Calculated again from its inputs, with the same results."))
    if delivery.new and delivery.on_file.revisions:
        last = delivery.on_file.revisions[-1].manifest.revision
        say()
        if delivery.changes:
            say(Message("Changes since revision {name}, the last on file:", name=last))
            print_changes(delivery.changes)
        else:
            say(Message("Nothing differs from revision {name}, the last on file.", name=last))
    elif delivery.new:
        say(Message("There is no earlier revision of hers on file."))
    for folder in delivery.namesakes:
        say(Message("A vessel with her registration is on file as {folder}.", folder=folder), "bold yellow")


def print_before_approval(vessel_archive: VesselArchive, revision: Revision) -> None:
    """Prints what an authority must know before it approves a revision: verdict, signer, provisos and any later one."""
    vessel = revision.manifest.vessel
    _print_revision(revision, signatures_on(vessel_archive, [revision], Trust()))
    if vessel.provisos is None:
        say(
            INDENT
            + Message("The version that issued it recorded no provisos. Run `booklet verify --recompute`.")
        )
    if revision != vessel_archive.revisions[-1]:
        say(
            Message(
                "It is superseded by revision {name}.", name=vessel_archive.revisions[-1].manifest.revision
            ),
            "yellow",
        )
    if vessel.status != "pass":
        say(Message("This booklet does not show that the vessel is safe to sail."), "bold red")
        say(Message("The approval and its stamp will record that you were told so."), "bold red")


def print_own_approval(vessel_archive: VesselArchive, revision: Revision, key: "SigningKey") -> None:
    """Prints a warning if the holder of the `key` that approved a revision is also its signer."""
    architect = signatures_on(vessel_archive, [revision], Trust()).of(revision)
    if architect and architect.person.is_same(key.person):
        say(
            Message(
                "You signed this revision too, so `booklet verify --trust` will not accept the approval."
            ),
            "bold yellow",
        )


def _print_revision(revision: Revision, signatures: SignatureReport) -> None:
    manifest = revision.manifest
    heading = Message(
        "{vessel}, revision {name} of {day}: {verdict}.",
        vessel=manifest.vessel.name,
        name=manifest.revision,
        day=str(manifest.date),
        verdict=status_word(manifest.vessel.status),
    )
    say(heading, STATUS_COLOURS[manifest.vessel.status])
    print_particulars(revision, signatures)
    if not manifest.signer:
        say(INDENT + Message("Not digitally signed"), "yellow")
