"""The state that a criterion measures: one loading, floating, with its curve and immersion angles."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from math import radians, sin
from typing import Any

from booklet.messages import Message
from booklet.stability.flotation import Flotation, float_at_trim, float_freely, lcg_at
from booklet.stability.freeboard import flat_deck, least_freeboard, standard_sheer
from booklet.stability.liquids import heeled_moment
from booklet.stability.loading import Loading, Weight
from booklet.stability.lookup import look_up
from booklet.stability.numerics import Spline
from booklet.stability.righting import FormLever, RightingCurve
from booklet.stability.unknown import NotAssessed, attempt, known, needed
from booklet.stability.windage import Windage, windage_at
from booklet.vessel.model import Vessel

# Weights that balance to within this [m] leave no list, only rounding.
_UPRIGHT = 1e-9


@dataclass(frozen=True)
class Measured:
    """GM and the least freeboard [m] as found aboard, for a boat with no tables."""

    gm: float
    freeboard: float


@dataclass(frozen=True)
class Afloat:
    """`loading` is None for the states of the maximum-KG table, which stand for any loading.

    A figure that the folder does not give raises NotAssessed, with the key to add.
    """

    vessel: Vessel
    displacement: float
    kg_fluid: float
    flotation: Flotation | NotAssessed
    angles: Mapping[str, float] | NotAssessed
    curve: RightingCurve | NotAssessed
    loading: Loading | None = None
    _memory: dict[str, Any] = field(default_factory=dict)
    measured: Measured | None = None

    def with_kg(self, kg_fluid: float) -> "Afloat":
        """The same waterline and liquids, with G at another height."""
        curve = self.curve
        if isinstance(curve, RightingCurve):
            curve = RightingCurve(curve.form, kg_fluid, curve.offset, curve.flooding_angle)
        return Afloat(
            self.vessel,
            self.displacement,
            kg_fluid,
            self.flotation,
            self.angles,
            curve,
            self.loading,
            self._memory,
        )

    def remembered(self, name: str, work: Callable[[], Any]) -> Any:
        """A result that does not depend on KG."""
        if name not in self._memory:
            self._memory[name] = work()
        return self._memory[name]

    @property
    def gm(self) -> float:
        """Metacentric height [m], corrected for free surfaces."""
        return self.measured.gm if self.measured else known(self.flotation).km - self.kg_fluid

    @property
    def kg(self) -> float:
        """KG [m] with the liquids taken as solid."""
        return max(self.kg_fluid - (self.loading.free_surface_rise if self.loading else 0.0), 0.0)

    @property
    def draught(self) -> float:
        return max(known(self.flotation).draught, 1e-3)

    @property
    def breadth(self) -> float:
        return needed(self.vessel.settings.dimensions.breadth, "breadth", "dimensions")

    @property
    def freeboard(self) -> float:
        return (
            self.measured.freeboard
            if self.measured
            else needed(known(self.flotation).freeboard, "depth", "dimensions")
        )

    @property
    def least_freeboard(self) -> float:
        """Anywhere along the side [m]."""
        if self.measured:
            return self.measured.freeboard
        settings, afloat, hull = self.vessel.settings, known(self.flotation), self.vessel.hull
        length = needed(settings.dimensions.length_bp, "length_bp", "dimensions")
        if afloat.draught_aft is None or afloat.draught_fwd is None:
            file = self.vessel.hydrostatics.file
            raise NotAssessed(
                Message("The least freeboard needs the trim: add lcb, lcf and mtc to {file}.", file=file)
            )
        if hull:
            edge = hull.freeboard_points[:, [0, 2]]
        else:
            deck = standard_sheer if settings.approximate.standard_sheer else flat_deck
            edge = deck(length, needed(settings.dimensions.depth, "depth", "dimensions"))
        return least_freeboard(edge, length, afloat.draught_aft, afloat.draught_fwd)

    @property
    def draught_mid(self) -> float:
        if self.measured:
            return (
                needed(self.vessel.settings.dimensions.depth, "depth", "dimensions") - self.measured.freeboard
            )
        return known(self.flotation).draught_mid

    @property
    def windage(self) -> Windage:
        found: Windage = self.remembered(
            "windage", lambda: windage_at(self.vessel, self.displacement, self.draught)
        )
        return found

    @property
    def passengers(self) -> float:
        """All of them, unless the loading has only a share of their mass aboard, or is the bare ship."""
        count = needed(self.vessel.settings.passengers.count, "count", "passengers")
        weights = self.loading.weights if self.loading else ()
        aboard = sum(weight.mass for weight in weights if weight.kind == "passengers")
        if aboard:
            return count * aboard / sum(load.mass for load in self.vessel.loads_of("passengers"))
        return 0 if len(weights) == 1 and self.vessel.loads_of("passengers") else count

    def hydrostatic(self, column: str) -> float:
        row = known(self.flotation).row
        if not row.get(column):
            file = self.vessel.hydrostatics.file
            raise NotAssessed(
                Message("This needs the column “{column}” in {file}.", column=column, file=file)
            )
        return row[column]

    def angle(self, column: str) -> float:
        if column not in known(self.angles):
            raise no_angle(column)
        return known(self.angles)[column]


def unknown_state(vessel: Vessel, unknown: NotAssessed) -> Afloat:
    """The state of a condition whose weights are not known."""
    return Afloat(vessel, 0.0, 0.0, unknown, unknown, unknown)


def launch(vessel: Vessel, loading: Loading, *, hatches_open: bool = False) -> Afloat:
    flotation = attempt(lambda: float_freely(vessel, loading.total))
    return _state(vessel, loading.displacement, flotation, loading, hatches_open=hatches_open)


def upright_at(vessel: Vessel, displacement: float, trim: float) -> Afloat:
    """The vessel with no list and G on the baseline, for limits that hold for any loading."""
    flotation = attempt(lambda: float_at_trim(vessel, displacement, trim))
    return _state(vessel, displacement, flotation, None, hatches_open=False)


def held_at(
    vessel: Vessel, displacement: float, trim: float, tcg: float, kg: float, *, hatches_open: bool
) -> Afloat:
    """Stands for any loading with this waterline and centre, with all her passengers aboard."""
    flotation = attempt(lambda: float_at_trim(vessel, displacement, trim))
    lcg = lcg_at(vessel, flotation.row, trim, kg) if isinstance(flotation, Flotation) else 0.0
    loading = Loading((), Weight("", "total", displacement, lcg, tcg, kg))
    return _state(vessel, displacement, flotation, loading, hatches_open=hatches_open)


def _state(
    vessel: Vessel,
    displacement: float,
    flotation: Flotation | NotAssessed,
    loading: Loading | None,
    *,
    hatches_open: bool,
) -> Afloat:
    kg_fluid = loading.kg_fluid if loading else 0.0
    offset = abs(loading.total.tcg) if loading and abs(loading.total.tcg) > _UPRIGHT else 0.0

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
        liquid = _liquid_lever(loading) if loading else None
        form = FormLever(list(heels.values()), [row[name] for name in heels], waterline.km, liquid)
        return RightingCurve(form, kg_fluid, offset, flooding_angle())

    angles = attempt(immersion_angles)
    return Afloat(vessel, displacement, kg_fluid, flotation, angles, attempt(curve), loading)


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
