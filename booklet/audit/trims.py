"""Audits the trims of a table against each other: one copied from another, one out of line, or all the wrong way."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np

from booklet.maths.arrays import Array
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_finding
from booklet.vessel.hull_tables import IMMERSIONS, HullTable, TrimTable
from booklet.vessel.tanks import SoundingTable, Tank

# How far LCB may move between two trims, as shares of what MTC or the other trims give.
_LEAST_MOVE, _MOST_MOVE = 0.6, 1.6
# What a trim may always differ by from where the others put it: as a share of the figure, and in its own unit.
_SLACK = {
    "km": (0.02, 0.0),
    "kb": (0.03, 0.02),
    "draught": (0.02, 0.02),
    "kn": (0.005, 0.008),
    "flooding": (0.03, 1.5),
}


def across_trims(table: HullTable) -> Iterator[Finding]:
    """Yields the error `trim` where the tables of several trims disagree.

    One may be a copy of another or out of line with the rest, or LCB may move forward as the trim goes by the stern.
    """
    if len(table.sheets) < 2:
        return
    reversals = _reversals(table)
    copies = list(_copies(table))
    for first, second in copies:
        yield _answering_to(_copied(table, first, second), reversals)
    if table.has_trims_reversed:
        yield from reversals[:1]
        return
    candidates = {sheet.trim for pair in copies for sheet in pair}
    rest = replace(table, sheets=tuple(sheet for sheet in table.sheets if sheet.trim not in candidates))
    odd = _odd_sheet(rest) if len(rest.sheets) > 2 and len(rest.shared_displacements) else None
    if odd:
        yield _answering_to(_out_of_line(table, *odd), reversals)
    elif not copies and reversals:
        yield _answering_to(_at_odds(table), reversals)


def _answering_to(finding: Finding, reversals: Sequence[Finding]) -> Finding:
    """The finding, which the id of the first reversal also settles.

    Folders have acknowledged such tables by the id of their first pair of trims that runs backwards.
    """
    return replace(finding, former=tuple(one.id for one in reversals[:1] if one.id))


def _backward_pairs(table: HullTable) -> Iterator[tuple[TrimTable, TrimTable]]:
    """Pairs of neighbouring trims between which LCB moves forward as the trim goes by the stern."""
    for lower, upper in pairwise(table.sheets if "lcb" in table.level.columns else ()):
        middle = float(np.median(lower.columns["displacement"]))
        before, after = (
            np.interp(middle, sheet.columns["displacement"], sheet.columns["lcb"]) for sheet in (lower, upper)
        )
        if after > before:
            yield lower, upper


def _reversals(table: HullTable) -> list[Finding]:
    message = Message("LCB moves forward as the trim goes by the stern. Check trim_positive in [tables].")
    return [
        upper.rows[0].error("trim", table.file, "lcb", message, lower.trim, upper.trim)
        for lower, upper in _backward_pairs(table)
    ]


def _at_odds(table: HullTable) -> Finding:
    """The error `trim` for an LCB that moves the wrong way, where no one table can be blamed."""
    pairs = list(_backward_pairs(table))
    lower, upper = pairs[0]
    message = Message(
        "LCB moves forward from trim {first:g} m to trim {second:g} m, and should move aft. Check both tables.",
        first=lower.trim,
        second=upper.trim,
    )
    row = upper.rows[0]
    trims = (sheet.trim for pair in pairs for sheet in pair)
    return row.error("trim", table.file, "lcb", message, "pairs", *trims)


def _copies(table: HullTable) -> Iterator[tuple[TrimTable, TrimTable]]:
    """Pairs of trims with the same figures in nearly all the rows that both have."""
    key = "draught" if "draught" in table.level.columns else "displacement"
    if not table.heels and key != "draught" and not _feels_the_trim(table):
        return
    for first, second in combinations(table.sheets, 2):
        # A hull whose ends are alike has the same figures either way, but for LCB.
        if abs(first.trim + second.trim) < 1e-6 and "lcb" not in first.columns:
            continue
        _, own, others = np.intersect1d(first.columns[key], second.columns[key], return_indices=True)
        if len(own) >= 3 and (first.matrix[own] == second.matrix[others]).all(axis=1).mean() > 0.8:
            yield first, second


def _feels_the_trim(table: HullTable) -> bool:
    """Whether a table's angles change with trim by more than their rounding.

    Angles are rounded to a degree or so, and an opening amidships may have the same at two trims.
    """
    names = [name for name in IMMERSIONS if name in table.level.columns]
    if not names or not len(table.shared_displacements):
        return False
    changes = np.abs(np.diff(np.hstack([table.across_trims(name) for name in names]), axis=0)).max(axis=1)
    return bool(np.median(changes) > 0.3 + 2 * max(table.steps.get(name, 0.0) for name in names))


def _copied(table: HullTable, first: TrimTable, second: TrimTable) -> Finding:
    message = Message(
        "The tables for trim {first:g} m and trim {second:g} m have the same figures, so one is a copy. "
        "Put in the right one, or take the copy out.",
        first=first.trim,
        second=second.trim,
    )
    row = second.rows[0]
    evidence = ("copy", first.trim, second.trim, float(second.matrix.sum()))
    return replace(
        row.error("trim", table.file, "", message, *evidence),
        causes=(f"copy {table.file}",),
    )


def _out_of_line(table: HullTable, sheet: TrimTable, name: str) -> Finding:
    message = Message(
        "The table for trim {trim:g} m is out of line with the other trims, in {column}. Check it, and its trim.",
        trim=sheet.trim,
        column=name,
    )
    row = sheet.rows[0]
    return row.error("trim", table.file, name, message, sheet.trim, float(sheet.matrix.sum()))


def _odd_sheet(table: HullTable) -> tuple[TrimTable, str] | None:
    """The table of the one trim that is out of line with the others, and the column that shows it, or None."""
    trims = np.array([sheet.trim for sheet in table.sheets])
    if "lcb" in table.level.columns and (index := _odd_lcb(table, trims)) is not None:
        return table.sheets[index], "lcb"
    for name in table.level.columns:
        if slack := _SLACK.get(name.partition(" ")[0]):
            figures = table.across_trims(name)
            allowed = slack[0] * np.abs(figures).mean(axis=0) + slack[1] + 2 * table.steps.get(name, 0.0)
            if (index := odd_one(trims, figures, allowed)) is not None:
                return table.sheets[index], name
    return None


def _odd_lcb(table: HullTable, trims: Array) -> int | None:
    """The one trim without which LCB moves as it should from each to the next."""
    lcb, rounding = table.across_trims("lcb"), 2 * table.steps.get("lcb", 0.0)
    if "mtc" in table.level.columns:
        rates = 100 * np.median(table.across_trims("mtc"), axis=0) / table.shared_displacements
    else:
        rates = np.median(-np.diff(lcb, axis=0) / np.diff(trims)[:, None], axis=0)

    def worst(kept: list[int]) -> float:
        """How far the worst move is from what it should be. Over 1 is too far."""
        expected = np.diff(trims[kept])[:, None] * rates
        miss = -np.diff(lcb[kept], axis=0) - expected
        allowed = np.abs(expected) * np.where(miss > 0, _MOST_MOVE - 1, 1 - _LEAST_MOVE) + rounding + 1e-9
        return float(np.median(np.abs(miss) / allowed, axis=1).max())

    every = list(range(len(trims)))
    if worst(every) <= 1:
        return None
    least, index = min((worst([one for one in every if one != index]), index) for index in every)
    return index if least <= 1 else None


def odd_one(trims: Array, figures: Array, allowed: Array) -> int | None:
    """The index of the trim whose row of `figures` is far from a close curve through its neighbours, or None."""
    found = []
    for index in range(len(trims)):
        near = [one for one in np.argsort(np.abs(trims - trims[index]))[:5] if one != index]
        is_end = index in (0, len(trims) - 1)
        if len(near) < 3 and is_end:
            continue
        fit = np.polyfit(trims[near] - trims[index], figures[near], 2 if len(near) > 3 else 1)
        scatter = np.abs(np.polyval(fit, (trims[near] - trims[index])[:, None]) - figures[near]).max(axis=0)
        # The fewer the trims, the more of a bend goes unseen.
        spread = np.ptp(figures[near], axis=0) * (1.0 if is_end or len(near) < 3 else 0.25)
        reach = (
            2 * abs(trims[near[0]] - trims[index]) / np.abs(np.diff(np.sort(trims[near]))).max()
            if is_end
            else 1.0
        )
        excess = np.abs(figures[index] - fit[-1]) / (max(reach, 1.0) * (allowed + 4 * scatter) + spread)
        found.append((float(np.median(excess)), index))
    excess_of_worst, index = max(found, default=(0.0, 0))
    return index if excess_of_worst > 1 else None


def across_tank_trims(tank: Tank, table: SoundingTable) -> Iterator[Finding]:
    """Yields the error `trim` if a tank's volumes at one trim are out of line, or its liquid runs to the high end.

    Equal volumes are no fault here: a pipe at the middle of a tank reads the same at any trim.
    """
    if len(table.trims) < 2:
        return
    columns = [one.curves.columns for one in table.trims]
    trims = np.array([one.trim for one in table.trims])
    low, high = max(one["sounding"][0] for one in columns), min(one["sounding"][-1] for one in columns)
    volumes = np.array(
        [np.interp(np.linspace(low, high, 9)[1:-1], one["sounding"], one["volume"]) for one in columns]
    )
    if (index := odd_one(trims, volumes, np.full(7, 0.02 * tank.capacity))) is not None:
        row = table.trims[index].curves.rows[0]
        message = Message(
            "The volumes of {tank} at trim {trim:g} m are out of line with those at its other trims.",
            tank=tank.name,
            trim=float(trims[index]),
        )
        yield row.error("trim", table.file, "", message, trims[index], float(volumes[index].sum()))
    halves = [np.interp(tank.capacity / 2, one["volume"], one["lcg"]) for one in columns if "lcg" in one]
    if len(halves) > 1 and halves[-1] > halves[0] + 0.005 + 2 * table.steps.get("lcg", 0.0):
        message = Message(
            "The liquid in {tank} moves forward as the trim goes by the stern. "
            "Check trim_positive in [tables.soundings].",
            tank=tank.name,
        )
        yield replace(
            error_finding("trim", table.file, None, message, tank.id, *trims), causes=("trim soundings",)
        )
