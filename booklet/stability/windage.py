"""The side of the vessel that the wind sees."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from booklet.maths.polygons import Point, area_and_centre, heights_at, part_above

_STRIPS, _STACK_STRIPS = 50, 8
# Its aft end, its fore end and its top [m].
House = tuple[float, float, float]
# Its aft end, its fore end, its foot and its top [m].
Stack = tuple[float, float, float, float]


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


def with_stacks(
    windage: Windage, draught: float, profile: Sequence[Point], stacks: Sequence[Stack]
) -> Windage:
    """With the parts of the `stacks` that show above the `profile`. With no profile, all of them counts."""
    ends = sorted({end for aft, fwd, _, _ in stacks for end in (aft, fwd)})
    area, moment = windage.area, windage.area * windage.height
    for aft, fwd in pairwise(ends):
        spans = [(foot, top) for start, end, foot, top in stacks if start <= aft and fwd <= end]
        if not spans:
            continue
        width, foot, top = (
            (fwd - aft) / _STACK_STRIPS,
            min(foot for foot, _ in spans),
            max(top for _, top in spans),
        )
        for strip in range(_STACK_STRIPS):
            hidden = heights_at(profile, aft + (strip + 0.5) * width) if profile else []
            # Under a gantry or an awning the stack shows again, so only the lowest part of the profile hides it.
            low = sorted(hidden)[1] if len(hidden) > 1 else foot
            more = width * max(top - low, 0.0)
            area, moment = area + more, moment + more * ((top + low) / 2 - draught)
    return Windage(area, moment / area, moment / area + windage.lever - windage.height)
