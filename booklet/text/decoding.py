"""The text of a file, however it was saved."""

import codecs
import re
import unicodedata
from collections.abc import Iterator

from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.text.findings import Finding

_CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f]")
# Nothing in a file marks these, and each reads most bytes as something. The first is taken unless another does better.
_CODE_PAGES = {
    "cp1252": "Windows-1252",
    "mac_roman": "Mac Roman",
    "cp850": "DOS 850",
    "cp437": "DOS 437",
    "cp1251": "Windows-1251",
    "cp866": "DOS 866",
    "koi8_r": "KOI8-R",
}
_SAMPLE_BYTES = 200_000
_FOREIGN = re.compile(r"[^\x00-\x7f]")
_USUAL_LETTERS, _OTHER_LETTERS = "áéíóúñãõç", "àâäåæèêëîïôöøùûüßœðþ"
_USUAL_CYRILLIC = "оеаинтсрвлкмдпу"


def decode(name: str, content: bytes) -> str:
    """The text of a file saved as UTF-8, UTF-16 or in a code page, with `\\n` line ends."""
    remedy = Notice("Save it again as text, in UTF-8.")
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError:
        raise InputError.at(
            name, None, Notice("this is not text in UTF-8, UTF-16 or Windows-1252"), remedy
        ) from None
    # DOS programs end a file with Ctrl-Z, and reports have form feeds between pages.
    text = re.sub("\r\n?", "\n", text.rstrip("\x1a")).replace("\f", "")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        cause = Notice("control character U+{code}: this is not a text file", code=f"{ord(control[0]):04X}")
        raise InputError.at(name, line, cause, remedy)
    return unicodedata.normalize("NFC", text)


def encoding_findings(name: str, content: bytes) -> Iterator[Finding]:
    """A warning, with a sample, if a text file's encoding had to be guessed.

    There is none if the file is Unicode, or reads well as Windows-1252.
    """
    encoding = _encoding(content)
    if encoding not in _CODE_PAGES:
        return
    text = decode(name, content)[:_SAMPLE_BYTES]
    places = [found.start() for found in _FOREIGN.finditer(text)]
    if encoding == "cp1252":
        places = [place for place in places if _likelihood(text, place) < 0]
    if places:
        start = max(text.rfind("\n", 0, places[0]) + 1, places[0] - 15)
        message = Message(
            "This file is not in UTF-8, and was read as {encoding}: “{sample}”. "
            "If that is wrong, save it again as UTF-8.",
            encoding=_CODE_PAGES[encoding],
            sample=text[start : places[0] + 15].partition("\n")[0].strip(),
        )
        yield Finding("warning", name, text.count("\n", 0, places[0]) + 1, message)


def _encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if content[:200].count(0) > len(content[:200]) // 3:
        return "utf-16-le" if content[1:200:2].count(0) > content[:200:2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        scores = {page: _score(content[:_SAMPLE_BYTES], page) for page in _CODE_PAGES}
        best = max(scores, key=lambda page: scores[page])
        return best if scores[best] > 0 else "cp1252"
    return "utf-8-sig"


def _score(content: bytes, page: str) -> float:
    text = content.decode(page, "replace")
    places = [found.start() for found in _FOREIGN.finditer(text)][:2000]
    return -1.0 if "\ufffd" in text else sum(_likelihood(text, place) for place in places)


def _likelihood(text: str, place: int) -> float:
    """How well a character suits its neighbours, in the languages and the units that tables come in."""
    before, letter, after = text[place - 1 : place], text[place], text[place + 1 : place + 2]
    if "CYRILLIC" in unicodedata.name(letter, ""):
        if any(one.isascii() and one.isalpha() for one in (before, after)):
            return -2
        if not (before.isalpha() or after.isalpha()):
            return 0
        return (
            -1 if letter.isupper() and before.islower() else 2.5 if letter.lower() in _USUAL_CYRILLIC else 1
        )
    if letter in "°º" or (letter in "²³" and before in ("m", "t")):
        return -1 if before.islower() and after.islower() else 3
    if letter.isalpha():
        if (letter.isupper() and before.islower()) or (
            letter.islower() and before.isupper() and after.isupper()
        ):
            return -1
        if not (before + after).isascii() and not (
            "ç" in (before + letter).lower() or letter.lower() in "óí"
        ):
            return -1 if len(before + after) == 2 and not before.isascii() and not after.isascii() else 0
        if not (before.isalpha() or after.isalpha()):
            return 0
        return 2 if letter.lower() in _USUAL_LETTERS else 1 if letter.lower() in _OTHER_LETTERS else 0
    if letter == "’" and (
        re.match(r"s\b", text[place + 1 : place + 3])
        or re.search(r"\b[dlDLO]$", text[max(place - 2, 0) : place])
    ):
        return 3
    if letter in "·×–" and before and after:
        is_in_a_word = text[max(place - 2, 0) : place].isalpha() and place > 1 and after.isalpha()
        return 0 if is_in_a_word else 2.5
    is_before_a_word = letter in "“‘«¿¡" and not before.isalnum()
    is_after_a_word = letter in "”»…" and not after.isalnum()
    if is_before_a_word or is_after_a_word or ("\u2500" <= letter <= "\u257f" and letter in (before, after)):
        return 1.5
    return -2 if before.isalpha() and after.isalpha() else 0 if before.isalpha() or after.isalpha() else 1
