"""How large a table may be. Each limit is tested before the work that it bounds."""

from collections.abc import Callable
from typing import Any

from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.support.workers import WorkerError, call_confined

LIMITS = {
    "rows": 200_000,
    "columns": 10_000,
    "cells": 4_000_000,
    "sheets": 500,
    "bytes when unpacked": 250_000_000,
    "pages": 300,
    "bytes of PDF": 50_000_000,
    "characters": 3_000_000,
}
_NOUNS = (
    Notice("rows"),
    Notice("columns"),
    Notice("cells"),
    Notice("sheets"),
    Notice("bytes when unpacked"),
    Notice("pages"),
    Notice("bytes of PDF"),
    Notice("characters"),
)


def noun_of(what: str) -> str:
    """The name of a size limit, such as "rows", as words that can be translated."""
    return next((noun for noun in _NOUNS if noun == what), what)


def too_large(file: str, what: str) -> InputError:
    """The error for a table that is past the size limit called `what`, a key of LIMITS."""
    cause = Notice(
        "the table has more than {limit:,} {noun}, the most that is read",
        limit=LIMITS[what],
        noun=noun_of(what),
    )
    remedy = Notice("Copy the table alone into a new file, with fewer rows if need be.")
    if what == "bytes of PDF":
        remedy = Notice("Print the pages of the table alone to a new PDF.")
    return InputError.at(file, None, cause, remedy)


def check_size(file: str, what: str, count: int) -> None:
    """Raises InputError if `count` is past the size limit called `what`, a key of LIMITS."""
    if count > LIMITS[what]:
        raise too_large(file, what)


def read_confined(
    read: Callable[..., dict[str, Any]], content: bytes, *options: object
) -> dict[str, Any] | None:
    """What a native reader makes of a file, in a process with limits on time and memory. None if it fails."""
    try:
        return call_confined(read, content, LIMITS, *options, seconds=120, memory=1_500_000_000)
    except (WorkerError, TimeoutError):
        return None
