"""The architect's notes, drawings and chapter overrides."""

import re
from dataclasses import dataclass
from pathlib import PurePosixPath


@dataclass(frozen=True)
class TextFile:
    file: str
    text: str


@dataclass(frozen=True)
class Drawing:
    file: str
    format: str
    content: bytes

    @property
    def title(self) -> str:
        """The file's name, less its suffix and a leading number that only sets the order."""
        stem = PurePosixPath(self.file).stem
        return re.sub(r"^\d+[-_ ]+(?=\D)", "", stem).replace("_", " ")
