"""The condition that a criterion on lifting brings with it, where its rule book lists none that lifts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from booklet.rules.cases import FACTS
from booklet.rules.kinds.base import Criterion
from booklet.stability.loading import Stowage
from booklet.support.messages import Message
from booklet.verdict.conditions.specs import ICING, WITH_LIFT, WORST_TANKS, ConditionSpec
from booklet.vessel.model import Vessel


def hoisting_specs(
    vessel: Vessel, criteria: Mapping[str, Sequence[Criterion]], specs: Sequence[ConditionSpec]
) -> list[ConditionSpec]:
    """Each of these conditions with each lift on the hook, of which the worst is to be shown.

    There are none if no criterion on lifting calls for them.
    Where the criterion binds, its book holds the condition against it and against GM. Else it is for information.
    """
    lifts = [lift for lift in vessel.lifts if any(load.mass for load in lift)]
    lifting = [spec for spec in specs if spec.clauses and spec.origin == "standard" and _hoists(vessel, spec)]
    is_over_the_side = FACTS["side_hoist"](vessel) is True
    clauses: dict[str, str] = {}
    only: list[str] = []
    is_advised = False
    for book_id, book in criteria.items():
        own = [one for one in book if one.method.about == "hoist" and not one.is_set_aside]
        binding = [one for one in own if one.required or one.obligation]
        is_covered = any(book_id in spec.clauses for spec in lifting)
        in_each = is_over_the_side and any(one.in_each_condition for one in binding)
        if binding and (in_each or not is_covered):
            clauses[book_id] = binding[0].clause
            only += [one.id for one in book if one in own or one.kind == "gm"]
        is_advised |= bool(own and not lifting)
    if not (clauses or is_advised):
        return []
    return [
        ConditionSpec(
            WITH_LIFT,
            Message("{condition}, hoisting", condition=base.name),
            replace(base.stowage, loads={**base.stowage.loads, **{load.id: load.mass for load in lift}}),
            "standard" if clauses else "advice",
            clauses,
            base.hatches_open,
            only=tuple(only),
        )
        for base in specs
        if (base.clauses or base.id in (WORST_TANKS, ICING)) and not base.only
        if isinstance(base.stowage, Stowage) and not _hoists(vessel, base)
        for lift in lifts
    ]


def _hoists(vessel: Vessel, spec: ConditionSpec) -> bool:
    """Whether the condition has any load on a hook."""
    aboard = spec.stowage.loads if isinstance(spec.stowage, Stowage) else {}
    return any(aboard.get(load.id) for lift in vessel.appliances.values() for load in lift)
