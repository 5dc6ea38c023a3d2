"""Whether every opening is known, and some criterion looks at it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from math import atan2, degrees

import numpy as np

from booklet.form.lookup import look_up
from booklet.hull.hydrostatics.model import HullModel
from booklet.rules.judging import judge
from booklet.rules.kinds.base import Criterion
from booklet.stability.righting import RightingCurves
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_finding
from booklet.text.unknown import NotAssessed, known
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.conditions.flooded_holds import are_holds_borne
from booklet.verdict.stability_model import StabilityModel

# [°] by which a table and the hull may differ, and [m] by which a point and the hull may.
_ANGLE_SLACK, _HEIGHT_SLACK = 1.0, 0.05


def opening_findings(
    model: StabilityModel, required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields an error for each opening that is unknown, unchecked or misplaced.

    `flooding`: a decked vessel has no flooding angle.
    `hatch`: no rule looks at the hatches, and the vessel would fail with its curve ended at one.
    `openings`: the table of angles is kinder than the hull's openings, or an opening's height cannot be right.
    """
    sailing = [condition for condition in conditions if condition.binds and condition.flotation]
    yield from _no_flooding_angle(model)
    yield from _unwatched_hatch(model, required, sailing)
    if model.hull:
        yield from _overruled(model, model.hull, sailing)
        yield from _misplaced(model.hull, sailing)
    else:
        yield from _lower_than_the_table(model, sailing)


def _no_flooding_angle(model: StabilityModel) -> Iterator[Finding]:
    """Yields `flooding` for a decked vessel with cross curves and no flooding angle."""
    angles = model.form.immersion_angles
    is_given = angles is not None and "flooding" in angles.level.columns
    if (
        model.hull and not model.vessel.immersion_angles
    ):  # the rim of a hole in the hull says nothing of the vessel's vents
        is_given = any(opening.kind == "flooding" for opening in model.hull.openings)
    if model.form.cross_curves and not model.vessel.is_open and not is_given:
        message = Message(
            "No flooding angle is given, so the hull was taken as closed at any heel. Add the column “flooding” to "
            "immersion_angles.csv, or with a hull list each vent, door or open gunwale in openings.csv as “flooding”."
        )
        if model.hull and not model.vessel.immersion_angles and len(model.hull.shape.rims):
            message = Message(
                "The only flooding point is the rim of the hull's cockpit or open part. List each vent, door or "
                "open gunwale in openings.csv as “flooding”."
            )
        is_listed = angles is not None and angles.level.rows
        yield error_finding(
            "flooding", angles.file if angles and is_listed else "immersion_angles.csv", None, message
        )


def _unwatched_hatch(
    model: StabilityModel, required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields `hatch` if a condition would fail with its GZ curve ended at a hatch.

    With no rule on hatches, one counts as open unless it can be shut quickly. FAO Technical Paper 517, §5.
    """
    is_watched = any(one.kind == "hatch-angle" for one in required) or any(
        c.spec.hatches_open for c in conditions
    )
    if is_watched or are_holds_borne(conditions) or model.form.immersion_angles is None:
        return
    angles = [
        c.angles["hatch"] for c in conditions if "hatch" in c.angles and _fails_at_the_hatch(c, required)
    ]
    if angles:
        message = Message(
            "An open hatch goes under at {heel:.1f}°, and she would not comply with her curve ended there. "
            "List it as “flooding”, or say how it is shut quickly.",
            heel=min(angles),
        )
        listed = [one for one in model.hull.openings if one.kind == "hatch"] if model.hull else []
        file, line = (listed[0].file, listed[0].line) if listed else (model.form.immersion_angles.file, None)
        yield error_finding("hatch", file, line, message, round(min(angles)))


def _fails_at_the_hatch(condition: Condition, required: Sequence[Criterion]) -> bool:
    curve = condition.state.curve
    if not isinstance(curve, RightingCurves) or condition.angles["hatch"] >= curve.end:
        return False
    flooded = replace(condition.state, curve=curve.flooding_at(condition.angles["hatch"]))
    return any(judge(one, flooded).status == "fail" != judge(one, condition.state).status for one in required)


def _overruled(model: StabilityModel, hull: HullModel, conditions: Sequence[Condition]) -> Iterator[Finding]:
    """Yields `openings` where the folder's table of angles, which rules, is kinder than the hull's openings."""
    table = model.form.immersion_angles
    kinds = {opening.kind for opening in hull.openings} | (
        {"flooding"} if hull.points_of("flooding") else set()
    )
    if not (table and table.level.rows and kinds and model.form.trimmed):
        return
    for kind in sorted(kinds & set(table.level.columns)):
        pairs = []
        for condition in (one for one in conditions if kind in one.angles):
            with suppress(NotAssessed):
                trim = known(condition.state.flotation).trim or 0.0
                own = look_up(hull.tables[2], condition.state.displacement, trim)[kind]
                pairs.append((own, condition.angles[kind]))
        own, listed = min(pairs, key=lambda pair: pair[0] - pair[1], default=(0.0, 0.0))
        if own < listed - _ANGLE_SLACK:
            message = Message(
                "An opening of kind “{kind}” goes under at {own:.1f}°, and {table} says {listed:.1f}°. "
                "Correct that table, or take it out of the folder.",
                kind=kind,
                own=own,
                listed=listed,
                table=table.file,
            )
            yield error_finding(
                "openings",
                hull.openings[0].file if hull.openings else hull.file,
                None,
                message,
                kind,
                round(own),
                round(listed),
            )


def _lower_than_the_table(model: StabilityModel, conditions: Sequence[Condition]) -> Iterator[Finding]:
    """Yields `openings` for a listed opening that plainly goes under before the table's angle, with no hull to heel."""
    for opening in model.vessel.openings:
        pairs = [
            (degrees(atan2(opening.z - c.flotation.draught, abs(opening.y))), c.angles[opening.kind])
            for c in conditions
            if c.flotation and opening.kind in c.angles
        ]
        # A hull rises as it heels, so the true angle may be half as much again.
        if late := [(own, listed) for own, listed in pairs if listed > 1.5 * own + 10]:
            message = Message(
                "By its place, {name} goes under at about {own:.0f}°, and the table of angles says {listed:.0f}°. "
                "Correct one or the other.",
                name=opening.name,
                own=late[0][0],
                listed=late[0][1],
            )
            yield error_finding(
                "openings", opening.file, opening.line, message, opening.name, opening.y, opening.z
            )


def _misplaced(hull: HullModel, conditions: Sequence[Condition]) -> Iterator[Finding]:
    """Yields `openings` for a weathertight opening under water, or a deck-edge point above the hull's own edge."""
    waterlines = [(c.flotation.draught_aft, c.flotation.draught_fwd) for c in conditions if c.flotation]
    for opening in hull.openings:
        evidence = (opening.name, opening.x, opening.z)
        if opening.kind == "weathertight" and any(
            aft is not None and fwd is not None and opening.z <= aft + (fwd - aft) * opening.x / hull.length
            for aft, fwd in waterlines
        ):
            message = Message(
                "{name} is only weathertight, and is under water when she is upright. Correct its height.",
                name=opening.name,
            )
            yield error_finding("openings", opening.file, opening.line, message, *evidence)
        if opening.kind == "deck_edge" and opening.z > _edge_height(hull, opening.x) + _HEIGHT_SLACK:
            message = Message(
                "{name} is above the hull's own deck edge. Correct its height.", name=opening.name
            )
            yield error_finding("openings", opening.file, opening.line, message, *evidence)


def _edge_height(hull: HullModel, x: float) -> float:
    highest = dict(sorted((x, z) for x, _, z in hull.deck_points.tolist()))
    return float(np.interp(x, list(highest), list(highest.values())))
