"""Pots stacked on deck: which tiers a number of them fills, and what the stack shows to wind and spray."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from booklet.stability.icing import IcedSurface, IceRates
from booklet.vessel.loads import Load

# For a tier whose size is not given: t/m³, lighter than any stack of pots, and shares of the breadth and length.
_STACK_DENSITY, _BREADTH_SHARE, _LENGTH_SHARE = 0.05, 0.8, 0.6


@dataclass(frozen=True)
class Tier:
    """A row of pots as a box [m]."""

    load: Load
    length: float
    breadth: float
    height: float

    @property
    def side(self) -> tuple[float, float, float, float]:
        """The tier seen from the side: x of its aft and fore ends, and z of its foot and top [m]."""
        x, z = self.load.lcg, self.load.vcg
        return x - self.length / 2, x + self.length / 2, z - self.height / 2, z + self.height / 2

    def covers(self, other: "Tier") -> bool:
        """Whether this tier stands over all of the `other`, give or take a tenth."""
        return (
            self.load.vcg > other.load.vcg
            and 2 * abs(self.load.lcg - other.load.lcg) <= self.length - 0.9 * other.length
            and 2 * abs(self.load.tcg - other.load.tcg) <= self.breadth - 0.9 * other.breadth
        )


def is_sized(load: Load) -> bool:
    """Whether a load's length, breadth and height are all given."""
    return bool(load.length and load.breadth and load.height)


def tier_of(load: Load, vessel_length: float | None, vessel_breadth: float | None) -> Tier:
    """The box that a row of pots fills. A size that is not given is taken large, by the vessel's own [m]."""
    volume = load.mass / _STACK_DENSITY
    breadth = load.breadth or _BREADTH_SHARE * (vessel_breadth or volume ** (1 / 3))
    longest = _LENGTH_SHARE * vessel_length if vessel_length else volume / breadth
    length = load.length or min(volume / (breadth * (load.height or 1.0)), longest)
    return Tier(load, length, breadth, load.height or volume / (length * breadth))


def number_of(pots: Sequence[Load]) -> int:
    """The number of pots in these rows. A row with no mass does not count."""
    return sum(load.count or 0 for load in pots if load.mass)


def stacked(pots: Sequence[Load], number: float) -> dict[str, float]:
    """The mass [t] in each row, by id, with `number` pots aboard.

    The lowest fill first, and rows of one height evenly.
    """
    masses: dict[str, float] = {}
    for _, level in groupby(sorted(pots, key=lambda load: load.vcg), key=lambda load: load.vcg):
        rows = list(level)
        room = number_of(rows)
        masses |= {load.id: load.mass * min(number / room, 1.0) if room else 0.0 for load in rows}
        number = max(number - room, 0)
    return masses


def ice_on_pots(tiers: Sequence[Tier], rates: IceRates) -> IcedSurface | None:
    """The ice on stacked pots, or None if there is none.

    The four sides of each tier gather it as the vessel's sides do, and each bare top as a deck does.
    """
    patches = []
    for tier in tiers:
        walls, top = 2 * (tier.length + tier.breadth) * tier.height, tier.length * tier.breadth
        patches.append(
            IcedSurface(
                walls, rates.side * rates.more_area * walls, tier.load.lcg, tier.load.vcg, tier.load.tcg
            )
        )
        if not any(other.covers(tier) for other in tiers):
            mass = rates.deck * rates.more_deck * top
            patches.append(IcedSurface(top, mass, tier.load.lcg, tier.side[3], tier.load.tcg))
    mass = sum(patch.mass for patch in patches)
    if not mass:
        return None
    lcg, vcg, tcg = (
        sum(patch.mass * getattr(patch, axis) for patch in patches) / mass for axis in ("lcg", "vcg", "tcg")
    )
    return IcedSurface(sum(patch.area for patch in patches), mass, lcg, vcg, tcg)
