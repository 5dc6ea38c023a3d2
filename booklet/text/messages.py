"""Text that is worded when the language is known, long after the figures in it were calculated."""

from dataclasses import dataclass


@dataclass(frozen=True, init=False)
class Message:
    """English wording with `{name:spec}` fields. The wording is its key in templates/locale."""

    wording: str
    fields: tuple[tuple[str, object], ...]

    def __init__(self, wording: str, /, **fields: object) -> None:
        object.__setattr__(self, "wording", wording)
        object.__setattr__(self, "fields", tuple(fields.items()))


@dataclass(frozen=True)
class Phrase:
    """Text that a rule book gives in each language."""

    en: str
    es: str


# A plain string is the user's own text, and is printed as it stands.
Text = str | Message | Phrase
