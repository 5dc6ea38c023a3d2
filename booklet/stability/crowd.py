"""Passengers standing as close as they can to one side of their decks. Ecuador 538/97, art. 6b.2; IS Code A 3.1.1."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import ceil, radians, tan

import numpy as np

from booklet.vessel.passengers import CROWD_DENSITY, PassengerDeck

# [m] from the deck to the centre of a standing passenger. Uruguay DM 70, §3.5.2.4.
STANDING_HEIGHT = 1.0
# A metre higher heels the vessel as much as this far outboard does, at the 10° that the rules allow.
HEIGHT_AS_OFFSET = tan(radians(10))
# Sizes of crowd. The moment is flat near its peak, so none between them is much worse.
_MOST_TRIED = 200


@dataclass(frozen=True)
class Crowd:
    """A `count` of passengers, whose centre is an `offset` [m] toward their own side and at the height `vcg` [m]."""

    count: float
    offset: float
    vcg: float


def worst_crowd(decks: Sequence[PassengerDeck], count: float, side: int) -> Crowd:
    """The centre of `count` passengers where they heel the vessel most to a `side`, which is 1 for starboard or −1.

    The decks must have room for them all.
    """
    lengths = np.array([deck.fwd - deck.aft for deck in decks])
    inner, outer = np.sort([(side * deck.y_min, side * deck.y_max) for deck in decks]).T
    heights = np.array([deck.z + STANDING_HEIGHT for deck in decks])
    # Each deck is filled from its edge inward, as far as a line on which every place does the same harm.
    raised = HEIGHT_AS_OFFSET * heights
    lines = np.sort(np.r_[inner + raised, outer + raised])[::-1]
    areas = np.clip(outer + raised - lines[:, None], 0, outer - inner) @ lengths
    line = np.interp(count / CROWD_DENSITY, areas, lines)
    widths = np.clip(outer + raised - line, 0, outer - inner)
    shares = widths * lengths / (widths @ lengths)
    return Crowd(count, float(shares @ (outer - widths / 2)), float(shares @ heights))


@lru_cache(maxsize=16)
def _smaller_crowds(decks: tuple[PassengerDeck, ...], most: int, side: int) -> tuple[Crowd, ...]:
    return tuple(
        worst_crowd(decks, count, side) for count in range(1, most + 1, ceil(most / _MOST_TRIED) or 1)
    )


def crowds_of(decks: tuple[PassengerDeck, ...], count: float, side: int) -> list[Crowd]:
    """The worst crowd that all of `count` passengers could make at a `side`, and those of fewer of them.

    A deck that is full has its centre on the centreline, so fewer may heel the vessel more.
    """
    room = int(CROWD_DENSITY * sum(deck.area for deck in decks))
    return [
        *(one for one in _smaller_crowds(decks, room, side) if one.count < count),
        worst_crowd(decks, count, side),
    ]


def centre_of_one_side(decks: Sequence[PassengerDeck]) -> float:
    """The distance [m] from the centreline to the centre of the deck area on one side of it. Uruguay DM 70, §3.2.2.

    It is the greater of the two sides'.
    """
    lengths, centres = np.array([deck.fwd - deck.aft for deck in decks]), []
    for side in (1, -1):
        inner, outer = np.maximum(np.sort([(side * deck.y_min, side * deck.y_max) for deck in decks]), 0).T
        if area := (outer - inner) @ lengths:
            centres.append(float((outer**2 - inner**2) @ lengths / (2 * area)))
    return max(centres)
