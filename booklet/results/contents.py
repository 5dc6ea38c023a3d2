"""Which parts a vessel's booklet has, by the anchors of their headings, for the contents that rule books require."""

import re
from collections.abc import Callable

from booklet.results.calculations import Calculations
from booklet.rules.applying import remarks_for
from booklet.rules.book import Content
from booklet.vessel.model import Vessel

# Each entry is some anchors, and the test of whether the standard chapters place them.
_PARTS: dict[str, Callable[[Calculations], object]] = {
    "summary provisos skipper freeboard guide fixed-ballast tank-use list-and-loll precautions vessel particulars "
    "conditions basis rule-books findings symbols inputs revisions drill": lambda study: True,
    "axes lightship openings loading hull hydrostatics methods assumptions": lambda study: study.model,
    "load-plan": lambda study: study.model and study.vessel.tanks_and_loads,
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
    "max-kg limit-charts kg-by-criterion worksheet": lambda study: study.limits.max_kg,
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
_OF_AN_OPEN_BOAT = (
    "summary provisos skipper freeboard guide precautions particulars load-plan notes drawings conditions swamped "
    "inclining derivation procedure lightship-check alterations timed-rolls basis rule-books findings declarations "
    "inputs revisions worst-loadings"
)


def part_for(vessel: Vessel, content: Content) -> str | None:
    """The anchor of the booklet's heading that meets a required `content`, or None if it has none.

    Where the content asks for numbered items, some note must have that many.
    """
    counts = (len(set(re.findall(r"(?m)^[\s*_#>]*(\d+)\s*[.)ºª°]", note.text))) for note in vessel.notes)
    listed = (
        len(re.findall(r"(?m)^\s*(?:[-*+]|1[.)])\s", note.text))
        for note in vessel.notes
        if "instruc" in note.file.lower()
    )
    return content.part if max((*counts, *listed), default=0) >= (content.numbered or 0) else None


def has_part(study: Calculations, anchor: str | None) -> bool:
    """Whether the standard chapters of this vessel's booklet have a heading with this anchor."""
    is_placed = not study.vessel.is_open or anchor in _OF_AN_OPEN_BOAT.split()
    return anchor in ANCHORS and is_placed and bool(ANCHORS[anchor](study))


def _has_annex(study: Calculations) -> bool:
    return study.model is not None and "passenger" in study.vessel.services


def _floats(study: Calculations) -> bool:
    return any(condition.binds and condition.flotation for condition in study.conditions)


def _has_holds(vessel: Vessel) -> bool:
    is_sized = any(load.volume for load in vessel.loads_of("catch_hold"))
    return is_sized or bool(vessel.wells and not vessel.mass_of("catch_hold"))
