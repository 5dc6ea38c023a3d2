"""Holds a floating state against criteria, and finds the KG at which they stop being met."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import inf
from typing import Literal

from booklet.maths.numerics import last_inside
from booklet.rules.kinds.base import Criterion, Working
from booklet.rules.state import State
from booklet.text.messages import Message, Text
from booklet.text.unknown import NotAssessed, known

Status = Literal["pass", "fail", "not-assessed"]
_KG_TOLERANCE = 1e-6
_PROBES = 8


@dataclass(frozen=True)
class Check:
    """One criterion's outcome. With `more_than`, the true value is `value` or more.

    One that `is_moot` asks nothing in this state, and one that `is_waived` is excused. Neither counts against her.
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

    @property
    def margin(self) -> float | None:
        if self.value is None or self.limit is None:
            return None
        return self.limit - self.value if self.criterion.method.is_maximum else self.value - self.limit

    @property
    def slack(self) -> float:
        """The margin as a share of the limit, which is negative unless the criterion is met."""
        if self.is_moot or self.is_waived:
            return 1.0
        return -1.0 if self.margin is None else self.margin / max(abs(self.limit or 0), 0.01)


@dataclass(frozen=True)
class KgLimit:
    """The highest KG fluid [m] that complies. Without one, `reason` says why."""

    kg: float | None
    governing: Criterion
    reason: Text | None = None


def distinct_required(criteria: Iterable[Criterion]) -> tuple[Criterion, ...]:
    """The required criteria, with those that several books share taken once."""
    first: dict[object, Criterion] = {}
    for criterion in criteria:
        if criterion.required:
            first.setdefault(criterion.demand, criterion)
    return tuple(first.values())


def deepest_draught(criteria: Iterable[Criterion]) -> float:
    """The least maximum draught [m] among them, or infinity if none sets one."""
    return min((one.limit for one in criteria if one.kind == "max-draught" and one.limit), default=inf)


def judge(criterion: Criterion, state: State) -> Check:
    if criterion.trigger:
        other, threshold = criterion.trigger
        if (value := _measured(other, state).value) is not None and value >= threshold:
            return Check(criterion, "pass", None, is_moot=True)
    check = _measured(criterion, state)
    if check.status != "pass" and criterion.waiver:
        waiver = _measured(criterion.waiver, state)
        if waiver.status == "pass" and not waiver.is_moot:
            return replace(check, status="pass", is_waived=True)
    return check


def _measured(criterion: Criterion, state: State) -> Check:
    try:
        if not state.measured:
            known(state.flotation)
        if criterion.undecided:
            raise NotAssessed(criterion.undecided)
        found = criterion.method.measure(state, criterion)
    except NotAssessed as unknown:
        return Check(criterion, "not-assessed", criterion.limit, reason=unknown.reason)
    if found.is_moot:
        return Check(criterion, "pass", None, is_moot=True)
    limit, more_than = criterion.limit if found.limit is None else found.limit, found.beyond is not None
    if found.value is None or limit is None:
        return Check(criterion, "fail", limit, reason=found.lost, explain=found.explain)
    is_met = found.value <= limit if criterion.method.is_maximum else found.value >= limit
    status: Status = "pass" if is_met else "not-assessed" if more_than else "fail"
    reason = None if is_met else found.beyond or found.hint
    return Check(criterion, status, limit, found.value, more_than, reason, found.explain)


def worst(statuses: Iterable[Status]) -> Status:
    """A failure outranks an unknown, and nothing at all is not a pass."""
    found = set(statuses)
    return "fail" if "fail" in found else "pass" if found == {"pass"} else "not-assessed"


def highest_kg(criterion: Criterion, state: State) -> KgLimit:
    """Solve the criterion itself for KG fluid, so that it is met at every KG from the baseline up to the answer."""

    @cache
    def check(kg: float) -> Check:
        return judge(criterion, state.with_kg(kg))

    def slack(kg: float) -> float:
        return check(kg).slack

    if slack(0.0) < 0:
        return KgLimit(None, criterion, check(0.0).reason or no_kg_complies(criterion))
    # G is seldom far below M, and there most criteria turn smoothly.
    km = known(state.flotation).km
    inside, outside = (0.7 * km if slack(0.7 * km) >= 0 else 0.0), (km if slack(km) < 0 else 2 * km)
    kg = outside if slack(outside) >= 0 else last_inside(slack, inside, outside, _KG_TOLERANCE)
    for step in range(1, 1 if criterion.method.is_monotonic else _PROBES):
        if slack(kg * step / _PROBES) < 0:
            return KgLimit(
                last_inside(slack, kg * (step - 1) / _PROBES, kg * step / _PROBES, _KG_TOLERANCE), criterion
            )
    return KgLimit(kg, criterion)


def no_kg_complies(criterion: Criterion) -> Message:
    return Message("No KG complies: {criterion}.", criterion=criterion.title)


def kg_limits(criteria: Sequence[Criterion], state: State) -> Mapping[object, KgLimit]:
    """The limit of each required criterion that KG bears on, keyed by its demand."""
    return {
        criterion.demand: highest_kg(criterion, state)
        for criterion in distinct_required(criteria)
        if criterion.method.depends_on_kg
    }


def lowest_kg(criterion: Criterion, states: Sequence[State]) -> KgLimit:
    """The lowest of its limits in these states, solving only in those that the lowest so far does not meet."""
    return _lowest_of([(criterion, state) for state in states])


def lowest(limits: Iterable[KgLimit]) -> KgLimit:
    """The envelope. One criterion without a limit leaves the whole without one."""
    return min(limits, key=lambda limit: -1.0 if limit.kg is None else limit.kg)


def envelope(criteria: Sequence[Criterion], state: State) -> KgLimit:
    """The same as the lowest of all the limits, solving only the criteria that the lowest so far does not meet."""
    return _lowest_of([(criterion, state) for criterion in criteria if criterion.method.depends_on_kg])


def _lowest_of(cases: Sequence[tuple[Criterion, State]]) -> KgLimit:
    limit = highest_kg(*cases[0])
    for criterion, state in cases[1:]:
        if limit.kg is not None and (
            not criterion.method.is_monotonic or judge(criterion, state.with_kg(limit.kg)).slack < 0
        ):
            limit = lowest([limit, highest_kg(criterion, state)])
    return limit
