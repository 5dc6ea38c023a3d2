"""An authority's signed list of what an archive holds. The chain cannot show that its newest link is gone."""

import base64
import datetime
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal, Self

from booklet.archive.manifest import Digest, Link, Stored, fault, read_stored
from booklet.archive.vessel_archive import SEAL, VesselArchive
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice

if TYPE_CHECKING:
    from booklet.archive.signing.cms import CmsSignature
    from booklet.archive.signing.keys import SigningKey


class Holding(Stored):
    """What a seal records of one vessel: its newest revision, and the SHA-256 of each approval and withdrawal."""

    newest: Link
    decisions: dict[str, Digest]

    @classmethod
    def of(cls, vessel_archive: VesselArchive) -> Self:
        """What a seal would record of this vessel's archive now. It must have a revision."""
        decisions = {one.path.name: one.digest for one in vessel_archive.decisions}
        return cls(newest=vessel_archive.revisions[-1].link, decisions=decisions)


class _SealFile(Stored):
    """One file, so that it is replaced in one step. `signature` is of `_signed_form(vessels)`, in base 64."""

    format: Literal[1] = 1
    vessels: dict[str, Holding]
    signature: str


@dataclass(frozen=True)
class Seal:
    """An authority's signed list of what an archive held, by each vessel's folder name."""

    vessels: dict[str, Holding]
    signature: "CmsSignature"

    @property
    def day(self) -> datetime.date:
        """The day on which the archive was sealed, by the signer's own clock."""
        return self.signature.time.date()

    def losses(self, vessel_archive: VesselArchive) -> Iterator[Problem]:
        """A problem for each revision or decision that was sealed and is no longer in this vessel's archive."""
        held = self.vessels.get(vessel_archive.name)
        if held is None:
            return
        cause = Notice("missing or altered: it was here when the archive was sealed, on {day}", day=self.day)
        if held.newest not in [revision.link for revision in vessel_archive.revisions]:
            yield fault(vessel_archive.path / held.newest.revision, cause)
        digests = {one.digest for one in vessel_archive.decisions}
        for name, digest in held.decisions.items():
            if digest not in digests:
                yield fault(vessel_archive.path / name, cause)

    def covers(self, vessel_archive: VesselArchive) -> bool:
        """Whether the seal is up to date for this vessel: it has the same newest revision and decisions, or no
        revision.
        """
        return not vessel_archive.revisions or self.vessels.get(vessel_archive.name) == Holding.of(
            vessel_archive
        )

    def lost_vessels(self, archive: Path, vessel_archives: Sequence[VesselArchive]) -> list[VesselArchive]:
        """An empty archive for each sealed vessel whose folder is gone, so that its losses can be reported."""
        present = {vessel_archive.name for vessel_archive in vessel_archives}
        return [VesselArchive(archive / name) for name in self.vessels if name not in present]


def seal_file(vessel_archives: Sequence[VesselArchive], key: "SigningKey") -> bytes:
    """The content of a seal.json for these vessels' archives, signed with the key."""
    from booklet.archive.signing.cms import sign

    vessels = {
        vessel_archive.name: Holding.of(vessel_archive)
        for vessel_archive in vessel_archives
        if vessel_archive.revisions
    }
    signature = base64.b64encode(sign(_signed_form(vessels), key)).decode()
    return _SealFile(vessels=vessels, signature=signature).as_file()


def read_seal(path: Path, trusted: Sequence[bytes] = ()) -> Seal:
    """Reads a seal and checks its signature against the `trusted` certificates. Raises InputError if it was altered."""
    from booklet.archive.signing.cms import check

    stored = read_stored(path, _SealFile)[0]
    try:
        signature = check(_signed_form(stored.vessels), base64.b64decode(stored.signature), trusted)
    except ValueError:
        signature = None
    if signature is None:
        raise InputError(fault(path, Notice("bad signature: the seal was altered")))
    return Seal(stored.vessels, signature)


def seal_of(archive: Path) -> Seal | None:
    """The archive's own seal, or None if it has none. Its signature must match, but the signer is not judged."""
    return read_seal(archive / SEAL) if (archive / SEAL).exists() else None


def _signed_form(vessels: dict[str, Holding]) -> bytes:
    listed = {name: held.model_dump() for name, held in vessels.items()}
    return json.dumps({"seal": listed}, sort_keys=True, separators=(",", ":")).encode()
