"""The kinds of criterion that a rule book may name, and how each is measured."""

from booklet.rules.kinds import (
    approximate,
    curve,
    damage,
    fishing,
    freeboard,
    gust,
    lifting,
    passengers,
    towing,
    wind,
)

KINDS = (
    curve.KINDS
    | wind.KINDS
    | passengers.KINDS
    | towing.KINDS
    | fishing.KINDS
    | lifting.KINDS
    | gust.KINDS
    | freeboard.KINDS
    | damage.KINDS
    | approximate.KINDS
)
