"""The keys of one TOML file as sheets give them, each with its cell."""

from typing import Any, NamedTuple

from booklet.support.cell_names import column_letters
from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Notice
from booklet.support.sheet_names import SheetName
from booklet.support.toml_file import SectionT, TomlFile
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


class SheetFile(TomlFile):
    """A TOML file whose keys came from sheets of vessel.xlsx.

    `name` is its first sheet. `faults` are the cells that could not be put into `data`.
    """

    def __init__(self, name: SheetName) -> None:
        super().__init__(name, "")
        self.places: dict[KeyPath, Place] = {}
        self.faults: list[Problem] = []

    def line(self, *path: str | int) -> int:
        """The row of a key on the first sheet, which has a row that points to each of the other sheets."""
        return next((place.line for place in self._places_of(path) if place.sheet == self.name), 1)

    def problem(self, path: KeyPath, cause: str, remedy: str) -> Problem:
        """A problem with the key at `path`, placed in its cell, or else in the nearest that holds it."""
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
            further = [one for one in error.problems if (one.file, one.line) not in told]
            raise InputError(*self.faults, *further) from error
        refuse_any(self.faults)
        return section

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
