"""Runs the whole study of a vessel."""

from collections.abc import Sequence

from booklet.rules.catalogue import rule_books
from booklet.rules.judging import criteria_for, distinct_required, worst
from booklet.stability.loading import lightship_weight
from booklet.stability.roll import longest_periods, roll_period
from booklet.study.condition import Condition, assess
from booklet.study.flooding import flooding_of
from booklet.study.guide import wheelhouse_guide
from booklet.study.max_kg import limit_trims, max_kg_rows
from booklet.study.model import Limits, Outcome, RollTest, Study
from booklet.study.plan import plan_conditions
from booklet.study.remarks import study_findings
from booklet.study.tanks import tank_figures
from booklet.study.worksheet import worked_example
from booklet.vessel.audit import audit
from booklet.vessel.findings import with_acknowledgements
from booklet.vessel.model import Vessel

_LEVELS = ("error", "warning", "note")


def calculate(vessel: Vessel) -> Study:
    books = rule_books(vessel.settings.rules, vessel.rule_files)
    criteria = {book_id: criteria_for(vessel, book) for book_id, book in books.items()}
    required = distinct_required(criterion for book in criteria.values() for criterion in book)
    conditions = tuple(assess(vessel, plan, criteria) for plan in plan_conditions(vessel, books))
    findings = [*vessel.findings, *audit(vessel), *study_findings(vessel, books, conditions)]
    findings = with_acknowledgements(findings, vessel.settings, vessel.settings_file)
    data_in_doubt = any(finding.level == "error" for finding in findings)
    in_service = [
        c.flotation.trim for c in conditions if c.binds and c.flotation and c.flotation.trim is not None
    ]
    trims = limit_trims(vessel, in_service)
    rows, dimensions = max_kg_rows(vessel, required, trims), vessel.settings.dimensions
    deepest = dimensions.max_draught
    return Study(
        vessel=vessel,
        status=_outcome(conditions, data_in_doubt),
        books=books,
        required=required,
        lightship=lightship_weight(vessel),
        conditions=conditions,
        limits=Limits(
            max_kg=rows,
            trims=tuple(trims),
            max_draught=deepest,
            min_freeboard=dimensions.depth - deepest if dimensions.depth and deepest else None,
        ),
        example=worked_example(conditions, rows),
        guide=wheelhouse_guide(vessel, required, data_in_doubt=data_in_doubt),
        tanks=tuple(tank_figures(vessel, tank) for tank in vessel.tanks or ()),
        roll=_roll_test(dimensions.breadth, conditions) if dimensions.breadth else None,
        flooding=flooding_of(vessel, conditions),
        findings=tuple(sorted(findings, key=lambda finding: _LEVELS.index(finding.level))),
    )


def _outcome(conditions: Sequence[Condition], data_in_doubt: bool) -> Outcome:
    status = worst(condition.status for condition in conditions if condition.binds)
    if status == "fail":
        return "fail"
    return "pass" if status == "pass" and not data_in_doubt else "incomplete"


def _roll_test(breadth: float, conditions: Sequence[Condition]) -> RollTest:
    expected = {c.id: roll_period(breadth, c.gm) for c in conditions if c.gm is not None and c.gm > 0}
    return RollTest(*longest_periods(breadth), expected)
