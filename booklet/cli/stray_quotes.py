r"""Mends a quoted path that ended in a backslash, as a Windows shell completes a folder's name.

Windows takes the `\"` of `"C:\my boat\" --lang es` for a quote that is part of the text. The program then gets the one
argument `C:\my boat" --lang es`.
"""

import os
import re
from collections.abc import Collection, Sequence

_STRAY = re.compile(r'[^"]+"(?:\s|$)')


def without_stray_quotes(arguments: Sequence[str], text_options: Collection[str]) -> list[str]:
    """The arguments as they were meant. The value of one of the `text_options` keeps its quotes."""
    mended: list[str] = []
    left = list(arguments)
    while left:
        word = left.pop(0)
        is_text = word.partition("=")[0] in text_options or (mended and mended[-1] in text_options)
        # Outside Windows a file's name may truly hold a quote.
        if is_text or not _STRAY.match(word) or os.path.lexists(word):
            mended.append(word)
            continue
        path, _, swallowed = word.partition('"')
        mended.append(path)
        if swallowed:
            words, left = _parted_again([swallowed, *left])
            mended += words
    return mended


def _parted_again(arguments: list[str]) -> tuple[list[str], list[str]]:
    """The words that were typed after a stray quote and up to the next, and the arguments that remain.

    Between the two, Windows has what is quoted the wrong way round. It kept the spaces that part words, and parted the
    arguments at the spaces that were quoted.
    """
    words = [""]
    for index, argument in enumerate(arguments):
        before, quote, after = argument.partition('"')
        first, *others = re.split(r"\s+", before)
        words[-1] += " " * bool(index) + first
        words += others
        if quote:
            return list(filter(None, words)), [*filter(None, [after]), *arguments[index + 1 :]]
    return list(filter(None, words)), []
