"""What a compartment already holds when it floods: catch keeps some water out, and a tank's liquid runs off."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import ceil

from booklet.hull.hydrostatics.model import HullModel
from booklet.stability.loading import Weight
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.passengers import PassengerDeck
from booklet.vessel.spaces import Breach, Compartment
from booklet.vessel.tanks import Tank

Centre = tuple[float, float, float]
# The displacement [t], and G corrected for free surfaces [m].
Loaded = tuple[float, Centre]
# A hold's box must have this share of itself in a compartment to count as its load.
_LEAST_SHARE = 0.25
# [m] by which a deck may overlap a compartment that it only lies against or upon.
_TOUCHING = 0.1


@dataclass(frozen=True)
class Casualty:
    """One loading of the vessel with one set of compartments flooded.

    The compartments of `breach` have the permeability that their loads leave. `loaded` is the displacement [t] and the
    centre of gravity (x, y, z) [m] once the vessel is holed.
    """

    breach: Breach
    loaded: Loaded

    @property
    def kg_fluid(self) -> float:
        """Height [m] of the holed vessel's centre of gravity above the baseline, with free surfaces allowed for."""
        return self.loaded[1][2]


def share_within(model: HullModel, room: Compartment, thing: Tank | Load) -> float:
    """The share, 0 to 1, of a tank or a load that lies in a compartment: by its box, or with none by its centre.

    It is 0 for one whose centre is on or above the deck, where the compartment reaches from below the deck past it.
    """
    if thing.vcg >= model.depth and room.top > model.depth >= room.bottom:
        return 0.0  # it is on deck
    share, sizes = 1.0, (thing.length, thing.breadth, thing.height)
    for (low, high), middle, size in zip(room.bounds, (thing.lcg, thing.tcg, thing.vcg), sizes, strict=True):
        half = (size or 1e-3) / 2
        share *= max(min(high, middle + half) - max(low, middle - half), 0.0) / (2 * half)
    return share


def payload_in(model: HullModel, room: Compartment, loads: Iterable[Load]) -> list[Load]:
    """The loads of catch or cargo that lie in a compartment by more than a quarter."""
    return [
        load
        for load in loads
        if load.mass and load.traits.is_payload and share_within(model, room, load) > _LEAST_SHARE
    ]


def has_deck_in(model: HullModel, room: Compartment, deck: PassengerDeck) -> bool:
    """Whether people who stand on a passenger deck are inside a compartment, and not on top of the hull."""
    along = min(room.fwd, deck.fwd) - max(room.aft, deck.aft)
    across = min(room.y_max, deck.y_max) - max(room.y_min, deck.y_min)
    top = model.depth if room.top > model.depth > room.bottom else room.top
    return min(along, across) > _TOUCHING and room.bottom - _TOUCHING <= deck.z < top - _TOUCHING


def shows_passengers(model: HullModel, room: Compartment, vessel: Vessel) -> bool:
    """Whether a passenger deck lies in a compartment, or with no decks a load of passengers."""
    if decks := vessel.settings.passengers.deck:
        return any(has_deck_in(model, room, deck) for deck in decks)
    return any(
        one.mass and share_within(model, room, one) > _LEAST_SHARE for one in vessel.loads_of("passengers")
    )


def passenger_spaces(model: HullModel, vessel: Vessel) -> list[Compartment]:
    """The compartments that are stated to carry passengers, and of those that say nothing, any in which some lie."""
    return [
        room
        for room in model.compartments
        if room.passengers or (room.passengers is None and shows_passengers(model, room, vessel))
    ]


def is_tank_space(model: HullModel, room: Compartment, tanks: Iterable[Tank]) -> bool:
    """Whether tanks take up half of the compartment or more."""
    return volume_of_tanks(model, room, tanks) >= model.volumes[room] / 2


def volume_of_tanks(model: HullModel, room: Compartment, tanks: Iterable[Tank]) -> float:
    """The capacity [m³] of the tanks, or of their parts, that lie in a compartment."""
    return sum(tank.capacity * share_within(model, room, tank) for tank in tanks)


def as_loaded(
    model: HullModel,
    room: Compartment,
    loads: Iterable[Load],
    tanks: Iterable[Tank],
    aboard: Mapping[str, float],
    full_hold: float | None,
) -> Compartment:
    """The compartment with the permeability that its catch or cargo leaves it. 46 CFR 28.580(g).

    That lies between its own and that of a full hold, in proportion to the tonnes `aboard`, by load id. `full_hold` is
    the rule book's figure, for a compartment that states none. Catch keeps no water out of the part that is `tanks`.
    """
    full = room.permeability_full or min(full_hold or 1.0, room.permeability)
    payload = payload_in(model, room, loads)
    if not payload or full == room.permeability:
        return room
    full += (room.permeability - full) * min(volume_of_tanks(model, room, tanks) / model.volumes[room], 1.0)
    fill = sum(min(aboard.get(load.id, 0.0), load.mass) for load in payload) / sum(
        one.mass for one in payload
    )
    # Rounded up to a hundredth, so that loadings which differ a little flood the same body.
    permeability = ceil(100 * (room.permeability + fill * (full - room.permeability)) - 1e-6) / 100
    return replace(room, permeability=permeability) if fill else room


def run_off(model: HullModel, breach: Breach, liquids: Sequence[Weight], draught: float) -> Iterator[Weight]:
    """The part of each tank's liquid that runs out of a breach, at this `draught` [m] before the vessel is holed.

    A small tank whose liquid is above the water may stay whole, which is worse for stability, so it keeps its weight.
    """
    tanks = [liquid.tank for liquid in liquids if liquid.tank]
    for liquid, tank in zip(liquids, tanks, strict=True):
        for room in breach.rooms:
            share = share_within(model, room, tank)
            if share and (
                tank.traits.holds_catch or liquid.vcg < draught or is_tank_space(model, room, tanks)
            ):
                lcg, tcg = (
                    _middle_within(bounds, middle, size)
                    for bounds, middle, size in (
                        (room.bounds[0], liquid.lcg, tank.length),
                        (room.bounds[1], liquid.tcg, tank.breadth),
                    )
                )
                yield replace(liquid, mass=share * liquid.mass, fsm=share * liquid.fsm, lcg=lcg, tcg=tcg)


def _middle_within(bounds: tuple[float, float], middle: float, size: float | None) -> float:
    half = (size or 0.0) / 2
    return (max(bounds[0], middle - half) + min(bounds[1], middle + half)) / 2


def without(loaded: Loaded, lost: Sequence[Weight]) -> Loaded:
    """Displacement [t] and centre of gravity (x, y, z) [m] once the `lost` liquids and their free surfaces are gone."""
    if not lost:
        return loaded
    displacement, (x, y, z) = loaded
    left = displacement - sum(liquid.mass for liquid in lost)
    return left, (
        (displacement * x - sum(liquid.longitudinal_moment for liquid in lost)) / left,
        (displacement * y - sum(liquid.transverse_moment for liquid in lost)) / left,
        (displacement * z - sum(liquid.vertical_moment + liquid.fsm for liquid in lost)) / left,
    )
