"""Frozen spray on a loading, and the condition of icing: whichever condition bears the ice worst."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from booklet.maths.polygons import Point
from booklet.rules.kinds.base import Step, Working
from booklet.stability.icing import IcedSurface, IceRates, ice_on_decks, ice_on_sides
from booklet.stability.loading import Stowage, Weight
from booklet.stability.pots import Tier, ice_on_pots, tier_of
from booklet.study.condition import Condition
from booklet.study.plan import ICING, Plan
from booklet.study.ship import Ship
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.lacking import needed

_DECKS, _SIDES, _POTS = Message("Ice on the decks"), Message("Ice on the sides"), Message("Ice on the pots")


def drawn_decks(ship: Ship) -> IcedSurface:
    """The top of her profile, as wide as the hull or else as her full breadth."""
    settings = ship.vessel.settings
    profile = needed(settings.wind.profile, "profile", "wind")
    if ship.hull:
        return ice_on_decks(
            profile, dict(sorted((x, 2 * y) for x, y, _ in ship.hull.deck_points.tolist())), ship.ice_rates
        )
    return ice_on_decks(
        profile, {0.0: needed(settings.dimensions.breadth, "breadth", "dimensions")}, ship.ice_rates
    )


@dataclass(frozen=True)
class Spray:
    """Where spray freezes on her."""

    profile: Sequence[Point]
    decks: IcedSurface
    tiers: tuple[Tier, ...]
    rates: IceRates

    @classmethod
    def of(cls, ship: Ship) -> Self:
        settings, drawn = ship.vessel.settings, drawn_decks(ship)
        area = settings.icing.deck_area or drawn.area
        return cls(
            needed(settings.wind.profile, "profile", "wind"),
            IcedSurface(area, ship.ice_rates.deck * area, drawn.lcg, settings.icing.deck_vcg or drawn.vcg),
            tuple(
                tier_of(load, ship.form.size.length, ship.form.size.breadth)
                for load in ship.vessel.loads_of("pots")
                if load.mass
            ),
            ship.ice_rates,
        )

    def surfaces(self, stowage: Stowage, draught: float) -> dict[Message, IcedSurface]:
        sides = ice_on_sides(self.profile, draught, self.rates)
        if not sides.area:
            raise NotAssessed(Message("The profile in [wind] has no part above the water."))
        pots = ice_on_pots([tier for tier in self.tiers if stowage.loads.get(tier.load.id)], self.rates)
        return {_DECKS: self.decks, _SIDES: sides, **({_POTS: pots} if pots else {})}

    def on(self, stowage: Stowage, draught: float) -> Stowage:
        """The stowage iced, from its `draught` [m] before."""
        ice = (
            Weight(name, "accretion", one.mass, one.lcg, one.tcg, one.vcg)
            for name, one in self.surfaces(stowage, draught).items()
        )
        return replace(stowage, extra=tuple(ice))


def iced_plans(ship: Ship, conditions: Sequence[Condition]) -> list[Plan]:
    """One for each condition that could be the worst, or one that says why there is none."""
    try:
        spray = Spray.of(ship)
        plans = [
            _iced(spray, c, c.plan.stowage, c.flotation.draught)
            for c in conditions
            if c.binds and not c.plan.only and c.flotation and isinstance(c.plan.stowage, Stowage)
        ]
        if not plans:
            raise NotAssessed(Message("No loading condition could be worked out."))
    except NotAssessed as unknown:
        return [Plan(ICING, Message("Ice accretion"), unknown, "standard", {})]
    return plans


def _iced(spray: Spray, base: Condition, stowage: Stowage, draught: float) -> Plan:
    surfaces = spray.surfaces(stowage, draught)
    decks, sides, rates = surfaces[_DECKS], surfaces[_SIDES], spray.rates
    steps = [
        Step(Message("Exposed decks"), decks.area, "m²", 2, "Ad"),
        Step(_DECKS, decks.mass, "t", 3, f"{rates.deck:.3f}·Ad"),
        Step(Message("Its VCG"), decks.vcg, "m"),
        Step(Message("Side above water"), sides.area, "m²", 2, "A"),
        Step(Message("Its centre"), sides.vcg * rates.more_area / rates.more_moment, "m", 3, "z"),
        Step(_SIDES, sides.mass, "t", 3, f"2·{rates.side:g}·{rates.more_area:g}·A"),
        Step(Message("Its VCG"), sides.vcg, "m", 3, f"z·{rates.more_moment:.2f} / {rates.more_area:g}"),
    ]
    if pots := surfaces.get(_POTS):
        steps += [
            Step(Message("Top and sides of the pots"), pots.area, "m²", 2),
            Step(_POTS, pots.mass, "t", 3),
            Step(Message("Its VCG"), pots.vcg, "m"),
        ]
    name = Message("{condition}, iced", condition=base.name)
    working = Working(Message("Ice accretion"), tuple(steps))
    iced = spray.on(stowage, draught)
    return Plan(ICING, name, iced, "standard", {}, base.plan.hatches_open, working, base.curve)
