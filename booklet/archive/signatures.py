"""Who signed each record of the archive, and whether the reader trusts them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Self

from booklet.archive.manifest import MANIFEST, SIGNATURE_SUFFIX, Signable, fault
from booklet.archive.vessel_archive import Revision, VesselArchive
from booklet.support.errors import Problem
from booklet.support.messages import Notice

if TYPE_CHECKING:
    from booklet.archive.signing.cms import CmsSignature
    from booklet.archive.signing.keys import SigningKey


@dataclass(frozen=True)
class Trust:
    """Certificates in DER: those whose revisions are trusted, and those whose approvals and seals are."""

    architects: tuple[bytes, ...] = ()
    authorities: tuple[bytes, ...] = ()

    @classmethod
    def read(cls, anyone: Sequence[Path], authorities: Sequence[Path] = ()) -> Self:
        """Reads the trusted certificates from their files. Where no authority is named, anyone trusted may approve."""
        return cls(_certificates(anyone), _certificates(authorities or anyone))


@dataclass
class SignatureReport:
    """The outcome of checking the signatures on a vessel's records.

    `good` has the signature of each manifest, approval and withdrawal that bears one, by its path. `broken` are
    signatures that are lost or do not match. `not_trusted` are records that nobody trusted has signed, and
    approvals by the signer of the revision itself.
    """

    good: dict[Path, "CmsSignature"] = field(default_factory=dict)
    broken: list[Problem] = field(default_factory=list)
    not_trusted: list[Problem] = field(default_factory=list)

    @property
    def faults(self) -> list[Problem]:
        """Every problem with the signatures: the broken ones, and then the untrusted."""
        return [*self.broken, *self.not_trusted]

    def of(self, revision: Revision) -> "CmsSignature | None":
        """The signature on a revision's manifest, or None if it has none that matches."""
        return self.good.get(revision.path / MANIFEST)

    def is_untrusted(self, path: Path) -> bool:
        """Whether the record at `path` lacks a trusted signature, where certificates were given to trust."""
        return any(problem.file == str(path) for problem in self.not_trusted)

    def is_private(self, path: Path) -> bool:
        """Whether the record at `path` is signed with a certificate that has an identity number."""
        return path in self.good and self.good[path].person.is_numbered

    def is_own_approval(self, revision: Revision, path: Path) -> bool:
        """Whether the approval at `path` is signed with the key of the revision's signer, or by that same person."""
        architect, authority = self.of(revision), self.good.get(path)
        return bool(architect and authority and architect.person.is_same(authority.person))

    def check(self, path: Path, record: Signable, trusted: Sequence[bytes]) -> None:
        """Checks the signature beside the record at `path` against the `trusted` certificates, and adds the outcome."""
        beside = path.with_name(path.name + SIGNATURE_SUFFIX)
        if record.signer is None and not beside.exists():
            if trusted:
                self.not_trusted.append(
                    fault(path, Notice("not signed"), Notice("Ask whoever made it for a signed one."))
                )
            return
        from booklet.archive.signing.cms import check

        try:
            signature = check(path.read_bytes(), beside.read_bytes(), trusted) if _is_plain(beside) else None
        except OSError:
            signature = None
        if not beside.exists():
            self.broken.append(fault(beside, Notice("missing: the signature was taken away")))
        elif signature is None or signature.certificate_sha256 != record.signer:
            self.broken.append(fault(path, Notice("bad signature: this file or its signature was altered")))
        else:
            self.good[path] = signature
            if signature.trusted is False:
                self.not_trusted.append(untrusted(path, signature))


def untrusted(path: Path, signature: "CmsSignature") -> Problem:
    """The problem for a file whose signature matches, and whose signer is not trusted."""
    cause = Notice(
        'untrusted signature: "{name}" had no valid certificate among or under those given',
        name=signature.name,
    )
    return fault(
        path, cause, Notice("If you know the signer, ask them for their certificate, and trust that too.")
    )


def signatures_on(
    vessel_archive: VesselArchive, revisions: Iterable[Revision], trust: Trust
) -> SignatureReport:
    """Checks the signatures on some of a vessel's revisions, and on their approvals and withdrawals."""
    found = SignatureReport()
    for revision in revisions:
        found.check(revision.path / MANIFEST, revision.manifest, trust.architects)
        for filed in vessel_archive.approvals_of(revision):
            # A withdrawn approval claims nothing, which lets an unsigned one be replaced by a signed one.
            withdrawals = vessel_archive.withdrawals_of(filed)
            found.check(filed.path, filed.record, () if withdrawals else trust.authorities)
            is_accepted = trust.authorities and not (withdrawals or found.is_untrusted(filed.path))
            if is_accepted and found.is_own_approval(revision, filed.path):
                cause = Notice("own approval: the person who signed the revision also approved it")
                remedy = Notice(
                    "Withdraw it with `booklet withdraw`, and have the authority approve the revision."
                )
                found.not_trusted.append(fault(filed.path, cause, remedy))
            for withdrawal in withdrawals:
                found.check(withdrawal.path, withdrawal.record, trust.authorities)
    return found


def with_signature(name: str, record: Signable, key: "SigningKey | None") -> dict[str, bytes]:
    """The content of a record's file and, given a key, of its signature's file, by name."""
    if key is None:
        return {name: record.as_file()}
    from booklet.archive.signing.cms import sign

    content = record.model_copy(update={"signer": key.certificate_sha256}).as_file()
    return {name: content, name + SIGNATURE_SUFFIX: sign(content, key)}


def _is_plain(path: Path) -> bool:
    return path.is_file() and not path.is_symlink()


def _certificates(paths: Sequence[Path]) -> tuple[bytes, ...]:
    if not paths:
        return ()
    from booklet.archive.signing.keys import read_certificates

    return tuple(certificate for path in paths for certificate in read_certificates(path))
