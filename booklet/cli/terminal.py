"""Plain printing. Nothing from a vessel's files is read as markup or as a control sequence."""

import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rich.console import Console
from rich.table import Table
from rich.text import Text

from booklet.support.errors import Problem, in_folder
from booklet.support.messages import Notice, joined
from booklet.text.status_words import status_word
from booklet.text.user_language import user_language

if TYPE_CHECKING:
    from booklet.text.findings import Finding

_MOST_PER_FILE = 25
LEVEL_WORDS = {"error": Notice("error"), "warning": Notice("warning"), "note": Notice("note")}
STATUS_COLOURS = {"pass": "green", "fail": "bold red", "not-assessed": "yellow", "incomplete": "bold yellow"}


def plain(text: str, style: str = "") -> Text:
    """The text in the user's language, for the terminal: never read as markup, and with ? for each control
    character.
    """
    return Text(re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", user_language().say(text)), style)


def say(text: str = "", style: str = "", *, to_errors: bool = False) -> None:
    """Prints a text in the user's language, on standard output or with `to_errors` on standard error."""
    Console(soft_wrap=True, stderr=to_errors).print(plain(text, style))


def tell(wording: str, /, **fields: object) -> None:
    """Prints the Notice with this wording and these fields, in the user's language."""
    say(Notice(wording, **fields))


def print_table(
    headers: Sequence[str], rows: Iterable[Sequence[str | Text]], figures: Sequence[int] = ()
) -> None:
    """Prints a table in the user's language. The columns numbered in `figures`, from 0, are set to the right."""
    table = Table(box=None, pad_edge=False, header_style="bold")
    for index, header in enumerate(headers):
        table.add_column(plain(header), justify="right" if index in figures else "left", overflow="fold")
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else plain(cell) for cell in row))
    Console(width=None if sys.stdout.isatty() else 200).print(table)


def print_problems(problems: Sequence[Problem], folder: Path | None) -> None:
    """Prints up to 25 problems of each file on standard error, naming files by their paths under `folder` if given.

    A refused table's rows, and the layout that is guessed for it, come after its problems.
    """
    console = Console(stderr=True, soft_wrap=True)
    for file in dict.fromkeys(problem.file for problem in problems):
        own = [problem for problem in problems if problem.file == file]
        for problem in own[:_MOST_PER_FILE]:
            console.print(Text("error: ", "bold red") + plain(in_folder(problem, folder).text))
        if len(own) > _MOST_PER_FILE:
            console.print(
                plain(Notice("... and {count} more in {file}.", count=len(own) - _MOST_PER_FILE, file=file))
            )
        for layout in dict.fromkeys(problem.layout for problem in own if problem.layout):
            console.print(plain(joined("\n", ["", layout, ""])))


def print_findings(findings: "Iterable[Finding]", folder: Path | None = None) -> None:
    """Prints each finding with its place, and for an error its acknowledgement or how to give one."""
    for finding in findings:
        place = (str(folder / finding.file) if folder else finding.file) + (
            f":{finding.line}" if finding.line else ""
        )
        tell(
            "{level}: {place}: {message}",
            level=LEVEL_WORDS[finding.level],
            place=place,
            message=finding.message,
        )
        if finding.acknowledged:
            tell("    Acknowledged: {acknowledged}", acknowledged=finding.acknowledged)
        elif finding.id and finding.acknowledge_in:
            tell(
                "    Mend it, or put {id} and your reason in {sheet}.",
                id=finding.id,
                sheet=finding.acknowledge_in,
            )
        elif finding.id:
            tell(
                '    Mend it, or add to vessel.toml: [[acknowledge]] with finding = "{id}" and reason = "..."',
                id=finding.id,
            )
        if finding.layout:
            say(joined("\n", ["", finding.layout, ""]))


def print_status(name: str, status: str) -> None:
    """Prints the line that gives a vessel's verdict, in the verdict's colour."""
    say(Notice("{name}: {status_word}", name=name, status_word=status_word(status)), STATUS_COLOURS[status])


def print_provisos(provisos: Iterable[tuple[str, str]], indent: str = "") -> None:
    """Prints a line for each proviso, which is given as its kind and its text."""
    for kind, text in provisos:
        tell("{indent}proviso: {kind}: {text}", indent=indent, kind=kind, text=text)
