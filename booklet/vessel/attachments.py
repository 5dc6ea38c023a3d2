"""The architect's notes, drawings, fonts and chapter overrides."""

import re
from dataclasses import dataclass
from pathlib import PurePosixPath


@dataclass(frozen=True)
class TextFile:
    """A text file of the vessel's folder: its path there, and its text."""

    file: str
    text: str


@dataclass(frozen=True)
class Font:
    """A font file of the vessel's folder. `letters` are the code points that it has."""

    file: str
    content: bytes
    letters: frozenset[int]


@dataclass(frozen=True)
class Drawing:
    """A drawing or picture of the vessel's folder.

    `content` is as it is printed, which may not be as it is in the folder.
    """

    file: str
    format: str
    content: bytes

    @property
    def title(self) -> str:
        """The file's name, less its suffix and a leading number that only sets the order."""
        stem = PurePosixPath(self.file).stem
        return re.sub(r"^\d+[-_ ]+(?=\D)", "", stem).replace("_", " ")
