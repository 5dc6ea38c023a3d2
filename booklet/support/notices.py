"""The words of errors and of the terminal: English to a program, and translated when a person is shown them."""

from collections.abc import Callable, Iterable
from numbers import Real
from string import Formatter
from typing import Any, Protocol, runtime_checkable

Fields = tuple[tuple[str, object], ...]


@runtime_checkable
class Worded(Protocol):
    """A `Message`."""

    @property
    def wording(self) -> str: ...

    @property
    def fields(self) -> Fields: ...


@runtime_checkable
class _Bilingual(Protocol):
    """A `Phrase`."""

    @property
    def en(self) -> str: ...


class Notice(str):
    """A message that is also its own English text. The wording is its key in templates/locale.

    Figures print as in an f-string in every language, since the user may have to find them or type them.
    `+` and `joined` keep the wording. Whatever else makes a new string leaves plain English.
    """

    wording: str
    fields: Fields

    def __new__(cls, wording: str, /, **fields: object) -> "Notice":
        kept = tuple((name, _kept(value)) for name, value in fields.items())
        return reading_as(filled(wording, kept, _english), wording, kept)

    def __add__(self, other: str) -> "Notice":
        return joined("", (self, other))

    def __radd__(self, other: str) -> "Notice":
        return joined("", (other, self))

    def __reduce__(self) -> tuple[Any, ...]:
        return reading_as, (str(self), self.wording, self.fields)


def reading_as(english: str, wording: str, fields: Fields) -> Notice:
    notice = str.__new__(Notice, english)
    notice.wording, notice.fields = wording, fields
    return notice


def filled(wording: str, fields: Fields, say: Callable[[Any], str]) -> str:
    """`say` words each field that is not a figure."""
    values, parts = dict(fields), []
    for literal, name, spec, _ in Formatter().parse(wording):
        parts.append(literal)
        if name is not None:
            value = values[name]
            parts.append(format(value if isinstance(value, Real) else say(value), spec or ""))
    return "".join(parts)


def joined(separator: str, parts: Iterable[object]) -> Notice:
    fields = {f"part{index}": part for index, part in enumerate(parts)}
    return Notice("{separator}".join(f"{{{name}}}" for name in fields), separator=separator, **fields)


def as_text(words: str | Worded) -> str:
    return words if isinstance(words, str) else Notice(words.wording, **dict(words.fields))


def words_of(error: BaseException) -> str:
    """As `str(error)`, but keeping the wording."""
    return error.args[0] if len(error.args) == 1 and isinstance(error.args[0], Notice) else str(error)


def _kept(value: object) -> object:
    """A field as something that can be pickled, and that will not change."""
    if isinstance(value, str | Real | _Bilingual):
        return value
    if isinstance(value, BaseException):
        return words_of(value)
    if isinstance(value, tuple | list):
        return joined(", ", value)
    return as_text(value) if isinstance(value, Worded) else str(value)


def _english(value: str | _Bilingual) -> str:
    return value if isinstance(value, str) else value.en
