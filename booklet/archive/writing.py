"""Adds to an archive: one writer at a time for each vessel, and each addition in one step."""

import os
import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from booklet.archive.manifest import fault
from booklet.publishing.output import unwritable, write_durably
from booklet.support.errors import InputError

_PATIENCE_SECONDS = 300


@contextmanager
def locked(shelf: Path) -> Iterator[Path]:
    """Gives the place for unfinished work. The system frees the lock if the program is killed."""
    work = shelf.with_name(f".{shelf.name}.unfinished")
    try:
        shelf.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(shelf.with_name(f".{shelf.name}.lock"), timeout=_PATIENCE_SECONDS):
            shutil.rmtree(work, ignore_errors=True)
            work.mkdir()
            try:
                yield work
            finally:
                shutil.rmtree(work, ignore_errors=True)
    except Timeout as error:
        raise InputError(
            fault(shelf, "another command is writing here", "Try again when it has ended.")
        ) from error
    except OSError as error:
        raise unwritable(shelf, error) from error


def add_folder(work: Path, target: Path, files: Mapping[str, bytes]) -> None:
    staging = work / target.name
    for name, content in files.items():
        (staging / name).parent.mkdir(parents=True, exist_ok=True)
        write_durably(staging / name, content)
    for folder in {(staging / name).parent for name in files}:
        _flush(folder)
    target.parent.mkdir(exist_ok=True)
    staging.rename(target)
    _flush(target.parent)


def add_file(work: Path, target: Path, content: bytes) -> None:
    write_durably(work / target.name, content)
    (work / target.name).rename(target)
    _flush(target.parent)


def _flush(folder: Path) -> None:
    """So that its names outlast a power cut. Windows has no such call."""
    if sys.platform != "win32":
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
