"""What each column of a stated range holds, from `order` in vessel.toml."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from booklet.support.cell_names import CellRange
from booklet.support.errors import InputError, Problem, refuse_any, suggest
from booklet.support.messages import Notice
from booklet.tables.cells.headers import Header, read_header
from booklet.tables.cells.numbers import is_empty
from booklet.tables.cells.vocabulary import quantity
from booklet.tables.columns.datums import datums_in_header
from booklet.tables.columns.identifying import KnownColumn
from booklet.tables.columns.values import side_sign
from booklet.tables.context import Context
from booklet.tables.layout.feet_inches import with_feet_and_inches
from booklet.tables.layout.stated_range import Cutting
from booklet.tables.model import Grid, GridCell
from booklet.vessel.table_layout import CONSTANTS, StatedBlock

SKIPPED, UNKNOWN = "-", "?"
# A column of letters for fore and aft, or port and starboard, after the figures that they belong to.
SIDES = ("side", "lado")


def place_of(index: int, block: StatedBlock) -> str:
    """The cells of one entry of a block's `order`, counted from 0, as in "C7:C44"."""
    cells = block.cells
    if block.transposed:
        return CellRange(cells.top + index, cells.left, cells.top + index, cells.right).name
    return CellRange(cells.top, cells.left + index, cells.bottom, cells.left + index).name


def stated_columns(cutting: Cutting) -> list[KnownColumn]:
    """The columns that a block's `order` names, with their cells. Raises InputError for names that are not known."""
    block, context = cutting.block, cutting.context
    names, rows = _with_feet_and_inches(cutting)
    line = min(cell.line for cell in rows[0])
    columns: list[KnownColumn] = []
    problems: list[Problem] = []
    for index, (name, cells) in enumerate(zip(names, zip(*rows, strict=True), strict=True)):
        label = GridCell(place_of(index, block), cells[0].line if block.transposed else line)
        before = columns[-1] if columns and columns[-1].number == index else None
        takes_sides = before is not None and _are_its_sides(cells, before)
        if before and name.lower() in SIDES and quantity(before.header.quantity).axis:
            columns[-1] = replace(before, sides=cells, sides_number=index + 1)
        elif name == SKIPPED and before and takes_sides:
            cause = Notice("{place} says to which side {name} lies", place=label.text, name=before.name)
            remedy = Notice('In order, write "side" in place of its "-".')
            problems.append(context.problem(cutting.page.grid.sheet, label.line, cause, remedy))
        elif name not in (SKIPPED, ""):
            try:
                column = KnownColumn(index + 1, label, _meaning(name, label, cutting), cells, is_mapped=True)
                columns.append(column)
            except InputError as error:
                problems += error.problems
    refuse_any(problems or _repeats(columns, cutting))
    return columns


def _with_feet_and_inches(cutting: Cutting) -> tuple[list[str], list[list[GridCell]]]:
    """The entries of `order` and the rows, with soundings such as "3-6", or in two columns, written as 3' 6"."""
    order, units = cutting.block.order, cutting.block.units
    if not cutting.context.schema.is_of_a_tank:
        return list(order), list(cutting.rows)
    names = [
        f"{one} ({units[one]})" if one in ("sounding", "ullage") and one in units else one for one in order
    ]
    header, *rows = with_feet_and_inches(
        Grid("", [[GridCell(name, 0) for name in names], *cutting.rows])
    ).rows
    return [name if name in units else cell.text for name, cell in zip(order, header, strict=True)], rows


def _are_its_sides(cells: Sequence[GridCell], before: KnownColumn) -> bool:
    axis = quantity(before.header.quantity).axis
    letters = {cell.text for cell in cells if not is_empty(cell)} if axis else set()
    return bool(letters) and all(side_sign(axis, one) for one in letters)


def _meaning(name: str, label: GridCell, cutting: Cutting) -> Header:
    """What an entry of `order` means. It is one of our names, or a header whose every word is known."""
    context, sheet = cutting.context, cutting.page.grid.sheet
    schema = context.schema
    header = Header(name) if name in schema.quantities else read_header(name, schema)
    if header is None or header.unknown_words or header.quantity == "other":
        raise unknown_entry(name, label, cutting)
    datums = datums_in_header(name, header) if header.quantity == "draught" else set()
    if len(datums) > 1:
        cause = Notice('"{label}" is measured from the keel, and not amidships', label=name)
        remedy = Notice("Convert it to the draught amidships above the baseline, and head it so.")
        raise context.refusal(sheet, label.line, cause, remedy)
    return replace(header, quantity=datums.pop()) if datums else header


def unknown_entry(name: str, place: GridCell, cutting: Cutting) -> InputError:
    """The error for an entry of `order` that means nothing. `place` has the name of its cells, and their line."""
    context, names = cutting.context, names_for(cutting.context)
    if name == UNKNOWN:
        cause = Notice('order still has "?" for {place}', place=place.text)
        remedy: str = Notice('Write what it holds, or "-" to skip it. The names are: {names}.', names=names)
    else:
        cause = Notice(
            'order has "{name}" for {place}, which this table cannot have', name=name, place=place.text
        )
        remedy = suggest(name, names)
    return context.refusal(cutting.page.grid.sheet, place.line, cause, remedy)


def names_for(context: Context) -> list[str]:
    """The names that `order` takes for this kind of table."""
    schema = context.schema
    if schema.name == "offsets":
        return [
            "x",
            "station",
            "y",
            "z",
            "y 0.5",
            "y 1.0…",
            "keel z",
            "chine y",
            "chine z",
            "deck y",
            "deck z",
        ]
    series = [f"{schema.series[0]} 10", f"{schema.series[0]} 20…"] if schema.series else []
    return [*series, *dict.fromkeys(schema.quantities[:-1])]


def _repeats(columns: Sequence[KnownColumn], cutting: Cutting) -> Iterator[Problem]:
    given = {name: name for name in CONSTANTS if getattr(cutting.block, name) is not None}
    for column in columns:
        if (first := given.setdefault(column.name, column.label.text)) != column.label.text:
            cause = Notice(
                "the stated layout gives {name} twice: as {first} and as {second}",
                name=column.name,
                first=first,
                second=column.label.text,
            )
            remedy = Notice('Keep one, and write "-" for the other. Each trim needs a block of its own.')
            yield cutting.context.problem(cutting.page.grid.sheet, column.label.line, cause, remedy)
