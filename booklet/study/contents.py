"""Which parts a vessel's booklet has, by the anchors of their headings, for the contents that rule books require."""

import re

from booklet.rules.applying import remarks_for
from booklet.rules.book import Content
from booklet.study.study import Study
from booklet.vessel.model import Vessel

_ALWAYS = (
    *(
        "summary",
        "provisos",
        "skipper",
        "freeboard",
        "guide",
        "fixed-ballast",
        "tank-use",
        "list-and-loll",
        "precautions",
    ),
    *(
        "vessel",
        "particulars",
        "conditions",
        "basis",
        "rule-books",
        "findings",
        "symbols",
        "inputs",
        "revisions",
        "drill",
    ),
)
_OF_AN_OPEN_BOAT = {
    *(
        "summary",
        "provisos",
        "skipper",
        "freeboard",
        "guide",
        "precautions",
        "particulars",
        "load-plan",
        "notes",
        "drawings",
    ),
    *(
        "conditions",
        "swamped",
        "inclining",
        "derivation",
        "procedure",
        "lightship-check",
        "alterations",
        "timed-rolls",
    ),
    *("basis", "rule-books", "findings", "declarations", "inputs", "revisions"),
}


def part_for(vessel: Vessel, content: Content) -> str | None:
    """The anchor that meets it. Where it asks for numbered items, some note must have that many."""
    counts = (len(set(re.findall(r"(?m)^[\s*_#>]*(\d+)\s*[.)ºª°]", note.text))) for note in vessel.notes)
    listed = (
        len(re.findall(r"(?m)^\s*(?:[-*+]|1[.)])\s", note.text))
        for note in vessel.notes
        if "instruc" in note.file.lower()
    )
    return content.part if max((*counts, *listed), default=0) >= (content.numbered or 0) else None


def parts_of(study: Study) -> set[str]:
    """As the standard chapters place them."""
    vessel, limits, survey = study.vessel, study.limits, study.survey
    has_annex = limits.passengers is not None
    present = {
        (
            "axes",
            "lightship",
            "openings",
            "loading",
            "hull",
            "hydrostatics",
            "methods",
            "assumptions",
        ): study.ship,
        ("load-plan",): study.ship and vessel.tanks_and_loads,
        ("lines",): vessel.hull,
        ("cross-curves",): study.ship and study.ship.form.cross_curves,
        ("immersion-angles",): study.ship and study.ship.form.immersion_angles,
        ("notes",): vessel.notes,
        ("drawings",): vessel.drawings,
        ("readings",): vessel.readings,
        ("least-freeboard",): limits.min_freeboard is not None,
        ("deck-limits",): limits.permits and limits.permits.granted,
        ("passenger-limits",): limits.passengers,
        ("towing-limits",): limits.bollard_pull,
        ("roll-test",): study.roll,
        ("voyage",): any(condition.curve for condition in study.conditions),
        ("max-kg", "limit-charts", "kg-by-criterion", "worksheet"): limits.max_kg,
        ("worked-example",): study.example,
        ("tanks", "capacities", "soundings", "tank-forms"): study.tanks,
        ("flooding", "compartments", "floodable-length", "flooded"): study.flooding,
        ("inclining", "derivation", "procedure"): study.inclining,
        ("lightship-check",): survey and survey.checked,
        ("alterations",): survey and survey.altered,
        ("declarations",): any(
            remarks_for(vessel, book, book.declaration, study.criteria[name])
            for name, book in study.books.items()
        ),
        ("holds",): any(
            load.length and load.breadth and load.height for load in vessel.loads_of("catch_hold")
        )
        or (vessel.wells and not vessel.mass_of("catch_hold")),
        ("draught-range",): any(condition.binds and condition.flotation for condition in study.conditions),
        ("swamped",): study.swamped,
        ("timed-rolls",): study.rolls,
        ("quantities",): limits.passengers and limits.passengers.supplies,
        ("checklist",): has_annex and any(book.checklist for book in study.books.values()),
        ("inventory",): has_annex and any(book.inventory for book in study.books.values()),
    }
    parts = {*_ALWAYS, *(anchor for anchors, is_there in present.items() if is_there for anchor in anchors)}
    return parts & _OF_AN_OPEN_BOAT if vessel.is_open else parts
