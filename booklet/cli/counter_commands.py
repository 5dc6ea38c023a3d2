"""The commands by which a revision reaches an authority, and is dealt with there."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from booklet.cli.archive_options import (
    ARCHIVE,
    ArchiveOption,
    AuthorityOption,
    RevisionFolder,
    SignOption,
    TrustOption,
    key_in,
    trust_in,
)
from booklet.cli.common import reporting
from booklet.support.messages import Message, Notice

_REFUSED = 1
commands = typer.Typer()


@commands.command()
def pack(
    revision: RevisionFolder,
    out: Annotated[Path, typer.Option(metavar="FILE.zip", help=Notice("The file to write."))],
) -> None:
    """Put a revision and those before it in one file, to send."""
    from booklet.archive.packets import pack as write_packet
    from booklet.cli.terminal import say

    with reporting():
        names = [one.manifest.revision for one in write_packet(revision, out)]
    say(Message("Packed in {file}: {revisions}.", file=str(out), revisions=names))


@commands.command()
def receive(
    packet: Annotated[
        Path, typer.Argument(metavar="FILE.zip", help=Notice("A file that `booklet pack` made."))
    ],
    archive: ArchiveOption = ARCHIVE,
    trust: TrustOption = None,
    name: Annotated[
        str | None, typer.Option("--as", metavar="NAME", help=Notice("File her under this folder name."))
    ] = None,
) -> None:
    """Verify and recompute a packet, show what changed, and file it. Exit status 0 means that it is on file."""
    from booklet.archive.receiving import RefusedError, examined, file
    from booklet.cli.counter_reports import print_delivery
    from booklet.cli.terminal import print_problems, say

    with reporting():
        try:
            with examined(packet, archive, trust_in(trust), name) as delivery:
                print_delivery(delivery)
                if delivery.new:
                    file(delivery)
        except RefusedError as refusal:
            print_problems(refusal.problems, None)
            say(Message("Refused. Nothing was filed."), "red", to_errors=True)
            raise typer.Exit(_REFUSED) from refusal
    folder, names = str(delivery.on_file.path), [one.manifest.revision for one in delivery.new]
    if names:
        say(Message("Filed in {folder}: {revisions}.", folder=folder, revisions=names), "bold")
    else:
        say(Message("All of it is on file already, in {folder}.", folder=folder), "bold")


@commands.command()
def approve(
    revision: RevisionFolder,
    authority: Annotated[str, typer.Option(help=Notice("Who approved it."))],
    reference: Annotated[str, typer.Option(help=Notice("The number of their letter or file."))],
    date: Annotated[
        datetime | None, typer.Option(formats=["%Y-%m-%d"], help=Notice("By default, today."))
    ] = None,
    condition: Annotated[
        list[str] | None, typer.Option(help=Notice("A condition of the approval. It may be repeated."))
    ] = None,
    expires: Annotated[
        datetime | None, typer.Option(formats=["%Y-%m-%d"], help=Notice("The last day on which it holds."))
    ] = None,
    sign: SignOption = None,
) -> None:
    """Record an authority's approval beside a revision, with the stamped copy that goes aboard."""
    from booklet.archive.approving import Decision
    from booklet.archive.approving import approve as record
    from booklet.archive.verify import sound_revision
    from booklet.archive.vessel_archive import aboard_copy
    from booklet.cli.counter_reports import print_before_approval, print_own_approval
    from booklet.cli.terminal import say
    from booklet.publishing.pipeline import build_time

    with reporting():
        today = build_time().date()
        vessel_archive, issued = sound_revision(revision)
        print_before_approval(vessel_archive, issued)
        day, last_day = date.date() if date else today, expires.date() if expires else None
        decision = Decision(authority, reference, day, tuple(condition or ()), last_day)
        key = key_in(sign) if sign else None
        target = record(revision, decision, today, key)
        if key:
            print_own_approval(vessel_archive, issued, key)
    say(Message("Recorded in {file}.", file=str(target)))
    say(Message("The copy that goes aboard is {file}.", file=str(aboard_copy(target))))


@commands.command()
def withdraw(
    revision: RevisionFolder,
    reference: Annotated[str, typer.Option(help=Notice("That of the approval."))],
    reason: Annotated[str, typer.Option(help=Notice("Why it is withdrawn."))],
    sign: SignOption = None,
) -> None:
    """Withdraw an approval. It stays on record."""
    from booklet.archive.approving import withdraw as record
    from booklet.cli.terminal import say
    from booklet.publishing.pipeline import build_time

    with reporting():
        withdrawn = record(revision, reference, reason, build_time().date(), key_in(sign) if sign else None)
    for path in withdrawn:
        say(Message("Withdrawn: {file}. Call in any stamped copy that went aboard.", file=str(path)))


@commands.command()
def seal(
    sign: Annotated[Path, typer.Option(metavar="KEY.p12", help=Notice("The authority's key."))],
    archive: ArchiveOption = ARCHIVE,
    trust: TrustOption = None,
    trust_authority: AuthorityOption = None,
) -> None:
    """Sign the list of the archive's newest revisions and its approvals, so that deleting one shows."""
    from booklet.archive.sealing import seal as write_seal
    from booklet.archive.vessel_archive import SEAL
    from booklet.cli.terminal import say

    with reporting():
        count = write_seal(archive, key_in(sign), trust_in(trust, trust_authority))
    say(
        Message(
            "Vessels sealed: {count}. Keep a copy of {file} elsewhere.", count=count, file=str(archive / SEAL)
        )
    )
