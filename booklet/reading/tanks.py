"""Reads the table of tanks, and their sounding tables."""

from collections.abc import Collection, Iterator, Mapping

from booklet.support.errors import Problem, refuse_any
from booklet.support.messages import Notice
from booklet.tables.diagnostics.row_checks import below_zero, empty_cells, repeated_ids, row_id, unknown_words
from booklet.tables.model import DataTable, Schema
from booklet.vessel.kinds import CONSUMABLES, CONTENTS
from booklet.vessel.table_rows import DataRow
from booklet.vessel.tanks import USES, SoundingTable, Tank

_BOX = ("length", "breadth", "height")
_CENTRE = ("lcg", "tcg", "vcg")
BOUNDS = ("aft", "fwd", "y_min", "y_max", "bottom", "top")
TANKS = Schema(
    "tanks",
    ("content", "density"),
    ("capacity", *_CENTRE, "id", "name", *_BOX, "inertia", *BOUNDS, "permeability", "use", "open_to"),
    ("mass", "fsm"),
)
SOUNDINGS = Schema(
    "soundings",
    required=("sounding", "volume"),
    optional=(*_CENTRE, "inertia", "trim"),
    sources=("ullage", "mass", "fill", "fsm"),
    keys=("sounding",),
)


def tanks_from(
    table: DataTable, with_tables: Collection[str], cut: Mapping[str, SoundingTable], *, need_box: bool
) -> tuple[Tank, ...]:
    """The tanks in a table. Raises InputError with every fault.

    `with_tables` are the lower-case ids that have a sounding table. `cut` has those computed from the hull. With
    `need_box`, each tank must have its length, breadth and height.
    """
    problems = [
        *empty_cells(table, *TANKS.required, "capacity", *_CENTRE),
        *repeated_ids(table),
        *unknown_words(table, "content", CONTENTS),
        *unknown_words(table, "use", USES),
        *below_zero(table, "density", "capacity", *_BOX, "inertia", zero_too=True),
    ]
    for row in table.rows:
        problems += _shape_problems(table.file, row, row_id(row).lower() in with_tables, need_box)
        if row.texts.get("use", "any") != "any" and row.texts.get("content") in CONSUMABLES:
            cause = Notice("{row_id} is drawn from at sea, so it can be at any level", row_id=row_id(row))
            problems.append(row.problem(table.file, "", cause, Notice("Leave its use empty.")))
    refuse_any(problems)
    return tuple(
        Tank(
            id=row_id(row),
            name=row.texts.get("name", row_id(row)),
            kind=row.texts["content"],
            use=row.texts.get("use", "any"),
            connected=(row.texts["open_to"],) if row.texts.get("open_to") else (),
            soundings=cut.get(row_id(row)),
            file=table.file,
            line=row.line,
            **row.numbers,
        )
        for row in table.rows
    )


def _shape_problems(file: str, row: DataRow, has_soundings: bool, need_box: bool) -> Iterator[Problem]:
    if all(side in row.numbers for side in _BOX):
        return
    name = row_id(row)
    if need_box:
        cause = Notice("the imo-k method needs the length, breadth and height of tank {name}", name=name)
        remedy = Notice('Give all three, or set free_surface = "maximum".', in_section="voyage")
        yield row.problem(file, "", cause, remedy)
    elif "inertia" not in row.numbers and not has_soundings:
        remedy = Notice(
            "Give its length, breadth and height, or its inertia, or a table tanks/{name}.csv.", name=name
        )
        yield row.problem(
            file, "", Notice("the free surface of tank {name} cannot be calculated", name=name), remedy
        )
