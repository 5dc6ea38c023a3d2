"""A condition's GZ curve, its working, and the criteria."""

from dataclasses import replace

from booklet.charts.gz_charts import gz_chart, voyage_chart
from booklet.render import document as doc
from booklet.render.parts.bounds import beside_limit, limit_figure
from booklet.render.parts.context import (
    NOTHING,
    RenderContext,
    figure_cell,
    group,
    padded,
    svg_figure,
    table,
    total,
    words,
)
from booklet.rules.applying import STATED
from booklet.rules.judging import Check
from booklet.rules.kinds.base import GREAT_RATIO, Criterion
from booklet.support.messages import NO_FIGURE
from booklet.text.language import Language
from booklet.text.numerals import round_down
from booklet.text.status_words import digits_apart
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.conditions.curve_figures import SIMPSON_HEELS


def gz_figure(context: RenderContext, condition: Condition) -> doc.Block:
    """The figure of one condition's GZ curve. Empty with no curve."""
    _ = context.language
    if not condition.curve or condition.gm is None:
        return NOTHING
    return svg_figure(
        gz_chart(_, condition.curve, condition.gm, condition.angles.get("deck_edge"), 188),
        _("GZ curve. Its figures are in the table that follows."),
    )


def gz_working(context: RenderContext, condition: Condition) -> doc.Block:
    """The table that works one condition's GZ out from KN at each heel. Empty if it has no curve."""
    _, curve = context.language, condition.curve
    if not curve:
        return NOTHING
    steps = curve.working
    lines = {"KN": [step.kn for step in steps], _("KG fluid · sin φ"): [step.weight for step in steps]}
    if any(step.offset for step in steps):
        lines["|TCG| · cos φ"] = [step.offset for step in steps]
    if any(step.liquid for step in steps):
        is_by_k = context.vessel.settings.voyage.free_surface == "imo-k"
        lines[_("Tanks, by k") if is_by_k else _("Shift, less FSM · sin φ")] = [step.liquid for step in steps]
    columns = [
        words(_("Heel φ; levers in m"), 2.6),
        *(doc.Column(_("{heel:g}°", heel=step.heel)) for step in steps),
    ]
    rows = [[name, *(_.converted(value, 3, "m") for value in values)] for name, values in lines.items()]
    counted = [_.converted(step.gz, 3, "m") for step in steps if step.heel <= curve.end]
    flooded = [f"({_.converted(step.gz, 3, 'm')})" for step in steps[len(counted) :]]
    name = _("GZ (past flooding)") if flooded else "GZ"
    return table(columns, [*rows, total([name, *counted, *flooded])], style="dense")


def simpson_check(context: RenderContext, condition: Condition) -> doc.Block:
    """The table that checks the areas under one condition's GZ curve by Simpson's rules. Empty if there is no check."""
    _, curve = context.language, condition.curve
    if not (curve and curve.simpson):
        return NOTHING
    heels = SIMPSON_HEELS[: len(curve.simpson_levers)]
    columns = [
        words(_("Simpson's rules"), 2.6),
        *(doc.Column(_("{heel:g}°", heel=heel)) for heel in heels),
        doc.Column(_("Sum"), "m", width=1.2),
        doc.Column(_("Factor"), "rad", width=1.3),
        doc.Column(_("Area"), "m·rad", width=1.3),
        doc.Column(_("Exact area"), "m·rad", width=1.7),
    ]
    levers = [_.converted(lever, 3, "m") for lever in curve.simpson_levers]
    rows = [[f"GZ ({_.unit('m')})", *levers, "", "", "", ""]]
    for rule in curve.simpson:
        factors = [f"× {factor}" for factor in rule.factors] + [""] * (len(heels) - len(rule.factors))
        sums = [_.number(rule.total, 3), _.number(rule.interval, 5), *_.numbers(4, rule.area, rule.exact)]
        rows.append([_("Area {start:g}°–{stop:g}°", start=0, stop=rule.stop), *factors, *sums])
    return table(columns, rows, style="dense")


def _limit_digits(criterion: Criterion, limit: float | None) -> int:
    """Decimals enough to print a rule's own limit as it stands, unless a formula gave it."""
    digits = criterion.method.digits
    if limit is None or limit != criterion.limit or criterion.is_by_formula:
        return digits
    return next((more for more in range(digits, 7) if round(limit, more) == limit), digits)


def limit_cell(_: Language, criterion: Criterion, limit: float | None, digits: int | None = None) -> doc.Cell:
    """A cell with a criterion's limit after ≤ or ≥, or a dash for None. By default it has the decimals that
    it needs.
    """
    if limit is None:
        return doc.Cell(NO_FIGURE)
    return padded(
        _, limit_figure(_, limit, digits or _limit_digits(criterion, limit), criterion.method.is_maximum)
    )


def limit_as_printed(
    context: RenderContext, criterion: Criterion, limit: float | None, value: float | None = None
) -> float | None:
    """The limit to print for a criterion: its own, but for a maximum draught the booklet's, if that is lower.

    A `value` that is past the booklet's maximum draught keeps the criterion's own limit.
    """
    deepest = context.study.max_draught
    if criterion.kind != "max-draught" or not (limit and deepest) or deepest >= limit - 0.001:
        return limit
    printed = round_down(deepest, 2) or limit
    return printed if (value or 0.0) <= printed else limit


def criteria_table(context: RenderContext, condition: Condition) -> doc.Block:
    """The table of one condition's criteria, each with its limit, value, margin and result.

    A criterion that several rule books share has one row, with all its clauses.
    """
    _ = context.language
    shared: dict[object, tuple[Check, bool, list[str]]] = {}
    for verdict in condition.verdicts:
        for check in verdict.checks:
            check = replace(check, limit=limit_as_printed(context, check.criterion, check.limit, check.value))
            binds, clause = verdict.binds and check.criterion.required, check.criterion.clause
            clauses = shared.setdefault((check.criterion.demand, binds), (check, binds, []))[2]
            if clause != STATED:
                clauses.append(f"{context.study.books[verdict.book_id].name} {clause}")
    columns = [
        words(_("Criterion"), 3.0),
        doc.Column(_("Clause"), align="left", width=3.7, minor=True),
        words(_("Unit"), 0.95),
        doc.Column(_("Limit"), width=1.1),
        doc.Column(_("Value"), width=1.0),
        doc.Column(_("Margin"), width=1.05),
        doc.Column(_("Result"), width=1.9),
    ]
    return table(columns, [_criterion_row(context, *entry) for entry in shared.values()])


def _without_a_clause(context: RenderContext, check: Check) -> str:
    """Where a criterion that no rule book has comes from."""
    _ = context.language
    if not check.criterion.required:
        return _("Good practice")
    return _("Stated for the vessel") if check.limit == check.criterion.limit else _("This booklet's limit")


def _criterion_row(
    context: RenderContext, check: Check, binds: bool, clauses: list[str]
) -> list[str | doc.Cell]:
    _, criterion = context.language, check.criterion
    digits = _limit_digits(criterion, check.limit)
    is_calculated = check.limit != criterion.limit or criterion.is_by_formula
    if check.status == "fail" and check.value is not None and check.limit is not None:
        digits = digits_apart(check.value, check.limit, digits)
    is_great = check.value == GREAT_RATIO
    value = beside_limit(check.value, check.limit, digits, criterion.method.is_maximum)
    remarks = [
        "" if criterion.required else _.say(criterion.force),
        _.say(check.reason) if check.reason and not criterion.required else "",
        _.say(check.remark or ""),
    ]
    return [
        doc.Cell(_.say(criterion.title), note=". ".join(filter(None, remarks))),
        "; ".join(clauses) or _without_a_clause(context, check),
        criterion.method.unit,
        limit_cell(_, criterion, check.limit, digits if is_calculated else None),
        padded(_, ("> " if check.more_than or is_great else "") + _.number(value, digits)),
        figure_cell(
            _, None if is_great or check.status == "not-assessed" else check.margin, digits, signed=True
        ),
        context.status_cell(check.status, binds=binds),
    ]


def voyage_figure(context: RenderContext) -> doc.Block:
    """The figure of all the conditions' GZ curves, and the table of their GM, greatest GZ and immersion angles."""
    _ = context.language
    curves = {label: condition.curve for label, condition in context.labelled.items() if condition.curve}
    columns = [
        words(width=0.45),
        words(_("Condition"), 4.6),
        doc.Column("GM", "m"),
        doc.Column(_("Greatest GZ"), "m", width=1.35),
        doc.Column(_("Heel"), "°", width=0.8),
        doc.Column(_("Deck edge"), "°", width=1.6),
        doc.Column(_("Flooding"), "°", width=1.3),
    ]
    names_openings = any(condition.opening for condition in context.study.conditions)
    columns += [words(_("Opening"), 2.6)] * names_openings
    rows = []
    for label, curve in curves.items():
        condition, more = context.labelled[label], "> " if curve.peak.still_rising else ""
        figures = [
            _.number(condition.gm, 3),
            more + _.number(curve.peak.lever, 3),
            more + _.number(curve.peak.heel, 1),
            _.number(condition.angles.get("deck_edge"), 1),
            _.number(condition.flooding_angle, 1),
        ]
        cells = [*context.condition_cells(condition), *map(doc.Cell, figures)]
        rows.append([*cells, doc.Cell(condition.opening or "")] if names_openings else cells)
    chart = svg_figure(voyage_chart(_, curves), _("The GZ curves of all the conditions"))
    return group(chart, table(columns, rows))
