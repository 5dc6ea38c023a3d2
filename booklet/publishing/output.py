"""Replaces an output folder whole, so that it never mixes two builds."""

import ctypes
import os
import secrets
import shutil
import sys
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from booklet.support.errors import InputError, Problem

# A build removes those of these that it does not write: an old PDF could show an old verdict.
PRODUCTS = ("index.html", "booklet.pdf", "guide.pdf", "onboard.html", "results.json")
_ABANDONED_AFTER_SECONDS = 3600


def output_folder(folder: Path, out: Path) -> Path:
    # abspath, not resolve: a link to a vessel keeps the name that the user gave it.
    return out / Path(os.path.abspath(folder)).name  # noqa: PTH100


def check_target(target: Path, vessel_folder: Path) -> None:
    remedy = "Choose another place with --out."
    if vessel_folder.resolve().is_relative_to(target.resolve()) or (target / "vessel.toml").exists():
        raise InputError(
            Problem(str(target), None, "the output would replace a vessel folder", remedy, outside=True)
        )
    if target.exists() and not target.is_dir():
        raise InputError(
            Problem(str(target), None, "a file is in the way of the output folder", remedy, outside=True)
        )


def replace_folder(target: Path, files: Mapping[str, bytes]) -> None:
    """Write `files` beside `target`, then swap the two folders. The user's own files in it are kept."""
    place = target.resolve()
    staging = place.with_name(f".{place.name}.new-{secrets.token_hex(4)}")
    try:
        _tidy_after_a_kill(place)
        staging.mkdir(parents=True)
        if place.exists():
            shutil.copytree(
                place,
                staging,
                symlinks=True,
                dirs_exist_ok=True,
                ignore=lambda folder, _: PRODUCTS if Path(folder) == place else (),
            )
        for name, content in files.items():
            write_durably(staging / name, content)
        _swap(staging, place)
    except OSError as error:
        raise unwritable(target, error) from error
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def write_new_files(folder: Path, files: Mapping[str, bytes], *, may_replace: bool) -> None:
    """Each file appears whole, beside whatever else the folder holds."""
    try:
        for name in files:
            path = folder / name
            if not path.resolve().is_relative_to(folder.resolve()) or (path.exists() and not may_replace):
                cause = "this would overwrite a vessel's own file, or lie outside the output folder"
                raise InputError(
                    Problem(str(path), None, cause, "Choose another place with --out.", outside=True)
                )
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            partial = (folder / name).with_name(f".{Path(name).name}.partial")
            write_durably(partial, content)
            partial.replace(folder / name)
    except OSError as error:
        raise unwritable(folder, error) from error


def unwritable(target: Path, error: OSError) -> InputError:
    remedy = "Close any program that has these files open, and check the free space and your permissions."
    return InputError(
        Problem(str(target), None, f"cannot be written ({error.strerror or error})", remedy, outside=True)
    )


def write_durably(path: Path, content: bytes) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _set_aside(target: Path) -> Path:
    return target.with_name(f".{target.name}.previous")


def _tidy_after_a_kill(target: Path) -> None:
    if _set_aside(target).exists() and not target.exists():
        _set_aside(target).rename(target)
    shutil.rmtree(_set_aside(target), ignore_errors=True)
    with suppress(FileNotFoundError):
        for path in target.parent.iterdir():
            is_staging = path.name.startswith(f".{target.name}.new-")
            if is_staging and time.time() - path.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                shutil.rmtree(path, ignore_errors=True)


def _swap(staging: Path, target: Path) -> None:
    if not target.exists():
        staging.rename(target)
    elif not _exchange(staging, target):
        previous = _set_aside(target)
        try:
            target.rename(previous)
            staging.rename(target)
        finally:
            _tidy_after_a_kill(target)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step, where the system can."""
    if sys.platform == "win32":
        return False
    system, paths = ctypes.CDLL(None), (os.fsencode(first), os.fsencode(second))
    swap, here = 2, -100  # RENAME_EXCHANGE and RENAME_SWAP; AT_FDCWD
    if hasattr(system, "renameat2"):
        return bool(system.renameat2(here, paths[0], here, paths[1], swap) == 0)
    return hasattr(system, "renamex_np") and system.renamex_np(*paths, swap) == 0
