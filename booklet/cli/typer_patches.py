"""What typer does not do as we need: help for those who are not programmers, and the end of a crash."""

import os
import sys
import traceback
from pathlib import Path
from typing import Any

import typer

from booklet.cli.common import CRASHED
from booklet.cli.spoken_help import SpokenCommand, SpokenGroup
from booklet.support.messages import Notice
from booklet.text.user_language import spoken
from booklet.version import __version__


class Program(SpokenGroup):
    """The `booklet` command itself, which reports a crash in plain words."""

    def main(self, *arguments: Any, **options: Any) -> Any:
        """Runs the program. An unexpected exception is printed as a short report, and ends it with status 3."""
        try:
            return super().main(*arguments, **options)
        except Exception as error:  # Python would exit with 1, which reads as "does not comply"
            if os.environ.get("BOOKLET_TRACEBACK"):
                traceback.print_exc()
            print(spoken(_crash_report(error)), file=sys.stderr)
            sys.exit(CRASHED)


def _crash_report(error: Exception) -> str:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    detail = " ".join(str(error).split())
    return Notice(
        "error: Stability Booklet {version} stopped on a fault of its own, and gives no verdict.\n"
        "    {name}: {detail:.200} ({file}:{line})\n"
        "    Please report it, with the vessel folder. BOOKLET_TRACEBACK=1 shows more.",
        version=__version__,
        name=type(error).__name__,
        detail=detail,
        file=Path(frame.filename).name,
        line=frame.lineno,
    )


def use_plain_help(app: typer.Typer) -> None:
    """Makes each command already added to `app` show its help in the user's language, without Python types."""
    for command in app.registered_commands:
        command.cls = SpokenCommand
    for group in app.registered_groups:
        if group.typer_instance:
            use_plain_help(group.typer_instance)
