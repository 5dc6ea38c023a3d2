"""A folder whose workbook, such as vessel.xlsx, stands in for its TOML files and tables."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath

from booklet.hull.files.meshes import PLAIN_MESH_SUFFIXES
from booklet.reading.folder import Folder, natural_order
from booklet.reading.layout import SUBFOLDERS, WORKBOOK_SUFFIXES
from booklet.reading.workbook.blank_lists import as_plain_table
from booklet.reading.workbook.documents import KEY, TomlDocument, held
from booklet.reading.workbook.keys import DOCUMENTS
from booklet.reading.workbook.mapping import map_of
from booklet.reading.workbook.percents import with_percents_as_shown
from booklet.reading.workbook.sheets import TABLES, language_of, sheet_called
from booklet.reading.workbook.table_sheets import is_in_a_plain_row, is_unfilled, with_its_cell
from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Message, Notice
from booklet.support.sheet_names import SheetName, file_for
from booklet.support.toml_file import TomlFile
from booklet.tables.formats.workbook import hidden_grids, workbook_grids
from booklet.tables.model import SUFFIXES, Grid
from booklet.text.findings import Finding, error_finding
from booklet.text.on_sheets import errors_on_sheets
from booklet.text.workbook_map import WorkbookMap

_NOT_READ = (".xlsm", ".xlsb", ".xltx", ".fods", ".ots", ".numbers")


def with_its_workbook(folder: Folder, path: Path) -> tuple[Folder, WorkbookMap | None]:
    """The folder to read, and the map of its workbook: with no vessel.toml, a folder made of the workbook's sheets.

    Beside vessel.toml, a workbook of the architect's own is one more file. Raises InputError if vessel.xlsx describes
    the vessel too, or if the workbook was saved in a format that is not read.
    """
    names = [name for suffix in WORKBOOK_SUFFIXES if (name := folder.find("vessel", [suffix]))]
    if toml := folder.find("vessel", [".toml"]):
        if (name := folder.find("vessel", [".xlsx"])) and _describes_a_vessel(folder, name):
            cause = Notice("{toml} and {name} both describe the vessel", toml=toml, name=name)
            raise InputError.at(name, None, cause, Notice("Keep one, and move the other out of the folder."))
        others = (one for one in names if one != name and _describes_a_vessel(folder, one))
        folder.findings += [_copy_finding(one, toml) for one in others]
        return folder, None
    unreadable = [name for suffix in _NOT_READ if (name := folder.find("vessel", [suffix]))]
    if not names:
        refuse_any(map(_saved_wrongly, unreadable))
        return folder, None
    if len(names) > 1:
        names = [name for name in names if _describes_a_vessel(folder, name)] or names[:1]
    with errors_on_sheets(map_of(names[0], "en", {}, (), ())):
        sheets = WorkbookFolder(path, names[0], copies=[*names[1:], *unreadable])
    return sheets, sheets.map


def _describes_a_vessel(folder: Folder, name: str) -> bool:
    grids: list[Grid] = []
    with suppress(InputError):
        grids = workbook_grids(name, folder.read(name))[0]
    folder.files.pop(name, None)  # looking into it does not make it one of the vessel's inputs
    rows = (held(row) for grid in grids if sheet_called(grid.sheet) == "vessel" for row in grid.rows)
    return any(KEY in cells and cells[KEY].text == "format" for cells in rows)


def _copy_finding(copy: str, read: str) -> Finding:
    """The error for a second workbook, as "Save as" leaves, beside the file that is `read`.

    It has no id, since no reason makes a verdict on stale figures right. It is no refusal, since such folders opened
    in earlier releases.
    """
    message = Message(
        "This workbook is not read, since {name} describes the vessel too. "
        "Keep the one with your latest changes, and move the other out of the folder.",
        name=read,
    )
    return Finding("error", copy, None, message)


def _saved_wrongly(name: str) -> Problem:
    remedy = Notice("Open it, and save it as vessel.xlsx or vessel.ods.")
    return Problem(name, None, Notice("a workbook in this format is not read"), remedy)


class WorkbookFolder(Folder):
    """A folder with a workbook, which lists each filled sheet as the file that it stands for, to be read as that.

    `copies` are the workbook as it was saved in other formats. `map` has the places of its sheets and keys.
    """

    def __init__(self, path: Path, name: str, copies: Sequence[str] = ()) -> None:
        super().__init__(path)
        self._workbook, self._copies = name, copies
        self._documents: dict[str, TomlFile] = {}
        self._sheets: dict[str, SheetName] = {}
        self._tables: dict[str, Grid] = {}
        self.names()
        self.findings += (_copy_finding(copy, name) for copy in copies)
        self._content = super().read(name)
        visible, hidden = self.opened[self._content] = workbook_grids(name, self._content)
        visible[:] = map(as_plain_table, visible)
        grids = self._known(visible)
        self._language = language_of(grids["vessel"].sheet) if "vessel" in grids else "en"
        files = [one for subfolder in ("", *SUBFOLDERS) for one in self.names(subfolder)]
        self.map = map_of(name, self._language, grids, hidden, files)
        refuse_any(self._hidden_problems(hidden_grids(name, self._content) if hidden else []))
        if "vessel" not in grids:
            remedy = Notice("Name it Particulars again, or start from `booklet init FOLDER --workbook`.")
            raise InputError.at(name, None, Notice("the workbook has no sheet of particulars"), remedy)
        self._take_documents({sheet: grid for sheet, grid in grids.items() if not _is_table(sheet)})
        for stem, grid in grids.items():
            if _is_table(stem) and not is_unfilled(stem, grid):
                self._tables[f"{stem}.xlsx"] = grid
                self._sheets[f"{stem}.xlsx"] = SheetName.of(name, grid.sheet, f"{stem}.xlsx")
        refuse_any(self._doubles())

    def names(self, subfolder: str = "") -> list[str]:
        """The entries of the folder or of one subfolder, with the filled sheets as files in place of the workbook."""
        files = [name for name in super().names(subfolder) if name not in (self._workbook, *self._copies)]
        sheets = [name for name in self._sheets if name.rpartition("/")[0] == subfolder]
        return sorted({*files, *sheets}, key=natural_order)

    def read(self, name: str) -> bytes:
        """The bytes of a file, or of the whole workbook for a name that stands for a sheet."""
        if file_for(name) in self._sheets:
            return self.files.setdefault(file_for(name), self._content)
        return super().read(name)

    def toml(self, stem: str) -> TomlFile | None:
        """The TOML file called `stem`, from its sheets or else from the folder. None if there is neither."""
        if stem not in self._documents:
            return super().toml(stem)
        self.read(f"{stem}.toml")
        return self._documents[stem]

    def shown(self, name: str) -> str:
        """What messages call a file: its sheet, if it is one, or else its own name."""
        return self._sheets.get(name, name)

    def close(self) -> None:
        """Ends the reading, and places the problems and findings on their sheets and cells."""
        for name in self._sheets:
            self.files.pop(name, None)
        self.findings = [replace(one, file=self.shown(one.file)) for one in self.findings]
        # A sheet is never misnamed. It is left unread when a faulty key names another file for its table.
        true = [
            one for one in self.problems if not (one.file in self._sheets and "looks like" in one.cause[:15])
        ]
        self.problems = list(map(self._placed, true or self.problems))

    def _placed(self, problem: Problem) -> Problem:
        name = file_for(problem.file)
        if name not in self._tables:
            return problem
        section = f"vessel.tables.{PurePosixPath(name).stem}."
        blocks = self.map.sheets.get(f"{section}block")
        is_stated = (blocks is not None and blocks.state == "shown") or any(
            key.startswith(section) and rows[0].is_filled for key, rows in self.map.rows.items()
        )
        if not is_stated and is_in_a_plain_row(problem, self._tables[name]):
            problem = replace(problem, layout="")
        return with_its_cell(replace(problem, file=self._sheets[name]), self._tables[name])

    def _known(self, grids: list[Grid]) -> dict[str, Grid]:
        known: dict[str, Grid] = {}
        for grid in grids:
            if (sheet := sheet_called(grid.sheet)) is None:
                self._tell_of_unread(grid)
            elif known.setdefault(sheet, grid) is not grid:
                cause = Notice(
                    'the sheets "{sheet}" and "{sheet2}" are for the same thing',
                    sheet=known[sheet].sheet,
                    sheet2=grid.sheet,
                )
                raise InputError.at(self._workbook, None, cause, Notice("Keep one of the two."))
        return known

    def _tell_of_unread(self, grid: Grid) -> None:
        """Adds an error finding for a sheet of unknown name, which may hold weights that count nowhere."""
        message = Message(
            "The sheet “{sheet}” is not read: its name is not one that is known. Rename it or delete it.",
            sheet=grid.sheet,
        )
        self.findings.append(error_finding("unused", self._workbook, None, message, grid.sheet))

    def _hidden_problems(self, grids: list[Grid]) -> Iterator[Problem]:
        """A problem for each known sheet that is hidden and filled in. A form that nobody has filled in may
        be hidden.
        """
        for grid in grids:
            if (sheet := sheet_called(grid.sheet)) is None:
                self._tell_of_unread(grid)
            elif not self._is_blank(sheet, grid):
                cause = Notice('the sheet "{sheet}" is hidden, and is not empty', sheet=grid.sheet)
                yield Problem(self._workbook, None, cause, Notice("Show it, or delete it."))

    def _is_blank(self, sheet: str, grid: Grid) -> bool:
        if _is_table(sheet):
            return is_unfilled(sheet, as_plain_table(grid))
        return TomlDocument(self._workbook, sheet.partition(".")[0], {sheet: grid}).is_blank

    def _take_documents(self, grids: dict[str, Grid]) -> None:
        as_shown = with_percents_as_shown(self._workbook, self._content, list(grids.values()))
        for stem in DOCUMENTS:
            document = TomlDocument(
                self._workbook, stem, dict(zip(grids, as_shown, strict=True)), self._language
            )
            if stem == "vessel" or not document.is_blank:
                self._documents[stem] = document.file
                self._sheets[f"{stem}.toml"] = document.name
                self.findings += document.findings

    def _doubles(self) -> Iterator[Problem]:
        suffixes = (*SUFFIXES, *PLAIN_MESH_SUFFIXES)
        for name, sheet in self._sheets.items():
            path = PurePosixPath(name.lower())
            rivals = [path.with_suffix(one) for one in (suffixes if name in self._tables else [".toml"])]
            for file in super().names(name.rpartition("/")[0].partition("/")[0]):
                if PurePosixPath(file.lower()) in rivals:
                    cause = Notice("this sheet and the file {file} are for the same thing", file=file)
                    yield Problem(
                        sheet, None, cause, Notice("Delete the sheet, or move the file out of the folder.")
                    )


def _is_table(sheet: str) -> bool:
    return sheet in TABLES or sheet.startswith("tanks/")
