"""Each compartment flooded in each condition, and the floodable length."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from booklet.hull.damage.contents import Casualty
from booklet.hull.damage.floodable_length import floodable_lengths
from booklet.hull.damage.flooding import Flooded
from booklet.hull.damage.residual import Residual
from booklet.rules.casualties import casualty_of
from booklet.rules.kinds.base import Criterion
from booklet.rules.workings import Points
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.spaces import Breach

_MOST_PERMEABILITIES = 3


@dataclass(frozen=True)
class FloodCase:
    """One breach flooded in one condition. `rest` is None when the vessel is lost."""

    compartment: Breach
    condition: Condition
    casualty: Casualty
    rest: Flooded | None
    gm: float | None = None
    residual: Residual | None = None

    @property
    def gz_max(self) -> float | None:
        """The greatest residual GZ [m], or None if the vessel is lost."""
        return self.residual.greatest().item() if self.residual else None

    @property
    def range(self) -> float | None:
        """The range [°] of positive residual levers, or None if the vessel is lost."""
        return self.residual.range.item() if self.residual else None

    @property
    def permeabilities(self) -> list[float]:
        """The permeability of each flooded compartment, with what this condition has in it."""
        return [room.permeability for room in self.casualty.breach.rooms]

    @property
    def run_off(self) -> float:
        """The mass [t] of liquid in the breached tanks that gives way to the sea."""
        return (self.condition.displacement or 0.0) - self.casualty.loaded[0]


@dataclass(frozen=True)
class Flooding:
    """Every breach flooded in every condition that counts, and the floodable length [m].

    `floodable` gives (x, length) by permeability, for the `deepest` condition.
    """

    cases: tuple[FloodCase, ...]
    deepest: Condition
    floodable: Mapping[float, Points]

    @property
    def breaches(self) -> list[Breach]:
        """The breaches that were flooded, each once, in the order of the cases."""
        return list(dict.fromkeys(case.compartment for case in self.cases))

    def worst(self, compartment: Breach) -> FloodCase:
        """The case of one breach that leaves least freeboard, or one in which the vessel is lost."""
        cases = [case for case in self.cases if case.compartment == compartment]
        return min(cases, key=lambda case: case.rest.freeboard if case.rest else -1e9)


def flooding_of(
    model: StabilityModel, criteria: Sequence[Criterion], conditions: Sequence[Condition]
) -> Flooding | None:
    """Floods each breach in each condition that counts, and finds the floodable length in the heaviest.

    It is None without a hull with compartments, or if no such condition floats.
    """
    damage = model.damage
    loaded = [
        (condition, condition.loading)
        for condition in conditions
        if condition.binds and condition.loading and condition.flotation
    ]
    if not (damage and damage.model.compartments and loaded):
        return None
    hull, cases = damage.model, []
    holes = {(0.0, 0.0), *((criterion.extent, criterion.penetration) for criterion in criteria)}
    breaches = list(dict.fromkeys(breach for hole in sorted(holes) for breach in damage.breaches_by(*hole)))
    casualties = [
        (breach, condition, casualty_of(condition.state, damage, breach))
        for breach in breaches
        for condition, _ in loaded
    ]
    rests = damage.flooded([casualty for *_, casualty in casualties])
    for (breach, condition, casualty), rest in zip(casualties, rests, strict=True):
        case = FloodCase(breach, condition, casualty, rest)
        if case.rest:
            case = replace(case, gm=case.rest.km - casualty.kg_fluid, residual=damage.residual(casualty))
        cases.append(case)
    deepest, loading = max(loaded, key=lambda pair: pair[1].displacement)
    shares = sorted({room.permeability for room in hull.compartments}, reverse=True)[:_MOST_PERMEABILITIES]
    return Flooding(
        tuple(cases), deepest, floodable_lengths(hull, loading.displacement, loading.fluid_centre, shares)
    )
