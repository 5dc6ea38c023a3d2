"""The wheelhouse page, and the tables of the skipper's chapter."""

from collections.abc import Iterator
from itertools import groupby

from booklet.charts.drawings import cover_drawing
from booklet.charts.pictogram import boat_picture, zone_sign
from booklet.guidance.guide import DECK_ROW, GuideRow, Zone
from booklet.render import document as doc
from booklet.render.parts.context import KIND_NAMES, NOTHING, Cells, RenderContext, svg_figure, table, words
from booklet.render.parts.declarations import notices
from booklet.render.parts.limits import orders, printed_limits
from booklet.render.parts.permits import guide_limits, skippers_weight
from booklet.support.messages import Message
from booklet.text.numerals import round_down, round_up
from booklet.text.status_words import margin_digits
from booklet.text.us_units import as_load
from booklet.vessel.kinds import CONSUMABLES, LIMITED

ZONE_WORDS: dict[str, Message] = {
    "green": Message("Acceptable"),
    "amber": Message("On the limit"),
    "red": Message("Danger of capsize"),
    "unknown": Message("Not assessed"),
}
_ACTIONS = {
    "fishing": (
        Message("Get the catch below as soon as it is aboard."),
        Message("Gear fast on the bottom: slack away, do not pull."),
    ),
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
    Message("Gear fast on the bottom: slack away, do not pull."),
    Message("Bail at once. If she fills, stay with her."),
)


def guide_sheet(context: RenderContext) -> doc.Block:
    """The wheelhouse page: the limits, the pictures of loadings with their zones, the orders and what to do."""
    _, study = context.language, context.study
    warnings = {
        "pass": "",
        "fail": _("This vessel DOES NOT COMPLY with her stability rules. Do not sail on this guide."),
        "incomplete": _("The stability study is INCOMPLETE. Do not sail on this guide."),
    }
    on_deck = guide_limits(context) if study.status == "pass" else None
    limits = [one for one in printed_limits(context) if one.figure and one.key not in LIMITED]
    heroes = ("passengers", "pull") if study.model and not context.vessel.is_open else ("freeboard",)
    hero = None if study.guide.rows else next((limit for limit in limits if limit.key in heroes), None)
    picture = None if study.guide.rows else svg_figure(cover_drawing(study), _("Side view of the vessel"))
    said = (
        orders(context)
        if study.model
        else [_("Only initial stability was checked. Keep to the loadings in the booklet.")]
    )
    permits, warning = study.limits.permits, warnings[study.status]
    if not warning and permits and not permits.granted and context.vessel.loads is not None:
        warning = _("No limits could be given. Sail only in the loadings that the booklet shows.")
    actions = [
        *(action for service in context.vessel.services for action in _ACTIONS[service]),
        *_COMMON_ACTIONS,
    ]
    closures = [] if context.vessel.is_open else [_("At sea, keep doors and hatches shut.")]
    return doc.GuideSheet(
        title=_("Stability guide"),
        vessel=context.vessel.name,
        warning=warning,
        limits=on_deck,
        lines=tuple(_line(context, row) for row in study.guide.rows),
        hero=doc.BigFigure(hero.name, hero.figure or "") if hero else None,
        picture=picture,
        figures=(
            *(doc.BigFigure(one.name, one.figure or "") for one in limits if one is not hero),
            *_towing_figures(context),
        ),
        orders=(*closures, *said, *notices(context)),
        actions=tuple(map(_.say, _OPEN_ACTIONS if context.vessel.is_open else actions)),
        footnote=_("The stability booklet governs. No loading makes a boat safe in every sea."),
    )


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
            doc.BigFigure(_("Deck edge goes under from"), _("{heel:g}°", heel=round_down(min(edges), 0)))
        )
    return figures


def _mark(context: RenderContext, zone: Zone, note: str = "") -> doc.ZoneMark:
    word = context.language.say(ZONE_WORDS[zone])
    return doc.ZoneMark(zone, svg_figure(zone_sign(zone), word), word, note)


def _line(context: RenderContext, row: GuideRow) -> doc.GuideLine:
    _, study = context.language, context.study
    title, deck = _.say(row.name), study.guide.deck if row.id == DECK_ROW else None
    marks = [
        _mark(context, row.zone, _("Do not take this loading to be safe.") if row.zone == "unknown" else "")
    ]
    has_table = bool(study.limits.permits and study.limits.permits.situations) and study.status == "pass"
    if deck and deck.red_from is not None and study.status == "pass":
        marks = list(_deck_marks(context, deck.amber_from or 0.0, deck.red_from, has_table))
    elif row.zone == "red" and has_table:
        marks = [_mark(context, "red", _("unless a row of the table fits"))]
    return doc.GuideLine(title, svg_figure(boat_picture(study, row), title), tuple(marks))


def _deck_marks(
    context: RenderContext, amber_from: float, limit: float, has_table: bool
) -> Iterator[doc.ZoneMark]:
    """The marks of the zones that the deck catch passes through.

    Where the table has several lines, so has the limit, and the picture points to them.
    """
    _, listed = context.language, context.vessel.mass_of("catch_deck")
    none, green, most = (skippers_weight(context, tonnes, listed) for tonnes in (0.0, amber_from, limit))
    if green != none:
        yield _mark(context, "green", _("up to {weight}", weight=green))
    if most != green or has_table:
        yield _mark(
            context, "amber", _("within the table") if has_table else _("up to {weight}", weight=most)
        )
    if has_table:
        yield _mark(context, "red", _("past the table"))
    else:
        yield _mark(context, "red", _("any catch") if most == none else _("over {weight}", weight=most))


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
        if row.reason:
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
