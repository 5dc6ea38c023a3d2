"""Adds to an archive: one writer at a time for each vessel, and each addition in one step."""

import os
import shutil
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from booklet.archive.vessel_archive import is_litter
from booklet.publishing.output import swap, tidy_after_a_kill, unwritable, write_durably
from booklet.support.errors import InputError
from booklet.support.messages import Notice

_PATIENCE_SECONDS = 300


@contextmanager
def locked(vessel_archive: Path) -> Iterator[Path]:
    """Locks a folder against other writers for the `with` block, and gives an empty folder for unfinished work.

    The system frees the lock if the program is killed.
    """
    work = vessel_archive.with_name(f".{vessel_archive.name}.unfinished")
    try:
        vessel_archive.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(vessel_archive.with_name(f".{vessel_archive.name}.lock"), timeout=_PATIENCE_SECONDS):
            tidy_after_a_kill(vessel_archive)
            shutil.rmtree(work, ignore_errors=True)
            work.mkdir()
            try:
                yield work
            finally:
                shutil.rmtree(work, ignore_errors=True)
    except Timeout as error:
        raise InputError.about(
            vessel_archive, Notice("another command is writing here"), Notice("Try again when it has ended.")
        ) from error
    except OSError as error:
        raise unwritable(vessel_archive, error) from error


def add(work: Path, vessel_archive: Path, files: Mapping[str, bytes | Path]) -> None:
    """Adds files to a vessel's archive, named from its folder. A kill leaves all of them there, or none.

    `work` is the folder that `locked` gives.
    """
    staging = work / "vessel"
    for name, content in files.items():
        (staging / name).parent.mkdir(parents=True, exist_ok=True)
        write_durably(staging / name, content.read_bytes() if isinstance(content, Path) else content)
    for folder in {staging, *((staging / name).parent for name in files)}:
        _flush(folder)
    added = sorted({name.partition("/")[0] for name in files})
    if not vessel_archive.exists():
        staging.rename(vessel_archive)
    elif len(added) == 1:
        (staging / added[0]).rename(vessel_archive / added[0])
    else:
        _add_several(staging, vessel_archive.resolve(), added)
    _flush(vessel_archive)
    _flush(vessel_archive.parent)


def _add_several(staging: Path, vessel_archive: Path, added: Sequence[str]) -> None:
    """Adds several entries at once.

    No system renames several things in one step, so a complete twin takes the folder's place.
    """
    for entry in vessel_archive.iterdir():
        _twin(entry, staging / entry.name)
    swap(staging, vessel_archive)
    # The folder itself is completed and put back, since a shell may stand in it and it has its permissions.
    if staging.exists():
        with suppress(OSError):
            for name in added:
                _twin(vessel_archive / name, staging / name)
            _flush(staging)
            swap(staging, vessel_archive)


def replace_whole(staging: Path, target: Path) -> None:
    """Puts a finished folder in the place of another. The hidden files of that one, such as Git's, are kept."""
    for entry in target.glob(".*"):
        if not (is_litter(entry.name) or (staging / entry.name).exists()):
            _twin(entry, staging / entry.name)
    swap(staging, target)


def _twin(source: Path, target: Path) -> None:
    """A copy that shares its files with the source, where the disk allows."""
    if source.is_symlink():
        target.symlink_to(source.readlink())
    elif source.is_dir():
        target.mkdir()
        for entry in source.iterdir():
            _twin(entry, target / entry.name)
        _flush(target)
    else:
        try:
            target.hardlink_to(source)
        except (OSError, NotImplementedError):
            write_durably(target, source.read_bytes())


def keep_line_ends(work: Path, archive: Path) -> None:
    """Gives the archive a .gitattributes, if it has none, so that Git does not change the line ends of hashed files."""
    if not (attributes := archive / ".gitattributes").exists():
        (work / attributes.name).write_bytes(
            b"# Git must not change the line ends of hashed files.\n* -text\n"
        )
        (work / attributes.name).replace(attributes)


def _flush(folder: Path) -> None:
    """Writes a folder's names to the disk, so that they outlast a power cut. Windows has no such call."""
    if sys.platform != "win32":
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
