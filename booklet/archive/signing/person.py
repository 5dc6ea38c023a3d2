"""Who holds a certificate: enough to tell two signers apart, and to name one in public."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from asn1crypto import x509  # type: ignore[import-untyped]

from booklet.archive.identity_numbers import numbers_in, without_numbers

# Words that Spanish certificates add to a person's name.
_NOT_NAMES = {"nombre", "firma", "autenticacion"}


@dataclass(frozen=True)
class Person:
    """The holder of a certificate. `public_name` has no identity number, and may be empty.

    It `is_numbered` if any part of the certificate's names has such a number, and `number` is the holder's own.
    `names` are the words of each way in which it names the holder, and `key` is the SHA-256 of its public key.
    """

    public_name: str
    is_numbered: bool
    number: str | None = field(repr=False)
    names: frozenset[tuple[str, ...]]
    key: bytes

    @classmethod
    def of(cls, certificate: x509.Certificate) -> Self:
        """The person whom a certificate names."""
        subject = certificate.subject.native
        common, serial = _text(subject, "common_name"), _text(subject, "serial_number")
        full = f"{_text(subject, 'given_name')} {_text(subject, 'surname')}".strip()
        names = [without_numbers(one) for one in (common, full)]
        parts = (names[0] or names[1], without_numbers(_text(subject, "organization_name")))
        public = ", ".join(dict.fromkeys(filter(None, parts)))
        is_repeated = len(serial) > 4 and serial in public  # as a passport's may be, with few digits
        public = " ".join(public.replace(serial, "").split()).strip(" -,") if is_repeated else public
        return cls(
            public_name="".join(letter if letter.isprintable() else " " for letter in public)[:200],
            is_numbered=bool(serial) or any(map(numbers_in, _every_name(certificate))),
            number=next(iter(numbers_in(serial) or numbers_in(common)), None),
            names=frozenset(filter(None, map(_words, names))),
            key=certificate.public_key.sha256,
        )

    def is_same(self, other: "Person") -> bool:
        """Whether two certificates have one key or one identity number, or else one name, in any order of words.

        Namesakes with different identity numbers are two people.
        """
        if self.key == other.key:
            return True
        if self.number and other.number:
            return self.number == other.number
        return bool(self.names & other.names)


def _text(name: Mapping[str, Any], key: str) -> str:
    value = name.get(key, "")
    return " ".join(map(str, value)) if isinstance(value, list) else str(value)


def _every_name(certificate: x509.Certificate) -> Iterator[str]:
    """Yields each part of the subject and of its other names, where the FNMT repeats the NIF."""
    subject = certificate.subject.native
    yield from (_text(subject, key) for key in subject)
    for other in certificate.subject_alt_name_value or ():
        yield other.dump().decode("latin-1")


def _words(name: str) -> tuple[str, ...]:
    letters = (
        one for one in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(one)
    )
    return tuple(sorted(word for word in re.findall(r"\w+", "".join(letters)) if word not in _NOT_NAMES))
