"""Holds a floating state against criteria, and finds the KG at which they stop being met."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

from booklet.messages import Message, Text
from booklet.rules.book import Criterion, RuleBook
from booklet.stability.afloat import Afloat
from booklet.stability.numerics import last_inside
from booklet.stability.unknown import NotAssessed, attempt, known
from booklet.vessel.model import Vessel

Status = Literal["pass", "fail", "not-assessed"]
_KG_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Check:
    """One criterion's outcome. With `more_than`, the true value is `value` or more."""

    criterion: Criterion
    status: Status
    value: float | None = None
    margin: float | None = None
    more_than: bool = False
    reason: Text | None = None


@dataclass(frozen=True)
class KgLimit:
    """The highest KG fluid [m] that complies. Without one, `reason` says why."""

    kg: float | None
    governing: Criterion
    reason: Text | None = None


def criteria_for(vessel: Vessel, book: RuleBook) -> tuple[Criterion, ...]:
    """The book's criteria. A stated maximum draught binds under every book."""
    stated = vessel.settings.dimensions.max_draught
    criteria = list(book.criterion)
    if not any(criterion.kind == "max-draught" and criterion.limit is None for criterion in criteria):
        criteria.append(Criterion(id="max-draught", kind="max-draught", clause="vessel.toml"))
    return tuple(
        criterion if criterion.limit is not None else criterion.model_copy(update={"limit": stated})
        for criterion in criteria
        if criterion.limit is not None or stated is not None
    )


def distinct_required(criteria: Iterable[Criterion]) -> tuple[Criterion, ...]:
    """The required criteria, with those that several books share taken once."""
    first: dict[object, Criterion] = {}
    for criterion in criteria:
        if criterion.required:
            first.setdefault(criterion.demand, criterion)
    return tuple(first.values())


def _margin(criterion: Criterion, value: float) -> float:
    assert criterion.limit is not None  # criteria_for fills it in
    return criterion.limit - value if criterion.method.is_maximum else value - criterion.limit


def judge(criterion: Criterion, state: Afloat) -> Check:
    measure = attempt(lambda: criterion.method.measure(state, criterion))
    if isinstance(measure, NotAssessed):
        return Check(criterion, "not-assessed", reason=measure.reason)
    margin, more_than = _margin(criterion, measure.value), measure.beyond is not None
    if margin >= 0:
        return Check(criterion, "pass", measure.value, margin, more_than)
    if more_than:
        return Check(criterion, "not-assessed", measure.value, None, more_than, measure.beyond)
    return Check(criterion, "fail", measure.value, margin)


def worst(statuses: Iterable[Status]) -> Status:
    """A failure outranks an unknown, and nothing at all is not a pass."""
    found = set(statuses)
    return "fail" if "fail" in found else "pass" if found == {"pass"} else "not-assessed"


def highest_kg(criterion: Criterion, state: Afloat) -> KgLimit:
    """Solve the criterion itself for KG fluid, between the baseline and well above the metacentre."""

    @cache
    def margin(kg: float) -> float:
        return _margin(criterion, criterion.method.measure(state.with_kg(kg), criterion).value)

    try:
        if margin(0.0) < 0:
            reason = judge(criterion, state.with_kg(0.0)).reason
            return KgLimit(None, criterion, reason or no_kg_complies(criterion))
        ceiling = 2 * known(state.flotation).km
        if margin(ceiling) >= 0:
            return KgLimit(ceiling, criterion)
        return KgLimit(last_inside(margin, 0.0, ceiling, _KG_TOLERANCE), criterion)
    except NotAssessed as unknown:
        return KgLimit(None, criterion, unknown.reason)


def no_kg_complies(criterion: Criterion) -> Message:
    return Message("No KG complies: {criterion}.", criterion=criterion.title)


def kg_limits(criteria: Sequence[Criterion], state: Afloat) -> Mapping[object, KgLimit]:
    """The limit of each required criterion that KG bears on, keyed by its demand."""
    return {
        criterion.demand: highest_kg(criterion, state)
        for criterion in distinct_required(criteria)
        if criterion.method.depends_on_kg
    }


def lowest(limits: Iterable[KgLimit]) -> KgLimit:
    """The envelope. One criterion without a limit leaves the whole without one."""
    return min(limits, key=lambda limit: -1.0 if limit.kg is None else limit.kg)
