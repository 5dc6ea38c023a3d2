"""Finds the blocks of a file that are to be read: of the wanted kind, side and tank."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.tables.columns.loading_conditions import without_conditions
from booklet.tables.columns.table_kinds import Found, is_whole, of_the_kind
from booklet.tables.context import Context
from booklet.tables.formats.opening import Source, kept
from booklet.tables.layout.block import DataBlock
from booklet.tables.layout.block_finder import BlockFinder
from booklet.tables.layout.feet_inches import with_feet_and_inches
from booklet.tables.layout.side_by_side import panels
from booklet.tables.layout.tank_names import TankNames, owned
from booklet.tables.layout.trim_columns import by_trim, with_trims_named
from booklet.tables.model import Grid, GridCell
from booklet.tables.refusals import NoTableError
from booklet.text.findings import Finding


def blocks_in(source: Source, context: Context, *, in_panels: bool) -> list[Found]:
    """Every block of a file that has some of the wanted table's headers. `in_panels` first parts tables
    side by side.
    """

    def find() -> list[Found]:
        grids = source.grids
        if in_panels:
            grids = [one for grid in grids for one in panels(grid, is_aligned=source.separator == " ")]
        return [found for grid in grids for found in _in_grid(grid, context)]

    # The grids are kept too, so their identities last.
    key = (*map(id, source.grids), in_panels, context.schema, bool(context.tanks), *context.named_headers)
    return kept(context, key, find)


def _in_grid(grid: Grid, context: Context) -> Iterator[Found]:
    schema = context.schema
    if not schema.is_of_a_tank:
        yield from (Found(grid, block) for block in _blocks(grid, context))
        return
    names = TankNames(context.tanks)
    grid, labels = with_trims_named(with_feet_and_inches(grid))
    blocks = BlockFinder(grid, schema, context.named_headers, names.opens).find()
    for block, tanks in owned(grid, blocks, names):
        yield from (Found(grid, piece, trim, tanks) for piece, trim in by_trim(block, labels, schema))


def _blocks(grid: Grid, context: Context) -> list[DataBlock]:
    """The blocks of one sheet. In a PDF, a page with no upright table may have a transposed one."""
    blocks = BlockFinder(grid, context.schema, context.named_headers).find(upright_only=bool(grid.pages))
    if not grid.pages:
        return [*blocks, *_transposed_rivals(grid, blocks, context)]
    taken = {grid.page_of(row[0].line) for block in blocks for row in block.rows}
    pages: dict[int, list[list[GridCell]]] = {}
    for row in grid.rows:
        pages.setdefault(grid.page_of(row[0].line), []).append(row)
    for number, rows in pages.items():
        finder = BlockFinder(replace(grid, rows=rows), context.schema, context.named_headers)
        if number not in taken and finder.has_rows_of_a_quantity():
            blocks += [block for block in finder.find() if block.rows and finder.is_sure_of(block)]
    return sorted(blocks, key=lambda block: grid.page_of(block.headers[0].line))


def _transposed_rivals(grid: Grid, blocks: Sequence[DataBlock], context: Context) -> list[DataBlock]:
    """Whole tables that lie transposed among the lines of a sheet that its upright `blocks` leave."""
    if not (blocks and context.schema.is_of_the_hull):
        return []
    taken = {
        cell.line
        for block in blocks
        for row in (*block.header_rows, *block.rows)
        for cell in (row[0], row[-1])
    }
    if any(row[0].line != row[-1].line for block in blocks for row in block.rows[:1]):
        return []
    rest = replace(grid, rows=[row for row in grid.rows if row[0].line not in taken])
    finder = BlockFinder(rest, context.schema, context.named_headers)
    found = finder.find() if finder.has_rows_of_a_quantity() else []
    return [block for block in found if len(block.rows) > 3 and is_whole(block, context)]


def wanted(found: Sequence[Found], context: Context) -> tuple[list[Found], list[Finding]]:
    """The found blocks that are of the kind of table, the side and the tank asked for, and the findings about them."""
    ours, findings = _of_the_kind(found, context)
    if side := context.options.side:
        ours = _on_side(ours, side, context)
    return _of_the_tank(ours, context, findings) if context.tank else ours, findings


def _of_the_kind(found: Sequence[Found], context: Context) -> tuple[list[Found], list[Finding]]:
    if not context.tanks:
        return of_the_kind(without_conditions(found, context), context)
    key = (id(found), context.options.model_dump_json(warnings=False))
    ours, findings = kept(context, key, lambda: of_the_kind(found, context))
    return ours, list(findings)


def _on_side(found: Sequence[Found], side: str | int, context: Context) -> list[Found]:
    sides = sorted({one.grid.side for one in found}) or [0]
    number = {"left": 1, "right": len(sides)}.get(str(side), side)
    if not isinstance(number, int) or number > len(sides):
        cause = Notice(
            "vessel.toml asks for side {side}, and {count} such tables stand side by side",
            side=side,
            count=len(sides),
        )
        raise context.refusal("", None, cause, Notice("Correct side, or take it out."))
    return [one for one in found if one.grid.side == sides[number - 1]]


def _of_the_tank(found: Sequence[Found], context: Context, findings: list[Finding]) -> list[Found]:
    """The blocks that are for the tank being read. A file that bears the tank's own id need not name it again."""
    named = {tank for one in found for tank in one.tanks}
    own = [one for one in found if context.tank in one.tanks]
    if own and (context.is_book or len(named) > 1):
        return own
    if context.is_book:
        raise NoTableError.at(
            context.file, None, Notice("no table is for tank {tank}", tank=context.tank), Notice("Add one.")
        )
    if len(named) > 1:
        cause = Notice(
            "the file has tables for {names}, and none for {tank}",
            names=", ".join(sorted(named)),
            tank=context.tank,
        )
        raise InputError.at(
            context.file, None, cause, Notice("Name its sheet, or title its table, with its id.")
        )
    if named and not own:
        message = Message(
            "This table is read for {tank}, and it names {other}.", tank=context.tank, other=min(named)
        )
        findings.append(Finding("warning", context.file, None, message))
    # Sheets with other names are other tanks, unless they are named for trims or are more of the same.
    is_named_sheet = any(TankNames(context.tanks).in_sheet_name(one.grid.sheet) for one in own)
    return own if is_named_sheet else list(found)
