"""The general arrangement, the fish pounds and the freeboard mark."""

from booklet.charts.arrangement import Place, arrangement_plan, arrangement_profile, places_of
from booklet.charts.freeboard_mark import LINE_LENGTH, LINE_WIDTH, freeboard_mark
from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, RenderContext, group, svg_figure, table, words
from booklet.render.parts.cover import outline_caption
from booklet.results.contents import has_part
from booklet.support.messages import Message
from booklet.text.us_units import LOAD, SHORT_LENGTH
from booklet.vessel.spaces import FAR

_SORTS = {
    "compartment": Message("Compartment"),
    "tank": Message("Tank"),
    "hold": Message("Load"),
    "deck": Message("Passenger deck"),
    "opening": Message("Opening"),
}


def _extent(context: RenderContext, place: Place) -> list[str]:
    """The ends of a place along each axis. One that reaches the shell has no figure there, and a point has one."""
    _, cells = context.language, []
    for low, high in place.bounds:
        cells += (
            [_.number(end, 2) if abs(end) < FAR else "" for end in (low, high)]
            if low < high
            else [_.number(low, 2), ""]
        )
    return cells


def arrangement(context: RenderContext) -> doc.Block:
    """The drawings of the arrangement from the side and from above, and their key. Empty with nothing to show."""
    _, study = context.language, context.study
    if not (places := list(places_of(study))):
        return NOTHING
    ends = [
        doc.Column(end, "m", width=0.9)
        for axis in "xyz"
        for end in (_("{axis} from", axis=axis), _("{axis} to", axis=axis))
    ]
    rows = [
        [str(number), one.name, _.say(_SORTS[one.sort]), *_extent(context, one)]
        for number, one in enumerate(places, 1)
    ]
    return group(
        svg_figure(arrangement_profile(study), _("The arrangement from the side"), outline_caption(context)),
        svg_figure(arrangement_plan(_, study), _("The arrangement from above")),
        table([words(width=0.4), words(_("Name"), 3), words(_("Kind"), 1.7), *ends], rows, style="dense"),
    )


def pound_table(context: RenderContext) -> doc.Block:
    """The table of the fish pounds on deck, with the size and the place of each. Empty unless all have a size."""
    _ = context.language
    if not has_part(context.study, "pounds"):
        return NOTHING
    titles = (_("Length"), _("Breadth"), _("Height"), "LCG", "TCG")
    columns = [
        words(_("Fish pound"), 3),
        *(doc.Column(title, "m") for title in titles),
        doc.Column(_("Parts across"), width=1.2),
        doc.Column(_("Mass"), LOAD),
    ]
    rows = [
        [
            one.name,
            *_.numbers(2, one.length, one.breadth, one.height, one.lcg, one.tcg),
            str(one.divisions + 1),
            _.number(one.mass, 3),
        ]
        for one in context.vessel.loads_of("catch_deck")
        if one.mass
    ]
    return table(columns, rows)


def freeboard_mark_figure(context: RenderContext) -> doc.Block:
    """The drawing of the freeboard mark, with how to paint it. Empty if the least freeboard is not known."""
    _, freeboard = context.language, context.study.limits.min_freeboard
    if freeboard is None:
        return NOTHING
    caption = _(
        "Paint both lines amidships on each side, {length} long and {width} wide, in a colour that stands out. "
        "The freeboard is between their upper edges. This is not a load line that an authority has assigned.",
        length=_.quantity(LINE_LENGTH, 2, SHORT_LENGTH),
        width=_.quantity(LINE_WIDTH, 3, SHORT_LENGTH),
    )
    return svg_figure(freeboard_mark(_, context.study, freeboard), _("The freeboard mark"), caption)
