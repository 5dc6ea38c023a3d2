"""Decides what each column of a block holds, and in what unit. What is in doubt is refused."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from booklet.support.errors import InputError, nearest
from booklet.tables.blocks import Block
from booklet.tables.context import Context, quoted
from booklet.tables.figures import figure_in, is_empty
from booklet.tables.headers import Header, qualified, read_header
from booklet.tables.model import Cell
from booklet.tables.titles import Title, stated_units
from booklet.tables.vocabulary import (
    is_imperial,
    names_of,
    phrases,
    quantity,
    unit_named,
    units_of,
    words_of,
)

_FRESH_BELOW = 1.0125


@dataclass(frozen=True)
class Column:
    """`sides` is the next column, where that holds this one's fore-and-aft letters."""

    number: int
    label: Cell
    header: Header | None
    cells: Sequence[Cell]
    sides: Sequence[Cell] | None = None
    sides_number: int = 0
    is_mapped: bool = False

    @property
    def name(self) -> str:
        assert self.header
        return self.header.quantity + ("" if self.header.at is None else f" {self.header.at:g}")

    @property
    def is_blank(self) -> bool:
        return all(is_empty(cell) and not cell.fault for cell in self.cells)

    @property
    def numbers(self) -> tuple[int, ...]:
        """Its own, and that of its letters."""
        return (self.number, self.sides_number) if self.sides else (self.number,)


def all_columns(block: Block, context: Context) -> list[Column]:
    """Every column that has a header or a cell, less those that vessel.toml says to ignore."""
    columns: list[Column] = []
    blanks = [Cell("", row[0].line) for row in block.rows]
    for number, (label, *cells) in enumerate(zip_longest(block.headers, *block.rows), 1):
        label = label or Cell("", block.headers[0].line)
        column = Column(
            number, label, None, [cell or blank for cell, blank in zip(cells, blanks, strict=True)]
        )
        if (not label.text and column.is_blank) or any(
            _is_called(column, one) for one in context.options.ignore
        ):
            continue
        header = _header(column, block, context, is_first=not columns)
        before = columns[-1].header if columns else None
        takes_sides = (
            before
            and quantity(before.quantity).axis
            and not (header and header.quantity != before.quantity and not header.doubt)
        )
        if takes_sides and _holds_sides(column):
            columns[-1] = replace(columns[-1], sides=column.cells, sides_number=number)
        elif label.text or not all(map(is_empty, column.cells)) or _has_faulty_header(number, block):
            is_mapped = any(_is_called(column, one) for one in context.options.columns.values())
            columns.append(replace(column, header=header, is_mapped=is_mapped))
    return columns


def _is_called(column: Column, name: str | int) -> bool:
    return column.number == name if isinstance(name, int) else words_of(name) == words_of(column.label.text)


def _has_faulty_header(number: int, block: Block) -> bool:
    return any(row[number - 1].fault for row in block.header_rows if number <= len(row))


def _holds_sides(column: Column) -> bool:
    if not column.label.text and all(cell.fault for cell in column.cells):
        return True  # they may have been letters
    letters = {cell.text for cell in column.cells if not is_empty(cell)}
    return 0 < len(letters) < 9 and all(map(phrases("sides").meaning, letters))


def _header(column: Column, block: Block, context: Context, *, is_first: bool) -> Header | None:
    schema, words = context.schema, words_of(column.label.text)
    found = read_header(column.label.text, schema)
    for name, called in context.options.columns.items():
        if _is_called(column, called):
            return _mapped(name, column, found, block, context)
    if is_first and schema.series and sum(figure_in(label) is not None for label in block.headers) > 1:
        # The corner of a grid may name both its sides, or leave the rows to be named by a title.
        along = names_of(schema.series)
        kept = " ".join(w for w in words if not along.meanings([w]) and not unit_named((w,), "angle"))
        for text in (kept, *(title.text for title in block.titles[-2:] if not kept)):
            corner = read_header(text, schema)
            if corner and not corner.doubt and corner.quantity in (*schema.keys, "station"):
                return corner
    return found


def _mapped(name: str, column: Column, found: Header | None, block: Block, context: Context) -> Header:
    if found and found.quantity == name and not found.doubt:
        return found
    if member := read_header(name, context.schema) if name not in context.schema.quantities else None:
        return member
    words, dimension = words_of(column.label.text), quantity(name).dimension
    hints = qualified(name, words, context.schema).hints
    tails = (words[start:] for start in range(1, len(words)))
    unit = next(filter(None, (unit_named(tail, dimension) for tail in tails)), None)
    if not unit and "(" in column.label.text and dimension != "text" and name not in context.options.units:
        cause = f'the unit of "{column.label.text}" is not known'
        raise context.refusal(block.sheet, column.label.line, cause, _unit_line(name, context))
    return Header(name, unit, hints)


def _unit_line(name: str, context: Context, unit: str = "") -> str:
    units = list(units_of(quantity(name).dimension))
    return context.settle(f"units.{name} = {quoted(unit or units[0])}") + f" (or {', '.join(units)})."


def chosen_columns(columns: Sequence[Column], block: Block, context: Context) -> dict[str, Column]:
    """One column for each quantity, by name, each with its unit."""
    rivals: dict[str, list[Column]] = {}
    for column in columns:
        if column.header and not column.header.doubt and column.header.quantity != "other":
            rivals.setdefault(column.name, []).append(column)
    chosen = {name: _best(name, group, block, context) for name, group in rivals.items()}
    return {name: column for name, column in chosen.items() if column}


def _best(name: str, columns: list[Column], block: Block, context: Context) -> Column | None:
    wanted, unwanted = ("fresh", "salt") if context.tables.water_density < _FRESH_BELOW else ("salt", "fresh")

    def rank(column: Column) -> tuple[int, ...]:
        hints = column.header.hints if column.header else frozenset()
        is_whole = ("total" in hints) - ("moulded" in hints) if name == "displacement" else "moulded" in hints
        return column.is_mapped, not column.is_blank, (wanted in hints) - (unwanted in hints), is_whole

    first, *equals = [column for column in columns if rank(column) == max(map(rank, columns))]
    if first.header and unwanted in first.header.hints and name in ("displacement", "tpc", "mtc"):
        density = "1.025" if unwanted == "salt" else "1.000"
        cause = (
            f'"{first.label.text}" is for {unwanted} water, and the tables are taken to be for {wanted} water'
        )
        remedy = f"In vessel.toml, under [tables], write: water_density = {density}"
        raise context.refusal(block.sheet, first.label.line, cause, remedy)
    if name in context.options.columns and not first.is_mapped:
        return None
    for other in equals:
        is_twin = first.header and other.header and first.header.unit != other.header.unit
        if name in context.schema.sources and not context.schema.records:
            return None if not is_twin else first
        if not is_twin and [cell.value for cell in other.cells] != [cell.value for cell in first.cells]:
            called = quoted(first.label.text) if first.label.text != other.label.text else first.number
            cause = (
                f'columns {first.number}, "{first.label.text}", and {other.number}, "{other.label.text}", '
                f"both look like {name}"
            )
            key = quoted(name) if " " in name else name
            raise context.refusal(
                block.sheet, first.label.line, cause, context.settle(f"columns.{key} = {called}")
            )
    return first


def with_units(
    chosen: dict[str, Column], titles: Sequence[Title], block: Block, context: Context
) -> dict[str, Column]:
    """Give each column its unit: from vessel.toml, its header, a title, or else ours."""
    said = [(title, *found) for title in titles for found in stated_units(title.text, context.schema)]
    given = {
        column.header.quantity: column.header.unit
        for column in chosen.values()
        if column.header and column.header.unit
    }
    imperial = next(
        (unit for unit in [*given.values(), *(one[3] for one in said)] if is_imperial(unit)), None
    )
    units = {}
    for name, column in chosen.items():
        assert column.header
        kind, dimension = column.header.quantity, quantity(column.header.quantity).dimension
        ours = next(iter(units_of(dimension)))
        unit = column.header.unit or (given.get(kind) if column.header.at is not None else None)
        if kind in context.options.units:
            unit = unit_named(words_of(context.options.units[kind]), dimension)
            if unit is None:
                cause = f'vessel.toml gives {kind} the unit "{context.options.units[kind]}", which is not one for it'
                raise context.refusal(block.sheet, column.label.line, cause, _unit_line(kind, context))
        elif dimension not in ("text", "ratio", "share", "angle", "percent", "density"):
            unit = unit or _from_titles(column, said, block, context)
            if imperial and (unit is None or unit.startswith("ton")) and not _has_units_in_cells(column):
                cause = f'the table uses {imperial}, and the unit of "{column.label.text}" is not clear'
                raise context.refusal(block.sheet, column.label.line, cause, _unit_line(kind, context))
        units[name] = replace(
            column,
            header=replace(column.header, unit=unit or (None if _has_units_in_cells(column) else ours)),
        )
    return units


def _has_units_in_cells(column: Column) -> bool:
    assert column.header
    figure = figure_in(column.cells[0]) if column.cells else None
    return bool(figure and unit_named(words_of(figure.suffix), quantity(column.header.quantity).dimension))


def _from_titles(
    column: Column, said: list[tuple[Title, str, str, str]], block: Block, context: Context
) -> str | None:
    assert column.header
    name, dimension = column.header.quantity, quantity(column.header.quantity).dimension
    for subject in (name, "all", ""):
        for title, about, its_dimension, unit in said:
            if (about, its_dimension) != (subject, dimension):
                continue
            if subject:
                return unit
            if units_of(dimension)[unit] != 1:
                cause = f'this line speaks of {unit}, and "{column.label.text}" has no unit of its own'
                raise context.refusal(block.sheet, title.line, cause, _unit_line(name, context, unit))
    return None


def refuse_doubts(unused: Sequence[Column], lacking: Sequence[str], block: Block, context: Context) -> None:
    """An unused column must not be one that the table lacks, under a header that was not quite understood."""
    if problems := [
        context.problem(block.sheet, column.label.line, *fault)
        for column in unused
        for fault in _doubts(column, lacking, context)
    ]:
        raise InputError(*problems)


def _doubts(column: Column, lacking: Sequence[str], context: Context) -> Iterator[tuple[str, str]]:
    header, text, schema = column.header, column.label.text, context.schema
    if column.is_blank or (header and not header.doubt) or not text:
        return
    ignore = f"To leave it out, write: ignore = [{quoted(text)}]"
    names = names_of(tuple(lacking))
    slip = nearest("".join(words_of(text)[:3]), [name for name in names if len(name) > 2], cutoff=0.8)
    meant = (
        header.quantity
        if header and header.quantity in lacking
        else names.meanings([slip])[0]
        if slip
        else None
    )
    if meant:
        why = (
            f'"{header.doubt}" is not understood'
            if header and header.quantity == meant
            else "is spelt otherwise"
        )
        yield f'the column "{text}" may be {meant}, but {why}', f"{context.mapping(meant, text)}. {ignore}"
    elif schema.uses_every_column or (schema.series and any(letter.isdigit() for letter in text)):
        example = f'"{schema.series[0]} 30"' if schema.series else schema.optional[-1]
        yield (
            f'the column "{text}" is not understood',
            f"{context.mapping(example, text)} (or what it holds). {ignore}",
        )
