"""Reads a vessel folder into a Vessel, or reports every problem in it."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import PurePosixPath

from booklet.errors import InputError, Problem, nearest, suggest
from booklet.messages import Message
from booklet.vessel.attachments import TextFile, read_drawings, read_texts
from booklet.vessel.conditions import ConditionsFile, OwnCondition, check_references
from booklet.vessel.findings import Finding
from booklet.vessel.folder import Folder
from booklet.vessel.hull_tables import (
    CROSS_CURVES,
    HYDROSTATICS,
    IMMERSION_ANGLES,
    cross_curves_from,
    hydrostatics_from,
    immersion_angles_from,
)
from booklet.vessel.loads import LOADS, Load, loads_from
from booklet.vessel.model import Vessel
from booklet.vessel.row_checks import row_id
from booklet.vessel.settings import Dimensions, Settings, Tables
from booklet.vessel.tables.context import Context
from booklet.vessel.tables.model import SUFFIXES, Reading, Schema, Table
from booklet.vessel.tables.reader import read_table
from booklet.vessel.tanks import SOUNDINGS, TANKS, Tank, tanks_from, with_soundings
from booklet.vessel.toml_file import TomlFile

_STEMS = ("vessel", "hydrostatics", "cross_curves", "immersion_angles", "tanks", "loads", "conditions")
_SUBFOLDERS = ("tanks", "notes", "drawings", "rules", "templates")


def read_vessel(
    folder: Folder, rule_files: tuple[TextFile, ...], rule_ids: Collection[str], standard_ids: Collection[str]
) -> Vessel:
    """`rule_ids` and `standard_ids` are the rule books and standard conditions that the folder may name."""
    settings_file = settings = hydrostatics = cross_curves = immersion_angles = None
    with folder.collecting():
        settings_file = _toml(folder, "vessel")
        if settings_file is None:
            raise InputError(
                _missing("vessel.toml", "Name a vessel folder, or make one with `booklet init`.")
            )
        folder.problems += _unknown_rules(settings_file, rule_ids)
        settings = settings_file.validate(Settings)
    tables = _Tables(folder, settings_file, settings)
    with folder.collecting():
        if table := tables.read("hydrostatics", HYDROSTATICS):
            hydrostatics = hydrostatics_from(table, settings, folder.findings)
        else:
            raise InputError(_missing("hydrostatics.csv", "Add a table of draught, displacement and km."))
    with folder.collecting():
        if table := tables.read("cross_curves", CROSS_CURVES):
            cross_curves = cross_curves_from(table, settings, hydrostatics, folder.findings)
    with folder.collecting():
        if table := tables.read("immersion_angles", IMMERSION_ANGLES):
            immersion_angles = immersion_angles_from(table, settings, hydrostatics, folder.findings)

    earlier_problems = len(folder.problems)
    tanks, loads = _tanks(tables), _loads(tables)
    aboard: list[Tank | Load] | None = None
    if len(folder.problems) == earlier_problems:
        aboard = [*(tanks or ()), *(loads or ())]
    folder.problems += _shared_ids(tanks or (), loads or ())
    conditions_file, conditions = _conditions(folder, standard_ids, aboard)

    notes, overrides = read_texts(folder, "notes", ".md"), read_texts(folder, "templates", ".j2")
    note_pictures, drawings = read_drawings(folder, "notes"), read_drawings(folder, "drawings")
    _report_unread_files(folder)
    if folder.problems or not (settings_file and settings and hydrostatics):
        raise InputError(*folder.problems)
    return Vessel(
        settings=settings,
        settings_file=settings_file,
        hydrostatics=hydrostatics,
        cross_curves=cross_curves,
        immersion_angles=immersion_angles,
        tanks=tanks,
        loads=loads,
        conditions=conditions,
        conditions_file=conditions_file,
        rule_files=rule_files,
        notes=notes,
        note_pictures=note_pictures,
        drawings=drawings,
        overrides=overrides,
        findings=tuple(folder.findings),
        readings=tables.readings,
        files=dict(folder.files),
    )


def _missing(name: str, remedy: str) -> Problem:
    return Problem(name, None, "the folder has no such file", remedy)


def _toml(folder: Folder, stem: str) -> TomlFile | None:
    name = folder.find(stem, [".toml"])
    return TomlFile(name, folder.text(name)) if name else None


class _Tables:
    """Reads the folder's tables, and keeps how each was understood."""

    def __init__(self, folder: Folder, file: TomlFile | None, settings: Settings | None) -> None:
        self.folder, self.settings = folder, settings
        self.readings: dict[str, tuple[Reading, ...]] = {}
        self._sections = (settings.tables, settings.dimensions) if settings else _sound_sections(file)

    def read(self, stem: str, schema: Schema, known: dict[str, float] | None = None) -> Table | None:
        name = self.folder.find(stem, SUFFIXES)
        if name is None:
            return None
        table = read_table(
            self.folder.read(name), Context(name, schema, *self._sections, known or {}), self.folder.findings
        )
        self.readings[name] = table.readings
        return table


def _sound_sections(file: TomlFile | None) -> tuple[Tables, Dimensions]:
    """What a faulty vessel.toml still says of the tables, so that their own faults come in the same run."""
    tables, dimensions = Tables(), Dimensions(length_bp=1.0)
    with suppress(ValueError):
        tables = Tables.model_validate(file.data.get("tables", {}) if file else {})
    return tables, dimensions


def _unknown_rules(file: TomlFile, rule_ids: Collection[str]) -> list[Problem]:
    named = file.data.get("rules")
    return [
        file.problem(("rules", index), f'unknown rule book "{name}"', suggest(name, rule_ids))
        for index, name in enumerate(named if isinstance(named, list) else [])
        if isinstance(name, str) and name not in rule_ids
    ]


def _tanks(tables: _Tables) -> tuple[Tank, ...] | None:
    folder, settings = tables.folder, tables.settings
    files = {
        PurePosixPath(name).stem.lower(): name
        for name in folder.names("tanks")
        if name.lower().endswith(SUFFIXES)
    }
    tanks = None
    with folder.collecting():
        table = tables.read("tanks", TANKS)
        ids = [row_id(row) for row in table.rows] if table else []
        for stem, file in files.items():
            if stem not in map(str.lower, ids):
                name = PurePosixPath(file).stem
                remedy = suggest(name, ids) if ids else "List the tank in tanks.csv."
                folder.problems.append(Problem(file, None, f'no tank has the id "{name}"', remedy))
        if table:
            need_box = settings is not None and settings.voyage.free_surface == "imo-k"
            tanks = {tank.id.lower(): tank for tank in tanks_from(table, files, need_box=need_box)}
    for stem in files:
        tank = (tanks or {}).get(stem)
        with folder.collecting():
            known = (
                {"density": tank.density, "capacity": tank.capacity}
                if tank
                else {"density": 1.0, "capacity": 1.0}
            )
            table = tables.read(f"tanks/{stem}", SOUNDINGS, known)
            if tanks and tank and table:
                tanks[stem] = with_soundings(tank, table, folder.findings)
    return None if tanks is None else tuple(tanks.values())


def _loads(tables: _Tables) -> tuple[Load, ...] | None:
    with tables.folder.collecting():
        if table := tables.read("loads", LOADS):
            if "tcg" not in table.columns:
                message = Message("The table has no TCG, so every load is taken to be on the centreline.")
                tables.folder.findings.append(Finding("warning", table.file, table.header_line, message))
            return loads_from(table)
    return None


def _shared_ids(tanks: Sequence[Tank], loads: Sequence[Load]) -> list[Problem]:
    tank_ids = {tank.id for tank in tanks}
    return [
        Problem(load.file, load.line, f'a tank has the id "{load.id}" too', "Give the load another id.")
        for load in loads
        if load.id in tank_ids
    ]


def _conditions(
    folder: Folder, standard_ids: Collection[str], aboard: Sequence[Tank | Load] | None
) -> tuple[TomlFile | None, tuple[OwnCondition, ...]]:
    with folder.collecting():
        if file := _toml(folder, "conditions"):
            conditions = file.validate(ConditionsFile).condition
            check_references(file, conditions, standard_ids, aboard)
            return file, conditions
    return None, ()


def _report_unread_files(folder: Folder) -> None:
    """A misnamed table must not pass for an absent one, nor a plan drop out unnoticed."""
    faulty = {problem.file for problem in folder.problems}
    present = {PurePosixPath(name).stem.lower() for name in (*folder.files, *faulty) if "/" not in name}
    unread = [name for subfolder in _SUBFOLDERS for name in folder.names(subfolder)]
    for name in folder.names():
        if name in folder.files or name in faulty or name.lower() in _SUBFOLDERS:
            continue
        meant = nearest(name.partition(".")[0], [stem for stem in _STEMS if stem not in present], cutoff=0.75)
        if meant and "." in name:
            suffixes = ".toml" if meant in ("vessel", "conditions") else ", ".join(SUFFIXES)
            remedy = f"Rename it to {meant} ({suffixes}), or move it out of the folder."
            folder.problems.append(
                Problem(name, None, f"this looks like {meant}, but would not be read", remedy)
            )
        elif name.lower().endswith((*SUFFIXES, ".toml")):
            unread.append(name)
    message = Message("This file is not used: its name or its type is not one that is read.")
    folder.findings += [
        Finding("warning", name, None, message) for name in unread if name not in folder.files
    ]
