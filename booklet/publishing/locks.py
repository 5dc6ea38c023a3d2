"""Waits out the brief locks of sync clients and virus scanners, and gets past read-only files."""

import errno
import shutil
import stat
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")
PAUSES = (0.05, 0.1, 0.2, 0.4, 0.75, 1.5)  # seconds


def patiently(action: Callable[[], T]) -> T:
    """The result of a file `action`, which is tried again for about three seconds while a file is locked.

    Windows reports a lock as a lack of permission.
    """
    for pause in PAUSES:
        try:
            return action()
        except OSError as error:
            if not (isinstance(error, PermissionError) or error.errno == errno.EBUSY):
                raise
        time.sleep(pause)
    return action()


def make_writable(path: Path) -> None:
    """Lets the owner write to a file or folder, if that can be done. A link is left alone."""
    with suppress(OSError):
        if not path.is_symlink():
            path.chmod(path.stat().st_mode | stat.S_IWUSR)


def remove_folder(folder: Path) -> None:
    """Removes as much of a folder as can be removed, read-only files too, and raises no error."""
    if folder.is_dir():
        with suppress(OSError):
            for path in (folder, *folder.rglob("*")):
                make_writable(path)
            patiently(lambda: shutil.rmtree(folder))
        shutil.rmtree(folder, ignore_errors=True)


def held_file(folder: Path) -> Path | None:
    """A file in the folder that another program has open, or None.

    Windows then refuses to rename the folder, and does not say why.
    """
    for path in sorted(folder.rglob("*")):
        try:
            if path.is_file():
                path.rename(path)
        except OSError:
            return path
    return None
