"""The sentences that the skipper's limits rest on. Each forbids something that was not shown to be safe."""

from collections.abc import Iterator
from itertools import pairwise
from math import floor

from booklet.limits.deck_loads.allowance import are_twin_derricks, pot_tiers
from booklet.limits.deck_loads.permits import Permits
from booklet.stability.icing import ICE_DENSITY, IceRates
from booklet.support.messages import Message
from booklet.support.units import FOOT
from booklet.text.numerals import at_most
from booklet.text.us_units import WATERLINE, System, as_load
from booklet.verdict.search.situation import LEAST_STORES
from booklet.vessel.kinds import ON_DECK
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel

_ONLY_AS_PICTURED = Message(
    "Sail only as the pictures allow. In any other state she may capsize, even with a bare deck."
)


def loading_orders(permits: Permits, rates: IceRates) -> tuple[Message, ...]:
    """The orders on stowage, tanks and frozen spray. There are none if no loading is permitted."""
    vessel = permits.vessel
    if not permits.granted:
        return ()
    orders = [] if permits.always.allowance else [_ONLY_AS_PICTURED]
    if "fishing" not in vessel.services:
        orders += _cargo(vessel)
    elif not vessel.is_open:
        orders += [*_below(vessel), *_on_deck(vessel)]
    else:
        is_boxed = any(load.mass and not load.is_bulk for load in vessel.loads_of("catch_hold"))
        orders += [Message("Stow the catch in boxes on the bottom.")] * is_boxed
        orders += _on_deck(vessel) if vessel.mass_of(*ON_DECK) else [Message("Carry no other load.")]
    if any(one.traits.follows in ("fuel", "stores") for one in vessel.tanks_and_loads):
        orders.append(Message("Fuel, water, stores: never under {percent:g}%.", percent=LEAST_STORES))
    orders += [order.text for order in permits.solver.orders if order.text]
    return (*dict.fromkeys(orders), _spray(vessel, rates))


def _cargo(vessel: Vessel) -> Iterator[Message]:
    """Orders for a vessel that does not fish, on its cargo and its passengers."""
    cargo = [load for load in vessel.loads_of("cargo") if load.mass]
    yield Message("Cargo only in the places named, and lashed.") if cargo else Message("Carry no cargo.")
    if packed := tuple(load.name for load in cargo if not load.is_bulk):
        yield (
            Message("No cargo in bulk.")
            if len(packed) == len(cargo)
            else Message("{holds}: no cargo in bulk.", holds=packed)
        )
    yield from _boards(vessel)
    if not vessel.mass_of("passengers"):
        yield Message("Carry no passengers.")
    if closed := vessel.closed_decks:
        yield Message("No passengers on: {decks}.", decks=tuple(deck.name for deck in closed))
    spaces = [one for one in vessel.loads_of("passengers") if one.mass]
    if len(spaces) > 1 and vessel.settings.passengers.count:
        most = tuple(f"{one.name} {vessel.passengers_in(one)}" for one in spaces)
        yield Message("Most passengers in each space: {spaces}.", spaces=most)


def _boards(vessel: Vessel) -> Iterator[Message]:
    for load in (load for load in vessel.loads or () if load.mass and load.is_bulk and load.divisions):
        yield Message("{hold}: boards in, {parts} parts across.", hold=load.name, parts=load.divisions + 1)


def _is_all_boxed(vessel: Vessel) -> bool:
    """Whether the vessel has a hold, and none of its catch was studied in bulk, below or on deck."""
    catch = (*vessel.loads_of("catch_hold"), *vessel.loads_of("catch_deck"))
    return bool(vessel.mass_of("catch_hold")) and not any(load.is_bulk for load in catch if load.mass)


def _below(vessel: Vessel) -> Iterator[Message]:
    """Orders for the catch in the hold: boxes and boards."""
    boxed = [hold.name for hold in vessel.loads_of("catch_hold") if hold.mass and not hold.is_bulk]
    if _is_all_boxed(vessel):
        yield Message("No catch in bulk, below or on deck. Use boxes or pound boards.")
    elif boxed:
        yield Message("{holds}: no catch in bulk.", holds=tuple(boxed))
    yield from _boards(vessel)


def _on_deck(vessel: Vessel) -> Iterator[Message]:
    catch = [load for load in vessel.loads_of("catch_deck") if load.mass]
    if not catch:
        yield Message("No catch on deck.")
    elif not all(load.is_bulk for load in catch) and (vessel.is_open or not _is_all_boxed(vessel)):
        yield Message("Deck catch in boxes or pounds.")
    if vessel.mass_of("pots"):
        yield _stacking(vessel)
    yield (
        Message("No other deck cargo.")
        if vessel.mass_of(*ON_DECK, "cargo")
        else Message("No boxes or cargo on deck.")
    )


def _stacking(vessel: Vessel) -> Message:
    """The order in which pots are stacked: by height, so that with several stacks each row must be named."""
    tiers = pot_tiers(vessel)
    places = [sorted((round(row.lcg, 1), round(row.tcg, 1)) for row in tier) for tier in tiers]
    if all(set(upper) <= set(lower) for lower, upper in pairwise(places)):
        return Message("Stack pots evenly. Fill each tier before the next.")
    steps = " → ".join(" + ".join(row.name for row in tier) for tier in tiers)
    return Message("Stack pots evenly, and fill each place before the next: {steps}.", steps=steps)


def well_orders(permits: Permits) -> tuple[Message, ...]:
    """The order for wells that are to be empty or full: whether, and with what on deck, they may be filled at sea."""
    names = [well.name for well in permits.vessel.wells if well.use == "empty-or-full"]
    if not (names and permits.granted):
        return ()
    filling = permits.filling
    if not (filling and filling.allowance):
        return (Message("{tanks}: empty or pressed full. Fill and empty in port only.", tanks=names),)
    if filling.allowance == permits.always.allowance and not permits.situations:
        return (Message("{tanks}: empty or pressed full. May be filled at sea.", tanks=names),)
    terms = [Message("within the lowest figures")]
    if filling.allowance != permits.always.allowance:
        pots = Message(
            "with {count} pots at most and nothing else on deck or hoisted", count=filling.allowance.pots
        )
        terms = [pots if filling.allowance.pots else Message("with deck and hooks clear")]
        terms += [Message("no frozen spray")] * (filling.situation.iced != permits.widest.iced)
    return (Message("{tanks}: empty or full. Pump at sea only {terms}.", tanks=names, terms=terms),)


def _reach(metres: float, system: System) -> float:
    """A distance [m] from the centreline, rounded down to a tenth of a foot or to a centimetre."""
    step = 0.1 * float(FOOT) if system == "us" else 0.01
    return round(step * floor(metres / step + 1e-6), 6)


def where_it_lifts(vessel: Vessel, load: Load) -> Message:
    """Where a load may be hoisted: the side, and the most that its block may be off the centreline."""
    reach = _reach(abs(load.tcg), vessel.settings.units)
    if not load.tcg:
        return Message("on the centreline only")
    side = Message("to starboard") if load.tcg > 0 else Message("to port")
    if are_twin_derricks(vessel.appliances[load.appliance]):
        return Message("{side}, block {reach:g} m out; swing both sides in together", side=side, reach=reach)
    if load.tcg > 0:
        return Message("starboard only, maximum reach {reach:g} m", reach=reach)
    return Message("port only, maximum reach {reach:g} m", reach=reach)


def lifting_orders(permits: Permits) -> tuple[Message, ...]:
    """The orders on where each appliance may lift, and on twin derricks. There are none if no loading is permitted."""
    vessel = permits.vessel
    if not permits.granted:
        return ()
    printed = [permit.allowance.rounded(vessel) for permit in permits.granted if permit.allowance]
    lifts = {
        name: loads
        for name, lift in vessel.appliances.items()
        if (loads := [one for one in lift if one.mass])
    }
    orders = [Message("Make one lift at a time.")] * (len(lifts) > 1)
    for name, lift in lifts.items():
        for load in lift:
            own = name if name and len(lift) == 1 else load.name
            orders.append(Message("{load}: hoist {where}.", load=own, where=where_it_lifts(vessel, load)))
        if are_twin_derricks(lift):
            orders.append(
                Message(
                    "{loads}: the two sides may differ by {mass:g} t at most.",
                    loads=[load.name for load in lift],
                    mass=as_load(min(one.differences.get(name, 0.0) for one in printed)),
                )
            )
    return tuple(orders) or (Message("Do not hoist any load."),)


def _spray(vessel: Vessel, rates: IceRates) -> Message:
    """The order on frozen spray: how thick it may grow, or that none is allowed for."""
    if not vessel.settings.ices:
        return Message("If spray freezes, make for shelter.")
    deck, side = (_thickness(rate / ICE_DENSITY, vessel.settings.units) for rate in (rates.deck, rates.side))
    return Message(
        "Break off frozen spray before it is {deck} thick on top, or {side} on the sides.",
        deck=deck,
        side=side,
    )


def _thickness(metres: float, system: System) -> str:
    """A thickness of ice with its unit, rounded down to a quarter of an inch, a centimetre or a millimetre."""
    if system == "us":
        inches = WATERLINE.us.figure(at_most(metres), 2)
        return f"{inches.removeprefix('0') or 0} in"
    return f"{floor(100 * metres)} cm" if metres > 0.02 else f"{floor(1000 * metres)} mm"
