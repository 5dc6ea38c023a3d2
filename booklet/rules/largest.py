"""The most of something that a vessel can take, found by judging her with the same criteria as ever."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache

from booklet.maths.roots import last_inside
from booklet.rules.judging import Check, tightest
from booklet.rules.kinds.base import Criterion
from booklet.rules.state import FloatingState
from booklet.stability.righting import RightingCurves
from booklet.support.messages import Message, Text

# The state that an amount leads to.
Scenario = Callable[[float], FloatingState]


@dataclass(frozen=True)
class Limit:
    """With no `governing` criterion, `value` is only as far as the data reach. With no `value`, `reason` says why.

    It `is_off_trim` if she then trims past her tables, so that some GZ was taken off. Where more could not be
    assessed, `lacking` says why.
    """

    value: float | None
    governing: Criterion | None = None
    reason: Text | None = None
    is_off_trim: bool = False
    lacking: Text | None = None

    @property
    def basis(self) -> Text:
        """What sets it."""
        if self.governing:
            return self.governing.title
        if self.lacking:
            return Message("More could not be assessed. {reason}", reason=self.lacking)
        return Message("As far as was calculated")


def unmet(check: Check) -> Limit:
    wording = Message("Not met even with none: {criterion}.", criterion=check.criterion.title)
    return Limit(None, reason=check.reason if check.status == "not-assessed" else wording)


def largest(
    scenarios: Iterable[Scenario], criteria: Sequence[Criterion], ceiling: float, tolerance: float = 0.001
) -> Limit:
    """The largest amount up to `ceiling` at which every scenario complies. Put the likeliest to govern first."""
    limit = Limit(ceiling)
    for scenario in scenarios:
        limit = _lowered(limit, scenario, criteria, tolerance)
    return limit


def _lowered(limit: Limit, scenario: Scenario, criteria: Sequence[Criterion], tolerance: float) -> Limit:
    @cache
    def check(amount: float) -> Check:
        return tightest(criteria, [scenario(amount)])[0]

    if limit.value is None or check(limit.value).slack >= 0:
        return limit
    if check(0.0).slack < 0:
        return replace(unmet(check(0.0)), is_off_trim=loses_gz(scenario(0.0)))
    nearly = max(
        limit.value - tolerance, 0.0
    )  # where a ceiling was set just past a limit, this ends the search
    amount = (
        nearly
        if check(nearly).slack >= 0
        else last_inside(lambda trial: check(trial).slack, 0.0, limit.value, tolerance)
    )
    beyond = check(amount + tolerance)
    governing = beyond.criterion if beyond.status == "fail" else None
    lacking = beyond.reason if beyond.status == "not-assessed" else None
    return Limit(amount, governing, is_off_trim=loses_gz(scenario(amount + tolerance)), lacking=lacking)


def loses_gz(state: FloatingState) -> bool:
    return isinstance(state.curve, RightingCurves) and bool(state.curve.deduction)
