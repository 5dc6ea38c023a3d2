"""Reads a table of offsets, in any of its forms, as a mesh."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from booklet.hull.files.builders_table import BuildersTable, are_numbered, report_unused
from booklet.hull.files.delftship import exported_sections
from booklet.hull.files.lofting import lofted
from booklet.hull.files.offset_corner import (
    chosen_layout,
    is_against_corner,
    is_stated,
    needs_corner,
    unclear_corner,
)
from booklet.hull.files.offset_layout import Layout, grid_of_eighths, grid_of_numbered_lines, layouts_of
from booklet.hull.files.offset_words import METRES, is_figure, label_of
from booklet.hull.files.stated_offsets import lists_points, stated_layout
from booklet.hull.files.stations import Station, sections_of
from booklet.hull.repair.record import RepairRecord
from booklet.maths.arrays import Array
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Message, Notice
from booklet.tables.context import Context
from booklet.tables.diagnostics.row_checks import below_zero
from booklet.tables.formats.opening import sources
from booklet.tables.formats.pdf import is_pdf
from booklet.tables.formats.workbook import is_workbook
from booklet.tables.model import DataTable, Grid, Schema
from booklet.tables.reader import read_table
from booklet.text.decoding import decode
from booklet.text.findings import Finding
from booklet.vessel.hull_options import HullOptions
from booklet.vessel.settings import Dimensions
from booklet.vessel.table_rows import DataRow, Reading

_EDGES = ("keel_z", "deck_z", "deck_y")
BY_STATION = Schema("offsets", ("x",), _EDGES, ("station",), keys=("x",), series=("y", "z"))
BY_WATERLINE = Schema("offsets", ("z",), keys=("z",), series=("y", "x"))
# In metres.
_SHORTEST_HULL = 0.5
_NUMBERING = {"no", "n", "nr", "num", "id", "point", "punto", "index", "number", "numero"}


def offsets_mesh(
    content: bytes, context: Context, options: HullOptions, size: Dimensions, repairs: RepairRecord
) -> tuple[Array, tuple[Reading, ...]]:
    """The closed mesh (n, 3, 3) [m] of a table of offsets, on the table's own axes, and how each header was read."""
    context = replace(context, schema=BY_STATION)
    if context.stated_blocks:
        return _stated_mesh(content, context, options, size, repairs)
    if is_pdf(content):
        cause = Notice("offsets in a PDF are read only from a stated layout")
        raise repairs.refusal(cause, Notice("State it, or copy the table into a spreadsheet."))
    grids = _grids(content, context)
    if not (is_workbook(content) or context.options.columns):
        text = decode(context.file, content)
        if sections := exported_sections(text, METRES[options.unit], options.baseline, repairs):
            return _lofted(sections, context.file, None), (Reading("", Message("DELFTship's export")),)
    choices = [] if context.options.columns else [ways for grid in grids if (ways := layouts_of(grid))]
    layouts = [layout for ways in choices if (layout := chosen_layout(ways, options, size))]
    layout = layouts[0] if layouts else None
    if choices and not layout and needs_corner(choices[0][-1]):
        raise unclear_corner(choices[0][-1], repairs)
    if not (layout and _is_only_builders(layout, options)):
        plain = RepairRecord(context.file)
        try:
            table = read_offsets(content, context, plain.findings)
        except InputError as error:
            if choices and not layout:
                raise InputError(
                    *unclear_corner(choices[0][-1], repairs).problems, *error.problems
                ) from error
            if not (layout and (layout.corner or is_stated(layout) or _has_own_lines(layout))):
                raise
        else:
            _check_unused(table, _without_titles(grids, layout), context, plain)
            if not (layout and _is_misread(table, layout)):
                repairs.take(plain)
                sections = _sections(table, options, repairs)
                _check_numbering([section[0, 0] for section in sections], layout, options, size, repairs)
                return _lofted(sections, table.file, table.header_line), table.readings
    if len(layouts) > 1:
        remedy = Notice('In vessel.toml, under [tables.offsets], write sheet = "ITS NAME".')
        raise context.refusal("", None, Notice("several sheets hold offsets"), remedy)
    builders = BuildersTable(layout, options, context.options, repairs)
    _check_numbering([x for x in builders.xs if x is not None], layout, options, size, repairs)
    return builders.triangles(), tuple(builders.readings)


def _stated_mesh(
    content: bytes, context: Context, options: HullOptions, size: Dimensions, repairs: RepairRecord
) -> tuple[Array, tuple[Reading, ...]]:
    """The mesh of offsets whose layout vessel.toml states, and how each column was read."""
    block = context.stated_blocks[0]
    if not lists_points(block):
        layout = stated_layout(content, context, options, repairs.findings)
        builders = BuildersTable(layout, options, context.with_options(ignore=()).options, repairs)
        _check_numbering([x for x in builders.xs if x is not None], layout, options, size, repairs)
        return builders.triangles(), tuple(builders.readings)
    # A unit that the layout gives is not scaled again by the unit of [hull].
    own = {label.axis or "x" for label in map(label_of, block.order) if label.unit}
    spaced = {"x": options.station_spacing, "y": None, "z": options.waterline_spacing}
    units = {axis: options.unit for axis, spacing in spaced.items() if not (spacing or axis in own)}
    table = read_table(content, context.with_options(units=units | context.options.units), repairs.findings)
    sections = _sections(table, options.model_copy(update={"unit": "m"}), repairs)
    _check_numbering([section[0, 0] for section in sections], None, options, size, repairs)
    return _lofted(sections, table.file, table.header_line), table.readings


def _grids(content: bytes, context: Context) -> list[Grid]:
    """The file's sheets as cells, or none if it cannot be read: that is left for `read_table` to say."""
    with suppress(InputError):
        if not is_workbook(content):
            text = decode(context.file, content)
            if own := grid_of_eighths(text) or grid_of_numbered_lines(text):
                return [own]
        return next(sources(content, context)).grids
    return []


def _is_only_builders(layout: Layout, options: HullOptions) -> bool:
    """Whether `read_table` would take its figures for others: numbers for metres, WL-1 for a height below zero,
    or stations for waterlines.
    """
    has_dashes = any("-" in one.header and (one.label.number or 0) > 0 for one in layout.waterlines)
    is_spaced = bool(options.station_spacing or options.waterline_spacing)
    is_numbered = is_spaced or (has_dashes and are_numbered(layout.waterlines))
    return is_numbered or layout.has_eighths or is_against_corner(layout)


def _has_own_lines(layout: Layout) -> bool:
    """Whether the table has more lines than `read_table` knows: columns for a keel's height and for one deck edge."""
    kinds = [(one.label.kind, one.label.axis) for one in layout.lines]
    known = [("keel", None), ("keel", "z"), ("top", "y"), ("top", "z")]
    has_others = len(set(kinds)) < len(kinds) or any(kind not in known for kind in kinds)
    has_headings = any(label_of(one.header).axis != one.label.axis for one in layout.lines)
    return has_others or has_headings or bool(layout.is_in_rows and kinds)


def _is_misread(table: DataTable, layout: Layout) -> bool:
    """Whether `read_table` left out some of the lines, or turned a grid whose corner says which way it lies."""
    if _has_own_lines(layout) and _misses_lines(table, layout):
        return True
    is_turned = any(len(set(map(row.line_of, row.numbers))) > 1 for row in table.rows)
    has_stations_down = ("x" in table.columns) != is_turned
    return is_stated(layout) and "y" not in table.columns and has_stations_down == layout.is_in_rows


def _misses_lines(table: DataTable, layout: Layout) -> bool:
    edges = sum(name in table.columns for name in _EDGES)
    # A title over a waterline's column may have a line's name in it.
    levels = sum(name.startswith("y ") for name in table.columns)
    return "y" in table.columns or edges + levels < len(layout.lines) + len(layout.waterlines)


def read_offsets(content: bytes, context: Context, findings: list[Finding]) -> DataTable:
    """Reads a plain table of offsets, with a row for each point, station or waterline, and adds to `findings`.

    The corner of a grid says which way it lies: its first word names the rows.
    """
    sideways = replace(context, schema=BY_WATERLINE)
    found: list[Finding] = []
    try:
        table = read_table(content, replace(context, schema=BY_STATION), found)
    except InputError as error:
        with suppress(InputError):
            if _has_waterlines_down(read_table(content, sideways, []), sideways):
                return read_table(content, sideways, findings)
        raise error from None
    if "y" not in table.columns and _has_waterlines_down(table, context):
        return read_table(content, sideways, findings)
    findings += found
    return table


def _has_waterlines_down(table: DataTable, context: Context) -> bool:
    if "z" in context.options.columns and "z" in table.columns:
        return True
    first = label_of(table.readings[0].source.replace("\\", "/").split("/")[0])
    return first.kind == "waterline" or (first.kind == "blank" and first.axis == "z")


def _lofted(sections: Sequence[Array], file: str, line: int | None) -> Array:
    if len(sections) < 2:
        remedy = Notice("Give x, y and z for each point, or half-breadths by station and waterline.")
        raise InputError.at(file, line, Notice("the table has fewer than two stations"), remedy)
    return lofted(sections)


def _without_titles(grids: list[Grid], layout: Layout | None) -> list[Grid]:
    """The grids less their rows of words alone, if each waterline is a row. Such a row then heads no figures."""
    if not (layout and layout.is_in_rows):
        return grids
    return [replace(grid, rows=[row for row in grid.rows if any(map(is_figure, row))]) for grid in grids]


def _check_unused(table: DataTable, grids: Sequence[Grid], context: Context, repairs: RepairRecord) -> None:
    ignored = {str(name).lower() for name in context.options.ignore}
    for reading in table.readings:
        label = label_of(reading.source)
        is_unused = reading.meaning == "not used"
        is_numbering = label.kind in ("x", "station") or set(label.name.split()) <= _NUMBERING
        if not is_unused or is_numbering or reading.source.lower() in ignored:
            continue
        headers = [
            (grid, cell) for grid in grids for row in grid.rows for cell in row if cell.text == reading.source
        ]
        for grid, header in headers[:1]:
            below = [cell for row in grid.rows for cell in row if cell.line > header.line]
            has_figures = any(is_figure(cell) for cell in below if cell.column == header.column)
            if has_figures and str(header.column) not in ignored:
                report_unused(reading.source, header.line, repairs)


def _check_numbering(
    xs: Sequence[float], layout: Layout | None, options: HullOptions, size: Dimensions, repairs: RepairRecord
) -> None:
    """Records an error finding where the numbers of stations or waterlines seem to have been read as metres.

    They can give a hull that is near enough to the right size to pass unnoticed. Raises InputError if they give none.
    """
    last, length = max(xs, default=0.0), size.length_bp
    is_counted = last in (10, 20) and set(range(int(last))) <= set(xs) and not options.station_spacing
    has_unit = bool(layout and any(one.label.unit for one in layout.places))
    if not (has_unit or options.station_spacing):
        _refuse_station_numbers(xs, options, size, repairs)
    if is_counted and not has_unit and length and abs(last - length) > 0.02 * length:
        message = Message(
            "The stations run from 0 to {last:.0f}, and were read as metres. If they are numbers, write in "
            "[hull]: station_spacing = {spacing}",
            last=last,
            spacing=str(round(length / last, 4)),
        )
        repairs.add_error(None, message, "numbered stations", last, length)
    if layout and are_numbered(layout.waterlines) and not (size.depth or options.waterline_spacing):
        message = Message(
            "The waterlines look numbered, and were read as heights. Give waterline_spacing in [hull], or depth "
            "in [dimensions] to check them by."
        )
        repairs.add_error(layout.waterlines[0].line, message, "numbered waterlines")


def _refuse_station_numbers(
    xs: Sequence[float], options: HullOptions, size: Dimensions, repairs: RepairRecord
) -> None:
    """Raises InputError if the stations count 0, 1, 2…, and as distances `xs` [m] make her shorter than she is wide."""
    numbers = sorted({round(x / METRES[options.unit], 6) for x in xs})
    whole = [number for number in numbers if number.is_integer()]
    if len(whole) < 3 or whole[-1] - whole[0] != len(whole) - 1:
        return
    if max(xs) - min(xs) < (0.7 * size.breadth if size.breadth else _SHORTEST_HULL):
        cause = Notice("the stations are numbered {first:g} to {last:g}", first=numbers[0], last=numbers[-1])
        remedy = Notice(
            "In vessel.toml, under [hull], give station_spacing: the metres from one to the next."
        )
        if size.length_bp:
            remedy += Notice(
                " If {first:g} and {last:g} are the perpendiculars, write: station_spacing = {spacing}",
                first=max(whole[0], 0),
                last=whole[-1],
                spacing=str(round(size.length_bp / max(whole[-1] - max(whole[0], 0), 1), 4)),
            )
        raise repairs.refusal(cause, remedy)


def _sections(table: DataTable, options: HullOptions, repairs: RepairRecord) -> list[Array]:
    names = [name for name in table.columns if name[0] == "y" or name == "deck_y"]
    problems = list(below_zero(table, *names))
    for row in table.rows:
        problems += [
            Problem(
                table.file, row.line_of(name), Notice("{name} is empty", name=name), Notice("Fill it in.")
            )
            for name in ("x", "y", "z")
            if name in table.columns and name not in row.numbers
        ]
    if problems:
        raise InputError(*problems[:20])
    scale = METRES[options.unit]
    scales = np.array([options.station_spacing or scale, scale, options.waterline_spacing or scale])
    if {"x", "y", "z"} <= set(table.columns):
        return [section * scales for section in _listed_points(table)]
    if options.station_spacing or options.waterline_spacing:
        cause = Notice("the numbered stations and waterlines were not found")
        remedy = Notice(
            "Put the numbers of the waterlines over the columns, and those of the stations in the first."
        )
        raise repairs.refusal(cause, remedy, table.header_line)
    stations: dict[float, Station] = {}
    for row in table.rows:
        _add_row(stations, table, row, scale)
    return sections_of(list(stations.values()), options.baseline, repairs)


def _listed_points(table: DataTable) -> list[Array]:
    points: dict[float, list[list[float]]] = {}
    for row in table.rows:
        points.setdefault(row.numbers["x"], []).append([row.numbers[name] for name in "xyz"])
    sections = [np.array(section) for _, section in sorted(points.items())]
    return [section[::-1] if section[0, 2] > section[-1, 2] else section for section in sections]


def _add_row(stations: dict[float, Station], table: DataTable, row: DataRow, scale: float) -> None:
    numbers = {name: scale * number for name, number in row.numbers.items()}
    breadths = {
        float(name[2:]) * table.series_scale * scale: y
        for name, y in numbers.items()
        if name.startswith("y ")
    }
    if "z" in numbers:
        for x, y in breadths.items():
            stations.setdefault(x, Station(x)).levels.append((y, numbers["z"]))
        return
    if ("deck_z" in numbers) != ("deck_y" in numbers):
        cause = Notice("the deck edge needs both its height and its half-breadth")
        raise InputError.at(table.file, row.line, cause, Notice("Give deck_z and deck_y, or neither."))
    station = stations.setdefault(numbers["x"], Station(numbers["x"]))
    station.levels += [(y, z) for z, y in breadths.items()]
    if "keel_z" in numbers:
        station.keel = 0.0, numbers["keel_z"]
    if "deck_z" in numbers:
        station.deck = numbers["deck_y"], numbers["deck_z"]
