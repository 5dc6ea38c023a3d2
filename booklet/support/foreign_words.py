"""What pydantic, tomllib, Typer and the system say in English, matched to wordings that can be translated."""

import re
from functools import cache
from string import Formatter

from booklet.support.messages import Notice


@cache
def _known() -> tuple[Notice, ...]:
    """The wordings of other libraries that can be translated. The first that fits is taken."""
    return (
        Notice("should be a valid number"),
        Notice("should be a finite number"),
        Notice("should be a valid integer"),
        Notice("should be a valid string"),
        Notice("should be a valid boolean"),
        Notice("should be a valid tuple"),
        Notice("should be a valid list"),
        Notice("should be a valid date"),
        Notice("should be a valid date or datetime, {detail}", detail=""),
        Notice("should be a valid dictionary"),
        Notice("should be a valid dictionary or instance of {name}", name=""),
        Notice("should be greater than or equal to {limit}", limit=""),
        Notice("should be greater than {limit}", limit=""),
        Notice("should be less than or equal to {limit}", limit=""),
        Notice("should be less than {limit}", limit=""),
        Notice("should have at least 1 item, not {count}", count=""),
        Notice("should have at least {limit} items, not {count}", limit="", count=""),
        Notice("should have at most {limit} items, not {count}", limit="", count=""),
        Notice("should have at least 1 character"),
        Notice("should have at least {limit} characters", limit=""),
        Notice("should have at most {limit} characters", limit=""),
        Notice("should match pattern {pattern}", pattern=""),
        Notice("Datetimes provided to dates should have zero time - e.g. be exact dates"),
        Notice("Field required"),
        Notice("Extra inputs are not permitted"),
        Notice("Invalid value"),
        Notice("Invalid statement"),
        Notice("Invalid date or datetime"),
        Notice("Invalid hex value"),
        Notice("Invalid initial character for a key part"),
        Notice("Cannot overwrite a value"),
        Notice("Cannot declare {key} twice", key=""),
        Notice("Cannot mutate immutable namespace {key}", key=""),
        Notice("Cannot redefine namespace {key}", key=""),
        Notice("Duplicate inline table key {key}", key=""),
        Notice("Expected newline or end of document after a statement"),
        Notice("Expected '=' after a key in a key/value pair"),
        Notice("Expected ']' at the end of a table declaration"),
        Notice("Expected ']]' at the end of an array declaration"),
        Notice("Expected {mark}", mark=""),
        Notice("Unclosed array"),
        Notice("Unclosed inline table"),
        Notice("Unterminated string"),
        Notice("Unescaped {mark} in a string", mark=""),
        Notice("Illegal character {mark}", mark=""),
        Notice("Found invalid character {mark}", mark=""),
        Notice("Show this message and exit."),
        Notice("Missing command."),
        Notice("Missing argument {name}.", name=""),
        Notice("Missing option {name}.", name=""),
        Notice("No such command {name}. Did you mean {others}?", name="", others=""),
        Notice("No such command {name}.", name=""),
        Notice("No such option: {name} (Possible options: {others})", name="", others=""),
        Notice("No such option: {name}", name=""),
        Notice("Option {name} requires an argument.", name=""),
        Notice("Option {name} does not take a value.", name=""),
        Notice("Got unexpected extra argument(s) ({extra})", extra=""),
        Notice("Invalid value for '{name}': {detail}", name="", detail=""),
        Notice("Input should be a valid integer, unable to parse string as an integer"),
        Notice("Input should be a valid number, unable to parse string as a number"),
        Notice("Input {detail}", detail=""),
        Notice("Value error, {given} is not one of {choices}.", given="", choices=""),
        Notice("Permission denied"),
        Notice("No such file or directory"),
        Notice("Not a directory"),
        Notice("Is a directory"),
        Notice("File exists"),
        Notice("File name too long"),
        Notice("Directory not empty"),
        Notice("No space left on device"),
        Notice("Read-only file system"),
        Notice("Address already in use"),
    )


def recognised(english: object) -> str:
    """An English message from a library or the system, as a `Notice` that can be translated if its wording is known."""
    for known in _known():
        pattern = "".join(
            re.escape(literal) + (f"(?P<{name}>.+)" if name else "")
            for literal, name, _, _ in Formatter().parse(known.wording)
        )
        if match := re.fullmatch(pattern, str(english)):
            fields = match.groupdict()
            if "detail" in fields:
                fields["detail"] = recognised(fields["detail"])
            return Notice(known.wording, **fields)
    return str(english)


def unreadable(error: Exception) -> Notice:
    """The cause of a problem with a file that the system would not read, with the system's own reason."""
    return Notice(
        "cannot be read ({strerror})", strerror=recognised(getattr(error, "strerror", None) or error)
    )
