"""The tables and drawings that describe the vessel."""

from collections.abc import Iterable, Iterator

from booklet.charts.drawings import axes_drawing, plan_drawing, plan_from_above
from booklet.render import document as doc
from booklet.render.parts.context import (
    RenderContext,
    facts,
    figure_cell,
    group,
    svg_figure,
    table,
    words,
)
from booklet.render.parts.cover import TYPE_NAMES, outline_caption
from booklet.rules.length import rule_length
from booklet.stability.loading import Weight
from booklet.support.messages import Message
from booklet.text.numerals import at_most, round_down
from booklet.text.us_units import LOAD
from booklet.vessel.loads import Load
from booklet.vessel.settings import FixedBallast
from booklet.vessel.tanks import Tank

_USES = {
    "any": Message("At any level"),
    "empty-or-full": Message("Empty or pressed full"),
    "empty": Message("Always empty"),
    "full": Message("Always pressed full"),
}


def centre_columns() -> list[doc.Column]:
    """The three columns LCG, TCG and VCG of a table, in metres."""
    return [doc.Column(name, "m") for name in ("LCG", "TCG", "VCG")]


def particulars(context: RenderContext) -> doc.Block:
    """The two tables of the vessel's identity and its main dimensions, side by side."""
    _, settings = context.language, context.vessel.settings
    identity, size, deepest = settings.identity, settings.dimensions, context.study.max_draught
    if deepest != size.max_draught:
        deepest = round_down(deepest, 2)  # as the table of limits has it
    names = [
        (_("Name"), settings.name),
        (_("Type"), _.say(TYPE_NAMES[settings.type])),
        (_("Flag"), identity.flag),
        (_("Port"), identity.port),
        (_("Registration"), identity.registration),
        (_("Owner"), identity.owner),
        (_("Builder"), identity.builder),
        (_("Year"), identity.year),
        (_("Gross tonnage"), identity.gross_tonnage and _("{value}", value=identity.gross_tonnage)),
    ]
    lengths = [
        (_("Length overall"), size.length_overall),
        (_("Length between perpendiculars"), size.length_bp),
        (_("Breadth"), size.breadth),
        (_("Depth"), size.depth),
        (_("Maximum draught"), deepest and at_most(deepest)),
    ]
    marks = [
        (_("Keel below the baseline"), size.keel_depth or None),
        (_("Rake of the keel, deeper aft"), size.keel_rake or None),
        *(
            (_("Length by {book}", book=book.name), rule_length(context.vessel, book))
            for book in context.study.books.values()
            if size.rule_length or book.length == "convention"
        ),
        (_("Aft draught mark, x"), size.aft_mark),
        (_("Forward draught mark, x"), size.fwd_mark),
    ]
    lengths += [(name, value) for name, value in marks if value is not None]
    service = [
        (_("Passengers"), settings.passengers.count, 0, ""),
        (_("Speed"), settings.passengers.speed, 1, _("knots")),
        (_("Power"), settings.towing.power, 0, "hp"),
        (_("Bollard pull"), settings.towing.bollard_pull, 1, LOAD),
    ]
    figures = [*((name, value, 3, "m") for name, value in lengths), *(one for one in service if one[1])]
    return doc.SideBySide(
        (
            table([words(width=1), words(width=2)], [[name, value] for name, value in names if value]),
            facts((name, figure_cell(_, value, digits), unit) for name, value, digits, unit in figures),
        )
    )


def axes_figure(context: RenderContext) -> doc.Block:
    """The figure of the axes, the perpendiculars and the baseline on the vessel's side view."""
    _ = context.language
    return svg_figure(
        axes_drawing(_, context.study), _("Axes, perpendiculars and baseline"), outline_caption(context)
    )


def _weights(context: RenderContext, title: str, weights: Iterable[Weight | FixedBallast]) -> doc.Block:
    _ = context.language
    rows = [[_.say(w.name), *_.numbers(3, w.mass, w.lcg, w.tcg, w.vcg)] for w in weights]
    return table([words(title, 4), doc.Column(_("Mass"), "t"), *centre_columns()], rows)


def lightship_table(context: RenderContext) -> doc.Block:
    """The table of the lightship's mass and centre. It has no row for a boat with no tables."""
    _ = context.language
    return _weights(context, _("Weight"), [context.study.model.lightship] if context.study.model else [])


def ballast_table(context: RenderContext) -> doc.Block:
    """The table of each fixed ballast's mass and centre."""
    _ = context.language
    return _weights(context, _("Fixed ballast"), context.vessel.settings.all_ballast)


def load_plan(context: RenderContext) -> doc.Block:
    """The drawings of the tanks and loads from the side and from above, and the table that they are numbered by."""
    _ = context.language
    masses = [tank.mass for tank in context.study.tanks] + [load.mass for load in context.vessel.loads or ()]
    columns = [
        words(width=0.4),
        words(_("Tank or load"), 3.2),
        words(_("Kind"), 2.2),
        doc.Column(_("Mass"), "t"),
    ]
    rows = []
    for number, (thing, mass) in enumerate(zip(context.vessel.tanks_and_loads, masses, strict=True), 1):
        name = doc.Cell(thing.name, note=" · ".join(_stowage_notes(context, thing)))
        figures = _.numbers(3, mass, thing.lcg, thing.tcg, thing.vcg)
        rows.append(
            [doc.Cell(str(number)), name, *map(doc.Cell, [_.say(context.kind_name(thing.kind)), *figures])]
        )
    drawing = svg_figure(
        plan_drawing(context.study), _("Side view with the tanks and loads"), outline_caption(context)
    )
    above = svg_figure(plan_from_above(_, context.study), _("The tanks and loads from above"))
    return group(drawing, above, table([*columns, *centre_columns()], rows))


def _stowage_notes(context: RenderContext, thing: Tank | Load) -> Iterator[str]:
    _ = context.language
    if isinstance(thing, Tank):
        yield from [_.say(_USES[thing.use])] if thing.traits.is_optional else []
        if others := [tank.name for tank in context.vessel.tanks or () if tank.id in thing.connected]:
            yield _("Cross-connected with {tanks}: one free surface", tanks=others)
        return
    if _.units == "us":
        yield _.quantity(thing.mass, 3, LOAD)
    if thing.vcg_on_deck is not None:
        yield _("VCG on deck: {vcg:.3f} m", vcg=thing.vcg_on_deck)
    if thing.count:
        yield _("Number: {count}", count=thing.count)
    if thing.is_bulk:
        yield _("In bulk, with an FSM of {fsm:.3f} t·m", fsm=thing.fsm)
    if thing.density:
        yield _("Density as stowed: {density:.3f} t/m³", density=thing.density)
    if thing.appliance:
        yield thing.appliance
    if thing.least:
        yield _("At least {percent:g}% stays aboard", percent=thing.least)
