"""An authority's signed list of what an archive holds. The chain cannot show that its newest link is gone."""

import base64
import datetime
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal, Self

from booklet.archive.manifest import Digest, Link, Stored, fault, read_stored
from booklet.archive.shelves import SEAL, Shelf
from booklet.support.errors import InputError, Problem
from booklet.support.notices import Notice

if TYPE_CHECKING:
    from booklet.archive.signing.cms import Signature
    from booklet.archive.signing.keys import Key


class Holding(Stored):
    """A vessel's newest revision, and the SHA-256 of each of her approvals and withdrawals."""

    newest: Link
    decisions: dict[str, Digest]

    @classmethod
    def of(cls, shelf: Shelf) -> Self:
        decisions = {one.path.name: one.digest for one in shelf.decisions}
        return cls(newest=shelf.revisions[-1].link, decisions=decisions)


class _SealFile(Stored):
    """One file, so that it is replaced in one step. `signature` is of `_signed_form(vessels)`, in base 64."""

    format: Literal[1] = 1
    vessels: dict[str, Holding]
    signature: str


@dataclass(frozen=True)
class Seal:
    vessels: dict[str, Holding]
    signature: "Signature"

    @property
    def day(self) -> datetime.date:
        return self.signature.time.date()

    def losses(self, shelf: Shelf) -> Iterator[Problem]:
        """What was sealed and is no longer on this shelf."""
        held = self.vessels.get(shelf.name)
        if held is None:
            return
        cause = Notice("missing or altered: it was here when the archive was sealed, on {day}", day=self.day)
        if held.newest not in [revision.link for revision in shelf.revisions]:
            yield fault(shelf.path / held.newest.revision, cause)
        digests = {one.digest for one in shelf.decisions}
        for name, digest in held.decisions.items():
            if digest not in digests:
                yield fault(shelf.path / name, cause)

    def covers(self, shelf: Shelf) -> bool:
        return not shelf.revisions or self.vessels.get(shelf.name) == Holding.of(shelf)

    def lost_shelves(self, archive: Path, shelves: Sequence[Shelf]) -> list[Shelf]:
        """An empty one for each sealed vessel whose folder is gone."""
        present = {shelf.name for shelf in shelves}
        return [Shelf(archive / name) for name in self.vessels if name not in present]


def seal_file(shelves: Sequence[Shelf], key: "Key") -> bytes:
    from booklet.archive.signing.cms import sign

    vessels = {shelf.name: Holding.of(shelf) for shelf in shelves if shelf.revisions}
    signature = base64.b64encode(sign(_signed_form(vessels), key)).decode()
    return _SealFile(vessels=vessels, signature=signature).as_file()


def read_seal(path: Path, trusted: Sequence[bytes] = ()) -> Seal:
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
    return read_seal(archive / SEAL) if (archive / SEAL).exists() else None


def _signed_form(vessels: dict[str, Holding]) -> bytes:
    listed = {name: held.model_dump() for name, held in vessels.items()}
    return json.dumps({"seal": listed}, sort_keys=True, separators=(",", ":")).encode()
