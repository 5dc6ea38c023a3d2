"""The cover, and what stands on every page. A vessel's templates cannot change either."""

from datetime import date

from booklet.charts.drawings import cover_drawing
from booklet.render import document as doc
from booklet.render.parts.context import SIGNS, TONES, Cells, RenderContext, notice, svg_figure, table, words
from booklet.render.revision import Record
from booklet.results.proviso import PROVISO_NAMES
from booklet.rules.catalogue import rule_book_ids
from booklet.support.messages import Message
from booklet.text.language import Language
from booklet.text.status_words import STATUS_WORDS
from booklet.vessel.model import Vessel

TYPE_NAMES = {
    "fishing": Message("Fishing vessel"),
    "passenger": Message("Passenger vessel"),
    "tug": Message("Tug"),
    "general": Message("General service vessel"),
}
FINGERPRINT_DIGITS = 16


def frame(
    _: Language,
    vessel: Vessel,
    day: date,
    title: str,
    paper: str,
    status: str = "pass",
    record: Record | None = None,
) -> doc.Frame:
    """What stands on every page: the titles, any verdict but a pass, the revision or DRAFT, and the fingerprint."""
    fingerprint = _("Fingerprint {digits}", digits=vessel.fingerprint[:FINGERPRINT_DIGITS])
    invented = [_("Invented vessel")] if vessel.settings.invented else []
    return doc.Frame(
        language=_.code,
        paper=paper,
        title=title,
        vessel=vessel.name,
        author=vessel.settings.identity.prepared_by or "",
        alarm="" if status == "pass" else _.say(STATUS_WORDS[status]).upper(),
        tone=TONES[status],
        stamp=" · ".join(
            [
                _("Revision {name}", name=record.revision) if record else _("DRAFT"),
                _.day(day),
                fingerprint,
                *invented,
            ]
        ),
        page_words=(_("Page"), _("of")),
        contents=_("Contents"),
    )


def verdict(context: RenderContext) -> doc.Block:
    """The notice of the vessel's verdict, with the conditions behind it."""
    _, study = context.language, context.study

    def labels(status: str) -> list[str]:
        return [label for label, c in context.labelled.items() if c.binds and c.status == status]

    sentences = []
    if study.status == "pass":
        sentences.append(
            _("Every required condition meets every required criterion checked in this booklet.")
        )
    if any(criterion.kind == "gm-approximate" for criterion in study.required):
        sentences.append(
            _(
                "Only initial stability is checked, by an approximate formula. Stability at large "
                "heels is not assessed."
            )
        )
    if failing := labels("fail"):
        sentences.append(_("A required criterion is not met in {conditions}.", conditions=failing))
    if unknown := labels("not-assessed"):
        sentences.append(_("Data are lacking to assess {conditions}.", conditions=unknown))
    if any(finding.level == "error" for finding in study.findings):
        sentences.append(_("A finding puts the data in doubt."))
    if study.status != "pass":
        sentences.append(_("This booklet does not show that the vessel is safe to sail."))
    headline = f"{SIGNS[study.status]} {_.say(STATUS_WORDS[study.status]).upper()}."
    if study.is_provisional:
        headline += " " + _("PROVISIONAL: no inclining test.")
    return notice(TONES[study.status], headline, *sentences)


def outline_caption(context: RenderContext) -> str:
    """The caption that says that the vessel's outline is schematic, or "" if it is drawn from its profile or hull."""
    _ = context.language
    return (
        "" if context.vessel.settings.wind.profile or context.study.hull else _("The outline is schematic.")
    )


def cover(context: RenderContext) -> doc.Cover:
    """The cover: the vessel's name and picture, its rule books, the revision, the verdict and the boxes to sign."""
    _, settings = context.language, context.vessel.settings
    identity = settings.identity
    subtitle = [_.say(TYPE_NAMES[settings.type]), identity.registration, identity.port, identity.flag]
    rows: list[Cells] = []
    for book_id, book in context.study.books.items():
        origin = (
            "" if book_id in rule_book_ids() else _("From the vessel's folder, and not one of the program's.")
        )
        rows.append([book.name, doc.Cell(_.say(book.title.phrase), note=origin)])
    standing = (
        _("{name}, issued on {day}", name=context.record.revision, day=_.day(context.day))
        if context.record
        else _("DRAFT of {day}, not issued and not approved", day=_.day(context.day))
    )
    rows.append([_("Revision"), standing])
    if kinds := list(dict.fromkeys(PROVISO_NAMES[one.kind] for one in context.study.provisos)):
        rows.append([_("Provisos"), _("{kinds}. See the summary.", kinds=kinds)])
    if settings.invented:
        rows.append([_("Example"), _("This vessel and her figures are invented.")])
    prompts = (_("Signature"), _("Date"))
    return doc.Cover(
        title=_("Stability booklet"),
        vessel=settings.name,
        subtitle=" · ".join(filter(None, subtitle)),
        blocks=(
            svg_figure(cover_drawing(context.study), _("Side view of the vessel"), outline_caption(context)),
            table([words(width=1), words(width=6)], rows),
            verdict(context),
        ),
        signatures=doc.Signatures(
            (
                doc.Signature(
                    _("Naval architect"),
                    context.record.entries[-1].author if context.record else identity.prepared_by or "",
                    prompts,
                ),
                doc.Signature(_("Maritime authority"), "", prompts),
            )
        ),
    )
