"""Lets a command have a hull's tables worked out on a second core."""

from pathlib import Path

from booklet.support.work_queue import WorkQueue


def _import_tables() -> None:
    import booklet.hull.hydrostatics.tables  # noqa: F401


def hull_worker(folder: Path) -> WorkQueue:
    """A second process to share the tables of the folder's hull, if it has one. Make it before the slow imports."""
    return WorkQueue(_import_tables, int(any(folder.glob("[Hh][Uu][Ll][Ll].*"))))
