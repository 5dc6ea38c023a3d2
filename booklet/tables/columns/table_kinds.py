"""Sorts the tables that a file holds into those of the wanted kind, and the rest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from booklet.support.messages import Message
from booklet.tables.cells.headers import any_header, is_of_no_use
from booklet.tables.cells.numbers import figure_in
from booklet.tables.cells.titles import Title, stated, stated_trim, trim_in_sheet_name
from booklet.tables.columns.derived import plan_derivations
from booklet.tables.columns.identifying import DataColumn, all_columns
from booklet.tables.context import Context
from booklet.tables.layout.block import DataBlock
from booklet.tables.model import Grid, Schema
from booklet.text.findings import Finding, error_finding
from booklet.vessel.table_rows import DataRow

_FEWEST_ROWS = 5
# Only whether a column could be derived matters here.
_KNOWN = dict.fromkeys(
    ("water_density", "length_bp", "keel_depth", "level_trim", "greatest_ullage", "origin"), 1.0
)


@dataclass(frozen=True, eq=False)
class Found:
    """A block and the grid that it was found in. `trim` heads its column, and `tanks` are the ids that it is for."""

    grid: Grid
    block: DataBlock
    trim: Title | None = None
    tanks: set[str] = field(default_factory=set)

    @property
    def page(self) -> int:
        """The page of a PDF on which the block's header stands, or 0 in any other file."""
        return self.grid.page_of(self.block.headers[0].line)

    @property
    def last_page(self) -> int:
        """The page of a PDF on which the block ends, or 0 in any other file."""
        return self.grid.page_of(self.block.rows[-1][0].line) if self.block.rows else self.page

    @property
    def place(self) -> DataRow:
        """An empty row that has the sheet, page and line where the block starts, for placing a message."""
        return self.grid.place_of(
            self.block.rows[0][0].line if self.block.rows else self.block.headers[0].line
        )


def of_the_kind(found: Sequence[Found], context: Context) -> tuple[list[Found], list[Finding]]:
    """The found blocks that belong to the wanted kind of table, and findings on like ones that are left out.

    Beside a whole table, only its own pieces are kept.
    """
    if len(found) < 2:
        return list(found), []
    names = {one: quantities_in(one.block, context) for one in found}
    ours = [one for one in found if not _is_of_another_kind(one.block, names[one], context)] or list(found)
    whole = [one for one in ours if _is_whole(one.block, names[one], context)]
    if not whole:
        return ours, []
    has = set().union(*(names[one] for one in whole))
    kept = [one for one in ours if one in whole or _is_a_piece(one, names[one], has, whole, context)]
    skipped = [one for one in ours if one not in kept]
    return kept, [finding for one in skipped for finding in _left_out(one, names[one], has, context)]


def is_whole(block: DataBlock, context: Context) -> bool:
    """Whether a block has rows, and has or can derive every column that the wanted kind of table needs."""
    return bool(block.rows) and _is_whole(block, quantities_in(block, context), context)


def is_of_another_kind(block: DataBlock, context: Context) -> bool:
    """Whether a block is better understood as another kind of table than the wanted one."""
    return _is_of_another_kind(block, quantities_in(block, context), context)


def _columns(block: DataBlock, context: Context) -> list[DataColumn]:
    return all_columns(replace(block, rows=block.rows[:3]), context)


def quantities_in(block: DataBlock, context: Context) -> set[str]:
    """Our names for the columns of a block whose headers are understood."""
    headers = [column.header for column in _columns(block, context)]
    return {
        header.quantity if header.at is None else f"{header.quantity} {header.at:g}"
        for header in headers
        if header and not header.unknown_words and header.quantity != "other"
    }


def _is_whole(block: DataBlock, names: set[str], context: Context) -> bool:
    schema = context.schema
    have = names | {
        rule.target for rule in plan_derivations(names | {"trim"}, context, _KNOWN | context.known)
    }
    if schema.series:
        have |= {key for key in schema.keys for title in block.titles if stated(title.text, key)}
        has_series = set(schema.series) <= have or sum(" " in name for name in names) > 1
        return has_series and bool(have & set(schema.keys))
    if not schema.required:
        return bool(have & set(schema.keys)) and bool(have & set(schema.optional) - {*schema.keys, "trim"})
    return have >= set(schema.required)


def _is_of_another_kind(block: DataBlock, names: set[str], context: Context) -> bool:
    """Whether the block reads better as another kind of table.

    One that is whole for us too must be better understood as the other, and a curve must not be a piece of ours.
    """
    is_ours = _is_whole(block, names, context)
    if is_ours and context.schema.is_of_the_hull:
        return False
    ours = _understood(block, context) if is_ours else set()
    for schema in context.others:
        other = replace(context, schema=schema, known={})
        its_names = quantities_in(block, other) if schema != context.schema else set()
        is_better = len(its_names) > len(names) - (not is_ours) and _is_whole(block, its_names, other)
        if is_better and ours <= _understood(block, other):
            return True
    return False


def _understood(block: DataBlock, context: Context) -> set[int]:
    """The numbers of the columns that it can use."""
    headers = {column.number: column.header for column in _columns(block, context)}
    return {
        number for number, one in headers.items() if one and not one.unknown_words and one.quantity != "other"
    }


def _is_a_piece(one: Found, names: set[str], has: set[str], whole: Sequence[Found], context: Context) -> bool:
    """More columns of the same rows, or more rows with a faulty header. These are read, and refused if need be."""
    schema, headers = context.schema, [header.text for header in one.block.headers if header.text]
    if schema.records:
        return not one.page and any(other.grid is one.grid for other in whole)
    for other in whole:
        theirs = [header.text for header in other.block.headers if header.text]
        if len(theirs) == len(headers) and 2 * len(set(theirs) & set(headers)) > len(headers):
            return True
    if trim_in_sheet_name(one.grid.sheet) and _has_half(names, schema):
        return True
    if schema.uses_every_column and len(headers) == 2 and names & set(schema.keys):
        return not one.page and not all(map(any_header, headers))
    own = keys_in(one.block, context)
    for other in whole if names - has - set(schema.keys) else ():
        theirs_by_name = keys_in(other.block, context)
        for name in own.keys() & theirs_by_name.keys():
            mine, their = own[name], theirs_by_name[name]
            if len(mine & their) >= 0.8 * min(len(mine), len(their)):
                return True
    return False


def keys_in(block: DataBlock, context: Context) -> dict[str, set[float]]:
    """The figures in each column of a block that a curve may run along, by name."""
    return {
        column.header.quantity: {figure.value for cell in column.cells if (figure := figure_in(cell))}
        for column in all_columns(block, context)
        if column.header and column.header.quantity in (*context.schema.keys, "ullage", "draught_lcf")
    }


def _has_half(names: set[str], schema: Schema) -> bool:
    return 2 * len(names & set(schema.required)) > len(schema.required) > 0


def _left_out(one: Found, names: set[str], has: set[str], context: Context) -> Iterator[Finding]:
    """A finding for a block that is much like the wanted table and is not read.

    Weights or openings that are left out may favour the vessel. Rows of a curve only leave the others to be used,
    unless they have most of what the table that is read `has`, and an unknown column that may be the rest.
    """
    schema, block = context.schema, one.block
    headers = [header.text for header in block.headers if header.text]
    is_openings = schema.uses_every_column and sum(map(bool, map(any_header, headers))) == len(names) == 1
    if not (_has_half(names, schema) or (is_openings and names <= set(schema.keys))):
        return
    message = one.place.located(
        Message(
            "The table headed “{headers}” lacks some columns of a table of {kind}, and is not read. "
            "Complete it, or choose the sheet or the pages to read in vessel.toml.",
            in_section="tables." + schema.name,
            headers=", ".join(headers[:8]),
            kind=schema.name,
        )
    )
    has_trim = not one.page and any(stated_trim(title.text) for title in block.titles)
    has_unknown = any(
        column.label.text and not (any_header(column.label.text) or is_of_no_use(column.label.text))
        for column in _columns(block, context)
        if any(map(figure_in, column.cells))
    )
    may_be_it = has_unknown and len(block.rows) >= _FEWEST_ROWS and 4 * len(names & has) >= 3 * len(has)
    if schema.records or is_openings or has_trim or may_be_it:
        cells = (cell.text for row in block.rows for cell in row if cell.value != "")
        yield error_finding("unused", context.file, one.place.line, message, *cells)
    else:
        yield Finding("warning", context.file, one.place.line, message)
