"""The pictures of the wheelhouse guide: each state of the hold or the wells, with the limits that go with it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.choosing_orders import AMBER_MARGIN
from booklet.limits.deck_loads.permit import Permit
from booklet.limits.deck_loads.permits import Permits
from booklet.limits.deck_loads.solver import DeckLoadSolver
from booklet.support.messages import Message, Text
from booklet.verdict.search.situation import Fill, Situation, changing_wells
from booklet.verdict.search.twins import twins_among
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel


@dataclass(frozen=True)
class Picture:
    """One picture of the guide, with the hold or the wells drawn `empty`, `part` full or `full`.

    Its `permit` has no allowance if the state is forbidden. Within `green`, G could rise by 0.05 m: that is all of the
    permit, or less of the graded load, with or without the lifts, or else pots alone or a bare deck.
    `lines` allow more in narrower states.
    """

    name: Text
    fill: Fill
    permit: Permit
    green: Allowance | None = None
    lines: tuple[Permit, ...] = ()


def graded_loads(vessel: Vessel) -> list[Load]:
    """The load by which a picture goes from green to amber: the pots, or else the catch if it has one place on deck."""
    pots, catch = ([load for load in vessel.loads_of(kind) if load.mass] for kind in ("pots", "catch_deck"))
    return pots or (catch if len(catch) == 1 else [])


def _whenever(vessel: Vessel) -> Message:
    """The name of a picture that is the only one."""
    is_launch = vessel.mass_of("passengers") and "fishing" not in vessel.services
    return Message("With or without passengers") if is_launch else Message("At any time")


def _states(permits: Permits) -> Iterator[tuple[Text, Fill, Situation]]:
    """Yields the name of each picture, how full it is drawn, and the loadings that it stands for."""
    vessel = permits.vessel
    wells, holds = changing_wells(vessel), [load for load in vessel.loads_of("catch_hold") if load.mass]
    empty, between, full = (permits.picture_of(fill) for fill in ("empty", "any", "full"))
    if permits.pictured == "wells":
        name = wells[0].name if len(wells) == 1 else Message("All live tanks")
        yield Message("{name}: empty", name=name), "empty", empty
        if len(wells) - len(twins_among(wells)) > 1:
            yield Message("Some live tanks full"), "part", between
        elif wells[0].use == "any":
            yield Message("{name}: part full", name=name), "part", between
        else:
            yield Message("{name}: filling or emptying", name=name), "part", replace(between, wells="part")
        yield Message("{name}: full", name=name), "full", full
    elif any(permit.situation.passengers == "none" for permit in permits.situations):
        yield Message("With passengers"), "part", permits.widest
        alone = (
            Message("No passengers and no luggage") if vessel.mass_of("luggage") else Message("No passengers")
        )
        yield alone, "empty", replace(permits.widest, passengers="none")
    elif permits.pictured is None:
        yield _whenever(vessel), "part", permits.widest
    elif vessel.wells:  # a crew may call a well a hold too
        names = [hold.name for hold in holds]
        yield Message("{name}: empty", name=names), "empty", empty
        yield Message("{name}: part full", name=names), "part", between
        yield Message("{name}: full", name=names), "full", full
    else:
        is_one = len(holds) == 1
        yield Message("Hold empty") if is_one else Message("All holds empty"), "empty", empty
        yield Message("Hold part full") if is_one else Message("Holds part full"), "part", between
        yield Message("Hold full") if is_one else Message("All holds full"), "full", full


def forbidden_pictures(permits: Permits) -> tuple[Picture, ...]:
    """The pictures with no limits in them, for a vessel that is not shown to comply."""
    none = replace(permits.always, allowance=None)
    return tuple(Picture(name, fill, replace(none, situation=own)) for name, fill, own in _states(permits))


def pictures_of(permits: Permits) -> tuple[Picture, ...]:
    """The guide's pictures, each with its limits and its green. If they would all say the same, there is one."""
    vessel, pictures = permits.vessel, []
    for name, fill, situation in _states(permits):
        if situation.wells == "part":
            permit = permits.filling or replace(permits.always, situation=situation, allowance=None)
        else:
            permit = replace(permits.best_in(situation), situation=situation)
        lines = () if situation.wells == "part" else tuple(_lines(permits, situation))
        pictures.append(Picture(name, fill, permit, _green(permits.solver, permit), lines))

    def printed(picture: Picture) -> object:
        allowance = picture.permit.allowance
        return allowance and allowance.rounded(vessel), picture.green, picture.permit.situation.iced

    if any(picture.lines or printed(picture) != printed(pictures[0]) for picture in pictures):
        return tuple(pictures)
    return (replace(pictures[len(pictures) // 2], name=_whenever(vessel)),)


def _lines(permits: Permits, situation: Situation) -> list[Permit]:
    """The permits that allow more than a picture's own, each where its situation is narrower by one thing."""
    vessel, own = permits.vessel, permits.best_in(situation)
    lines = (replace(permits.best_in(one), situation=one) for one in permits.narrower_than(situation))
    return [
        line
        for line in lines
        if line.allowance and (not own.allowance or line.tonnes(vessel) > own.tonnes(vessel))
    ]


def _green(solver: DeckLoadSolver, permit: Permit) -> Allowance | None:
    """The most of a permit's printed allowance under which G could rise by 0.05 m, or None if it never could."""
    if permit.allowance is None:
        return None
    vessel = solver.vessel
    whole = permit.allowance.rounded(vessel)
    if solver.holds(permit.situation, whole, AMBER_MARGIN):
        return whole
    unhoisted = whole.without(load for lift in vessel.appliances.values() for load in lift)
    green = _green_within(solver, permit, whole)
    if unhoisted != whole and _graded_tonnes(vessel, green) <= _graded_tonnes(vessel, whole) / 4:
        # It is of more use to say what is green between lifts, if that is much more.
        between = _green_within(solver, permit, unhoisted)
        green = (
            between
            if not green or _graded_tonnes(vessel, between) > 2 * _graded_tonnes(vessel, green)
            else green
        )
    return green or _green_within(solver, permit, Allowance(pots=whole.pots))


def _graded_tonnes(vessel: Vessel, allowance: Allowance | None) -> float:
    return sum(allowance.masses(vessel)[load.id] for load in graded_loads(vessel)) if allowance else 0.0


def _green_within(solver: DeckLoadSolver, permit: Permit, most: Allowance) -> Allowance | None:
    """The allowance `most`, with as much of the graded load as leaves it green. None if that is none of it."""
    vessel, graded = solver.vessel, graded_loads(solver.vessel)
    least = most.without(graded)
    found = solver.largest(permit.situation, partial(least.toward, most), (0.0, 1.0), AMBER_MARGIN)
    green = None if found.value is None else least.toward(most, found.value).rounded(vessel)
    # With none of the graded load, it is plainer to say that the deck is clear.
    return green if not graded or green != least.rounded(vessel) or not most.loads else None
