"""The name of a tank's file of soundings, which must be one that Windows allows whatever the tank's id."""

import re
from urllib.parse import unquote

_DEVICE = r"^(?=(?:con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]|conin\$|conout\$) *(?:\.|$))."
# A leading dot or ~ would hide the file, and a % before two hexadecimal digits would be read back as a code.
_UNSAFE = re.compile(rf'[<>:"/\\|?*\x00-\x1f]|%(?=[0-9a-f]{{2}})|^[.~ ]|[. ]$|{_DEVICE}', re.IGNORECASE)


def file_stem(tank_id: str) -> str:
    """A tank's id as a file name that Windows allows: each unsafe character is % and its code, as in a web address."""
    return _UNSAFE.sub(lambda found: f"%{ord(found[0]):02X}", tank_id)


def tank_id(stem: str) -> str:
    """The tank's id that a file name without its suffix stands for. It undoes `file_stem`."""
    return unquote(stem)
