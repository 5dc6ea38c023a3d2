"""The condition of icing: the ice is added to whichever condition bears it worst."""

from collections.abc import Sequence
from dataclasses import replace

from booklet.rules.kinds.base import Step, Working
from booklet.stability.icing import (
    DECK_ICE,
    MORE_AREA,
    MORE_MOMENT,
    SIDE_ICE,
    IcedSurface,
    ice_on_decks,
    ice_on_sides,
)
from booklet.stability.loading import Stowage, Weight
from booklet.study.condition import Condition
from booklet.study.plan import ICING, Plan
from booklet.study.ship import Ship
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.lacking import needed


def drawn_decks(ship: Ship) -> IcedSurface:
    """The top of her profile, as wide as the hull or else as her full breadth."""
    settings = ship.vessel.settings
    profile = needed(settings.wind.profile, "profile", "wind")
    if ship.hull:
        return ice_on_decks(profile, dict(sorted((x, 2 * y) for x, y, _ in ship.hull.deck_points.tolist())))
    return ice_on_decks(profile, {0.0: needed(settings.dimensions.breadth, "breadth", "dimensions")})


def ice_on(ship: Ship, draught: float) -> tuple[IcedSurface, IcedSurface]:
    """On the decks, and on both sides above the water."""
    settings = ship.vessel.settings
    sides = ice_on_sides(needed(settings.wind.profile, "profile", "wind"), draught)
    if not sides.area:
        raise NotAssessed(Message("The profile in [wind] has no part above the water."))
    drawn = drawn_decks(ship)
    area = settings.icing.deck_area or drawn.area
    return IcedSurface(area, DECK_ICE * area, drawn.lcg, settings.icing.deck_vcg or drawn.vcg), sides


def iced_plans(ship: Ship, conditions: Sequence[Condition]) -> list[Plan]:
    """One for each condition that could be the worst, or one that says why there is none."""
    try:
        plans = [
            _iced(ship, c, c.plan.stowage, c.flotation.draught)
            for c in conditions
            if c.binds and c.flotation and isinstance(c.plan.stowage, Stowage)
        ]
    except NotAssessed as unknown:
        return [Plan(ICING, Message("Ice accretion"), unknown, "standard", {})]
    return plans or [
        Plan(
            ICING,
            Message("Ice accretion"),
            NotAssessed(Message("No loading condition could be worked out.")),
            "standard",
            {},
        )
    ]


def _iced(ship: Ship, base: Condition, stowage: Stowage, draught: float) -> Plan:
    decks, sides = ice_on(ship, draught)
    names = Message("Ice on the decks"), Message("Ice on the sides")
    ice = tuple(
        Weight(name, "accretion", one.mass, one.lcg, 0.0, one.vcg)
        for name, one in zip(names, (decks, sides), strict=True)
    )
    steps = (
        Step(Message("Exposed decks"), decks.area, "m²", 2, "Ad"),
        Step(names[0], decks.mass, "t", 3, f"{DECK_ICE:.3f}·Ad"),
        Step(Message("Its VCG"), decks.vcg, "m"),
        Step(Message("Side above water"), sides.area, "m²", 2, "A"),
        Step(Message("Its centre"), sides.vcg * MORE_AREA / MORE_MOMENT, "m", 3, "z"),
        Step(names[1], sides.mass, "t", 3, f"2·{SIDE_ICE}·{MORE_AREA}·A"),
        Step(Message("Its VCG"), sides.vcg, "m", 3, f"z·{MORE_MOMENT:.2f} / {MORE_AREA}"),
    )
    name = Message("{condition}, iced", condition=base.name)
    working = Working(Message("Ice accretion"), steps)
    return Plan(
        ICING, name, replace(stowage, extra=ice), "standard", {}, base.plan.hatches_open, working, base.curve
    )
