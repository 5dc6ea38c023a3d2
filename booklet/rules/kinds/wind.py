"""Wind with rolling: the IS Code's weather criterion, and the USSR Register's capsizing lever."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import radians, sqrt

import numpy as np

from booklet.rules.kinds.base import (
    NO_FREEBOARD,
    NO_REST,
    Criterion,
    Diagram,
    Kind,
    Measure,
    Step,
    Working,
    curve_reaching,
    lever_diagram,
    ratio,
    shaded,
    table_ends,
    traced,
)
from booklet.rules.state import State
from booklet.stability import weather
from booklet.stability.heeling import Contest, steady
from booklet.stability.righting import RightingCurve
from booklet.stability.weather import Damping
from booklet.stability.windage import Windage
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed, attempt, known
from booklet.vessel.lacking import needed

_LAST_HEEL = 50.0
NO_GM = Message("GM is not positive, so the vessel has no period of roll.")
_STATED = Message("The architect's figure stands in place of the rule's.")


def damping_of(state: State, *, at_waterline: bool) -> Damping:
    row, wind = known(state.flotation).row, state.vessel.settings.wind
    breadth, lwl = state.hydrostatic("bwl") if at_waterline else state.breadth, state.hydrostatic("lwl")
    volume = state.displacement / state.vessel.settings.voyage.water_density
    cb = row.get("cb") or volume / (lwl * row.get("bwl", breadth) * state.draught)
    return Damping.of(breadth, state.draught, lwl, cb, wind.keel_area or 0.0, sharp=wind.bilge == "sharp")


def _worst_damping(state: State, length_overall: float) -> Damping:
    """The least that any waterline could give: the longest for her keels, and the fullest unless Cb is tabulated."""
    wind, cb = state.vessel.settings.wind, known(state.flotation).row.get("cb") or 1.0
    return Damping.of(
        state.breadth, state.draught, length_overall, cb, wind.keel_area or 0.0, sharp=wind.bilge == "sharp"
    )


def _lacking_waterline(state: State, criterion: Criterion) -> Message | None:
    """Why the roll is a bound and not a figure, if it is. A longer waterline never rolls her less."""
    if not (criterion.any_waterline and state.vessel.settings.dimensions.length_overall):
        return None
    found = attempt(lambda: state.hydrostatic("lwl"))
    return found.reason if isinstance(found, NotAssessed) else None


def _length_for(state: State, criterion: Criterion) -> float:
    if criterion.length == "waterline":
        return state.hydrostatic("lwl")
    return needed(state.vessel.settings.dimensions.length_bp, "length_bp", "dimensions")


def _pressure(state: State, criterion: Criterion, height: float) -> float:
    settings = state.vessel.settings
    if settings.wind.pressure:
        return settings.wind.pressure
    if criterion.by_zone and settings.wind.zone in weather.ZONE_SPEEDS:
        return weather.zone_pressure(str(settings.wind.zone), height)
    is_small_fisher = state.vessel.only_fishes and (settings.dimensions.length or 45) < 45
    return weather.fishing_pressure(height) if is_small_fisher else weather.STANDARD_PRESSURE


@dataclass(frozen=True)
class _Weather:
    """IS Code A 2.3. Where the vessel finds no rest, or has no GM, the later figures are None."""

    state: State
    curve: RightingCurve
    windage: Windage
    damping: Damping
    pressure: float
    lw1: float
    r: float
    steady_heel: float | None
    lacking: Message | None
    period: float | None = None
    roll: float | None = None
    gust_heel: float | None = None
    last_heel: float | None = None
    area_a: float | None = None
    area_b: float | None = None

    @classmethod
    def of(cls, state: State, criterion: Criterion) -> "_Weather":
        curve, windage = known(state.curve), state.windage
        lacking = _lacking_waterline(state, criterion)
        longest = state.vessel.settings.dimensions.length_overall if lacking else None
        damping = (
            _worst_damping(state, longest) if longest else damping_of(state, at_waterline=criterion.by_zone)
        )
        pressure = _pressure(state, criterion, windage.height)
        lw1 = weather.wind_lever(pressure, windage.area, windage.lever, state.displacement)
        r, heel = (
            0.73 + 0.6 * (state.kg - state.draught) / state.draught,
            Contest.between(curve, steady(lw1)).rest,
        )
        known_so_far = (state, curve, windage, damping, pressure, lw1, r, heel, lacking)
        if state.gm <= 0 or heel is None:
            return cls(*known_so_far)
        length = longest or _length_for(state, criterion)
        period = weather.code_period(state.breadth, state.draught, length, state.gm)
        roll = state.vessel.settings.wind.roll_angle or 109 * damping.product * sqrt(
            r * weather.steepness(period)
        )
        gust = Contest.between(curve, steady(1.5 * lw1))
        if gust.rest is None or roll - heel > curve.form.last_heel:
            return cls(*known_so_far, period, roll)
        last = max(min(gust.upset or curve.end, _LAST_HEEL), gust.rest)
        area_a = 1.5 * lw1 * radians(gust.rest - heel + roll) - (
            curve.work(gust.rest) - curve.work(heel - roll)
        )
        area_b = curve.work(last) - curve.work(gust.rest) - 1.5 * lw1 * radians(last - gust.rest)
        return cls(*known_so_far, period, roll, gust.rest, last, area_a, area_b)

    def _remarks(self) -> Iterator[Message]:
        state, wind = self.state, self.state.vessel.settings.wind
        is_usual = state.breadth / state.draught < 3.5 and -0.3 <= state.kg / state.draught - 1 <= 0.5
        if not is_usual or (self.period or 0) >= 20:
            yield Message(
                "The vessel is outside the range that the roll formula was drawn from: B/d under "
                "3.5, KG/d − 1 from −0.3 to 0.5, and T under 20 s."
            )
        if self.lacking:
            yield Message(
                "The tables give no waterline length. The roll is the greatest that any would give: "
                "with her length overall, and X2 = 1 unless Cb is tabulated."
            )
        if wind.pressure or wind.roll_angle:
            yield _STATED

    def working(self) -> Working:
        s = self.period and weather.steepness(self.period)
        steps = {
            "area": Step(Message("Windage area"), self.windage.area, "m²", 2, "A"),
            "lever": Step(Message("Its lever"), self.windage.lever, "m", 3, "Z"),
            "height": Step(Message("Its centre above the water"), self.windage.height, "m", 3, "z"),
            "pressure": Step(Message("Wind pressure"), self.pressure, "Pa", 1, "P"),
            "lw1": Step("", self.lw1, "m", 4, "lw1 = P·A·Z / (9810·Δ)"),
            "lw2": Step(Message("Gust"), 1.5 * self.lw1, "m", 4, "lw2 = 1.5·lw1"),
            "steady_heel": Step(Message("Heel in the steady wind"), self.steady_heel, "°", 1),
            "x1": Step(Message("By B/d"), self.damping.x1, formula="X1"),
            "x2": Step(Message("By Cb"), self.damping.x2, formula="X2"),
            "k": Step(Message("By bilge and keels"), self.damping.k, formula="k"),
            "r": Step("", self.r, formula="r = 0.73 + 0.6·(KG − d) / d"),
            "roll_period": Step(Message("Period"), self.period, "s", 2, "T = 2·C·B / √GM"),
            "s": Step(Message("By T"), s, digits=4, formula="s"),
            "roll_angle": Step(Message("Roll"), self.roll, "°", 1, "109·k·X1·X2·√(r·s)"),
            "last_heel": Step(Message("Area b ends at"), self.last_heel, "°", 1),
            "area_a": Step(Message("Area"), self.area_a, "m·rad", 4, "a"),
            "area_b": Step(Message("Area"), self.area_b, "m·rad", 4, "b"),
        }
        gust, start, areas = steady(1.5 * self.lw1), 0.0, []
        if (
            self.gust_heel is not None
            and self.steady_heel is not None
            and self.roll
            and self.last_heel is not None
        ):
            start = self.steady_heel - self.roll
            areas = [
                ("a", shaded(self.curve, gust, start, self.gust_heel)),
                ("b", shaded(self.curve, gust, self.gust_heel, self.last_heel)),
            ]
        diagram = lever_diagram(
            self.curve,
            [("lw1", steady(self.lw1)), ("lw2", gust)],
            areas,
            self.steady_heel,
            (min(start, 0), 60),
        )
        figures = tuple(
            (name, step.value) for name, step in steps.items() if name not in ("height", "lw2", "last_heel")
        )
        return Working(
            Message("Wind and rolling"), tuple(steps.values()), diagram, tuple(self._remarks()), figures
        )


def _weather_area(state: State, criterion: Criterion) -> Measure:
    found = _Weather.of(state, criterion)
    if found.area_a is None or found.area_b is None:
        if state.gm > 0:
            curve_reaching(state, max(_LAST_HEEL, (found.roll or 0) - (found.steady_heel or 0)))
        return Measure(None, lost=NO_REST if state.gm > 0 else NO_GM, explain=found.working)
    is_cut_short = found.last_heel == found.curve.end < _LAST_HEEL and not found.curve.floods
    return Measure(
        ratio(found.area_b, found.area_a),
        table_ends(found.curve) if is_cut_short else found.lacking,
        explain=found.working,
    )


def _steady_heel(state: State, criterion: Criterion) -> Measure:
    found, limit = _Weather.of(state, criterion), criterion.limit or 0.0
    if found.steady_heel is None:
        curve_reaching(state, limit)
    # Past the rule's own figure she fails whatever the deck edge does.
    if found.steady_heel is not None and found.steady_heel <= limit:
        limit = min(limit, 0.8 * state.angle("deck_edge"))
    return Measure(found.steady_heel, limit=limit, lost=NO_REST, explain=found.working)


def _capsizing(state: State, _: Criterion) -> Measure:
    """The steepest line from minus the roll angle to the dynamic curve: its tangent, or the chord to where it ends."""
    curve, windage, wind = known(state.curve), state.windage, state.vessel.settings.wind
    pressure = wind.pressure or weather.register_pressure(windage.height, wind.zone)
    heeling = weather.wind_lever(pressure, windage.area, windage.height, state.displacement)
    if state.gm <= 0:
        return Measure(None, lost=NO_GM)
    roll_steps: tuple[Step, ...] = ()
    if not (roll := wind.roll_angle):
        damping, y = (
            damping_of(state, at_waterline=False),
            weather.register_amplitude(state.gm, state.breadth),
        )
        roll = damping.product * y
        roll_steps = (
            Step(Message("Damping"), damping.product, formula="k·X1·X2"),
            Step(Message("By √GM/B"), y, "°", 1, "Y"),
        )
    if roll > curve.form.last_heel:
        raise NotAssessed(table_ends(curve))
    contest = Contest.between(curve, steady(0.0))
    works = np.r_[
        0, (np.radians(np.diff(contest.heels)) * (contest.excess[1:] + contest.excess[:-1]) / 2).cumsum()
    ]
    heel = float(contest.heels[((works - curve.work(-roll)) / np.radians(contest.heels + roll)).argmax()])
    capsizing = (curve.work(heel) - curve.work(-roll)) / radians(heel + roll)

    def explain() -> Working:
        steps = (
            Step(Message("Windage area"), windage.area, "m²", 2, "A"),
            Step(Message("Its centre above the water"), windage.height, "m", 3, "z"),
            Step(Message("Wind pressure"), pressure, "Pa", 1, "p"),
            Step(Message("Wind lever"), heeling, "m", 4, "lv = p·A·z / (9810·Δ)"),
            *roll_steps,
            Step(Message("Roll"), roll, "°", 1),
            Step(Message("Area under GZ at minus the roll"), curve.work(-roll), "m·rad", 4),
            Step(Message("The line touches the curve at"), heel, "°", 1),
            Step(Message("Area under GZ there"), curve.work(heel), "m·rad", 4),
            Step(Message("Capsizing lever, the line's slope"), capsizing, "m", 4, "lc"),
            Step("", capsizing / heeling, digits=2, formula="K = lc / lv"),
        )
        dynamic = traced(lambda heels: np.array([curve.work(one) for one in heels]), -roll, curve.end)
        start = (-roll, curve.work(-roll))
        lines = [
            (name, (start, (heel, start[1] + slope * radians(heel + roll))))
            for name, slope in (("lc", capsizing), ("lv", heeling))
        ]
        reserve = (Message("Reserve"), (start, lines[0][1][1], lines[1][1][1]))
        diagram = Diagram(
            ((Message("Dynamic stability"), dynamic), *lines), (reserve,), y_label=Message("Area (m·rad)")
        )
        return Working(
            Message("Capsizing lever"), steps, diagram, (_STATED,) if wind.pressure or wind.roll_angle else ()
        )

    is_cut_short = heel == curve.end and not curve.floods
    return Measure(capsizing / heeling, table_ends(curve) if is_cut_short else None, explain=explain)


def _gm_wind(state: State, _: Criterion) -> Measure:
    """Uruguay DM 70, §3.2.1, in metres and tonnes."""
    settings, windage = state.vessel.settings, state.windage
    base = {"open": 0.055, "partly-protected": 0.036, "protected": 0.028}[
        needed(settings.passengers.waters, "waters", "passengers")
    ]
    pressure = base + (needed(settings.dimensions.length_bp, "length_bp", "dimensions") / 1309) ** 2
    # Where the deck lies inside a bulwark, the depth may be that of the gunwale.
    hull = state.hull
    has_own_edge = hull and any(opening.kind == "deck_edge" for opening in hull.openings)
    freeboard = min(state.freeboard, state.least_freeboard) if has_own_edge else state.freeboard
    if freeboard <= 0:
        return Measure(None, lost=NO_FREEBOARD)
    slope = min(np.tan(radians(14)), freeboard / state.breadth)
    least = float(pressure * windage.area * windage.lever / (state.displacement * slope))
    steps = (
        Step(Message("Wind pressure"), pressure, "t/m²", 4, f"P = {base} + (L / 1309)²"),
        Step(Message("Windage area"), windage.area, "m²", 2, "A"),
        Step(Message("Its lever"), windage.lever, "m", 3, "Z"),
        Step(
            Message("14°, or the heel that uses half the freeboard"),
            float(np.degrees(np.arctan(slope))),
            "°",
            1,
            "θ",
        ),
        Step(Message("Least GM"), least, "m", 3, "P·A·Z / (Δ·tan θ)"),
    )
    return Measure(
        state.gm, limit=least, explain=lambda: gm_working(Message("GM for wind"), state, steps, least)
    )


def gm_working(title: Message, state: State, steps: tuple[Step, ...], least: float) -> Working:
    """With the two initial slopes drawn to 15°, and the reserve between them."""
    own, asked = (((0.0, 0.0), (15.0, gm * radians(15))) for gm in (state.gm, least))
    areas = ((Message("Reserve"), (*own, asked[1])),) if state.gm > least else ()
    diagram = Diagram((("GM", own), (Message("Least GM"), asked)), areas)
    return Working(title, (*steps, Step(Message("Initial GM"), state.gm, "m")), diagram)


_WEATHER_KEYS = ("by_zone", "length", "any_waterline")
KINDS = {
    "weather-area": Kind(
        _weather_area,
        Message("Wind and rolling, b/a"),
        "",
        2,
        takes=_WEATHER_KEYS,
        is_monotonic=False,
    ),
    "weather-steady-heel": Kind(
        _steady_heel, Message("Heel in steady wind"), "°", 1, takes=_WEATHER_KEYS, is_maximum=True
    ),
    "weather-capsizing": Kind(_capsizing, Message("Capsizing lever, lc/lv"), "", 2, is_monotonic=False),
    "gm-wind": Kind(_gm_wind, Message("GM for wind"), "m", 3, needs=()),
}
