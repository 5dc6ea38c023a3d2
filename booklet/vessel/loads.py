"""What can come aboard, other than liquids in tanks."""

from dataclasses import dataclass

from booklet.support.errors import InputError
from booklet.vessel.row_checks import below_zero, empty_cells, repeated_ids, row_id, unknown_words
from booklet.vessel.tables.model import Schema, Table

LOAD_KINDS = (
    "crew",
    "provisions",
    "gear",
    "ice",
    "boxes_deck",
    "catch_hold",
    "catch_deck",
    "catch_hoist",
    "passengers",
    "luggage",
    "cargo",
)
LOADS = Schema("loads", ("kind", "mass", "lcg", "vcg"), ("id", "name", "tcg", "vcg_on_deck"))


@dataclass(frozen=True)
class Load:
    """A load at 100%: mass [t] and centre [m]. Gear in use sits at `vcg_on_deck`."""

    id: str
    name: str
    kind: str
    mass: float
    lcg: float
    tcg: float
    vcg: float
    vcg_on_deck: float | None
    file: str
    line: int


def loads_from(table: Table) -> tuple[Load, ...]:
    problems = [*repeated_ids(table), *unknown_words(table, "kind", LOAD_KINDS), *below_zero(table, "mass")]
    problems += empty_cells(table, *LOADS.required, *({"tcg"} & set(table.columns)))
    if problems:
        raise InputError(*problems)
    return tuple(
        Load(
            id=row_id(row),
            name=row.texts.get("name", row_id(row)),
            kind=row.texts["kind"],
            mass=row.numbers["mass"],
            lcg=row.numbers["lcg"],
            tcg=row.numbers.get("tcg", 0.0),
            vcg=row.numbers["vcg"],
            vcg_on_deck=row.numbers.get("vcg_on_deck"),
            file=table.file,
            line=row.line,
        )
        for row in table.rows
    )
