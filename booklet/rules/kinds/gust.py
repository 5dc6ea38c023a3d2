"""The severe wind and roll of 46 CFR 28.575: one gust lever, summed over the heights of her side."""

from dataclasses import dataclass
from math import radians, sqrt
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
    ratio,
    shaded,
    table_ends,
)
from booklet.rules.kinds.wind import NO_GM, damping_of
from booklet.rules.state import State
from booklet.stability import weather
from booklet.stability.heeling import Contest, steady
from booklet.text.messages import Message
from booklet.text.unknown import known

_LAST_HEEL = 50.0


@dataclass(frozen=True)
class _Gust:
    """`speed` is S [m/s], and `lever` Lw [m]. Where she finds no rest, or has no GM, the later figures are None."""

    state: State
    speed: float
    lever: float
    rest: float | None
    period: float | None = None
    roll: float | None = None
    last: float | None = None
    area_a: float | None = None
    area_b: float | None = None

    @classmethod
    def of(cls, state: State, speed: float) -> Self:
        curve, lever = known(state.curve), weather.gust_lever(state.wind_strips, speed, state.displacement)
        contest = Contest.between(curve, steady(lever))
        if (rest := contest.rest) is None or state.gm <= 0:
            return cls(state, speed, lever, rest)
        period = weather.code_period(state.breadth, state.draught, state.hydrostatic("lwl"), state.gm)
        r = 0.73 + 0.6 * (state.kg - state.draught) / state.draught
        roll = 109 * damping_of(state, at_waterline=False).product * sqrt(r * weather.steepness(period))
        if roll - rest > curve.form.last_heel:
            return cls(state, speed, lever, rest, period, roll)
        last = max(min(contest.upset or curve.end, _LAST_HEEL), rest)
        area_a = lever * radians(roll) - (curve.work(rest) - curve.work(rest - roll))
        area_b = curve.work(last) - curve.work(rest) - lever * radians(last - rest)
        return cls(state, speed, lever, rest, period, roll, last, area_a, area_b)

    def working(self) -> Working:
        curve, gust = known(self.state.curve), steady(self.lever)
        steps = (
            Step(Message("Windage area"), self.state.windage.area, "m²", 2, "ΣA"),
            Step(Message("Speed of the wind"), self.speed, "m/s", 1, "S"),
            Step(Message("Gust"), self.lever, "m", 4, "Lw = 1.113·Σ(V²·A·Z) / (9810·Δ)"),
            Step(Message("Heel in the gust"), self.rest, "°", 1),
            Step(Message("Period"), self.period, "s", 2, "T = 2·C·B / √GM"),
            Step(Message("Roll"), self.roll, "°", 1, "109·k·X·Y·√(r·s)"),
            Step(Message("Area b ends at"), self.last, "°", 1),
            Step(Message("Area"), self.area_a, "m·rad", 4, "a"),
            Step(Message("Area"), self.area_b, "m·rad", 4, "b"),
        )
        start, areas = 0.0, []
        if self.rest is not None and self.roll and self.last is not None:
            start = self.rest - self.roll
            areas = [
                ("a", shaded(curve, gust, start, self.rest)),
                ("b", shaded(curve, gust, self.rest, self.last)),
            ]
        diagram = lever_diagram(curve, [("Lw", gust)], areas, self.rest, (min(start, 0), 60))
        remark = Message("At each height h above the water, in metres, V = S·(0.127·ln h + 0.772).")
        return Working(Message("Severe wind and roll"), steps, diagram, (remark,))


def _heel(state: State, criterion: Criterion) -> Measure:
    found = _Gust.of(state, criterion.coefficient)
    if found.rest is None:
        curve_reaching(state, criterion.limit or 0.0)
    return Measure(found.rest, lost=NO_REST, explain=found.working)


def _areas(state: State, criterion: Criterion) -> Measure:
    found, curve = _Gust.of(state, criterion.coefficient), known(state.curve)
    if found.area_a is None or found.area_b is None:
        if state.gm > 0:
            curve_reaching(state, max(_LAST_HEEL, (found.roll or 0) - (found.rest or 0)))
        return Measure(None, lost=NO_REST if state.gm > 0 else NO_GM, explain=found.working)
    is_cut_short = found.last == curve.end < _LAST_HEEL and not curve.floods
    return Measure(
        ratio(found.area_b, found.area_a), table_ends(curve) if is_cut_short else None, explain=found.working
    )


_NEEDS = ("limit", "coefficient")
KINDS = {
    "gust-heel": Kind(_heel, Message("Heel in the gust"), "°", 1, needs=_NEEDS, is_maximum=True),
    "gust-area": Kind(_areas, Message("Wind and rolling, b/a"), "", 2, needs=_NEEDS, is_monotonic=False),
}
