"""The loadings that the on-board check may call safe: a limit on KG, and the range in which it holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from booklet.rules.judging import envelope, judge
from booklet.rules.kinds import damage
from booklet.rules.kinds.base import Criterion
from booklet.rules.state import State
from booklet.study.max_kg import limit_trims, tabulated_trims
from booklet.study.ship import Ship
from booklet.study.study import Study
from booklet.text.unknown import or_none

# Taken off every limit [m], for what interpolation may miss.
GUARD = 0.01
_TRIM_SHARE, _OFFSET_SHARE, _GREATEST_LIST = 0.01, 1 / 150, 5.0
_FIRST_ROWS, _HALVINGS = 6, 3
_FLOODED_TRIALS = (1.0, 0.85, 0.7, 0.55)

# Displacement [t], and the highest KG fluid [m] upright and at the greatest offset. Linear between rows.
Row = tuple[float, float | None, float | None]


@dataclass(frozen=True)
class Coverage:
    """`offset` [m] is the greatest |TCG|, and `heel` [°] the greatest list.

    Where the tables give no trim, `lcgs` bound the loading in place of `trims`.
    """

    trims: tuple[float, float] | None
    lcgs: tuple[float, float] | None
    offset: float
    heel: float
    hatches_shut: tuple[Row, ...]
    hatches_open: tuple[Row, ...]


def coverage_of(study: Study) -> Coverage | None:
    """None unless the booklet shows that the vessel complies, and gives her a maximum draught."""
    ship, deepest = study.ship, study.limits.draught.value
    if study.status != "pass" or ship is None or deepest is None:
        return None
    sailing = [(c, c.loading, c.flotation) for c in study.conditions if c.binds and c.loading and c.flotation]
    size, lcgs = ship.form.size, [loading.total.lcg for _, loading, _ in sailing]
    slack = _TRIM_SHARE * (size.length or 2 * abs(lcgs[0]))
    in_service = [afloat.trim for _, _, afloat in sailing if afloat.trim is not None]
    low, high = min(in_service, default=0) - slack, max(in_service, default=0) + slack
    tables = ship.form.tables
    tabulated = tabulated_trims(ship, [low, high])
    if any(len(table.sheets) > 1 for table in tables):
        low, high = max(low, tabulated[0]), min(high, tabulated[-1])
    for table in (tank.soundings for tank in study.vessel.tanks or () if tank.soundings):
        if table.has_centres_by_trim:
            low, high = max(low, table.trims[0].trim), min(high, table.trims[-1].trim)
    trims = sorted({low, high, *(trim for trim in tabulated if low < trim < high)})
    masses = [
        sheet.columns["displacement"]
        for table in tables
        for sheet in table.sheets
        if len(table.sheets) == 1 or tabulated[0] <= sheet.trim <= tabulated[-1]
    ]
    level = ship.form.hydrostatics.level.columns
    lightest = max(ship.lightship.mass, *(float(column[0]) for column in masses))
    at_deepest = float(np.interp(deepest, level["draught"], level["displacement"]))
    heaviest = min(1.03 * at_deepest, *(float(column[-1]) for column in masses))
    offset = max(
        _OFFSET_SHARE * (size.breadth or 0), *(1.1 * abs(loading.total.tcg) for _, loading, _ in sailing)
    )
    displacements = np.linspace(lightest, heaviest, _FIRST_ROWS).tolist() if heaviest > lightest else []
    trim_matters = len(tabulated) > 1 or any(one.kind in damage.KINDS for one in study.required)
    solved_at = trims if trim_matters else limit_trims(ship, [low, high])
    opens_hatches = any(condition.plan.hatches_open for condition, _, _ in sailing)
    return Coverage(
        trims=(low, high) if in_service else None,
        lcgs=None if in_service else (min(lcgs) - slack / 4, max(lcgs) + slack / 4),
        offset=offset,
        heel=max(_GREATEST_LIST, *(1.2 * abs(condition.heel or 0) for condition, _, _ in sailing)),
        hatches_shut=_Solver(ship, study.required, solved_at, offset, False).rows(displacements),
        hatches_open=_Solver(ship, study.required, solved_at, offset, True).rows(displacements)
        if opens_hatches
        else (),
    )


class _Solver:
    """Solves the study's own criteria. Draught is left to the study's limit on it."""

    def __init__(
        self,
        ship: Ship,
        required: Sequence[Criterion],
        trims: Sequence[float],
        offset: float,
        hatches_open: bool,
    ) -> None:
        self.ship, self.trims, self.offset, self.hatches_open = ship, trims, offset, hatches_open
        self.criteria = [one for one in required if one.kind != "max-draught"]
        self.intact = [one for one in self.criteria if one.kind not in damage.KINDS]

    def rows(self, displacements: Sequence[float]) -> tuple[Row, ...]:
        first = [self._row(displacement) for displacement in displacements]
        rows = [*first[:1], *(row for pair in pairwise(first) for row in self._refined(*pair, _HALVINGS))]
        return tuple(
            (mass, upright and upright - GUARD, listed and listed - GUARD) for mass, upright, listed in rows
        )

    def _refined(self, low: Row, high: Row, halvings: int) -> Iterator[Row]:
        """The rows after `low`, close enough that a line between two of them is within the guard."""
        middle, has_gap = (
            (low[0] + high[0]) / 2,
            [end is None for end in low] != [end is None for end in high],
        )
        holds = self._line_holds(low, high)
        if halvings and (has_gap or not holds):
            row = self._row(middle)
            yield from self._refined(low, row, halvings - 1)
            yield from self._refined(row, high, halvings - 1)
        else:
            yield from [high] if holds else [(middle, None, None), high]

    def _line_holds(self, low: Row, high: Row) -> bool:
        if low[1] is None or high[1] is None:
            return True
        upright = (low[1] + high[1]) / 2
        trials = [(0.0, upright)]
        if low[2] is not None and high[2] is not None:
            listed = (low[2] + high[2]) / 2
            trials += [(self.offset / 2, (upright + listed) / 2), (self.offset, listed)]
        return all(self._complies((low[0] + high[0]) / 2, offset, kg - GUARD / 2) for offset, kg in trials)

    def _row(self, displacement: float) -> Row:
        upright = self._highest(displacement, 0.0)
        return displacement, upright, upright and self._highest(displacement, self.offset)

    def _states(self, displacement: float, offset: float, kg: float) -> Iterator[State]:
        for trim in self.trims:
            yield self.ship.held_at(displacement, trim, offset, kg, hatches_open=self.hatches_open)

    def _complies(self, displacement: float, offset: float, kg: float) -> bool:
        """Flooding is slow to work out, and is worst at one end of the range of trim."""
        return all(
            judge(one, state).status == "pass"
            for trim, state in zip(self.trims, self._states(displacement, offset, kg), strict=True)
            for one in (self.criteria if trim in (self.trims[0], self.trims[-1]) else self.intact)
        )

    def _highest(self, displacement: float, offset: float) -> float | None:
        states = list(self._states(displacement, offset, 0.0))
        if not any(one.method.depends_on_kg for one in self.intact) or not all(
            or_none(s.flotation) for s in states
        ):
            return None
        kg = min(envelope(self.intact, state).kg or 0.0 for state in states)
        # A flooded waterline is too slow to solve for KG, so a few heights are tried.
        trials = _FLOODED_TRIALS if len(self.intact) < len(self.criteria) else (1.0,)
        heights = (share * kg - 1e-6 for share in trials if share * kg > 2 * GUARD)
        return next((height for height in heights if self._complies(displacement, offset, height)), None)
