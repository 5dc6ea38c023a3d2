"""Finds the figure that breaks a curve.

A chine or a deck edge puts a corner or a step in a curve, but each point then still follows from one side.
A mistyped figure follows from neither side, nor from both.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from booklet.maths.arrays import Array
from booklet.support.messages import Message
from booklet.tables.assembly.curves import FOR_INFORMATION, heel_of
from booklet.text.findings import Finding, Spot, caused, error_finding
from booklet.vessel.table_rows import DataRow

FEWEST_POINTS = 5
_MOST_SLIPS = 12
# The share of a tank that is its bottom, and a shift [m] of the full tank's centre that no verdict feels.
_BOTTOM_SHARE, _HARMLESS_SHIFT = 0.15, 0.005
# The neighbours that each forecast of a point is drawn through.
_FORECASTS = ((-1, 1), (-2, -1), (1, 2), (-3, -2, -1), (1, 2, 3))


def _forecast(x: Array, y: Array, offsets: Sequence[int]) -> Array:
    """Each point by the polynomial through its neighbours, or nan where it lacks them."""
    count, result = len(x), np.full(len(x), np.nan)
    places = np.arange(max(0, -min(offsets)), count - max(0, max(offsets)))
    total = np.zeros(len(places))
    for one in offsets:
        term = y[places + one]
        for other in offsets:
            if other != one:
                term = term * (x[places] - x[places + other]) / (x[places + one] - x[places + other])
        total += term
    result[places] = total
    return result


def _worst(x: Array, y: Array, step: float, *, with_ends: bool) -> tuple[int, float] | None:
    """The index and expected value of the figure that breaks the curve most, or None if none does."""
    forecasts = np.array([_forecast(x, y, offsets) for offsets in _FORECASTS])
    low, high = np.nanmin(forecasts, axis=0), np.nanmax(forecasts, axis=0)
    noise = np.maximum(2.5 * step, 0.001 * np.abs(low))
    allowed = noise + 0.5 * (high - low)
    for end, near, far in ((0, 1, 2), (-1, -2, -3)):
        # An end has one side only, and a curve may turn sharply there.
        reach = max(abs((x[end] - x[near]) / (x[near] - x[far])), 1.0)
        allowed[end] = (
            reach * (2 * noise[end] + abs(y[near] - y[far])) + 4 * (high - low)[end] if with_ends else np.inf
        )
    excess = np.maximum(low - y, y - high) / np.maximum(allowed, 1e-9)
    index = int(excess.argmax())
    return (index, float(np.nanmedian(forecasts[:, index]))) if excess[index] > 1 else None


def slips(x: Array, y: Array, step: float, *, with_ends: bool = True) -> Iterator[tuple[int, float]]:
    """Yields the index of each figure that breaks the curve y(x), and the value that its neighbours suggest.

    `step` is the size of the last printed digit.
    """
    places = np.arange(len(x))
    while len(places) >= max(FEWEST_POINTS, len(x) - _MOST_SLIPS):
        found = _worst(x[places], y[places], step, with_ends=with_ends)
        if found is None:
            return
        yield int(places[found[0]]), found[1]
        places = np.delete(places, found[0])


@dataclass(frozen=True)
class CurveSource:
    """Where a curve was read from. A tank's has no `displacements`."""

    file: str
    rows: Sequence[DataRow]
    has_trims: bool = False
    displacements: Array | None = None

    def spot(self, index: int, heel: float = 0.0, miss: float = 0.0) -> Spot | None:
        """The displacements [t] between which the row at `index` is read, with a slip's `heel` [°] and `miss`.

        It is None for a tank's table.
        """
        if self.displacements is None:
            return None
        around = [0.0, *self.displacements.tolist(), inf]
        return Spot(around[index], around[index + 2], heel, miss)


def slip_findings(
    source: CurveSource, key: str, columns: Mapping[str, Array], steps: Mapping[str, float]
) -> Iterator[tuple[int, Finding]]:
    """Yields the row's index and a `curve` finding for each figure that breaks its column's curve against `key`.

    Where three or more columns of a row are out of line, its key is the slip.
    """
    found: dict[int, list[tuple[str, float]]] = {}
    for name, column in columns.items():
        if name != key:
            for index, expected in _slips_in(source, name, columns[key], column, steps.get(name, 0.0)):
                if not _is_in_the_bottom(source, name, columns, index, abs(column[index] - expected)):
                    found.setdefault(index, []).append((name, expected))
    for index, faults in sorted(found.items()):
        row, at = source.rows[index], float(columns[key][index])
        if len(faults) > 2:
            message = Message(
                "The row for {key} {at:g} is out of line in several columns. Check its {key}.", key=key, at=at
            )
            located = row.located(message, with_trim=source.has_trims)
            finding = error_finding("curve", source.file, row.line_of(key), located, key, at)
            miss = max(abs(columns[name][index] - expected) for name, expected in faults)
            spot = source.spot(index, min(heel_of(name) for name, _ in faults), miss)
            yield (
                index,
                caused(finding, f"curve {source.file} {key}", f"curve {source.file} at {at:g}", spot=spot),
            )
            continue
        for name, expected in faults:
            yield index, slip_finding(source, index, name, (key, at), float(columns[name][index]), expected)


def _is_in_the_bottom(
    source: CurveSource, name: str, columns: Mapping[str, Array], index: int, miss: float
) -> bool:
    """Whether a `miss` [m] is in the centre of so little liquid that its moment cannot matter.

    The centre of the first few litres follows the shape of the tank's bottom, and may turn sharply.
    """
    if source.displacements is not None or name not in ("lcg", "tcg", "vcg"):
        return False
    volumes = columns["volume"]
    own, next_up = volumes[[index, min(index + 1, len(volumes) - 1)]] / volumes[-1]
    return bool(own <= _BOTTOM_SHARE and next_up * miss <= _HARMLESS_SHIFT)


def _slips_in(source: CurveSource, name: str, x: Array, y: Array, step: float) -> Iterator[tuple[int, float]]:
    """The slips of one column, among the figures that the file itself gives and not those interpolated for it."""
    is_tank = source.displacements is None
    # The first and last rows of a tank are abrupt: no centre when empty, and no surface when full.
    given = np.flatnonzero([name in row.numbers for row in source.rows])
    if name == "inertia":
        given = given[(y[given] != 0) | ((given > 0) & (given < len(y) - 1))]
    x, y = x[given], y[given]
    for place, expected in slips(x, y, step, with_ends=not is_tank):
        # The surface jumps at each flat in a tank, and a figure on the way up or down is no slip.
        is_on_a_stair = name == "inertia" and (y[place] - y[place - 1]) * (y[place + 1] - y[place]) >= 0
        if not is_on_a_stair:
            yield int(given[place]), expected


def slip_finding(
    source: CurveSource, index: int, name: str, place: tuple[str, float], value: float, expected: float
) -> Finding:
    """The error `curve` for one `value` whose neighbours suggest `expected`.

    It is only a warning in a column that is just for information.
    """
    file, row = source.file, source.rows[index]
    message = Message(
        "{column} is {value:.3f} at {key} {at:g}, where its neighbours suggest about {expected:.3f}.",
        column=name,
        value=value,
        key=place[0],
        at=place[1],
        expected=expected,
    )
    located = row.located(message, with_trim=source.has_trims)
    causes = (f"curve {file} {name}", f"curve {file} at {place[1]:g}")
    if name in FOR_INFORMATION:
        return caused(Finding("warning", file, row.line_of(name), located), *causes)
    finding = error_finding("curve", file, row.line_of(name), located, name, place[1], value)
    return caused(finding, *causes, spot=source.spot(index, heel_of(name), abs(value - expected)))
