"""Ice accretion. Torremolinos Protocol, regulation III/8; IS Code B 6; 46 CFR 28.550."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from booklet.maths.polygons import Point, area_and_centre, heights_at, part_above

ICE_DENSITY = 0.9
_STRIPS = 200


@dataclass(frozen=True)
class IceRates:
    """The mass of ice [t/m²] on decks, on each side and on each surface that faces forward or aft.

    Rails and rigging multiply the area of the decks by `more_deck`, and that of the upright surfaces by `more_area`
    and its moment by `more_moment`.
    """

    deck: float = 0.030
    side: float = 0.0075
    more_area: float = 1.05
    more_moment: float = 1.10
    ends: float = 0.0
    more_deck: float = 1.0


@dataclass(frozen=True)
class IcedSurface:
    """A surface that gathers ice: its area [m²], and the mass [t] and centre [m] of that ice."""

    area: float
    mass: float
    lcg: float
    vcg: float
    tcg: float = 0.0


def ice_on_sides(profile: Sequence[Point], draught: float, rates: IceRates) -> IcedSurface:
    """The ice on both sides of the `profile` above a `draught` [m].

    Its area is that of one side. Torremolinos III/8.
    """
    area, (x, z) = area_and_centre(list(part_above(profile, lambda point: point[1] - draught)))
    return IcedSurface(
        area, 2 * rates.side * rates.more_area * area, x, z * rates.more_moment / rates.more_area
    )


def ice_on_ends(
    profile: Sequence[Point], breadths: Mapping[float, float], draught: float, rates: IceRates
) -> IcedSurface:
    """The ice on all that faces forward or aft above the water, such as house fronts. 46 CFR 28.550(b)(2).

    Each edge of the `profile` shows its height times the vessel's breadth there, from `breadths` [m] by rising x.
    """
    outline = np.array(list(part_above(profile, lambda point: point[1] - draught))).reshape(-1, 2)
    following = np.roll(outline, 1, axis=0)
    middles = (outline + following) / 2
    areas = abs(outline - following)[:, 1] * np.interp(middles[:, 0], list(breadths), list(breadths.values()))
    area = float(areas.sum())
    x, z = (areas @ middles / area).tolist() if area else (0.0, 0.0)
    return IcedSurface(area, rates.ends * rates.more_area * area, x, z * rates.more_moment / rates.more_area)


def ice_on_decks(profile: Sequence[Point], breadths: Mapping[float, float], rates: IceRates) -> IcedSurface:
    """The ice on the top of the `profile`, whose `breadths` [m] are given by rising x. Torremolinos III/8."""
    ends = np.linspace(min(x for x, _ in profile), max(x for x, _ in profile), _STRIPS + 1)
    middles = (ends[1:] + ends[:-1]) / 2
    tops = [max(heights_at(profile, middle)) for middle in middles]
    widths = np.interp(middles, list(breadths), list(breadths.values()))
    area = float(widths.sum() * (ends[1] - ends[0]))
    lcg, vcg = (float(np.average(places, weights=widths)) for places in (middles, tops))
    return IcedSurface(area, rates.deck * rates.more_deck * area, lcg, vcg)
