"""Reads the tables of openings and of compartments."""

from collections.abc import Iterator

from booklet.support.errors import Problem, refuse_any
from booklet.support.messages import Notice
from booklet.tables.diagnostics.row_checks import below_zero, empty_cells, repeated_ids, row_id, unknown_words
from booklet.tables.model import DataTable, Schema
from booklet.vessel.spaces import FAR, OPENING_KINDS, Compartment, Opening
from booklet.vessel.table_rows import DataRow

OPENINGS = Schema("openings", ("name", "opening", "x", "y", "z"))
COMPARTMENTS = Schema(
    "compartments",
    ("name", "aft", "fwd", "permeability"),
    ("y_min", "y_max", "bottom", "top", "permeability_full", "passengers"),
)
_ANSWERS = {"yes": True, "no": False, "1": True, "0": False}


def openings_from(table: DataTable) -> tuple[Opening, ...]:
    """The openings in a table, each with its kind and its x, y and z [m]. Raises InputError with every fault."""
    refuse_any(
        [
            *empty_cells(table, *OPENINGS.required[1:]),
            *unknown_words(table, "opening", OPENING_KINDS),
        ]
    )
    return tuple(
        Opening(row_id(row), row.texts["opening"], file=table.file, line=row.line, **row.numbers)
        for row in table.rows
    )


def compartments_from(table: DataTable) -> tuple[Compartment, ...]:
    """The compartments in a table, with their bounds [m] and permeability. Raises InputError with every fault."""
    problems = [*empty_cells(table, *COMPARTMENTS.required[1:]), *repeated_ids(table)]
    problems += unknown_words(table, "passengers", _ANSWERS)
    problems += below_zero(table, "permeability", "permeability_full", zero_too=True)
    refuse_any(
        problems or (Problem(table.file, row.line, *fault) for row in table.rows for fault in _faults(row))
    )
    return tuple(
        Compartment(
            row_id(row),
            file=table.file,
            line=row.line,
            passengers=_ANSWERS.get(row.texts.get("passengers", "")),
            **row.numbers,
        )
        for row in table.rows
    )


def _faults(row: DataRow) -> Iterator[tuple[str, str]]:
    """The cause and the remedy of each fault in one compartment's figures."""
    if (most := max(row.numbers["permeability"], row.numbers.get("permeability_full", 0))) > 1:
        cause = Notice("a permeability of {permeability:g} is more than the whole", permeability=most)
        yield cause, Notice("Write 0.95, or put (%) in the header.")
    if row.numbers["aft"] >= row.numbers["fwd"]:
        yield Notice("aft is not abaft fwd"), Notice("x runs forward: give the lower x as aft.")
    for low, high in (("y_min", "y_max"), ("bottom", "top")):
        if row.numbers.get(low, -FAR) >= row.numbers.get(high, FAR):
            remedy = Notice("y runs to starboard and z up: give the lower figure as {low}.", low=low)
            yield Notice("{low} is not under {high}", low=low, high=high), remedy
