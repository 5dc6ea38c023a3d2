"""Reads DELFTship's and FREE!ship's text exports: the table of offsets, and the points of the stations."""

import re
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from booklet.hull.files.stations import Station, sections_of
from booklet.hull.repair.record import RepairRecord
from booklet.maths.arrays import Array
from booklet.support.messages import Message, Notice

_FIGURE = re.compile(r"[-+]?\d{1,9}(?:[.,]\d*)?(?:e[-+]?\d)?", re.IGNORECASE)
_AGAIN = Notice("Export the offsets again, and leave the file as it is.")
# Seven counts and switches, then length, beam and draught.
_HEADER_LINES = 10


@dataclass(frozen=True)
class _Row:
    line: int
    words: list[str]

    @property
    def is_figures(self) -> bool:
        """Whether every word of the line is a number."""
        return all(map(_FIGURE.fullmatch, self.words))

    @property
    def figures(self) -> Array:
        """The line's words as numbers. A comma is a decimal mark."""
        return np.array([float(word.replace(",", ".")) for word in self.words])


def exported_sections(text: str, scale: float, baseline: float, repairs: RepairRecord) -> list[Array] | None:
    """The sections in a DELFTship or FREE!ship text export, each as points (n, 3) [m]. None if it is no such export.

    `scale` is the metres in the file's unit, and `baseline` [m] is the z that the file gives the baseline.
    """
    lines = [re.sub(r"(?i)//.*|\b(?:knuckle|eof)\b", "", line).split() for line in text.splitlines()]
    rows = [_Row(number, words) for number, words in enumerate(lines, 1) if words]
    header = rows[:_HEADER_LINES]
    if len(rows) > _HEADER_LINES and all(len(row.words) == 1 and row.is_figures for row in header):
        is_table = all(row.words[0].isdigit() for row in header[:7])
        return _table(rows, scale, baseline, repairs) if is_table else None
    if len(rows) > 3 and all(len(row.words) == 3 and row.is_figures for row in rows):
        return _points(rows, scale, repairs)
    return None


def _points(rows: list[_Row], scale: float, repairs: RepairRecord) -> list[Array]:
    """The sections in an export that lists x, y and z, with no header."""
    sections: dict[float, Array] = {}
    for x, group in groupby(rows, key=lambda row: float(row.figures[0])):
        members = list(group)
        points = scale * np.array([row.figures for row in members])
        if len(points) < 2 or x in sections or (points[:, 1] < 0).any():
            cause = Notice("these points are not one curve for each station, on one side")
            remedy = Notice("Export the stations alone, as x, y and z, or export the hull as a mesh.")
            raise repairs.refusal(cause, remedy, members[0].line)
        sections[x] = points[::-1] if points[0, 2] > points[-1, 2] else points
    return [sections[x] for x in sorted(sections)]


def _table(rows: list[_Row], scale: float, baseline: float, repairs: RepairRecord) -> list[Array]:
    levels, count, *switches = (int(row.words[0]) for row in rows[:7])
    has_deck, has_keel, has_aft, has_fwd, has_flat = map(bool, switches)
    body = rows[_HEADER_LINES:]

    def figures(row: _Row, length: int) -> Array:
        if not row.is_figures or len(row.words) != length:
            raise repairs.refusal(
                Notice("this line of DELFTship's table needs {length} figures", length=length),
                _AGAIN,
                row.line,
            )
        return scale * row.figures

    if len(body) < 3 + has_aft + has_fwd:
        raise repairs.refusal(Notice("DELFTship's table is cut short"), _AGAIN, rows[-1].line)
    heights = figures(body.pop(0), levels)
    aft = figures(body.pop(0), levels) if has_aft else None
    fwd = figures(body.pop(), levels) if has_fwd else None
    if len(body) != count:
        message = Message(
            "The table announces {count:.0f} stations, and has {found:.0f}.", count=count, found=len(body)
        )
        repairs.add_error(rows[1].line, message, "stations", count, len(body))
    stations = []
    for row in body:
        x, *rest = figures(row, 1 + levels + 2 * has_deck + has_keel + has_flat).tolist()
        if min(rest[:levels]) < 0:
            raise repairs.refusal(Notice("a half-breadth is below zero"), _AGAIN, row.line)
        station = Station(x, list(zip(rest, heights.tolist(), strict=False)))
        if has_deck and rest[levels]:
            station.deck = rest[levels + 1], rest[levels]
        if has_keel:
            station.keel = rest[-1] if has_flat else 0.0, rest[levels + 2 * has_deck]
        stations.append(station)
    if not all(map(_has_sheer, stations)):
        message = Message("The deck line is not at the ship's side. The hull was ended at the top waterline.")
        repairs.say(message, level="warning")
        for station in stations:
            station.deck = None
    for station in stations:
        # A station that the hull does not reach under its top has a keel and nothing else.
        if station.keel and not station.deck and station.keel[1] > heights.max():
            station.keel = 0.0, float(heights.max())
    sections = sections_of(stations, baseline, repairs)
    return [*_end(sections[0], aft, heights, -1), *sections, *_end(sections[-1], fwd, heights, 1)]


def _has_sheer(station: Station) -> bool:
    """Whether the station's deck point, if it has one, is at the vessel's side.

    The program gives the station's highest point, which may be on a deckhouse or on the centreline.
    """
    if station.deck is None:
        return True
    under = [(z, y) for y, z in station.levels if z <= station.deck[1]]
    return station.deck[0] >= 0.6 * max(under, default=(0.0, 0.0))[1]


def _end(last: Array, contour: Array | None, heights: Array, way: int) -> list[Array]:
    """The stem or the stern, as a section on the centreline, where it lies beyond the last station."""
    if contour is None or not last[:, 1].any():
        return []
    is_wide = np.interp(heights, last[:, 2], last[:, 1], left=0, right=0) > 0
    beyond = np.maximum(way * (contour - last[0, 0]), 0) * is_wide
    if not beyond.any():
        return []
    xs = last[0, 0] + way * np.interp(last[:, 2], heights, beyond)
    # A hair's breadth keeps its points apart, so that each joins its own in the last station.
    return [np.column_stack([xs, 1e-9 * last[:, 1], last[:, 2]])]
