"""Where one vessel's workbook has each key and table, so that a message can send the user there."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath
from typing import Literal, NamedTuple, Self

from booklet.support.messages import Notice
from booklet.support.sheet_names import SheetName, file_for


class Sheet(NamedTuple):
    """A sheet by the name that the workbook has or would have for it, with the `headers` that a new one needs."""

    name: str
    state: Literal["shown", "hidden", "absent"]
    headers: tuple[str, ...] = ()


class KeyForm(NamedTuple):
    """How a workbook takes one key. One of the kind "rows" has a sheet to itself.

    `unit` is that of a bare figure in TOML, and `words` are the workbook's own for the key's choices.
    """

    kind: Literal["section", "rows", "list", "map", "value"]
    unit: str = ""
    words: Mapping[str, str] = {}


class KeyRow(NamedTuple):
    """A row that has a key in column E, whether column B has a value, and the label in column A."""

    number: int
    is_filled: bool
    label: str = ""


@dataclass(frozen=True, repr=False)
class WorkbookMap:
    """The sheets and keys of a vessel's workbook `name`, and the `files` that lie beside it.

    Keys start with their TOML file's stem, as in "vessel.hull.unit". `sheets` go by a stem or by such a key.
    `source` is the file, or the file that a sheet stands for, in which the message at hand is placed.
    `list_headers` are the headers on the sheets of lists, by the key of each column. `table_headers` and `kind_words`
    are what a workbook in its `language` calls the columns of tables, and the kinds of load and of opening.
    """

    name: str
    sheets: Mapping[str, Sheet]
    keys: Mapping[str, KeyForm]
    rows: Mapping[str, tuple[KeyRow, ...]] = field(default_factory=dict)
    files: tuple[str, ...] = ()
    source: str = ""
    language: str = "en"
    list_headers: Mapping[str, str] = field(default_factory=dict)
    table_headers: Mapping[str, str] = field(default_factory=dict)
    kind_words: Mapping[str, str] = field(default_factory=dict)

    def about(self, file: str) -> Self:
        """The map for a message that is placed in this file or sheet."""
        return replace(self, source=file_for(file))

    @property
    def is_about_toml(self) -> bool:
        """Whether the message at hand is placed in a TOML file that truly lies beside the workbook."""
        return self.source.lower().endswith(".toml") and self.source in self.files

    def file_called(self, stem: str) -> str | None:
        """The file beside the workbook that holds this table or these keys, or None if a sheet has to."""
        suffixes = (".toml",) if stem in self.keys else (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
        wanted = [stem.lower() + suffix for suffix in suffixes]
        return next((name for name in self.files if name.lower() in wanted), None)

    def place(self, file: str) -> str:
        """What to call the place of a problem or a finding: its sheet, if it is a file that the folder lacks."""
        path = PurePosixPath(file)
        if file in self.files or path.suffix not in (".toml", ".csv") or file != path.name:
            return file
        if own := self.file_called(path.stem):
            return own
        sheet = self.sheets.get(path.stem)
        return SheetName.of(self.name, sheet.name, file) if sheet else file

    def sheet_words(self, sheet: str) -> Notice:
        """How a sentence names one of `sheets`, with what to do first if it is hidden or is not there."""
        name, state, headers = self.sheets[sheet]
        if state == "shown":
            return Notice("the sheet {name}", name=name)
        if state == "hidden":
            return Notice("the sheet {name} (hidden: show it first)", name=name)
        if not headers:
            return Notice("a new sheet {name} (keys in column E, values in column B)", name=name)
        return Notice("a new sheet {name} (headers: {headers})", name=name, headers=headers)

    def cell_words(self, key: str) -> Notice:
        """How a sentence names the cell for a key's value, or the row to add for it."""
        rows = self.rows.get(key, ())
        if self.form_of(key).kind == "list":
            rows = tuple(row for row in rows if not row.is_filled)
        if rows:
            row = next((row for row in rows if row.is_filled), rows[0])
            return Notice("cell B{row}", row=row.number)
        name = key.partition(".")[2]
        if unit := self.form_of(key).unit:
            return Notice(
                "column B of a new row with {key} in column E and {unit} in column C", key=name, unit=unit
            )
        return Notice("column B of a new row with {key} in column E", key=name)

    def label(self, key: str) -> str:
        """The label of a key's row in a Spanish workbook, or else "". In English, the key itself is as plain."""
        rows = self.rows.get(key)
        return rows[0].label if rows and self.language == "es" else ""

    def form_of(self, key: str) -> KeyForm:
        """How the workbook takes a key. An entry of a map, such as one of `units`, is a plain value."""
        return self.keys.get(key, KeyForm("value"))

    def typed(self, key: str, value: object) -> str:
        """A key's value as it is typed in a cell.

        A figure has its unit, so that neither the unit beside the cell nor the spreadsheet's decimal mark changes it.
        """
        form = self.form_of(key)
        if isinstance(value, bool):
            return form.words.get(str(value).lower(), str(value).lower())
        if isinstance(value, str):
            return form.words.get(value, value)
        if isinstance(value, list):
            return ", ".join(map(str, value))
        return f"{value} {form.unit}".strip()
