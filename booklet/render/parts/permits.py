"""The limits on deck as a skipper reads them, wherever they are printed."""

from booklet.limits.deck_loads.allowance import Situation
from booklet.limits.deck_loads.permits import Permit
from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, RenderContext, table, words
from booklet.support.messages import Message
from booklet.text.numerals import round_down
from booklet.text.us_units import LOAD
from booklet.vessel.kinds import KINDS, ON_DECK

_HOLDS = {"empty": Message("hold empty"), "full": Message("hold full")}
_ALL_HOLDS = {"empty": Message("all holds empty"), "full": Message("all holds full")}
# A load that is listed at under this [t] is spoken of in kilograms.
_LIGHT = 1.0


def skippers_weight(context: RenderContext, tonnes: float, listed: float) -> str:
    """A limit in `tonnes` as text for the skipper: rounded down, in the unit that suits the `listed` [t] load."""
    _ = context.language
    if listed < _LIGHT:
        return _.quantity(round_down(1000 * tonnes, -1), 0, "kg")
    digits = 1 if tonnes >= 1 else 2
    return _.quantity(round_down(tonnes, digits), digits, LOAD)


def deck_figures(context: RenderContext, permit: Permit) -> dict[str, str]:
    """The most that a permit allows on deck, as text, for each kind of deck load that the vessel lists."""
    vessel, allowance, figures = context.vessel, permit.allowance, {}
    for kind in ON_DECK:
        if allowance and vessel.mass_of(kind):
            most = allowance.most(vessel, kind) or 0.0
            figures[kind] = (
                f"{most:.0f}" if kind == "pots" else skippers_weight(context, most, vessel.mass_of(kind))
            )
    return figures


def lift_figures(context: RenderContext, permit: Permit) -> dict[str, str]:
    """The heaviest lift that a permit allows, as text, by the name of each appliance."""
    lifts = permit.allowance.lifts(context.vessel) if permit.allowance else {}
    lightest = min(
        (sum(load.mass for load in context.vessel.appliances[name]) for name in lifts), default=0.0
    )
    return {name: skippers_weight(context, tonnes, lightest) for name, tonnes in lifts.items()}


def situation_words(context: RenderContext, situation: Situation) -> str:
    """What must be true for a situation's limits to hold, in words, as in "Hold empty AND no frozen spray"."""
    _, vessel = context.language, context.vessel
    wells = tuple(well.name for well in vessel.wells if well.use in ("any", "empty-or-full"))
    terms = []
    holds = tuple(load.name for load in vessel.loads_of("catch_hold") if load.mass)
    if situation.hold != "any" and vessel.wells:  # a crew may call a well a hold too
        terms.append(
            _("{holds}: full", holds=holds) if situation.hold == "full" else _("{holds}: empty", holds=holds)
        )
    elif situation.hold != "any":
        terms.append(
            _.say((_ALL_HOLDS if len(vessel.loads_of("catch_hold")) > 1 else _HOLDS)[situation.hold])
        )
    if situation.wells != "any":
        terms.append(
            _("{tanks}: full", tanks=wells) if situation.wells == "full" else _("{tanks}: empty", tanks=wells)
        )
    if situation.stores_from > Situation().stores_from:
        terms.append(_("fuel, water and stores over half"))
    if vessel.settings.ices and not situation.iced:
        terms.append(_("no frozen spray"))
    joint = _("AND")
    said = f" {joint} ".join(terms)
    return said[:1].upper() + said[1:]


def _open_boats_load(context: RenderContext) -> dict[str, str]:
    """The people and the catch that an open boat was studied with, by their headings."""
    _, vessel = context.language, context.vessel
    crew, catch = vessel.mass_of("crew"), vessel.mass_of("catch_hold")
    people = str(vessel.crew) if vessel.crew else skippers_weight(context, crew, crew)
    return {_("People"): people, _("Catch"): skippers_weight(context, catch, catch)} if vessel.is_open else {}


def guide_limits(context: RenderContext) -> doc.GuideLimits | None:
    """The wheelhouse guide's table of what may be on deck or lifted in each situation. None if there are no limits."""
    _, permits = context.language, context.study.limits.permits
    if not (permits and permits.granted):
        return None
    kinds, appliances = deck_figures(context, permits.granted[0]), lift_figures(context, permits.granted[0])
    carried = _open_boats_load(context)
    headings = [*carried, *(_.say(KINDS[kind].heading or KINDS[kind].name) for kind in kinds)]
    headings += [_("One lift: {appliance}", appliance=name) if name else _("One lift") for name in appliances]
    if not (headings or permits.situations):
        return None

    def figures(permit: Permit) -> list[str]:
        return [
            *carried.values(),
            *deck_figures(context, permit).values(),
            *lift_figures(context, permit).values(),
        ]

    is_always = permits.always.allowance is not None
    return doc.GuideLimits(
        question=_("One more haul?"),
        answer=_("Only if you then stay within one whole row of this table, and keep the least freeboard.")
        if permits.situations
        else _("Only if you then stay within all these figures, and keep the least freeboard."),
        otherwise="" if is_always else _("In any other state: DANGER OF CAPSIZE, even with a bare deck."),
        headings=tuple(headings),
        always=(_("At any time"), *figures(permits.always)) if is_always else (),
        more=_("More, but only while:") if is_always else _("Safe only while:"),
        situations=tuple(
            (situation_words(context, one.situation), *figures(one)) for one in permits.situations
        ),
    )


def situations_table(context: RenderContext) -> doc.Block:
    """The table of the deck and lifting limits that hold only in certain situations. Empty if there are none."""
    limits = guide_limits(context)
    if not (limits and limits.situations):
        return NOTHING
    columns = [words(limits.more, 4), *(doc.Column(heading, width=1.4) for heading in limits.headings)]
    return table(columns, limits.situations)
