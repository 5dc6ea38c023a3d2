"""Reads a tank's sounding table, at each trim that it gives."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from booklet.support.errors import InputError, refuse_any
from booklet.support.messages import Notice
from booklet.tables.assembly.curves import by_trim, curves_along
from booklet.tables.diagnostics.row_checks import below_zero
from booklet.tables.model import DataTable
from booklet.text.findings import Finding
from booklet.vessel.table_rows import Curves, DataRow
from booklet.vessel.tanks import Level, SoundingTable, Tank, Trimmed

_OF_A_VOLUME = ("lcg", "tcg", "vcg", "inertia")


def with_soundings(tank: Tank, table: DataTable, findings: list[Finding]) -> Tank:
    """The tank with its sounding table at each trim, from the rows as read.

    What the table lacks is taken from the full tank, which is the safe side for VCG and inertia.
    """
    refuse_any(below_zero(table, "volume", "inertia"))
    groups = by_trim(table, "sounding")
    usual = min(groups, key=abs)
    names = [name for name in table.columns if name != "trim"]
    curves = curves_along(table, groups[usual], names, ("sounding", "volume"), findings)
    levels = _levels(tank, table, curves)
    trims = []
    for trim, rows in groups.items() if len(groups) > 1 else ():
        own = [name for name in names if any(name in row.numbers for row in rows)]
        its_curves = (
            curves if trim == usual else curves_along(table, rows, own, ("sounding", "volume"), findings)
        )
        its_levels = levels if trim == usual else _levels(tank, table, _completed(its_curves, levels))
        has_centres = any(name in its_curves.columns for name in _OF_A_VOLUME)
        trims.append(Trimmed(trim, _with_flat_ends(its_levels, rows), has_centres, its_curves))
    return replace(
        tank, soundings=SoundingTable(table.file, levels, curves, table.steps, usual, tuple(trims))
    )


def _levels(tank: Tank, table: DataTable, curves: Curves) -> tuple[Level, ...]:
    columns = {name: column.tolist() for name, column in curves.columns.items()}
    if not any(columns.get("inertia", ())):
        columns.pop("inertia", None)
        if tank.prism_inertia is None:
            remedy = Notice(
                "Add a column of inertia (m⁴) or of free-surface moment, or give the tank's size in the "
                "tanks table."
            )
            raise InputError(table.header_problem(Notice("the table gives no free surface"), remedy))
    full = {"lcg": tank.lcg, "tcg": tank.tcg, "vcg": tank.vcg, "inertia": tank.prism_inertia}
    levels = [
        Level(**{**full, **dict(zip(columns, figures, strict=True))})
        for figures in zip(*columns.values(), strict=True)
    ]
    if levels[0].volume == 0 and not any((levels[0].lcg, levels[0].vcg)):
        # Programs print zeros for the centre of no liquid, and that must not pull the next level's toward them.
        levels[0] = replace(levels[1], sounding=levels[0].sounding, volume=0.0, inertia=levels[0].inertia)
    return tuple(levels)


def _completed(curves: Curves, usual: Sequence[Level]) -> Curves:
    """One trim's columns, with what they lack taken from the same volume at the usual trim."""
    volumes = [level.volume for level in usual]
    borrowed = {
        name: np.interp(curves.columns["volume"], volumes, [getattr(level, name) for level in usual])
        for name in _OF_A_VOLUME
    }
    return replace(curves, columns={**borrowed, **curves.columns})


def _with_flat_ends(levels: Sequence[Level], rows: Sequence[DataRow]) -> tuple[Level, ...]:
    """The levels, with the rows at either end whose volume does not change.

    A trimmed tank may stay empty for its first few soundings, and be full for its last.
    """
    given = {level.sounding for level in levels}
    ends = {level.volume: level for level in (levels[0], levels[-1])}
    flat = [
        replace(ends[row.numbers["volume"]], sounding=row.numbers["sounding"])
        for row in rows
        if row.numbers.get("volume") in ends
        and "sounding" in row.numbers
        and row.numbers["sounding"] not in given
    ]
    first, second = levels[1].sounding or 0.0, levels[-1].sounding or 0.0
    flat = [
        one
        for one in flat
        if (
            (one.sounding or 0.0) < first
            if one.volume == levels[0].volume
            else (one.sounding or 0.0) > second
        )
    ]
    return tuple(sorted([*levels, *flat], key=lambda level: level.sounding or 0.0))
