"""Reads the table of tanks, and their sounding tables."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from booklet.support.errors import InputError, Problem
from booklet.tables.curves import curves_along
from booklet.tables.model import Row, Schema, Table
from booklet.tables.row_checks import below_zero, empty_cells, repeated_ids, row_id, unknown_words
from booklet.text.findings import Finding
from booklet.vessel.kinds import CONSUMABLES, CONTENTS
from booklet.vessel.tanks import USES, Level, SoundingTable, Tank

_BOX = ("length", "breadth", "height")
_CENTRE = ("lcg", "tcg", "vcg")
BOUNDS = ("aft", "fwd", "y_min", "y_max", "bottom", "top")
TANKS = Schema(
    "tanks",
    ("content", "density"),
    ("capacity", *_CENTRE, "id", "name", *_BOX, "inertia", *BOUNDS, "permeability", "use"),
    ("mass", "fsm"),
)
SOUNDINGS = Schema(
    "soundings",
    required=("sounding", "volume"),
    optional=(*_CENTRE, "inertia"),
    sources=("ullage", "mass", "fill", "fsm"),
    keys=("sounding",),
)


def with_soundings(tank: Tank, table: Table, findings: list[Finding]) -> Tank:
    """What the table lacks is taken from the full tank, which is the safe side for VCG and inertia."""
    if problems := list(below_zero(table, "volume", "inertia")):
        raise InputError(*problems)
    curves = curves_along(table, table.rows, table.columns, ("sounding", "volume"), findings)
    columns = {name: column.tolist() for name, column in curves.columns.items()}
    if not any(columns.get("inertia", ())):
        columns.pop("inertia", None)
        if tank.prism_inertia is None:
            remedy = (
                "Add a column of inertia (m⁴) or of free-surface moment, or give the tank's size in the "
                "tanks table."
            )
            raise InputError(
                Problem(table.file, table.header_line, "the table gives no free surface", remedy)
            )
    full = {"lcg": tank.lcg, "tcg": tank.tcg, "vcg": tank.vcg, "inertia": tank.prism_inertia}
    levels = [
        Level(**{**full, **dict(zip(columns, figures, strict=True))})
        for figures in zip(*columns.values(), strict=True)
    ]
    if levels[0].volume == 0 and not any((levels[0].lcg, levels[0].vcg)):
        # Programs print zeros for the centre of no liquid, and that must not pull the next level's toward them.
        levels[0] = replace(levels[1], sounding=levels[0].sounding, volume=0.0, inertia=levels[0].inertia)
    return replace(tank, soundings=SoundingTable(table.file, tuple(levels), curves, table.steps))


def tanks_from(
    table: Table, with_tables: Collection[str], cut: Mapping[str, SoundingTable], *, need_box: bool
) -> tuple[Tank, ...]:
    """`with_tables` are the lower-case ids that have a sounding table. `cut` has those computed from the hull."""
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
            cause = f"{row_id(row)} is drawn from at sea, so it can be at any level"
            problems.append(Problem(table.file, row.line, cause, "Leave its use empty."))
    if problems:
        raise InputError(*problems)
    return tuple(
        Tank(
            id=row_id(row),
            name=row.texts.get("name", row_id(row)),
            kind=row.texts["content"],
            use=row.texts.get("use", "any"),
            soundings=cut.get(row_id(row)),
            file=table.file,
            line=row.line,
            **row.numbers,
        )
        for row in table.rows
    )


def _shape_problems(file: str, row: Row, has_soundings: bool, need_box: bool) -> Iterator[Problem]:
    if all(side in row.numbers for side in _BOX):
        return
    name = row_id(row)
    if need_box:
        cause = f"the imo-k method needs the length, breadth and height of tank {name}"
        yield Problem(file, row.line, cause, 'Give all three, or set free_surface = "maximum".')
    elif "inertia" not in row.numbers and not has_soundings:
        remedy = f"Give its length, breadth and height, or its inertia, or a table tanks/{name}.csv."
        yield Problem(file, row.line, f"the free surface of tank {name} cannot be calculated", remedy)
