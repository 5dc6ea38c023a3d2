"""Openings and compartments, which need a hull."""

from dataclasses import dataclass

OPENING_KINDS = ("flooding", "hatch", "deck_edge", "weathertight")
# A bound [m] that is past any hull.
FAR = 1e4


@dataclass(frozen=True)
class Opening:
    """An opening in the vessel, placed by its lowest point [m]."""

    name: str
    kind: str
    x: float
    y: float
    z: float
    file: str
    line: int


@dataclass(frozen=True)
class Compartment:
    """The part of the hull within these bounds [m]. Water can fill the share `permeability` of it.

    With its hold full, the share is `permeability_full`, if that is stated. `passengers` says whether it carries
    them, and is None where the folder does not say.
    """

    name: str
    aft: float
    fwd: float
    permeability: float
    file: str = ""
    line: int | None = None
    y_min: float = -FAR
    y_max: float = FAR
    bottom: float = -FAR
    top: float = FAR
    permeability_full: float | None = None
    passengers: bool | None = None

    @property
    def bounds(self) -> tuple[tuple[float, float], ...]:
        """The least and greatest x, y and z [m] of the compartment, as three pairs."""
        return (self.aft, self.fwd), (self.y_min, self.y_max), (self.bottom, self.top)

    @property
    def is_whole_section(self) -> bool:
        """Whether the compartment takes the whole breadth and depth of the hull."""
        return self.bounds[1:] == ((-FAR, FAR), (-FAR, FAR))

    def holds(self, other: "Compartment") -> bool:
        """Whether the `other` compartment lies wholly within the bounds of this one."""
        return all(
            low <= inner[0] and inner[1] <= high
            for (low, high), inner in zip(self.bounds, other.bounds, strict=True)
        )


@dataclass(frozen=True)
class Breach:
    """The compartments that one casualty floods."""

    rooms: tuple[Compartment, ...]

    @property
    def name(self) -> str:
        """The names of the flooded compartments, joined by plus signs."""
        return " + ".join(room.name for room in self.rooms)

    @property
    def is_symmetrical(self) -> bool:
        """Whether each flooded compartment reaches equally far to port and to starboard."""
        return all(room.y_min == -room.y_max for room in self.rooms)
