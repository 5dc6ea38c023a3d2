"""Runs the whole study of a vessel."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from booklet.audit import audit
from booklet.rules.applying import criteria_for
from booklet.rules.book import RuleBook
from booklet.rules.catalogue import rule_books
from booklet.rules.judging import distinct_required, worst
from booklet.rules.kinds.base import Criterion
from booklet.stability.inclining import Fit, fit_pendulums
from booklet.stability.roll import Rolled, longest_periods, roll_period
from booklet.study.condition import Condition, assess
from booklet.study.doubts import doubts
from booklet.study.doubts.acknowledging import with_acknowledgements
from booklet.study.doubts.limits import limit_findings
from booklet.study.doubts.trials import inclining_doubts, lightship_doubts, roll_doubts
from booklet.study.flooding import flooding_of
from booklet.study.guide import wheelhouse_guide
from booklet.study.icing import iced_plans
from booklet.study.load_limits import deck_limit, draught_limit, pull_limit
from booklet.study.max_kg import limit_trims, max_kg_rows
from booklet.study.measured import measured_conditions, measured_limits
from booklet.study.model import Limits, Outcome, RollTest, Study
from booklet.study.passenger_limits import passenger_limits
from booklet.study.plan import ICING, plan_conditions
from booklet.study.provisos import provisos_of
from booklet.study.tanks import tank_figures
from booklet.study.trials import inclining_report
from booklet.study.worksheet import worked_example
from booklet.vessel.model import Vessel

_LEVELS = ("error", "warning", "note")


def calculate(vessel: Vessel) -> Study:
    books = rule_books(vessel.settings.rules, vessel.rule_files)
    criteria = {book_id: criteria_for(vessel, book_id, book) for book_id, book in books.items()}
    required = distinct_required(criterion for book in criteria.values() for criterion in book)
    breadth, coefficient = vessel.settings.dimensions.breadth, vessel.settings.approximate.roll_coefficient
    rolls = tuple(Rolled.of(timing, breadth, coefficient) for timing in vessel.settings.roll_test if breadth)
    inclined = _inclined(vessel)
    if vessel.has_tables:
        conditions = _conditions(vessel, books, criteria)
        limits = _limits(vessel, books, required, conditions)
    else:
        conditions = measured_conditions(vessel, books, criteria, rolls, inclined[1] if inclined else None)
        limits = _measured_limits(vessel, required, conditions)
    report = inclining_report(vessel, books, *inclined, conditions) if inclined else None
    findings = [
        *vessel.findings,
        *(audit(vessel) if vessel.has_tables else ()),
        *doubts(vessel, books, required, conditions),
        *(inclining_doubts(vessel, vessel.inclining, report) if report and vessel.inclining else ()),
        *limit_findings(vessel, limits),
        *lightship_doubts(vessel),
        *roll_doubts(vessel, rolls, conditions),
    ]
    findings = with_acknowledgements(findings, vessel.settings, vessel.settings_file)
    data_in_doubt = any(finding.level == "error" for finding in findings)
    study = Study(
        vessel=vessel,
        status=_outcome(conditions, data_in_doubt),
        books=books,
        criteria=criteria,
        required=required,
        conditions=conditions,
        limits=limits,
        example=worked_example(conditions, limits.max_kg),
        guide=wheelhouse_guide(vessel, required, data_in_doubt=data_in_doubt),
        tanks=tuple(tank_figures(vessel, tank) for tank in vessel.tanks or () if vessel.has_tables),
        roll=_roll_test(breadth, coefficient, conditions) if breadth else None,
        rolls=rolls,
        inclining=report,
        flooding=flooding_of(vessel, conditions),
        findings=tuple(sorted(findings, key=lambda finding: _LEVELS.index(finding.level))),
    )
    return replace(study, provisos=provisos_of(study))


def _inclined(vessel: Vessel) -> tuple[Fit, float] | None:
    """The line of the inclining test, and its GM."""
    if vessel.survey and vessel.survey.inclined:
        return vessel.survey.inclined.fit, vessel.survey.inclined.gm
    if vessel.inclining and vessel.inclining.record.displacement:
        fit = fit_pendulums(vessel.inclining)
        return fit, fit.gm(vessel.inclining.record.displacement)
    return None


def _measured_limits(
    vessel: Vessel, required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Limits:
    draught, longest_roll = measured_limits(vessel, conditions, required)
    depth = vessel.settings.dimensions.depth
    return Limits(
        draught, depth - draught.value if depth and draught.value else None, longest_roll=longest_roll
    )


def _conditions(
    vessel: Vessel, books: Mapping[str, RuleBook], criteria: Mapping[str, Sequence[Criterion]]
) -> tuple[Condition, ...]:
    heels = sorted({heel for book in books.values() for heel in book.heels})
    conditions = [assess(vessel, plan, criteria, heels) for plan in plan_conditions(vessel, books)]
    if vessel.settings.ices:
        iced = [assess(vessel, plan, criteria, heels) for plan in iced_plans(vessel, conditions)]
        order = ("fail", "not-assessed", "pass")
        worst_iced = min(iced, key=lambda one: (order.index(one.status), one.kg_margin or 0.0))
        if any(condition.id == ICING for condition in conditions):
            worst_iced = assess(vessel, worst_iced.plan.displaced(), criteria, heels)
        conditions.append(worst_iced)
    return tuple(conditions)


def _limits(
    vessel: Vessel,
    books: Mapping[str, RuleBook],
    required: Sequence[Criterion],
    conditions: Sequence[Condition],
) -> Limits:
    in_service = [
        c.flotation.trim for c in conditions if c.binds and c.flotation and c.flotation.trim is not None
    ]
    trims, draught = limit_trims(vessel, in_service), draught_limit(vessel, required, conditions)
    depth = vessel.settings.dimensions.depth
    return Limits(
        max_kg=max_kg_rows(vessel, required, trims),
        trims=tuple(trims),
        lightest=min([vessel.lightship.mass, *(c.displacement for c in conditions if c.displacement)]),
        draught=draught,
        min_freeboard=depth - draught.value if depth and draught.value else None,
        deck_catch=deck_limit(vessel, required, conditions, "catch_deck"),
        deck_boxes=deck_limit(vessel, required, conditions, "boxes_deck"),
        hoist=deck_limit(vessel, required, conditions, "catch_hoist"),
        passengers=passenger_limits(vessel, books),
        bollard_pull=pull_limit(vessel, required, conditions),
    )


def _outcome(conditions: Sequence[Condition], data_in_doubt: bool) -> Outcome:
    status = worst(condition.status for condition in conditions if condition.binds)
    if status == "fail":
        return "fail"
    return "pass" if status == "pass" and not data_in_doubt else "incomplete"


def _roll_test(breadth: float, coefficient: float, conditions: Sequence[Condition]) -> RollTest:
    expected = {
        c.id: roll_period(breadth, c.gm, coefficient) for c in conditions if c.gm is not None and c.gm > 0
    }
    return RollTest(*longest_periods(breadth), expected)
