"""Finds the figure that breaks a curve.

A chine or a deck edge puts a corner or a step in a curve, but each point then still follows from one side.
A mistyped figure follows from neither side, nor from both.
"""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from booklet.maths.arrays import Array
from booklet.tables.curves import FOR_INFORMATION
from booklet.tables.model import Row
from booklet.text.findings import Finding, doubt
from booklet.text.messages import Message

FEWEST_POINTS = 5
_MOST_SLIPS = 12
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
    """The index of each figure that breaks the curve, and what its neighbours suggest. `step` is the last digit."""
    places = np.arange(len(x))
    while len(places) >= max(FEWEST_POINTS, len(x) - _MOST_SLIPS):
        found = _worst(x[places], y[places], step, with_ends=with_ends)
        if found is None:
            return
        yield int(places[found[0]]), found[1]
        places = np.delete(places, found[0])


def slip_findings(
    file: str,
    rows: Sequence[Row],
    key: str,
    columns: Mapping[str, Array],
    steps: Mapping[str, float],
    *,
    open_ended: Sequence[str] = (),
) -> Iterator[tuple[int, Finding]]:
    """The row and the finding for each slip. Where most of a row is out of line, its key is the slip."""
    found: dict[int, list[tuple[str, float]]] = {}
    for name, column in columns.items():
        if name != key:
            for index, expected in slips(
                columns[key], column, steps.get(name, 0.0), with_ends=name not in open_ended
            ):
                found.setdefault(index, []).append((name, expected))
    for index, faults in sorted(found.items()):
        row, at = rows[index], float(columns[key][index])
        if len(faults) > 2:
            message = Message(
                "The row for {key} {at:g} is out of line in several columns. Check its {key}.", key=key, at=at
            )
            yield index, doubt("curve", file, row.line_of(key), message, key, at)
            continue
        for name, expected in faults:
            yield index, slip_finding(file, row, name, (key, at), float(columns[name][index]), expected)


def slip_finding(
    file: str, row: Row, name: str, place: tuple[str, float], value: float, expected: float
) -> Finding:
    message = Message(
        "{column} is {value:.3f} at {key} {at:g}, where its neighbours suggest about {expected:.3f}.",
        column=name,
        value=value,
        key=place[0],
        at=place[1],
        expected=expected,
    )
    if name in FOR_INFORMATION:
        return Finding("warning", file, row.line_of(name), message)
    return doubt("curve", file, row.line_of(name), message, name, place[1], value)
