"""Puts tables in the units that their page prints, by the unit of each column, or else of each row.

A unit changes only together with all its figures. Where one is mere text, they all stay metric, and say so.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate

from booklet.render import document as doc
from booklet.text.language import Language
from booklet.text.numerals import Numeral


def in_printed_units(_: Language, blocks: tuple[doc.Block, ...]) -> tuple[doc.Block, ...]:
    """The blocks with our own tables converted to the units that the language prints. Metric ones stay as they are."""
    return blocks if _.units == "metric" else tuple(_block(_, block) for block in blocks)


def _block(_: Language, block: doc.Block) -> doc.Block:
    if isinstance(block, doc.Table) and block.is_ours:
        return _by_rows(_, _by_columns(_, block))
    if isinstance(block, doc.Group | doc.SideBySide | doc.Callout):
        return replace(block, blocks=in_printed_units(_, block.blocks))
    if isinstance(block, doc.Items):
        return replace(block, items=tuple(doc.Group(in_printed_units(_, one.blocks)) for one in block.items))
    return block


def _placed(row: doc.Row) -> Iterator[tuple[int, doc.Cell]]:
    """Each cell, with the column in which it starts."""
    return zip(accumulate((cell.span for cell in row.cells), initial=0), row.cells, strict=False)


def _can_convert(cells: Iterable[doc.Cell]) -> bool:
    return all(
        isinstance(cell.text, Numeral) or cell.span > 1 or not any(letter.isdigit() for letter in cell.text)
        for cell in cells
    )


def _converted(_: Language, cell: doc.Cell, unit: str) -> doc.Cell:
    metric, us = cell.text, _.us_unit(unit)
    if not (us and isinstance(metric, Numeral)):
        return cell
    figure = _.converted(metric.value, metric.digits, unit, signed=metric.signed)
    return replace(cell, text=f"{metric.before}{figure}{metric.after}")


def _by_columns(_: Language, table: doc.Table) -> doc.Table:
    cells = [dict(_placed(row)) for row in table.rows]
    units = {
        index: column.unit
        for index, column in enumerate(table.columns)
        if _.us_unit(column.unit) and _can_convert(row[index] for row in cells if index in row)
    }
    columns = tuple(
        replace(column, unit=_.unit(column.unit)) if index in units else column
        for index, column in enumerate(table.columns)
    )
    rows = tuple(
        replace(row, cells=tuple(_converted(_, cell, units.get(index, "")) for index, cell in _placed(row)))
        for row in table.rows
    )
    return replace(table, columns=columns, rows=rows)


def _by_rows(_: Language, table: doc.Table) -> doc.Table:
    """The table converted by each row's unit, in a column called "Unit" or a nameless one that follows the figures."""
    columns = table.columns
    figures = [index for index, one in enumerate(columns) if one.align == "right" and not one.unit]
    for index, column in enumerate(columns):
        if column.title == _("Unit") or (
            not column.title and column.align == "left" and index - 1 in figures
        ):
            return replace(table, rows=tuple(_row(_, row, index, figures) for row in table.rows))
    return table


def _row(_: Language, row: doc.Row, unit_at: int, figures: list[int]) -> doc.Row:
    cells = dict(_placed(row))
    unit = cells[unit_at].text if unit_at in cells else ""
    us, figures = _.us_unit(unit), [index for index in figures if index in cells]
    if not (us and _can_convert(cells[index] for index in figures)):
        return row
    for index in figures:
        if isinstance(metric := cells[index].text, Numeral):
            pad = max(cells[index].pad + metric.digits - us.digits(metric.digits), 0)
            cells[index] = replace(
                _converted(_, cells[index], unit), pad=pad if us.digits(metric.digits) else 0
            )
    cells[unit_at] = replace(cells[unit_at], text=us.name)
    return replace(row, cells=tuple(cells.values()))
