"""The verdict on a vessel: every loading condition against every rule book, and the findings on its data."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from booklet.audit import audit
from booklet.hull.hydrostatics.model import HullModel
from booklet.rules.applying import criteria_for
from booklet.rules.book import RuleBook
from booklet.rules.catalogue import rule_books
from booklet.rules.judging import Check, worst
from booklet.rules.kinds.base import Criterion
from booklet.rules.largest import Limit
from booklet.text.findings import Finding
from booklet.text.on_sheets import errors_on_sheets, finding_on_sheets, on_sheets
from booklet.text.workbook_map import WorkbookMap
from booklet.verdict.conditions.condition import Condition, assess
from booklet.verdict.conditions.criteria_selection import (
    CriteriaSelection,
    for_limits,
    select_criteria,
    with_flooded_holds_for,
)
from booklet.verdict.conditions.flooded_holds import are_holds_borne, with_deck_as_listed
from booklet.verdict.findings import minima, trials
from booklet.verdict.findings.acknowledgements import with_acknowledgements
from booklet.verdict.findings.conditions import condition_findings
from booklet.verdict.findings.missing_data import missing_data_findings
from booklet.verdict.findings.obligations import obligation_findings
from booklet.verdict.findings.openings import opening_findings
from booklet.verdict.findings.relaxations import relaxation_findings
from booklet.verdict.findings.rule_books import book_findings
from booklet.verdict.findings.scope import scope_findings
from booklet.verdict.findings.spaces import space_findings
from booklet.verdict.findings.tables import table_findings
from booklet.verdict.findings.voyage import voyage_findings
from booklet.verdict.findings.wing_tanks import wing_tank_findings
from booklet.verdict.lightship.pendulums import fit_pendulums
from booklet.verdict.lightship.survey import Survey
from booklet.verdict.max_draught import draught_limit
from booklet.verdict.measured import measured_conditions, measured_draught_limit, with_condition_ids
from booklet.verdict.search.loadings import LoadingSearch
from booklet.verdict.stability_model import StabilityModel, stability_model_of
from booklet.verdict.trials import IncliningReport, TimedRoll, inclining_report
from booklet.verdict.voyage import FailedStep, failed_step, search_of
from booklet.vessel.model import Vessel

Outcome = Literal["pass", "fail", "incomplete"]
_LEVELS = ("error", "warning", "note")


@dataclass(frozen=True, repr=False)
class Verdict:
    """Whether a vessel complies, and why. A boat that was only measured aboard has no `model`.

    `criteria` are by rule book, and `required` are those that its limits must keep to. `alternatives` names, by rule
    book, the set of criteria that it meets in place of the first. With a model it has a `search` of its loadings, and
    a `failed_step` if its conditions comply and its voyage does not.
    """

    vessel: Vessel
    model: StabilityModel | None
    books: Mapping[str, RuleBook]
    criteria: Mapping[str, tuple[Criterion, ...]]
    required: tuple[Criterion, ...]
    conditions: tuple[Condition, ...]
    draught_limit: Limit
    rolls: tuple[TimedRoll, ...]
    inclining: IncliningReport | None
    alternatives: Mapping[str, str] = field(default_factory=dict)
    search: LoadingSearch | None = None
    failed_step: FailedStep | None = None
    findings: tuple[Finding, ...] = ()

    @property
    def status(self) -> Outcome:
        """The outcome for the vessel: `fail` if a condition that counts fails, else `pass` or `incomplete`.

        It is `pass` only if every such condition complies and no finding is an error.
        """
        status = worst(condition.status for condition in self.conditions if condition.binds)
        return (
            "fail"
            if status == "fail"
            else "pass"
            if status == "pass" and not self.has_errors
            else "incomplete"
        )

    @property
    def has_errors(self) -> bool:
        """Whether any finding is an error that has not been acknowledged."""
        return any(finding.level == "error" for finding in self.findings)

    @property
    def hull(self) -> HullModel | None:
        """The model of the hull, or None if the folder has no hull."""
        return self.model.hull if self.model else None

    @property
    def survey(self) -> Survey | None:
        """The lightship, with the tests and alterations that give it. None for a boat that was only measured."""
        return self.model.survey if self.model else None

    @property
    def max_draught(self) -> float | None:
        """The maximum draught [m] to print: as stated, or less if the criteria allow less. None if none is stated."""
        stated = self.vessel.settings.dimensions.max_draught
        return stated and min(stated, self.draught_limit.value or stated)


def verdict_of(vessel: Vessel) -> Verdict:
    """Works out every loading condition of a vessel, and gathers the findings, errors first.

    For a vessel in a workbook, the findings, reasons and errors name its sheets and cells.
    """
    with errors_on_sheets(workbook := vessel.workbook):
        verdict = _verdict_of(vessel)
    if workbook is None:
        return verdict
    return replace(
        verdict,
        conditions=tuple(_with_reasons_on_sheets(one, workbook) for one in verdict.conditions),
        findings=tuple(finding_on_sheets(one, workbook) for one in verdict.findings),
    )


def _verdict_of(vessel: Vessel) -> Verdict:
    settings, model = vessel.settings, stability_model_of(vessel)
    books, breadth = rule_books(settings.rules, vessel.rule_files), settings.dimensions.breadth
    rolls = tuple(
        TimedRoll.of(one, breadth, settings.approximate.roll_coefficient)
        for one in settings.roll_test
        if breadth
    )
    verdict = _calculated(model, books, rolls) if model else _measured(vessel, books, rolls)
    findings = with_acknowledgements(_findings(verdict), settings, vessel.settings_file)
    findings.sort(key=lambda finding: _LEVELS.index(finding.level))
    return replace(verdict, findings=tuple(findings))


def _with_reasons_on_sheets(condition: Condition, workbook: WorkbookMap) -> Condition:
    """The condition, with each reason why a criterion was not assessed in the workbook's terms."""

    def reworded(check: Check) -> Check:
        return replace(check, reason=on_sheets(check.reason, workbook)) if check.reason else check

    verdicts = (replace(one, checks=tuple(map(reworded, one.checks))) for one in condition.verdicts)
    return replace(condition, verdicts=tuple(verdicts))


def _calculated(
    model: StabilityModel, books: Mapping[str, RuleBook], rolls: tuple[TimedRoll, ...]
) -> Verdict:
    """The verdict, before its findings, on a vessel with tables or a hull."""
    vessel, inclined, chosen = model.vessel, model.survey.inclined, select_criteria(model, books)
    draught, search, step = _voyage(model, books, chosen)
    if step and (tried := with_flooded_holds_for(model, books, chosen, step.check.criterion)) is not chosen:
        chosen, (draught, search, step) = tried, _voyage(model, books, tried)
    required, conditions, report = chosen.for_limits, chosen.conditions, None
    if vessel.inclining and inclined:
        report = inclining_report(
            vessel.inclining, vessel.settings.dimensions.breadth, books, inclined.fit, inclined.gm, conditions
        )
    if step:
        spec = step.spec.displaced() if any(one.id == step.spec.id for one in conditions) else step.spec
        state, step = model.float_loading(spec.stowage, for_limit=False), replace(step, spec=spec)
        conditions += tuple(assess([(spec, state)], chosen.criteria))
    return Verdict(
        vessel,
        model,
        books,
        chosen.criteria,
        required,
        conditions,
        draught,
        rolls,
        report,
        chosen.alternatives,
        search,
        step,
    )


def _voyage(
    model: StabilityModel, books: Mapping[str, RuleBook], chosen: CriteriaSelection
) -> tuple[Limit, LoadingSearch, FailedStep | None]:
    """The maximum draught, the search of loadings down to it, and a step that fails though the conditions comply."""
    required, conditions = chosen.for_limits, chosen.conditions
    draught = draught_limit(model, required, conditions)
    # A book with one flooded condition of its own asks the same whatever is on deck.
    floods_each = any(book.flooded_holds and not book.flooded_holds.condition for book in books.values())
    searched = with_deck_as_listed(model) if floods_each and are_holds_borne(conditions) else model
    search = search_of(searched, books.values(), required, draught)
    complies = all(condition.status == "pass" for condition in conditions if condition.binds)
    return draught, search, failed_step(search) if complies else None


def _measured(vessel: Vessel, books: Mapping[str, RuleBook], rolls: tuple[TimedRoll, ...]) -> Verdict:
    """The verdict, before its findings, on a boat that was only measured aboard."""
    criteria = {name: criteria_for(vessel, name, book) for name, book in books.items()}
    trial = vessel.inclining
    fit = fit_pendulums(trial) if trial else None
    gm = fit.gm(trial.record.displacement) if fit and trial and trial.record.displacement else None
    required, conditions = for_limits(criteria), measured_conditions(vessel, books, criteria, rolls, gm)
    report = (
        inclining_report(trial, vessel.settings.dimensions.breadth, books, fit, gm, conditions)
        if trial and fit and gm
        else None
    )
    draught = measured_draught_limit(vessel, conditions, required)
    return Verdict(
        with_condition_ids(vessel, books), None, books, criteria, required, conditions, draught, rolls, report
    )


def _findings(verdict: Verdict) -> Iterator[Finding]:
    vessel, model, books, criteria = verdict.vessel, verdict.model, verdict.books, verdict.criteria
    required, conditions = verdict.required, verdict.conditions
    yield from vessel.findings
    if model:
        yield from audit(vessel, model.lightship, model.form.hydrostatics, model.form.cross_curves)
        yield from missing_data_findings(vessel, books, conditions)
        yield from minima.minimum_findings(vessel, model.hull, books, criteria)
        yield from minima.freeboard_findings(vessel, required, conditions, verdict.draught_limit)
        yield from wing_tank_findings(vessel, model.hull, required, conditions)
        yield from space_findings(model, required, conditions)
        yield from relaxation_findings(model, books, required, conditions)
        yield from opening_findings(model, required, conditions)
        yield from table_findings(model, required, conditions)
        yield from voyage_findings(model, verdict.failed_step) if verdict.failed_step else ()
    if verdict.inclining:
        yield from trials.inclining_findings(
            vessel, verdict.inclining, model.survey.inclined if model else None
        )
    if model:
        yield from trials.lightship_findings(vessel, model.survey)
        yield from trials.contradicting_rolls(vessel, verdict.rolls, conditions)
    else:
        yield from trials.unexplained_rolls(vessel)
    yield from scope_findings(vessel, books)
    yield from book_findings(vessel, books, criteria)
    yield from condition_findings(vessel, conditions)
    yield from obligation_findings(vessel, books, criteria, conditions)
    yield from trials.roll_findings(vessel, verdict.rolls)
