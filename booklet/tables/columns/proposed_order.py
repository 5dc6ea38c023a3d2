"""A guess at `order` and `units` for a block, with "?" wherever its headers leave a doubt."""

from dataclasses import replace

from booklet.support.errors import Problem
from booklet.tables.cells.headers import any_header, is_of_no_use, read_header
from booklet.tables.cells.numbers import figure_in, is_empty
from booklet.tables.cells.vocabulary import quantity, units_of
from booklet.tables.columns.datums import as_measured
from booklet.tables.columns.identifying import DataColumn, KnownColumn, all_columns, chosen_columns
from booklet.tables.columns.stated_order import SIDES, SKIPPED, UNKNOWN
from booklet.tables.columns.table_kinds import Found, is_whole
from booklet.tables.columns.trims import own_titles
from booklet.tables.columns.units import with_units
from booklet.tables.context import Context
from booklet.tables.model import GridCell

SAMPLE_ROWS = 50
# How `order` says what a header said of an origin or a sign.
_HINTS = {
    "from_ap": "from AP",
    "from_midships": "from midships",
    "from_fp": "from FP",
    "plus_forward": "+ fwd",
    "plus_aft": "+ aft",
    "plus_port": "+ port",
}


def proposed_order(
    found: Found, context: Context
) -> tuple[list[str], dict[str, str], dict[str, KnownColumn]]:
    """An entry of `order` for each of a block's columns, the units that are not ours, and the known columns."""
    block, titles = replace(found.block, rows=found.block.rows[:SAMPLE_ROWS]), own_titles(found)
    if context.schema.name == "offsets":
        return (
            [_of_offsets(cell, context, is_first=not index) for index, cell in enumerate(block.headers)],
            {},
            {},
        )
    columns = all_columns(block, context)
    clashes: list[Problem] = []
    chosen = chosen_columns(columns, block, context, clashes)
    # One header that fits, among others that mean nothing, may do so by chance.
    chosen, _ = as_measured(chosen if len(chosen) > 1 else {}, titles, True, block, context, [])
    known = {one.number: one for one in chosen.values()}
    # Of two columns that look alike, neither is taken.
    doubted = {
        one.name for one in chosen.values() if any(f'"{one.label.text}"' in clash.cause for clash in clashes)
    }
    is_enough = is_whole(block, context) and not (context.schema.series or context.schema.uses_every_column)
    order = [SKIPPED] * max(len(block.headers), *map(len, block.rows))
    for column in columns:
        if column.number in known and known[column.number].name not in doubted:
            order[column.number - 1] = _entry(known[column.number])
        elif _may_matter(column, doubted, context, is_enough=is_enough):
            order[column.number - 1] = UNKNOWN
        if column.sides and order[column.number - 1] != SKIPPED:
            order[column.sides_number - 1] = SIDES[0]
    return order, _units(found, chosen, context), chosen


def _of_offsets(header: GridCell, context: Context, *, is_first: bool) -> str:
    """The entry for a column of offsets. A line of the hull keeps its own name, which `order` takes as it is."""
    known = read_header(header.text, context.schema)
    if is_first:
        # Any other corner may stand over stations or over waterlines.
        return (
            known.quantity if known and known.quantity in ("x", "station") and known.at is None else UNKNOWN
        )
    if figure := figure_in(header):
        return f"y {figure.value:g}{f' {figure.suffix}' if figure.suffix else ''}"
    return header.text if known else UNKNOWN


def _entry(column: KnownColumn) -> str:
    has_axis = quantity(column.header.quantity).axis
    return " ".join(
        [column.name, *(words for hint, words in _HINTS.items() if has_axis and hint in column.header.hints)]
    )


def _may_matter(column: DataColumn, doubted: set[str], context: Context, *, is_enough: bool) -> bool:
    """Whether a column that was not chosen may be one that the table needs. `is_enough` if it has all that it must."""
    header, text = column.header, column.label.text
    is_aside = not text and 2 * sum(map(is_empty, column.cells)) > len(column.cells)
    if column.is_blank or is_aside or is_of_no_use(text):
        return False
    if header and header.quantity != "other" and len(text) > 1:
        return bool(header.unknown_words) or KnownColumn(**vars(column)).name in doubted or not is_enough
    has_figures = any(map(figure_in, column.cells))
    if context.schema.records:
        return not is_enough or (has_figures and bool(text))
    return has_figures and not is_enough and not (len(text) > 1 and any_header(text))


def _units(found: Found, chosen: dict[str, KnownColumn], context: Context) -> dict[str, str]:
    """The unit of each quantity that is not in ours, and "?" for each that is in doubt."""
    problems: list[Problem] = []
    units = {}
    for column in with_units(chosen, own_titles(found), found.block, context, problems).values():
        unit, kind = column.header.unit, column.header.quantity
        if any(f'"{column.label.text}"' in problem.cause for problem in problems):
            units[kind] = UNKNOWN
        elif unit and units_of(column.dimension)[unit] != 1:
            units.setdefault(kind, unit)
    return units
