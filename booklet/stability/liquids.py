"""The liquid in a tank, and the free-surface moments of a set of tanks."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from math import cos, dist, radians, sin, sqrt, tan
from operator import attrgetter

from booklet.vessel.kinds import CONSUMABLES
from booklet.vessel.tanks import FreeSurfaceMethod, Level, Tank

FULL_PERCENT = 98.0
SMALL_TANK_LEVER = 0.01


def level_at(tank: Tank, percent: float) -> Level:
    """The liquid at `percent` of capacity, from the sounding table or else as in a prism."""
    share = percent / 100
    volume = share * tank.capacity
    if tank.soundings:
        levels = tank.soundings.levels
        wanted = share * levels[-1].volume
        index = min(max(bisect_left(levels, wanted, key=attrgetter("volume")), 1), len(levels) - 1)
        lower, upper = levels[index - 1 : index + 1]
        between = min(max((wanted - lower.volume) / ((upper.volume - lower.volume) or 1), 0), 1)
        figures = zip(vars(lower).values(), vars(upper).values(), strict=True)
        sounding, _, lcg, tcg, vcg, inertia = (low + between * (high - low) for low, high in figures)
        return Level(sounding, volume, lcg, tcg, vcg, inertia)
    if tank.height is None:
        # With no height the centre stays where it is when full, which is the safe side.
        return Level(None, volume, tank.lcg, tank.tcg, tank.vcg, tank.greatest_inertia)
    vcg = tank.vcg - (1 - share) * tank.height / 2
    return Level(share * tank.height, volume, tank.lcg, tank.tcg, vcg, tank.greatest_inertia)


def greatest_moment(tank: Tank) -> float:
    """The largest free-surface moment [t·m] at any level."""
    return tank.density * tank.greatest_inertia


def is_slack(percent: float) -> bool:
    return 0 < percent < FULL_PERCENT


def free_surface_moments(
    tanks: Sequence[Tank], percents: Mapping[str, float], method: FreeSurfaceMethod
) -> dict[str, float]:
    """The moment [t·m] of each tank that counts as slack, by id.

    The worst tank or pair of each consumable counts, whichever others are slack. IS Code B 3.1.4; Uruguay DM 34, §5c.
    """
    slack = [tank for tank in tanks if is_slack(percents.get(tank.id, 0))]
    if method == "actual":
        return {tank.id: tank.density * level_at(tank, percents[tank.id]).inertia for tank in slack}
    for content in CONSUMABLES:
        holding = [tank for tank in tanks if tank.kind == content and percents.get(tank.id, 0) > 0]
        if holding:
            pairs = (group[:2] for group in drawn_together(holding))
            slack += max(pairs, key=lambda group: sum(map(greatest_moment, group)))
    return {tank.id: greatest_moment(tank) for tank in slack}


def drawn_together(tanks: Sequence[Tank]) -> Iterable[tuple[Tank, ...]]:
    """Each tank, followed by those that face it across the centreline, the nearest to its mirror image first."""
    for tank in tanks:
        mirror = (tank.lcg, -tank.tcg, tank.vcg)
        facing = [
            other
            for other in tanks
            if other.tcg * tank.tcg < 0
            and abs(other.lcg - tank.lcg) <= max(1.0, (tank.length or 0) / 2, (other.length or 0) / 2)
        ]
        yield tank, *sorted(facing, key=lambda other: dist(mirror, (other.lcg, other.tcg, other.vcg)))


def k_factor(breadth_over_height: float, heel: float) -> float:
    """The coefficient k of a half-full tank at `heel` [°]. Uruguay DM 34, §5c iv."""
    ratio, angle = breadth_over_height, radians(heel)
    if cos(angle) >= ratio * sin(angle):
        return sin(angle) / 12 * (1 + tan(angle) ** 2 / 2) * ratio
    cotangent = cos(angle) / sin(angle)
    return (cos(angle) + sin(angle) / ratio) / 8 - cos(angle) / (12 * ratio**2) * (1 + cotangent**2 / 2)


def heeled_moment(tank: Tank, heel: float) -> float:
    """Free-surface moment [t·m] at `heel` [°], v·b·γ·k·√δ. Uruguay DM 34, §5c iii."""
    length, breadth, height = tank.box
    block = tank.capacity / (length * breadth * height)
    k = k_factor(breadth / height, heel)
    return tank.capacity * breadth * tank.density * k * sqrt(block)


def is_small(tank: Tank, least_displacement: float) -> bool:
    """Whether the imo-k method leaves the tank out of GZ. Uruguay DM 34, §5d i."""
    return heeled_moment(tank, 30) / least_displacement < SMALL_TANK_LEVER
