"""A header and its rows, and what belongs to them of the lines about."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from booklet.tables.cells.numbers import figure_in
from booklet.tables.cells.titles import Title
from booklet.tables.layout.row_shapes import Rows, filled_cells, first_held, has_fault
from booklet.tables.model import GridCell


@dataclass
class DataBlock:
    """One header and its rows, as found in a grid, with the lines of text about them.

    `titles` stand above the header. `notes` are the other lines of text, among the rows and after them. `above`,
    `among` and `below` are the lines with faults in them that were taken for neither header nor row. A block that lacks
    some or all of its `header_rows` goes by those of the one before, which it is `like`. `over` are the cells of the
    last titles, which stand just over the header.
    """

    sheet: str
    headers: list[GridCell]
    titles: list[Title]
    rows: list[list[GridCell]] = field(default_factory=list)
    notes: list[Title] = field(default_factory=list)
    header_rows: Rows = ()
    like: Rows = ()
    over: Rows = ()
    above: list[list[GridCell]] = field(default_factory=list)
    among: list[list[GridCell]] = field(default_factory=list)
    below: list[list[GridCell]] = field(default_factory=list)


def keep_units(before: DataBlock, block: DataBlock) -> None:
    """Gives `block` the headers of the one `before`, if its own repeat them without a row, such as that of units."""
    earlier, own = (
        {tuple(cell.text for cell in filled_cells(row)) for row in rows}
        for rows in (before.like or before.header_rows, block.header_rows)
    )
    if own < earlier and len(before.headers) == len(block.headers):
        block.headers = [
            one._replace(line=new.line) for one, new in zip(before.headers, block.headers, strict=True)
        ]
        block.like = before.like or before.header_rows


def is_next_row(block: DataBlock, row: Sequence[GridCell]) -> bool:
    """Whether a row's first figure is about one step on from that of the block's last row."""
    keys = [figure.value for one in (*block.rows[-2:], row) if (figure := figure_in(filled_cells(one)[0]))]
    return len(keys) == 3 and keys[1] != keys[0] and 0 < (keys[2] - keys[1]) / (keys[1] - keys[0]) < 2.5


def place_skipped_faults(blocks: Sequence[DataBlock], rows: Rows) -> None:
    """Gives each block the skipped lines with faults that lie about it."""
    owners = {id(row): block for block in blocks for row in (*block.header_rows, *block.rows)}
    current: DataBlock | None = None
    last: list[GridCell] = []
    skipped: list[list[GridCell]] = []
    for row in [*rows, []]:
        owner = owners.get(id(row))
        if row and not owner:
            skipped += [row] if has_fault(row) else []
            continue
        if current and owner is current:
            current.among += skipped
        elif current:
            for line in skipped:
                (current.among if _carries_on(last, line) else current.below).append(line)
        if owner and owner is not current:
            owner.above = skipped
        current, last, skipped = owner, row, []


def _carries_on(last: list[GridCell], row: list[GridCell]) -> bool:
    """Whether the row comes straight after the last one and starts as it does, which a bare sum would not."""
    before, first = first_held(last), first_held(row)
    return (first.line - before.line, first.column - before.column) in ((1, 0), (0, 1))
