"""The kinds of criterion that a rule book may name, and how each is measured."""

from booklet.rules.kinds import (
    approximate,
    curve,
    damage,
    deck_water,
    freeboard,
    levers,
    lifting,
    passengers,
    rolling,
    towing,
    wind,
)

KINDS = (
    curve.KINDS
    | rolling.KINDS
    | wind.KINDS
    | levers.KINDS
    | passengers.KINDS
    | towing.KINDS
    | deck_water.KINDS
    | lifting.KINDS
    | freeboard.KINDS
    | damage.KINDS
    | approximate.KINDS
)
