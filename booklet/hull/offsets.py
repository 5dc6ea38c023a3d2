"""A table of offsets as a mesh. Straight lines join the points, so a chine stays a chine."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from booklet.hull.cutting import mirrored
from booklet.maths.arrays import Array
from booklet.support.errors import InputError, Problem
from booklet.tables.context import Context
from booklet.tables.model import Row, Schema, Table
from booklet.tables.reader import read_table
from booklet.tables.row_checks import below_zero
from booklet.tables.vocabulary import names_of, words_of
from booklet.text.findings import Finding

_EDGES = ("keel_z", "deck_z", "deck_y")
BY_STATION = Schema("offsets", ("x",), _EDGES, ("station",), keys=("x",), series=("y", "z"))
BY_WATERLINE = Schema("offsets", ("z",), keys=("z",), series=("y", "x"))
_KNUCKLE = np.radians(25)


def read_offsets(content: bytes, context: Context, findings: list[Finding]) -> Table:
    """The corner of a grid says which way it lies: its first word names the rows."""
    sideways = replace(context, schema=BY_WATERLINE)
    try:
        table = read_table(content, replace(context, schema=BY_STATION), findings)
    except InputError as error:
        try:
            return read_table(content, sideways, findings)
        except InputError:
            raise error from None
    is_sideways = "y" not in table.columns and names_of(("z",)).meanings(
        words_of(table.readings[0].source)[:1]
    )
    return read_table(content, sideways, findings) if is_sideways else table


def lofted(table: Table) -> Array:
    stations = _stations(table)
    if len(stations) < 2:
        remedy = "Give x, y and z for each point, or half-breadths by station and waterline."
        raise InputError(
            Problem(table.file, table.header_line, "the table has fewer than two stations", remedy)
        )
    pieces = [_end(stations[0])[:, ::-1], _end(stations[-1])]
    for aft, fwd in pairwise(stations):
        anchors = _anchors(aft, fwd)
        pieces += [_strip(aft[i : k + 1], fwd[j : m + 1]) for (i, j), (k, m) in pairwise(anchors)]
    half = np.concatenate(pieces)
    return mirrored(half[half[..., 1].any(1)])


def _stations(table: Table) -> list[Array]:
    """Each from the centreline at the keel, up the side, to the centreline at the deck."""
    if problems := list(
        below_zero(table, *(name for name in table.columns if name[0] == "y" or name == "deck_y"))
    ):
        raise InputError(*problems)
    points: dict[float, list[tuple[float, float]]] = {}
    for row in table.rows:
        for x, y, z in _points(table, row):
            points.setdefault(x, []).append((y, z))
    stations = []
    for x, section in sorted(points.items()):
        if "y" not in table.columns:
            section.sort(key=lambda point: point[1])
        elif section[0][1] > section[-1][1]:
            section.reverse()
        # A section that ends where it began is one hull of two, and does not reach the centreline.
        is_closed = len(section) > 3 and section[0] == section[-1]
        keel, deck = (section[0], section[-1]) if is_closed else ((0.0, section[0][1]), (0.0, section[-1][1]))
        inner = [point for point, before in zip(section, [None, *section], strict=False) if point != before]
        stations.append(np.array([(x, y, z) for y, z in (keel, *inner, deck)]))
    return stations


def _points(table: Table, row: Row) -> list[tuple[float, float, float]]:
    numbers = row.numbers
    needed = [name for name in ("x", "y", "z") if name in table.columns]
    if missing := [name for name in needed if name not in numbers]:
        raise InputError(
            Problem(table.file, row.line_of(missing[0]), f"{missing[0]} is empty", "Fill it in.")
        )
    if len(needed) == 3:
        return [(numbers["x"], numbers["y"], numbers["z"])]
    breadths = {
        float(name[2:]) * table.series_scale: y for name, y in numbers.items() if name.startswith("y ")
    }
    if "z" in numbers:
        return [(x, y, numbers["z"]) for x, y in breadths.items()]
    if ("deck_z" in numbers) != ("deck_y" in numbers):
        cause = "the deck edge needs both its height and its half-breadth"
        raise InputError(Problem(table.file, row.line, cause, "Give deck_z and deck_y, or neither."))
    keel, deck = numbers.get("keel_z", -np.inf), numbers.get("deck_z", np.inf)
    section = [(y, z) for z, y in breadths.items() if (keel < z or (keel == z and y)) and z < deck]
    if "keel_z" in numbers:
        section.insert(0, (0.0, keel))
    if "deck_z" in numbers:
        section.append((numbers["deck_y"], deck))
    return [(numbers["x"], y, z) for y, z in section]


def _end(station: Array) -> Array:
    return np.stack([np.broadcast_to(station[0], station[1:].shape), station[:-1], station[1:]], 1)


def _girths(line: Array) -> Array:
    """The share of the way along, at each point."""
    girth = np.r_[0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum()]
    return np.asarray(girth / girth[-1] if girth[-1] else np.linspace(0, 1, len(line)))


def _knuckles(side: Array) -> dict[int, float]:
    """The turn [rad] at each point where it is sharp, and far sharper than at the points beside it."""
    steps = np.diff(side, axis=0)
    turns = np.abs(np.diff(np.unwrap(np.arctan2(steps[:, 2], steps[:, 1]))))
    beside = np.minimum(np.r_[0, turns[:-1]], np.r_[turns[1:], 0]) if len(turns) else turns
    return {
        int(index) + 1: float(turns[index])
        for index in np.flatnonzero((turns > _KNUCKLE) & (turns > 2 * beside))
    }


def _anchors(aft: Array, fwd: Array) -> list[tuple[int, int]]:
    """The points of two stations that must be joined: their ends, their keels and deck edges, and their chines."""
    sides = aft[1:-1], fwd[1:-1]
    knuckles = [_knuckles(side) for side in sides]
    count = min(map(len, knuckles))
    sharpest = [sorted(sorted(turns, key=turns.__getitem__)[len(turns) - count :]) for turns in knuckles]
    chines = list(zip(*sharpest, strict=True))
    if len(aft) == len(fwd) and (len(knuckles[0]) != len(knuckles[1]) or all(i == j for i, j in chines)):
        return [(index, index) for index in range(len(aft))]
    inner = [(0, 0), *chines, (len(sides[0]) - 1, len(sides[1]) - 1)]
    return [(0, 0), *((i + 1, j + 1) for i, j in inner), (len(aft) - 1, len(fwd) - 1)]


def _strip(aft: Array, fwd: Array) -> Array:
    """The surface between two lines, joined at equal shares of their girths.

    Each twisted panel is four triangles about its middle, which favours neither diagonal.
    """
    girths = _girths(aft), _girths(fwd)
    shares = np.unique(np.round(np.r_[girths[0], girths[1], 0, 1], 12))
    left, right = (
        np.column_stack([np.interp(shares, girth, axis) for axis in line.T])
        for line, girth in zip((aft, fwd), girths, strict=True)
    )
    corners = left[:-1], left[1:], right[1:], right[:-1]
    middle = sum(corners) / 4
    return np.concatenate(
        [np.stack([one, other, middle], 1) for one, other in pairwise((*corners, corners[0]))]
    )
