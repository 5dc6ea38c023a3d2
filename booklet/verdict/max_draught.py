"""The deepest draught to which a vessel can be loaded. It is part of the verdict, since a finding rests on it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from math import inf

from booklet.maths.roots import last_inside
from booklet.rules.judging import deepest_draught, tightest
from booklet.rules.kinds.base import Criterion
from booklet.rules.largest import Limit, largest
from booklet.rules.state import FloatingState
from booklet.stability.loading import Stowage, Weight
from booklet.support.messages import Message
from booklet.text.unknown import attempt, known, or_none
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.conditions.specs import LIFT_AT
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.kinds import KINDS

_PAYLOADS = [name for name, kind in KINDS.items() if kind.is_payload]
_NO_CONDITION = Message("No loading condition could be worked out.")


def draught_limit(
    model: StabilityModel, criteria: Sequence[Criterion], conditions: Sequence[Condition]
) -> Limit:
    """The draught amidships [m] that the fullest conditions can be loaded down to, with more of their own payload.

    It has no value if one of them does not comply as it stands.
    A vessel with neither hold nor cargo takes the weight at its centre of gravity.
    """
    vessel = model.vessel
    loaded = [
        (c, c.spec.stowage)
        for c in conditions
        if c.binds and not c.spec.only and isinstance(c.spec.stowage, Stowage)
        if not (c.spec.origin == "standard" and c.id.startswith(LIFT_AT))
    ]
    if not loaded:
        return Limit(None, reason=_NO_CONDITION)
    places = next((vessel.loads_of(kind) for kind in _PAYLOADS if vessel.mass_of(kind)), ())
    payloads = [sum(stowage.loads.get(load.id, 0) for load in places) for _, stowage in loaded]
    catches = [
        payload
        + sum(well.capacity * well.density * stowage.tanks.get(well.id, 0) / 100 for well in vessel.wells)
        for payload, (_, stowage) in zip(payloads, loaded, strict=True)
    ]
    fullest = [pair for pair, catch in zip(loaded, catches, strict=True) if catch >= 0.99 * max(catches)]

    def deeper(stowage: Stowage, more: float) -> Stowage:
        if payload := sum(stowage.loads.get(load.id, 0) for load in places):
            scale = 1 + more / payload
            return replace(
                stowage,
                loads={**stowage.loads, **{one.id: scale * stowage.loads.get(one.id, 0) for one in places}},
            )
        centre = model.weigh(stowage).total
        return replace(stowage, extra=(*stowage.extra, Weight("", "item", more, centre.lcg, 0.0, centre.vcg)))

    def state(condition: Condition, stowage: Stowage, more: float) -> FloatingState:
        return model.float_loading(deeper(stowage, more), hatches_open=condition.spec.hatches_open)

    def ceiling(stowage: Stowage) -> float:
        """A little past the maximum draught. The criteria are slow, and need not be tried deeper."""
        deepest = deepest_draught(criteria)
        if deepest == inf:
            return model.table_mass_range

        def to_spare(more: float) -> float:
            afloat = or_none(attempt(lambda: model.form.floating(model.weigh(deeper(stowage, more)).total)))
            return min(deepest - afloat.draught_mid, 1.0) if afloat else -1.0

        return (
            model.table_mass_range
            if to_spare(model.table_mass_range) >= 0
            else last_inside(to_spare, 0, model.table_mass_range, 1e-4) + 5e-4
        )

    limits = []
    for condition, stowage in fullest:
        scenario = partial(state, condition, stowage)
        if (check := tightest(criteria, [scenario(0.0)])[0]).slack < 0:
            wording = Message(
                "Not met in the fullest condition: {criterion}.", criterion=check.criterion.title
            )
            return Limit(None, reason=check.reason if check.status == "not-assessed" else wording)
        found = largest([scenario], criteria, ceiling(stowage))
        is_capped = found.governing is not None and found.governing.kind == "max-draught"
        depth = (
            found.governing.limit
            if is_capped and found.governing
            else known(scenario(found.value or 0.0).flotation).draught_mid
        )
        limits.append(replace(found, value=depth, stowage=deeper(stowage, found.value or 0.0)))
    return min(limits, key=lambda limit: limit.value or 0.0)
