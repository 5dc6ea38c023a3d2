"""results.xlsx: the verdicts, and each condition with a weight table whose sums are live."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from math import isfinite

from xlsxwriter import Workbook

from booklet.render import document as doc
from booklet.render.parts.basis import LEVELS
from booklet.render.parts.context import RenderContext
from booklet.results.proviso import PROVISO_NAMES
from booklet.stability.loading import Loading, Weight
from booklet.text.status_words import STATUS_WORDS
from booklet.verdict.conditions.condition import Condition

_STYLES: dict[str, dict[str, object]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 14, "font_color": "#14406b"},
    "header": {"bold": True, "bg_color": "#eef2f6", "bottom": 1, "text_wrap": True, "valign": "top"},
    "total": {"bold": True, "top": 1},
}


@dataclass(frozen=True)
class _Formula:
    """A spreadsheet formula. Its `value` is stored too, for the programs that do not calculate."""

    text: str
    value: float


_Cell = str | float | _Formula | None


class _Sheet:
    """A sheet that is written a row at a time. Only a _Formula is ever a formula, so a user's text stays text."""

    def __init__(self, book: Workbook, name: str, widths: Sequence[float]) -> None:
        self._sheet, self.next_row = book.add_worksheet(name), 1
        self._formats = {
            name: book.add_format({**style, "num_format": "0.000"}) for name, style in _STYLES.items()
        }
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)

    def add(self, *cells: _Cell, style: str = "plain") -> None:
        """Writes the cells as the sheet's next row. None, or a number that is not finite, leaves a blank."""
        row, form = self.next_row - 1, self._formats[style]
        for column, cell in enumerate(cells):
            if isinstance(cell, _Formula):
                self._sheet.write_formula(row, column, cell.text, form, cell.value)
            elif isinstance(cell, str) and cell:
                self._write_text(row, column, cell, style)
            elif isinstance(cell, int | float) and isfinite(cell):
                self._sheet.write_number(row, column, cell, form)
            else:
                self._sheet.write_blank(row, column, None, form)
        self.next_row += 1

    def _write_text(self, row: int, column: int, text: str, style: str) -> None:
        # XlsxWriter takes text in these tags for its own rich text, and would not escape it.
        is_tagged = text.startswith("<r>") and text.endswith("</r>")
        self._sheet.write_string(row, column, f"{text} " if is_tagged else text, self._formats[style])


def results_workbook(context: RenderContext, page: doc.Frame, made: datetime) -> bytes:
    """The content of results.xlsx: a summary, and for each condition its criteria and a weight table with live sums."""
    _, written = context.language, io.BytesIO()
    with Workbook(written, {"in_memory": True}) as book:
        book.set_properties({"title": page.vessel, "created": made.replace(tzinfo=None)})
        _summary(context, _Sheet(book, _("Summary"), [20, 56, *[15] * 7]), page)
        for label, condition in context.labelled.items():
            sheet = _Sheet(book, label, [44, *[14] * 9])
            sheet.add(f"{label} · {_.say(condition.name)}", style="title")
            sheet.add(f"{page.vessel}: {_.say(STATUS_WORDS[context.study.status])} · {page.stamp}")
            sheet.add(_("Result"), _status(context, condition.status, binds=condition.binds))
            if condition.loading:
                _weights(context, sheet, condition.loading)
            _criteria(context, sheet, condition)
    return written.getvalue()


def _status(context: RenderContext, status: str, *, binds: bool) -> str:
    _, words = context.language, context.status_cell(status, binds=binds).text
    return words if binds else f"{words} ({_('For information')})"


def _summary(context: RenderContext, sheet: _Sheet, page: doc.Frame) -> None:
    _, study = context.language, context.study
    sheet.add(page.vessel, style="title")
    sheet.add(page.stamp)
    sheet.add(_("Result"), _.say(STATUS_WORDS[study.status]), style="total")
    sheet.add()
    figures = [f"{_('Displacement')} (t)", f"{_('Draught')} (m)", "GM (m)", f"{_('KG margin')} (m)"]
    sheet.add("", _("Condition"), *figures, _("Result"), style="header")
    for label, one in context.labelled.items():
        status = _status(context, one.status, binds=one.binds)
        sheet.add(label, _.say(one.name), one.displacement, one.draught_mid, one.gm, one.kg_margin, status)
    if study.provisos:
        sheet.add()
        sheet.add(_("Provisos"), "", style="header")
    for proviso in study.provisos:
        sheet.add(_.say(PROVISO_NAMES[proviso.kind]), _.say(proviso.text))
    if study.findings:
        sheet.add()
        sheet.add(_("Findings"), "", style="header")
    for finding in study.findings:
        sheet.add(_.say(LEVELS[finding.level][0]), f"{finding.file}: {_.say(finding.message)}")


def _moments(weight: Weight) -> tuple[float, float, float]:
    return weight.longitudinal_moment, weight.transverse_moment, weight.vertical_moment


def _weights(context: RenderContext, sheet: _Sheet, loading: Loading) -> None:
    """Writes a loading's weight table. Columns: A name, B fill, C mass, D to F the centre, G to I its
    moments, J FSM.
    """
    _, total = context.language, loading.total
    sheet.add(
        _(
            "The sums follow the figures that you change. The verdicts do not: they are for the weights as built."
        )
    )
    sheet.add()
    moments = (_("Longitudinal moment"), _("Transverse moment"), _("Vertical moment"), "FSM")
    titles = [_("Weight"), f"{_('Fill')} (%)", f"{_('Mass')} (t)", "LCG (m)", "TCG (m)", "VCG (m)"]
    sheet.add(*titles, *(f"{title} (t·m)" for title in moments), style="header")
    first = sheet.next_row
    for weight in loading.weights:
        row = sheet.next_row
        products = map(_Formula, (f"=C{row}*{column}{row}" for column in "DEF"), _moments(weight))
        centre = (weight.lcg, weight.tcg, weight.vcg)
        sheet.add(_.say(weight.name), weight.percent, weight.mass, *centre, *products, weight.fsm)
    row = sheet.next_row
    sums = (f"=SUM({column}{first}:{column}{row - 1})" for column in "CGHIJ")
    mass, *others = map(_Formula, sums, (total.mass, *_moments(total), total.fsm))
    levers = map(_Formula, (f"={column}{row}/C{row}" for column in "GHI"), (total.lcg, total.tcg, total.vcg))
    sheet.add(_.say(total.name), None, mass, *levers, *others, style="total")
    sheet.add(_("KG fluid (m)"), *[None] * 4, _Formula(f"=F{row}+J{row}/C{row}", loading.kg_fluid))


def _criteria(context: RenderContext, sheet: _Sheet, condition: Condition) -> None:
    _ = context.language
    for verdict in condition.verdicts:
        sheet.add()
        titles = (_("Clause"), _("Unit"), _("Limit"), _("Value"), _("Result"))
        sheet.add(context.study.books[verdict.book_id].name, *titles, style="header")
        for check in verdict.checks:
            criterion = check.criterion
            value = f"> {_.number(check.value, 3)}" if check.more_than else check.value
            status = _status(context, check.status, binds=verdict.binds and criterion.required)
            sheet.add(
                _.say(criterion.title), criterion.clause, criterion.method.unit, check.limit, value, status
            )
