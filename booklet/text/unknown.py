"""A figure that cannot be had is carried as its reason, and never as a number."""

from collections.abc import Callable
from typing import TypeVar

from booklet.support.messages import Message

T = TypeVar("T")


class NotAssessed(Exception):
    """A figure cannot be worked out from the data that there is. `reason` says what is lacking."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


def attempt(calculate: Callable[[], T]) -> T | NotAssessed:
    """The result of `calculate`, or the NotAssessed that it raised, as a value."""
    try:
        return calculate()
    except NotAssessed as unknown:
        return unknown.with_traceback(None)


def known(value: T | NotAssessed) -> T:
    """The value itself. If it is a NotAssessed, that is raised again."""
    if isinstance(value, NotAssessed):
        raise NotAssessed(value.reason)
    return value


def or_none(value: T | NotAssessed) -> T | None:
    """The value itself, or None if it is a NotAssessed."""
    return None if isinstance(value, NotAssessed) else value
