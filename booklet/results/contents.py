"""Which parts a vessel's booklet has, by the anchors of their headings, for the contents that rule books require."""

import re
from collections.abc import Callable

from booklet.results.calculations import Calculations
from booklet.rules.applying import remarks_for
from booklet.rules.book import Content
from booklet.rules.cases import applies
from booklet.vessel.model import Vessel

# Each entry is some anchors, and the test of whether the standard chapters place them.
_PARTS: dict[str, Callable[[Calculations], object]] = {
    "summary provisos skipper freeboard guide fixed-ballast tank-use list-and-loll precautions vessel particulars "
    "conditions basis rule-books findings symbols inputs revisions drill": lambda study: True,
    "axes lightship openings loading hull hydrostatics methods assumptions": lambda study: study.model,
    "load-plan": lambda study: study.model and study.vessel.tanks_and_loads,
    "arrangement": lambda study: study.model and _has_an_arrangement(study),
    "pounds": lambda study: study.model and _has_pounds(study.vessel),
    "lines": lambda study: study.vessel.hull,
    "cross-curves": lambda study: study.model and study.model.form.cross_curves,
    "immersion-angles": lambda study: study.model and study.model.form.immersion_angles,
    "notes": lambda study: study.vessel.notes,
    "drawings": lambda study: study.vessel.drawings,
    "readings": lambda study: study.vessel.readings,
    "least-freeboard": lambda study: study.limits.min_freeboard is not None,
    "deck-limits": lambda study: (
        (permits := study.limits.permits) and (permits.always.allowance or permits.situations)
    ),
    "worst-loadings": lambda study: study.limits.worst,
    "passenger-limits": lambda study: _has_annex(study),
    "towing-limits": lambda study: study.limits.bollard_pull,
    "roll-test": lambda study: study.roll,
    "voyage": lambda study: any(condition.curve for condition in study.conditions),
    "max-kg limit-charts kg-by-criterion worksheet hand-calculation": lambda study: study.limits.max_kg,
    "worked-example": lambda study: study.example,
    "tanks capacities soundings tank-forms": lambda study: study.model and study.vessel.tanks,
    "flooding compartments floodable-length flooded": lambda study: (
        study.hull and study.hull.compartments and _floats(study)
    ),
    "inclining derivation procedure": lambda study: study.inclining,
    "lightship-check": lambda study: study.survey and study.survey.checked,
    "alterations": lambda study: study.survey and study.survey.altered,
    "declarations": lambda study: any(
        remarks_for(study.vessel, book, book.declaration, study.criteria[name])
        for name, book in study.books.items()
    ),
    "holds": lambda study: _has_holds(study.vessel),
    "draught-range": lambda study: _floats(study),
    "swamped": lambda study: study.swamped,
    "timed-rolls": lambda study: study.rolls,
    "quantities": lambda study: _has_annex(study) and any(book.equipment for book in study.books.values()),
    "checklist": lambda study: _has_annex(study) and any(book.checklist for book in study.books.values()),
    "inventory": lambda study: _has_annex(study) and any(book.inventory for book in study.books.values()),
}
ANCHORS = {anchor: test for anchors, test in _PARTS.items() for anchor in anchors.split()}
# The short booklet has the conditions too, but without the weights and curves that a book means by them.
_OF_THE_SHORT_BOOKLET = (
    "summary provisos skipper freeboard guide precautions particulars load-plan notes drawings swamped "
    "inclining derivation procedure lightship-check alterations timed-rolls basis rule-books findings declarations "
    "inputs revisions worst-loadings"
)


def part_for(vessel: Vessel, content: Content) -> str | None:
    """The anchor of the booklet's heading that meets a required `content`, or None if it has none.

    Where the content asks for numbered items, some note must have that many. Where it asks for a heel, the cross
    curves must reach it.
    """
    if (
        content.to_heel
        and max(vessel.cross_curves.heels.values() if vessel.cross_curves else [0]) < content.to_heel
    ):
        return None
    counts = (len(set(re.findall(r"(?m)^[\s*_#>]*(\d+)\s*[.)ºª°]", note.text))) for note in vessel.notes)
    listed = (
        len(re.findall(r"(?m)^\s*(?:[-*+]|1[.)])\s", note.text))
        for note in vessel.notes
        if "instruc" in note.file.lower()
    )
    return content.part if max((*counts, *listed), default=0) >= (content.numbered or 0) else None


def has_short_booklet(study: Calculations) -> bool:
    """Whether the short chapters serve: it is an open fishing boat, and no book asks for more than they have."""
    vessel = study.vessel
    asked = (
        one.part for book in study.books.values() for one in book.content if applies(one.when, vessel, book)
    )
    is_enough = all(part is None or part in _OF_THE_SHORT_BOOKLET.split() for part in asked)
    return vessel.is_open and vessel.services == ("fishing",) and is_enough


def has_part(study: Calculations, anchor: str | None) -> bool:
    """Whether the standard chapters of this vessel's booklet have a heading with this anchor."""
    is_placed = anchor in (*_OF_THE_SHORT_BOOKLET.split(), "conditions") or not has_short_booklet(study)
    return anchor in ANCHORS and is_placed and bool(ANCHORS[anchor](study))


def _has_annex(study: Calculations) -> bool:
    return study.model is not None and "passenger" in study.vessel.services


def _floats(study: Calculations) -> bool:
    return any(condition.binds and condition.flotation for condition in study.conditions)


def _has_an_arrangement(study: Calculations) -> bool:
    vessel = study.vessel
    holds = any(
        load.mass and (load.traits.is_payload or load.kind == "catch_deck") for load in vessel.loads or ()
    )
    rooms = study.hull and study.hull.compartments
    return bool(rooms or vessel.tanks or holds or vessel.settings.passengers.deck or vessel.openings)


def _has_pounds(vessel: Vessel) -> bool:
    pounds = [load for load in vessel.loads_of("catch_deck") if load.mass]
    return bool(pounds) and all(load.volume for load in pounds)


def _has_holds(vessel: Vessel) -> bool:
    is_sized = any(load.volume for load in vessel.loads_of("catch_hold"))
    return is_sized or bool(vessel.wells and not vessel.mass_of("catch_hold"))
