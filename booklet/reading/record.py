"""What one reading of a folder came upon, for the desk to show even if the folder is refused."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from booklet.support.errors import Problem
from booklet.text.findings import Finding

if TYPE_CHECKING:
    from booklet.hull.hydrostatics.model import HullModel
    from booklet.support.toml_file import TomlFile
    from booklet.tables.context import Context
    from booklet.tables.model import DataTable
    from booklet.vessel.settings import Settings


@dataclass
class TableReading:
    """One attempt to read a table from a file's `content`.

    `table` is None if it gave no rows, as offsets do not. It has `problems` if it was refused or passed over.
    """

    context: "Context"
    content: bytes
    table: "DataTable | None" = None
    problems: tuple[Problem, ...] = ()


@dataclass
class ReadingRecord:
    """The settings, the tables and the hull, as far as they were read.

    `opened` has the files as they were parsed. The next reading may start from those that have not changed.
    """

    settings_file: "TomlFile | None" = None
    settings: "Settings | None" = None
    tables: list[TableReading] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    hull_file: str = ""
    hull: "HullModel | None" = None
    opened: dict[object, Any] = field(default_factory=dict)
    contents: set[bytes] = field(default_factory=set)

    def following(self) -> "ReadingRecord":
        """The record for the folder's next reading, with what was parsed from the files that this one read."""
        # Only what is kept under a file's content holds whatever the other files say.
        keys = {key: key[0] if isinstance(key, tuple) else key for key in self.opened}
        kept = [key for key, first in keys.items() if isinstance(first, bytes) and first in self.contents]
        return ReadingRecord(opened={key: self.opened[key] for key in kept})
