"""Takes a packet in at an authority's counter: examines it away from the archive, then files all or nothing."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from booklet.archive.diff import Side, changes
from booklet.archive.filing_place import folder_name, have_one_registration, place_for
from booklet.archive.issuing import refuse_another_vessel
from booklet.archive.manifest import fault
from booklet.archive.packets import unpack
from booklet.archive.recompute import Reworked, is_earlier, recomputed_faults, reworked
from booklet.archive.seal import seal_of
from booklet.archive.signatures import SignatureReport, Trust, signatures_on
from booklet.archive.verify import archive_faults, stored_files
from booklet.archive.vessel_archive import (
    Revision,
    VesselArchive,
    entries,
    is_revision,
    read_archive,
    read_vessel_archive,
)
from booklet.archive.writing import add, keep_line_ends, locked
from booklet.publishing.output import ISSUED
from booklet.render.revision import Change
from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Notice, joined


class RefusedError(InputError):
    """The packet could be read, and is not fit to be filed."""


@dataclass
class Delivery:
    """A packet of revisions that has been examined, beside what the archive has `on_file` for that vessel.

    `new` are the revisions of `sent` that are not on file. `changes` are since the last one that is. `namesakes` are
    other folders of the archive that hold a vessel with the same registration.
    """

    sent: VesselArchive
    on_file: VesselArchive
    new: list[Revision]
    signatures: SignatureReport
    namesakes: list[str]
    reworked: dict[str, Reworked] = field(default_factory=dict)
    changes: tuple[Change, ...] = ()


@contextmanager
def examined(packet: Path, archive: Path, trust: Trust, name: str | None = None) -> Iterator[Delivery]:
    """Unpacks, verifies and recomputes a packet in a temporary folder, which lasts for the `with` block.

    `name` is the folder to file it in, if not the packet's own. It writes nothing in the archive. Raises RefusedError
    if the packet is not fit to be filed.
    """
    name = None if name is None else folder_name(name)
    if is_revision(archive) or any(map(is_revision, entries(archive))):
        raise InputError.about(
            archive, Notice("this is not an archive"), Notice("Name the folder that holds the vessels.")
        )
    with TemporaryDirectory(prefix="booklet-") as counter:
        sent = read_vessel_archive(unpack(packet, Path(counter)))
        try:
            delivery = _examined(sent, archive, trust, name)
        except InputError as error:
            named = (_as_in_the_packet(one, counter, packet) for one in error.problems)
            raise RefusedError(*named) from error
        yield delivery


def file(delivery: Delivery) -> None:
    """Adds the new revisions of an examined packet to the archive, all of them or none."""
    vessel_archive = delivery.on_file.path
    files = {
        f"{revision.path.name}/{name}": path
        for revision in delivery.new
        for name, path in stored_files(revision.path).items()
    }
    with locked(vessel_archive) as work:
        if read_vessel_archive(vessel_archive).revisions != delivery.on_file.revisions:
            raise InputError.about(
                vessel_archive,
                Notice("another command filed a revision meanwhile"),
                Notice("Receive it again."),
            )
        keep_line_ends(work, vessel_archive.parent)
        add(work, vessel_archive, files)


def _examined(sent: VesselArchive, archive: Path, trust: Trust, name: str | None) -> Delivery:
    refuse_any(archive_faults(sent, None))
    filed = [one for one in read_archive(archive) if one.revisions]
    on_file = place_for(sent, archive, filed, name)
    refuse_any(archive_faults(on_file, seal_of(archive)))
    refuse_any(_forks(sent, on_file))
    new = sent.revisions[len(on_file.revisions) :]
    signatures = signatures_on(sent, new or sent.revisions[-1:], trust)
    refuse_any(signatures.faults)
    namesakes = [
        one.name
        for one in filed
        if one.name != on_file.name
        and have_one_registration(one.revisions[-1].manifest.vessel, sent.revisions[-1].manifest.vessel)
    ]
    delivery = Delivery(sent, on_file, new, signatures, namesakes)
    for revision in new:
        _refuse_oddities(sent, revision)
        if is_earlier(revision):
            delivery.reworked[revision.path.name] = reworked(revision)
        else:
            refuse_any(recomputed_faults(revision))
    if new:
        _refuse_a_lost_pass(new[-1], delivery.reworked.get(new[-1].path.name))
    if new and on_file.revisions:
        delivery.changes = changes(Side.of_revision(on_file.revisions[-1]), Side.of_revision(new[-1]))
    return delivery


def _forks(sent: VesselArchive, on_file: VesselArchive) -> Iterator[Problem]:
    for theirs, ours in zip(sent.revisions, on_file.revisions, strict=False):
        if theirs.digest != ours.digest:
            cause = Notice(
                'the chain forks from ours: revision "{name}" on file is another', name=ours.path.name
            )
            remedy = Notice(
                "Send them your revisions with `booklet pack`, for them to receive and to follow."
            )
            yield fault(theirs.path, cause, remedy)
            return


def _refuse_oddities(sent: VesselArchive, revision: Revision) -> None:
    """Refuses a revision that `issue` would never have made."""
    manifest, before = revision.manifest, sent.revisions[: sent.revisions.index(revision)]
    if {name for name in manifest.files if not name.startswith("inputs/")} != set(ISSUED):
        raise InputError.about(
            revision.path, Notice("its files are not those of a booklet"), Notice("Have it issued again.")
        )
    if any(one.path.name.lower() == revision.path.name.lower() for one in before):
        raise InputError.about(
            revision.path, Notice("an earlier revision has this name"), Notice("Have it issued again.")
        )
    refuse_another_vessel(sent.path, before, manifest.vessel)


def _refuse_a_lost_pass(newest: Revision, now: Reworked | None) -> None:
    """Refuses an earlier version's pass that this one does not find. Otherwise any verdict could be got past so."""
    if now and newest.manifest.vessel.status == "pass" and now.status != "pass":
        cause = Notice(
            "it says that she complies, and this version does not find so: {why}",
            why=joined("; ", now.turned + now.why),
        )
        raise InputError.about(
            newest.path, cause, Notice("Ask for a new revision, issued with this version.")
        )


def _as_in_the_packet(problem: Problem, counter: str, packet: Path) -> Problem:
    path = Path(problem.file)
    return (
        replace(problem, file=str(packet / path.relative_to(counter)))
        if path.is_relative_to(counter)
        else problem
    )
