"""Draughts and trim of the upright vessel."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from booklet.maths.numerics import last_inside
from booklet.stability.loading import Weight
from booklet.stability.lookup import covers, look_up, read_sheet, trim_off_table
from booklet.stability.unknown import NotAssessed
from booklet.text.messages import Message
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.model import Vessel
from booklet.vessel.settings import Dimensions


@dataclass(frozen=True)
class Flotation:
    """The waterline, in metres. `row` is the hydrostatic table read at this displacement.

    `draught` is the table's. With a table of one trim the vessel turns about the LCF, so the draught
    amidships, which freeboard and the maximum draught go by, differs from it.
    """

    row: Mapping[str, float]
    trim: float | None
    draught_mid: float
    draught_aft: float | None
    draught_fwd: float | None
    freeboard: float | None
    at_aft_mark: float | None
    at_fwd_mark: float | None

    @property
    def draught(self) -> float:
        return self.row["draught"]

    @property
    def km(self) -> float:
        return self.row["km"]


def float_freely(vessel: Vessel, total: Weight) -> Flotation:
    """The waterline at which buoyancy balances `total`."""
    table, dimensions = vessel.hydrostatics, vessel.settings.dimensions
    if len(table.sheets) > 1:
        return float_at_trim(vessel, total.mass, _balanced_trim(table, total, dimensions.length_bp))
    row = look_up(table, total.mass, None)
    if "lcb" not in row or "mtc" not in row:
        return _flotation(dimensions, row, None, None)
    change = total.mass * (row["lcb"] - total.lcg) / (100 * row["mtc"])
    draught_mid = None
    if dimensions.length_bp and "lcf" in row:
        draught_mid = row["draught"] + change * (row["lcf"] / dimensions.length_bp - 0.5)
    return _flotation(dimensions, row, table.level.trim + change, draught_mid)


def float_at_trim(vessel: Vessel, displacement: float, trim: float) -> Flotation:
    row = look_up(vessel.hydrostatics, displacement, trim)
    return _flotation(vessel.settings.dimensions, row, trim, row["draught"])


def lcg_at(vessel: Vessel, row: Mapping[str, float], trim: float, kg: float) -> float:
    """The LCG [m] that floats her at this hydrostatic `row` and `trim`: the inverse of `float_freely`.

    The lightship's, if the table cannot tell.
    """
    table = vessel.hydrostatics
    length = vessel.settings.dimensions.length_bp
    if len(table.sheets) > 1 and length and {"lcb", "kb"} <= row.keys():
        return row["lcb"] + (kg - row["kb"]) * trim / length
    if {"lcb", "mtc"} <= row.keys():
        return row["lcb"] - (trim - table.level.trim) * 100 * row["mtc"] / row["displacement"]
    return vessel.lightship.lcg


def _balanced_trim(table: HullTable, total: Weight, length_bp: float | None) -> float:
    """The trim [m] at which B lies under G: LCG − LCB = (KG − KB)·trim/Lbp."""
    if not length_bp or not {"lcb", "kb"} <= set(table.level.columns):
        raise NotAssessed(
            Message(
                "With several trims, {file} needs the columns lcb and kb, and [dimensions] needs length_bp.",
                file=table.file,
            )
        )

    def imbalance(trim: float) -> float:
        row = look_up(table, total.mass, trim)
        return row["lcb"] - total.lcg + (total.vcg - row["kb"]) * trim / length_bp

    trims = [sheet.trim for sheet in table.sheets if covers(sheet, total.mass)]
    for low, high in pairwise(trims):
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
        at_aft_mark=draught_at(dimensions.aft_mark, dimensions.keel_depth),
        at_fwd_mark=draught_at(dimensions.fwd_mark, dimensions.keel_depth),
    )
