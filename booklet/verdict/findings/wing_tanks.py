"""Tanks off the centreline that the list of compartments floods on both sides at once."""

from collections.abc import Iterator, Sequence
from math import atan, degrees

from booklet.hull.damage.contents import share_within
from booklet.hull.hydrostatics.model import HullModel
from booklet.rules.kinds.base import Criterion
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_finding
from booklet.verdict.conditions.condition import Condition
from booklet.vessel.model import Vessel

# [°] of list under which flooding one side alone is taken to be no worse than flooding the whole compartment.
_SLIGHT_LIST = 7.0


def wing_tank_findings(
    vessel: Vessel, hull: HullModel | None, required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields the error `wing-tanks` for a compartment whose tanks on one side would list the vessel over 7°.

    A hole opens the tanks of one side only, but the compartment floods on both. The list is estimated by added weight,
    where Δ·GM is least. It applies only under criteria on flooding.
    """
    stiffness = [
        c.displacement * c.gm for c in conditions if c.binds and c.displacement and c.gm and c.gm > 0
    ]
    if not (hull and stiffness and any(criterion.kind.startswith("flooded-") for criterion in required)):
        return
    for room in (room for room in hull.compartments if room.y_min < 0 < room.y_max):
        moments = [
            hull.density * tank.capacity * share_within(hull, room, tank) * tank.tcg
            for tank in vessel.tanks or ()
        ]
        moment = max(sum(max(side * one, 0.0) for one in moments) for side in (-1, 1))
        if (heel := degrees(atan(moment / min(stiffness)))) > _SLIGHT_LIST:
            message = Message(
                "The tanks in {room} flood on both sides at once, but those of one side alone would list her about "
                "{heel:.0f}°. List each wing tank as a compartment, with y_min and y_max.",
                room=room.name,
                heel=heel,
            )
            yield error_finding("wing-tanks", room.file, room.line, message, room.name, round(moment, 1))
