"""How far from their own trim tables may be read, and what stands in for them past that."""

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


def is_off_trim(vessel: Vessel, table: HullTable | None, trim: float | None) -> bool:
    length = vessel.settings.dimensions.length
    return bool(table and length and trim is not None and trim_miss(table, trim) > TRIM_SHARE * length)


def off_trim(vessel: Vessel, trim: float | None) -> HullTable | None:
    """The first table of hers that does not serve at this trim [m]."""
    tables = (vessel.hydrostatics, vessel.cross_curves, vessel.immersion_angles)
    return next((table for table in tables if is_off_trim(vessel, table, trim)), None)


def on_her_hull(vessel: Vessel) -> Vessel | None:
    """With the tables that her hull gives at every trim, in place of the folder's."""
    tables = vessel.hull.tables if vessel.hull else None
    if tables is None:
        return None
    return replace(vessel, hydrostatics=tables[0], cross_curves=tables[1], immersion_angles=tables[2])


def angle_allowance(miss: float, breadth: float) -> float:
    """[°] by which an opening at her side and at one end dips sooner, when the trim is `miss` [m] from the table's."""
    return degrees(atan(miss / breadth))
