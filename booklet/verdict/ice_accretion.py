"""Frozen spray on a loading."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

from booklet.hull.hydrostatics.model import HullModel
from booklet.maths.polygons import Point
from booklet.stability.icing import IcedSurface, IceRates, ice_on_decks, ice_on_ends, ice_on_sides
from booklet.stability.loading import Stowage, Weight
from booklet.stability.pots import Tier, ice_on_pots, tier_of
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.lacking import needed
from booklet.vessel.model import Vessel

DECKS, SIDES = Message("Ice on the decks"), Message("Ice on the sides")
ENDS, POTS = Message("Ice on the fronts and ends"), Message("Ice on the pots")


@dataclass(frozen=True)
class IceAccretion:
    """The surfaces on which spray freezes. `breadths` [m] are by rising x: the hull's at the deck, or the full breadth.

    The vessel's decks are the top of its profile, with a `drawn_area` [m²], unless [icing] says otherwise.
    """

    profile: Sequence[Point]
    breadths: Mapping[float, float]
    drawn_area: float
    decks: IcedSurface
    tiers: tuple[Tier, ...]
    rates: IceRates

    @classmethod
    def of(cls, vessel: Vessel, hull: HullModel | None, rates: IceRates) -> Self:
        """A vessel's surfaces for ice at these `rates`. Raises NotAssessed without a profile, or a hull or breadth."""
        settings, size = vessel.settings, vessel.settings.dimensions
        profile = needed(settings.wind.profile, "profile", "wind")
        if hull:
            breadths = {x: 2 * half for x, half in hull.half_breadths.items()}
        else:
            breadths = {0.0: needed(size.breadth, "breadth", "dimensions")}
        drawn = ice_on_decks(profile, breadths, rates)
        area = settings.icing.deck_area or drawn.area
        decks = IcedSurface(
            area, drawn.mass * area / drawn.area, drawn.lcg, settings.icing.deck_vcg or drawn.vcg
        )
        tiers = tuple(
            tier_of(load, size.length, size.breadth) for load in vessel.loads_of("pots") if load.mass
        )
        return cls(profile, breadths, drawn.area, decks, tiers, rates)

    def surfaces(self, stowage: Stowage, draught: float) -> dict[Message, IcedSurface]:
        """The ice on decks, sides, ends and any pots aboard, by name, at a `draught` [m].

        Raises NotAssessed if the profile has no part above the water.
        """
        sides = ice_on_sides(self.profile, draught, self.rates)
        if not sides.area:
            raise NotAssessed(Message("The profile in [wind] has no part above the water."))
        pots = ice_on_pots([tier for tier in self.tiers if stowage.loads.get(tier.load.id)], self.rates)
        ends = ice_on_ends(self.profile, self.breadths, draught, self.rates) if self.rates.ends else None
        found = {DECKS: self.decks, SIDES: sides, ENDS: ends, POTS: pots}
        return {name: surface for name, surface in found.items() if surface}

    def on(self, stowage: Stowage, draught: float) -> Stowage:
        """The stowage with the ice as its `extra` weights, for its `draught` [m] before icing."""
        ice = (
            Weight(name, "accretion", one.mass, one.lcg, one.tcg, one.vcg)
            for name, one in self.surfaces(stowage, draught).items()
        )
        return replace(stowage, extra=tuple(ice))
