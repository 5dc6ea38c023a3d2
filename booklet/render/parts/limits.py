"""The operating limits, as the summary and the wheelhouse page give them, and their details."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from booklet.limits.deck_loads.permit import Permit
from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, Cells, RenderContext, group, table, total, words
from booklet.render.parts.permits import LoadFigure, load_figures
from booklet.render.parts.wind import service_proviso
from booklet.results.contents import has_short_booklet
from booklet.rules.largest import Limit
from booklet.support.messages import Message
from booklet.text.numerals import round_down, round_up
from booklet.text.us_units import LOAD, WATERLINE
from booklet.vessel.kinds import KINDS, ON_DECK

_PASSENGER_LIMITS = {
    "seats": Message("Seats"),
    "shelter": Message("Shelter from the weather"),
    "turning": Message("Heel in a turn"),
    "crowding": Message("Heel from crowding"),
    "freeboard": Message("Freeboard"),
    "gm": Message("Metacentric height"),
    "other": Message("The other stability criteria"),
}


@dataclass(frozen=True)
class PrintedLimit:
    """One operating limit, as words to print.

    `figure` has its unit, and is None where there is none. `basis` is what sets it, or why there is none.
    """

    key: str
    name: str
    figure: str | None
    basis: str
    appliance: str = ""


def _basis(context: RenderContext, limit: Limit) -> str:
    _ = context.language
    if limit.reason:
        return _.say(limit.reason)
    if limit.governing is None:
        return _.say(limit.basis) if context.study.model else _("The deepest loading measured")
    return (
        _("The maximum draught stated")
        if limit.governing.kind == "max-draught"
        else _.say(limit.governing.title)
    )


def printed_limits(context: RenderContext) -> list[PrintedLimit]:
    """Each operating limit that applies to the vessel, in words and rounded to its safe side."""
    _, limits, roll = context.language, context.study.limits, context.study.roll

    def printed(key: str, name: str, limit: Limit, digits: int, unit: str) -> PrintedLimit:
        figure = None if limit.value is None else _.quantity(round_down(limit.value, digits), digits, unit)
        return PrintedLimit(key, name, figure, _basis(context, limit))

    size = context.vessel.settings.dimensions
    has_side = any(one.kind == "least-freeboard" for one in context.study.required)
    rows = [printed("draught", _("Maximum draught"), limits.draught, 2, WATERLINE)]
    if limits.draught_at_marks != limits.draught.value or (limits.draught.value and size.has_marks):
        name = (
            _("Maximum draught, mean of marks")
            if size.has_marks
            else _("Maximum draught amidships, with the keel")
        )
        rows.append(
            replace(
                printed("marks", name, Limit(limits.draught_at_marks), 2, WATERLINE),
                basis=_("From the underside of the keel"),
            )
        )
    if size.depth:
        figure = (
            None
            if limits.min_freeboard is None
            else _.quantity(round_up(limits.min_freeboard, 2), 2, WATERLINE)
        )
        rows.append(
            PrintedLimit(
                "freeboard",
                _("Least freeboard amidships") if has_side else _("Least freeboard"),
                figure,
                _("Amidships, depth less maximum draught"),
            )
        )
    if least := max(
        (one.limit or 0.0 for one in context.study.required if one.kind == "least-freeboard"), default=0.0
    ):
        figure = _.quantity(round_up(least, 2), 2, WATERLINE)
        rows.append(PrintedLimit("side", _("Least freeboard, lowest point"), figure, _("Her rule book")))
    rows += [row for row in _deck_limits(context) if row.figure or not context.vessel.is_open]
    if limits.bollard_pull:
        # The criteria may allow more than the vessel was checked with, and then with its deck under water.
        most = printed("pull", _("Greatest pull on the towline"), limits.bollard_pull, 1, LOAD)
        stated = context.vessel.settings.towing.bollard_pull or 0
        if stated < (limits.bollard_pull.value or 0):
            basis = _("Her stated bollard pull. The criteria alone would allow {figure}.", figure=most.figure)
            most = replace(printed("pull", most.name, Limit(stated), 1, LOAD), basis=basis)
        rows.append(most)
    if passengers := limits.passengers:
        posted = replace(passengers.most, value=limits.posted_passengers)
        most = printed("passengers", _("Most passengers"), posted, 0, "")
        setting = [
            _PASSENGER_LIMITS[name] for name, limit in passengers.by.items() if limit.value == posted.value
        ]
        basis = _("{value}", value=setting) if setting else _("As stated by the architect")
        rows.append(most if most.figure is None else PrintedLimit(most.key, most.name, most.figure, basis))
    if roll and (seconds := longest_roll(context)):
        own = _("Her own least GM") if context.study.model else _("GM by the formula")
        basis = own if seconds < roll.stored else _("Rule of thumb of FAO Technical Paper 517")
        figure = f"{_.number(round_down(seconds, 1), 1)} s"
        rows.append(PrintedLimit("roll", _("Longest roll, tanks full"), figure, basis))
    return rows


def posted_limits(context: RenderContext) -> list[PrintedLimit]:
    """The limits that the skipper is given. The one draught among them is as the marks read it."""
    limits = [one for one in printed_limits(context) if one.figure]
    has_marks = any(one.key == "marks" for one in limits)
    return [one for one in limits if not (has_marks and one.key == "draught")]


def longest_roll(context: RenderContext) -> float | None:
    """The longest period [s] of roll that a decked fishing vessel may have with full stores, or None with no limit."""
    study, own = context.study, context.study.limits.longest_roll
    if not study.roll or "fishing" not in context.vessel.services or context.vessel.is_open:
        return None
    return min(own or study.roll.stored, study.roll.stored) if study.model or own else None


def _deck_limits(context: RenderContext) -> Iterator[PrintedLimit]:
    _, permits = context.language, context.study.limits.permits
    if not permits:
        return
    vessel, always = context.vessel, permits.always
    figures = load_figures(context, always.allowance) if always.allowance else []
    fishes = "fishing" in vessel.services
    for kind in (*ON_DECK, "catch_hoist", "lift", *["cargo"] * (not fishes)):
        if not (
            vessel.mass_of(kind)
            or (fishes and (KINDS[kind].usual_for or kind == "catch_hoist" or vessel.loads_of(kind)))
        ):
            continue
        own, traits = [one for one in figures if one.loads[0].kind == kind], KINDS[kind]
        if not own:
            yield PrintedLimit(
                kind, _.say(traits.limit_name), None, _basis(context, always.limit(vessel, kind))
            )
        for one in own:
            is_named = len(own) > 1 or one.loads[0].appliance or kind == "cargo"
            place = one.loads[0].name if kind == "cargo" else one.label
            name = (
                _("{limit}: {place}", limit=traits.limit_name, place=place)
                if is_named
                else _.say(traits.limit_name)
            )
            basis = _load_basis(context, always, one)
            yield PrintedLimit(
                kind,
                one.label if one.is_difference else name,
                one.figure,
                basis,
                place if is_named else "",
            )


def _load_basis(context: RenderContext, permit: Permit, figure: LoadFigure) -> str:
    """What sets a limit on deck or on the hook: a criterion, or that the vessel has room or gear for no more."""
    _, vessel, traits = context.language, context.vessel, figure.loads[0].traits
    if figure.is_difference:
        return _("With each side within its own limit")
    if not (permit.allowance and permit.allowance.is_all(vessel, figure.loads)):
        return _basis(context, permit.setting(figure.loads))
    if traits.place == "hanging":
        return _("The load listed for the gear")
    return _("All that she has") if traits.is_stacked else _("All that its place is listed to hold")


def orders(context: RenderContext) -> list[str]:
    """The orders to the skipper that the limits rest on, and any restriction of service, as sentences."""
    return [*map(context.language.say, context.study.orders), *filter(None, [service_proviso(context)])]


def limits_table(context: RenderContext) -> doc.Block:
    """The table of operating limits with what sets each, and under it the orders that they rest on."""
    _ = context.language
    rows: list[Cells] = [
        [row.name, row.figure or doc.Cell(_("No safe figure"), "unknown"), row.basis]
        for row in printed_limits(context)
    ]
    kgs = [row.limit.kg for row in context.study.limits.printed_max_kg if row.limit.kg is not None]
    if kgs and not has_short_booklet(context.study):
        span = _("{low:.3f} to {high:.3f} m", low=round_down(min(kgs), 3), high=round_down(max(kgs), 3))
        rows.append([_("Maximum KG"), span, doc.Cell(_("By displacement: see the table"), link="#max-kg")])
    listed = table([words(_("Limit"), 3), words(_("Value"), 2), words(_("Set by"), 4.5)], rows)
    said = " ".join(orders(context))
    return group(listed, doc.Paragraph.of(said, strong=True)) if said else listed


def passenger_table(context: RenderContext) -> doc.Block:
    """The table of how many passengers each rule allows, and the least of these. Empty with no passenger limits."""
    _, limits = context.language, context.study.limits.passengers
    if not limits:
        return NOTHING
    rows: list[Cells | doc.Row] = []
    for name, limit in limits.by.items():
        is_open = limit.value is not None and limit.governing is None and name not in ("seats", "shelter")
        figure = (
            doc.Cell(_("Not assessed"), "unknown")
            if limit.value is None
            else f"{'≥ ' * is_open}{limit.value:.0f}"
        )
        rows.append(
            [
                _.say(_PASSENGER_LIMITS[name]),
                figure,
                "",
                _basis(context, limit) if limit.reason or limit.governing else "",
            ]
        )
    if not context.vessel.settings.passengers.has_places:
        rows.append(
            [_("As stated by the architect"), _.number(context.vessel.settings.passengers.count, 0), "", ""]
        )
    rows.append(total([_("The least of these"), _.number(limits.most.value, 0), "", ""]))
    if (posted := context.study.limits.posted_passengers) != limits.most.value:
        rows.append(
            total(
                [
                    _("On the placard"),
                    _.number(posted, 0),
                    "",
                    _("The number that her voyage was worked with"),
                ]
            )
        )
    return table(
        [
            words(_("Limit"), 3),
            doc.Column(_("Passengers"), width=1.4),
            words(width=0.2),
            words(_("Set by"), 4),
        ],
        rows,
    )


def towing_table(context: RenderContext) -> doc.Block:
    """The table of the heel at full towline pull, beside the deck edge and flooding angles, in each binding
    condition.
    """
    _ = context.language
    columns = [
        doc.Column(title, "°", width=1.7) for title in (_("Heel at full pull"), _("Deck edge"), _("Flooding"))
    ]
    rows: list[Cells] = [
        [
            *context.condition_cells(c),
            *_.numbers(1, c.figures.get("towing_heel"), c.angles.get("deck_edge"), c.flooding_angle),
        ]
        for c in context.study.conditions
        if c.binds
    ]
    return table([words(width=0.5), words(_("Condition"), 5), *columns], rows)
