"""Crowding, turning, and the GM formulae for passengers."""

import numpy as np

from booklet.maths.arrays import Array, Floats
from booklet.rules.kinds.base import NO_FREEBOARD, NO_REST, Criterion, Kind, Measure, curves_reaching
from booklet.rules.state import StateBatch
from booklet.rules.workings import Step, Working, gm_working, lever_diagram, shaded
from booklet.stability.heeling import by_cosine, turning_moment
from booklet.stability.righting import RightingCurves
from booklet.stability.weather import KNOT
from booklet.support.messages import Message
from booklet.vessel.lacking import needed

_LONG_TON = 1.016


def heel_under(
    states: StateBatch,
    curves: RightingCurves,
    moment: Array,
    limit: Floats,
    title: Message,
    steps: tuple[Step, ...],
) -> Measure:
    """The heel [°] at which the `curves` meet the lever M·cos φ/Δ of a heeling `moment` M [t·m].

    Raises NotAssessed where there is no such heel and the cross curves end before the `limit` [°].
    """
    size = moment / states.displacement
    heel = curves.listed_by(size).equilibrium()
    curves_reaching(states, limit, np.isnan(heel))

    def explain() -> Working:
        lever, stop = by_cosine(size), np.minimum(np.fmax(30.0, 2 * heel), curves.end)
        areas = [(Message("Reserve"), shaded(curves, lever, heel, stop))]
        last = (
            Step(Message("Heeling lever upright"), size, "m", 4, "M / Δ"),
            Step(Message("Heel"), heel, "°", 1),
        )
        return Working(
            title, (*steps, *last), lever_diagram(curves, [("M·cos φ / Δ", lever)], areas, heel, (0, stop))
        )

    return Measure(heel, lost=NO_REST, explain=explain)


def _crowd(states: StateBatch) -> tuple[Array, float, tuple[Step, Step]]:
    """The number of passengers, the offset [m] of their centre when they crowd to one side, and the lines for both."""
    count = states.figure(lambda state: state.passengers)
    offset = needed(states.vessel.settings.passengers.crowd_offset, "crowd_offset", "passengers")
    steps = (
        Step(Message("Passengers"), count, digits=0, formula="n"),
        Step(Message("Centreline to the crowd's centre"), offset, "m", 3, "b"),
    )
    return count, offset, steps


def _crowding(states: StateBatch, criterion: Criterion) -> Measure:
    """The heel [°] with all the passengers on one side. IS Code A 3.1.1."""
    (count, offset, (counted, placed)), each = _crowd(states), states.vessel.settings.passengers.mass
    moment, title = count * each * offset, Message("Passengers to one side")
    weighed = Step(Message("Mass of each"), each, "t", 3, "m")
    total = Step(Message("Moment"), moment, "t·m", 3, "M = n·m·b")
    return heel_under(
        states, states.curves, moment, criterion.limit or 0, title, (counted, weighed, placed, total)
    )


def _turning(states: StateBatch, criterion: Criterion) -> Measure:
    """The heel [°] in a turn at service speed. IS Code A 3.1.2."""
    settings, by_waterline = states.vessel.settings, criterion.length == "waterline"
    speed = KNOT * needed(settings.passengers.speed, "speed", "passengers")
    length = (
        states.hydrostatic("lwl")
        if by_waterline
        else needed(settings.dimensions.length_bp, "length_bp", "dimensions")
    )
    arm = states.kg - states.draught / 2
    moment = turning_moment(criterion.coefficient, speed, states.displacement, length, arm)
    name = Message("Waterline length") if by_waterline else Message("Length between perpendiculars")
    steps = (
        Step(Message("Speed"), speed, "m/s", 2, "V"),
        Step(name, length, "m", 3, "L"),
        Step("", arm, "m", 3, "KG − d/2"),
        Step("", moment, "t·m", 3, f"M = {criterion.coefficient:g}·V²·Δ·(KG − d/2) / L"),
    )
    title = Message("{name} ({detail})", name=Message("Turning"), detail=criterion.clause)
    return heel_under(states, states.curves, moment, criterion.limit or 0, title, steps)


def _gm_formula(
    states: StateBatch,
    title: Message,
    greatest_heel: float,
    moment: Array,
    steps: tuple[Step, ...],
    formula: str,
) -> Measure:
    """GM [m] against the least that keeps the heel under a `moment` [t·m] within `greatest_heel` and the deck edge."""
    heel = np.minimum(greatest_heel, states.angle("deck_edge"))
    least = np.where(heel > 0, moment / (states.displacement * np.tan(np.radians(heel))), np.nan)
    steps += (
        Step(Message("{heel:g}°, or the deck-edge angle", heel=greatest_heel), heel, "°", 1, "θ"),
        Step(Message("Least GM"), least, "m", 3, formula),
    )
    explain = (lambda: gm_working(title, states.gm, steps, least)) if (heel > 0).all() else None
    return Measure(states.gm, limit=least, lost=NO_FREEBOARD, explain=explain)


def _gm_passengers(states: StateBatch, _: Criterion) -> Measure:
    """GM [m] against the least for the passengers aboard. Uruguay DM 70, §2.1.4, whose displacement is in kilograms."""
    count = states.figure(lambda state: state.passengers)
    steps = (
        Step(Message("Passengers"), count, digits=0, formula="n"),
        Step(Message("Breadth"), states.breadth, "m", 3, "B"),
    )
    moment = 12 * states.breadth * count / 1000
    return _gm_formula(states, Message("GM for passengers"), 15, moment, steps, "12·B·n / (1000·Δ·tan θ)")


def _gm_crowding(states: StateBatch, _: Criterion) -> Measure:
    """GM [m] against the least for crowding. Uruguay DM 70, §3.2.2, whose displacement is in long tons."""
    count, offset, steps = _crowd(states)
    moment = _LONG_TON * count * offset / 24
    return _gm_formula(states, Message("GM for crowding"), 14, moment, steps, "n·b / (24·(Δ/1.016)·tan θ)")


KINDS = {
    "crowding-heel": Kind(_crowding, Message("Heel from crowding"), "°", 1, is_maximum=True),
    "turning-heel": Kind(
        _turning, Message("Heel in a turn"), "°", 1, takes=("length", "coefficient"), is_maximum=True
    ),
    "gm-passengers": Kind(_gm_passengers, Message("GM for passengers"), "m", 3, needs=()),
    "gm-crowding": Kind(_gm_crowding, Message("GM for crowding"), "m", 3, needs=()),
}
