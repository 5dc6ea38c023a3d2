"""The text of a file, however it was saved."""

import codecs
import re
import unicodedata

from booklet.support.errors import InputError, Problem

_CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f]")


def decode(name: str, content: bytes) -> str:
    """The text of a file saved as UTF-8, UTF-16 or Windows-1252, with `\\n` line ends."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif content[:200].count(0) > len(content[:200]) // 3:
        encodings = ["utf-16-le" if content[1:200:2].count(0) > content[:200:2].count(0) else "utf-16-be"]
    else:
        encodings = ["utf-8-sig", "cp1252"]
    remedy = "Save it again as text, in UTF-8."
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        # DOS programs end a file with Ctrl-Z, and reports have form feeds between pages.
        text = re.sub("\r\n?", "\n", text.rstrip("\x1a")).replace("\f", "")
        if control := _CONTROL.search(text):
            line = text.count("\n", 0, control.start()) + 1
            cause = f"control character U+{ord(control[0]):04X}: this is not a text file"
            raise InputError(Problem(name, line, cause, remedy))
        return unicodedata.normalize("NFC", text)
    raise InputError(Problem(name, None, "this is not text in UTF-8, UTF-16 or Windows-1252", remedy))
