"""Severe wind and rolling: the IS Code's weather criterion, and that of 46 CFR 28.575. They differ in their wind."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from booklet.maths.arrays import Array, Floats, Mask
from booklet.maths.roots import last_inside
from booklet.rules.kinds.base import (
    NO_REST,
    Criterion,
    Kind,
    Measure,
    area_ratio,
    curves_reaching,
    reason_where,
    table_ends,
)
from booklet.rules.state import StateBatch
from booklet.rules.workings import Diagram, Step, Working, area_steps, lever_diagram, shaded
from booklet.stability import weather
from booklet.stability.heeling import HeelingBalance, steady
from booklet.stability.weather import LAST_HEEL, Damping
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed, attempt, known
from booklet.vessel.lacking import needed

NO_GM = Message("GM is not positive, so the vessel has no period of roll.")
STATED_FIGURE = Message("The architect's figure stands in place of the rule's.")


def damping_of(states: StateBatch, *, at_waterline: bool = False, longest: float | None = None) -> Damping:
    """The factors X1, X2 and k, with the moulded breadth or that `at_waterline`. IS Code A 2.3.

    With a `longest` waterline [m] they are the worst that any waterline up to it could give: Cb is 1 unless tabulated.
    """
    settings, draught = states.vessel.settings, states.draught
    breadth = states.hydrostatic("bwl") if at_waterline and not longest else states.breadth
    lwl = longest or states.hydrostatic("lwl")
    rows = [known(state.flotation).row for state in states.each]
    cb, bwl = np.array([(row.get("cb", 0.0), row.get("bwl", 0.0)) for row in rows]).T
    volume = states.displacement / settings.voyage.water_density
    cb = np.where(cb, cb, 1.0 if longest else volume / (lwl * np.where(bwl, bwl, breadth) * draught))
    keels, is_sharp = settings.wind.keel_area or 0.0, settings.wind.bilge == "sharp"
    return Damping.of(breadth, draught, lwl, cb, keels, sharp=is_sharp)


@dataclass(frozen=True)
class _Roll:
    """From a steady `heel` [°] the vessel rolls to windward by `angle` [°], and is struck by a `gust` lever [m].

    The `period` [s] and the angle are NaN where it has no steady heel or no GM.
    """

    states: StateBatch
    heel: Array
    gust: Array
    period: Array
    angle: Array

    @cached_property
    def areas(self) -> weather.GustAreas:
        return weather.gust_areas(self.states.curves, self.gust, self.heel - self.angle)

    def ratio(
        self, lacking: Message | None = None
    ) -> tuple[Array, list[Message | None], list[Message | None]]:
        """The value b/a, and the reasons `beyond` and `lost`, as a Measure takes them."""
        areas, has_gm = self.areas, self.states.gm > 0
        curves = curves_reaching(self.states, np.fmax(LAST_HEEL, -areas.start), np.isnan(areas.a) & has_gm)
        is_cut_short = (areas.last == curves.end) & (curves.end < LAST_HEEL) & ~curves.floods
        beyond = reason_where(is_cut_short, table_ends(curves), lacking)
        return area_ratio(areas.b, areas.a), beyond, reason_where(has_gm, NO_REST, NO_GM)

    def last_steps(self) -> tuple[Step, ...]:
        return Step(Message("Area b ends at"), self.areas.last, "°", 1), *area_steps(
            self.areas.a, self.areas.b
        )

    def diagram(self, **levers: Array) -> Diagram:
        curve, gust, areas = self.states.curves, steady(self.gust), self.areas
        shades = [
            ("a", shaded(curve, gust, areas.start, areas.rest)),
            ("b", shaded(curve, gust, areas.rest, areas.last)),
        ]
        start = np.where(np.isnan(areas.rest), 0.0, np.minimum(areas.start, 0))
        return lever_diagram(
            curve, [(name, steady(size)) for name, size in levers.items()], shades, self.heel, (start, 60)
        )


def _can_roll(states: StateBatch, heel: Array) -> Mask:
    return (states.gm > 0) & ~np.isnan(heel)


def _period(states: StateBatch, heel: Array, length: Floats) -> Array:
    """The period of roll [s], or NaN where there is no steady heel or no positive GM."""
    gm = np.where(_can_roll(states, heel), states.gm, np.nan)
    return weather.code_period(states.breadth, states.draught, length, gm)


class _Weather:
    """The weather criterion, worked for some states. IS Code A 2.3."""

    def __init__(self, states: StateBatch, by_zone: bool, length_kind: str, any_waterline: bool) -> None:
        self.states, curves, settings = states, states.curves, states.vessel.settings
        self.area, self.arm, self.height = states.windage
        self.by_zone = by_zone
        # Where the tables lack the waterline's length, the roll is a bound. A longer waterline never rolls less.
        lwl = attempt(lambda: states.hydrostatic("lwl"))
        may_bound = any_waterline and settings.dimensions.length_overall
        self.lacking = lwl.reason if may_bound and isinstance(lwl, NotAssessed) else None
        longest = settings.dimensions.length_overall if self.lacking else None
        self.damping = damping_of(states, at_waterline=by_zone, longest=longest)
        self.pressure = self._pressure(by_zone)
        self.lw1 = weather.wind_lever(self.pressure, self.area, self.arm, states.displacement)
        self.r, heel = (
            weather.wave_slope_factor(states.kg, states.draught),
            HeelingBalance(curves, steady(self.lw1)).rest,
        )
        length = longest or known(lwl)
        if length_kind == "perpendiculars" and not longest and _can_roll(states, heel).any():
            length = needed(settings.dimensions.length_bp, "length_bp", "dimensions")
        period = _period(states, heel, length)
        angle = settings.wind.roll_angle or weather.roll_angle(self.damping, self.r, period)
        self.roll = _Roll(states, heel, 1.5 * self.lw1, period, np.where(np.isnan(period), np.nan, angle))

    def _pressure(self, by_zone: bool) -> Floats:
        vessel, wind = self.states.vessel, self.states.vessel.settings.wind
        if wind.pressure:
            return wind.pressure
        if by_zone and wind.zone in weather.ZONE_SPEEDS:
            return weather.zone_pressure(str(wind.zone), self.height)
        is_small_fisher = vessel.only_fishes and (vessel.settings.dimensions.length or 45) < 45
        return weather.fishing_pressure(self.height) if is_small_fisher else weather.STANDARD_PRESSURE

    def _remarks(self) -> Iterator[Message]:
        states, wind = self.states, self.states.vessel.settings.wind
        is_usual = states.breadth / states.draught < 3.5 and -0.3 <= states.kg / states.draught - 1 <= 0.5
        if not is_usual or self.roll.period >= 20:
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
            yield STATED_FIGURE

    def _limiting(self) -> Iterator[Step]:
        """Yields the greatest wind that one state bears at its roll, and the greatest roll in its wind. DM 70 §3.1.9.1.

        Each is where area b has fallen to area a. The roll is sought no further than the curve goes.
        """
        curves, roll = self.states.curves, self.roll

        def reserve(times: float, angle: float) -> float:
            heel = HeelingBalance(curves, steady(times * self.lw1)).rest
            areas = weather.gust_areas(curves, times * roll.gust, heel - angle)
            return float(np.nan_to_num(areas.b - areas.a, nan=-1.0).item())

        if np.isnan(angle := roll.angle.item()) or reserve(0.0, angle) < 0 or reserve(1.0, 0.0) < 0:
            return
        capsizing, last = (curves.peak().lever / self.lw1).item(), curves.end.item()
        times = last_inside(lambda times: reserve(times, angle), 0.0, capsizing, 1e-3)
        most = last if reserve(1.0, last) >= 0 else last_inside(partial(reserve, 1.0), 0.0, last, 0.01)
        yield Step(Message("Greatest wind at that roll, for b = a"), np.floor(times * self.pressure), "Pa", 0)
        yield Step(Message("Greatest roll in that wind"), np.floor(10 * most) / 10, "°", 1)

    def working(self) -> Working:
        roll = self.roll
        steps = {
            "area": Step(Message("Windage area"), self.area, "m²", 2, "A"),
            "lever": Step(Message("Its lever"), self.arm, "m", 3, "Z"),
            "height": Step(Message("Its centre above the water"), self.height, "m", 3, "z"),
            "pressure": Step(Message("Wind pressure"), self.pressure, "Pa", 1, "P"),
            "lw1": Step("", self.lw1, "m", 4, "lw1 = P·A·Z / (9810·Δ)"),
            "lw2": Step(Message("Gust"), roll.gust, "m", 4, "lw2 = 1.5·lw1"),
            "steady_heel": Step(Message("Heel in the steady wind"), roll.heel, "°", 1),
            "x1": Step(Message("By B/d"), self.damping.x1, formula="X1"),
            "x2": Step(Message("By Cb"), self.damping.x2, formula="X2"),
            "k": Step(Message("By bilge and keels"), self.damping.k, formula="k"),
            "r": Step("", self.r, formula="r = 0.73 + 0.6·(KG − d) / d"),
            "roll_period": Step(Message("Period"), roll.period, "s", 2, "T = 2·C·B / √GM"),
            "s": Step(Message("By T"), weather.wave_steepness(roll.period), digits=4, formula="s"),
            "roll_angle": Step(Message("Roll"), roll.angle, "°", 1, "109·k·X1·X2·√(r·s)"),
            **dict(zip(("last_heel", "area_a", "area_b"), roll.last_steps(), strict=True)),
        }
        figures = tuple(
            (name, step.value) for name, step in steps.items() if name not in ("height", "lw2", "last_heel")
        )
        diagram, remarks = roll.diagram(lw1=self.lw1, lw2=roll.gust), tuple(self._remarks())
        shown = (*steps.values(), *(self._limiting() if self.by_zone and self.lw1 > 0 else ()))
        return Working(Message("Wind and rolling"), shown, diagram, remarks, figures)


# Its two criteria are measured one after the other.
_weather = lru_cache(maxsize=1)(_Weather)


def _weather_area(states: StateBatch, criterion: Criterion) -> Measure:
    """The ratio b/a of the weather criterion's two areas. IS Code A 2.3.1.4."""
    found = _weather(states, criterion.by_zone, criterion.length, criterion.any_waterline)
    value, beyond, lost = found.roll.ratio(found.lacking)
    return Measure(value, beyond, lost=lost, explain=found.working)


def _steady_heel(states: StateBatch, criterion: Criterion) -> Measure:
    """The heel [°] in the steady wind, against the limit or 80% of the deck-edge angle. IS Code A 2.3.1.2."""
    found = _weather(states, criterion.by_zone, criterion.length, criterion.any_waterline)
    heel, most = found.roll.heel, criterion.limit or 0.0
    curves_reaching(states, most, np.isnan(heel))
    # Past the rule's own figure the vessel fails whatever the deck edge does.
    edge = 0.8 * states.angle("deck_edge") if (heel <= most).any() else most
    return Measure(heel, None, np.where(heel <= most, np.minimum(most, edge), most), NO_REST, found.working)


def _in_gust(states: StateBatch, speed: float) -> _Roll:
    """The roll about the heel in a gust of `speed` [m/s], whose lever is summed over the side. 46 CFR 28.575."""
    curves, period = states.curves, np.full(len(states.each), np.nan)
    lever = states.figure(lambda state: weather.gust_lever(state.wind_strips, speed, state.displacement))
    heel, angle = HeelingBalance(curves, steady(lever)).rest, period
    if _can_roll(states, heel).any():
        period = _period(states, heel, states.hydrostatic("lwl"))
        angle = weather.roll_angle(
            damping_of(states), weather.wave_slope_factor(states.kg, states.draught), period
        )
    return _Roll(states, heel, lever, period, angle)


def _gust_working(roll: _Roll, speed: float) -> Working:
    steps = (
        Step(Message("Windage area"), roll.states.windage[0], "m²", 2, "ΣA"),
        Step(Message("Speed of the wind"), speed, "m/s", 1, "S"),
        Step(Message("Gust"), roll.gust, "m", 4, "Lw = 1.113·Σ(V²·A·Z) / (9810·Δ)"),
        Step(Message("Heel in the gust"), roll.heel, "°", 1),
        Step(Message("Period"), roll.period, "s", 2, "T = 2·C·B / √GM"),
        Step(Message("Roll"), roll.angle, "°", 1, "109·k·X·Y·√(r·s)"),
        *roll.last_steps(),
    )
    remark = Message("At each height h above the water, in metres, V = S·(0.127·ln h + 0.772).")
    return Working(Message("Severe wind and roll"), steps, roll.diagram(Lw=roll.gust), (remark,))


def _gust_heel(states: StateBatch, criterion: Criterion) -> Measure:
    """The heel [°] in the gust, whose speed [m/s] is the `coefficient`. 46 CFR 28.575(f)."""
    roll = _in_gust(states, criterion.coefficient)
    curves_reaching(states, criterion.limit or 0.0, np.isnan(roll.heel))
    return Measure(roll.heel, lost=NO_REST, explain=lambda: _gust_working(roll, criterion.coefficient))


def _gust_area(states: StateBatch, criterion: Criterion) -> Measure:
    """The ratio b/a of the areas about the heel in the gust. 46 CFR 28.575(g)."""
    roll = _in_gust(states, criterion.coefficient)
    value, beyond, lost = roll.ratio()
    return Measure(value, beyond, lost=lost, explain=lambda: _gust_working(roll, criterion.coefficient))


_WEATHER, _GUST = ("by_zone", "length", "any_waterline"), ("limit", "coefficient")
_RATIO = Message("Wind and rolling, b/a")
KINDS = {
    "weather-area": Kind(_weather_area, _RATIO, "", 2, takes=_WEATHER, is_monotonic=False),
    "weather-steady-heel": Kind(
        _steady_heel, Message("Heel in steady wind"), "°", 1, takes=_WEATHER, is_maximum=True
    ),
    "gust-heel": Kind(_gust_heel, Message("Heel in the gust"), "°", 1, needs=_GUST, is_maximum=True),
    "gust-area": Kind(_gust_area, _RATIO, "", 2, needs=_GUST, is_monotonic=False),
}
