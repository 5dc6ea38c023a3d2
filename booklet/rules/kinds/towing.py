"""Towing: Ecuador's GM formula, and the two levers of the IS Code, B 2.8."""

from math import atan, degrees

import numpy as np

from booklet.maths.arrays import Array
from booklet.rules.kinds.base import (
    NO_FREEBOARD,
    NO_REST,
    Criterion,
    Kind,
    Measure,
    Step,
    Working,
    lever_diagram,
    ratio,
    shaded,
    table_ends,
)
from booklet.rules.kinds.wind import gm_working
from booklet.rules.state import State
from booklet.stability.heeling import Contest, by_cosine
from booklet.stability.weather import GRAVITY
from booklet.stability.windage import lateral_area
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed, attempt, known, or_none
from booklet.vessel.lacking import needed

_TOW_SPEED = 2.57


def _towing(state: State, key: str) -> float:
    figure: float = needed(getattr(state.vessel.settings.towing, key), key, "towing")
    return figure


def _gm_towing(state: State, criterion: Criterion) -> Measure:
    """Ecuador 538/97, art. 6d: either the share `coefficient` of the breadth, or the formula, in hp and kilograms."""

    def formula() -> float:
        height, power, freeboard = (
            _towing(state, "hook_height"),
            _towing(state, "power"),
            max(state.least_freeboard, 1e-6),
        )
        return 6.5 * height * power / (freeboard / state.breadth * 1000 * state.displacement)

    by_breadth, by_formula, towing = (
        criterion.coefficient * state.breadth,
        attempt(formula),
        state.vessel.settings.towing,
    )
    if state.gm < by_breadth:
        known(by_formula)  # the other test might pass her
    least = by_breadth if isinstance(by_formula, NotAssessed) else min(by_breadth, by_formula)
    steps = (
        Step(Message("First test"), by_breadth, "m", 3, f"{criterion.coefficient:.3f}·B"),
        Step(Message("Hook above the underwater body's centre"), towing.hook_height, "m", 3, "h"),
        Step(Message("Power"), towing.power, "hp", 0, "P"),
        Step(Message("Least freeboard"), or_none(attempt(lambda: state.least_freeboard)), "m", 3, "f"),
        Step(
            Message("Second test"),
            None if isinstance(by_formula, NotAssessed) else by_formula,
            "m",
            3,
            "6.5·h·P / (1000·Δ·f/B)",
        ),
        Step(Message("Least GM, by either"), least, "m"),
    )
    return Measure(
        state.gm, limit=least, explain=lambda: gm_working(Message("GM for towing"), state, steps, least)
    )


def _thrust_share(state: State) -> float:
    """CT: the share of the bollard pull that the drives can turn athwartships."""
    towing = state.vessel.settings.towing
    if needed(towing.propulsion, "propulsion", "towing") == "conventional":
        return 0.5
    length = needed(state.vessel.settings.dimensions.length_bp, "length_bp", "dimensions")
    apart = abs(_towing(state, "hook_x") - _towing(state, "propeller_x"))
    return max(0.90 / (1 + apart / length), 0.7 if towing.tows_over_drives else 0.5)


def _self_tripping(state: State, _: Criterion) -> Measure:
    curve, pull, share = known(state.curve), _towing(state, "bollard_pull"), _thrust_share(state)
    height, offset = (
        _towing(state, "hook_z") - _towing(state, "propeller_z"),
        state.vessel.settings.towing.hook_y,
    )
    force = pull * share / state.displacement
    lever = by_cosine(force * height, force * offset)
    contest = Contest.between(curve, lever)
    rest, last = contest.rest, contest.upset or curve.end
    if rest is None and not curve.floods and curve.end < 60:
        raise NotAssessed(table_ends(curve))
    before, after = (None, None) if rest is None else (-contest.area(0, rest), contest.area(rest, last))

    def explain() -> Working:
        steps = (
            Step(Message("Bollard pull"), pull, "t", 2, "BP"),
            Step(Message("Share athwartships"), share, formula="CT"),
            Step(Message("Towing point above the propeller"), height, "m", 3, "h"),
            Step(Message("Its offset"), offset, "m", 3, "r"),
            Step(Message("Heeling lever upright"), force * height, "m", 4, "BP·CT·h / Δ"),
            Step(Message("Heel"), rest, "°", 1),
            Step(Message("Area b ends at"), last, "°", 1),
            Step(Message("Area"), before, "m·rad", 4, "a"),
            Step(Message("Area"), after, "m·rad", 4, "b"),
        )
        areas = (
            []
            if rest is None
            else [("a", shaded(curve, lever, 0, rest)), ("b", shaded(curve, lever, rest, last))]
        )
        diagram = lever_diagram(curve, [(Message("Towline"), lever)], areas, rest)
        return Working(Message("Towing: self-tripping"), steps, diagram, figures=(("towing_heel", rest),))

    if before is None or after is None:
        return Measure(None, lost=NO_REST, explain=explain)
    is_cut_short = contest.upset is None and not curve.floods
    return Measure(ratio(after, before), table_ends(curve) if is_cut_short else None, explain=explain)


def _side_under_water(state: State) -> float:
    outline = state.hull.outline if state.hull else state.vessel.settings.wind.profile
    area = lateral_area(outline, state.draught) if outline else None
    if area is None:
        raise NotAssessed(Message("This needs the hull, or profile in [wind] with its underwater part."))
    return area


def _tow_tripping(state: State, _: Criterion) -> Measure:
    """She must come to rest before the curve ends."""
    curve, settings, draught = known(state.curve), state.vessel.settings, state.draught
    length = needed(settings.dimensions.length_bp, "length_bp", "dimensions")
    c1 = min(max(2.8 * (_towing(state, "hook_x") / length - 0.1), 0.1), 1.0)
    height, area = _towing(state, "hook_z") - draught, _side_under_water(state)
    if state.freeboard <= 0:
        return Measure(None, lost=NO_FREEBOARD)
    deck_angle = degrees(atan(2 * state.freeboard / state.breadth))
    drag = c1 * settings.voyage.water_density * _TOW_SPEED**2 * area / (2 * GRAVITY * state.displacement)

    def lever(heels: Array) -> Array:
        c2, c3 = (
            np.maximum(heels / (3 * deck_angle) + 0.5, 1),
            np.clip(0.26 * heels / deck_angle + 0.30, 0.5, 0.83),
        )
        return np.asarray(drag * c2 * (by_cosine(height, settings.towing.hook_y)(heels) + c3 * draught))

    contest = Contest.between(curve, lever)
    if contest.rest is None and not curve.floods and curve.end < 60:
        raise NotAssessed(table_ends(curve))

    def explain() -> Working:
        steps = (
            Step("", c1, formula="C1 = 2.8·(Ls/L − 0.1)"),
            Step(Message("Side under water"), area, "m²", 2, "Ap"),
            Step(Message("Speed"), _TOW_SPEED, "m/s", 2, "V"),
            Step(Message("Towing point above the water"), height, "m", 3, "h"),
            Step("", deck_angle, "°", 1, "φD = atan(2·f / B)"),
            Step("", drag, "", 5, "q = C1·ρ·V²·Ap / (19.62·Δ)"),
            Step(Message("Upright"), float(lever(np.zeros(1))[0]), "m", 4, "q·C2·(h·cos φ − r·sin φ + C3·d)"),
            Step(Message("Heel"), contest.rest, "°", 1),
        )
        areas = (
            [(Message("Reserve"), shaded(curve, lever, contest.rest, contest.upset or curve.end))]
            if contest.rest
            else []
        )
        return Working(
            Message("Towing: tow-tripping"),
            steps,
            lever_diagram(curve, [(Message("Towline"), lever)], areas, contest.rest),
        )

    return Measure(contest.rest, limit=curve.end, lost=NO_REST, explain=explain)


KINDS = {
    "gm-towing": Kind(_gm_towing, Message("GM for towing"), "m", 3, needs=("coefficient",)),
    "gm-over-breadth": Kind(
        lambda state, _: Measure(state.gm / state.breadth),
        Message("GM/B, upper figure"),
        "",
        3,
        is_maximum=True,
        depends_on_kg=False,
    ),
    "self-tripping": Kind(_self_tripping, Message("Self-tripping, b/a"), "", 2),
    "tow-tripping": Kind(_tow_tripping, Message("Heel from tow-tripping"), "°", 1, needs=(), is_maximum=True),
}
