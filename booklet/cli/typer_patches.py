"""What typer does not do as we need: plain help, paths from a Windows shell, and the end of a crash."""

import os
import sys
import traceback
from inspect import unwrap
from pathlib import Path
from typing import Any, get_args, get_type_hints

import typer

from booklet.cli.common import CRASHED
from booklet.cli.spoken_help import SpokenCommand, SpokenGroup
from booklet.cli.stray_quotes import without_stray_quotes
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

    def parse_args(self, ctx: Any, args: list[str]) -> Any:
        """Parses the arguments, once any stray quote that a Windows shell left after a path is mended."""
        return super().parse_args(ctx, without_stray_quotes(args, self._text_options(args)))

    def _text_options(self, words: list[str]) -> set[str]:
        """The options of the command among these words that take a value other than a path."""
        command: Any = next((self.commands[word] for word in words if word in self.commands), None)
        if command is None:
            return set()
        # The function's own types, since typer's record of them differs between its releases.
        hints = get_type_hints(unwrap(command.callback))
        options = (one for one in command.params if one.param_type_name == "option" and not one.is_flag)
        return {name for one in options if not _holds_a_path(hints.get(one.name)) for name in one.opts}


def _holds_a_path(hint: object) -> bool:
    return hint is Path or any(map(_holds_a_path, get_args(hint)))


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
