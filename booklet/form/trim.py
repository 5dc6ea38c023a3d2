"""How far from their own trim tables may be read, and what is allowed for past that."""

from collections.abc import Sequence
from math import atan, atan2, degrees, hypot, radians, sin
from typing import Literal

from booklet.vessel.hull_tables import HullTable
from booklet.vessel.spaces import Opening

# Shares of the length. Spain's RD 543/2007, annex II §4b, gives the first, and the deduction [m] past it.
TRIM_SHARE, WEIGHING_TRIM_SHARE = 0.02, 0.01
GZ_DEDUCTION = 0.02
# `flat` takes all of that off at once, and `graded` lets it grow with trim and heel.
TrimAllowance = Literal["flat", "graded", "none"]
# The graded deduction is whole at this share of the length past TRIM_SHARE, and at this heel [°].
_WHOLE_TRIM, _WHOLE_HEEL = 0.01, 30
# Heeled, a hull trims up to this many times as easily, about a centre that moves by this share of its length.
_EASIER_TRIM, _CENTRE_MOVES = 2.0, 0.2
# How far [°] a point's true angle may be under and over the one that its height and breadth alone give.
_UNDER_ITS_OWN, _OVER_ITS_OWN = 5.0, 10.0


def trim_miss(table: HullTable, trim: float) -> float:
    """From `trim` to the nearest that the table has [m]."""
    return min([abs(own - trim) for own in table.trims])


def graded_deduction(miss: float, length: float, heel: float) -> float:
    """The GZ [m] to take off at `heel` [°], at a trim `miss` [m] off the table's, on a vessel of this `length` [m].

    A table's error grows from nothing with both, so this does too, up to GZ_DEDUCTION.
    """
    by_trim = max(miss / length - TRIM_SHARE, 0.0) / _WHOLE_TRIM
    return GZ_DEDUCTION * min(by_trim * sin(radians(heel)) / sin(radians(_WHOLE_HEEL)), 1.0)


def angle_allowance(miss: float, breadth: float) -> float:
    """The heel [°] by which an opening at the side and at one end dips sooner, at a trim `miss` [m] off the table's."""
    return degrees(atan(miss / breadth))


def allowance_by_place(
    openings: Sequence[Opening], angle: float, draught: float, lcf: float, trim_angle: float, length: float
) -> float | None:
    """The heel [°] by which the first of these `openings` dips sooner than at the `angle` [°] that the table gives.

    `draught` and `lcf` [m] are the table's, and `trim_angle` [rad] is how much more the vessel trims by the stern.
    It is None if none of them could be the opening that the table speaks of.
    """
    own = [degrees(atan2(one.z - draught, abs(one.y))) for one in openings]
    if not own or angle < min(own) - _UNDER_ITS_OWN:
        return None
    unknown = _CENTRE_MOVES * length * abs(trim_angle) * sin(radians(angle))
    sooner = [0.0]
    for one, heel in zip(openings, own, strict=True):
        sinkage = _EASIER_TRIM * trim_angle * (lcf - one.x) + unknown
        to_spare = max(heel - min(own) - _OVER_ITS_OWN, 0.0)
        sooner.append(degrees(sinkage / max(hypot(one.y, one.z - draught), 1e-3)) - to_spare)
    return max(sooner)
