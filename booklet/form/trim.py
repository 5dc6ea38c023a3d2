"""How far from their own trim tables may be read, and what is allowed for past that."""

from math import atan, degrees

from booklet.vessel.hull_tables import HullTable

# Shares of the length. Spain's RD 543/2007, annex II §4b, gives the first, and the deduction [m] past it.
TRIM_SHARE, WEIGHING_TRIM_SHARE = 0.02, 0.01
GZ_DEDUCTION = 0.02


def trim_miss(table: HullTable, trim: float) -> float:
    """From `trim` to the nearest that the table has [m]."""
    return min([abs(own - trim) for own in table.trims])


def angle_allowance(miss: float, breadth: float) -> float:
    """The heel [°] by which an opening at the side and at one end dips sooner, at a trim `miss` [m] off the table's."""
    return degrees(atan(miss / breadth))
