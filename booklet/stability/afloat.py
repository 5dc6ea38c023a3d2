"""One loading, floating, with its curve and immersion angles."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, radians, sin
from typing import Self

import numpy as np

from booklet.maths.splines import Splines
from booklet.stability.form import Flotation, Form
from booklet.stability.liquids import heeled_moment
from booklet.stability.loading import Loading
from booklet.stability.righting import RightingCurves
from booklet.text.unknown import NotAssessed, attempt, known

# Weights that balance to within this [m] leave no list, only rounding.
_UPRIGHT = 1e-9


@dataclass(frozen=True)
class Measured:
    """GM and the least freeboard [m] as found aboard, for a boat with no tables."""

    gm: float
    freeboard: float


@dataclass(frozen=True)
class Afloat:
    """`loading` is None for the states of the maximum-KG table, which stand for any loading."""

    form: Form
    displacement: float
    kg_fluid: float
    flotation: Flotation | NotAssessed
    angles: Mapping[str, float] | NotAssessed
    curve: RightingCurves | NotAssessed
    loading: Loading | None
    measured: Measured | None

    def with_kg(self, kg_fluid: float) -> Self:
        """The same waterline and liquids, with G at another height. What was measured no longer holds."""
        curve = self.curve
        if isinstance(curve, RightingCurves):
            curve = replace(curve, kg_fluid=np.array([kg_fluid]))
        return replace(self, kg_fluid=kg_fluid, curve=curve, measured=None)

    @property
    def gm(self) -> float:
        """Metacentric height [m], corrected for free surfaces."""
        return self.measured.gm if self.measured else known(self.flotation).km - self.kg_fluid

    @property
    def draught(self) -> float:
        return max(known(self.flotation).draught, 1e-3)

    @cached_property
    def least_freeboard(self) -> float:
        return self.measured.freeboard if self.measured else self.form.least_freeboard(known(self.flotation))

    def hydrostatic(self, column: str) -> float:
        return self.form.hydrostatic(known(self.flotation), column)

    def angle(self, point: str) -> float:
        if point not in known(self.angles):
            raise self.form.no_angle(point)
        return known(self.angles)[point]


def not_afloat(form: Form, unknown: NotAssessed, measured: Measured | None = None) -> Afloat:
    """The state of a condition whose weights are not known."""
    return Afloat(form, 0.0, 0.0, unknown, unknown, unknown, None, measured)


def afloat_at(
    form: Form,
    displacement: float,
    flotation: Flotation | NotAssessed,
    loading: Loading | None,
    *,
    hatches_open: bool,
    for_limit: bool,
) -> Afloat:
    """With no `loading`, she has no list and G is on the baseline."""
    kg_fluid = loading.kg_fluid if loading else 0.0
    offset = abs(loading.total.tcg) if loading and abs(loading.total.tcg) > _UPRIGHT else 0.0
    angles = attempt(lambda: _angles(form, known(flotation), for_limit))

    def flooding_angle() -> float:
        if hatches_open and not form.knows("hatch"):
            raise form.no_angle("hatch")
        if form.floods_at_the_edge and not form.knows("deck_edge"):
            raise form.no_angle("deck_edge")
        openings = ["flooding", "hatch"] if hatches_open else ["flooding"]
        return min(
            (
                known(angles)[name]
                for name in openings
                if form.knows(name) or (name == "flooding" and form.floods_at_the_edge)
            ),
            default=inf,
        )

    def curve() -> RightingCurves:
        levers = form.levers(known(flotation), for_limit=for_limit)
        liquid = _liquid_lever(loading) if loading else None
        return RightingCurves.single(levers, known(flotation).km, liquid, kg_fluid, offset, flooding_angle())

    return Afloat(form, displacement, kg_fluid, flotation, angles, attempt(curve), loading, None)


def _angles(form: Form, flotation: Flotation, for_limit: bool) -> Mapping[str, float]:
    angles = form.angles(flotation, for_limit=for_limit)
    if form.floods_at_the_edge and "deck_edge" in angles:
        return {**angles, "flooding": min(angles["deck_edge"], angles.get("flooding", 90.0))}
    return angles


def _liquid_lever(loading: Loading) -> Splines | None:
    """For the imo-k method: the tanks' lever ΣM(φ)/Δ, less the part that KG fluid already holds."""
    if loading.k_tanks is None:
        return None
    in_kg = sum(weight.fsm for weight in loading.weights if weight.tank and not weight.tank.connected)
    heels = [1e-3, *range(1, 91)]
    levers = [
        (sum(heeled_moment(tank, heel) for tank in loading.k_tanks) - in_kg * sin(radians(heel)))
        / loading.displacement
        for heel in heels
    ]
    angles = [radians(heel) for heel in heels]
    return Splines.through([0.0, *angles[1:]], [0.0, *levers[1:]], first_slope=levers[0] / angles[0])
