"""The side of the vessel that the wind sees."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from booklet.maths.arrays import Array
from booklet.maths.polygons import Point, area_and_centre, heights_at, part_above

_STRIPS, _STACK_STRIPS = 50, 8
# Its aft end, its fore end and its top [m].
House = tuple[float, float, float]
# Its aft end, its fore end, its foot and its top [m].
Stack = tuple[float, float, float, float]
Block = tuple[float, float, float]
_LEVELS = 60


@dataclass(frozen=True)
class Windage:
    """The side that the wind meets: an `area` [m²] whose centre is `height` [m] above the water.

    `lever` [m] is the height of that centre above the centre of the part under water.
    `blocks` are the parts of it that are not in the profile: each one's length, foot and top [m].
    """

    area: float
    height: float
    lever: float
    blocks: tuple[Block, ...] = ()


def profile_windage(profile: Sequence[Point], draught: float, houses: Sequence[House] = ()) -> Windage | None:
    """The windage of a side `profile` at a `draught` [m], or None if all of it is under water.

    A house that gives buoyancy catches the wind too, even if the profile leaves it out.
    """
    area, (_, above) = area_and_centre(list(part_above(profile, lambda point: point[1] - draught)))
    wetted, (_, below) = area_and_centre(list(part_above(profile, lambda point: draught - point[1])))
    if not area:
        return None
    # A profile that stops at the waterline leaves the usual half draught.
    reaches_keel = wetted and min(z for _, z in profile) < draught / 4
    bare = Windage(area, above - draught, above - (below if reaches_keel else draught / 2))
    return _with_blocks(bare, draught, [block for house in houses for block in _blocks_above(profile, house)])


def _with_blocks(windage: Windage, draught: float, blocks: Sequence[Block]) -> Windage:
    """The windage with the area of these `blocks` added, and its centre moved to suit."""
    if not blocks:
        return windage
    area = windage.area + sum(length * (top - foot) for length, foot, top in blocks)
    moment = sum(length * (top - foot) * ((top + foot) / 2 - draught) for length, foot, top in blocks)
    height = (windage.area * windage.height + moment) / area
    return Windage(area, height, height + windage.lever - windage.height, (*windage.blocks, *blocks))


def _blocks_above(profile: Sequence[Point], house: House) -> Iterator[Block]:
    """Each strip of the house that shows above the profile."""
    aft, fwd, roof = house
    width = (fwd - aft) / _STRIPS
    for strip in range(_STRIPS):
        top = max(heights_at(profile, aft + (strip + 0.5) * width), default=roof)
        if top < roof:
            yield width, top, roof


def lateral_area(outline: Sequence[Point], draught: float) -> float | None:
    """The area [m²] of the side under water. None if the outline stops short of the keel."""
    if min(z for _, z in outline) > draught / 4:
        return None
    return area_and_centre(list(part_above(outline, lambda point: draught - point[1])))[0]


def with_stacks(
    windage: Windage, draught: float, profile: Sequence[Point], stacks: Sequence[Stack]
) -> Windage:
    """The windage plus the parts of the `stacks` of pots that show above the `profile`.

    With no profile, the whole of each stack counts.
    """
    ends = sorted({end for aft, fwd, _, _ in stacks for end in (aft, fwd)})
    blocks = []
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
            blocks += [(width, low, top)] * (top > low)
    return _with_blocks(windage, draught, blocks)


def level_strips(windage: Windage, draught: float, profile: Sequence[Point]) -> Array:
    """The windage in horizontal strips, as rows of area [m²], height above the water and arm to half draught [m].

    With no `profile`, what a table gives is one strip.
    """
    blocks = np.reshape(windage.blocks, (-1, 3))
    corners = np.unique([draught, *(z for _, z in profile), *blocks[:, 1:].ravel()])
    corners = corners[corners >= draught]
    edges = np.unique(
        [*(corners if len(corners) < _LEVELS else ()), *np.linspace(draught, corners[-1], _LEVELS)]
    )
    middles = (edges[1:] + edges[:-1]) / 2
    widths = ((blocks[:, 1] < middles[:, None]) & (middles[:, None] < blocks[:, 2])) @ blocks[:, 0]
    if profile:
        (x0, z0), (x1, z1) = np.transpose(profile), np.roll(profile, 1, axis=0).T
        crossing = (z0 < middles[:, None]) != (z1 < middles[:, None])
        xs = x0 + (x1 - x0) * (middles[:, None] - z0) / np.where(z1 == z0, 1.0, z1 - z0)
        widths = widths + abs((crossing * xs * np.sign(z1 - z0)).sum(axis=1))
    strips = np.column_stack([widths * np.diff(edges), middles - draught, middles - draught / 2])
    if profile:
        return strips
    area = windage.area - strips[:, 0].sum()
    height = (windage.area * windage.height - strips[:, 0] @ strips[:, 1]) / area
    return np.vstack([strips, (area, height, height + windage.lever - windage.height)])
