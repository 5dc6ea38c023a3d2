"""Turns the rows of a table into columns along a key, reporting what cannot be used."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, permutations
from math import inf

import numpy as np

from booklet.support.errors import InputError, Problem
from booklet.support.messages import Message, Notice
from booklet.tables.model import DataTable
from booklet.text.findings import Finding, Spot, caused, error_finding
from booklet.vessel.table_rows import KN_PREFIX, Curves, DataRow

# No criterion reads this, so a fault in it is a warning.
FOR_INFORMATION = ("tpc",)
# What needs one of these is "not assessed" when it is absent.
_CAN_DO_WITHOUT = ("kb", "lwl", "bwl", "cb", "deck_edge", "hatch")
_ANGLES = ("deck_edge", "flooding", "hatch")
# As a share of the displacement.
_WIDEST_OWN_GAP = 0.35
_MOST_PROBLEMS = 50


def curves_along(
    table: DataTable,
    rows: Sequence[DataRow],
    names: Sequence[str],
    keys: Sequence[str],
    findings: list[Finding],
) -> Curves:
    """The columns `names`, in the order of `keys[0]`, with which the other keys must rise. `rows` are from `by_trim`.

    An empty cell between two rows is interpolated. At an end, its row is left out: nothing is extrapolated.
    """
    keyed = set(keys)
    kept = sorted((row for row in rows if row.numbers.keys() >= keyed), key=lambda row: row.numbers[keys[0]])
    findings += _empty_cells(table, rows, names, kept, keys[0])
    for key in keys[1:]:
        kept = _rising(table, kept, key, keys[0], findings)
    needs = set(names)
    if len(kept) > 1 and all(row.numbers.keys() >= needs for row in kept):
        return Curves(tuple(kept), {name: np.array([row.numbers[name] for row in kept]) for name in names})
    filled = {name: [index for index, row in enumerate(kept) if name in row.numbers] for name in names}
    needed = [places for name, places in filled.items() if places and name not in FOR_INFORMATION]
    first = max((places[0] for places in needed), default=0)
    last = min((places[-1] for places in needed), default=0)
    if last <= first:
        cause = Notice("the table has fewer than two full rows")
        remedy = Notice("Give rows from the lowest level to the highest.")
        raise InputError(
            rows[0].problem(table.file, "", cause, remedy) if rows else table.header_problem(cause, remedy)
        )
    along = np.array([row.numbers[keys[0]] for row in kept])
    columns = {
        name: np.interp(
            along[first : last + 1], along[places], [kept[index].numbers[name] for index in places]
        )
        for name, places in filled.items()
        if places and places[0] <= first and places[-1] >= last
    }
    return Curves(tuple(kept[first : last + 1]), columns)


def spot_of(
    rows: Sequence[DataRow], key: str, row: DataRow, heel: float = 0.0, miss: float = 0.0
) -> Spot | None:
    """The displacements [t] that a faulty row affects: from the row before to the row after. None if not known.

    `rows` are in the order of `key`. `heel` and `miss` are passed on to the Spot.
    """
    if key not in row.numbers or not all("displacement" in one.numbers for one in rows[:1]):
        return None
    before = bisect_left(rows, row.numbers[key], key=lambda one: one.numbers[key])
    after = bisect_right(rows, row.numbers[key], key=lambda one: one.numbers[key])
    return Spot(
        rows[before - 1].numbers.get("displacement", 0.0) if before else 0.0,
        rows[after].numbers.get("displacement", inf) if after < len(rows) else inf,
        heel,
        miss,
    )


def heel_of(name: str) -> float:
    """The heel [°] in the name of a KN column, and 0 for any other column."""
    return float(name.removeprefix(KN_PREFIX)) if name.startswith(KN_PREFIX) else 0.0


def _empty_cells(
    table: DataTable, rows: Sequence[DataRow], names: Sequence[str], in_order: Sequence[DataRow], key: str
) -> Iterator[Finding]:
    absent = [name for name in names if not any(name in row.numbers for row in rows)]
    if absent and rows:
        place = rows[0] if table.has_several_trims else replace(rows[0], line=table.header_line, lines={})
        is_harmless = set(absent) <= {*FOR_INFORMATION, *_CAN_DO_WITHOUT}
        yield _no_figure(table, place, absent, 0.0, None, is_harmless=is_harmless)
    needed = set(names) - set(absent)
    # An empty tank has no centre.
    short = [row for row in rows if not row.numbers.keys() >= needed and row.numbers.get("volume") != 0]
    apart = _with_own_rows(in_order, key) if short else {}
    for row in short:
        empty = [name for name in names if name not in row.numbers and name not in absent]
        if not all(name in apart and _is_spanned(apart[name], row.numbers.get(key)) for name in empty):
            spot = spot_of(in_order, key, row, min(map(heel_of, empty)))
            first = next(iter(row.numbers.values()), 0.0)
            yield _no_figure(table, row, empty, first, spot, is_harmless=set(empty) <= set(FOR_INFORMATION))


def _no_figure(
    table: DataTable, row: DataRow, empty: list[str], key: float, spot: Spot | None, *, is_harmless: bool
) -> Finding:
    message = row.located(
        Message(
            "No figure for {columns}. Between two rows it is interpolated; elsewhere it is left out.",
            columns=tuple(empty),
        ),
        with_trim=table.has_several_trims,
    )
    line = row.line_of(empty[0])
    causes = [f"empty {table.file} {name}" for name in empty]
    if is_harmless:
        return caused(Finding("warning", table.file, line, message), *causes)
    return caused(error_finding("empty", table.file, line, message, *empty, key), *causes, spot=spot)


def _with_own_rows(rows: Sequence[DataRow], key: str) -> dict[str, list[float]]:
    """The keys of each angle that is listed apart from another: on another sheet, or mostly on other rows."""
    own = {name: [row for row in rows if name in row.numbers] for name in _ANGLES}
    apart = {}
    for name, other in permutations([name for name in own if len(own[name]) > 1], 2):
        alone = [row for row in own[other] if name not in row.numbers]
        is_elsewhere = {row.sheet for row in alone} - {
            row.sheet for row in own[name] if row.lines.get(name) is None
        }
        has_own = any(other not in row.numbers for row in own[name])
        if (has_own and 2 * len(alone) >= len(own[other])) or (alone and is_elsewhere):
            apart[name] = [row.numbers[key] for row in own[name]]
    return apart


def _is_spanned(keys: Sequence[float], key: float | None) -> bool:
    """Whether an angle's own rows are close about this one. Past their ends the row is left out, as it should be."""
    if key is None:
        return False
    after = bisect_left(keys, key)
    return after in (0, len(keys)) or keys[after] - keys[after - 1] <= _WIDEST_OWN_GAP * key


def _rising(
    table: DataTable, rows: list[DataRow], name: str, key: str, findings: list[Finding]
) -> list[DataRow]:
    """The most rows along which `name` rises. The others are reported."""
    values = [row.numbers[name] for row in rows]
    if all(lower < upper for lower, upper in pairwise(values)):
        return rows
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
    rising = [row for index, row in enumerate(rows) if index in kept]
    for index, row in enumerate(rows):
        # A sounding pipe may reach below a trimmed tank's liquid, and above its top.
        is_flat_end = name == "volume" and index in slip and values[index] in (values[0], values[-1])
        if index not in kept and not (is_rounding and index in slip) and not is_flat_end:
            message = Message(
                "{column} is {value:g} at {key} {at:g}, and does not rise with it. The row is left out.",
                column=name,
                value=values[index],
                key=key,
                at=row.numbers[key],
            )
            located = row.located(message, with_trim=table.has_several_trims)
            finding = error_finding(
                "order", table.file, row.line_of(name), located, name, values[index], row.numbers[key]
            )
            findings.append(caused(finding, f"order {table.file}", spot=spot_of(rising, key, row)))
    return rising


def by_trim(table: DataTable, key: str) -> dict[float, list[DataRow]]:
    """The rows of each trim, with one for each `key`. A repeat is dropped, and all that disagree are refused."""
    groups: dict[float, dict[object, DataRow]] = {}
    is_trimmed = any(row.numbers.get("trim") for row in table.rows)
    problems = []
    for index, row in enumerate(table.rows):
        if is_trimmed and "trim" not in row.numbers:
            problems.append(
                row.problem(
                    table.file, "trim", Notice("the trim is missing"), Notice("Give it on every row.")
                )
            )
            continue
        rows = groups.setdefault(round(row.numbers.get("trim", 0.0), 3) + 0.0, {})
        place = row.numbers.get(key, (index,))
        first = rows.setdefault(place, row)
        if first is row or row.is_nothing or row.numbers.items() <= first.numbers.items():
            continue
        if first.is_nothing or first.numbers.items() <= row.numbers.items():
            rows[place] = row
        else:
            problems.append(_clash(table.file, first, row, key))
    if problems:
        raise InputError(*problems[:_MOST_PROBLEMS])
    return {trim: list(groups[trim].values()) for trim in sorted(groups)} or {0.0: []}


def _clash(file: str, first: DataRow, row: DataRow, key: str) -> Problem:
    place = (
        Notice("page {page}", page=first.page)
        if first.page != row.page
        else Notice("line {line}", line=first.line)
    )
    remedy = Notice(
        "Compare both rows with the source, and correct one. If a table for another trim starts "
        'here, put a line such as "Trim = 0.50 m" above each.'
    )
    return row.problem(
        file,
        "",
        Notice("{key} {numbers:g} is also on {place}", key=key, numbers=row.numbers[key], place=place),
        remedy,
    )


def _fits_worse(rows: Sequence[DataRow], values: Sequence[float], key: str, index: int, rival: int) -> bool:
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
