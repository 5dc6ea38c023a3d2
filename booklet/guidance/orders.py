"""The sentences that the skipper's limits rest on. Each forbids something that was not shown to be safe."""

from collections.abc import Iterator

from booklet.limits.deck_loads.allowance import LEAST_STORES
from booklet.limits.deck_loads.choices import used_together
from booklet.limits.deck_loads.permits import Permits
from booklet.stability.icing import ICE_DENSITY, IceRates
from booklet.support.messages import Message
from booklet.text.numerals import round_down, round_up
from booklet.text.us_units import as_load
from booklet.vessel.kinds import CONSUMABLES, ON_DECK, WEIGHED_ON_DECK
from booklet.vessel.model import Vessel


def orders_of(vessel: Vessel, permits: Permits, rates: IceRates) -> tuple[Message, ...]:
    """The orders to the skipper that the limits on deck rest on: stowage, tanks, lifting and frozen spray.

    There are none if no loading is permitted.
    """
    if not permits.granted:
        return ()
    orders = [*_must_stay(vessel)]
    if not permits.always.allowance:
        orders.insert(
            0,
            Message(
                "Sail only as the table allows. In any other state she may capsize, even with a bare deck."
            ),
        )
    if not vessel.is_open:
        orders += [*_below(vessel), *_on_deck(vessel)]
    else:
        is_boxed = any(not load.is_bulk for load in vessel.loads_of("catch_hold"))
        orders += [Message("Stow the catch in boxes on the bottom.")] * is_boxed
        has_more = vessel.mass_of(*ON_DECK)
        orders += _on_deck(vessel) if has_more else [Message("Carry no other load.")]
    return (*orders, *_tanks(vessel), *_lifting(vessel), _spray(vessel, rates))


def _must_stay(vessel: Vessel) -> Iterator[Message]:
    """Orders for the loads of which some must stay aboard."""
    for load in vessel.loads or ():
        if load.least and load.mass and load.traits.follows != "always":
            yield Message(
                "{load}: keep at least {mass:g} t aboard.",
                load=load.name,
                mass=as_load(round_up(load.mass * load.least / 100, 2)),
            )


def _below(vessel: Vessel) -> Iterator[Message]:
    """Orders for the catch in the hold: boxes and boards."""
    holds = [load for load in vessel.loads_of("catch_hold") if load.mass]
    boxed = [hold.name for hold in holds if not hold.is_bulk]
    boarded = [hold for hold in holds if hold.is_bulk and hold.divisions]
    if boxed and len(boxed) == len(holds):
        yield Message("No catch in bulk. Stow it in boxes or boarded pounds.")
    elif boxed:
        yield Message("{holds}: no catch in bulk.", holds=tuple(boxed))
    for hold in boarded:
        yield Message(
            "{hold}: keep the boards in, so that it is in {parts} parts across.",
            hold=hold.name,
            parts=hold.divisions + 1,
        )


def _tanks(vessel: Vessel) -> Iterator[Message]:
    tanks = vessel.tanks or ()
    if any(tank.traits.is_consumable for tank in tanks):
        yield Message(
            "Be in port before fuel, water or stores fall under {percent:g}%.", percent=LEAST_STORES
        )
    groups = [group for kind in CONSUMABLES for group in used_together([t for t in tanks if t.kind == kind])]
    if any(len(group) > 1 for group in groups):
        yield Message("Keep each port tank as full as its starboard twin.")

    def named(use: str) -> tuple[str, ...]:
        return tuple(tank.name for tank in tanks if tank.use == use)

    if names := named("empty-or-full"):
        yield Message("{tanks}: empty or pressed full. Fill and empty in port only.", tanks=names)
    if names := named("empty"):
        yield Message("{tanks}: always empty.", tanks=names)
    if names := named("full"):
        yield Message("{tanks}: always pressed full.", tanks=names)


def _on_deck(vessel: Vessel) -> Iterator[Message]:
    catch = [load for load in vessel.loads_of("catch_deck") if load.mass]
    if not catch:
        yield Message("No catch on deck.")
    elif not all(load.is_bulk for load in catch):
        yield Message("Box or board the catch on deck, so that it cannot slide.")
    for kind in WEIGHED_ON_DECK:
        places = [load for load in vessel.loads_of(kind) if load.mass]
        shares = tuple(
            Message(
                "{load} {percent:g}%",
                load=load.name,
                percent=round_down(100 * load.mass / vessel.mass_of(kind), 0),
            )
            for load in places
        )
        if len(places) > 1:
            yield Message("No one place may take more than its share of the limit: {shares}.", shares=shares)
    if vessel.mass_of("pots"):
        yield Message("Stack pots evenly. Fill each tier before you start the next.")
    if vessel.mass_of(*ON_DECK, "cargo"):
        yield Message("No other cargo on deck.")
    else:
        yield Message("No boxes or cargo on deck.")


def _lifting(vessel: Vessel) -> Iterator[Message]:
    lifts = [[load for load in lift if load.mass] for lift in vessel.appliances.values()]
    lifts = [lift for lift in lifts if lift]
    if not lifts:
        yield Message("Do not hoist any load.")
        return
    if len(lifts) > 1:
        yield Message("Lift with one appliance at a time.")
    if not any(load.tcg for lift in lifts for load in lift):
        yield Message("Hoist on the centreline only, never over the side.")
    for lift in (lift for lift in lifts if len(lift) > 1):
        yield Message(
            "Lift these together, never one alone: {loads}.", loads=tuple(load.name for load in lift)
        )


def _spray(vessel: Vessel, rates: IceRates) -> Message:
    """The order on frozen spray: how thick it may grow, or that none is allowed for."""
    if not vessel.settings.ices:
        return Message("No frozen spray is allowed for. If it starts to form, make for shelter.")
    centimetres = round_down(100 * rates.deck / ICE_DENSITY, 0 if rates.deck > 0.02 else 1)
    return Message(
        "Break off frozen spray before it is {deck:g} cm thick on top, or {side:g} mm on the sides.",
        deck=centimetres,
        side=round_down(1000 * rates.side / ICE_DENSITY, 0),
    )
