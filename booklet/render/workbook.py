"""results.xlsx: the verdicts, and each condition with a weight table whose sums are live."""

import io
from collections.abc import Container, Sequence
from dataclasses import dataclass
from datetime import datetime
from math import isfinite
from textwrap import wrap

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
    "header": {"bold": True, "bg_color": "#eef2f6", "bottom": 1, "text_wrap": True, "valign": "bottom"},
    "total": {"bold": True, "top": 1},
    "remark": {"text_wrap": True, "valign": "top"},
}
_LINE, _TALLEST_ROW = 15, 409  # points
# The indent keeps words clear of the figures on their left.
_ALIGNMENTS: dict[str, dict[str, object]] = {
    "first": {},
    "words": {"align": "left", "indent": 1},
    "figures": {"align": "right"},
}


@dataclass(frozen=True)
class _Formula:
    """A spreadsheet formula. Its `value` is stored too, for the programs that do not calculate."""

    text: str
    value: float


_Cell = str | float | _Formula | None


def _lines(text: str, width: float) -> int:
    """The lines that a text takes in a width of so many digits. Not every spreadsheet fits a row's height by itself."""
    return max(len(wrap(text, max(int(0.9 * width), 1))), 1)


class _Sheet:
    """A sheet that is written a row at a time. Only a _Formula is ever a formula, so a user's text stays text."""

    def __init__(self, book: Workbook, name: str, widths: Sequence[float]) -> None:
        self._sheet, self.next_row = book.add_worksheet(name), 1
        self._widths = widths
        self._formats = {
            (name, side): book.add_format({**style, **alignment, "num_format": "0.000"})
            for name, style in _STYLES.items()
            for side, alignment in _ALIGNMENTS.items()
        }
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)

    def add(self, *cells: _Cell, style: str = "plain", figures: Container[int] = ()) -> None:
        """Writes the cells as the sheet's next row. None, or a number that is not finite, leaves a blank.

        Text in the columns of `figures`, counted from 0, is set to the right as numbers are.
        """
        row = self.next_row - 1
        for column, cell in enumerate(cells):
            is_figure = column in figures or not isinstance(cell, str)
            form = self._formats[style, "figures" if is_figure else "words" if column else "first"]
            if isinstance(cell, _Formula):
                self._sheet.write_formula(row, column, cell.text, form, cell.value)
            elif isinstance(cell, str) and cell:
                self._write_text(row, column, cell, form)
            elif isinstance(cell, int | float) and isfinite(cell):
                self._sheet.write_number(row, column, cell, form)
            else:
                self._sheet.write_blank(row, column, None, form)
        if style == "header":
            lines = (_lines(str(cell), width) for cell, width in zip(cells, self._widths, strict=False))
            self._sheet.set_row(row, _LINE * max(lines))
        self.next_row += 1

    def add_remark(self, kind: str, text: str) -> None:
        """Writes a row with a long text, which is wrapped across all the columns after the first."""
        row, form = self.next_row - 1, self._formats["remark", "words"]
        self._sheet.merge_range(row, 1, row, len(self._widths) - 1, "", form)
        height = _LINE * max(_lines(kind, self._widths[0]), _lines(text, sum(self._widths[1:])))
        self._sheet.set_row(row, min(height, _TALLEST_ROW))
        self.add(kind, text, style="remark")

    def _write_text(self, row: int, column: int, text: str, form: object) -> None:
        # XlsxWriter takes text in these tags for its own rich text, and would not escape it.
        is_tagged = text.startswith("<r>") and text.endswith("</r>")
        self._sheet.write_string(row, column, f"{text} " if is_tagged else text, form)


def results_workbook(context: RenderContext, page: doc.Frame, made: datetime) -> bytes:
    """The content of results.xlsx: a summary, and for each condition its criteria and a weight table with live sums."""
    _, written = context.language, io.BytesIO()
    with Workbook(written, {"in_memory": True}) as book:
        book.set_properties({"title": page.vessel, "created": made.replace(tzinfo=None)})
        _summary(context, _Sheet(book, _("Summary"), [28, 76, *[17] * 4, 34]), page)
        for label, condition in context.labelled.items():
            sheet = _Sheet(book, label, [50, 18, *[14] * 3, 24, *[16] * 4])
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
    sheet.add("", _("Condition"), *figures, _("Result"), style="header", figures=range(2, 6))
    for label, one in context.labelled.items():
        status = _status(context, one.status, binds=one.binds)
        sheet.add(label, _.say(one.name), one.displacement, one.draught_mid, one.gm, one.kg_margin, status)
    if study.provisos:
        sheet.add()
        sheet.add(_("Provisos"), *[""] * 6, style="header")
    for proviso in study.provisos:
        sheet.add_remark(_.say(PROVISO_NAMES[proviso.kind]), _.say(proviso.text))
    if study.findings:
        sheet.add()
        sheet.add(_("Findings"), *[""] * 6, style="header")
    for finding in study.findings:
        sheet.add_remark(_.say(LEVELS[finding.level][0]), f"{finding.file}: {_.say(finding.message)}")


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
    sheet.add(*titles, *(f"{title} (t·m)" for title in moments), style="header", figures=range(1, 10))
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
        sheet.add(context.study.books[verdict.book_id].name, *titles, style="header", figures=(3, 4))
        for check in verdict.checks:
            criterion = check.criterion
            value = f"> {_.number(check.value, 3)}" if check.more_than else check.value
            status = _status(context, check.status, binds=verdict.binds and criterion.required)
            words = (_.say(criterion.title), _.say(criterion.clause), criterion.method.unit)
            sheet.add(*words, check.limit, value, status, figures=(3, 4))
