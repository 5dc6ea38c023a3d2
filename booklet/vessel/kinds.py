"""Each kind of load and each content of a tank, by its traits. A new kind is one entry here."""

from dataclasses import dataclass
from typing import Literal

from booklet.support.messages import Message

VesselType = Literal["fishing", "passenger", "tug", "general"]
_ANY_TYPE: tuple[VesselType, ...] = ("fishing", "passenger", "tug", "general")


@dataclass(frozen=True)
class LoadKind:
    """What the rest of the program needs to know of a kind of load, or of a tank's content."""

    name: Message
    # Of a liquid: the least and greatest density that it can have [t/m³].
    densities: tuple[float, float] | None = None
    # How a standard condition fills it, unless it names the kind.
    follows: Literal["fuel", "stores", "always"] | None = None
    # Where it can be. What is `hanging` acts at its block, which may be outside the hull.
    place: Literal["hull", "deck", "hanging", "anywhere"] = "anywhere"
    # Each row is one position of a crane or a davit, and no two are at work at once.
    is_position: bool = False
    gets_wet: bool = False
    # Part full, it lies at the bottom of its box.
    settles: bool = False
    # Counted by the piece and stacked in tiers, which catch the wind and gather ice. Only pots are.
    is_stacked: bool = False
    # The catch is kept in it.
    holds_catch: bool = False
    # A vessel that carries it is of this type, whatever it states.
    shows: VesselType | None = None
    # The types of vessel that must list it, and those that usually do.
    needed_by: tuple[VesselType, ...] = ()
    usual_for: tuple[VesselType, ...] = ()
    # What the vessel is loaded down with, and what comes aboard with each passenger.
    is_payload: bool = False
    per_passenger: bool = False
    # The key in results.json of the skipper's limit on it.
    limit: str | None = None
    # The limit's name in the booklet, and its column in the guide, where they are not to be made from `name`.
    limit_title: Message | None = None
    heading: Message | None = None
    # On the phone, lowest first: what changes most at sea, and is the first to shed.
    urgency: int | None = None

    @property
    def limit_name(self) -> Message:
        """The name that the booklet gives to the skipper's limit on this kind of load."""
        return self.limit_title or Message("{load}: the most on deck", load=self.name)

    @property
    def is_consumable(self) -> bool:
        """Whether it is a liquid that is drawn from at sea, such as fuel."""
        return self.densities is not None and self.follows is not None

    @property
    def is_optional(self) -> bool:
        """Whether it is a liquid that the skipper pumps in or out as the tank's `use` allows, such as ballast."""
        return self.densities is not None and self.follows is None


SEA_WATER = 1.025  # t/m³
_FISHING: tuple[VesselType, ...] = ("fishing",)
KINDS = {
    "fuel": LoadKind(Message("Fuel"), (0.68, 1.01), "fuel", "hull"),
    "fresh_water": LoadKind(Message("Fresh water"), (0.98, 1.01), "stores", "hull"),
    "lube_oil": LoadKind(Message("Lubricating oil"), (0.8, 1.0), "stores", "hull"),
    "ballast": LoadKind(Message("Ballast"), (0.99, 1.05), place="hull"),
    "well": LoadKind(Message("Well"), (0.99, 1.2), place="hull", holds_catch=True),
    "other": LoadKind(Message("Other"), (0.4, 3.0), place="hull"),
    "crew": LoadKind(Message("Crew"), follows="always", needed_by=_ANY_TYPE),
    "provisions": LoadKind(Message("Provisions"), follows="stores", usual_for=_ANY_TYPE),
    "gear": LoadKind(Message("Gear"), follows="always", gets_wet=True, needed_by=_FISHING),
    "pots": LoadKind(
        Message("Pots"),
        follows="always",
        place="deck",
        is_stacked=True,
        shows="fishing",
        limit="max_pots",
        limit_title=Message("Most pots on deck"),
        urgency=3,
    ),
    "ice": LoadKind(Message("Ice"), settles=True, usual_for=_FISHING, urgency=7),
    "boxes_deck": LoadKind(
        Message("Boxes on deck"),
        place="deck",
        usual_for=_FISHING,
        limit="max_deck_boxes",
        limit_title=Message("Most empty boxes on deck"),
        heading=Message("Empty boxes"),
        urgency=3,
    ),
    "catch_hold": LoadKind(
        Message("Catch in the hold"),
        place="hull",
        settles=True,
        holds_catch=True,
        shows="fishing",
        is_payload=True,
        urgency=8,
    ),
    "catch_deck": LoadKind(
        Message("Catch on deck"),
        place="deck",
        settles=True,
        shows="fishing",
        usual_for=_FISHING,
        limit="max_deck_catch",
        limit_title=Message("Most catch on deck"),
        urgency=2,
    ),
    "catch_hoist": LoadKind(
        Message("Hoisted catch"),
        place="hanging",
        shows="fishing",
        limit="max_hoist",
        limit_title=Message("Heaviest hoist"),
        urgency=1,
    ),
    "lift": LoadKind(
        Message("Crane or davit"),
        place="hanging",
        is_position=True,
        limit="max_lift",
        limit_title=Message("Heaviest lift"),
        urgency=1,
    ),
    "passengers": LoadKind(Message("Passengers"), shows="passenger", per_passenger=True, urgency=6),
    "luggage": LoadKind(Message("Luggage"), per_passenger=True, urgency=5),
    "cargo": LoadKind(
        Message("Cargo"),
        settles=True,
        shows="general",
        is_payload=True,
        limit_title=Message("Most cargo"),
        urgency=4,
    ),
}
CONTENTS = tuple(name for name, kind in KINDS.items() if kind.densities)
LOAD_KINDS = tuple(name for name, kind in KINDS.items() if not kind.densities)
CONSUMABLES = tuple(name for name, kind in KINDS.items() if kind.is_consumable)
LIMITED = tuple(name for name, kind in KINDS.items() if kind.limit)
# The kinds that have a limit on deck, in the order of the guide's columns, and those of them that are weighed.
ON_DECK = tuple(name for name in reversed(LIMITED) if KINDS[name].place != "hanging")
WEIGHED_ON_DECK = tuple(name for name in ON_DECK if not KINDS[name].is_stacked)
# As results.json lists their limits.
LIMITS_IN_ORDER = tuple(dict.fromkeys((*WEIGHED_ON_DECK, *reversed(LIMITED))))
