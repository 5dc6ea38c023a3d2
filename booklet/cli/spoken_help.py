"""`--help`, and the refusal of a mistyped command, in the user's language."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from typer.core import TyperCommand, TyperGroup

from booklet.support.foreign_words import recognised
from booklet.support.messages import Notice
from booklet.text.user_language import spoken

_PLACEHOLDERS = (Notice("VESSEL"), Notice("FOLDER"), Notice("TEXT"), Notice("YYYY-MM-DD"))


@cache
def _headings() -> dict[str, str]:
    """The help's headings, by their names in typer.rich_utils, which has no setting for a language."""
    return {
        "ARGUMENTS_PANEL_TITLE": Notice("Arguments"),
        "OPTIONS_PANEL_TITLE": Notice("Options"),
        "COMMANDS_PANEL_TITLE": Notice("Commands"),
        "DEFAULT_STRING": Notice("[default: {value}]", value="{}"),
        "REQUIRED_LONG_STRING": Notice("[required]"),
        "RICH_HELP": Notice("Try {command} for help.", command="[blue]'{command_path} {help_option}'[/]"),
    }


def _translated(english: str | None) -> str | None:
    """A help text in the user's language. Typer keeps help as plain text, which is its wording too."""
    return english and spoken(Notice(english))


@contextmanager
def _spoken_refusals() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if worded := getattr(error, "format_message", None):
            vars(error)["format_message"] = lambda: spoken(recognised(worded()))
        raise


def _spoken_usage(usage: str) -> str:
    """The usage line in the user's language.

    Typer asks for the usage first, whether for help or for a refusal, so its headings are set here.
    """
    from typer import rich_utils

    for name, words in _headings().items():
        setattr(rich_utils, name, spoken(words))
    for word in (Notice("Usage:"), Notice("[OPTIONS]"), Notice("COMMAND [ARGS]"), *_PLACEHOLDERS):
        usage = usage.replace(word, spoken(word))
    return usage


def _translate_help(*parts: Any) -> None:
    for part in parts:
        part.help = _translated(part.help)
        if getattr(part, "metavar", None) in _PLACEHOLDERS:
            part.metavar = _translated(part.metavar)


class SpokenCommand(TyperCommand):
    """A Typer command whose usage line and help are in the user's language."""

    def get_usage(self, ctx: Any) -> str:
        """The command's usage line, in the user's language."""
        return _spoken_usage(super().get_usage(ctx))

    def format_help(self, ctx: Any, formatter: Any) -> None:
        """Writes the command's help, in the user's language."""
        _translate_help(self, *self.get_params(ctx))
        super().format_help(ctx, formatter)


class SpokenGroup(TyperGroup):
    """A group of Typer commands whose usage line, help and refusals are in the user's language."""

    def get_usage(self, ctx: Any) -> str:
        """The group's usage line, in the user's language."""
        return _spoken_usage(super().get_usage(ctx))

    def format_help(self, ctx: Any, formatter: Any) -> None:
        """Writes the group's help, with its list of commands, in the user's language."""
        _translate_help(self, *self.get_params(ctx), *self.commands.values())
        super().format_help(ctx, formatter)

    def make_context(self, *arguments: Any, **options: Any) -> Any:
        """Parses the group's arguments, with any refusal in the user's language."""
        with _spoken_refusals():
            return super().make_context(*arguments, **options)

    def invoke(self, ctx: Any) -> Any:
        """Runs the chosen command, with any refusal of its arguments in the user's language."""
        with _spoken_refusals():
            return super().invoke(ctx)
