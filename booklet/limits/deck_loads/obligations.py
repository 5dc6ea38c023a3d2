"""Obligations that the conditions meet, and that some loading within the skipper's limits does not.

An obligation has no method in its book, so it decides no verdict and sets no limit. The architect is told instead.
"""

from collections.abc import Iterator
from dataclasses import replace

from booklet.limits.deck_loads.permits import Permits
from booklet.rules.judging import Check, judge_all
from booklet.rules.kinds.base import Criterion
from booklet.verdict.conditions.condition import checks_of
from booklet.verdict.conditions.criteria_selection import for_limits
from booklet.verdict.verdict import Verdict


def _met(verdict: Verdict) -> list[Criterion]:
    """The obligations that were assessed and met in every condition, as they hold for any loading.

    Fast gear is left out, since the guide itself gives the pull that capsizes the vessel within its limits.
    """

    def is_met(book_id: str, criterion: Criterion) -> bool:
        statuses = {check.status for check, _ in checks_of(verdict.conditions, book_id, criterion)}
        return criterion.obligation and criterion.method.about != "gear_fast" and statuses == {"pass"}

    met = {
        book_id: tuple(replace(one, required=True) for one in criteria if is_met(book_id, one))
        for book_id, criteria in verdict.criteria.items()
    }
    return [one for one in for_limits(met) if one not in verdict.required]


def unkept_obligations(verdict: Verdict, permits: Permits) -> Iterator[Check]:
    """Yields the worst check of each obligation that fails in a worst loading under the limits that always hold."""
    if (met := _met(verdict)) and permits.extremes:
        for checks in zip(*judge_all(met, permits.extremes), strict=True):
            if failed := [check for check in checks if check.status == "fail"]:
                yield min(failed, key=lambda check: check.slack)
