"""The side of the vessel that the wind sees, from her profile or from a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from booklet.maths.polygons import Point, area_and_centre, heights_at, part_above
from booklet.stability.lookup import look_up
from booklet.stability.unknown import NotAssessed
from booklet.text.messages import Message
from booklet.vessel.model import Vessel
from booklet.vessel.settings import Superstructure

_STRIPS = 50


@dataclass(frozen=True)
class Windage:
    """`area` [m²] is centred `height` [m] above the water, and `lever` above the centre of the part below."""

    area: float
    height: float
    lever: float


def windage_at(vessel: Vessel, displacement: float, draught: float) -> Windage:
    if vessel.windage:
        row = look_up(vessel.windage, displacement, 0.0)
        return Windage(row["area"], row.get("height", max(row["lever"] - draught / 2, 0.0)), row["lever"])
    profile = vessel.settings.wind.profile
    if profile is None:
        raise NotAssessed(Message("This needs profile in [wind], or a table windage.csv."))
    return profile_windage(profile, draught, vessel.settings.hull.superstructure)


def profile_windage(
    profile: Sequence[Point], draught: float, houses: Sequence[Superstructure] = ()
) -> Windage:
    """A house that gives her buoyancy catches the wind too, even if the profile leaves it out."""
    area, (_, above) = area_and_centre(list(part_above(profile, lambda point: point[1] - draught)))
    wetted, (_, below) = area_and_centre(list(part_above(profile, lambda point: draught - point[1])))
    if not area:
        raise NotAssessed(Message("The profile in [wind] has no part above the water."))
    for more, height in (strip for house in houses for strip in _strips_above(profile, house)):
        area, above = area + more, (area * above + more * height) / (area + more)
    # A profile that stops at the waterline leaves the usual half draught.
    reaches_keel = wetted and min(z for _, z in profile) < draught / 4
    return Windage(area, above - draught, above - (below if reaches_keel else draught / 2))


def _strips_above(profile: Sequence[Point], house: Superstructure) -> Iterator[tuple[float, float]]:
    """The area [m²] and the height [m] of each strip of the house that shows above the profile."""
    width = (house.fwd - house.aft) / _STRIPS
    for strip in range(_STRIPS):
        top = max(heights_at(profile, house.aft + (strip + 0.5) * width), default=house.top)
        if top < house.top:
            yield width * (house.top - top), (house.top + top) / 2


def lateral_area(vessel: Vessel, draught: float) -> float:
    """The area [m²] of the side under water."""
    outline = vessel.hull.outline if vessel.hull else vessel.settings.wind.profile
    if outline is None or min(z for _, z in outline) > draught / 4:
        raise NotAssessed(Message("This needs the hull, or profile in [wind] with its underwater part."))
    return area_and_centre(list(part_above(outline, lambda point: draught - point[1])))[0]
