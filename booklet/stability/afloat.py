"""The state that a criterion measures: one loading, floating, with its curve and immersion angles."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from math import radians, sin
from typing import Any

from booklet.maths.numerics import Spline
from booklet.stability.flotation import Flotation, float_at_trim, float_freely, lcg_at
from booklet.stability.freeboard import flat_deck, least_freeboard, standard_sheer
from booklet.stability.liquids import heeled_moment
from booklet.stability.loading import Loading, Weight
from booklet.stability.lookup import OffTrims, look_up, read_sheet
from booklet.stability.righting import FormLever, RightingCurve
from booklet.stability.trim import (
    GZ_DEDUCTION,
    angle_allowance,
    is_off_trim,
    off_trim,
    on_her_hull,
    trim_miss,
)
from booklet.stability.unknown import NotAssessed, attempt, known, needed
from booklet.stability.windage import Windage, windage_at
from booklet.text.messages import Message
from booklet.vessel.hull_tables import HullTable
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

    `tables` is the vessel with the tables that were read: her hull's, if the folder's do not serve at this trim.
    `off_trim` is one that had to be read past its trim.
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
    tables: Vessel | None = None
    off_trim: HullTable | None = None

    def with_kg(self, kg_fluid: float) -> "Afloat":
        """The same waterline and liquids, with G at another height."""
        curve = self.curve
        if isinstance(curve, RightingCurve):
            curve = RightingCurve(curve.form, kg_fluid, curve.offset, curve.flooding_angle, curve.deduction)
        return replace(self, kg_fluid=kg_fluid, curve=curve, measured=None)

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


def launch(vessel: Vessel, loading: Loading, *, hatches_open: bool = False, for_limit: bool = True) -> Afloat:
    """Past the trim of her tables, a state `for_limit` loses some GZ. A condition is worked as it is."""
    tables, flotation = _floated(vessel, lambda tables: float_freely(tables, loading.total))
    return _state(vessel, tables, loading.displacement, flotation, loading, hatches_open, for_limit)


def upright_at(vessel: Vessel, displacement: float, trim: float) -> Afloat:
    """The vessel with no list and G on the baseline, for limits that hold for any loading."""
    tables, flotation = _floated(vessel, lambda tables: float_at_trim(tables, displacement, trim))
    return _state(vessel, tables, displacement, flotation, None, False, True)


def held_at(
    vessel: Vessel, displacement: float, trim: float, tcg: float, kg: float, *, hatches_open: bool
) -> Afloat:
    """Stands for any loading with this waterline and centre, with all her passengers aboard."""
    tables, flotation = _floated(vessel, lambda tables: float_at_trim(tables, displacement, trim))
    lcg = lcg_at(tables, flotation.row, trim, kg) if isinstance(flotation, Flotation) else 0.0
    loading = Loading((), Weight("", "total", displacement, lcg, tcg, kg))
    return _state(vessel, tables, displacement, flotation, loading, hatches_open, True)


def _floated(
    vessel: Vessel, floating: Callable[[Vessel], Flotation]
) -> tuple[Vessel, Flotation | NotAssessed]:
    """By the folder's tables, or by the hull if she trims too far for them."""
    flotation = attempt(lambda: floating(vessel))
    trim = flotation.trim if isinstance(flotation, Flotation | OffTrims) else None
    if off_trim(vessel, trim) and (by_hull := on_her_hull(vessel)):
        return by_hull, attempt(lambda: floating(by_hull))
    return vessel, flotation


def _angles(
    vessel: Vessel, tables: Vessel, displacement: float, trim: float | None, for_limit: bool
) -> dict[str, float]:
    angles = look_up(tables.immersion_angles, displacement, trim) if tables.immersion_angles else {}
    listed, size = vessel.immersion_angles, vessel.settings.dimensions
    if not (listed and listed.level.rows) or trim is None:
        return angles
    allowance = angle_allowance(
        trim_miss(listed, trim), size.breadth or (size.length or 1) / 6
    )  # a narrow guess
    if tables is vessel:
        is_lowered = for_limit and is_off_trim(vessel, listed, trim)
        return {name: max(angle - allowance, 0.0) for name, angle in angles.items()} if is_lowered else angles
    # The folder's table may know of openings, or of a deck edge, that the hull does not.
    nearest = min(listed.sheets, key=lambda sheet: abs(sheet.trim - trim))
    for name, angle in read_sheet(listed.file, nearest, displacement).items():
        angles[name] = min(angles[name], angle) if name in angles else max(angle - allowance, 0.0)
    return angles


def _state(
    vessel: Vessel,
    tables: Vessel,
    displacement: float,
    flotation: Flotation | NotAssessed,
    loading: Loading | None,
    hatches_open: bool,
    for_limit: bool,
) -> Afloat:
    kg_fluid = loading.kg_fluid if loading else 0.0
    offset = abs(loading.total.tcg) if loading and abs(loading.total.tcg) > _UPRIGHT else 0.0
    doubtful = off_trim(tables, flotation.trim) if isinstance(flotation, Flotation) else None
    angles = attempt(lambda: _angles(vessel, tables, displacement, known(flotation).trim, for_limit))

    def flooding_angle() -> float | None:
        openings = ["flooding", "hatch"] if hatches_open else ["flooding"]
        sources = [one.immersion_angles for one in (vessel, tables) if one.immersion_angles]
        columns = {name for table in sources for name in table.level.columns}
        if hatches_open and "hatch" not in columns:
            raise no_angle("hatch")
        return min((known(angles)[name] for name in openings if name in columns), default=None)

    def curve() -> RightingCurve:
        waterline, table = known(flotation), tables.cross_curves
        if table is None:
            raise NotAssessed(Message("The folder has no cross curves. Add cross_curves.csv."))
        row, heels = look_up(table, displacement, waterline.trim), table.heels
        liquid = _liquid_lever(loading) if loading else None
        form = FormLever(list(heels.values()), [row[name] for name in heels], waterline.km, liquid)
        deduction = (
            GZ_DEDUCTION if for_limit and doubtful and doubtful is not tables.immersion_angles else 0.0
        )
        return RightingCurve(form, kg_fluid, offset, flooding_angle(), deduction)

    return Afloat(
        vessel,
        displacement,
        kg_fluid,
        flotation,
        angles,
        attempt(curve),
        loading,
        tables=tables,
        off_trim=doubtful,
    )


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
