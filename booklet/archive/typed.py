"""Checks what is typed on the command line to be stored."""

import re

from booklet.support.errors import InputError
from booklet.support.messages import Notice

# A revision's name is a folder on any system, and a part of an address.
REVISION_NAME = re.compile(
    r"(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[a-z0-9]([a-z0-9._-]{0,22}[a-z0-9])?(?<!\.json)", re.I | re.A
)
_LONGEST_TEXT = 500


def one_line(option: str, text: str, *, needed: bool = False) -> str:
    """An option's text with its spaces tidied. Raises InputError if it is too long, unprintable, or
    `needed` and empty.
    """
    line = " ".join(text.split())
    if len(line) > _LONGEST_TEXT or not line.isprintable():
        cause = Notice(
            "this must be printable text of up to {longest_text} characters", longest_text=_LONGEST_TEXT
        )
        raise InputError.about(option, cause, Notice("Type it again."))
    if needed and not line:
        raise InputError.about(option, Notice("this cannot be empty"), Notice("Type it again."))
    return line
