"""A range of loadings that a skipper can tell at a glance, and whether a loading is in it and keeps the orders."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from booklet.stability.liquids import FULL_PERCENT
from booklet.stability.loading import Stowage
from booklet.verdict.search.orders import Order
from booklet.verdict.search.twins import Space
from booklet.vessel.kinds import CONSUMABLES
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Tank

Fill = Literal["any", "empty", "part", "full"]
LEAST_STORES, HALF_STORES = 10.0, 50.0
# Percents that differ by less are the same.
ROUNDING = 1e-6


@dataclass(frozen=True)
class Situation:
    """A range of loadings, by the state of the stores, hold, wells, gear, ice and passengers.

    Fuel and stores are at `stores_from` percent or more. If `iced`, the vessel may have frozen spray on it.
    Wells that are `part` full are being filled, whatever their use, and may be at any level.
    """

    stores_from: float = LEAST_STORES
    hold: Fill = "any"
    wells: Fill = "any"
    iced: bool = False
    gear: Literal["any", "stowed", "wet"] = "any"
    passengers: Literal["any", "none"] = "any"

    def takes_in(self, other: "Situation") -> bool:
        """Whether every loading of the `other` situation is also one of this situation."""
        return (
            self.stores_from <= other.stores_from
            and self.hold in ("any", other.hold)
            and (self.wells == other.wells or (self.wells == "any" and other.wells != "part"))
            and self.gear in ("any", other.gear)
            and self.passengers in ("any", other.passengers)
            and self.iced >= other.iced
        )


@dataclass(frozen=True)
class Levels:
    """The percents at which one tank or load may be: from `least` to `most`, and in each of the `states`."""

    least: float = 0.0
    most: float = 100.0
    states: tuple[str, ...] = ()

    def has(self, percent: float) -> bool:
        """Whether this `percent` is one of them."""
        state = "empty" if percent <= 0 else "full" if percent >= FULL_PERCENT - ROUNDING else "part"
        is_in_state = all(one == "any" or state in one.split("-or-") for one in self.states)
        return is_in_state and self.least - ROUNDING <= percent <= self.most + ROUNDING


def changing_wells(vessel: Vessel) -> tuple[Tank, ...]:
    """The wells that the skipper may fill and empty."""
    return tuple(well for well in vessel.wells if well.use in ("any", "empty-or-full"))


def levels_of(
    space: Space, orders: Sequence[Order], situation: Situation, most: Mapping[str, float] | None = None
) -> Levels:
    """The percents that the `orders` and the `situation` leave for a tank, or for a load with no limit of its own.

    `most` [t, by id] is for any load that may be more than is listed.
    """
    if isinstance(space, Tank):
        uses = tuple(order.uses[space.id] for order in orders if space.id in order.uses)
        if not space.traits.holds_catch or space.use in ("empty", "full"):
            return Levels(states=uses)
        return Levels(states=() if situation.wells == "part" else (*uses, situation.wells))
    least = [order.least.get(space.id, 0.0) for order in orders]
    least.append(situation.stores_from if space.traits.follows == "stores" else 0.0)
    if space.traits.per_passenger and situation.passengers == "none":
        return Levels(max(least), 0.0)
    highest = 100 * most[space.id] / space.mass if most and space.id in most else 100.0
    return Levels(max(least), highest, (situation.hold,) if space.traits.holds_catch else ())


def percents_of(vessel: Vessel, stowage: Stowage) -> dict[str, float]:
    """How full [%] each tank and each load that has a mass is, by id."""
    tanks = {tank.id: stowage.tanks.get(tank.id, 0.0) for tank in vessel.tanks or ()}
    loads = (load for load in vessel.loads or () if load.mass)
    return tanks | {load.id: 100 * stowage.loads.get(load.id, 0.0) / load.mass for load in loads}


def _least_liquid(vessel: Vessel, percents: Mapping[str, float]) -> float:
    """The percent that is left of the consumable liquid of which there is least."""
    liquids = [[tank for tank in vessel.tanks or () if tank.kind == kind] for kind in CONSUMABLES]
    left = (
        sum(tank.capacity * percents[tank.id] for tank in tanks) / sum(tank.capacity for tank in tanks)
        for tanks in liquids
        if tanks
    )
    return min(left, default=100.0)


def is_in(
    vessel: Vessel,
    stowage: Stowage,
    orders: Sequence[Order],
    situation: Situation,
    cargo: Mapping[str, float],
) -> bool:
    """Whether a `stowage` is in a `situation`, and keeps the `orders` and the most `cargo` [t, by id].

    The limits on deck are not looked at.
    """
    percents = percents_of(vessel, stowage)
    unlimited = (one for one in vessel.tanks_and_loads if one.id in percents and not one.traits.limit)
    return (
        all(levels_of(space, orders, situation, cargo).has(percents[space.id]) for space in unlimited)
        and all(
            percents[this] <= percents[that] + balance.slack + ROUNDING
            for order in orders
            for balance in order.balances
            for this in balance.these
            for that in balance.those
        )
        and _least_liquid(vessel, percents) >= situation.stores_from - ROUNDING
        and (situation.iced or not (stowage.iced or stowage.extra))
        and situation.gear != ("stowed" if stowage.wet_gear else "wet")
    )
