"""Reads the table of loads."""

from booklet.support.errors import InputError
from booklet.tables.model import Schema, Table
from booklet.tables.row_checks import below_zero, empty_cells, repeated_ids, row_id, unknown_words
from booklet.vessel.kinds import LOAD_KINDS
from booklet.vessel.loads import Load

LOADS = Schema("loads", ("kind", "mass", "lcg", "vcg"), ("id", "name", "tcg", "vcg_on_deck"))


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
