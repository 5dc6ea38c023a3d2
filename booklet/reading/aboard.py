"""Reads what can come aboard: tanks, loads, and the architect's conditions."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import PurePosixPath

from booklet.hull.model import HullModel
from booklet.reading.conditions import check_references
from booklet.reading.loads import LOADS, loads_from
from booklet.reading.table_source import TableSource
from booklet.reading.tank_boxes import with_boxes_cut
from booklet.reading.tanks import SOUNDINGS, TANKS, tanks_from, with_soundings
from booklet.support.errors import Problem, suggest
from booklet.support.toml_file import TomlFile
from booklet.tables.model import SUFFIXES
from booklet.tables.row_checks import row_id
from booklet.text.findings import doubt
from booklet.text.messages import Message
from booklet.vessel.conditions import ConditionsFile, OwnCondition
from booklet.vessel.loads import Load
from booklet.vessel.tanks import Tank


@dataclass(frozen=True)
class Aboard:
    tanks: tuple[Tank, ...] | None
    loads: tuple[Load, ...] | None
    conditions: tuple[OwnCondition, ...]
    conditions_file: TomlFile | None


def read_aboard(source: TableSource, hull: HullModel | None, standard_ids: Collection[str]) -> Aboard:
    folder, earlier_problems = source.folder, len(source.folder.problems)
    tanks, loads = _tanks(source, hull), _loads(source)
    things: list[Tank | Load] = [*(tanks or ()), *(loads or ())]
    are_whole = len(folder.problems) == earlier_problems and (tanks is not None or not earlier_problems)
    folder.problems += [
        Problem(load.file, load.line, f'a tank has the id "{load.id}" too', "Give the load another id.")
        for load in loads or ()
        if any(tank.id == load.id for tank in tanks or ())
    ]
    with folder.collecting():
        if file := folder.toml("conditions"):
            conditions = file.validate(ConditionsFile).condition
            check_references(file, conditions, standard_ids, things if are_whole else None)
            return Aboard(tanks, loads, conditions, file)
    return Aboard(tanks, loads, (), None)


def _tanks(source: TableSource, hull: HullModel | None) -> tuple[Tank, ...] | None:
    folder, settings = source.folder, source.settings
    files = {
        PurePosixPath(name).stem.lower(): name
        for name in folder.names("tanks")
        if name.lower().endswith(SUFFIXES)
    }
    tanks, has_faults = None, bool(folder.problems)
    with folder.collecting():
        table = source.read("tanks", TANKS)
        ids = [row_id(row) for row in table.rows] if table else []
        for stem, file in files.items():
            if stem not in map(str.lower, ids):
                name = PurePosixPath(file).stem
                remedy = suggest(name, ids) if ids else "List the tank in tanks.csv."
                folder.problems.append(Problem(file, None, f'no tank has the id "{name}"', remedy))
        if table:
            table, cut = with_boxes_cut(table, hull, hull_may_be_faulty=has_faults)
            need_box = settings is not None and settings.voyage.free_surface == "imo-k"
            tanks = {tank.id.lower(): tank for tank in tanks_from(table, files, cut, need_box=need_box)}
    for stem in files:
        tank = (tanks or {}).get(stem)
        with folder.collecting():
            known = (
                {"density": tank.density, "capacity": tank.capacity}
                if tank
                else {"density": 1.0, "capacity": 1.0}
            )
            table = source.read(f"tanks/{stem}", SOUNDINGS, known)
            if tanks and tank and table:
                tanks[stem] = with_soundings(tank, table, folder.findings)
    return None if tanks is None else tuple(tanks.values())


def _loads(source: TableSource) -> tuple[Load, ...] | None:
    with source.folder.collecting():
        if table := source.read("loads", LOADS):
            if "tcg" not in table.columns:
                message = Message(
                    "The table has no TCG, so every load was taken to be on the centreline. Add the column."
                )
                source.folder.findings.append(doubt("absent", table.file, table.header_line, message, "tcg"))
            return loads_from(table)
    return None
