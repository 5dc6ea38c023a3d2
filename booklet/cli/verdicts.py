"""A Study in the terminal."""

from rich.text import Text

from booklet.cli.terminal import (
    STATUS_COLOURS,
    plain,
    print_findings,
    print_provisos,
    print_status,
    print_table,
    say,
    tell,
)
from booklet.results.study import Study
from booklet.rules.applying import STATED
from booklet.support.messages import Message, Notice, joined
from booklet.text.on_sheets import on_sheets
from booklet.text.status_words import digits_apart, margin_digits, status_word
from booklet.verdict.conditions.condition import Condition
from booklet.vessel.model import Vessel


def _figure(value: float | None, digits: int, sign: str = "") -> str:
    return "-" if value is None else f"{value:{sign}z.{digits}f}"


def _row(condition: Condition) -> list[str | Text]:
    return [
        condition.id + ("" if condition.binds else Notice(" (for information)")),
        _figure(condition.displacement, 2),
        _figure(condition.draught_mid, 3),
        _figure(condition.gm, 3),
        _figure(condition.kg_margin, margin_digits(condition.kg_margin), "+"),
        *(
            plain(status_word(v.status), STATUS_COLOURS[v.status] if v.binds else "dim")
            for v in condition.verdicts
        ),
    ]


def _explain(condition: Condition, vessel: Vessel) -> None:
    for verdict in condition.verdicts:
        for check in verdict.checks:
            criterion, value, limit = check.criterion, check.value, check.limit
            if (
                verdict.binds
                and criterion.required
                and check.status == "fail"
                and value is not None
                and limit is not None
            ):
                digits = digits_apart(value, limit, criterion.method.digits)
                clause = on_sheets(criterion.clause, vessel.workbook)
                if vessel.workbook and criterion.clause == STATED:
                    clause = Notice("with the limit stated in {place}", place=clause)
                tell(
                    "{id}: {criterion} is {figure} {unit}, limit {limit} ({book_id} {clause})",
                    id=condition.id,
                    criterion=criterion.id,
                    figure=_figure(value, digits),
                    unit=criterion.method.unit,
                    limit=_figure(limit, digits),
                    book_id=verdict.book_id,
                    clause=clause,
                )
    for reason in condition.reasons:
        tell(
            "{id}: {status_word}. {reason}",
            id=condition.id,
            status_word=status_word(condition.status),
            reason=reason,
        )


def _print_advice(study: Study) -> None:
    """Prints the advisory criteria that are not met, or lack their data, in any condition that counts."""
    places: dict[str, list[str]] = {}
    for condition in study.conditions:
        for check in (c for verdict in condition.verdicts if verdict.binds for c in verdict.checks):
            if not check.criterion.required and check.status != "pass":
                name = check.criterion.id
                words = (
                    Notice("{id} is not met", id=name)
                    if check.status == "fail"
                    else Notice("{id} is not assessed", id=name)
                )
                places.setdefault(
                    Notice("{words} ({reason})", words=words, reason=check.reason) if check.reason else words,
                    [],
                ).append(condition.id)
    for advice, names in places.items():
        tell("advisory: {words}: {names}", words=advice, names=", ".join(dict.fromkeys(names)))


def print_readings(vessel: Vessel, *, to_errors: bool) -> None:
    """Prints how each column of each of the vessel's tables was understood."""
    for file, readings in vessel.readings.items():
        say(joined("\n    ", [file, *(reading.text for reading in readings)]), to_errors=to_errors)
    say(to_errors=to_errors)


def print_study(study: Study) -> None:
    """Prints the table of conditions, the criteria not met, the provisos and findings, and last the
    vessel's verdict.
    """
    provisos = study.provisos  # first, so that an error in working them out leaves nothing half printed
    headers = [
        Notice("Condition"),
        Notice("Displ. t"),
        Notice("Draught m"),
        "GM m",
        Notice("KG margin m"),
        *study.books,
    ]
    print_table(headers, map(_row, study.conditions), figures=range(1, 5))
    say()
    for condition in study.conditions:
        _explain(condition, study.vessel)
    _print_advice(study)
    print_provisos((one.kind, one.text) for one in provisos if one.kind != "acknowledged")
    print_findings(study.findings)
    print_status(study.vessel.name, study.status)


def point_to_cure(study: Study, folder: str) -> None:
    """Prints the `booklet cure` command for a vessel that fails, if it has the tables to work a cure from."""
    if study.status == "fail" and study.model:
        say(Message("To see what would make her comply: booklet cure {folder}", folder=folder))
