"""How far from their own trim tables may be read, and what stands in for them past that."""

from collections.abc import Iterable
from dataclasses import replace
from math import atan, degrees

from booklet.vessel.hull_tables import HullTable
from booklet.vessel.model import Vessel

# Shares of the length. Spain's RD 543/2007, annex II §4b, gives the first, and the deduction [m] past it.
TRIM_SHARE, WEIGHING_TRIM_SHARE = 0.02, 0.01
GZ_DEDUCTION = 0.02


def trim_miss(table: HullTable, trim: float) -> float:
    """From `trim` to the nearest that the table has [m]."""
    return min(abs(sheet.trim - trim) for sheet in table.sheets)


def first_off_trim(tables: Iterable[HullTable | None], trim: float, allowed: float) -> HullTable | None:
    return next((table for table in tables if table and trim_miss(table, trim) > allowed), None)


def off_trim(vessel: Vessel, trim: float | None) -> HullTable | None:
    """A table of hers that does not serve at this trim [m]."""
    level = vessel.hydrostatics.level.columns
    length = vessel.settings.dimensions.length or (2 * float(level["lcb"][-1]) if "lcb" in level else None)
    if trim is None or length is None:
        return None
    tables = (vessel.hydrostatics, vessel.cross_curves, vessel.immersion_angles)
    return first_off_trim(tables, trim, TRIM_SHARE * length)


def on_her_hull(vessel: Vessel) -> Vessel | None:
    """With the tables that her hull gives at every trim, in place of the folder's."""
    tables = vessel.hull.tables if vessel.hull else None
    if tables is None:
        return None
    return replace(vessel, hydrostatics=tables[0], cross_curves=tables[1], immersion_angles=tables[2])


def angle_allowance(miss: float, breadth: float) -> float:
    """[°] by which an opening at her side and at one end dips sooner, when the trim is `miss` [m] from the table's."""
    return degrees(atan(miss / breadth))
