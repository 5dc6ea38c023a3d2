"""Tanks and their sounding tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from booklet.maths.arrays import Array
from booklet.vessel.kinds import KINDS, LoadKind
from booklet.vessel.table_rows import Curves

FreeSurfaceMethod = Literal["maximum", "actual", "imo-k", "shift"]
# The states in which a tank that is not drawn from at sea may be.
USES = ("any", "empty-or-full", "empty", "full")
# The heels [°] at which a liquid's shift is found. The first gives the slope when upright.
SHIFT_HEELS = (1e-3, *range(1, 91))


@dataclass(frozen=True)
class Level:
    """The liquid at one sounding [m]: volume [m³], centre [m] and inertia of its surface [m⁴]."""

    sounding: float | None
    volume: float
    lcg: float
    tcg: float
    vcg: float
    inertia: float


@dataclass(frozen=True)
class Trimmed:
    """A tank's levels at one trim [m, by the stern]. Its first or last few may have the same volume.

    Without `has_centres`, the table gave only volumes, and the rest is that of the same volume at the usual trim.
    """

    trim: float
    levels: tuple[Level, ...]
    has_centres: bool
    curves: Curves


@dataclass(frozen=True, eq=False)
class Shifts:
    """How the liquid moves in a tank that was cut from the hull.

    `moments` are heeling moments over the full tank's mass [m], by rising `shares` of its volume, then by side (port
    and starboard), and then by SHIFT_HEELS.
    """

    shares: Array
    moments: Array

    def at(self, share: float) -> Array:
        """The `moments` at one share of the volume, by side and heel."""
        place = float(np.interp(share, self.shares, np.arange(len(self.shares))))
        low = min(int(place), len(self.shares) - 2)
        return np.asarray(self.moments[low] + (place - low) * (self.moments[low + 1] - self.moments[low]))


@dataclass(frozen=True)
class SoundingTable:
    """A tank's table of volume, centre and surface inertia against sounding.

    `levels` are at `trim` [m], the nearest to level. If it gives several, `trims` has them all, rising.
    """

    file: str
    levels: tuple[Level, ...]
    curves: Curves | None = None
    steps: Mapping[str, float] = field(default_factory=dict)
    trim: float = 0.0
    trims: tuple[Trimmed, ...] = ()
    shifts: Shifts | None = None
    # The least and greatest x, y and z [m] of the box, for a tank that was cut from the hull.
    bounds: tuple[tuple[float, float], ...] = ()

    @property
    def has_centres_by_trim(self) -> bool:
        """Whether the table gives the liquid's centre at more than one trim."""
        return sum(one.has_centres for one in self.trims) > 1


@dataclass(frozen=True)
class Tank:
    """A tank, with density [t/m³], capacity [m³], centre when full and greatest dimensions [m]. `kind` is its content.

    `connected` are the ids of the tanks that it is cross-connected with, directly or through others. Liquid that runs
    across to them adds `transfer_inertia` [m⁴] to that of its own surface.
    """

    id: str
    name: str
    kind: str
    density: float
    capacity: float
    lcg: float
    tcg: float
    vcg: float
    length: float | None = None
    breadth: float | None = None
    height: float | None = None
    inertia: float | None = None
    soundings: SoundingTable | None = None
    file: str = ""
    line: int | None = None
    use: str = "any"
    connected: tuple[str, ...] = ()
    transfer_inertia: float = 0.0

    @property
    def traits(self) -> LoadKind:
        """What is known of every liquid of this kind, such as whether it is drawn from at sea."""
        return KINDS[self.kind]

    @property
    def prism_inertia(self) -> float | None:
        """The inertia [m⁴] of the liquid's surface without a sounding table: as stated, or l·b³/12, or else None."""
        return self.inertia or (self.length * self.breadth**3 / 12 if self.length and self.breadth else None)

    @cached_property
    def greatest_inertia(self) -> float:
        """The greatest inertia [m⁴] of the liquid's surface at any level and trim.

        The reader refuses a tank whose data do not give it.
        """
        inertias = [self.prism_inertia]
        if table := self.soundings:
            trimmed = [level for one in table.trims for level in one.levels]
            inertias = [level.inertia for level in (*table.levels, *trimmed)]
        return max(inertia for inertia in inertias if inertia is not None)

    @property
    def box(self) -> tuple[float, ...]:
        """The tank's length, breadth and height [m], leaving out any that is unknown. The imo-k method requires all."""
        return tuple(side for side in (self.length, self.breadth, self.height) if side)
