"""A loading heeled from its upright waterline: its immersion angles and its GZ curve."""

from collections.abc import Mapping
from math import inf

import numpy as np

from booklet.maths.splines import Splines
from booklet.stability.form import Flotation, Form
from booklet.stability.liquids import heeled_moment
from booklet.stability.loading import Loading
from booklet.stability.righting import RightingCurves
from booklet.stability.shift import moments_past_fsm
from booklet.text.unknown import NotAssessed, known
from booklet.vessel.tanks import SHIFT_HEELS

# Weights that balance to within this [m] leave no list, only rounding.
_UPRIGHT = 1e-9


def immersion_angles(form: Form, flotation: Flotation, *, for_limit: bool) -> Mapping[str, float]:
    """The heel [°] at which each kind of point goes under water. An open boat floods when its gunwale does."""
    angles = form.angles(flotation, for_limit=for_limit)
    if form.floods_at_the_edge and "deck_edge" in angles:
        return {**angles, "flooding": min(angles["deck_edge"], angles.get("flooding", 90.0))}
    return angles


def righting_curve(
    form: Form,
    flotation: Flotation,
    angles: Mapping[str, float] | NotAssessed,
    loading: Loading | None,
    *,
    hatches_open: bool,
    for_limit: bool,
) -> RightingCurves:
    """The GZ curve of one loading, ended by the first opening to go under. Raises NotAssessed if the data lack it.

    With no `loading`, there is no list and G is on the baseline.
    """
    levers = form.levers(flotation, for_limit=for_limit)
    if hatches_open and not form.knows("hatch"):
        raise form.no_angle("hatch")
    if form.floods_at_the_edge and not form.knows("deck_edge"):
        raise form.no_angle("deck_edge")
    openings = ["flooding"] * (form.knows("flooding") or form.floods_at_the_edge) + ["hatch"] * hatches_open
    flooding_angle = min((known(angles)[name] for name in openings), default=inf)
    if loading is None:
        return RightingCurves.single(levers, flotation.km, None, 0.0, 0.0, flooding_angle)
    offset = abs(loading.total.tcg) if abs(loading.total.tcg) > _UPRIGHT else 0.0
    return RightingCurves.single(
        levers, flotation.km, _liquid_lever(loading), loading.kg_fluid, offset, flooding_angle
    )


def _liquid_lever(loading: Loading) -> Splines | None:
    """The liquids' lever ΣM(φ)/Δ [m], less what KG fluid holds. None unless the method is imo-k or shift."""
    angles = np.radians(SHIFT_HEELS)
    if loading.shifts:
        sides, tcg = moments_past_fsm(loading.weights), loading.total.tcg
        moments = sides[int(tcg > 0)] if abs(tcg) > _UPRIGHT else sides.max(axis=0)
    elif loading.k_tanks is not None:
        in_kg = sum(weight.fsm for weight in loading.weights if weight.tank and not weight.tank.connected)
        by_k = [sum(heeled_moment(tank, heel) for tank in loading.k_tanks) for heel in SHIFT_HEELS]
        moments = np.array(by_k) - in_kg * np.sin(angles)
    else:
        return None
    levers = (moments / loading.displacement).tolist()
    return Splines.through([0.0, *angles[1:].tolist()], [0.0, *levers[1:]], levers[0] / angles[0])
