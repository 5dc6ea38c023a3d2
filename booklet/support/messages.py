"""Sentences that are translated when they are shown, long after the figures in them were calculated.

Each is a `str` that reads as its English. `Language.say` gives it in another language, or in other units.
`+` and `joined` keep the wording. Whatever else makes a new string, such as an f-string, leaves plain English.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from numbers import Real
from string import Formatter
from typing import Any, Self

NO_FIGURE = "–"
# Words that may need `Language.say`. A plain string is the user's own text, and is printed as it stands.
Text = str


class Message(str):
    """A sentence that can be translated: English wording with `{name:spec}` fields, and the values for them.

    The wording is its key in templates/locale. Its figures are metric. They are printed with the reader's decimal mark,
    and in the booklet's units.
    """

    wording: str
    fields: Mapping[str, object]

    def __new__(cls, wording: str, /, **fields: object) -> Self:
        fields = {name: _printable(value) for name, value in fields.items()}
        message = super().__new__(cls, filled(wording, fields, str, cls.figure) if fields else wording)
        message.wording, message.fields = wording, fields
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, object]]:
        return (self.wording,), dict(self.fields)

    def __add__(self, other: str) -> "Notice":
        return joined("", (self, other))

    def __radd__(self, other: str) -> "Notice":
        return joined("", (other, self))

    @staticmethod
    def figure(value: Any, spec: str) -> str:
        """A figure as English prints it, with a true minus sign and never as −0. A dash stands for None."""
        if value is None:
            return NO_FIGURE
        sign = "+" if spec.startswith("+") else ""
        return format(float(value), f"{sign}z{spec.removeprefix('+') or 'g'}").replace("-", "−")


class Notice(Message):
    """A message of an error or of the terminal, whose figures the user may have to find in a file or type."""

    @staticmethod
    def figure(value: Any, spec: str) -> str:
        """A figure as an f-string prints it, in every language and system of units."""
        return format(value, spec)


class Phrase(str):
    """Text that a rule book gives in each language. It reads as the English."""

    en: str
    es: str

    def __new__(cls, en: str, es: str = "") -> Self:
        phrase = super().__new__(cls, en)
        phrase.en, phrase.es = en, es
        return phrase


@lru_cache(maxsize=4096)
def _pieces(wording: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(wording))


def filled(
    wording: str, fields: Mapping[str, object], say: Callable[[str], str], figure: Callable[[Any, str], str]
) -> str:
    """The wording with its fields filled: text by `say`, and numbers by `figure`, which is given their spec.

    Fields are looked up by name alone. `str.format` would also follow attributes, and so let a user's chapter out of
    its sandbox.
    """

    def field(value: object, spec: str) -> str:
        if isinstance(value, str):
            return format(say(value), spec if spec[1:].isdigit() else "")
        if isinstance(value, tuple | list):
            # Whole sentences, marked by a space as their spec, need no commas between them.
            return (" " if spec == " " else ", ").join(field(part, spec) for part in value)
        if value is None or isinstance(value, float | int | Real):
            return figure(value, spec)
        raise TypeError(f"a {type(value).__name__} cannot be printed")

    pieces = _pieces(wording)
    return "".join(
        text if name is None else text + field(fields[name], spec or "") for text, name, spec, _ in pieces
    )


def joined(separator: str, parts: Iterable[object]) -> Notice:
    """Like `separator.join(parts)`, but each part can still be translated."""
    fields = {f"part{index}": part for index, part in enumerate(parts)}
    return Notice("{separator}".join(f"{{{name}}}" for name in fields), separator=separator, **fields)


def words_of(error: BaseException) -> str:
    """An exception's message, as `str(error)` gives it, but still fit to be translated."""
    return error.args[0] if len(error.args) == 1 and isinstance(error.args[0], Message) else str(error)


def _printable(value: object) -> object:
    """A field as something that can be pickled, and that will not change."""
    if value is None or isinstance(value, str | float | int | Real):
        return value
    if isinstance(value, tuple | list):
        return tuple(map(_printable, value))
    return words_of(value) if isinstance(value, BaseException) else str(value)
