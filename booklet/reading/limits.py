"""The most that a folder may hold. Time and memory grow with each, so more is refused before any is worked."""

from booklet.support.errors import InputError
from booklet.support.messages import Notice

MOST_CONDITIONS = 200
MOST_TANKS = 100
MOST_LOADS = 500
MOST_NOTES = 100
MOST_NOTE_CHARACTERS = 300_000
MOST_PICTURES = 100


def refuse_past(most: int, count: int, things: str, file: str, line: int | None, remedy: str) -> None:
    """Raises InputError if there are more than `most` of the `things`."""
    if count > most:
        cause = Notice(
            "there are {count:,} {things}, and the limit is {most:,}", count=count, things=things, most=most
        )
        raise InputError.at(file, line, cause, remedy)
