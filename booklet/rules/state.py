"""What a criterion measures: one floating state of a vessel, or many together."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import inf
from typing import Any, Self, TypeVar

import numpy as np

from booklet.form.lookup import look_up
from booklet.hull.damage.flooding import Damage
from booklet.hull.hydrostatics.model import HullModel
from booklet.maths.arrays import Array, Indices
from booklet.stability.form import Flotation, Form
from booklet.stability.loading import Loading
from booklet.stability.pots import Tier, tier_of
from booklet.stability.righting import RightingCurves
from booklet.stability.windage import Windage, level_strips, profile_windage, with_stacks
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed, attempt, known
from booklet.vessel.lacking import needed
from booklet.vessel.model import Vessel

T = TypeVar("T")


@dataclass(frozen=True)
class Measured:
    """GM and the least freeboard [m] as found aboard, for a boat with no tables."""

    gm: float
    freeboard: float


@dataclass(frozen=True)
class FloatingState:
    """One loading of a vessel, afloat: its waterline, its immersion angles [°] and its GZ curve.

    `displacement` is in tonnes, and `kg_fluid` [m] holds the free surfaces. With no `loading`, or none of its weights,
    the state stands for any loading at that waterline. A figure that cannot be had raises NotAssessed.
    """

    vessel: Vessel
    form: Form
    flotation: Flotation | NotAssessed
    angles: Mapping[str, float] | NotAssessed
    curve: RightingCurves | NotAssessed
    displacement: float = 0.0
    kg_fluid: float = 0.0
    loading: Loading | None = None
    damage: Damage | None = None
    # [t] with everything listed aboard. With no weights, a state must hold some of each thing to come near it.
    heaviest: float = inf
    measured: Measured | None = None
    _memory: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)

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
        """The draught [m] of the hydrostatic table, and never under a millimetre, so that it can divide."""
        return max(known(self.flotation).draught, 1e-3)

    @cached_property
    def least_freeboard(self) -> float:
        """The least freeboard [m] anywhere along the side, calculated or as measured aboard."""
        return self.measured.freeboard if self.measured else self.form.least_freeboard(known(self.flotation))

    def hydrostatic(self, column: str) -> float:
        """One hydrostatic figure at this waterline, such as `lwl`. Raises NotAssessed if the table lacks it."""
        return self.form.hydrostatic(known(self.flotation), column)

    def angle(self, point: str) -> float:
        """The heel [°] at which a `deck_edge`, `flooding` or `hatch` point goes under.

        Raises NotAssessed if unknown.
        """
        if point not in known(self.angles):
            raise self.form.no_angle(point)
        return known(self.angles)[point]

    @property
    def hull(self) -> HullModel | None:
        """The model of the hull, or None if the folder has no hull."""
        return self.damage.model if self.damage else None

    def remembered(self, name: Hashable, work: Callable[[], T]) -> T:
        """The result of `work`, which is done only once for this state and this `name`."""
        if name not in self._memory:
            self._memory[name] = work()
        found: T = self._memory[name]
        return found

    @property
    def breadth(self) -> float:
        """The moulded breadth [m]. Raises NotAssessed if it is not stated."""
        return needed(self.vessel.settings.dimensions.breadth, "breadth", "dimensions")

    @property
    def freeboard(self) -> float:
        """The freeboard [m] amidships, or the least as measured aboard. Raises NotAssessed if it cannot be found."""
        return (
            self.measured.freeboard
            if self.measured
            else needed(known(self.flotation).freeboard, "depth", "dimensions")
        )

    @property
    def draught_mid(self) -> float:
        """The draught [m] amidships. For a boat that was only measured, it is the depth less the freeboard."""
        if self.measured:
            return (
                needed(self.vessel.settings.dimensions.depth, "depth", "dimensions") - self.measured.freeboard
            )
        return known(self.flotation).draught_mid

    @cached_property
    def wind_strips(self) -> Array:
        """Rows of area [m²], height above the water [m] and arm [m], for level strips of the side."""
        profile = () if self.vessel.windage else self.vessel.settings.wind.profile or ()
        return level_strips(self.windage, self.draught, profile)

    @property
    def passengers(self) -> float:
        """The number of passengers aboard: by their share of the listed mass.

        It is all of them in a state that stands for any loading, or whose own items may be passengers.
        """
        count = needed(self.vessel.settings.passengers.count, "count", "passengers")
        weights = self.loading.weights if self.loading else ()
        aboard = sum(weight.mass for weight in weights if weight.kind == "passengers")
        if aboard:
            return count * aboard / sum(load.mass for load in self.vessel.loads_of("passengers"))
        is_listed = weights and all(weight.kind != "item" for weight in weights)
        return 0 if is_listed and self.vessel.mass_of("passengers") else count

    @property
    def tiers(self) -> list[Tier]:
        """The tiers that have any pots in them. A state that stands for any loading has them all."""
        weights = self.loading.weights if self.loading else ()
        loads = [weight.load for weight in weights if weight.load] if weights else self.vessel.loads or ()
        size = self.vessel.settings.dimensions
        return [
            tier_of(load, size.length, size.breadth) for load in loads if load.traits.is_stacked and load.mass
        ]

    @cached_property
    def windage(self) -> Windage:
        """The side that the wind meets at this draught, with any stacks of pots."""
        bare, stacks = self._bare_windage(), [tier.side for tier in self.tiers]
        return (
            with_stacks(bare, self.draught, self.vessel.settings.wind.profile or (), stacks)
            if stacks
            else bare
        )

    def _bare_windage(self) -> Windage:
        """The windage without pots, from windage.csv or else from the profile."""
        settings = self.vessel.settings
        if self.vessel.windage:
            row = look_up(self.vessel.windage, self.displacement, 0.0)
            return Windage(
                row["area"], row.get("height", max(row["lever"] - self.draught / 2, 0.0)), row["lever"]
            )
        if settings.wind.profile is None:
            raise NotAssessed(Message("This needs profile in [wind], or a table windage.csv."))
        houses = [(house.aft, house.fwd, house.top) for house in settings.hull.superstructure]
        windage = profile_windage(settings.wind.profile, self.draught, houses)
        if windage is None:
            raise NotAssessed(Message("The profile in [wind] has no part above the water."))
        return windage


@dataclass(frozen=True, eq=False)
class StateBatch:
    """States of one vessel that are measured together, each with G at the height `kg_fluid` [m].

    Every figure is an array with an entry for each state. One that any state lacks raises NotAssessed.
    """

    each: Sequence[FloatingState]
    kg_fluid: Array
    _curves: RightingCurves | NotAssessed

    @classmethod
    def batches(cls, states: Sequence[FloatingState]) -> list[tuple[list[int], "StateBatch"]]:
        """The states in groups whose curves can be joined, each with the indices of its members."""
        groups: dict[Hashable, list[int]] = {}
        for index, state in enumerate(states):
            curve = state.curve
            form = curve.reason if isinstance(curve, NotAssessed) else (curve.heels, curve.liquid is None)
            is_by_hull = isinstance(state.flotation, NotAssessed) or state.flotation.is_by_hull
            groups.setdefault((id(state.vessel), state.measured, form, is_by_hull), []).append(index)
        return [(group, cls._of([states[index] for index in group])) for group in groups.values()]

    @classmethod
    def _of(cls, each: Sequence[FloatingState]) -> "StateBatch":
        curves = attempt(lambda: RightingCurves.joined([known(state.curve) for state in each]))
        return cls(each, np.array([state.kg_fluid for state in each]), curves)

    def take(self, chosen: Indices, kg_fluid: Array | None = None) -> "StateBatch":
        """The states at these indices, which may repeat, and if given with G at other heights [m]."""
        curves, kg_fluid = self._curves, self.kg_fluid[chosen] if kg_fluid is None else kg_fluid
        if isinstance(curves, RightingCurves):
            curves = replace(curves.take(chosen), kg_fluid=kg_fluid)
        return StateBatch([self.each[index] for index in chosen.tolist()], kg_fluid, curves)

    def figure(self, read: Callable[[FloatingState], float]) -> Array:
        """A figure that does not depend on KG, read from each state."""
        return np.array([read(state) for state in self.each], float)

    @property
    def vessel(self) -> Vessel:
        """The data that all the states share."""
        return self.each[0].vessel

    @property
    def breadth(self) -> float:
        """The moulded breadth [m]."""
        return self.each[0].breadth

    @property
    def curves(self) -> RightingCurves:
        """The GZ curves."""
        return known(self._curves)

    @cached_property
    def displacement(self) -> Array:
        """The displacement [t]."""
        return self.figure(lambda state: state.displacement)

    @cached_property
    def draught(self) -> Array:
        """The draught [m] of the hydrostatic table."""
        return self.figure(lambda state: state.draught)

    @cached_property
    def km(self) -> Array:
        """The height [m] of the transverse metacentre above the baseline."""
        return self.figure(lambda state: known(state.flotation).km)

    @property
    def gm(self) -> Array:
        """The metacentric height [m], corrected for free surfaces, or as it was measured aboard."""
        return self.figure(lambda state: state.gm) if self.each[0].measured else self.km - self.kg_fluid

    @cached_property
    def kg(self) -> Array:
        """KG [m] with the liquids taken as solid."""
        rise = self.figure(lambda state: state.loading.free_surface_rise if state.loading else 0.0)
        return np.maximum(self.kg_fluid - rise, 0.0)

    @property
    def freeboard(self) -> Array:
        """The freeboard [m] amidships."""
        return self.figure(lambda state: state.freeboard)

    @property
    def least_freeboard(self) -> Array:
        """The least freeboard [m] anywhere along the side."""
        return self.figure(lambda state: state.least_freeboard)

    @property
    def windage(self) -> Array:
        """Three rows: the area [m²] that the wind meets, its arm [m], and the height [m] of its centre above water."""
        return np.array([(one.windage.area, one.windage.lever, one.windage.height) for one in self.each]).T

    def hydrostatic(self, column: str) -> Array:
        """One column of the hydrostatic table, such as `lwl`, at each waterline."""
        return self.figure(lambda state: state.hydrostatic(column))

    def angle(self, point: str) -> Array:
        """The heel [°] at which a `deck_edge`, `flooding` or `hatch` point goes under water."""
        return self.figure(lambda state: state.angle(point))
