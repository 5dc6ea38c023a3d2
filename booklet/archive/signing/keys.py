"""Reads a signer's PKCS #12 file, and the certificates that a reader trusts."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from asn1crypto import keys, pem, x509  # type: ignore[import-untyped]
from pyhanko.sign.signers import SimpleSigner

from booklet.archive.signing.person import Person
from booklet.support.checksums import sha256
from booklet.support.errors import InputError
from booklet.support.foreign_words import unreadable
from booklet.support.messages import Notice

_LEAST_RSA_BITS = 2048


@dataclass(frozen=True)
class SigningKey:
    """A private key that is ready to sign, with its holder's name and the SHA-256 of its certificate."""

    signer: SimpleSigner = field(repr=False)
    public_key: keys.PublicKeyInfo = field(repr=False)
    name: str
    certificate_sha256: str

    @property
    def person(self) -> Person:
        """The holder of the key's certificate."""
        return Person.of(self.signer.signing_cert)


def holder(certificate: x509.Certificate) -> str:
    """The person and the organisation that a certificate names, as up to 200 printable characters."""
    subject = certificate.subject.native
    parts = [subject[key] for key in ("common_name", "organization_name") if key in subject]
    names = [part if isinstance(part, str) else " ".join(part) for part in parts]
    name = ", ".join(dict.fromkeys(names)) or certificate.subject.human_friendly
    return "".join(letter if letter.isprintable() else " " for letter in name)[:200]


def unfitness(certificate: x509.Certificate, moment: datetime) -> str | None:
    """Why this certificate could not sign at that moment, or None if it could."""
    first, last = certificate.not_valid_before, certificate.not_valid_after
    if not first <= moment <= last:
        return Notice(
            "the certificate is valid only from {first} to {last}", first=first.date(), last=last.date()
        )
    uses = certificate.key_usage_value
    if uses is not None and not uses.native & {"digital_signature", "non_repudiation"}:
        return Notice("the certificate is not one for signing documents")
    key = certificate.public_key
    if key.algorithm in ("rsa", "dsa") and key.bit_size < _LEAST_RSA_BITS:
        return Notice("a key of {bit_size} bits is too weak", bit_size=key.bit_size)
    return None


def read_key(path: Path, ask_password: Callable[[], str]) -> SigningKey:
    """Reads a key from a PKCS #12 file, asking for a password if it has one. Raises InputError if it cannot
    sign now.
    """
    remedy = Notice("Check the password, or BOOKLET_KEY_PASSWORD if it is set, and name a .p12 or .pfx file.")
    return key_from(_content(path), path, ask_password, remedy)


def key_from(content: bytes, path: Path | str, ask_password: Callable[[], str], remedy: str) -> SigningKey:
    """The key in the `content` of a PKCS #12 file, which errors call `path`. `remedy` is for a wrong password."""
    signer = _opened(content, None) or _opened(content, ask_password().encode(errors="surrogateescape"))
    if signer is None or signer.signing_cert is None:
        cause = Notice("the password is wrong, or this is not a PKCS #12 file with a key and its certificate")
        raise InputError.about(path, cause, remedy)
    certificate = signer.signing_cert
    if why := unfitness(certificate, datetime.now(UTC)):
        raise InputError.about(path, why, Notice("Ask its issuer for a new certificate for signing."))
    return SigningKey(signer, certificate.public_key, holder(certificate), sha256(certificate.dump()))


def read_certificates(path: Path) -> list[bytes]:
    """The certificates of a PEM file, or the one of a DER file, each in DER. Raises InputError if there is none."""
    content = _content(path)
    try:
        blocks = (
            pem.unarmor(content, multiple=True) if pem.detect(content) else [("CERTIFICATE", {}, content)]
        )
        found = [der for kind, _, der in blocks if kind == "CERTIFICATE"]
        if found and all(x509.Certificate.load(der).subject.native is not None for der in found):
            return found
    except (ValueError, TypeError, KeyError):
        pass
    remedy = Notice("Name the signer's certificate, or its issuer's, as a .pem, .crt or .cer file.")
    raise InputError.about(path, Notice("this file holds no certificate that can be read"), remedy)


def _opened(content: bytes, password: bytes | None) -> SimpleSigner | None:
    try:
        signer: SimpleSigner = SimpleSigner.load_pkcs12_data(content, (), password)
    except (ValueError, TypeError, AttributeError):  # The last two: it lacks its key or its certificate.
        return None
    return signer


def _content(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        remedy = Notice("Check its name, and that you may read it.")
        raise InputError.about(path, unreadable(error), remedy) from error
