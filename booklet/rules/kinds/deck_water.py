"""Water trapped on deck by a bulwark."""

import numpy as np

from booklet.maths.arrays import Array
from booklet.rules.kinds.base import Criterion, Kind, Measure, area_ratio, curves_reaching
from booklet.rules.state import StateBatch
from booklet.rules.workings import Step, Working, area_steps, lever_diagram, shaded
from booklet.stability.heeling import HeelingBalance, deck_water
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.lacking import needed

_LAST_HEEL = 40.0


def _water_on_deck(states: StateBatch, _: Criterion) -> Measure:
    """The reserve area b over the heeling area a, with the deck well full of water, up to 40°. Torremolinos III/6.

    Freeing ports are ignored, and displacement and trim stay as they were dry.
    """
    settings, curves = states.vessel.settings, curves_reaching(states, _LAST_HEEL)
    if not settings.deck_well.model_fields_set:
        raise NotAssessed(
            Message(
                "Give length, breadth and bulwark_height in [deck_well], or bulwark_height = 0 if she has none."
            )
        )
    length, breadth, height = (
        needed(getattr(settings.deck_well, key), key, "deck_well")
        for key in ("length", "breadth", "bulwark_height")
    )
    deck = settings.deck_well.deck_height or needed(settings.dimensions.depth, "depth", "dimensions")
    moment = deck_water(length, breadth, height, deck - states.kg, settings.voyage.water_density)

    def lever(heels: Array) -> Array:
        return moment(heels) / states.displacement

    balance, last = HeelingBalance(curves, lever), np.minimum(_LAST_HEEL, curves.end)
    # Both curves start from nothing, so the first point past upright says which is above.
    rest = np.where(balance.excess.y[1] > 0, 0.0, balance.excess.crossing(1, after=0.0))
    rest = np.where(rest < last, rest, np.nan)
    before, after = -balance.area(0, rest), balance.area(rest, last)

    def explain() -> Working:
        steps = (
            Step(Message("Length of the well"), length, "m"),
            Step(Message("Breadth of the well"), breadth, "m"),
            Step(Message("Height of the bulwark"), height, "m"),
            Step(Message("Deck above G"), deck - states.kg, "m"),
            *(
                Step(Message("Water's lever at {heel:g}°", heel=at), lever(np.array([at])), "m", 4)
                for at in (10.0, 20.0, 30.0, 40.0)
            ),
            Step(Message("Heel"), rest, "°", 1),
            *area_steps(before, after),
        )
        areas = [
            ("a", shaded(curves, lever, 0, np.fmin(rest, last))),
            ("b", shaded(curves, lever, rest, last)),
        ]
        diagram = lever_diagram(curves, [(Message("Water"), lever)], areas, rest, (0, 50))
        return Working(Message("Water on deck"), steps, diagram)

    return Measure(np.where(np.isnan(rest), 0.0, area_ratio(after, before)), explain=explain)


KINDS = {"water-on-deck": Kind(_water_on_deck, Message("Water on deck, b/a"), "", 2, about="bulwark")}
