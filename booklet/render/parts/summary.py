"""The table of the summary page, and its provisos."""

from booklet.render import document as doc
from booklet.render.parts.context import SIGNS, TONES, Cells, RenderContext, table, words
from booklet.results.proviso import PROVISO_NAMES
from booklet.text.status_words import margin_digits
from booklet.verdict.conditions.condition import BookVerdict


def summary_table(context: RenderContext) -> doc.Block:
    """The table of every condition's displacement, draught and GM, and its verdict and KG margin by each rule book."""
    _, books = context.language, context.study.books.values()
    columns = [
        words(width=0.55),
        words(_("Condition"), 3.9),
        doc.Column("Δ", "t", minor=True),
        doc.Column(_("Draught"), "m", minor=True),
        doc.Column("GM", "m", minor=True),
        *(doc.Column(book.name, _("KG margin"), width=2.3) for book in books),
    ]
    rows: list[Cells] = [
        [
            *context.condition_cells(condition),
            _.number(condition.displacement, 2),
            *_.numbers(3, condition.draught_mid, condition.gm),
            *(_verdict_cell(context, verdict) for verdict in condition.verdicts),
        ]
        for condition in context.study.conditions
    ]
    return table(columns, rows)


def _verdict_cell(context: RenderContext, verdict: BookVerdict) -> doc.Cell:
    _, margin = context.language, verdict.kg_margin
    if verdict.status == "not-assessed":
        return context.status_cell(verdict.status, binds=verdict.binds)
    criterion = verdict.governing.criterion
    if verdict.governing.margin is not None and not context.study.model and criterion.method.depends_on_kg:
        margin = verdict.governing.margin  # what GM has to spare, G can rise
    if margin is None or not criterion.method.depends_on_kg:
        return context.status_cell(verdict.status, binds=verdict.binds, note=_.say(criterion.title))
    text = f"{SIGNS[verdict.status]} {_.quantity(margin, margin_digits(margin), 'm', signed=True)}"
    return doc.Cell(text, TONES[verdict.status] if verdict.binds else "muted", _.say(criterion.title))


def proviso_blocks(context: RenderContext) -> tuple[doc.Block, ...]:
    """The heading and the table of provisos that end the summary, whoever wrote the rest of it."""
    _ = context.language
    rows: list[Cells] = [[_.say(PROVISO_NAMES[one.kind]), _.say(one.text)] for one in context.study.provisos]
    heading = doc.Heading(3, _("Provisos"), "provisos")
    if not rows:
        return heading, doc.Paragraph.of(_("There are none."))
    details = doc.Paragraph.of(_("The Basis chapter has the details."), link="#rule-books")
    return heading, table([words(width=1.15), words(width=5)], rows, style="dense"), details
