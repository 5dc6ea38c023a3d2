"""Holds a stated layout against what stands round its range. No figure is taken from there.

A key that is left out has a default, and the file may plainly say otherwise.
"""

import re
from collections.abc import Iterator, Sequence

from booklet.support.messages import Message
from booklet.tables.cells.headers import Header, read_header
from booklet.tables.cells.numbers import figure_in
from booklet.tables.cells.titles import Title, named_water, stated, stated_trim, stated_units, stated_water
from booklet.tables.cells.vocabulary import is_unit, quantity, unit_named, units_of, words_of
from booklet.tables.columns.datums import datums_in_header, datums_in_titles
from booklet.tables.columns.identifying import KnownColumn
from booklet.tables.columns.part import Part
from booklet.tables.context import quoted
from booklet.tables.diagnostics.outside_range import as_warning, cells_taken, error_in, rows_left_out
from booklet.tables.layout.stated_range import Cutting
from booklet.tables.model import GridCell
from booklet.text.findings import Finding

_MOST_LINES_ABOVE, _MOST_HEADER_CELLS = 6, 3
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]{1,16})[)\]]")


def around_range(read: Sequence[tuple[Cutting, Part]]) -> Iterator[Finding]:
    """Findings where a header or a title contradicts the stated layout, or a row of the table lies outside it."""
    taken = cells_taken(cutting for cutting, _ in read)
    for cutting, part in read:
        if cutting.context.schema.name != "offsets":
            yield from _other_units(cutting, part)
            yield from _other_names(cutting, part)
        if cutting.context.schema.is_of_the_hull:
            yield from _other_titles(cutting, part)
        yield from rows_left_out(cutting, part.used, taken)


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
    """An error finding for each column whose header or title gives a unit, an origin or a sign that is not stated."""
    context, titles, told = cutting.context, _titles(cutting, part), set()
    in_titles = [(title, *said) for title in titles for said in stated_units(title.text, context.schema)]
    for column in (one for one in part.used if one.dimension != "text"):
        name, cells = (
            column.header.quantity,
            [one for one in _header_cells(cutting, column) if one.value != ""],
        )
        header = Title(" ".join(cell.text for cell in cells), cells[-1].line if cells else column.label.line)
        own, said = _in_order(cutting, column), _said_by(cells, name, cutting)
        units = [(header, said.unit)] * bool(said.unit) + [
            (title, unit)
            for title, about, size, unit in in_titles
            if about in (name, "all") and size == column.dimension
        ]
        source, line = header, "" if own.hints else _other_axis(said, cutting)
        for title, unit in units[:1] if not (own.unit or name in cutting.block.units) else ():
            if units_of(column.dimension)[unit or ""] != 1:
                source, line = title, f"units.{name} = {quoted(unit or '')}"
        if name == "draught" and not line and not own.hints:
            source, line = _other_datum(header, titles, cutting, part)
        if line and name not in told:
            told.add(name)
            message = Message(
                "{place} was read as {name} in our own units and axes, and stands under “{header}”. If that is "
                "right, write in [tables.{table}]: {line}",
                place=column.label.text,
                name=name,
                header=source.text[:80],
                table=context.schema.name,
                line=line,
            )
            yield error_in("units", cutting, source.line, message, name, source.text)


def _other_datum(header: Title, titles: Sequence[Title], cutting: Cutting, part: Part) -> tuple[Title, str]:
    """The header or title that says that draughts are not amidships from the baseline, and the order that heeds it."""
    order = cutting.block.order
    index = next(column.number - 1 for column in part.used if column.name == "draught")
    if {"moulded", "molded", "amidships", "trazado", "medio"} & set(words_of(order[index])):
        return header, ""
    is_trimmed = any(row.numbers.get("trim") for row in part.rows)
    known = read_header(header.text, cutting.context.schema) or Header("draught")
    in_header = datums_in_header(header.text, known) | (
        {known.quantity} if known.quantity.startswith("draught_") else set()
    )
    for source, datums in ((header, in_header), *((one, datums_in_titles([one])) for one in titles)):
        for datum in sorted(datums):
            if cutting.context.keel_depth != 0 if datum == "draught_keel" else is_trimmed:
                return (
                    source,
                    f"order = [{', '.join(map(quoted, (*order[:index], datum, *order[index + 1 :])))}]",
                )
    return header, ""


def _in_order(cutting: Cutting, column: KnownColumn) -> Header:
    """What the column's own entry of `order` says, before any default."""
    entry = cutting.block.order[column.number - 1]
    return read_header(entry, cutting.context.schema) or Header(column.header.quantity)


def _said_by(cells: Sequence[GridCell], name: str, cutting: Cutting) -> Header:
    """The unit and hints in a file's own header. If its words mean nothing, only a unit set apart counts."""
    for start in range(len(cells)):
        header = read_header(" ".join(cell.text for cell in cells[start:]), cutting.context.schema)
        if header and header.quantity == name and not header.unknown_words:
            return header
    bracketed = _IN_BRACKETS.findall(" ".join(cell.text for cell in cells[-2:]))
    # One letter alone may only be the name of a column.
    bare = [cell.text for cell in cells[-1:] if len(cell.text) > 1 and len(cells) > 1]
    units = (unit_named(words_of(text), quantity(name).dimension) for text in (*bracketed, *bare))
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


def _other_names(cutting: Cutting, part: Part) -> Iterator[Finding]:
    """A warning if some columns have a plain header for something else than `order` says, and the others agree."""
    named = {}
    for column in part.used:
        texts = [cell.text for cell in _header_cells(cutting, column) if cell.value != ""]
        for text in (" ".join(texts[start:]) for start in range(len(texts))):
            header = read_header(text, cutting.context.schema)
            if header and not header.unknown_words and header.quantity != "other" and not is_unit(text):
                named[column.label.text] = (
                    text,
                    (header.quantity, header.at) == (column.header.quantity, column.header.at),
                )
                break
    differing = [f"{place} “{text[:30]}”" for place, (text, agrees) in named.items() if not agrees]
    if 0 < len(differing) < len(named):
        message = Message(
            "These columns have another header than order gives them: {columns}.", columns=differing[:8]
        )
        yield as_warning(error_in("column", cutting, part.block.headers[0].line, message))


def _titles(cutting: Cutting, part: Part) -> list[Title]:
    """The sheet's name, and the lines over the range, nearest first."""
    page, cells = cutting.page, cutting.block.cells
    titles = [Title(page.grid.sheet, part.block.headers[0].line)]
    for number in _lines_above(cutting):
        held = [cell for cell in page.rows[number] if cell.value != "" and cell.column <= cells.right]
        # Beside another table, only the title over the range itself is its own.
        own = [cell for cell in held if cell.column >= cells.left]
        own = own if stated_trim(" ".join(cell.text for cell in own)) else held
        titles.append(Title(" ".join(cell.text for cell in own), page.rows[number][0].line))
    return titles


def _other_titles(cutting: Cutting, part: Part) -> Iterator[Finding]:
    """Error findings where a title gives a trim, a water or an assumed KG that vessel.toml does not."""
    tables, titles, place = cutting.context.tables, _titles(cutting, part), cutting.block.cells.name
    for title in [one for one in titles if stated_trim(one.text)][:1]:
        if not part.has_trim and (trim := stated_trim(title.text)) and trim.value:
            message = Message(
                "{place} was taken to be for level trim, and stands under “{text}”. Give it its trim.",
                place=place,
                text=title.text[:80],
            )
            yield error_in("trim", cutting, title.line, message, title.text)
    waters = {water: one for one in titles if (water := stated_water(one.text) or named_water(one.text))}
    is_other = waters and all(abs(water - tables.water_density) > 0.002 for water in waters)
    if is_other and "water_density" not in tables.model_fields_set:
        title = next(iter(waters.values()))
        message = Message(
            "{place} was taken to be for sea water, and stands under “{text}”. Give water_density in [tables].",
            place=place,
            text=title.text[:80],
        )
        yield error_in("density", cutting, title.line, message, title.text)
    needs_kg = (
        cutting.context.schema.series
        and "kg" not in part.steps
        and "assumed_kg" not in tables.model_fields_set
    )
    for title in [one for one in titles if needs_kg and (kg := stated(one.text, "kg")) and kg.value][:1]:
        message = Message(
            "{place} was taken to be KN from the baseline, and stands under “{text}”. Give assumed_kg in [tables].",
            place=place,
            text=title.text[:80],
        )
        yield error_in("origin", cutting, title.line, message, title.text)
