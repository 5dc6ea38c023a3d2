"""Tanks and their sounding tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from booklet.vessel.kinds import KINDS, LoadKind
from booklet.vessel.table_rows import Curves

FreeSurfaceMethod = Literal["maximum", "actual", "imo-k"]
# The states in which a tank that is not drawn from at sea may be.
USES = ("any", "empty-or-full", "empty", "full")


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


@dataclass(frozen=True)
class SoundingTable:
    """`levels` are at `trim` [m], the nearest to level. If it gives several, `trims` has them all, rising."""

    file: str
    levels: tuple[Level, ...]
    curves: Curves | None = None
    steps: Mapping[str, float] = field(default_factory=dict)
    trim: float = 0.0
    trims: tuple[Trimmed, ...] = ()

    @property
    def has_centres_by_trim(self) -> bool:
        return sum(one.has_centres for one in self.trims) > 1


@dataclass(frozen=True)
class Tank:
    """Density [t/m³], capacity [m³], centre when full and greatest dimensions [m]. `kind` is its content.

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
        return KINDS[self.kind]

    @property
    def prism_inertia(self) -> float | None:
        """The inertia [m⁴] of its liquid's surface, where no sounding table gives it."""
        return self.inertia or (self.length * self.breadth**3 / 12 if self.length and self.breadth else None)

    @cached_property
    def greatest_inertia(self) -> float:
        """Of its liquid's surface at any level and trim [m⁴]. The reader refuses a tank that cannot tell."""
        inertias = [self.prism_inertia]
        if table := self.soundings:
            trimmed = [level for one in table.trims for level in one.levels]
            inertias = [level.inertia for level in (*table.levels, *trimmed)]
        return max(inertia for inertia in inertias if inertia is not None)

    @property
    def box(self) -> tuple[float, ...]:
        """Those of its length, breadth and height that are known. For the imo-k method the reader requires all."""
        return tuple(side for side in (self.length, self.breadth, self.height) if side)
