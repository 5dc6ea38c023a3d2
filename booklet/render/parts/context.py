"""What every part works with, and the shorthand for building tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Literal

from booklet.charts.chart import Chart
from booklet.render import document as doc
from booklet.render.revision import Record
from booklet.results.study import Study
from booklet.support.messages import Message
from booklet.text.language import DECIMAL_MARKS, Language
from booklet.text.status_words import STATUS_WORDS
from booklet.verdict.conditions.condition import Condition
from booklet.vessel.kinds import KINDS
from booklet.vessel.model import Vessel

TONES: dict[str, doc.Tone] = {
    "pass": "pass",
    "fail": "fail",
    "not-assessed": "unknown",
    "incomplete": "unknown",
}
SIGNS = {"pass": "✓", "fail": "✗", "not-assessed": "?", "incomplete": "?"}
NOT_MET = Message("Not met")
KIND_NAMES = {name: kind.name for name, kind in KINDS.items()}

Cells = Sequence[str | doc.Cell]
# What a part gives where the vessel has nothing for it to show.
NOTHING = doc.Group(())


@dataclass(frozen=True)
class RenderContext:
    """What each part of a booklet is written from: the study, the language and the day. A draft has no `record`."""

    study: Study
    language: Language
    day: date
    record: Record | None = None

    @property
    def vessel(self) -> Vessel:
        """The vessel that the booklet is about."""
        return self.study.vessel

    @cached_property
    def labelled(self) -> dict[str, Condition]:
        """The conditions by their short labels: C0, which is the lightship, then C1 and so on."""
        return {f"C{index}": condition for index, condition in enumerate(self.study.conditions)}

    @cached_property
    def _labels(self) -> dict[str, str]:
        return {condition.id: label for label, condition in self.labelled.items()}

    def kind_name(self, kind: str) -> Message:
        """The name of a kind of tank or load. Gear is not fishing gear on a vessel that does not fish."""
        is_equipment = kind == "gear" and "fishing" not in self.vessel.services
        return Message("Working equipment") if is_equipment else KIND_NAMES[kind]

    def label(self, condition: Condition) -> str:
        """A condition's short label, such as "C3"."""
        return self._labels[condition.id]

    def condition_cells(self, condition: Condition) -> list[doc.Cell]:
        """The two cells that start a condition's row: its label, and its name linked to its pages."""
        _, label = self.language, self.label(condition)
        origins = {
            "own": _("Added by the architect"),
            "replaced": _("The architect's, in place of the standard one"),
        }
        note = origins.get(condition.spec.origin, "") if condition.binds else _("For information")
        return [doc.Cell(label), doc.Cell(_.say(condition.name), note=note, link=f"#{label.lower()}")]

    def status_cell(self, status: str, *, binds: bool = True, note: str = "") -> doc.Cell:
        """A cell with a verdict's sign, words and colour. Unless it `binds`, a failure is not worded as a verdict."""
        if status == "fail" and not binds:
            return doc.Cell(f"! {self.language.say(NOT_MET)}", "unknown", note)
        words = f"{SIGNS[status]} {self.language.say(STATUS_WORDS[status])}"
        return doc.Cell(words, TONES[status] if binds else "muted", note)


def group(*blocks: doc.Block) -> doc.Group:
    """Several blocks, one below another, as the one that a part gives."""
    return doc.Group(blocks)


def words(title: str = "", width: float = 3.0) -> doc.Column:
    """A table's column of text, set to the left."""
    return doc.Column(title, align="left", width=width)


def total(cells: Cells) -> doc.Row:
    """The cells as a table's row of totals."""
    return replace(_row(cells), is_total=True)


def _row(cells: Cells) -> doc.Row:
    return doc.Row(tuple(doc.Cell(cell) if isinstance(cell, str) else cell for cell in cells))


def table(
    columns: Iterable[doc.Column],
    rows: Iterable[Cells | doc.Row],
    caption: str = "",
    style: Literal["plain", "dense", "figures", "form"] = "plain",
) -> doc.Table:
    """One of our own tables, whose figures may be converted to other units. A cell may be given as plain text."""
    built = tuple(row if isinstance(row, doc.Row) else _row(row) for row in rows)
    return doc.Table(tuple(columns), built, caption, style, is_ours=True)


def figure_cell(_: Language, value: float | None, digits: int, *, signed: bool = False) -> doc.Cell:
    """A cell with a figure, padded so that its decimal mark lines up with those of figures that have three decimals."""
    return padded(_, _.number(value, digits, signed=signed))


def padded(_: Language, figure: str, most_decimals: int = 3) -> doc.Cell:
    """A cell with a printed figure, padded so that its decimal mark lines up with those that have `most_decimals`."""
    decimals = len(figure.partition(DECIMAL_MARKS[_.code])[2])
    return doc.Cell(
        figure, pad=max(most_decimals - decimals, 0) if decimals else most_decimals * (most_decimals > 3)
    )


def facts(
    rows: Iterable[tuple[str, doc.Cell, str]], caption: str = "", style: Literal["plain", "dense"] = "plain"
) -> doc.Table:
    """A table with no header, whose rows are each a name, a figure and a unit."""
    return table([words(width=4.2), doc.Column(width=1.35), words(width=1.05)], rows, caption, style)


def notice(tone: doc.Tone, headline: str, *sentences: str) -> doc.Callout:
    """A callout in the colour of `tone`, with a bold headline and then the sentences that are not empty."""
    rest = " ".join(filter(None, sentences))
    return doc.Callout((doc.Paragraph((doc.Run(headline, strong=True), doc.Run(f" {rest}"))),), tone)


def svg_figure(svg: str | Chart, alt: str, caption: str = "") -> doc.Figure:
    """A figure from one of our own SVG drawings, or from a chart that is yet to be drawn."""
    return doc.Figure(svg.encode() if isinstance(svg, str) else svg, alt, caption)
