"""The keys of one TOML file as sheets give them, each with its cell."""

from typing import Any, NamedTuple

from pydantic_core import ErrorDetails

from booklet.support.cell_names import column_letters
from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Notice
from booklet.support.sheet_names import SheetName
from booklet.support.toml_file import Section, SectionT, TomlFile
from booklet.support.toml_lines import KeyPath


class Place(NamedTuple):
    """The sheet, row and column of a cell in vessel.xlsx, counted from 1."""

    sheet: SheetName
    line: int
    column: int

    def problem(self, cause: str, remedy: str) -> Problem:
        """A problem in this cell, whose cause starts with the cell's name."""
        cell = f"{column_letters(self.column)}{self.line}"
        return Problem(self.sheet, self.line, Notice("cell {cell}: {cause}", cell=cell, cause=cause), remedy)


def add_rows(path: KeyPath) -> Notice:
    """The remedy that sends the user to the sheet of the list at `path`."""
    return Notice("Give each entry a row in [[{section}]].", section=".".join(map(str, path)))


class SheetFile(TomlFile):
    """A TOML file whose keys came from sheets of vessel.xlsx.

    `name` is its first sheet. `faults` are the cells that could not be put into `data`. `lists` has the sheet
    of each list that takes one to itself, or None where the workbook lacks it. `language` is the workbook's.
    """

    def __init__(self, name: SheetName, language: str = "en") -> None:
        super().__init__(name, "")
        self.places: dict[KeyPath, Place] = {}
        self.faults: list[Problem] = []
        self.lists: dict[KeyPath, SheetName | None] = {}
        self.language = language

    def line(self, *path: str | int) -> int:
        """The row of a key on the first sheet, which has a row that points to each of the other sheets."""
        return next((place.line for place in self._places_of(path) if place.sheet == self.name), 1)

    def place(self, *path: str | int) -> tuple[str, int]:
        """The sheet on which the key at `path` is written, and its row there."""
        if sheet := self.lists.get(path):
            return sheet, 1
        places = self._places_of(path)
        return (places[0].sheet, places[0].line) if places else (self.name, 1)

    def problem(self, path: KeyPath, cause: str, remedy: str) -> Problem:
        """A problem with the key at `path`, placed in its cell, or else in the nearest that holds it."""
        if path in self.lists:  # its row among the keys takes no value
            return Problem(self.lists[path] or self.name, None, cause, remedy)
        places = self._places_of(path)
        return places[0].problem(cause, remedy) if places else Problem(self.name, None, cause, remedy)

    def validate(self, schema: type[SectionT]) -> SectionT:
        """The data, checked against a schema.

        Raises InputError with the faulty cells and the schema's problems together.
        """
        try:
            section = super().validate(schema)
        except InputError as error:
            told = {(fault.file, fault.line) for fault in self.faults}
            # A list whose rows were all refused is not missing too.
            told |= {(fault.file, None) for fault in self.faults if fault.file != self.name}
            further = [one for one in error.problems if (one.file, one.line) not in told]
            raise InputError(*self.faults, *further) from error
        refuse_any(self.faults)
        return section

    def _schema_problem(self, fault: ErrorDetails, schema: type[Section]) -> Problem:
        path = fault["loc"]
        if fault["type"] == "missing" and path in self.lists:
            return self.problem(path, Notice("a list that is needed has no rows"), add_rows(path))
        return super()._schema_problem(fault, schema)

    def holder(self, path: KeyPath) -> Any:
        """The section at `path`, which is made if it is not there."""
        section: Any = self.data
        for part in path:
            section = section[part] if isinstance(part, int) else section.setdefault(part, {})
        return section

    def _places_of(self, path: KeyPath) -> list[Place]:
        """The cell of the key at `path`, and then those of what holds it."""
        paths = (path[:depth] for depth in range(len(path), 0, -1))
        return [self.places[one] for one in paths if one in self.places]
