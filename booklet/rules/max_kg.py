"""The one solver for the maximum KG: the highest G at which floating states still meet their criteria."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from booklet.maths.arrays import Array, Indices
from booklet.maths.roots import last_inside_each
from booklet.rules.judging import judge_batch
from booklet.rules.kinds.base import Criterion
from booklet.rules.state import FloatingState, StateBatch
from booklet.support.messages import Message, Text

# [m] within which a KG is solved, and within which two count as equal.
KG_TOLERANCE, _TIE = 1e-6, 1e-5
# Where a lower G may do worse, this many heights are tried from the baseline up to the answer.
_PROBES = 8


@dataclass(frozen=True)
class KgLimit:
    """The highest KG fluid [m] that complies, and the criterion that sets it. With no `kg`, `reason` says why."""

    kg: float | None
    governing: Criterion
    reason: Text | None = None


def no_kg_complies(criterion: Criterion) -> KgLimit:
    """The limit of a criterion that fails at any height of G."""
    return KgLimit(None, criterion, Message("No KG complies: {criterion}.", criterion=criterion.title))


def lowest(limits: Iterable[KgLimit]) -> KgLimit:
    """The lowest of these limits. One that has no figure is lower than any other.

    Of those that differ only by the solver's rounding, the first governs, so that the name does not go by chance.
    """
    listed = list(limits)
    least = min(listed, key=lambda limit: -1.0 if limit.kg is None else limit.kg)
    if least.kg is None:
        return least
    return replace(next(one for one in listed if (one.kg or 0.0) <= least.kg + _TIE), kg=least.kg)


def max_kg(criteria: Iterable[Criterion], states: Sequence[FloatingState]) -> list[KgLimit]:
    """For each state, the highest KG fluid [m] up to which every criterion that depends on KG is met, within 0.001 mm.

    At least one criterion must depend on KG. The answer is never above twice KM.
    """
    first, *others = (criterion for criterion in criteria if criterion.method.depends_on_kg)
    found: dict[int, KgLimit] = {}
    for indices, batch in StateBatch.batches(
        [state.with_kg(0.0) if state.measured else state for state in states]
    ):
        limits = _solved(first, batch)
        for criterion in others:
            rows = np.flatnonzero([limit.kg is not None for limit in limits])
            # It need be solved only where the lowest KG so far does not meet it.
            if criterion.method.is_monotonic:
                rows = rows[_slack(criterion, batch, np.array([limits[row].kg for row in rows]), rows) < 0]
            for row, limit in zip(
                rows, _solved(criterion, batch.take(rows)) if len(rows) else (), strict=True
            ):
                limits[row] = lowest([limits[row], limit])
        found |= dict(zip(indices, limits, strict=True))
    return [found[index] for index in range(len(states))]


def _slack(criterion: Criterion, states: StateBatch, kg: Array, rows: Indices) -> Array:
    """The criterion's slack in the states at `rows`, at each height in `kg` [m], whose last axis goes with `rows`."""
    if not len(rows):
        return np.zeros(kg.shape)
    trials = states.take(np.tile(rows, kg.size // len(rows)), kg.ravel())
    return np.reshape([check.slack for check in judge_batch(criterion, trials)], kg.shape)


def _solved(criterion: Criterion, states: StateBatch) -> list[KgLimit]:
    """The maximum KG of each state under one criterion."""
    count = len(states.each)
    at_baseline = judge_batch(criterion, states.take(np.arange(count), np.zeros(count)))
    limits = [
        KgLimit(None, criterion, check.reason) if check.reason else no_kg_complies(criterion)
        for check in at_baseline
    ]
    slacks = np.array([check.slack for check in at_baseline])
    if len(rows := np.flatnonzero(slacks >= 0)):
        for row, kg in zip(rows, _highest(criterion, states.take(rows), slacks[rows]).tolist(), strict=True):
            limits[row] = KgLimit(kg, criterion)
    return limits


def _highest(criterion: Criterion, states: StateBatch, at_baseline: Array) -> Array:
    """The maximum KG [m] of states that meet the criterion with G on the baseline, where it has this slack."""
    every = np.arange(len(at_baseline))

    def below_first_failure(heights: Array) -> Array:
        """The highest KG [m] below the first of the rising `heights` that fails, or the last if none does."""
        slacks = np.vstack([at_baseline, _slack(criterion, states, heights, every)])
        heights, failing = np.vstack([np.zeros(len(every)), heights]), (slacks < 0).argmax(axis=0)
        ends = np.where(failing, [failing - 1, failing], -1), every
        return last_inside_each(
            lambda kg, rows: _slack(criterion, states, kg, rows), heights[ends], slacks[ends], KG_TOLERANCE
        )

    # G is seldom far below M, and there most criteria turn smoothly.
    kg = below_first_failure(np.outer((0.7, 1, 2), states.km))
    if criterion.method.is_monotonic:
        return kg
    return below_first_failure(np.outer(np.arange(1, _PROBES + 1) / _PROBES, kg))
