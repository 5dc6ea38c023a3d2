"""Holds a stated layout against what stands round its range. No figure is taken from there.

A key that is left out has a default, and the file may plainly say otherwise. A table may also outgrow its range.
"""

import re
from collections.abc import Iterator, Sequence

from booklet.support.messages import Message
from booklet.tables.cells.headers import Header, read_header
from booklet.tables.cells.numbers import figure_in
from booklet.tables.cells.titles import stated_trim, stated_water
from booklet.tables.cells.vocabulary import phrases, quantity, unit_named, units_of, words_of
from booklet.tables.columns.identifying import KnownColumn
from booklet.tables.columns.part import Part
from booklet.tables.context import quoted
from booklet.tables.layout.stated_range import Cutting
from booklet.tables.model import GridCell
from booklet.text.findings import Finding, error_finding

_MOST_LINES_ABOVE, _MOST_HEADER_CELLS = 6, 3
_WORDED = ("kind", "content", "opening")
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]{1,16})[)\]]")


def around_range(read: Sequence[tuple[Cutting, Part]]) -> Iterator[Finding]:
    """Findings where a header or a title contradicts a default of the stated layout, or a row lies just outside it."""
    taken = {
        (id(one.page.grid), cell.line, cell.column) for one, _ in read for row in one.rows for cell in row[:1]
    }
    for cutting, part in read:
        if cutting.context.schema.name != "offsets":
            yield from _other_units(cutting, part)
        if cutting.context.schema.is_of_the_hull:
            yield from _other_titles(cutting, part)
        yield from _rows_left_out(cutting, part, taken)


def _error(check: str, cutting: Cutting, line: int, message: Message, *evidence: str) -> Finding:
    place = cutting.page.grid.place_of(line)
    return error_finding(check, cutting.context.file, place.line, place.located(message), *evidence)


def _lines_above(cutting: Cutting) -> list[int]:
    """The numbers of the rows over the range, nearest first, as far as some other table's figures."""
    cells, lines = cutting.block.cells, []
    for number in sorted((one for one in cutting.page.rows if one < cells.top), reverse=True)[
        :_MOST_LINES_ABOVE
    ]:
        figures = [figure_in(cell) for cell in cutting.page.cells(number, cells.columns[:50])]
        if sum(bool(one and one.decimals > 1) for one in figures) > 1:
            break
        lines.append(number)
    return lines


def _header_cells(cutting: Cutting, column: KnownColumn) -> list[GridCell]:
    """The cells in which the file's own header for a column would stand, from the top or the left."""
    cells, page, index = cutting.block.cells, cutting.page, column.number - 1
    if not cutting.block.transposed:
        place = range(cells.left + index, cells.left + index + 1)
        return [page.cells(number, place)[0] for number in _lines_above(cutting)[:_MOST_HEADER_CELLS]][::-1]
    before = range(max(cells.left - _MOST_HEADER_CELLS, 1), cells.left)
    return page.cells(cells.top + index, before) if before and cells.top + index in page.rows else []


def _other_units(cutting: Cutting, part: Part) -> Iterator[Finding]:
    """An error finding for each quantity whose header gives a unit, an origin or a sign that the layout does not."""
    context, told = cutting.context, set()
    for column in part.used:
        name, cells = (
            column.header.quantity,
            [one for one in _header_cells(cutting, column) if one.value != ""],
        )
        if column.dimension == "text" or not cells or name in told:
            continue
        text = " ".join(cell.text for cell in cells)
        own, said = _in_order(cutting, column), _said_by(cells, name, cutting)
        line = "" if own.hints else _other_axis(said, cutting)
        has_unit = own.unit or name in cutting.block.units
        if said.unit and units_of(column.dimension)[said.unit] != 1 and not has_unit:
            line = f"units.{name} = {quoted(said.unit)}"
        if not line:
            continue
        told.add(name)
        message = Message(
            "{place} was read as {name} in our own units and axes, and its header is “{header}”. If the header is "
            "right, write in [tables.{table}]: {line}",
            place=column.label.text,
            name=name,
            header=text[:80],
            table=context.schema.name,
            line=line,
        )
        yield _error("units", cutting, cells[-1].line, message, name, text)


def _in_order(cutting: Cutting, column: KnownColumn) -> Header:
    """What the column's own entry of `order` says, before any default."""
    entry = cutting.block.order[column.number - 1]
    return read_header(entry, cutting.context.schema) or Header(column.header.quantity)


def _said_by(cells: Sequence[GridCell], name: str, cutting: Cutting) -> Header:
    """The unit and hints in a file's own header. If its words mean nothing to us, only a unit in brackets counts."""
    for start in range(len(cells)):
        header = read_header(" ".join(cell.text for cell in cells[start:]), cutting.context.schema)
        if header and header.quantity == name and not header.unknown_words:
            return header
    bracketed = _IN_BRACKETS.findall(" ".join(cell.text for cell in cells[-2:]))
    units = (unit_named(words_of(text), quantity(name).dimension) for text in bracketed)
    return Header(name, next(filter(None, units), None))


def _other_axis(said: Header, cutting: Cutting) -> str:
    """The line of vessel.toml that would heed a header's origin or sign, where a default stands. Else ""."""
    axis = quantity(said.quantity).axis
    wanted = {
        "longitudinal": {
            "from_midships": ("longitudinal_origin", "midships"),
            "from_fp": ("longitudinal_origin", "fp"),
            "plus_aft": ("longitudinal_positive", "aft"),
        },
        "trim": {"plus_forward": ("trim_positive", "bow")},
    }.get(axis, {})
    lines = [wanted[hint] for hint in sorted(said.hints) if hint in wanted]
    return ", ".join(
        f"{key} = {quoted(value)}" for key, value in lines if not cutting.context.setting(key)[1]
    )


def _other_titles(cutting: Cutting, part: Part) -> Iterator[Finding]:
    """Error findings where a title gives a trim or a water that vessel.toml does not."""
    page, tables, cells = cutting.page, cutting.context.tables, cutting.block.cells
    titles = [GridCell(page.grid.sheet, part.block.headers[0].line)]
    for number in _lines_above(cutting):
        held = [cell for cell in page.rows[number] if cell.value != "" and cell.column <= cells.right]
        # Beside another table, only the title over the range itself is its own.
        own = [cell for cell in held if cell.column >= cells.left]
        own = own if stated_trim(" ".join(cell.text for cell in own)) else held
        titles.append(GridCell(" ".join(cell.text for cell in own), page.rows[number][0].line))
    for title in [one for one in titles if stated_trim(one.text)][:1]:
        if not part.has_trim and (trim := stated_trim(title.text)) and trim.value:
            message = Message(
                "{place} was taken to be for level trim, and stands under “{text}”. Give it its trim.",
                place=cells.name,
                text=title.text[:80],
            )
            yield _error("trim", cutting, title.line, message, title.text)
    waters = {water: title for title in titles if (water := stated_water(title.text))}
    is_other = waters and all(abs(water - tables.water_density) > 0.002 for water in waters)
    if is_other and "water_density" not in tables.model_fields_set:
        title = next(iter(waters.values()))
        message = Message(
            "{place} was taken to be for sea water, and stands under “{text}”. Give water_density in [tables].",
            place=cells.name,
            text=title.text[:80],
        )
        yield _error("density", cutting, title.line, message, title.text)


def _rows_left_out(cutting: Cutting, part: Part, taken: set[tuple[int, int, int]]) -> Iterator[Finding]:
    """A finding for a row next to the range that would read as one of the table's, and is in no other block.

    A weight or an opening that is left out may favour the vessel. A curve only ends sooner.
    """
    cells, page = cutting.block.cells, cutting.page
    if cutting.block.transposed:
        return
    above = max((number for number in page.rows if number < cells.top), default=None)
    below = min((number for number in page.rows if number > (cells.bottom or number)), default=None)
    for number, nearest in ((above, cutting.rows[:2]), (below, cutting.rows[:-3:-1])):
        row = page.cells(number, cells.columns) if number else []
        if (
            not row
            or (id(page.grid), row[0].line, row[0].column) in taken
            or not _is_a_row(row, nearest, part)
        ):
            continue
        message = Message(
            "Row {row} looks like one of the table's, and is not read, since it is outside the range {range}.",
            row=str(number),
            range=cells.name,
        )
        finding = _error("unused", cutting, row[0].line, message, *(cell.text for cell in row))
        is_curve = not cutting.context.schema.records
        yield Finding("warning", finding.file, finding.line, finding.message) if is_curve else finding


def _is_a_row(row: Sequence[GridCell], nearest: Sequence[list[GridCell]], part: Part) -> bool:
    """Whether a row has a known kind and its figures, or carries on from the `nearest` two in each column."""
    numeric = [column.number - 1 for column in part.used if column.dimension != "text"]
    for column in part.used:
        if column.name in _WORDED:
            is_known = phrases("words", column.name).meaning(row[column.number - 1].text) is not None
            return is_known and sum(figure_in(row[index]) is not None for index in numeric) > 1
    for index in numeric:
        figures = [figure.value for one in (row, *nearest) if (figure := figure_in(one[index]))]
        if len(figures) < 3:
            return False
        own, last, before = figures
        if abs(own - 2 * last + before) > abs(last - before) + 0.01 * abs(last):
            return False
    return True
