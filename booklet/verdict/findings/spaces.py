"""Passenger spaces and fish holds that the folder may describe too kindly for flooding."""

from collections.abc import Iterator, Sequence

from booklet.hull.damage.contents import shows_passengers
from booklet.rules.kinds.base import Criterion
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_finding
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.conditions.flooded_holds import are_holds_borne, boxed_holds
from booklet.verdict.stability_model import StabilityModel

# A hold is seldom narrower than this share of the vessel's breadth.
_NARROWEST_HOLD = 0.7


def space_findings(
    model: StabilityModel, required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields the errors on what is flooded.

    `passengers`: a compartment is stated to carry none, and some lie in it. Uruguay DM 70, §2.1.2.
    `box`: the vessel bears its holds flooded, and one of them is known only by a narrow box.
    """
    vessel, hull, breadth = model.vessel, model.hull, model.vessel.settings.dimensions.breadth
    if hull and any(one.kind == "dry-passenger-spaces" for one in required):
        for room in hull.compartments:
            if room.passengers is False and shows_passengers(hull, room, vessel):
                message = Message(
                    "{room} is stated to carry no passengers, but they are placed in it. Correct one or the other.",
                    room=room.name,
                )
                yield error_finding("passengers", room.file, room.line, message, room.name)
    if breadth and are_holds_borne(conditions):
        for hold in (one for one in boxed_holds(model) if one.breadth < _NARROWEST_HOLD * breadth):
            message = Message(
                "{hold} was flooded as a box only {breadth:.2f} m wide. Give the size of the whole space that the sea "
                "would fill, or list its compartment.",
                hold=hold.name,
                breadth=hold.breadth,
            )
            yield error_finding(
                "box", hold.loads[0].file, hold.loads[0].line, message, hold.name, hold.breadth
            )
