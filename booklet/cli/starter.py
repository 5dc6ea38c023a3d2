"""The folder that `booklet init` makes."""

import shutil
from pathlib import Path

from booklet.support.errors import InputError, Problem
from booklet.support.resources import TEMPLATES

# What Windows and macOS leave in a folder that looks empty.
_LITTER = (
    "desktop.ini",
    "thumbs.db",
    "ehthumbs.db",
    "ehthumbs_vista.db",
    "$recycle.bin",
    "icon\r",
    "__macosx",
)


def _is_litter(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _LITTER


def write_starter(folder: Path) -> None:
    try:
        if folder.exists() and any(not _is_litter(entry.name) for entry in folder.iterdir()):
            cause = "the folder is not empty, and nothing in it will be overwritten"
            raise InputError(Problem(str(folder), None, cause, "Name a new or empty folder."))
        # File by file, since copytree would also copy the modes of a read-only installation.
        for source in sorted((TEMPLATES / "starter").rglob("*.*")):
            target = folder / source.relative_to(TEMPLATES / "starter")
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
    except OSError as error:
        cause = f"cannot be made ({error.strerror})"
        raise InputError(
            Problem(str(folder), None, cause, "Name a new folder where you may write.")
        ) from error
