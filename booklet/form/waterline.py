"""The waterline of the upright vessel, from a table of hydrostatics."""

from bisect import bisect_left
from collections.abc import Mapping
from functools import cache
from itertools import chain, pairwise

import numpy as np

from booklet.form.lookup import covers, look_up, read_sheet, trim_off_table
from booklet.maths.roots import last_inside
from booklet.stability.form import Flotation
from booklet.stability.loading import Weight
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.settings import Dimensions


def float_freely(table: HullTable, dimensions: Dimensions, total: Weight) -> Flotation:
    """The upright waterline at which buoyancy balances the weight `total`, by the hydrostatic table.

    Its trim is None if a table of one trim lacks LCB or MTC. Raises NotAssessed outside the table.
    """
    if len(table.sheets) > 1:
        return float_at_trim(
            table, dimensions, total.mass, _balanced_trim(table, total, dimensions.length_bp)
        )
    row = look_up(table, total.mass, None)
    if "lcb" not in row or "mtc" not in row:
        return _flotation(dimensions, row, None, None)
    change = total.mass * (row["lcb"] - total.lcg) / (100 * row["mtc"])
    draught_mid = None
    if dimensions.length_bp and "lcf" in row:
        draught_mid = row["draught"] + change * (row["lcf"] / dimensions.length_bp - 0.5)
    return _flotation(dimensions, row, table.level.trim + change, draught_mid)


def float_at_trim(table: HullTable, dimensions: Dimensions, displacement: float, trim: float) -> Flotation:
    """The waterline at a `displacement` [t] and `trim` [m, by the stern]. Raises NotAssessed outside the table."""
    row = look_up(table, displacement, trim)
    return _flotation(dimensions, row, trim, row["draught"])


def lcg_at(
    table: HullTable, length: float | None, row: Mapping[str, float], trim: float, kg: float
) -> float | None:
    """The LCG [m] that floats the vessel at this hydrostatic `row` and `trim` [m, by the stern].

    It is the inverse of `float_freely`, and None if the table lacks the columns for it. `kg` [m] and `length` [m,
    between perpendiculars] count only in a table of several trims.
    """
    if len(table.sheets) > 1 and length and {"lcb", "kb"} <= row.keys():
        return row["lcb"] + (kg - row["kb"]) * trim / length
    if {"lcb", "mtc"} <= row.keys():
        return row["lcb"] - (trim - table.level.trim) * 100 * row["mtc"] / row["displacement"]
    return None


def _balanced_trim(table: HullTable, total: Weight, length_bp: float | None) -> float:
    """The trim [m] at which B lies under G: LCG − LCB = (KG − KB)·trim/Lbp."""
    if not length_bp or not {"lcb", "kb"} <= set(table.level.columns):
        raise NotAssessed(
            Message(
                "With several trims, {file} needs the columns lcb and kb, and [dimensions] needs length_bp.",
                file=table.file,
            )
        )

    @cache
    def imbalance(trim: float) -> float:
        row = look_up(table, total.mass, trim)
        return row["lcb"] - total.lcg + (total.vcg - row["kb"]) * trim / length_bp

    trims = [sheet.trim for sheet in table.sheets if covers(sheet, total.mass)]
    # A hull's B moves aft as the trim grows, so halving finds the place. A table that was typed may balance twice.
    index = 1 if table.level.rows else bisect_left(trims, True, 1, key=lambda trim: imbalance(trim) <= 0)
    for low, high in chain(pairwise(trims[index - 1 : index + 1]), pairwise(trims)):
        if imbalance(low) >= 0 >= imbalance(high):
            return high if imbalance(high) == 0 else last_inside(imbalance, low, high, 1e-9)
    for sheet in table.sheets:
        read_sheet(table.file, sheet, total.mass)  # a sheet that is too short is the likelier cause
    first, last = imbalance(trims[0]), imbalance(trims[-1])
    needed = trims[0] + first * (trims[-1] - trims[0]) / (first - last) if first != last else trims[-1]
    raise trim_off_table(table, needed)


def _flotation(
    dimensions: Dimensions, row: Mapping[str, float], trim: float | None, draught_mid: float | None
) -> Flotation:
    """The waterline with its draughts at the ends and at the marks, and its freeboard, where they can be found."""
    length = dimensions.length_bp

    def draught_at(x: float | None, below_baseline: float = 0.0) -> float | None:
        if x is None or trim is None or draught_mid is None or not length:
            return None
        return draught_mid + trim * (0.5 - x / length) + below_baseline

    amidships = row["draught"] if draught_mid is None else draught_mid
    return Flotation(
        row=row,
        trim=trim,
        draught_mid=amidships,
        draught_aft=draught_at(0.0),
        draught_fwd=draught_at(length),
        freeboard=dimensions.depth - amidships if dimensions.depth else None,
        at_aft_mark=draught_at(dimensions.aft_mark, dimensions.keel_at(dimensions.aft_mark or 0.0)),
        at_fwd_mark=draught_at(dimensions.fwd_mark, dimensions.keel_at(dimensions.fwd_mark or 0.0)),
    )


def row_at(table: HullTable, draught_mid: float, trim: float, length: float) -> dict[str, float]:
    """The tables' row for this waterline: the inverse of how a condition is floated."""
    trims = table.trims
    if len(trims) > 1 and not trims[0] <= trim <= trims[-1]:
        raise trim_off_table(table, trim)
    index = int(np.searchsorted(trims, trim))
    masses = [sheet.columns["displacement"] for sheet in table.sheets[max(index - 1, 0) : index + 1]] or [
        table.level.columns["displacement"]
    ]
    low, high = max(float(column[0]) for column in masses), min(float(column[-1]) for column in masses)

    def to_spare(displacement: float) -> float:
        row = look_up(table, displacement, trim)
        turn = (trim - trims[0]) * (row["lcf"] / length - 0.5) if len(trims) == 1 else 0.0
        return draught_mid - row["draught"] - turn

    if not to_spare(low) >= 0 > to_spare(high):
        raise NotAssessed(
            Message(
                "A draught of {draught:.3f} m amidships is outside {file}.",
                draught=draught_mid,
                file=table.file,
            )
        )
    return look_up(table, last_inside(to_spare, low, high, 1e-10 * high), trim)
