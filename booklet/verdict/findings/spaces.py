"""Passenger spaces and fish holds that the folder may describe too kindly for flooding."""

from collections.abc import Iterator, Sequence

from booklet.hull.damage.contents import shows_passengers, volume_of_tanks
from booklet.rules.kinds.base import Criterion
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_finding
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.conditions.flooded_holds import BoxedHold, CompartmentHold, are_holds_borne, fish_holds
from booklet.verdict.stability_model import StabilityModel

# A hold is seldom narrower than this share of the vessel's breadth, or ends under this share of its depth.
_NARROWEST_HOLD, _LOWEST_TOP = 0.7, 0.85
# The usual figure for an engine room. An empty hold has more room than that.
_LEAST_PERMEABILITY = 0.85
# Tanks that take up more than this share of a hold change where its water lies.
_MOST_TANKS = 0.05
# [t/m³] at which catch of no stated density could still be stowed.
_DENSEST_STOWAGE = 1.0


def space_findings(
    model: StabilityModel, required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields the errors on what is flooded.

    `passengers`: a compartment is stated to carry none, and some lie in it. Uruguay DM 70, §2.1.2.
    `box`: the vessel bears its holds flooded, and one of them is known only by a narrow or low box, or is a
    compartment that has tanks in it or is too small for its catch.
    `permeability`: it bears them, and one is a compartment that lets in too little water.
    """
    vessel, hull = model.vessel, model.hull
    if hull and any(one.kind == "dry-passenger-spaces" for one in required):
        for room in hull.compartments:
            if room.passengers is False and shows_passengers(hull, room, vessel):
                message = Message(
                    "{room} is stated to carry no passengers, but they are placed in it. Correct one or the other.",
                    room=room.name,
                )
                yield error_finding("passengers", room.file, room.line, message, room.name)
    if are_holds_borne(conditions):
        holds = fish_holds(model)
        rooms = [one for one in holds if isinstance(one, CompartmentHold)]
        yield from _small_boxes(model, [one for one in holds if isinstance(one, BoxedHold)])
        yield from _doubtful_compartments(model, rooms)
        yield from _low_permeabilities(rooms)


def _small_boxes(model: StabilityModel, holds: Sequence[BoxedHold]) -> Iterator[Finding]:
    """Yields `box` for a flooded hold whose box may be that of the catch, and not of the whole space."""
    size = model.vessel.settings.dimensions
    for hold in holds:
        if hold.breadth < _NARROWEST_HOLD * (size.breadth or 0.0) or hold.top < _LOWEST_TOP * (
            size.depth or 0.0
        ):
            message = Message(
                "{hold} was flooded as a box {breadth:.2f} m wide, up to {top:.2f} m above the baseline, which is "
                "narrow or low for a hold. Give the size of the whole space that the sea would fill, or list its "
                "compartment.",
                hold=hold.name,
                breadth=hold.breadth,
                top=hold.top,
            )
            first = next(iter(hold.shares))
            yield error_finding("box", first.file, first.line, message, hold.name, hold.breadth, hold.top)


def _doubtful_compartments(model: StabilityModel, holds: Sequence[CompartmentHold]) -> Iterator[Finding]:
    """Yields `box` for a flooded compartment that is less than the hold, or is the hold and some tanks."""
    for hold in holds:
        room = hold.compartment
        needed = sum(one.mass / (one.density or _DENSEST_STOWAGE) for one in hold.shares if not one.volume)
        if needed > hold.volume / room.permeability:
            message = Message(
                "{room} was flooded as a hold, and is too small for its catch. Give the length, breadth and height of "
                "the whole hold.",
                room=room.name,
            )
            yield error_finding("box", room.file, room.line, message, room.name, "catch", needed)
        tanks = volume_of_tanks(model.hull, room, model.vessel.tanks or ()) if model.hull else 0.0
        if tanks > _MOST_TANKS * hold.volume:
            message = Message(
                "{room} was flooded as a hold, with the {volume:.1f} m³ that tanks take up in it. List the space of "
                "those tanks as a compartment of its own.",
                room=room.name,
                volume=tanks,
            )
            yield error_finding("box", room.file, room.line, message, room.name, "tanks", round(tanks, 1))


def _low_permeabilities(holds: Sequence[CompartmentHold]) -> Iterator[Finding]:
    for room in (hold.compartment for hold in holds):
        if room.permeability < _LEAST_PERMEABILITY:
            message = Message(
                "{room} was flooded with a permeability of {stated:g}, and an empty hold has {least:g} or more. "
                "Give the figure for the empty hold. The catch is allowed for separately.",
                room=room.name,
                stated=room.permeability,
                least=_LEAST_PERMEABILITY,
            )
            yield error_finding("permeability", room.file, room.line, message, room.name, room.permeability)
