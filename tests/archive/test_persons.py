"""Who a certificate names. Every name and number here is invented."""

from datetime import datetime

import pytest
from asn1crypto.x509 import Certificate
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from hypothesis import given
from hypothesis import strategies as st

from booklet.archive.identity_numbers import without_numbers
from booklet.archive.signing.person import Person
from tests.support.commands import run
from tests.support.keys import PASSWORD, holder
from tests.support.signed import approve, key_of, trusting, withdraw


@pytest.mark.parametrize(
    ("name", "public"),
    [
        ("PEREZ GIL ANA - 12345678Z", "PEREZ GIL ANA"),
        ("NOMBRE PEREZ GIL ANA - NIF 12345678Z", "NOMBRE PEREZ GIL ANA"),
        ("ANA PÉREZ - NIF:X1234567L", "ANA PÉREZ"),
        ("ANA PEREZ - D.N.I. 12.345.678-Z", "ANA PEREZ"),
        ("ANA PEREZ NIE X-1234567-L", "ANA PEREZ"),
        ("12345678Z ANA PEREZ (R: B87654321)", "ANA PEREZ"),
        ("ANA PEREZ-12345678Z", "ANA PEREZ"),
        ("ANA PEREZ - DNI 12345678Z (FIRMA)", "ANA PEREZ (FIRMA)"),
        ("Ana Pérez, C.I. Nº 1.234.567-8", "Ana Pérez"),
        ("ANA PEREZ CI12345678", "ANA PEREZ"),
        ("ANA PEREZ [IDCUY-12345678]", "ANA PEREZ"),
        ("ANA PEREZ:12345678901", "ANA PEREZ"),
        ("12345678Z", ""),
        ("Astilleros 2000 - Oficina 3", "Astilleros 2000 - Oficina 3"),
    ],
)
def test_a_name_loses_its_identity_numbers_alone(name, public):
    assert without_numbers(name) == public


@given(st.integers(10**6, 10**9), st.sampled_from(["", ".", " ", "-"]), st.text("AZ -:(/_", max_size=4))
def test_no_digit_of_a_number_is_left(number, mark, beside):
    grouped = f"{number:,}".replace(",", mark)
    assert not any(map(str.isdigit, without_numbers(f"ANA{beside}{grouped}{beside}")))


@pytest.mark.parametrize(
    ("name", "more", "is_same"),
    [
        ("A. Pérez", {"serial_number": "12345678Z"}, True),
        ("12345678Z A. PEREZ (R: B87654321)", {}, True),
        ("Ana Pérez Gil", {}, True),
        ("Port office", {"given_name": "Ana", "surname": "Pérez Gil"}, True),
        ("PEREZ GIL ANA - 87654321X", {"serial_number": "IDCES-87654321X"}, False),
        ("Eva Pérez Gil", {"organization_name": "Yard"}, False),
    ],
)
def test_one_person_is_known_in_two_certificates(tmp_path, name, more, is_same):
    ana = holder(
        tmp_path, "PEREZ GIL ANA - 12345678Z", serial_number="IDCES-12345678Z", organization_name="Yard"
    )
    assert key_of(ana).person.is_same(key_of(holder(tmp_path, name, **more)).person) is is_same


@pytest.mark.parametrize("by", ["certificate", "key", "person"])
def test_an_architect_s_own_approval_is_a_fault_until_it_is_withdrawn(
    signed, keys, tmp_path, monkeypatch, by
):
    monkeypatch.setenv("BOOKLET_KEY_PASSWORD", PASSWORD)
    signer = {
        "certificate": keys.architect,
        "key": holder(tmp_path, "Harbour master", issuer=keys.college, key=keys.architect.key),
        "person": holder(tmp_path, "DESIGN <i>OFFICE", issuer=keys.college),
    }[by]
    assert "You signed this revision too" in approve(signed / "box/B", "--sign", signer.p12).output
    for trust in (trusting(keys), (*trusting(keys), "--trust-authority", signer.pem)):
        result = run("verify", signed / "box/B", *trust)
        assert (result.exit_code, result.output.count("B.approval-1.json: own approval")) == (1, 1)
    unjudged = run("verify", signed)
    assert (unjudged.exit_code, "signed the revision and its approval" in unjudged.output) == (0, True)
    withdraw(signed / "box/B", "--sign", keys.port.p12)
    assert run("verify", signed, *trusting(keys)).exit_code == 0


@pytest.mark.parametrize(("text", "is_numbered"), [("12345678Z", True), ("ANA", False)])
def test_a_number_among_the_other_names_of_a_certificate(keys, text, is_numbered):
    subject, days = keys.port.chain[0].subject, (datetime(2020, 1, 1), datetime(2040, 1, 1))
    other = x509.Name([x509.NameAttribute(x509.ObjectIdentifier("1.3.6.1.4.1.5734.1.4"), text)])
    names = x509.SubjectAlternativeName([x509.RFC822Name("ana@example.org"), x509.DirectoryName(other)])
    builder = x509.CertificateBuilder(subject, subject, keys.port.key.public_key(), 1, *days)
    made = builder.add_extension(names, critical=False).sign(keys.port.key, hashes.SHA256())
    person = Person.of(Certificate.load(made.public_bytes(serialization.Encoding.DER)))
    assert (person.public_name, person.is_numbered) == ("Port office", is_numbered)
