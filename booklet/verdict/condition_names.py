"""Which loading condition a test aboard names: by its id, or by its printed name in any language."""

import re
import unicodedata
from collections.abc import Collection, Mapping

from booklet.support.messages import Text
from booklet.text.language import DECIMAL_MARKS, Language


def plain_letters(text: str) -> str:
    """A name without case, accents, spaces or punctuation, so that names that look alike compare equal."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text.casefold()))


def condition_called(typed: str, names: Mapping[str, Text]) -> str | None:
    """The id of the condition that was `typed`, whatever its case and accents. `names` has the printed names by id.

    It is None if no condition is called so, or more than one: a test is of one loading.
    """
    if typed in names:
        return typed
    found = [
        key
        for key, name in names.items()
        if plain_letters(typed) in map(plain_letters, (key, *_in_each_language(name)))
    ]
    return found[0] if len(found) == 1 else None


def conditions_called(typed: Collection[str], names: Mapping[str, Text]) -> dict[str, str]:
    """The id of the condition that each `typed` name stands for. One that stands for none is its own id.

    Beside a test that gives a condition's very id, a test under its name is a condition of its own, as in version 0.2.
    """
    found = {one: condition_called(one, names) for one in typed}
    return {one: key if key and key not in typed else one for one, key in found.items()}


def name_to_type(key: str, names: Mapping[str, Text]) -> Text:
    """What to type for the condition with this id: its printed name, or the id if another shares that name."""
    is_its_own = all(condition_called(one, names) == key for one in _in_each_language(names[key]))
    return names[key] if is_its_own else key


def _in_each_language(name: Text) -> list[str]:
    return [Language(code).say(name) for code in DECIMAL_MARKS]
