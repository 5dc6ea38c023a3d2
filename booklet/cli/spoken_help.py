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
_METAVARS = {"lang": "es|en", "paper": "a4|letter", "date": "YYYY-MM-DD", "jobs": "N", "port": "N"}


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


class _PlainHelp:
    """What a command and a group of them share: help in the user's language, with no Python types."""

    def get_params(self, ctx: Any) -> list[Any]:
        """The parameters, set to show no Python types."""
        parameters: list[Any] = super().get_params(ctx)  # type: ignore[misc]
        for parameter in parameters:
            if parameter.param_type_name == "argument" or parameter.is_flag:
                parameter.display_type_rich = lambda ctx: None  # typer has no setting for this
            elif parameter.metavar is None:
                parameter.metavar = _METAVARS.get(parameter.name, "TEXT")
        return parameters

    def get_usage(self, ctx: Any) -> str:
        """The usage line, in the user's language."""
        return _spoken_usage(super().get_usage(ctx))  # type: ignore[misc]

    def format_help(self, ctx: Any, formatter: Any) -> None:
        """Writes the help, with any list of commands, in the user's language."""
        parts: list[Any] = [self, *self.get_params(ctx), *getattr(self, "commands", {}).values()]
        for part in parts:
            part.help = _translated(part.help)
            if getattr(part, "metavar", None) in _PLACEHOLDERS:
                part.metavar = _translated(part.metavar)
        super().format_help(ctx, formatter)  # type: ignore[misc]


class SpokenCommand(_PlainHelp, TyperCommand):
    """A Typer command whose usage line and help are in the user's language."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        """The parts of the command's usage line, without braces."""
        return [piece.replace("{", "").replace("}", "") for piece in super().collect_usage_pieces(ctx)]


class SpokenGroup(_PlainHelp, TyperGroup):
    """A group of Typer commands whose usage line, help and refusals are in the user's language."""

    def make_context(self, *arguments: Any, **options: Any) -> Any:
        """Parses the group's arguments, with any refusal in the user's language."""
        with _spoken_refusals():
            return super().make_context(*arguments, **options)

    def invoke(self, ctx: Any) -> Any:
        """Runs the chosen command, with any refusal of its arguments in the user's language."""
        with _spoken_refusals():
            return super().invoke(ctx)
