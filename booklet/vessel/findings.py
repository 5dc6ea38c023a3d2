"""Remarks on usable input, printed in the booklet and in results.json."""

from dataclasses import dataclass
from typing import Literal

from booklet.messages import Text

Level = Literal["error", "warning", "note"]


@dataclass(frozen=True)
class Finding:
    """An `error` could turn a verdict, so the vessel cannot pass while it stands."""

    level: Level
    file: str
    line: int | None
    message: Text
