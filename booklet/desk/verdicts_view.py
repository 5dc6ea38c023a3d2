"""The pages of the verdicts, the cure and the documents."""

from collections.abc import Iterator
from typing import Any

from booklet.desk.files_view import query_for
from booklet.desk.remedies import remedy_for
from booklet.desk.session import OpenVessel, Session, Snapshot
from booklet.limits.cure.cure import cure_of
from booklet.publishing.pipeline import build_time
from booklet.reading.answers import ANSWERS_FILE
from booklet.render.cure_report import cure_report
from booklet.render.inclining_result import inclining_result
from booklet.render.parts.context import SIGNS, TONES
from booklet.results.proviso import PROVISO_NAMES
from booklet.results.study import Study
from booklet.support.messages import Message
from booklet.text.findings import Finding
from booklet.text.language import Language
from booklet.text.status_words import STATUS_WORDS, digits_apart, margin_digits
from booklet.verdict.conditions.condition import Condition

STATUS = {"words": STATUS_WORDS, "tones": TONES, "signs": SIGNS}


def verdicts(now: Snapshot, vessel: OpenVessel, session: Session, _: Language) -> dict[str, Any]:
    """The values for the page of verdicts. It leaves out the provisos, which wait for the limits."""
    study = now.study
    tables = {one.context.file: query_for(one) for one in reversed(now.record.tables)}
    values: dict[str, Any] = {
        "study": study,
        "tables": tables,
        "remedy_for": remedy_for,
        "margin_digits": margin_digits,
        **STATUS,
    }
    if study:
        unmet: dict[str, list[str]] = {}
        for_information: dict[str, list[str]] = {}
        unassessed: dict[str, list[str]] = {}
        for condition in study.conditions:
            for criterion, figures in _unmet(condition, study, _):
                (unmet if condition.binds else for_information).setdefault(criterion, []).append(figures)
            for reason in condition.reasons if condition.binds else ():
                unassessed.setdefault(_.say(reason), []).append(_.say(condition.name))
        values |= {"for_information": for_information, "unassessed": unassessed}
        # Findings of one cause share an id, and so one reason.
        groups: dict[object, list[Finding]] = {}
        for index, finding in enumerate(study.findings):
            groups.setdefault(finding.id or index, []).append(finding)
        answered, known = _answered(study), {name for one in study.findings for name in (one.id, *one.former)}
        values |= {"unmet": unmet, "findings": list(groups.values()), "test": list(inclining_result(study))}
        values |= {"answered": answered, "lapsed": [name for name in answered if name not in known]}
    return values


def _unmet(condition: Condition, study: Study, _: Language) -> Iterator[tuple[str, str]]:
    """Each required criterion that a condition fails, with the condition's name and its figures."""
    for verdict in (one for one in condition.verdicts if one.binds or not condition.binds):
        for check in verdict.checks:
            criterion, value, limit = check.criterion, check.value, check.limit
            if criterion.required and check.status == "fail" and value is not None and limit is not None:
                digits, unit = digits_apart(value, limit, criterion.method.digits), criterion.method.unit
                source = f"{_.say(study.books[verdict.book_id].name)} {_.say(criterion.clause)}"
                figures = _(
                    "{condition}: {value}, against a limit of {limit}.",
                    condition=condition.name,
                    value=_.quantity(value, digits, unit),
                    limit=_.quantity(limit, digits, unit),
                )
                yield f"{_.say(criterion.title)} ({source})", figures


def _answered(study: Study) -> list[str]:
    """The ids that answers.toml acknowledges, which the desk can take back."""
    file, entries = study.vessel.settings_file, study.vessel.settings.acknowledge
    places = (file.place("acknowledge", index)[0].lower() for index in range(len(entries)))
    return [entry.finding for entry, place in zip(entries, places, strict=True) if place == ANSWERS_FILE]


def provisos(now: Snapshot, vessel: OpenVessel, session: Session, _: Language) -> dict[str, Any]:
    """The values for the provisos under the verdicts."""
    study = now.study
    session.calculator.begin(Message("Finding her limits"))
    found = [one for one in study.provisos if one.kind != "acknowledged"] if study else []
    return {"provisos": found, "names": PROVISO_NAMES}


def cure(now: Snapshot, vessel: OpenVessel, session: Session, _: Language) -> dict[str, Any]:
    """The values for the page that says what would make her comply, with the margin that was last chosen."""
    study = now.usable_study()
    session.calculator.begin(Message("Finding what would make her comply"))
    found = cure_of(study, build_time().date(), vessel.ballast_place, vessel.cure_margin)
    return {"lines": list(cure_report(found, _)), "study": study, **STATUS}


def documents(now: Snapshot, vessel: OpenVessel, session: Session, _: Language) -> dict[str, Any]:
    """The values for the page of the draft's documents."""
    draft = session.workplace.drafts / vessel.folder.name
    return {"study": now.study, "draft": draft, **STATUS}
