"""The condition with the fish holds flooded, which a vessel may meet in place of the least angle of its hatch.

Uruguay DM 34, §7f; RD 543/2007, annex II §2c.2. The water is an added weight, with its whole free surface.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from booklet.hull.damage.contents import share_within
from booklet.hull.hydrostatics.model import HullModel
from booklet.rules.book import FloodedHolds
from booklet.rules.standard import stow
from booklet.stability.loading import Stowage, Weight
from booklet.support.messages import Message, Text
from booklet.text.unknown import NotAssessed
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.conditions.specs import FLOODED_HOLDS, ConditionSpec
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.loads import Load
from booklet.vessel.spaces import Compartment
from booklet.vessel.tanks import Level

# [m] by which a hold's box may overlap a bulkhead, or the next box.
_TOUCHING = 0.1


@dataclass(frozen=True)
class Hold:
    """A space that the sea can fill, with its `levels` from empty to full.

    `shares` gives each load of catch that lies in it, with the share of the load, 0 to 1, that does.
    """

    name: str
    levels: Sequence[Level]
    shares: Mapping[Load, float]

    @property
    def volume(self) -> float:
        """The room [m³] for water in the hold when it is empty."""
        return self.levels[-1].volume

    def water(self, percent: float, density: float, stowage: Stowage) -> Weight:
        """The water in the hold at a `percent` of its volume. The catch takes up its own weight of the room."""
        volumes = [level.volume for level in self.levels]
        volume, full = self.volume * percent / 100, self.volume * density
        lcg, tcg, vcg, inertia = (
            float(np.interp(volume, volumes, [getattr(level, key) for level in self.levels]))
            for key in ("lcg", "tcg", "vcg", "inertia")
        )
        catch = sum(share * stowage.loads.get(load.id, 0.0) for load, share in self.shares.items())
        room = max(1 - catch / full, 0.0)
        name = Message("Sea water in {hold}", hold=self.name)
        return Weight(
            name, "item", density * volume * room, lcg, tcg, vcg, density * inertia * (percent < 100)
        )


@dataclass(frozen=True)
class BoxedHold(Hold):
    """A hold that is known only by its box, which has this `breadth` [m] and its `top` [m] above the baseline."""

    breadth: float
    top: float


@dataclass(frozen=True)
class CompartmentHold(Hold):
    """A hold that is a `compartment` of the hull."""

    compartment: Compartment


def _reaches_into(hull: HullModel, room: Compartment, load: Load) -> bool:
    """Whether a load's box enters a compartment, and does not only touch it."""
    sides = (load.length, load.breadth, load.height)
    length, breadth, height = (side and max(side - 2 * _TOUCHING, side / 2) for side in sides)
    return share_within(hull, room, replace(load, length=length, breadth=breadth, height=height)) > 1e-9


def _compartment_holds(model: StabilityModel) -> Iterator[CompartmentHold]:
    """Yields each compartment in which any part of a fish hold lies."""
    if not (hull := model.hull):
        return
    for room in hull.compartments:
        shares = {
            one: share_within(hull, room, one)
            for one in model.vessel.loads_of("catch_hold")
            if _reaches_into(hull, room, one)
        }
        if shares and (levels := hull.tank_levels(room.bounds, room.permeability)):
            yield CompartmentHold(room.name, levels, shares, room)


def _span(load: Load, axis: int) -> tuple[float, float]:
    """The ends [m] of a load's box along x, y or z. Raises NotAssessed if it has none."""
    middle, size = (load.lcg, load.tcg, load.vcg)[axis], (load.length, load.breadth, load.height)[axis]
    if not size:
        raise NotAssessed(
            Message(
                "This needs the length, breadth and height of {hold}, or its compartment.", hold=load.name
            )
        )
    return middle - size / 2, middle + size / 2


def _boxed_holds(loose: Sequence[Load]) -> Iterator[BoxedHold]:
    """Yields the holds of these loads, each as a box. Raises NotAssessed for one with no size.

    Pound boards hold no water, so boxes that lie side by side or one over the other are one hold.
    """
    groups: list[list[Load]] = []
    for load in sorted(loose, key=lambda load: _span(load, 0)):
        if groups and _span(load, 0)[0] < max(_span(one, 0)[1] for one in groups[-1]) - _TOUCHING:
            groups[-1].append(load)
        else:
            groups.append([load])
    for loads in groups:
        spans = np.array([[_span(load, axis) for axis in range(3)] for load in loads])
        low, high = spans[:, :, 0].min(axis=0), spans[:, :, 1].max(axis=0)
        (length, breadth, height), (x, y, z) = (high - low).tolist(), ((low + high) / 2).tolist()
        ends = ((0.0, z - height / 2), (length * breadth * height, z))
        levels = [Level(None, volume, x, y, vcg, length * breadth**3 / 12) for volume, vcg in ends]
        name = " + ".join(load.name for load in loads)
        yield BoxedHold(name, levels, dict.fromkeys(loads, 1.0), breadth, z + height / 2)


def fish_holds(model: StabilityModel) -> list[Hold]:
    """Each hold: the compartments that its catch lies in, or else its box. Raises NotAssessed with neither."""
    if not any(load.mass or load.volume for load in model.vessel.loads_of("catch_hold")):
        raise NotAssessed(Message("She has no hold that is listed with any catch."))
    rooms = list(_compartment_holds(model))
    loose = [
        load for load in model.vessel.loads_of("catch_hold") if not any(load in one.shares for one in rooms)
    ]
    return [*rooms, *_boxed_holds(loose)]


def are_holds_borne(conditions: Sequence[Condition]) -> bool:
    """Whether the vessel is excused its hatch's least angle, because it complies with its holds flooded."""
    return any(one.spec.origin == "casualty" and one.status == "pass" for one in conditions)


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
        holds = fish_holds(model)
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


def with_deck_as_listed(model: StabilityModel) -> StabilityModel:
    """The model with no room on deck for more than is listed, which is all that was tried with the holds flooded."""
    loads = (
        replace(one, density=None) if one.traits.place == "deck" else one for one in model.vessel.loads or ()
    )
    return replace(model, vessel=replace(model.vessel, loads=tuple(loads)))
