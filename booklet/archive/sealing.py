"""Seals an archive that is whole."""

from pathlib import Path

from booklet.archive.seal import seal_file, seal_of
from booklet.archive.signatures import Trust, signatures_on
from booklet.archive.signing.keys import SigningKey
from booklet.archive.verify import archive_faults
from booklet.archive.vessel_archive import SEAL, entries, is_revision, read_archive
from booklet.archive.writing import locked
from booklet.publishing.output import write_durably
from booklet.support.errors import InputError, refuse_any
from booklet.support.messages import Notice


def seal(archive: Path, key: SigningKey, trust: Trust) -> int:
    """Signs the list of what a sound archive holds, writes it as its seal, and gives the number of vessels.

    Any fault raises InputError, so a new seal never hides what the last one shows to be lost.
    """
    if not entries(archive) or is_revision(archive) or any(map(is_revision, entries(archive))):
        raise InputError.about(
            archive, Notice("this is not an archive"), Notice("Name the folder that holds the vessels.")
        )
    with locked(archive / SEAL) as work:
        vessel_archives, last = list(read_archive(archive)), seal_of(archive)
        faults = []
        for vessel_archive in vessel_archives + (last.lost_vessels(archive, vessel_archives) if last else []):
            faults += (
                archive_faults(vessel_archive, last)
                + signatures_on(vessel_archive, vessel_archive.revisions, trust).not_trusted
            )
        refuse_any(faults)
        write_durably(work / SEAL, seal_file(vessel_archives, key))
        (work / SEAL).replace(archive / SEAL)
    return sum(bool(vessel_archive.revisions) for vessel_archive in vessel_archives)
