"""A vessel's length, as a rule book defines it."""

import numpy as np

from booklet.rules.book import RuleBook
from booklet.vessel.model import Vessel


def rule_length(vessel: Vessel, book: RuleBook) -> float | None:
    """The vessel's length [m] as stated in `rule_length`, or else as this book defines it. None if none is known.

    Where it cannot be found, the length overall stands in: it is never the shorter.
    """
    size = vessel.settings.dimensions
    if size.rule_length or book.length == "perpendiculars":
        return size.rule_length or size.length
    return convention_length(vessel) or size.length_overall


def convention_length(vessel: Vessel) -> float | None:
    """The length [m] at 85% of the depth: 96% of that waterline, or from stem to rudder stock if that is more.

    It is None if neither the hull nor the hydrostatics give that waterline.
    RD 543/2007, art. 2.9. The stock is taken to be at the aft perpendicular.
    """
    size = vessel.settings.dimensions
    if size.depth is None:
        return None
    height = 0.85 * size.depth
    if vessel.hull:
        start = vessel.hull.triangles.reshape(-1, 3)
        end = np.roll(vessel.hull.triangles, 1, axis=1).reshape(-1, 3)
        crossing = (start[:, 2] < height) != (end[:, 2] < height)
        (x0, _, z0), (x1, _, z1) = start[crossing].T, end[crossing].T
        xs = x0 + (x1 - x0) * (height - z0) / (z1 - z0)
        return float(max(0.96 * np.ptp(xs), xs.max())) if len(xs) else None
    level = vessel.hydrostatics.level.columns if vessel.hydrostatics else {}
    if "lwl" not in level or not level["draught"][0] <= height <= level["draught"][-1]:
        return None
    return max(0.96 * float(np.interp(height, level["draught"], level["lwl"])), size.length_bp or 0.0)
