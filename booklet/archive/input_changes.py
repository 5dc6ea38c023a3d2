"""What changed between two vessel folders: by key, by tank or load, and by figure of a table."""

import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any

from booklet.reading.answers import AnsweredFile
from booklet.render.revision import Change
from booklet.support.errors import InputError
from booklet.support.messages import NO_FIGURE, Message, Notice, Text
from booklet.support.sheet_names import file_for
from booklet.text.decoding import decode
from booklet.vessel.model import Vessel

Figures = dict[Text, object]
_MOST_PER_FILE = 12


def input_changes(
    files: tuple[Mapping[str, bytes], Mapping[str, bytes]], vessels: tuple[Vessel | None, Vessel | None]
) -> Iterator[Change]:
    """The files, keys and figures that differ between two sets of a vessel's inputs, given as (before, after).

    A vessel is None if its archived inputs can no longer be read. Only its TOML files are then looked into.
    """
    for name in sorted(files[0].keys() | files[1].keys()):
        if files[0].get(name) == files[1].get(name):
            continue
        if name not in files[0] or name not in files[1]:
            yield Change(
                "inputs", name, NO_FIGURE, Message("added") if name in files[1] else Message("removed")
            )
            continue
        before, after = (
            _figures(name, own[name], vessel) for own, vessel in zip(files, vessels, strict=True)
        )
        changed = (
            [key for key in {**before, **after} if before.get(key) != after.get(key)]
            if before and after
            else []
        )
        for key in changed[:_MOST_PER_FILE]:
            subject = Message("{place}: {subject}", place=name, subject=key)
            yield Change("inputs", subject, _shown(before.get(key)), _shown(after.get(key)))
        if len(changed) > _MOST_PER_FILE:
            yield Change(
                "inputs",
                name,
                NO_FIGURE,
                Message("{count} more changes", count=len(changed) - _MOST_PER_FILE),
            )
        elif not changed:
            yield Change("inputs", name, NO_FIGURE, Message("edited"))


def _shown(value: object) -> Text:
    if isinstance(value, float):
        return Message("{value:.10g}", value=value)
    return NO_FIGURE if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _figures(name: str, content: bytes, vessel: Vessel | None) -> Figures:
    if name.lower().endswith(".toml"):
        try:
            return dict(_flattened(tomllib.loads(decode(name, content)), ""))
        except (InputError, tomllib.TOMLDecodeError):
            return {}
    if vessel is None:
        return {}
    figures: Figures = {}
    trials = [trial.file for trial in (vessel.inclining, vessel.lightship_check) if trial]
    settings = vessel.settings_file
    for file in (
        settings.own if isinstance(settings, AnsweredFile) else settings,
        vessel.conditions_file,
        *trials,
    ):
        if file and _is_in(file.name, name):
            stem = file_for(file.name).removesuffix(".toml")
            figures.update(_flattened(file.data, "" if stem == "vessel" else stem))
    for thing in (thing for thing in vessel.tanks_and_loads if _is_in(thing.file, name)):
        for key in (field.name for field in fields(thing)):
            value = getattr(thing, key)
            if isinstance(value, str | float) and key not in ("id", "file"):
                figures[f"{thing.id}, {key}"] = value
    for table in (vessel.hydrostatics, vessel.cross_curves, vessel.immersion_angles, vessel.windage):
        for sheet in table.sheets if table and _is_in(table.file, name) else ():
            for column, values in sheet.columns.items():
                for mass, value in zip(sheet.columns["displacement"].tolist(), values.tolist(), strict=True):
                    place = Message(
                        "{column} at {mass:.3f} t, trim {trim:g} m", column=column, mass=mass, trim=sheet.trim
                    )
                    figures[place] = value
    return figures


def _is_in(source: str, file: str) -> bool:
    """Whether it is the file, or a sheet of it."""
    return source == file or source.startswith(f"{file}[")


def _flattened(value: Any, place: str) -> Iterator[tuple[str, object]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _flattened(inner, f"{place}.{key}".lstrip("."))
    elif isinstance(value, list):
        # By name where it can be, so that one entry put in does not seem to change all that follow.
        names = [str(one.get("id", one.get("name", ""))) if isinstance(one, dict) else "" for one in value]
        uses = Counter(names)
        for number, (name, inner) in enumerate(zip(names, value, strict=True), 1):
            yield from _flattened(
                inner,
                Notice("{place}[{value}]", place=place, value=name if name and uses[name] == 1 else number),
            )
    else:
        yield place, value
