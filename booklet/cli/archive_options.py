"""The options that the archive's commands share, and the key and certificates that they name."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.text.user_language import spoken

if TYPE_CHECKING:
    from booklet.archive.signatures import Trust
    from booklet.archive.signing.keys import SigningKey

ARCHIVE = Path("site/archive")
_PASSWORD = "BOOKLET_KEY_PASSWORD"

RevisionFolder = Annotated[Path, typer.Argument(metavar="REVISION_DIR", help=Notice("An issued revision."))]
ArchiveOption = Annotated[Path, typer.Option(metavar="DIR", help=Notice("The issued revisions."))]
SignOption = Annotated[
    Path | None,
    typer.Option(
        metavar="KEY.p12",
        help=Notice("Sign with this key. Its password is asked for, or is in BOOKLET_KEY_PASSWORD."),
    ),
]
TrustOption = Annotated[
    list[Path] | None,
    typer.Option(
        metavar="CERT.pem", help=Notice("A signer's certificate, or its issuer's. It may be repeated.")
    ),
]
AuthorityOption = Annotated[
    list[Path] | None,
    typer.Option(
        metavar="CERT.pem", help=Notice("Trust this alone for approvals and seals. It may be repeated.")
    ),
]


def key_in(path: Path) -> "SigningKey":
    """The signing key in a PKCS #12 file. Any password is that in BOOKLET_KEY_PASSWORD, or else is asked for."""
    from booklet.archive.signing.keys import read_key

    return read_key(path, lambda: _password(path))


def trust_in(anyone: list[Path] | None, authorities: list[Path] | None = None) -> "Trust":
    """The certificates in the files of --trust and --trust-authority. None means that the option was not given."""
    from booklet.archive.signatures import Trust

    return Trust.read(anyone or (), authorities or ())


def _password(path: Path) -> str:
    if _PASSWORD in os.environ:
        return os.environ[_PASSWORD]
    try:
        return str(
            typer.prompt(spoken(Message("Password of {file}", file=path.name)), hide_input=True, err=True)
        )
    except typer.Abort as error:
        remedy = Notice("Type it when asked, or set {password}.", password=_PASSWORD)
        raise InputError.about(path, Notice("no password was given"), remedy) from error
