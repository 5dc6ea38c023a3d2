"""What a real vessel's folder still holds of the invented boat that `booklet init` writes."""

import csv
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from math import isclose
from typing import Any

from booklet.support.messages import Message
from booklet.support.resources import TEMPLATES
from booklet.text.findings import Finding, error_at_key, error_finding
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.table_rows import KN_PREFIX
from booklet.vessel.tanks import Tank

_STARTER = TEMPLATES / "starter"
_TABLE = Message("This table is still that of the invented example boat.")
_PART_OF_A_TABLE = Message("Some rows or columns of this table are still those of the invented example boat.")
_PROFILE = Message(
    "The wind profile is still that of the invented example boat. Draw her own, or take it out."
)


def left_from_the_starter(vessel: Vessel) -> list[Finding]:
    """Error findings for the figures of the invented example boat that a real vessel's folder still holds.

    It goes by the figures as read, so that it does not matter how the files were saved.
    """
    if vessel.settings.invented:
        return []
    text = (_STARTER / "vessel.toml").read_text(encoding="utf-8")
    sections = tomllib.loads(text)
    angles = list(_hull_table("immersion_angles", vessel.immersion_angles))
    starters_angles = _starters("immersion_angles")
    has_most_angles = _rows_kept(starters_angles, vessel.immersion_angles) > len(starters_angles) / 2
    certain = [
        *_hull_table("hydrostatics", vessel.hydrostatics),
        *_hull_table("cross_curves", vessel.cross_curves),
        *(angles if has_most_angles else ()),
        *_profile(vessel, sections["wind"]["profile"]),
    ]
    tables = (("tanks", "capacity", vessel.tanks or ()), ("loads", "mass", vessel.loads or ()))
    rows = [finding for table in tables for finding in _rows(*table)]
    certain += [finding for finding in rows if finding.message == _TABLE]
    untouched = {(one.file, one.line) for table in tables for one in _untouched(*table)}
    certain += [one for one in rows if (one.file, one.line) in untouched and one not in certain]
    certain += _samples(vessel, text)
    # A figure or a row may be the same by chance. A boat of the same shape has the same angles, so they tell least.
    likely = [finding for finding in (*rows, *_figures(vessel, sections)) if finding not in certain]
    if certain or len(likely) > 2 or (likely and _was_the_starter(vessel)):
        return [*certain, *likely, *(finding for finding in angles if finding not in certain)]
    return []


def _was_the_starter(vessel: Vessel) -> bool:
    """Whether the folder began as the example.

    A vessel.toml did if it has any of the example's remarks. A workbook did unless it was made for a new vessel, and
    so has a row neither for `invented` nor for acknowledgements.
    """
    file = vessel.settings_file
    if (own := vessel.files.get(file.name)) is None:
        return file.line("invented") > 1 or file.line("acknowledge") > 1
    starters = (_STARTER / "vessel.toml", *TEMPLATES.glob("locale/*/starter/vessel.toml"))
    lines = (line for path in starters for line in path.read_bytes().splitlines())
    remarks = (line.partition(b"#")[2].strip() for line in lines)
    return any(len(remark) > 20 and remark in own for remark in remarks)


def _starters(stem: str) -> list[dict[str, str]]:
    return list(csv.DictReader((_STARTER / f"{stem}.csv").read_text(encoding="utf-8").splitlines()))


def _is_same(own: float | None, starters: float | str) -> bool:
    return own is not None and isclose(own, float(starters), abs_tol=1e-6)


def _rows_kept(rows: Sequence[Mapping[str, str]], table: HullTable | None) -> int:
    """How many of the starter's `rows` have a displacement that the table has too."""
    own = table.level.columns["displacement"] if table else ()
    return sum(any(_is_same(mass, row["displacement"]) for mass in own) for row in rows)


def _hull_table(stem: str, table: HullTable | None) -> Iterator[Finding]:
    """An error finding if this table of the hull still has rows or columns of the example boat's."""
    if table is None:
        return
    rows, columns = _starters(stem), table.level.columns
    pairs = [
        (columns[own], [row[name] for row in rows])
        for name in rows[0]
        if name not in ("draught", "cb") and (own := KN_PREFIX + name if name.isdigit() else name) in columns
    ]
    # An angle of 90° says only that nothing goes under, which is true of many boats.
    matches = [
        sum(_is_same(one, other) and float(other) != 90 for one, other in zip(*pair, strict=False))
        for pair in pairs
    ]
    kept = _rows_kept(rows, table)
    if kept > 1 or max(matches, default=0) > len(rows) / 3:
        is_whole = kept == len(rows) == len(columns["displacement"])
        yield error_finding("starter", table.file, None, _TABLE if is_whole else _PART_OF_A_TABLE)


def _rows(stem: str, amount: str, things: Sequence[Tank | Load]) -> Iterator[Finding]:
    """Error findings for the tanks or loads that are still the example boat's.

    A row is the starter's if it has the same kind, LCG and VCG, or the same `amount` and one of those.
    """
    rows = _starters(stem)
    left = [
        thing
        for thing in things
        if any(
            thing.kind == row.get("kind", row.get("content"))
            and sum(_is_same(getattr(thing, key), row[key]) for key in (amount, "lcg", "vcg")) > 1
            and getattr(thing, amount)
            for row in rows
        )
    ]
    if len(left) == len(rows) == len(things):
        yield error_finding("starter", left[0].file, None, _TABLE)
        return
    for thing in left:
        message = Message("{name} still has figures of the invented example boat.", name=thing.name)
        yield error_finding("starter", thing.file, thing.line, message, thing.id)


def _untouched(stem: str, amount: str, things: Sequence[Tank | Load]) -> Iterator[Tank | Load]:
    """The tanks or loads with all three figures of one of the starter's rows, which is no chance."""
    rows = _starters(stem)
    for thing in things:
        if any(
            all(_is_same(getattr(thing, key), row[key]) for key in (amount, "lcg", "vcg")) for row in rows
        ):
            yield thing


def _samples(vessel: Vessel, text: str) -> Iterator[Finding]:
    """Error findings for a section whose figures the starter's `text` has only as remarks, if all were
    taken unchanged.
    """
    sections = tomllib.loads(re.sub(r"^# (\w+ = [\d.]+)", r"\1", text, flags=re.M))
    for name in ("deck_well", "gear_fast"):
        if len(found := list(_figures(vessel, {name: sections[name]}))) == len(sections[name]):
            yield from found


def _profile(vessel: Vessel, starters: Sequence[Sequence[float]]) -> Iterator[Finding]:
    """An error finding if more than two points of the wind profile are the example boat's."""
    own = vessel.settings.wind.profile or ()
    if sum(any(_is_same(x, one) and _is_same(z, other) for x, z in own) for one, other in starters) > 2:
        yield error_at_key("starter", vessel.settings_file, ("wind", "profile"), _PROFILE, "profile")


def _figures(vessel: Vessel, sections: Mapping[str, Any]) -> Iterator[Finding]:
    """An error finding for each figure of these sections of vessel.toml that is still the example boat's."""
    for section in (name for name, keys in sections.items() if isinstance(keys, dict)):
        for key, value in sections[section].items():
            own = getattr(getattr(vessel.settings, section), key)
            if isinstance(value, float) and value and _is_same(own, value):
                message = Message(
                    "“{key}” in [{section}] is still the figure of the invented example boat.",
                    key=key,
                    section=section,
                )
                yield error_at_key("starter", vessel.settings_file, (section, key), message, section, key)
