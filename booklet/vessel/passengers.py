"""The schema of [passengers] in vessel.toml. Metres and tonnes."""

from itertools import combinations
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from booklet.support.measures import Area, Coordinate, Length, LengthOrZero, Mass, Speed
from booklet.support.messages import Notice
from booklet.support.toml_file import Line, Section

# DM 70, §8.4: a seat's width, and the floor that it takes with its leg room [m, m²].
SEAT_WIDTH, SEAT_AREA = 0.45, 0.45 * (0.62 + 0.12)
PASSENGER_MASS = 0.075
# Persons on a square metre of deck, in a crowd. Ecuador 538/97, art. 6b.2.
CROWD_DENSITY = 4.0
# [m] from a deck to the centre of its passengers: 0.30 m over the lowest of seats, and well over standing.
ABOVE_THEIR_DECK = (0.5, 1.5)
# [m] from a deck to midway between a seated passenger's centre and a standing one's.
_USUAL_HEIGHT = 0.875
# [m] between two decks that are only a step apart, and count as one level.
_STEP = 0.3 + 1e-6

Waters = Literal["open", "partly-protected", "protected"]
Count = Annotated[int, Field(strict=True, ge=0, le=100_000)]


class PassengerDeck(Section):
    """A rectangle of deck on which passengers may stand, at the height `z` above the baseline."""

    name: Line
    aft: Coordinate
    fwd: Coordinate
    y_min: Coordinate
    y_max: Coordinate
    z: Coordinate

    @property
    def area(self) -> float:
        """The area [m²]."""
        return (self.fwd - self.aft) * (self.y_max - self.y_min)

    def overlaps(self, other: "PassengerDeck") -> bool:
        """Whether some of its floor is the `other` deck's too, with no room to stand between them."""
        along, across = (
            min(self.fwd, other.fwd) - max(self.aft, other.aft),
            min(self.y_max, other.y_max) - max(self.y_min, other.y_min),
        )
        return min(along, across) > 0.01 and abs(self.z - other.z) < 1

    @model_validator(mode="after")
    def _has_a_size(self) -> Self:
        if self.aft >= self.fwd or self.y_min >= self.y_max:
            raise ValueError(
                Notice("aft must be less than fwd, and y_min less than y_max: y is negative to port")
            )
        return self


class Passengers(Section):
    """The number of passengers, the `mass` [t] of each, and their places: [passengers] in vessel.toml.

    `crowd_offset` [m] is from the centreline to the centre of a crowd at one side, unless each `deck` that they may
    stand on is given. `speed` is in knots.
    """

    count: Count | None = None
    mass: Mass = PASSENGER_MASS
    crowd_offset: LengthOrZero | None = None
    speed: Speed | None = None
    waters: Waters | None = None
    seats: Count | None = None
    bench_length: Length | None = None
    sheltered: Count | None = None
    sheltered_area: Area | None = None
    crew: Count | None = None
    deck: Annotated[tuple[PassengerDeck, ...], Field(max_length=100)] = ()

    @property
    def has_places(self) -> bool:
        """Whether both the seats and the shelter are stated, by number or by size."""
        pairs = ((self.seats, self.bench_length), (self.sheltered, self.sheltered_area))
        return all(pair != (None, None) for pair in pairs)

    def level_of(self, vcg: float) -> float:
        """The height [m] of the deck that passengers with this `vcg` [m] are likeliest to be on."""
        floors = [one.z for one in self.deck]
        under = [z for z in floors if z + ABOVE_THEIR_DECK[0] <= vcg + 1e-6] or [min(floors)]
        return min(under, key=lambda z: (abs(vcg - z - _USUAL_HEIGHT), z))

    def is_on(self, deck: PassengerDeck, vcg: float) -> bool:
        """Whether passengers with this `vcg` [m] are on a `deck`, or only a step from it."""
        return abs(deck.z - self.level_of(vcg)) <= _STEP

    @model_validator(mode="after")
    def _no_deck_twice(self) -> Self:
        for one, other in combinations(self.deck, 2):
            if one.overlaps(other):
                raise ValueError(
                    Notice(
                        'the decks "{one}" and "{other}" overlap, so some floor would count twice',
                        one=one.name,
                        other=other.name,
                    )
                )
        return self
