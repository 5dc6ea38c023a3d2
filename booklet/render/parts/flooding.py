"""What comes from the hull's shape: the lines plan, the openings, and flooding."""

from booklet.charts.flooding_charts import compartment_drawing, floodable_chart, residual_chart
from booklet.charts.lines_plan import lines_plan
from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, Cells, RenderContext, group, svg_figure, table, words
from booklet.results.flooding import FloodCase
from booklet.support.messages import Message
from booklet.vessel.spaces import FAR, Breach, Compartment

_OPENING_KINDS = {
    "flooding": Message("Unprotected"),
    "hatch": Message("Open fish hatch"),
    "deck_edge": Message("Deck edge"),
    "weathertight": Message("Shut weathertight"),
}


def lines_figures(context: RenderContext) -> doc.Block:
    """The three figures of the lines plan, with their captions. Empty if the folder has no hull."""
    _, model = context.language, context.study.hull
    if not model:
        return NOTHING
    captions = [
        _("Sheer plan, with the buttocks. Stations along the bottom; waterlines at the left, in metres."),
        _("Half-breadth plan, with the waterlines. Buttocks at the left, in metres."),
        _("Body plan: the after body at the left, and the fore body at the right."),
    ]
    views = zip(lines_plan(_, model), captions, strict=True)
    return group(*(svg_figure(svg, caption, caption) for svg, caption in views))


def opening_table(context: RenderContext) -> doc.Block:
    """The table of openings, with the kind and the x, y and z of each. Empty if the folder lists none."""
    _, openings = context.language, context.vessel.openings
    if not openings:
        return NOTHING
    rows = [
        [
            opening.name,
            _.say(_OPENING_KINDS[opening.kind]),
            *_.numbers(3, opening.x, opening.y, opening.z),
        ]
        for opening in openings
    ]
    return table(
        [words(_("Opening"), 4), words(_("Kind"), 2.5), *(doc.Column(axis, "m") for axis in "xyz")], rows
    )


def superstructure_table(context: RenderContext) -> doc.Block:
    """The table of closed superstructures, with the ends, breadth and top of each."""
    _ = context.language
    columns = [
        doc.Column(title, "m", width=1.3) for title in (_("Aft end"), _("Fore end"), _("Breadth"), _("Top"))
    ]
    rows = [
        [house.name, *_.numbers(3, house.aft, house.fwd, house.breadth, house.top)]
        for house in context.vessel.settings.hull.superstructure
    ]
    return table([words(_("Closed superstructure"), 4), *columns], rows)


def compartment_plan(context: RenderContext) -> doc.Block:
    """The side view with the bulkheads, and the table of compartments. Empty if the folder has no hull."""
    _, model = context.language, context.study.hull
    if not model:
        return NOTHING
    columns = [
        doc.Column(_("Aft end"), "m"),
        doc.Column(_("Fore end"), "m"),
        doc.Column(_("Permeability"), width=1.6),
    ]
    bounds = (
        []
        if all(room.is_whole_section for room in model.compartments)
        else ["y_min", "y_max", "bottom", "top"]
    )
    titles = (_("Port side"), _("Starboard side"), _("Bottom"), _("Top"))
    columns += [doc.Column(title, "m") for title in titles[: len(bounds)]]
    rows = [
        [
            str(number),
            room.name,
            *_.numbers(3, room.aft, room.fwd),
            _.number(room.permeability, 2),
            *(_.number(bound if abs(bound := getattr(room, name)) < FAR else None, 3) for name in bounds),
        ]
        for number, room in enumerate(model.compartments, 1)
    ]
    drawing = svg_figure(compartment_drawing(context.study, model), _("Side view with the bulkheads"))
    return group(drawing, table([words(width=0.25), words(_("Compartment"), 3), *columns], rows))


def flooding_table(context: RenderContext, compartment: Compartment | Breach) -> doc.Block:
    """The table of how each condition floats with this compartment or breach flooded. Empty with no flooding study."""
    breach = compartment if isinstance(compartment, Breach) else Breach((compartment,))
    _, flooding, model = context.language, context.study.flooding, context.study.hull
    if not (flooding and model):
        return NOTHING
    columns = [
        words(width=0.5),
        doc.Column("μ", width=1.1),
        doc.Column(_("Draught aft"), "m", width=1.3),
        doc.Column(_("Draught forward"), "m", width=1.5),
        doc.Column(_("Heel"), "°", width=0.8),
        doc.Column(_("Least freeboard"), "m", width=1.8),
        doc.Column("GM", "m"),
        doc.Column(_("Greatest GZ"), "m", width=1.3),
        doc.Column(_("Range"), "°"),
    ]
    rows = [_case_row(context, case) for case in flooding.cases if case.compartment == breach]
    return table(columns, rows, f"{flooding.breaches.index(breach) + 1} · {breach.name}")


def _case_row(context: RenderContext, case: FloodCase) -> Cells:
    _, rest, left = context.language, case.rest, case.residual
    if rest is None or left is None:
        return [context.label(case.condition), doc.Cell(_("The vessel sinks or capsizes"), "fail", span=8)]
    under = _("{opening} is under water", opening=rest.opening) if rest.opening else ""
    # Under a book that lets weathertight openings dip, the deck edge may too.
    may_dip = any(one.weathertight_may_dip for one in context.study.required)
    is_wet = not left.is_dry(weathertight_too=False) if may_dip else rest.freeboard < 0 or bool(under)
    return [
        context.label(case.condition),
        _("{value:.2f}", value=case.permeabilities),
        *_.numbers(3, rest.draught_aft, rest.draught_fwd),
        _.number(rest.heel, 1),
        doc.Cell(_.number(rest.freeboard, 3), "fail" if is_wet else "", under),
        *_.numbers(3, case.gm, case.gz_max),
        _.number(case.range, 1),
    ]


def residual_figure(context: RenderContext) -> doc.Block:
    """The figure of the GZ curves that are left after flooding. Empty if there are none."""
    _, flooding, model = context.language, context.study.flooding, context.study.hull
    if not (flooding and model):
        return NOTHING
    caption = _("Residual GZ for each compartment, in the condition that leaves least freeboard.")
    svg = residual_chart(_, flooding)
    return svg_figure(svg, caption, caption) if svg else NOTHING


def floodable_figure(context: RenderContext) -> doc.Block:
    """The figure of floodable length along the vessel. Empty with no flooding study."""
    _, flooding, model = context.language, context.study.flooding, context.study.hull
    if not (flooding and model):
        return NOTHING
    return svg_figure(floodable_chart(_, model, flooding), _("Floodable length"))
