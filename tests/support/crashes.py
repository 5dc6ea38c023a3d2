"""Every state in which a kill could leave a folder."""

import os
import shutil
import sys

_CHANGES = ("os.mkdir", "os.rename", "os.remove", "os.rmdir", "ctypes.dlsym")
_watching = []


def _hook(event, arguments):
    if _watching and (event in _CHANGES or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR))):
        take_copy = _watching.pop()
        try:
            take_copy()
        finally:
            _watching.append(take_copy)


sys.addaudithook(_hook)


def states_on_the_way(folder, action, store):
    """Copies of `folder`, as it stood before each change that `action` made to the disk, and at the end."""
    copies, seen = [], set()

    def take_copy():
        state = tuple((path, path.is_file() and path.stat().st_size) for path in sorted(folder.rglob("*")))
        if state not in seen:
            seen.add(state)
            copies.append(
                shutil.copytree(folder, store / str(len(copies)), ignore=shutil.ignore_patterns("*.lock"))
            )

    _watching.append(take_copy)
    try:
        action()
    finally:
        _watching.clear()
    take_copy()
    return copies


def content_of(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }
