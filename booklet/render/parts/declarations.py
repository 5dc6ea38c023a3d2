"""What a rule book wants stated: declarations to sign, the notice, the holds and the range of draught."""

from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, RenderContext, group, table, words
from booklet.results.contents import has_part
from booklet.rules.applying import remarks_for
from booklet.text.numerals import round_down, round_up


def declarations(context: RenderContext) -> doc.Block:
    """Each declaration that the rule books want signed, with its box to sign in."""
    _, study = context.language, context.study
    blocks: list[doc.Block] = []
    for book_id, book in study.books.items():
        for one in remarks_for(context.vessel, book, book.declaration, study.criteria[book_id]):
            lead = doc.Run(f"{book.name} {one.clause}. ", strong=True)
            box = doc.Signature(_.say(one.signer.phrase), "", (_("Signature"), _("Date")))
            blocks += [doc.Paragraph((lead, doc.Run(_.say(one.text.phrase)))), doc.Signatures((box,))]
    return group(*blocks)


def notices(context: RenderContext) -> list[str]:
    """The sentences that the vessel's rule books want posted with the wheelhouse guide."""
    return [
        context.language.say(one.text.phrase)
        for book_id, book in context.study.books.items()
        for one in remarks_for(context.vessel, book, book.notice, context.study.criteria[book_id])
    ]


def hold_capacities(context: RenderContext) -> doc.Block:
    """The table of the capacity, mass and density of each hold and well. Empty if the booklet has no part on holds."""
    _, vessel = context.language, context.vessel
    if not has_part(context.study, "holds"):
        return NOTHING
    spaces = [
        (
            hold.name,
            hold.length and hold.breadth and hold.height and hold.length * hold.breadth * hold.height,
            hold.mass,
        )
        for hold in vessel.loads_of("catch_hold")
    ]
    spaces += [(well.name, well.capacity, well.capacity * well.density) for well in vessel.wells]
    rows = [
        [name, _.number(volume, 2), *_.numbers(3, mass, volume and mass / volume)]
        for name, volume, mass in spaces
    ]
    columns = [
        words(_("Hold"), 4),
        doc.Column(_("Capacity"), "m³"),
        doc.Column(_("Mass"), "t"),
        doc.Column(_("Density"), "t/m³"),
    ]
    return table(columns, rows)


def draught_range(context: RenderContext) -> doc.Block:
    """The sentence that gives the least and greatest mean draught of the conditions that decide the verdict."""
    _ = context.language
    draughts = [c.flotation.draught_mid for c in context.study.conditions if c.binds and c.flotation]
    if not draughts:
        return NOTHING
    said = _(
        "In these conditions her mean draught is no less than {low:.3f} m, and no more than {high:.3f} m.",
        low=round_down(min(draughts), 3),
        high=round_up(max(draughts), 3),
    )
    return doc.Paragraph.of(said)
