"""Calculates a revision again from its archived inputs."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from sys import float_info
from typing import Any

from booklet.archive.issued_results import issued_results
from booklet.archive.limit_figures import LEAST_FREEBOARD, limit_figures
from booklet.archive.manifest import INPUTS, MANIFEST, RESULTS, Summary, fault
from booklet.archive.precision import DRAUGHT, Keys, load_precision, precision
from booklet.archive.searched_limits import SearchedLimits
from booklet.archive.vessel_archive import Revision
from booklet.publishing.pipeline import load_vessel
from booklet.results.study import Study, study_of
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice, Phrase
from booklet.text.status_words import status_word
from booklet.version import __version__

# Wording may be improved, and a figure within a sentence may have been rounded to either side of a step.
_WORDS = ("name", "reason", "findings", "text", "orders")


@dataclass(frozen=True)
class Reworked:
    """What this version works out differently from the earlier one that issued a revision.

    `turned` are verdicts, the vessel's first. `lowered` are limits that now allow less. `why` are the findings that now
    stop a pass, or the reasons that the inputs are refused. If they are, `status` is None.
    """

    status: str | None = None
    turned: tuple[str, ...] = ()
    lowered: tuple[str, ...] = ()
    why: tuple[str, ...] = ()
    others: tuple[str, ...] = ()


def is_earlier(revision: Revision) -> bool:
    """Whether a revision was issued by an earlier version of this program."""
    issued, own = (
        [int(part) for part in re.findall(r"\d{1,9}", text)]
        for text in (revision.manifest.tool_version, __version__)
    )
    return issued < own


def recomputed_faults(revision: Revision) -> list[Problem]:
    """A problem for each result of a revision that differs when it is calculated again from its inputs.

    It is for a revision of this version, whose files are as issued.
    """
    manifest = revision.manifest
    versions = Notice(
        "It was issued by version {tool_version}, and this is {version}.",
        tool_version=manifest.tool_version,
        version=__version__,
    )
    remedy = Notice("{versions} Have an architect review it.", versions=versions)
    try:
        study = study_of(load_vessel(revision.path / INPUTS))
    except InputError as error:
        return [fault(revision.path / INPUTS / one.file, one.cause, remedy) for one in error.problems]
    figures = differences(issued_results(revision), study.results(manifest.language), study=study)
    # The register and `approve` show the manifest's summary, and so it must be as true as the results.
    stated, true = (one.model_dump(mode="json") for one in (manifest.vessel, Summary.of(study)))
    summary = [*differences(stated, true, "vessel")]
    if manifest.vessel.name != study.vessel.name:
        summary.append(Notice('the inputs are those of "{name}"', name=study.vessel.name))
    return [
        *(fault(revision.path / RESULTS, cause, remedy) for cause in figures),
        *(fault(revision.path / MANIFEST, cause, remedy) for cause in summary),
    ]


def reworked(revision: Revision) -> Reworked:
    """Calculates an earlier version's revision again, and gives what now differs. Its files must be as issued."""
    issued = issued_results(revision)
    try:
        study = study_of(load_vessel(revision.path / INPUTS))
        results_in = cache(study.results)
        now = results_in("en")
    except InputError as error:
        turned = Notice(
            "The vessel: {word} as issued, and her inputs are now refused", word=status_word(issued["status"])
        )
        return Reworked(None, (turned,), why=tuple(problem.text for problem in error.problems))
    why = (
        f"{one['file']}: " + Phrase(one["message"], spanish["message"])
        for one, spanish in zip(now["findings"], results_in("es")["findings"], strict=True)
        if one["level"] == "error"
    )
    lowered = _lowered(issued["limits"], now["limits"])
    return Reworked(
        now["status"],
        tuple(_turned(issued, now)),
        tuple(lowered),
        tuple(why),
        tuple(differences(issued, results_in(issued.get("language", "en")), study=study)),
    )


def _turned(issued: Any, now: Any) -> Iterator[str]:
    if issued["status"] != now["status"]:
        yield Notice(
            "The vessel: {word} as issued, and now {now}",
            word=status_word(issued["status"]),
            now=status_word(now["status"]),
        )
    before = {one["id"]: one["status"] for one in issued["conditions"]}
    for condition in (one for one in now["conditions"] if one["required"]):
        name, status = condition["id"], condition["status"]
        if name not in before and status != "pass":
            yield Notice("{name}: not worked as issued, and now {word}", name=name, word=status_word(status))
        elif before.get(name, status) != status:
            yield Notice(
                "{name}: {word} as issued, and now {now}",
                name=name,
                word=status_word(before[name]),
                now=status_word(status),
            )


def _lowered(issued: Any, now: Any) -> Iterator[str]:
    later = limit_figures(now)
    pairs = {
        name: (value, later.get((name, unit)), unit)
        for (name, unit), value in limit_figures(issued).items()
        if name != LEAST_FREEBOARD
    }
    rows = {round(row["draught"], 3): row["kg"] for row in now["max_kg"]}
    drops = [
        (row["kg"] - (rows.get(round(row["draught"], 3)) or 0.0), row)
        for row in issued["max_kg"]
        if row["kg"]
    ]
    if drops:
        row = max(drops, key=lambda drop: drop[0])[1]
        pairs[Notice("Maximum KG, most at {draught:.3f} m of draught", draught=row["draught"])] = (
            row["kg"],
            rows.get(round(row["draught"], 3)),
            "m",
        )
    for name, (before, after, unit) in pairs.items():
        if before and (after or 0.0) < before - (load_precision(before) if unit == "t" else DRAUGHT):
            figures = [
                Notice("no figure") if value is None else f"{round(value, 3):g} {unit}".strip()
                for value in (before, after)
            ]
            yield Notice(
                "{name}: {figures} as issued, and now {now}",
                name=name,
                figures=figures[0],
                now=figures[1],
            )


def differences(issued: Any, now: Any, place: str = "", study: Study | None = None) -> Iterator[str]:
    """A sentence for each figure or status that differs between results as `issued` and as they are `now`.

    Each figure is compared to its own precision, and all else exactly. Given the `study` that gave `now`, near ties and
    printed steps that could have gone either way are no difference. Nor is wording, nor a key that was added since.
    Conditions and criteria are matched by their ids.
    """
    searched = SearchedLimits(study, issued, now) if study else None
    for keys, before, after in _unequal(issued, now, (place,) if place else ()):
        if not (searched and searched.explain(keys, before, after)):
            yield _sentence(".".join(keys).replace(".[", "["), before, after)


def _unequal(issued: Any, now: Any, keys: Keys, unit: str | None = None) -> Iterator[tuple[Keys, Any, Any]]:
    """Yields the keys and both values of each entry that differs by more than its precision."""
    if isinstance(issued, dict) and isinstance(now, dict):
        for key in (key for key in issued if key not in _WORDS):
            yield from _unequal(issued[key], now.get(key), (*keys, key), now.get("unit"))
    elif isinstance(issued, list) and isinstance(now, list):
        if len(issued) != len(now):
            yield keys, issued, now
        old, new = _by_name(issued), _by_name(now)
        for name, entry in old.items():
            if len(issued) == len(now) or (name in new and not name.isdigit()):
                yield from _unequal(entry, new.get(name), (*keys, f"[{name}]"))
    elif _is_figure(issued) and _is_figure(now):
        if not abs(issued - now) <= precision(keys, now, unit):
            yield keys, issued, now
    elif issued != now:
        yield keys, issued, now


def _is_figure(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= float_info.max


def _sentence(place: str, issued: Any, now: Any) -> str:
    if isinstance(issued, list) and isinstance(now, list):
        return Notice(
            "{place} had {count} entries, and now has {count2}",
            place=place,
            count=len(issued),
            count2=len(now),
        )
    if _is_figure(issued) and _is_figure(now):
        return Notice("{place} was {issued:.7g}, and is now {now:.7g}", place=place, issued=issued, now=now)
    return Notice(
        "{place} was {issued:.60}, and is now {now:.60}",
        place=place,
        issued=json.dumps(issued),
        now=json.dumps(now),
    )


def _by_name(entries: list[Any]) -> dict[str, Any]:
    return {
        f"{entry.get('rules', '')} {entry['id']}".strip()
        if isinstance(entry, dict) and "id" in entry
        else str(index): entry
        for index, entry in enumerate(entries)
    }
