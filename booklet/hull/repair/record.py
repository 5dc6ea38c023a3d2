"""The record of what it took to make a solid, for the architect to check."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from booklet.maths.arrays import Array
from booklet.support.errors import InputError
from booklet.support.messages import Message
from booklet.text.findings import Finding, Level, error_finding


def place(point: Array) -> str:
    """A point (x, y, z) [m] as words for a message, to the centimetre."""
    return "x = {:z.2f}, y = {:z.2f}, z = {:z.2f} m".format(*point)


def no_segments() -> Array:
    """An empty array of line segments, of shape (0, 2, 3)."""
    return np.zeros((0, 2, 3))


def _rim_message(rim: Array) -> Message:
    x, _, z = rim.reshape(-1, 3)[rim[..., 2].argmin()]
    return Message(
        "The hull has a cockpit or an open part. It is dry until its rim goes under, and the rim is a "
        "flooding edge, lowest at x = {x:.2f}, z = {z:.2f} m.",
        x=float(x),
        z=float(z),
    )


@dataclass
class RepairRecord:
    """What was repaired or found doubtful while a hull's file was made into a solid.

    `marks` are where the surface was repaired, and `rims` where water can pour in. Both are segments (n, 2, 3) [m].
    """

    file: str
    findings: list[Finding] = field(default_factory=list)
    marks: Array = field(default_factory=no_segments)
    rims: Array = field(default_factory=no_segments)
    _rim_notes: list[tuple[Finding, Array]] = field(default_factory=list)

    def say(self, message: Message, marks: Array | None = None, level: Level = "note") -> None:
        """Records a note, or a finding of another `level`, about the hull's file, with the segments that
        were repaired.
        """
        self.findings.append(Finding(level, self.file, None, message))
        if marks is not None:
            self.marks = np.concatenate([self.marks, marks])

    def add_error(self, line: int | None, message: Message, *evidence: str | float) -> None:
        """Records an error finding about the hull's file, identified by its `evidence`. `line` is None for
        no one line.
        """
        self.findings.append(error_finding("hull", self.file, line, message, *evidence))

    def floods_at(self, rim: Array) -> None:
        """Records the segments (n, 2, 3) [m] of a cockpit's rim as a flooding edge, with a note of its lowest point."""
        if len(rim):
            self.say(_rim_message(rim), rim)
            self._rim_notes.append((self.findings[-1], rim))
            self.rims = np.concatenate([self.rims, rim])

    def lower_rims(self, deck_at: Callable[[Array], Array]) -> None:
        """Brings the flooding rims, and the notes on them, down to a deck whose height [m] at each x is given."""
        notes, self._rim_notes, self.rims = self._rim_notes, [], no_segments()
        for note, drawn in notes:
            rim = drawn.copy()
            rim[..., 2] = np.minimum(rim[..., 2], deck_at(rim[..., 0]))
            lowered = Finding("note", self.file, None, _rim_message(rim))
            self.findings = [lowered if one is note else one for one in self.findings]
            self._rim_notes.append((lowered, rim))
            self.rims = np.concatenate([self.rims, rim])

    def take(self, other: "RepairRecord") -> None:
        """Adds the findings, repair marks and flooding rims of another record to this one."""
        self.findings += other.findings
        self._rim_notes += other._rim_notes
        self.marks, self.rims = (
            np.concatenate([self.marks, other.marks]),
            np.concatenate([self.rims, other.rims]),
        )

    def refusal(self, cause: str, remedy: str, line: int | None = None) -> InputError:
        """The error to raise when the hull's file cannot be used, with its cause and its remedy."""
        return InputError.at(self.file, line, cause, remedy)
