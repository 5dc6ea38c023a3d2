"""The conditions with a load on the hook that no rule book lists: those of a criterion, and those of a crane."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from booklet.rules.cases import FACTS
from booklet.rules.kinds.base import Criterion
from booklet.stability.loading import Stowage
from booklet.support.messages import Message
from booklet.verdict.conditions.specs import ICING, LIFT_AT, WITH_LIFT, WORST_TANKS, ConditionSpec
from booklet.vessel.model import Vessel


def hoisting_specs(
    vessel: Vessel, criteria: Mapping[str, Sequence[Criterion]], specs: Sequence[ConditionSpec]
) -> list[ConditionSpec]:
    """Each of these conditions with each lift on the hook, of which the worst is to be shown.

    There are none if no criterion on lifting calls for them.
    Where the criterion binds, its book holds the condition against it and against GM. Else it is for information.
    """
    lifts = [lift for lift in vessel.lifts if any(load.mass and not load.traits.is_position for load in lift)]
    lifting = [spec for spec in specs if spec.clauses and spec.origin == "standard" and _hoists(vessel, spec)]
    is_over_the_side = FACTS["side_hoist"](vessel) is True
    clauses: dict[str, str] = {}
    only: list[str] = []
    is_advised = False
    for book_id, book in criteria.items():
        own = [one for one in book if one.is_of_a_lift and not one.is_set_aside]
        binding = [one for one in own if one.required or one.obligation]
        is_covered = any(book_id in spec.clauses for spec in lifting)
        in_each = is_over_the_side and any(one.in_each_condition for one in binding)
        if binding and (in_each or not is_covered):
            clauses[book_id] = binding[0].clause
            only += [one.id for one in book if one in own or one.kind == "gm"]
        is_advised |= bool(own and not lifting)
    if not (lifts and (clauses or is_advised)):
        return []
    return [
        ConditionSpec(
            WITH_LIFT,
            Message("{condition}, hoisting", condition=base.name),
            replace(stowage, loads={**stowage.loads, **{load.id: load.mass for load in lift}}),
            "standard" if clauses else "advice",
            clauses,
            base.hatches_open,
            only=tuple(only),
        )
        for base, stowage in _not_hoisting(vessel, specs)
        for lift in lifts
    ]


def position_specs(vessel: Vessel, specs: Sequence[ConditionSpec]) -> list[list[ConditionSpec]]:
    """For each position of a crane or a davit, each of these conditions with its load on the hook.

    The worst is to be shown, and must meet every criterion.
    """
    return [
        [
            ConditionSpec(
                LIFT_AT + load.id,
                Message("{condition}, lifting: {load}", condition=base.name, load=load.appliance),
                replace(stowage, loads={**stowage.loads, load.id: load.mass}),
                "standard",
                {},
                base.hatches_open,
            )
            for base, stowage in _not_hoisting(vessel, specs)
        ]
        for load in vessel.loads or ()
        if load.mass and load.traits.is_position
    ]


def _not_hoisting(vessel: Vessel, specs: Sequence[ConditionSpec]) -> list[tuple[ConditionSpec, Stowage]]:
    """The conditions that the books ask for in which a lift could be made, each with its stowage."""
    return [
        (base, base.stowage)
        for base in specs
        if (base.clauses or base.id in (WORST_TANKS, ICING)) and not base.only
        if isinstance(base.stowage, Stowage) and not _hoists(vessel, base)
    ]


def _hoists(vessel: Vessel, spec: ConditionSpec) -> bool:
    """Whether the condition has any load on a hook."""
    aboard = spec.stowage.loads if isinstance(spec.stowage, Stowage) else {}
    return any(aboard.get(load.id) for lift in vessel.appliances.values() for load in lift)
