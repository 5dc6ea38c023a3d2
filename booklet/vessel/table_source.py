"""Finds and reads a folder's tables, and keeps how each was understood."""

from contextlib import suppress

from booklet.vessel.folder import Folder
from booklet.vessel.settings import Dimensions, Settings, Tables
from booklet.vessel.tables.context import Context
from booklet.vessel.tables.model import SUFFIXES, Reading, Schema, Table
from booklet.vessel.tables.reader import read_table
from booklet.vessel.toml_file import TomlFile


class TableSource:
    """`settings` is None when vessel.toml is faulty. The tables are read all the same, for their own faults."""

    def __init__(self, folder: Folder, file: TomlFile | None, settings: Settings | None) -> None:
        self.folder, self.settings = folder, settings
        self.readings: dict[str, tuple[Reading, ...]] = {}
        self._tables, self._dimensions = Tables(), Dimensions(length_bp=1.0)
        if settings:
            self._tables, self._dimensions = settings.tables, settings.dimensions
        elif file:
            with suppress(ValueError):
                self._tables = Tables.model_validate(file.data.get("tables", {}))

    def context(self, name: str, schema: Schema, known: dict[str, float] | None = None) -> Context:
        return Context(name, schema, self._tables, self._dimensions, known or {})

    def read(self, stem: str, schema: Schema, known: dict[str, float] | None = None) -> Table | None:
        name = self.folder.find(stem, SUFFIXES)
        if name is None:
            return None
        table = read_table(self.folder.read(name), self.context(name, schema, known), self.folder.findings)
        self.readings[name] = table.readings
        return table
