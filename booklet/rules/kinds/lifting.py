"""A load hoisted over the side, and the pull of gear that is fast on the bottom."""

from dataclasses import dataclass, replace
from functools import partial
from math import atan, degrees, hypot

from booklet.rules.kinds.base import (
    GREAT_RATIO,
    MOOT,
    NO_REST,
    Criterion,
    Kind,
    Measure,
    Step,
    Working,
    curve_reaching,
    lever_diagram,
    shaded,
    table_ends,
)
from booklet.rules.kinds.passengers import heel_under
from booklet.rules.state import State
from booklet.stability.heeling import Contest, by_cosine, steady
from booklet.text.messages import Message
from booklet.text.unknown import known
from booklet.vessel.lacking import needed


@dataclass(frozen=True)
class _Heeling:
    """A `moment` [t·m] that falls as cos φ, on a `state` whose curve does not hold it.

    `downward` [t] is any force on her that her displacement leaves out.
    """

    state: State
    moment: float
    title: Message
    steps: tuple[Step, ...]
    downward: float = 0.0

    def heel(self, criterion: Criterion) -> Measure:
        return heel_under(self.state, criterion, self.moment, self.title, self.steps)

    def is_slight(self, criterion: Criterion) -> bool:
        """Whether the moment is within `coefficient`·Δ·GM·F/B. 46 CFR 28.545(a)."""
        state = self.state
        threshold = (
            criterion.coefficient * state.displacement * state.gm * max(state.freeboard, 0) / state.breadth
        )
        return not self.moment or abs(self.moment) <= threshold

    @property
    def is_absent(self) -> bool:
        """A state with no weights stands for any loading, and its own list for a lift's."""
        weights = self.state.loading.weights if self.state.loading else ()
        is_loaded = self.moment or self.downward or any(weight.hangs for weight in weights)
        return bool(weights) and not is_loaded


def _lift(state: State) -> _Heeling:
    """A condition's curve holds the hoist's offset already. Here it is drawn apart."""
    hanging = [weight for weight in (state.loading.weights if state.loading else ()) if weight.hangs]
    side = -1 if state.loading and state.loading.total.tcg < 0 else 1
    moment = round(side * sum(weight.transverse_moment for weight in hanging), 9)
    mass, curve = sum(weight.mass for weight in hanging), known(state.curve)
    steps = (
        Step(Message("Hoisted catch"), mass, "t", 3, "w"),
        Step(Message("Block off the centreline"), abs(moment) / mass if mass else 0.0, "m", 3, "y"),
        Step(Message("Moment"), abs(moment), "t·m", 3, "M = w·y"),
    )
    unhoisted = replace(state, curve=replace(curve, offset=curve.offset - moment / state.displacement))
    return _Heeling(unhoisted, moment, Message("Hoisting over the side"), steps)


def _warp(state: State, lead: str) -> _Heeling:
    """The pull of gear that is fast, toward her list. She does not hoist meanwhile, so a lift's moment is left out.

    Led `down`, it is a weight at the block, borne by a layer at her waterline. Its `worst` lead is square to the line
    from the block to half draught.
    """
    gear = state.vessel.settings.gear_fast
    pull, y, z = (needed(getattr(gear, key), key, "gear_fast") for key in ("pull", "block_y", "block_z"))
    curve, force = known(_lift(state).state.curve), Step(Message("Pull of the warp"), pull, "t", 2, "F")
    listed = replace(state, curve=replace(curve, offset=abs(curve.offset)))
    if lead == "down":
        rise = pull * max(z - state.draught, 0.0) / state.displacement
        steps = (
            force,
            Step(Message("Block off the centreline"), y, "m", 3, "y"),
            Step(Message("Rise of G"), rise, "m", 3, "F·(z − d) / Δ"),
            Step(Message("Moment"), pull * y, "t·m", 3, "M = F·y"),
        )
        title = Message("Gear fast, with the warp straight down")
        return _Heeling(listed.with_kg(state.kg_fluid + rise), pull * y, title, steps, pull)
    arm = hypot(y, z - state.draught / 2)
    moment = Step(Message("Moment"), pull * arm, "t·m", 3, "M = F·R")
    return _Heeling(
        listed,
        pull * arm,
        Message("Gear fast, with the warp at its worst"),
        (force, Step(Message("Block to half draught"), arm, "m", 3, "R"), moment),
        pull * y / (arm or 1.0),
    )


def _heeling(state: State, criterion: Criterion) -> _Heeling:
    return _warp(state, criterion.lead) if criterion.method.about == "gear_fast" else _lift(state)


def _hoist_heel(state: State, criterion: Criterion) -> Measure:
    lift, limit = _lift(state), min(criterion.limit or 0.0, known(state.angles).get("deck_edge", 90.0))
    return MOOT if lift.is_absent else replace(lift.heel(criterion), limit=limit)


def _edge_stays_dry(state: State, criterion: Criterion) -> Measure:
    """The heel, against that at which her deck edge goes under. RD 543/2007, annex II §2e and §17c."""
    heeling = _heeling(state, criterion)
    if heeling.is_absent:
        return MOOT
    edge = state.angle("deck_edge")
    if heeling.downward:
        deeper = state.form.at_trim(state.displacement + heeling.downward, known(state.flotation).trim or 0.0)
        edge = min(edge, state.form.angles(deeper, for_limit=False)["deck_edge"])
        more = (
            Step(Message("Its part downward"), heeling.downward, "t", 2),
            Step(Message("Deck edge, so much deeper"), edge, "°", 1),
        )
        heeling = replace(heeling, steps=(*heeling.steps, *more))
    if heeling.downward and criterion.lead == "worst":
        trim = _trim_from_the_warp(state, heeling.downward)
        edge = max(edge - degrees(atan(trim / state.breadth)), 0.0)
        more = (
            Step(Message("Change of trim"), trim, "m", 3, "c"),
            Step(Message("Deck edge, at her deeper end"), edge, "°", 1, "− atan(c / B)"),
        )
        heeling = replace(heeling, steps=(*heeling.steps, *more))
    return replace(heeling.heel(replace(criterion, limit=edge)), limit=edge)


def _trim_from_the_warp(state: State, downward: float) -> float:
    """[m], either way, from a force [t] at the block. With no `block_x` that is at the aft perpendicular."""
    arm = state.hydrostatic("lcf") - (state.vessel.settings.gear_fast.block_x or 0.0)
    return abs(downward * arm) / (100 * state.hydrostatic("mtc"))


def _heel_past_threshold(state: State, criterion: Criterion) -> Measure:
    """46 CFR 28.545(c)."""
    heeling = _heeling(state, criterion)
    return MOOT if heeling.is_slight(criterion) else heeling.heel(criterion)


def _area_left(state: State, criterion: Criterion) -> Measure:
    """Above the lever, from where she rests to the first of greatest GZ, flooding and `to_angle`. 46 CFR 28.545(b)."""
    heeling = _heeling(state, criterion)
    if heeling.is_slight(criterion):
        return MOOT
    own, size = known(heeling.state.curve), heeling.moment / state.displacement
    curve, peak = replace(own, offset=own.offset + size), own.peak()
    if (rest := curve.equilibrium()) is None:
        curve_reaching(state, criterion.to_angle)
        return Measure(None, lost=NO_REST)
    last = max(min(peak.heel, criterion.to_angle), rest)
    area, lever = curve.area(rest, last), by_cosine(size)

    def explain() -> Working:
        steps = (
            *heeling.steps,
            Step(Message("Heel"), rest, "°", 1),
            Step(Message("The area ends at"), last, "°", 1),
            Step(Message("Area"), area, "m·rad", 4),
        )
        areas = [(Message("Reserve"), shaded(own, lever, rest, last))]
        is_of_gear = criterion.method.about == "gear_fast"
        title = Message("Reserve with gear fast") if is_of_gear else Message("Reserve when lifting")
        return Working(title, steps, lever_diagram(own, [("M·cos φ / Δ", lever)], areas, rest, (0, 50)))

    return Measure(
        area, table_ends(curve) if peak.still_rising and last == curve.end else None, explain=explain
    )


def _gear_fast(state: State, _: Criterion) -> Measure:
    """Her greatest GZ over the warp's lever, which is taken not to fall as she heels: under 1, it capsizes her."""
    warp = _warp(state, "worst")
    curve, size = known(warp.state.curve), warp.moment / state.displacement
    peak, (pull, arm, _moment) = curve.peak(), warp.steps

    def explain() -> Working:
        contest = Contest.between(curve, steady(size))
        capsizing = max(peak.lever, 0) * state.displacement / (arm.value or 1.0)
        steps = (
            pull,
            arm,
            Step(Message("Heeling lever"), size, "m", 4, "F·R / Δ"),
            Step(Message("Heel"), contest.rest, "°", 1),
            Step(Message("Greatest GZ"), peak.lever, "m"),
            Step(Message("Steady pull that capsizes her"), capsizing, "t", 2),
        )
        reserve = (
            shaded(curve, steady(size), contest.rest, contest.upset or curve.end) if contest.rest else ()
        )
        diagram = lever_diagram(
            curve, [(Message("Warp"), steady(size))], [(Message("Reserve"), reserve)], contest.rest
        )
        return Working(Message("The pull that capsizes her"), steps, diagram)

    return Measure(
        min(peak.lever / size, GREAT_RATIO) if size else GREAT_RATIO,
        table_ends(curve) if peak.still_rising else None,
        explain=explain,
    )


def _heel_with_gear(criterion: Criterion) -> Message:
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
