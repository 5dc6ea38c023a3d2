"""Whether a case that a rule book states holds for a vessel."""

from collections.abc import Sequence
from math import inf

from booklet.rules.book import RuleBook, When
from booklet.rules.length import rule_length
from booklet.text.messages import Message
from booklet.vessel.lacking import lacking
from booklet.vessel.model import Vessel


def facts_of(vessel: Vessel) -> dict[str, bool]:
    settings = vessel.settings
    return {
        "max_draught": settings.dimensions.max_draught is not None,
        "side_hoist": any(load.tcg and load.mass for lift in vessel.appliances.values() for load in lift),
        "no_curves": vessel.cross_curves is None and vessel.hull is None,
        "inclining": vessel.inclining is not None,
        "no_tables": vessel.hydrostatics is None and vessel.hull is None,
        "gear_fast": bool(settings.gear_fast.model_fields_set),
        "icing": settings.ices,
        "no_icing": not settings.ices,
        "wells": bool(vessel.wells),
        "compartments": bool(vessel.hull and vessel.hull.compartments),
        "no_compartments": not (vessel.hull and vessel.hull.compartments),
    }


def applies(cases: Sequence[When], vessel: Vessel, book: RuleBook) -> bool | Message:
    """Whether any case holds, or else what the folder must say for that to be known."""
    answers = [_holds(case, vessel, book) for case in cases] or [True]
    return True if True in answers else next((answer for answer in answers if answer is not False), False)


def _holds(case: When, vessel: Vessel, book: RuleBook) -> bool | Message:
    settings = vessel.settings
    # Where the size is not stated, the criteria for the larger vessel apply.
    length = (rule_length(vessel, book) if case.length_from or case.length_under else None) or inf
    tests = [
        case.has is None or facts_of(vessel)[case.has],
        not case.types or any(service in case.types for service in vessel.services),
        not case.decks or settings.dimensions.deck in case.decks,
        case.option is None or case.option in settings.options,
        not set(case.without) & set(settings.options),
        case.length_under is None or length < case.length_under,
        case.length_from is None or length >= case.length_from,
        case.passengers_over is None
        or settings.passengers.count is None
        or settings.passengers.count > case.passengers_over,
        case.tonnage_over is None or (settings.identity.gross_tonnage or inf) > case.tonnage_over,
    ]
    if not all(tests) or not case.waters:
        return all(tests)
    return (
        lacking("waters", "passengers")
        if settings.passengers.waters is None
        else settings.passengers.waters in case.waters
    )
