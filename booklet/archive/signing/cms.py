"""Makes and checks CMS signatures (RFC 5652), with no network."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from asn1crypto import cms, x509  # type: ignore[import-untyped]
from pyhanko.sign.signers.pdf_cms import PdfCMSSignedAttributes, select_suitable_signing_md
from pyhanko.sign.validation.generic_cms import async_validate_detached_cms, extract_self_reported_ts
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from booklet.archive.signing.keys import SigningKey, holder, unfitness
from booklet.archive.signing.person import Person
from booklet.archive.signing.waiting import result_of
from booklet.support.checksums import sha256


@dataclass(frozen=True)
class CmsSignature:
    """A signature that matches what it signs. `time` is by the signer's own clock.

    `trusted` is None if no certificates were given to judge it by. `name` may hold an identity number, so publish
    only the `person`'s public name.
    """

    name: str
    certificate_sha256: str
    time: datetime
    trusted: bool | None
    person: Person


def sign(content: bytes, key: SigningKey) -> bytes:
    """A detached CMS signature of the content, in DER, dated now."""
    attributes = PdfCMSSignedAttributes(signing_time=datetime.now(UTC))
    digest = select_suitable_signing_md(key.public_key)
    signed = key.signer.async_sign_general_data(content, digest, signed_attr_settings=attributes)
    return bytes(result_of(signed).dump())


def check(content: bytes, signature: bytes, trusted: Sequence[bytes]) -> CmsSignature | None:
    """Who made a detached CMS signature and whether they are `trusted`. None unless it signs this very content."""
    try:
        return _checked(content, cms.ContentInfo.load(signature, strict=True)["content"], trusted)
    except Exception:  # The parsers raise errors of every kind on damaged bytes, and each means "bad".
        return None


def _checked(content: bytes, signed: cms.SignedData, trusted: Sequence[bytes]) -> CmsSignature | None:
    time = extract_self_reported_ts(signed["signer_infos"][0])
    if time is None:
        return None
    # Judged as of the day of signing, since an archive outlives its certificates.
    issuers = [one for one in map(x509.Certificate.load, trusted) if _may_issue(one)]
    context = ValidationContext(trust_roots=issuers, moment=time, allow_fetching=False)
    any_use = KeyUsageConstraints(key_usage=set())  # `unfitness` judges it, and allows for none being stated.
    status = result_of(async_validate_detached_cms(content, signed, context, key_usage_settings=any_use))
    if not (status.intact and status.valid) or status.md_algorithm in ("md5", "sha1"):
        return None
    certificate = status.signing_cert
    is_known = status.trusted or certificate.dump() in trusted
    is_trusted = is_known and not unfitness(certificate, time)
    return CmsSignature(
        holder(certificate),
        sha256(certificate.dump()),
        time,
        is_trusted if trusted else None,
        Person.of(certificate),
    )


def _may_issue(certificate: x509.Certificate) -> bool:
    """Whether a certificate may vouch for others.

    To trust a person's certificate is not to trust those that the person makes with it.
    """
    constraints, uses = certificate.basic_constraints_value, certificate.key_usage_value
    if constraints is not None and not constraints["ca"].native:
        return False
    return uses is None or "key_cert_sign" in uses.native
