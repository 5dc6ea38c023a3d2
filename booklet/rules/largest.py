"""The most of something that a vessel can take, found with the same criteria as its verdict."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import inf

from booklet.form.tables import TableForm
from booklet.maths.roots import last_inside
from booklet.rules.judging import Check, judge_all, tightest
from booklet.rules.kinds.base import Criterion
from booklet.rules.state import FloatingState
from booklet.stability.loading import Stowage
from booklet.support.messages import Message, Text
from booklet.text.unknown import or_none

# The state that an amount leads to.
Scenario = Callable[[float], FloatingState]


@dataclass(frozen=True)
class Limit:
    """The most of something that a vessel may take, and the criterion that sets it.

    With no `governing` criterion, `value` is only as far as the data reach. With no `value`, `reason` says why.
    It `is_off_trim` if the vessel then trims past its tables, so that some GZ was taken off. Where more could not be
    assessed, `lacking` says why. `stowage` is the loading that sets it, where that is kept.
    """

    value: float | None
    governing: Criterion | None = None
    reason: Text | None = None
    is_off_trim: bool = False
    lacking: Text | None = None
    stowage: Stowage | None = None

    @property
    def basis(self) -> Text:
        """The words that say what sets the limit: a criterion, data that are lacking, or the end of the search."""
        if self.governing:
            return self.governing.title
        if self.lacking:
            return Message("More could not be assessed. {reason}", reason=self.lacking)
        return Message("As far as was calculated")


def unmet(check: Check) -> Limit:
    """The limit with no value, for a `check` that is not met even with none of the load."""
    wording = Message("Not met even with none: {criterion}.", criterion=check.criterion.title)
    return Limit(None, reason=check.reason if check.status == "not-assessed" else wording)


def largest(
    scenarios: Iterable[Scenario], criteria: Sequence[Criterion], ceiling: float, tolerance: float = 0.001
) -> Limit:
    """The largest amount up to `ceiling` at which every scenario complies. Put the likeliest to govern first."""
    limit = Limit(ceiling)
    for scenario in map(cache, scenarios):
        if limit.value is None or tightest(criteria, [scenario(limit.value)])[0].slack >= 0:
            continue
        nearly = max(
            limit.value - tolerance, 0.0
        )  # where a ceiling was set just past a limit, this ends the search
        is_near = all(check.slack >= 0 for check in tightest(criteria, [scenario(0.0), scenario(nearly)]))
        found = nearly if is_near else last_complying(criteria, scenario, 0.0, limit.value, tolerance)
        limit = limit_at(criteria, scenario, found, 0.0 if found is None else found + tolerance)
    return limit


def last_complying(
    criteria: Sequence[Criterion], scenario: Scenario, least: float, most: float, tolerance: float
) -> float | None:
    """The greatest amount that complies, under `most`, which does not. None if not even `least` complies."""
    ends = dict(zip((least, most), judge_all(criteria, [scenario(least), scenario(most)]), strict=True))
    if any(check.slack < 0 for check in ends[least]):
        return None
    failing = [check.criterion for check in ends[most] if check.slack < 0]
    of_others = min(
        (check.slack for own in ends.values() for check in own if check.criterion not in failing), default=inf
    )

    @cache
    def slack(amount: float) -> float:
        return min(check.slack for check in ends.get(amount) or judge_all(criteria, [scenario(amount)])[0])

    def quick_slack(amount: float) -> float:
        """The same, so long as the criteria that are met at both ends are met as well between."""
        own = inf if amount in ends else tightest(failing, [scenario(amount)])[0].slack
        return own if own < of_others else slack(amount)

    found = last_inside(quick_slack, least, most, tolerance)
    return found if slack(found) >= 0 else last_inside(slack, least, found, tolerance)


def limit_at(criteria: Sequence[Criterion], scenario: Scenario, amount: float | None, beyond: float) -> Limit:
    """The limit `amount`, with what sets it, as is seen at the amount `beyond` it that does not comply."""
    state = scenario(beyond)
    (check,) = tightest(criteria, [state])
    if amount is None:
        return replace(unmet(check), is_off_trim=loses_gz(state))
    governing = check.criterion if check.status == "fail" else None
    return Limit(
        amount, governing, None, loses_gz(state), check.reason if check.status == "not-assessed" else None
    )


def loses_gz(state: FloatingState) -> bool:
    """Whether some GZ is taken off a limit in this state, because its trim is too far from that of the tables."""
    form, afloat = state.form, or_none(state.flotation)
    if not (afloat and isinstance(form, TableForm)):
        return False
    read = form.read_for(afloat)
    return any(
        form.is_off_trim(table, afloat.trim) for table in (read.hydrostatics, read.cross_curves) if table
    )
