"""Ice accretion. Torremolinos Protocol, regulation III/8; IS Code B 6.3."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from booklet.maths.polygons import Point, area_and_centre, heights_at, part_above

ICE_DENSITY = 0.9
_STRIPS = 200


@dataclass(frozen=True)
class IceRates:
    """t/m² on decks and on each side, and the factors on the sides for rails and rigging."""

    deck: float = 0.030
    side: float = 0.0075
    more_area: float = 1.05
    more_moment: float = 1.10


@dataclass(frozen=True)
class IcedSurface:
    """Area [m²], and the mass [t] and centre [m] of its ice."""

    area: float
    mass: float
    lcg: float
    vcg: float
    tcg: float = 0.0


def ice_on_sides(profile: Sequence[Point], draught: float, rates: IceRates) -> IcedSurface:
    """On both sides of the `profile`, above the water."""
    area, (x, z) = area_and_centre(list(part_above(profile, lambda point: point[1] - draught)))
    return IcedSurface(
        area, 2 * rates.side * rates.more_area * area, x, z * rates.more_moment / rates.more_area
    )


def ice_on_decks(profile: Sequence[Point], breadths: Mapping[float, float], rates: IceRates) -> IcedSurface:
    """On the top of the `profile`, with her `breadths` [m] by rising x."""
    ends = np.linspace(min(x for x, _ in profile), max(x for x, _ in profile), _STRIPS + 1)
    middles = (ends[1:] + ends[:-1]) / 2
    tops = [max(heights_at(profile, middle)) for middle in middles]
    widths = np.interp(middles, list(breadths), list(breadths.values()))
    area = float(widths.sum() * (ends[1] - ends[0]))
    lcg, vcg = (float(np.average(places, weights=widths)) for places in (middles, tops))
    return IcedSurface(area, rates.deck * area, lcg, vcg)
