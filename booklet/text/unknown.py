"""A figure that cannot be had is carried as its reason, and never as a number."""

from collections.abc import Callable
from typing import TypeVar

from booklet.support.messages import Message

T = TypeVar("T")


class NotAssessed(Exception):
    """The data do not reach this far. `reason` says what is lacking."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


def attempt(calculate: Callable[[], T]) -> T | NotAssessed:
    try:
        return calculate()
    except NotAssessed as unknown:
        return unknown.with_traceback(None)


def known(value: T | NotAssessed) -> T:
    if isinstance(value, NotAssessed):
        raise NotAssessed(value.reason)
    return value


def or_none(value: T | NotAssessed) -> T | None:
    return None if isinstance(value, NotAssessed) else value
