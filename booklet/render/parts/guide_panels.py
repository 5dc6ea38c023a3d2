"""The framed pictures of a fishing vessel's wheelhouse page, each with the figures that belong to it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import ascii_uppercase

from booklet.charts.lift_picture import lift_picture
from booklet.charts.pictogram import boat_picture, zone_sign
from booklet.guidance.guide import Zone
from booklet.guidance.pictures import Picture, graded_loads
from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.permit import Permit
from booklet.render import document as doc
from booklet.render.parts.context import RenderContext, svg_figure
from booklet.render.parts.permits import (
    LoadFigure,
    amount_text,
    deck_figures,
    lift_figures,
    load_figures,
    situation_words,
)
from booklet.support.messages import Message
from booklet.text.numerals import round_down
from booklet.text.skippers_weights import weight_text

ZONE_WORDS: dict[str, Message] = {
    "green": Message("Acceptable"),
    "amber": Message("On the limit"),
    "red": Message("Danger of capsize"),
    "unknown": Message("Not assessed"),
}


def guide_panels(context: RenderContext) -> tuple[doc.GuidePanel, ...]:
    """A panel for each picture of the hold or the wells, and one for the lifts, seen from astern.

    A lift's figure stands in the last if it never changes, and else in each of the others.
    """
    pictures = context.study.pictures
    permits = [
        one for picture in pictures if picture.permit.situation.wells != "part" for one in _permits(picture)
    ]
    lifts = [lift_figures(context, permit.allowance) for permit in permits if permit.allowance]
    changing = {one.label for own in lifts for one in own if one not in lifts[0]}
    if any(one.label in changing for own in lifts for one in own if not one.is_difference):
        changing |= {one.label for one in lifts[0] if one.is_difference}
    panels = [_panel(context, picture, lifts[0] if lifts else [], changing) for picture in pictures]
    return (*panels, _lift_panel(context, lifts[0], changing)) if lifts and lifts[0] else tuple(panels)


def _permits(picture: Picture) -> tuple[Permit, ...]:
    return picture.permit, *picture.lines


def _mark(context: RenderContext, zone: Zone, note: str = "") -> doc.ZoneMark:
    word = context.language.say(ZONE_WORDS[zone])
    return doc.ZoneMark(zone, svg_figure(zone_sign(zone), word), word, note)


def _panel(
    context: RenderContext, picture: Picture, lifts: Sequence[LoadFigure], changing: set[str]
) -> doc.GuidePanel:
    _, allowance = context.language, picture.permit.allowance
    title, figures = _.say(picture.name), []
    if allowance:
        own = lift_figures(context, allowance)
        shown = [*deck_figures(context, allowance), *(one for one in own if one.label in changing)]
        figures = [doc.BigFigure(_with_unit_mass(context, one), one.figure) for one in shown]
        if own and not any(allowance.lifts(context.vessel).values()) and own != lifts:
            figures = [*figures[: len(deck_figures(context, allowance))], doc.BigFigure(_("One lift"), "0")]
    drawing = svg_figure(boat_picture(context.study, picture), title)
    return doc.GuidePanel(
        title,
        drawing,
        tuple(figures),
        tuple(_lines(context, picture)),
        tuple(_marks(context, picture, len(figures))),
    )


def _with_unit_mass(context: RenderContext, figure: LoadFigure) -> str:
    """The label of a figure. That of a count says what each piece weighs, if all weigh the same."""
    _ = context.language
    weights = {weight_text(_, load.unit_mass) for load in figure.loads if load.is_counted}
    return f"{figure.label} ({weights.pop()})" if len(weights) == 1 else figure.label


def _lines(context: RenderContext, picture: Picture) -> Iterator[doc.BigFigure]:
    """Yields what a picture allows more in each narrower state: the words for that, and the figures that rise."""
    _, own, permits = context.language, picture.permit, context.study.limits.permits
    before = load_figures(context, own.allowance) if own.allowance else []
    for line in picture.lines:
        more = [one for one in load_figures(context, line.allowance or Allowance()) if one not in before]
        state = situation_words(context, line.situation, own.situation)
        if more or not own.allowance:
            yield doc.BigFigure(
                state, " · ".join(f"{one.label} {one.figure}" for one in more) or _("Deck clear")
            )
    if permits and own.allowance and own.situation.iced != permits.widest.iced:
        yield doc.BigFigure(_("Never with frozen spray on her"), "")


def _marks(context: RenderContext, picture: Picture, figures: int) -> Iterator[doc.ZoneMark]:
    """Yields the zones that the loads of a picture, which has so many `figures`, pass through as they grow."""
    _, study, vessel = context.language, context.study, context.vessel
    if picture.permit.allowance is None:
        if study.status != "pass" or not (study.limits.permits and study.limits.permits.granted):
            yield _mark(context, "unknown", _("Do not take this loading to be safe."))
        elif picture.permit.situation.wells == "part":
            yield _mark(context, "red", _("at sea: do it in port"))
        else:
            yield _mark(context, "red", _("except as written above") if picture.lines else "")
        return
    whole, green = picture.permit.allowance.rounded(vessel), picture.green
    # A fishing vessel's page has no room for these words.
    within, past = (
        ("", "") if "fishing" in vessel.services else (_("within these figures"), _("with any more"))
    )
    if green:
        yield _mark(context, "green", _green_note(context, green, whole, is_alone=figures == 1) or within)
    if green != whole:
        yield _mark(context, "amber", within)
    yield replace(_mark(context, "red", past), word=_("Stop"))


def _green_note(context: RenderContext, green: Allowance, whole: Allowance, *, is_alone: bool) -> str:
    """What sets the `green` of a picture apart from the `whole` of its limits, in words. Empty if nothing does.

    The load is named unless its figure `is_alone` in the picture.
    """
    _, vessel, graded = context.language, context.vessel, graded_loads(context.vessel)
    if green == whole:
        return ""
    lifting = [_("when not lifting")] * (green.lifts(vessel) != whole.lifts(vessel))
    if "fishing" not in vessel.services:
        limits = deck_figures(context, whole)
        less = [one for one in deck_figures(context, green) if one not in limits]
        return ", ".join([f"{one.loads[0].name} ≤ {one.figure}" for one in less] + lifting)
    if not green.tonnes(vessel):
        return _("deck clear")
    amount, terms = amount_text(context, graded, green) if graded else "", []
    if graded and not graded[0].is_counted and _.units != "us":
        # Under a figure in tonnes, kilograms would look like more.
        tonnes, most = (one.loads.get(graded[0].id, 0.0) for one in (green, whole))
        amount = _("{figure:g}", figure=round_down(tonnes, 1)) + " t" if 0.1 <= tonnes < 1 <= most else amount
    if green.pots and not any(green.loads.values()):
        return _("up to {count} pots, nothing else", count=amount)
    if not green.covers(whole, vessel, graded):
        terms.append(
            _("up to {count} pots", count=amount)
            if whole.pots
            else _("up to {weight}", weight=amount)
            if is_alone
            else _("catch up to {weight}", weight=amount)
        )
    return ", ".join(terms + lifting)


def _lift_panel(context: RenderContext, lifts: Sequence[LoadFigure], changing: set[str]) -> doc.GuidePanel:
    _ = context.language
    hooks = [one.loads[0] for one in lifts if not one.is_difference]
    letters = dict(zip(hooks, ascii_uppercase if len(hooks) > 1 else [""], strict=False))
    figures = [
        doc.BigFigure(
            f"({letter}) {one.label}"
            if not one.is_difference and (letter := letters.get(one.loads[0]))
            else one.label,
            "" if one.label in changing else one.figure,
            one.where,
        )
        for one in lifts
        if not (one.is_difference and one.label in changing)
    ]
    is_several = len({load.appliance for load in hooks}) > 1
    title = _("Plus one lift at a time") if is_several else _("Plus lifting")
    lines = [doc.BigFigure(_("For the weight, see the picture that fits her."), "")] * bool(changing)
    drawing = lift_picture(_, context.study, [(load, letters.get(load, "")) for load in hooks])
    return doc.GuidePanel(
        title, svg_figure(drawing, _("The lifts, seen from astern")), tuple(figures), tuple(lines), ()
    )
