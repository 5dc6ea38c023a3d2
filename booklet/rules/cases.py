"""Whether a case that a rule book states holds for a vessel."""

from collections.abc import Callable, Sequence
from math import inf

from booklet.rules.book import Fact, RuleBook, When
from booklet.rules.length import rule_length
from booklet.support.messages import Message
from booklet.vessel.lacking import lacking
from booklet.vessel.model import Vessel

# Yes, no, or what the folder must say for that to be known.
Answer = bool | Message


def _hoists(vessel: Vessel, *, over_the_side: bool = False) -> Answer:
    lifts = [load for lift in vessel.appliances.values() for load in lift]
    if not lifts:
        return Message(
            "List each lift among the loads, of kind “catch_hoist” or “lift”, with mass 0 if there is none."
        )
    return any(load.mass and (load.tcg or not over_the_side) for load in lifts)


def _works_gear(vessel: Vessel) -> Answer:
    """Whether the vessel has gear that can come fast on the bottom, or what the folder must say of it."""
    gear = vessel.settings.gear_fast
    if not gear.model_fields_set:
        return Message(
            "Give pull, block_y and block_z in [gear_fast], or pull = 0 if no gear of hers can come fast."
        )
    return gear.pull != 0


def _has_compartments(vessel: Vessel) -> bool:
    return bool(vessel.hull and vessel.hull.compartments)


def _has_a_bulkhead(vessel: Vessel) -> Answer:
    is_known = _has_compartments(vessel) or vessel.settings.dimensions.collision_bulkhead
    return True if is_known else lacking("collision_bulkhead", "dimensions")


FACTS: dict[Fact, Callable[[Vessel], Answer]] = {
    "max_draught": lambda vessel: vessel.settings.dimensions.max_draught is not None,
    "hoist": _hoists,
    "side_hoist": lambda vessel: _hoists(vessel, over_the_side=True),
    "gear_fast": _works_gear,
    "bulwark": lambda vessel: vessel.settings.deck_well.bulwark_height != 0,
    "stated_bulwark": lambda vessel: bool(vessel.settings.deck_well.bulwark_height),
    "collision_bulkhead": _has_a_bulkhead,
    "stated_bulkhead": lambda vessel: _has_a_bulkhead(vessel) is True,
    "no_curves": lambda vessel: vessel.cross_curves is None and vessel.hull is None,
    "no_tables": lambda vessel: vessel.hydrostatics is None and vessel.hull is None,
    "inclining": lambda vessel: vessel.inclining is not None,
    "icing": lambda vessel: vessel.settings.ices,
    "no_icing": lambda vessel: not vessel.settings.ices,
    "wells": lambda vessel: bool(vessel.wells),
    "deck_catch": lambda vessel: bool(vessel.mass_of("catch_deck")),
    "passenger_decks": lambda vessel: bool(vessel.settings.passengers.deck),
    "bulk": lambda vessel: any(load.mass and load.is_bulk for load in vessel.loads or ()),
    "full_ballast": lambda vessel: any(
        one.kind == "ballast" and one.use == "full" for one in vessel.tanks or ()
    ),
    "compartments": _has_compartments,
    "no_compartments": lambda vessel: not _has_compartments(vessel),
    "no_places": lambda vessel: not vessel.settings.passengers.has_places,
}


def applies(cases: Sequence[When], vessel: Vessel, book: RuleBook) -> Answer:
    """Whether any of the `cases` holds for the vessel, or else a message of what the folder must say to tell.

    With no cases it is true.
    """
    answers = [_holds(case, vessel, book) for case in cases] or [True]
    return True if True in answers else next((answer for answer in answers if answer is not False), False)


def all_of(*answers: Answer) -> Answer:
    """Several answers taken together: false if any is false, else the first that is unknown, else true."""
    return False not in answers and next((answer for answer in answers if answer is not True), True)


def _holds(case: When, vessel: Vessel, book: RuleBook) -> Answer:
    settings, waters = vessel.settings, vessel.settings.passengers.waters
    # Where the size or the year is not stated, the criteria for the larger or the newer vessel apply.
    length = (rule_length(vessel, book) if case.length_from or case.length_under else None) or inf
    return all_of(
        case.has is None or FACTS[case.has](vessel),
        not case.types or any(service in case.types for service in vessel.services),
        not case.decks or settings.dimensions.deck in case.decks,
        case.option is None or case.option in settings.options,
        not set(case.without) & set(settings.options),
        case.length_under is None or length < case.length_under,
        case.length_from is None or length >= case.length_from,
        case.built_from is None or (settings.identity.year_built or inf) >= case.built_from,
        case.passengers_over is None
        or settings.passengers.count is None
        or settings.passengers.count > case.passengers_over,
        case.tonnage_over is None or (settings.identity.gross_tonnage or inf) > case.tonnage_over,
        not case.waters or (lacking("waters", "passengers") if waters is None else waters in case.waters),
    )
