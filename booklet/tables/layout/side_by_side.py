"""Parts a grid into the tables that stand side by side in it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from booklet.tables.cells.headers import names_anything
from booklet.tables.cells.numbers import figure_in
from booklet.tables.cells.titles import stated_trim
from booklet.tables.cells.vocabulary import is_unit, names_of, words_of
from booklet.tables.model import Grid, GridCell

# What a table begins with.
_KEYS = ("draught", "draught_keel", "draught_lcf", "displacement", "sounding", "ullage", "id", "name")
_MOST_PANELS = 100


def panels(grid: Grid, *, is_aligned: bool) -> list[Grid]:
    """The tables that stand side by side in a grid, from the left, each as a grid. With only one, the grid itself.

    In text that `is_aligned`, a title's words fall into whatever columns they stand over.
    """
    cuts = _cuts(grid)
    if not cuts or len(cuts) >= _MOST_PANELS:
        return [grid]
    spans = list(pairwise([0, *cuts, max(map(len, grid.rows))]))
    rows: list[list[list[GridCell]]] = [[] for _ in spans]
    texts: list[dict[int, str]] = [{} for _ in spans]
    for row in grid.rows:
        parts = [row[start:end] for start, end in spans]
        held = [index for index, part in enumerate(parts) if any(cell.is_held for cell in part)]
        is_shared = held == [0] or (is_aligned and sum(bool(stated_trim(_text(part))) for part in parts) < 2)
        is_shared = is_shared and not _is_of_a_table(row)
        for index, part in enumerate(parts):
            if is_shared:
                rows[index].append([GridCell(grid.text_of(row), row[0].line, row[0].column), *_faults(row)])
            elif index in held:
                rows[index].append(part)
                texts[index][row[0].line] = _text(part)
    return [
        replace(grid, rows=rows[index], texts=texts[index], side=index + 1) for index in range(len(spans))
    ]


def _text(cells: Sequence[GridCell]) -> str:
    return " ".join(cell.text for cell in cells if cell.value != "")


def _faults(row: Sequence[GridCell]) -> list[GridCell]:
    return [cell for cell in row if cell.fault]


def _is_of_a_table(row: Sequence[GridCell]) -> bool:
    held = [cell for cell in row if cell.value != ""]
    tabular = sum(bool(figure_in(cell) or names_anything(cell.text) or is_unit(cell.text)) for cell in held)
    is_title = stated_trim(_text(row)) is not None and tabular < 4
    return not is_title and (len(held) > 2 or tabular == len(held)) and 2 * tabular >= min(len(held), 4)


def _cuts(grid: Grid) -> list[int]:
    """The columns at which another table starts: its first header follows an empty column, or comes again in its row.

    Headers that come again after an empty column start one too, though it has no key of its own.
    """
    in_use: set[int] = set()
    keys: set[int] = set()
    again: set[int] = set()
    for row in grid.rows:
        if sum(figure_in(cell) is not None for cell in row) > 1:
            in_use |= {place for place, cell in enumerate(row) if cell.is_held}
        found = {place: words_of(cell.text) for place, cell in enumerate(row) if _is_key(cell)}
        keys |= found.keys()
        keys |= _headers_again(row) if found else set()
        if found and Counter(found.values())[first := found[min(found)]] > 1:
            repeats = [
                place for place, words in found.items() if words == first and found.get(place - 1) != first
            ]
            again |= _with_what_leads(row, repeats)
    after_gap = {place for place in keys if place in in_use and place - 1 not in in_use}
    return sorted(place for place in after_gap | again if place > min(in_use, default=place))


def _headers_again(row: Sequence[GridCell]) -> set[int]:
    """The places after an empty cell at which two headers follow each other as they did earlier in the row."""
    firsts: dict[tuple[str, str], int] = {}
    return {
        place
        for place, (cell, after) in enumerate(pairwise(row))
        if cell.text
        and after.text
        and firsts.setdefault((cell.text, after.text), place) < place
        and not row[place - 1].text
    }


def _with_what_leads(row: Sequence[GridCell], starts: Sequence[int]) -> set[int]:
    """The starts, moved left past any header that stands before every one of them, such as a short one for draught."""
    while (
        len(starts) > 1 and starts[0] > 0 and all(later - 1 > earlier for earlier, later in pairwise(starts))
    ):
        leading = {row[start - 1].text for start in starts}
        if len(leading) > 1 or leading == {""}:
            break
        starts = [start - 1 for start in starts]
    return set(starts)


def _is_key(cell: GridCell) -> bool:
    if isinstance(cell.value, float) or (not names_anything(cell.text) and cell.text != "T"):
        return False
    return any(names_of(_KEYS).starting(words_of(cell.text)))
