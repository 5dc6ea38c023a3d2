"""Maximum KG, and the worksheet for checking any loading against it."""

from dataclasses import replace

from booklet.charts.limit_charts import max_kg_chart, min_gm_chart
from booklet.render import document as doc
from booklet.render.parts.context import (
    NOTHING,
    Cells,
    RenderContext,
    figure_cell,
    group,
    svg_figure,
    table,
    total,
    words,
)
from booklet.text.numerals import InUnit, at_most, round_down, round_up
from booklet.text.status_words import margin_digits
from booklet.vessel.loads import Load

_SHEET_LINES = 16


def max_kg_table(context: RenderContext) -> doc.Block:
    """The table of maximum KG and minimum GM at each draught, with the criterion that governs."""
    _, rows = context.language, context.study.limits.printed_max_kg
    has_listed = context.study.limits.list_moment is not None
    columns = [
        doc.Column(_("Draught"), "m"),
        doc.Column(_("Displacement"), "t", width=1.5),
        doc.Column("KM", "m"),
        doc.Column(_("Maximum KG"), "m", width=1.3),
        doc.Column(_("Minimum GM"), "m", width=1.3),
        *[doc.Column(_("Maximum KG, listed"), "m", width=1.4)] * has_listed,
        words(width=0.3),
        words(_("Governing criterion"), 3.2),
    ]
    return table(
        columns,
        [
            [
                *_.numbers(3, row.draught, row.displacement, row.km),
                _.number(round_down(row.limit.kg, 3), 3),
                _.number(round_up(row.min_gm, 3), 3),
                *[_.number(round_down(row.listed, 3), 3)] * has_listed,
                "",
                doc.Cell(_.say(row.limit.reason), "fail")
                if row.limit.reason
                else _.say(row.limit.governing.title),
            ]
            for row in rows
        ],
    )


def criterion_kg_table(context: RenderContext) -> doc.Block:
    """The table of the maximum KG that each criterion allows at each displacement, after a key to its columns.

    The columns are numbered, since a dozen titles do not fit across the page.
    """
    _, study, rows = context.language, context.study, context.study.limits.printed_max_kg
    key = []
    for number, (demand, limit) in enumerate(rows[0].by_criterion.items(), 1):
        clauses = [
            f"{book.name} {_.say(criterion.clause)}"
            for book_id, book in study.books.items()
            for criterion in study.criteria[book_id]
            if replace(criterion.for_any_loading, required=True).demand == demand
        ]
        key.append([str(number), _.say(limit.governing.title), ", ".join(clauses)])
    figures = [
        [
            _.number(row.displacement, 3),
            *(_.number(round_down(one.kg, 3), 3) for one in row.by_criterion.values()),
        ]
        for row in rows
    ]
    return group(
        table([words(width=0.4), words(_("Criterion"), 4), words(_("Clause"), 5)], key, style="dense"),
        table(
            [doc.Column("Δ", "t", width=1.2), *(doc.Column(row[0], "m") for row in key)],
            figures,
            style="dense",
        ),
    )


def limit_figures(context: RenderContext) -> doc.Block:
    """The charts of maximum KG and of minimum GM against displacement. Empty if no maximum KG was found."""
    _, study = context.language, context.study
    if not any(row.limit.kg is not None for row in study.limits.printed_max_kg):
        return NOTHING
    shown = {label: condition for label, condition in context.labelled.items() if condition.flotation}
    return group(
        svg_figure(max_kg_chart(_, study, shown), _("Maximum KG against displacement")),
        svg_figure(min_gm_chart(_, study, shown), _("Minimum GM against displacement")),
    )


def _sheet_columns(context: RenderContext) -> list[doc.Column]:
    _ = context.language
    return [
        words(_("Weight"), 3),
        doc.Column(_("Mass"), "t"),
        doc.Column("VCG", "m"),
        doc.Column(_("Mass × VCG"), "t·m"),
        doc.Column("FSM", "t·m"),
        doc.Column("TCG", "m"),
        doc.Column(_("Mass × TCG"), "t·m"),
        doc.Column("LCG", "m"),
        doc.Column(_("Mass × LCG"), "t·m", width=1.1),
    ]


def _unit_column(context: RenderContext) -> doc.Column:
    return words(width=0.55 if context.language.units == "us" else 0.4)


def _steps(context: RenderContext) -> list[tuple[str, str]]:
    _, model, most = context.language, context.study.model, context.study.limits.list_moment
    own = InUnit.of(at_most(abs(model.lightship.transverse_moment) if model else 0.0), "t·m")
    column = _("If line 5 is past ±{own:.3f}, the table does not serve: trim her upright", own=own)
    if most is not None:
        column = _(
            "If line 5 is past ±{own:.3f}, take the column for her listed. Past ±{most:g}, the table does not serve",
            own=own,
            most=InUnit.of(at_most(most), "t·m"),
        )
    return [
        (_("1. Displacement: the sum of the masses"), "t"),
        (_("2. KG: the sum of mass × VCG, divided by line 1"), "m"),
        (_("3. Free surfaces: the sum of FSM, divided by line 1"), "m"),
        (_("4. KG fluid: line 2 plus line 3"), "m"),
        (_("5. Transverse moment: the sum of mass × TCG, with starboard positive"), "t·m"),
        (
            _(
                "6. Maximum KG: the lower figure of the two table rows on either side of line 1. {which}",
                which=column,
            ),
            "m",
        ),
        (_("7. Margin: line 6 less line 4. It must not be negative"), "m"),
    ]


def worked_example(context: RenderContext) -> doc.Block:
    """The loading worksheet, filled in for one condition as an example. Empty if the study has none."""
    _, example = context.language, context.study.example
    if not (example and example.condition.loading):
        return NOTHING
    loading = example.condition.loading
    lines: list[Cells] = [
        [
            _.say(weight.name),
            *_.numbers(3, weight.mass, weight.vcg, weight.vertical_moment),
            *(
                _.number(value, 3) if value else ""
                for value in (weight.fsm, weight.tcg, weight.transverse_moment)
            ),
            _.number(weight.lcg, 3),
            _.number(weight.longitudinal_moment, 2),
        ]
        for weight in loading.weights
    ]
    sums = loading.total
    last = total(
        [
            _("Sums"),
            _.number(sums.mass, 3),
            "",
            *_.numbers(3, sums.vertical_moment, sums.fsm),
            "",
            _.number(sums.transverse_moment, 3),
            "",
            _.number(sums.longitudinal_moment, 2),
        ]
    )
    answers = [
        sums.mass,
        sums.vcg,
        loading.free_surface_rise,
        loading.kg_fluid,
        sums.transverse_moment,
        example.max_kg,
    ]
    cells = [figure_cell(_, answer, 3) for answer in answers]
    cells.append(figure_cell(_, example.margin, margin_digits(example.margin), signed=True))
    steps: list[Cells] = [
        [name, cell, unit] for (name, unit), cell in zip(_steps(context), cells, strict=True)
    ]
    return group(
        table(_sheet_columns(context), [*lines, last]),
        table([words(width=6), doc.Column(), _unit_column(context)], steps),
    )


def blank_worksheet(context: RenderContext) -> doc.Block:
    """The form on which any loading is checked against the maximum KG by hand. Empty for a boat with no tables."""
    _, vessel = context.language, context.vessel
    if not context.study.model:
        return NOTHING
    lightship = context.study.model.lightship
    bare = (
        lightship.mass,
        lightship.vcg,
        lightship.vertical_moment,
        0.0,
        lightship.tcg,
        lightship.transverse_moment,
        lightship.lcg,
    )
    lines: list[Cells] = [[_("Lightship"), *_.numbers(3, *bare), _.number(lightship.longitudinal_moment, 2)]]
    lines += [[tank.name, *[""] * 8] for tank in vessel.tanks or ()]

    def line(name: str, load: Load, vcg: float) -> Cells:
        return [
            name,
            "",
            _.number(vcg, 3),
            "",
            _.number(load.fsm, 3) if load.fsm else "",
            _.number(load.tcg, 3),
            "",
            _.number(load.lcg, 3),
            "",
        ]

    for load in vessel.loads or ():
        lines.append(line(load.name, load, load.vcg))
        if load.vcg_on_deck is not None:
            lines.append(line(_("{gear}, on deck", gear=load.name), load, load.vcg_on_deck))
    lines += [[""] * 9] * max(_SHEET_LINES - len(lines), 2)
    steps = [
        [name, "", unit] for name, unit in [*_steps(context), (_("8. Freeboard measured amidships"), "m")]
    ]
    return group(
        table(_sheet_columns(context), [*lines, total([_("Sums"), *[""] * 8])], style="form"),
        table([words(width=5.6), doc.Column(), _unit_column(context)], steps, style="form"),
    )
