"""A boat with no tables: her conditions are those in which GM and freeboard were measured."""

from collections.abc import Mapping, Sequence

from booklet.form.measured import NO_TABLES, MeasuredForm
from booklet.rules.asked import conditions_asked
from booklet.rules.book import RuleBook
from booklet.rules.judging import judge, worst
from booklet.rules.kinds.base import Criterion
from booklet.rules.state import State
from booklet.stability.afloat import Measured, not_afloat
from booklet.stability.roll import roll_period
from booklet.study.condition import Condition, assess
from booklet.study.largest import Limit
from booklet.study.plan import Plan
from booklet.study.trials import Rolled
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.model import Vessel

_UNMEASURED = NotAssessed(Message("It was not measured. Add a [[roll_test]] for it, with its freeboard."))


def measured_conditions(
    vessel: Vessel,
    books: Mapping[str, RuleBook],
    criteria: Mapping[str, Sequence[Criterion]],
    rolls: Sequence[Rolled],
    inclined_gm: float | None,
) -> tuple[Condition, ...]:
    """Of two measurements of one condition, the lower GM and the lower freeboard count."""
    readings = [(rolled.timing.condition, rolled.gm, rolled.timing.freeboard) for rolled in rolls]
    if vessel.inclining and inclined_gm and vessel.inclining.record.condition:
        readings.append((vessel.inclining.record.condition, inclined_gm, vessel.inclining.record.freeboard))
    standard = conditions_asked(vessel, books)
    wanted = {
        *(name for name, asked in standard.items() if asked.clauses),
        *(name for name, _, _ in readings),
    }
    floated = []
    for name in [*(name for name in standard if name in wanted), *sorted(wanted - set(standard))]:
        clauses = standard[name].clauses if name in standard else {}
        own = [(gm, freeboard) for measured, gm, freeboard in readings if measured == name and freeboard]
        title = standard[name].recipe.name.phrase if name in standard else name
        unknown = NO_TABLES if own else _UNMEASURED
        plan = Plan(name, title, unknown, "standard" if clauses else "own", clauses)
        measured = Measured(*map(min, zip(*own, strict=True))) if own else None
        state = State.of(not_afloat(MeasuredForm(), unknown, measured), vessel)
        floated.append((plan, state))
    return tuple(assess(floated, criteria))


def measured_limits(
    vessel: Vessel, conditions: Sequence[Condition], criteria: Sequence[Criterion]
) -> tuple[Limit, float | None]:
    """The deepest draught [m] that was measured, and the longest roll [s] that gives every condition its least GM."""
    size, states = vessel.settings.dimensions, [condition.state for condition in conditions]
    checks = [judge(criterion, state) for criterion in criteria for state in states]
    least_gms = [check.limit for check in checks if check.criterion.kind == "gm-approximate" and check.limit]
    if worst(check.status for check in checks) != "pass" or not (size.depth and size.breadth and least_gms):
        return Limit(None, reason=Message("Not every condition is shown to comply.")), None
    longest = roll_period(size.breadth, max(least_gms), vessel.settings.approximate.roll_coefficient)
    return Limit(size.depth - min(state.freeboard for state in states)), longest
