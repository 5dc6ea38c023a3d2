"""What each rule book asks of this vessel: criteria, readings, contents and equipment."""

from booklet.render import document as doc
from booklet.render.parts.context import NOTHING, Cells, RenderContext, group, table, words
from booklet.render.parts.curve import limit_as_printed, limit_cell
from booklet.results.clauses import STANDING_NAMES, ClauseStanding
from booklet.results.contents import part_for
from booklet.results.proviso import PROVISO_NAMES
from booklet.rules.applying import STATED, remarks_for
from booklet.rules.cases import applies
from booklet.rules.kinds.base import Criterion
from booklet.support.messages import NO_FIGURE, Message
from booklet.text.numerals import InUnit, at_most, round_up


def _bulkhead_limit(context: RenderContext, criterion: Criterion) -> str:
    figures = (criterion.coefficient, criterion.limit and InUnit.of(at_most(criterion.limit), "m"))
    share, more = (context.language("{value}", value=value) for value in figures)
    return f"≤ {share}·L + {more}" if criterion.method.is_maximum else f"≥ {share}·L"


def _standing(context: RenderContext, criterion: Criterion) -> str:
    _ = context.language
    if criterion.trigger:
        return _("No condition calls for it")
    return _.say(criterion.force)


def _limit(context: RenderContext, criterion: Criterion) -> doc.Cell:
    _ = context.language
    if criterion.kind.startswith("collision-bulkhead"):
        return doc.Cell(_bulkhead_limit(context, criterion))
    if criterion.kind in ("hoist-edge", "gear-edge"):
        return doc.Cell(_("Deck edge"))
    if criterion.limit is None or criterion.method.needs == ("coefficient",):
        return doc.Cell(_("By its formula"))
    return limit_cell(_, criterion, limit_as_printed(context, criterion, criterion.limit))


def rule_table(context: RenderContext, book_id: str) -> doc.Block:
    """The table of one rule book's criteria for this vessel, each with its clause, limit and standing."""
    _ = context.language
    rows: list[Cells] = [
        [
            NO_FIGURE if criterion.clause == STATED else criterion.clause,
            _.say(criterion.title),
            _limit(context, criterion),
            _.unit("m") if criterion.kind.startswith("collision-bulkhead") else criterion.method.unit,
            _standing(context, criterion),
        ]
        for criterion in context.study.criteria[book_id]
    ]
    columns = [words(_("Clause"), 1), words(_("Criterion"), 4), doc.Column(_("Limit"), width=1.8)]
    return table([*columns, words(_("Unit"), 1), words(_("Standing"), 2.4)], rows)


def _items(entries: list[tuple[str, str]]) -> doc.Block:
    items = (
        group(doc.Paragraph((doc.Run(lead, strong=True), doc.Run(f" {text}")))) for lead, text in entries
    )
    return doc.Items(tuple(items)) if entries else NOTHING


def concession_list(context: RenderContext) -> doc.Block:
    """The list of the provisos that relax a rule. Empty if there are none."""
    _ = context.language
    relaxed = [one for one in context.study.provisos if one.kind == "relaxation"]
    return _items([(f"{_.say(PROVISO_NAMES[one.kind])}.", _.say(one.text)) for one in relaxed])


def rule_remarks(context: RenderContext, book_id: str) -> doc.Block:
    """The list of how one rule book's clauses were read, and of those that are unverified."""
    _, book = context.language, context.study.books[book_id]
    criteria, entries = context.study.criteria[book_id], []
    for remarks, lead in (
        (book.reading, Message("Reading of {clause}.")),
        (book.unverified, Message("Unverified: {clause}.")),
    ):
        entries += [
            (_(lead.wording, clause=remark.clause), _.say(remark.text.phrase))
            for remark in remarks_for(context.vessel, book, remarks, criteria)
        ]
    return _items(entries)


def _clause_result(context: RenderContext, clause: ClauseStanding) -> doc.Cell:
    if clause.standing in ("checked", "not-assessed"):
        return context.status_cell(clause.status or "not-assessed")
    tone: doc.Tone = "muted" if clause.standing == "not-applicable" else ""
    return doc.Cell(context.language.say(STANDING_NAMES[clause.standing]), tone)


def clause_table(context: RenderContext, book_id: str) -> doc.Block:
    """The table of one rule book's clauses, with what each asks and its result.

    The contents that the book requires have a table of their own.
    """
    _ = context.language
    rows: list[Cells] = [
        [one.clause, doc.Cell(_.say(one.text), note=_.say(one.reason or "")), _clause_result(context, one)]
        for one in context.study.clauses
        if one.book_id == book_id and not one.is_content
    ]
    columns = [words(_("Clause"), 1.3), words(_("What it asks"), 6), words(_("Result"), 1.6)]
    return table(columns, rows, style="dense")


def contents_table(context: RenderContext, book_id: str) -> doc.Block:
    """The table of the contents that one rule book requires, and where the booklet has each.

    Each page is found when the booklet is laid out. Where its heading is absent, the cell says "missing".
    """
    _, book = context.language, context.study.books[book_id]
    rows: list[Cells] = [
        [
            entry.clause,
            _.say(entry.text.phrase),
            doc.Cell(_("missing"), "unknown", page_of=part_for(context.vessel, entry) or ""),
        ]
        for entry in book.content
        if applies(entry.when, context.vessel, book)
    ]
    columns = [words(_("Clause"), 1.3), words(_("Required contents"), 6), doc.Column(_("Where"), width=1.3)]
    return table(columns, rows) if rows else NOTHING


def equipment_table(context: RenderContext) -> doc.Block:
    """The table of the equipment that the rule books require for the passengers. Empty with no passenger limits."""
    _, limits = context.language, context.study.limits.passengers
    if not limits:
        return NOTHING
    rows = []
    for supply in limits.supplies:
        each = (
            _("each of {capacity:.1f} m³/h or more", capacity=round_up(supply.capacity, 1))
            if supply.capacity
            else ""
        )
        rows.append(
            [
                f"{supply.book} {supply.item.clause}",
                ", ".join(filter(None, (_.say(supply.item.text.phrase), each))),
                str(supply.count),
            ]
        )
    return table([words(_("Clause"), 1.6), words(_("Equipment"), 6), doc.Column(_("At least"))], rows)


def checklist_table(context: RenderContext) -> doc.Block:
    """The form of the rule books' items to check aboard, with boxes for yes and no."""
    _ = context.language
    rows = [
        [f"{book.name} {item.clause}", _.say(item.text.phrase), "", ""]
        for book in context.study.books.values()
        for item in book.checklist
    ]
    return table(
        [
            words(_("Clause"), 1.6),
            words(_("To check aboard"), 7),
            words(_("Yes"), 0.55),
            words(_("No"), 0.55),
        ],
        rows,
        style="form",
    )


def inventory_form(context: RenderContext) -> doc.Block:
    """The form for listing the equipment aboard, with the rule books' items and some blank rows."""
    _ = context.language
    columns = [
        words(_("Equipment"), 4),
        words(_("Make or type"), 2.2),
        words(_("Quantity"), 1.1),
        words(_("Where"), 2),
        words(_("Expires"), 1.2),
    ]
    names = [_.say(item.phrase) for book in context.study.books.values() for item in book.inventory]
    return table(columns, [[name, "", "", "", ""] for name in (*names, *[""] * 8)], style="form")
