"""Maximum KG and minimum GM against draught, with her permanent list and her hatches shut."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from math import ceil, floor, inf, log10

import numpy as np

from booklet.form.lookup import covers
from booklet.rules.judging import (
    KgLimit,
    distinct_required,
    envelope,
    judge,
    lowest,
    lowest_kg,
    no_kg_complies,
)
from booklet.rules.kinds import damage
from booklet.rules.kinds.base import Criterion
from booklet.rules.kinds.damage import flood_together
from booklet.rules.state import State
from booklet.study.condition import Condition
from booklet.study.ship import Ship
from booklet.study.wording import round_up
from booklet.text.unknown import known, or_none
from booklet.vessel.hull_tables import HullTable

MAX_ROWS = 60
# Of the breadth: how far off the centreline ordinary stowage may put G.
_OFFSET_SHARE = 1 / 250


@dataclass(frozen=True)
class MaxKgRow:
    """With tables at several trims, each limit and the `deck_edge` angle [°] is the lowest, and KM the highest.

    The limits are solved when first read, since a verdict needs few of the rows.
    """

    displacement: float
    draught: float
    _criteria: Sequence[Criterion] = field(repr=False, compare=False)
    _states: Sequence[State] = field(repr=False, compare=False)
    _solve_listed: Callable[[], float | None] = field(repr=False, compare=False)

    @property
    def km(self) -> float:
        return max(known(state.flotation).km for state in self._states)

    @property
    def deck_edge(self) -> float | None:
        angles = (or_none(state.angles) or {} for state in self._states)
        return min((one["deck_edge"] for one in angles if "deck_edge" in one), default=None)

    @cached_property
    def by_criterion(self) -> Mapping[tuple[object, ...], KgLimit]:
        """The limit of each criterion that KG bears on, by its demand."""
        bearing = (one for one in distinct_required(self._criteria) if one.method.depends_on_kg)
        return {one.demand: lowest_kg(one, self._states) for one in bearing}

    @cached_property
    def limit(self) -> KgLimit:
        barred = [
            KgLimit(None, criterion, no_kg_complies(criterion))
            for criterion in self._criteria
            if not criterion.method.depends_on_kg and criterion.kind != "max-draught"
            if any(judge(criterion, state).status == "fail" for state in self._states)
        ]
        return lowest([*barred, *self.by_criterion.values()])

    @cached_property
    def listed(self) -> float | None:
        """The limit [m] with more weight to one side, or None where there is none."""
        return self._solve_listed()

    @property
    def min_gm(self) -> float | None:
        return None if self.limit.kg is None else self.km - self.limit.kg


def max_kg_rows(
    ship: Ship,
    criteria: Sequence[Criterion],
    trims: Sequence[float],
    moment: float | None,
    found: float | None,
) -> tuple[MaxKgRow, ...]:
    """A row for each draught that both tables cover, down to the maximum draught. `criteria` are required.

    A stated maximum draught gives way to the one that was `found` [m], if that is less.
    """
    if ship.form.cross_curves is None:
        return ()
    stated = ship.form.size.max_draught
    rows = [
        (line, [ship.with_own_list(line[0], trim) for trim in trims])
        for line in _waterlines(ship, ship.form.cross_curves, stated and min(stated, found or stated))
    ]
    flood_together(criteria, [state for _, states in rows for state in states])
    # The end rows of a table often exist at some of its trims only.
    return tuple(
        MaxKgRow(*line, criteria, states, partial(_listed, ship, criteria, line[0], trims, moment))
        for line, states in rows
        if all(or_none(state.curve) for state in states)
    )


def list_moment(ship: Ship, criteria: Sequence[Criterion], conditions: Sequence[Condition]) -> float | None:
    """A transverse moment [t·m] that takes in all her conditions. None where flooding would have to be worked again."""
    if any(criterion.kind in damage.KINDS for criterion in criteria):
        return None
    usual = (
        abs(ship.lightship.transverse_moment)
        + _OFFSET_SHARE * (ship.form.size.breadth or 3.0) * ship.lightship.mass
    )
    most = max(
        [usual, *(abs(c.loading.total.transverse_moment) for c in conditions if c.binds and c.loading)]
    )
    return round_up(most, 1 - floor(log10(most)))


def _listed(
    ship: Ship,
    criteria: Sequence[Criterion],
    displacement: float,
    trims: Sequence[float],
    moment: float | None,
) -> float | None:
    if moment is None:
        return None
    states = [
        ship.held_at(displacement, trim, moment / displacement, 0.0, hatches_open=False) for trim in trims
    ]
    kg = lowest(envelope(criteria, state) for state in states).kg
    others = [one for one in criteria if not one.method.depends_on_kg and one.kind != "max-draught"]
    return None if any(judge(one, state).status == "fail" for one in others for state in states) else kg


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


def _waterlines(ship: Ship, cross_curves: HullTable, deepest: float | None) -> list[tuple[float, float]]:
    columns = ship.form.hydrostatics.level.columns
    draughts = columns["draught"].tolist()
    if deepest is not None and deepest < draughts[-1]:
        draughts = [draught for draught in draughts if draught < deepest - 1e-6] + [deepest] * (
            deepest >= draughts[0]
        )
    displacements = np.interp(draughts, columns["draught"], columns["displacement"]).tolist()
    rows = [row for row in zip(displacements, draughts, strict=True) if covers(cross_curves.level, row[0])]
    return rows[:-1][:: ceil(len(rows) / MAX_ROWS) or 1] + rows[-1:]
