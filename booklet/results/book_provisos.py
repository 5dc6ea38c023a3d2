"""The provisos that come from one rule book."""

from collections.abc import Iterator, Sequence

from booklet.results.calculations import Calculations
from booklet.results.clauses import ClauseStanding
from booklet.results.proviso import Proviso
from booklet.rules.applying import STATED, remarks_for
from booklet.rules.asked import icing_area
from booklet.rules.book import RuleBook
from booklet.rules.catalogue import rule_book_ids
from booklet.rules.kinds import KINDS as CRITERION_KINDS
from booklet.rules.length import convention_length
from booklet.support.messages import Message
from booklet.text.numerals import InUnit, at_least
from booklet.verdict.conditions.condition import checks_of
from booklet.vessel.model import Vessel


def book_provisos(
    study: Calculations, book_id: str, book: RuleBook, clauses: Sequence[ClauseStanding]
) -> Iterator[Proviso]:
    """Yields the provisos that come from one rule book.

    `own-rules`: the book is the folder's own.
    `relaxation`: an option, a consent or an alternative set of criteria was used.
    `restricted-service`: ice is allowed for as in one area only.
    `advice-not-met`: a criterion that is only advice fails.
    `not-checked`, `surveyor` and `unverified`: what was not assessed, is left to the surveyor, or was not verified.
    """
    yield from _concessions(study.vessel, book_id, book)
    yield from _assumed(study, book_id, book)
    yield from _unmet(study, book_id, book)
    yield from _unchecked(study, book_id, book, clauses)


def _concessions(vessel: Vessel, book_id: str, book: RuleBook) -> Iterator[Proviso]:
    """Provisos for a book of the folder's own, and for each option or consent that relaxes a book."""
    if book_id not in rule_book_ids():
        text = Message(
            "{book} comes from the vessel's folder. It is not one of the program's rule books.",
            book=book.name,
        )
        yield Proviso("own-rules", book_id, text)
    for name, option in book.option.items():
        if option.relaxes and name in vessel.settings.options:
            yield Proviso("relaxation", f"{book_id} {name}", book.quoted(option.clause, option.text.phrase))
    for consent in (consent for consent in vessel.settings.relaxation if consent.rules == book_id):
        allowed = next(one for one in book.relaxation if one.criterion == consent.criterion)
        kind = next(entry.kind for entry in book.criterion if entry.id == consent.criterion)
        text = Message(
            "{book} {clause}. {words} Limit used: {limit:g}. Consent: {consent}.",
            book=book.name,
            clause=allowed.clause,
            words=allowed.text.phrase,
            limit=InUnit.of(at_least(consent.limit), CRITERION_KINDS[kind].unit),
            consent=consent.consent,
        )
        yield Proviso("relaxation", f"{book_id} {consent.criterion}", text)


def _assumed(study: Calculations, book_id: str, book: RuleBook) -> Iterator[Proviso]:
    """Provisos for an alternative set of criteria, the icing area, and a length that stands in for the book's."""
    vessel = study.vessel
    if name := study.alternatives.get(book_id):
        other = book.alternative[name]
        yield Proviso("relaxation", f"{book_id} {name}", book.quoted(other.clause, other.text.phrase))
    if vessel.settings.ices and (area := icing_area(vessel, book)):
        text = Message(
            "Frozen spray is allowed for only as in this area. {words}", words=book.icing[area].text.phrase
        )
        yield Proviso("restricted-service", f"{book_id} icing", text)
    if book.length == "convention" and not (
        vessel.settings.dimensions.rule_length or convention_length(vessel)
    ):
        text = Message("Her length by {book} is not stated, so her length overall stands in.", book=book.name)
        yield Proviso("not-checked", f"{book_id} length", text)


def _unmet(study: Calculations, book_id: str, book: RuleBook) -> Iterator[Proviso]:
    """Provisos for criteria that do not decide the verdict, and fail or are not assessed.

    An obligation that fails is a finding instead.
    """
    waivers = {one.waiver.id for one in study.criteria[book_id] if one.waiver}  # these need not be met
    for criterion in (one for one in study.criteria[book_id] if not one.required and one.id not in waivers):
        checks = [check for check, _ in checks_of(study.conditions, book_id, criterion)]
        name, about, place = criterion.title, criterion.id, f"{book.name} {criterion.clause}"
        if criterion.clause != STATED:
            name, about = Message("{name} ({detail})", name=name, detail=place), f"{book_id} {about}"
        if not criterion.obligation and any(check.status == "fail" for check in checks):
            yield Proviso("advice-not-met", about, Message("{name}.", name=name))
        if reason := next((check.reason for check in checks if check.status == "not-assessed"), None):
            yield Proviso("not-checked", about, Message("{name}. {reason}", name=name, reason=reason))


def _unchecked(
    study: Calculations, book_id: str, book: RuleBook, standings: Sequence[ClauseStanding]
) -> Iterator[Proviso]:
    """Provisos for what was not checked, is left to the surveyor, or was not verified against the book's text."""
    vessel, criteria = study.vessel, study.criteria[book_id]
    if any(criterion.kind == "gm-approximate" for criterion in criteria):
        text = Message(
            "Only GM is checked, by an approximate formula. Nothing is known of her stability at large heels."
        )
        yield Proviso("not-checked", f"{book_id} curves", text)
    left = [one for one in standings if one.book_id == book_id and one.standing == "surveyor"]
    if missing := tuple(
        Message("{name} ({detail})", name=one.text, detail=one.clause) for one in left if one.is_content
    ):
        text = Message("Contents that {book} requires are missing: {names}.", book=book.name, names=missing)
        yield Proviso("not-checked", f"{book_id} contents", text)
    if words := [
        Message("{clause}: {words}", clause=one.clause, words=one.text) for one in left if not one.is_content
    ]:
        text = Message(
            "The program has not checked these of {book}. {words: }", book=book.name, words=tuple(words)
        )
        yield Proviso("surveyor", book_id, text)
    if clauses := tuple(remark.clause for remark in remarks_for(vessel, book, book.unverified, criteria)):
        text = Message(
            "Figures of {book} that could not be verified against its text: {clauses}.",
            book=book.name,
            clauses=clauses,
        )
        yield Proviso("unverified", book_id, text)
