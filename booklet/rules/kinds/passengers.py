"""Crowding, turning, and the GM formulae for passengers."""

import numpy as np

from booklet.maths.arrays import Array
from booklet.rules.kinds.base import NO_FREEBOARD, Criterion, Kind, Measure
from booklet.rules.kinds.levers import heel_from
from booklet.rules.kinds.moments import crowd_offset
from booklet.rules.state import StateBatch
from booklet.rules.workings import Step, gm_working
from booklet.stability.crowd import centre_of_one_side
from booklet.support.messages import Message

_LONG_TON = 1.016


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
    count, decks = states.figure(lambda state: state.passengers), states.vessel.settings.passengers.deck
    offset = centre_of_one_side(decks) if decks else crowd_offset(states)
    name = (
        Message("Centre of their decks on one side") if decks else Message("Centreline to the crowd's centre")
    )
    steps = (Step(Message("Passengers"), count, digits=0, formula="n"), Step(name, offset, "m", 3, "b"))
    moment = _LONG_TON * count * offset / 24
    return _gm_formula(states, Message("GM for crowding"), 14, moment, steps, "n·b / (24·(Δ/1.016)·tan θ)")


KINDS = {
    "crowding-heel": Kind(heel_from("crowding"), Message("Heel from crowding"), "°", 1, is_maximum=True),
    "turning-heel": Kind(
        heel_from("turning"),
        Message("Heel in a turn"),
        "°",
        1,
        takes=("length", "coefficient"),
        is_maximum=True,
    ),
    "gm-passengers": Kind(_gm_passengers, Message("GM for passengers"), "m", 3, needs=()),
    "gm-crowding": Kind(_gm_crowding, Message("GM for crowding"), "m", 3, needs=()),
}
