"""What the commands share: arguments, exit statuses and the report of unusable input."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from booklet.support.errors import InputError
from booklet.support.messages import Notice

COMPLIES, DOES_NOT_COMPLY, UNUSABLE, CRASHED = 0, 1, 2, 3


class LanguageCode(StrEnum):
    """The languages that --lang accepts."""

    es = "es"
    en = "en"


class Paper(StrEnum):
    """The paper sizes that --paper accepts."""

    a4 = "a4"
    letter = "letter"


VesselFolder = Annotated[Path, typer.Argument(metavar="VESSEL", help=Notice("A vessel folder."))]
LanguageOption = Annotated[
    LanguageCode | None, typer.Option(help=Notice("In place of the vessel's own language."))
]
PaperOption = Annotated[Paper, typer.Option(help=Notice("The size of the PDF's pages."))]


@contextmanager
def reporting(folder: Path | None = None) -> Iterator[None]:
    """Prints the problems of an InputError raised in the `with` block, and exits with status 2.

    Files are named by their paths under the vessel's `folder`, if it is given.
    """
    try:
        yield
    except InputError as error:
        from booklet.cli.terminal import print_problems

        print_problems(error.problems, folder)
        raise typer.Exit(UNUSABLE) from error


def as_typed(folder: Path) -> str:
    """A folder's path as it is typed in a command: in quotation marks if it has a space."""
    return f'"{folder}"' if " " in str(folder) else str(folder)


def exit_status(status: str) -> int:
    """The exit status for a verdict: 0 for a pass, and 1 for any other."""
    return COMPLIES if status == "pass" else DOES_NOT_COMPLY
