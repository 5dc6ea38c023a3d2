"""A load hoisted over the side, and the pull of gear that is fast on the bottom."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from booklet.maths.arrays import Floats, Mask
from booklet.rules.kinds.base import (
    GREAT_RATIO,
    Criterion,
    Kind,
    Measure,
    curves_reaching,
    reason_where,
    table_ends,
)
from booklet.rules.kinds.levers import Heeled
from booklet.rules.kinds.moments import Moment, hanging, lift
from booklet.rules.state import FloatingState, StateBatch
from booklet.rules.workings import Step, Working, lever_diagram, shaded
from booklet.stability.heeling import HeelingBalance, steady
from booklet.support.messages import Message
from booklet.text.unknown import known
from booklet.vessel.lacking import needed


@dataclass(frozen=True)
class _Heeling(Heeled):
    """States under a lift or fast gear. `downward` [t] is any force on the vessel that its displacement leaves out."""

    downward: Floats = 0.0

    def heel_unless(self, limit: Floats, is_moot: Mask) -> Measure:
        """The heel [°] under the moment, against a `limit` [°], wherever the rule asks anything."""
        if is_moot.all():
            return Measure(self.size, is_moot=is_moot)
        return replace(self.heel(limit), limit=limit, is_moot=is_moot)

    def is_slight(self, criterion: Criterion) -> Mask:
        """Whether the moment is within `coefficient`·Δ·GM·F/B. 46 CFR 28.545(a)."""
        states = self.states
        gm, freeboard = states.km - self.own.kg_fluid, np.maximum(states.freeboard, 0)
        return np.asarray(
            (self.size == 0) | (abs(self.size) <= criterion.coefficient * gm * freeboard / states.breadth)
        )

    @property
    def is_absent(self) -> Mask:
        """Whether nothing hangs or pulls. A state with no weights stands for any loading, and its list for a lift's."""
        is_bare = [
            bool(state.loading and state.loading.weights) and not hanging(state) for state in self.states.each
        ]
        return np.asarray(np.array(is_bare) & (self.size == 0) & (self.downward == 0))


def _warp(states: StateBatch, lead: str) -> _Heeling:
    """The pull of gear that is fast, toward the list. Nothing is hoisted meanwhile, so a lift's moment is left out.

    Led `down`, it is a weight at the block, borne by a layer at the waterline. Its `worst` lead is square to the line
    from the block to half draught.
    """
    gear = states.vessel.settings.gear_fast
    pull, y, z = (needed(getattr(gear, key), key, "gear_fast") for key in ("pull", "block_y", "block_z"))
    force, pulls = Step(Message("Pull of the warp"), pull, "t", 2, "F"), np.full(len(states.each), pull)
    listing = states.curves.offset * states.displacement
    held = listing - abs(listing - lift(states).size)
    if lead == "down":
        rise = pull * np.maximum(z - states.draught, 0.0) / states.displacement
        steps = (
            force,
            Step(Message("Block off the centreline"), y, "m", 3, "y"),
            Step(Message("Rise of G"), rise, "m", 3, "F·(z − d) / Δ"),
            Step(Message("Moment"), pull * y, "t·m", 3, "M = F·y"),
        )
        moment = Moment(Message("Gear fast, with the warp straight down"), pulls * y, steps, rise, held)
        return _Heeling(states, moment, downward=pulls)
    arm, title = np.hypot(y, z - states.draught / 2), Message("Gear fast, with the warp at its worst")
    lines = (
        Step(Message("Block to half draught"), arm, "m", 3, "R"),
        Step(Message("Moment"), pull * arm, "t·m", 3, "M = F·R"),
    )
    moment = Moment(title, pull * arm, (force, *lines), held=held)
    return _Heeling(states, moment, downward=pull * y / np.where(arm, arm, 1.0))


def _heeling(states: StateBatch, criterion: Criterion) -> _Heeling:
    """The heeling that the criterion is about: that of fast gear, or that of a lift."""
    return (
        _warp(states, criterion.lead)
        if criterion.method.about == "gear_fast"
        else _Heeling(states, lift(states))
    )


def _hoist_heel(states: StateBatch, criterion: Criterion) -> Measure:
    """The heel [°] under the hoisted load, against the limit or the deck-edge angle, whichever is less."""
    heeling, edge = (
        _heeling(states, criterion),
        states.figure(lambda one: known(one.angles).get("deck_edge", 90.0)),
    )
    limit = criterion.limit or 0.0
    return replace(heeling.heel_unless(limit, heeling.is_absent), limit=np.minimum(limit, edge))


def _edge_stays_dry(states: StateBatch, criterion: Criterion) -> Measure:
    """The heel [°] under a lift or fast gear, against the deck-edge angle. RD 543/2007, annex II §2e and §17c."""
    heeling = _heeling(states, criterion)
    if heeling.is_absent.all():
        return heeling.heel_unless(0.0, heeling.is_absent)
    edge, steps, downward = states.angle("deck_edge"), heeling.moment.steps, np.asarray(heeling.downward)
    if downward.any():
        edge = np.minimum(edge, list(map(_edge_when_deeper, states.each, downward.tolist())))
        steps += (
            Step(Message("Its part downward"), downward, "t", 2),
            Step(Message("Deck edge, so much deeper"), edge, "°", 1),
        )
    if downward.any() and criterion.lead == "worst":
        # With no `block_x`, the block is at the aft perpendicular.
        arm = states.hydrostatic("lcf") - (states.vessel.settings.gear_fast.block_x or 0.0)
        trim = abs(downward * arm) / (100 * states.hydrostatic("mtc"))
        edge = np.maximum(edge - np.degrees(np.arctan(trim / states.breadth)), 0.0)
        steps += (
            Step(Message("Change of trim"), trim, "m", 3, "c"),
            Step(Message("Deck edge, at her deeper end"), edge, "°", 1, "− atan(c / B)"),
        )
    return replace(heeling, moment=replace(heeling.moment, steps=steps)).heel_unless(edge, heeling.is_absent)


def _edge_when_deeper(state: FloatingState, tonnes: float) -> float:
    """The deck-edge angle [°] with so many more `tonnes` aboard, at the same trim."""

    def angle() -> float:
        deeper = state.form.at_trim(state.displacement + tonnes, known(state.flotation).trim or 0.0)
        return state.form.angles(deeper, for_limit=False)["deck_edge"]

    return state.remembered(("deck edge", tonnes), angle)


def _heel_past_threshold(states: StateBatch, criterion: Criterion) -> Measure:
    """The heel [°] under a moment that is not slight. 46 CFR 28.545(c)."""
    heeling = _heeling(states, criterion)
    return heeling.heel_unless(criterion.limit or 0.0, heeling.is_slight(criterion))


def _area_left(states: StateBatch, criterion: Criterion) -> Measure:
    """The area [m·rad] above the heeling lever, from equilibrium to the first of greatest GZ, flooding and `to_angle`.

    46 CFR 28.545(b).
    """
    heeling = _heeling(states, criterion)
    peak, is_moot = heeling.own.peak(), heeling.is_slight(criterion)
    curves = curves_reaching(states, criterion.to_angle, np.isnan(heeling.rest) & ~is_moot)
    is_of_gear = criterion.method.about == "gear_fast"
    title = Message("Reserve with gear fast") if is_of_gear else Message("Reserve when lifting")
    beyond = reason_where(peak.still_rising & (curves.end <= criterion.to_angle), table_ends(curves))
    return replace(
        heeling.area(title, np.minimum(peak.heel, criterion.to_angle)), beyond=beyond, is_moot=is_moot
    )


def _gear_fast(states: StateBatch, _: Criterion) -> Measure:
    """The greatest GZ over the warp's lever, which is taken not to fall with heel. Under 1, the vessel capsizes."""
    warp = _warp(states, "worst")
    curves, size = warp.own, warp.size
    peak, (pull, arm, _moment) = curves.peak(), warp.moment.steps

    def explain() -> Working:
        balance = HeelingBalance(curves, steady(size))
        capsizing = np.maximum(peak.lever, 0) * states.displacement / (arm.value or 1.0)
        steps = (
            pull,
            arm,
            Step(Message("Heeling lever"), size, "m", 4, "F·R / Δ"),
            Step(Message("Heel"), balance.rest, "°", 1),
            Step(Message("Greatest GZ"), peak.lever, "m"),
            Step(Message("Steady pull that capsizes her"), capsizing, "t", 2),
        )
        areas = [(Message("Reserve"), shaded(curves, steady(size), balance.rest, balance.reserve_end))]
        diagram = lever_diagram(curves, [(Message("Warp"), steady(size))], areas, balance.rest)
        return Working(Message("The pull that capsizes her"), steps, diagram)

    ratio = np.where(size, np.minimum(peak.lever / size, GREAT_RATIO), GREAT_RATIO)
    return Measure(ratio, reason_where(peak.still_rising, table_ends(curves)), explain=explain)


def _heel_with_gear(criterion: Criterion) -> Message:
    """The title of a criterion on the heel with gear fast."""
    return (
        Message("Heel with gear fast")
        if criterion.lead == "down"
        else Message("Heel with gear fast, worst lead")
    )


_HOISTING = Message("Heel when hoisting")
_HEEL, _AREA = ("limit", "coefficient"), ("limit", "coefficient", "to_angle")
_of_a_lift = partial(Kind, about="hoist", takes=("in_each_condition",))
_of_gear = partial(Kind, about="gear_fast", takes=("lead",))
KINDS = {
    "hoist-heel": _of_a_lift(_hoist_heel, _HOISTING, "°", 1, is_maximum=True),
    "hoist-edge": _of_a_lift(_edge_stays_dry, _HOISTING, "°", 1, needs=(), is_maximum=True),
    "lifting-heel": _of_a_lift(_heel_past_threshold, _HOISTING, "°", 1, needs=_HEEL, is_maximum=True),
    "lifting-area": _of_a_lift(_area_left, Message("Area left when lifting"), "m·rad", 3, needs=_AREA),
    "gear-fast": _of_gear(_gear_fast, Message("Gear fast: GZ / lever"), "", 2, takes=()),
    "gear-edge": _of_gear(_edge_stays_dry, _heel_with_gear, "°", 1, needs=(), is_maximum=True),
    "gear-heel": _of_gear(_heel_past_threshold, _heel_with_gear, "°", 1, needs=_HEEL, is_maximum=True),
    "gear-area": _of_gear(_area_left, Message("Area left with gear fast"), "m·rad", 3, needs=_AREA),
}
