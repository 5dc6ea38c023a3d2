"""Digests that change whenever a booklet built again could differ. Those that are stored go by content alone."""

import hashlib
import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from booklet.publishing.output import PRODUCTS
from booklet.reading.layout import SUBFOLDERS
from booklet.support.resources import TEMPLATES


def input_paths(folder: Path) -> list[Path]:
    """Everything in a vessel folder that its reader could open or remark on."""
    paths = list(folder.iterdir())
    paths += [
        inner
        for path in paths
        if path.name.lower() in SUBFOLDERS and path.is_dir()
        for inner in path.iterdir()
    ]
    return sorted(path for path in paths if not path.name.startswith((".", "~$")))


def folder_signature(folder: Path) -> str:
    """A short text that changes whenever a file of a vessel folder is saved, added or removed. It reads no file.

    It is polled, since notices of change do not come from network drives. A folder has few files.
    """
    signature: list[object] = []
    with suppress(OSError):
        for path in input_paths(folder):
            signature.append(path)
            with suppress(OSError):
                stat = path.stat()
                signature += [stat.st_mtime_ns, stat.st_size, stat.st_ino] if path.is_file() else []
    return hashlib.sha256(ascii(signature).encode()).hexdigest()[:16]


def folder_digest(folder: Path) -> str | None:
    """A SHA-256 of the names and contents of a vessel folder's inputs, or None if they cannot be read."""
    try:
        return _digest(folder, input_paths(folder))
    except OSError:
        return None


def output_digest(target: Path) -> str:
    """A SHA-256 of the files that a build writes to its output folder, as they are now."""
    return _digest(target, [target / name for name in PRODUCTS])


@cache
def program_digest() -> str:
    package, whole = Path(__file__).parents[1], hashlib.sha256()
    for path in sorted(map(str, {*package.rglob("*.py"), *package.rglob("*.toml"), *TEMPLATES.rglob("*.*")})):
        whole.update(Path(path).read_bytes() + b"\0")
    return whole.hexdigest()


def _digest(root: Path, paths: Iterable[Path]) -> str:
    whole, inside = hashlib.sha256(), root.resolve()
    for path in paths:
        whole.update(os.fsencode(path.relative_to(root)) + b"\0")
        if path.is_file() and path.resolve().is_relative_to(inside):
            with path.open("rb") as file:
                whole.update(hashlib.file_digest(file, "sha256").digest())
    return whole.hexdigest()
