"""Runs the whole study of a vessel."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from booklet.audit import audit
from booklet.rules.applying import criteria_for
from booklet.rules.book import RuleBook
from booklet.rules.catalogue import rule_books
from booklet.rules.judging import worst
from booklet.rules.kinds.base import Criterion
from booklet.stability.roll import longest_periods, roll_period
from booklet.study.account import clauses_of
from booklet.study.condition import Condition
from booklet.study.doubts.acknowledging import with_acknowledgements
from booklet.study.doubts.books import book_doubts
from booklet.study.doubts.conditions import condition_doubts
from booklet.study.doubts.gaps import gaps
from booklet.study.doubts.kinder import kinder_figures
from booklet.study.doubts.minima import freeboard_doubts, minimum_doubts
from booklet.study.doubts.obligations import obligation_doubts
from booklet.study.doubts.openings import opening_doubts
from booklet.study.doubts.scope import scope_doubts
from booklet.study.doubts.tables import table_doubts
from booklet.study.doubts.trials import (
    contradicting_rolls,
    inclining_doubts,
    lightship_doubts,
    roll_doubts,
    unexplained_rolls,
)
from booklet.study.doubts.wing_tanks import wing_tank_doubts
from booklet.study.flooding import flooding_of
from booklet.study.guide import Guide, wheelhouse_guide
from booklet.study.load_limits import draught_limit, own_roll, pull_limit
from booklet.study.max_kg import limit_trims, list_moment, max_kg_rows
from booklet.study.measured import measured_conditions, measured_limits
from booklet.study.model import Limits, RollTest
from booklet.study.passenger_limits import passenger_limits
from booklet.study.permitted.explorer import Explorer
from booklet.study.permitted.orders import orders_of
from booklet.study.permitted.permits import Permits, permits_of
from booklet.study.provisos import provisos_of
from booklet.study.settling import Settled, for_limits, settle
from booklet.study.ship import Ship, ship_of
from booklet.study.study import Study
from booklet.study.survey.pendulums import fit_pendulums
from booklet.study.swamped import swamped
from booklet.study.tanks import tank_figures
from booklet.study.trials import IncliningReport, Rolled, inclining_report
from booklet.study.worksheet import worked_example
from booklet.text.findings import Finding
from booklet.vessel.model import Vessel

_LEVELS = ("error", "warning", "note")


@dataclass(frozen=True)
class _Brief:
    """What is asked of her, and the rolls that were timed."""

    vessel: Vessel
    books: Mapping[str, RuleBook]
    criteria: Mapping[str, tuple[Criterion, ...]]
    required: tuple[Criterion, ...]
    rolls: tuple[Rolled, ...]


def calculate(vessel: Vessel) -> Study:
    books = rule_books(vessel.settings.rules, vessel.rule_files)
    ship = ship_of(vessel)
    settled = settle(ship, books) if ship else None
    criteria = (
        settled.criteria
        if settled
        else {name: criteria_for(vessel, name, book) for name, book in books.items()}
    )
    breadth, coefficient = vessel.settings.dimensions.breadth, vessel.settings.approximate.roll_coefficient
    rolls = tuple(Rolled.of(timing, breadth, coefficient) for timing in vessel.settings.roll_test if breadth)
    brief = _Brief(vessel, books, criteria, settled.for_limits if settled else for_limits(criteria), rolls)
    study = _weighed(brief, ship, settled) if ship and settled else _measured(brief)
    study = replace(study, clauses=clauses_of(study))
    return replace(study, provisos=provisos_of(study))


def _weighed(brief: _Brief, ship: Ship, settled: Settled) -> Study:
    vessel, books, required, inclined = brief.vessel, brief.books, brief.required, ship.survey.inclined
    conditions = settled.conditions
    limits = _limits(ship, books, required, conditions)
    report = None
    if vessel.inclining and inclined:
        report = inclining_report(vessel.inclining, books, inclined.fit, inclined.gm, conditions)
    findings = [
        *audit(vessel, ship.lightship, ship.form.hydrostatics, ship.form.cross_curves),
        *gaps(vessel, books, conditions),
        *minimum_doubts(vessel, ship.hull, books, brief.criteria),
        *freeboard_doubts(vessel, required, conditions, limits.draught),
        *wing_tank_doubts(vessel, ship.hull, required, conditions),
        *kinder_figures(ship, books, required, conditions),
        *opening_doubts(ship, required, conditions),
        *table_doubts(ship, required, conditions),
        *(inclining_doubts(vessel, report, inclined) if report else ()),
        *lightship_doubts(vessel, ship.survey),
        *contradicting_rolls(vessel, brief.rolls, conditions),
    ]
    study = _concluded(brief, conditions, limits, report, findings)
    if "fishing" in vessel.services:
        explorer = Explorer(ship, required, limits.draught, conditions)
        permits = permits_of(explorer)
        guide = (
            Guide()
            if vessel.is_open
            else wheelhouse_guide(explorer, permits.always, data_in_doubt=study.is_in_doubt)
        )
        study = replace(study, limits=_with_permits(limits, ship, permits), guide=guide)
    return replace(
        study,
        ship=ship,
        alternatives=settled.alternatives,
        swamped=swamped(ship),
        example=worked_example(ship, conditions, limits.max_kg),
        tanks=tuple(tank_figures(ship, tank) for tank in vessel.tanks or ()),
        flooding=flooding_of(ship, required, conditions),
    )


def _measured(brief: _Brief) -> Study:
    vessel, trial = brief.vessel, brief.vessel.inclining
    fit = fit_pendulums(trial) if trial else None
    gm = fit.gm(trial.record.displacement) if fit and trial and trial.record.displacement else None
    conditions = measured_conditions(vessel, brief.books, brief.criteria, brief.rolls, gm)
    draught, longest_roll = measured_limits(vessel, conditions, brief.required)
    depth = vessel.settings.dimensions.depth
    limits = Limits(
        draught, depth - draught.value if depth and draught.value else None, longest_roll=longest_roll
    )
    report = inclining_report(trial, brief.books, fit, gm, conditions) if trial and fit and gm else None
    findings = [*(inclining_doubts(vessel, report, None) if report else ()), *unexplained_rolls(vessel)]
    return _concluded(brief, conditions, limits, report, findings)


def _concluded(
    brief: _Brief,
    conditions: tuple[Condition, ...],
    limits: Limits,
    inclining: IncliningReport | None,
    own_findings: Sequence[Finding],
) -> Study:
    """With the findings that any vessel may have, and her verdict."""
    vessel = brief.vessel
    found = [
        *vessel.findings,
        *own_findings,
        *scope_doubts(vessel, brief.books),
        *book_doubts(vessel, brief.books, brief.criteria),
        *condition_doubts(vessel, conditions),
        *obligation_doubts(vessel, brief.books, brief.criteria, conditions),
        *roll_doubts(vessel, brief.rolls),
    ]
    findings = with_acknowledgements(found, vessel.settings, vessel.settings_file)
    status = worst(condition.status for condition in conditions if condition.binds)
    is_earned = status == "pass" and not any(finding.level == "error" for finding in findings)
    return Study(
        **vars(brief),
        status="fail" if status == "fail" else "pass" if is_earned else "incomplete",
        conditions=conditions,
        limits=limits,
        roll=_roll_test(vessel, conditions),
        inclining=inclining,
        findings=tuple(sorted(findings, key=lambda finding: _LEVELS.index(finding.level))),
    )


def _limits(
    ship: Ship, books: Mapping[str, RuleBook], required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Limits:
    in_service = [
        c.flotation.trim for c in conditions if c.binds and c.flotation and c.flotation.trim is not None
    ]
    trims, draught = limit_trims(ship, in_service), draught_limit(ship, required, conditions)
    depth, moment = ship.form.size.depth, list_moment(ship, required, conditions)
    stated = ship.form.size.max_draught
    return Limits(
        max_kg=max_kg_rows(ship, required, trims, moment, stated and min(stated, draught.value or stated)),
        trims=tuple(trims),
        lightest=min([ship.lightship.mass, *(c.displacement for c in conditions if c.displacement)]),
        draught=draught,
        min_freeboard=depth - draught.value if depth and draught.value else None,
        passengers=passenger_limits(ship, books),
        longest_roll=own_roll(ship.vessel, conditions),
        list_moment=moment,
        bollard_pull=pull_limit(ship, required, conditions),
    )


def _with_permits(limits: Limits, ship: Ship, permits: Permits) -> Limits:
    vessel = ship.vessel
    return replace(
        limits,
        permits=permits,
        orders=orders_of(vessel, permits, ship.ice_rates),
        deck_catch=permits.always.limit(vessel, "catch_deck"),
        deck_boxes=permits.always.limit(vessel, "boxes_deck"),
        hoist=permits.always.limit(vessel, "catch_hoist"),
        pots=permits.always.limit(vessel, "pots") if vessel.loads_of("pots") else None,
    )


def _roll_test(vessel: Vessel, conditions: Sequence[Condition]) -> RollTest | None:
    breadth, coefficient = vessel.settings.dimensions.breadth, vessel.settings.approximate.roll_coefficient
    if breadth is None:
        return None
    expected = {
        c.id: roll_period(breadth, c.gm, coefficient) for c in conditions if c.gm is not None and c.gm > 0
    }
    return RollTest(*longest_periods(breadth), expected)
