"""What a vessel's folder holds so far. It is looked at and not judged, so it need not be fit to load."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import Any

from booklet.hull.files.meshes import SURFACE_SUFFIXES
from booklet.reading.attachments import read_texts
from booklet.reading.folder import Folder
from booklet.reading.record import ReadingRecord, TableReading
from booklet.reading.workbook.blank_lists import as_plain_table
from booklet.reading.workbook.documents import TomlDocument
from booklet.reading.workbook.sheet_file import SheetFile
from booklet.reading.workbook.sheets import sheet_called, sheet_name
from booklet.reading.workbook.table_sheets import is_unfilled
from booklet.rules.book import RuleBook
from booklet.rules.catalogue import rule_book_ids, rule_books
from booklet.support.cell_names import column_letters
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice, Phrase, Text
from booklet.support.sheet_names import file_for
from booklet.support.toml_file import TomlFile
from booklet.tables.formats.workbook import workbook_grids
from booklet.tables.model import SUFFIXES, Grid
from booklet.vessel.settings import Dimensions


@lru_cache(maxsize=2)
def _sheets_in(name: str, content: bytes) -> Mapping[str, Grid]:
    """A workbook's sheets by what they stand for. They are kept, since reading them starts a process."""
    grids = workbook_grids(name, content)[0]
    return {sheet: as_plain_table(grid) for grid in grids if (sheet := sheet_called(grid.sheet))}


def _at(data: Any, dotted: str) -> Any:
    for part in dotted.split("."):
        data = data.get(part) if isinstance(data, dict) else None
    return data


class FolderContents:
    """The keys, sheets and files of a vessel's folder. What cannot be read counts as not given.

    `settings` is None if the folder has neither a vessel.toml nor a sheet of particulars that can be read.
    The `record` and the `problems` of an attempt to load the folder tell how its tables were read.
    """

    def __init__(
        self, path: Path, record: ReadingRecord | None = None, problems: Sequence[Problem] = ()
    ) -> None:
        self._record, self._problems = record or ReadingRecord(), problems
        self.sheets: Mapping[str, Grid] = {}
        self.settings: TomlFile | None = None
        self._inclining: TomlFile | None = None
        self._answers: TomlFile | None = None
        self._folder: Folder | None = None
        with suppress(InputError, OSError):
            self._folder = folder = Folder(path)
            self._read(folder)

    def _read(self, folder: Folder) -> None:
        with folder.collecting():
            self._answers = folder.toml("answers")
        with folder.collecting():
            self._inclining = folder.toml("inclining")
        self.settings = folder.toml("vessel")
        workbooks = (folder.find("vessel", [suffix]) for suffix in (".xlsx", ".ods", ".xls"))
        if not self.settings and (name := next(filter(None, workbooks), None)):
            self.sheets = _sheets_in(name, folder.read(name))
            if "vessel" in self.sheets:
                self.settings = TomlDocument(name, "vessel", self.sheets).file
                self._inclining = self._inclining or TomlDocument(name, "inclining", self.sheets).file

    def value(self, key: str) -> Any:
        """What the particulars or the answers give for a dotted key, unchecked. None if they give nothing."""
        found = (_at(file.data, key) for file in (self.settings, self._answers) if file)
        return next((value for value in found if value is not None and value != []), None)

    def has(self, *keys: str) -> bool:
        """Whether each of these dotted keys has a value."""
        return all(self.value(key) is not None for key in keys)

    def dimension(self, key: str) -> float | None:
        """One of her dimensions [m], in whatever unit it was typed. None if it is not given, or is no length."""
        try:
            size = Dimensions.model_validate({key: self.value(f"dimensions.{key}")})
        except ValueError:
            return None
        figure: float | None = getattr(size, key)
        return figure

    def texts(self, key: str) -> list[str]:
        """The texts in the list that a dotted key holds."""
        given = self.value(key)
        return [one for one in given if isinstance(one, str)] if isinstance(given, list) else []

    def of_inclining(self, key: str) -> Any:
        """What the record of the inclining test gives for a key, unchecked, or None."""
        return _at(self._inclining.data, key) if self._inclining else None

    def has_table(self, stem: str) -> bool:
        """Whether a table, or for "hull" a model too, is on a filled sheet or in a file of the folder."""
        if stem in self.sheets and not is_unfilled(stem, self.sheets[stem]):
            return True
        names = {name.lower() for name in (self._folder.names() if self._folder else ())}
        if isinstance(chosen := self.value(f"tables.{'offsets' if stem == 'hull' else stem}.file"), str):
            return chosen.lower() in names
        suffixes = (*SUFFIXES, ".pdf", *SURFACE_SUFFIXES * (stem == "hull"))
        return any(stem + suffix in names for suffix in suffixes)

    def is_refused(self, stem: str) -> bool:
        """Whether a table, or for "hull" a model too, could not be read."""
        readings = self._readings(stem)
        if readings and all(one.problems for one in readings):
            return True
        # In a file that holds several tables, a problem may be another's.
        shared = {one.context.file for one in self._record.tables if one.context.schema.name != stem}
        own = {self._record.hull_file} if stem == "hull" else {one.context.file for one in readings} - shared
        faulty = {file_for(one.file) for one in self._problems}
        is_named = not readings and any(
            PurePosixPath(one.lower()).with_suffix("").as_posix() == stem for one in faulty if one
        )
        return is_named or bool(faulty & set(map(file_for, own)))

    def lacks_column(self, stem: str, column: str) -> bool:
        """Whether a table was read, and has no such column."""
        tables = [one.table for one in self._readings(stem) if one.table]
        return bool(tables) and not any(column in table.columns for table in tables)

    def _readings(self, stem: str) -> list[TableReading]:
        """The last attempt to read a table from each file."""
        own = (one for one in self._record.tables if one.context.schema.name == stem)
        return list({one.context.file: one for one in own}.values())

    def books(self) -> list[RuleBook]:
        """Those of her rule books that are known and can be read."""
        own = read_texts(self._folder, "rules", ".toml") if self._folder else ()
        found: list[RuleBook] = []
        for name in self.texts("rules"):
            with suppress(InputError):
                found += rule_books([name], own).values() if name in rule_book_ids(own) else ()
        return found

    def place_of_keys(self, keys: Sequence[str]) -> Text:
        """Where these dotted keys are to be written: their cells, or their names in vessel.toml."""
        file = self.settings
        if not isinstance(file, SheetFile):
            return Notice("In vessel.toml: {keys}.", keys=tuple(keys))
        sheet = self.sheets["vessel"].sheet
        places = [file.places.get(tuple(key.split("."))) for key in keys]
        if absent := tuple(key for key, place in zip(keys, places, strict=True) if not place):
            return Notice(
                "Sheet {sheet}: copy the rows of {keys} from the spare sheets.", sheet=sheet, keys=absent
            )
        cells = tuple(f"{column_letters(place.column)}{place.line}" for place in sorted(filter(None, places)))
        return Notice("Sheet {sheet}: {cells}.", sheet=sheet, cells=cells)

    def place_of_list(self, key: str) -> Text:
        """Where the entries of a dotted key are to be written: their sheet, or their name in vessel.toml."""
        return self._sheet(f"vessel.{key}") if self.sheets else self.place_of_keys([key])

    def place_of_table(self, stem: str) -> Text:
        """Where a table is to be given: on its sheet, or as a file."""
        if stem in self.sheets:
            return Notice("Drop the file, or fill in the sheet {sheet}.", sheet=self.sheets[stem].sheet)
        return Notice("Drop the file, or put it in the folder under the name “{stem}”.", stem=stem)

    def _sheet(self, sheet: str) -> Text:
        if sheet in self.sheets:
            return Notice("Sheet {sheet}.", sheet=self.sheets[sheet].sheet)
        name = Phrase(sheet_name(sheet, "en"), sheet_name(sheet, "es"))
        return Notice("Copy the sheet {sheet} from the spare sheets, and fill it in.", sheet=name)
