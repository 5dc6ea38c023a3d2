"""The wheelhouse page, and the tables of the skipper's chapter."""

from collections.abc import Iterator
from itertools import groupby

from booklet.charts.drawings import cover_drawing
from booklet.guidance.guide import Zone
from booklet.guidance.orders import lifting_orders, well_orders
from booklet.limits.deck_loads.allowance import Allowance
from booklet.render import document as doc
from booklet.render.parts.context import KIND_NAMES, NOTHING, Cells, RenderContext, svg_figure, table, words
from booklet.render.parts.declarations import notices
from booklet.render.parts.guide_panels import ZONE_WORDS, guide_panels
from booklet.render.parts.limits import posted_limits
from booklet.render.parts.permits import assumed_weights, load_figures
from booklet.render.parts.wind import service_proviso
from booklet.support.messages import Message
from booklet.text.numerals import round_down, round_up
from booklet.text.skippers_weights import round_weight, weight_text
from booklet.text.status_words import margin_digits
from booklet.text.us_units import as_load
from booklet.vessel.kinds import CONSUMABLES, LIMITED

_SLACK_AWAY = Message("Gear snagged: slack away, never pull.")
_BAIL = Message("Bail at once. If she fills, stay with her.")
_ACTIONS = {
    "fishing": (_SLACK_AWAY, Message("Keep freeing ports clear.")),
    "passenger": (
        Message("Count the passengers before sailing."),
        Message("Keep them seated, evenly on both sides."),
    ),
    "tug": (
        Message("Never let the towline lead abeam."),
        Message("Release the tow before the deck edge reaches the water."),
    ),
    "general": (Message("Stow heavy things low."), Message("Keep few tanks part full.")),
}
_COMMON_ACTIONS = (
    Message("Keep the freeing ports clear and the bilges dry."),
    Message("Lash everything that can slide."),
    Message("With the sea astern, slow down or change course."),
)
_OPEN_ACTIONS = (
    Message("Keep people and catch low, and in the middle."),
    Message("When hauling, the others sit on the far side."),
    _SLACK_AWAY,
    _BAIL,
)


def guide_sheet(context: RenderContext) -> doc.Block:
    """The wheelhouse page: the limits, the pictures of loadings with their zones, the orders and what to do."""
    _, study = context.language, context.study
    warnings = {
        "pass": "",
        "fail": _("This vessel DOES NOT COMPLY with her stability rules. Do not sail on this guide."),
        "incomplete": _("The stability study is INCOMPLETE. Do not sail on this guide."),
    }
    permits, warning = study.limits.permits, warnings[study.status]
    if not warning and permits and not permits.granted and context.vessel.loads is not None:
        warning = _("No limits could be given. Sail only in the loadings that the booklet shows.")
    has_limits = bool(permits and permits.granted) and study.status == "pass"
    limits = {
        one.key: doc.BigFigure(one.name, one.figure or "")
        for one in posted_limits(context)
        if one.key not in (*LIMITED, "cargo")
    }
    panels = guide_panels(context)
    fishes = "fishing" in context.vessel.services
    heroes = ("passengers", "pull") if study.model and not fishes else ()
    hero = next((limits.pop(key) for key in (*heroes, *["freeboard"] * (not panels)) if key in limits), None)
    return doc.GuideSheet(
        title=_("Stability guide"),
        vessel=context.vessel.name,
        warning=warning,
        question=_("One more haul?") if has_limits and fishes else "",
        answer=_("Outside any limit, she may capsize."),
        limits=tuple(_open_boats_limits(context)) if has_limits and fishes and not panels else (),
        panels=panels,
        hero=hero,
        picture=None if panels else svg_figure(cover_drawing(study), _("Side view of the vessel")),
        figures=(*limits.values(), *_towing_figures(context)),
        danger=fast_gear_warning(context),
        orders=tuple(_posted_orders(context, has_lift_panel=len(panels) > len(study.pictures))),
        actions=tuple(map(_.say, _actions(context))),
        assumed=assumed_weights(context) if has_limits else "",
        footnote=_("Alterations or new equipment void this page. Seas can capsize any boat."),
    )


def fast_gear_warning(context: RenderContext) -> str:
    """The warning that fast gear can capsize the vessel, with the pull that does it. It is empty if it cannot."""
    _, gear = context.language, context.study.fast_gear
    if gear is None:
        return ""
    return _(
        "SNAGGED GEAR CAN CAPSIZE HER. She can pull {pull}; {less} turns her over. Slack away at once.",
        pull=weight_text(_, gear.pull),
        less=weight_text(_, round_weight(gear.capsizing, _.units)),
    )


def _open_boats_limits(context: RenderContext) -> Iterator[doc.BigFigure]:
    """Yields the people and the catch that an open boat was studied with, and its limits on other loads."""
    _, vessel, permits = context.language, context.vessel, context.study.limits.permits
    yield doc.BigFigure(
        _("People"), str(vessel.crew) if vessel.crew else weight_text(_, vessel.mass_of("crew"))
    )
    if (catch := vessel.mass_of("catch_hold")) or not vessel.mass_of("catch_deck"):
        yield doc.BigFigure(_("Catch"), weight_text(_, round_weight(catch, _.units, 3)))
    for one in load_figures(context, (permits and permits.always.allowance) or Allowance()):
        yield doc.BigFigure(one.label, one.figure)


def _posted_orders(context: RenderContext, *, has_lift_panel: bool) -> Iterator[str]:
    """Yields the orders for the page. Those on lifting and on filling a well are left out where they are pictured."""
    _, study = context.language, context.study
    if not context.vessel.is_open:
        yield _("At sea, shut doors and hatches.")
    if not study.model:
        yield _("Only initial stability was checked. Keep to the loadings in the booklet.")
    yield from map(_.say, study.loading_orders)
    if permits := study.limits.permits:
        is_filling_pictured = len(study.pictures) > 1 and study.pictures[1].permit.situation.wells == "part"
        yield from map(_.say, () if is_filling_pictured else well_orders(permits))
        yield from map(_.say, () if has_lift_panel else lifting_orders(permits))
    yield from filter(None, [service_proviso(context), *notices(context)])


def _actions(context: RenderContext) -> list[Message]:
    """What to do at sea. A fishing vessel's page has its orders too, and so room for less."""
    vessel = context.vessel
    if vessel.is_open and "fishing" in vessel.services:
        actions = list(_OPEN_ACTIONS)
    else:
        actions = [action for service in vessel.services for action in _ACTIONS[service]]
        is_full = context.study.orders and "fishing" in vessel.services
        actions += [_BAIL] if vessel.is_open else () if is_full else _COMMON_ACTIONS
    return [action for action in actions if not (context.study.fast_gear and action is _SLACK_AWAY)]


def _towing_figures(context: RenderContext) -> list[doc.BigFigure]:
    _, towing = context.language, context.vessel.settings.towing
    conditions = [condition for condition in context.study.conditions if condition.binds]
    heels = [heel for condition in conditions if (heel := condition.figures.get("towing_heel")) is not None]
    edges = [condition.angles["deck_edge"] for condition in conditions if "deck_edge" in condition.angles]
    edges += [
        row.deck_edge for row in context.study.limits.max_kg[-1:] if edges and row.deck_edge is not None
    ]
    figures = []
    if heels:
        name = _("Heel with {pull:g} t abeam", pull=as_load(towing.bollard_pull or 0))
        figures.append(doc.BigFigure(name, _("{heel:g}°", heel=round_up(max(heels), 0))))
    if edges and "tug" in context.vessel.services:
        figures.append(
            doc.BigFigure(
                _("Deck edge under, at her deepest"), _("{heel:g}°", heel=round_down(min(edges), 0))
            )
        )
    return figures


def guide_table(context: RenderContext) -> doc.Block:
    """The table behind the wheelhouse guide: each pictured loading's zone, governing criterion and KG margin."""
    _ = context.language
    tones: dict[Zone, doc.Tone] = {"green": "pass", "amber": "unknown", "red": "fail", "unknown": "muted"}
    columns = [
        words(_("Loading"), 3.6),
        words(_("Zone"), 1.9),
        words(_("Governing criterion"), 2.3),
        doc.Column(_("Fuel then"), "%", width=1.5),
        doc.Column(_("KG margin"), "m", width=1.4),
    ]
    rows = []
    for row in context.study.guide.rows:
        cells = [doc.Cell(_.say(row.name)), doc.Cell(_.say(ZONE_WORDS[row.zone]), tones[row.zone])]
        if row.zone == "red" and (row.margin or 0.0) > 0:
            rows.append(
                [
                    cells[0],
                    doc.Cell(_("Over the limit"), "fail"),
                    doc.Cell(_("More than the guide allows"), span=3),
                ]
            )
        elif row.reason:
            rows.append([*cells, doc.Cell(_.say(row.reason), span=3)])
        else:
            figures = [_.number(row.stores, 0), _.number(row.margin, margin_digits(row.margin), signed=True)]
            rows.append(
                [*cells, *map(doc.Cell, [_.say(row.governing.title) if row.governing else "", *figures])]
            )
    return table(columns, rows)


def tank_order(context: RenderContext) -> doc.Block:
    """The table of the order in which to use the tanks of each consumable liquid, the highest first."""
    _, rows = context.language, []
    for content in CONSUMABLES:
        tanks = sorted(
            (tank for tank in context.vessel.tanks or () if tank.kind == content), key=lambda tank: -tank.vcg
        )
        steps = [
            [tank.name for tank in same] for _vcg, same in groupby(tanks, key=lambda tank: round(tank.vcg, 1))
        ]
        if steps:
            rows.append([_.say(KIND_NAMES[content]), "  →  ".join(" + ".join(step) for step in steps)])
    return table([words(_("Liquid"), 1), words(_("Order of use, highest first"), 4)], rows)


def roll_table(context: RenderContext) -> doc.Block:
    """The table of the roll period to expect in each condition, beside its GM. Empty if none is known."""
    _, roll = context.language, context.study.roll
    if not roll:
        return NOTHING
    columns = [words(width=0.5), words(_("Condition"), 6), doc.Column("GM", "m"), doc.Column(_("Roll"), "s")]
    rows: list[Cells] = [
        [
            *context.condition_cells(condition),
            _.number(condition.gm, 3),
            _.number(roll.expected[condition.id], 1),
        ]
        for condition in context.study.conditions
        if condition.id in roll.expected
    ]
    return table(columns, rows) if rows else NOTHING
