"""Whether the rule books are written for this vessel, and are what they seem."""

from collections.abc import Iterator, Mapping
from math import inf

from booklet.rules.book import RuleBook
from booklet.rules.catalogue import built_in, rule_book_ids
from booklet.rules.length import rule_length
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_at_key, error_finding
from booklet.verdict.condition_names import plain_letters
from booklet.vessel.model import Vessel

_SERVICES = {
    "fishing": Message("She carries catch"),
    "passenger": Message("She carries passengers"),
    "tug": Message("She tows"),
}


def scope_findings(vessel: Vessel, books: Mapping[str, RuleBook]) -> Iterator[Finding]:
    """Yields an error for each rule book or option that does not fit the vessel, or is not what it seems.

    `scope`: the vessel is outside a book's scope or an option's terms, or no book covers one of its services.
    `posing`: a book of the folder's own bears the name of a built-in one.
    """
    file, settings = vessel.settings_file, vessel.settings
    for book_id, book in books.items():
        for fault, figure in _outside(vessel, book):
            message = Message("{fault} Name a rule book that covers her.", fault=fault)
            yield error_at_key("scope", file, ("rules",), message, book_id, figure)
        if book_id not in rule_book_ids():
            yield from _posing(vessel, book_id, book)
        for name, option in book.option.items():
            if option.needs_inclining and name in settings.options and not vessel.inclining:
                message = Message(
                    "The option {option} holds only with an inclining test. Add inclining.toml.", option=name
                )
                yield error_at_key("scope", file, ("options",), message, book_id, name)
            year = settings.identity.year_built
            if name in settings.options and year and year >= (option.built_before or inf):
                message = Message(
                    "The option {option} is for older vessels, and hers is {year}. Take it out of her options.",
                    option=name,
                    year=str(year),
                )
                yield error_at_key("scope", file, ("options",), message, book_id, name, year)
    for service in vessel.services[1:]:
        is_covered = any(service in (book.scope.types or (service,)) for book in books.values())
        if service in _SERVICES and not is_covered:
            message = Message(
                "{service}, whatever her type, and no rule book of hers covers that. Add one to rules.",
                service=_SERVICES[service],
            )
            yield error_at_key("scope", file, ("type",), message, service)


def _outside(vessel: Vessel, book: RuleBook) -> Iterator[tuple[Message, str | float]]:
    """Each way in which the vessel is outside a book's scope, with the figure that shows it."""
    scope, length, count = book.scope, rule_length(vessel, book), vessel.settings.passengers.count
    if scope.types and not set(scope.types) & set(vessel.services):
        yield Message("{book} is not written for this type of vessel.", book=book.name), vessel.settings.type
    decks = scope.decks + scope.passenger_decks * ("passenger" in vessel.services)
    if (deck := vessel.settings.dimensions.deck) not in decks:
        yield Message("{book} is not written for a boat with her kind of deck.", book=book.name), deck
    if length is None and (scope.min_length or scope.under_length):
        yield Message("{book} goes by length, and [dimensions] has no length_bp.", book=book.name), "length"
    if length and not (scope.min_length or 0) <= length < (scope.under_length or inf):
        yield (
            Message("{book} is not written for a vessel of {length:g} m.", book=book.name, length=length),
            length,
        )
    if count is not None and not (scope.min_passengers or 0) <= count <= (scope.max_passengers or count):
        yield Message("{book} is not written for {count} passengers.", book=book.name, count=count), count


def _posing(vessel: Vessel, book_id: str, book: RuleBook) -> Iterator[Finding]:
    """Yields `posing` if a book of the folder's own bears the name of a built-in one."""
    own = [plain_letters(text) for text in (book_id, book.name, book.title.en, book.title.es)]
    file = next(one.file for one in vessel.rule_files if one.file.partition("/")[2][:-5] == book_id)
    for real_id in rule_book_ids():
        real = built_in(real_id)
        names = [plain_letters(text) for text in (real_id, real.name, real.title.en, real.title.es)]
        if any(name in text for name in names for text in own):
            message = Message(
                "This rule book of the folder's own bears the name of {book}. Give it another name and title, "
                "or write “{id}” in rules.",
                book=real.name,
                id=real_id,
            )
            yield error_finding("posing", file, None, message, real_id, vessel.hashes[file])
