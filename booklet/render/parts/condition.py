"""A condition's first page: its verdict, what is aboard, and how the vessel floats."""

from booklet.charts.drawings import condition_drawing
from booklet.render import document as doc
from booklet.render.parts.context import (
    NOTHING,
    TONES,
    Cells,
    RenderContext,
    facts,
    figure_cell,
    notice,
    padded,
    svg_figure,
    table,
    total,
    words,
)
from booklet.render.parts.cover import outline_caption
from booklet.stability.form import Flotation
from booklet.stability.loading import Loading, Weight
from booklet.text.numerals import round_down
from booklet.text.status_words import margin_digits
from booklet.verdict.conditions.condition import Condition


def condition_verdict(context: RenderContext, condition: Condition) -> doc.Block:
    """The notice of one condition's verdict, with the criteria not met and where the condition comes from."""
    _, spec = context.language, condition.spec
    sentences = []
    deciding = [verdict for verdict in condition.verdicts if verdict.binds] or condition.verdicts
    checks = [check for verdict in deciding for check in verdict.checks if check.criterion.required]
    if failed := list(dict.fromkeys(check.criterion.title for check in checks if check.status == "fail")):
        sentences.append(_("Not met: {criteria}.", criteria=failed))
    if condition.curve and condition.curve.rest_angle is None:
        sentences.append(_("The vessel finds no angle of rest before her curve ends."))
    elif condition.lolls and condition.heel is not None:
        sentences.append(_("GM is negative: the vessel lolls to {heel:.1f}°.", heel=abs(condition.heel)))
    sentences += map(_.say, condition.reasons)
    if clauses := [f"{context.study.books[book].name} {clause}" for book, clause in spec.clauses.items()]:
        sentences.append(_("Condition required by {clauses}.", clauses=clauses))
    if spec.origin == "replaced":
        sentences.append(_("The architect wrote it, in place of the standard one."))
    elif spec.origin == "own":
        sentences.append(_("Condition added by the architect."))
    elif spec.origin == "displaced":
        sentences.append(_("The architect's own stands in its place."))
    if condition.is_by_hull:
        sentences.append(_("She trims too far for her tables, so this is worked from the hull."))
    if spec.hatches_open:
        sentences.append(_("The fish hatches are open."))
    if not condition.binds:
        sentences.append(_("Shown for information: it does not decide the verdict."))
    headline = context.status_cell(condition.status, binds=condition.binds).text + "."
    return notice(TONES[condition.status] if condition.binds else "muted", headline, *sentences)


def condition_figure(context: RenderContext, condition: Condition) -> doc.Block:
    """The side view of one condition, with its waterline and the weights aboard. Empty if it has no loading."""
    _ = context.language
    if not condition.loading:
        return NOTHING
    alt = _("Side view with the waterline and the weights aboard")
    return svg_figure(
        condition_drawing(_, context.study, condition.loading, condition.flotation),
        alt,
        outline_caption(context),
    )


def weight_table(context: RenderContext, condition: Condition) -> doc.Block:
    """The table of one condition's weights, centres and moments, with their total. Empty if it has no loading."""
    _, loading = context.language, condition.loading
    if not loading:
        return NOTHING

    def cells(number: int, weight: Weight) -> Cells:
        return [
            str(number or ""),
            _.say(weight.name),
            "" if weight.percent is None else _.number(weight.percent, 0),
            *_.numbers(3, weight.mass, weight.lcg),
            _.number(weight.longitudinal_moment, 2),
            *_.numbers(3, weight.tcg, weight.vcg, weight.vertical_moment),
            _.number(weight.fsm, 3) if weight.fsm or weight.kind == "total" else "",
        ]

    columns = [
        words(width=0.45),
        words(_("Weight"), 3.3),
        doc.Column(_("Fill"), "%", width=0.85),
        doc.Column(_("Mass"), "t", width=1.1),
        doc.Column("LCG", "m"),
        doc.Column(_("Moment"), "t·m", width=1.2),
        doc.Column("TCG", "m"),
        doc.Column("VCG", "m"),
        doc.Column(_("Moment"), "t·m", width=1.2),
        doc.Column("FSM", "t·m"),
    ]
    return table(
        columns,
        [*(cells(*line) for line in enumerate(loading.weights)), total(cells(0, loading.total))],
        style="dense",
    )


def floating_tables(context: RenderContext, condition: Condition) -> doc.Block:
    """The two tables of how one condition floats: its draughts and trim, and its KG, GM and list. Empty if
    not known.
    """
    _, loading, afloat = context.language, condition.loading, condition.flotation
    if not (loading and afloat):
        return NOTHING
    return doc.SideBySide(
        (
            facts(_draughts(context, afloat), _("Draughts and trim"), "dense"),
            facts(_stability(context, condition, loading, afloat), _("Stability"), "dense"),
        )
    )


def _draughts(context: RenderContext, afloat: Flotation) -> list[tuple[str, doc.Cell, str]]:
    _ = context.language
    lengths = [
        (_("Draught from the table"), afloat.draught, "m"),
        ("LCB", afloat.row.get("lcb"), "m"),
        ("LCF", afloat.row.get("lcf"), "m"),
        ("MTC", afloat.row.get("mtc"), "t·m/cm"),
        (_("Trim, positive by the stern"), afloat.trim, "m"),
        (_("Draught at the aft perpendicular"), afloat.draught_aft, "m"),
        (_("Draught amidships"), afloat.draught_mid, "m"),
        (_("Draught at the forward perpendicular"), afloat.draught_fwd, "m"),
        (_("Freeboard amidships"), afloat.freeboard, "m"),
    ]
    marks = [
        (_("Reading at the aft mark"), afloat.at_aft_mark),
        (_("Reading at the forward mark"), afloat.at_fwd_mark),
    ]
    lengths += [(name, value, "m") for name, value in marks if value is not None]
    return [(name, figure_cell(_, value, 3), unit) for name, value, unit in lengths]


def _stability(
    context: RenderContext, condition: Condition, loading: Loading, afloat: Flotation
) -> list[tuple[str, doc.Cell, str]]:
    _, curve = context.language, condition.curve
    margin = condition.kg_margin
    vanishing = figure_cell(_, curve.vanishing_angle if curve else None, 1)
    if curve and curve.vanishing_angle is None:
        vanishing = padded(_, f"> {_.number(curve.end, 1)}")
    return [
        ("KG", figure_cell(_, loading.total.vcg, 3), "m"),
        (_("Free-surface correction, ΣFSM/Δ"), figure_cell(_, loading.free_surface_rise, 3), "m"),
        (_("KG fluid"), figure_cell(_, loading.kg_fluid, 3), "m"),
        ("KM", figure_cell(_, afloat.km, 3), "m"),
        (_("GM = KM − KG fluid"), figure_cell(_, condition.gm, margin_digits(condition.gm)), "m"),
        (_("Maximum KG"), figure_cell(_, round_down(condition.limit.kg, 3), 3), "m"),
        (_("KG margin"), figure_cell(_, margin, margin_digits(margin), signed=True), "m"),
        (
            _("Angle of loll") if condition.lolls else _("List, positive to starboard"),
            figure_cell(_, condition.heel, 1),
            "°",
        ),
        (_("Positive stability ends at"), vanishing, "°"),
    ]
