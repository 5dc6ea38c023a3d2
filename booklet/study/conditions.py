"""All the conditions of a vessel. Where one can be met in several ways, it is worked in the worst."""

from collections.abc import Mapping, Sequence
from math import inf

from booklet.rules.book import RuleBook
from booklet.rules.judging import distinct_required, envelope, judge, worst
from booklet.rules.kinds.base import Criterion
from booklet.study.condition import Condition, work_out
from booklet.study.icing import iced_plans
from booklet.study.largest import tightest
from booklet.study.permitted.tank_states import tank_state_plans
from booklet.study.plan import Plan, plan_conditions
from booklet.study.ship import Ship

_WORST_FIRST = ("fail", "not-assessed", "pass")


def conditions_of(
    ship: Ship,
    books: Mapping[str, RuleBook],
    criteria: Mapping[str, Sequence[Criterion]],
) -> tuple[Condition, ...]:
    vessel, heels = ship.vessel, sorted({heel for book in books.values() for heel in book.heels})
    required = distinct_required(criterion for book in criteria.values() for criterion in book)
    conditions: list[Condition] = []

    def add(plans: Sequence[Plan]) -> None:
        plan = (
            plans[0]
            if len(plans) == 1
            else _worst_plan(ship, [one for one in required if one.id in plans[0].only] or required, plans)
        )
        is_taken = any(condition.id == plan.id for condition in conditions)
        conditions.append(work_out(ship, plan.displaced() if is_taken else plan, criteria, heels))

    for plan in plan_conditions(vessel, books):
        add(plan.by_appliance(vessel))
    if tank_states := list(tank_state_plans(ship, required, conditions)):
        add(tank_states)
    if vessel.settings.ices:
        add(iced_plans(ship, conditions))
    return tuple(conditions)


def _worst_plan(ship: Ship, required: Sequence[Criterion], plans: Sequence[Plan]) -> Plan:
    """By verdict, and then by the margin of KG."""
    chosen, least = plans[0], (len(_WORST_FIRST), inf)
    for plan in plans:
        state = ship.launch(plan.stowage, hatches_open=plan.hatches_open, for_limit=False)
        # To solve for KG is slow, and most plans are plainly better than the worst so far.
        if (
            least[1] < inf
            and least[0] != 1
            and all(
                tightest(required, state.with_kg(state.kg_fluid + rise)).slack >= 0
                for rise in {0.0, least[1]}
            )
        ):
            continue
        rank = _WORST_FIRST.index(worst(judge(criterion, state).status for criterion in required))
        found = (rank, (envelope(required, state).kg or 0.0) - state.kg_fluid)
        chosen, least = (plan, found) if found < least else (chosen, least)
    return chosen
