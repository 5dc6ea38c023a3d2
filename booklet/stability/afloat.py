"""The state that a criterion measures: one loading, floating, with its curve and immersion angles."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import radians, sin

from booklet.messages import Message
from booklet.stability.flotation import Flotation, float_at_trim, float_freely
from booklet.stability.liquids import heeled_moment
from booklet.stability.loading import Loading
from booklet.stability.lookup import look_up
from booklet.stability.numerics import Spline
from booklet.stability.righting import FormLever, RightingCurve
from booklet.stability.unknown import NotAssessed, attempt, known
from booklet.vessel.model import Vessel

# Weights that balance to within this [m] leave no list, only rounding.
_UPRIGHT = 1e-9


@dataclass(frozen=True)
class Afloat:
    kg_fluid: float
    flotation: Flotation | NotAssessed
    angles: Mapping[str, float] | NotAssessed
    curve: RightingCurve | NotAssessed

    @property
    def gm(self) -> float:
        """Metacentric height [m], corrected for free surfaces."""
        return known(self.flotation).km - self.kg_fluid

    def with_kg(self, kg_fluid: float) -> "Afloat":
        """The same waterline and liquids, with G at another height."""
        curve = self.curve
        if isinstance(curve, RightingCurve):
            curve = RightingCurve(curve.form, kg_fluid, curve.offset, curve.flooding_angle)
        return Afloat(kg_fluid, self.flotation, self.angles, curve)


def unknown_state(unknown: NotAssessed) -> Afloat:
    """The state of a condition whose weights are not known."""
    return Afloat(0.0, unknown, unknown, unknown)


def launch(vessel: Vessel, loading: Loading, *, hatches_open: bool = False) -> Afloat:
    flotation = attempt(lambda: float_freely(vessel, loading.total))
    state = _state(vessel, loading.displacement, flotation, hatches_open, _liquid_lever(loading))
    if isinstance(state.curve, RightingCurve) and abs(loading.total.tcg) > _UPRIGHT:
        state = replace(state, curve=replace(state.curve, offset=abs(loading.total.tcg)))
    return state.with_kg(loading.kg_fluid)


def upright_at(vessel: Vessel, displacement: float, trim: float) -> Afloat:
    """The vessel with no list and G on the baseline, for limits that hold for any loading."""
    flotation = attempt(lambda: float_at_trim(vessel, displacement, trim))
    return _state(vessel, displacement, flotation, hatches_open=False, liquid=None)


def _state(
    vessel: Vessel,
    displacement: float,
    flotation: Flotation | NotAssessed,
    hatches_open: bool,
    liquid: Spline | None,
) -> Afloat:
    def immersion_angles() -> Mapping[str, float]:
        trim, table = known(flotation).trim, vessel.immersion_angles
        return look_up(table, displacement, trim) if table else {}

    def flooding_angle() -> float | None:
        openings = ["flooding", "hatch"] if hatches_open else ["flooding"]
        columns = vessel.immersion_angles.level.columns if vessel.immersion_angles else {}
        if hatches_open and "hatch" not in columns:
            raise no_angle("hatch")
        return min((known(angles)[name] for name in openings if name in columns), default=None)

    def curve() -> RightingCurve:
        waterline, table = known(flotation), vessel.cross_curves
        if table is None:
            raise NotAssessed(Message("The folder has no cross curves. Add cross_curves.csv."))
        row, heels = look_up(table, displacement, waterline.trim), table.heels
        form = FormLever(list(heels.values()), [row[name] for name in heels], waterline.km, liquid)
        return RightingCurve(form, 0.0, 0.0, flooding_angle())

    angles = attempt(immersion_angles)
    return Afloat(0.0, flotation, angles, attempt(curve))


def no_angle(column: str) -> NotAssessed:
    wording = Message(
        "This needs the column “{column}” in immersion_angles.csv, or a hull and an opening of that kind.",
        column=column,
    )
    return NotAssessed(wording)


def _liquid_lever(loading: Loading) -> Spline | None:
    """For the imo-k method: the tanks' lever ΣM(φ)/Δ, less the part that KG fluid already holds."""
    if loading.k_tanks is None:
        return None
    in_kg = sum(weight.fsm for weight in loading.weights if weight.tank)
    heels = [1e-3, *range(1, 91)]
    levers = [
        (sum(heeled_moment(tank, heel) for tank in loading.k_tanks) - in_kg * sin(radians(heel)))
        / loading.displacement
        for heel in heels
    ]
    angles = [radians(heel) for heel in heels]
    return Spline([0.0, *angles[1:]], [0.0, *levers[1:]], first_slope=levers[0] / angles[0])
