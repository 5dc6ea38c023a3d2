"""Holds floating states against criteria. Every verdict and every limit comes through `judge_batch`."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from math import inf, isfinite
from typing import Any, Literal

import numpy as np

from booklet.rules.kinds.base import Criterion
from booklet.rules.state import FloatingState, StateBatch
from booklet.rules.workings import Working
from booklet.support.messages import Text
from booklet.text.unknown import NotAssessed, known

Status = Literal["pass", "fail", "not-assessed"]


@dataclass(frozen=True)
class Check:
    """One criterion's outcome. With `more_than`, the true value is `value` or more.

    One that `is_moot` asks nothing in this state, and one that `is_waived` is excused. Neither counts as a failure.
    """

    criterion: Criterion
    status: Status
    limit: float | None
    value: float | None = None
    more_than: bool = False
    reason: Text | None = None
    explain: Callable[[], Working] | None = None
    is_moot: bool = False
    is_waived: bool = False
    remark: Text | None = None

    @property
    def margin(self) -> float | None:
        """How far the value is on the safe side of the limit, in the criterion's unit. None if either is missing.

        It is negative on the wrong side.
        """
        if self.value is None or self.limit is None:
            return None
        return self.limit - self.value if self.criterion.method.is_maximum else self.value - self.limit

    @property
    def slack(self) -> float:
        """The margin as a share of the limit, which is negative unless the criterion is met.

        It is 1 for a check that is moot or waived, and −1 for one with no margin.
        """
        if self.is_moot or self.is_waived:
            return 1.0
        return -1.0 if self.margin is None else self.margin / max(abs(self.limit or 0), 0.01)


def distinct_required(criteria: Iterable[Criterion]) -> tuple[Criterion, ...]:
    """The required criteria, with those that several books share taken once."""
    first: dict[object, Criterion] = {}
    for criterion in criteria:
        if criterion.required:
            first.setdefault(criterion.demand, criterion)
    return tuple(first.values())


def deepest_draught(criteria: Iterable[Criterion]) -> float:
    """The least of the maximum draughts [m] that these criteria set, or infinity if none sets one."""
    return min((one.limit for one in criteria if one.kind == "max-draught" and one.limit), default=inf)


def judge(criterion: Criterion, state: FloatingState) -> Check:
    """The outcome of one criterion in one state, with its working."""
    return judge_all([criterion], [state])[0][0]


def judge_all(criteria: Sequence[Criterion], states: Sequence[FloatingState]) -> list[list[Check]]:
    """For each state, the outcome of each criterion. Many states take little longer than one."""
    checks: list[list[Check]] = [[] for _ in states]
    for indices, batch in StateBatch.batches(states):
        for criterion in criteria:
            for index, check in zip(indices, judge_batch(criterion, batch), strict=True):
                checks[index].append(check)
    return checks


def tightest(criteria: Sequence[Criterion], states: Sequence[FloatingState]) -> list[Check]:
    """For each state, the outcome with the least slack. The state complies if that slack is not negative."""
    return [min(checks, key=lambda check: check.slack) for checks in judge_all(criteria, states)]


def judge_batch(criterion: Criterion, states: StateBatch) -> list[Check]:
    """The outcome of a criterion in each state, allowing for any other criterion that triggers or waives it."""
    checks = _measured(criterion, states)
    if criterion.waiver and any(check.status != "pass" for check in checks):
        checks = [
            replace(check, status="pass", is_waived=True)
            if check.status != "pass" and waiver.status == "pass" and not waiver.is_moot
            else check
            for check, waiver in zip(checks, _measured(criterion.waiver, states), strict=True)
        ]
    if criterion.trigger:
        other, threshold = criterion.trigger
        for index, trigger in enumerate(_measured(other, states)):
            if trigger.value is not None and trigger.value >= threshold:
                checks[index] = Check(criterion, "pass", None, is_moot=True)
    return checks


def _measured(criterion: Criterion, states: StateBatch) -> list[Check]:
    """The outcome of a criterion in each state, with no regard to triggers and waivers."""
    count = len(states.each)
    try:
        for state in states.each:
            if not state.measured:
                known(state.flotation)
        if criterion.undecided:
            raise NotAssessed(criterion.undecided)
        with np.errstate(invalid="ignore", divide="ignore"):  # what is not finite fails below
            found = criterion.method.measure(states, criterion)
    except NotAssessed as unknown:
        if count == 1:
            return [Check(criterion, "not-assessed", criterion.limit, reason=unknown.reason)]
        # Only some of them may lack the data.
        halves = np.array_split(np.arange(count), 2)
        return [check for half in halves for check in _measured(criterion, states.take(half))]

    def by_state(given: Any) -> list[Any]:
        return (
            given.tolist()
            if isinstance(given, np.ndarray)
            else given
            if type(given) is list
            else [given] * count
        )

    checks, explain = [], found.explain if count == 1 else None
    limits = criterion.limit if found.limit is None else found.limit
    columns = map(by_state, (found.value, limits, found.beyond, found.lost, found.is_moot))
    for value, limit, beyond, lost, is_moot in zip(*columns, strict=True):
        limit = limit if limit is not None and isfinite(limit) else None
        if is_moot:
            checks.append(Check(criterion, "pass", None, is_moot=True))
        elif limit is None or not isfinite(value):
            checks.append(Check(criterion, "fail", limit, reason=lost, explain=explain))
        else:
            is_met = value <= limit if criterion.method.is_maximum else value >= limit
            status: Status = "pass" if is_met else "not-assessed" if beyond else "fail"
            reason = None if is_met else beyond or found.hint
            checks.append(
                Check(
                    criterion, status, limit, value, beyond is not None, reason, explain, remark=found.remark
                )
            )
    return checks


def worst(statuses: Iterable[Status]) -> Status:
    """The worst of some statuses. A failure outranks `not-assessed`, and no status at all is `not-assessed`."""
    found = set(statuses)
    return "fail" if "fail" in found else "pass" if found == {"pass"} else "not-assessed"
