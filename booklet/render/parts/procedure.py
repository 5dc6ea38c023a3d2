"""How an inclining test was made: its figures against the rules, its checklist and its witnesses."""

from collections.abc import Mapping

from booklet.render import document as doc
from booklet.render.parts.bounds import beside_limit, limit_figure
from booklet.render.parts.context import NOTHING, Cells, RenderContext, group, table, words
from booklet.support.messages import Message, Text
from booklet.text.language import Language
from booklet.text.status_words import digits_apart
from booklet.verdict.trials import CHECKLIST
from booklet.vessel.trials import Inclining

READING_NAMES = {
    "draught_aft": Message("Draught read aft"),
    "draught_mid": Message("Draught read amidships"),
    "draught_fwd": Message("Draught read forward"),
    "freeboard_aft": Message("Freeboard read aft"),
    "freeboard_mid": Message("Freeboard read amidships"),
    "freeboard_fwd": Message("Freeboard read forward"),
}


def checklist_form(
    _: Language, asked: Mapping[str, tuple[Text, ...]], test: Inclining | None = None
) -> doc.Table:
    """The checklist, with the clauses that have `asked` for each item. Without a `test`, it is to be filled in."""
    answers = {True: doc.Cell(f"✓ {_('yes')}", "pass"), False: doc.Cell(f"✗ {_('no')}", "fail")}
    blank = doc.Cell(_("Not recorded"), "muted") if test else doc.Cell("")
    rows: list[Cells] = [
        [
            _.say(item),
            ", ".join(map(_.say, asked[key])),
            answers.get(getattr(test.checklist, key), blank) if test else blank,
        ]
        for key, item in CHECKLIST.items()
    ]
    count = test.people_aboard if test else None
    rows.append([_("People aboard"), "", blank if count is None else str(count)])
    columns = [words(_("Check"), 5.4), words(_("Clause"), 3), words(_("Was it so?"), 1.5)]
    return table(columns, rows, _("Checklist"), "plain" if test else "form")


def procedure_table(context: RenderContext) -> doc.Block:
    """The inclining test's procedure against the rule books, and its checklist. Empty if there was no test."""
    _, report = context.language, context.study.inclining
    if not report:
        return NOTHING
    rows: list[Cells] = []
    for check in report.checks:
        digits = 2 if check.unit in ("m", "°") else 0
        shown = (
            digits_apart(check.value, check.limit, digits)
            if check.value is not None and check.status == "fail"
            else digits
        )
        rows.append(
            [
                doc.Cell(_.say(check.title), note="" if check.required else _("Advisory")),
                f"{check.book} {check.clause}",
                check.unit,
                limit_figure(_, check.limit, digits, check.is_maximum),
                _.number(beside_limit(check.value, check.limit, shown, check.is_maximum), shown),
                context.status_cell(check.status, binds=check.required),
            ]
        )
    columns = [
        words(_("Check"), 4),
        words(_("Clause"), 2),
        words(_("Unit"), 1),
        doc.Column(_("Limit")),
        doc.Column(_("Value")),
        doc.Column(_("Result"), width=2),
    ]
    return group(table(columns, rows), checklist_form(_, report.asked, report.trial.record))


def witness_boxes(context: RenderContext) -> doc.Block:
    """The boxes in which the architect, the surveyor and the owner or skipper sign as witnesses."""
    return witnesses(context.language)


def witnesses(_: Language) -> doc.Block:
    """The same boxes, for a form that is no part of a booklet."""
    prompts = (_("Name and signature"), _("Date"))
    roles = (_("Naval architect"), _("Authority's surveyor"), _("Owner or skipper"))
    return doc.Signatures(tuple(doc.Signature(role, "", prompts) for role in roles))
