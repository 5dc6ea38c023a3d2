"""Wind by other rules than the IS Code's: the USSR Register's capsizing lever, and Uruguay's least GM."""

import numpy as np

from booklet.maths.arrays import Array
from booklet.rules.kinds.base import NO_FREEBOARD, Criterion, Kind, Measure, reason_where, table_ends
from booklet.rules.kinds.rolling import NO_GM, STATED_FIGURE, damping_of
from booklet.rules.state import StateBatch
from booklet.rules.workings import Diagram, Points, Step, Working, gm_working, traced
from booklet.stability import weather
from booklet.stability.righting import RightingCurves
from booklet.support.messages import Message, Text
from booklet.text.unknown import NotAssessed
from booklet.vessel.lacking import needed


def _capsizing(states: StateBatch, _: Criterion) -> Measure:
    """The capsizing lever over the wind's lever, by the USSR Register.

    It is the steepest line from minus the roll angle to the dynamic curve: its tangent, or the chord to its end.
    """
    curves, (area, _arm, height), wind = states.curves, states.windage, states.vessel.settings.wind
    pressure = wind.pressure or weather.register_pressure(height, wind.zone)
    heeling, has_gm = weather.wind_lever(pressure, area, height, states.displacement), states.gm > 0
    if not has_gm.any():
        return Measure(np.full_like(heeling, np.nan), lost=NO_GM)
    roll_steps: tuple[Step, ...] = ()
    roll = np.where(has_gm, wind.roll_angle or 0.0, np.nan)
    if not wind.roll_angle:
        damping, y = damping_of(states).product, weather.register_amplitude(states.gm, states.breadth)
        roll += damping * y
        roll_steps = (
            Step(Message("Damping"), damping, formula="k·X1·X2"),
            Step(Message("By √GM/B"), y, "°", 1, "Y"),
        )
    if (roll > curves.heels[-1]).any():
        raise NotAssessed(table_ends(curves))
    sampled, at_roll = curves.sampled, curves.dynamic(-roll)
    slopes = (np.radians(sampled.running_areas) - at_roll) / (sampled.x + roll)
    heel = sampled.x[slopes.argmax(axis=0), np.arange(len(roll))]
    capsizing = (curves.dynamic(heel) - at_roll) / np.radians(heel + roll)

    def explain() -> Working:
        steps = (
            Step(Message("Windage area"), area, "m²", 2, "A"),
            Step(Message("Its centre above the water"), height, "m", 3, "z"),
            Step(Message("Wind pressure"), pressure, "Pa", 1, "p"),
            Step(Message("Wind lever"), heeling, "m", 4, "lv = p·A·z / (9810·Δ)"),
            *roll_steps,
            Step(Message("Roll"), roll, "°", 1),
            Step(Message("Area under GZ at minus the roll"), at_roll, "m·rad", 4),
            Step(Message("The line touches the curve at"), heel, "°", 1),
            Step(Message("Area under GZ there"), curves.dynamic(heel), "m·rad", 4),
            Step(Message("Capsizing lever, the line's slope"), capsizing, "m", 4, "lc"),
            Step("", capsizing / heeling, digits=2, formula="K = lc / lv"),
        )
        remarks = (STATED_FIGURE,) if wind.pressure or wind.roll_angle else ()
        diagram = _dynamic_diagram(curves, roll, heel, lc=capsizing, lv=heeling)
        return Working(Message("Capsizing lever"), steps, diagram, remarks)

    beyond = reason_where((heel == curves.end) & ~curves.floods, table_ends(curves))
    return Measure(capsizing / heeling, beyond, lost=NO_GM, explain=explain)


def _dynamic_diagram(curve: RightingCurves, roll: Array, heel: Array, **slopes: Array) -> Diagram:
    dynamic = traced(curve.dynamic, -roll, curve.end)
    start = dynamic[0]
    ends = {
        name: (heel.item(), start[1] + (one * np.radians(heel + roll)).item()) for name, one in slopes.items()
    }
    lines: list[tuple[Text, Points]] = [(name, (start, end)) for name, end in ends.items()]
    return Diagram(
        ((Message("Dynamic stability"), dynamic), *lines),
        ((Message("Reserve"), (start, *ends.values())),),
        y_label=Message("Area (m·rad)"),
    )


def _gm_wind(states: StateBatch, _: Criterion) -> Measure:
    """GM [m] against the least that a beam wind asks for, in metres and tonnes. Uruguay DM 70, §3.2.1."""
    settings, (area, arm, _height) = states.vessel.settings, states.windage
    base = {"open": 0.055, "partly-protected": 0.036, "protected": 0.028}[
        needed(settings.passengers.waters, "waters", "passengers")
    ]
    pressure = base + (needed(settings.dimensions.length_bp, "length_bp", "dimensions") / 1309) ** 2
    # Where the deck lies inside a bulwark, the depth may be that of the gunwale.
    hull, freeboard = states.each[0].hull, states.freeboard
    if hull and any(opening.kind == "deck_edge" for opening in hull.openings):
        freeboard = np.minimum(freeboard, states.least_freeboard)
    if not (freeboard > 0).any():
        return Measure(np.full_like(area, np.nan), lost=NO_FREEBOARD)
    slope = np.where(freeboard > 0, np.minimum(np.tan(np.radians(14)), freeboard / states.breadth), np.nan)
    least, title = pressure * area * arm / (states.displacement * slope), Message("GM for wind")
    steps = (
        Step(Message("Wind pressure"), pressure, "t/m²", 4, f"P = {base} + (L / 1309)²"),
        Step(Message("Windage area"), area, "m²", 2, "A"),
        Step(Message("Its lever"), arm, "m", 3, "Z"),
        Step(
            Message("14°, or the heel that uses half the freeboard"),
            np.degrees(np.arctan(slope)),
            "°",
            1,
            "θ",
        ),
        Step(Message("Least GM"), least, "m", 3, "P·A·Z / (Δ·tan θ)"),
    )
    return Measure(states.gm, None, least, NO_FREEBOARD, lambda: gm_working(title, states.gm, steps, least))


KINDS = {
    "weather-capsizing": Kind(_capsizing, Message("Capsizing lever, lc/lv"), "", 2, is_monotonic=False),
    "gm-wind": Kind(_gm_wind, Message("GM for wind"), "m", 3, needs=()),
}
