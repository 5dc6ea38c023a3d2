"""Towing: Ecuador's GM formula, and the two levers of the IS Code, B 2.8."""

import numpy as np

from booklet.maths.arrays import Array
from booklet.rules.kinds.base import (
    NO_FREEBOARD,
    NO_REST,
    Criterion,
    Kind,
    Measure,
    area_ratio,
    reason_where,
    table_ends,
)
from booklet.rules.kinds.moments import towing_couple, towing_figure
from booklet.rules.state import FloatingState, StateBatch
from booklet.rules.workings import Step, Working, area_steps, gm_working, lever_diagram, shaded
from booklet.stability.heeling import HeelingBalance, Lever, by_cosine
from booklet.stability.righting import RightingCurves
from booklet.stability.weather import GRAVITY
from booklet.stability.windage import lateral_area
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed, attempt, known, or_none
from booklet.vessel.lacking import needed

_TOW_SPEED = 2.57


def _gm_towing(states: StateBatch, criterion: Criterion) -> Measure:
    """GM [m] against the lesser of the share `coefficient` of the breadth and the formula. Ecuador 538/97, art. 6d.

    The formula is in horsepower and kilograms.
    """

    def formula() -> Array:
        moment = 6.5 * towing_figure(states, "hook_height") * towing_figure(states, "power")
        return moment / (
            np.maximum(states.least_freeboard, 1e-6) / states.breadth * 1000 * states.displacement
        )

    by_breadth, by_formula = criterion.coefficient * states.breadth, attempt(formula)
    if (states.gm < by_breadth).any() or len(states.each) > 1:
        known(by_formula)  # it might pass a state that the breadth fails
    towing, second = states.vessel.settings.towing, or_none(by_formula)
    least = np.minimum(by_breadth, np.inf * states.displacement if second is None else second)
    steps = (
        Step(Message("First test"), by_breadth, "m", 3, f"{criterion.coefficient:.3f}·B"),
        Step(Message("Hook above the underwater body's centre"), towing.hook_height, "m", 3, "h"),
        Step(Message("Power"), towing.power, "hp", 0, "P"),
        Step(Message("Least freeboard"), or_none(attempt(lambda: states.least_freeboard)), "m", 3, "f"),
        Step(Message("Second test"), second, "m", 3, "6.5·h·P / (1000·Δ·f/B)"),
        Step(Message("Least GM, by either"), least, "m"),
    )
    title = Message("GM for towing")
    return Measure(states.gm, limit=least, explain=lambda: gm_working(title, states.gm, steps, least))


def _against_towline(curves: RightingCurves, lever: Lever) -> HeelingBalance:
    """The GZ curves set against the towline's lever.

    Raises NotAssessed if the cross curves end too early to tell whether the tug comes to rest.
    """
    balance = HeelingBalance(curves, lever)
    if (np.isnan(balance.rest) & ~curves.floods & (curves.end < 60)).any():
        raise NotAssessed(table_ends(curves))
    return balance


def _self_tripping(states: StateBatch, _: Criterion) -> Measure:
    """The reserve area b over the heeling area a, under the lever of the tug's own thrust. IS Code B 2.8."""
    curves, (thrust, height, couple) = states.curves, towing_couple(states)
    force, offset = thrust / states.displacement, states.vessel.settings.towing.hook_y
    lever = by_cosine(force * height, force * offset)
    balance = _against_towline(curves, lever)
    rest, last = balance.rest, balance.reserve_end
    before, after = -balance.area(0, rest), balance.area(rest, last)

    def explain() -> Working:
        steps = (
            *couple,
            Step(Message("Its offset"), offset, "m", 3, "r"),
            Step(Message("Heeling lever upright"), force * height, "m", 4, "BP·CT·h / Δ"),
            heel := Step(Message("Heel"), rest, "°", 1),
            Step(Message("Area b ends at"), last, "°", 1),
            *area_steps(before, after),
        )
        areas = [("a", shaded(curves, lever, 0, rest)), ("b", shaded(curves, lever, rest, last))]
        diagram = lever_diagram(curves, [(Message("Towline"), lever)], areas, rest)
        return Working(
            Message("Towing: self-tripping"), steps, diagram, figures=(("towing_heel", heel.value),)
        )

    beyond = reason_where(np.isnan(balance.upset) & ~curves.floods, table_ends(curves))
    return Measure(area_ratio(after, before), beyond, lost=NO_REST, explain=explain)


def _side_under_water(state: FloatingState) -> float:
    outline = state.hull.outline if state.hull else state.vessel.settings.wind.profile
    area = state.remembered(
        "side under water", lambda: lateral_area(outline, state.draught) if outline else None
    )
    if area is None:
        raise NotAssessed(Message("This needs the hull, or profile in [wind] with its underwater part."))
    return area


def _tow_tripping(states: StateBatch, _: Criterion) -> Measure:
    """The heel [°] when the tow drags the tug sideways, against the end of its curve. IS Code B 2.8."""
    curves, settings, draught = states.curves, states.vessel.settings, states.draught
    length = needed(settings.dimensions.length_bp, "length_bp", "dimensions")
    c1 = min(max(2.8 * (towing_figure(states, "hook_x") / length - 0.1), 0.1), 1.0)
    height, area = towing_figure(states, "hook_z") - draught, states.figure(_side_under_water)
    if not (has_freeboard := states.freeboard > 0).any():
        return Measure(np.full_like(area, np.nan), lost=NO_FREEBOARD)
    deck_angle = np.where(has_freeboard, np.degrees(np.arctan(2 * states.freeboard / states.breadth)), np.nan)
    drag = c1 * settings.voyage.water_density * _TOW_SPEED**2 * area / (2 * GRAVITY * states.displacement)

    def lever(heels: Array) -> Array:
        c2 = np.maximum(heels / (3 * deck_angle) + 0.5, 1)
        c3 = np.clip(0.26 * heels / deck_angle + 0.30, 0.5, 0.83)
        return np.asarray(drag * c2 * (by_cosine(height, settings.towing.hook_y)(heels) + c3 * draught))

    balance = _against_towline(curves, lever)

    def explain() -> Working:
        steps = (
            Step("", c1, formula="C1 = 2.8·(Ls/L − 0.1)"),
            Step(Message("Side under water"), area, "m²", 2, "Ap"),
            Step(Message("Speed"), _TOW_SPEED, "m/s", 2, "V"),
            Step(Message("Towing point above the water"), height, "m", 3, "h"),
            Step("", deck_angle, "°", 1, "φD = atan(2·f / B)"),
            Step("", drag, "", 5, "q = C1·ρ·V²·Ap / (19.62·Δ)"),
            Step(Message("Upright"), lever(np.zeros(1)), "m", 4, "q·C2·(h·cos φ − r·sin φ + C3·d)"),
            Step(Message("Heel"), balance.rest, "°", 1),
        )
        areas = [(Message("Reserve"), shaded(curves, lever, balance.rest, balance.reserve_end))]
        diagram = lever_diagram(curves, [(Message("Towline"), lever)], areas, balance.rest)
        return Working(Message("Towing: tow-tripping"), steps, diagram)

    return Measure(
        balance.rest, None, curves.end, reason_where(has_freeboard, NO_REST, NO_FREEBOARD), explain
    )


KINDS = {
    "gm-towing": Kind(_gm_towing, Message("GM for towing"), "m", 3, needs=("coefficient",)),
    "gm-over-breadth": Kind(
        lambda states, _: Measure(states.gm / states.breadth),
        Message("GM/B, upper figure"),
        "",
        3,
        is_maximum=True,
        depends_on_kg=False,
    ),
    "self-tripping": Kind(_self_tripping, Message("Self-tripping, b/a"), "", 2),
    "tow-tripping": Kind(_tow_tripping, Message("Heel from tow-tripping"), "°", 1, needs=(), is_maximum=True),
}
