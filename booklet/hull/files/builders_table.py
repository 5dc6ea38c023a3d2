"""Reads a builder's table: heights and half-breadths by line, numbered stations and waterlines, feet and inches."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from booklet.hull.files.lofting import lofted
from booklet.hull.files.offset_layout import Layout, Series
from booklet.hull.files.offset_words import METRES, Kind, feet_and_inches, is_blank, station_number, unit_of
from booklet.hull.files.stations import Point, Station, sections_of
from booklet.hull.repair.record import RepairRecord
from booklet.maths.arrays import Array
from booklet.support.messages import Message, Notice, Text
from booklet.tables.cells.numbers import figure_in
from booklet.tables.model import GridCell
from booklet.vessel.hull_options import HullOptions
from booklet.vessel.table_options import TableOptions
from booklet.vessel.table_rows import Reading

# A name such as "Sheer strake" is an edge of the planking.
_SHEER_STRAKE = re.compile(r"sheer\W*(strake|plank|plate|panel)", re.IGNORECASE)
# A line that is less above the deck [m] is the same line, rounded.
_ROUNDING = 0.005


@dataclass(frozen=True)
class _Line:
    """One line of the hull, as a point (y, z) [m] for each station, or None where the line does not reach it."""

    kind: Kind
    points: list[Point | None]
    header: str = ""

    def turned(self, way: int) -> "_Line":
        """The line with its heights multiplied by `way`, which is −1 for a table whose heights run downward."""
        return replace(self, points=[point and (point[0], way * point[1]) for point in self.points])

    @property
    def order(self) -> tuple[int, float, float]:
        """A key that sorts lines round the section: keel, then side, then top."""
        y, z = np.mean([point for point in self.points if point], axis=0)
        return {"keel": 0, "top": 2}.get(self.kind, 1), z, y


def _in_step(below: Sequence[Point | None], deck: Point | None) -> list[Point]:
    """A point for every line. One that does not reach this station ends in the next above it."""
    points = [deck] if deck else []
    for point in reversed(below):
        if point and not (deck and point[1] > deck[1]):
            points.append(point)
        elif points:
            points.append(points[-1])
    return points[::-1]


def _with_strakes_as_sides(lines: list[_Line]) -> list[_Line]:
    """The lines, with one such as "Sheer strake" as part of the side, if another line is the sheer or the deck."""
    tops = [line for line in lines if line.kind == "top"]
    strakes = [line for line in tops if _SHEER_STRAKE.search(line.header)]
    if len(strakes) == len(tops):
        highest = max(strakes, key=lambda line: line.order[1], default=None)
        strakes = [line for line in strakes if line is not highest]
    return [replace(line, kind="side") if line in strakes else line for line in lines]


def report_unused(header: str, line: int | None, repairs: RepairRecord) -> None:
    """Records an error finding that the figures under `header` were left out of the hull."""
    message = Message(
        "The figures under “{header}” are not used, and the hull was made without them. Name a line as in "
        "“Chine height” and “Chine half-breadth”, or list the header in ignore, under [tables.offsets].",
        header=header,
    )
    repairs.add_error(line, message, "unused", header)


def are_numbered(waterlines: Sequence[Series]) -> bool:
    """Whether the waterlines' headers count them, as in WL 1, WL 2 and WL 3, and give no height with a unit."""
    numbers = sorted(
        one.label.number or 0.0 for one in waterlines if not (one.label.is_bare or one.label.unit)
    )
    whole = [number for number in numbers if number.is_integer()]
    return len(whole) > 2 and whole[0] <= 1 and all(high - low == 1 for low, high in pairwise(whole))


class BuildersTable:
    """Makes a hull's mesh from a builder's table of offsets, which gives heights and half-breadths line by line.

    `xs` has each station's x [m], or None for an empty one. `readings` say how each header was understood.
    """

    def __init__(
        self, layout: Layout, options: HullOptions, table: TableOptions, repairs: RepairRecord
    ) -> None:
        self._layout, self._options, self._table, self._repairs = layout, options, table, repairs
        self._series = [one for one in layout.series if not self._is_ignored(one)]
        self._has_eighths = layout.has_eighths
        self.readings: list[Reading] = []
        self.xs = self._places()

    def triangles(self) -> Array:
        """The hull's closed mesh (n, 3, 3) [m], on the table's own axes. Lines that are not used are reported."""
        levels, lines = self._crossing_lines(), self._named_lines()
        # A boat that is built upside down has its heights from the floor.
        way = -1 if self._options.up == "-z" else 1
        levels = [line.turned(way) for line in levels]
        lines = sorted(
            _with_strakes_as_sides([line.turned(way) for line in lines]), key=lambda line: line.order
        )
        self._tell_of_bulwarks(lines)
        read = {reading.source for reading in self.readings}
        for one in self._series:
            if one.header not in read:
                self._leave_out(one)
        stations = [
            self._station(index, x, levels, lines) for index, x in enumerate(self.xs) if x is not None
        ]
        if levels:
            sections = sections_of(stations, way * self._options.baseline, self._repairs)
        else:
            stations.sort(key=lambda station: station.x)
            sections = [np.array([(one.x, *point) for point in one.others]) for one in stations if one.others]
        if len(sections) < 2:
            raise self._repairs.refusal(
                Notice("the table has fewer than two stations"), Notice("Give the offsets at each station.")
            )
        return np.asarray(lofted(sections, by_lines=not levels) * [1, way, way])

    def _is_ignored(self, series: Series) -> bool:
        names = [str(name).lower() for name in self._table.ignore]
        return series.header.lower() in names or (
            not self._layout.is_in_rows and str(series.cells[0].column) in names
        )

    def _places(self) -> list[float | None]:
        layout, spacing = self._layout, self._options.station_spacing
        wanted = "station" if spacing else "x"
        places = sorted(layout.places, key=lambda one: one.label.kind != wanted)
        series = next(one for one in (*places, layout.corner) if one)
        is_measured = series.label.unit or any(feet_and_inches(cell.text) for cell in series.cells)
        if spacing and is_measured:
            cause = Notice(
                '"{header}" gives distances, and vessel.toml gives station_spacing too', header=series.header
            )
            raise self._repairs.refusal(cause, Notice("Take station_spacing out of [hull]."), series.line)
        found: list[float | None] = []
        for index, cell in enumerate(series.cells):
            if all(is_blank(one.cells[index]) for one in self._series):
                found.append(None)
            elif spacing and (number := station_number(cell)) is not None:
                found.append(number * spacing)
            elif (x := self._length(cell, series)) is not None:
                found.append(x)
            else:
                raise self._repairs.refusal(
                    Notice("column {column} has no station", column=cell.column),
                    Notice("Fill it in."),
                    cell.line,
                )
        given = [x for x in found if x is not None]
        if sorted(set(given)) not in (given, given[::-1]):
            cause = Notice("the stations repeat, or are out of order")
            raise self._repairs.refusal(cause, Notice("Give one table, with each station once."), series.line)
        self._read(series, Message("station, each {spacing:.3f} m", spacing=spacing) if spacing else "x")
        return found

    def _crossing_lines(self) -> list[_Line]:
        """The waterlines, and the buttocks that say where they are."""
        waterlines = [one for one in self._layout.waterlines if one in self._series]
        spacing, found = self._options.waterline_spacing, []
        if not spacing and are_numbered(waterlines):
            remedy = Notice(
                "In vessel.toml, under [hull], write: waterline_spacing = (the metres from one to the next)"
            )
            raise self._repairs.refusal(Notice("the waterlines are numbered"), remedy, waterlines[0].line)
        for one in self._series:
            number, is_waterline = one.label.number or 0.0, one in waterlines
            has_place = one.label.number and (one.label.unit or one.label.is_bare or not number.is_integer())
            if is_waterline:
                z = (
                    number * spacing
                    if spacing and not one.label.unit
                    else self._in_metres(number, one, one.line)
                )
                found.append(_Line("waterline", [None if y is None else (y, z) for y in self._breadths(one)]))
                self._read(one, Message("half-breadths at z = {z:.3f} m", z=z))
            elif one.label.kind == "buttock" and has_place:
                y = self._in_metres(number, one, one.line)
                found.append(_Line("buttock", [None if z is None else (y, z) for z in self._lengths(one)]))
                self._read(one, Message("heights at y = {y:.3f} m", y=y))
        return found

    def _named_lines(self) -> list[_Line]:
        pairs: dict[str, dict[str, Series]] = {}
        for one in self._series:
            axis = one.label.axis or ("z" if one.label.kind == "keel" else None)
            if axis and one.label.kind in ("keel", "side", "top", "other"):
                if axis in pairs.setdefault(one.label.name, {}):
                    cause = Notice('"{header}" is there twice', header=one.header)
                    raise self._repairs.refusal(cause, Notice("Give each line a name of its own."), one.line)
                pairs[one.label.name][axis] = one
        lines = []
        for pair in pairs.values():
            heights, breadths = pair.get("z"), pair.get("y")
            if heights and (breadths or heights.label.kind == "keel"):
                lines.append(_Line(heights.label.kind, self._points(heights, breadths), heights.header))
                self._read(heights, Message("heights of a line"))
                if breadths:
                    self._read(breadths, Message("half-breadths of a line"))
        return [line for line in lines if any(line.points)]

    def _points(self, heights: Series, breadths: Series | None) -> list[Point | None]:
        zs = self._lengths(heights)
        ys = self._breadths(breadths) if breadths else [None] * len(zs)
        points: list[Point | None] = []
        for y, z, cell in zip(ys, zs, heights.cells, strict=True):
            if (y is None) != (z is None) and y != 0 and (z is None or heights.label.kind != "keel"):
                cause = Notice(
                    '"{name}" needs both its height and its half-breadth, in column {column}',
                    name=heights.label.name,
                    column=cell.column,
                )
                raise self._repairs.refusal(
                    cause, Notice("Give both at this station, or neither."), cell.line
                )
            points.append(None if z is None else (y or 0.0, z))
        return points

    def _station(self, index: int, x: float, levels: Sequence[_Line], lines: Sequence[_Line]) -> Station:
        def at(some: Sequence[_Line], *kinds: Kind) -> list[Point]:
            return [point for line in some if line.kind in kinds and (point := line.points[index])]

        # A sheer above the deck is the top of a bulwark.
        deck = min(at(lines, "top"), key=lambda point: point[1], default=None)
        below = at(lines, "keel", "side", "other")
        if deck and below and deck[1] < min(z for _, z in below):
            cause = Notice("the sheer is under the keel at x = {x:.3f} m", x=x)
            remedy = Notice(
                "In vessel.toml, under [hull], write: "
                'up = "-z", and the keel\'s height in metres as baseline, if heights run downward.'
            )
            raise self._repairs.refusal(cause, remedy)
        if not levels:
            return Station(
                x, others=_in_step([line.points[index] for line in lines if line.kind != "top"], deck)
            )
        keel = min(at(lines, "keel"), key=lambda point: point[1], default=None)
        others = [point for point in (*below, *at(levels, "buttock")) if point != keel]
        return Station(x, at(levels, "waterline"), others, keel, deck)

    def _tell_of_bulwarks(self, lines: Sequence[_Line]) -> None:
        """Records a note for each line that stands above the lowest deck or sheer, where the hull ends."""
        for line in lines:
            rises = [
                (point[1] - deck[1], top.header)
                for top in lines
                for point, deck in zip(line.points, top.points, strict=True)
                if top.kind == "top" and line.kind != "keel" and point and deck
            ]
            rise, header = max(rises, default=(0.0, ""))
            if rise > _ROUNDING:
                message = Message(
                    "“{line}” is up to {rise:.3f} m above “{deck}”, where the hull ends. What is above was left "
                    "out as bulwark.",
                    line=line.header,
                    rise=rise,
                    deck=header,
                )
                self._repairs.say(message)

    def _leave_out(self, series: Series) -> None:
        self._read(series, Message("left out of the hull"))
        if series.label.kind in ("fitting", "buttock"):
            message = Message("“{header}” is not used: the hull was made without it.", header=series.header)
            self._repairs.say(message, level="warning")
        else:
            report_unused(series.header, series.line, self._repairs)

    def _read(self, series: Series, meaning: Text) -> None:
        self.readings.append(Reading(series.header, meaning))

    def _breadths(self, series: Series) -> list[float | None]:
        found = self._lengths(series)
        for y, cell in zip(found, series.cells, strict=True):
            if y and y < 0:
                cause = Notice("the half-breadth in column {column} is below zero", column=cell.column)
                raise self._repairs.refusal(cause, Notice("Correct it, or leave it blank."), cell.line)
        return found

    def _lengths(self, series: Series) -> list[float | None]:
        return [self._length(cell, series) for cell in series.cells]

    def _length(self, cell: GridCell, series: Series) -> float | None:
        if is_blank(cell):
            return None
        if (metres := feet_and_inches(cell.text)) is not None:
            return metres
        figure, unit = figure_in(cell), unit_of(cell)
        is_odd = self._has_eighths and not unit and any(feet_and_inches(one.text) for one in series.cells)
        if figure is None or figure.more_than or (figure.suffix and not unit) or (is_odd and figure.value):
            cause = Notice(
                'column {column} holds "{fault:.40}", which is not a length',
                column=cell.column,
                fault=cell.fault or cell.text,
            )
            remedy = Notice(
                "Write a figure, or feet, inches and eighths as in 2-8-6. Stations by name need "
                "station_spacing."
            )
            raise self._repairs.refusal(cause, remedy, cell.line)
        value = figure.value
        if figure.either and self._groups_thousands(figure.mark, unit or series.label.unit, cell):
            value *= 1000
        return value * METRES[unit] if unit else self._in_metres(value, series, cell.line)

    def _groups_thousands(self, mark: str, unit: str | None, cell: GridCell) -> bool:
        """Whether 1,250 is more than a thousand. Only millimetres and centimetres run so high."""
        if self._table.decimal:
            return mark != {"point": ".", "comma": ","}[self._table.decimal]
        if (unit or self._options.unit) in ("mm", "cm"):
            remedy = Notice('In vessel.toml, under [tables.offsets], write: decimal = "point" (or "comma")')
            raise self._repairs.refusal(
                Notice('"{cell}" may be in thousands', cell=cell.text), remedy, cell.line
            )
        return False

    def _in_metres(self, value: float, series: Series, line: int) -> float:
        if (
            value
            and self._has_eighths
            and not (series.label.unit or "unit" in self._options.model_fields_set)
        ):
            cause = Notice(
                'the table is in feet and inches, and "{header}" has plain figures with no unit',
                header=series.header,
            )
            remedy = Notice(
                "In vessel.toml, under [hull], write: "
                'unit = "inch" (or "ft"). If they are the stations\' numbers, give station_spacing.'
            )
            raise self._repairs.refusal(cause, remedy, line)
        return value * METRES[series.label.unit or self._options.unit]
