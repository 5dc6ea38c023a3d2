"""The stamp beside a draft, which says what it was built from."""

import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from booklet.publishing.locks import make_writable
from booklet.support.checksums import sha256
from booklet.support.errors import InputError
from booklet.support.messages import Notice


def read_stamp(target: Path) -> dict[str, Any]:
    """What the hidden file beside a draft's folder says that it was built from. Empty if that cannot be read."""
    return _read(_stamp(target))


def write_stamp(target: Path, folder: Path, **facts: object) -> None:
    """Records in a hidden file beside a draft's folder which vessel `folder` it was built from, and any
    other `facts`.
    """
    # A stamp that is missing or cut short costs only another build.
    make_writable(_stamp(target))
    with suppress(OSError):
        _stamp(target).write_text(json.dumps({"folder": _place(folder), **facts}))


def refuse_anothers_draft(target: Path, folder: Path, name: str) -> None:
    """Raises InputError if `target` holds the draft of another vessel.

    It is another's if both its name and its folder differ: a vessel may be renamed, or moved.
    """
    other = _read(target / "results.json").get("vessel", name)
    if other != name and read_stamp(target).get("folder") != _place(folder):
        cause = Notice('this holds the booklet of another vessel, "{other}"', other=other)
        remedy = Notice("Choose another place with --out, or replace it with --force.")
        raise InputError.about(target, cause, remedy)


def _stamp(target: Path) -> Path:
    return target.with_name(f".{target.name}.built")


def _place(folder: Path) -> str:
    """A digest of the folder's path, so that an output folder that is sent on shows no private path."""
    return sha256(os.fsencode(folder.resolve()))


def _read(path: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError):
        if isinstance(content := json.loads(path.read_bytes()), dict):
            return content
    return {}
