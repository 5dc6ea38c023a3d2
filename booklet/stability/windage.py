"""The side of the vessel that the wind sees, from her profile or from a table."""

from dataclasses import dataclass

from booklet.messages import Message
from booklet.stability.lookup import look_up
from booklet.stability.polygons import area_and_centre, part_above
from booklet.stability.unknown import NotAssessed
from booklet.vessel.model import Vessel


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
    area, (_, above) = area_and_centre(list(part_above(profile, lambda point: point[1] - draught)))
    wetted, (_, below) = area_and_centre(list(part_above(profile, lambda point: draught - point[1])))
    if not area:
        raise NotAssessed(Message("The profile in [wind] has no part above the water."))
    # A profile that stops at the waterline leaves the usual half draught.
    reaches_keel = wetted and min(z for _, z in profile) < draught / 4
    return Windage(area, above - draught, above - (below if reaches_keel else draught / 2))


def lateral_area(vessel: Vessel, draught: float) -> float:
    """The area [m²] of the side under water."""
    outline = vessel.hull.outline if vessel.hull else vessel.settings.wind.profile
    if outline is None or min(z for _, z in outline) > draught / 4:
        raise NotAssessed(Message("This needs the hull, or profile in [wind] with its underwater part."))
    return area_and_centre(list(part_above(outline, lambda point: draught - point[1])))[0]
