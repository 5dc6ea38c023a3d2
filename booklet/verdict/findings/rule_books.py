"""What a rule book asks of the folder itself."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from booklet.maths.polygons import heights_at
from booklet.rules.applying import remarks_for
from booklet.rules.book import RuleBook
from booklet.rules.kinds.base import Criterion
from booklet.rules.length import convention_length
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_at_key, error_finding
from booklet.text.us_units import as_load
from booklet.vessel.model import Vessel


def book_findings(
    vessel: Vessel, books: Mapping[str, RuleBook], criteria: Mapping[str, Sequence[Criterion]]
) -> Iterator[Finding]:
    """Yields an error for each thing that a rule book asks of the folder itself, and does not get.

    `unproven`: the book has a clause that stops a pass for this vessel.
    `crew`: the crew weigh less than the book takes. It is `unassessed` if they are not counted.
    `length`: the stated rule length is too short for the other dimensions.
    `bow`: the stated height of the bow is above the bow as drawn.
    """
    for book_id, book in books.items():
        for remark in remarks_for(vessel, book, book.stops, criteria[book_id]):
            message = book.quoted(remark.clause, remark.text.phrase)
            finding = error_at_key(
                "unproven", vessel.settings_file, ("rules",), message, book_id, remark.clause
            )
            yield replace(finding, about=(f"{book_id} {remark.clause}",))
        yield from _crew(vessel, book_id, book)
    yield from _length(vessel)
    yield from _bow(vessel)


def _crew(vessel: Vessel, book_id: str, book: RuleBook) -> Iterator[Finding]:
    """Yields `crew` if they weigh less than the book takes, or `unassessed` if they are not counted."""
    count, mass, rows = vessel.crew, vessel.mass_of("crew"), vessel.loads_of("crew")
    if rows and book.least_crew_mass and mass < 0.999 * (count or 1) * book.least_crew_mass:
        message = Message(
            "{book} takes {each:.3f} t for each of the crew, and {count} of them are listed at {mass:.3f} t.",
            book=book.name,
            each=as_load(book.least_crew_mass),
            count=count or 1,
            mass=as_load(mass),
        )
        yield error_finding("crew", rows[0].file, rows[0].line, message, count or 1, mass)
    elif rows and book.least_crew_mass and count is None:
        message = Message(
            "{book} takes {each:.3f} t for each of the crew, and they are not counted. Give their count.",
            book=book.name,
            each=book.least_crew_mass,
        )
        finding = error_finding("unassessed", rows[0].file, rows[0].line, message, book_id, "crew")
        yield replace(finding, about=(f"{book_id} crew",))


def _length(vessel: Vessel) -> Iterator[Finding]:
    """Yields `length` if the stated rule length is too short for the other dimensions.

    A short one lowers the limits, and can take the vessel out of a book's scope. Spain allows 80% of the length
    overall.
    """
    size = vessel.settings.dimensions
    shortest = min(
        filter(
            None, (0.8 * (size.length_overall or 0), 0.9 * (convention_length(vessel) or size.length or 0))
        ),
        default=0,
    )
    if size.rule_length and size.rule_length < 0.99 * shortest:
        message = Message(
            "A rule_length of {length:g} m is too short for her other dimensions.", length=size.rule_length
        )
        yield error_at_key(
            "length", vessel.settings_file, ("dimensions", "rule_length"), message, size.rule_length
        )


def _bow(vessel: Vessel) -> Iterator[Finding]:
    """Yields `bow` if `deck_fwd` is above the bow of the profile or the hull."""
    size, profile = vessel.settings.dimensions, vessel.settings.wind.profile
    if not size.deck_fwd:
        return
    # Above the hull's own deck may stand a metre of bulwark, or a forecastle that the profile shows.
    tops = heights_at(profile, size.length_bp) if profile and size.length_bp else []
    highest = max(
        tops, default=float(vessel.hull.triangles[..., 2].max()) + 1 if vessel.hull else size.deck_fwd
    )
    if size.deck_fwd > highest + 0.05:
        if tops:
            message = Message(
                "A deck_fwd of {height:g} m is above her bow in the wind profile, which is {drawn:.2f} m high "
                "at the forward perpendicular.",
                height=size.deck_fwd,
                drawn=highest,
            )
        else:
            message = Message(
                "A deck_fwd of {height:g} m is above her hull, whose top is at {drawn:.2f} m, even with a bulwark.",
                height=size.deck_fwd,
                drawn=highest - 1,
            )
        yield error_at_key("bow", vessel.settings_file, ("dimensions", "deck_fwd"), message, size.deck_fwd)
