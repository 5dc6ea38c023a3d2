"""Answers each clause of the vessel's rule books from what was worked out."""

from collections.abc import Iterator
from typing import NamedTuple

from booklet.results.calculations import Calculations
from booklet.results.clauses import STANDING_NAMES, ClauseStanding, Standing
from booklet.results.contents import has_part, part_for
from booklet.rules.account import ClauseLine, account_of
from booklet.rules.book import RuleBook
from booklet.rules.cases import applies
from booklet.rules.judging import Status
from booklet.rules.kinds.base import Criterion
from booklet.support.messages import Message, Text
from booklet.text.findings import Finding
from booklet.verdict.conditions.condition import Condition, checks_of
from booklet.verdict.conditions.specs import FLOODED_HOLDS

# The kinds of finding that say what the folder lacks. The others say what the vessel fails.
_GAPS = ("unassessed", "unproven", "flooding", "trim", "draught", "zone", "absent", "gear")
_TO_SUPPLY = {
    "pounds": Message(
        "The booklet does not have it. Give the length, breadth and height of each catch on deck."
    ),
    "holds": Message("The booklet does not have it. Give the length, breadth and height of each hold."),
}


class _Answer(NamedTuple):
    standing: Standing
    status: Status | None = None
    reason: Text | None = None


_MET, _FAILED = _Answer("checked", "pass"), _Answer("checked", "fail")
_NOT_APPLICABLE = _Answer("not-applicable")


def clauses_of(study: Calculations) -> tuple[ClauseStanding, ...]:
    """How each clause of each rule book stands for the vessel: checked, not assessed, the surveyor's or not applicable.

    They are in the order of each book's text, and then come the contents that it requires.
    """
    found = []
    for book_id, book in study.books.items():
        found += [
            ClauseStanding(book_id, line.clause.clause, line.text, *_answer(study, book_id, book, line))
            for line in _lines_of(study, book)
        ]
        found += _contents(study, book_id, book)
    return tuple(found)


def _lines_of(study: Calculations, book: RuleBook) -> list[ClauseLine]:
    """The lines of a book's account for this vessel: of several for one clause, the last that applies, or the first."""
    chosen: dict[object, ClauseLine] = {}
    for index, line in enumerate(account_of(book)):
        key = (line.clause.clause, line.clause.part) if index < len(book.clause) else index
        if key not in chosen or applies(line.clause.when, study.vessel, book):
            chosen[key] = line
    return list(chosen.values())


def _answer(study: Calculations, book_id: str, book: RuleBook, line: ClauseLine) -> _Answer:
    """How one clause stands. Of the parts that answer a clause, a gap outranks a failure, and a failure a pass."""
    clause = line.clause
    if not applies(clause.when, study.vessel, book) or (
        clause.if_failing and not _fails(study, book_id, line)
    ):
        return _NOT_APPLICABLE
    if not line.is_calculated or (clause.by and not _has(study, clause.by)):
        return _Answer("surveyor")
    criteria = [
        one
        for one in study.criteria[book_id]
        if any((entry.id, entry.clause) == (one.id, one.clause) for entry in line.criteria)
    ]
    own = [clause.clause] if clause.part == 1 else []
    names = {f"{book_id} {name}" for name in (*own, *clause.findings, *(one.id for one in criteria))}
    findings = [one for one in study.findings if one.kind in clause.findings or names & set(one.about)]
    answers = [
        *map(_by_finding, findings),
        *(answer for one in criteria for answer in _by_criterion(study, book_id, one)),
        *(answer for name in line.conditions for answer in _by_condition(study, book_id, name)),
    ]
    if clause.by or not (line.criteria or line.conditions):
        answers.append(_MET)
    if any(answer.standing == "surveyor" for answer in answers):  # that part is on the architect's word
        answers = [answer for answer in answers if answer != _MET]
    order = list(STANDING_NAMES)
    return min(
        answers, key=lambda one: (order.index(one.standing), one.status != "fail"), default=_NOT_APPLICABLE
    )


def _fails(study: Calculations, book_id: str, line: ClauseLine) -> bool:
    """Whether the vessel fails the criterion that the clause names in `if_failing`.

    It may fail only on the voyage, which is then why the clause's conditions were worked.
    """
    if any(one.id in line.conditions for one in study.conditions):
        return True
    criteria = (one for one in study.criteria[book_id] if one.id == line.clause.if_failing)
    return any(
        check.status == "fail" for one in criteria for check, _ in checks_of(study.conditions, book_id, one)
    )


def _has(study: Calculations, part: str) -> bool:
    """Whether the vessel has the data for a `part` of the calculation that answers a clause."""
    vessel, model = study.vessel, study.model
    return {
        "tanks": model is not None and vessel.tanks is not None,
        "loads": model is not None and vessel.loads is not None,
        "curves": model is not None and model.form.cross_curves is not None,
        "hull": vessel.hull is not None and vessel.cross_curves is None,
        "inclining": study.inclining is not None,
    }[part]


def _by_finding(finding: Finding) -> _Answer:
    if finding.level != "error":
        return _Answer("surveyor", None, finding.acknowledged or finding.message)
    if finding.kind in _GAPS:
        return _Answer("not-assessed", None, finding.message)
    return _Answer("checked", "fail", finding.message)


def _by_criterion(study: Calculations, book_id: str, criterion: Criterion) -> Iterator[_Answer]:
    """What a criterion's checks say of its clause.

    An obligation that is not met has a finding, which answers for it. Advice never fails a clause.
    """
    checks = list(checks_of(study.conditions, book_id, criterion))
    if not (checks or criterion.is_set_aside):
        yield _Answer("not-applicable", None, Message("No condition calls for it"))
    for check, condition in checks:
        if check.status == "not-assessed" and criterion.required:
            yield _Answer("not-assessed", None, check.reason)
        elif check.status != "not-assessed":
            is_needed = criterion.required or _would_excuse(criterion, condition)
            yield _FAILED if check.status == "fail" and is_needed else _MET


def _would_excuse(criterion: Criterion, condition: Condition) -> bool:
    """Whether the vessel fails something in this condition that meeting the criterion would waive."""
    return any(
        check.status == "fail" and check.criterion.required and check.criterion.waiver == criterion
        for verdict in condition.verdicts
        for check in verdict.checks
    )


def _by_condition(study: Calculations, book_id: str, name: str) -> Iterator[_Answer]:
    """What the conditions of this name say of a clause. Flooded holds that fail are only shown, and still answer."""
    counted = (one for one in study.conditions if one.binds or (name == FLOODED_HOLDS and one.spec.only))
    for condition in (one for one in counted if one.spec.id_in(book_id) == name):
        verdict = next(one for one in condition.verdicts if one.book_id == book_id)
        if verdict.status == "not-assessed":
            yield _Answer("not-assessed", None, verdict.governing.reason)
        else:
            yield _Answer("checked", verdict.status)


def _contents(study: Calculations, book_id: str, book: RuleBook) -> Iterator[ClauseStanding]:
    """How each content that a book requires of the booklet stands."""
    for content in book.content:
        answer = _MET
        if not applies(content.when, study.vessel, book):
            answer = _NOT_APPLICABLE
        elif not has_part(study, part_for(study.vessel, content)):
            answer = _Answer(
                "surveyor", None, _TO_SUPPLY.get(content.part or "", Message("The booklet does not have it."))
            )
        yield ClauseStanding(book_id, content.clause, content.text.phrase, *answer, is_content=True)
