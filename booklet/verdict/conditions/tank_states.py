"""The required condition with wells, ballast and other tanks in the worst state that their use allows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from booklet.rules.judging import deepest_draught
from booklet.rules.kinds.base import Criterion
from booklet.stability.loading import Stowage
from booklet.support.messages import Message
from booklet.text.unknown import or_none
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.conditions.specs import LIGHTSHIP, WORST_TANKS, ConditionSpec
from booklet.verdict.search.choices import choice_of, filling_choice, linked
from booklet.verdict.search.max_kg_grid import MaxKgGrid
from booklet.verdict.search.orders import STANDING, as_listed, orders_for
from booklet.verdict.search.situation import Situation, levels_of
from booklet.verdict.search.worst_loadings import likeliest_worst
from booklet.verdict.stability_model import StabilityModel


def tank_state_specs(
    model: StabilityModel, criteria: Sequence[Criterion], conditions: Sequence[Condition]
) -> Iterator[ConditionSpec]:
    """Yields the conditions that could be the worst once wells, ballast and other tanks are varied as their use allows.

    A state past the maximum draught is forbidden, and is left out. So are lopsided twins on a fishing vessel, whose
    guide forbids them.
    """
    if not any(
        tank.traits.is_optional and tank.use not in ("empty", "full") for tank in model.vessel.tanks or ()
    ):
        return
    sailing = [c for c in conditions if c.binds and c.id != LIGHTSHIP and not c.spec.only]
    deepest = deepest_draught(criteria)
    grids = {is_open: MaxKgGrid(model, criteria, deepest, hatches_open=is_open) for is_open in (False, True)}
    vessel = model.vessel
    orders = (
        orders_for(vessel, STANDING) if "fishing" in vessel.services else orders_for(vessel, [as_listed], 0.0)
    )
    optional = [tank for tank in vessel.tanks or () if tank.traits.is_optional]
    groups = linked(optional, orders, lambda tank: levels_of(tank, orders, Situation()))
    tanks = [filling_choice(model, group) for group in groups]
    varied = {name for choice in tanks for name in choice.options[0].tanks}
    for base in [c for c in sailing if c.spec.clauses] or sailing:
        if not (base.flotation and isinstance(stowage := base.spec.stowage, Stowage)):
            continue
        rest = replace(
            stowage, tanks={name: level for name, level in stowage.tanks.items() if name not in varied}
        )
        name = Message("{condition}, with the tanks at their worst", condition=base.name)
        for candidate in likeliest_worst(grids[base.spec.hatches_open], [choice_of(model, [rest]), *tanks]):
            afloat = or_none(model.float_loading(candidate).flotation)
            if not afloat or afloat.draught_mid <= deepest:
                yield ConditionSpec(WORST_TANKS, name, candidate, "standard", {}, base.spec.hatches_open)
