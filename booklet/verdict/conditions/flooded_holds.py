"""The condition with the fish holds flooded, which a vessel may meet in place of the least angle of its hatch.

Uruguay DM 34, §7f; RD 543/2007, annex II §2c.2. The water is an added weight, with its whole free surface.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from booklet.hull.damage.contents import payload_in
from booklet.rules.book import FloodedHolds
from booklet.rules.standard import stow
from booklet.stability.loading import Stowage, Weight
from booklet.support.messages import Message, Text
from booklet.text.unknown import NotAssessed
from booklet.verdict.conditions.specs import FLOODED_HOLDS, ConditionSpec
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.loads import Load
from booklet.vessel.tanks import Level


@dataclass(frozen=True)
class _Hold:
    """A space that the sea can fill, with its `levels` from empty to full, and the `loads` of catch that lie in it."""

    name: str
    levels: Sequence[Level]
    loads: Sequence[Load]

    def water(self, percent: float, density: float, stowage: Stowage) -> Weight:
        """The water in the hold at a `percent` of its volume. The catch takes up its own weight of the room."""
        volumes = [level.volume for level in self.levels]
        volume, full = volumes[-1] * percent / 100, volumes[-1] * density
        lcg, tcg, vcg, inertia = (
            float(np.interp(volume, volumes, [getattr(level, key) for level in self.levels]))
            for key in ("lcg", "tcg", "vcg", "inertia")
        )
        room = max(1 - sum(stowage.loads.get(load.id, 0.0) for load in self.loads) / full, 0.0)
        name = Message("Sea water in {hold}", hold=self.name)
        return Weight(
            name, "item", density * volume * room, lcg, tcg, vcg, density * inertia * (percent < 100)
        )


def _holds(model: StabilityModel) -> Iterator[_Hold]:
    """Yields each hold: the compartment that its catch lies in, or else its box. Raises NotAssessed with neither."""
    loads, hull = [load for load in model.vessel.loads_of("catch_hold") if load.mass], model.hull
    if not loads:
        raise NotAssessed(Message("She has no hold that is listed with any catch."))
    placed: list[Load] = []
    for room in hull.compartments if hull else ():
        if (
            hull
            and (own := payload_in(hull, room, loads))
            and (levels := hull.tank_levels(room.bounds, room.permeability))
        ):
            placed += own
            yield _Hold(room.name, levels, own)
    for load in (load for load in loads if load not in placed):
        if not (load.volume and load.height and load.breadth):
            raise NotAssessed(
                Message(
                    "This needs the length, breadth and height of {hold}, or its compartment.", hold=load.name
                )
            )
        inertia = load.volume / load.height * load.breadth**2 / 12
        ends = ((0.0, load.vcg - load.height / 2), (load.volume, load.vcg))
        yield _Hold(
            load.name, [Level(None, volume, load.lcg, load.tcg, z, inertia) for volume, z in ends], [load]
        )


def flooded_specs(
    model: StabilityModel, book_id: str, rule: FloodedHolds, sailing: Sequence[ConditionSpec]
) -> list[ConditionSpec]:
    """Each way to flood the holds, of which the worst is to be shown, or one spec that says why there is none.

    The loading is the book's own, or else each of the `sailing` ones. Several holds flood together, and each alone.
    """
    vessel, density = model.vessel, model.vessel.settings.voyage.water_density

    def spec(name: Text, stowage: Stowage | NotAssessed) -> ConditionSpec:
        return ConditionSpec(
            FLOODED_HOLDS, name, stowage, "casualty", {book_id: rule.clause}, only=rule.criteria
        )

    try:
        holds = list(_holds(model))
        bases: list[tuple[Text, Stowage]] = (
            [(rule.condition.name.phrase, stow(vessel, rule.condition))] if rule.condition else []
        )
    except NotAssessed as unknown:
        return [spec(Message("Holds flooded"), unknown)]
    bases = bases or [(one.name, one.stowage) for one in sailing if isinstance(one.stowage, Stowage)]
    sets = [holds, *([hold] for hold in holds if len(holds) > 1 and not rule.condition)]
    return [
        spec(
            Message("{condition}, holds flooded to {percent:g}%", condition=name, percent=percent),
            replace(
                stowage, items=(*stowage.items, *(hold.water(percent, density, stowage) for hold in flooded))
            ),
        )
        for name, stowage in bases
        for flooded in sets
        for percent in rule.percents
    ]
