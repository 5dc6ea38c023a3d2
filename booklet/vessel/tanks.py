"""Tanks and their sounding tables."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from booklet.errors import InputError, Problem
from booklet.vessel.row_checks import below_zero, not_rising, repeated_ids, unknown_words
from booklet.vessel.table import Row, Schema, Table

CONSUMABLES = ("fuel", "fresh_water", "lube_oil")
CONTENTS = (*CONSUMABLES, "ballast", "other")
_BOX = ("length", "breadth", "height")
TANKS = Schema(
    required=("id", "content", "density", "capacity", "lcg", "tcg", "vcg"),
    optional=("name", *_BOX, "inertia"),
    texts=("id", "name", "content"),
    may_be_empty=("name", *_BOX, "inertia"),
)
SOUNDINGS = Schema(required=("sounding", "volume", "lcg", "tcg", "vcg", "inertia"))


@dataclass(frozen=True)
class Level:
    """The liquid at one sounding [m]: volume [m³], centre [m] and inertia of its surface [m⁴]."""

    sounding: float | None
    volume: float
    lcg: float
    tcg: float
    vcg: float
    inertia: float


@dataclass(frozen=True)
class SoundingTable:
    file: str
    lines: tuple[int, ...]
    levels: tuple[Level, ...]


@dataclass(frozen=True)
class Tank:
    """Density [t/m³], capacity [m³], centre when full and greatest dimensions [m]. `kind` is its content."""

    id: str
    name: str
    kind: str
    density: float
    capacity: float
    lcg: float
    tcg: float
    vcg: float
    length: float | None = None
    breadth: float | None = None
    height: float | None = None
    inertia: float | None = None
    soundings: SoundingTable | None = None
    file: str = ""
    line: int | None = None


def soundings_from(table: Table) -> SoundingTable:
    rows = sorted(table.rows, key=lambda row: row.numbers["sounding"])
    problems = list(below_zero(table, "volume", "inertia"))
    problems += list(not_rising(table.file, rows, "sounding", "sounding")) or not_rising(
        table.file, rows, "volume", "sounding"
    )
    if len(rows) < 2:
        remedy = "Give rows from empty to full, or delete the file to treat the tank as a prism."
        problems.append(Problem(table.file, table.header_line, "the table has fewer than two rows", remedy))
    elif not any(row.numbers["inertia"] for row in rows):
        remedy = "Give the inertia of the liquid's surface at each sounding, in m⁴."
        problems.append(Problem(table.file, table.header_line, "the inertia is zero at every level", remedy))
    if problems:
        raise InputError(*problems)
    levels = tuple(Level(**{key: row.numbers[key] for key in SOUNDINGS.required}) for row in rows)
    return SoundingTable(table.file, tuple(row.line for row in rows), levels)


def tanks_from(
    table: Table, soundings: Mapping[str, SoundingTable | None], *, need_box: bool
) -> tuple[Tank, ...]:
    """`soundings` is keyed by lower-case id, with None for a table that could not be read."""
    problems = [
        *repeated_ids(table),
        *unknown_words(table, "content", CONTENTS),
        *below_zero(table, "density", "capacity", *_BOX, "inertia", zero_too=True),
    ]
    for row in table.rows:
        problems += _shape_problems(table.file, row, row.texts["id"].lower() in soundings, need_box)
    if problems:
        raise InputError(*problems)
    return tuple(
        Tank(
            id=row.texts["id"],
            name=row.texts.get("name", row.texts["id"]),
            kind=row.texts["content"],
            soundings=soundings.get(row.texts["id"].lower()),
            file=table.file,
            line=row.line,
            **row.numbers,
        )
        for row in table.rows
    )


def _shape_problems(file: str, row: Row, has_soundings: bool, need_box: bool) -> Iterator[Problem]:
    if all(side in row.numbers for side in _BOX):
        return
    name = row.texts["id"]
    if need_box:
        cause = f"the imo-k method needs the length, breadth and height of tank {name}"
        yield Problem(file, row.line, cause, 'Give all three, or set free_surface = "maximum".')
    elif "inertia" not in row.numbers and not has_soundings:
        remedy = f"Give its length, breadth and height, or its inertia, or a table tanks/{name}.csv."
        yield Problem(file, row.line, f"the free surface of tank {name} cannot be calculated", remedy)
