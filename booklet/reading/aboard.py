"""Reads what can come aboard: tanks, loads, and the architect's conditions."""

from collections.abc import Mapping
from dataclasses import dataclass

from booklet.hull.hydrostatics.model import HullModel
from booklet.reading.conditions import check_references
from booklet.reading.cross_connections import cross_connected
from booklet.reading.limits import MOST_CONDITIONS, MOST_LOADS, MOST_TANKS, refuse_past
from booklet.reading.loads import LOADS, loads_from
from booklet.reading.sounding_files import SoundingFiles
from booklet.reading.table_source import TableSource
from booklet.reading.tank_boxes import with_boxes_cut
from booklet.reading.tanks import TANKS, tanks_from
from booklet.reading.workbook.condition_words import NamedCondition, translate_conditions
from booklet.reading.workbook.sheet_file import SheetFile
from booklet.support.errors import Problem
from booklet.support.messages import Message, Notice
from booklet.support.toml_file import TomlFile
from booklet.tables.diagnostics.row_checks import row_id
from booklet.tables.model import DataTable
from booklet.text.findings import error_finding
from booklet.vessel.conditions import ConditionsFile, OwnCondition
from booklet.vessel.loads import Load
from booklet.vessel.tanks import Tank


@dataclass(frozen=True)
class Aboard:
    """What can come aboard: the tanks and loads, each None if not read, and the architect's own loading conditions."""

    tanks: tuple[Tank, ...] | None
    loads: tuple[Load, ...] | None
    conditions: tuple[OwnCondition, ...]
    conditions_file: TomlFile | None


def read_aboard(
    source: TableSource, hull: HullModel | None, standard_ids: Mapping[str, NamedCondition]
) -> Aboard:
    """Reads the tanks, the loads and conditions.toml. Faults are added to the folder's problems, and not raised."""
    folder, earlier_problems = source.folder, len(source.folder.problems)
    tanks, loads = _tanks(source, hull), _loads(source)
    things: list[Tank | Load] = [*(tanks or ()), *(loads or ())]
    are_whole = len(folder.problems) == earlier_problems and (tanks is not None or not earlier_problems)
    folder.problems += [
        Problem(
            load.file,
            load.line,
            Notice('a tank has the id "{id}" too', id=load.id),
            Notice("Give the load another id."),
        )
        for load in loads or ()
        if any(tank.id == load.id for tank in tanks or ())
    ]
    with folder.collecting():
        if file := folder.toml("conditions"):
            if isinstance(file, SheetFile):
                translate_conditions(file, standard_ids, [thing.id for thing in things])
            conditions = file.validate(ConditionsFile).condition
            line = file.line("condition", MOST_CONDITIONS) if len(conditions) > MOST_CONDITIONS else None
            remedy = Notice("Keep those that could be the worst.")
            refuse_past(MOST_CONDITIONS, len(conditions), Notice("conditions"), file.name, line, remedy)
            check_references(file, conditions, standard_ids, things if are_whole else None)
            return Aboard(tanks, loads, conditions, file)
    return Aboard(tanks, loads, (), None)


def _refuse_long(table: DataTable, most: int, things: str) -> None:
    line = table.rows[most].line if len(table.rows) > most else None
    refuse_past(most, len(table.rows), things, table.file, line, Notice("List several small ones as one."))


def _tanks(source: TableSource, hull: HullModel | None) -> tuple[Tank, ...] | None:
    folder, settings = source.folder, source.settings
    tanks, has_faults = None, bool(folder.problems)
    method = settings and settings.voyage.free_surface
    files = SoundingFiles(source)

    def listed(table: DataTable) -> tuple[Tank, ...]:
        _refuse_long(table, MOST_TANKS, Notice("tanks"))
        files.match({row_id(row): row.texts.get("name", "") for row in table.rows if row_id(row)}, table.file)
        table, cut = with_boxes_cut(table, hull, hull_may_be_faulty=has_faults, with_shifts=method == "shift")
        return tanks_from(table, [tank.lower() for tank in files.by_tank], cut, need_box=method == "imo-k")

    with folder.collecting():
        tanks = source.made("tanks", TANKS, listed)
        if tanks is None:
            files.match({}, "")
    if tanks is None:
        files.look_over()
        return None
    tanks = tuple(map(files.with_soundings, tanks))
    with folder.collecting():
        return cross_connected(tanks, has_all_soundings=not folder.problems)
    return None


def _loads(source: TableSource) -> tuple[Load, ...] | None:
    with source.folder.collecting():
        if table := source.read("loads", LOADS, check=loads_from):
            _refuse_long(table, MOST_LOADS, Notice("loads"))
            if "tcg" not in table.columns:
                message = Message(
                    "The table has no TCG, so every load was taken to be on the centreline. Add the column."
                )
                source.folder.findings.append(
                    error_finding("absent", table.file, table.header_line, message, "tcg")
                )
            return loads_from(table)
    return None
