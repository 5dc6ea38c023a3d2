"""The reader's best guess at a stated layout, for a table that it has refused."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import groupby

from booklet.support.cell_names import CellRange
from booklet.support.errors import InputError, Problem
from booklet.tables.assembly.block_search import blocks_in, wanted
from booklet.tables.assembly.likeliest import likeliest
from booklet.tables.assembly.reading_parts import facts_in_titles, lacking_columns
from booklet.tables.cells.numbers import figure_in
from booklet.tables.columns.identifying import all_columns
from booklet.tables.columns.loading_conditions import without_conditions
from booklet.tables.columns.proposed_order import SAMPLE_ROWS, proposed_order
from booklet.tables.columns.stated_order import SKIPPED, UNKNOWN
from booklet.tables.columns.table_kinds import Found, is_of_another_kind, is_whole, keys_in, quantities_in
from booklet.tables.columns.trims import Trim, own_titles, trims_of
from booklet.tables.columns.values import axis_sign
from booklet.tables.context import Context
from booklet.tables.diagnostics.missing_columns import meant_by
from booklet.tables.formats.opening import Source
from booklet.tables.layout.stated_range import Page, pages_of
from booklet.tables.model import GridCell
from booklet.tables.refusals import NoTableError
from booklet.vessel.table_layout import CONSTANTS, StatedBlock


@dataclass(frozen=True)
class Proposal:
    """The `blocks` that may be the table, with "?" for whatever is not known, and `rivals` that may be it instead."""

    blocks: list[StatedBlock]
    rivals: list[StatedBlock]


def proposal_for(source: Source, context: Context) -> Proposal:
    """The best guess at where a file has the wanted table. It has no blocks if the file has no figures."""
    # Offsets may lie either way, so their headers are no guide to where they are.
    found = [] if context.schema.name == "offsets" else _blocks(source, context)
    try:
        found = without_conditions(found, context)
    except NoTableError:  # its only levers are those of its loading conditions
        return Proposal([], [])
    best = likeliest(source, found, context)
    if best is None:
        return Proposal([], [])
    ours = [one for one in wanted(found, replace(context, tank=""))[0] if one.block.rows]
    ours = [one for one in ours if not is_of_another_kind(one.block, context)]
    if context.tank and not context.is_book and any(context.tank in one.tanks for one in ours):
        ours = [one for one in ours if context.tank in one.tanks]
        best = best if best in ours else ours[0]
    trims = trims_of(found, ours, context)
    members = [best]
    rivals: list[Found] = []
    for one in ours if best in ours else ():
        if one is not best and _is_more_of(one, best, trims, context):
            is_rival = any(_are_rivals(one, other, trims, context) for other in members)
            (rivals if is_rival else members).append(one)
    members.sort(key=lambda one: ours.index(one) if one in ours else 0)
    pages = {(page.grid.sheet, page.number): page for page in pages_of(source, context)}
    blocks, others = (
        [block for one in group for block in _stated(one, trims.get(one), pages, context)]
        for group in (members, rivals)
    )
    return Proposal(blocks, others)


def _blocks(source: Source, context: Context) -> list[Found]:
    """The blocks of the file, parted into tables side by side if that gives as many whole ones."""
    joined, parted = (blocks_in(source, context, in_panels=one) for one in (False, True))
    counts = [sum(is_whole(one.block, context) for one in found) for found in (joined, parted)]
    return parted if counts[1] >= max(counts[0], 1) else joined


def _is_more_of(one: Found, best: Found, trims: dict[Found, Trim], context: Context) -> bool:
    """Whether a block may be more of the likeliest: a whole table too, one with its headers, or another trim's."""
    has_its_headers = [cell.text for cell in one.block.headers] == [cell.text for cell in best.block.headers]
    is_beside = one.grid.sheet == best.grid.sheet and not one.page
    is_beside = is_beside and (
        is_whole(best.block, context) or one.block.headers[0].text == best.block.headers[0].text
    )
    return has_its_headers or is_beside or one in trims or bool(one.tanks) or is_whole(one.block, context)


def _are_rivals(one: Found, other: Found, trims: dict[Found, Trim], context: Context) -> bool:
    """Whether two blocks give the same figures for the same tank and trim."""
    if context.schema.records:
        return one.grid.sheet != other.grid.sheet or one.page > other.last_page + 1
    stated = [trims[block][1] if block in trims else None for block in (one, other)]
    shared = quantities_in(one.block, context) & quantities_in(other.block, context)
    if one.tanks != other.tanks or stated[0] != stated[1] or "trim" in shared:
        return False
    own, its = keys_in(one.block, context), keys_in(other.block, context)
    if not own.keys() & its.keys():
        own, its = ({"": {f.value for row in b.block.rows if (f := figure_in(row[0]))}} for b in (one, other))
    spans = [(own[key], its[key]) for key in own.keys() & its.keys() if own[key] and its[key]]
    overlaps = any(max(min(a), min(b)) < min(max(a), max(b)) for a, b in spans)
    return overlaps and bool(shared - set(context.schema.keys))


def _stated(
    one: Found, trim: Trim | None, pages: dict[tuple[str, int], Page], context: Context
) -> Iterator[StatedBlock]:
    """A found block as a stated one for each unbroken run of its rows."""
    order, units, chosen = proposed_order(one, context)
    lacking = lacking_columns(set(chosen), context.schema)
    for column in all_columns(replace(one.block, rows=one.block.rows[:SAMPLE_ROWS]), context):
        is_unknown = not column.header or column.header.unknown_words
        if is_unknown and order[column.number - 1] == SKIPPED and meant_by(column, lacking):
            order[column.number - 1] = UNKNOWN  # the reader asks about it
    problems: list[Problem] = []
    facts = facts_in_titles(one, trim, own_titles(one), chosen, context, problems)
    constants: dict[str, object] = {name: round(facts[name][1], 4) for name in CONSTANTS if name in facts}
    if not constants.get("kg"):
        constants.pop("kg", None)
    if "trim" in facts:
        # A stated trim is read with the table's own sign, and in its own unit.
        with suppress(InputError):
            sign = axis_sign("trim", frozenset(), context, ("", GridCell("", 0)))
            constants["trim"] = UNKNOWN if problems else round(sign * facts["trim"][1], 4) + 0.0
    for name in constants.keys() & {*units, *context.options.units}:
        if constants[name] != UNKNOWN:
            constants[name] = f"{constants[name]} {'t' if name == 'displacement' else 'm'}"
    tanks = one.tanks or {context.tank if context.tank and not context.is_book else UNKNOWN}
    tank = (min(tanks) if len(tanks) == 1 else UNKNOWN) if context.schema.is_of_a_tank else None
    is_transposed = len({cell.line for cell in one.block.rows[0]}) > 1
    for page, cells, names in (_across if is_transposed else _down)(one, order, pages):
        yield StatedBlock.model_construct(
            tank=tank,
            sheet=page.grid.sheet or None,
            pages=str(page.number) if page.number else None,
            range=cells.name,
            order=tuple(names),
            transposed=is_transposed or None,
            units=units,
            **constants,  # type: ignore[arg-type]
        )


def _down(
    one: Found, order: Sequence[str], pages: dict[tuple[str, int], Page]
) -> Iterator[tuple[Page, CellRange, list[str]]]:
    """The page, range and order of each unbroken run of an upright block's rows."""
    grid, rows = one.grid, one.block.rows
    widest = max(rows, key=len)
    names = {cell.column: name for cell, name in zip(widest, order, strict=False) if name != SKIPPED}
    left, right = min(names, default=widest[0].column), max(names, default=widest[-1].column)
    places = [grid.pages.get(row[0].line, (0, row[0].line)) for row in rows]
    for number, on_page in groupby(places, key=lambda place: place[0]):
        page, own = pages[grid.sheet, number], {line for _, line in on_page}
        for is_ours, run in groupby(page.rows, key=own.__contains__):
            if is_ours:
                lines = list(run)
                cells = CellRange(lines[0], left, lines[-1], right)
                yield page, cells, [names.get(column, SKIPPED) for column in cells.columns]


def _across(
    one: Found, order: Sequence[str], pages: dict[tuple[str, int], Page]
) -> Iterator[tuple[Page, CellRange, list[str]]]:
    """The page, range and order of a transposed block."""
    grid, rows = one.grid, one.block.rows
    places = [grid.pages.get(cell.line, (0, cell.line)) for cell in rows[0]]
    names = {line: name for (_, line), name in zip(places, order, strict=False) if name != SKIPPED}
    top, bottom = min(names, default=places[0][1]), max(names, default=places[-1][1])
    columns = [cell.column for row in rows for cell in row if cell.is_held]
    cells = CellRange(top, min(columns), bottom, max(columns))
    yield (
        pages[grid.sheet, places[0][0]],
        cells,
        [names.get(line, SKIPPED) for line in range(top, bottom + 1)],
    )
