"""Gathers sheets into the dictionary that a TOML file gives. The schema then judges both alike."""

import re
from collections.abc import Mapping
from typing import Any

from booklet.reading.workbook.cells import CellError, value_of
from booklet.reading.workbook.keys import Key, document_key
from booklet.reading.workbook.list_headers import column_called
from booklet.reading.workbook.sheet_file import Place, SheetFile, add_rows
from booklet.reading.workbook.sheets import RowsSheet, rows_sheets, sheet_name
from booklet.support.errors import suggest
from booklet.support.messages import Notice
from booklet.support.sheet_names import SheetName
from booklet.support.toml_lines import KeyPath
from booklet.tables.diagnostics.hidden_cells import hidden_cells
from booklet.tables.model import Grid, GridCell
from booklet.text.findings import Finding

# Columns of a sheet of keys. A note is in the fourth.
LABEL, VALUE, UNIT, KEY = 1, 2, 3, 5
# As in "Mass (t) [mass]", or just "mass (t)".
_HEADER = re.compile(r"(?P<label>.*?) ?(?:\((?P<unit>[^()]*)\))? ?(?:\[(?P<key>\w+)\])?")


def held(row: list[GridCell]) -> dict[int, GridCell]:
    """The cells of a row that have a value or an error, by column number."""
    return {cell.column: cell for cell in row if cell.is_held}


def header_parts(sheet: RowsSheet, header: str) -> tuple[str, str]:
    """The name of the column that a header stands for on the sheet of a list, and its unit."""
    parts = _HEADER.fullmatch(header)
    return (parts["key"] or column_called(sheet, parts["label"]), parts["unit"] or "") if parts else ("", "")


class TomlDocument:
    """Gathers the sheets that stand for one TOML file into `file`.

    `grids` has the workbook's sheets, by what `sheet_called` makes of their names. `language` is the workbook's.
    """

    def __init__(self, workbook: str, stem: str, grids: Mapping[str, Grid], language: str = "en") -> None:
        self._workbook, self._stem, self._language = workbook, stem, language
        lists = list(rows_sheets(stem))
        own = [grids[one] for one in (stem, *(sheet.key.dotted for sheet in lists)) if one in grids]
        self.name = self._name(own[0].sheet if own else sheet_name(stem, language))
        self.file = SheetFile(self.name, language)
        self.findings: list[Finding] = []
        self._taken: list[GridCell] = []
        if stem in grids:
            self._read_particulars(grids[stem])
            self._note_hidden(grids[stem])
        for sheet in lists:
            grid = grids.get(sheet.key.dotted)
            if not sheet.owner:
                self.file.lists[sheet.key.path[1:]] = self._name(grid.sheet) if grid else None
            if grid:
                self._read_rows(sheet, grid)
                self._note_hidden(grid)

    @property
    def is_blank(self) -> bool:
        """Whether nothing is filled in on the sheets for this TOML file."""
        return not (self.file.data or self.file.faults)

    def _name(self, sheet: str) -> SheetName:
        return SheetName.of(self._workbook, sheet, f"{self._stem}.toml")

    def _refuse(self, place: Place, cause: str, remedy: str) -> None:
        self.file.faults.append(place.problem(cause, remedy))

    def _note_hidden(self, grid: Grid) -> None:
        self.findings += hidden_cells(grid, self._taken, self._name(grid.sheet))
        self._taken = []

    def _value(self, place: Place, cell: GridCell, key: Key, unit: str) -> object:
        """The cell's value for this key, or None if it is refused."""
        self._taken.append(cell)
        try:
            return value_of(cell, key.cell, unit, self._language)
        except CellError as error:
            self._refuse(place, error.cause, error.remedy)
            return None

    def _read_particulars(self, grid: Grid) -> None:
        name = self._name(grid.sheet)
        keys = {".".join(key.path[1:]): key for key in document_key(self._stem).walk()}
        for cells in map(held, grid.rows):
            for cell in filter(_is_astray, cells.values()):
                remedy: str = Notice("Put values in column B and remarks in column D, and delete this.")
                self._refuse(
                    Place(name, cell.line, cell.column),
                    Notice("the cell is outside the column of values"),
                    remedy,
                )
            dotted = cells[KEY].text if KEY in cells else ""
            if dotted.lower() in ("key", "clave") or not (dotted or VALUE in cells):
                continue
            place = Place(name, next(iter(cells.values())).line, VALUE)
            key, path = _located(dotted, keys)
            if key is None:
                if VALUE in cells:
                    remedy = (
                        suggest(dotted, keys)
                        if dotted
                        else Notice("Write its key in column E, or delete it.")
                    )
                    self._refuse(place, Notice('unknown key "{dotted}"', dotted=dotted), remedy)
            elif VALUE in cells:
                self._put(key, path, place, cells)
            else:
                self.file.places.setdefault(path, place)

    def _put(self, key: Key, path: KeyPath, place: Place, cells: Mapping[int, GridCell]) -> None:
        if key.kind == "section" or key.has_rows:
            remedy = Notice("Delete the value.") + " "
            remedy += add_rows(path) if key.has_rows else Notice("Its figures go in the rows below.")
            self._refuse(place, Notice("this row is a heading, and takes no value"), remedy)
            return
        unit = cells[UNIT].text or cells[UNIT].fault if UNIT in cells else ""
        if (value := self._value(place, cells[VALUE], key, unit)) is None:
            return
        section = self.file.holder(path[:-1])
        if key.kind == "list":
            entries = section.setdefault(path[-1], [])
            self.file.places.setdefault(path, place)
            self.file.places[*path, len(entries)] = place
            entries.append(value)
        elif path[-1] in section:
            self._refuse(
                place,
                Notice("{path} is in row {line} too", path=path[-1], line=self.file.line(*path)),
                Notice("Keep one of the two."),
            )
        else:
            section[path[-1]], self.file.places[path] = value, place

    def _read_rows(self, sheet: RowsSheet, grid: Grid) -> None:
        name, columns = self._name(grid.sheet), sheet.columns
        header, *rows = [cells for cells in map(held, grid.rows) if cells] or [{}]
        headers: dict[int, tuple[str, str]] = {}
        for column, cell in sorted(header.items()):
            place = Place(name, cell.line, column)
            called, unit = header_parts(sheet, cell.text)
            if _is_a_blocks_unit(called, sheet):
                columns[called] = sheet.key.entry.members["units"].entry
            if called not in columns:
                self._refuse(
                    place, Notice('unknown column "{cell:.40}"', cell=cell.text), suggest(called, columns)
                )
            elif columns[called].kind != "list" and called in (one for one, _ in headers.values()):
                self._refuse(
                    place, Notice("two columns are {called}", called=called), Notice("Keep one of the two.")
                )
            else:
                headers[column] = called, unit
        for cells in rows if len(headers) == len(header) else ():
            line, faults = next(iter(cells.values())).line, len(self.file.faults)
            for column in sorted(cells.keys() - headers.keys()):
                remedy = Notice("Move it under a header, or delete it.")
                self._refuse(Place(name, line, column), Notice("the cell is under no header"), remedy)
            entry, places = self._entry(columns, headers, cells, Place(name, line, 1))
            for called in [one for one in entry if _is_a_blocks_unit(one, sheet)]:
                entry.setdefault("units", {})[called.removeprefix("units.")] = entry.pop(called)
            if len(self.file.faults) == faults:
                self._add(sheet, entry, places, Place(name, line, 1))

    def _entry(
        self,
        columns: Mapping[str, Key],
        headers: Mapping[int, tuple[str, str]],
        cells: Mapping[int, GridCell],
        row: Place,
    ) -> tuple[dict[str, Any], dict[KeyPath, Place]]:
        entry: dict[str, Any] = {}
        places: dict[KeyPath, Place] = {}
        gaps: dict[str, Place] = {}
        for column, (called, unit) in headers.items():
            key, place = columns[called], row._replace(column=column)
            places.setdefault((called,), place)
            if column not in cells:
                gaps.setdefault(called, place)
            elif key.kind != "list":
                entry[called] = self._value(place, cells[column], key, unit)
            elif called in gaps:  # a reading must not slide to another pendulum
                self._refuse(
                    gaps.pop(called),
                    Notice("{called} has a gap", called=called),
                    Notice("Fill its columns from the left."),
                )
            else:
                places[called, len(entry.setdefault(called, []))] = place
                entry[called].append(self._value(place, cells[column], key, unit))
        return entry, places

    def _add(self, sheet: RowsSheet, entry: dict[str, Any], places: dict[KeyPath, Place], row: Place) -> None:
        key = sheet.key
        needed = (
            [*sheet.columns] if key.entry.kind != "section" else [sheet.owner.name] if sheet.owner else []
        )
        if lacking := next((name for name in needed if name not in entry), None):
            self._refuse(
                places.get((lacking,), row),
                Notice("{lacking} is empty", lacking=lacking),
                Notice("Fill it in: it has no default."),
            )
            return
        parent: KeyPath | None = key.path[1:-1]
        if sheet.owner:
            parent = self._owner(sheet.owner, entry.pop(sheet.owner.name), places[sheet.owner.name,])
        if parent is None:
            return
        if key.kind == "map":
            named = self.file.holder((*parent, key.name))
            if entry["name"] in named:
                self._refuse(
                    places["name",],
                    Notice('"{name}" is given twice', name=entry["name"]),
                    Notice("Keep one of the two."),
                )
            named[entry["name"]] = entry["value"]
            self.file.places[*parent, key.name, entry["name"]] = places["value",]
            self.file.places[*parent, key.name, entry["name"], "name"] = places["name",]
            return
        entries = self.file.holder(parent).setdefault(key.name, [])
        path = (*parent, key.name, len(entries))
        if key.entry.kind == "list":
            places = {(index,): places[axis,] for index, axis in enumerate(needed)}
        entries.append([entry[axis] for axis in needed] if key.entry.kind == "list" else entry)
        self.file.places |= {path: row} | {(*path, *inner): place for inner, place in places.items()}

    def _owner(self, owner: Key, named: str, place: Place) -> KeyPath | None:
        section: Any = self.file.data
        for part in owner.path[1:]:
            section = section.get(part, {})
        ids = [entry.get("id", "") for entry in section]
        if named in ids:
            return (*owner.path[1:], ids.index(named))
        remedy = suggest(named, ids) if ids else Notice("List it on its own sheet first.")
        self._refuse(place, Notice('no {name} has the id "{named}"', name=owner.name, named=named), remedy)
        return None


def _is_a_blocks_unit(column: str, sheet: RowsSheet) -> bool:
    return column.startswith("units.") and "units" in sheet.key.entry.members


def _is_astray(cell: GridCell) -> bool:
    return cell.column > KEY or (cell.column == UNIT and isinstance(cell.value, float))


def _located(dotted: str, keys: Mapping[str, Key]) -> tuple[Key | None, KeyPath]:
    """The key that a dotted name stands for, or None, and its path.

    An entry of a map follows the map's key, as in tables.tanks.units.capacity.
    """
    for name, key in keys.items():
        if key.kind == "map" and dotted.startswith(f"{name}."):
            return key.entry, (*key.path[1:], dotted.removeprefix(f"{name}."))
        if key.kind != "map" and dotted == name:
            return key, key.path[1:]
    return None, ()
