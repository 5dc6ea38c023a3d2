"""The table of the summary page, and its reservations."""

from collections.abc import Collection

from booklet.render import document as doc
from booklet.render.parts.kit import SIGNS, TONES, Cells, Kit, table, words
from booklet.rules.applying import applies
from booklet.study.condition import Verdict
from booklet.study.wording import margin_digits


def summary_table(kit: Kit) -> doc.Block:
    _, books = kit.language, kit.study.books.values()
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
            *kit.condition_cells(condition),
            _.number(condition.displacement, 2),
            _.number(condition.draught_mid, 3),
            _.number(condition.gm, 3),
            *(_verdict_cell(kit, verdict) for verdict in condition.verdicts),
        ]
        for condition in kit.study.conditions
    ]
    return table(columns, rows)


def _verdict_cell(kit: Kit, verdict: Verdict) -> doc.Cell:
    _, margin = kit.language, verdict.kg_margin
    if verdict.status == "not-assessed":
        return kit.status_cell(verdict.status, binds=verdict.binds)
    criterion = verdict.governing.criterion
    if verdict.governing.margin is not None and not kit.vessel.has_tables and criterion.method.depends_on_kg:
        margin = verdict.governing.margin  # what GM has to spare, G can rise
    if margin is None or not criterion.method.depends_on_kg:
        return kit.status_cell(verdict.status, binds=verdict.binds, note=_.say(criterion.title))
    text = f"{SIGNS[verdict.status]} {_.number(margin, margin_digits(margin), signed=True)} m"
    return doc.Cell(text, TONES[verdict.status] if verdict.binds else "muted", _.say(criterion.title))


def reservations(kit: Kit, anchors: Collection[str]) -> list[str]:
    """What a verdict of compliance leaves unsaid. `anchors` are those of the booklet's headings."""
    _, study, sentences = kit.language, kit.study, []
    checks = [
        check for c in study.conditions if c.binds for verdict in c.verdicts for check in verdict.checks
    ]
    if unmet := [
        check.criterion.title for check in checks if not check.criterion.required and check.status == "fail"
    ]:
        sentences.append(_("Advisory criteria not met: {names}.", names=list(dict.fromkeys(unmet))))
    for book_id, book in study.books.items():
        used = {criterion.id for criterion in study.criteria[book_id]}
        if absent := [
            one.clause for one in book.content if applies(one.when, kit.vessel) and one.part not in anchors
        ]:
            clauses = list(dict.fromkeys(absent))
            sentences.append(
                _("Contents that {book} requires are missing: {clauses}.", book=book.name, clauses=clauses)
            )
        if any(not remark.criteria or used & set(remark.criteria) for remark in book.unverified):
            sentences.append(
                _("Some figures of {book} could not be verified against its text.", book=book.name)
            )
        if book.not_checked:
            sentences.append(_("Some clauses of {book} are not checked here.", book=book.name))
    return sentences
