"""Permitted loadings that meet neither the least angle of the hatch nor its alternative. Uruguay DM 34, §7f.

The skipper's limits are found with dry holds, so the architect is told of them.
"""

from collections.abc import Iterator

from booklet.limits.deck_loads.permits import Permits
from booklet.rules.book import FloodedHolds
from booklet.rules.judging import Check, judge
from booklet.verdict.conditions.condition import assess
from booklet.verdict.conditions.flooded_holds import are_holds_borne, flooded_specs
from booklet.verdict.conditions.specs import FLOODED_HOLDS, ConditionSpec
from booklet.verdict.conditions.worst_case import worst_of
from booklet.verdict.verdict import Verdict


def _with_low_hatch(
    verdict: Verdict, permits: Permits, book_id: str, rule: FloodedHolds
) -> list[ConditionSpec]:
    """The worst loadings of each permit in which the hatch goes under too soon."""
    solver, found = permits.solver, []
    hatch = [one for one in verdict.criteria[book_id] if one.id == rule.in_place_of]
    for permit in permits.granted:
        for candidate in solver.candidates(permit.situation, permit.allowance) if permit.allowance else ():
            state = solver.state(candidate)
            if solver.search.past_deepest(state) <= 0 and any(
                judge(one, state).status == "fail" for one in hatch
            ):
                found.append(ConditionSpec(FLOODED_HOLDS, "", candidate.stowage, "trial", {}))
    return found


def flooded_failures(verdict: Verdict, permits: Permits) -> Iterator[Check]:
    """Yields, for each book that excuses the hatch, a check that such a loading fails with its holds flooded."""
    model = verdict.model
    if not (model and are_holds_borne(verdict.conditions)):
        return
    for book_id, book in verdict.books.items():
        rule, criteria = book.flooded_holds, {book_id: verdict.criteria[book_id]}
        if rule and not rule.condition and (low := _with_low_hatch(verdict, permits, book_id, rule)):
            (flooded,) = assess(
                [worst_of(model, criteria, flooded_specs(model, book_id, rule, low))], criteria
            )
            if flooded.status == "fail":
                yield flooded.verdicts[0].governing
