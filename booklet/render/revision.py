"""What an issued booklet says of itself and of the revisions before it."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from booklet.support.messages import Message, Text

Topic = Literal["verdicts", "provisos", "inputs", "margins", "limits"]
TOPIC_NAMES: dict[Topic, Message] = {
    "verdicts": Message("Verdicts turned"),
    "provisos": Message("Provisos"),
    "inputs": Message("Inputs changed"),
    "margins": Message("KG margins moved (m)"),
    "limits": Message("Limits moved"),
}


@dataclass(frozen=True)
class Change:
    topic: Topic
    subject: Text
    before: Text
    after: Text


@dataclass(frozen=True)
class Entry:
    revision: str
    day: date
    author: str
    reason: str
    version: str


@dataclass(frozen=True)
class Record:
    """The last of `entries` is this revision, and `changes` are since the one before."""

    entries: tuple[Entry, ...]
    changes: tuple[Change, ...]

    @property
    def revision(self) -> str:
        return self.entries[-1].revision
