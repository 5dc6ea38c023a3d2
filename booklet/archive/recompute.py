"""Calculates a revision again from its archived inputs."""

import json
from collections.abc import Iterator
from math import isclose
from typing import Any

from booklet.archive.manifest import INPUTS, fault
from booklet.archive.shelves import Revision
from booklet.errors import InputError, Problem
from booklet.pipeline import load_vessel
from booklet.study.calculate import calculate
from booklet.version import __version__

# Wording may be improved without any figure changing.
_WORDS = ("name", "reason", "findings")
_ROUNDING = 1e-6


def recomputed_faults(revision: Revision) -> list[Problem]:
    """For a revision whose files are as issued."""
    manifest, stored = revision.manifest, revision.path / "results.json"
    remedy = (
        f"It was issued by version {manifest.tool_version}, and this is {__version__}. Have an architect "
        "review it."
    )
    try:
        results = calculate(load_vessel(revision.path / INPUTS)).results(manifest.language)
    except InputError as error:
        return [fault(revision.path / INPUTS / one.file, one.cause, remedy) for one in error.problems]
    return [fault(stored, cause, remedy) for cause in differences(json.loads(stored.read_bytes()), results)]


def differences(issued: Any, now: Any, place: str = "") -> Iterator[str]:
    """Keys that were added since are no difference."""
    if isinstance(issued, dict) and isinstance(now, dict):
        for key in (key for key in issued if key not in _WORDS):
            yield from differences(issued[key], now.get(key), f"{place}.{key}".lstrip("."))
    elif isinstance(issued, list) and isinstance(now, list):
        if len(issued) != len(now):
            yield f"{place} had {len(issued)} entries, and now has {len(now)}"
            return
        for index, (old, new) in enumerate(zip(issued, now, strict=True)):
            name = old.get("id") if isinstance(old, dict) else None
            yield from differences(old, new, f"{place}[{name or index}]")
    elif isinstance(issued, int | float) and isinstance(now, int | float):
        if not isclose(issued, now, rel_tol=_ROUNDING, abs_tol=_ROUNDING):
            yield f"{place} was {issued:.7g}, and is now {now:.7g}"
    elif issued != now:
        yield f"{place} was {json.dumps(issued):.60}, and is now {json.dumps(now):.60}"
