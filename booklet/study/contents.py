"""Which parts a vessel's booklet has, by the anchors of their headings, for the contents that rule books require."""

from booklet.study.study import Study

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
        ("timed-rolls",): study.rolls,
        ("quantities",): limits.passengers and limits.passengers.supplies,
        ("checklist",): has_annex and any(book.checklist for book in study.books.values()),
        ("inventory",): has_annex and any(book.inventory for book in study.books.values()),
    }
    return {*_ALWAYS, *(anchor for anchors, is_there in present.items() if is_there for anchor in anchors)}
