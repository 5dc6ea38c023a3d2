"""The verdict on a vessel: every loading condition against every rule book, and the findings on its data."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from booklet.audit import audit
from booklet.hull.hydrostatics.model import HullModel
from booklet.rules.applying import criteria_for
from booklet.rules.book import RuleBook
from booklet.rules.catalogue import rule_books
from booklet.rules.judging import worst
from booklet.rules.kinds.base import Criterion
from booklet.rules.largest import Limit
from booklet.text.findings import Finding
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.conditions.criteria_selection import for_limits, settle
from booklet.verdict.findings import minima, trials
from booklet.verdict.findings.acknowledgements import with_acknowledgements
from booklet.verdict.findings.conditions import condition_doubts
from booklet.verdict.findings.missing_data import gaps
from booklet.verdict.findings.obligations import obligation_doubts
from booklet.verdict.findings.openings import opening_doubts
from booklet.verdict.findings.relaxations import kinder_figures
from booklet.verdict.findings.rule_books import book_doubts
from booklet.verdict.findings.scope import scope_doubts
from booklet.verdict.findings.tables import table_doubts
from booklet.verdict.findings.wing_tanks import wing_tank_doubts
from booklet.verdict.lightship.pendulums import fit_pendulums
from booklet.verdict.lightship.survey import Survey
from booklet.verdict.max_draught import draught_limit
from booklet.verdict.measured import measured_conditions, measured_draught_limit
from booklet.verdict.stability_model import Ship, ship_of
from booklet.verdict.trials import IncliningReport, Rolled, inclining_report
from booklet.vessel.model import Vessel

Outcome = Literal["pass", "fail", "incomplete"]
_LEVELS = ("error", "warning", "note")


@dataclass(frozen=True, repr=False)
class Verdict:
    """Whether a vessel complies, and why. A boat that was only measured aboard has no `ship`.

    `criteria` are by rule book, and `required` are those that its limits must keep to. `alternatives` names, by rule
    book, the set of criteria that it meets in place of the first.
    """

    vessel: Vessel
    ship: Ship | None
    books: Mapping[str, RuleBook]
    criteria: Mapping[str, tuple[Criterion, ...]]
    required: tuple[Criterion, ...]
    conditions: tuple[Condition, ...]
    draught_limit: Limit
    rolls: tuple[Rolled, ...]
    inclining: IncliningReport | None
    alternatives: Mapping[str, str] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()

    @property
    def status(self) -> Outcome:
        """`pass` only if every condition that counts complies and no finding is an error."""
        status = worst(condition.status for condition in self.conditions if condition.binds)
        return (
            "fail"
            if status == "fail"
            else "pass"
            if status == "pass" and not self.is_in_doubt
            else "incomplete"
        )

    @property
    def is_in_doubt(self) -> bool:
        """Whether any finding is an error that has not been acknowledged."""
        return any(finding.level == "error" for finding in self.findings)

    @property
    def hull(self) -> HullModel | None:
        """The hull's surface, if the folder has one."""
        return self.ship.hull if self.ship else None

    @property
    def survey(self) -> Survey | None:
        """The lightship, with the tests and alterations that give it."""
        return self.ship.survey if self.ship else None

    @property
    def max_draught(self) -> float | None:
        """The maximum draught [m] to print: that which is stated, or less if the criteria allow less."""
        stated = self.vessel.settings.dimensions.max_draught
        return stated and min(stated, self.draught_limit.value or stated)


def verdict_of(vessel: Vessel) -> Verdict:
    """Works out every loading condition of a vessel, and gathers the findings, errors first."""
    settings, ship = vessel.settings, ship_of(vessel)
    books, breadth = rule_books(settings.rules, vessel.rule_files), settings.dimensions.breadth
    rolls = tuple(
        Rolled.of(one, breadth, settings.approximate.roll_coefficient)
        for one in settings.roll_test
        if breadth
    )
    verdict = _calculated(ship, books, rolls) if ship else _measured(vessel, books, rolls)
    findings = with_acknowledgements(_findings(verdict), settings, vessel.settings_file)
    return replace(
        verdict, findings=tuple(sorted(findings, key=lambda finding: _LEVELS.index(finding.level)))
    )


def _calculated(ship: Ship, books: Mapping[str, RuleBook], rolls: tuple[Rolled, ...]) -> Verdict:
    vessel, inclined, chosen = ship.vessel, ship.survey.inclined, settle(ship, books)
    required, conditions, report = chosen.for_limits, chosen.conditions, None
    if vessel.inclining and inclined:
        report = inclining_report(vessel.inclining, books, inclined.fit, inclined.gm, conditions)
    draught = draught_limit(ship, required, conditions)
    return Verdict(
        vessel,
        ship,
        books,
        chosen.criteria,
        required,
        conditions,
        draught,
        rolls,
        report,
        chosen.alternatives,
    )


def _measured(vessel: Vessel, books: Mapping[str, RuleBook], rolls: tuple[Rolled, ...]) -> Verdict:
    criteria, trial = (
        {name: criteria_for(vessel, name, book) for name, book in books.items()},
        vessel.inclining,
    )
    fit = fit_pendulums(trial) if trial else None
    gm = fit.gm(trial.record.displacement) if fit and trial and trial.record.displacement else None
    required, conditions = for_limits(criteria), measured_conditions(vessel, books, criteria, rolls, gm)
    report = inclining_report(trial, books, fit, gm, conditions) if trial and fit and gm else None
    draught = measured_draught_limit(vessel, conditions, required)
    return Verdict(vessel, None, books, criteria, required, conditions, draught, rolls, report)


def _findings(verdict: Verdict) -> Iterator[Finding]:
    vessel, ship, books, criteria = verdict.vessel, verdict.ship, verdict.books, verdict.criteria
    required, conditions = verdict.required, verdict.conditions
    yield from vessel.findings
    if ship:
        yield from audit(vessel, ship.lightship, ship.form.hydrostatics, ship.form.cross_curves)
        yield from gaps(vessel, books, conditions)
        yield from minima.minimum_doubts(vessel, ship.hull, books, criteria)
        yield from minima.freeboard_doubts(vessel, required, conditions, verdict.draught_limit)
        yield from wing_tank_doubts(vessel, ship.hull, required, conditions)
        yield from kinder_figures(ship, books, required, conditions)
        yield from opening_doubts(ship, required, conditions)
        yield from table_doubts(ship, required, conditions)
    if verdict.inclining:
        yield from trials.inclining_doubts(vessel, verdict.inclining, ship.survey.inclined if ship else None)
    if ship:
        yield from trials.lightship_doubts(vessel, ship.survey)
        yield from trials.contradicting_rolls(vessel, verdict.rolls, conditions)
    else:
        yield from trials.unexplained_rolls(vessel)
    yield from scope_doubts(vessel, books)
    yield from book_doubts(vessel, books, criteria)
    yield from condition_doubts(vessel, conditions)
    yield from obligation_doubts(vessel, books, criteria, conditions)
    yield from trials.roll_doubts(vessel, verdict.rolls)
