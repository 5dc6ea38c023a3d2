"""What only the short booklet of an open boat has."""

from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, Cells, RenderContext, group, notice, table, total, words
from booklet.results.swamped import ACROSS, ALONG, PEOPLE_SHARE, RESERVE
from booklet.stability.loading import Weight
from booklet.text.us_units import as_load
from booklet.verdict.conditions.condition import Condition


def brief_condition(context: RenderContext, condition: Condition) -> doc.Block:
    """One paragraph on an open boat's condition: its displacement, KG, draught, trim and list, and any reasons."""
    _, loading, afloat = context.language, condition.loading, condition.flotation
    said = [_.say(reason) for reason in condition.reasons]
    if loading and afloat:
        figures = _(
            "Displacement {mass:.3f} t, KG fluid {kg:.3f} m, draught {draught:.3f} m, "
            "trim {trim:.3f} m, list {heel:.1f}°.",
            mass=as_load(loading.displacement),
            kg=loading.kg_fluid,
            draught=afloat.draught_mid,
            trim=afloat.trim,
            heel=condition.heel,
        )
        said.insert(0, figures)
    return doc.Paragraph.of(" ".join(said))


def swamped_section(context: RenderContext) -> doc.Block:
    """The section on whether an open boat floats level when full of water. Empty if that was not worked out."""
    _, found = context.language, context.study.swamped
    if not found:
        return NOTHING

    def line(name: str, weight: Weight) -> Cells:
        return [name, *_.numbers(3, weight.mass, weight.lcg, weight.tcg, weight.vcg)]

    rows: list[Cells | doc.Row] = [
        *(line(_.say(one.name), one) for one in found.lifts),
        total(line(_("Water displaced"), found.lift)),
        *(line(_.say(one.name), one) for one in found.weights),
        total(line(_("Weight to bear"), found.weight)),
    ]
    method = _(
        "FAO Technical Paper 517 advises that an open boat float level when full of water. It gives no figures, "
        "so these are the program's own. With all of her under water, she must displace {reserve:g} times her "
        "weight, with that lift above her weight, and within {along:g}% of her length and {across:g}% of her "
        "breadth from it. People count {people:g}% of their weight, and catch, ice and fuel none.",
        reserve=RESERVE,
        along=100 * ALONG,
        across=100 * ACROSS,
        people=100 * PEOPLE_SHARE,
    )
    outcome = notice(
        "pass", _("She should float level."), _("This is advice, and no substitute for a trial in the water.")
    )
    if found.faults:
        outcome = notice("unknown", _("She is not shown to float level."), *map(_.say, found.faults))
    columns = [
        words(_("Under water"), 4),
        doc.Column(_("Mass"), "t"),
        *(doc.Column(axis, "m") for axis in "xyz"),
    ]
    return group(doc.Paragraph.of(method), table(columns, rows, style="dense"), outcome)
