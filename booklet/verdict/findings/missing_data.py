"""What the folder leaves out, or states at odds with itself, where that could favour the vessel."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from math import inf

from booklet.maths.polygons import crosses_itself, heights_at
from booklet.rules.book import RuleBook
from booklet.stability.crowd import STANDING_HEIGHT
from booklet.stability.windage import profile_windage
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_at_key, error_finding
from booklet.text.unknown import NotAssessed
from booklet.text.us_units import as_load
from booklet.verdict.conditions.condition import Condition
from booklet.vessel.kinds import KINDS
from booklet.vessel.model import Vessel
from booklet.vessel.passengers import ABOVE_THEIR_DECK, SEAT_AREA, SEAT_WIDTH

# [t/m³] More than fish in sea water, and less than any loose fish that can run.
_DENSEST_CATCH, _LIGHTEST_BULK_CATCH = 1.2, 0.7


def missing_data_findings(
    vessel: Vessel, books: Mapping[str, RuleBook], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields an error for each gap or contradiction in the folder that could favour the vessel.

    `draught`: a rule book asks for a maximum draught, and none is stated.
    `absent`: a kind of load that the vessel must have is not listed.
    `gear`: gear stowed below has no height for when it is on deck.
    `box`: a load's size does not fit its mass, density or place.
    `passengers`: their mass, seats or shelter fall short of their number.
    `passenger-height`: passengers are listed on none of their decks, or lower than they could sit, or a deck has none.
    `profile`: the wind profile is faulty, misses a house, or is larger than the table of windage.
    """
    yield from _draught(vessel, books)
    yield from _loads(vessel)
    yield from _boxes(vessel)
    yield from _passengers(vessel)
    yield from _passenger_heights(vessel)
    yield from _closed_decks(vessel)
    yield from _profile(vessel)
    yield from _undrawn_houses(vessel)
    yield from _windage_table(vessel, conditions)


def _draught(vessel: Vessel, books: Mapping[str, RuleBook]) -> Iterator[Finding]:
    """Yields `draught` for each book that asks for a maximum draught, if none is stated.

    Where no book asks for a maximum draught, the booklet's own limit on it serves.
    """
    for book in books.values() if vessel.settings.dimensions.max_draught is None else ():
        for entry in book.criterion:
            if entry.kind == "max-draught" and entry.limit is None:
                message = Message(
                    "{book} {clause} asks for a maximum draught. Add max_draught to [dimensions].",
                    book=book.name,
                    clause=entry.clause,
                )
                yield error_at_key("draught", vessel.settings_file, ("dimensions",), message, book.name)


def _loads(vessel: Vessel) -> Iterator[Finding]:
    """Yields `absent` for kinds of load that must be listed, and `gear` for gear with no height on deck."""
    if vessel.loads is None:
        return
    needed = [name for name, kind in KINDS.items() if set(kind.needed_by) & set(vessel.services)]
    if vessel.mass_of("pots"):
        needed.remove("gear")
    if absent := tuple(kind for kind in needed if not vessel.loads_of(kind)):
        message = Message(
            "No load of these kinds is listed: {kinds}. Add a row for each, with mass 0 if there is none.",
            kinds=tuple(f"“{kind}”" for kind in absent),
        )
        yield error_finding(
            "absent", vessel.loads[0].file if vessel.loads else "loads.csv", None, message, *absent
        )
    depth = vessel.settings.dimensions.depth or inf
    for load in vessel.loads if "fishing" in vessel.services else ():
        if load.traits.gets_wet and load.mass and load.vcg_on_deck is None and load.vcg < depth:
            message = Message(
                "{load} has no vcg_on_deck, so wet gear stays at its stowed height. Give it, even if it is the same.",
                load=load.name,
            )
            yield error_finding("gear", load.file, load.line, message, load.id, load.vcg)


def _boxes(vessel: Vessel) -> Iterator[Finding]:
    """Yields `box` for a load whose size does not fit its mass, density or place.

    A box too tall lets the centre fall too far. One too small understates bulk's free surface, or pots' ice.
    """
    floor = -vessel.settings.dimensions.deepest_keel - 0.05
    for load in vessel.loads or ():
        if load.height and load.vcg - load.height / 2 < floor:
            message = Message(
                "{load} is {height:g} m high, which takes it below the keel. vcg is its centre when full.",
                load=load.name,
                height=load.height,
            )
            yield error_finding("box", load.file, load.line, message, load.id, load.height, load.vcg)
        volume, is_catch = load.volume, load.traits.shows == "fishing"
        if is_catch and load.is_bulk and load.density and load.density < _LIGHTEST_BULK_CATCH:
            message = Message(
                "{load} is in bulk at {density:g} t/m³, and fish in bulk is seldom under {least:g} t/m³. "
                "Check its density.",
                load=load.name,
                density=load.density,
                least=_LIGHTEST_BULK_CATCH,
            )
            yield error_finding("box", load.file, load.line, message, load.id, "density", load.density)
        densest = min(_DENSEST_CATCH, 1.05 * (load.density or inf))
        if volume and is_catch and load.mass > densest * volume:
            message = Message(
                "{mass:g} t of {load} cannot fit in {volume:.2f} m³. Check its length, breadth and height.",
                mass=as_load(load.mass),
                load=load.name,
                volume=volume,
            )
            yield error_finding("box", load.file, load.line, message, load.id, load.mass, round(volume, 2))


def _passengers(vessel: Vessel) -> Iterator[Finding]:
    """Yields `passengers` if their listed mass, or the seats or shelter, fall short of their number."""
    stated, file = vessel.settings.passengers, vessel.settings_file
    listed, count = vessel.loads_of("passengers"), stated.count or 0
    if listed and (mass := vessel.mass_of("passengers")) < 0.99 * count * stated.mass:
        message = Message(
            "The loads have {mass:.3f} t of passengers, and {count} of them weigh {needed:.3f} t.",
            mass=as_load(mass),
            count=count,
            needed=as_load(count * stated.mass),
        )
        yield error_finding("passengers", listed[0].file, listed[0].line, message, mass, count, stated.mass)
    places: list[float] = [n for n in (stated.seats, stated.sheltered) if n is not None]
    places += [
        room / each
        for room, each in ((stated.bench_length, SEAT_WIDTH), (stated.sheltered_area, SEAT_AREA))
        if room
    ]
    if count > min(places, default=count) + 1e-9:
        message = Message(
            "There are seats or shelter for fewer than the {count} passengers stated.", count=count
        )
        yield error_at_key("passengers", file, ("passengers", "count"), message, "places", count, min(places))


def _passenger_heights(vessel: Vessel) -> Iterator[Finding]:
    """Yields `passenger-height` for passengers whose centre is not at a sitting or standing height over any deck.

    Then either they are listed too low, or a deck is left out. Uruguay DM 70, §3.5.2.4.
    """
    decks, (least, most) = vessel.settings.passengers.deck, ABOVE_THEIR_DECK
    for load in (load for load in vessel.loads_of("passengers") if decks and load.mass):
        if not min(one.z for one in decks) + least <= load.vcg + 1e-6 <= max(one.z for one in decks) + most:
            message = Message(
                "{load} has a VCG of {vcg:g} m, which is not {least:g} to {most:g} m above a deck in "
                "[[passengers.deck]]. Correct it, or list their deck.",
                load=load.name,
                vcg=load.vcg,
                least=least,
                most=most,
            )
            yield error_finding("passenger-height", load.file, load.line, message, load.id, load.vcg)


def _closed_decks(vessel: Vessel) -> Iterator[Finding]:
    """Yields a warning for each upper deck with no load of passengers, since the guide then closes it.

    With several loads it is the error `passenger-height`, since one of them may be that deck's, listed too low.
    """
    rows, file = vessel.loads_of("passengers"), vessel.settings_file
    for deck in vessel.closed_decks:
        if any(vessel.settings.passengers.is_on(deck, row.vcg) for row in rows):
            continue
        message = Message(
            "No load of passengers is at the height of {deck}, so the guide allows none there. List them in a row of "
            "their own with a VCG of about {vcg:.2f} m, or with mass 0 if there are none.",
            deck=deck.name,
            vcg=deck.z + STANDING_HEIGHT,
        )
        key = ("passengers", "deck", vessel.settings.passengers.deck.index(deck))
        if sum(bool(row.mass) for row in rows) > 1:
            yield error_at_key("passenger-height", file, key, message, deck.name, deck.z)
        else:
            yield Finding("warning", file.name, file.line(*key), message)


def _profile(vessel: Vessel) -> Iterator[Finding]:
    """Yields `profile` if the outline crosses itself, or is too small for the vessel."""
    profile, size, file = vessel.settings.wind.profile, vessel.settings.dimensions, vessel.settings_file
    if profile is None:
        return
    xs, zs = zip(*profile, strict=True)
    if (
        crosses_itself(profile)
        or max(xs) - min(xs) < 0.85 * (size.length or 0)
        or max(zs) < (size.depth or 0)
    ):
        message = Message(
            "The profile crosses itself, or is too small for the vessel. List its points in order round the outline."
        )
        yield error_at_key("profile", file, ("wind", "profile"), message, sum(xs), sum(zs))


def _undrawn_houses(vessel: Vessel) -> Iterator[Finding]:
    """Yields `profile` for a house that stands above the profile of a vessel that ices.

    The wind finds a superstructure that the profile leaves out, and the ice does not.
    """
    settings = vessel.settings
    for house in settings.hull.superstructure if settings.ices and settings.wind.profile else ():
        tops = heights_at(settings.wind.profile or (), (house.aft + house.fwd) / 2)
        if max(tops, default=0.0) < house.top - 0.1:
            message = Message(
                "{name} stands above the profile, so its ice is missed. Draw it in.", name=house.name
            )
            yield error_at_key(
                "profile", vessel.settings_file, ("wind", "profile"), message, house.name, house.top
            )


def _windage_table(vessel: Vessel, conditions: Sequence[Condition]) -> Iterator[Finding]:
    """Yields `profile` if the table of windage gives under 90% of the profile's wind moment."""
    table, profile = vessel.windage, vessel.settings.wind.profile
    if not (table and profile):
        return
    shares = []
    for condition in conditions:
        with suppress(NotAssessed):
            listed, drawn = condition.state.windage, profile_windage(profile, condition.state.draught)
            shares += [listed.area * listed.lever / (drawn.area * drawn.lever)] if drawn else []
    if shares and min(shares) < 0.9:
        message = Message(
            "This table gives {percent:.0f}% of the wind moment that profile in [wind] does. Correct one of them.",
            percent=100 * min(shares),
        )
        yield error_finding("profile", table.file, None, message, round(min(shares), 1))
