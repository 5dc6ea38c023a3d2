"""The limits on deck as a skipper reads them, wherever they are printed."""

from collections.abc import Iterator
from dataclasses import dataclass

from booklet.guidance.orders import where_it_lifts
from booklet.limits.deck_loads.allowance import Allowance, are_twin_derricks
from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, RenderContext, table, words
from booklet.stability.pots import is_sized
from booklet.text.numerals import at_most
from booklet.text.skippers_weights import weight_text
from booklet.verdict.search.situation import LEAST_STORES, Situation, changing_wells
from booklet.vessel.kinds import KINDS, ON_DECK
from booklet.vessel.loads import Load


@dataclass(frozen=True)
class LoadFigure:
    """One printed limit on some `loads` of one kind: its label, and its figure with any unit.

    `where` says where a lift may be made. A figure that `is_difference` is between the sides of twin derricks.
    """

    loads: tuple[Load, ...]
    label: str
    figure: str
    where: str = ""
    is_difference: bool = False


def amount_text(context: RenderContext, loads: list[Load], allowance: Allowance) -> str:
    """The limit on the pots or on one other load, as a count or as a weight. The `allowance` is rounded already."""
    load = loads[0]
    if load.traits.is_stacked:
        return str(allowance.pots)
    tonnes = allowance.loads.get(load.id, 0.0)
    return f"{tonnes / load.unit_mass:.0f}" if load.is_counted else weight_text(context.language, tonnes)


def deck_figures(context: RenderContext, allowance: Allowance) -> list[LoadFigure]:
    """The most that may be in each place, rounded: the pots first, then the catch on deck, and then cargo."""
    _, vessel, figures = context.language, context.vessel, []
    printed = allowance.rounded(vessel)
    for kind in sorted(ON_DECK, key=lambda kind: not KINDS[kind].is_stacked):
        traits, loads = KINDS[kind], [load for load in vessel.loads_of(kind) if load.mass]
        places = [loads] if traits.is_stacked and loads else [[load] for load in loads]
        for place in places:
            label = _.say(traits.heading or traits.name) if len(places) == 1 else place[0].name
            figures.append(LoadFigure(tuple(place), label, amount_text(context, place, printed)))
    if "fishing" not in vessel.services:
        most = printed.cargo(vessel)
        figures += [
            LoadFigure((one,), _("Cargo: {place}", place=one.name), weight_text(_, most[one.id], 5))
            for one in vessel.loads_of("cargo")
            if one.mass
        ]
    return figures


def lift_figures(context: RenderContext, allowance: Allowance) -> list[LoadFigure]:
    """The heaviest lift on each hook, rounded, and the most by which twin derricks may differ."""
    _, vessel, figures = context.language, context.vessel, []
    printed = allowance.rounded(vessel)
    hooks = [load for lift in vessel.appliances.values() for load in lift if load.mass]
    for name, lift in vessel.appliances.items():
        own = [load for load in lift if load.mass]
        for load in own:
            label = name if name and len(own) == 1 else _("One lift") if len(hooks) == 1 else load.name
            where = _.say(where_it_lifts(vessel, load))
            figures.append(LoadFigure((load,), label, amount_text(context, [load], printed), where))
        if are_twin_derricks(lift):
            difference = weight_text(_, printed.differences.get(name, 0.0))
            figures.append(LoadFigure(tuple(own), _("The two sides differ by at most"), difference, "", True))
    return figures


def load_figures(context: RenderContext, allowance: Allowance) -> list[LoadFigure]:
    """Every limit of an allowance, on deck and then on the hook."""
    return [*deck_figures(context, allowance), *lift_figures(context, allowance)]


def situation_words(context: RenderContext, situation: Situation, wider: Situation) -> str:
    """What sets a situation apart from a `wider` one, in words, as in "Hold empty; no frozen spray"."""
    _, vessel = context.language, context.vessel
    holds = [load.name for load in vessel.loads_of("catch_hold") if load.mass]
    wells, terms = [well.name for well in changing_wells(vessel)], []
    for names, fill, before in ((holds, situation.hold, wider.hold), (wells, situation.wells, wider.wells)):
        states = {
            "empty": _("{name}: empty", name=names),
            "part": _("{name}: filling or emptying", name=names),
            "full": _("{name}: full", name=names),
        }
        terms += [states[fill]] if fill != before else []
    if situation.stores_from > LEAST_STORES:
        terms.append(_("fuel, water, stores each over half"))
    if situation.passengers != wider.passengers:
        terms.append(_("no passengers and no luggage") if vessel.mass_of("luggage") else _("no passengers"))
    if wider.iced and not situation.iced:
        terms.append(_("no frozen spray"))
    said = "; ".join(terms)
    return said[:1].upper() + said[1:] or _("At any time")


def assumed_weights(context: RenderContext) -> str:
    """The sentence that gives the most of each weight that the limits count on, and the weight of a pot or a box."""
    _, vessel = context.language, context.vessel
    return (
        _("Assumed; never exceed. {weights}.", weights="; ".join(_weights(context))) if vessel.loads else ""
    )


def _weights(context: RenderContext) -> Iterator[str]:
    _, vessel = context.language, context.vessel
    for load in (load for load in vessel.loads or () if load.mass and not load.traits.limit):
        weight = weight_text(_, load.mass)
        if load.kind == "cargo" and "fishing" not in vessel.services:
            continue  # it has its own figure
        if load.kind == "passengers" and (count := vessel.settings.passengers.count):
            each = vessel.mass_of("passengers") / count
            yield f"{load.name}: {vessel.passengers_in(load)} × {weight_text(_, each)}"
        elif load.traits.holds_catch:
            yield _("{hold} (full): {weight}", hold=load.name, weight=weight)
        else:
            yield f"{load.name}: {weight}"
    counted = [load for load in vessel.loads or () if load.mass and load.is_counted]
    for kind in dict.fromkeys(load.kind for load in counted):
        rows: dict[str, list[str]] = {}
        for load in (load for load in counted if load.kind == kind):
            rows.setdefault(weight_text(_, load.unit_mass), []).append(load.name)
        for weight, names in rows.items():
            if len(rows) > 1 or kind not in ("pots", "boxes_deck"):
                yield _("{load}: {weight} each", load=names, weight=weight)
            else:
                yield (
                    _("one pot {weight}", weight=weight)
                    if kind == "pots"
                    else _("one box {weight}", weight=weight)
                )
    tiers = {(load.count, load.height) for load in counted if load.traits.is_stacked and is_sized(load)}
    if len(tiers) == 1:
        ((count, height),) = tiers
        yield _(
            "{count} pots to a tier {height:g} m high", count=count, height=at_most(round(height or 0.0, 6))
        )


def assumptions_paragraph(context: RenderContext) -> doc.Block:
    """The paragraph on the weights that the limits on deck count on."""
    return doc.Paragraph.of(assumed_weights(context))


def situations_table(context: RenderContext) -> doc.Block:
    """The table of the deck and lifting limits that hold only in certain situations. Empty if there are none."""
    _, permits = context.language, context.study.limits.permits
    if not (permits and permits.situations):
        return NOTHING
    heading = _("More, but only while:") if permits.always.allowance else _("Safe only while:")
    columns = [
        words(heading, 4),
        *(doc.Column(one.label, width=1.4) for one in load_figures(context, Allowance())),
    ]
    rows = [
        [
            situation_words(context, permit.situation, permits.widest),
            *(one.figure for one in load_figures(context, permit.allowance or Allowance())),
        ]
        for permit in permits.situations
    ]
    return table(columns, rows)
