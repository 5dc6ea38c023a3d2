"""Audits the hydrostatics, cross curves and immersion angles: each alone, and against the others."""

from collections.abc import Iterator
from math import radians, sin, tan

import numpy as np

from booklet.audit.smoothness import FEWEST_POINTS, CurveSource, slip_finding, slip_findings, slips
from booklet.audit.trims import across_trims
from booklet.stability.loading import Weight
from booklet.support.messages import Message
from booklet.text.findings import Finding, Spot, caused, error_finding
from booklet.vessel.hull_tables import HullTable, TrimTable, slope_less_km
from booklet.vessel.model import Vessel
from booklet.vessel.settings import Dimensions


def audit_hull_tables(
    vessel: Vessel, lightship: Weight, hydrostatics: HullTable, cross_curves: HullTable | None
) -> Iterator[Finding]:
    """Yields the findings on slips in the hydrostatics, cross curves, immersion angles and windage.

    `curve`: a figure breaks the curve of its neighbours.
    `tpc`: a rise in displacement disagrees with TPC.
    `units`: the displacement does not fit the dimensions.
    `origin`: LCB or LCF seems to have another origin or sign.
    `trim`: the tables of several trims disagree.
    `slope`: KN does not start with the slope KM.
    Tables that were computed from the hull have no rows of a file, and no slips.
    """
    if hydrostatics.level.rows:
        for sheet in hydrostatics.sheets:
            found = list(
                slip_findings(_source(hydrostatics, sheet), "draught", sheet.columns, hydrostatics.steps)
            )
            yield from (finding for _, finding in found)
            yield from _against_tpc(hydrostatics, sheet, {index for index, _ in found})
        yield from _against_dimensions(hydrostatics, vessel.settings.dimensions)
        yield from _origin(hydrostatics, vessel.settings.dimensions, lightship)
        yield from across_trims(hydrostatics)
    for table in filter(None, (vessel.cross_curves, vessel.immersion_angles, vessel.windage)):
        for sheet in table.sheets:
            yield from (
                f for _, f in slip_findings(_source(table, sheet), "displacement", sheet.columns, table.steps)
            )
            yield from _along_heels(table, sheet) if table.heels and len(sheet.rows) < FEWEST_POINTS else ()
        yield from across_trims(table)
    if cross_curves and (cross_curves.level.rows or hydrostatics.level.rows):
        yield from _slope(cross_curves, hydrostatics)


def _source(table: HullTable, sheet: TrimTable) -> CurveSource:
    return CurveSource(table.file, sheet.rows, len(table.sheets) > 1, sheet.columns["displacement"])


def _along_heels(table: HullTable, sheet: TrimTable) -> Iterator[Finding]:
    """Yields `curve` for a KN that breaks its row, in a table with too few rows to show a curve down its columns."""
    names, heels = list(table.heels), np.array([0.0, *table.heels.values()])
    for index in range(len(sheet.rows)):
        levers = np.array([0.0, *(sheet.columns[name][index] for name in names)])
        for place, expected in slips(heels, levers, table.steps.get(names[0], 0.0)):
            at = ("displacement", float(sheet.columns["displacement"][index]))
            yield slip_finding(
                _source(table, sheet), index, names[max(place - 1, 0)], at, float(levers[place]), expected
            )


def _against_tpc(table: HullTable, sheet: TrimTable, slipped: set[int]) -> Iterator[Finding]:
    """Yields `tpc` where a rise in displacement is not between what the TPC at its two ends would give."""
    if "tpc" not in sheet.columns:
        return
    draught, displacement, tpc = (sheet.columns[name] for name in ("draught", "displacement", "tpc"))
    rise, gain = 100 * np.diff(draught), np.diff(displacement)
    is_even = np.ptp(rise) < 1e-6  # else the draughts may be rounded ones
    slack = (
        2 * table.steps.get("displacement", 0) + 0.001 * displacement[1:] + table.steps.get("tpc", 0) * rise
    )
    slack += 0 if is_even else 100 * min(table.steps.get("draught", 0), 0.01) * tpc[1:]
    low, high = 0.95 * rise * np.minimum(tpc[:-1], tpc[1:]), 1.05 * rise * np.maximum(tpc[:-1], tpc[1:])
    # In a fine table the slack hides a steady error from every step, so the whole is compared too.
    whole = np.array([gain.sum() < low.sum() - slack.max() or gain.sum() > high.sum() + slack.max()])
    off = [
        i for i in np.flatnonzero((gain < low - slack) | (gain > high + slack)) if not {i, i + 1} & slipped
    ]
    for index in (off if len(off) <= 3 else off[:1]) or (np.flatnonzero(whole) if not slipped else ()):
        message = Message(
            "From draught {low:g} to {high:g} m the displacement rises by {gain:.3f} t, and TPC "
            "gives {expected:.3f} t.",
            low=float(draught[index]),
            high=float(draught[index + 1]),
            gain=float(gain[index]),
            expected=float(rise[index] * (tpc[index] + tpc[index + 1]) / 2),
        )
        row = sheet.rows[index + 1]
        located = row.located(message, with_trim=len(table.sheets) > 1)
        finding = error_finding(
            "tpc", table.file, row.line_of("displacement"), located, draught[index], gain[index]
        )
        # The first of many stands for them all.
        spot = (
            Spot(float(displacement[index]), float(displacement[(index if len(off) <= 3 else off[-1]) + 1]))
            if off
            else None
        )
        yield caused(finding, f"tpc {table.file}", spot=spot)


def _against_dimensions(table: HullTable, size: Dimensions) -> Iterator[Finding]:
    """Yields `units` for a table in feet, millimetres or kilograms that does not say so."""
    sheet = table.level
    index = len(sheet.rows) // 2
    draught = float(sheet.columns["draught"][index])
    displacement = float(sheet.columns["displacement"][index])
    length = size.length_overall or size.length_bp
    box = length * size.breadth * (draught + size.keel_depth) if length and size.breadth else None
    shallowest = float(sheet.columns["draught"][0])
    if (box and not 0.03 * box < displacement < 1.3 * box) or (size.depth and shallowest > size.depth):
        message = Message(
            "A displacement of {displacement:g} t at a draught of {draught:g} m does not fit the "
            "vessel's dimensions. Check the units.",
            displacement=displacement,
            draught=draught,
        )
        yield sheet.rows[index].error("units", table.file, "", message, draught, displacement)


def _origin(table: HullTable, size: Dimensions, lightship: Weight) -> Iterator[Finding]:
    """Yields `origin` if LCB is far from the lightship's LCG or from amidships, or LCF disagrees with it."""
    sheet = table.level
    if "lcb" not in sheet.columns:
        return
    columns, given_length = sheet.columns, size.length_bp
    length = size.length or 2 * abs(lightship.lcg)
    lcb = float(np.interp(lightship.mass, columns["displacement"], columns["lcb"]))
    miss = abs(lcb - lightship.lcg)
    is_mirrored = given_length and miss > 0.05 * length and abs(length - lcb - lightship.lcg) < 0.4 * miss
    if miss > 0.15 * length or is_mirrored or (given_length and not 0.25 * length < lcb < 0.75 * length):
        message = Message(
            "LCB is {lcb:.2f} m forward of the aft perpendicular, and the lightship's LCG {lcg:.2f} m. "
            "Check longitudinal_origin and longitudinal_positive in [tables].",
            lcb=lcb,
            lcg=lightship.lcg,
        )
        yield sheet.rows[0].error("origin", table.file, "lcb", message, lcb, lightship.lcg)
    elif "lcf" in columns:
        # Each layer of displacement is added at the LCF.
        moments, layers = np.diff(columns["displacement"] * columns["lcb"]), np.diff(columns["displacement"])
        gap = float(
            (moments.sum() - ((columns["lcf"][1:] + columns["lcf"][:-1]) / 2 * layers).sum()) / layers.sum()
        )
        rounding = 2 * table.steps.get("lcb", 0) * columns["displacement"][-1] / layers.sum()
        if abs(gap) > 0.04 * length + rounding:
            message = Message(
                "LCF is {gap:.2f} m from where the change in LCB puts it. Check the origin and sign of both.",
                gap=abs(gap),
            )
            yield sheet.rows[0].error("origin", table.file, "lcf", message, "lcf", round(gap, 2))


def _slope(cross_curves: HullTable, hydrostatics: HullTable) -> Iterator[Finding]:
    """Yields `slope` unless KN starts with slope KM.

    A chine or deck edge can bend it early, but not at every draught.
    """
    (name, heel), (misses, km) = (
        next(iter(cross_curves.heels.items())),
        slope_less_km(cross_curves, hydrostatics),
    )
    rounding = cross_curves.steps.get(name, 0) / sin(radians(heel))
    above = misses > km * (0.02 + tan(radians(heel)) ** 2) + rounding
    below = -misses > km * (0.02 + 0.004 * heel) + rounding
    if len(misses) and max(above.mean(), below.mean()) >= 0.8:
        message = Message(
            "KN starts with a slope of {slope:.2f} m, and KM is {km:.2f} m. "
            "Check assumed_kg in [tables], and that the KM column is not GM or BM.",
            slope=float(np.median(misses + km)),
            km=float(np.median(km)),
        )
        rows = cross_curves.level.rows
        yield error_finding(
            "slope",
            cross_curves.file,
            rows[0].line_of(name) if rows else None,
            rows[0].located(message) if rows else message,
            round(float(np.median(misses)), 2),
        )
