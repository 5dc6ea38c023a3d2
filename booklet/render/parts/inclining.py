"""The report of the inclining test, the lightship check, the alterations and the roll tests."""

from collections.abc import Sequence
from math import isnan

from booklet.charts.inclining_chart import inclining_chart
from booklet.render import document as doc
from booklet.render.parts.context import (
    NOTHING,
    Cells,
    RenderContext,
    facts,
    figure_cell,
    group,
    padded,
    svg_figure,
    table,
    total,
    words,
)
from booklet.render.parts.procedure import READING_NAMES
from booklet.rules.standard import standard_conditions
from booklet.stability.loading import Weight
from booklet.text.status_words import digits_apart
from booklet.text.us_units import SHORT_LENGTH
from booklet.verdict.lightship.survey import MASS_SHARE, VCG_SHARE, LightshipChange
from booklet.verdict.lightship.weighing import Weighing
from booklet.vessel.trials import READINGS, Readings


def _weighing_rows(
    context: RenderContext, record: Readings, weighing: Weighing
) -> list[tuple[str, doc.Cell, str]]:
    _ = context.language
    rows = [
        (_("Draught at the aft perpendicular"), weighing.draught_aft, "m"),
        (_("Draught at the forward perpendicular"), weighing.draught_fwd, "m"),
        (_("Trim, positive by the stern"), weighing.trim, "m"),
        (_("Sag (+) or hog (−), of which ¾ counts"), weighing.sag, "m"),
        (_("Draught in the table"), weighing.row["draught"], "m"),
        (_("Displacement in the table"), weighing.row["displacement"], "t"),
        (_("Density of the water"), record.water_density, "t/m³"),
        (_("Displacement"), weighing.displacement, "t"),
    ]
    return [(name, figure_cell(_, value, 3), unit) for name, value, unit in rows if value is not None]


def _readings_table(context: RenderContext, record: Readings) -> doc.Table:
    """The draughts or freeboards as they were read, on each side where both were."""
    _ = context.language
    rows = [
        [_.say(READING_NAMES[key]), *_.numbers(3, *(record.sides(key) or (None, None)), record.mean(key))]
        for key in READINGS
        if record.mean(key) is not None
    ]
    sides = (doc.Column(side, "m") for side in (_("Port side"), _("Starboard side"), _("Mean")))
    return table([words(width=3), *sides], rows)


def shift_table(context: RenderContext) -> doc.Block:
    """The table of the inclining test's shifts and deflections, and its chart. Empty if there was no test."""
    _, trial, report = context.language, context.vessel.inclining, context.study.inclining
    if not (trial and report):
        return NOTHING
    test, fit = trial.record, report.fit
    columns = [
        words(_("Shift"), 0.9),
        doc.Column(_("Mass"), "t"),
        doc.Column(_("Distance"), "m"),
        doc.Column(_("Total moment"), "t·m", width=1.4),
    ]
    for pendulum in test.pendulums:
        columns += [
            doc.Column(pendulum.name, _("of {length:.3f} m", length=pendulum.length), width=1.3),
            doc.Column("tan φ"),
        ]
    for name in test.gauges[len(test.pendulums) :]:
        columns += [doc.Column(_.say(name), "°", width=1.3), doc.Column("tan φ")]
    rows: list[Cells] = []
    for row, shift in enumerate(test.shift, 1):
        cells: list[str | doc.Cell] = [
            str(row),
            *_.numbers(3, shift.mass, shift.distance, fit.moments[row]),
        ]
        for column, tangent in enumerate(fit.tangents[row]):
            if isnan(tangent):
                cells += ["", ""]
                continue
            is_stray, is_pendulum = (row, column) in fit.strays, column < len(test.pendulums)
            reading = (
                _.converted(shift.deflections[column], 4, SHORT_LENGTH)
                if is_pendulum
                else _.number(shift.angle, 2)
            )
            cells += [doc.Cell("! " * is_stray + reading, "fail" if is_stray else ""), _.number(tangent, 5)]
        rows.append([*cells, _.number(fit.heels[row], 2)])
    chart = svg_figure(inclining_chart(_, fit, list(map(_.say, test.gauges))), _("Heel against moment"))
    return group(table([*columns, doc.Column(_("Heel"), "°")], rows), chart)


def inclining_result(context: RenderContext) -> doc.Block:
    """The tables that work from the inclining test to GM, KG and the lightship. Empty if there was no test."""
    _, trial = context.language, context.vessel.inclining
    report, survey = context.study.inclining, context.study.survey
    if not (trial and report):
        return NOTHING
    rows = [
        (_("Slope of the line"), padded(_, _.number(report.fit.slope, 6)), "1/(t·m)"),
        (_("GM = 1 / (Δ × slope)"), figure_cell(_, report.gm, 3), "m"),
    ]
    if not (survey and (inclined := survey.inclined)):
        return facts(
            [(_("Estimated displacement"), figure_cell(_, trial.record.displacement, 3), "t"), *rows]
        )
    figures = [
        ("KM", inclined.weighing.row["km"]),
        (_("Free-surface correction, ΣFSM/Δ"), inclined.fsm / inclined.afloat.mass),
        ("KG = KM − GM − ΣFSM/Δ", inclined.afloat.vcg),
        ("LCB", inclined.weighing.row["lcb"]),
        (_("LCG, from LCB and the trim"), inclined.afloat.lcg),
    ]
    rows += [(name, figure_cell(_, value, 3), "m") for name, value in figures]
    pair = (
        facts(_weighing_rows(context, trial.record, inclined.weighing), _("Displacement")),
        facts(rows, _("Centre of gravity")),
    )
    return group(
        _readings_table(context, trial.record),
        doc.SideBySide(pair),
        _sum_table(context, [inclined.afloat, *inclined.corrections], inclined.lightship),
    )


def _sum_table(
    context: RenderContext, weights: Sequence[Weight], result: Weight, notes: Sequence[str] = ()
) -> doc.Table:
    _ = context.language

    def cells(weight: Weight, note: str = "") -> Cells:
        figures = (
            weight.mass,
            weight.lcg,
            weight.longitudinal_moment,
            weight.tcg,
            weight.vcg,
            weight.vertical_moment,
        )
        return [
            doc.Cell(_.say(weight.name), note=note),
            *_.numbers(3, *figures),
            _.number(weight.fsm, 3) if weight.fsm else "",
        ]

    moment = doc.Column(_("Moment"), "t·m", width=1.25)
    columns = [
        words(_("Weight"), 4),
        doc.Column(_("Mass"), "t"),
        doc.Column("LCG", "m"),
        moment,
        doc.Column("TCG", "m"),
        doc.Column("VCG", "m"),
        moment,
    ]
    rows = [cells(weight, notes[index] if notes else "") for index, weight in enumerate(weights)]
    return table([*columns, doc.Column("FSM", "t·m")], [*rows, total(cells(result))])


def _change_table(context: RenderContext, change: LightshipChange) -> doc.Table:
    _ = context.language
    shares = [
        (_("Mass, of itself"), change.mass, MASS_SHARE),
        (_("LCG, of the length"), change.lcg, change.lcg_allowed),
    ]
    shares += [] if change.vcg is None else [(_("VCG, of itself"), change.vcg, VCG_SHARE)]
    rows: list[Cells] = []
    for name, share, allowed in shares:
        status = "not-assessed" if share is None else "pass" if abs(share) <= allowed else "fail"
        digits = digits_apart(100 * abs(share), 100 * allowed, 2) if share and status == "fail" else 2
        rows.append(
            [
                name,
                _.number(share and 100 * share, digits, signed=True),
                _.number(100 * allowed, 2),
                context.status_cell(status),
            ]
        )
    return table(
        [
            words(_("Change"), 4),
            doc.Column(_("Value"), "%"),
            doc.Column(_("Limit"), "%"),
            doc.Column(_("Result"), width=2),
        ],
        rows,
    )


def lightship_check(context: RenderContext) -> doc.Block:
    """The tables of a lightship check: the weighing, its corrections and the change found. Empty if there was none."""
    _, trial, survey = context.language, context.vessel.lightship_check, context.study.survey
    if not (trial and survey and survey.checked):
        return NOTHING
    checked = survey.checked
    expected = [
        (_("Mass"), figure_cell(_, checked.expected.mass, 3), "t"),
        ("LCG", figure_cell(_, checked.expected.lcg, 3), "m"),
    ]
    pair = (
        facts(_weighing_rows(context, trial.record, checked.weighing), _("Displacement")),
        facts(expected, _("Lightship expected")),
    )
    return group(
        _readings_table(context, trial.record),
        doc.SideBySide(pair),
        _sum_table(context, checked.corrections, checked.found),
        _change_table(context, checked.change),
    )


def alteration_log(context: RenderContext) -> doc.Block:
    """The tables of the alterations since the lightship was found, and the change that they make. Empty with none."""
    _, survey = context.language, context.study.survey
    if not (survey and survey.altered):
        return NOTHING
    days = [_("Before the alterations"), *map(_.day, survey.days)]
    return group(
        _sum_table(context, [survey.base, *survey.alterations], survey.lightship, days),
        _change_table(context, survey.altered),
    )


def roll_test_table(context: RenderContext) -> doc.Block:
    """The table of the roll tests: their times, the period, the GM that follows, and FAO's limit."""
    _, standard = context.language, standard_conditions()
    columns = [
        words(_("Condition"), 4),
        doc.Column(_("Rolls"), width=1.1),
        doc.Column(_("Times"), "s", width=2.3),
        doc.Column("T", "s", width=0.8),
        doc.Column("GM", "m", width=0.9),
        doc.Column(_("FAO's limit"), "s", width=1.4),
        doc.Column(_("Result"), width=1.9),
    ]
    rows: list[Cells] = []
    for rolled in context.study.rolls:
        timing = rolled.timing
        name = (
            _.say(standard[timing.condition].name.phrase)
            if timing.condition in standard
            else timing.condition
        )
        status = "fail" if not rolled.is_quick_enough else "pass" if rolled.is_sound else "not-assessed"
        figures = [
            str(timing.rolls),
            "; ".join(_.numbers(1, *timing.seconds)),
            _.number(rolled.period, 2),
            _.number(rolled.gm, 3),
        ]
        rows.append(
            [
                doc.Cell(name, note=_.day(timing.date) if timing.date else ""),
                *figures,
                _.number(rolled.longest, 2),
                context.status_cell(status),
            ]
        )
    return table(columns, rows)
