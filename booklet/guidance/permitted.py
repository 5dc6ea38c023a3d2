"""Whether the wheelhouse guide, as it is printed, allows a loading condition."""

from booklet.limits.limits import Limits
from booklet.stability.loading import Stowage
from booklet.text.numerals import round_down
from booklet.text.us_units import WATERLINE, as_printed
from booklet.verdict.conditions.condition import Condition


def is_permitted(limits: Limits, condition: Condition) -> bool | None:
    """Whether a condition keeps every figure and order of the guide. None unless it is a fishing vessel.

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
        and permits.allow(stowage)
    )
