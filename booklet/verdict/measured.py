"""A boat with no tables: its conditions are those in which GM and freeboard were measured."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from booklet.form.measured import NO_TABLES, MeasuredForm
from booklet.rules.asked import conditions_asked
from booklet.rules.book import RuleBook
from booklet.rules.judging import judge_all, worst
from booklet.rules.kinds.base import Criterion
from booklet.rules.largest import Limit
from booklet.rules.state import FloatingState, Measured
from booklet.support.messages import Message, Text
from booklet.text.unknown import NotAssessed
from booklet.verdict.condition_names import conditions_called, name_to_type
from booklet.verdict.conditions.condition import Condition, assess
from booklet.verdict.conditions.specs import ConditionSpec
from booklet.verdict.trials import TimedRoll
from booklet.vessel.model import Vessel


def measured_conditions(
    vessel: Vessel,
    books: Mapping[str, RuleBook],
    criteria: Mapping[str, Sequence[Criterion]],
    rolls: Sequence[TimedRoll],
    inclined_gm: float | None,
) -> tuple[Condition, ...]:
    """The conditions of a boat with no tables, judged by the GM and freeboard measured in each.

    `inclined_gm` [m] is that of the condition which the inclining record names. Of several measurements of one
    condition, the lowest GM and the lowest freeboard count. A condition with no freeboard is not assessed.
    """
    readings = [(rolled.timing.condition, rolled.gm, rolled.timing.freeboard) for rolled in rolls]
    if vessel.inclining and inclined_gm and vessel.inclining.record.condition:
        readings.append((vessel.inclining.record.condition, inclined_gm, vessel.inclining.record.freeboard))
    standard = conditions_asked(vessel, books)
    asked, ids = _asked_names(vessel, books), _condition_ids(vessel, books)
    readings = [(ids[name], gm, freeboard) for name, gm, freeboard in readings]
    wanted = {*asked, *(name for name, _, _ in readings)}
    floated = []
    for name in [*(name for name in standard if name in wanted), *sorted(wanted - set(standard))]:
        clauses = standard[name].clauses if name in standard else {}
        gms = [gm for measured, gm, _ in readings if measured == name]
        freeboards = [freeboard for measured, _, freeboard in readings if measured == name and freeboard]
        title = standard[name].recipe.name.phrase if name in standard else name
        unknown = (
            NO_TABLES if freeboards else _unmeasured(name_to_type(name, asked) if name in asked else name)
        )
        spec = ConditionSpec(name, title, unknown, "standard" if clauses else "own", clauses)
        measured = Measured(min(gms), min(freeboards)) if freeboards else None
        state = FloatingState(vessel, MeasuredForm(), unknown, unknown, unknown, measured=measured)
        floated.append((spec, state))
    return tuple(assess(floated, criteria))


def with_condition_ids(vessel: Vessel, books: Mapping[str, RuleBook]) -> Vessel:
    """The vessel with each roll test under the id of its condition, by which the chapters find what was aboard."""
    ids, settings = _condition_ids(vessel, books), vessel.settings
    tests = tuple(one.model_copy(update={"condition": ids[one.condition]}) for one in settings.roll_test)
    if tests == settings.roll_test:
        return vessel
    return replace(vessel, settings=settings.model_copy(update={"roll_test": tests}))


def _asked_names(vessel: Vessel, books: Mapping[str, RuleBook]) -> dict[str, Text]:
    return {
        key: one.recipe.name.phrase for key, one in conditions_asked(vessel, books).items() if one.clauses
    }


def _condition_ids(vessel: Vessel, books: Mapping[str, RuleBook]) -> dict[str, str]:
    """The id of the condition that each test aboard names, by the name as it was typed."""
    typed = [one.condition for one in vessel.settings.roll_test]
    if vessel.inclining and vessel.inclining.record.condition:
        typed.append(vessel.inclining.record.condition)
    return conditions_called(typed, _asked_names(vessel, books))


def _unmeasured(name: Text) -> NotAssessed:
    return NotAssessed(
        Message(
            "It was not measured. Add a [[roll_test]] with its freeboard, and “{name}” as its condition.",
            name=name,
        )
    )


def measured_gm_limit(conditions: Sequence[Condition], criteria: Sequence[Criterion]) -> float | None:
    """The least GM [m] that the formula asks of any measured condition, or None unless they all comply."""
    checks = [check for own in judge_all(criteria, [one.state for one in conditions]) for check in own]
    least = [check.limit for check in checks if check.criterion.kind == "gm-approximate" and check.limit]
    return max(least) if least and worst(check.status for check in checks) == "pass" else None


def measured_draught_limit(
    vessel: Vessel, conditions: Sequence[Condition], criteria: Sequence[Criterion]
) -> Limit:
    """The deepest draught [m] that was measured, if every condition complies."""
    depth = vessel.settings.dimensions.depth
    if not (depth and measured_gm_limit(conditions, criteria)):
        return Limit(None, reason=Message("Not every condition is shown to comply."))
    return Limit(depth - min(condition.state.freeboard for condition in conditions))
