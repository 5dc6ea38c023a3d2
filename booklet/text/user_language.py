"""The language of the person at the terminal, which need not be the booklet's."""

import locale
import os
import sys

from booklet.text.language import DECIMAL_MARKS, ENGLISH, Language


def user_language() -> Language:
    """The language of the person at the terminal: that of BOOKLET_LANG, or else the system's, or else English."""
    return known_language() or ENGLISH


def known_language() -> Language | None:
    """The language of BOOKLET_LANG or else of the system. None if they name none that the program speaks."""
    names = (os.environ.get(name) for name in ("BOOKLET_LANG", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or _windows_language()
    code = name.lower().replace("-", "_").partition(".")[0].partition("_")[0]
    return Language(code) if code in DECIMAL_MARKS else None


def _windows_language() -> str:
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return ""


def spoken(text: str) -> str:
    """The text in the language of the person at the terminal."""
    return user_language().say(text)
