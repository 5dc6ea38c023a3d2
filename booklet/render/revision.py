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
    """One thing that differs between two revisions, with its topic and its value before and after, in words."""

    topic: Topic
    subject: Text
    before: Text
    after: Text


@dataclass(frozen=True)
class Entry:
    """One row of a booklet's table of revisions. `version` is that of the program that issued it."""

    revision: str
    day: date
    author: str
    reason: str
    version: str


@dataclass(frozen=True)
class Record:
    """What an issued booklet says of its history: its `entries`, this one last, and the `changes` since the
    one before.
    """

    entries: tuple[Entry, ...]
    changes: tuple[Change, ...]

    @property
    def revision(self) -> str:
        """The name of the revision that is being issued."""
        return self.entries[-1].revision
