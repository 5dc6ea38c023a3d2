"""A figure of vessel.toml without which there is no answer."""

from typing import TypeVar

from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed

T = TypeVar("T")


def lacking(key: str, section: str) -> Message:
    """The message that says which `key` of which `section` of vessel.toml is needed."""
    return Message("This needs {key} in [{section}].", key=key, section=section)


def needed(value: T | None, key: str, section: str) -> T:
    """The `value` of a key of vessel.toml. Raises NotAssessed, naming the key, if it is None."""
    if value is None:
        raise NotAssessed(lacking(key, section))
    return value
