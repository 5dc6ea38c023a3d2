"""All the conditions of a vessel. Where one can be met in several ways, it is worked in the worst."""

from collections.abc import Mapping, Sequence
from math import inf

from booklet.rules.book import RuleBook
from booklet.rules.judging import distinct_required, envelope, judge, worst
from booklet.rules.kinds.base import Criterion
from booklet.study.condition import Condition, held_against, work_out
from booklet.study.hoisting import hoisting_plans
from booklet.study.icing import iced_plans
from booklet.study.largest import tightest
from booklet.study.permitted.tank_states import tank_state_plans
from booklet.study.plan import WITH_LIFT, Plan, plan_conditions
from booklet.study.ship import Ship
from booklet.vessel.model import Vessel

Criteria = Mapping[str, Sequence[Criterion]]
_WORST_FIRST = ("fail", "not-assessed", "pass")


def asked_plans(vessel: Vessel, books: Mapping[str, RuleBook], criteria: Criteria) -> list[list[Plan]]:
    """The ways in which each condition can be met, leaving out ice and the worst state of her tanks."""
    plans = plan_conditions(vessel, books)
    hoisting = hoisting_plans(vessel, criteria, plans)
    return [*(plan.by_appliance(vessel) for plan in plans), *([hoisting] if hoisting else [])]


def conditions_of(ship: Ship, books: Mapping[str, RuleBook], criteria: Criteria) -> tuple[Condition, ...]:
    vessel, heels = ship.vessel, sorted({heel for book in books.values() for heel in book.heels})
    conditions: list[Condition] = []

    def add(plans: Sequence[Plan]) -> None:
        plan = plans[0] if len(plans) == 1 else _worst_plan(ship, criteria, plans)
        is_taken = any(condition.id == plan.id for condition in conditions)
        conditions.append(work_out(ship, plan.displaced() if is_taken else plan, criteria, heels))

    plans = plan_conditions(vessel, books)
    for plan in plans:
        add(plan.by_appliance(vessel))
    everywhere = distinct_required(
        one for book in criteria.values() for one in book if one.holds_in_any_loading
    )
    if tank_states := list(tank_state_plans(ship, everywhere, conditions)):
        add(tank_states)
    if iced := iced_plans(ship, conditions) if vessel.settings.ices else []:
        add(iced)
    if hoisting := hoisting_plans(vessel, criteria, [*plans, *tank_states, *iced]):
        add(hoisting)
    return tuple(conditions)


def _worst_plan(ship: Ship, criteria: Criteria, plans: Sequence[Plan]) -> Plan:
    """By verdict; then by whether an obligation fails, or advice on a lift; and then by the margin of KG.

    Where the condition is only for advice on a lift, that advice stands for the verdict.
    """
    chosen, least = plans[0], (len(_WORST_FIRST), 0, inf)
    for plan in plans:
        state = ship.launch(plan.stowage, hatches_open=plan.hatches_open, for_limit=False)
        held = [one for name, book in criteria.items() for one in held_against(plan, state, name, book)]
        others = [one for one in held if not one.required and (one.obligation or one.method.about == "hoist")]
        deciding = distinct_required(held)
        lifts = [one for one in others if one.method.about == "hoist"]
        if plan.origin == "advice":
            deciding, others = tuple(lifts), lifts
        limiting = (*deciding, *lifts) if plan.id == WITH_LIFT else deciding
        failed = {one.obligation for one in others if judge(one, state).status == "fail"}
        lesser = 0 if True in failed else 1 if failed else 2
        # To solve for KG is slow, and most plans are plainly better than the worst so far.
        if (
            least[2] < inf
            and least[0] != 1
            and lesser >= least[1]
            and all(
                tightest(limiting, state.with_kg(state.kg_fluid + rise)).slack >= 0
                for rise in {0.0, least[2]}
            )
        ):
            continue
        rank = _WORST_FIRST.index(worst(judge(criterion, state).status for criterion in deciding))
        found = (rank, lesser, (envelope(limiting, state).kg or 0.0) - state.kg_fluid)
        chosen, least = (plan, found) if found < least else (chosen, least)
    return chosen
