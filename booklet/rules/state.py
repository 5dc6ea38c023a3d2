"""The state that a criterion measures: a loading afloat, and the vessel that it is of."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from math import inf
from typing import Any, Self

from booklet.form.lookup import look_up
from booklet.hull.flooding import Damage
from booklet.hull.model import HullModel
from booklet.maths.arrays import Array
from booklet.stability.afloat import Afloat
from booklet.stability.pots import Tier, tier_of
from booklet.stability.windage import Windage, level_strips, profile_windage, with_stacks
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed, known
from booklet.vessel.lacking import needed
from booklet.vessel.model import Vessel


@dataclass(frozen=True)
class State(Afloat):
    """A figure that the folder does not give raises NotAssessed, with the key to add."""

    vessel: Vessel
    damage: Damage | None
    # [t] with all that she lists aboard. With no weights, a state must hold some of each thing to come near it.
    heaviest: float
    _memory: dict[Hashable, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, afloat: Afloat, vessel: Vessel, damage: Damage | None = None, heaviest: float = inf) -> Self:
        return cls(**vars(afloat), vessel=vessel, damage=damage, heaviest=heaviest)

    @property
    def hull(self) -> HullModel | None:
        return self.damage.model if self.damage else None

    def remembered(self, name: Hashable, work: Callable[[], Any]) -> Any:
        """Shared with this state at any other KG, so a result that depends on KG has it in its `name`."""
        if name not in self._memory:
            self._memory[name] = work()
        return self._memory[name]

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
    def draught_mid(self) -> float:
        if self.measured:
            return (
                needed(self.vessel.settings.dimensions.depth, "depth", "dimensions") - self.measured.freeboard
            )
        return known(self.flotation).draught_mid

    @property
    def windage(self) -> Windage:
        found: Windage = self.remembered("windage", self._windage)
        return found

    @property
    def wind_strips(self) -> Array:
        profile = () if self.vessel.windage else self.vessel.settings.wind.profile or ()
        found: Array = self.remembered("strips", lambda: level_strips(self.windage, self.draught, profile))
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

    @property
    def tiers(self) -> list[Tier]:
        """Those with any pots in them. A state that stands for any loading has them all."""
        weights = self.loading.weights if self.loading else ()
        loads = [weight.load for weight in weights if weight.load] if weights else self.vessel.loads or ()
        size = self.vessel.settings.dimensions
        return [
            tier_of(load, size.length, size.breadth) for load in loads if load.traits.is_stacked and load.mass
        ]

    def _windage(self) -> Windage:
        bare, stacks = self._bare_windage(), [tier.side for tier in self.tiers]
        return (
            with_stacks(bare, self.draught, self.vessel.settings.wind.profile or (), stacks)
            if stacks
            else bare
        )

    def _bare_windage(self) -> Windage:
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
