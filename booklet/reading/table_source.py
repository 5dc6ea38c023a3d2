"""Finds and reads a folder's tables, and keeps how each was understood."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from booklet.reading.folder import Folder
from booklet.reading.hull_tables import CROSS_CURVES, HYDROSTATICS, IMMERSION_ANGLES, WINDAGE
from booklet.reading.loads import LOADS
from booklet.reading.record import TableReading
from booklet.reading.spaces import COMPARTMENTS, OPENINGS
from booklet.reading.tanks import SOUNDINGS, TANKS
from booklet.support.errors import InputError, Problem, suggest
from booklet.support.messages import Message, Notice
from booklet.support.sheet_names import SheetName
from booklet.support.toml_file import TomlFile
from booklet.support.toml_lines import KeyPath
from booklet.tables.assembly.ending import with_layout
from booklet.tables.context import Context, quoted
from booklet.tables.formats.pdf import is_pdf
from booklet.tables.formats.workbook import is_workbook
from booklet.tables.model import DOCUMENT_SUFFIXES, SUFFIXES, DataTable, Schema
from booklet.tables.reader import holds_table, read_table
from booklet.tables.refusals import NoTableError, PartlyReadError
from booklet.text.findings import Finding, error_finding
from booklet.vessel.settings import Dimensions, Settings
from booklet.vessel.table_options import Tables
from booklet.vessel.table_rows import Reading

T = TypeVar("T")
SCHEMAS = (
    HYDROSTATICS,
    CROSS_CURVES,
    IMMERSION_ANGLES,
    WINDAGE,
    TANKS,
    SOUNDINGS,
    LOADS,
    OPENINGS,
    COMPARTMENTS,
)
_SHARED_SUFFIXES = (".xlsx", ".xls", ".ods", ".pdf")


class TableSource:
    """Finds and reads a folder's tables, and keeps how each was understood.

    `settings` is None when vessel.toml is faulty. The tables are read all the same, for their own faults. `stems` are
    the tables that have a file. `passed_over` are the files that were told of, and not used.
    """

    def __init__(self, folder: Folder, file: TomlFile | None, settings: Settings | None) -> None:
        self.folder, self.settings = folder, settings
        self.readings: dict[str, tuple[Reading, ...]] = {}
        self.stems: set[str] = set()
        self.passed_over: set[str] = set()
        self.tables, self._dimensions = Tables(), Dimensions(length_bp=1.0)
        self._file = file
        self._opened = folder.opened
        if settings:
            self.tables, self._dimensions = settings.tables, settings.dimensions
        elif file:
            with suppress(ValueError):
                self.tables = Tables.model_validate(file.data.get("tables", {}))

    def context(self, name: str, schema: Schema, known: dict[str, float] | None = None) -> Context:
        """What the table reader needs to read the file `name` as this kind of table.

        `known` are figures that it may lack.
        """
        size = self._dimensions
        keel_depth = size.keel_depth if "keel_depth" in size.model_fields_set else None
        name, tables = self.folder.shown(name), self.tables
        if isinstance(name, SheetName):
            on_sheet = {"sheet": name.sheet}
            tables = tables.model_copy(
                update={schema.name: getattr(tables, schema.name).model_copy(update=on_sheet)}
            )
        return Context(
            name, schema, tables, size.length_bp, keel_depth, known or {}, SCHEMAS, opened=self._opened
        )

    def read(
        self, stem: str, schema: Schema, check: Callable[[DataTable], object] = bool
    ) -> DataTable | None:
        """The folder's table called `stem`, or None if it has none.

        `check` raises the faults of the table's rows, so that they come in one run with those of its cells.
        """

        def checked(table: DataTable) -> DataTable:
            check(table)
            return table

        return self.made(stem, schema, checked)

    def made(
        self,
        stem: str,
        schema: Schema,
        make: Callable[[DataTable], T],
        *,
        is_needed: bool = False,
        has_hull: bool = False,
    ) -> T | None:
        """Reads the folder's table called `stem`, and gives what `make` makes of it. None if the folder has none.

        With `has_hull`, a PDF of a hull's table is only told of, and not read.
        """
        name = self.file_of(stem, schema)
        if name or getattr(self.tables, schema.name).stated_blocks:
            name, is_needed = name or self.document(stem), True
        elif (name := self.document(stem)) and has_hull and schema.is_of_the_hull:
            self._tell_of(name, schema)
            return None
        if name is None:
            return None
        self.stems.add(stem)
        made = self.made_from(self.context(name, schema), make, is_needed=is_needed)
        if made is None:
            self.stems.remove(stem)
        return made

    def made_from(
        self, context: Context, make: Callable[[DataTable], T], *, is_needed: bool = True
    ) -> T | None:
        """Reads the table in the file of `context`, and gives what `make` makes of it.

        Unless it `is_needed`, a document with no such table in it is passed over with a finding, and gives None.
        """
        reading = self.noted(context)
        try:
            return self._made_from(reading, make, is_needed=is_needed)
        except InputError as error:
            reading.problems = with_layout(error, reading.content, context).problems
            raise

    def noted(self, context: Context) -> TableReading:
        """Notes in the folder's record that a table is sought in the file of `context`."""
        reading = TableReading(context, self.folder.read(context.file))
        self.folder.record.tables.append(reading)
        return reading

    def _made_from(
        self, reading: TableReading, make: Callable[[DataTable], T], *, is_needed: bool
    ) -> T | None:
        content, context = reading.content, reading.context
        name, folder = context.file, self.folder
        try:
            table = reading.table = read_table(content, context, folder.findings)
        except NoTableError as error:
            if is_needed or not name.lower().endswith(DOCUMENT_SUFFIXES):
                raise
            reading.problems = with_layout(error, content, context).problems
            self.pass_over(name, error, may_add_weight=context.schema.records)
            return None
        except PartlyReadError as error:
            raise InputError(*error.problems, *self._further_problems(error, make)) from None
        if not is_workbook(content) and not is_pdf(content):
            folder.note_encoding(name)
        self.readings[name] = tuple(dict.fromkeys((*self.readings.get(name, ()), *table.readings)))
        return make(table)

    @staticmethod
    def _further_problems(error: PartlyReadError, make: Callable[[DataTable], object]) -> list[Problem]:
        """The problems that `make` finds on the other rows.

        Any about the whole table may come of the cells that it lacks.
        """
        if error.table:
            lines = {row.line for row in error.table.rows} - {problem.line for problem in error.problems}
            try:
                make(error.table)
            except InputError as further:
                return [
                    one for one in further.problems if one.line in lines and "fewer than" not in one.cause
                ]
        return []

    def file_of(self, stem: str, schema: Schema) -> str | None:
        """The file of a table: the one that vessel.toml names, or else the text file or workbook called `stem`, or
        None.
        """
        chosen = getattr(self.tables, schema.name).file
        if chosen is None:
            return self.folder.find(stem, SUFFIXES)
        return self.file_called(chosen, (schema.name, "file"))

    def file_called(self, chosen: str, key: KeyPath) -> str:
        """The folder's own name for the file that a `key` of [tables] names. Raises InputError if it has none."""
        names = [*self.folder.names(), *self.folder.names("tanks")]
        if name := next((name for name in names if name.lower() == chosen.lower().replace("\\", "/")), None):
            return name
        files = [name for name in names if not isinstance(self.folder.shown(name), SheetName)]
        remedy = suggest(chosen, files) if files else Notice("Put it in the folder, or delete the key.")
        raise self.refusal(key, Notice('the folder has no file "{chosen}"', chosen=chosen), remedy)

    def refusal(self, key: KeyPath, cause: str, remedy: str) -> InputError:
        """The error for a fault in one `key` of [tables], placed where that is written."""
        if self._file is None:
            return InputError.at("vessel.toml", None, cause, remedy)
        return InputError(self._file.problem(("tables", *key), cause, remedy))

    def document(self, stem: str) -> str | None:
        """The name of the folder's PDF called `stem`, or else of such a Word file or picture, or None."""
        return next(filter(None, (self.folder.find(stem, [suffix]) for suffix in DOCUMENT_SUFFIXES)), None)

    def pass_over(self, name: str, error: InputError, *, may_add_weight: bool = False) -> None:
        """Records a finding that a file is not used, and leaves it out of the vessel's fingerprint.

        The finding is an error if the file `may_add_weight`, and else a warning.
        """
        problem = error.problems[-1]
        message = Message(
            "This file is not used: {cause}. {remedy}", cause=problem.cause, remedy=problem.remedy
        )
        finding = (
            error_finding("unused", name, None, message)
            if may_add_weight
            else Finding("warning", name, None, message)
        )
        self.folder.findings.append(replace(finding, layout=problem.layout))
        self.folder.files.pop(name, None)
        self.passed_over.add(name)

    def held_elsewhere(self, schema: Schema) -> str | None:
        """The name of a workbook or a PDF of the folder from which this kind of table could be read, or None."""
        for name in self.folder.names():
            was_read = name in self.folder.files
            is_likely = was_read or schema == HYDROSTATICS or not name.lower().endswith(".pdf")
            if name.lower().endswith(_SHARED_SUFFIXES) and is_likely and name not in self.passed_over:
                try:
                    if self._holds(name, schema):
                        return name
                finally:
                    if not was_read:
                        self.folder.files.pop(name, None)
        return None

    def _holds(self, name: str, schema: Schema) -> bool:
        with suppress(InputError):
            return holds_table(self.folder.read(name), self.context(name, schema))
        return False

    def tell_if_held_elsewhere(self, schema: Schema) -> None:
        """Adds a warning if a workbook or a PDF of the folder has this kind of table, which is not being read."""
        if name := self.held_elsewhere(schema):
            self._tell_of(name, schema)

    def _tell_of(self, name: str, schema: Schema) -> None:
        message = Message(
            "The {table} in this file are not read. To use them, in vessel.toml, under [tables.{table}], write: {line}",
            table=schema.name,
            line="file = " + quoted(name),
        )
        if name.lower().endswith(_SHARED_SUFFIXES):
            self.folder.findings.append(Finding("warning", name, None, message))
