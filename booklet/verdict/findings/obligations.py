"""Clauses that bind but decide no condition's verdict. They stop a pass if they are failed, or lack their data."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from booklet.rules.applying import figure_for
from booklet.rules.book import RuleBook
from booklet.rules.judging import judge
from booklet.rules.kinds.base import Criterion
from booklet.support.messages import Message, Text
from booklet.text.findings import Finding, error_at_key
from booklet.text.status_words import digits_apart
from booklet.text.unknown import attempt, or_none
from booklet.verdict.conditions.condition import Condition, checks_of
from booklet.vessel.model import Vessel


def obligation_findings(
    vessel: Vessel,
    books: Mapping[str, RuleBook],
    criteria: Mapping[str, Sequence[Criterion]],
    conditions: Sequence[Condition],
) -> Iterator[Finding]:
    """Yields the findings on clauses that bind, but decide no condition's verdict.

    `obligation`: the vessel fails this program's method for a clause that fixes none.
    `reading`: it meets only the kinder of two readings of a clause.
    `unassessed`: the data for a clause are lacking. It is only a warning if the book's stand-in figures pass.
    """
    for book_id, book in books.items():
        lacking: dict[Text, list[Criterion]] = {}
        for criterion in criteria[book_id]:
            if criterion.obligation and not criterion.required:
                yield from _failed(vessel, book_id, book, criterion, conditions)
            if reason := _lacks(book_id, criterion, conditions):
                lacking.setdefault(reason, []).append(criterion)
        for reason, group in lacking.items():
            yield _unassessed(vessel, book_id, book, group, reason, conditions)


def _failed(
    vessel: Vessel, book_id: str, book: RuleBook, criterion: Criterion, conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields `obligation` or `reading` for the worst failure of a criterion.

    How a clause is read does not matter in a condition that fails anyway.
    """
    failures = [
        (check, condition)
        for check, condition in checks_of(conditions, book_id, criterion)
        if check.status == "fail" and not (criterion.is_stricter_reading and condition.status == "fail")
    ]
    if not failures:
        return
    check, condition = min(failures, key=lambda failure: failure[0].slack)
    value, limit = check.value, check.limit
    if value is not None and limit is not None:
        shown = digits_apart(value, limit, criterion.method.digits)
        value, limit = round(value, shown), round(limit, shown)
    fields = {
        "book": book.name,
        "clause": criterion.clause,
        "criterion": criterion.title,
        "value": value,
        "limit": limit,
        "condition": condition.name,
    }
    if criterion.is_stricter_reading:
        kind = "reading"
        message = Message(
            "{book} {clause} can be read in two ways, and she meets only the kinder. By the other, {criterion} is "
            "{value:g} against {limit:g} in: {condition}. {readings} "
            "Improve her, or say which reading the authority takes.",
            readings=next((one.text.phrase for one in book.reading if criterion.id in one.criteria), ""),
            **fields,
        )
    else:
        kind = "obligation"
        message = Message(
            "{book} {clause} is an obligation with no method of its own, and she fails ours. {criterion} is "
            "{value:g} against {limit:g} in: {condition}. Improve her, or say what the authority accepts.",
            **fields,
        )
    digits = 3 if criterion.is_stricter_reading and criterion.method.digits > 2 else 1
    evidence = (book_id, criterion.id, round(check.value or 0, digits))
    finding = error_at_key(kind, vessel.settings_file, ("rules",), message, *evidence)
    yield replace(finding, about=(f"{book_id} {criterion.id}",))


def _lacks(book_id: str, criterion: Criterion, conditions: Sequence[Condition]) -> Text | None:
    """Why a criterion that binds was not assessed, unless its conditions say so by their own verdicts."""
    if criterion.is_set_aside:
        return criterion.undecided if criterion.required or criterion.obligation else None
    if criterion.required or not criterion.obligation:
        return None
    reasons = (
        check.reason
        for check, condition in checks_of(conditions, book_id, criterion)
        if check.status == "not-assessed" and check.reason not in condition.reasons
    )
    return next(reasons, None)


def _unassessed(
    vessel: Vessel,
    book_id: str,
    book: RuleBook,
    criteria: Sequence[Criterion],
    reason: Text,
    conditions: Sequence[Condition],
) -> Finding:
    """The error `unassessed` for criteria that lack data, or a warning if the stand-in figures pass."""
    file, clauses = vessel.settings_file, tuple(dict.fromkeys(one.clause for one in criteria))
    about = tuple(f"{book_id} {one.id}" for one in criteria)
    if len(criteria) == 1 and (figures := _withstood(vessel, book, criteria[0], conditions)):
        message = Message(
            "{book} {clause} fixes no method, and the folder has no figures for ours. She meets it with these, "
            "in metres and tonnes, so see that hers are no worse: {figures}.",
            book=book.name,
            clause=clauses,
            figures=tuple(
                Message("{key} = {value:.1f}", key=key, value=value) for key, value in figures.items()
            ),
        )
        return Finding("warning", file.name, file.line("rules"), message, about=about)
    message = Message(
        "{book} {clause} binds her, and could not be assessed. {reason}",
        book=book.name,
        clause=clauses,
        reason=reason,
    )
    return replace(
        error_at_key("unassessed", file, ("rules",), message, book_id, criteria[0].id), about=about
    )


def _withstood(
    vessel: Vessel, book: RuleBook, criterion: Criterion, conditions: Sequence[Condition]
) -> dict[str, float] | None:
    """The book's stand-in figures for a section that is left out, if the vessel meets the criterion with them."""
    entry = next((one for one in reversed(book.criterion) if one.id == criterion.id), None)
    if not (entry and entry.stand_in and criterion.obligation):
        return None
    section, formulae = next(iter(entry.stand_in.items()))
    stated = getattr(vessel.settings, section)
    figures = or_none(attempt(lambda: {key: figure_for(vessel, book, one) for key, one in formulae.items()}))
    if stated.model_fields_set or not figures:
        return None
    tried, decided = vessel.with_keys(section, **figures), replace(criterion, undecided=None)
    states = (replace(condition.state, vessel=tried) for condition in conditions if condition.binds)
    return figures if all(judge(decided, state).status == "pass" for state in states) else None
