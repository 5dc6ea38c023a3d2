"""How each clause of the rule books stands for one vessel."""

from dataclasses import dataclass
from typing import Literal

from booklet.rules.judging import Status
from booklet.support.messages import Message, Text

Standing = Literal["not-assessed", "checked", "surveyor", "not-applicable"]
STANDING_NAMES: dict[Standing, Message] = {
    "not-assessed": Message("Not assessed"),
    "checked": Message("Checked"),
    "surveyor": Message("For the surveyor"),
    "not-applicable": Message("Does not apply"),
}


@dataclass(frozen=True)
class ClauseStanding:
    """How one clause of a rule book stands for a vessel.

    One that is checked has a `status`. One that `is_content` asks for a part of the booklet.
    """

    book_id: str
    clause: str
    text: Text
    standing: Standing
    status: Status | None = None
    reason: Text | None = None
    is_content: bool = False
