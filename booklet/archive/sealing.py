"""Seals an archive that is whole."""

from pathlib import Path

from booklet.archive.manifest import fault
from booklet.archive.seal import seal_file, seal_of
from booklet.archive.shelves import SEAL, entries, is_revision, read_archive
from booklet.archive.signatures import Trust, signatures_on
from booklet.archive.signing.keys import Key
from booklet.archive.verify import shelf_faults
from booklet.archive.writing import locked
from booklet.publishing.output import write_durably
from booklet.support.errors import InputError
from booklet.support.notices import Notice


def seal(archive: Path, key: Key, trust: Trust) -> int:
    """Gives the number of vessels. A new seal never hides what the last one shows to be lost."""
    if not entries(archive) or is_revision(archive) or any(map(is_revision, entries(archive))):
        raise InputError(
            fault(
                archive, Notice("this is not an archive"), Notice("Name the folder that holds the vessels.")
            )
        )
    with locked(archive / SEAL) as work:
        shelves, last = list(read_archive(archive)), seal_of(archive)
        faults = []
        for shelf in shelves + (last.lost_shelves(archive, shelves) if last else []):
            faults += shelf_faults(shelf, last) + signatures_on(shelf, shelf.revisions, trust).doubted
        if faults:
            raise InputError(*faults)
        write_durably(work / SEAL, seal_file(shelves, key))
        (work / SEAL).replace(archive / SEAL)
    return sum(bool(shelf.revisions) for shelf in shelves)
