"""Reads a design program's file field by field, and refuses it at the place where it stops making sense."""

import codecs
import io
import re
import struct
from abc import ABC, abstractmethod

from booklet.support.errors import InputError
from booklet.support.messages import Notice

# With more, reading alone would take too long. The largest models have a tenth of this.
_MOST_FIELDS = 2_000_000
_LARGEST_FIGURE = 1e6
_LONGEST_NAME = 40
SAVE_AGAIN = Notice(
    "Save it again from the program that made it, or export the hull as a mesh in STL or OBJ."
)
TOO_LARGE = (
    Notice("the model is too large to be read"),
    Notice("Save the hull alone, or export it as a mesh in STL or OBJ."),
)
_CUT_SHORT = Notice("the file ends before the hull does: it may be cut short")


def printable(name: bytes) -> str:
    """A name from a file in any code page, as a short line of text that is fit for a message."""
    try:
        text = name.decode()
    except UnicodeDecodeError:
        text = name.decode("cp1252", "replace")
    return "".join(filter(str.isprintable, text[:200])).strip()[:_LONGEST_NAME]


class Fields(ABC):
    """The fields of a file, taken in order. Each method raises InputError if the file lacks what it asks for."""

    def __init__(self, file: str) -> None:
        self.file, self._taken = file, 0
        self.line: int | None = None

    @abstractmethod
    def whole(self) -> int:
        """The next field of the file, as a whole number."""

    @abstractmethod
    def flag(self) -> bool:
        """The next field of the file, as yes or no."""

    @abstractmethod
    def text(self) -> bytes:
        """The next field of the file, as text in the file's own code page."""

    @abstractmethod
    def point(self) -> list[float]:
        """The next three figures of the file, which are the coordinates of a point."""

    @abstractmethod
    def skip(self, kinds: str) -> None:
        """Passes over a field for each letter: I for a whole number, F a figure, B a flag and S text."""

    @abstractmethod
    def skip_picture(self) -> None:
        """Passes over the size of a picture in the file, and the picture."""

    def fault(self, cause: str) -> InputError:
        """The error for a damaged file, at the line that was read last if it has lines."""
        return InputError.at(self.file, self.line, cause, SAVE_AGAIN)

    def count(self, most: int = _MOST_FIELDS) -> int:
        """The next field of the file, as a count of no more than `most` things."""
        count = self.whole()
        if count < 0:
            raise self.fault(Notice("a count is below zero"))
        if count > most:
            cause = Notice(
                "the file announces {count:,} items, and up to {most:,} are read", count=count, most=most
            )
            raise self.fault(cause)
        return count

    def index(self, count: int) -> int:
        """The next field of the file, as a place from 0 in a list of `count` things."""
        index = self.whole()
        if not 0 <= index < count:
            raise self.fault(Notice("the file refers to a point, a layer or a choice that is not there"))
        return index

    def _take_one(self) -> None:
        self._taken += 1
        if self._taken > _MOST_FIELDS:
            raise InputError.at(self.file, None, *TOO_LARGE)

    def _checked(self, figures: list[float]) -> list[float]:
        if not all(abs(figure) < _LARGEST_FIGURE for figure in figures):
            raise self.fault(Notice("some coordinates are not numbers"))
        return figures


class BinaryFields(Fields):
    """Little-endian fields: numbers of four bytes, flags of one, and text after its length."""

    def __init__(self, file: str, content: bytes) -> None:
        super().__init__(file)
        self._content, self._place = content, 0

    def take(self, size: int) -> bytes:
        """The next `size` bytes of the file."""
        self._take_one()
        if not 0 <= size <= len(self._content) - self._place:
            raise self.fault(_CUT_SHORT)
        self._place += size
        return self._content[self._place - size : self._place]

    def whole(self) -> int:
        """The next four bytes of the file, as a whole number."""
        return int.from_bytes(self.take(4), "little", signed=True)

    def flag(self) -> bool:
        """The next byte of the file, as yes or no."""
        return self.take(1) != b"\0"

    def text(self) -> bytes:
        """The next bytes of the file, as many as the number before them says."""
        return self.take(self.whole())

    def point(self) -> list[float]:
        """The next twelve bytes of the file, as the three coordinates of a point."""
        return self._checked(list(struct.unpack("<3f", self.take(12))))

    def skip(self, kinds: str) -> None:
        """Passes over a field for each letter: I for a whole number, F a figure, B a flag and S text."""
        for kind in kinds:
            self.take(self.whole() if kind == "S" else 1 if kind == "B" else 4)

    def skip_picture(self) -> None:
        """Passes over the size of a picture in bytes, and that many bytes."""
        self.text()


class TextFields(Fields):
    """Fields that have a line each, in a code page, UTF-8 or UTF-16, with any system's line ends."""

    def __init__(self, file: str, content: bytes) -> None:
        super().__init__(file)
        if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            content = content.decode("utf-16", "replace").encode()
        content = content.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        self._lines = io.BytesIO(content)

    def text(self) -> bytes:
        """The next line of the file, without the spaces round it."""
        self._take_one()
        if not (line := self._lines.readline()):
            raise self.fault(_CUT_SHORT)
        self.line = (self.line or 0) + 1
        return line.strip(b" \t\n\x1a")

    def figures(self, words: list[bytes], count: int) -> list[float]:
        """The first `count` of a line's words, as numbers."""
        try:
            figures = [float(word) for word in words[:count]]
        except ValueError:
            figures = []
        if len(figures) < count:
            raise self.fault(Notice("this line needs figures, {count} in all", count=count))
        return self._checked(figures)

    def whole(self) -> int:
        """The next line of the file, as a whole number."""
        if not re.fullmatch(rb"[-+]?\d{1,10}\.?", line := self.text()):
            raise self.fault(Notice("this line needs a whole number"))
        return int(line.rstrip(b"."))

    def flag(self) -> bool:
        """The next line of the file, which is 1 for yes or 0 for no."""
        return bool(self.index(2))

    def point(self) -> list[float]:
        """The next line of the file, as three coordinates with spaces between. A comma is a decimal mark."""
        return self.figures(self.text().replace(b",", b".").split(maxsplit=3), 3)

    def skip(self, kinds: str) -> None:
        """Passes over a line for each letter. That of an I or a B must be a whole number, so a lost line shows."""
        for kind in kinds:
            if kind in "IB":
                self.whole()
            else:
                self.text()

    def skip_picture(self) -> None:
        """Passes over the line that gives a picture's size, and the line that holds it."""
        self.skip("IS")
