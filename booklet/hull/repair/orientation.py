"""Turns a file's axes into ours, and sees when a hull looks to lie another way round."""

from collections.abc import Sequence
from math import log

import numpy as np

from booklet.hull.geometry.cutting import UNIT
from booklet.hull.geometry.topology import bounds
from booklet.hull.repair.centreplane import is_balanced
from booklet.hull.repair.rays import cast, grid_over
from booklet.maths.arrays import Array
from booklet.support.messages import Message, Notice, joined
from booklet.vessel.hull_options import HullOptions
from booklet.vessel.settings import Dimensions

_ALONG, _UP = 100, 40


def _direction(name: str) -> Array:
    return np.asarray(UNIT["xyz".index(name[1])] * (1 if name[0] == "+" else -1))


def _turn(options: HullOptions) -> Array:
    """Our axes as rows, in the file's."""
    forward, up = _direction(options.forward), _direction(options.up)
    return np.array([forward, np.cross(up, forward), up])


def _origin(options: HullOptions) -> Array:
    return np.asarray(np.array([options.aft_perpendicular, 0, options.baseline]) * _turn(options).sum(1))


def in_our_axes(triangles: Array, options: HullOptions) -> Array:
    """Triangles [m] turned and moved from a file's axes to ours, as [hull] in vessel.toml describes them.

    Ours have x forward of the aft perpendicular, y across and z up from the baseline.
    """
    if (options.forward, options.up) != ("+x", "+z"):
        triangles = triangles @ _turn(options).T
    return np.asarray(triangles - _origin(options))


def _line(key: str, ours: Array, options: HullOptions) -> str:
    """The line of vessel.toml that names the file's axis which now lies along `ours`."""
    theirs = ours @ _turn(options)
    return f'{key} = "{"+" if theirs.sum() > 0 else "-"}{"xyz"[int(np.abs(theirs).argmax())]}"'


def likelier_axes(surface: Array, options: HullOptions, size: Dimensions) -> str | None:
    """The settings to write in [hull] if the surface as read seems to lie athwartships or on its side, or else None."""
    low, high = bounds(surface)
    extents = high - low
    if extents.min() <= 0:
        return None
    along = int(extents.argmax()) if extents[0] < 0.7 * extents.max() else 0
    first, second = (axis for axis in range(3) if axis != along)

    def misfit(across: int, up: int) -> float:
        whole = extents[across], 2 * max(-low[across], high[across])
        breadth = min(abs(log(one / size.breadth)) for one in whole) if size.breadth else 0.0
        return breadth + (abs(log(extents[up] / size.depth)) if size.depth else 0.0)

    gain = misfit(first, second) - misfit(second, first)
    is_centred = abs(low[second] + high[second]) < 0.02 * extents[second]
    is_likelier = gain > 0.05 or (gain > -0.05 and is_centred and not is_balanced(surface, first))
    is_on_side = is_likelier and is_balanced(surface, second)
    if not (along or is_on_side):
        return None
    across, up = (second, first) if is_on_side else (first, second)
    sign = -1 if _is_wider_below(surface, across, up) else 1
    lines = [_line("forward", UNIT[along], options)] if along else []
    return joined(Notice(" and "), [*lines, _line("up", sign * UNIT[up], options)])


def axes_to_try(surface: Array, options: HullOptions, size: Dimensions) -> str | None:
    """The settings to try in [hull] for a refused surface that may lie the wrong way round or upside down, or None."""
    if likelier := likelier_axes(surface, options, size):
        return likelier
    return _line("up", -UNIT[2], options) if _is_wider_below(surface, 1, 2) else None


def _is_wider_below(surface: Array, across: int, up: int) -> bool:
    heights, breadths = surface[..., up].ravel(), surface[..., across].ravel()
    shares = (heights - heights.min()) / max(float(np.ptp(heights)), 1e-9)
    if not np.ptp(heights):
        return False
    return bool(np.ptp(breadths[shares < 0.15]) > 1.2 * np.ptp(breadths[shares > 0.85]))


class Silhouette:
    """A closed hull's breadth [m] on a grid over its side view, which shows whether it lies the right way round."""

    def __init__(self, triangles: Array) -> None:
        points = grid_over(triangles, 1, (_ALONG, _UP))[0]
        hits = cast(triangles, 1, points)
        inside = np.bincount(hits.ray, hits.onward * (hits.depth > 0), len(points))
        self.breadths = inside.reshape(_ALONG, _UP)
        port, starboard = hits.ends
        self._overall = (starboard - port).clip(0).reshape(_ALONG, _UP).max(1)
        self.xs, self.zs = points[::_UP, 0], points[:_UP, 2]

    def is_upside_down(self, depth: float) -> bool:
        """Whether the hull seems upside down, because its sections are wider near the bottom than near the deck.

        The deck is taken to be no more than `depth` [m] above the baseline.
        """
        lower = upper = 0.0
        for breadths in self.breadths[_ALONG // 10 : -_ALONG // 10]:
            if len(zs := self.zs[breadths > 0]):
                top = min(zs[-1], depth if zs[0] < 0.5 * depth < zs[-1] else zs[0] + depth)
                found = np.interp(zs[0] + (top - zs[0]) * np.array([0.1, 0.2, 0.8, 0.9]), self.zs, breadths)
                lower, upper = lower + found[:2].sum(), upper + found[2:].sum()
        return bool(lower > 1.1 * upper)

    def is_fine_aft(self) -> bool:
        """Whether the bow seems to be aft: the more pointed end, or else the higher of two that are nearly alike."""
        plan, ends = self.breadths.max(1), _ALONG // 20
        aft, fwd = plan[:ends].mean(), plan[-ends:].mean()
        # A notch or a slipway takes from the middle of a stern, and leaves its sides as wide apart as the bow's.
        is_wide_aft = self._overall[:ends].mean() > 0.99 * self._overall[-ends:].mean()
        if is_wide_aft and fwd > 1.05 * aft and plan[0] > 0.9 * aft > 0.2 * plan.max():
            return False
        tops = np.where(self.breadths > 0, self.zs, self.zs[0]).max(1)
        drop = tops[: 2 * ends].max() - tops[-2 * ends :].max()
        return bool(fwd > 1.4 * aft or (fwd > 1.05 * aft and drop > 0.08 * np.ptp(self.zs)))

    def fits_reversed(self, profile: Sequence[tuple[float, float]]) -> bool:
        """Whether the hull stands out of the wind `profile` of (x, z) [m], and would not if turned end for end."""
        x, z = (axis[self.breadths > 0] for axis in np.meshgrid(self.xs, self.zs, indexing="ij"))
        ends = [point[0] for point in profile]
        turned = (min(ends) + max(ends) + self.xs[0] + self.xs[-1]) / 2 - x
        outside, outside_if_turned = (1 - _is_within(profile, one, z).mean() for one in (x, turned))
        return bool(outside > 0.03 and outside_if_turned < 0.4 * outside)


def _is_within(polygon: Sequence[tuple[float, float]], x: Array, z: Array) -> Array:
    inside = np.zeros(len(x), bool)
    for (x0, z0), (x1, z1) in zip(polygon, [*polygon[1:], polygon[0]], strict=True):
        if x0 != x1:
            inside ^= ((x0 <= x) != (x1 <= x)) & (z < z0 + (z1 - z0) * (x - x0) / (x1 - x0))
    return inside.astype(float)


def perpendicular_to_offer(options: HullOptions, aft: float, fwd: float, length: float) -> Message:
    """Advice on aft_perpendicular, for a hull of the right size that now runs from x = `aft` to `fwd` [m].

    `length` [m] is between perpendiculars.
    """
    way = float(_direction(options.forward).sum())
    origin = -way * options.aft_perpendicular

    def line(theirs: float) -> str:
        return f"aft_perpendicular = {round(theirs, 3):zg}"

    if abs(fwd - origin) < 0.15 * length:
        return Message(
            "If the file's origin is at the forward perpendicular, write in [hull]: {line}",
            line=line(-way * length),
        )
    if abs((aft + fwd) / 2 - origin) < 0.1 * length:
        return Message(
            "If the file's origin is amidships, write in [hull]: {line}", line=line(-way * length / 2)
        )
    return Message(
        "If the aft perpendicular is at the hull's after end, write in [hull]: {line}",
        line=line(options.aft_perpendicular + way * aft),
    )


def upturned(options: HullOptions) -> str:
    """The line to write in [hull] of vessel.toml to turn the hull the other way up."""
    return _line("up", -UNIT[2], options)


def reversed_axes(options: HullOptions, aft: float, fwd: float, length: float | None) -> tuple[str, float]:
    """The `forward` and `aft_perpendicular` [m] that turn a hull which runs from x = `aft` to `fwd` [m] end for end.

    `length` [m] is between perpendiculars, or None if not known.
    """
    is_placed = length is not None and abs(aft + fwd - length) < 0.3 * length
    ours = length if length and is_placed else fwd
    theirs = options.aft_perpendicular + ours * float(_direction(options.forward).sum())
    return ("-" if options.forward[0] == "+" else "+") + options.forward[1], round(theirs, 2) + 0.0


def end_for_end(options: HullOptions, aft: float, fwd: float, length: float | None) -> str:
    """The settings to write in [hull] to turn the hull end for end, where it now runs from x = `aft` to `fwd` [m].

    `length` [m] is between perpendiculars, or None if not known.
    """
    forward, theirs = reversed_axes(options, aft, fwd, length)
    return Notice("{line} and aft_perpendicular = {theirs:g}", line=f'forward = "{forward}"', theirs=theirs)
