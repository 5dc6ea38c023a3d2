"""Replaces an output folder whole, so that it never mixes two builds."""

import ctypes
import os
import re
import secrets
import shutil
import sys
import time
from collections.abc import Collection, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from booklet.publishing.locks import held_file, make_writable, patiently, remove_folder
from booklet.reading.layout import VESSEL_FILES
from booklet.support.errors import InputError
from booklet.support.foreign_words import recognised
from booklet.support.messages import Notice

# A build removes those of these that it does not write: an old PDF could show an old verdict.
ISSUED = ("index.html", "booklet.pdf", "guide.pdf", "onboard.html", "results.json")
PRODUCTS = (*ISSUED, "results.xlsx")
_ABANDONED_AFTER_SECONDS = 3600


def output_folder(folder: Path, out: Path) -> Path:
    """The folder in `out` that has the same name as the vessel's `folder`."""
    # abspath, not resolve: a link to a vessel keeps the name that the user gave it.
    return out / Path(os.path.abspath(folder)).name  # noqa: PTH100


def check_target(target: Path, vessel_folder: Path) -> None:
    """Raises InputError if writing the output to `target` would replace a vessel folder or a file."""
    remedy = Notice("Choose another place with --out.")
    is_a_vessel = any((target / name).exists() for name in VESSEL_FILES)
    if vessel_folder.resolve().is_relative_to(target.resolve()) or is_a_vessel:
        raise InputError.about(target, Notice("the output would replace a vessel folder"), remedy)
    if target.exists() and not target.is_dir():
        raise InputError.about(target, Notice("a file is in the way of the output folder"), remedy)


def replace_folder(target: Path, files: Mapping[str, bytes]) -> None:
    """Write `files` beside `target`, then swap the two folders. The user's own files in it are kept."""
    place = target.resolve()
    staging = place.with_name(f".{place.name}.new-{secrets.token_hex(4)}")
    try:
        tidy_after_a_kill(place)
        staging.mkdir(parents=True)
        if place.exists():
            _copy_users_files(place, staging)
        for name, content in files.items():
            patiently(partial(write_durably, staging / name, content))
        swap(staging, place)
    except OSError as error:
        raise unwritable(_at_fault(target, error), error) from error
    finally:
        remove_folder(staging)


def _copy_users_files(source: Path, copy: Path, leaving: Collection[str] = PRODUCTS) -> None:
    """Copies all that is not ours. Copytree would keep a read-only folder so, and hides which file failed."""
    for path in source.iterdir():
        if path.name in leaving or path.name.startswith("~$"):  # Excel's own lock file
            continue
        if path.is_dir() and not path.is_symlink():
            (copy / path.name).mkdir()
            _copy_users_files(path, copy / path.name, ())
        else:
            patiently(partial(shutil.copy2, path, copy / path.name, follow_symlinks=False))


def _at_fault(target: Path, error: OSError) -> Path:
    """The file to close, if it can be told."""
    if isinstance(error.filename, str | Path) and target.resolve() in Path(error.filename).parents:
        return target / Path(error.filename).relative_to(target.resolve())
    return (isinstance(error, PermissionError) and held_file(target)) or target


def write_new_files(folder: Path, files: Mapping[str, bytes], *, may_replace: bool) -> None:
    """Writes each file whole, beside whatever else the folder holds.

    Raises InputError before writing any if one would lie outside the folder, or exists and may not be replaced.
    """
    try:
        for name in files:
            path = folder / name
            if not path.resolve().is_relative_to(folder.resolve()) or (path.exists() and not may_replace):
                cause = Notice("this would overwrite a vessel's own file, or lie outside the output folder")
                raise InputError.about(path, cause, Notice("Choose another place with --out."))
        for name, content in files.items():
            _replace_file(folder / name, content)
    except OSError as error:
        raise unwritable(folder, error) from error


def _replace_file(path: Path, content: bytes) -> None:
    unfinished = path.with_name(f".{path.name}.partial")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        patiently(partial(write_durably, unfinished, content))
        make_writable(path)
        patiently(partial(unfinished.replace, path))
    except OSError as error:
        raise unwritable(path, error) from error
    finally:
        with suppress(OSError):
            unfinished.unlink()


def unwritable(target: Path, error: OSError) -> InputError:
    """The error to raise when the system refuses to write to `target`."""
    remedy = Notice(
        "Close any program that has these files open, and check the free space and your permissions."
    )
    return InputError.about(
        target, Notice("cannot be written ({strerror})", strerror=recognised(error.strerror or error)), remedy
    )


def write_durably(path: Path, content: bytes) -> None:
    """Writes a file, and waits until its content is on the disk."""
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _beside(target: Path, kind: str) -> list[Path]:
    """Our own hidden folders of this kind. Of the previous outputs, the latest is last."""
    with suppress(FileNotFoundError):
        name = re.compile(re.escape(f".{target.name}.{kind}") + "(-[0-9a-f]+)?")
        return sorted((path for path in target.parent.iterdir() if name.fullmatch(path.name)), key=str)
    return []


def tidy_after_a_kill(target: Path) -> None:
    """Puts back the previous folder if a killed run left no `target`, and removes the hidden folders that runs left."""
    if (previous := _beside(target, "previous")) and not target.exists():
        patiently(partial(previous[-1].rename, target))
    for path in previous:
        remove_folder(path)
    for path in _beside(target, "new"):
        with suppress(FileNotFoundError):
            if time.time() - path.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                remove_folder(path)


def swap(staging: Path, target: Path) -> None:
    """Puts the folder `staging` in the place of `target`, in one step where the system can.

    If it could, the old folder is left at `staging`.
    """
    if not target.exists():
        patiently(partial(staging.rename, target))
    elif not _exchange(staging, target):
        # An earlier one that could not be removed must not be in the way.
        suffix = f"-{time.time_ns():x}" if _beside(target, "previous") else ""
        try:
            patiently(partial(target.rename, target.with_name(f".{target.name}.previous{suffix}")))
            patiently(partial(staging.rename, target))
        finally:
            tidy_after_a_kill(target)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step, where the system can."""
    if sys.platform == "win32":
        return False
    system, paths = ctypes.CDLL(None), (os.fsencode(first), os.fsencode(second))
    swap, here = 2, -100  # RENAME_EXCHANGE and RENAME_SWAP; AT_FDCWD
    if hasattr(system, "renameat2"):
        return bool(system.renameat2(here, paths[0], here, paths[1], swap) == 0)
    return hasattr(system, "renamex_np") and system.renamex_np(*paths, swap) == 0
