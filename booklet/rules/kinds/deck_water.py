"""Water trapped on deck by a bulwark."""

import numpy as np

from booklet.maths.arrays import Array
from booklet.rules.kinds.base import (
    Criterion,
    Kind,
    Measure,
    Step,
    Working,
    curve_reaching,
    lever_diagram,
    ratio,
    shaded,
)
from booklet.rules.state import State
from booklet.stability.heeling import Contest, deck_water
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.lacking import needed

_LAST_HEEL = 40.0


def _water_on_deck(state: State, _: Criterion) -> Measure:
    """Torremolinos guidance. Freeing ports are ignored, and displacement and trim stay as they were dry."""
    settings, curve = state.vessel.settings, curve_reaching(state, _LAST_HEEL)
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
    moment = deck_water(length, breadth, height, deck - state.kg, settings.voyage.water_density)

    def lever(heels: Array) -> Array:
        return moment(heels) / state.displacement

    contest, last = Contest.between(curve, lever), min(_LAST_HEEL, curve.end)
    # Both curves start from nothing, so the first point past upright says which is above.
    rest = (
        0.0
        if len(contest.excess) > 1 and contest.excess[1] > 0
        else Contest(contest.heels[1:], contest.excess[1:]).rest
    )
    rest = rest if rest is not None and rest < last else None
    before, after = (None, None) if rest is None else (-contest.area(0, rest), contest.area(rest, last))

    def explain() -> Working:
        steps = (
            Step(Message("Length of the well"), length, "m"),
            Step(Message("Breadth of the well"), breadth, "m"),
            Step(Message("Height of the bulwark"), height, "m"),
            Step(Message("Deck above G"), deck - state.kg, "m"),
            *(
                Step(Message("Water's lever at {heel:g}°", heel=at), float(lever(np.array([at]))[0]), "m", 4)
                for at in (10.0, 20.0, 30.0, 40.0)
            ),
            Step(Message("Heel"), rest, "°", 1),
            Step(Message("Area"), before, "m·rad", 4, "a"),
            Step(Message("Area"), after, "m·rad", 4, "b"),
        )
        areas = [
            ("a", shaded(curve, lever, 0, last if rest is None else rest)),
            ("b", shaded(curve, lever, last if rest is None else rest, last)),
        ]
        return Working(
            Message("Water on deck"),
            steps,
            lever_diagram(curve, [(Message("Water"), lever)], areas, rest, (0, 50)),
        )

    return Measure(0.0 if before is None or after is None else ratio(after, before), explain=explain)


KINDS = {"water-on-deck": Kind(_water_on_deck, Message("Water on deck, b/a"), "", 2, about="bulwark")}
