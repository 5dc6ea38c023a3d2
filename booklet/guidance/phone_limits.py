"""The loadings that the on-board check may call safe: a limit on KG, and the range in which it holds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from booklet.limits.limits import Limits
from booklet.limits.max_kg_table import limit_trims, tabulated_trims
from booklet.rules.judging import tightest
from booklet.rules.kinds import damage
from booklet.rules.kinds.base import Criterion
from booklet.rules.max_kg import max_kg
from booklet.rules.state import FloatingState
from booklet.verdict.stability_model import StabilityModel
from booklet.verdict.verdict import Verdict

# Taken off every limit [m], for what interpolation may miss.
GUARD = 0.01
_TRIM_SHARE, _OFFSET_SHARE, _GREATEST_LIST = 0.01, 1 / 150, 5.0
_FIRST_ROWS, _HALVINGS = 6, 3
_FLOODED_TRIALS = (1.0, 0.85, 0.7, 0.55)

# Displacement [t], and the highest KG fluid [m] upright and at the greatest offset. Linear between rows.
Row = tuple[float, float | None, float | None]
# Displacement [t], |TCG| and KG fluid [m].
_Point = tuple[float, float, float]


@dataclass(frozen=True)
class Coverage:
    """The loadings that the on-board check may call safe: rows of maximum KG, and the trim and list they hold for.

    `offset` [m] is the greatest |TCG|, and `heel` [°] the greatest list.
    Where the tables give no trim, `lcgs` bound the loading in place of `trims`.
    """

    trims: tuple[float, float] | None
    lcgs: tuple[float, float] | None
    offset: float
    heel: float
    hatches_shut: tuple[Row, ...]
    hatches_open: tuple[Row, ...]


def coverage_of(limits: Limits) -> tuple[Coverage, ...]:
    """The limits on KG for the on-board check, each with the band of trim and the list in which it holds.

    The first band is that of the conditions. Others reach the trims that the guide permits. There are none unless the
    vessel complies by calculation, and has a maximum draught.
    """
    verdict = limits.verdict
    model, deepest = verdict.model, verdict.draught_limit.value
    if verdict.status != "pass" or model is None or deepest is None:
        return ()
    sailing = [
        (c.loading.total, c.flotation) for c in verdict.conditions if c.binds and c.loading and c.flotation
    ]
    slack = _TRIM_SHARE * (model.form.size.length or 2 * abs(sailing[0][0].lcg))
    in_service = [afloat.trim for _, afloat in sailing if afloat.trim is not None]
    if not in_service:
        lcgs = [total.lcg for total, _ in sailing]
        level = _band(verdict, model, deepest, (-slack, slack))
        return (replace(level, trims=None, lcgs=(min(lcgs) - slack / 4, max(lcgs) + slack / 4)),)
    permitted = limits.permits.trims if limits.permits else []
    low, high = _within_tables(model, min(in_service) - slack, max(in_service) + slack)
    least, most = _within_tables(model, min([low, *permitted]), max([high, *permitted]))
    outer = [ends for ends in ((least, low), (high, most)) if ends[1] - ends[0] > slack / 4]
    return tuple(_band(verdict, model, deepest, ends) for ends in ((low, high), *outer))


def _within_tables(model: StabilityModel, low: float, high: float) -> tuple[float, float]:
    """The range of trim from `low` to `high` [m], cut to what the tables of the hull and of the tanks reach."""
    if any(len(table.sheets) > 1 for table in model.form.tables):
        tabulated = tabulated_trims(model, [low, high])
        low, high = max(low, tabulated[0]), min(high, tabulated[-1])
    for table in (tank.soundings for tank in model.vessel.tanks or () if tank.soundings):
        if table.has_centres_by_trim:
            low, high = max(low, table.trims[0].trim), min(high, table.trims[-1].trim)
    return low, high


def _band(verdict: Verdict, model: StabilityModel, deepest: float, ends: tuple[float, float]) -> Coverage:
    """The limits on KG that hold between two trims [m], down to the `deepest` draught [m]."""
    sailing = [(c, c.loading) for c in verdict.conditions if c.binds and c.loading and c.flotation]
    (low, high), tabulated = ends, tabulated_trims(model, [*ends])
    trims = sorted({low, high, *(trim for trim in tabulated if low < trim < high)})
    masses = [
        sheet.columns["displacement"]
        for table in model.form.tables
        for sheet in table.sheets
        if len(table.sheets) == 1 or tabulated[0] <= sheet.trim <= tabulated[-1]
    ]
    level = model.form.hydrostatics.level.columns
    lightest = max(model.lightship.mass, *(float(column[0]) for column in masses))
    at_deepest = float(np.interp(deepest, level["draught"], level["displacement"]))
    heaviest = min(1.03 * at_deepest, *(float(column[-1]) for column in masses))
    offset = max(
        _OFFSET_SHARE * (model.form.size.breadth or 0),
        *(1.1 * abs(loading.total.tcg) for _, loading in sailing),
    )
    displacements = np.linspace(lightest, heaviest, _FIRST_ROWS).tolist() if heaviest > lightest else []
    trim_matters = len(tabulated) > 1 or any(one.kind in damage.KINDS for one in verdict.required)
    solved_at = trims if trim_matters else limit_trims(model, [low, high])
    opens_hatches = any(condition.spec.hatches_open for condition, _ in sailing)
    return Coverage(
        trims=ends,
        lcgs=None,
        offset=offset,
        heel=max(_GREATEST_LIST, *(1.2 * abs(condition.heel or 0) for condition, _ in sailing)),
        hatches_shut=_Solver(model, verdict.required, solved_at, offset, False).rows(displacements),
        hatches_open=_Solver(model, verdict.required, solved_at, offset, True).rows(displacements)
        if opens_hatches
        else (),
    )


class _Solver:
    """Solves the maximum KG for the phone, by the verdict's own criteria. Draught is left to the limit on it."""

    def __init__(
        self,
        model: StabilityModel,
        required: Sequence[Criterion],
        trims: Sequence[float],
        offset: float,
        hatches_open: bool,
    ) -> None:
        self.model, self.trims, self.offset, self.hatches_open = model, trims, offset, hatches_open
        self.criteria = [one for one in required if one.kind != "max-draught"]
        self.intact = [one for one in self.criteria if one.kind not in damage.KINDS]

    def rows(self, displacements: Sequence[float]) -> tuple[Row, ...]:
        """Rows at these displacements [t], and enough between them that a line from one to the next is safe."""
        rows = self._rows(displacements)
        unchecked = list(pairwise(rows))
        for halvings in range(_HALVINGS, -1, -1):
            unsafe = self._unsafe(unchecked)
            if not halvings:
                rows += [((low[0] + high[0]) / 2, None, None) for low, high in unsafe]
                break
            split = [pair for pair in unchecked if pair in unsafe or _gaps(pair[0]) != _gaps(pair[1])]
            rows += (middles := self._rows([(low[0] + high[0]) / 2 for low, high in split]))
            unchecked = [
                pair
                for (low, high), row in zip(split, middles, strict=True)
                for pair in ((low, row), (row, high))
            ]
        return tuple(
            (mass, upright and upright - GUARD, listed and listed - GUARD)
            for mass, upright, listed in sorted(rows)
        )

    def _unsafe(self, pairs: Sequence[tuple[Row, Row]]) -> set[tuple[Row, Row]]:
        """Those pairs of rows between which a straight line is more than half the guard too high."""
        trials: dict[_Point, tuple[Row, Row]] = {}
        for low, high in pairs:
            if low[1] is None or high[1] is None:
                continue
            mass, upright = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2 - GUARD / 2
            trials[mass, 0.0, upright] = low, high
            if low[2] is not None and high[2] is not None:
                listed = (low[2] + high[2]) / 2 - GUARD / 2
                trials[mass, self.offset / 2, (upright + listed) / 2] = trials[mass, self.offset, listed] = (
                    low,
                    high,
                )
        return {trials[point] for point in trials.keys() - self._complying(list(trials))}

    def _rows(self, displacements: Sequence[float]) -> list[Row]:
        highest = self._highest(
            [(mass, offset, 0.0) for mass in displacements for offset in (0.0, self.offset)]
        )
        uprights = {mass: highest.get((mass, 0.0)) for mass in displacements}
        return self._straightened(
            [(mass, kg, kg and highest.get((mass, self.offset))) for mass, kg in uprights.items()]
        )

    def _straightened(self, rows: list[Row]) -> list[Row]:
        """The rows, with the listed limit lowered where the limit falls fastest near upright.

        A straight line between the two would there be too high, so it takes the slope of the first quarter.
        """
        halfway = {
            (mass, self.offset / 2, (upright + listed - GUARD) / 2)
            for mass, upright, listed in rows
            if upright and listed
        }
        sagging = sorted(halfway - set(self._complying(sorted(halfway))))
        quarter = self._highest([(mass, self.offset / 4, 0.0) for mass, _, _ in sagging]) if sagging else {}
        return [
            (mass, upright, min(listed, 4 * kg - 3 * upright))
            if upright and listed and (kg := quarter.get((mass, self.offset / 4)))
            else (mass, upright, listed)
            for mass, upright, listed in rows
        ]

    def _states(self, points: Sequence[_Point], trims: Sequence[float]) -> list[FloatingState]:
        return [
            self.model.float_any_loading(mass, trim, offset, kg, hatches_open=self.hatches_open)
            for mass, offset, kg in points
            for trim in trims
        ]

    def _complying(self, points: Sequence[_Point]) -> Sequence[_Point]:
        """The points that comply at every trim. Flooding is slow, and is worst at one end of the range of trim."""
        ends = sorted({self.trims[0], self.trims[-1]})
        for criteria, trims in ((self.intact, self.trims[1:-1]), (self.criteria, ends)):
            slacks = np.reshape(
                [check.slack for check in tightest(criteria, self._states(points, trims))],
                (len(points), len(trims)),
            )
            points = [point for point, own in zip(points, slacks, strict=True) if (own >= 0).all()]
        return points

    def _highest(self, points: Sequence[_Point]) -> dict[tuple[float, float], float]:
        """The highest KG fluid [m] that complies, by displacement and offset, where there is one."""
        if not any(one.method.depends_on_kg for one in self.intact):
            return {}
        limits = [limit.kg or 0.0 for limit in max_kg(self.intact, self._states(points, self.trims))]
        kgs = np.reshape(limits, (len(points), len(self.trims))).min(axis=1).tolist()
        found: dict[tuple[float, float], float] = {}
        # A flooded waterline is too slow to solve for KG, so a few heights are tried.
        for share in _FLOODED_TRIALS if len(self.intact) < len(self.criteria) else (1.0,):
            trials = [
                (mass, offset, share * kg - 1e-6)
                for (mass, offset, _), kg in zip(points, kgs, strict=True)
                if share * kg > 2 * GUARD and (mass, offset) not in found
            ]
            found |= {(mass, offset): kg for mass, offset, kg in self._complying(trials)}
        return found


def _gaps(row: Row) -> list[bool]:
    """Which figures of a row are missing."""
    return [end is None for end in row]
