"""The only door to a vessel's files. It reads nothing outside the folder, and keeps what it read."""

import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from booklet.hull.files.meshes import SURFACE_SUFFIXES
from booklet.reading.record import ReadingRecord
from booklet.support.errors import InputError, Problem
from booklet.support.foreign_words import unreadable
from booklet.support.messages import Notice, joined
from booklet.support.toml_file import TomlFile
from booklet.text.decoding import decode, encoding_findings
from booklet.text.findings import Finding

MAX_FILE_BYTES = 50_000_000
MAX_MESH_BYTES = 200_000_000


def most_bytes(name: str) -> int:
    """The size of the largest file of this name that is read."""
    return MAX_MESH_BYTES if name.lower().endswith(SURFACE_SUFFIXES) else MAX_FILE_BYTES


def too_large(name: str) -> InputError:
    """The error for a file that is larger than any of its name that is read."""
    cause = Notice("the file is larger than {most} MB", most=most_bytes(name) // 1000000)
    return InputError.at(name, None, cause, Notice("Save a smaller one."))


def natural_order(name: str) -> list[str]:
    """Sort key that puts `2-plan` before `10-plan`."""
    return [*(part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", name.lower())), name]


class Folder:
    """A vessel's folder, which reads no file outside itself and keeps the bytes of each that it read.

    It collects the problems and findings of one reading, so that a run reports them all.
    """

    def __init__(self, path: Path) -> None:
        if not path.is_dir():
            remedy = Notice("Name the folder that holds vessel.toml, or make one with `booklet init FOLDER`.")
            cause = Notice("this is a file, not a folder") if path.exists() else Notice("no such folder")
            raise InputError.about(path, cause, remedy)
        self._root = path.resolve()
        self._paths: dict[str, Path] = {}
        self._listings: dict[str, list[str]] = {}
        self.files: dict[str, bytes] = {}
        self.record = ReadingRecord()
        self.problems: list[Problem] = []
        self.findings: list[Finding] = []

    @property
    def opened(self) -> dict[object, Any]:
        """The files that have been parsed, kept for whatever reads them next."""
        return self.record.opened

    def keep_record(self, record: ReadingRecord) -> None:
        """Notes the rest of the reading in `record`, and takes from it the files that are parsed already."""
        record.opened |= self.opened
        record.contents |= self.record.contents
        self.record = record

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Adds the problems of an InputError to the folder's, and carries on after the `with` block."""
        try:
            yield
        except InputError as error:
            self.problems += [problem for problem in error.problems if problem not in self.problems]

    def names(self, subfolder: str = "") -> list[str]:
        """The entries of the folder or of one subfolder, without hidden and lock files."""
        if subfolder not in self._listings:
            self._listings[subfolder] = []
            parents = [name for name in self.names() if name.lower() == subfolder] if subfolder else [""]
            for parent in parents:
                with self.collecting():
                    self._listings[subfolder] += self._entries(parent)
        return self._listings[subfolder]

    def find(self, stem: str, suffixes: Sequence[str]) -> str | None:
        """The name of the one file called `stem` plus a suffix, in any letter case, or None. Two raise InputError."""
        wanted = {(stem + suffix).lower() for suffix in suffixes}
        found = [name for name in self.names(stem.rpartition("/")[0]) if name.lower() in wanted]
        if len(found) > 1:
            cause = Notice("{found} both claim to be {stem}", found=joined(Notice(" and "), found), stem=stem)
            raise InputError.at(
                found[0], None, cause, Notice("Keep one, and move the other out of the folder.")
            )
        return found[0] if found else None

    def read(self, name: str) -> bytes:
        """The bytes of a file, which then counts as used. Raises InputError if it is unreadable, too large
        or outside.
        """
        if name not in self.files:
            with self._opening(name) as path:
                if not path.is_file():
                    raise InputError.at(
                        name, None, Notice("this is not an ordinary file"), Notice("Put a file here.")
                    )
                if path.stat().st_size > most_bytes(name):
                    raise too_large(name)
                self.files[name] = path.read_bytes()
                self.record.contents.add(self.files[name])
        return self.files[name]

    def text(self, name: str) -> str:
        """The text of a file, with a warning if its encoding had to be guessed."""
        text = decode(name, self.read(name))
        self.note_encoding(name)
        return text

    def note_encoding(self, name: str) -> None:
        """Adds a warning if the encoding of a text file that has been read had to be guessed."""
        self.findings += [
            one for one in encoding_findings(name, self.files[name]) if one not in self.findings
        ]

    def toml(self, stem: str) -> TomlFile | None:
        """The parsed TOML file called `stem`, or None if the folder has none."""
        name = self.find(stem, [".toml"])
        return TomlFile(name, self.text(name)) if name else None

    def shown(self, name: str) -> str:
        """What messages call a file. One that is a sheet of vessel.xlsx is called so."""
        return name

    def close(self) -> None:
        """Ends the reading. A plain folder does nothing; a workbook places its problems and findings on
        their sheets.
        """

    def _entries(self, parent: str) -> list[str]:
        with self._opening(parent) as path:
            entries = list(path.iterdir()) if path.is_dir() else []
        names = []
        for entry in entries:
            if entry.name.startswith((".", "~$")) or entry.name.lower() in ("thumbs.db", "desktop.ini"):
                continue
            # macOS stores accents apart from their letters, and a name need not be valid UTF-8.
            own_name = unicodedata.normalize("NFC", os.fsencode(entry.name).decode("utf-8", "replace"))
            names.append(f"{parent}/{own_name}" if parent else own_name)
            self._paths[names[-1]] = entry
        return sorted(names, key=natural_order)

    @contextmanager
    def _opening(self, name: str) -> Iterator[Path]:
        try:
            path = self._paths[name].resolve(strict=True) if name else self._root
            if not path.is_relative_to(self._root):
                cause = Notice("this is a link to something outside the vessel folder")
                raise InputError.at(name, None, cause, Notice("Copy the file itself into the folder."))
            yield path
        except (OSError, RuntimeError) as error:  # RuntimeError: a loop of links
            cause = unreadable(error)
            remedy = Notice("Check that it exists, that you may read it, and that no program has it locked.")
            raise InputError.at(name or ".", None, cause, remedy) from error
