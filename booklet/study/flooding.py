"""Each compartment flooded in each condition, and the floodable length."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from booklet.hull.flooding import Flooded, Residual, floodable_lengths, residual
from booklet.rules.kinds.base import Points
from booklet.study.condition import Condition
from booklet.study.ship import Ship
from booklet.vessel.spaces import Compartment

_MOST_PERMEABILITIES = 3


@dataclass(frozen=True)
class FloodCase:
    """`rest` is None when the vessel is lost."""

    compartment: Compartment
    condition: Condition
    rest: Flooded | None
    gm: float | None = None
    residual: Residual | None = None


@dataclass(frozen=True)
class Flooding:
    """`floodable` gives (x, length) by permeability, for the `deepest` condition."""

    cases: tuple[FloodCase, ...]
    deepest: Condition
    floodable: Mapping[float, Points]

    def worst(self, compartment: Compartment) -> FloodCase:
        """The case with least freeboard."""
        cases = [case for case in self.cases if case.compartment == compartment]
        return min(cases, key=lambda case: case.rest.freeboard if case.rest else -1e9)


def flooding_of(ship: Ship, conditions: Sequence[Condition]) -> Flooding | None:
    damage = ship.damage
    loaded = [
        (condition, condition.loading) for condition in conditions if condition.binds and condition.loading
    ]
    if not (damage and damage.model.compartments and loaded):
        return None
    model, cases = damage.model, []
    for compartment in model.compartments:
        for condition, loading in loaded:
            weight = (loading.displacement, loading.fluid_centre)
            if rest := damage.flooded(compartment, weight):
                left = residual(damage, compartment, weight, rest)
                cases.append(FloodCase(compartment, condition, rest, rest.km - loading.kg_fluid, left))
            else:
                cases.append(FloodCase(compartment, condition, None))
    deepest, loading = max(loaded, key=lambda pair: pair[1].displacement)
    shares = sorted({room.permeability for room in model.compartments}, reverse=True)[:_MOST_PERMEABILITIES]
    return Flooding(
        tuple(cases), deepest, floodable_lengths(model, loading.displacement, loading.fluid_centre, shares)
    )
