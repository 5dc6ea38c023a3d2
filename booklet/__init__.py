"""Compiles a vessel folder into its stability booklet.

The names in `__all__` and `booklet.hull.Hull` are the public API (docs/interfaces.md). Everything else may change.
"""

from __future__ import annotations

from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from booklet.support.errors import InputError, Problem
from booklet.version import __version__

if TYPE_CHECKING:
    from booklet.results.study import Study
    from booklet.vessel.model import Vessel

__all__ = ["InputError", "Problem", "Study", "Vessel", "__version__", "build", "load", "study"]


def load(folder: str | PathLike[str]) -> Vessel:
    """Read and validate a vessel folder. Raises InputError with every problem found."""
    from booklet.publishing.pipeline import load_vessel

    return load_vessel(Path(folder))


def study(vessel: Vessel) -> Study:
    """Work out every condition and the verdict. The limits are worked out when `results()` first needs them."""
    from booklet.results.study import study_of

    return study_of(vessel)


def build(
    folder: str | PathLike[str],
    out: str | PathLike[str] = "build",
    *,
    language: str | None = None,
    pdf: bool = True,
    paper: str = "a4",
    xlsx: bool = False,
    force: bool = False,
) -> Study:
    """Write the booklet to `out/<folder name>/`, whatever its verdict. On InputError nothing is written.

    Another vessel's draft in that place is replaced only by `force`.
    """
    from booklet.publishing.pipeline import build_booklet

    return build_booklet(
        Path(folder), Path(out), language=language, pdf=pdf, paper=paper, xlsx=xlsx, force=force
    )


def __getattr__(name: str) -> Any:
    # These bring in numpy and pydantic, which `booklet --help` does without.
    modules = {"Study": "booklet.results.study", "Vessel": "booklet.vessel.model"}
    if name == "hull":
        return import_module("booklet.hull")
    if name not in modules:
        raise AttributeError(f"module 'booklet' has no attribute {name!r}")
    return getattr(import_module(modules[name]), name)
