"""Finds and reads a folder's tables, and keeps how each was understood."""

from contextlib import suppress

from booklet.reading.folder import Folder
from booklet.support.toml_file import TomlFile
from booklet.tables.context import Context
from booklet.tables.model import SUFFIXES, Reading, Schema, Table
from booklet.tables.options import Tables
from booklet.tables.reader import read_table
from booklet.vessel.settings import Dimensions, Settings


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
        size = self._dimensions
        keel_depth = size.keel_depth if "keel_depth" in size.model_fields_set else None
        return Context(name, schema, self._tables, size.length_bp, keel_depth, known or {})

    def read(self, stem: str, schema: Schema, known: dict[str, float] | None = None) -> Table | None:
        name = self.folder.find(stem, SUFFIXES)
        if name is None:
            return None
        table = read_table(self.folder.read(name), self.context(name, schema, known), self.folder.findings)
        self.readings[name] = table.readings
        return table
