"""Reads the table of loads."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from booklet.stability.liquids import FULL_PERCENT
from booklet.support.errors import Problem, refuse_any
from booklet.support.messages import Notice
from booklet.tables.diagnostics.row_checks import below_zero, empty_cells, repeated_ids, row_id, unknown_words
from booklet.tables.model import DataTable, Schema
from booklet.vessel.kinds import KINDS, LOAD_KINDS
from booklet.vessel.loads import BULK_CATCH_DENSITY, STOWAGES, Load, bulk_moment
from booklet.vessel.table_rows import DataRow

_BOX = ("length", "breadth", "height")
_STOWAGE = ("stowage", *_BOX, "divisions", "fsm", "density")
LOADS = Schema(
    "loads",
    ("kind", "mass", "lcg", "vcg"),
    ("id", "name", "tcg", "vcg_on_deck", *_STOWAGE, "count", "appliance", "least"),
)


def loads_from(table: DataTable) -> tuple[Load, ...]:
    """The loads in a table, with the shifting moment of any in bulk. Raises InputError with every fault."""
    problems = [
        *repeated_ids(table),
        *unknown_words(table, "kind", LOAD_KINDS),
        *unknown_words(table, "stowage", STOWAGES),
        *below_zero(table, "mass", *_BOX, "divisions", "fsm", "density", "count", "least"),
        *empty_cells(table, *LOADS.required, *({"tcg"} & set(table.columns))),
    ]
    problems += [Problem(table.file, row.line, *fault) for row in table.rows for fault in _faults(row)]
    refuse_any(problems)
    return _with_positions_apart([_load(table.file, row) for row in table.rows])


def _with_positions_apart(loads: Sequence[Load]) -> tuple[Load, ...]:
    """The loads, with each position of a crane or a davit made an appliance of its own."""
    names = [
        ", ".join(dict.fromkeys(filter(None, (load.appliance, load.name))))
        if load.traits.is_position
        else load.appliance
        for load in loads
    ]
    return tuple(
        replace(load, appliance=name if names.count(name) == 1 else f"{name} ({load.id})")
        if load.traits.is_position
        else load
        for load, name in zip(loads, names, strict=True)
    )


def _faults(row: DataRow) -> Iterator[tuple[str, str]]:
    """What is wrong with a row of loads, each as a cause and its remedy."""
    figures, stowage, kind = row.numbers, row.texts.get("stowage"), KINDS.get(row.texts.get("kind", ""))
    for column in ("divisions", "count"):
        if figures.get(column, 0) % 1:
            yield (
                Notice("{column} cannot be {figures:g}", column=column, figures=figures[column]),
                Notice("Give a whole number."),
            )
    if stowage == "boxed" and figures.get("fsm"):
        yield Notice("a boxed load has no fsm"), Notice("Make its stowage bulk, or leave fsm empty.")
    if stowage == "bulk" and not (figures.get("fsm") or (figures.get("breadth") and figures.get("height"))):
        yield (
            Notice("bulk runs to the low side, and nothing says how far"),
            Notice("Give its length, breadth and height, or its fsm."),
        )
    if figures.get("least", 0) > 100:
        yield (
            Notice("least cannot be {least:g}", least=figures["least"]),
            Notice("Give the percent that must stay aboard."),
        )
    if kind and kind.limit and figures.get("least"):
        yield Notice("a load on deck or hoisted cannot be made to stay aboard"), Notice("Leave least empty.")
    if kind and kind.is_stacked and figures.get("mass") and not figures.get("count"):
        yield Notice("the pots are not counted"), Notice("Give in count how many make up this mass.")


def _mass_per_metre_of_height(row: DataRow) -> float:
    """The mass [t/m] of each metre of bulk's height. Its box may be too large, so mass over height could be
    too little.
    """
    figures, is_catch = row.numbers, KINDS[row.texts["kind"]].shows == "fishing"
    density = figures.get("density") or BULK_CATCH_DENSITY * is_catch
    return max(figures["mass"] / figures["height"], density * figures.get("length", 0.0) * figures["breadth"])


def _bulk_capacity(row: DataRow) -> float | None:
    """The mass [t] of bulk that would fill a hold's box, or None unless the row shows how much room is above it."""
    figures = row.numbers
    if KINDS[row.texts["kind"]].place != "hull" or not all(figures.get(side) for side in _BOX):
        return None
    capacity = _mass_per_metre_of_height(row) * figures["height"]
    # With no density, a mass that fills the box does not show that the hold is full.
    return capacity if figures.get("density") or 100 * figures["mass"] < FULL_PERCENT * capacity else None


def _load(file: str, row: DataRow) -> Load:
    figures, divisions = row.numbers, int(row.numbers.get("divisions", 0))
    fsm, bulk_capacity = figures.get("fsm", 0.0), None
    if not fsm and row.texts.get("stowage") == "bulk":
        fsm = bulk_moment(_mass_per_metre_of_height(row), figures["breadth"], divisions)
        bulk_capacity = _bulk_capacity(row)
    return Load(
        id=row_id(row),
        name=row.texts.get("name", row_id(row)),
        kind=row.texts["kind"],
        mass=figures["mass"],
        lcg=figures["lcg"],
        tcg=figures.get("tcg", 0.0),
        vcg=figures["vcg"],
        vcg_on_deck=figures.get("vcg_on_deck"),
        file=file,
        line=row.line,
        length=figures.get("length") or None,
        breadth=figures.get("breadth") or None,
        height=figures.get("height") or None,
        divisions=divisions,
        fsm=fsm,
        count=int(figures.get("count", 0)) or None,
        appliance=row.texts.get("appliance", ""),
        least=figures.get("least", 0.0),
        density=figures.get("density") or None,
        bulk_capacity=bulk_capacity,
    )
