"""A load hoisted over the side."""

from dataclasses import dataclass, replace
from typing import Self

from booklet.rules.kinds.base import (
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
from booklet.stability.heeling import by_cosine
from booklet.text.messages import Message
from booklet.text.unknown import known

_TITLE = Message("Hoisting over the side")


@dataclass(frozen=True)
class _Lift:
    """A condition's curve holds the hoist's offset already. Here it is drawn apart, as a `moment` [t·m]."""

    unhoisted: State
    mass: float
    moment: float

    @classmethod
    def of(cls, state: State) -> Self:
        hanging = [weight for weight in (state.loading.weights if state.loading else ()) if weight.hangs]
        side = -1 if state.loading and state.loading.total.tcg < 0 else 1
        moment, curve = side * sum(weight.transverse_moment for weight in hanging), known(state.curve)
        unhoisted = replace(state, curve=replace(curve, offset=curve.offset - moment / state.displacement))
        return cls(unhoisted, sum(weight.mass for weight in hanging), moment)

    @property
    def steps(self) -> tuple[Step, ...]:
        return (
            Step(Message("Hoisted catch"), self.mass, "t", 3, "w"),
            Step(
                Message("Block off the centreline"),
                abs(self.moment) / self.mass if self.mass else 0.0,
                "m",
                3,
                "y",
            ),
            Step(Message("Moment"), abs(self.moment), "t·m", 3, "M = w·y"),
        )

    def heel(self, criterion: Criterion) -> Measure:
        found = heel_under(self.unhoisted, criterion, self.moment, _TITLE, self.steps)
        return found if self.moment else replace(found, explain=None)

    def is_slight(self, criterion: Criterion) -> bool:
        """Whether the moment is within `coefficient`·Δ·GM·F/B. 46 CFR 28.545(a)."""
        state = self.unhoisted
        return (
            not self.moment
            or abs(self.moment)
            <= criterion.coefficient * state.displacement * state.gm * max(state.freeboard, 0) / state.breadth
        )


def _hoist_heel(state: State, criterion: Criterion) -> Measure:
    limit = min(criterion.limit or 0.0, known(state.angles).get("deck_edge", 90.0))
    return replace(_Lift.of(state).heel(criterion), limit=limit)


def _edge_stays_dry(state: State, criterion: Criterion) -> Measure:
    edge = state.angle("deck_edge")
    return replace(_Lift.of(state).heel(replace(criterion, limit=edge)), limit=edge)


def _lifting_heel(state: State, criterion: Criterion) -> Measure:
    lift = _Lift.of(state)
    return Measure(None, is_moot=True) if lift.is_slight(criterion) else lift.heel(criterion)


def _lifting_area(state: State, criterion: Criterion) -> Measure:
    """Above the lever, from where she rests to the first of greatest GZ, flooding and `to_angle`."""
    lift = _Lift.of(state)
    if lift.is_slight(criterion):
        return Measure(None, is_moot=True)
    curve, own = known(state.curve), known(lift.unhoisted.curve)
    rest, peak = curve.equilibrium(), own.peak()
    if rest is None:
        curve_reaching(state, criterion.to_angle)
        return Measure(None, lost=NO_REST)
    last = max(min(peak.heel, criterion.to_angle), rest)
    area, lever = curve.area(rest, last), by_cosine(lift.moment / state.displacement)

    def explain() -> Working:
        steps = (
            *lift.steps,
            Step(Message("Heel"), rest, "°", 1),
            Step(Message("The area ends at"), last, "°", 1),
            Step(Message("Area"), area, "m·rad", 4),
        )
        areas = [(Message("Reserve"), shaded(own, lever, rest, last))]
        return Working(
            Message("Reserve when lifting"),
            steps,
            lever_diagram(own, [("M·cos φ / Δ", lever)], areas, rest, (0, 50)),
        )

    return Measure(
        area, table_ends(curve) if peak.still_rising and last == curve.end else None, explain=explain
    )


_HEEL = Message("Heel when hoisting")
KINDS = {
    "hoist-heel": Kind(_hoist_heel, _HEEL, "°", 1, is_maximum=True),
    "hoist-edge": Kind(_edge_stays_dry, _HEEL, "°", 1, needs=(), is_maximum=True),
    "lifting-heel": Kind(_lifting_heel, _HEEL, "°", 1, needs=("limit", "coefficient"), is_maximum=True),
    "lifting-area": Kind(
        _lifting_area,
        Message("Area left when lifting"),
        "m·rad",
        3,
        needs=("limit", "coefficient", "to_angle"),
    ),
}
