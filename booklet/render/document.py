"""The document tree that both outputs are made from. Every string in it is plain text."""

from dataclasses import dataclass
from typing import Literal

from booklet.charts.chart import Chart

Tone = Literal["", "pass", "fail", "unknown", "muted"]
Align = Literal["left", "center", "right"]
_LETTERS_ACROSS, _MOST_WHOLE_LINES = 110, 40


@dataclass(frozen=True)
class Block:
    """One part of a document, such as a heading, a paragraph or a table."""

    @property
    def type(self) -> str:
        """The name of the block's class, by which a template chooses how to show it."""
        return type(self).__name__


@dataclass(frozen=True)
class Run:
    """A stretch of text in one style. `link` is an address, or `#anchor` within the booklet."""

    text: str
    strong: bool = False
    emphasis: bool = False
    code: bool = False
    link: str = ""


@dataclass(frozen=True)
class Heading(Block):
    """A heading, at `level` 1 for a chapter. `anchor` is the name that links go to."""

    level: int
    text: str
    anchor: str = ""
    number: str = ""


@dataclass(frozen=True)
class Paragraph(Block):
    """A paragraph, as runs of text that each have one style."""

    runs: tuple[Run, ...]

    @classmethod
    def of(cls, text: str, *, strong: bool = False, emphasis: bool = False, link: str = "") -> "Paragraph":
        """A paragraph that is all in one style."""
        return cls((Run(text, strong, emphasis, link=link),))


@dataclass(frozen=True)
class Group(Block):
    """Several blocks, one below another, that count as one. An empty group shows nothing."""

    blocks: tuple[Block, ...]


@dataclass(frozen=True)
class Items(Block):
    """A list, numbered from `start` if it has one."""

    items: tuple[Group, ...]
    start: int | None = None


@dataclass(frozen=True)
class Callout(Block):
    """Blocks that are set apart from the text about them, in the colour of a `tone`."""

    blocks: tuple[Block, ...]
    tone: Tone = ""


@dataclass(frozen=True)
class SideBySide(Block):
    """Blocks that stand beside each other."""

    blocks: tuple[Block, ...]


@dataclass(frozen=True)
class Preformatted(Block):
    """Text that keeps its own spaces and line breaks."""

    text: str


@dataclass(frozen=True)
class Rule(Block):
    """A horizontal line across the page."""


@dataclass(frozen=True)
class PageBreak(Block):
    """The end of a printed page."""


@dataclass(frozen=True)
class Figure(Block):
    """A picture, or a chart yet to be drawn. Only an SVG that `is_ours` may go inline in a web page."""

    content: bytes | Chart
    alt: str
    caption: str = ""
    format: str = "svg"
    is_ours: bool = True


@dataclass(frozen=True)
class Column:
    """One column of a printed table, whose `width` is a share of the table's.

    A phone leaves out a `minor` column, which stands elsewhere too.
    """

    title: str = ""
    unit: str = ""
    align: Align = "right"
    width: float = 1.0
    minor: bool = False


@dataclass(frozen=True)
class Cell:
    """One cell of a printed table. `note` is a small second line. `pad` is in digits, and lines up decimal marks.

    With `page_of`, the cell gives the place of that anchor, and keeps its own text if there is none.
    """

    text: str = ""
    tone: Tone = ""
    note: str = ""
    link: str = ""
    span: int = 1
    pad: int = 0
    page_of: str = ""


@dataclass(frozen=True)
class Row:
    """One row of a printed table."""

    cells: tuple[Cell, ...]
    is_total: bool = False


@dataclass(frozen=True)
class Table(Block):
    """A printed table. A `dense` one is set small; a `form` is ruled and roomy, to be filled in by hand.

    One that a user wrote in Markdown is never converted to other units.
    """

    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    caption: str = ""
    style: Literal["plain", "dense", "figures", "form"] = "plain"
    is_ours: bool = False

    @property
    def has_header(self) -> bool:
        """Whether any column of the table has a title."""
        return any(column.title for column in self.columns)

    @property
    def stays_whole(self) -> bool:
        """Whether the table is short enough to move to the next page in one piece, and not break."""
        if self.style == "figures":
            return False
        most_rows, most_letters = (40, 5000) if self.style == "dense" else (12, 1500)
        letters = sum(len(cell.text) for row in self.rows for cell in row.cells)
        # What does not fit on a page runs off it, and a narrow column makes few letters tall.
        per_letter = sum(column.width for column in self.columns) / _LETTERS_ACROSS
        lines = sum(
            max(
                (
                    len(cell.text) * per_letter / (column.width * cell.span)
                    for cell, column in zip(row.cells, self.columns, strict=False)
                ),
                default=0,
            )
            for row in self.rows
        )
        return len(self.rows) <= most_rows and letters <= most_letters and lines <= _MOST_WHOLE_LINES


@dataclass(frozen=True)
class ZoneMark:
    """The sign and the word of one zone of the wheelhouse guide, with a note such as "up to 2 t"."""

    zone: str
    sign: Figure
    word: str
    note: str = ""


@dataclass(frozen=True)
class BigFigure:
    """A figure with its label and any note, printed large on the wheelhouse page."""

    label: str
    value: str
    note: str = ""


@dataclass(frozen=True)
class GuidePanel:
    """One framed picture of the wheelhouse guide, with its limits and a mark for each zone that they pass through.

    Each of the `lines` is a narrower state, and the higher limits that it earns.
    """

    title: str
    picture: Figure
    figures: tuple[BigFigure, ...]
    lines: tuple[BigFigure, ...]
    marks: tuple[ZoneMark, ...]


@dataclass(frozen=True)
class GuideSheet(Block):
    """The wheelhouse page: any `hero` figure and `limits`, over `panels` with their own limits or else one picture.

    `warning` is that the page must not be sailed on, and `danger` is one that holds for a vessel that complies.
    """

    title: str
    vessel: str
    warning: str
    question: str
    answer: str
    limits: tuple[BigFigure, ...]
    panels: tuple[GuidePanel, ...]
    hero: BigFigure | None
    picture: Figure | None
    figures: tuple[BigFigure, ...]
    danger: str
    orders: tuple[str, ...]
    actions: tuple[str, ...]
    assumed: str
    footnote: str


@dataclass(frozen=True)
class Signature:
    """A box to sign in by hand, with the signer's role and name, and `prompts` such as "Date"."""

    role: str
    name: str
    prompts: tuple[str, ...]


@dataclass(frozen=True)
class Signatures(Block):
    """A row of boxes to sign in."""

    boxes: tuple[Signature, ...]


@dataclass(frozen=True)
class Cover(Block):
    """The booklet's cover page."""

    title: str
    vessel: str
    subtitle: str
    blocks: tuple[Block, ...]
    signatures: Signatures


@dataclass(frozen=True)
class Frame:
    """What stands on every page. `alarm` is empty when the vessel complies."""

    language: str
    paper: str
    title: str
    vessel: str
    author: str
    alarm: str
    tone: Tone
    stamp: str
    page_words: tuple[str, str]
    contents: str


@dataclass(frozen=True)
class Document:
    """A whole document, ready to become HTML or PDF: what stands on every page, its cover if any, and its blocks."""

    frame: Frame
    cover: Cover | None
    blocks: tuple[Block, ...]
