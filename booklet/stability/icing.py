"""Ice accretion. Torremolinos Protocol, regulation III/8; IS Code B 6.3."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from booklet.maths.polygons import Point, area_and_centre, heights_at, part_above

# t/m², the allowances for rails and rigging, and t/m³.
DECK_ICE, SIDE_ICE = 0.030, 0.0075
MORE_AREA, MORE_MOMENT = 1.05, 1.10
ICE_DENSITY = 0.9
_STRIPS = 200


@dataclass(frozen=True)
class IcedSurface:
    """Area [m²], and the mass [t] and centre [m] of its ice."""

    area: float
    mass: float
    lcg: float
    vcg: float
    tcg: float = 0.0


def ice_on_sides(profile: Sequence[Point], draught: float) -> IcedSurface:
    """On both sides of the `profile`, above the water."""
    area, (x, z) = area_and_centre(list(part_above(profile, lambda point: point[1] - draught)))
    return IcedSurface(area, 2 * SIDE_ICE * MORE_AREA * area, x, z * MORE_MOMENT / MORE_AREA)


def ice_on_decks(profile: Sequence[Point], breadths: Mapping[float, float]) -> IcedSurface:
    """On the top of the `profile`, with her `breadths` [m] by rising x."""
    ends = np.linspace(min(x for x, _ in profile), max(x for x, _ in profile), _STRIPS + 1)
    middles = (ends[1:] + ends[:-1]) / 2
    tops = [max(heights_at(profile, middle)) for middle in middles]
    widths = np.interp(middles, list(breadths), list(breadths.values()))
    area = float(widths.sum() * (ends[1] - ends[0]))
    lcg, vcg = (float(np.average(places, weights=widths)) for places in (middles, tops))
    return IcedSurface(area, DECK_ICE * area, lcg, vcg)
