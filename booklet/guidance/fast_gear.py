"""Whether gear that comes fast on the bottom can capsize a fishing vessel."""

from collections.abc import Sequence
from dataclasses import dataclass

from booklet.limits.deck_loads.permits import Permits
from booklet.rules.judging import judge_all
from booklet.rules.kinds import KINDS
from booklet.rules.kinds.base import Criterion
from booklet.verdict.conditions.condition import Condition

_HOLDS_HER_UP = Criterion("gear-fast", "gear-fast", KINDS["gear-fast"], "", limit=1.0)


@dataclass(frozen=True)
class FastGear:
    """The `pull` [t] that the winch or engine has, and the lesser steady pull [t] that is enough to capsize her."""

    pull: float
    capsizing: float


def capsizing_pull(permits: Permits, conditions: Sequence[Condition]) -> FastGear | None:
    """The pull that capsizes the vessel in its worst condition or permitted loading, if its own pull is greater.

    It is None if the vessel bears its own pull, or the folder does not give that. Nothing is hoisted meanwhile.
    """
    vessel = permits.vessel
    if not (pull := vessel.settings.gear_fast.pull):
        return None
    hanging = [load for lift in vessel.appliances.values() for load in lift]
    states = [
        one.state
        for one in conditions
        if one.binds and one.loading and not any(weight.hangs for weight in one.loading.weights)
    ]
    for permit in permits.granted:
        if permit.allowance:
            states += permits.solver.worst_states(permit.situation, permit.allowance.without(hanging))
    ratios = [check.value for (check,) in judge_all([_HOLDS_HER_UP], states) if check.value is not None]
    return FastGear(pull, pull * max(min(ratios), 0.0)) if ratios and min(ratios) < 1 else None
