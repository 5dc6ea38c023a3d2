"""Orders on how a vessel is loaded. Each forbids some loadings, and none forbids a step of the voyage."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import ceil

from booklet.support.messages import Message
from booklet.text.numerals import round_up
from booklet.text.skippers_weights import round_weight
from booklet.text.us_units import as_load
from booklet.verdict.search.twins import Space, are_plain_twins, twins_among
from booklet.vessel.kinds import CONSUMABLES
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Tank

# Percent of full by which spaces that are to be level may differ.
SLACK = 10.0
# Spaces are above others if their centres are higher by this share of their own height above the baseline.
_HIGHER = 0.15


@dataclass(frozen=True)
class Balance:
    """No tank or load of `these` is fuller than any of `those` by more than `slack` percent. Both are ids."""

    these: tuple[str, ...]
    those: tuple[str, ...]
    slack: float


@dataclass(frozen=True)
class Order:
    """One sentence to the skipper, and the loadings that it leaves.

    `least` has the percent of each load that must stay aboard, and `uses` the states in which each tank may be, by id.
    With `is_of_twins`, each of the `balances` is between a port space and its starboard twin.
    """

    text: Message | None
    balances: tuple[Balance, ...] = ()
    least: Mapping[str, float] = field(default_factory=dict)
    uses: Mapping[str, str] = field(default_factory=dict)
    is_of_twins: bool = False


Ordering = Callable[[Vessel, float], Iterator[Order]]


def _ids(spaces: Sequence[Space]) -> tuple[str, ...]:
    return tuple(space.id for space in spaces)


def _names(spaces: Sequence[Space]) -> tuple[str, ...]:
    return tuple(space.name for space in spaces)


def _level(spaces: Sequence[Space], slack: float) -> Balance:
    return Balance(_ids(spaces), _ids(spaces), slack)


def _within(slack: float) -> Message:
    return Message("at most {percent:g}% apart", percent=slack) if slack else Message("no difference")


def _listed(vessel: Vessel, *kinds: str) -> list[Load]:
    return [load for load in vessel.loads or () if load.mass and load.kind in kinds]


def _by_liquid(vessel: Vessel) -> list[list[Tank]]:
    """The tanks of each consumable that has more than a pair of twins."""
    liquids = [[tank for tank in vessel.tanks or () if tank.kind == kind] for kind in CONSUMABLES]
    return [tanks for tanks in liquids if len(tanks) - len(twins_among(tanks)) > 1]


def as_listed(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the orders that the folder itself gives: a load's `least`, a tank's `use`, and open cross-connections."""
    tanks = vessel.tanks or ()
    for load in (load for load in vessel.loads or () if load.least and load.mass):
        yield _staying(load, load.least)
    for use in ("empty-or-full", "empty", "full"):
        if used := [tank for tank in tanks if tank.use == use]:
            yield _keeping(used, use)
    groups = {tuple(sorted((tank.id, *tank.connected))) for tank in tanks if tank.connected}
    if groups:
        yield Order(None, tuple(Balance(ids, ids, slack) for ids in sorted(groups)), is_of_twins=True)


def _staying(load: Load, percent: float) -> Order:
    """The order to keep this `percent` of a load aboard."""
    mass = as_load(round_up(load.mass * percent / 100, 3))
    return Order(
        Message("{load}: keep at least {mass:g} t aboard.", load=load.name, mass=mass),
        least={load.id: percent},
    )


def _keeping(tanks: Sequence[Tank], use: str) -> Order:
    """The order to keep tanks to one `use`. When a well may be filled is for the limits to say."""
    names = _names([tank for tank in tanks if use != "empty-or-full" or not tank.traits.holds_catch])
    texts = {
        "empty-or-full": Message("{tanks}: empty or pressed full. Fill and empty in port only.", tanks=names),
        "empty": Message("{tanks}: always empty.", tanks=names),
        "full": Message("{tanks}: always pressed full.", tanks=names),
    }
    return Order(texts[use] if names else None, uses=dict.fromkeys(_ids(tanks), use))


def _room(spaces: Sequence[Space]) -> float:
    """The most that any of these spaces holds, over what is listed. The skipper reckons slack by the printed limit."""
    return max((one.capacity / one.mass for one in spaces if isinstance(one, Load) and one.mass), default=1.0)


def _twins(
    pairs: Sequence[tuple[Space, Space]], slack: float, plainly: Message | None = None
) -> Iterator[Order]:
    """Yields the order for these twins: worded `plainly`, or else by naming each pair."""
    named = tuple(Message("{one} with {other}", one=one.name, other=other.name) for one, other in pairs)
    by_name = Message("Keep level, {slack}: {pairs}.", slack=_within(slack), pairs=named)
    text = plainly if plainly and all(are_plain_twins(*pair) for pair in pairs) else by_name
    if pairs:
        yield Order(text, tuple(_level(pair, slack * _room(pair)) for pair in pairs), is_of_twins=True)


def twins_below(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the orders to keep twin tanks level, and to load other twin places evenly. Twin wells are named."""
    tanks = [tank for tank in vessel.tanks or () if tank.use not in ("empty", "full")]
    text = Message("Port and starboard tanks: {slack}.", slack=_within(slack))
    pairs = twins_among(tanks)
    yield from _twins([pair for pair in pairs if not pair[0].traits.holds_catch], slack, text)
    yield from _twins([pair for pair in pairs if pair[0].traits.holds_catch], slack)
    pounds = [
        load
        for load in vessel.loads or ()
        if load.traits.settles and not load.traits.limit and load.kind != "cargo"
    ]
    text = Message("Load the port and starboard pounds evenly, {slack}.", slack=_within(slack))
    yield from _twins(twins_among(pounds), slack, text)
    text = Message("Cargo evenly to port and starboard, {slack}.", slack=_within(slack))
    yield from _twins(twins_among(_listed(vessel, "cargo")), slack, text)
    text = Message("Passengers evenly to port and starboard, {slack}.", slack=_within(slack))
    yield from _twins(twins_among(_listed(vessel, "passengers")), slack, text)


def twins_on_deck(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the order to share a deck load evenly between its places to port and to starboard."""
    loads = [
        load for load in vessel.loads or () if load.traits.place == "deck" and not load.traits.is_stacked
    ]
    text = Message("On deck, load port and starboard evenly, {slack}.", slack=_within(slack))
    yield from _twins(twins_among(loads), slack, text)


def _lowest_first(spaces: Sequence[Space], slack: float) -> Iterator[Order]:
    """Yields the order to keep the lower of these spaces at least as full, if they are at two heights."""
    low, high = max(pairwise(sorted(one.vcg for one in spaces)), key=lambda step: step[1] - step[0])
    upper, lower = [one for one in spaces if one.vcg >= high], [one for one in spaces if one.vcg < high]
    is_open = any(one.id in other.connected for one in upper for other in lower if isinstance(other, Tank))
    if high - low > _HIGHER * high and not is_open:
        names = {"upper": _names(upper), "lower": _names(lower)}
        text = (
            Message("{upper}: at most {percent:g}% fuller than {lower}.", percent=slack, **names)
            if slack
            else Message("{upper}: never fuller than {lower}.", **names)
        )
        yield Order(text, (Balance(_ids(upper), _ids(lower), slack),))


def high_tanks_first(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields, for each liquid in tanks at two heights, the order to keep the lower ones at least as full."""
    for tanks in _by_liquid(vessel):
        yield from _lowest_first(tanks, slack)


def _places(vessel: Vessel, kind: str) -> list[Load]:
    """The places for a kind of load, or none unless there is more than one pair of twins."""
    places = _listed(vessel, kind)
    return places if len(places) - len(twins_among(places)) > 1 else []


def low_cargo_first(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the order to keep the lower places for cargo at least as full as the higher."""
    yield from _lowest_first(places, slack) if (places := _places(vessel, "cargo")) else ()


def low_passengers_first(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the order to keep the lower places for passengers at least as full as the higher."""
    yield from _lowest_first(places, slack) if (places := _places(vessel, "passengers")) else ()


def even_cargo(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the order to fill all the places for cargo together."""
    if places := _places(vessel, "cargo"):
        yield Order(
            Message("Fill all the cargo places evenly, {slack}.", slack=_within(slack)),
            (_level(places, slack),),
        )


def even_passengers(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the order to fill all the places for passengers together."""
    if places := _places(vessel, "passengers"):
        text = Message("Fill all the passenger spaces evenly, {slack}.", slack=_within(slack))
        yield Order(text, (_level(places, slack),))


def even_tanks(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the order to draw evenly from all the tanks of each liquid."""
    if liquids := _by_liquid(vessel):
        text = Message("Draw evenly from all the tanks of one liquid, {slack}.", slack=_within(slack))
        yield Order(text, tuple(_level(tanks, slack) for tanks in liquids))


def even_holds(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the order to fill all the holds together."""
    if holds := _places(vessel, "catch_hold"):
        yield Order(
            Message("Fill all the holds evenly, {slack}.", slack=_within(slack)), (_level(holds, slack),)
        )


def ice_aboard(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the order to keep the ice that the vessel is taken to bring home. With slack, it is a round figure."""
    percent = vessel.settings.voyage.ice_on_return
    for load in (load for load in _listed(vessel, "ice") if load.least < percent):
        tonnes = round_weight(load.mass * percent / 100, vessel.settings.units, 2 if slack else 9)
        yield _staying(load, 100 * tonnes / load.mass)


def _free_ballast(vessel: Vessel, *uses: str) -> list[Tank]:
    optional = (
        tank for tank in vessel.tanks or () if tank.traits.is_optional and not tank.traits.holds_catch
    )
    return [tank for tank in optional if tank.use in uses]


def no_slack_ballast(vessel: Vessel, _: float) -> Iterator[Order]:
    """Yields the order to keep the ballast tanks empty or full."""
    if tanks := [tank for tank in _free_ballast(vessel, "any") if tank.kind == "ballast"]:
        yield _keeping(tanks, "empty-or-full")


def no_ballast(vessel: Vessel, _: float) -> Iterator[Order]:
    """Yields the order to keep ballast and other tanks empty, as the standard conditions have them."""
    if tanks := _free_ballast(vessel, "any", "empty-or-full"):
        yield _keeping(tanks, "empty")


def stores_together(vessel: Vessel, slack: float) -> Iterator[Order]:
    """Yields the order to use up fuel, water, oil and provisions at one rate."""
    stores: list[Space] = [one for one in vessel.tanks_and_loads if one.traits.follows in ("fuel", "stores")]
    stores = [one for one in stores if isinstance(one, Tank) or (one.mass and not one.least)]
    if len({one.kind for one in stores}) > 1:
        text = Message("Use fuel, water, oil and provisions at one rate, {slack}.", slack=_within(slack))
        yield Order(text, (_level(stores, slack),))


def half_the_crew(vessel: Vessel, _: float) -> Iterator[Order]:
    """Yields the order not to sail with fewer than half the crew, whose weight the vessel may need."""
    crew, count = _listed(vessel, "crew"), vessel.crew
    if len(crew) == 1 and count and count > 1:
        text = Message("Sail with at least {count} aboard.", count=ceil(count / 2))
        yield Order(text, least={crew[0].id: 100 * ceil(count / 2) / count})
    elif crew:
        yield Order(Message("Sail with at least half the crew."), least=dict.fromkeys(_ids(crew), 50.0))


def all_the_crew(vessel: Vessel, _: float) -> Iterator[Order]:
    """Yields the order to sail with the whole crew."""
    if crew := _listed(vessel, "crew"):
        yield Order(Message("Sail with the whole crew."), least=dict.fromkeys(_ids(crew), 100.0))


def gear_aboard(vessel: Vessel, _: float) -> Iterator[Order]:
    """Yields the order to keep all the gear aboard, where its weight is needed."""
    if gear := [load for load in _listed(vessel, "gear") if load.least < 100]:
        text = Message("{gear}: keep it all aboard. She needs its weight.", gear=_names(gear))
        yield Order(text, least=dict.fromkeys(_ids(gear), 100.0))


# Given to every vessel, since they forbid only what no seaman would do.
STANDING: tuple[Ordering, ...] = (as_listed, twins_below)
# With all of these and no slack, only the voyage is left.
OF_THE_VOYAGE: tuple[Ordering, ...] = (
    *STANDING,
    *(even_tanks, even_holds, even_cargo, even_passengers),
    *(ice_aboard, no_ballast, stores_together, all_the_crew, gear_aboard),
)


def orders_for(vessel: Vessel, orderings: Sequence[Ordering], slack: float = SLACK) -> tuple[Order, ...]:
    """The orders of these `orderings` that bear on this vessel, with `slack` percent between level spaces."""
    return tuple(order for ordering in orderings for order in ordering(vessel, slack))
