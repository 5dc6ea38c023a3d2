"""Whether the wheelhouse guide, as it is printed, allows a loading condition."""

from booklet.limits.limits import Limits
from booklet.stability.loading import Stowage
from booklet.text.numerals import round_down
from booklet.text.unknown import attempt, or_none
from booklet.text.us_units import WATERLINE, as_printed
from booklet.verdict.conditions.condition import Condition


def is_permitted(limits: Limits, condition: Condition) -> bool | None:
    """Whether a condition keeps every figure and order of the guide. None for a boat with no tables.

    It is false for one with hatches open or weights of its own, and for all if the vessel does not comply.
    """
    verdict, permits, stowage = limits.verdict, limits.permits, condition.spec.stowage
    if permits is None:
        return None
    if verdict.status != "pass" or condition.spec.hatches_open or not isinstance(stowage, Stowage):
        return False
    deepest = limits.draught.value or permits.solver.search.deepest
    printed = as_printed(round_down(min(deepest, 1e3), 2), 2, WATERLINE, verdict.vessel.settings.units)
    return (
        condition.flotation is not None
        and condition.flotation.draught_mid <= printed
        and (limits.passengers is None or _has_room(limits, condition))
        and permits.allow(stowage)
    )


def _has_room(limits: Limits, condition: Condition) -> bool:
    """Whether a condition has no more passengers than are posted."""
    aboard = or_none(attempt(lambda: condition.state.passengers))
    return aboard is not None and aboard <= (limits.posted_passengers or 0) + 1e-6
