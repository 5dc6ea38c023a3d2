"""Sets a folder's own tables beside what its hull gives."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from booklet.hull.hydrostatics.model import HullModel
from booklet.hull.hydrostatics.tables import hydrostatics
from booklet.maths.arrays import Array
from booklet.vessel.hull_tables import HullTable, TrimTable
from booklet.vessel.model import Vessel

# A difference counts when it passes both a figure in the column's unit and a share of the value.
_TOLERANCES = {
    "displacement": (0.0, 0.01),
    "mtc": (0.001, 0.03),
    "tpc": (0.001, 0.02),
    "cb": (0.01, 0.0),
    "lwl": (0.0, 0.02),
}
_LENGTH, _ANGLE = (0.01, 0.003), (1.0, 0.0)


@dataclass(frozen=True)
class Comparison:
    """How one column of a vessel's own table, at one `trim` [m, by the stern], agrees with what its hull gives.

    `line`, `given` and `computed` are of the row that is furthest out, in the column's unit. `disagreeing` has the
    lines of the file that are outside the tolerance.
    """

    file: str
    trim: float
    column: str
    line: int
    given: float
    computed: float
    disagreeing: tuple[int, ...]


def compare(vessel: Vessel, model: HullModel) -> Iterator[Comparison]:
    """Compares the vessel's own hydrostatics, cross curves and immersion angles with its hull's, column by column."""
    if table := vessel.hydrostatics:
        for sheet in table.sheets:
            own = hydrostatics(
                model.hull, sheet.columns["draught"], [sheet.trim], model.length, model.density
            )
            yield from _columns(table, sheet, "draught", own.sheets[0], _LENGTH) if own.sheets else ()
    if table := vessel.cross_curves:
        for sheet in table.sheets:
            yield from _levers(table, sheet, model)
    if table := vessel.immersion_angles:
        for sheet, own_sheet in zip(table.sheets, model.heeled_tables(table)[1].sheets, strict=False):
            yield from _columns(table, sheet, "displacement", own_sheet, _ANGLE)


def _levers(table: HullTable, sheet: TrimTable, model: HullModel) -> Iterator[Comparison]:
    upright, masses = model.hydrostatics([sheet.trim]).level.columns, sheet.columns["displacement"]
    masses = masses[(masses >= upright["displacement"][0]) & (masses <= upright["displacement"][-1])]
    if len(masses):
        lcg = np.interp(
            masses, upright["displacement"], upright["lcb"] - upright["kb"] * sheet.trim / model.length
        )
        levers = model.hull.cross_curves(masses, list(table.heels.values()), lcg, density=model.density)
        own = TrimTable(sheet.trim, {"displacement": masses, **dict(zip(table.heels, levers.T, strict=True))})
        yield from _columns(table, sheet, "displacement", own, _LENGTH)


def _columns(
    table: HullTable, sheet: TrimTable, key: str, own: TrimTable, usual: tuple[float, float]
) -> Iterator[Comparison]:
    for name, given in sheet.columns.items():
        if name == key or name not in own.columns:
            continue
        computed: Array = np.interp(
            sheet.columns[key], own.columns[key], own.columns[name], left=np.nan, right=np.nan
        )
        misses, (size, share) = np.abs(given - computed), _TOLERANCES.get(name, usual)
        if not np.isnan(misses).all():
            lines, worst = [row.line_of(name) for row in sheet.rows], int(np.nanargmax(misses))
            off = tuple(
                dict.fromkeys(
                    lines[i] for i in np.flatnonzero(misses > np.maximum(size, share * np.abs(computed)))
                )
            )
            yield Comparison(
                table.file, sheet.trim, name, lines[worst], float(given[worst]), float(computed[worst]), off
            )
