"""The wheelhouse page, and the tables of the skipper's chapter."""

from itertools import groupby

from booklet.figures.drawings import cover_drawing
from booklet.figures.pictogram import boat_picture, zone_sign
from booklet.render import document as doc
from booklet.render.parts.kit import KIND_NAMES, NOTHING, Cells, Kit, svg_figure, table, words
from booklet.render.parts.limits import printed_limits, provisos
from booklet.study.guide import DECK_ROW, DeckCatch, GuideRow, Zone
from booklet.study.wording import margin_digits, round_down, round_up
from booklet.text.messages import Message
from booklet.vessel.kinds import CONSUMABLES

ZONE_WORDS: dict[str, Message] = {
    "green": Message("Acceptable"),
    "amber": Message("On the limit"),
    "red": Message("Danger of capsize"),
    "unknown": Message("Not assessed"),
}
_COLUMNS: tuple[Zone, ...] = ("green", "amber", "red")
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
    Message("At sea, keep doors and hatches shut."),
    Message("Keep the freeing ports clear and the bilges dry."),
    Message("Lash everything that can slide."),
    Message("With the sea astern, slow down or change course."),
)


def guide_sheet(kit: Kit) -> doc.Block:
    _, study = kit.language, kit.study
    warnings = {
        "pass": "",
        "fail": _("This vessel DOES NOT COMPLY with her stability rules. Do not sail on this guide."),
        "incomplete": _("The stability study is INCOMPLETE. Do not sail on this guide."),
    }
    limits = [limit for limit in printed_limits(kit) if limit.figure]
    heroes = ("passengers", "pull") if kit.study.ship else ("freeboard",)
    hero = next((limit for limit in limits if limit.key in heroes), None)
    picture = None if study.guide.rows else svg_figure(cover_drawing(kit.study), _("Side view of the vessel"))
    footnote = _("The stability booklet governs. No loading makes a boat safe in every sea.")
    if any(row.zone != "unknown" for row in study.guide.rows):
        method = _(
            "Each row is calculated for this boat, upright and with nothing hoisted, at the worst state of fuel."
        )
        footnote = f"{method} {footnote}"
    own_actions = [action for service in kit.vessel.services for action in _ACTIONS[service]]
    return doc.GuideSheet(
        title=_("Stability guide"),
        vessel=kit.vessel.name,
        warning=warnings[study.status],
        headings=(_("Where the catch and gear are"), *(_.say(ZONE_WORDS[zone]) for zone in _COLUMNS)),
        lines=tuple(_line(kit, row) for row in study.guide.rows),
        hero=doc.BigFigure(hero.name, hero.figure or "") if hero else None,
        picture=picture,
        figures=(
            *(doc.BigFigure(one.name, one.figure or "") for one in limits if one is not hero),
            *_towing_figures(kit),
        ),
        proviso=provisos(kit)
        if kit.study.ship
        else _("Only initial stability was checked. Keep to the loadings in the booklet."),
        actions=tuple(map(_.say, (*own_actions, *_COMMON_ACTIONS))),
        footnote=footnote,
    )


def _towing_figures(kit: Kit) -> list[doc.BigFigure]:
    _, towing = kit.language, kit.vessel.settings.towing
    conditions = [condition for condition in kit.study.conditions if condition.binds]
    heels = [heel for condition in conditions if (heel := condition.figures.get("towing_heel")) is not None]
    edges = [condition.angles["deck_edge"] for condition in conditions if "deck_edge" in condition.angles]
    edges += [row.deck_edge for row in kit.study.limits.max_kg[-1:] if edges and row.deck_edge is not None]
    figures = []
    if heels:
        name = _("Heel with {pull:g} t abeam", pull=towing.bollard_pull)
        figures.append(doc.BigFigure(name, _("{heel:g}°", heel=round_up(max(heels), 0))))
    if edges and "tug" in kit.vessel.services:
        figures.append(
            doc.BigFigure(_("Deck edge goes under from"), _("{heel:g}°", heel=round_down(min(edges), 0)))
        )
    return figures


def _line(kit: Kit, row: GuideRow) -> doc.GuideLine:
    _, deck = kit.language, kit.study.guide.deck if row.id == DECK_ROW else None
    title, word = _.say(row.name), _.say(ZONE_WORDS[row.zone])
    sign, notes = svg_figure(zone_sign(row.zone), word), _deck_notes(kit, row, deck) if deck else {}
    if row.zone == "unknown":
        note = " ".join(filter(None, [_("Do not take this loading to be safe."), notes.get("unknown")]))
        marks = [doc.ZoneMark(row.zone, sign, word, note)]
    else:
        marks = [
            doc.ZoneMark(zone, sign, word, notes.get(zone, ""))
            if zone == row.zone
            else doc.ZoneMark(zone, note=notes.get(zone, ""))
            for zone in _COLUMNS
        ]
    detail = (
        _("Drawn with {mass:.1f} t, nothing hoisted. Never pass the limit below.", mass=deck.drawn)
        if deck
        else ""
    )
    return doc.GuideLine(title, detail, svg_figure(boat_picture(kit.study, row), title), tuple(marks))


def _deck_notes(kit: Kit, row: GuideRow, deck: DeckCatch) -> dict[str, str]:
    """The tonnes on deck that each zone spans. The page must not call acceptable what its own limit forbids."""
    _ = kit.language
    amber, red = round_down(deck.amber_from, 1), round_down(deck.red_from, 1)
    notes, most = {}, kit.study.limits.deck_catch
    if amber and row.zone != "green":
        amber = min(amber, round_down(most.value if most else None, 1) or 0.0)
    if amber:
        notes["green"] = _("up to {mass:.1f} t", mass=amber)
    if amber is not None and red is not None and red > amber:
        notes["amber"] = _("{low:.1f} to {high:.1f} t", low=amber, high=red)
    if red is not None:
        notes["red"] = _("over {mass:.1f} t", mass=red) if red else _("any catch")
        notes["unknown"] = _("Danger of capsize over {mass:.1f} t.", mass=red)
    return notes


def guide_table(kit: Kit) -> doc.Block:
    _ = kit.language
    tones: dict[Zone, doc.Tone] = {"green": "pass", "amber": "unknown", "red": "fail", "unknown": "muted"}
    columns = [
        words(_("Loading"), 3.6),
        words(_("Zone"), 1.9),
        words(_("Governing criterion"), 2.3),
        doc.Column(_("Worst stores"), "%", width=1.5),
        doc.Column(_("KG margin"), "m", width=1.4),
    ]
    rows = []
    for row in kit.study.guide.rows:
        cells = [doc.Cell(_.say(row.name)), doc.Cell(_.say(ZONE_WORDS[row.zone]), tones[row.zone])]
        if row.reason:
            rows.append([*cells, doc.Cell(_.say(row.reason), span=3)])
        else:
            figures = [_.number(row.stores, 0), _.number(row.margin, margin_digits(row.margin), signed=True)]
            rows.append(
                [*cells, *map(doc.Cell, [_.say(row.governing.title) if row.governing else "", *figures])]
            )
    return table(columns, rows)


def tank_order(kit: Kit) -> doc.Block:
    _, rows = kit.language, []
    for content in CONSUMABLES:
        tanks = sorted(
            (tank for tank in kit.vessel.tanks or () if tank.kind == content), key=lambda tank: -tank.vcg
        )
        steps = [
            [tank.name for tank in same] for _vcg, same in groupby(tanks, key=lambda tank: round(tank.vcg, 1))
        ]
        if steps:
            rows.append([_.say(KIND_NAMES[content]), "  →  ".join(" + ".join(step) for step in steps)])
    return table([words(_("Liquid"), 1), words(_("Order of use, highest first"), 4)], rows)


def roll_table(kit: Kit) -> doc.Block:
    _, roll = kit.language, kit.study.roll
    if not roll:
        return NOTHING
    columns = [words(width=0.5), words(_("Condition"), 6), doc.Column("GM", "m"), doc.Column(_("Roll"), "s")]
    rows: list[Cells] = [
        [*kit.condition_cells(condition), _.number(condition.gm, 3), _.number(roll.expected[condition.id], 1)]
        for condition in kit.study.conditions
        if condition.id in roll.expected
    ]
    return table(columns, rows) if rows else NOTHING
