"""The folder in which the desk keeps new vessels and their outputs."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from booklet.hull.hydrostatics.tank_files import file_stem
from booklet.publishing.freshness import input_paths
from booklet.publishing.output import output_folder, write_new_files
from booklet.reading.folder import natural_order
from booklet.reading.layout import VESSEL_FILES
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.support.resources import EXAMPLES


def is_vessel(folder: Path) -> bool:
    """Whether a folder has the file that describes a vessel."""
    with suppress(OSError):
        return any(path.name.lower() in VESSEL_FILES for path in folder.iterdir())
    return False


def subfolders(folder: Path) -> list[Path]:
    """The folders in a folder that are not hidden, in order. There are none if it cannot be listed."""
    with suppress(OSError):
        found = [path for path in folder.iterdir() if not path.name.startswith((".", "$")) and path.is_dir()]
        return sorted(found, key=lambda path: natural_order(path.name))
    return []


@dataclass(frozen=True)
class Workplace:
    """Where the desk works. Drafts and revisions go where the commands put them when they are run in `root`."""

    root: Path

    @classmethod
    def starting_in(cls, folder: Path) -> tuple["Workplace", Path | None]:
        """The workplace for the folder that the command names, and that folder if it is a vessel's."""
        folder = folder.absolute()
        if folder.exists() and not folder.is_dir():
            if folder.name.lower() not in VESSEL_FILES:
                remedy = Notice("Name a vessel folder, or a folder to keep vessels in.")
                raise InputError.about(folder, Notice("this is a file, not a folder"), remedy)
            folder = folder.parent
        if not is_vessel(folder):
            return cls(folder), None
        # Outputs inside her folder would be taken for her own files.
        is_inside = Path.cwd().resolve().is_relative_to(folder.resolve())
        return cls(folder.resolve().parent if is_inside else Path.cwd()), folder

    @property
    def vessels(self) -> Path:
        """The folder for new vessels. In the program's own folder, they are kept apart from its files."""
        is_the_programs = (self.root / "vessels").resolve() == EXAMPLES.resolve()
        return self.root / "my-vessels" if is_the_programs else self.root

    def known_vessels(self) -> list[Path]:
        """The vessel folders in the workplace, less the program's examples."""
        parents = dict.fromkeys((self.vessels, self.root / "vessels"))
        own = [parent for parent in parents if parent.resolve() != EXAMPLES.resolve()]
        return [folder for parent in own for folder in subfolders(parent) if is_vessel(folder)]

    @property
    def drafts(self) -> Path:
        """The folder that has each vessel's draft, as `booklet build` writes it."""
        return self.root / "build"

    def revisions_of(self, vessel: Path) -> Path:
        """The folder of a vessel's revisions, as `booklet issue` writes it."""
        return output_folder(vessel, self.root / "site/archive")

    def new_vessel(self, name: str, workbook: bytes) -> Path:
        """Makes a folder, called after the vessel, with her workbook. Raises InputError if there is one already."""
        letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
        folder = self.vessels / file_stem(re.sub(r"[^a-z0-9]+", "-", letters).strip("-")[:60] or "vessel")
        if (
            folder.exists()
            or folder.name in ("build", "site", "vessels")
            or self.revisions_of(folder).exists()
        ):
            cause = Notice("this name is taken, and nothing will be overwritten")
            raise InputError.about(
                folder, cause, Notice("Open that vessel, or give the new one another name.")
            )
        write_new_files(folder, {"vessel.xlsx": workbook}, may_replace=False)
        return folder

    def copy_of_example(self, example: Path) -> Path:
        """The workplace's own copy of an example vessel, which is made the first time."""
        folder = self.vessels / f"{example.name}-example"
        if not is_vessel(folder):
            paths = [path for path in input_paths(example) if path.is_file()]
            files = {path.relative_to(example).as_posix(): path.read_bytes() for path in paths}
            write_new_files(folder, files, may_replace=False)
        return folder
