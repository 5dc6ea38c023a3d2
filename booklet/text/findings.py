"""Remarks on usable input, printed in the booklet and in results.json."""

import hashlib
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Literal, NamedTuple

from booklet.support.messages import Text
from booklet.support.sheet_names import file_for
from booklet.support.toml_lines import KeyPath

if TYPE_CHECKING:  # the worker that makes a hull's tables does without pydantic
    from booklet.support.toml_file import TomlFile

Level = Literal["error", "warning", "note"]


class Spot(NamedTuple):
    """Where in a table a faulty figure is read: between the displacements `low` and `high` [t].

    For KN it also has the `heel` [°], and the `miss` [m] by which the figure is out.
    """

    low: float
    high: float
    heel: float = 0.0
    miss: float = 0.0


@dataclass(frozen=True)
class Finding:
    """A remark on input that can be used: an error, a warning or a note, with its file and line.

    An `error` could turn a verdict, so the vessel cannot pass until it is corrected, or acknowledged by its `id`. Where
    it reports a figure that is kinder than a rule's own, `relaxes` says which. Findings with one of their `causes` in
    common come to share an id. `former` are other ids that acknowledge it too. It may be `about` some clauses or
    criteria, each as "BOOK NAME". A document in which no table was found has a `layout`, as a refused table has.
    For a vessel in a workbook, `acknowledge_in` names the sheet that takes the reason.
    """

    level: Level
    file: str
    line: int | None
    message: Text
    id: str | None = None
    acknowledged: str | None = None
    relaxes: Text | None = None
    causes: tuple[str, ...] = ()
    former: tuple[str, ...] = ()
    spot: Spot | None = None
    about: tuple[str, ...] = ()
    layout: Text = ""
    acknowledge_in: Text = ""

    @property
    def kind(self) -> str:
        """The name of the check that a finding's id starts with, such as "hull". "" if it has no id."""
        return (self.id or "").rpartition("-")[0]


def error_finding(check: str, file: str, line: int | None, message: Text, *evidence: str | float) -> Finding:
    """An error finding, whose id is the `check` and a hash of the file's name and the `evidence`.

    So an acknowledgement lapses when those figures change. Folders store these ids: what goes into one must never
    change.
    """
    facts = [
        str(PurePosixPath(file_for(file).lower()).with_suffix("")),
        *(e if isinstance(e, str) else f"{e:.5g}" for e in evidence),
    ]
    return Finding(
        "error", file, line, message, f"{check}-{hashlib.sha256('|'.join(facts).encode()).hexdigest()[:6]}"
    )


def caused(finding: Finding, *causes: str, spot: Spot | None = None) -> Finding:
    """The finding with these `causes`, by which like findings come to share an id, and its `spot` in a table."""
    return replace(finding, causes=causes, spot=spot)


def error_at_key(
    check: str, file: "TomlFile", path: KeyPath, message: Text, *evidence: str | float
) -> Finding:
    """An error finding placed on the line of one key of a TOML file, with an id that follows from the `evidence`."""
    return error_finding(check, *file.place(*path), message, *evidence)
