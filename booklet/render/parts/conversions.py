"""The table of conversions that ends a booklet in US units."""

from booklet.render import document as doc
from booklet.render.parts.context import RenderContext, table, words
from booklet.support.messages import Message
from booklet.text.us_units import US_UNITS

_NAMES = {
    "m": Message("Foot, of 12 inches"),
    "cm": Message("Inch"),
    "m²": Message("Square foot"),
    "m³": Message("US gallon"),
    "kg": Message("Pound"),
    "t": Message("Long ton, of 2240 pounds"),
    "t·m": Message("Moment"),
    "t·m/cm": Message("Moment to change trim"),
    "t/cm": Message("Mass to change draught"),
    "t/m³": Message("Density"),
    "Pa": Message("Wind pressure"),
    "m·rad": Message("Area under GZ"),
}


def conversion_blocks(context: RenderContext) -> tuple[doc.Block, ...]:
    """The section on units that ends the Basis chapter of a US booklet, whoever wrote that. Empty in a metric one."""
    _ = context.language
    if _.units == "metric":
        return ()
    rows = []
    for metric, name in _NAMES.items():
        us = US_UNITS[metric]
        size, inverse = (_("{value}", value=factor) for factor in (float(us.size), us.of(1.0)))
        rows.append([_.say(name), f"1 {us.name} = {size} {metric}", f"1 {metric} = {inverse} {us.name}"])
    sentences = (
        _(
            "This booklet is calculated in metric units and printed in US units. "
            "Each limit is rounded to the safe side in the unit in which it is printed."
        ),
        _(
            "These stay as they were written, which may be metric: the words of a rule book, the architect's "
            "own text, and the record of how the files were read and what changed in them. "
            "A finding that quotes a table with no unit does so in metres and tonnes."
        ),
    )
    return (
        doc.Heading(2, _("Units and conversions"), "conversions"),
        doc.Paragraph.of(" ".join(sentences)),
        table([words(_("US unit")), words(_("In metric units")), words(_("And back"))], rows),
    )
