"""Decides what each column of a block holds. What is in doubt is refused."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from statistics import median

from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice
from booklet.tables.cells.headers import Header, qualified, read_header
from booklet.tables.cells.numbers import figure_in, is_empty
from booklet.tables.cells.vocabulary import names_of, phrases, quantity, unit_named, units_of, words_of
from booklet.tables.context import Context, mapping
from booklet.tables.layout.block import DataBlock
from booklet.tables.model import GridCell
from booklet.tables.refusals import Suggestion, gathering

FRESH_BELOW = 1.0125
UNKNOWN_UNIT = "?"


@dataclass(frozen=True)
class DataColumn:
    """One column of a block: its number from 1, its header cell, what that means (None if unknown), and its cells.

    `sides` is the next column, where that holds this one's letters for fore and aft or for port and starboard.
    """

    number: int
    label: GridCell
    header: Header | None
    cells: Sequence[GridCell]
    sides: Sequence[GridCell] | None = None
    sides_number: int = 0
    is_mapped: bool = False

    @property
    def is_blank(self) -> bool:
        """Whether the column has no entry and no error in any cell."""
        return all(is_empty(cell) and not cell.fault for cell in self.cells)

    @property
    def numbers(self) -> tuple[int, ...]:
        """The column's number, and that of the column of side letters beside it if it has one."""
        return (self.number, self.sides_number) if self.sides else (self.number,)


@dataclass(frozen=True)
class KnownColumn(DataColumn):
    """A column whose header is understood."""

    header: Header

    @property
    def name(self) -> str:
        """Our name for the column's quantity, with its place in a series if it has one, as in "kn 10"."""
        return self.header.quantity + ("" if self.header.at is None else f" {self.header.at:g}")

    @property
    def dimension(self) -> str:
        """What the column measures, such as "length", "mass" or "text"."""
        return quantity(self.header.quantity).dimension


def all_columns(block: DataBlock, context: Context) -> list[DataColumn]:
    """Every column that has a header or a cell, less those that vessel.toml says to ignore."""
    columns: list[DataColumn] = []
    for number, (label, *cells) in enumerate(zip_longest(block.headers, *block.rows), 1):
        label = label or GridCell("", block.headers[0].line)
        if not all(cells):
            cells = [cell or GridCell("", row[0].line) for cell, row in zip(cells, block.rows, strict=True)]
        column = DataColumn(number, label, None, cells)
        if (not label.text and column.is_blank) or any(
            _is_called(column, one) for one in context.options.ignore
        ):
            continue
        header = _header(column, block, context, is_first=not columns)
        before = columns[-1].header if columns else None
        takes_sides = (
            before
            and quantity(before.quantity).axis
            and not (header and header.quantity != before.quantity and not header.unknown_words)
        )
        if takes_sides and holds_sides(column):
            columns[-1] = replace(columns[-1], sides=column.cells, sides_number=number)
        elif label.text or not all(map(is_empty, column.cells)) or _has_faulty_header(number, block):
            is_mapped = any(_is_called(column, one) for one in context.options.columns.values())
            columns.append(replace(column, header=header, is_mapped=is_mapped))
    return columns


def _is_called(column: DataColumn, name: str | int) -> bool:
    return column.number == name if isinstance(name, int) else words_of(name) == words_of(column.label.text)


def _has_faulty_header(number: int, block: DataBlock) -> bool:
    return any(row[number - 1].fault for row in block.header_rows if number <= len(row))


def holds_sides(column: DataColumn) -> bool:
    """Whether a column has only letters for fore and aft, or for port and starboard."""
    if not column.label.text and all(cell.fault for cell in column.cells):
        return True  # they may have been letters
    if column.cells and isinstance(column.cells[0].value, float):
        return False
    letters = {cell.text for cell in column.cells if not is_empty(cell)}
    return 0 < len(letters) < 9 and all(map(phrases("sides").meaning, letters))


def _header(column: DataColumn, block: DataBlock, context: Context, *, is_first: bool) -> Header | None:
    schema, words = context.schema, words_of(column.label.text)
    found = read_header(column.label.text, schema)
    for name, called in context.options.columns.items():
        if _is_called(column, called):
            return _mapped(name, column, found, context)
    if found and found.quantity in context.options.units and has_odd_unit(found, column.label.text):
        return replace(found, unknown_words="")
    if is_first and schema.series and sum(figure_in(label) is not None for label in block.headers) > 1:
        # The corner of a grid may name both its sides, or leave the rows to be named by a title.
        along = names_of(schema.series)
        kept = " ".join(w for w in words if not along.meanings([w]) and not unit_named((w,), "angle"))
        for text in (kept, *(title.text for title in block.titles[-2:] if not kept)):
            corner = read_header(text, schema)
            if corner and not corner.unknown_words and corner.quantity in (*schema.keys, "station"):
                return corner
    return found


def _mapped(name: str, column: DataColumn, found: Header | None, context: Context) -> Header:
    if found and found.quantity == name and not found.unknown_words:
        return found
    if member := read_header(name, context.schema) if name not in context.schema.quantities else None:
        return member
    words, dimension = words_of(column.label.text), quantity(name).dimension
    hints = qualified(name, words, context.schema).hints
    tails = (words[start:] for start in range(1, len(words)))
    unit = next(filter(None, (unit_named(tail, dimension) for tail in tails)), None)
    if not unit and "(" in column.label.text and dimension != "text":
        return Header(name, UNKNOWN_UNIT, hints)
    return Header(name, unit, hints)


def has_odd_unit(header: Header, text: str) -> bool:
    """Whether all that is not understood in a header stands alone in brackets, as a unit would."""
    bracketed = re.findall(r"[(\[]([^()\[\] ]{1,12})[)\]]", text)
    is_figure = quantity(header.quantity).dimension not in ("text", "ratio")
    return is_figure and any(" ".join(words_of(part)) == header.unknown_words != "" for part in bracketed)


def chosen_columns(
    columns: Sequence[DataColumn], block: DataBlock, context: Context, problems: list[Problem]
) -> dict[str, KnownColumn]:
    """The best column for each quantity, by name. Where the choice is unclear it adds to `problems`.

    The first rival is then taken, so that further problems can be found.
    """
    rivals: dict[str, list[KnownColumn]] = {}
    for column in columns:
        if column.header and not column.header.unknown_words and column.header.quantity != "other":
            known = KnownColumn(**vars(column))
            rivals.setdefault(known.name, []).append(known)
    chosen: dict[str, KnownColumn | None] = {name: group[0] for name, group in rivals.items()}
    for name, group in rivals.items():
        with gathering(problems):
            chosen[name] = _best(name, group, block, context)
    return {name: column for name, column in chosen.items() if column}


def _best(name: str, columns: list[KnownColumn], block: DataBlock, context: Context) -> KnownColumn | None:
    wanted, unwanted = ("fresh", "salt") if context.tables.water_density < FRESH_BELOW else ("salt", "fresh")

    def rank(column: KnownColumn) -> tuple[int, ...]:
        hints = column.header.hints
        is_whole = ("total" in hints) - ("moulded" in hints) if name == "displacement" else "moulded" in hints
        return column.is_mapped, not column.is_blank, (wanted in hints) - (unwanted in hints), is_whole

    first, *equals = [column for column in columns if rank(column) == max(map(rank, columns))]
    if unwanted in first.header.hints and name in ("displacement", "tpc", "mtc"):
        cause = Notice(
            '"{label}" is for {unwanted} water, and the tables are taken to be for {wanted} water',
            label=first.label.text,
            unwanted=unwanted,
            wanted=wanted,
        )
        raise other_water(1.025 if unwanted == "salt" else 1.0, block.sheet, first.label.line, cause, context)
    if name in context.options.columns and not first.is_mapped:
        return None
    for other in equals:
        is_twin = first.header.unit != other.header.unit and not _disagree(first, other)
        if name in context.schema.sources and not context.schema.records:
            is_same = is_twin or [c.value for c in other.cells] == [c.value for c in first.cells]
            return first if is_same else None
        if not is_twin and [cell.value for cell in other.cells] != [cell.value for cell in first.cells]:
            cause = Notice(
                'columns {number}, "{label}", and {number2}, "{label2}", both look like {name}',
                number=first.number,
                label=first.label.text,
                number2=other.number,
                label2=other.label.text,
                name=name,
            )
            rivals = [first, *equals]
            by_text = len({words_of(one.label.text) for one in rivals}) == len(rivals)
            lines = tuple(mapping(name, one.label.text if by_text else one.number) for one in rivals)
            raise InputError(context.offer(block.sheet, first.label.line, cause, "", Suggestion("", lines)))
    return first


def _disagree(first: KnownColumn, other: KnownColumn) -> bool:
    """Whether two columns in different units are much alike and yet not the same, as two versions of a table are."""
    units = units_of(first.dimension)
    own, its = (column.header.unit or next(iter(units)) for column in (first, other))
    pairs = zip(map(figure_in, first.cells), map(figure_in, other.cells), strict=True)
    ratios = [a.value / b.value for a, b in pairs if a and b and b.value]
    if not ratios or own not in units or its not in units:
        return False
    miss = abs(median(ratios) * units[own] / units[its] - 1)
    # A plain ton may be a long one, which is 1.6% more.
    return (0.001 if own == its else 0.03) < miss < 0.5


def other_water(density: float, sheet: str, line: int, cause: str, context: Context) -> InputError:
    """The error for a table that is for water of another `density` [t/m³], with the setting that would accept it."""
    when = Notice("If all the hull's tables are for that water")
    choice = Suggestion(when, (f"water_density = {density:.3f}",), "water", is_shared=True)
    return InputError(
        context.offer(sheet, line, cause, Notice("Give all the hull's tables for one water."), choice)
    )
