"""Maximum KG and minimum GM against draught, with the lightship's own list and the hatches shut."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil, floor, inf, log10

import numpy as np

from booklet.form.lookup import covers
from booklet.rules.judging import distinct_required, judge_all
from booklet.rules.kinds import damage
from booklet.rules.kinds.base import Criterion
from booklet.rules.max_kg import KgLimit, lowest, max_kg, no_kg_complies
from booklet.rules.state import FloatingState
from booklet.text.numerals import round_up
from booklet.text.unknown import known, or_none
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.hull_tables import HullTable

MAX_ROWS = 60
# Of the breadth: how far off the centreline ordinary stowage may put G.
_OFFSET_SHARE = 1 / 250


class MaxKgTable:
    """The maximum KG at each waterline of `lines`, which gives its displacement [t] and draught [m].

    Each limit is the lowest over the `trims` [m]. A whole column is solved when any row of it is first read.
    """

    def __init__(
        self,
        model: StabilityModel,
        criteria: Sequence[Criterion],
        lines: Sequence[tuple[float, float]],
        trims: Sequence[float],
        list_moment: float | None,
    ) -> None:
        self._model, self._criteria, self._trims, self._list_moment = model, criteria, trims, list_moment
        floated = ((line, [model.with_own_list(line[0], trim) for trim in trims]) for line in lines)
        # The end rows of a table often exist at some of its trims only.
        kept = [(line, states) for line, states in floated if all(or_none(state.curve) for state in states)]
        self.rows = tuple(MaxKgRow(*line, states, self, index) for index, (line, states) in enumerate(kept))
        self._states = [state for _, states in kept for state in states]

    def _by_row(self, limits: Sequence[KgLimit]) -> list[KgLimit]:
        """The lowest limit of each row, over its trims."""
        count = len(self._trims)
        return [lowest(limits[start : start + count]) for start in range(0, len(limits), count)]

    def _barred(self, states: Sequence[FloatingState]) -> list[list[KgLimit]]:
        """For each row, the criteria that fail whatever the KG. The maximum draught has a limit of its own."""
        others = [one for one in self._criteria if not one.method.depends_on_kg and one.kind != "max-draught"]
        checks, count = judge_all(others, states), len(self._trims)
        by_row = (zip(*checks[start : start + count], strict=True) for start in range(0, len(states), count))
        return [
            [no_kg_complies(own[0].criterion) for own in row if any(check.status == "fail" for check in own)]
            for row in by_row
        ]

    @cached_property
    def by_criterion(self) -> Mapping[tuple[object, ...], list[KgLimit]]:
        """The maximum KG at each row under each criterion that depends on KG, by the criterion's demand."""
        solved = (one for one in distinct_required(self._criteria) if one.method.depends_on_kg)
        return {one.demand: self._by_row(max_kg([one], self._states)) for one in solved}

    @cached_property
    def limits(self) -> list[KgLimit]:
        """The maximum KG fluid [m] at each row, under all the criteria together."""
        rows = zip(self._barred(self._states), *self.by_criterion.values(), strict=True)
        return [lowest([*barred, *limits]) for barred, *limits in rows]

    @cached_property
    def listed(self) -> list[float | None]:
        """The maximum KG fluid [m] at each row with any transverse moment up to `list_moment` [t·m], or else None.

        A list puts the greatest GZ at a greater heel, so the upright limit may be the lower.
        """
        if self._list_moment is None:
            return [None] * len(self.rows)
        states = [
            self._model.float_any_loading(
                row.displacement, trim, self._list_moment / row.displacement, 0.0, hatches_open=False
            )
            for row in self.rows
            for trim in self._trims
        ]
        rows = zip(
            self._barred(states), self._by_row(max_kg(self._criteria, states)), self.limits, strict=True
        )
        return [lowest([*barred, listed, upright]).kg for barred, listed, upright in rows]


@dataclass(frozen=True)
class MaxKgRow:
    """One row of the table of maximum KG: a displacement [t] and a draught [m], and the limits there."""

    displacement: float
    draught: float
    _states: Sequence[FloatingState]
    _table: MaxKgTable
    _index: int

    @property
    def km(self) -> float:
        """The highest KM [m] at any of the table's trims."""
        return max(known(state.flotation).km for state in self._states)

    @property
    def deck_edge(self) -> float | None:
        """The lowest heel [°] at which the deck edge goes under, at any of the table's trims."""
        angles = (or_none(state.angles) or {} for state in self._states)
        return min((one["deck_edge"] for one in angles if "deck_edge" in one), default=None)

    @property
    def by_criterion(self) -> Mapping[tuple[object, ...], KgLimit]:
        """The maximum KG at this row under each criterion that depends on KG, by the criterion's demand."""
        return {demand: column[self._index] for demand, column in self._table.by_criterion.items()}

    @property
    def limit(self) -> KgLimit:
        """The maximum KG fluid [m] that meets every criterion."""
        return self._table.limits[self._index]

    @property
    def listed(self) -> float | None:
        """The maximum KG fluid [m] with more weight to one side, or None where there is none."""
        return self._table.listed[self._index]

    @property
    def min_gm(self) -> float | None:
        """The least GM [m], which is KM less the maximum KG."""
        return None if self.limit.kg is None else self.km - self.limit.kg


def max_kg_rows(
    model: StabilityModel,
    criteria: Sequence[Criterion],
    trims: Sequence[float],
    moment: float | None,
    deepest: float | None,
) -> tuple[MaxKgRow, ...]:
    """The table of maximum KG: a row for each draught that the tables cover, down to the `deepest` [m]."""
    lines = _waterlines(model, model.form.cross_curves, deepest) if model.form.cross_curves else []
    return MaxKgTable(model, criteria, lines, trims, moment).rows


def list_moment(
    model: StabilityModel, criteria: Sequence[Criterion], conditions: Sequence[Condition]
) -> float | None:
    """A transverse moment [t·m], to either side, that is no less than that of any condition or of ordinary stowage.

    It is None under criteria on flooding, which would have to be worked again.
    """
    if any(criterion.kind in damage.KINDS for criterion in criteria):
        return None
    usual = (
        abs(model.lightship.transverse_moment)
        + _OFFSET_SHARE * (model.form.size.breadth or 3.0) * model.lightship.mass
    )
    most = max(
        [usual, *(abs(c.loading.total.transverse_moment) for c in conditions if c.binds and c.loading)]
    )
    return round_up(most, 1 - floor(log10(most)))


def limit_trims(model: StabilityModel, in_service: Sequence[float]) -> list[float]:
    """The trims [m] to solve limits at: those of the tables, and the furthest `in_service` that are past them."""
    ends = (min(in_service), max(in_service)) if in_service else ()
    return sorted(
        {*tabulated_trims(model, in_service), *(trim for trim in ends if model.form.off_trim(trim))}
    )


def tabulated_trims(model: StabilityModel, in_service: Sequence[float]) -> list[float]:
    """The tabulated trims [m, by the stern] that every table reaches, enough to enclose those `in_service`."""
    ranges = [[sheet.trim for sheet in table.sheets] for table in model.form.tables if len(table.sheets) > 1]
    trims = {trim for trims in ranges for trim in trims if all(r[0] <= trim <= r[-1] for r in ranges)}
    low = max((trim for trim in trims if trim <= min(in_service, default=0)), default=-inf)
    high = min((trim for trim in trims if trim >= max(in_service, default=0)), default=inf)
    return sorted(trim for trim in trims if low <= trim <= high) or [model.form.hydrostatics.level.trim]


def _waterlines(
    model: StabilityModel, cross_curves: HullTable, deepest: float | None
) -> list[tuple[float, float]]:
    columns = model.form.hydrostatics.level.columns
    draughts = columns["draught"].tolist()
    if deepest is not None and deepest < draughts[-1]:
        draughts = [draught for draught in draughts if draught < deepest - 1e-6] + [deepest] * (
            deepest >= draughts[0]
        )
    displacements = np.interp(draughts, columns["draught"], columns["displacement"]).tolist()
    rows = [row for row in zip(displacements, draughts, strict=True) if covers(cross_curves.level, row[0])]
    return rows[:-1][:: ceil(len(rows) / MAX_ROWS) or 1] + rows[-1:]
