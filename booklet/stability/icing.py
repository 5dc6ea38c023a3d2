"""Ice accretion. Torremolinos Protocol, regulation III/8; IS Code B 6.3."""

from dataclasses import dataclass

import numpy as np

from booklet.maths.polygons import area_and_centre, heights_at, part_above
from booklet.stability.unknown import NotAssessed, needed
from booklet.text.messages import Message
from booklet.vessel.model import Vessel

# t/m², and the allowances for rails and rigging.
DECK_ICE, SIDE_ICE = 0.030, 0.0075
MORE_AREA, MORE_MOMENT = 1.05, 1.10
_STRIPS = 200


@dataclass(frozen=True)
class IcedSurface:
    """Area [m²], and the mass [t] and centre [m] of its ice."""

    area: float
    mass: float
    lcg: float
    vcg: float


def ice_on(vessel: Vessel, draught: float) -> tuple[IcedSurface, IcedSurface]:
    """On the decks, and on both sides above the water."""
    profile = needed(vessel.settings.wind.profile, "profile", "wind")
    area, (x, z) = area_and_centre(list(part_above(profile, lambda point: point[1] - draught)))
    if not area:
        raise NotAssessed(Message("The profile in [wind] has no part above the water."))
    sides = IcedSurface(area, 2 * SIDE_ICE * MORE_AREA * area, x, z * MORE_MOMENT / MORE_AREA)

    # Unless they are stated, the decks are the top of the profile, as wide as the hull or else as the full breadth.
    ends = np.linspace(min(x for x, _ in profile), max(x for x, _ in profile), _STRIPS + 1)
    middles, stated = (ends[1:] + ends[:-1]) / 2, vessel.settings.icing
    tops = [max(heights_at(profile, middle)) for middle in middles]
    if vessel.hull:
        widest = dict(sorted((x, y) for x, y, _ in vessel.hull.deck_points.tolist()))
        breadths = 2 * np.interp(middles, list(widest), list(widest.values()))
    else:
        breadths = np.full(_STRIPS, needed(vessel.settings.dimensions.breadth, "breadth", "dimensions"))
    deck_area = stated.deck_area or float(breadths.sum() * (ends[1] - ends[0]))
    deck_vcg = stated.deck_vcg or float(np.average(tops, weights=breadths))
    return IcedSurface(
        deck_area, DECK_ICE * deck_area, float(np.average(middles, weights=breadths)), deck_vcg
    ), sides
