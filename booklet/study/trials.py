"""The inclining test against each rule book's procedure, and the findings of all the trials."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from booklet.messages import Message
from booklet.rules.book import Procedure, RuleBook
from booklet.rules.catalogue import built_in
from booklet.rules.judging import Status
from booklet.stability.inclining import Fit
from booklet.stability.liquids import is_slack
from booklet.stability.roll import Rolled
from booklet.study.condition import Condition
from booklet.vessel.findings import Finding, doubt
from booklet.vessel.model import Vessel
from booklet.vessel.trials import Inclining

# A slack tank is "near half" within this many percent of it.
_NEAR_HALF = 10.0
_LEVEL_TRIM_SHARE = 0.01


@dataclass(frozen=True)
class ProcedureCheck:
    """`key` is the key of inclining.toml that it turns on."""

    book: str
    clause: str
    key: str
    title: Message
    value: float | None
    limit: float
    unit: str
    is_maximum: bool = False
    required: bool = True

    @property
    def status(self) -> Status:
        if self.value is None:
            return "not-assessed"
        return (
            "pass" if (self.value <= self.limit if self.is_maximum else self.value >= self.limit) else "fail"
        )


@dataclass(frozen=True)
class IncliningReport:
    """`least_margin` [m] is the smallest KG margin of the booklet, to set the uncertainty against."""

    fit: Fit
    gm: float
    checks: tuple[ProcedureCheck, ...]
    least_margin: float | None


def procedures_of(books: Mapping[str, RuleBook]) -> dict[str, Procedure]:
    """By the name of each book. Where none of hers sets one, the IS Code's serves."""
    setting = [book for book in books.values() if book.inclining] or [built_in("imo-2008")]
    return {book.name: book.inclining for book in setting if book.inclining}


def inclining_report(
    vessel: Vessel, books: Mapping[str, RuleBook], fit: Fit, gm: float, conditions: Sequence[Condition]
) -> IncliningReport:
    assert vessel.inclining
    test = vessel.inclining.record
    checks = [
        check for name, asked in procedures_of(books).items() for check in _checks(name, asked, test, fit, gm)
    ]
    margins = [
        condition.kg_margin for condition in conditions if condition.binds and condition.kg_margin is not None
    ]
    return IncliningReport(fit, gm, tuple(checks), min(margins, default=None))


def _checks(book: str, asked: Procedure, test: Inclining, fit: Fit, gm: float) -> Iterator[ProcedureCheck]:
    def at_least(
        limit: float | None, key: str, title: Message, value: float | None, unit: str = "", **standing: bool
    ) -> Iterator[ProcedureCheck]:
        if limit is not None:
            yield ProcedureCheck(book, asked.clause, key, title, value, limit, unit, **standing)

    at_most = partial(at_least, is_maximum=True)
    heel, lesser_heel = max(map(abs, fit.heels)), min(max(fit.heels), abs(min(fit.heels)))
    initial_list = None if test.initial_list is None else abs(test.initial_list)
    shortest = min(one.length for one in test.pendulums)
    deflection = max(abs(reading) for shift in test.shift for reading in shift.deflections)
    yield from at_least(asked.least_shifts, "shift", Message("Shifts"), len(test.shift))
    yield from at_least(asked.least_heel, "shift", Message("Greatest heel"), heel, "°")
    yield from at_least(
        asked.least_heel_each_way, "shift", Message("Heel to the lesser side"), lesser_heel, "°"
    )
    yield from at_most(asked.greatest_heel, "shift", Message("Greatest heel"), heel, "°")
    yield from at_most(asked.greatest_list, "initial_list", Message("Initial list"), initial_list, "°")
    yield from at_most(
        asked.list_preferred, "initial_list", Message("Initial list"), initial_list, "°", required=False
    )
    yield from at_least(asked.least_pendulum, "pendulums", Message("Shortest pendulum"), shortest, "m")
    yield from at_least(
        asked.pendulums_preferred, "pendulums", Message("Pendulums"), len(test.pendulums), required=False
    )
    yield from at_least(
        asked.deflection_preferred, "shift", Message("Greatest deflection"), deflection, "m", required=False
    )
    yield from at_least(asked.least_gm, "shift", Message("GM at the test"), gm, "m")

    slack = [tank.percent for tank in test.tank if is_slack(tank.percent)]
    unmeasured = sum(bool(one.fsm) for one in test.adjust)
    if asked.slack_tanks:
        yield from at_most(0, "tank", Message("Slack tanks"), len(slack) + unmeasured, required=False)
    if asked.slack_tanks == "near-half" and (slack or unmeasured):
        from_half = max((abs(percent - 50) for percent in slack), default=0.0)
        shown = None if unmeasured and from_half <= _NEAR_HALF else from_half
        yield from at_most(_NEAR_HALF, "tank", Message("Slack tank furthest from half full"), shown, "%")


def inclining_findings(vessel: Vessel, report: IncliningReport) -> Iterator[Finding]:
    assert vessel.inclining
    test, file = vessel.inclining.record, vessel.inclining.file
    for check in (check for check in report.checks if check.required and check.status != "pass"):
        place = {"book": check.book, "clause": check.clause, "check": check.title}
        if check.value is None:
            yield Finding(
                "warning",
                file.name,
                file.line(check.key),
                Message("{check} is not recorded, and {book} {clause} limits it.", **place),
            )
        else:
            message = Message(
                "{check} is {value:.3g} in the inclining test, and {book} {clause} sets {limit:g}.",
                value=check.value,
                limit=check.limit,
                **place,
            )
            yield doubt(
                "procedure",
                file.name,
                file.line(check.key),
                message,
                check.book,
                check.key,
                check.value,
                check.limit,
            )
    for row, column in report.fit.strays:
        message = Message(
            "In shift {shift}, the reading of {pendulum} lies off the line.",
            shift=row,
            pendulum=test.pendulums[column].name,
        )
        yield Finding("warning", file.name, file.line("shift", max(row - 1, 0), "deflections"), message)
    if not (vessel.survey and (inclined := vessel.survey.inclined)):
        return
    if -sum(one.mass for one in test.adjust if one.mass < 0) < max(shift.mass for shift in test.shift):
        message = Message(
            "The inclining weights do not seem to be taken off the lightship. List them in [[adjust]]."
        )
        yield Finding("warning", file.name, file.line("adjust"), message)
    if len(vessel.hydrostatics.sheets) == 1 and abs(inclined.weighing.slope) > _LEVEL_TRIM_SHARE:
        message = Message(
            "The trim at the test was more than 1% of the length, and KM comes from a table of one trim."
        )
        yield Finding("warning", file.name, file.line("draught_aft"), message)
    if report.least_margin is not None and 0 <= report.least_margin < inclined.uncertainty:
        message = Message(
            "KG is uncertain by {uncertainty:.3f} m, and the smallest margin is only {margin:.3f} m.",
            uncertainty=inclined.uncertainty,
            margin=report.least_margin,
        )
        yield doubt(
            "uncertainty",
            file.name,
            file.line("shift"),
            message,
            round(inclined.uncertainty, 3),
            round(report.least_margin, 3),
        )


def lightship_findings(vessel: Vessel) -> Iterator[Finding]:
    survey, file = vessel.survey, vessel.settings_file
    if survey and survey.altered and not survey.altered.is_small:
        message = Message("The alterations have changed the lightship too much. A new inclining test is due.")
        yield doubt(
            "altered",
            file.name,
            file.line("alteration"),
            message,
            survey.lightship.mass,
            survey.lightship.lcg,
            survey.lightship.vcg,
        )
    if survey and survey.checked and vessel.lightship_check and not survey.checked.change.is_small:
        message = Message("The lightship check does not confirm the lightship. An inclining test is due.")
        yield doubt(
            "check",
            vessel.lightship_check.file.name,
            1,
            message,
            survey.checked.found.mass,
            survey.checked.found.lcg,
        )


def roll_findings(vessel: Vessel, rolls: Sequence[Rolled]) -> Iterator[Finding]:
    file = vessel.settings_file
    for index, rolled in enumerate(rolls):
        line, evidence = file.line("roll_test", index), (rolled.timing.condition, rolled.period)
        if not rolled.is_sound:
            yield doubt(
                "roll",
                file.name,
                line,
                Message("A roll test needs four rolls or more, timed three times."),
                "few",
                *evidence,
            )
        if not rolled.is_quick_enough:
            message = Message(
                "One roll took {period:.2f} s, and FAO's rule of thumb allows {longest:.2f} s.",
                period=rolled.period,
                longest=rolled.longest,
            )
            yield doubt("roll", file.name, line, message, "slow", *evidence)
