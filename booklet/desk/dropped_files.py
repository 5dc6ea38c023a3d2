"""Puts a file that was dropped on the desk where the reader will find it. Nothing is replaced unasked, or lost."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path, PurePosixPath

from booklet.desk.answers_file import AnswersFile
from booklet.desk.table_names import TABLE_NAMES
from booklet.hull.files.meshes import SURFACE_SUFFIXES
from booklet.hull.hydrostatics.tank_files import file_stem, tank_id
from booklet.publishing.locks import patiently
from booklet.publishing.output import unwritable, write_new_files
from booklet.reading.folder import Folder
from booklet.reading.layout import VESSEL_FILES
from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.tables.cells.vocabulary import phrases
from booklet.tables.model import SUFFIXES
from booklet.vessel.table_options import TableOptions

# A file that is replaced is moved here, where the reader does not look.
REPLACED = ".replaced"
_LONGEST_NAME = 200
_OF_TABLES = (*SUFFIXES, ".pdf")
_TABLES = tuple(name for name in TABLE_NAMES if name != "offsets")
# What a file may be said to hold, with the endings that it may then have.
CONTENTS = {
    "hull": (Message("The hull, as a model or as offsets"), (*SURFACE_SUFFIXES, *_OF_TABLES)),
    **{name: (TABLE_NAMES[name], _OF_TABLES) for name in _TABLES},
    "drawing": (Message("A drawing or a photograph for the booklet"), (".png", ".jpg", ".jpeg", ".svg")),
    "workbook": (
        Message("Her whole workbook, filled in elsewhere"),
        tuple(Path(one).suffix for one in VESSEL_FILES[1:]),
    ),
}
_RESERVED = {"vessel", "answers", "conditions", "inclining", "lightship_check", "hull", *_TABLES}


@dataclass(frozen=True)
class DroppedFile:
    """A dropped file: its own name, its content, and the keys of CONTENTS that it `holds`.

    `named` is the file from which the vessel's own settings read what it holds, if they name one.
    """

    name: str
    content: bytes
    holds: tuple[str, ...]
    named: str = ""

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @property
    def target(self) -> str:
        """Its name in the folder. With one table it takes that table's, and with several it keeps its own."""
        if self.named:
            return self.named
        if len(self.holds) > 1:
            is_reserved = PurePosixPath(self.name).stem.lower() in _RESERVED
            return f"tables-{self.name}" if is_reserved else self.name
        places = {"soundings": f"tanks/{self.name}", "drawing": f"drawings/{self.name}"}
        return (
            places.get(self.holds[0])
            or {"workbook": "vessel"}.get(self.holds[0], self.holds[0]) + self.suffix
        )


def words_for(content: str) -> list[str]:
    """Words in a file's name which suggest that it holds this one of CONTENTS."""
    sheets = phrases("sheets")
    own = [words for words in sheets if _table_of(content) in sheets.meanings([words])]
    return [*own, *{"hull": ("hull", "casco", "formas"), "workbook": ("vessel",)}.get(content, ())]


def check_dropped(name: str, holds: Sequence[str]) -> None:
    """Raises InputError unless a file of this name can be kept, and can hold what it is said to."""
    # What is safe as a tank's file is safe as any: no folder, no hidden name, and none that Windows forbids.
    if file_stem(tank_id(name)) != name or not 0 < len(name.encode(errors="replace")) <= _LONGEST_NAME:
        raise InputError.about(name, Notice("a file cannot be kept under this name"), Notice("Rename it."))
    is_whole_file = {"drawing", "workbook"} & set(holds)
    if not holds or not set(holds) <= CONTENTS.keys() or (is_whole_file and len(holds) > 1):
        raise InputError.about(
            name, Notice("it is not clear what this file holds"), Notice("Tick what it holds.")
        )
    for one in holds:
        label, suffixes = CONTENTS[one]
        if not name.lower().endswith(_OF_TABLES if len(holds) > 1 else suffixes):
            cause = Notice("a file of this type is not read as: {what}", what=label)
            raise InputError.about(name, cause, Notice("Save it as one of: {names}.", names=suffixes))


def placed(dropped: DroppedFile, folder: Path, answers: AnswersFile) -> DroppedFile:
    """The dropped file, to replace the one that the vessel's own settings name for just the tables that it holds."""
    own = {name: str(answers.own("tables", name, "file") or "").lower() for name in TABLE_NAMES}
    tables, reader = set(map(_table_of, dropped.holds)), Folder(folder)
    for file in (*reader.names(), *reader.names("tanks")):
        read_from_it = {name for name, named in own.items() if named == file.lower()}
        if read_from_it == tables != {"soundings"} and file.lower().endswith(dropped.suffix):
            return replace(dropped, named=file)
    return dropped


def displaced_by(dropped: DroppedFile, folder: Path, answers: AnswersFile) -> list[str]:
    """The folder's files that the dropped one would take the place of."""
    reader, target = Folder(folder), dropped.target.lower()
    names = [*reader.names(), *reader.names("tanks"), *reader.names("drawings")]
    stems = {"vessel" if one == "workbook" else one for one in dropped.holds} - {"soundings", "drawing"}
    stems |= {str(PurePosixPath(target).with_suffix(""))} if target.startswith("tanks/") else set()
    rivals = {f"{stem}{suffix}" for stem in stems for suffix in (*SURFACE_SUFFIXES, *_OF_TABLES, ".toml")}
    # A file that an answer names goes too, unless other tables are still read from it.
    named = {name: str(answers.get("tables", name, "file") or "").lower() for name in TABLE_NAMES}
    taken = {_table_of(one) for one in dropped.holds}
    rivals |= {named[name] for name in taken & named.keys()} - {named[name] for name in named.keys() - taken}
    found = [name for name in names if name.lower() in {*rivals, target}]
    return [name for name in found if name.lower() != target or reader.read(name) != dropped.content]


def _table_of(content: str) -> str:
    return "offsets" if content == "hull" else content


def answer_for(dropped: DroppedFile, displaced: Sequence[str], answers: AnswersFile) -> None:
    """Names the file for each table that would not find it, and takes out what was answered about earlier files.

    A range that was marked on one file, or the way that one hull lay, says nothing of another.
    """
    is_named = len(dropped.holds) > 1 or (dropped.suffix == ".pdf" and dropped.holds != ("soundings",))
    gone = {name.lower() for name in displaced}
    for name in TABLE_NAMES:
        section, file = ("tables", name), str(answers.get("tables", name, "file") or "").lower()
        is_its = name in map(_table_of, dropped.holds)
        if name == "soundings":
            blocks = [
                one for one in answers.get(*section, "block") or [] if one.get("file", "").lower() not in gone
            ]
            answers.set(section, {"block": blocks or None} if answers.get(*section, "block") else {})
        elif file in gone or (is_its and (displaced or file not in ("", dropped.target.lower()))):
            answers.set(section, {key: None for key in TableOptions.model_fields if is_its or key != "file"})
        # If her own settings name another file, this is refused: the dropped one would never be read.
        if is_its and (is_named or (name != "soundings" and answers.own(*section, "file"))):
            own = answers.own(*section, "file")
            answers.set(section, {"file": own if dropped.named else dropped.target})
    if "hull" in dropped.holds and displaced:
        answers.set(("hull",), dict.fromkeys(set(answers.get("hull") or ()) - {"superstructure"}))


def store(dropped: DroppedFile, displaced: Sequence[str], folder: Path) -> None:
    """Writes the dropped file, and moves those that it displaces to the folder of replaced files."""
    reader, moment = Folder(folder), f"{datetime.now():%Y-%m-%d %H.%M.%S.%f}"
    for subfolder in ("", "tanks", "drawings"):
        reader.names(subfolder)
    copies = {f"{REPLACED}/{moment}/{name}": reader.read(name) for name in displaced}
    write_new_files(folder, copies, may_replace=False)
    parent, _, name = dropped.target.rpartition("/")
    own_parent = next((one for one in reader.names() if one.lower() == parent), parent)
    target = f"{own_parent}/{name}" if parent else name
    try:
        for old in displaced:
            if old != target:
                patiently((folder / old).unlink)
    except OSError as error:
        raise unwritable(folder / old, error) from error
    write_new_files(folder, {target: dropped.content}, may_replace=True)
