"""Reads a vessel folder into a Vessel, or reports every problem in it."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath
from typing import TypeVar

from booklet.hull.files.meshes import MESH_SUFFIXES
from booklet.hull.hydrostatics.model import HullModel
from booklet.reading.aboard import read_aboard
from booklet.reading.answers import with_answers
from booklet.reading.attachments import read_drawings, read_notes, read_texts
from booklet.reading.folder import Folder
from booklet.reading.fonts import read_fonts
from booklet.reading.hull import needs_the_hull, read_hull, read_openings
from booklet.reading.hull_tables import (
    CROSS_CURVES,
    HYDROSTATICS,
    IMMERSION_ANGLES,
    WINDAGE,
    cross_curves_from,
    hydrostatics_from,
    immersion_angles_from,
    windage_from,
)
from booklet.reading.layout import SUBFOLDERS
from booklet.reading.starter import left_from_the_starter
from booklet.reading.table_source import TableSource
from booklet.reading.used_range import stated_lightship, used_range_of
from booklet.reading.workbook.condition_words import NamedCondition
from booklet.support.errors import InputError, Problem, nearest, suggest
from booklet.support.messages import Message, Notice
from booklet.support.toml_file import TomlFile
from booklet.tables.context import quoted
from booklet.tables.model import SUFFIXES
from booklet.tables.reader import without_collection
from booklet.text.findings import Finding, error_finding
from booklet.vessel.attachments import TextFile
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.model import Vessel
from booklet.vessel.settings import Settings
from booklet.vessel.spaces import Opening
from booklet.vessel.trials import Inclining, LightshipCheck, Readings, Trial

T = TypeVar("T", bound=Readings)
_TOML_STEMS = ("vessel", "conditions", "inclining", "lightship_check")
_ADDING_STEMS = ("loads", "tanks", "conditions", "openings", "compartments")
_HULL_STEMS = ("hydrostatics", "cross_curves", "immersion_angles", "windage")
_TABLE_STEMS = (*_HULL_STEMS, "tanks", "loads", "openings", "compartments")


@without_collection()
def read_vessel(
    folder: Folder,
    rule_files: tuple[TextFile, ...],
    rule_ids: Collection[str],
    standard_ids: Mapping[str, NamedCondition],
) -> Vessel:
    """Reads everything in a vessel's folder, or raises InputError with every problem in it.

    `rule_ids` and `standard_ids` are the rule books and standard conditions that the folder may name.
    """
    settings_file = settings = None
    with folder.collecting():
        settings_file = folder.toml("vessel")
        if settings_file is None:
            raise InputError(
                _missing("vessel.toml", Notice("Name a vessel folder, or make one with `booklet init`."))
            )
        settings_file = folder.record.settings_file = with_answers(settings_file, folder)
        folder.problems += _unknown_rules(settings_file, rule_ids)
        settings = folder.record.settings = settings_file.validate(Settings)
    source = TableSource(folder, settings_file, settings)
    openings = read_openings(source)
    hull = read_hull(source, settings_file, openings)
    inclining = _trial(folder, "inclining", Inclining)
    lightship_check = _trial(folder, "lightship_check", LightshipCheck)
    is_measured = bool(settings and settings.roll_test) or bool(inclining and inclining.record.displacement)
    tables = _hull_tables(source, hull, may_have_none=is_measured)
    if openings and (angles := tables["immersion_angles"]):
        folder.findings += _unused_openings(angles, openings, has_hull=bool(hull))
    elif openings and not (hull or folder.problems):
        folder.problems.append(needs_the_hull(openings[0].file))
    has_form = "hydrostatics" in source.stems or _has_a_hull(source, folder.files)
    if settings_file and settings:
        folder.problems += _trial_problems(
            folder, settings_file, settings, inclining, is_measured and not has_form
        )
    aboard = read_aboard(source, hull, standard_ids)
    notes, overrides = read_notes(folder), read_texts(folder, "templates", ".j2")
    note_pictures, drawings = read_drawings(folder, "notes"), read_drawings(folder, "drawings")
    fonts = read_fonts(folder)
    _report_unread_files(folder, source.stems, source.passed_over)
    folder.close()
    if folder.problems or not (
        settings_file and settings and (tables["hydrostatics"] or hull or is_measured)
    ):
        raise InputError(*folder.problems)
    if any(condition.iced and condition.required for condition in aboard.conditions):
        # A condition that the vessel must sail in shows that it ices, so its rule books' ice is due in all of them.
        settings = settings.model_copy(update={"voyage": settings.voyage.model_copy(update={"icing": True})})
    vessel = Vessel(
        settings=settings,
        settings_file=settings_file,
        hull=hull.shape if hull else None,
        hydrostatics=tables["hydrostatics"],
        cross_curves=tables["cross_curves"],
        immersion_angles=tables["immersion_angles"],
        windage=tables["windage"],
        openings=openings,
        **vars(aboard),
        inclining=inclining,
        lightship_check=lightship_check,
        rule_files=rule_files,
        notes=notes,
        note_pictures=note_pictures,
        drawings=drawings,
        fonts=fonts,
        overrides=overrides,
        findings=tuple(folder.findings),
        readings=source.readings,
        files=dict(folder.files),
    )
    used_range = used_range_of(vessel, stated_lightship(vessel), vessel.hydrostatics)
    left = (replace(one, file=folder.shown(one.file)) for one in left_from_the_starter(vessel))
    return replace(vessel, findings=(*map(used_range.weighed, vessel.findings), *left))


def _has_a_hull(source: TableSource, names: Collection[str]) -> bool:
    """Whether one of these files is the hull's, or vessel.toml names a file of offsets."""
    return bool(source.tables.offsets.file) or any(name.lower().startswith("hull.") for name in names)


def _missing(name: str, remedy: str) -> Problem:
    return Problem(name, None, Notice("the folder has no such file"), remedy)


def _unknown_rules(file: TomlFile, rule_ids: Collection[str]) -> list[Problem]:
    named = file.data.get("rules")
    return [
        file.problem(
            ("rules", index), Notice('unknown rule book "{name}"', name=name), suggest(name, rule_ids)
        )
        for index, name in enumerate(named if isinstance(named, list) else [])
        if isinstance(name, str) and name not in rule_ids
    ]


def _trial(folder: Folder, stem: str, schema: type[T]) -> Trial[T] | None:
    with folder.collecting():
        if file := folder.toml(stem):
            return Trial(file.validate(schema), file)
    return None


def _trial_problems(
    folder: Folder,
    file: TomlFile,
    settings: Settings,
    inclining: Trial[Inclining] | None,
    is_only_measured: bool,
) -> Iterator[Problem]:
    """A problem for each figure that the lightship or a test aboard lacks.

    The lightship must come from somewhere, unless the boat has no tables to float it in.
    """
    if settings.roll_test and settings.dimensions.breadth is None:
        yield file.problem(
            ("roll_test",), Notice("a roll test needs the breadth"), Notice("Add breadth to [dimensions].")
        )
    if is_only_measured:
        for key in ("condition", "displacement", "freeboard") if inclining else ():
            if inclining and getattr(inclining.record, key) is None:
                yield inclining.file.problem(
                    (),
                    Notice('"{key}" is missing', key=key),
                    Notice("With no hydrostatics, add {key}.", key=key),
                )
        if settings.alteration or "lightship_check.toml" in map(str.lower, folder.names()):
            cause = Notice("alterations and lightship checks need hydrostatics or the hull")
            yield file.problem(
                ("alteration",), cause, Notice("Measure the boat again as she is, and take them out.")
            )
    elif "inclining.toml" not in map(str.lower, folder.names()):
        for key in ("mass", "lcg", "vcg"):
            if getattr(settings.lightship, key) is None:
                yield file.problem(
                    ("lightship",),
                    Notice('"lightship.{key}" is missing', key=key),
                    Notice("Add {key} to [lightship], or add inclining.toml.", key=key),
                )


def _hull_tables(
    source: TableSource, hull: HullModel | None, *, may_have_none: bool
) -> dict[str, HullTable | None]:
    """The folder's own hull tables, by name. One that is listed by draught may need the hull's hydrostatics."""
    folder, settings = source.folder, source.settings
    tables: dict[str, HullTable | None] = dict.fromkeys(_HULL_STEMS)
    upright = None
    with folder.collecting():
        is_needed = not (hull or may_have_none)
        own = partial(hydrostatics_from, settings=settings, findings=folder.findings)
        if upright := source.made(
            "hydrostatics", HYDROSTATICS, own, is_needed=is_needed, has_hull=bool(hull)
        ):
            tables["hydrostatics"] = upright
        elif hull:
            upright = hull.tables[0]
        elif may_have_none and not folder.find("cross_curves", SUFFIXES):
            return tables
        elif not _has_a_hull(source, folder.names()):
            remedy = Notice("Add a table of draught, displacement and km, or the hull.")
            if other := source.held_elsewhere(HYDROSTATICS):
                remedy = Notice(
                    "{other} has one. In vessel.toml, under [tables.hydrostatics], write: file = {quoted}",
                    other=other,
                    quoted=quoted(other),
                )
            raise InputError(_missing("hydrostatics.csv", remedy))
    for schema, make in (
        (CROSS_CURVES, cross_curves_from),
        (IMMERSION_ANGLES, immersion_angles_from),
        (WINDAGE, windage_from),
    ):
        with folder.collecting():
            own = partial(make, settings=settings, hydrostatics=upright, findings=folder.findings)
            tables[schema.name] = source.made(schema.name, schema, own, has_hull=bool(hull))
            if not (tables[schema.name] or hull or schema == WINDAGE):
                source.tell_if_held_elsewhere(schema)
    return tables


def _unused_openings(angles: HullTable, openings: tuple[Opening, ...], *, has_hull: bool) -> list[Finding]:
    """The findings on openings beside a table of angles, which rules: an error if it lacks a kind.

    With a hull they could have set the angles, and so there is a warning too.
    """
    file, kinds = openings[0].file, {opening.kind for opening in openings}
    message = Message("{table} rules, so these openings do not set the flooding angles.", table=angles.file)
    if lacking := sorted(kinds - {*angles.level.columns, "weathertight", "deck_edge"}):
        return [error_finding("openings", file, None, message, *lacking)]
    return [Finding("warning", file, None, message)] * has_hull


def _report_unread_files(folder: Folder, stems: Collection[str], passed_over: Collection[str]) -> None:
    """Reports the files that were not read.

    A misnamed table must not pass for an absent one, nor a plan drop out unnoticed.
    """
    faulty = {problem.file for problem in folder.problems}
    present = {PurePosixPath(name).stem.lower() for name in (*folder.files, *faulty) if "/" not in name}
    present |= set(stems)
    unread = [name for subfolder in SUBFOLDERS for name in folder.names(subfolder)]
    for name in folder.names():
        if name in (*folder.files, *faulty, *passed_over) or name.lower() in SUBFOLDERS:
            continue
        absent = [stem for stem in (*_TOML_STEMS, *_TABLE_STEMS) if stem not in present]
        meant = nearest(name.partition(".")[0], absent, cutoff=0.75)
        if meant and "." in name and not name.lower().endswith((".pdf", ".png", ".jpg", ".md", ".docx")):
            suffixes = ".toml" if meant in _TOML_STEMS else ", ".join(SUFFIXES)
            remedy = Notice(
                "Rename it to {meant} ({suffixes}), or move it out of the folder.",
                meant=meant,
                suffixes=suffixes,
            )
            folder.problems.append(
                Problem(
                    name, None, Notice("this looks like {meant}, but would not be read", meant=meant), remedy
                )
            )
        elif name.lower().endswith((*SUFFIXES, ".toml", *MESH_SUFFIXES)):
            unread.append(name)
    folder.findings += [_unused(name) for name in unread if name not in (*folder.files, *passed_over)]


def _unused(name: str) -> Finding:
    """The finding for a file that is not used.

    A second file of weights or of openings may hold some that count nowhere.
    """
    stem = next((stem for stem in _ADDING_STEMS if stem in PurePosixPath(name).stem.lower()), None)
    if stem is None or "/" in name:
        message = Message("This file is not used: its name or its type is not one that is read.")
        return Finding("warning", name, None, message)
    message = Message(
        "This file is not used. Put what it holds into the one called “{stem}”, or take it out of the folder.",
        stem=stem,
    )
    return error_finding("unused", name, None, message)
