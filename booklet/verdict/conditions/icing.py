"""The condition of icing: whichever condition bears the ice worst."""

from collections.abc import Sequence

from booklet.rules.workings import Step, Working
from booklet.stability.loading import Stowage
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.conditions.specs import ICING, Plan
from booklet.verdict.ice_accretion import DECKS, ENDS, POTS, SIDES, Spray
from booklet.verdict.stability_model import Ship


def iced_plans(ship: Ship, conditions: Sequence[Condition]) -> list[Plan]:
    """One for each condition that could be the worst, or one that says why there is none."""
    try:
        spray = ship.spray
        plans = [
            _iced(spray, c, c.plan.stowage, c.flotation.draught)
            for c in conditions
            if c.binds and not c.plan.only and c.flotation and isinstance(c.plan.stowage, Stowage)
            if not c.plan.stowage.iced
        ]
        if not plans:
            raise NotAssessed(Message("No loading condition could be worked out."))
    except NotAssessed as unknown:
        return [Plan(ICING, Message("Ice accretion"), unknown, "standard", {})]
    return plans


def _iced(spray: Spray, base: Condition, stowage: Stowage, draught: float) -> Plan:
    surfaces = spray.surfaces(stowage, draught)
    decks, sides, rates = surfaces[DECKS], surfaces[SIDES], spray.rates
    more_deck = f"{rates.more_deck:g}·" * (rates.more_deck > 1)
    steps = [
        Step(Message("Exposed decks"), decks.area, "m²", 2, "Ad"),
        Step(DECKS, decks.mass, "t", 3, f"{rates.deck:.3f}·{more_deck}Ad"),
        Step(Message("Its VCG"), decks.vcg, "m"),
        Step(Message("Side above water"), sides.area, "m²", 2, "A"),
        Step(Message("Its centre"), sides.vcg * rates.more_area / rates.more_moment, "m", 3, "z"),
        Step(SIDES, sides.mass, "t", 3, f"2·{rates.side:g}·{rates.more_area:g}·A"),
        Step(Message("Its VCG"), sides.vcg, "m", 3, f"z·{rates.more_moment:.2f} / {rates.more_area:g}"),
    ]
    if ends := surfaces.get(ENDS):
        steps += [
            Step(Message("Fronts and ends above water"), ends.area, "m²", 2, "Ae"),
            Step(ENDS, ends.mass, "t", 3, f"{rates.ends:g}·{rates.more_area:g}·Ae"),
            Step(Message("Its VCG"), ends.vcg, "m"),
        ]
    if pots := surfaces.get(POTS):
        steps += [
            Step(Message("Top and sides of the pots"), pots.area, "m²", 2),
            Step(POTS, pots.mass, "t", 3),
            Step(Message("Its VCG"), pots.vcg, "m"),
        ]
    name = Message("{condition}, iced", condition=base.name)
    working = Working(Message("Ice accretion"), tuple(steps))
    iced = spray.on(stowage, draught)
    return Plan(ICING, name, iced, "standard", {}, base.plan.hatches_open, working, base.curve)
