"""The condition of icing: whichever condition bears the ice worst."""

from collections.abc import Sequence

from booklet.rules.workings import Step, Working
from booklet.stability.loading import Stowage
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.conditions.specs import ICING, ConditionSpec
from booklet.verdict.ice_accretion import DECKS, ENDS, POTS, SIDES, IceAccretion
from booklet.verdict.stability_model import StabilityModel


def iced_specs(model: StabilityModel, conditions: Sequence[Condition]) -> list[ConditionSpec]:
    """An iced copy of each condition that could be the worst with ice, or one spec that says why there is none."""
    try:
        ice_accretion = model.ice_accretion
        specs = [
            _iced(ice_accretion, c, c.spec.stowage, c.flotation.draught)
            for c in conditions
            if c.binds and not c.spec.only and c.flotation and isinstance(c.spec.stowage, Stowage)
            if not c.spec.stowage.iced
        ]
        if not specs:
            raise NotAssessed(Message("No loading condition could be worked out."))
    except NotAssessed as unknown:
        return [ConditionSpec(ICING, Message("Ice accretion"), unknown, "standard", {})]
    return specs


def _iced(ice_accretion: IceAccretion, base: Condition, stowage: Stowage, draught: float) -> ConditionSpec:
    """The `base` condition with ice on it, and the working of that ice."""
    surfaces = ice_accretion.surfaces(stowage, draught)
    decks, sides, rates = surfaces[DECKS], surfaces[SIDES], ice_accretion.rates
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
    iced = ice_accretion.on(stowage, draught)
    return ConditionSpec(ICING, name, iced, "standard", {}, base.spec.hatches_open, working, base.curve)
