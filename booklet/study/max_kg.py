"""Maximum KG and minimum GM against draught, for an upright vessel with her hatches shut."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import ceil, inf

import numpy as np

from booklet.form.lookup import covers
from booklet.rules.judging import KgLimit, judge, kg_limits, lowest, no_kg_complies
from booklet.rules.kinds.base import Criterion
from booklet.rules.kinds.damage import flood_together
from booklet.rules.state import State
from booklet.study.ship import Ship
from booklet.text.unknown import known, or_none
from booklet.vessel.hull_tables import HullTable

MAX_ROWS = 60


@dataclass(frozen=True)
class MaxKgRow:
    """With tables at several trims, each limit and the `deck_edge` angle [°] is the lowest, and KM the highest."""

    displacement: float
    draught: float
    km: float
    by_criterion: Mapping[object, KgLimit]
    limit: KgLimit
    deck_edge: float | None

    @property
    def min_gm(self) -> float | None:
        return None if self.limit.kg is None else self.km - self.limit.kg


def max_kg_rows(ship: Ship, criteria: Sequence[Criterion], trims: Sequence[float]) -> tuple[MaxKgRow, ...]:
    """A row for each draught that both tables cover, down to the maximum draught. `criteria` are required."""
    if ship.form.cross_curves is None:
        return ()
    rows = [
        (line, [ship.upright_at(line[0], trim) for trim in trims])
        for line in _waterlines(ship, ship.form.cross_curves)
    ]
    flood_together(criteria, [state for _, states in rows for state in states])
    # The end rows of a table often exist at some of its trims only.
    return tuple(
        _row(criteria, states, *line)
        for line, states in rows
        if all(or_none(state.curve) for state in states)
    )


def limit_trims(ship: Ship, in_service: Sequence[float]) -> list[float]:
    """The trims [m] to solve limits at: those of the tables, and the furthest `in_service` that are past them."""
    ends = (min(in_service), max(in_service)) if in_service else ()
    return sorted({*tabulated_trims(ship, in_service), *(trim for trim in ends if ship.form.off_trim(trim))})


def tabulated_trims(ship: Ship, in_service: Sequence[float]) -> list[float]:
    """The tabulated trims that every table reaches, as far as it takes to enclose those `in_service`."""
    ranges = [[sheet.trim for sheet in table.sheets] for table in ship.form.tables if len(table.sheets) > 1]
    trims = {trim for trims in ranges for trim in trims if all(r[0] <= trim <= r[-1] for r in ranges)}
    low = max((trim for trim in trims if trim <= min(in_service, default=0)), default=-inf)
    high = min((trim for trim in trims if trim >= max(in_service, default=0)), default=inf)
    return sorted(trim for trim in trims if low <= trim <= high) or [ship.form.hydrostatics.level.trim]


def _waterlines(ship: Ship, cross_curves: HullTable) -> list[tuple[float, float]]:
    columns = ship.form.hydrostatics.level.columns
    draughts, deepest = columns["draught"].tolist(), ship.form.size.max_draught
    if deepest is not None and deepest < draughts[-1]:
        draughts = [draught for draught in draughts if draught < deepest - 1e-6] + [deepest] * (
            deepest >= draughts[0]
        )
    displacements = np.interp(draughts, columns["draught"], columns["displacement"]).tolist()
    rows = [row for row in zip(displacements, draughts, strict=True) if covers(cross_curves.level, row[0])]
    return rows[:-1][:: ceil(len(rows) / MAX_ROWS) or 1] + rows[-1:]


def _row(
    criteria: Sequence[Criterion],
    states: Sequence[State],
    displacement: float,
    draught: float,
) -> MaxKgRow:
    by_trim = [kg_limits(criteria, state) for state in states]
    by_criterion = {demand: lowest(limits[demand] for limits in by_trim) for demand in by_trim[0]}
    barred = [
        KgLimit(None, criterion, no_kg_complies(criterion))
        for criterion in criteria
        if not criterion.method.depends_on_kg and criterion.kind != "max-draught"
        if any(judge(criterion, state).status == "fail" for state in states)
    ]
    km = max(known(state.flotation).km for state in states)
    edges = [
        angles["deck_edge"] for state in states if "deck_edge" in (angles := or_none(state.angles) or {})
    ]
    limit = lowest([*barred, *by_criterion.values()])
    return MaxKgRow(displacement, draught, km, by_criterion, limit, min(edges, default=None))
