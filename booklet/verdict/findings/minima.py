"""Figures of the folder that are under the least that a rule book allows."""

from collections.abc import Iterator, Mapping, Sequence

from booklet.hull.damage.contents import is_tank_space, payload_in
from booklet.hull.hydrostatics.model import HullModel
from booklet.rules.book import RuleBook
from booklet.rules.kinds.base import Criterion
from booklet.rules.largest import Limit
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_at_key, error_finding
from booklet.text.numerals import round_down, round_up
from booklet.text.us_units import at_waterline
from booklet.verdict.conditions.condition import Condition
from booklet.vessel.loads import Load
from booklet.vessel.model import Vessel
from booklet.vessel.spaces import Compartment

# [t/m³] under which a load is too little to fill a hold, however loosely it is stowed.
_LIGHTEST_FULL_HOLD = 0.25
# [m] by which two heights may differ and be the same.
_HEIGHT_SLACK, _DRAUGHT_SLACK = 0.05, 0.001


def minimum_findings(
    vessel: Vessel,
    hull: HullModel | None,
    books: Mapping[str, RuleBook],
    criteria: Mapping[str, Sequence[Criterion]],
) -> Iterator[Finding]:
    """Yields an error for each figure of the folder that is kinder than a rule book allows.

    `wet-gear`: the allowance for wet gear is too small.
    `boards`: catch in bulk has its boards too far apart.
    `bulwark`: the height of the bow counts too much bulwark.
    `permeability`: a compartment's permeability is too low.
    """
    for book_id, book in books.items():
        yield from _wet_gear(vessel, book)
        yield from _boards(vessel, book)
        if hull:
            yield from _bulwark(vessel, hull, book, criteria[book_id])
            if any(criterion.kind.startswith("flooded-") for criterion in criteria[book_id]):
                for room in hull.compartments:
                    yield from _permeability(vessel, hull, book, room)


def _wet_gear(vessel: Vessel, book: RuleBook) -> Iterator[Finding]:
    """Yields `wet-gear` if the allowance for wet gear is under the book's least.

    A book whose least is 0 asks for an allowance, and gives no figure.
    """
    stated, least = vessel.settings.voyage.wet_gear, book.least_wet_gear
    if least is None or not vessel.mass_of("gear") or (stated and stated >= least):
        return
    if least:
        message = Message(
            "{book} adds at least {least:g}% to wet gear, and wet_gear is {stated:g}. Take it out, or raise it.",
            book=book.name,
            least=least,
            stated=stated,
        )
    else:
        message = Message(
            "{book} asks for an allowance for wet gear, and wet_gear is 0. Take it out, or raise it.",
            book=book.name,
        )
    yield error_at_key("wet-gear", vessel.settings_file, ("voyage", "wet_gear"), message, book.name, stated)


def _boards(vessel: Vessel, book: RuleBook) -> Iterator[Finding]:
    """Yields `boards` for catch in bulk whose boards are too far apart. RD 543/2007, annex II §9c."""
    bulk = [
        load for load in vessel.loads or () if load.mass and load.is_bulk and load.traits.shows == "fishing"
    ]
    for load in bulk if book.widest_pound else ():
        share = _share_of_its_space(load, vessel.loads_of(load.kind)) / (load.divisions + 1)
        if share >= (book.widest_pound or 1):
            message = Message(
                "{load} is in bulk across {percent:.0f}% of its space, and {book} wants boards less than {most:.0f}% "
                "apart. Fit them, and give their number in divisions.",
                load=load.name,
                percent=100 * share,
                book=book.name,
                most=100 * (book.widest_pound or 1),
            )
            yield error_finding("boards", load.file, load.line, message, book.name, load.id, round(share, 2))


def _share_of_its_space(load: Load, others: Sequence[Load]) -> float:
    """The share of its space's breadth that a load takes.

    Pounds that are listed side by side are parts of one space.
    """
    if not load.breadth:
        return 1.0
    abreast = [one for one in others if one.breadth and abs(one.lcg - load.lcg) <= (load.length or 1.0) / 2]
    sides = [one.tcg + way * (one.breadth or 0.0) / 2 for one in abreast for way in (-1, 1)]
    return load.breadth / (max(sides) - min(sides))


def _bulwark(
    vessel: Vessel, hull: HullModel, book: RuleBook, criteria: Sequence[Criterion]
) -> Iterator[Finding]:
    """Yields `bulwark` if `deck_fwd` is higher above the hull's deck than the book lets a bulwark count.

    A forecastle counts if it is listed, and reaches from the forward perpendicular 7% of the vessel's length aft.
    """
    stated, length = vessel.settings.dimensions.deck_fwd, hull.length
    houses = vessel.settings.hull.superstructure
    tops = [house.top for house in houses if house.fwd >= length and house.aft <= 0.93 * length]
    deck = max([hull.lowest_deck_at(length), *tops])
    for criterion in (one for one in criteria if one.kind == "bow-height"):
        if stated and stated > deck + criterion.bulwark + _HEIGHT_SLACK:
            message = Message(
                "deck_fwd is {height:.2f} m above her deck at the bow, and {book} {clause} counts {most:g} m of "
                "bulwark. Lower it, or list her forecastle in [[hull.superstructure]].",
                height=stated - deck,
                book=book.name,
                clause=criterion.clause,
                most=criterion.bulwark,
            )
            yield error_at_key(
                "bulwark", vessel.settings_file, ("dimensions", "deck_fwd"), message, book.name, stated
            )


def _permeability(vessel: Vessel, hull: HullModel, book: RuleBook, room: Compartment) -> Iterator[Finding]:
    """Yields `permeability` for a figure under the book's least, or a hold whose load is too little to fill it."""
    if not (least := book.permeability):
        return
    payload = payload_in(hull, room, vessel.loads or ())
    empty = least.tank if is_tank_space(hull, room, vessel.tanks or ()) else least.other
    for column, stated, limit in (
        ("permeability", room.permeability, least.empty_hold if payload else empty),
        ("permeability_full", room.permeability_full or 1.0, least.full_hold),
    ):
        if stated < limit:
            message = Message(
                "{room} has {column} = {stated:g}, and {book} {clause} allows such a space no less than {limit:g}.",
                room=room.name,
                column=column,
                stated=stated,
                book=book.name,
                clause=least.clause,
                limit=limit,
            )
            yield error_finding("permeability", room.file, room.line, message, room.name, column, stated)
    tonnes, volume = sum(load.mass for load in payload), hull.volumes[room]
    kept_out = (room.permeability - (room.permeability_full or least.full_hold)) * volume
    if 0 < tonnes < min(_LIGHTEST_FULL_HOLD * volume, kept_out):
        message = Message(
            "{tonnes:g} t cannot fill the {volume:.0f} m³ of {room}. "
            "Give it a permeability_full of {least:.2f} or more.",
            tonnes=tonnes,
            volume=volume,
            room=room.name,
            least=round_up(room.permeability - tonnes / volume, 2),
        )
        yield error_finding("permeability", room.file, room.line, message, room.name, tonnes)


def freeboard_findings(
    vessel: Vessel, required: Sequence[Criterion], conditions: Sequence[Condition], found: Limit
) -> Iterator[Finding]:
    """Yields the error `freeboard` if the stated maximum draught leaves less than the least freeboard.

    The trim is that of the deepest condition.
    `found` is the draught to which the vessel can be loaded. RD 543/2007, annex II §15a and §15d.
    """
    stated, depth = vessel.settings.dimensions.max_draught, vessel.settings.dimensions.depth
    least = max((one.limit or 0.0 for one in required if one.kind == "least-freeboard"), default=0.0)
    if not (stated and depth and least):
        return
    deepest = [depth - least]
    sailing = [c for c in conditions if c.binds and not c.spec.only]
    afloat = [
        (c.draught_mid, c.least_freeboard) for c in sailing if c.draught_mid and c.least_freeboard is not None
    ]
    if afloat:
        deepest.append(sum(max(afloat)) - least)
    if found.value and found.governing and found.governing.kind == "least-freeboard":
        deepest.append(found.value)
    if stated > min(deepest) + _DRAUGHT_SLACK:
        message = Message(
            "A max_draught of {stated:g} m leaves her less than the least freeboard of {least:.3f} m somewhere along "
            "her side. Make it {draught:.2f} m or less.",
            stated=stated,
            least=least,
            draught=at_waterline(round_down(min(*deepest, found.value or stated), 2)),
        )
        path = ("dimensions", "max_draught")
        yield error_at_key("freeboard", vessel.settings_file, path, message, stated, round(least, 3))
