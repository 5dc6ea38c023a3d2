"""What a rule book wants stated: declarations to sign, the notice, the holds and the range of draught."""

from booklet.render import document as doc
from booklet.render.parts.kit import NOTHING, Kit, table, words
from booklet.results.contents import has_part
from booklet.rules.applying import remarks_for
from booklet.text.numerals import round_down, round_up


def declarations(kit: Kit) -> doc.Block:
    _, study = kit.language, kit.study
    blocks: list[doc.Block] = []
    for book_id, book in study.books.items():
        for one in remarks_for(kit.vessel, book, book.declaration, study.criteria[book_id]):
            lead = doc.Run(f"{book.name} {one.clause}. ", strong=True)
            box = doc.Signature(_.say(one.signer.phrase), "", (_("Signature"), _("Date")))
            blocks += [doc.Paragraph((lead, doc.Run(_.say(one.text.phrase)))), doc.Signatures((box,))]
    return doc.Group(tuple(blocks))


def notices(kit: Kit) -> list[str]:
    """What her rule books want posted with the guide."""
    return [
        kit.language.say(one.text.phrase)
        for book_id, book in kit.study.books.items()
        for one in remarks_for(kit.vessel, book, book.notice, kit.study.criteria[book_id])
    ]


def hold_capacities(kit: Kit) -> doc.Block:
    _, vessel = kit.language, kit.vessel
    if not has_part(kit.study, "holds"):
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
        [name, _.number(volume, 2), _.number(mass, 3), _.number(volume and mass / volume, 3)]
        for name, volume, mass in spaces
    ]
    columns = [
        words(_("Hold"), 4),
        doc.Column(_("Capacity"), "m³"),
        doc.Column(_("Mass"), "t"),
        doc.Column(_("Density"), "t/m³"),
    ]
    return table(columns, rows)


def draught_range(kit: Kit) -> doc.Block:
    _ = kit.language
    draughts = [c.flotation.draught_mid for c in kit.study.conditions if c.binds and c.flotation]
    if not draughts:
        return NOTHING
    said = _(
        "In these conditions her mean draught is no less than {low:.3f} m, and no more than {high:.3f} m.",
        low=round_down(min(draughts), 3),
        high=round_up(max(draughts), 3),
    )
    return doc.Paragraph((doc.Run(said),))
