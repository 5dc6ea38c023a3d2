"""A figure of vessel.toml without which there is no answer."""

from typing import TypeVar

from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed

T = TypeVar("T")


def lacking(key: str, section: str) -> Message:
    return Message("This needs {key} in [{section}].", key=key, section=section)


def needed(value: T | None, key: str, section: str) -> T:
    """A figure of vessel.toml, without which there is no answer."""
    if value is None:
        raise NotAssessed(lacking(key, section))
    return value
