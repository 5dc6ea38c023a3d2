"""What a reader of "complies" must also know. A proviso never changes the verdict."""

from dataclasses import dataclass

from booklet.support.messages import Message, Text

# In the order in which they are printed.
PROVISO_NAMES = {
    "estimated-lightship": Message("No inclining test"),
    "acknowledged": Message("Finding acknowledged"),
    "relaxation": Message("Relaxed"),
    "own-rules": Message("Own rule book"),
    "replaced-condition": Message("Condition replaced"),
    "own-chapter": Message("Chapter rewritten"),
    "restricted-service": Message("Restricted service"),
    "over-limit": Message("Over its limit"),
    "obligation": Message("Met only in her conditions"),
    "trim": Message("Trim past the tables"),
    "costly": Message("More data would earn more"),
    "advice-not-met": Message("Advice not met"),
    "not-checked": Message("Not checked"),
    "surveyor": Message("For the surveyor"),
    "unverified": Message("Unverified"),
}


@dataclass(frozen=True)
class Proviso:
    """One thing that a reader of the verdict must also know.

    `about` tells it from others of its kind, in any language and from one revision to the next.
    """

    kind: str
    about: str
    text: Text
