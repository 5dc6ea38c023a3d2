"""Crowding, turning, and the GM formulae for passengers."""

from dataclasses import replace
from math import radians, tan

from booklet.rules.kinds.base import (
    NO_FREEBOARD,
    NO_REST,
    Criterion,
    Kind,
    Measure,
    Step,
    Working,
    curve_reaching,
    lever_diagram,
    shaded,
)
from booklet.rules.kinds.wind import gm_working
from booklet.rules.state import State
from booklet.stability.heeling import by_cosine, turning_moment
from booklet.stability.weather import KNOT
from booklet.text.messages import Message
from booklet.text.unknown import known
from booklet.vessel.lacking import needed

_LONG_TON = 1.016


def heel_under(
    state: State, criterion: Criterion, moment: float, title: Message, steps: tuple[Step, ...]
) -> Measure:
    """The heel at which GZ meets M·cos φ/Δ, for a `moment` in t·m."""
    curve, size = known(state.curve), moment / state.displacement
    heel = replace(curve, offset=curve.offset + size).equilibrium()
    if heel is None:
        curve_reaching(state, criterion.limit or 0)

    def explain() -> Working:
        lever, stop = by_cosine(size), min(max(30.0, 2 * (heel or 0)), curve.end)
        areas = [] if heel is None else [(Message("Reserve"), shaded(curve, lever, heel, stop))]
        last = (
            Step(Message("Heeling lever upright"), size, "m", 4, "M / Δ"),
            Step(Message("Heel"), heel, "°", 1),
        )
        return Working(
            title, (*steps, *last), lever_diagram(curve, [("M·cos φ / Δ", lever)], areas, heel, (0, stop))
        )

    return Measure(heel, lost=NO_REST, explain=explain)


def _crowd_offset(state: State) -> float:
    return needed(state.vessel.settings.passengers.crowd_offset, "crowd_offset", "passengers")


def _crowding(state: State, criterion: Criterion) -> Measure:
    count, each, offset = state.passengers, state.vessel.settings.passengers.mass, _crowd_offset(state)
    steps = (
        Step(Message("Passengers"), count, digits=0, formula="n"),
        Step(Message("Mass of each"), each, "t", 3, "m"),
        Step(Message("Centreline to the crowd's centre"), offset, "m", 3, "b"),
        Step(Message("Moment"), count * each * offset, "t·m", 3, "M = n·m·b"),
    )
    return heel_under(state, criterion, count * each * offset, Message("Passengers to one side"), steps)


def _turning(state: State, criterion: Criterion) -> Measure:
    settings = state.vessel.settings
    speed = KNOT * needed(settings.passengers.speed, "speed", "passengers")
    by_waterline = criterion.length == "waterline"
    length = (
        state.hydrostatic("lwl")
        if by_waterline
        else needed(settings.dimensions.length_bp, "length_bp", "dimensions")
    )
    arm = state.kg - state.draught / 2
    moment = turning_moment(criterion.coefficient, speed, state.displacement, length, arm)
    steps = (
        Step(Message("Speed"), speed, "m/s", 2, "V"),
        Step(
            Message("Waterline length") if by_waterline else Message("Length between perpendiculars"),
            length,
            "m",
            3,
            "L",
        ),
        Step("", arm, "m", 3, "KG − d/2"),
        Step("", moment, "t·m", 3, f"M = {criterion.coefficient:g}·V²·Δ·(KG − d/2) / L"),
    )
    return heel_under(
        state,
        criterion,
        moment,
        Message("{name} ({detail})", name=Message("Turning"), detail=criterion.clause),
        steps,
    )


def _gm_formula(
    state: State, title: Message, greatest_heel: float, moment: float, steps: tuple[Step, ...], formula: str
) -> Measure:
    heel = min(greatest_heel, state.angle("deck_edge"))
    if heel <= 0:
        return Measure(None, lost=NO_FREEBOARD)
    least = moment / (state.displacement * tan(radians(heel)))
    steps += (
        Step(Message("{heel:g}°, or the deck-edge angle", heel=greatest_heel), heel, "°", 1, "θ"),
        Step(Message("Least GM"), least, "m", 3, formula),
    )
    return Measure(state.gm, limit=least, explain=lambda: gm_working(title, state, steps, least))


def _gm_passengers(state: State, _: Criterion) -> Measure:
    """Uruguay DM 70, §2.1.4, where the displacement is in kilograms."""
    steps = (
        Step(Message("Passengers"), state.passengers, digits=0, formula="n"),
        Step(Message("Breadth"), state.breadth, "m", 3, "B"),
    )
    moment = 12 * state.breadth * state.passengers / 1000
    return _gm_formula(state, Message("GM for passengers"), 15, moment, steps, "12·B·n / (1000·Δ·tan θ)")


def _gm_crowding(state: State, _: Criterion) -> Measure:
    """Uruguay DM 70, §3.2.2, where the displacement is in long tons."""
    steps = (
        Step(Message("Passengers"), state.passengers, digits=0, formula="n"),
        Step(Message("Centreline to the crowd's centre"), _crowd_offset(state), "m", 3, "b"),
    )
    moment = _LONG_TON * state.passengers * _crowd_offset(state) / 24
    return _gm_formula(state, Message("GM for crowding"), 14, moment, steps, "n·b / (24·(Δ/1.016)·tan θ)")


KINDS = {
    "crowding-heel": Kind(_crowding, Message("Heel from crowding"), "°", 1, is_maximum=True),
    "turning-heel": Kind(
        _turning, Message("Heel in a turn"), "°", 1, takes=("length", "coefficient"), is_maximum=True
    ),
    "gm-passengers": Kind(_gm_passengers, Message("GM for passengers"), "m", 3, needs=()),
    "gm-crowding": Kind(_gm_crowding, Message("GM for crowding"), "m", 3, needs=()),
}
