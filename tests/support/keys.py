"""Throw-away keys and certificates."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

PASSWORD = "contraseña de prueba"
_USES = (
    *("digital_signature", "content_commitment", "key_encipherment", "data_encipherment", "key_agreement"),
    *("key_cert_sign", "crl_sign", "encipher_only", "decipher_only"),
)


@dataclass(frozen=True)
class Holder:
    p12: Path
    pem: Path
    key: object
    chain: list


def holder(
    folder,
    name,
    *,
    issuer=None,
    bits=None,
    uses=None,
    ca=None,
    days=(-30, 30),
    password=PASSWORD,
    key=None,
    **more,
):
    """An EC key, or an RSA one of `bits`. Without `uses` or `ca`, the certificate lacks that extension.

    `more` are other parts of the subject, such as `serial_number`.
    """
    key = key or (rsa.generate_private_key(65537, bits) if bits else ec.generate_private_key(ec.SECP256R1()))
    parts = {part: text for part, text in {"common_name": name, **more}.items() if text}
    subject = x509.Name([x509.NameAttribute(getattr(NameOID, part.upper()), parts[part]) for part in parts])
    now = datetime.now(UTC)
    builder = x509.CertificateBuilder(
        issuer_name=issuer.chain[0].subject if issuer else subject,
        subject_name=subject,
        public_key=key.public_key(),
        serial_number=x509.random_serial_number(),
    )
    builder = builder.not_valid_before(now + timedelta(days[0])).not_valid_after(now + timedelta(days[1]))
    if uses:
        builder = builder.add_extension(x509.KeyUsage(**{use: use in uses for use in _USES}), critical=True)
    if ca is not None:
        builder = builder.add_extension(x509.BasicConstraints(ca, None), critical=True)
    certificate = builder.sign(issuer.key if issuer else key, hashes.SHA256())
    above, stem = issuer.chain if issuer else [], folder / f"{certificate.serial_number:x}"
    lock = (
        serialization.BestAvailableEncryption(password.encode()) if password else serialization.NoEncryption()
    )
    made = Holder(stem.with_suffix(".p12"), stem.with_suffix(".pem"), key, [certificate, *above])
    made.p12.write_bytes(pkcs12.serialize_key_and_certificates(b"key", key, certificate, above, lock))
    made.pem.write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return made
