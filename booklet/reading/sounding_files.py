"""Finds each tank's sounding table: in a file of its own, or in a book of them all."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

from booklet.hull.hydrostatics.tank_files import file_stem
from booklet.reading.soundings import with_soundings
from booklet.reading.table_source import TableSource
from booklet.reading.tanks import SOUNDINGS
from booklet.support.cell_names import column_letters
from booklet.support.errors import InputError, Problem, suggest
from booklet.support.messages import Message, Notice
from booklet.support.sheet_names import SheetName
from booklet.support.toml_lines import KeyPath
from booklet.tables.assembly.ending import with_layout
from booklet.tables.cells.numbers import parse_figure
from booklet.tables.cells.vocabulary import phrases, plain_letters
from booklet.tables.columns.table_kinds import Found
from booklet.tables.context import Context
from booklet.tables.formats.opening import shown_source
from booklet.tables.formats.workbook import is_workbook
from booklet.tables.model import DOCUMENT_SUFFIXES, SUFFIXES, Grid
from booklet.tables.reader import tables_of_tanks
from booklet.tables.refusals import NoTableError
from booklet.text.findings import caused
from booklet.vessel.table_layout import StatedBlock
from booklet.vessel.tanks import Tank


def _is_tank_header(text: str) -> bool:
    return "tank" in phrases("titles").meanings([plain_letters(text).strip()])


def _starts_with_headers(grid: Grid) -> bool:
    """Whether the first row heads figures, and so is not a title such as "Tank", "FO1"."""
    return len(grid.rows) > 1 and sum(bool(parse_figure(cell.text)) for cell in grid.rows[1]) > 1


class SoundingFiles:
    """Finds and reads each tank's sounding table.

    `by_tank` has the file of each tank that has one, by its id. A tank's own file comes before any book.
    """

    def __init__(self, source: TableSource) -> None:
        self._source, self._folder = source, source.folder
        self._names: Mapping[str, str] = {}
        self._books: set[str] = set()
        self._is_matched = False
        self.by_tank: dict[str, str] = {}

    def match(self, names: Mapping[str, str], list_file: str) -> None:
        """Finds the file that holds each tank's sounding table, for `by_tank`.

        `names` has the name of each tank by its id, and `list_file` is the table of tanks.
        """
        self._names, self._is_matched = names, True
        for tank in names:
            with self._folder.collecting():
                stem = f"tanks/{file_stem(tank)}"
                as_typed = self._folder.find(f"tanks/{tank}", SUFFIXES) if "/" not in tank else None
                if name := self._folder.find(stem, SUFFIXES) or as_typed or self._source.document(stem):
                    self.by_tank[tank] = name
        stated = self._match_stated(list_file)
        own, ids = set(self.by_tank), {stem.lower() for tank in names for stem in (tank, file_stem(tank))}
        for name in self._possible_books(list_file):
            is_of_one_tank = name.lower().startswith("tanks/") and PurePosixPath(name).stem.lower() in ids
            if not is_of_one_tank and name not in stated:
                with self._folder.collecting():
                    self._match_book(name, own, is_the_list=name == list_file)

    def _match_stated(self, list_file: str) -> set[str]:
        """Finds the file of each tank that a stated block names, and gives those files, which are not searched."""
        ids, options = {tank.lower(): tank for tank in self._names}, self._source.tables.soundings
        files: dict[str, str] = {}
        for index, block in enumerate(options.stated_blocks):
            place = ("soundings", "block", index) if options.block else ("soundings",)
            with self._folder.collecting():
                if block.tank is None:
                    continue
                if (tank := ids.get(block.tank.lower())) is None:
                    cause = Notice('no tank has the id "{stem}"', stem=block.tank)
                    remedy = (
                        suggest(block.tank, self._names) if ids else Notice("List the tank in tanks.csv.")
                    )
                    raise self._source.refusal((*place, "tank"), cause, remedy)
                name = self._file_of_block(block, tank, list_file, place)
                if files.setdefault(tank, name) != name:
                    cause = Notice(
                        "{by_tank} has a table for tank {tank} too", by_tank=files[tank], tank=tank
                    )
                    raise InputError.at(name, None, cause, Notice("Keep one of the two."))
        self.by_tank |= files
        return set(files.values())

    def _file_of_block(self, block: StatedBlock, tank: str, list_file: str, place: KeyPath) -> str:
        """The file that the block names, or else the tank's own, or else the only book that there is."""
        if block.file:
            return self._source.file_called(block.file, (*place, "file"))
        if tank in self.by_tank:
            return self.by_tank[tank]
        books = [name for name in self._possible_books(list_file) if name not in self.by_tank.values()]
        books = [name for name in books if name != list_file] or books
        if len(books) != 1:
            cause = Notice("it is not clear which file has the sounding table of {tank}", tank=tank)
            raise self._source.refusal(
                place, cause, Notice('Name it in the block, as in file = "soundings.xlsx".')
            )
        return books[0]

    def _possible_books(self, list_file: str) -> Iterator[str]:
        yield from (
            name for name in self._folder.names("tanks") if name.lower().endswith((*SUFFIXES, ".pdf"))
        )
        with self._folder.collecting():
            name = self._source.file_of("soundings", SOUNDINGS) or self._source.document("soundings")
            if name and not name.lower().startswith("tanks/"):
                yield name
            # A workbook that had to be told which sheet is the list keeps to that sheet.
            is_own_file = list_file and not isinstance(list_file, SheetName)
            is_free = is_own_file and self._source.tables.tanks.sheet is None and name != list_file
            if (
                is_free
                and is_workbook(self._folder.read(list_file))
                and not self._source.tables.soundings.sheet
            ):
                yield list_file

    def _match_book(self, name: str, own: set[str], *, is_the_list: bool) -> None:
        is_chosen = name.lower() == (self._source.tables.soundings.file or "").lower()
        is_document = name.lower().endswith(DOCUMENT_SUFFIXES) and not is_chosen
        was_read = name in self._folder.files
        try:
            found = tables_of_tanks(self._folder.read(name), self._context(name))
        except NoTableError as error:
            if not is_document:
                raise
            self._source.pass_over(name, error)
            return
        tanks = {tank for one in found for tank in one.tanks}
        if is_the_list and not tanks - own:
            return
        if not tanks:
            grids = shown_source(self._folder.read(name), self._context(name)).grids
            if unknown := self._unknown_in_tank_column(grids, name):
                refusal = InputError(unknown)
            else:
                refusal = with_layout(
                    InputError(self._for_no_tank(name)), self._folder.read(name), self._context(name)
                )
            self._source.noted(self._context(name)).problems = refusal.problems
            if is_chosen or (name.lower().startswith("tanks/") and not is_document):
                raise refusal
            if not was_read:
                self._source.pass_over(name, refusal)
            return
        self._books.add(name)
        for tank in sorted(tanks - own):
            if self.by_tank.setdefault(tank, name) != name:
                cause = Notice(
                    "{by_tank} has a table for tank {tank} too", by_tank=self.by_tank[tank], tank=tank
                )
                self._folder.problems.append(Problem(name, None, cause, Notice("Keep one of the two.")))
        self._tell_of_strays(name, [one for one in found if not one.tanks])

    def _unknown_in_tank_column(self, grids: Sequence[Grid], name: str, top: int = 0) -> Problem | None:
        """The problem with the first id under a header "Tank" from row `top`, where no listed tank is named."""
        for rows in (grid.rows for grid in grids if _starts_with_headers(grid)):
            columns = [cell.column for cell in rows[0] if _is_tank_header(cell.text)]
            ids = (cell for row in rows[1:] for cell in row if cell.column in columns and cell.line >= top)
            if cell := next((cell for cell in ids if cell.is_held), None):
                cause = Notice(
                    "cell {cell}: {cause}",
                    cell=f"{column_letters(cell.column)}{cell.line}",
                    cause=Notice('no tank has the id "{stem}"', stem=cell.text),
                )
                remedy = (
                    suggest(cell.text, self._names) if self._names else Notice("List the tank in tanks.csv.")
                )
                return Problem(name, cell.line, cause, remedy)
        return None

    def _for_no_tank(self, name: str) -> Problem:
        stem = PurePosixPath(name).stem
        remedy = suggest(stem, self._names) if self._names else Notice("List the tank in tanks.csv.")
        if self._names:
            remedy += Notice(
                " In a book of several tanks, name each sheet, or title each table, with its tank's id."
            )
        return Problem(name, None, Notice('no tank has the id "{stem}"', stem=stem), remedy)

    def _tell_of_strays(self, name: str, strays: list[Found]) -> None:
        """Adds an error finding for each table of no listed tank, whose free surface would count nowhere."""
        for one in strays:
            title = " ".join(" ".join(title.text for title in one.block.titles[-2:]).split())[:80]
            message = Message(
                "The sounding table “{title}” names no tank of the list, and is not used. "
                "Title it with its tank's id, or list the tank.",
                title=title or one.grid.sheet or "…",
            )
            top = one.block.rows[0][0].line if one.block.rows else 0
            if unknown := self._unknown_in_tank_column([one.grid], name, top):
                message = Message(
                    "This table is not used: {cause}. {remedy}", cause=unknown.cause, remedy=unknown.remedy
                )
            finding = one.place.error("unused", name, "", message, one.grid.sheet, title)
            if (finding := caused(finding, f"unused {name}")) not in self._folder.findings:
                self._folder.findings.append(finding)

    def _context(self, name: str, tank: str = "", known: dict[str, float] | None = None) -> Context:
        context = self._source.context(name, SOUNDINGS, known or {"density": 1.0, "capacity": 1.0})
        context = replace(context, tanks=self._names, tank=tank, is_book=name in self._books)
        if context.is_book and any(block.tank is None for block in context.stated_blocks):
            cause = Notice("the stated layout does not say which tank of this book it is for")
            raise context.refusal("", None, cause, Notice("Give each tank a block, with its id as tank."))
        return context

    def with_soundings(self, tank: Tank) -> Tank:
        """The tank with its sounding table, or as it is if it has none that can be read. Faults go to the folder."""
        if name := self.by_tank.get(tank.id):
            make = partial(with_soundings, tank, findings=self._folder.findings)
            with self._folder.collecting():
                context = self._context(name, tank.id, {"density": tank.density, "capacity": tank.capacity})
                # A drawing of the tank may bear its id. It will not do for a tank that has nothing else.
                return self._source.made_from(context, make, is_needed=tank.prism_inertia is None) or tank
        return tank

    def look_over(self) -> None:
        """Reads the sounding files only to report their faults, when there is no sound list of tanks to go by."""
        files = {name: tank for tank, name in self.by_tank.items()}
        if not self._is_matched:
            files = {name: "" for name in self._folder.names("tanks") if name.lower().endswith(SUFFIXES)}
        for name, tank in files.items():
            with self._folder.collecting(), suppress(NoTableError):
                if self._is_matched or not (self._source.tables.soundings.block or self._may_be_a_book(name)):
                    self._source.made_from(self._context(name, tank), lambda table: table)

    def _may_be_a_book(self, name: str) -> bool:
        """Whether the file may hold several tanks.

        Its tables cannot be told apart without the list, and would seem to contradict each other.
        """
        return (
            not name.lower().endswith((".csv", ".tsv")) or self._folder.read(name).lower().count(b"vol") > 1
        )
