"""The side of the vessel that the wind sees."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from booklet.maths.polygons import Point, area_and_centre, heights_at, part_above

_STRIPS = 50
# Its aft end, its fore end and its top [m].
House = tuple[float, float, float]


@dataclass(frozen=True)
class Windage:
    """`area` [m²] is centred `height` [m] above the water, and `lever` above the centre of the part below."""

    area: float
    height: float
    lever: float


def profile_windage(profile: Sequence[Point], draught: float, houses: Sequence[House] = ()) -> Windage | None:
    """None if all of it is under water.

    A house that gives her buoyancy catches the wind too, even if the profile leaves it out.
    """
    area, (_, above) = area_and_centre(list(part_above(profile, lambda point: point[1] - draught)))
    wetted, (_, below) = area_and_centre(list(part_above(profile, lambda point: draught - point[1])))
    if not area:
        return None
    for more, height in (strip for house in houses for strip in _strips_above(profile, house)):
        area, above = area + more, (area * above + more * height) / (area + more)
    # A profile that stops at the waterline leaves the usual half draught.
    reaches_keel = wetted and min(z for _, z in profile) < draught / 4
    return Windage(area, above - draught, above - (below if reaches_keel else draught / 2))


def _strips_above(profile: Sequence[Point], house: House) -> Iterator[tuple[float, float]]:
    """The area [m²] and the height [m] of each strip of the house that shows above the profile."""
    aft, fwd, roof = house
    width = (fwd - aft) / _STRIPS
    for strip in range(_STRIPS):
        top = max(heights_at(profile, aft + (strip + 0.5) * width), default=roof)
        if top < roof:
            yield width * (roof - top), (roof + top) / 2


def lateral_area(outline: Sequence[Point], draught: float) -> float | None:
    """The area [m²] of the side under water. None if the outline stops short of the keel."""
    if min(z for _, z in outline) > draught / 4:
        return None
    return area_and_centre(list(part_above(outline, lambda point: draught - point[1])))[0]
