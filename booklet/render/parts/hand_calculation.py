"""The blank form on which a loading's trim and GZ curve are worked out by hand. FAO Technical Paper 517, ch. 6."""

from math import radians, sin

from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, Cells, RenderContext, group, table, words
from booklet.render.parts.curve import limit_as_printed, limit_cell
from booklet.rules.kinds import curve

_HEELS = range(10, 71, 10)
# The last heel [°] of each of Simpson's rules, its multiplier [°] for steps of 10°, and its factors from 10° on.
_SIMPSON = ((30, 3 / 8 * 10, (3, 3, 1)), (40, 10 / 3, (4, 2, 4, 1)))


def _trim_steps(context: RenderContext) -> doc.Table:
    _ = context.language
    steps = [
        (_("9. LCG: the sum of mass × LCG, divided by line 1"), "m"),
        (_("10. Draught, from the hydrostatics at line 1"), "m"),
        (_("11. KM, from the same row"), "m"),
        (_("12. LCB, from the same row"), "m"),
        (_("13. MTC, from the same row"), "t·m/cm"),
        (
            _("14. Trim by the stern: line 1 × (line 12 − line 9) / (12 × line 13), plus that of the table")
            if _.units == "us"
            else _(
                "14. Trim by the stern: line 1 × (line 12 − line 9) / (100 × line 13), plus that of the table"
            ),
            "m",
        ),
        (_("15. GM: line 11 less line 4"), "m"),
    ]
    return table(
        [words(width=5.6), doc.Column(), words(width=0.8)],
        [[name, "", unit] for name, unit in steps],
        style="form",
    )


def _levers(context: RenderContext) -> doc.Table:
    _, blank = context.language, [""] * len(_HEELS)
    rows: list[Cells] = [
        [_("sin φ"), *(_.number(sin(radians(heel)), 3) for heel in _HEELS)],
        [_("KN, from the cross curves at line 1"), *blank],
        [_("Line 4 × sin φ"), *blank],
        [_("GZ: KN less the line above"), *blank],
    ]
    for last, _multiplier, factors in _SIMPSON:
        cells = [doc.Cell(f"× {factor} =" + "\u2007" * 4) for factor in factors]
        rows.append([_("GZ for the area to {heel}°", heel=last), *cells, *blank[len(cells) :]])
    return table([words(width=3), *(doc.Column(f"{heel}°") for heel in _HEELS)], rows, style="form")


def _criteria(context: RenderContext) -> doc.Block:
    """The criteria that the form can check, each at its strictest, and the names of the others."""
    _, required = context.language, context.study.required
    own = [one for one in required if one.kind in curve.KINDS and one.kind != "area-to-peak"]
    own.sort(key=lambda one: (one.limit or 0.0) * (-1 if one.method.is_maximum else 1))
    strictest = {_.say(one.title): one for one in own}
    titles = dict.fromkeys(_.say(one.title) for one in required)
    rows: list[Cells] = [
        [title, one.method.unit, limit_cell(_, one, limit_as_printed(context, one, one.limit)), ""]
        for title in titles
        if (one := strictest.get(title))
    ]
    columns = [
        words(_("Criterion"), 4),
        words(_("Unit"), 1),
        doc.Column(_("Limit"), width=1.3),
        doc.Column(_("Value"), width=1.3),
    ]
    checked = table(columns, rows, style="form")
    if not (others := [title for title in titles if title not in strictest]):
        return checked
    note = _(
        "She must meet these too, which this form does not check. Keep within her maximum KG and her maximum "
        "draught: {criteria}.",
        criteria="; ".join(others),
    )
    return group(checked, doc.Paragraph.of(note, strong=True))


def hand_calculation_form(context: RenderContext) -> doc.Block:
    """The form that follows the worksheet, for trim, GM, GZ and the areas. Empty unless there are cross curves."""
    _, model = context.language, context.study.model
    if not (model and model.form.cross_curves):
        return NOTHING
    # Areas are printed in ft·deg in US units, and else in m·rad.
    to_30, to_40 = (one if _.units == "us" else radians(one) for _last, one, _factors in _SIMPSON)
    areas = _(
        "Add up each of the last two rows. The area to 30° is {first:.4f} times the first sum, and that to 40° is "
        "{second:.4f} times the second. Count nothing past the flooding angle.",
        first=to_30,
        second=to_40,
    )
    return group(_trim_steps(context), _levers(context), doc.Paragraph.of(areas), _criteria(context))
