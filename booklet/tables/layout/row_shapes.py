"""What a row of a grid looks like, whatever table it is in."""

from collections.abc import Sequence
from itertools import pairwise, zip_longest
from operator import attrgetter

from booklet.tables.cells.headers import names_anything
from booklet.tables.cells.numbers import figure_in, is_empty
from booklet.tables.cells.vocabulary import is_unit, phrases
from booklet.tables.model import GridCell

Rows = Sequence[list[GridCell]]
_FAULT = attrgetter("fault")


def filled_cells(row: Sequence[GridCell]) -> list[GridCell]:
    """The cells of a row that have a value. An error cell has none."""
    return [cell for cell in row if cell.value != ""]


def heads_a_grid(row: Sequence[GridCell]) -> bool:
    """Whether a row is a quantity's name and then rising figures, as over cross curves."""
    label, *rest = filled_cells(row)
    if figure_in(label) or not names_anything(label.text):
        return False
    values = [figure.value for cell in rest if (figure := figure_in(cell))]
    return len(values) > 2 and values == sorted(set(values))


def is_all_numbers(row: Sequence[GridCell]) -> bool:
    """Whether a row has several cells, and all are a workbook's own numbers. Such a row needs no closer look."""
    return len(row) > 1 and str not in map(type, next(zip(*row, strict=True)))


def first_held(row: Sequence[GridCell]) -> GridCell:
    """The first cell of a row that has a value or an error."""
    return next(cell for cell in row if cell.is_held)


def has_fault(row: Sequence[GridCell]) -> bool:
    """Whether a row has an error cell, or a formula with no value."""
    return any(map(_FAULT, row))


def is_rule(row: list[GridCell]) -> bool:
    """Whether a row is only a ruled line, of dashes or like marks."""
    return isinstance(row[0].value, str) and all(
        isinstance(cell.value, str) and not cell.value.strip("-=_+:*. ") for cell in row
    )


def is_remark(row: list[GridCell]) -> bool:
    """Whether a row is a comment, or a line of totals."""
    first = next((cell.value for cell in row if cell.value != ""), None)
    if not isinstance(first, str) or first[0].isdigit():
        return False
    return first.startswith(("# ", "//")) or phrases("titles").meaning(first) == "totals"


def is_row_of_units(row: Sequence[GridCell]) -> bool:
    """Whether a row has several cells, most of which are units and can be nothing else."""
    held = [cell.text for cell in row if not is_empty(cell)]
    return (
        len(held) > 1
        and all(map(is_unit, held))
        and 2 * sum(text not in ("T", "KG") for text in held) > len(held)
    )


def stacked(rows: Rows) -> list[GridCell]:
    """One header for each column, from the cells above each other. A row of units goes last."""
    ordered = sorted(rows, key=lambda row: all(is_unit(cell.text) or is_empty(cell) for cell in row))
    headers = []
    for column in zip_longest(*ordered):
        cells = [cell for cell in column if cell]
        texts = ["", *(cell.text for cell in cells if not is_empty(cell))]
        headers.append(
            GridCell(" ".join(text for before, text in pairwise(texts) if text != before), cells[0].line)
        )
    return headers
