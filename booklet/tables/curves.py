"""Turns the rows of a table into columns along a key, reporting what cannot be used."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from booklet.maths.arrays import Array
from booklet.support.errors import InputError, Problem
from booklet.tables.model import Row, Table
from booklet.text.findings import Finding, doubt
from booklet.text.messages import Message

# No criterion reads this, so a fault in it is a warning.
FOR_INFORMATION = ("tpc",)
# What needs one of these is "not assessed" when it is absent.
_CAN_DO_WITHOUT = ("kb", "lwl", "bwl", "cb", "deck_edge", "hatch")


@dataclass(frozen=True)
class Curves:
    """Columns of figures, and the rows that they came from."""

    rows: tuple[Row, ...]
    columns: dict[str, Array]


def curves_along(
    table: Table, rows: Sequence[Row], names: Sequence[str], keys: Sequence[str], findings: list[Finding]
) -> Curves:
    """The columns `names`, in the order of `keys[0]`, with which the other keys must rise.

    An empty cell between two rows is interpolated. At an end, its row is left out: nothing is extrapolated.
    """
    _report_empty_cells(table, rows, names, findings)
    kept = sorted(
        (row for row in rows if all(key in row.numbers for key in keys)), key=lambda row: row.numbers[keys[0]]
    )
    for lower, upper in pairwise(kept):
        if lower.numbers[keys[0]] == upper.numbers[keys[0]]:
            cause = f"{keys[0]} {upper.numbers[keys[0]]:g} is also on line {lower.line}"
            raise InputError(
                Problem(table.file, upper.line, cause, "Compare both rows with the source, and correct one.")
            )
    for key in keys[1:]:
        kept = _rising(table, kept, key, keys[0], findings)
    filled = {name: [index for index, row in enumerate(kept) if name in row.numbers] for name in names}
    needed = [places for name, places in filled.items() if places and name not in FOR_INFORMATION]
    first, last = (
        max((places[0] for places in needed), default=0),
        min((places[-1] for places in needed), default=0),
    )
    if last <= first:
        cause = "the table has fewer than two full rows" + (
            " at this trim" if len(rows) < len(table.rows) else ""
        )
        line = rows[0].line if rows else table.header_line
        raise InputError(Problem(table.file, line, cause, "Give rows from the lowest level to the highest."))
    along = np.array([row.numbers[keys[0]] for row in kept])
    columns = {
        name: np.interp(
            along[first : last + 1], along[places], [kept[index].numbers[name] for index in places]
        )
        for name, places in filled.items()
        if places and places[0] <= first and places[-1] >= last
    }
    return Curves(tuple(kept[first : last + 1]), columns)


def _report_empty_cells(
    table: Table, rows: Sequence[Row], names: Sequence[str], findings: list[Finding]
) -> None:
    absent = [name for name in names if not any(name in row.numbers for row in rows)]
    places = [(table.header_line, absent, 0.0)] if absent and rows else []
    for row in rows:
        empty = [name for name in names if name not in row.numbers and name not in absent]
        # An empty tank has no centre.
        if empty and row.numbers.get("volume") != 0:
            places.append((row.line_of(empty[0]), empty, next(iter(row.numbers.values()), 0.0)))
    for line, empty, key in places:
        message = Message(
            "No figure for {columns}. Between two rows it is interpolated; elsewhere it is left out.",
            columns=tuple(empty),
        )
        is_harmless = set(empty) <= {*FOR_INFORMATION, *(_CAN_DO_WITHOUT if empty is absent else ())}
        findings.append(
            Finding("warning", table.file, line, message)
            if is_harmless
            else doubt("empty", table.file, line, message, *empty, key)
        )


def _rising(table: Table, rows: list[Row], name: str, key: str, findings: list[Finding]) -> list[Row]:
    """The most rows along which `name` rises. The others are reported."""
    values = [row.numbers[name] for row in rows]
    # Rounding may print a close neighbour as equal, and that is no slip.
    slip = {index for index in range(1, len(rows)) if values[index] == values[index - 1]}
    is_rounding = len(slip) > 2 or table.steps.get(name, 0) * len(rows) > 0.2 * (
        max(values, default=0) - min(values, default=0)
    )
    ends: list[float] = []
    chains: list[tuple[int, object]] = []
    for index, value in enumerate(values):
        place = bisect_left(ends, value)
        if place < len(ends) and (
            ends[place] == value or _fits_worse(rows, values, key, index, chains[place][0])
        ):
            continue
        ends[place : place + 1], chains[place : place + 1] = (
            [value],
            [(index, chains[place - 1] if place else None)],
        )
    kept, link = set(), chains[-1] if chains else None
    while link:
        kept.add(link[0])
        link = link[1]  # type: ignore[assignment]
    for index, row in enumerate(rows):
        if index not in kept and not (is_rounding and index in slip):
            message = Message(
                "{column} is {value:g} at {key} {at:g}, and does not rise with it. The row is left out.",
                column=name,
                value=values[index],
                key=key,
                at=row.numbers[key],
            )
            findings.append(
                doubt("order", table.file, row.line_of(name), message, name, values[index], row.numbers[key])
            )
    return [row for index, row in enumerate(rows) if index in kept]


def _fits_worse(rows: Sequence[Row], values: Sequence[float], key: str, index: int, rival: int) -> bool:
    """Of two neighbours out of order, whether the later one is further from the line through the rows beside them."""
    if rival != index - 1 or len(rows) < 4:
        return False
    beside = [place for place in (rival - 1, index + 1, rival - 2, index + 2) if 0 <= place < len(rows)][:2]
    if index + 1 < len(rows) and values[index + 1] <= values[rival]:
        return False
    (x0, y0), (x1, y1) = ((rows[place].numbers[key], values[place]) for place in beside)
    misses = [
        abs(y0 + (y1 - y0) * (rows[p].numbers[key] - x0) / (x1 - x0) - values[p]) for p in (index, rival)
    ]
    return misses[0] > misses[1]
