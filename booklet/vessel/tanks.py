"""Tanks and their sounding tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from booklet.tables.curves import Curves
from booklet.vessel.kinds import KINDS, Kind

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
class SoundingTable:
    file: str
    levels: tuple[Level, ...]
    curves: Curves | None = None
    steps: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Tank:
    """Density [t/m³], capacity [m³], centre when full and greatest dimensions [m]. `kind` is its content."""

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

    @property
    def traits(self) -> Kind:
        return KINDS[self.kind]

    @property
    def prism_inertia(self) -> float | None:
        """The inertia [m⁴] of its liquid's surface, where no sounding table gives it."""
        return self.inertia or (self.length * self.breadth**3 / 12 if self.length and self.breadth else None)

    @cached_property
    def greatest_inertia(self) -> float:
        """Of its liquid's surface at any level [m⁴]. The reader refuses a tank that cannot tell."""
        inertias = (
            [level.inertia for level in self.soundings.levels] if self.soundings else [self.prism_inertia]
        )
        return max(inertia for inertia in inertias if inertia is not None)

    @property
    def box(self) -> tuple[float, ...]:
        """Those of its length, breadth and height that are known. For the imo-k method the reader requires all."""
        return tuple(side for side in (self.length, self.breadth, self.height) if side)
