"""The least GM for a small boat without cross curves. Uruguay DM 34, §8."""

import numpy as np

from booklet.maths.arrays import Floats
from booklet.rules.kinds.base import Criterion, Kind, Measure
from booklet.rules.state import StateBatch
from booklet.rules.workings import Step, gm_working
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.lacking import needed

_LEAST_HOUSE_HEIGHT = 1.8


def _within(ratio: str, value: Floats, low: float, high: float) -> Floats:
    """The `value` of a named `ratio`. Raises NotAssessed if it is outside the range in which the formula holds."""
    if not low - 1e-9 <= np.min(value) <= np.max(value) <= high + 1e-9:
        wording = Message(
            "The formula holds for {ratio} from {low:g} to {high:g}, and here it is {value:.3f}.",
            ratio=ratio,
            low=low,
            high=high,
            value=float(np.max(value)),
        )
        raise NotAssessed(wording)
    return value


def _gm_approximate(states: StateBatch, _: Criterion) -> Measure:
    """GM [m] against the least by the formula of freeboard, breadth and depth, plus a margin. Uruguay DM 34, §8."""
    vessel, breadth = states.vessel, states.breadth
    size, boat = vessel.settings.dimensions, vessel.settings.approximate
    if not needed(boat.standard_sheer, "standard_sheer", "approximate"):
        raise NotAssessed(
            Message("The formula holds only with the standard sheer of the Load Line Convention, or more.")
        )
    # A house that is too low for the formula is left out, which asks for more GM.
    counts = (
        boat.superstructure_length
        and needed(boat.superstructure_height, "superstructure_height", "approximate") >= _LEAST_HOUSE_HEIGHT
    )
    house = _within(
        "ls/L",
        boat.superstructure_length * bool(counts) / needed(size.length_bp, "length_bp", "dimensions"),
        0,
        0.599,
    )
    freeboard = _within("f/B", states.least_freeboard / breadth, 0.02, 0.20)
    beam = _within("B/D", breadth / needed(size.depth, "depth", "dimensions"), 1.75, 2.15)
    formula = 0.53 + 2 * breadth * (
        0.075 - 0.37 * freeboard + 0.82 * freeboard**2 - 0.014 * beam - 0.032 * house
    )
    is_inclined = not states.each[0].measured and vessel.inclining is not None
    margin = (
        (boat.safety_margin or 0.0)
        if is_inclined
        else needed(boat.safety_margin, "safety_margin", "approximate")
    )
    steps = (
        Step(Message("Least freeboard"), states.least_freeboard, "m", 3, "f"),
        Step("", freeboard, digits=4, formula="f/B"),
        Step("", beam, digits=4, formula="B/D"),
        Step(Message("Superstructure"), house, digits=4, formula="ls/L"),
        Step(
            "", formula, "m", 3, "0.53 + 2·B·[0.075 − 0.37·(f/B) + 0.82·(f/B)² − 0.014·(B/D) − 0.032·(ls/L)]"
        ),
        Step(Message("Safety margin"), margin, "m"),
        Step(Message("Least GM"), formula + margin, "m"),
    )
    title, least = Message("GM by the formula"), np.asarray(formula + margin)
    return Measure(states.gm, limit=least, explain=lambda: gm_working(title, states.gm, steps, least))


KINDS = {"gm-approximate": Kind(_gm_approximate, Message("GM by the formula"), "m", 3, needs=())}
