"""The files that describe a revision and its approvals, in format 1. Later releases must go on reading them."""

import datetime
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Literal, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from booklet.results.study import Study
from booklet.support.checksums import listing, sha256
from booklet.support.errors import InputError, Problem
from booklet.support.foreign_words import unreadable
from booklet.support.messages import Notice
from booklet.text.language import DECIMAL_MARKS, Language
from booklet.verdict.verdict import Outcome

MANIFEST, CHECKSUMS, INPUTS = "manifest.json", "SHA256SUMS", "inputs"
BOOKLET, GUIDE, RESULTS = "booklet.pdf", "guide.pdf", "results.json"
SIGNATURE_SUFFIX = ".p7s"
APPROVAL_NAME = re.compile(r"(.+)\.approval-(\d+)\.json")
WITHDRAWAL_NAME = re.compile(r"(.+)\.withdrawal-(\d+)\.json")
Digest = Annotated[str, Field(pattern="^[0-9a-f]{64}$")]


class Stored(BaseModel):
    """A record that the archive keeps as JSON."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    def as_file(self) -> bytes:
        """The record as the bytes of its JSON file."""
        return self.model_dump_json(indent=1).encode() + b"\n"


class Signable(Stored):
    """A record of the archive that may be signed.

    `signer` is the SHA-256 of the certificate that signed it, so that a signature cannot be lost unseen.
    """

    format: Literal[1] = 1
    signer: Digest | None = None


class StoredProviso(Stored):
    """A proviso as a revision recorded it: its kind, and its text in the booklet's language."""

    kind: str
    text: str


class Summary(Stored):
    """What the register shows of a vessel, in metres. `kg` is the highest KG fluid of the required conditions.

    `provisos` and `owner` are None in a revision of version 0.1, which recorded neither.
    """

    name: str
    type: str
    status: Outcome
    rules: tuple[str, ...]
    fingerprint: Digest
    invented: bool
    registration: str | None
    port: str | None
    length: float | None
    breadth: float | None
    depth: float | None
    kg: float | None
    least_margin: float | None
    provisos: tuple[StoredProviso, ...] | None = None
    owner: str | None = None

    @classmethod
    def of(cls, study: Study, language: str | None = None) -> Self:
        """The summary of a study, with its provisos in `language`, or with None in the vessel's own."""
        settings, required = study.vessel.settings, [c for c in study.conditions if c.binds]
        margins = [c.kg_margin for c in required if c.kg_margin is not None]
        _ = Language(language or settings.language)
        return cls(
            provisos=tuple(StoredProviso(kind=one.kind, text=_.say(one.text)) for one in study.provisos),
            name=settings.name,
            type=settings.type,
            status=study.status,
            rules=tuple(study.books),
            fingerprint=study.vessel.fingerprint,
            invented=settings.invented,
            registration=settings.identity.registration,
            port=settings.identity.port,
            owner=settings.identity.owner,
            length=settings.dimensions.length,
            breadth=settings.dimensions.breadth,
            depth=settings.dimensions.depth,
            kg=max((c.loading.kg_fluid for c in required if c.loading), default=None),
            # The least of only some margins would make the vessel look safer.
            least_margin=min(margins, default=None) if len(margins) == len(required) else None,
        )


class Link(Stored):
    """A reference to one revision, by its name and the SHA-256 of its manifest."""

    revision: str
    manifest_sha256: Digest


class Manifest(Signable):
    """The manifest.json of a revision: who issued what and when, and the revision before it.

    `number` counts a vessel's revisions from 1. `files` holds the SHA-256 of every other file but SHA256SUMS and the
    manifest's signature.
    """

    tool_version: str
    revision: str
    number: int
    date: datetime.date
    author: str
    reason: str
    language: Annotated[str, Field(pattern=f"^({'|'.join(DECIMAL_MARKS)})$")]
    vessel: Summary
    previous: Link | None
    files: dict[str, Digest]


class Told(Stored):
    """What the authority was shown before its approval was recorded."""

    status: Outcome
    provisos: tuple[StoredProviso, ...] | None


class Approval(Signable):
    """An authority's approval of one revision, which holds to the end of the day that it `expires`.

    Version 0.1 recorded the first four fields alone.
    """

    of: Link
    authority: str
    date: datetime.date
    reference: str
    conditions: tuple[str, ...] = ()
    expires: datetime.date | None = None
    told: Told | None = None
    aboard_sha256: Digest | None = None


class Withdrawal(Signable):
    """The withdrawal of approvals of one revision. `approvals` are the SHA-256 of their files."""

    of: Link
    approvals: tuple[Digest, ...]
    date: datetime.date
    reason: str


S = TypeVar("S", bound=Stored)


def checksums(files: Mapping[str, str], manifest_digest: str) -> bytes:
    """The content of a revision's SHA256SUMS, with which it can be checked without this program."""
    return listing({**files, MANIFEST: manifest_digest})


def fault(path: Path, cause: str, remedy: str = Notice("Restore it from a copy that you trust.")) -> Problem:
    """A problem with a file or folder outside any vessel folder. The default remedy is to restore it from a copy."""
    return Problem(str(path), None, cause, remedy, outside=True)


def read_stored(path: Path, model: type[S]) -> tuple[S, str]:
    """An archived JSON record and its file's SHA-256. Raises InputError if it is missing, altered or of a
    later format.
    """
    try:
        content = path.read_bytes()
        stated = json.loads(content)
        if isinstance(stated, dict) and isinstance(stated.get("format"), int) and stated["format"] > 1:
            raise InputError.about(
                path,
                Notice("this is format {format}", format=stated["format"]),
                Notice("Use a later Stability Booklet."),
            )
        return model.model_validate(stated), sha256(content)
    except FileNotFoundError as error:
        raise InputError(fault(path, Notice("missing"))) from error
    except OSError as error:
        raise InputError(fault(path, unreadable(error))) from error
    except (ValueError, ValidationError, RecursionError) as error:
        raise InputError(fault(path, Notice("altered: it can no longer be understood"))) from error
