"""The liquid in a tank, and the free-surface moments of a set of tanks."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from math import cos, dist, radians, sin, sqrt, tan
from operator import attrgetter

import numpy as np

from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.kinds import CONSUMABLES
from booklet.vessel.tanks import FreeSurfaceMethod, Level, SoundingTable, Tank, Trimmed

FULL_PERCENT = 98.0
SMALL_TANK_LEVER = 0.01
_ROUNDING = 1e-9


def level_at(tank: Tank, percent: float, trim: float | None = None) -> Level:
    """The volume, centre and surface inertia of a tank's liquid at `percent` of its capacity.

    They come from the sounding table, or else are those of a prism. Raises NotAssessed at a trim outside the table.
    `trim` [m, by the stern] counts only where the table has centres for several trims, and must be within them.
    """
    share = percent / 100
    volume = share * tank.capacity
    if table := tank.soundings:
        wanted = share * table.levels[-1].volume
        if trim is None or not table.has_centres_by_trim:
            return replace(_level_where(table.levels, wanted), volume=volume)
        lower, upper, between = _about_trim(table, trim)
        level = _mixed(_level_where(lower.levels, wanted), _level_where(upper.levels, wanted), between)
        return replace(level, volume=volume)
    if tank.height is None:
        # With no height the centre stays where it is when full, which is the safe side.
        return Level(None, volume, tank.lcg, tank.tcg, tank.vcg, tank.greatest_inertia)
    vcg = tank.vcg - (1 - share) * tank.height / 2
    return Level(share * tank.height, volume, tank.lcg, tank.tcg, vcg, tank.greatest_inertia)


def sounding_curve(tank: Tank, trim: float) -> tuple[list[float], list[float]]:
    """A tank's soundings [m], and how full it is at each [%], at a `trim` [m, by the stern].

    A table of one trim, or a prism, serves at any trim. Raises NotAssessed if the data do not give them.
    """
    table = tank.soundings
    if table is None:
        if tank.height is None:
            raise NotAssessed(Message("{tank} has no sounding table and no height.", tank=tank.name))
        return [0.0, tank.height], [0.0, 100.0]
    lower, upper, share = table.levels, table.levels, 0.0
    if table.trims:
        below, above, share = _about_trim(table, trim)
        lower, upper = below.levels, above.levels
    columns = [
        ([one.sounding or 0.0 for one in levels], [one.volume for one in levels]) for levels in (lower, upper)
    ]
    first, last = max(own[0] for own, _ in columns), min(own[-1] for own, _ in columns)
    soundings = sorted({one for own, _ in columns for one in own if first <= one <= last})
    if len(soundings) < 2:
        raise NotAssessed(Message("The trims of {file} have no soundings in common.", file=table.file))
    low, high = (np.interp(soundings, *column) for column in columns)
    percents = np.minimum(100 * (low + share * (high - low)) / (table.levels[-1].volume or 1), 100)
    return soundings, percents.tolist()


def _about_trim(table: SoundingTable, trim: float) -> tuple[Trimmed, Trimmed, float]:
    """The table's trims on either side of `trim`, and how far along it is from one to the other."""
    trims = [one.trim for one in table.trims]
    for one in table.trims:
        if abs(one.trim - trim) <= _ROUNDING:
            return one, one, 0.0
    if not trims[0] < trim < trims[-1]:
        raise NotAssessed(
            Message(
                "{file} gives soundings for trims from {low:.2f} to {high:.2f} m, and her trim is {trim:.2f} m.",
                file=table.file,
                low=trims[0],
                high=trims[-1],
                trim=trim,
            )
        )
    index, share = _place(trims, trim)
    return table.trims[index - 1], table.trims[index], share


def _place(rising: Sequence[float], value: float) -> tuple[int, float]:
    """The index of the entry after `value`, and how far along it is from the one before. It stops at the ends."""
    index = min(max(bisect_left(rising, value), 1), len(rising) - 1)
    return index, min(max((value - rising[index - 1]) / ((rising[index] - rising[index - 1]) or 1), 0), 1)


def _level_where(levels: Sequence[Level], volume: float) -> Level:
    """The level that holds this `volume` [m³], interpolated between rows."""
    index = min(max(bisect_left(levels, volume, key=attrgetter("volume")), 1), len(levels) - 1)
    lower, upper = levels[index - 1 : index + 1]
    return _mixed(lower, upper, _place((lower.volume, upper.volume), volume)[1])


def _mixed(lower: Level, upper: Level, share: float) -> Level:
    """The level that lies this `share` of the way from `lower` to `upper`."""
    figures = zip(vars(lower).values(), vars(upper).values(), strict=True)
    return Level(*(low + share * (high - low) for low, high in figures))


def greatest_moment(tank: Tank) -> float:
    """A tank's largest free-surface moment [t·m] at any level, with its share of any cross-connection."""
    return tank.density * (tank.greatest_inertia + tank.transfer_inertia)


def is_slack(percent: float) -> bool:
    """Whether a tank at this `percent` has a free surface: it is not empty, and is under 98%. IS Code B 3.1.2."""
    return 0 < percent < FULL_PERCENT


def free_surface_moments(
    tanks: Sequence[Tank], percents: Mapping[str, float], method: FreeSurfaceMethod, trim: float | None = None
) -> dict[str, float]:
    """The free-surface moment [t·m] of each tank that counts as slack, by id.

    The worst tank or pair of each consumable counts, whichever others are slack. IS Code B 3.1.4; Uruguay DM 34, §5c.
    Cross-connected tanks are one, and are slack unless all are empty or all are full. 46 CFR 28.540(b).
    """

    def can_run(tank: Tank) -> bool:
        levels = [percents.get(name, 0) for name in (tank.id, *tank.connected)]
        return max(levels) > 0 and min(levels) < FULL_PERCENT

    def with_connected(group: Sequence[Tank]) -> Sequence[Tank]:
        others = {name for tank in group for name in tank.connected} - {tank.id for tank in group}
        return [*group, *(tank for tank in tanks if tank.id in others)] if others else group

    slack = [tank for tank in tanks if can_run(tank)]
    if method == "actual":
        return {
            tank.id: greatest_moment(tank)
            if tank.connected
            else tank.density * level_at(tank, percents[tank.id], trim).inertia
            for tank in slack
        }
    for content in CONSUMABLES:
        holding = [tank for tank in tanks if tank.kind == content and percents.get(tank.id, 0) > 0]
        if holding:
            pairs = (with_connected(group[:2]) for group in with_facing_tanks(holding))
            slack += max(pairs, key=lambda group: sum(map(greatest_moment, group)))
    return {tank.id: greatest_moment(tank) for tank in slack}


def with_facing_tanks(tanks: Sequence[Tank]) -> Iterable[tuple[Tank, ...]]:
    """A group for each tank: itself, and then those that face it, the nearest to its mirror image first.

    A tank faces it if it is across the centreline, with an LCG within 1 m or half the longer tank's length.
    """
    for tank in tanks:
        mirror = (tank.lcg, -tank.tcg, tank.vcg)
        facing = [
            other
            for other in tanks
            if other.tcg * tank.tcg < 0
            and abs(other.lcg - tank.lcg) <= max(1.0, (tank.length or 0) / 2, (other.length or 0) / 2)
        ]
        yield tank, *sorted(facing, key=lambda other: dist(mirror, (other.lcg, other.tcg, other.vcg)))


def widest_surface(tank: Tank) -> tuple[float, float] | None:
    """The area [m²] and y [m, to starboard] of a tank's liquid surface, where it adds most to a cross-connection.

    None if neither a sounding table nor its sides tell.
    """
    surfaces = [(tank.length * tank.breadth, tank.tcg)] if tank.length and tank.breadth else []
    if tank.soundings:
        surfaces = [
            (layer / rise, (upper.volume * upper.tcg - lower.volume * lower.tcg) / layer)
            for lower, upper in pairwise(tank.soundings.levels)
            if (layer := upper.volume - lower.volume) > 0
            and (rise := (upper.sounding or 0.0) - (lower.sounding or 0.0)) > 0
        ]
    return max(surfaces, key=lambda surface: (surface[0] * surface[1] ** 2, surface[0]), default=None)


def transfer_inertias(surfaces: Sequence[tuple[float, float]]) -> list[float]:
    """The inertia [m⁴] that each surface (area, y) of cross-connected tanks adds about their common centre ȳ.

    It is area·(y − ȳ)².
    """
    centre = sum(area * y for area, y in surfaces) / sum(area for area, _ in surfaces)
    return [area * (y - centre) ** 2 for area, y in surfaces]


def k_factor(breadth_over_height: float, heel: float) -> float:
    """The free-surface coefficient k of a half-full tank at `heel` [°]. Uruguay DM 34, §5c iv."""
    ratio, angle = breadth_over_height, radians(heel)
    if cos(angle) >= ratio * sin(angle):
        return sin(angle) / 12 * (1 + tan(angle) ** 2 / 2) * ratio
    cotangent = cos(angle) / sin(angle)
    return (cos(angle) + sin(angle) / ratio) / 8 - cos(angle) / (12 * ratio**2) * (1 + cotangent**2 / 2)


def heeled_moment(tank: Tank, heel: float) -> float:
    """A tank's free-surface moment [t·m] at `heel` [°] by the imo-k method, v·b·γ·k·√δ. Uruguay DM 34, §5c iii."""
    length, breadth, height = tank.box
    block = tank.capacity / (length * breadth * height)
    k = k_factor(breadth / height, heel)
    return tank.capacity * breadth * tank.density * k * sqrt(block)


def is_small(tank: Tank, least_displacement: float) -> bool:
    """Whether the imo-k method leaves the tank out of GZ, as its lever at 30° is under 0.01 m. Uruguay DM 34, §5d i."""
    return heeled_moment(tank, 30) / least_displacement < SMALL_TANK_LEVER
